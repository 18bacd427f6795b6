"""A trace unrolled into steps, with its numbers in each agent's own values."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property

from fairdiv.epas.descent import Moment, moments
from fairdiv.epas.rounding import Ladder
from fairdiv.model.instance import Instance
from fairdiv.model.numbers import Number, short_text, typed_text
from fairdiv.model.phrases import listed
from fairdiv.model.trace import FAILED, Trace
from fairdiv.views.stage.people import people_in


def is_short(moment: Moment, agent: int) -> bool:
    reach = moment.reach[agent]
    return reach is None or reach < moment.targets[agent]


def log10(number: Number) -> float:
    """Of a positive number of any size."""
    return math.log10(number.numerator) - math.log10(number.denominator)


def level_text(level: int | None) -> str:
    return "–" if level is None else str(level).replace("-", "−")


@dataclass(frozen=True)
class Leg:
    """What happens from one moment to a later one, while one agent's target falls."""

    agent: int
    before: Moment
    through: tuple[Moment, ...]

    @property
    def after(self) -> Moment:
        return self.through[-1]

    @property
    def fails(self) -> bool:
        return self.after.targets[self.agent] == FAILED

    @cached_property
    def struck(self) -> list[int]:
        return [v for moment in self.through for v, _ in moment.excluded]

    @cached_property
    def losers(self) -> list[int]:
        """Those whose best bundle loses a vertex."""
        return [i for i, bundle in self.after.best.items() if bundle != self.before.best[i]]

    @cached_property
    def knocked(self) -> list[int]:
        """Those who were content, and are now short."""
        return [i for i in self.losers if is_short(self.after, i) and not is_short(self.before, i)]


class Course:
    """A descent's moments, step by step, and its numbers as text."""

    def __init__(self, instance: Instance, trace: Trace) -> None:
        self.instance, self.trace = instance, trace
        self.ladder = Ladder(trace.q, trace.t)
        self.names = instance.agent_names
        self.agents = list(trace.start)
        self.log_q = self.ladder.log_q / math.log(10)
        # Enough to tell one rung from the next, within reason.
        self.digits = min(8, max(3, 1 - math.floor(log10(trace.q - 1))))
        unrolled = moments(instance, trace)
        self.first = before = next(unrolled)
        self.legs: list[Leg] = []
        for step in trace.steps:
            through = [next(unrolled)]
            while through[-1].targets[step.agent] > step.to:
                through.append(next(unrolled))
            self.legs.append(Leg(step.agent, before, tuple(through)))
            before = through[-1]
        self.states = [self.first, *(leg.after for leg in self.legs)]
        ending = tuple(before.best.get(i) or () for i in range(len(self.names)))
        self.cast = people_in(instance, ending if trace.succeeded else None)
        self._worths: dict[int, list[int]] = {}

    def in_turn(self, moment: Moment) -> int:
        """The next who is short, down the list and round again."""
        after = 0 if moment.lowered is None else self.agents.index(moment.lowered) + 1
        return next(i for i in self.agents[after:] + self.agents if is_short(moment, i))

    def undoing(self, agent: int) -> tuple[int, list[int]]:
        """The step that left an agent with no bundle, and the vertices of theirs that it struck."""
        step = next(k for k, state in enumerate(self.states) if state.best[agent] is None)
        struck = self.legs[step - 1].struck if step else [v for v, _ in self.first.excluded]
        return step, [v for v in struck if self.owner(v) == agent]

    def owner(self, vertex: int) -> int:
        return self.trace.owners[self.trace.colours[vertex]]

    def vertex(self, vertex: int) -> str:
        """Its name. One that is a number gets a sign, to set it apart from the values."""
        name = self.instance.vertex_names[vertex]
        return f"#{name}" if name.isdigit() else name

    def vertices(self, vertices: Iterable[int], most: int = 4) -> str:
        return listed([self.vertex(v) for v in vertices], most) or "nothing"

    def badge(self, colour: int) -> str:
        """The owner's initial and the colour's number."""
        initial = self.cast[self.trace.owners[colour]].initial
        return f"{initial}{'' if initial.isalpha() else '·'}{colour + 1}"

    def log_value(self, agent: int, level: int) -> float:
        return level * self.log_q - math.log10(self.trace.scales[agent])

    def rung(self, agent: int, level: int) -> str:
        """q^level in the agent's values, rounded down, but never below a worth that it covers.

        So a vertex or a best bundle is above the text just when it is above the rung.
        """
        scale, power = self.trace.scales[agent], self.ladder.rung(level)
        if (size := log10(value := power / scale)) >= 12 or size < -6:
            return "≈" + short_text(value, self.digits + 1).lstrip("≈")
        whole = math.floor(power)  # which may be one off, as the power may be an estimate
        covered = max(0, whole - 1 + sum(self.ladder.level(whole + k) <= level for k in (0, 1)))
        places = max(int(size < 3), self.digits - 1 - math.floor(size))
        units = min(math.floor(value * 10**places), ((covered + 1) * 10**places - 1) // scale)
        if (shown := Fraction(units * scale, 10**places)) < covered:
            worths = self._scaled_worths(agent)
            if (greatest := worths[bisect_right(worths, covered) - 1]) > shown:
                return short_text(Fraction(greatest, scale))
        text = f"{Decimal(units).scaleb(-places):,f}"
        return text.rstrip("0").rstrip(".") if places else text

    def _scaled_worths(self, agent: int) -> list[int]:
        """Of the vertices, and of the agent's best bundles; in order, from 0."""
        if agent not in self._worths:
            moments = (self.first, *(moment for leg in self.legs for moment in leg.through))
            bundles = {moment.best[agent] or () for moment in moments}
            worths = [0, *self.instance.rows[agent].values()]
            worths += [self.instance.worth(agent, bundle) for bundle in bundles]
            scale = self.trace.scales[agent]
            self._worths[agent] = sorted(x.numerator * (scale // x.denominator) for x in worths)
        return self._worths[agent]

    def target(self, agent: int, level: int) -> str:
        return "below 0" if level == FAILED else "0" if level < 0 else self.rung(agent, level)

    def cap(self, agent: int, colour: int, level: int) -> str:
        return "0" if level < 0 else self.rung(agent, level - self.trace.buckets[agent][colour])

    def needed(self, agent: int, level: int) -> str:
        """What a bundle must be worth to reach a target."""
        return f"more than {self.target(agent, level - 1)}" if level >= 0 else "any bundle"

    def worth(self, agent: int, bundle: Iterable[int] | None) -> str:
        return "none" if bundle is None else short_text(self.instance.worth(agent, bundle))

    def level(self, agent: int, vertex: int) -> int:
        value = self.instance.worth(agent, [vertex]) * self.trace.scales[agent]
        return self.ladder.level(int(value))


def share_text(ladder: Ladder, bucket: int) -> str:
    """A bucket as a share of the target.

    >>> [share_text(Ladder(Fraction(2), 9), bucket) for bucket in (0, 1, 3, 9)]
    ['100%', '50%', '12.5%', '0.195%']
    """
    share = 100 * ladder.rung(-bucket)
    rounded = Fraction(Context(3).divide(share.numerator, share.denominator))
    return f"{typed_text(rounded) if rounded > Fraction(1, 1000) else '≈0'}%"
