"""python -m benchmarks.app.responsiveness: how soon the pages answer, in Chromium."""

import math
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

from benchmarks.pages import duration, hardware, publish, table
from fairdiv import examples, formats
from fairdiv.model.generators import generate_graph, random_values
from tests.browser import steps
from tests.browser.driver import PAGES, WINDOW, Server, Visitor, chromium, launch, visiting

Times = list[float]
REPEATS, VISITS = 20, 4

# Runs in every page. `when` promises the time of the first frame at which a condition holds.
_WATCH = """
globalThis.when = (holds) => new Promise((resolve) => {
  setTimeout(resolve, 30_000, NaN);
  const look = () => holds() ? resolve(performance.now()) : requestAnimationFrame(look);
  look();
});
globalThis.stage = () => document.querySelector(".fd-stage[data-scene]");
const drawn = () => document.querySelector(".fd-stage[data-step] canvas");
globalThis.opened = when(() => drawn() || globalThis.drawnStep === 0);
globalThis.charted = when(stage);
globalThis.idle = () => document.querySelector("[data-test-script-state=notRunning]");
globalThis.answered = () => idle() && document.querySelector(".fd-verdict") &&
  stage()?.dataset.scene === stage()?.parentNode.parentNode.channel.data.id;
for (const name of ["pointerup", "keydown"])
  addEventListener(name, (event) => { globalThis.pressed = event.timeStamp; }, true);
"""
# Reading a pixel makes the canvas finish its drawing, and offsetHeight the page its layout.
_KEYS = """async (keys) => {
  const times = [], canvas = stage().querySelector("canvas").getContext("2d");
  for (const key of keys) {
    await new Promise((resolve) => setTimeout(resolve, 60));
    const before = stage().dataset.step, start = performance.now();
    stage().dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    canvas.getImageData(0, 0, 1, 1);
    document.body.offsetHeight;
    times.push(stage().dataset.step === before ? NaN : (performance.now() - start) / 1000);
  }
  return times;
}"""
_NEW_SCENE = "((old) => () => stage().dataset.scene !== old)(stage().dataset.scene)"
_NEW_ANSWER = """((ran) => () => (ran ||= !idle()) && answered())(false)"""


def delay(visitor: Visitor, act: Callable[[], object], condition: str) -> float:
    """Seconds from the key or the release of the mouse button in `act` until `condition` holds."""
    visitor.page.evaluate(f"() => {{ globalThis.done = when({condition}); }}")
    act()
    return float(visitor.page.evaluate("async () => ((await done) - pressed) / 1000"))


def load_grid(visitor: Visitor, size: int) -> None:
    values = random_values(["Ann", "Bo", "Cleo", "Dev"], size, "correlated", 1)
    instance = generate_graph("grid", size).replace(valuations=values, p=12, mandatory=True)
    steps.upload(visitor.open("build"), ("grid.json", formats.instance_text(instance).encode()))
    visitor.press("Use this")


def player_steps(visitor: Visitor, size: int, jumps: bool = False) -> Times:
    load_grid(visitor, size)
    steps.wait_for_player(visitor.go("Descent"))
    last = int(visitor.page.get_by_role("slider", name="Step").get_attribute("max"))
    there, back = ["ArrowRight"] * min(last, 40), ["ArrowLeft"] * min(last, 40)
    keys = ["End", "Home"] * REPEATS if jumps else there + back + there
    return list(visitor.page.evaluate(_KEYS, keys))


def edits(visitor: Visitor) -> Times:
    load_grid(visitor, 50)
    times = []
    for x, y in [visitor.spot(name) for name in list(visitor.vertices())[:REPEATS]]:
        times.append(delay(visitor, partial(visitor.drag, (x, y), (x + 15, y + 15)), _NEW_SCENE))
        visitor.settle().press("Undo")
    return times


