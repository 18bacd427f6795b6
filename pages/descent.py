"""Watch the target vector go down, and change what it runs on."""

import json

import streamlit as st

from fairdiv.analysis.descent import Descent
from fairdiv.views.descent.guess import guess_summary, guess_table
from fairdiv.views.export.report import DESCENT_SECONDS
from fairdiv.views.stage import markup
from fairdiv.views.stage.allocation import allocation_scene
from fairdiv.views.stage.people import people_in
from fairdiv.views.stage.scene import Shown
from fairdiv.web import downloads, shell
from fairdiv.web.components import Event, stage
from fairdiv.web.descent import guessing, inquiries, setup, tasks, what_if
from fairdiv.web.descent.picks import pick
from fairdiv.web.descent.showing import BROUGHT, CHANGING, Playing, playing_now
from fairdiv.web.exporting import reporting_descent
from fairdiv.web.widgets import following, say, typed
from fairdiv.web.workers import jobs
from fairdiv.web.workspace import workspace

TOOLS = {
    "what-if": "What if",
    "guess": "Make the guess",
    "drive": "Drive",
    "path": "Path",
    "search": "The search",
}
HOW_IT_WORKS = """
1. A **guess** gives each vertex one of p numbered **colours**, and each colour an owner. An agent's
   bundle must be connected, with one vertex of each of their colours.
2. Each agent has a **target**, at first as high as any bundle could be. Targets stand on **rungs**,
   which are about ε/3 apart. An agent whose best bundle is within one rung of the target is
   **content**; otherwise they are **short**.
3. The guess also gives each agent a **share** for each rival colour. Share × target is a **cap**,
   and a vertex worth more than that to the agent is **struck**: its owner can no longer take it.
4. Anyone who is short may start. Then those who are short take turns, down the list and round
   again. The target **falls** to the lowest rung that covers their best bundle, and their caps
   fall with it. If that strikes a vertex that a content rival needed, the rival is short again: a
   **knock-on**.
5. An agent's shares for one rival add up to at most about 100%. So when all are content, any envy
   is within ε. Someone with no bundle left is **stuck**, and on their turn the guess **fails**. If
   every guess fails, no exactly envy-free allocation exists.

Step with the arrow keys.
"""


def open_tool() -> str | None:
    tool = workspace().view.get("workbench-tool")
    return tool if isinstance(tool, str) and tool in TOOLS else None


def switch_tool() -> None:
    workspace().view["workbench-tool"] = typed("workbench-tool") or ""


def heading_buttons(now: Playing) -> None:
    descent = now.played.descent if now.played else None
    if now.setup.wish != "answer" or now.note == BROUGHT:
        about = "Go back to the guess that is fitted to the allocation on Solve."
        st.button("Solve's answer", help=about, on_click=setup.restart, args=("answer",))
    st.button("Another guess", on_click=setup.restart, args=("another",))
    st.button("A guess that fails", on_click=setup.restart, args=("failing",))
    st.popover("How it works").markdown(HOW_IT_WORKS)
    downloads.menu(
        workspace().instance,
        bundles=descent.bundles if descent else None,
        first=(lambda: descent_downloads(descent)) if descent else None,
    )


def descent_downloads(descent: Descent) -> None:
    page = jobs.on_demand(reporting_descent, descent, seconds=DESCENT_SECONDS)
    downloads.button("Page with the player (HTML)", descent.instance, ".html", page)
    downloads.button(
        "Guess and trace (JSON)",
        descent.instance,
        "-trace.json",
        lambda: json.dumps(descent.to_dict(), ensure_ascii=False),
    )


def status(now: Playing) -> None:
    if now.proves_none:
        st.html(markup.answer("none", now.note, "", " is exact"))
    elif now.note:
        say(now.note, "quiet")
    if now.ticket and not now.played:
        jobs.status(now.ticket)
    if not (now.played or now.proves_none or now.waiting or (now.ticket and now.ticket.running)):
        st.button("Try again", on_click=try_again)


def try_again() -> None:
    jobs.forget(tasks.choosing)
    jobs.forget(tasks.playing)


def workbench(tool: str, now: Playing) -> None:
    played, work = now.played, workspace()
    if tool in CHANGING:
        with st.container(horizontal=True, gap="xsmall"):
            for label, step, possible in (
                ("Undo", setup.undo, work.can_undo(setup.TOPIC)),
                ("Redo", setup.redo, work.can_redo(setup.TOPIC)),
            ):
                icon = f":material/{label.lower()}:"
                st.button(label, on_click=step, icon=icon, disabled=not possible)
    with st.container(gap="xsmall"):
        if tool == "what-if":
            what_if.tool(now.setup)
        elif tool == "search":
            if not (now.ticket and now.ticket.running):
                inquiries.search()
        elif tool == "guess" and now.setup.guess:
            guessing.tool(now.setup, played.descent.bundles if played else None)
        elif not (played and played.descent.trace):
            say("This needs a descent to work on.", "quiet")
        elif tool == "drive":
            inquiries.driving(now.setup, played)
        else:
            inquiries.path(list(played.descent.trace.start), played)
    if tool == "guess" and played and (trace := played.descent.trace):
        with st.popover("The whole guess (C, S, Λ)"), st.container(width=760):
            say(guess_summary(work.instance, trace))
            cast = people_in(work.instance, played.descent.bundles)
            st.html(markup.table_html(guess_table(work.instance, trace), cast))


def player(tool: str | None, now: Playing) -> None:
    def receive(event: Event) -> None:
        if event["type"] == "vertex" and tool == "guess":
            guessing.recolour(event["vertex"])
        elif event["type"] == "vertex":
            pick("vertex", event["vertex"])
        elif event["type"] == "lower" and now.played and now.played.descent.trace:
            inquiries.lower(now.played.descent.trace, event["step"], event["agent"])

    if now.played:
        series = now.setup.series.replace(":", "")
        shown = Shown(f"descent-{series}:{now.played.shown.id}", now.played.shown.json)
    else:
        shown = allocation_scene(workspace().instance).shown
    stage(shown, "descent", above=176, on_event=receive)


def page() -> None:
    heading = shell.begin("Descent")
    shell.complete_instance()
    tool = open_tool()
    bar = st.container(horizontal=True, vertical_alignment="center", key="descent-bar")
    with bar.container(width="content"):
        now = playing_now(tool)
        st.segmented_control(
            "Tool",
            list(TOOLS),
            format_func=TOOLS.__getitem__,
            label_visibility="collapsed",
            on_change=switch_tool,
            **following("workbench-tool", tool, "default"),
        )
    with heading:
        heading_buttons(now)
    with bar.container(gap="xsmall"):
        if tool in ("what-if", "guess") and now.played and now.played.parting:
            say(now.played.parting, "note")
        else:
            status(now)
    with st.container(horizontal=True, key="descent-bench"):
        # Always there, so that opening a tool does not mount the stage anew.
        with st.container(width=270 if tool else 1, gap="xsmall", key="workbench"):
            if tool:
                workbench(tool, now)
        with st.container():
            player(tool, now)


page()
