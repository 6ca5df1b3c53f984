// The guided lessons: each step sets the controls, asks for a prediction, and then shows the answer.

/** @import {Change, Lesson, Step, View} from "./types.js" */
import { fill, html, part, setText } from "./dom.js";
import { initial } from "./view.js";

/**
 * @param {string} text
 * @param {() => void} act
 */
function button(text, act) {
  const element = html("button", {}, text);
  element.addEventListener("click", act);
  return element;
}

/**
 * Keeps an equation on one line.
 * @param {string} text
 */
const unbroken = (text) => text.replaceAll(" = ", "\u00a0=\u00a0");

export class Tutor {
  #lessons;
  #go;
  #tabs;
  #shown = "";

  /**
   * @param {Lesson[]} lessons
   * @param {Change} go moves to a view, as a new entry of the browser's history
   */
  constructor(lessons, go) {
    this.#lessons = lessons;
    this.#go = go;
    this.#tabs = [button("Explore", () => go({ lesson: "" })), ...lessons.map((lesson, i) => {
      const tab = button(String(i + 1), () => this.#open(lesson, 1, 0));
      return fill(tab, { "aria-label": `Lesson ${i + 1}: ${lesson.name}` }, html("span", { class: "name" }, `. ${lesson.name}`));
    })];
    part("lessons").append(...this.#tabs);
  }

  /**
   * @param {Lesson} lesson
   * @param {number} step
   * @param {number} guess
   */
  #open(lesson, step, guess) {
    const { view, look } = lesson.steps[step - 1];
    this.#go({ ...initial, ...view, ...(guess ? look : {}), lesson: lesson.id, step, guess });
  }

  /**
   * @param {View} view
   * @returns {Step | undefined} the one that is open
   */
  show(view) {
    const index = this.#lessons.findIndex((lesson) => lesson.id === view.lesson);
    this.#tabs.forEach((tab, i) => tab.setAttribute("aria-current", String(i === index + 1)));
    const step = this.#lessons[index]?.steps[view.step - 1];
    part("main").dataset.focus = step?.focus ?? "";
    const place = `${view.lesson} ${view.step} ${view.guess}`;
    if (place !== this.#shown) {
      const first = this.#shown === "";
      this.#shown = place;
      part("lesson").hidden = index < 0;
      if (index >= 0) this.#write(index, view);
      if (index >= 0 && !first) part("lesson-name").focus({ preventScroll: true }); // the button that was pressed may be gone
      if (index >= 0 && part("main").offsetHeight > 1.5 * innerHeight) part("lesson").scrollIntoView();
    }
    return step;
  }

  /**
   * @param {number} index
   * @param {View} view
   */
  #write(index, { step, guess }) {
    const lesson = this.#lessons[index];
    const { question, choices, answer, explanation } = lesson.steps[step - 1];
    setText("lesson-name", lesson.title);
    part("lesson-name").append(" ", html("small", {}, `${step} of ${lesson.steps.length}`));
    if (!guess) {
      setText("lesson-text", unbroken(question));
      part("lesson-buttons").replaceChildren(...choices.map((choice, i) => button(choice, () => this.#open(lesson, step, i + 1))));
      return;
    }
    const verdict = guess === answer ? `✓ Yes: ${choices[answer - 1]}.` : `You said “${choices[guess - 1]}”. The answer: ${choices[answer - 1]}.`;
    part("lesson-text").replaceChildren(html("strong", {}, verdict), ` ${unbroken(explanation)}`);
    const following = this.#lessons.at(index + 1);
    let next = button("Explore on your own", () => this.#go({ lesson: "" }));
    if (step < lesson.steps.length) next = button("Next question", () => this.#open(lesson, step + 1, 0));
    else if (following) next = button(`Next lesson: ${following.name}`, () => this.#open(following, 1, 0));
    next.className = "main";
    part("lesson-buttons").replaceChildren(next, button("Ask again", () => this.#open(lesson, step, 0)));
  }
}
