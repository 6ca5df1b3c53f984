// The selected level: its name, its densities, and the pinned electron that can be dragged.

/** @import {Change, View} from "./types.js" */
/** @import {Units} from "./units.js" */
/** @import {Results} from "./results.js" */
import { showConfigurations } from "./configurations.js";
import { clamp, find, part, setText } from "./dom.js";
import { Film } from "./film.js";
import { paint, zoomFor } from "./maps.js";
import { isBright } from "./marks.js";
import { judgeFilm, judgePicture, motionText } from "./trust.js";
import { quantity } from "./units.js";
import { dotQuery } from "./view.js";
import { exchangeText, multiplet, spinText } from "./words.js";

/** @type {Record<string, [number, number] | undefined>} in l0 */
const keySteps = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, 0.1], ArrowDown: [0, -0.1] };

export class LevelPanel {
  density = find("density-map", HTMLCanvasElement);
  others = find("others-map", HTMLCanvasElement);
  pin = part("pin");
  film = new Film(this.density);
  #zoom = 1;
  /** @type {[number, number]} */
  #place = [0, 0];
  /** @type {Map<string, unknown[]>} what each part was last drawn from */
  #drawn = new Map();

  /** @param {Change} change */
  constructor(change) {
    /** @type {(x: number, y: number) => void} */
    const move = (x, y) => {
      const [wide, high] = [this.others.clientWidth, this.others.clientHeight].map((pixels) => (0.47 * pixels) / this.#zoom);
      this.#place = [Number(clamp(x, -wide, wide).toFixed(2)), Number(clamp(y, -high, high).toFixed(2))];
      if (!this.pin.hidden) change({ pin: this.#place });
    };
    /** @param {MouseEvent} event */
    const follow = (event) => {
      const box = this.others.getBoundingClientRect();
      move((event.clientX - box.left - box.width / 2) / this.#zoom, (box.top + box.height / 2 - event.clientY) / this.#zoom);
    };
    this.others.addEventListener("click", follow);
    this.pin.addEventListener("pointerdown", (event) => this.pin.setPointerCapture(event.pointerId));
    this.pin.addEventListener("pointermove", (event) => {
      if (this.pin.hasPointerCapture(event.pointerId)) follow(event);
    });
    this.pin.addEventListener("keydown", (event) => {
      const step = keySteps[event.key];
      if (step) move(this.#place[0] + step[0], this.#place[1] + step[1]);
      else if (event.key === "Home") change({ pin: null });
      else return;
      event.preventDefault();
    });
  }

  /**
   * Says whether a part must be drawn again.
   * @param {string} name
   * @param {unknown[]} sources
   */
  #outdated(name, ...sources) {
    const before = this.#drawn.get(name);
    this.#drawn.set(name, sources);
    return sources.some((source, i) => source !== before?.[i]);
  }

  /**
   * @param {View} view
   * @param {Results} results
   * @param {string[]} veil what a lesson is asking about
   * @param {(lambda: number) => Units} unitsAt
   */
  show(view, results, veil, unitsAt) {
    const moving = view.density === "slosh";
    part("history-tile").hidden = !moving;
    for (const id of ["others-tile", "fillings"]) part(id).hidden = moving;
    const size = `${this.density.clientWidth} ${this.density.clientHeight} ${view.material} ${moving}`;
    const slosh = moving && results.slosh?.query === dotQuery(view) ? results.slosh : null;
    if (this.#outdated("film", slosh, size)) {
      this.film.load(slosh, unitsAt(view.lambda));
      this.#drawn.delete("density");
      if (moving && !slosh) paint(this.density, { picture: null, zoom: 1, signed: false, remark: "Following the electrons…", units: unitsAt(0) });
    }
    if (view.density !== "slosh") {
      this.#showLevel(view, view.density, results, { secret: veil.includes("levels") || veil.includes("note"), size, unitsAt });
      return;
    }
    setText("state-name", "Pulled aside, and let go");
    setText("state-note", slosh && !veil.includes("density") ? `${motionText(slosh)} The white line is its first shape.` : "");
    this.density.ariaLabel = "The charge density as it moves";
    this.film.history.ariaLabel = "The density along x against time";
    judgeFilm(slosh);
  }

  /**
   * @param {View} view
   * @param {"charge" | "spin"} kind
   * @param {Results} results
   * @param {{secret: boolean, size: string, unitsAt: (lambda: number) => Units}} setting the size names all else that a map depends on
   */
  #showLevel(view, kind, { state, conditional }, { secret, size, unitsAt }) {
    if (!state) return;
    const { dot, levels, rough } = state.answer;
    const units = unitsAt(dot.lambda);
    const level = levels[state.level];
    const name = state.level ? `Level ${state.level}` : "Ground state";
    setText("state-name", secret ? name : `${name}: ${multiplet(level.spin)}, S = ${spinText(level.spin)}`);
    const notes = [];
    if ((level.degeneracy ?? 1) > 1) notes.push(`Mean over ${level.degeneracy} levels of equal energy.`);
    const rival = levels.findIndex((other) => other.spin !== level.spin && other.energy - other.gap_error < level.energy);
    if (state.level === 0 && rival > 0 && (level.degeneracy ?? 1) === 1) notes.push(`Level ${rival} is as low, within the errors.`);
    if (dot.electrons === 2 && dot.barrier_height && !rough) notes.push(exchangeText(levels, units));
    if (isBright(level)) notes.push("Bright: light excites it.");
    setText("state-note", secret ? "" : notes.join(" ").trim() || "Click another level to compare.");
    if (this.#outdated("configurations", state)) showConfigurations(state, dot, level.spin);

    judgePicture("density", state[kind], rough);
    judgePicture("others", conditional?.[view.others], rough);
    if (this.#outdated("density", state, kind, size)) {
      this.#zoom = zoomFor(state.charge, this.density);
      paint(this.density, {
        picture: state[kind], zoom: this.#zoom, signed: kind === "spin", remark: "Up and down cancel everywhere.", units, wells: kind === "charge" ? state.wells : [],
      });
      this.density.ariaLabel = kind === "spin" ? "The density of spin up, less that of spin down" : "The charge density";
    }
    const alone = dot.electrons === 1;
    if (this.#outdated("others", conditional, view.others, size, this.#zoom, alone)) {
      const missing = view.pin ? "No electron comes here. Move the pin." : "";
      const none = `No other electron has ${view.others === "same" ? "the same" : "the other"} spin.`;
      const remark = alone ? "There is no other electron." : conditional ? none : missing;
      paint(this.others, { picture: conditional?.[view.others] ?? null, zoom: this.#zoom, signed: false, remark, units });
      this.others.ariaLabel = "The conditional density: where the other electrons are, given one at the pin";
    }
    const place = view.pin ?? conditional?.pin;
    this.pin.hidden = alone || !place;
    if (place) this.#placePin(place, units);
  }

  /**
   * @param {[number, number]} place
   * @param {Units} units
   */
  #placePin(place, { length }) {
    const [x, y] = (this.#place = place);
    this.pin.style.left = `clamp(0.8rem, 50% + ${x * this.#zoom}px, 100% - 0.8rem)`;
    this.pin.style.top = `clamp(0.8rem, 50% - ${y * this.#zoom}px, 100% - 0.8rem)`;
    this.pin.title = `The pinned electron, at (${quantity(x, length)}, ${quantity(y, length)}). Drag it, or use the arrow keys and Home.`;
  }
}
