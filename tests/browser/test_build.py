import pytest
from playwright.sync_api import expect

from fairdiv.examples import example
from fairdiv.model.generators import generate_graph
from tests.browser import steps

MUSEUM = example("museum")


def test_move_rename_erase_undo_and_redo(visitor):
    dots = MUSEUM.replace(shapes=None, description="")  # a region cannot be dragged
    visitor.open(steps.address("build", dots))
    before = visitor.spot("Salon")
    x, y = visitor.spot("Tower")
    visitor.drag((x, y), (x + 40, y - 50))
    visitor.settle().page.mouse.dblclick(*visitor.spot("Dome"))
    visitor.page.get_by_label("New name of the vertex").fill("Cupola")
    visitor.page.keyboard.press("Enter")
    visitor.settle().button("Erase").click()
    visitor.click_vertex("Garden")
    (x1, y1), (x2, y2) = visitor.spot("Library"), visitor.spot("Cloister")
    visitor.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2, delay=30)
    visitor.settle().sees("13 vertices · 18 edges")
    assert visitor.spot("Tower") == pytest.approx((x + 40, y - 50), abs=2)
    assert visitor.spot("Salon") == before
    edited = steps.current(visitor)
    assert edited.valuations["Bo"]["Cupola"] == MUSEUM.valuations["Bo"]["Dome"]
    assert not edited.graph.has_edge("Library", "Cloister")

    visitor.page.mouse.click(*visitor.spot("Salon"))
    visitor.settle().page.keyboard.press("Control+z")
    for _ in range(4):
        visitor.settle().press("Undo")
    assert steps.current(visitor) == dots
    visitor.press("Redo").press("Redo")
    assert "Cupola" in visitor.vertices()


def test_a_refused_edit_is_explained_and_changes_nothing(visitor):
    visitor.open("build").button("Rename").click()
    visitor.click_vertex("Dome")
    visitor.page.get_by_label("New name of the vertex").fill("Salon")
    visitor.page.keyboard.press("Enter")
    visitor.sees("Another vertex is already called “Salon”.")
    visitor.fill("Vertices to hand out, p", 99)
    visitor.sees("p is “99”, but it must be between 0 and the number of vertices, 14.")
    assert steps.current(visitor.settle()) == MUSEUM.replace(description="")


def test_a_bad_cell_is_named_and_loses_nothing_else(visitor):
    visitor.open("build").type_in_table(200, 0, "77").type_in_table(200, 1, "-3")
    visitor.type_in_table(200, 2, "1/3").sees("The value of “Library” to “Ann” is “-3”")
    values = steps.current(visitor).valuations["Ann"]
    kept = MUSEUM.valuations["Ann"]["Library"]
    assert [values["Tower"], values["Library"], 3 * values["Dome"]] == [77, kept, 1]


def test_the_keyboards_way_to_edges_and_agents(visitor):
    visitor.open("build")
    steps.tab(visitor, "Edges")
    visitor.type_in_table(450, 0, "Annexe").sees("15 vertices · 21 edges")
    visitor.type_in_table(450, 1, "").sees("15 vertices · 20 edges")
    steps.tab(visitor, "Agents")
    visitor.fill("Name of a new agent", "Dev")
    visitor.press("Add agent").fill("New name of the agent", "Anna")
    visitor.press("Rename agent").choose("Agent", "Bo")
    instance = steps.current(visitor.press("Remove agent"))
    assert instance.agents == ("Anna", "Cleo", "Dev")
    assert instance.graph.has_edge("Tower", "Annexe")
    assert instance.valuations["Anna"]["Tower"] == MUSEUM.valuations["Ann"]["Tower"]


def test_pasted_cells_are_previewed_and_then_used(visitor):
    visitor.open("build").page.get_by_text("Paste from a spreadsheet").click()
    visitor.fill(
        "Cells copied from a spreadsheet, with their names", "\tTower\tdome\nXi\t1\t2\nYu\t3\t4"
    )
    visitor.press("Read them").sees("2 agents · p = 6")
    assert steps.current(visitor.press("Use this")).valuations["Yu"]["Dome"] == 4


