// A descent's side of the stage: the targets and the caps, and the animation of a fall.
import { Caps } from "./caps.js";
import { EVERYTHING, NOTHING } from "./strips.js";
import { Targets } from "./targets.js";
import { lengthOf } from "./timeline.js";

const SLIDE_MS = 1100;
const REST_MS = 600; // on the struck vertices, before the next agent's caps take their place
const formats = []; // by decimal places; making one costs more than the rest of a frame's text

export class Falling {
  constructor(host, scene, player, choose) {
    Object.assign(this, { scene, player });
    this.targets = new Targets(scene, choose);
    this.caps = new Caps(scene.people);
    host.prepend(this.targets.root);
    host.append(this.caps.root);
  }

  // `draw` has the rest of the stage: `picture(view)` and `charts(view)`. With `moving`, the fall
  // that led here is played first.
  show(view, moving, draw) {
    this.stop();
    const { timeline, quizzing } = this.player;
    const { fall } = timeline.frames[timeline.frame];
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (!moving || !fall || timeline.single || still) this.#rest(view, draw);
    else this.#animate(fall, view, draw);
    const near = quizzing ? [] : timeline.frames.slice(timeline.frame, timeline.frame + 3);
    const falls = near.flatMap((frame) => frame.fall ?? []);
    this.caps.prepare(falls, (each) => progress(each, 0));
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.caps.root.ariaBusy = false;
  }

  destroy() {
    this.stop();
    this.targets.root.remove();
    this.caps.destroy();
  }

  #animate(fall, view, draw) {
    const { timeline, speed } = this.player;
    const [began, length] = [performance.now(), lengthOf(fall)];
    let [passed, seen] = [-1, null];
    this.caps.root.ariaBusy = true;
    const tick = () => {
      const elapsed = (performance.now() - began) * Number(speed.value);
      if (elapsed > SLIDE_MS + REST_MS) return this.show(view, false, draw);
      const share = 1 - (1 - Math.min(1, (elapsed + 1) / SLIDE_MS)) ** 2;
      const offset = share * length;
      const stops = fall.stops.findLastIndex((stop) => stop.at <= offset) + 1;
      // Most moments leave the picture as it is.
      if (stops !== passed) {
        [passed, seen] = [stops, this.#valued(timeline.view(timeline.frame - 1, offset))];
        draw.picture(seen);
      }
      this.#panels({ ...seen, offset }, EVERYTHING);
      draw.charts({ ...seen, position: { ...seen.position, share } });
      this.request = requestAnimationFrame(tick);
    };
    tick();
  }

  // Where the next fall is a secret, or there is none, the last one stays on show.
  #rest(view, draw) {
    const { quiz, quizzing, timeline } = this.player;
    const shown = view.offset || !quizzing ? EVERYTHING : quiz.question ? quiz.depth : NOTHING;
    const past = timeline.frames.slice(0, timeline.frame + 1).findLast((frame) => frame.fall)?.fall;
    const fall = view.table ? undefined : view.fall && shown ? view.fall : past;
    const seen = this.#valued({ ...view, fall, offset: fall === past ? lengthOf(past) : view.offset });
    const waiting = shown === NOTHING && view.fall;
    draw.picture(seen);
    this.#panels(seen, waiting ? NOTHING : fall === past ? EVERYTHING : shown);
    draw.charts(seen);
  }

  #panels(view, shown) {
    const now = view.fall && progress(view.fall, view.offset);
    this.targets.show(view, now);
    this.caps.show(view.fall, now, shown, this.player.notation.input.checked);
  }

  // The view, with the falling agent's values written on the vertices.
  #valued(view) {
    const values = view.fall && this.scene.values?.[view.fall.agent];
    if (!values) return view;
    const marks = new Map();
    // A struck vertex shows a number only if this very fall struck it.
    const text = (id, { crossed, glow }) => (!crossed || (glow && view.offset) ? values[id] : "");
    for (const [id, mark] of view.marks) marks.set(id, { ...mark, text: text(id, mark) });
    return { ...view, marks, key: view.fall.key };
  }
}

// How far a fall has come. `text` shows a value that began at 10^log and falls with the target.
function progress(fall, offset) {
  const k = fall.stops.findIndex((stop) => stop.at >= offset);
  const [from, to] = [fall.stops[k - 1] ?? { at: 0, drop: 0 }, fall.stops[k]];
  const drop = from.drop + ((to.drop - from.drop) * (offset - from.at)) / (to.at - from.at);
  const level = fall.level === undefined ? undefined : Math.ceil(fall.level - offset);
  const [begun, done] = [offset > 0, offset >= lengthOf(fall)];
  const text = (log, [before, after]) =>
    done ? after : !begun ? before : level < 0 ? "0" : roundedDown(log - drop, fall.digits);
  return { offset, drop, level, begun, done, text };
}

// As Python writes a rung. The nudge keeps a whole power from showing as 7.99.
function roundedDown(log, digits) {
  const size = Math.floor(log + 1e-12);
  if (size >= 12 || size < -6) return `≈${(10 ** (log - size)).toFixed(digits)}e${size}`;
  const places = Math.max(size < 3 ? 1 : 0, digits - 1 - size);
  const value = Math.floor(10 ** (log + places + 1e-12)) / 10 ** places;
  formats[places] ??= new Intl.NumberFormat("en", { maximumFractionDigits: places });
  return formats[places].format(value);
}
