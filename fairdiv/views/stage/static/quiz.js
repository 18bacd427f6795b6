// The quiz: the questions before a frame, one after another, and the score.
import { button, element } from "./dom.js";

export class Quiz {
  question = null;
  depth = 0; // questions answered before this frame
  right = 0;
  asked = 0;

  // `answered` is given the verdict on each answer: its `text`, and whether it was `good`.
  constructor(answered) {
    this.answered = answered;
  }

  get score() {
    return this.asked ? `Score: ${this.right} of ${this.asked}` : "";
  }

  ask(question) {
    Object.assign(this, { question, depth: 0 });
  }

  // Buttons for the present question. Where several may be right, they are picked and then checked.
  options() {
    const { options, several } = this.question;
    if (!several) return options.map((option, i) => button(option, () => this.answer([i])));
    const picked = () => picks.flatMap((pick, i) => (pick.ariaPressed === "true" ? [i] : []));
    const done = button("None", () => this.answer(picked()), { class: "fd-button fd-check" });
    const flip = ({ currentTarget: pick }) => {
      pick.ariaPressed = pick.ariaPressed !== "true";
      done.textContent = picked().length ? "Check" : "None";
    };
    const picks = options.map((option) => button(option, flip, { "aria-pressed": false }));
    return [...picks, element("span", { class: "fd-hint" }, "Pick all that apply, then:"), done];
  }

  // With no choice, the answer is only shown, and does not count.
  answer(choice) {
    const { options, right, several, then } = this.question;
    const named = (list, between) => list.map((i) => options[i]).join(between) || "none";
    const good = choice?.every((i) => right.includes(i)) && (!several || choice.length === right.length);
    const opening = !choice ? "Answer" : good ? "Right" : `Not ${named(choice, ", ")}. Answer`;
    this.asked += choice ? 1 : 0;
    this.right += good ? 1 : 0;
    this.question = then;
    this.depth += 1;
    this.answered({ text: `${opening}: ${named(right, several ? ", " : " or ")}.`, good });
  }
}
