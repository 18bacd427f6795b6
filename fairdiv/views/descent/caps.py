"""The falling agent's axis of values: a strip for each rival colour, with its vertices and cap."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fairdiv.model.numbers import Number, short_text
from fairdiv.model.phrases import count
from fairdiv.views.descent.course import Course, Leg, level_text, log10, share_text
from fairdiv.views.stage.falls import Pin, Strip

_OPEN_STRIPS, _MOST_STRIPS = 7, 24  # in view at first, and on request
_MOST_PINS = 24  # on one strip


@dataclass(frozen=True)
class Caps:
    log_axis: float
    log_span: float | None
    ticks: list[tuple[float, str]]
    strips: list[Strip]
    note: str


def caps_of(
    course: Course, leg: Leg, eligible: Sequence[set[int]], struck_at: Mapping[int, int]
) -> Caps:
    """`eligible` holds each colour's vertices before the fall; `struck_at` is as on a pin."""
    i, trace, row = leg.agent, course.trace, course.instance.rows[leg.agent]
    held, held_after = (
        {v for bundle in moment.best.values() for v in bundle or ()}
        for moment in (leg.before, leg.after)
    )
    rivals = [c for c, owner in enumerate(trace.owners) if owner != i]
    urgency = {trace.colours[v]: 1 for v in leg.struck}
    urgency |= {trace.colours[v]: 2 for v in leg.struck if v in held}
    shown = sorted(rivals, key=lambda c: -urgency.get(c, 0))[:_MOST_STRIPS]
    pinned = {
        c: sorted(eligible[c], key=lambda v: (v not in held, -row.get(v, 0), v))
        for c in sorted(shown, key=lambda c: (trace.owners[c], c))
    }
    pinned = {c: _spread(vertices, struck_at) for c, vertices in pinned.items()}
    ruler = _Ruler([row.get(v, 0) for each in pinned.values() for v in each])

    def pin(v: int) -> Pin:
        x, name = ruler.place(row.get(v, 0)), course.vertex(v)
        worth, level = course.worth(i, [v]), level_text(course.level(i, v))
        return Pin(x, name, worth, level, v in held, struck_at.get(v), v in held_after)

    def strip(c: int) -> Strip:
        bucket, old, new = trace.buckets[i][c], leg.before.targets[i], leg.after.targets[i]
        return Strip(
            trace.owners[c],
            course.badge(c),
            share_text(course.ladder, bucket),
            str(bucket),
            course.log_value(i, old - bucket),
            (course.cap(i, c, old), course.cap(i, c, new)),
            [pin(v) for v in pinned[c]],
            folded=c in shown[_OPEN_STRIPS:],
        )

    name = course.names[i]
    note = f"Others' vertices, by worth to {name}. A cap strikes what it passes."
    unseen = len(leg.struck) - sum(v in struck_at for each in pinned.values() for v in each)
    left_out = [count(len(rivals) - len(shown), "colour")] if len(rivals) > len(shown) else []
    left_out += [f"{unseen:,} of the vertices that go"] if unseen else []
    if left_out:
        note += f" Not shown: {' and '.join(left_out)}."
    if not rivals:
        note = "Nobody else has a colour, so there is nothing to cap."
    return Caps(log10(ruler.end), ruler.span, ruler.ticks(), [strip(c) for c in pinned], note)


class _Ruler:
    """From 0 to a little past the greatest value; by logarithm if most would sit on the 0."""

    def __init__(self, values: Sequence[Number]) -> None:
        positive = sorted(filter(None, values)) or [1]
        self.end = positive[-1] * Fraction(112, 100)
        self.span: float | None = None
        if positive[(len(positive) - 1) // 2] * 200 < positive[-1]:
            self.end = Fraction(positive[-1] * 3)
            self.span = 1.1 * log10(self.end / positive[0])

    def place(self, value: Number) -> float:
        part = value / self.end
        return round(1 + log10(part) / self.span if self.span and value else float(part), 4)

    def ticks(self) -> list[tuple[float, str]]:
        """Three to five round numbers."""
        top = math.floor(log10(self.end))
        if self.span:
            powers = range(top, math.ceil(top + 1 - self.span), -math.ceil(self.span / 5))
            values = [Fraction(10) ** power for power in powers]
        else:
            unit = Fraction(10) ** (top - 1)
            step = next(unit * k for k in (2, 5, 10, 20, 50) if self.end < 5 * unit * k)
            values = [step * k for k in range(int(self.end / step) + 1)]
        return [(self.place(x), short_text(x)) for x in values]


def _spread(vertices: list[int], struck_at: Mapping[int, int]) -> list[int]:
    """The first of those that are struck, and of those that stay; room is shared between them."""
    going = [v for v in vertices if v in struck_at]
    staying = [v for v in vertices if v not in struck_at]
    room = max(_MOST_PINS // 2, _MOST_PINS - len(staying))
    return going[:room] + staying[: _MOST_PINS - len(going[:room])]
