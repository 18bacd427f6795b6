// The falling agent's caps: a strip for each rival colour, its vertices as dots along that agent's
// values, and a line that slides down with the target and strikes the dots that it passes.
import { button, chip, element, svg } from "./dom.js";
import { shorten } from "./paint.js";
import { paper } from "./targets.js";

// How much of the coming fall is shown. Each answer of the quiz uncovers one more.
export const [NOTHING, WHO, HOW_FAR, STRUCK, EVERYTHING] = [0, 1, 2, 3, 4];
const ASK = "Quiz: the next fall is hidden. Press › for its questions, and answer them below.";
const DOTS = "73%"; // down a strip; the labels stand above
const ruler = document.createElement("canvas").getContext("2d");
const percent = (x) => `${(100 * x).toFixed(2)}%`;

// One fall's panel. `shown` is how much of it, and `formal` adds the paper's notation to the labels.
export class Strips {
  root = element("div", { class: "fd-fall" });
  strips = [];

  constructor(people, fall, shown, formal) {
    Object.assign(this, { people, fall, shown, formal });
    if (fall) this.#build(fall, shown);
    else if (shown === NOTHING) this.root.append(element("p", { class: "fd-next" }, ASK));
  }

  // `now` is the fall's progress.
  show(now) {
    if (!this.fall || now.offset === this.now?.offset) return;
    if (now.begun !== this.now?.begun || now.done !== this.now?.done) this.#announce(this.fall, now, this.shown);
    this.now = now;
    for (const strip of this.strips) this.#move(strip, now, this.shown);
  }

  // The width and font of a strip, which asks the browser for a layout.
  measure() {
    const track = this.strips.find(({ data }) => !data.folded)?.track;
    if (!track?.clientWidth) return null;
    const { fontSize, fontFamily } = getComputedStyle(track);
    return { width: track.clientWidth, font: `${fontSize} ${fontFamily}` };
  }

  // As many labels as fit in `room`, those that matter most first, moved apart where they would collide.
  label(room) {
    if (!room) return;
    ruler.font = room.font;
    for (const { pins } of this.strips) {
      const labels = [];
      let left = room.width;
      for (const pin of pins.toSorted((a, b) => urgency(b) - urgency(a))) {
        pin.label?.remove();
        const text = `${shorten(pin.name, 16)} (${pin.value}${this.formal ? ` · ${pin.level}` : ""})`;
        const width = 1.08 * ruler.measureText(text).width + 6;
        // The last of the room is kept free, or labels would stand far from their dots.
        if (width > left - (urgency(pin) < 2 ? room.width / 6 : 0)) continue;
        left -= width;
        labels.push({ pin, text, width, at: pin.x * room.width });
      }
      for (const { pin, text, at } of spread(labels, room.width)) {
        const x = percent(at / room.width);
        const leader = svg("line", { x1: x, y1: "44%", x2: percent(pin.x), y2: "60%" });
        pin.label = svg("g", { class: "fd-label" }, leader, svg("text", { x, y: "36%" }, text));
        pin.group.append(pin.label);
      }
    }
  }

  #build(fall, shown) {
    this.strips = fall.strips.map((strip) => this.#strip(strip, fall, shown));
    this.title = element("p", { class: "fd-next" });
    this.stakes = element("p", { class: "fd-stakes" });
    const ticks = fall.ticks.map(([x, text]) => element("span", { style: `left:${percent(x)}` }, text));
    const small = (...parts) => element("div", { class: "fd-small-print" }, ...parts);
    const [all, folded] = [fall.strips.length, fall.strips.filter((strip) => strip.folded).length];
    const grid = element(
      "div",
      { class: "fd-strips", style: `--all:${Math.max(1, all)};--open:${Math.max(1, all - folded)}` },
      small("Share of target", paper(" · Λ")),
      small(fall.note),
      small("= cap"),
      ...this.strips.flatMap((strip) => strip.cells),
      folded ? unfolder(folded) : null,
      all ? element("div", { class: "fd-axis" }, ...ticks) : null,
    );
    this.root.append(this.title, grid, this.stakes);
  }

