"""Which descent the page plays. It lives in the workspace's view, and so travels in the link."""

from dataclasses import asdict, dataclass, fields, replace
from fractions import Fraction
from typing import Any

import streamlit as st

from fairdiv.fairness.options import read_request
from fairdiv.formats.native.link import fingerprint
from fairdiv.model.errors import InputError
from fairdiv.model.instance import Instance
from fairdiv.model.numbers import exact_text
from fairdiv.model.request import read_epsilon, scheme_request
from fairdiv.web.descent.staging import Staging
from fairdiv.web.workspace import EDITED, INSTANCE, workspace

TOPIC = "descent"
# The program chooses a guess for the first four. The others say how a given one came about.
CHOSEN = ("answer", "another", "failing", "searched")
WISHES = (*CHOSEN, "kept", "own", "tried")
_GHOSTS = 20
_OWED = "descent-owed"  # what an Undo or a Redo has still to bring back


@dataclass(frozen=True)
class Setup:
    wish: str = "answer"
    round: int = 0  # of "another guess"; the player starts afresh when this or the question changes
    guess: str = ""  # once it is known
    order: str = ""
    epsilon: str = ""  # the guess's, where that is not the request's
    draft: str = ""  # a guess with a fault, which the visitor is still working on
    series: str = ""  # the player keeps its step while this stays the same
    change: int = 0  # counts the visitor's changes
    edited: bool = False  # the last of them changed the instance
    asked: str = ""  # the request's notion and ε, for Undo

    def staging(self, guess: str | None = None) -> Staging:
        work = workspace()
        try:
            epsilon = read_epsilon(self.epsilon or 0)
        except InputError:
            epsilon = Fraction(0)
        epsilon = epsilon or scheme_request(work.request, None).epsilon
        return Staging(work.instance, epsilon, guess or self.guess, self.order)


def current_setup() -> Setup:
    """What the view holds for this instance and request; after a change elsewhere, a fresh one."""
    work = workspace()
    _finish_undoing()
    if work.view.get(f"{TOPIC}-for") != (now := fingerprint(work.instance, work.request)):
        return Setup(series=now)
    setup = _stored()
    known = setup.wish in CHOSEN or (setup.wish in WISHES and setup.guess)
    return replace(setup, series=setup.series or now) if known else Setup(series=now)


def pin(setup: Setup) -> None:
    """Keep the setup, as no step to undo."""
    work = workspace()
    if work.view.get(f"{TOPIC}-for") != fingerprint(work.instance, work.request):
        work.histories.pop(TOPIC, None)
    work.view.update(_keys(setup))


def revise(before: Setup, ghost: Staging | None = None, **changes: Any) -> None:
    """Take a step that can be undone. The `ghost` is the run to compare the next one with."""
    setup = replace(replace(before, edited=False, change=before.change + 1), **changes)
    workspace().revise(TOPIC, _keys(setup))
    ghosts = st.session_state.setdefault("descent-ghosts", {})
    ghosts[setup.series, setup.change] = ghost
    if len(ghosts) > _GHOSTS:
        del ghosts[next(iter(ghosts))]


def restart(wish: str, guess: str = "") -> None:
    """Another descent altogether, from its first step."""
    work, before = workspace(), current_setup()
    series = f"{fingerprint(work.instance, work.request)}-{before.round + 1}"
    revise(Setup(wish, before.round + 1, guess, series=series, change=before.change))


def ghost_of(setup: Setup) -> Staging | None:
    ghost: Staging | None = st.session_state.get("descent-ghosts", {}).get(
        (setup.series, setup.change)
    )
    return ghost


def undo() -> None:
    _go(back=True)


def redo() -> None:
    _go(back=False)


def _go(back: bool) -> None:
    work = workspace()
    st.session_state[_OWED] = back, _stored().edited, work.instance
    (work.undo if back else work.redo)(TOPIC)
    _finish_undoing()


def _finish_undoing() -> None:
    """Take the instance to where the setup now is, past any edits to its title or drawing.

    After a reload, the browser must first send each moment, so this may take several runs.
    """
    work, state = workspace(), st.session_state
    while _OWED in state and not work.steps_owed:
        back, was_edited, start = state[_OWED]
        _restore_request()
        arrived = work.view.get(f"{TOPIC}-for") == fingerprint(work.instance, work.request)
        further = any(m.piece == work.now.piece for m in work.histories[INSTANCE].side(back)[-1:])
        if (was_edited if back else _stored().edited) and further and not arrived:
            (work.undo if back else work.redo)()
            continue
        del state[_OWED]
        if arrived and work.instance is not start:
            work.instance = _looking_like(start, work.instance)


def _looking_like(model: Instance, instance: Instance) -> Instance:
    """What was done to a title or a drawing elsewhere is not this page's to undo."""
    marked = model.title.removesuffix(EDITED) == instance.title.removesuffix(EDITED)
    title = instance.title if marked else model.title
    return instance.replace(title=title, description=model.description, positions=model.positions)


def _stored() -> Setup:
    view = workspace().view
    values: dict[str, Any] = {f.name: view.get(f"{TOPIC}-{f.name}") for f in fields(Setup)}
    return Setup(**{k: x for k, x in values.items() if type(x) is type(getattr(Setup, k))})


def _keys(setup: Setup) -> dict[str, str | int | bool]:
    work = workspace()
    asked = f"{work.request.fairness} {exact_text(work.request.epsilon)}"
    values = asdict(setup) | {"for": fingerprint(work.instance, work.request), "asked": asked}
    return {f"{TOPIC}-{name}": value for name, value in values.items()}


def _restore_request() -> None:
    work = workspace()
    fairness, _, epsilon = _stored().asked.partition(" ")
    try:
        asked = read_request(epsilon=epsilon, fairness=fairness)
    except InputError:
        return  # the fingerprint will not match, and the page starts afresh
    work.request = replace(work.request, fairness=asked.fairness, epsilon=asked.epsilon)
