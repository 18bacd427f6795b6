"""What if a value, ε or p were different? The guess stays, where it still applies."""

from dataclasses import replace
from fractions import Fraction

import streamlit as st

from fairdiv.analysis.descent.edits import on_ladder, within_budget
from fairdiv.analysis.descent.guesses import guess_fault
from fairdiv.epas.rounding import Ladder
from fairdiv.model import editing
from fairdiv.model.errors import InputError
from fairdiv.model.instance import Instance
from fairdiv.model.numbers import typed_text
from fairdiv.model.request import read_epsilon
from fairdiv.model.valuations import read_value
from fairdiv.web.build.tables import values_table
from fairdiv.web.descent.picks import picked, picker
from fairdiv.web.descent.setup import Setup, current_setup, pin, revise
from fairdiv.web.descent.staging import Staging, guess_text
from fairdiv.web.widgets import following, guarded, say, taken
from fairdiv.web.workspace import workspace

_NEW_GUESS = {  # by whether p has changed
    True: "A guess has p colours, so the last one no longer applies. This one is new.",
    False: "The type rule now keeps other agents, so the last guess no longer applies.",
}
_MOST_FIELDS = 6  # agents with a field of their own; the table has them all
_MOST_LISTED = 2_000  # vertices in the select box


def tool(setup: Setup) -> None:
    instance, epsilon = workspace().instance, setup.staging().epsilon
    with st.container(horizontal=True, gap="xsmall"):
        field = following("what-if-epsilon", typed_text(epsilon))
        st.text_input("Envy allowed, ε", on_change=_set_epsilon, width=125, **field)
        size, field = len(instance.vertices), following("what-if-p", instance.p)
        st.number_input("Hand out, p", 0, size, on_change=_set_p, width=125, **field)
    if not instance.vertices:
        return
    vertex = picked("vertex", range(size))
    listed = sorted({*range(min(size, _MOST_LISTED)), vertex})
    picker("Values of (or click a vertex)", "vertex", listed, instance.vertex_names.__getitem__)
    for i, name in enumerate(instance.agent_names[:_MOST_FIELDS]):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            say(name)
            st.text_input(
                f"Value to agent {i + 1}",
                on_change=_set_value,
                args=(i, vertex),
                label_visibility="collapsed",
                width=125,
                **following(f"what-if-value-{i}", typed_text(instance.worth(i, [vertex]))),
            )
    table = st.expander("The table of all values", key="what-if-table", on_change="rerun")
    if table.open:
        with table:
            values_table(_change, "what-if-values", width=55, height=280)


@guarded
def _set_epsilon() -> None:
    epsilon = read_epsilon(taken("what-if-epsilon"))
    if not epsilon:
        raise InputError("A descent needs an ε above 0. The Solve page answers for ε = 0.")
    _change(workspace().instance, epsilon)


@guarded
def _set_p() -> None:
    _change(workspace().instance.replace(p=taken("what-if-p")))


@guarded
def _set_value(agent: int, vertex: int) -> None:
    instance = workspace().instance
    cell = instance.agents[agent], instance.vertices[vertex]
    value = read_value(taken(f"what-if-value-{agent}").strip() or 0, *cell)
    _change(editing.with_values(instance, {cell: value}))


def _change(instance: Instance, epsilon: Fraction | None = None) -> Instance:
    work, setup = workspace(), current_setup()
    old, edited = setup.staging(), instance != work.instance
    if not edited and epsilon in (None, old.epsilon):
        return work.instance
    pin(setup)
    work.edit(instance)
    if epsilon:
        work.request = replace(work.request, epsilon=epsilon, fairness="ef")
        setup = replace(setup, epsilon="")
    new = setup.staging()
    guess, draft = _carried(old, new), _carried(replace(old, guess=setup.draft), new, legal=False)
    own = setup.wish == "own"
    if guess and draft and not guess_fault(new.instance, new.epsilon, setup.staging(draft).profile):
        guess, draft, own = draft, "", True  # the new ε has mended it
    if old.guess and not guess:
        work.notice = _NEW_GUESS[new.instance.p != old.instance.p], "note"
    revise(
        setup,
        old if old.guess else None,
        wish=("own" if own else "kept") if guess else "answer",
        guess=guess,
        draft=draft if guess else "",
        edited=edited,
    )
    return work.instance


def _carried(old: Staging, new: Staging, legal: bool = True) -> str:
    """The old guess for the new instance and ε, or nothing if it does not apply."""
    p = old.instance.require_complete()
    before, after = Ladder.for_epsilon(old.epsilon, p), Ladder.for_epsilon(new.epsilon, p)
    try:
        guess = old.profile if before == after else on_ladder(old.profile, before, after)
        text = guess_text(within_budget(after, guess) if legal else guess)
        carried = replace(new, guess=text).profile
    except InputError:
        return ""
    return text if carried.buckets.keys() == guess.buckets.keys() else ""
