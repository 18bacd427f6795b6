"""Choosing the guess: a lively one, one that ends on a given allocation, or one that fails."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TypeVar

from fairdiv.analysis.descent.run import Descent, Origin, checked_descent
from fairdiv.epas.agent_types import Holdings
from fairdiv.epas.scaled import ScaledInstance
from fairdiv.epas.search.lazy import Hit
from fairdiv.epas.search.lively import Director, Outcome, ends_on, interest
from fairdiv.epas.search.scheme import Scheme
from fairdiv.model.clock import Clock, Stopped
from fairdiv.model.instance import Bundles, Instance
from fairdiv.model.request import Request
from fairdiv.model.work import Meter, finish

T = TypeVar("T")

_ALLOCATIONS = 8  # tried, while the descents have few knock-ons
_STARTS = 4


def scheme_for(instance: Instance, request: Request, clock: Clock) -> Scheme:
    meter = Meter(clock)
    problem = finish(ScaledInstance.reading(instance, meter))
    return Scheme(problem, request.epsilon, request.seed, meter)


def lively_descent(instance: Instance, request: Request, clock: Clock) -> Descent:
    """A success wherever the scheme's search has one, and otherwise an instructive failure."""
    scheme = scheme_for(instance, request, clock)
    hit = scheme.search()
    clock.doing = "Choosing a guess that is worth watching"
    if not isinstance(hit, Hit):
        trace = _last(Director(scheme).failures()) if _has_guesses(scheme) else None
        trace = trace or next(scheme.witnesses.failures(), None)
        return checked_descent(instance, request.epsilon, trace, None, "hopeless")
    best = scheme.witnesses.success(hit)
    outcome: Outcome = best
    with suppress(Stopped):
        for tried in _around(Director(scheme), hit):
            if outcome is best or interest(tried[0]) > interest(outcome[0]):
                outcome = tried
    if interest(best[0]) > interest(outcome[0]):
        outcome = best
    as_searched = outcome is best and best[0].colours == hit.colouring
    origin: Origin = "searched" if as_searched else "fitted"
    return checked_descent(instance, request.epsilon, *outcome, origin)


def descent_towards(
    instance: Instance, request: Request, clock: Clock, bundles: Bundles
) -> Descent | None:
    """A lively descent that ends on `bundles`, or else above them. None if no guess admits them."""
    scheme = scheme_for(instance, request, clock)
    clock.doing = "Fitting a guess to the allocation"
    holdings = {agent: bundle for agent, bundle in enumerate(bundles) if bundle}
    if not holdings or not holdings.keys() <= set(scheme.problem.agents):
        return None
    outcome = _last(_from_each_start(scheme, holdings))
    return checked_descent(instance, request.epsilon, *outcome, "fitted") if outcome else None


def failing_descent(instance: Instance, request: Request, clock: Clock) -> Descent | None:
    """A descent that fails, if a short search finds one. It has no trace if no guess exists."""
    scheme = scheme_for(instance, request, clock)
    clock.doing = "Looking for a guess that fails"
    if scheme.problem.overcrowded:
        return checked_descent(instance, request.epsilon, None, None, "hopeless")
    trace = _last(Director(scheme).failures()) if _has_guesses(scheme) else None
    return checked_descent(instance, request.epsilon, trace, None, "failing") if trace else None


def _around(director: Director, hit: Hit) -> Iterator[Outcome]:
    problem, holdings, most = director.problem, hit.holdings or None, 0
    if problem.p == problem.m or len(problem.agents) == 1:
        return  # no vertex to spare, or no rival to strike it: a success has no knock-on
    for attempt in range(_ALLOCATIONS if holdings else 0):
        holdings = director.other_allocation() if attempt else holdings
        for outcome in director.towards(holdings) if holdings else ():
            most = max(most, outcome[0].knock_ons)
            yield outcome
        if most >= 3 or (most and attempt >= 2):
            return


def _from_each_start(scheme: Scheme, holdings: Holdings) -> Iterator[Outcome]:
    """Who can be knocked off depends on who goes first. Each outcome is better than the last."""
    best: tuple[int, ...] = ()
    for first in scheme.problem.agents[:_STARTS]:
        for outcome in Director(scheme, [first]).towards(holdings):
            if (score := (ends_on(outcome, holdings), *interest(outcome[0]))) > best:
                best, enough = score, score[0] and outcome[0].knock_ons >= 3
                yield outcome
        if not best or enough or scheme.problem.p == scheme.problem.m:
            return


def _has_guesses(scheme: Scheme) -> bool:
    return scheme.problem.p > 0 and not scheme.problem.overcrowded


def _last(improving: Iterator[T]) -> T | None:
    """The best that comes in time."""
    best = None
    try:
        for better in improving:
            best = better
    except Stopped:
        if best is None:
            raise
    return best
