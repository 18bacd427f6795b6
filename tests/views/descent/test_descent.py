"""The player's frames, against the trace that they tell."""

import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

from fairdiv import Instance, solve
from fairdiv.analysis.descent import descend
from fairdiv.analysis.descent.run import run_guess
from fairdiv.epas.profile import Profile
from fairdiv.examples import example
from fairdiv.formats.native import link
from fairdiv.model.clock import Clock
from fairdiv.model.generators import generate_graph, random_values
from fairdiv.views.descent.comparison import parting
from fairdiv.views.descent.course import Course
from fairdiv.views.descent.former import former_steps
from fairdiv.views.descent.frames import EXACT_IN_BROWSER, descent_scene
from fairdiv.views.descent.guess import guess_table
from fairdiv.views.descent.origin import Told, origin_text
from fairdiv.views.export.report import descent_html, report_html
from fairdiv.views.lessons.descent import DOUBLING, cottage, paper_scene
from tests.support import random_instance

INSTANCES = [
    *map(example, ["museum", "impossible", "huge", "types"]),
    *map(random_instance, range(40)),
]
# Links that the release of link version 1 wrote, and the targets at each step of its player.
VERSION_1 = json.loads(Path(__file__).with_name("version-1-steps.json").read_text("utf-8"))
COTTAGE_GUESS = {
    "colours": dict(zip(cottage().vertices, (2, 1, 0, 1, 0, 2), strict=True)),
    "owners": ["Ann", "Ann", "Bo"],
    "buckets": {"Ann": [0, 0, 0], "Bo": [1, 1, 0]},
}


def ineligible(instance, trace, targets):
    """From the paper: another agent's level for the vertex exceeds the target less the bucket."""

    def above(value, level):
        return value > 0 if level < 0 else value > trace.q**level

    return {
        v
        for v, colour in enumerate(trace.colours if trace.owners else ())
        for i, target in targets.items()
        if i != trace.owners[colour]
        and above(instance.worth(i, [v]) * trace.scales[i], target - trace.buckets[i][colour])
    }


def number(text):
    return Fraction(text.replace(",", ""))


def answers(quiz):
    return [[quiz.options[k] for k in quiz.right], *(answers(quiz.then) if quiz.then else ())]


@pytest.mark.parametrize("instance", INSTANCES)
def test_each_frame_tells_one_whole_fall(instance):
    descent = descend(instance, 0.3)
    scene, trace = descent_scene(descent), descent.trace
    assert json.loads(scene.shown.json)["frames"]
    if trace is None:
        assert len(scene.frames) == 1
        return
    assert len(guess_table(instance, trace).rows) == instance.p
    first, *falls, last = scene.frames
    marks, standings, targets = dict(first.marks), dict(first.standings), dict(trace.start)
    for frame, step in zip(falls, trace.steps, strict=True):
        assert frame.fall.stops[-1].at == targets[step.agent] - step.to
        before, was = ineligible(instance, trace, targets), dict(standings)
        targets[step.agent] = step.to
        marks |= frame.marks
        standings |= frame.standings
        struck = ineligible(instance, trace, targets)
        assert {v for v, mark in marks.items() if mark.crossed} == struck
        assert {v for v, mark in marks.items() if mark.glow} == struck - before
        pins = [(strip, pin) for strip in frame.fall.strips for pin in strip.pins]
        assert sum(bool(pin.struck_at) for _, pin in pins) == len(struck - before)
        for strip, pin in pins:
            if "≈" not in pin.value + strip.caps[1]:  # what a reader would work out
                assert bool(pin.struck_at) == (number(pin.value) > number(strip.caps[1]))
        knocked = [i for i in was if was[i].state == "content" != standings[i].state]
        who, to, _, off = answers(frame.quiz)
        assert instance.agent_names[step.agent] in who and to == [standings[step.agent].target]
        assert off == [instance.agent_names[i] for i in knocked]
        assert ("a knock-on" in frame.heading) == bool(knocked and step.to != -2)
    if descent.succeeded:
        owners = {v: i for i, bundle in enumerate(descent.bundles) for v in bundle}
        for final in (marks, last.marks):
            assert {v: mark.owner for v, mark in final.items() if mark.owner is not None} == owners
        assert "struck" not in last.key
    else:  # the end goes back to before the last fall, and names the cause
        assert {v for v, mark in (marks | last.marks).items() if mark.crossed} == before
        assert last.sentence.startswith(instance.agent_names[trace.steps[-1].agent])


