"""The checker: validity and each fairness notion, with witnesses. No solver shares its code."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import Any

from fairdiv.fairness.envy import (
    View,
    envy_after_removal,
    keenest_envies,
    outer_of,
    views_of,
)
from fairdiv.fairness.validity import invalidities, locate
from fairdiv.fairness.witness import Witness
from fairdiv.model.instance import Allocation, Bundles, Instance
from fairdiv.model.numbers import Number, Ratio, distinct_texts, exact_text, short_text
from fairdiv.model.request import read_epsilon

__all__ = ["Report", "Witness", "check"]


@dataclass(frozen=True)
class Report:
    """What `check` found. The notions are judged whether or not the allocation is valid."""

    problems: tuple[Witness, ...]  # why the allocation is not valid
    witnesses: Mapping[str, Witness | None]  # for each notion: why it fails, or None
    envy_ratio: Ratio
    bundles: Bundles

    @property
    def valid(self) -> bool:
        return not self.problems

    @property
    def holds(self) -> dict[str, bool]:
        """For each notion, whether the allocation meets it."""
        return {notion: witness is None for notion, witness in self.witnesses.items()}

    def to_dict(self) -> dict[str, Any]:
        better = next((w.allocation for w in self.witnesses.values() if w and w.allocation), None)
        return {
            "valid": self.valid,
            "problems": [problem.message for problem in self.problems],
            "envy_ratio": exact_text(self.envy_ratio),
            "holds": self.holds,
            "witnesses": {name: w.message for name, w in self.witnesses.items() if w},
        } | ({"better_allocation": _as_text(better)} if better else {})


def _as_text(allocation: Allocation) -> dict[str, list[str]]:
    return {str(agent): list(map(str, bundle)) for agent, bundle in allocation.items()}


def check(
    instance: Instance,
    allocation: Mapping[Any, Any],
    epsilon: object = 0,
    shares: Sequence[Number] | None = None,
) -> Report:
    """Judge `{agent: [vertices]}`. A missing agent has nothing; `epsilon` relaxes only `ef`.

    `mms` is judged only if the agents' maximin `shares` are given, since they take a search.
    Takes time in proportion to the number of agents times the number of vertices given out.

    >>> import networkx as nx
    >>> instance = Instance(nx.path_graph("abc"), {"Ann": [1, 0, 2], "Bo": [1, 1, 1]}, p=2)
    >>> report = check(instance, {"Ann": ["a"], "Bo": ["c"]})
    >>> report.valid, report.holds["ef1"], report.witnesses["ef"].message
    (True, True, "Ann values Bo's bundle at 2 and their own at 1.")
    """
    p = instance.require_complete()
    slack = 1 + read_epsilon(epsilon)
    bundles, problems = locate(instance, allocation)
    problems += invalidities(instance, bundles, p)
    views = views_of(instance, bundles)
    own = [view.unscaled(view.worth(bundle)) for view, bundle in zip(views, bundles, strict=True)]
    keenest = keenest_envies(views, own)
    worst = max(keenest, key=lambda envy: envy.ratio, default=None)
    outer = cache(lambda j: outer_of(instance, bundles[j]))
    envious = [envy.agent for envy in keenest]
    lasting = partial(envy_after_removal, instance, views, bundles, envious)
    witnesses = {
        "ef": worst.witness(instance) if worst and worst.ratio > slack else None,
        "ef1": lasting(bundles.__getitem__, max, "the best"),
        "ef1-outer": lasting(outer, max, "the best outer"),
        "efx": lasting(bundles.__getitem__, min, "the least"),
        "prop": _short_of_share(instance, views, own),
    }
    if shares is not None:
        witnesses["mms"] = _short_of_maximin_share(instance, own, shares)
    return Report(tuple(problems), witnesses, worst.ratio if worst else Fraction(1), bundles)


def _short_of_share(instance: Instance, views: list[View], own: list[Number]) -> Witness | None:
    for i, view in enumerate(views):
        if len(own) * own[i] < (total := view.unscaled(sum(view.row.values()))):
            mine, share = distinct_texts(own[i], Fraction(total, len(own)))
            return Witness(
                f"{instance.agent_names[i]} values their own bundle at {mine}, below their "
                f"share of {share} (1/{len(own)} of {short_text(total)}).",
                instance.agents[i],
            )
    return None


def _short_of_maximin_share(
    instance: Instance, own: list[Number], shares: Sequence[Number]
) -> Witness | None:
    for agent, name, *pair in zip(instance.agents, instance.agent_names, own, shares, strict=True):
        if pair[0] < pair[1]:
            mine, share = distinct_texts(*pair)
            return Witness(
                f"{name} values their own bundle at {mine}, below their maximin share of {share}.",
                agent,
            )
    return None
