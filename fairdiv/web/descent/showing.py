"""From the page's setup to what it plays: choosing the guess if need be, and running it."""

from dataclasses import dataclass, replace

import streamlit as st

from fairdiv.epas.agent_types import kept_agents
from fairdiv.model.errors import InputError
from fairdiv.views.descent.origin import Told
from fairdiv.web.descent import tasks
from fairdiv.web.descent.inquiries import pair_of
from fairdiv.web.descent.setup import CHOSEN, Setup, current_setup, ghost_of, pin
from fairdiv.web.solve.answer import known_answer, known_bundles
from fairdiv.web.workers import jobs
from fairdiv.web.workspace import workspace

CHANGING = ("what-if", "guess", "drive")  # the tools that change the run
_NOTES = {
    "kept": "The guess is kept from before your change, so it need not end where Solve does.",
    "own": "This guess is your own, so it need not end where Solve does, and may fail.",
    "tried": "The scheme's search tried this guess, and it failed.",
}
BROUGHT = "This guess came with the link or the saved work, so it need not end where Solve does."


@dataclass
class Playing:
    setup: Setup
    ticket: jobs.Ticket | None = None  # of the job to show progress or an error for
    played: tasks.Played | None = None
    note: str = ""
    proves_none: bool = False
    waiting: bool = False  # for the browser


def playing_now(tool: str | None) -> Playing:
    """A verdict is never taken from a link: the program chooses again, and must agree."""
    work = workspace()
    asked_for, setup = bool(work.steps_owed), current_setup()
    if work.steps_owed:
        if not asked_for:
            st.rerun()
        return Playing(Setup(), note="Fetching that step from the browser…", waiting=True)
    now = Playing(_readable(setup))
    brought = now.setup.guess not in ("", *st.session_state.setdefault("descent-chosen", set()))
    if now.setup.wish in CHOSEN and not brought:
        _choose(now, adopt=True)
    if now.setup.guess and not (now.ticket and now.ticket.running):
        _play(now, tool)
    if now.setup.wish not in CHOSEN:
        now.note = _NOTES[now.setup.wish]
    elif brought and now.played and tool != "search":
        _choose(now, adopt=False)
    return now


def _readable(setup: Setup) -> Setup:
    try:
        if setup.guess:
            setup.staging().checked()
    except InputError as error:
        workspace().notice = f"The saved guess cannot be used, so this one is new. {error}", "note"
        pin(Setup(series=setup.series))
        st.rerun()
    return setup


def _choose(now: Playing, adopt: bool) -> None:
    work, setup = workspace(), now.setup
    asked, result, bundles = jobs.capped(work.request), known_answer(), known_bundles()
    none = bool(result and result.status == "none")
    told = Told(bundles, "on Solve", asked.fairness) if bundles or none else None
    arguments = work.instance, asked, setup.wish, setup.round, told
    ticket = jobs.ask(tasks.choosing, *arguments, seconds=asked.time_limit, patience=1.0)
    if not adopt:
        now.note = BROUGHT
        jobs.watch(ticket)
    if not ticket.items:
        now.ticket = ticket if adopt else now.ticket
        return
    choice: tasks.Choice = ticket.items[0]
    if adopt and choice.guess != setup.guess:
        st.session_state["descent-chosen"].add(choice.guess)
        now.setup = replace(
            setup, guess=choice.guess, order=choice.order, epsilon=choice.epsilon, draft=""
        )
        pin(now.setup)
    if choice.guess == now.setup.guess:
        now.note, now.proves_none = choice.note, choice.proves_none


def _play(now: Playing, tool: str | None) -> None:
    work, setup = workspace(), now.setup
    options = tasks.Options(
        clickable=tool in ("what-if", "guess"),
        driven=tool == "drive",
        pair=pair_of(list(kept_agents(work.instance))) if tool == "path" else None,
        former=setup.wish == "searched",
    )
    ghost = ghost_of(setup) if tool in CHANGING else None
    seconds = max(10.0, jobs.capped(work.request).time_limit or 0)
    arguments = setup.staging(), ghost, options, seconds
    now.ticket = jobs.ask(tasks.playing, *arguments, seconds=seconds)
    now.played = now.ticket.items[0] if now.ticket.items else None
