// Ties the page together: a change of the view or of the results asks for what is missing, and redraws.

/** @import {Lesson, Material, Offer, Reach, Step, View} from "./types.js" */
import { makeControls } from "./controls.js";
import { part, setText } from "./dom.js";
import { makeDownloads } from "./downloads.js";
import { Tutor } from "./lessons.js";
import { LevelPanel } from "./level.js";
import { Plot } from "./plot.js";
import { explain, getJSON } from "./requests.js";
import { Results } from "./results.js";
import { showTable } from "./table.js";
import { unitsOf } from "./units.js";
import { confine, curvesQuery, dotQuery, readAddress, writeAddress } from "./view.js";
import { placeText, symbol } from "./words.js";

/** @param {string} trouble */
const tell = (trouble) => setText("notice", trouble.replace(/^./, (first) => first.toUpperCase()).replaceAll("`", ""));

class Page {
  #drawPending = false;
  #addressTimer = 0;
  #trouble = ""; // of a download, until the view changes

  /** @param {Offer} offer */
  constructor(offer) {
    this.offer = offer;
    this.view = confine(readAddress(location.search), offer);
    this.results = new Results(() => this.update());
    this.showControls = makeControls(offer, this.change);
    this.plot = new Plot(this.change);
    this.panel = new LevelPanel(this.change);
    this.tutor = new Tutor(offer.lessons, (change) => {
      this.saveAddress();
      history.pushState(null, "");
      this.change(change);
    });
    makeDownloads({
      view: () => this.view, units: () => this.unitsAt(this.view.lambda), plot: this.plot.element, panel: this.panel,
      tell: (trouble) => {
        this.#trouble = trouble;
        this.update();
      },
    });
    addEventListener("popstate", () => this.change(readAddress(location.search)));
    const observer = new ResizeObserver(() => this.update());
    for (const id of ["plot-frame", "density-result"]) observer.observe(part(id));
  }

  /** @param {Partial<View>} change */
  change = (change) => {
    const before = this.view;
    this.#trouble = "";
    this.view = confine({ ...before, ...change }, this.offer);
    // In another dot the old pin may lie outside the electrons' reach.
    if (!("pin" in change) && dotQuery(before) !== dotQuery(this.view)) this.view.pin = null;
    clearTimeout(this.#addressTimer); // browsers limit how often a page may rewrite its address
    this.#addressTimer = setTimeout(() => this.saveAddress(), 150);
    this.update();
  };

  /** @param {number} lambda */
  unitsAt = (lambda) => unitsOf(this.offer.materials.find(({ name }) => name === this.view.material), lambda);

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
    const step = this.tutor.show(view);
    const veil = step && !view.guess ? step.veil : [];
    const current = results.isCurrent(view);
    this.showControls(view, this.unitsAt(view.lambda));
    const density = view.density === "slosh" ? channels.slosh : channels.state;
    const sources = { levels: channels.levels, density, history: channels.slosh, others: channels.conditional, configurations: channels.state };
    for (const [name, channel] of Object.entries(sources)) {
      const { classList } = part(`${name}-result`);
      classList.toggle("veiled", veil.includes(name));
      classList.toggle("stale", !current || channel.working || channel.trouble !== "");
    }
    if (answer) showTable(answer, this.unitsAt(answer.dot.lambda), view.level, channels.finer.working ? "; refining…" : "", this.change);
    this.panel.show(view, results, veil, this.unitsAt);
    this.drawCurves(veil, step);
    tell(Object.values(channels).find((channel) => channel.trouble)?.trouble ?? this.#trouble);
    part("spectrum").ariaBusy = String(Object.values(channels).some((channel) => channel.working));
  }

  /**
   * @param {string[]} veil
   * @param {Step | undefined} step
   */
  drawCurves(veil, step) {
    const { view, results: { answer, curves, channels } } = this;
    const span = { ...this.offer.ranges[view.electrons - 1][view.axis] };
    const [from, to] = step?.part ?? [span.from, span.to];
    if (view.axis === step?.view.axis && view[view.axis] >= from && view[view.axis] <= to) Object.assign(span, { from, to });
    const units = this.unitsAt(view.axis === "lambda" ? 0 : view.lambda); // along λ, ħω0 is another number of meV at every point
    const veiled = veil.includes("curves");
    const fresh = curves?.query === curvesQuery(view) ? curves : null;
    let progress = channels.curves.working ? `Solving… ${fresh?.samples.length ?? 0} of ${span.points} points` : "";
    if (channels.curves.working && fresh?.samples.length === span.points) progress = "Looking for transitions…";
    const transitions = fresh?.transitions?.filter(({ value }) => value >= span.from && value <= span.to);
    if (transitions?.length) progress = `▼ The ground state changes at ${symbol(view.axis, units)} = ${transitions.map((t) => placeText(t, units.axes[view.axis])).join(", ")}.`;
    else if (transitions) progress = "The ground state does not change its spin or parity.";
    setText("progress", veiled ? "" : progress);
    this.plot.draw({
      view, span, units, remark: veiled ? "Predict, then look" : "",
      curves: !veiled && curves?.axis === view.axis && curves.dot.electrons === view.electrons ? curves : null,
      answer: !veil.includes("levels") && answer?.dot.electrons === view.electrons ? answer : null,
    });
  }
}

try {
  part("unstarted").remove();
  /** @type {[Reach[], Material[], Lesson[]]} */
  const [ranges, materials, lessons] = await Promise.all([getJSON("api/ranges"), getJSON("api/materials"), getJSON("lessons.json")]);
  new Page({ ranges, materials, lessons }).update();
} catch (error) {
  tell(explain(error));
  throw error;
}
