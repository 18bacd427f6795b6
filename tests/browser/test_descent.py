"""The player of a descent. test_descent_tools.py has the workbench."""

import json
from fractions import Fraction
from pathlib import Path

from playwright.sync_api import expect

import fairdiv
from benchmarks.descent.liveliness import ordinary
from fairdiv.examples import example
from fairdiv.model.generators import generate_graph, random_values
from tests.browser import steps
from tests.browser.descents import COTTAGE, at_rest, caps_on_show, cottage_link, go_to, targets

OLD = json.loads((Path(__file__).parents[1] / "views/descent/version-1-steps.json").read_text())[0]


def test_the_next_fall_is_on_the_screen_and_then_happens(visitor):
    steps.wait_for_player(visitor.open(cottage_link()))
    page, caps = visitor.page, caps_on_show(visitor)
    expect(page.locator(".fd-ahead .js-line").first).to_be_visible()  # the chart is not empty
    go_to(visitor, 1)
    expect(targets(visitor)).to_have_text(["16", "32"], use_inner_text=True)
    for text in ("Next: BBo", "will fall to 8", "Shed and Hall, worth 7, and needs more than 8"):
        expect(caps).to_contain_text(text)
    expect(caps.locator(".fd-doomed .fd-label")).to_have_text(["Den (5)", "Study (9)"])
    expect(caps.locator(".fd-cap-text")).to_have_text(["16 → 4", "16 → 4"])
    written = "root => [...root.stage.view.marks.values()].map((mark) => mark.text)"
    assert visitor.stage.evaluate(written) == list(map(str, COTTAGE.valuations["Bo"].values()))
    page.evaluate("""() => new MutationObserver(() => {
      const struck = document.querySelectorAll("[aria-busy=true] .fd-struck").length;
      globalThis.mostStruck = Math.max(globalThis.mostStruck ?? 0, struck);
    }).observe(document.querySelector(".fd-caps"), { subtree: true, attributes: true })""")
    visitor.button("Forward").click()
    expect(visitor.sentence).to_contain_text("a knock-on: Bo fell from 32 to 8.")
    at_rest(visitor)
    assert page.evaluate("mostStruck") == 2
    expect(caps).to_contain_text("Next: AAnn, the only one who is short")
    page.get_by_label("Paper's notation").check()
    expect(targets(visitor)).to_have_text(["16 · 4", "8 · 3"], use_inner_text=True)
    go_to(visitor, 1)
    page.get_by_label("Single decrements").check()
    visitor.button("Forward").click()
    expect(visitor.sentence).to_contain_text("Bo fell from 32 to 16.")
    expect(caps.locator(".fd-struck .fd-label")).to_have_text(["Study (9 · 4)"])
    page.get_by_label("Single decrements").uncheck()
    page.get_by_label("Speed").select_option("8")
    visitor.button("Play").click()
    expect(visitor.sentence).to_contain_text("Every target is reached.")
    expect(page.locator(".fd-legend")).not_to_contain_text("struck")
    visitor.button("Table of the picture").click()
    expect(page.locator(".fd-listing tbody tr")).to_have_count(6)
    assert visitor.download("PNG of the picture").startswith(b"\x89PNG")


def test_every_colour_has_a_strip_and_a_fall_looks_the_same_however_it_is_reached(visitor):
    values = random_values(["Ann", "Bo", "Cleo", "Dev"], 30, "correlated", 1)
    instance = generate_graph("grid", 30).replace(valuations=values, p=12, mandatory=True)
    page = steps.wait_for_player(visitor.open(steps.address("descent", instance))).page
    caps = caps_on_show(visitor)
    lanes = caps.locator(".fd-lane:visible")
    expect(lanes).to_have_count(7)
    caps.get_by_role("button", name="2 more colours").click()
    expect(lanes).to_have_count(9)  # three rivals, with three colours each
    go_to(visitor, 3)  # a jump, to a fall that was not made ready
    expect(lanes).to_have_count(9)
    built = caps.evaluate("panel => panel.innerHTML")
    visitor.button("Forward").click()
    at_rest(visitor)
    expect(page.locator(".fd-fall[aria-hidden] .fd-next").first).to_contain_text("Next")
    expect(page.locator(".fd-next:visible")).to_have_count(1)
    visitor.button("Back").click()
    assert caps.evaluate("panel => panel.innerHTML") == built
    caps.get_by_role("button", name="Fewer colours").click()
    expect(lanes).to_have_count(7)


