// The sloshing density: a film, and below it the density along x against time.

/** @import {Picture, Slosh} from "./types.js" */
/** @import {Units} from "./units.js" */
import { clamp, find, part, setText } from "./dom.js";
import { begin, drawScales, flood, valueAt, zoomFor } from "./maps.js";
import { quantity } from "./units.js";

const framesPerSecond = 10;

/**
 * A picture summed over y.
 * @param {Picture} picture
 */
function profileOf({ values }) {
  const side = Math.sqrt(values.length);
  const sums = new Float64Array(side);
  values.forEach((value, k) => (sums[k % side] += value));
  return sums;
}

/**
 * Dots along the line where a picture has a third of its peak.
 * @param {Picture} picture
 */
function outlineOf(picture) {
  const [level, step] = [Math.max(...picture.values) / 3, 0.03];
  /** @type {[number, number][]} */
  const dots = [];
  for (let x = picture.left; x < picture.right; x += step) {
    for (let y = -picture.top; y < picture.top; y += step) {
      const inside = valueAt(picture, x, y) > level;
      if (inside !== valueAt(picture, x + step, y) > level || inside !== valueAt(picture, x, y + step) > level) dots.push([x + step / 2, y + step / 2]);
    }
  }
  return dots;
}

export class Film {
  history = find("history-map", HTMLCanvasElement);
  #screen;
  /** @type {{slosh: Slosh, units: Units, zoom: number, peak: number, outline: [number, number][], profiles: Float64Array[]} | null} */
  #reel = null;
  #playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #time = 0; // in frames
  #request = 0;

  /** @param {HTMLCanvasElement} screen */
  constructor(screen) {
    this.#screen = screen;
    part("play").addEventListener("click", () => this.#play(!this.#playing));
    this.history.addEventListener("click", ({ offsetY }) => {
      this.#time = clamp(offsetY / this.history.clientHeight, 0, 0.999) * ((this.#reel?.slosh.frames.length ?? 1) - 1);
      this.#play(false);
    });
  }

  /**
   * @param {Slosh | null} slosh null stops the film
   * @param {Units} units
   */
  load(slosh, units) {
    if (slosh !== this.#reel?.slosh) this.#time = 0;
    this.#reel = slosh && {
      slosh, units, outline: outlineOf(slosh.frames[0]), profiles: slosh.frames.map(profileOf),
      zoom: Math.min(...slosh.frames.filter((_, i) => i % 3 === 0).map((frame) => zoomFor(frame, this.#screen))),
      peak: Math.max(...slosh.frames.map(({ values }) => Math.max(...values))),
    };
    if (!slosh) begin(this.history);
    this.#play(this.#playing);
  }

  /** @param {boolean} playing */
  #play(playing) {
    this.#playing = playing;
    setText("play", playing ? "Pause" : "Play");
    cancelAnimationFrame(this.#request);
    let shown = performance.now();
    /** @param {number} now */
    const tick = (now) => {
      if (!this.#reel) return;
      if (now - shown > 30) { // which leaves time for the solver
        this.#time = (this.#time + (Math.min(now - shown, 200) * framesPerSecond) / 1000) % (this.#reel.slosh.frames.length - 1);
        shown = now;
        this.#draw();
      }
      this.#request = requestAnimationFrame(tick);
    };
    this.#draw();
    if (playing) this.#request = requestAnimationFrame(tick);
  }

  #draw() {
    const sheet = this.#reel && begin(this.#screen);
    if (!this.#reel || !sheet) return;
    const { slosh: { frames, centres }, units, zoom, peak, outline } = this.#reel;
    const [i, later] = [Math.floor(this.#time), this.#time % 1];
    flood(sheet, false, (x, y) => ((1 - later) * valueAt(frames[i], x / zoom, y / zoom) + later * valueAt(frames[i + 1], x / zoom, y / zoom)) / peak);
    const [dx, dy] = [0, 1].map((axis) => (1 - later) * centres[i][axis] + later * centres[i + 1][axis] - centres[0][axis]);
    for (const [x, y] of outline) sheet.pen.fillRect(sheet.width / 2 + zoom * (x + dx) - 0.6, sheet.height / 2 - zoom * (y + dy) - 0.6, 1.2, 1.2);
    drawScales(sheet, { peak: peak * frames[0].unit, zoom, signed: false, units });
    this.#drawHistory();
  }

  /** Time runs downwards, under the same x as in the film. */
  #drawHistory() {
    const sheet = begin(this.history);
    if (!this.#reel || !sheet) return;
    const { slosh: { frames: [{ left, right }], period, step }, units, zoom, profiles } = this.#reel;
    const { pen, width, height, em } = sheet;
    const [last, side, peak] = [profiles.length - 1, profiles[0].length, Math.max(...profiles.map((profile) => Math.max(...profile)))];
    flood(sheet, false, (x, y) => {
      const u = ((x / zoom - left) / (right - left)) * (side - 1);
      if (u < 0 || u >= side - 1) return 0;
      const t = (0.5 - y / height) * last;
      const k = Math.floor(u);
      const i = Math.floor(t);
      const now = profiles[i][k] + (u - k) * (profiles[i][k + 1] - profiles[i][k]);
      const next = profiles[i + 1][k] + (u - k) * (profiles[i + 1][k + 1] - profiles[i + 1][k]);
      return (now + (t - i) * (next - now)) / peak;
    });
    pen.fillRect(0, (this.#time / last) * height - 0.5, width, 1);
    const mark = (period / step / last) * height;
    pen.fillRect(0, mark - 1, 0.5 * em, 2);
    pen.textAlign = "left";
    pen.fillText("time ↓", 0.7 * em, 1.3 * em);
    pen.fillText(quantity(period, units.time, 2), 0.7 * em, mark + 0.35 * em);
  }
}
