"""The tools that leave the guess as it is: the order of turns, the path, and the search."""

from dataclasses import replace

import streamlit as st

from fairdiv.analysis.descent.record import SearchRecord
from fairdiv.analysis.descent.run import guess_of
from fairdiv.model.phrases import count, listed
from fairdiv.model.request import scheme_request
from fairdiv.model.trace import Trace
from fairdiv.views.descent.origin import outcome_text, record_text
from fairdiv.views.stage import markup
from fairdiv.views.stage.people import people
from fairdiv.views.stage.scene import Table
from fairdiv.web.descent import tasks
from fairdiv.web.descent.picks import picked, picker
from fairdiv.web.descent.setup import Setup, current_setup, restart, revise
from fairdiv.web.descent.staging import guess_text
from fairdiv.web.widgets import say
from fairdiv.web.workers import jobs
from fairdiv.web.workspace import workspace

_ORDERS = 7


def driving(setup: Setup, played: tasks.Played) -> None:
    say("Press Lower beside anyone who is short. At the end, try another order: does it matter?")
    run = replace(setup.staging(), order="")
    known, orders = st.session_state.get("descent-orders", (None, {}))
    orders = (orders if known == run else {}) | {played.order: played.end}
    st.session_state["descent-orders"] = run, orders
    rows = [[order or "–", end] for order, end in list(orders.items())[-_ORDERS:]]
    with st.expander("Where each order ends", key="descent-orders-shown"):
        st.html(markup.table_html(Table(["Order of falls", "Ends in"], rows)))
        if len(orders) > 1:
            say(
                "Every order ends alike. A fall only ever strikes vertices, so whoever is short "
                "stays short until they fall, whoever goes first.",
                "note",
            )


def lower(trace: Trace, step: int, agent: int) -> None:
    """The same first steps, and then that agent's turn."""
    setup, order = current_setup(), [*(each.agent for each in trace.steps[:step]), agent]
    revise(setup, setup.staging(), order=" ".join(map(str, order)))


def pair_of(agents: list[int]) -> tuple[int, int] | None:
    if len(agents) < 2:
        return None
    across = picked("across", agents)
    return across, picked("upwards", [i for i in agents if i != across])


def path(agents: list[int], played: tasks.Played) -> None:
    if len(agents) < 2:
        say("A path in the plane needs two agents.", "note")
        return
    name = workspace().instance.agent_names.__getitem__
    left, right = st.columns(2, gap="xsmall")
    with left:
        across = picker("Across", "across", agents, name)
    with right:
        picker("Upwards", "upwards", [i for i in agents if i != across], name)
    say("Each fall moves the path left or down, and the ring is where the player stands.", "quiet")
    say(played.floor)


def search() -> None:
    work = workspace()
    asked = jobs.capped(work.request)
    request = scheme_request(asked, asked.time_limit)
    ticket = jobs.ask(tasks.searching, work.instance, request, seconds=request.time_limit)
    say("The scheme needs one guess that succeeds. Press one to play it.")
    if not ticket.items:
        jobs.status(ticket)
        return
    record: SearchRecord = ticket.items[0]
    say(record_text(record), "quiet")
    cast = people(work.instance.agent_names)
    for k, trace in enumerate(record.failures, 1):
        name = work.instance.agent_names[trace.steps[-1].agent]
        owners = listed([cast[i].initial for i in trace.owners], 12).replace(" and ", ", ")
        _row(f"Guess {k}", f"{owners}: {name} is left with no bundle", trace, "tried")
    if rest := record.ruled_out - len(record.failures):
        say(f"… and {count(rest, 'more', 'more')}.", "quiet")
    say(outcome_text(record), "quiet")
    if record.last and record.last.trace and record.last.succeeded:
        trace = record.last.trace
        _row("Winner", f"Succeeds after {count(len(trace.steps), 'fall')}", trace, "searched")


def _row(label: str, text: str, trace: Trace, wish: str) -> None:
    guess = guess_text(guess_of(trace))
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
        st.button(
            label,
            on_click=restart,
            args=(wish, guess),
            type="primary" if guess == current_setup().guess else "secondary",
            width=95,
        )
        say(text, "quiet")
