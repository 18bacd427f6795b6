"""The instance as the paper has it: whole values, and only the agents that the type rule keeps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from fairdiv.epas.agent_types import type_rule
from fairdiv.epas.rounding import Ladder
from fairdiv.model.instance import Instance
from fairdiv.model.valuations import Row
from fairdiv.model.work import Meter, Pausing, finish

Neighbours = Sequence[Sequence[int]]
Values = Mapping[int, int]  # a vertex that is missing is worth 0

_MOST_LEVELS = 2_000_000  # remembered, over all agents


@dataclass(frozen=True, eq=False)
class ScaledInstance:
    """Agents and vertices are still positions in the instance."""

    neighbours: Neighbours
    p: int
    mandatory: bool
    types: Mapping[int, int]  # each kept agent to the first agent of her type
    values: Mapping[int, Values]
    scales: Mapping[int, int]  # what an agent's values were multiplied by
    greatest_value: int  # M

    @classmethod
    def of(cls, instance: Instance) -> ScaledInstance:
        return finish(cls.reading(instance, Meter()))

    @classmethod
    def reading(cls, instance: Instance, meter: Meter) -> Pausing[ScaledInstance]:
        """`of`, with pauses."""
        types: dict[int, int] = {}
        values: dict[int, Values] = {}
        scales: dict[int, int] = {}
        greatest = 0
        for agent, first, kept in type_rule(instance):
            meter.spend(3 + len(instance.rows[agent]) // 12)
            yield
            if agent == first:
                scales[agent] = instance.scale(agent)
                values[agent] = yield from _whole(instance.rows[agent], scales[agent], meter)
                greatest = max(greatest, max(values[agent].values(), default=0))
            if kept:
                types[agent], values[agent], scales[agent] = first, values[first], scales[first]
        p = instance.require_complete()
        return cls(instance.neighbours, p, instance.mandatory, types, values, scales, greatest)

    @property
    def m(self) -> int:
        return len(self.neighbours)

    @property
    def overcrowded(self) -> bool:
        """Everyone must get a vertex, and p is too small for that. No guess exists then."""
        return self.mandatory and len(self.agents) > self.p

    @cached_property
    def agents(self) -> tuple[int, ...]:
        return tuple(self.types)

    @cached_property
    def firsts(self) -> tuple[int, ...]:
        """One agent of each type."""
        return tuple(agent for agent, first in self.types.items() if agent == first)

    @cached_property
    def twins(self) -> dict[int, int]:
        """Each agent who is not the first of her type, to the one of that type before her."""
        latest: dict[int, int] = {}
        twins = {}
        for agent, first in self.types.items():
            if first in latest:
                twins[agent] = latest[first]
            latest[first] = agent
        return twins

    def worth(self, agent: int, bundle: Iterable[int]) -> int:
        values = self.values[agent]
        return sum([values.get(v, 0) for v in bundle])


def _whole(row: Row, scale: int, meter: Meter) -> Pausing[Values]:
    meter.spend(2 + len(row) // 16)
    if scale == 1:
        return cast(Values, row)
    whole = {}
    for v, value in row.items():
        meter.spend(1 + scale.bit_length() // 500)
        whole[v] = value.numerator * (scale // value.denominator)
        yield
    return whole


class Levels(dict[int, int]):
    """L(u_i(v)) by vertex, for one type of agent, computed when first asked for.

    A worthless vertex stands more than t below every target. So no bucket excludes it and its
    gap is t, as the paper has it, with no case of its own.
    """

    def __init__(self, values: Values, ladder: Ladder, meter: Meter, room: int) -> None:
        self._values, self._ladder, self._meter, self._room = values, ladder, meter, room
        self._work = level_work(ladder)

    def __missing__(self, vertex: int) -> int:
        if len(self) > self._room:
            self.clear()
        self._meter.spend(self._work)
        value = self._values.get(vertex)
        level = self[vertex] = self._ladder.level(value) if value else -self._ladder.t - 2
        return level


def level_work(ladder: Ladder) -> int:
    """What one level costs: far more where floats are too short to hold it."""
    return 2 if ladder.t < 10**11 else ladder.t.bit_length() // 2


def vertex_levels(problem: ScaledInstance, ladder: Ladder, meter: Meter) -> dict[int, Levels]:
    """Each agent's `Levels`, shared within a type."""
    room = _MOST_LEVELS // len(problem.firsts)
    by_type = {i: Levels(problem.values[i], ladder, meter, room) for i in problem.firsts}
    return {agent: by_type[first] for agent, first in problem.types.items()}
