"""The checker's part about envy: who envies whom, and whether removing a vertex ends it."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, pairwise, repeat

import networkx as nx

from fairdiv.fairness.witness import Witness
from fairdiv.model.errors import InputError, quoted
from fairdiv.model.instance import Bundles, Instance
from fairdiv.model.numbers import Number, Ratio, distinct_texts


@dataclass(frozen=True)
class Envy:
    agent: int
    other: int
    own: Number
    theirs: Number

    @property
    def gap(self) -> Number:
        return self.theirs - self.own

    @property
    def ratio(self) -> Ratio:
        return Fraction(self.theirs, self.own) if self.own else math.inf

    def witness(self, instance: Instance, ending: str = "", removed: Iterable[int] = ()) -> Witness:
        names = instance.agent_names
        theirs, own = distinct_texts(self.theirs, self.own)
        return Witness(
            f"{names[self.agent]} values {names[self.other]}'s bundle at {theirs} "
            f"and their own at {own}{ending}.",
            instance.agents[self.agent],
            instance.agents[self.other],
            tuple(instance.vertices[v] for v in removed),
        )


class View:
    """The bundles as an agent sees them, in whole numbers, since fractions add up slowly."""

    def __init__(self, instance: Instance, agent: int, given: list[int], ends: list[int]) -> None:
        self.row, self._given, self._ends = instance.rows[agent], given, ends
        try:
            self.scale = instance.scale(agent)
        except InputError:  # no common denominator of a sensible length
            self.scale = 1
        if (scale := self.scale) > 1:
            self.row = {v: x.numerator * (scale // x.denominator) for v, x in self.row.items()}

    def unscaled(self, value: Number) -> Number:
        return value if self.scale == 1 else Fraction(value, self.scale)

    def worth(self, vertices: Iterable[int]) -> Number:
        return sum(map(self.row.get, vertices, repeat(0)))

    @cached_property
    def favourite(self) -> tuple[int, Number]:
        """The first of the bundles that are worth most, and its worth."""
        worths = self.worths()
        return worths.index(most := max(worths)), most

    def worths(self) -> list[Number]:
        """Not kept, because all agents' would be n² numbers."""
        running = list(accumulate(map(self.row.get, self._given, repeat(0)), initial=0))
        return [running[end] - running[start] for start, end in pairwise(self._ends)]


def views_of(instance: Instance, bundles: Bundles) -> list[View]:
    """One for each agent. A run of identical agents shares theirs."""
    given, ends = list(chain(*bundles)), list(accumulate(map(len, bundles), initial=0))
    views: list[View] = []
    for i, row in enumerate(instance.rows):
        same = i > 0 and row == instance.rows[i - 1]
        views.append(views[-1] if same else View(instance, i, given, ends))
    return views


def keenest_envies(views: list[View], own: list[Number]) -> list[Envy]:
    """For each envious agent, their envy of the bundle that they value most."""
    keenest = []
    for i, view in enumerate(views):
        j, most = view.favourite
        if view.unscaled(most) > own[i]:
            keenest.append(Envy(i, j, own[i], view.unscaled(most)))
    return keenest


def envy_after_removal(
    instance: Instance,
    views: list[View],
    bundles: Bundles,
    envious: Iterable[int],
    removable: Callable[[int], Sequence[int]],
    pick: Callable[..., Number],
    which: str,
) -> Witness | None:
    """The first envy that outlasts the removal of the vertex that `pick` chooses by value."""
    large = [j for j, bundle in enumerate(bundles) if len(bundle) > 1]  # else removal ends it
    cleared: dict[View, Number] = {}  # the least own worth at which no envy lasted
    for i in envious if large else ():
        view = views[i]
        if (own := view.worth(bundles[i])) >= cleared.get(view, math.inf):
            continue
        worths, cleared[view] = view.worths(), own
        for j in (j for j in large if worths[j] > own):
            values = list(map(view.row.get, removable(j), repeat(0)))
            if values and worths[j] - pick(values) <= own:
                continue
            envy = Envy(i, j, view.unscaled(own), view.unscaled(worths[j]))
            if not values:
                return envy.witness(instance, ", and no removal leaves that bundle connected")
            v, rest = removable(j)[values.index(pick(values))], worths[j] - pick(values)
            ending = (
                f"; without {quoted(instance.vertices[v])}, to them {which} vertex in it, "
                f"it is still worth {distinct_texts(view.unscaled(rest), envy.own)[0]}"
            )
            return envy.witness(instance, ending, [v])
    return None


def outer_of(instance: Instance, bundle: Sequence[int]) -> list[int]:
    """The vertices whose removal leaves the rest connected or empty."""
    graph = nx.empty_graph(bundle)
    graph.add_edges_from([(u, v) for u in bundle for v in instance.neighbours[u] if v in graph])
    pieces = nx.number_connected_components(graph)
    if pieces > 1:
        return list(nx.isolates(graph)) if pieces == 2 else []
    cuts = set(nx.articulation_points(graph))
    return [v for v in graph if v not in cuts]
