"""The Descent page's workbench."""

import json

from playwright.sync_api import expect

from fairdiv.examples import example
from tests.browser import steps
from tests.browser.descents import COTTAGE, at_rest, cottage_link, go_to, targets


def open_tool(visitor, name):
    visitor.page.get_by_role("radio", name=name).click()
    visitor.settle()


def guess(visitor):
    return json.loads(visitor.download("Guess and trace"))


def test_what_if_stays_at_its_step_compares_and_undoes(visitor):
    steps.wait_for_player(visitor.open(cottage_link("what-if")))
    go_to(visitor, 3)
    visitor.click_vertex("Attic").fill("Value to agent 1", "8")
    visitor.sees("The runs first part at step 3")
    visitor.sees("dotted: before")
    expect(visitor.sentence).to_contain_text("Ann is content. Ann's caps fell too")
    visitor.fill("Value to agent 1", "many")
    visitor.sees("is not a number")
    visitor.settle().fill("Envy allowed, ε", "1")
    expect(targets(visitor).first).not_to_have_text("8", use_inner_text=True)
    visitor.settle().fill("Hand out, p", "2")
    visitor.sees("no longer applies")
    steps.wait_for_player(visitor)
    for _ in range(3):
        visitor.press("Undo")
    go_to(visitor, 3)
    expect(visitor.sentence).to_contain_text("Attic (9 > 8)")
    assert steps.current(visitor).valuations == COTTAGE.valuations
    visitor.page.reload()
    steps.wait_for_player(visitor).press("Redo")
    expect(visitor.page.get_by_role("textbox", name="Value to agent 1")).to_have_value("8")
    expect(visitor.sentence).to_contain_text("Ann's caps fell too")


def test_undo_passes_an_edit_made_elsewhere_and_the_switches_outlast_a_visit_there(visitor):
    page = visitor.page
    value = page.get_by_role("textbox", name="Value to agent 1")
    steps.wait_for_player(visitor.open(cottage_link("what-if")))
    visitor.click_vertex("Attic").fill("Value to agent 1", "8")
    visitor.sees("The runs first part")
    page.get_by_label("Quiz").check()
    visitor.go("Build").page.get_by_role("tab", name="Names").click()
    visitor.settle().fill("Title", "Our house")
    steps.wait_for_player(visitor.settle().go("Descent"))
    expect(page.get_by_label("Quiz", exact=True)).to_be_checked()
    for button, shown in (("Undo", "9"), ("Redo", "8")):
        visitor.press(button)
        expect(value).to_have_value(shown)
        assert steps.current(visitor).title == "Our house"


def test_a_guess_that_a_larger_epsilon_mends_is_played(visitor):
    steps.wait_for_player(visitor.open(cottage_link("guess")))
    visitor.choose("Colour", "3")
    visitor.settle().choose("Its owner", "Ann")
    visitor.settle().page.get_by_role("slider", name="Share for colour 1").press("End")
    visitor.sees("add up to 250%")
    assert guess(visitor.settle())["buckets"]["Bo"] == [1, 1, 0]
    open_tool(visitor, "What if")
    visitor.fill("Envy allowed, ε", "40")
    steps.wait_for_player(visitor.settle())
    assert guess(visitor)["buckets"]["Bo"][0] == 0


def test_a_guess_of_ones_own_loses_nothing_and_travels(visitor, tmp_path):
    steps.wait_for_player(visitor.open(cottage_link("guess")))
    visitor.click_vertex("Shed").choose("Colour", "3")
    visitor.settle().page.get_by_role("slider", name="Share for colour 3").press("Home")
    visitor.sees("Within budget: 0%")
    visitor.settle().press("Undo").choose("Its owner", "Ann")
    visitor.sees("Within budget: 200% of 200%")
    visitor.settle().page.get_by_role("slider", name="Share for colour 1").press("End")
    visitor.sees("The shares that “Bo” allows the colours of “Ann” add up to 250%")
    assert guess(visitor.settle())["buckets"]["Bo"] == [1, 1, 0]
    made = guess(visitor.press("Shrink to fit"))
    assert (made["colours"]["Shed"], made["buckets"]["Bo"]) == (0, [1, 2, 1])
    page = tmp_path / "descent.html"
    page.write_bytes(visitor.download("Page with the player"))
    visitor.button("Last step").click()
    ending = visitor.sentence.inner_text()
    visitor.press("Share link")
    address = visitor.page.get_by_role("dialog").locator("code").inner_text()
    visitor.start_afresh()
    assert guess(steps.wait_for_player(visitor.open(address))) == made
    visitor.page.context.set_offline(True)
    visitor.open(page.as_uri()).button("Last step").click()
    expect(visitor.sentence).to_have_text(ending)


def test_driving_the_path_and_the_search(visitor):
    steps.wait_for_player(visitor.open(cottage_link("drive"))).press("Lower Bo")
    expect(visitor.sentence).to_contain_text("Bo fell from 32 to 8")
    at_rest(visitor)
    visitor.press("Lower Bo").sees("Not allowed. Bo is content")
    visitor.page.get_by_text("Where each order ends").click()
    ends = visitor.page.locator(".st-key-workbench tbody td")
    expect(ends).to_have_text(["Ann 8 and Bo 4"] * 2)
    open_tool(visitor, "Path")
    visitor.sees("1 envy-free allocation fits")
    visitor.button("Last step").click()
    star, ring = (dot.bounding_box() for dot in visitor.page.locator(".fd-plot .point").all()[-2:])
    assert ring["x"] < star["x"] < ring["x"] + ring["width"]
    assert ring["y"] < star["y"] < ring["y"] + ring["height"]
    visitor.open(steps.address("descent", example("impossible")))
    open_tool(steps.wait_for_player(visitor), "The search")
    visitor.press("Guess 1").sees("search tried this guess")
    assert not guess(visitor)["succeeded"]


def test_a_damaged_guess_in_a_link_is_replaced(visitor):
    visitor.open(cottage_link(guess="[[0],[9],7]")).sees("The saved guess cannot be used")
    steps.wait_for_player(visitor)
