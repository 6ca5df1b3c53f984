// Paints a density on a canvas, with x and y to the same scale.

/** @import {Picture} from "./types.js" */
import { clamp, rem } from "./dom.js";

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
export function zoomFor({ right, top, values }, canvas) {
  const side = Math.sqrt(values.length);
  const faint = Math.max(...values) / 50;
  let [wide, high] = [0, 0];
  values.forEach((value, i) => {
    if (value < faint) return;
    wide = Math.max(wide, right * ((2 * (i % side)) / (side - 1) - 1));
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
function valueAt({ right, top, values }, x, y) {
  const side = Math.sqrt(values.length);
  const u = ((x / right + 1) * (side - 1)) / 2;
  const v = ((y / top + 1) * (side - 1)) / 2;
  if (u < 0 || v < 0 || u >= side - 1 || v >= side - 1) return 0;
  const [s, t, k] = [u % 1, v % 1, Math.floor(v) * side + Math.floor(u)];
  return (1 - t) * ((1 - s) * values[k] + s * values[k + 1]) + t * ((1 - s) * values[k + side] + s * values[k + side + 1]);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{picture: Picture | null, zoom: number, signed: boolean, remark: string}} scene
 *   The remark stands in place of a picture that is missing or zero throughout.
 */
export function paint(canvas, { picture, zoom, signed, remark }) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext("2d");
  if (!pen || !width || !height) return;
  [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const em = 0.8 * rem();
  pen.fillStyle = `rgb(${glow[0]})`;
  pen.fillRect(0, 0, width, height);
  [pen.font, pen.fillStyle, pen.textAlign] = [`${em}px system-ui, sans-serif`, "#fff", "center"];
  const peak = picture ? Math.max(...picture.values.map(Math.abs)) : 0;
  if (!picture || peak === 0) {
    pen.fillText(remark, width / 2, height / 2, width - em);
    return;
  }
  const stops = signed ? twoSided : glow;
  const shades = Array.from({ length: 511 }, (_, i) => colorAt(stops, i / 510));
  const columns = 220;
  const image = new ImageData(columns, Math.ceil((columns * height) / width));
  for (let k = 0; k < columns * image.height; k++) {
    const x = (((k % columns) + 0.5) / columns - 0.5) * width;
    const y = (0.5 - (Math.floor(k / columns) + 0.5) / image.height) * height;
    const part = valueAt(picture, x / zoom, y / zoom) / peak;
    image.data.set(shades[Math.round(clamp(signed ? 255 + 255 * part : 510 * part, 0, 510))], 4 * k);
    image.data[4 * k + 3] = 255;
  }
  const small = new OffscreenCanvas(image.width, image.height);
  small.getContext("2d")?.putImageData(image, 0, 0);
  pen.drawImage(small, 0, 0, width, height);

  pen.fillRect(0.7 * em, height - 0.8 * em, zoom, em / 7);
  pen.fillText("l₀", 0.7 * em + zoom / 2, height - 1.1 * em);
  const [left, foot] = [width - 1.1 * em, height - 1.9 * em];
  pen.textAlign = "right";
  pen.fillText(`${(peak * picture.unit).toPrecision(2)}/l₀²`, width - 0.5 * em, 1.3 * em);
  pen.fillText(signed ? `−${(peak * picture.unit).toPrecision(2)}` : "0", width - 0.5 * em, height - 0.6 * em);
  const ramp = pen.createLinearGradient(0, foot, 0, 1.9 * em);
  stops.forEach((color, i) => ramp.addColorStop(i / (stops.length - 1), `rgb(${color})`));
  pen.fillStyle = ramp;
  pen.fillRect(left, 1.9 * em, 0.5 * em, foot - 1.9 * em);
}
