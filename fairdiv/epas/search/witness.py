"""Choosing the profile whose descent is shown: one that succeeds, or an instructive failure."""

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache

from fairdiv.epas.agent_types import Holdings
from fairdiv.epas.colourings import Colouring, random_colouring
from fairdiv.epas.descent import replay
from fairdiv.epas.profile import Buckets, Profile, even_buckets, gaps, lowered
from fairdiv.epas.rounding import Ladder
from fairdiv.epas.scaled import Levels, ScaledInstance
from fairdiv.epas.search.lazy import Hit
from fairdiv.epas.search.sampling import even_sizes, grown_allocation
from fairdiv.model.trace import Trace
from fairdiv.model.work import MILLISECOND, Meter, OverBudget

FREE_COLOURS = 5  # of one bundle, that vertices outside the allocation may have too
_PATIENCE = 60 * MILLISECOND
_FAILURES_TRIED = 60
_ENOUGH_STEPS = 12


class Witnesses:
    """Turns the outcome of a search into a profile, and runs the paper's loop on it."""

    def __init__(
        self,
        problem: ScaledInstance,
        ladder: Ladder,
        levels: Mapping[int, Levels],
        rng: random.Random,
        meter: Meter,
    ) -> None:
        self.problem, self.ladder, self.levels = problem, ladder, levels
        self.rng, self.meter = rng, meter
        self._patience = _PATIENCE + 20 * problem.m
        self._lowered = cache(lambda row: lowered(ladder, row, meter))

    def success(self, hit: Hit) -> tuple[Trace, Holdings]:
        """The paper's loop on the hit's profile. It cannot fall below the hit, so it succeeds."""
        rows = {
            (agent, holder): self._lowered(gaps(self.ladder, target, self.levels[agent], bundle))
            for agent, target in self._attained(hit.holdings)
            for holder, bundle in hit.holdings.items()
            if holder != agent
        }
        colouring = hit.colouring or self._fitted(hit.holdings, FREE_COLOURS)
        try:
            with self.meter.budget(4 * self._patience):
                trace, holdings = self._replay(colouring, hit.holdings, rows)
        except OverBudget:
            trace, holdings = self._replay(self._fitted(hit.holdings, 0), hit.holdings, rows)
        assert holdings is not None
        return trace, holdings

    def failures(self) -> Iterator[Trace]:
        """Once every descent is known to fail: a few, each more instructive than the last."""
        problem = self.problem
        if problem.overcrowded:
            return
        limit = self.meter.spent + self._patience
        best = self._failure(self.arbitrary_holdings(), 0)
        yield best
        for _ in range(_FAILURES_TRIED):
            if self.meter.spent > limit or len(best.steps) >= _ENOUGH_STEPS + len(problem.agents):
                return
            with suppress(OverBudget), self.meter.budget(self._patience):
                grown = grown_allocation(problem, self.rng, self.meter)
                trace = self._failure(grown or self.arbitrary_holdings(), FREE_COLOURS)
                if _interest(trace) > _interest(best):
                    yield (best := trace)

    def _attained(self, holdings: Holdings) -> Iterator[tuple[int, int]]:
        for agent in self.problem.agents:
            self.meter.spend(5 + self.problem.p + 2 * len(holdings))
            yield agent, self.ladder.level(self.problem.worth(agent, holdings.get(agent, ())))

    def arbitrary_holdings(self) -> Holdings:
        vertices = iter(range(self.problem.p))
        sizes = even_sizes(self.problem, self.rng).items()
        return {agent: tuple(next(vertices) for _ in range(size)) for agent, size in sizes if size}

    def _failure(self, holdings: Holdings, free: int) -> Trace:
        rows = {}
        for holder, bundle in holdings.items():
            self.meter.spend(10 + len(self.problem.agents))
            row = self._lowered(even_buckets(self.ladder, len(bundle)))
            rows.update({(agent, holder): row for agent in self.problem.agents if agent != holder})
        trace, _ = self._replay(self._fitted(holdings, free), holdings, rows)
        assert not trace.succeeded
        return trace

    def _fitted(self, holdings: Holdings, free: int) -> Colouring:
        """A colouring that makes the allocation colourful, and is random elsewhere.

        Elsewhere it uses only `free` colours of each bundle, or one colour in all for 0. The
        motif programme is exponential in those, not in the size of the bundle.
        """
        order = {a: self.outwards(holdings[a]) for a in sorted(holdings)}
        colour = {v: c for c, v in enumerate(v for bundle in order.values() for v in bundle)}
        if free:
            palette = [colour[v] for bundle in order.values() for v in bundle[-free:]]
        else:
            palette = [self.problem.p - 1]
        self.meter.spend(10 + self.problem.m // 4)
        drawn = random_colouring(self.problem.m, len(palette), self.rng)
        return tuple([colour.get(v, palette[c]) for v, c in enumerate(drawn)])

    def outwards(self, bundle: tuple[int, ...]) -> list[int]:
        """The bundle in an order whose every beginning is connected, if the bundle is."""
        order, left = [bundle[0]], set(bundle[1:])
        for v in order:
            self.meter.spend(2 + len(self.problem.neighbours[v]) // 20)
            reached = left.intersection(self.problem.neighbours[v])
            left -= reached
            order += sorted(reached)
        return order + sorted(left)

    def _replay(
        self, colouring: Colouring, holdings: Holdings, rows: Mapping[tuple[int, int], Buckets]
    ) -> tuple[Trace, Holdings | None]:
        """`rows` holds one agent's buckets for each vertex of another's bundle."""
        places = sorted(
            (colouring[v], holder, place)
            for holder, bundle in holdings.items()
            for place, v in enumerate(bundle)
        )
        buckets = {}
        for i in self.problem.agents:
            self.meter.spend(2 + len(places) // 4)
            buckets[i] = tuple([0 if i == j else rows[i, j][place] for _, j, place in places])
        profile = Profile(colouring, tuple(holder for _, holder, _ in places), buckets)
        return replay(self.problem, self.ladder, self.levels, profile, self.meter)


def _interest(trace: Trace) -> tuple[int, int]:
    """How many agents fall and land somewhere, and then how many falls there are."""
    return len({step.agent for step in trace.steps[:-1]}), len(trace.steps)