  #announce(fall, now, shown) {
    const person = this.people[fall.agent];
    const [from, to] = fall.targets;
    const lead = (...parts) => element("b", {}, ...parts);
    const words = now.begun
      ? [lead(chip(person), `${person.name} ${now.done ? "fell" : "is falling"}`), ` from ${from} to ${to}.`]
      : [lead("Next: ", chip(person), person.name), `, ${fall.turn}. `, shown >= HOW_FAR ? fall.plan : ""];
    this.title.replaceChildren(...words);
    const outlook = { [NOTHING]: ASK, [STRUCK]: fall.remains, [EVERYTHING]: now.begun ? "" : fall.stakes };
    this.stakes.textContent = outlook[shown] ?? "";
  }

  #strip(data, fall, shown) {
    const owner = this.people[data.owner];
    const place = (drop) => along(fall, data.log_cap - drop);
    const landing = place(fall.stops.at(-1).drop);
    const upright = (name) => svg("line", { class: name, y1: "46%", y2: "100%" });
    const band = (name) => svg("rect", { class: name, y: "50%", height: "46%" });
    const [sweep, beyond, cap, goal] = [band("fd-sweep"), band("fd-beyond"), upright("fd-cap"), upright("fd-goal")];
    sweep.setAttribute("x", percent(landing));
    for (const end of ["x1", "x2"]) goal.setAttribute(end, percent(landing));
    goal.classList.toggle("fd-off-axis", landing === 1);
    const afar = symbol("fd-afar", 1, "M0-1L1.8 0L0 1z"); // for a cap past the axis
    const pins = data.pins.map((pin) => {
      const dot = svg("circle", { cx: percent(pin.x), cy: DOTS, r: "0.36em" });
      const cross = pin.struck_at ? symbol("fd-cross", pin.x, "M-1-1L1 1M-1 1L1-1") : "";
      const doomed = shown >= STRUCK && pin.struck_at ? " fd-doomed" : "";
      const group = svg("g", { class: `fd-pin${doomed}` }, dot, cross);
      return { ...pin, group, doomed };
    });
    const track = svg(
      "svg",
      { class: "fd-track", role: "img", "aria-label": data.pins.map((pin) => `${pin.name} ${pin.value}`).join(", ") },
      svg("line", { class: "fd-rail", x2: "100%", y1: DOTS, y2: DOTS }),
      ...(shown >= STRUCK ? [sweep, goal] : []),
      beyond,
      cap,
      afar,
      ...(pins.length ? [] : [svg("text", { class: "fd-bare", x: "1%", y: "40%" }, "no vertex left")]),
      ...pins.toSorted((a, b) => Number(a.held ?? 0) - Number(b.held ?? 0)).map((pin) => pin.group),
    );
    track.style.setProperty("--owner", owner.colour);
    const name = element("div", {}, chip({ ...owner, initial: data.badge }), data.share, paper(` · ${data.bucket}`));
    const number = element("div", { class: "fd-cap-text" });
    const cells = [name, element("div", { class: "fd-lane" }, track), number];
    if (data.folded) for (const cell of cells) cell.classList.add("fd-folded");
    return { data, cells, pins, track, place, landing, sweep, beyond, cap, afar, number };
  }

  #move({ data, pins, place, landing, sweep, beyond, cap, afar, number }, now, shown) {
    const x = place(now.drop);
    for (const end of ["x1", "x2"]) cap.setAttribute(end, percent(x));
    for (const part of [cap, afar]) part.classList.toggle("fd-off-axis", x === 1);
    beyond.setAttribute("x", percent(x));
    beyond.setAttribute("width", percent(1 - x));
    sweep.setAttribute("width", percent(Math.max(0, x - landing)));
    for (const { group, held, held_after, struck_at } of pins) {
      group.classList.toggle("fd-struck", struck_at <= now.offset);
      group.classList.toggle("fd-held", Boolean(now.done && !struck_at ? held_after : held));
    }
    const present = now.text(data.log_cap, data.caps);
    if (now.done || shown < HOW_FAR) number.replaceChildren(element("b", {}, present));
    else number.replaceChildren(`${present} → `, element("b", {}, data.caps[1]));
  }
}

// The choice is a class of the whole stage, so it holds from one fall to the next.
function unfolder(count) {
  const more = element("span", {}, `${count} more colour${count > 1 ? "s" : ""}`);
  const toggle = ({ target }) => target.closest(".fd-stage").classList.toggle("fd-unfolded");
  const made = button(more, toggle, { class: "fd-unfold" });
  made.append(element("span", {}, "Fewer colours"));
  return made;
}

// A shape around that place on the rail. As a character it would cost a search for a font that has it.
function symbol(name, x, d) {
  const box = { x: percent(x), y: DOTS, width: "0.5em", height: "0.5em", viewBox: "0 0 1 1" };
  return svg("svg", { class: name, ...box }, svg("path", { d }));
}

// Where the value 10^log lies on the axis, from 0 to 1.
function along({ log_axis, log_span }, log) {
  return Math.max(0, Math.min(1, log_span ? 1 + (log - log_axis) / log_span : 10 ** (log - log_axis)));
}

function urgency(pin) {
  return pin.x + (pin.held ? 4 : 0) + (pin.doomed ? 2 : 0);
}

// Pushes labels right until none overlap, and then back from the right edge.
function spread(labels, width) {
  labels.sort((a, b) => a.at - b.at);
  let edge = 0;
  for (const label of labels) {
    label.at = Math.max(label.at, edge + label.width / 2);
    edge = label.at + label.width / 2;
  }
  edge = width;
  for (const label of labels.toReversed()) {
    label.at = Math.min(label.at, edge - label.width / 2);
    edge = label.at - label.width / 2;
  }
  return labels;
}