def test_a_question_is_asked_and_a_failed_load_leaves_the_work(visitor):
    steps.upload(visitor.open("build"), ("broken.gml", b"graph [ node [ id 1 ] edge [ source 1"))
    expect(visitor.page.locator(".fd-error:visible")).to_be_visible()
    expect(visitor.button("Use this")).to_have_count(0)
    visitor.press("Cancel").sees("Museum · 14 vertices")
    steps.upload(visitor, ("two.g6", b"D?{\nD~{\n"))
    visitor.sees("The file holds 2 graphs.")
    visitor.choose("Your answer", "10 edges")
    visitor.press("Use this").sees("5 vertices · 10 edges")


def test_a_huge_generated_graph_is_drawn_in_part_and_says_so(visitor):
    steps.tab(visitor.open("build"), "Generate")
    visitor.fill("Number of vertices", 40_000)
    visitor.page.get_by_test_id("stFormSubmitButton").get_by_role("button").click()
    visitor.sees("of 40,000 vertices are shown")
    visitor.go("Solve").sees("the bundles and their surroundings")
    visitor.settle().button("Table of the picture").click()
    visitor.page.get_by_label("Find in the table").fill("Goes to")
    expect(visitor.page.locator(".fd-listing tr", has_text="Goes to")).to_have_count(6)
    visitor.button("Share link").click()
    visitor.sees("too large for a link")


def test_a_drawing_from_blank_has_its_verdict_and_colours_at_every_edit(visitor):
    visitor.open("build").press("Start blank").button("Draw").click()
    box = visitor.stage.locator("canvas").first.bounding_box()
    for x in (200, 400):
        visitor.page.mouse.click(box["x"] + x, box["y"] + 200, delay=30)
        visitor.settle()
    visitor.sees("2 vertices · 0 edges · 2 agents · p = 2")
    visitor.type_in_table(300, 0, "5").type_in_table(500, 1, "5")
    expect(steps.verdict(visitor)).to_contain_text("Yes")
    wanted = steps.expected_colours(steps.current(visitor), {"Ann": ["v1"], "Bo": ["v2"]})
    assert visitor.settle().colours() == wanted
    visitor.type_in_table(500, 0, "9")
    expect(steps.verdict(visitor)).to_contain_text("Proved none")
    assert set(visitor.settle().colours().values()) == {steps.WHITE}

    visitor.page.get_by_text("All", exact=True).click()
    visitor.settle().page.mouse.click(box["x"] + 300, box["y"] + 300, delay=30)
    visitor.sees("3 vertices · 0 edges · 2 agents · p = 2")
    visitor.settle().press("Same for all").press("Every vertex is worth 1")
    expect(steps.verdict(visitor)).to_contain_text("Yes")


def test_a_click_on_a_link_straight_after_typing_keeps_both(visitor):
    visitor.open("build").page.get_by_label("Vertices to hand out, p").fill("4")
    visitor.page.get_by_role("link", name="Solve it").click()
    expect(visitor.page.locator(".fd-heading h1")).to_have_text("Solve")
    expect(visitor.settle().page.locator(".fd-heading")).to_contain_text("p = 4")
    assert visitor.page.url.endswith("/solve")


def test_no_edit_is_lost_however_fast_they_come(visitor):
    visitor.open(steps.address("build", generate_graph("grid", 400)))
    visitor.stage.evaluate(
        """async (root) => {
          for (let k = 0; k < 30; k++) {
            root.stage.emit({ type: "edit", op: "add", name: `new ${k}`, x: k, y: -50 });
            await new Promise((resolve) => setTimeout(resolve, k));
          }
        }"""
    )
    expect(visitor.settle().page.locator(".fd-heading")).to_contain_text("430 vertices")
    expect(visitor.page.locator(".fd-error:visible")).to_have_count(0)


def test_the_agent_who_is_shown_is_the_one_who_is_removed(visitor):
    steps.tab(visitor.open("build"), "Agents")
    chosen = visitor.page.get_by_role("combobox", name="Agent")
    left = ["Ann", "Bo", "Cleo"]
    for _ in range(2):
        left.remove(chosen.input_value())
        visitor.press("Remove agent")
        expect(chosen).to_have_value(left[0])
    assert list(steps.current(visitor).agent_names) == left
