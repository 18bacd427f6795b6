"""Reading a caller's guess, and saying what is wrong with one."""

import numbers
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from fairdiv.epas.agent_types import kept_agents
from fairdiv.epas.profile import Profile, breaches
from fairdiv.epas.rounding import Ladder
from fairdiv.model.errors import InputError, quoted
from fairdiv.model.instance import Instance
from fairdiv.model.numbers import short_text
from fairdiv.model.phrases import count


def read_guess(instance: Instance, epsilon: Fraction, guess: object) -> Profile:
    """A bucket profile from `colours`, `owners` and `buckets`, in a trace's shapes."""
    if not isinstance(guess, Mapping):
        raise InputError(f"A guess must be a mapping, such as a trace, not {type(guess).__name__}.")
    for key, kind in (("colours", Mapping), ("owners", list | tuple), ("buckets", Mapping)):
        if key not in guess:
            raise InputError(f"The guess has no “{key}”.")
        if not isinstance(guess[key], kind):
            shape = "a mapping" if kind is Mapping else "a list"
            raise InputError(f"The guess's “{key}” must be {shape}.")
    vertices = _Names(instance.vertices, instance.vertex_names, "vertex")
    agents = _Names(instance.agents, instance.agent_names, "agent")
    coloured = {vertices.position(vertex): c for vertex, c in guess["colours"].items()}
    for v in range(len(instance.vertices) if instance.p else 0):
        if v not in coloured:
            raise InputError(f"The guess gives {quoted(instance.vertex_names[v])} no colour.")
    rows = {agents.position(agent): row for agent, row in guess["buckets"].items()}
    colours = [coloured[v] for v in sorted(coloured)]
    owners = [agents.position(agent) for agent in guess["owners"]]
    profile = shaped_guess(instance, epsilon, colours, owners, rows)
    if fault := guess_fault(instance, epsilon, profile):
        raise InputError(f"The guess is no bucket profile. {fault}")
    return profile


def shaped_guess(
    instance: Instance,
    epsilon: Fraction,
    colours: Sequence[Any],
    owners: Sequence[Any],
    rows: Mapping[int, Any],
) -> Profile:
    """A guess by position, with every part present and in range. It may still have a fault."""
    p, kept, names = instance.require_complete(), kept_agents(instance), instance.agent_names
    t = Ladder.for_epsilon(epsilon, p).t
    if len(owners) != p:
        raise InputError(f"The guess has {count(len(owners), 'owner')}, but p is {p:,}.")
    if p and len(colours) != len(instance.vertices):
        raise InputError("The guess must give each vertex one colour.")
    for owner in _whole(owners, len(names) - 1, "An owner"):
        if owner not in kept:
            raise InputError(
                f"{quoted(names[owner])} cannot own a colour: of agents with the same values, "
                f"only the first {p + 1:,} take part."
            )
    buckets = {}
    for i in kept:
        if not isinstance(row := rows.get(i), list | tuple) or len(row) != p:
            raise InputError(f"The guess needs a list of {p:,} buckets for {quoted(names[i])}.")
        buckets[i] = _whole(row, t, f"A bucket of {quoted(names[i])}")
    return Profile(_whole(colours, p - 1, "A colour") if p else (), tuple(owners), buckets)


def guess_fault(instance: Instance, epsilon: Fraction, guess: Profile) -> str:
    """Why the paper's loop cannot run on a guess, or nothing if it can."""
    names, ladder = instance.agent_names, Ladder.for_epsilon(epsilon, len(guess.owners))
    for agent in sorted(guess.buckets.keys() - set(guess.owners)) if instance.mandatory else ():
        return f"Everyone must get something, but {quoted(names[agent])} owns no colour."
    for agent, rival in breaches(ladder, guess):
        total, limit = (100 * x for x in (spent(ladder, guess, agent, rival), ladder.q))
        digits = 4 + max(0, -int(_log10(total - limit)))
        # An excess too small for `spent` to see is an excess all the same.
        amount = f"{short_text(total, digits)}%" if total > limit else "a hair too much"
        return (
            f"The shares that {quoted(names[agent])} allows the colours of {quoted(names[rival])} "
            f"add up to {amount}, and the budget is "
            f"{short_text(limit, digits)}%. A bundle could then pass every cap and still be envied."
        )
    return ""


def spent(ladder: Ladder, guess: Profile, agent: int, rival: int) -> Fraction:
    """The sum of an agent's shares for a rival's colours, for showing. The last bucket is free."""
    pairs = zip(guess.buckets[agent], guess.owners, strict=True)
    shares = [ladder.rung(-bucket) for bucket, j in pairs if j == rival and bucket != ladder.t]
    return Fraction(sum([int(share * 10**30) for share in shares]), 10**30)


def _log10(number: Fraction) -> int:
    return len(str(number.numerator)) - len(str(number.denominator))


def _whole(values: Iterable[Any], most: int, what: str) -> tuple[int, ...]:
    for x in (listed := list(values)):
        if isinstance(x, bool) or not isinstance(x, numbers.Integral) or not 0 <= int(x) <= most:
            raise InputError(f"{what} is {quoted(x)}, not a whole number from 0 to {most:,}.")
    return tuple(map(int, listed))


class _Names:
    """Finds a vertex or an agent by itself, or by the text that it becomes in JSON."""

    def __init__(self, things: Sequence[Hashable], texts: Sequence[str], what: str) -> None:
        self._what = what
        self._things = {thing: k for k, thing in enumerate(things)}
        self._texts = {text: k for k, text in enumerate(texts)}

    def position(self, name: Any) -> int:
        if isinstance(name, str) and name in self._texts:
            return self._texts[name]
        try:
            return self._things[name]
        except (KeyError, TypeError):
            raise InputError(f"The guess names {quoted(name)}, which is no {self._what}.") from None
