"""Choosing the descent to show beside an answer, and saying honestly where its guess came from."""

from dataclasses import dataclass, replace
from fractions import Fraction

from fairdiv.analysis.descent import Descent
from fairdiv.analysis.descent.choosing import descent_towards, lively_descent
from fairdiv.analysis.descent.record import SearchRecord
from fairdiv.epas.agent_types import kept_agents
from fairdiv.fairness.checker import check
from fairdiv.fairness.notions import ENVY_FREE, NOTIONS
from fairdiv.model.clock import Clock
from fairdiv.model.instance import Bundles, Instance
from fairdiv.model.numbers import short_text
from fairdiv.model.phrases import count
from fairdiv.model.request import Request, scheme_request
from fairdiv.model.result import Result

_LOOSER = (1, 2, 3, 5, 8)  # times ε
_FITTED = "One guess among many, chosen for its knock-ons and fitted to"


@dataclass(frozen=True)
class Told:
    """What the reader has been told of the instance elsewhere, and by whom."""

    bundles: Bundles | None  # None after a proof that there is no fair allocation
    where: str  # "on Solve", or "above"
    fairness: str = ENVY_FREE.name

    @classmethod
    def of(cls, result: Result, where: str) -> "Told | None":
        known = result.status != "unknown"
        return cls(result.bundles, where, result.request.fairness) if known else None


def descent_beside(instance: Instance, asked: Request, clock: Clock, told: Told | None) -> Descent:
    """One that ends on the allocation that the reader has seen, if any guess can.

    Caps are stricter than ε. So one that was fair only within ε may need a descent with a larger.
    """
    request = scheme_request(asked, None)
    for factor in _LOOSER if asked.epsilon else _LOOSER[:1]:
        looser = replace(request, epsilon=factor * request.epsilon)
        wanted = told and (factor == 1 or looser.epsilon <= 1) and told.bundles
        fitted = descent_towards(instance, looser, clock, wanted) if wanted else None
        if fitted and (factor == 1 or fitted.bundles == wanted):
            return fitted
    return lively_descent(instance, request, clock)


def origin_text(descent: Descent, told: Told | None = None, asked: Fraction = Fraction(0)) -> str:
    """Where the guess came from, and how its end stands to what the reader was told.

    `asked` is the ε that the reader gave, if any.
    """
    trace, epsilon = descent.trace, short_text(descent.epsilon)
    if trace is None:
        return "No guess exists: every agent must own a colour, and there are only p colours."
    if descent.origin == "given":
        return "This is one guess among many. Another may end elsewhere, or fail."
    if descent.origin == "failing":
        return "This guess was chosen because it fails. That says nothing about the others."
    if told and told.bundles:
        if told.bundles != descent.bundles:
            return _elsewhere(descent, told)
        if asked and descent.epsilon != asked:
            return (
                f"Fitted to the allocation {told.where}, where it ends. That has some envy, and "
                f"caps are stricter than ε, so this descent uses ε = {epsilon}, not "
                f"{short_text(asked)}."
            )
        if trace.knock_ons:
            return f"{_FITTED} the allocation {told.where}, where it ends."
        spare = len(trace.steps) > 1 and len(trace.owners) < len(trace.colours)
        hint = " Another may be livelier." if spare else ""
        return f"This guess is fitted to the allocation {told.where}, where it ends.{hint}"
    if descent.origin == "hopeless":
        return "Every guess fails, so no allocation is exactly envy-free. This is one such guess."
    if told and told.fairness != ENVY_FREE.name:
        return (
            f"The “none” {told.where} stands: nothing is {NOTIONS[told.fairness].phrase}. The "
            f"descent asks another question, for envy within ε = {epsilon}."
        )
    if told:
        return (
            f"The “none” {told.where} stands. This chosen guess succeeds since it is asked only "
            f"for envy within ε = {epsilon}."
        )
    if descent.origin == "searched":
        return "One guess among many: the first on which the scheme's search succeeded."
    if not trace.knock_ons:
        return "One guess among many, fitted to an allocation that was found first."
    return f"{_FITTED} an allocation that was found first."


def stopped_text(told: Told | None) -> str:
    if told and told.bundles:
        return (
            f"The allocation {told.where} stands, but no guess could be fitted to it, since caps "
            "allow next to no envy. The search for another guess ran out of time."
        )
    return "Stopped before any guess succeeded, so nothing is known either way."


def _elsewhere(descent: Descent, told: Told) -> str:
    instance, bundles = descent.instance, told.bundles or ()
    seen, kept = f"the allocation {told.where}", kept_agents(instance)
    if not descent.succeeded:
        return (
            f"No guess ends on {seen}, which stands but has some envy: the caps are stricter. "
            "Every guess fails, so none is exactly envy-free."
        )
    if any(bundle and i not in kept for i, bundle in enumerate(bundles)):
        return f"No guess ends on {seen}: it serves an agent whom the agent-type rule sets aside."
    if not check(instance, instance.allocation(bundles)).holds["ef"]:
        return f"No guess that was tried ends on {seen}: it has some envy, and caps allow little."
    return f"No guess that was tried ends on {seen}: this one stops at other fair bundles first."


def record_text(record: SearchRecord) -> str:
    """What the search did before its last guess."""
    if not record.ruled_out:
        return "No descent failed. Guesses that leave someone no bundle from the start are skipped."
    return (
        f"{count(record.ruled_out, 'guess', 'guesses')} failed. Here are some of the first, "
        "each with its colours' owners; their shares differ too. The search tried them over "
        "budget, and they fail all the more within it, as they play here."
    )


def outcome_text(record: SearchRecord) -> str:
    if record.last is None:
        return "The search was stopped, so nothing is known either way."
    if record.last.origin == "hopeless":
        return "In the end every guess was ruled out."
    if record.last.origin == "searched":
        return "Then a guess succeeded, under one of the search's own colourings."
    return (
        "Meanwhile a second search, through whole bundles, found an allocation first. The "
        "winning guess was fitted to that, and not hit by trial."
    )
