// Paints a density on a canvas, with x and y to the same scale.

/** @import {Picture} from "./types.js" */
/** @import {Units} from "./units.js" */
import { clamp, rem } from "./dom.js";
import { quantity, yardstick } from "./units.js";

/** Lightness rises steadily, so the order survives any colour vision and a poor projector. */
const glow = [[12, 14, 38], [62, 24, 106], [140, 42, 116], [214, 76, 78], [248, 150, 46], [253, 240, 170]];
/** Blue for spin down, and orange for spin up. */
const twoSided = [[190, 228, 255], [30, 125, 200], glow[0], [213, 94, 0], [255, 226, 170]];

/**
 * @param {number[][]} stops
 * @param {number} fraction
 */
function colorAt(stops, fraction) {
  const place = clamp(fraction, 0, 1) * (stops.length - 1);
  const i = Math.min(Math.floor(place), stops.length - 2);
  return stops[i].map((channel, k) => channel + (place - i) * (stops[i + 1][k] - channel));
}

/**
 * Pixels per l0 at which a charge density fills a canvas. It moves in steps, so
 * that the picture does not breathe with every move of a slider.
 * @param {Picture} charge
 * @param {HTMLCanvasElement} canvas
 */
export function zoomFor({ left, right, top, values }, canvas) {
  const side = Math.sqrt(values.length);
  const faint = Math.max(...values) / 50;
  let [wide, high] = [0, 0];
  values.forEach((value, i) => {
    if (value < faint) return;
    wide = Math.max(wide, Math.abs(left + ((right - left) * (i % side)) / (side - 1)));
    high = Math.max(high, top * ((2 * Math.floor(i / side)) / (side - 1) - 1));
  });
  const [across, up] = [wide, high].map((half) => Math.ceil(2 * half + 0.2));
  return Math.min(canvas.clientWidth / across, canvas.clientHeight / up);
}

/**
 * Interpolates between the four nearest values.
 * @param {Picture} picture
 * @param {number} x
 * @param {number} y
 */
export function valueAt({ left, right, top, values }, x, y) {
  const side = Math.sqrt(values.length);
  const u = ((x - left) / (right - left)) * (side - 1);
  const v = ((y / top + 1) * (side - 1)) / 2;
  if (u < 0 || v < 0 || u >= side - 1 || v >= side - 1) return 0;
  const [s, t, k] = [u % 1, v % 1, Math.floor(v) * side + Math.floor(u)];
  return (1 - t) * ((1 - s) * values[k] + s * values[k + 1]) + t * ((1 - s) * values[k + side] + s * values[k + side + 1]);
}

/** @param {number[][]} stops */
const shadesOf = (stops) => new Uint32Array(Uint8Array.from(Array.from({ length: 511 }, (_, i) => [...colorAt(stops, i / 510), 255]).flat()).buffer);
const shades = { glow: shadesOf(glow), twoSided: shadesOf(twoSided) };

/**
 * Clears a canvas. It gives nothing for one that is not shown.
 * @param {HTMLCanvasElement} canvas
 */
export function begin(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext("2d");
  if (!pen || !width || !height) return null;
  [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const em = 0.8 * rem();
  pen.fillStyle = `rgb(${glow[0]})`;
  pen.fillRect(0, 0, width, height);
  [pen.font, pen.fillStyle, pen.textAlign] = [`${em}px system-ui, sans-serif`, "#fff", "center"];
  return { pen, width, height, em };
}

/** @typedef {NonNullable<ReturnType<typeof begin>>} Sheet */

/**
 * Fills a sheet with a function of the pixels from its middle, y upwards. Its values end at 1, and at 0 or −1.
 * @param {Sheet} sheet
 * @param {boolean} signed
 * @param {(x: number, y: number) => number} partAt
 */
export function flood({ pen, width, height }, signed, partAt) {
  const columns = 220;
  const image = new ImageData(columns, Math.ceil((columns * height) / width));
  const pixels = new Uint32Array(image.data.buffer);
  for (let k = 0; k < pixels.length; k++) {
    const part = partAt((((k % columns) + 0.5) / columns - 0.5) * width, (0.5 - (Math.floor(k / columns) + 0.5) / image.height) * height);
    pixels[k] = signed ? shades.twoSided[Math.round(clamp(255 + 255 * part, 0, 510))] : shades.glow[Math.round(clamp(510 * part, 0, 510))];
  }
  const small = new OffscreenCanvas(image.width, image.height);
  small.getContext("2d")?.putImageData(image, 0, 0);
  pen.drawImage(small, 0, 0, width, height);
}

/**
 * Draws the scales of length and colour.
 * @param {Sheet} sheet
 * @param {{peak: number, zoom: number, signed: boolean, units: Units}} scales the peak is in electrons per l0²
 */
export function drawScales({ pen, width, height, em }, { peak, zoom, signed, units }) {
  const stick = yardstick(units);
  pen.fillRect(0.7 * em, height - 0.8 * em, stick * zoom, em / 7);
  pen.textAlign = "left";
  pen.fillText(quantity(stick, units.length), 0.7 * em, height - 1.1 * em);
  const density = quantity(peak, units.laboratory ? { factor: 1e6 / units.length.factor ** 2, name: "/µm²" } : { factor: 1, name: "/l₀²" }, 2);
  const [left, foot] = [width - 1.1 * em, height - 1.9 * em];
  pen.textAlign = "right";
  pen.fillText(density, width - 0.5 * em, 1.3 * em);
  pen.fillText(signed ? `−${density}` : "0", width - 0.5 * em, height - 0.6 * em);
  const [stops, ramp] = [signed ? twoSided : glow, pen.createLinearGradient(0, foot, 0, 1.9 * em)];
  stops.forEach((color, i) => ramp.addColorStop(i / (stops.length - 1), `rgb(${color})`));
  pen.fillStyle = ramp;
  pen.fillRect(left, 1.9 * em, 0.5 * em, foot - 1.9 * em);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{picture: Picture | null, zoom: number, signed: boolean, remark: string, units: Units, wells?: {x: number, electrons: number}[]}} scene
 *   The remark stands in place of a picture that is missing or zero throughout.
 */
export function paint(canvas, { picture, zoom, signed, remark, units, wells = [] }) {
  const sheet = begin(canvas);
  if (!sheet) return;
  const { pen, width, height, em } = sheet;
  const peak = picture ? Math.max(...picture.values.map(Math.abs)) : 0;
  if (!picture || peak === 0) {
    pen.fillText(remark, width / 2, height / 2, width - em);
    return;
  }
  flood(sheet, signed, (x, y) => valueAt(picture, x / zoom, y / zoom) / peak);
  for (const { x, electrons } of wells.length > 1 ? wells : []) pen.fillText(`${electrons.toFixed(1)} e`, width / 2 + zoom * x, height - 0.6 * em);
  drawScales(sheet, { peak: peak * picture.unit, zoom, signed, units });
}
