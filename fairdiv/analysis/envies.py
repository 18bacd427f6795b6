"""What each agent thinks of each bundle, and so who envies whom, and by how much."""

from itertools import repeat

from fairdiv.fairness.envy import Envy
from fairdiv.model.instance import Bundles, Instance
from fairdiv.model.numbers import Number


def worths(instance: Instance, agent: int, bundles: Bundles) -> list[Number]:
    row = instance.rows[agent]
    return [sum(map(row.get, bundle, repeat(0))) if bundle else 0 for bundle in bundles]


def envies(instance: Instance, bundles: Bundles, keenest: bool = False) -> list[Envy]:
    """The worst first, by ratio. With `keenest`, only each agent's worst.

    >>> instance = Instance.from_edges("ab", [], [[1, 3], [1, 1]], p=2)
    >>> envies(instance, ((0,), (1,)))
    [Envy(agent=0, other=1, own=1, theirs=3)]
    """
    holders = [j for j, bundle in enumerate(bundles) if bundle]
    held = tuple(bundles[j] for j in holders)
    felt = []
    for i, bundle in enumerate(bundles):
        own, seen = (
            instance.worth(i, bundle),
            dict(zip(holders, worths(instance, i, held), strict=True)),
        )
        better = [j for j, worth in seen.items() if worth > own]
        if keenest and better:
            better = [max(better, key=seen.__getitem__)]
        felt += [Envy(i, j, own, seen[j]) for j in better]
    return sorted(felt, key=lambda envy: (envy.ratio, envy.gap), reverse=True)
