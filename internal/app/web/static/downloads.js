// The buttons that give the input, the CSV and the picture.

/** @import {View} from "./types.js" */
/** @import {LevelPanel} from "./level.js" */
/** @import {Units} from "./units.js" */
import { fill, find, part, svg } from "./dom.js";
import { ink } from "./marks.js";
import { explain, request } from "./requests.js";
import { curvesQuery, dotQuery } from "./view.js";
import { dotText } from "./words.js";

/**
 * The plot as a file of its own.
 * @param {SVGSVGElement} plot
 */
function plotFile(plot) {
  const { width, height } = plot.viewBox.baseVal;
  const copy = fill(/** @type {Element} */ (plot.cloneNode(true)), { width, height });
  copy.prepend(svg("title", {}, plot.ariaLabel ?? ""), svg("rect", { width, height, fill: "#fff" }));
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

/**
 * The plot and the two densities side by side, under a caption.
 * @param {SVGSVGElement} plot
 * @param {LevelPanel} panel
 * @param {View} view
 * @param {Units} units
 */
async function pictureFile(plot, panel, view, units) {
  const image = new Image();
  image.src = URL.createObjectURL(plotFile(plot));
  await image.decode();
  const [tall, margin, line] = [1200, 40, 60];
  const plotWidth = (tall * image.width) / image.height;
  const mapHeight = tall / 2 - 2 * line;
  const mapWidth = (mapHeight * panel.density.width) / panel.density.height;
  const page = new OffscreenCanvas(plotWidth + mapWidth + 3 * margin, tall + line + 2 * margin);
  const pen = page.getContext("2d");
  if (!pen) throw new Error("the browser cannot draw");
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, page.width, page.height);
  pen.drawImage(image, margin, margin + line, plotWidth, tall);
  URL.revokeObjectURL(image.src);
  [pen.font, pen.fillStyle] = ["34px system-ui, sans-serif", ink];
  pen.fillText(`${dotText(view, units)}.   ${part("state-name").textContent}`, margin, margin + 30);
  const left = plotWidth + 2 * margin;
  const others = { all: "The others", same: "Others of the same spin", opposite: "Others of the other spin" }[view.others];
  const maps = view.density === "slosh"
    ? [{ map: panel.density, name: "Density of charge", note: "density-note" }, { map: panel.film.history, name: "Along x, in time", note: "density-note" }]
    : [{ map: panel.density, name: `Density of ${view.density}`, note: "density-note" }, { map: panel.others, name: `${others}, given one at the pin`, note: "others-note" }];
  maps.forEach(({ map, name, note }, i) => {
    const top = margin + 2 * line + (i * tall) / 2;
    pen.fillText(name, left, top - 15, mapWidth);
    if (!map.checkVisibility({ visibilityProperty: true })) return;
    pen.drawImage(map, left, top, mapWidth, mapHeight);
    pen.fillText(part(note).textContent ?? "", left, top + mapHeight + 40, mapWidth);
  });
  if (panel.pin.checkVisibility({ visibilityProperty: true })) {
    const scale = mapHeight / panel.others.clientHeight;
    [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = ["#56b4e9", "#fff", 6];
    pen.arc(left + scale * panel.pin.offsetLeft, margin + 2 * line + tall / 2 + scale * panel.pin.offsetTop, 20, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
  return page.convertToBlob();
}

/**
 * @param {{view: () => View, units: () => Units, plot: SVGSVGElement, panel: LevelPanel, tell: (trouble: string) => void}} page
 */
export function makeDownloads({ view, units, plot, panel, tell }) {
  /** @param {string} path */
  const fetched = async (path) => (await request(path)).blob();
  /** @type {Record<string, () => Promise<Blob>>} */
  const files = {
    "dot.toml": () => fetched(`api/input.toml?${dotQuery(view())}`),
    "dot.csv": () => fetched(`api/levels.csv?${dotQuery(view())}`),
    "curves.toml": () => fetched(`api/input.toml?${curvesQuery(view())}`),
    "curves.csv": () => fetched(`api/levels.csv?${curvesQuery(view())}`),
    "picture.png": () => pictureFile(plot, panel, view(), units()),
    "picture.svg": async () => plotFile(plot),
  };
  for (const [name, make] of Object.entries(files)) {
    const button = find(name.replace(".", "-"), HTMLButtonElement);
    button.addEventListener("click", async () => {
      if (button.ariaBusy === "true") return;
      button.ariaBusy = "true";
      try {
        const link = fill(document.createElement("a"), { href: URL.createObjectURL(await make()), download: name });
        link.click();
        setTimeout(() => URL.revokeObjectURL(link.href), 60000);
      } catch (error) {
        tell(explain(error));
      }
      button.ariaBusy = "false";
    });
  }
}