@pytest.mark.parametrize("old", VERSION_1, ids=lambda old: str(old["size"]))
def test_a_step_of_a_version_1_link_is_the_same_moment(old):
    values = random_values(
        ["Ann", "Bo", "Cleo"][: old["agents"]], old["size"], old["kind"], old["seed"]
    )
    instance = generate_graph("grid", old["size"]).replace(valuations=values, p=old["p"])
    if old["link"]:
        assert link.decode(old["link"]).instance == instance
    course = Course(instance, solve(instance, "epas", old["epsilon"], seed=old["seed"]).trace)
    *places, end = former_steps(course)
    assert end == (len(course.states), 0)
    for (frame, offset), expected in zip(places, old["targets"], strict=True):
        targets = dict(course.states[frame].targets)
        if offset and course.trace.start[0] > EXACT_IN_BROWSER:
            targets = course.legs[frame].through[offset - 1].targets
        elif offset:
            targets[course.legs[frame].agent] -= offset
        assert list(targets.values()) == expected


def test_the_lesson_can_be_done_on_paper():
    steps = [frame for frame in paper_scene(cottage()).frames if frame.fall]
    assert [answers(frame.quiz)[1:] for frame in steps] == [
        [["16"], [], []],
        [["8"], ["Den (5)", "Study (9)"], ["Ann"]],
        [["8"], ["Attic (9)"], ["Bo"]],
        [["4"], [], []],
    ]


@pytest.mark.parametrize("unit", ["1", "1/7", "1.0001", "1000.01"])
def test_a_value_is_above_a_rung_just_when_it_is_above_the_rungs_text(unit):
    values = [Fraction(unit) * k for k in range(1, 13)]
    instance = Instance(nx.path_graph(12), {"Ann": values, "Bo": values[::-1]}, p=3)
    course = Course(instance, descend(instance, "0.1").trace)
    levels = {course.level(0, v) - below for v in range(12) for below in (0, 1)}
    for level in levels:
        rung, text = course.trace.q**level / course.trace.scales[0], course.rung(0, level)
        if "≈" not in text:
            assert [x > number(text) for x in values] == [x > rung for x in values]
    assert any("≈" not in course.rung(0, level) for level in levels)


@pytest.mark.parametrize(("order", "right"), [([0, 1], ["B"]), ([0, 2], ["B", "C"])])
def test_the_quiz_takes_anyone_who_may_fall_if_the_turn_was_out_of_order(order, right):
    values = {"A": [2, 1, 1, 2], "B": [1, 2, 1, 1], "C": [1, 1, 2, 1]}
    instance = Instance(nx.path_graph(4), values, p=3)
    guess = Profile((0, 1, 2, 0), (0, 1, 2), dict.fromkeys(range(3), (0, 0, 0)))
    scene = descent_scene(run_guess(instance, Fraction(1), guess, Clock(), order))
    assert answers(scene.frames[2].quiz)[0] == right


def test_two_runs_part_where_a_change_first_matters():
    def course(attic):
        values = cottage().valuations
        values["Ann"]["Attic"] = attic
        instance = cottage().replace(valuations=values)
        return Course(instance, descend(instance, DOUBLING, guess=COTTAGE_GUESS).trace)

    assert "never part" in parting(course(10), course(9))
    told = parting(course(8), course(9))
    assert told == (
        "The runs first part at step 3: Ann's caps no longer strike Attic. "
        "It ends with Bo at 8 (was 4)."
    )


def test_runs_that_fall_alike_may_still_hand_out_different_vertices():
    def course(values):
        instance = Instance(nx.path_graph("ab"), {"Ann": values}, p=1)
        guess = {"colours": {"a": 0, "b": 0}, "owners": ["Ann"], "buckets": {"Ann": [0]}}
        return Course(instance, descend(instance, DOUBLING, guess=guess).trace)

    told = parting(course([3, 4]), course([4, 3]))
    assert told == "The runs part only at the end: Ann gets b, not a."


def test_a_none_for_another_notion_is_not_explained_by_epsilon():
    told = origin_text(descend(cottage()), Told(None, "on Solve", "prop"))
    assert "nothing is proportional" in told and "another question" in told


def test_the_report_ends_on_its_result_or_says_why_not():
    page = report_html(solve(example("corridor"), "exact"))
    assert page.count('class="fd-scene"') == 2 and "the allocation above, where it ends" in page
    near = report_html(solve(example("almost"), epsilon="0.02"))
    assert "where it ends. That has some envy" in near and "not 0.02." in near
    envious = report_html(solve(example("impossible"), fairness="ef1"))
    assert "No guess ends on the allocation above, which stands but has some envy" in envious


def test_names_stay_text_in_the_page_and_the_notebook():
    values = dict(zip(["<img src=x>", "</script>"], cottage().valuations.values(), strict=True))
    descent = descend(cottage().replace(valuations=values))
    page, cell = descent_html(descent), descent._repr_html_()
    assert "<img src=x>" not in page + cell and page.count("\\u003c/script>") > 1
    assert cell.count("<iframe") == 1 and "<script" not in cell and "Every target is" in cell
