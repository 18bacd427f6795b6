"""The descent as a path in the plane of two targets, above the allocations that fit its guess."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from fairdiv.analysis.descent.floor import Fit
from fairdiv.model.phrases import count
from fairdiv.views.descent.axis import ValueAxis, log_target
from fairdiv.views.descent.course import Course
from fairdiv.views.descent.history import heads
from fairdiv.views.stage.charts import chart, figure, label
from fairdiv.views.stage.scene import Chart
from fairdiv.views.stage.summaries import vertex_list

_PATH, _FLOOR = "#7d8794", "#009E73"
_MOST_POINTS = 400
_NEAR = 0.055  # of the chart

Place = tuple[float, float]


def plane_chart(course: Course, pair: tuple[int, int], floor: Sequence[Fit]) -> Chart:
    vectors = [state.targets for state in course.states] + [fit.targets for fit in floor]
    axes = [ValueAxis(log_target(course, i, vector[i]) for vector in vectors) for i in pair]

    def place(vector: Mapping[int, int]) -> Place:
        x, y = (a.place(log_target(course, i, vector[i])) for a, i in zip(axes, pair, strict=True))
        return x, y

    path = [place(state.targets) for state in course.states]
    points = dict(list({place(fit.targets): fit for fit in floor}.items())[:_MOST_POINTS])
    corner = [max(place(fit.targets)[k] for fit in floor) for k in range(2)] if floor else None
    titles = [{"text": f"{label(course.names[i])}'s target", "standoff": 8} for i in pair]
    made = figure(
        xaxis=axes[0].layout() | {"title": titles[0]},
        yaxis=axes[1].layout() | {"title": titles[1]},
        shapes=_below(*corner) if corner else [],
        hovermode="closest",
    )
    moves = {k: (a, b) for k, (a, b) in enumerate(pairwise(path), 1) if a != b}
    traces = [
        _scatter(
            [a, b],
            mode="lines",
            line={"width": 3, "color": course.cast[course.legs[k - 1].agent].colour},
        )
        for k, (a, b) in moves.items()
    ]
    corners = [path[0], *(b for _, b in moves.values())]
    numbers = {"text": _apart(corners, ["start", *map(str, moves)]), "textposition": "bottom right"}
    traces.append(_scatter(corners, mode="markers", marker={"color": _PATH}))
    # An unseen marker holds each number clear of the ring.
    unseen = {"size": 20, "opacity": 0}
    traces.append(
        _scatter(corners, mode="markers+text", marker=unseen, cliponaxis=False, **numbers)
    )
    traces = [trace | {"meta": "ahead"} for trace in traces]
    stars = {"symbol": "star", "size": 14, "color": _FLOOR}
    tips = {"hoverinfo": "text", "text": [_tip(course, pair, fit) for fit in points.values()]}
    traces.append(_scatter(list(points), mode="markers", marker=stars) | tips)
    head = {"symbol": "circle-open", "size": 22, "color": _PATH, "line": {"width": 3}}
    traces.append(heads([path], []) | {"marker": head, "hoverinfo": "skip"})
    description = "The path of two agents' targets, and the envy-free allocations below it."
    return chart(made, description) | {"data": traces}


def floor_text(course: Course, floor: Sequence[Fit] | None) -> str:
    if floor is None:
        return "There are too many bundles to list the allocations that fit this guess."
    if floor:
        return (
            f"★ {count(len(floor), 'envy-free allocation fits', 'envy-free allocations fit')} this "
            "guess. A star is a floor under the targets: in the shaded area one of the two aims "
            "below it, and the path can never go there. For while nobody aims below the "
            "star, no cap strikes its vertices, so everyone can still get their bundle of it. "
            "That is why a right guess cannot fail."
        )
    if course.trace.succeeded:
        return (
            "No exactly envy-free allocation fits this guess, so there is no star to draw. The "
            "path ends all the same, on an allocation whose envy is within ε."
        )
    return "No envy-free allocation fits this guess. Nothing holds the targets up, so it fails."


def _apart(corners: Sequence[Place], texts: Sequence[str]) -> list[str]:
    """The texts of corners that are too close to have one each are joined, at the first.

    >>> _apart([(1, 1), (0.1, 0.1), (0.09, 0.1)], ["1", "6", "8"])
    ['1', '6, 8', '']
    """
    joined: list[list[str]] = [[] for _ in corners]
    first = 0
    for k, text in enumerate(texts):
        if math.dist(corners[first], corners[k]) > _NEAR:
            first = k
        joined[first].append(text)
    return [", ".join(each) if len(each) < 4 else f"{each[0]} to {each[-1]}" for each in joined]


def _scatter(places: Sequence[Place], **style: object) -> dict[str, Any]:
    xs, ys = [x for x, _ in places], [y for _, y in places]
    return {"type": "scatter", "x": xs, "y": ys, "hoverinfo": "skip", **style}


def _below(x: float, y: float) -> list[dict[str, object]]:
    """Everything left of or under a corner."""
    outline = f"M-1,-1 L-1,2 L{x},2 L{x},{y} L2,{y} L2,-1 Z"
    line = {"color": _FLOOR, "width": 1, "dash": "dot"}
    fill = "rgba(0,158,115,0.13)"
    return [{"type": "path", "path": outline, "fillcolor": fill, "line": line, "layer": "below"}]


def _tip(course: Course, pair: tuple[int, int], fit: Fit) -> str:
    return "<br>".join(
        f"{label(course.names[i])}: {label(vertex_list(course.instance, fit.holdings[i]), 60)}"
        f" ({course.worth(i, fit.holdings[i])})"
        for i in pair
    )