def test_the_lesson_presents_and_its_quiz_asks_four_things(visitor):
    steps.wait_for_player(visitor.open("lessons?lesson=descent"))
    page, sentence = visitor.page, visitor.sentence
    go_to(visitor, 4)
    page.get_by_label("Quiz").check()
    visitor.button("Present").click()
    page.wait_for_function("document.fullscreenElement?.matches('.fd-presenting')")
    expect(targets(visitor).first).to_be_in_viewport()
    visitor.sees("Press › for its questions")
    page.keyboard.press("PageDown")
    expect(page.locator(".fd-caps")).not_to_contain_text("Next")
    for answer in ("Bo", "16"):
        expect(page.locator(".fd-caps")).not_to_contain_text("will fall to")
        sentence.get_by_role("button", name=answer, exact=True).click()
    expect(sentence).to_contain_text("Not 16. Answer: 8.")
    expect(page.locator(".fd-doomed, .fd-sweep, .fd-goal")).to_have_count(0)
    for answer in ("Den (5)", "Study (9)", "Check", "Ann", "Check"):
        expect(page.locator(".fd-caps")).not_to_contain_text("stay content")
        sentence.get_by_role("button", name=answer, exact=True).click()
    expect(sentence).to_contain_text("Right: Ann.Just now, a knock-on")
    expect(page.locator(".fd-score")).to_have_text("Score: 3 of 4")
    page.keyboard.press("Escape")
    expect(page.locator(".fd-presenting")).to_have_count(0)


def test_it_ends_on_what_solve_showed_or_says_why_not(visitor):
    instance = ordinary(1)
    visitor.open(steps.address("solve", instance)).sees("Yes")
    shown = visitor.colours()
    steps.wait_for_player(visitor.go("Descent")).sees("the allocation on Solve, where it ends")
    visitor.button("Last step").click()
    assert visitor.colours() == shown
    visitor.press("A guess that fails").sees("chosen because it fails")
    visitor.button("Last step").click()
    expect(visitor.sentence).to_contain_text("No allocation from this guess")
    visitor.open(steps.address("descent", example("impossible"), fairness="ef1"))
    visitor.sees("No guess ends on the allocation on Solve, which stands")
    visitor.open(steps.address("descent", example("impossible"))).sees("Proved none")
    steps.wait_for_player(visitor).button("Last step").click()
    expect(visitor.sentence).not_to_contain_text("exactly envy-free")


def test_a_version_1_link_opens_at_the_same_moment(visitor):
    visitor.open(f"descent#w={OLD['link']}&step=4.1")
    steps.wait_for_player(visitor).page.get_by_label("Paper's notation").check()
    before, after = OLD["targets"][4:6]
    levels = [f" · {level - (level > lower)}" for level, lower in zip(before, after, strict=True)]
    expect(targets(visitor).locator(".fd-paper")).to_have_text(levels)
    assert visitor.stage.get_attribute("data-step").startswith("s")


def test_a_notebook_shows_the_player(visitor):
    descent = fairdiv.descend(COTTAGE, Fraction(1, 2))
    visitor.page.set_content(descent._repr_html_())
    cell = visitor.page.frame_locator("iframe")
    cell.get_by_role("button", name="Last step").click()
    expect(cell.locator(".fd-say")).to_contain_text("Every target is reached.")
