// Shows a scene (views/stage/scene.py): picture, charts, table, sentence and player, all in step.
// The app and the exported page both use it.
import { Charts } from "./charts.js";
import { button, element, table } from "./dom.js";
import { Falling } from "./falling.js";
import { Figure } from "./figure.js";
import { Player } from "./player.js";
import { Timeline } from "./timeline.js";

const OWN_KEYS =
  "input:not([type=range], [type=checkbox]), textarea, select, canvas, [role=slider], [role=tab], [role=radio], [role=dialog] *";

const heading = (text) => (text ? element("b", {}, `${text} `) : "");

export class Stage {
  #draw = {
    picture: (view) => this.scene.picture && this.figure.paint(view),
    charts: (view) => {
      this.view = view;
      this.charts?.show(view.charts, view.position);
    },
  };

  // `library(name)` promises the global of that name; `emit` takes clicks and edits; `moved`
  // is told each new address of the player; `settings` are those of an earlier player.
  constructor(host, { library, emit = () => {}, moved = () => {}, settings }) {
    Object.assign(this, { library, emit, moved, settings });
    const part = (name, attributes) => element("div", { class: `fd-${name}`, ...attributes });
    this.parts = {
      picture: part("picture"),
      charts: part("charts"),
      facts: part("facts", { tabindex: 0, role: "group", "aria-label": "Figures" }),
      say: part("say", { "aria-live": "polite", tabindex: 0 }),
      controls: part("controls"),
    };
    const { picture, charts, facts, say, controls } = this.parts;
    this.side = element("div", { class: "fd-side" }, charts, facts);
    this.presentButton = button("Present", () => this.present(!this.presenting));
    this.root = element("div", { class: "fd-stage", tabindex: -1 }, picture, this.side, say, controls);
    this.root.stage = this;
    host.append(element("div", { class: "fd-host" }, this.root));
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => this.#key(event), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
  }

  async show(scene, address = "0") {
    this.player?.pause();
    this.falling?.stop();
    this.scene = scene;
    const vis = scene.picture && (await this.library("vis"));
    if (this.scene !== scene || this.listening.signal.aborted) return;
    this.#arrange(scene, address);
    if (scene.picture) this.figure ??= new Figure(this.parts.picture, vis, this.emit);
    if (scene.picture) this.figure.load(scene);
    if (this.chosen !== undefined && scene.drivable) this.player.seek(this.chosen, { moving: true });
    else this.player.refresh();
    this.chosen = undefined;
    // The picture does not wait for plotly, which is seven times the size of vis.
    if (this.parts.charts.hidden || this.charts) return;
    const Plotly = await this.library("Plotly");
    if (this.listening.signal.aborted) return;
    this.charts ??= new Charts(this.parts.charts, Plotly, this.emit);
    this.charts.show(this.view.charts, this.view.position);
  }

  restyle() {
    const { color } = getComputedStyle(this.root);
    if (color === this.colour) return;
    this.colour = color;
    this.figure?.canvas.restyle();
    this.figure?.canvas.network.redraw();
    this.charts?.restyle();
  }

  present(on) {
    if (Boolean(this.presenting) === on) return;
    this.presenting = on;
    this.root.classList.toggle("fd-presenting", on);
    this.presentButton.textContent = on ? "Leave" : "Present";
    // Where full screen is refused, the class alone fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus();
  }

  destroy() {
    this.listening.abort();
    this.player?.pause();
    this.figure?.destroy();
    this.charts?.destroy();
    this.falling?.destroy();
    this.root.parentNode.remove();
  }

  #arrange(scene, address) {
    const { picture, charts, facts, say, controls } = this.parts;
    const any = (name) => scene.frames.some((frame) => frame[name]?.length ?? frame[name]);
    const plays = scene.frames.length > 1;
    this.timeline = new Timeline(scene);
    this.timeline.address = address;
    this.player = new Player(this.timeline, (how) => this.#render(how), this.player?.settings ?? this.settings);
    this.falling?.destroy();
    this.falling = any("standings") ? new Falling(this.side, scene, this.player, (i) => this.#choose(i)) : null;
    picture.hidden = !scene.picture;
    charts.hidden = !any("charts");
    facts.hidden = !any("table");
    this.side.hidden = charts.hidden && facts.hidden;
    say.hidden = !any("sentence");
    controls.hidden = !plays && !scene.presentable;
    controls.replaceChildren(plays ? this.player.bar : "", this.presentButton);
    this.root.classList.toggle("fd-split", !picture.hidden && !this.side.hidden);
    this.root.classList.toggle("fd-plays", plays);
    this.root.classList.toggle("fd-falls", Boolean(this.falling));
    this.root.classList.toggle("fd-chartless", charts.hidden);
    this.root.classList.toggle("fd-large-chart", scene.large_chart);
  }

  #render({ verdict, moving }) {
    const { quiz, quizzing, notation } = this.player;
    const view = this.timeline.view();
    const { facts, say } = this.parts;
    this.root.classList.toggle("fd-quizzing", quizzing);
    this.root.classList.toggle("fd-formal", notation.input.checked);
    this.root.classList.toggle("fd-tabled", Boolean(view.table));
    if (this.falling) this.falling.show(view, moving, this.#draw);
    else {
      this.#draw.picture(view);
      this.#draw.charts(view);
    }
    facts.replaceChildren(view.table ? table(view.table, this.scene.people) : "");
    const lit = facts.querySelector(".fd-lit");
    if (lit && view.table.rows.length > 5)
      facts.scrollTo(lit.offsetLeft - facts.clientWidth / 2, lit.offsetTop - facts.clientHeight / 2);
    const answering = say.contains(document.activeElement);
    const rest = quiz.question
      ? [heading(quiz.question.question), element("div", { class: "fd-bar" }, ...quiz.options())]
      : [
          heading(view.heading),
          view.sentence,
          element("span", { class: "fd-paper" }, view.formal && ` ${view.formal}`),
        ];
    say.replaceChildren(verdict ? element("mark", { "data-good": verdict.good }, verdict.text) : "", ...rest);
    if (answering) say.focus();
    this.root.dataset.step = this.timeline.address;
    if (this.scene.frames.length > 1) this.moved(this.timeline.address);
  }

  // The page answers with a scene in which that agent falls next.
  #choose(agent) {
    const { frame } = this.timeline;
    const { refusal } = this.timeline.view(frame, 0).standings[agent];
    this.timeline.single = false;
    this.player.seek(frame);
    if (refusal) return this.parts.say.replaceChildren(heading("Not allowed."), refusal);
    if (this.scene.frames[frame + 1].fall.agent === agent) return this.player.seek(frame + 1, { moving: true });
    this.chosen = frame + 1;
    this.emit({ type: "lower", agent, step: frame });
  }

  #key(event) {
    if (event.key === "Escape") this.present(false);
    const { target } = event;
    if (!this.root.classList.contains("fd-plays") || event.altKey || event.ctrlKey || event.metaKey) return;
    if (target.matches(OWN_KEYS) || (event.key === " " && target.matches("button, input"))) return;
    // With the focus elsewhere, the left and right arrows drive the page's first player.
    const focused = this.presenting || this.root.contains(target);
    const first = !target.closest(".fd-plays") && document.querySelector(".fd-plays") === this.root;
    if ((focused || first) && this.player.press(event.key, focused)) event.preventDefault();
  }
}
