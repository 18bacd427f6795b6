// The controls of a timeline: play, step, scrub, speed, keys, and the quiz's pause.
import { button, element, toggle } from "./dom.js";
import { Quiz } from "./quiz.js";

const SPEEDS = [0.5, 1, 2, 4, 8];
const FRAME_MS = 2400; // time to read a sentence
const FALL_MS = 5200; // and to watch a fall, and see the next one coming
const DECREMENT_MS = 160;
const { format } = new Intl.NumberFormat("en");

export class Player {
  // `render({verdict, moving})` draws the timeline's position: with the verdict on an answer, and
  // as just reached by a step forward. `settings` are an earlier player's.
  constructor(timeline, render, settings) {
    Object.assign(this, { timeline, render });
    this.quiz = new Quiz((verdict) => this.#answered(verdict));
    const step = (symbol, label, action) => button(symbol, action, { "aria-label": label, title: label });
    this.playButton = button("Play", () => this.togglePlay(), { class: "fd-button fd-primary fd-play" });
    const oninput = () => this.seek(Number(this.slider.value));
    this.slider = element("input", { type: "range", min: 0, "aria-label": "Step", oninput });
    this.counter = element("span", { class: "fd-counter" });
    const speeds = SPEEDS.map((speed) =>
      element("option", { value: speed, selected: speed === 1 ? "" : null }, `${speed}×`),
    );
    this.speed = element("select", { "aria-label": "Speed", class: "fd-button" }, ...speeds);
    this.single = toggle("Single decrements", (on) => {
      timeline.single = on;
      timeline.offset = 0;
      this.refresh();
    });
    this.notation = toggle("Paper's notation", () => this.refresh());
    this.quizSwitch = toggle("Quiz", () => this.seek(timeline.index));
    this.score = element("span", { class: "fd-score", role: "status" });
    this.hasQuiz = timeline.frames.some((frame) => frame.quiz);
    if (settings) {
      this.speed.value = settings.speed;
      this.notation.input.checked = settings.notation;
      this.quizSwitch.input.checked = settings.quiz;
      Object.assign(this.quiz, settings.score);
    }
    this.bar = element(
      "div",
      { class: "fd-bar", role: "group", "aria-label": "Player" },
      step("«", "First step", () => this.seek(0)),
      step("‹", "Back", () => this.back()),
      this.playButton,
      step("›", "Forward", () => this.step()),
      step("»", "Last step", () => this.seek(timeline.last)),
      this.slider,
      this.counter,
      this.speed,
      ...(timeline.hasFalls ? [this.single.label, this.notation.label] : []),
      ...(this.hasQuiz ? [this.quizSwitch.label, this.score] : []),
    );
  }

  get quizzing() {
    return this.hasQuiz && this.quizSwitch.input.checked;
  }

  // The switches and the score, which carry over to the next scene.
  get settings() {
    const [notation, quiz] = [this.notation, this.quizSwitch].map(({ input }) => input.checked);
    return { speed: this.speed.value, notation, quiz, score: { right: this.quiz.right, asked: this.quiz.asked } };
  }

  // The stage goes first: vis measures its canvas, which costs a layout once any text has changed.
  refresh(how = {}) {
    this.render(how);
    const { index, last, single } = this.timeline;
    Object.assign(this.slider, { max: last, value: index });
    this.single.input.checked = single;
    this.counter.textContent = `${single ? "Decrement" : "Step"} ${format(index)} of ${format(last)}`;
    this.score.textContent = this.quizzing ? this.quiz.score : "";
  }

  seek(index, how = {}) {
    this.pause();
    this.#go(index, how);
  }

  back() {
    this.seek(this.timeline.index - (this.quiz.question ? 0 : 1));
  }

  step() {
    this.pause();
    this.#advance();
  }

  togglePlay() {
    if (this.timer) return this.pause();
    if (this.timeline.index === this.timeline.last) this.#go(0);
    else this.#advance();
    this.#schedule();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    if (this.playButton.textContent !== "Play") this.playButton.textContent = "Play";
  }

  // Returns whether the key was one of the player's. The page keys are what a clicker sends.
  press(key, focused) {
    const keys = { ArrowRight: () => this.step(), ArrowLeft: () => this.back() };
    if (focused) {
      keys.PageDown = keys.ArrowDown = keys.ArrowRight;
      keys.PageUp = keys.ArrowUp = keys.ArrowLeft;
      keys.Home = () => this.seek(0);
      keys.End = () => this.seek(this.timeline.last);
      keys[" "] = () => this.togglePlay();
    }
    keys[key]?.();
    return key in keys;
  }

  #schedule() {
    const { index, last, offset, single, hasFalls } = this.timeline;
    if (index === last || this.quiz.question) return this.pause();
    this.playButton.textContent = "Pause";
    this.timer = setTimeout(
      () => {
        this.#advance();
        this.#schedule();
      },
      (offset ? DECREMENT_MS : hasFalls && !single ? FALL_MS : FRAME_MS) / Number(this.speed.value),
    );
  }

  #advance() {
    if (this.quiz.question) return this.quiz.answer(null);
    this.quiz.ask(this.quizzing && this.timeline.quiz);
    if (this.quiz.question) this.refresh();
    else this.#go(this.timeline.index + 1, { moving: true });
  }

  #answered(verdict) {
    if (this.quiz.question) this.refresh({ verdict });
    else this.seek(this.timeline.index + 1, { verdict, moving: true });
  }

  #go(index, how) {
    const from = this.timeline.index;
    this.quiz.ask(null);
    this.timeline.index = index;
    this.refresh(this.timeline.index === from ? {} : how);
  }
}
