"""The four questions before a step: who falls, to what, what is struck, and who is knocked off."""

from collections.abc import Collection, Sequence

from fairdiv.model.trace import FAILED
from fairdiv.views.descent.course import Course, Leg, is_short
from fairdiv.views.descent.story import rungs
from fairdiv.views.stage.falls import Strip
from fairdiv.views.stage.scene import Quiz

_OPTIONS = 7


def questions(course: Course, leg: Leg, strips: Sequence[Strip]) -> Quiz:
    name = course.names[leg.agent]
    rivals = [i for i in course.agents if i != leg.agent]
    knocked = Quiz(
        "Who was content, and is knocked off their target?",
        *_agents(course, rivals, leg.knocked),
        several=True,
    )
    struck = Quiz(
        "Which of these vertices are struck?", *_vertices(strips), several=True, then=knocked
    )
    landing = Quiz(
        f"To what does {name}'s target fall? {rungs(course)}", *_targets(course, leg), then=struck
    )
    right = [i for i in course.agents if is_short(leg.before, i)]
    if leg.before.lowered is None:
        question = "Who falls first? Name anyone who may."
    elif leg.agent != course.in_turn(leg.before):
        question = "This turn was picked out of order. Name anyone who may fall."
    else:
        question = "Who falls next? The turn goes down the list, and round again."
        right = [leg.agent]
    return Quiz(question, *_agents(course, course.agents, right), then=landing)


def _agents(
    course: Course, among: Sequence[int], right: Collection[int]
) -> tuple[list[str], list[int]]:
    options = sorted(sorted(among, key=lambda i: i not in right)[:_OPTIONS])
    return [course.names[i] for i in options], [k for k, i in enumerate(options) if i in right]


def _targets(course: Course, leg: Leg) -> tuple[list[str], list[int]]:
    """The right rung among its neighbours, at no fixed place."""
    i, level = leg.agent, leg.after.targets[leg.agent]
    # Rungs that are too close to tell apart on the screen make no question.
    stride = max(1, round(0.01 / course.log_q))
    lowest = level - stride * ((level + len(leg.struck)) % 3)
    levels = {level, *(max(FAILED, lowest + stride * k) for k in range(3))}
    levels.add(leg.before.targets[i] - 1)
    texts = list(dict.fromkeys(course.target(i, each) for each in sorted(levels)))
    return texts, [texts.index(course.target(i, level))]


def _vertices(strips: Sequence[Strip]) -> tuple[list[str], list[int]]:
    """Some that go, and the survivors that come nearest to their caps."""
    pins = [(strip, pin) for strip in strips if not strip.folded for pin in strip.pins]
    going = [pair for pair in pins if pair[1].struck_at][: _OPTIONS - 2]
    staying = [pair for pair in pins if not pair[1].struck_at]
    staying.sort(key=lambda pair: -pair[1].x)
    chosen = going + staying[: max(2, 5 - len(going))]
    options = [pair for pair in pins if pair in chosen]
    texts = [f"{pin.name} ({pin.value})" for _, pin in options]
    return texts, [k for k, (_, pin) in enumerate(options) if pin.struck_at]
