"""What the tests of the Descent page share."""

from playwright.sync_api import expect

from fairdiv.formats.native import link
from fairdiv.model.request import Request
from fairdiv.views.lessons.descent import DOUBLING, cottage

COTTAGE = cottage()
GUESS = "[[2,1,0,1,0,2],[0,0,1],[[0,[0,0,0]],[1,[1,1,0]]]]"


def cottage_link(tool="", guess=GUESS):
    """The lesson's descent: Ann to 16, Bo to 8, Ann to 8 and Bo to 4."""
    request = Request(epsilon=DOUBLING, time_limit=20)
    view = {
        "descent-for": link.fingerprint(COTTAGE, request),
        "descent-wish": "own",
        "descent-guess": guess,
        "workbench-tool": tool,
    }
    return f"descent#w={link.encode(link.Work(COTTAGE, request, view))}"


def targets(visitor):
    return visitor.page.locator(".fd-targets tbody td:nth-of-type(1)")


def caps_on_show(visitor):
    return visitor.page.locator(".fd-fall:not([aria-hidden])")


def go_to(visitor, step):
    visitor.page.get_by_role("slider", name="Step").fill(str(step))


def at_rest(visitor):
    expect(visitor.page.locator(".fd-caps")).to_have_attribute("aria-busy", "false")
