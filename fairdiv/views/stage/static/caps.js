// Where the caps are shown. Building a fall's strips and laying them out would be half of a step's
// time, so the falls on either side are made ready between steps, and wait unseen.
import { element } from "./dom.js";
import { EVERYTHING, Strips } from "./strips.js";

const PAUSE_MS = 20; // until the step itself is on the screen

export class Caps {
  root = element("div", { class: "fd-caps", tabindex: 0, role: "group", "aria-label": "Caps" });
  panels = new Set();

  constructor(people) {
    this.people = people;
    this.observer = new ResizeObserver(() => {
      this.room = this.current?.measure();
      for (const panel of this.panels) panel.label(this.room);
    });
    this.observer.observe(this.root);
  }

  // `now` is the fall's progress, and `formal` adds the paper's notation to the labels.
  show(fall, now, shown, formal) {
    if (formal !== this.current?.formal) this.room = null;
    const panel = this.#panel(fall, shown, formal);
    if (panel !== this.current) {
      if (this.current) this.current.root.ariaHidden = true;
      panel.root.ariaHidden = null;
      this.current = panel;
    }
    panel.show(now);
  }

  // Soon has the panels of these falls ready, each at its `start`, and no others but the one on show.
  prepare(falls, start) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const waiting = new Set(falls.map((fall) => this.#panel(fall, EVERYTHING, this.current.formal)));
      waiting.delete(this.current);
      for (const panel of this.panels) {
        if (waiting.has(panel) || panel === this.current) continue;
        this.panels.delete(panel);
        panel.root.remove();
      }
      for (const panel of waiting) {
        panel.root.ariaHidden = null;
        panel.show(start(panel.fall));
      }
      this.root.getBoundingClientRect(); // lays them out, which hiding then preserves
      for (const panel of waiting) panel.root.ariaHidden = true;
    }, PAUSE_MS);
  }

  destroy() {
    clearTimeout(this.timer);
    this.observer.disconnect();
    this.root.remove();
  }

  #panel(fall, shown, formal) {
    const found = [...this.panels].find((one) => one.fall === fall && one.shown === shown && one.formal === formal);
    if (found) return found;
    const panel = new Strips(this.people, fall, shown, formal);
    this.panels.add(panel);
    this.root.append(panel.root);
    this.room ??= panel.measure();
    panel.label(this.room);
    return panel;
  }
}