def verdicts(visitor: Visitor) -> Times:
    """Each p is new to the server, so no answer is remembered."""
    load_grid(visitor, 50)
    more = visitor.page.get_by_test_id("stNumberInputStepUp").first
    times = []
    for p in range(13, 13 + REPEATS // 2):
        heading = f"document.querySelector('.fd-heading').textContent.includes('p = {p} ')"
        times.append(delay(visitor, more.click, f"() => {heading} && answered()"))
        visitor.settle()
    return times


def attempts(visitor: Visitor, size: int) -> Times:
    load_grid(visitor, size)
    visitor.go("Solve").page.get_by_role("radio", name="Try it yourself").click()
    visitor.sees("Your turn.")
    drawn = visitor.settle().vertices()
    spots = [(v["x"], v["y"]) for name, v in drawn.items() if name.isdigit()]  # not the agents
    times = []
    for spot in spots[:REPEATS]:
        times.append(delay(visitor, partial(visitor.page.mouse.click, *spot, delay=30), _NEW_SCENE))
        visitor.settle()
    return times


def solves(visitor: Visitor) -> Times:
    """Each has a seed of its own, so that no answer is remembered."""
    times, seed = [], visitor.page.get_by_role("spinbutton", name="Seed")
    for name, solver in product(examples.NAMES, ["epas", "auto"]):
        visitor.open(steps.address("solve", examples.example(name), solver=solver, seed=100))
        visitor.page.wait_for_function("answered()")
        visitor.page.wait_for_timeout(300)
        seed.fill("101")
        times.append(delay(visitor, partial(seed.press, "Enter"), _NEW_ANSWER))
    return times


def openings(
    playwright: Playwright, url: str, addresses: list[str], *moments: str
) -> tuple[list[Times], list[Times]]:
    """The times until each of _WATCH's `moments`, on first visits and on later ones.

    Each address has a new browser profile on disk, and each visit a new tab.
    """
    visits: list[list[Times]] = [[[] for _ in moments] for _ in range(2)]
    for address in addresses:
        with (
            tempfile.TemporaryDirectory() as profile,
            playwright.chromium.launch_persistent_context(
                profile, viewport=WINDOW, **chromium()
            ) as context,
        ):
            context.add_init_script(_WATCH)
            for visit in range(VISITS):
                page = context.new_page()
                page.wait_for_timeout(1000)  # until the browser itself is still
                page.goto(f"{url}/{address}")
                for times, moment in zip(visits[visit > 0], moments, strict=True):
                    times.append(page.evaluate(moment) / 1000)
                page.wait_for_timeout(500)
                page.close()
    return visits[0], visits[1]


def plain_steps(visitor: Visitor, size: int) -> Times:
    visitor.page.goto(f"{visitor.url}/?size={size}")
    visitor.page.evaluate("opened")
    times = []
    for step in range(1, REPEATS + 1):
        visitor.page.wait_for_timeout(300)
        times.append(delay(visitor, visitor.button("Forward").click, f"() => drawnStep === {step}"))
    return times


def rows(playwright: Playwright, browser: Browser) -> Iterator[tuple[str, float, Times, Times]]:
    def measure(url: str, how: Callable[..., Times], *arguments: int) -> Times:
        with visiting(browser, url) as visitor:
            visitor.page.add_init_script(_WATCH)
            return how(visitor, *arguments)

    script = Path(__file__).with_name("plain.py")
    streamlit = [sys.executable, "-m", "streamlit", "run", script, "--server.headless=true"]
    with Server([*streamlit, "--server.port"]) as plain:
        small, large = (measure(plain.url, plain_steps, size) for size in (50, 1000))
        plain_visits = openings(playwright, plain.url, ["?size=50"] * 3, "opened")
    with Server() as server:
        url = server.url
        with visiting(browser, url) as visitor:
            list(visitor.tour())  # warms the server
        for size, target, baseline in ((50, 0.016, small), (1000, 0.05, large)):
            times = [time for _ in range(VISITS) for time in measure(url, player_steps, size)]
            yield f"A step of the player, {size:,} vertices", target, times, baseline
        jumps = measure(url, partial(player_steps, jumps=True), 50)
        yield "A jump of the player, 50 vertices", 0.016, jumps, small
        yield "An edit on the canvas, 50 vertices", 0.3, measure(url, edits), small
        yield "A change of p until its verdict, 50 vertices", 1, measure(url, verdicts), small
        yield "A click on the canvas, 50 vertices", 0.3, measure(url, attempts, 50), small
        yield "A click on the canvas, 2,500 vertices", 0.3, measure(url, attempts, 2500), []
        yield "An option on Solve until its picture", 1, measure(url, solves), []
        visits = openings(playwright, url, PAGES, "opened", "charted")
    for which, target, (pictures, charts), (baseline,) in zip(
        ("A first", "A later"), (2, 1), visits, plain_visits, strict=True
    ):
        yield f"{which} visit until the picture", target, pictures, baseline
        yield f"{which} visit until the charts too", target, charts, []


def main() -> None:
    lines = []
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for what, target, times, baseline in rows(playwright, browser):
            assert all(map(math.isfinite, times + baseline)), f"{what}: the page never answered"
            slow = sorted(times)[math.ceil(0.95 * len(times)) - 1]
            figures = map(duration, [target, statistics.median(times), slow])
            plain = duration(statistics.median(baseline)) if baseline else ""
            lines.append([what, *figures, str(len(times)), plain])
            print(*lines[-1], sep="  |  ", flush=True)
        setting = f"{hardware()} Chromium {browser.version}, headless, with no graphics card."
    header = ["What", "Target", "Median", "95th percentile", "Samples", "Baseline's median"]
    publish("app-benchmarks.md", "responsiveness", f"{setting}\n\n{table(header, lines)}")


if __name__ == "__main__":
    main()
