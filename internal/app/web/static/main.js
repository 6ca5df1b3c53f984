// Ties the page together: a change of the view or of the results asks for what is missing, and redraws.

/** @import {Lesson, Reach, View} from "./types.js" */
import { makeControls } from "./controls.js";
import { part, setText } from "./dom.js";
import { makeDownloads } from "./downloads.js";
import { Tutor } from "./lessons.js";
import { LevelPanel } from "./level.js";
import { Plot } from "./plot.js";
import { explain, getJSON } from "./requests.js";
import { Results } from "./results.js";
import { showTable } from "./table.js";
import { confine, curvesQuery, dotQuery, readAddress, writeAddress } from "./view.js";
import { placeText, symbols } from "./words.js";

/** @param {string} trouble */
const tell = (trouble) => setText("notice", trouble.replace(/^./, (first) => first.toUpperCase()).replaceAll("`", ""));

class Page {
  #drawPending = false;
  #addressTimer = 0;

  /**
   * @param {Reach[]} ranges
   * @param {Lesson[]} lessons
   */
  constructor(ranges, lessons) {
    this.ranges = ranges;
    this.lessons = lessons;
    this.view = confine(readAddress(location.search), ranges, lessons);
    this.results = new Results(() => this.update());
    this.showControls = makeControls(ranges, this.change);
    this.plot = new Plot(this.change);
    this.panel = new LevelPanel(this.change);
    this.tutor = new Tutor(lessons, (change) => {
      this.saveAddress();
      history.pushState(null, "");
      this.change(change);
    });
    makeDownloads({ view: () => this.view, plot: this.plot.element, panel: this.panel, tell });
    addEventListener("popstate", () => this.change(readAddress(location.search)));
    const observer = new ResizeObserver(() => this.update());
    for (const id of ["plot-frame", "density-result"]) observer.observe(part(id));
  }

  /** @param {Partial<View>} change */
  change = (change) => {
    const before = this.view;
    this.view = confine({ ...before, ...change }, this.ranges, this.lessons);
    // In another dot the old pin may lie outside the electrons' reach.
    if (!("pin" in change) && dotQuery(before) !== dotQuery(this.view)) this.view.pin = null;
    clearTimeout(this.#addressTimer); // browsers limit how often a page may rewrite its address
    this.#addressTimer = setTimeout(() => this.saveAddress(), 150);
    this.update();
  };

  saveAddress() {
    history.replaceState(null, "", writeAddress(this.view));
  }

  update() {
    this.results.follow(this.view);
    part("spectrum").ariaBusy = "true";
    if (this.#drawPending) return;
    this.#drawPending = true;
    requestAnimationFrame(() => {
      this.#drawPending = false;
      this.draw();
    });
  }

  draw() {
    const { view, results } = this;
    const { channels, answer } = results;
    const veil = this.tutor.show(view);
    const current = results.isCurrent(view);
    this.showControls(view);
    for (const [name, channel] of Object.entries({ levels: channels.levels, density: channels.state, others: channels.conditional, configurations: channels.state })) {
      const { classList } = part(`${name}-result`);
      classList.toggle("veiled", veil.includes(name));
      classList.toggle("stale", !current || channel.working || channel.trouble !== "");
    }
    if (answer) showTable(answer, view.level, channels.finer.working ? "; refining…" : "", this.change);
    this.panel.show(view, results, veil.includes("levels"));
    this.drawCurves(veil);
    tell(Object.values(channels).find((channel) => channel.trouble)?.trouble ?? "");
    part("spectrum").ariaBusy = String(Object.values(channels).some((channel) => channel.working));
  }

  /** @param {string[]} veil */
  drawCurves(veil) {
    const { view, results: { answer, curves, channels } } = this;
    const span = this.ranges[view.electrons - 1][view.axis];
    const veiled = veil.includes("curves");
    const fresh = curves?.query === curvesQuery(view) ? curves : null;
    let progress = channels.curves.working ? `Solving… ${fresh?.samples.length ?? 0} of ${span.points} points` : "";
    if (channels.curves.working && fresh?.samples.length === span.points) progress = "Looking for transitions…";
    if (fresh?.transitions?.length) progress = `▼ The ground state changes at ${symbols[view.axis]} = ${fresh.transitions.map(placeText).join(", ")}.`;
    else if (fresh?.transitions) progress = "The ground state does not change its spin or parity.";
    setText("progress", veiled ? "" : progress);
    this.plot.draw({
      view, span, remark: veiled ? "Predict, then look" : "",
      curves: !veiled && curves?.axis === view.axis && curves.dot.electrons === view.electrons ? curves : null,
      answer: !veil.includes("levels") && answer?.dot.electrons === view.electrons ? answer : null,
    });
  }
}

try {
  /** @type {[Reach[], Lesson[]]} */
  const [ranges, lessons] = await Promise.all([getJSON("api/ranges"), getJSON("lessons.json")]);
  new Page(ranges, lessons).update();
} catch (error) {
  tell(explain(error));
  throw error;
}
