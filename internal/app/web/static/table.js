// The table of the levels at the cursor. Its rows are radio buttons, so the arrow keys walk through them.

/** @import {Answer, Change} from "./types.js" */
/** @import {Units} from "./units.js" */
import { find, html, part, setText, svg } from "./dom.js";
import { isBright, marker, sun } from "./marks.js";
import { decimalsFor, labelName, labelText, spinText, withError } from "./words.js";

/**
 * Rows are kept from one answer to the next, and with them the keyboard's focus.
 * @param {number} index
 * @param {Change} change
 */
function makeRow(index, change) {
  const first = html("td", {}, html("input", { type: "radio", name: "level", value: index }), html("span", {}));
  const row = html("tr", {}, first, ...Array.from({ length: 4 }, () => html("td", {})));
  row.addEventListener("click", () => change({ level: index })); // a radio button that a key selects also clicks
  return row;
}

/** @param {Element} shape */
const icon = (shape) => svg("svg", { viewBox: "-1.3 -1.3 2.6 2.6", "aria-hidden": "true" }, shape);

/**
 * @param {Answer} answer
 * @param {Units} units
 * @param {number} selected
 * @param {string} remark on the state of the refinement
 * @param {Change} change
 */
export function showTable({ levels, dot, states, rough }, { energy: { factor, name: unit } }, selected, remark, change) {
  const body = find("rows", HTMLTableSectionElement);
  while (body.rows.length > levels.length) body.deleteRow(-1);
  while (body.rows.length < levels.length) body.append(makeRow(body.rows.length, change));
  const decimals = decimalsFor(factor * Math.max(...levels.map((level) => level.basis_error)));
  const gapDecimals = decimalsFor(factor * Math.min(...levels.slice(1).map((level) => level.gap_error)));
  levels.forEach((level, i) => {
    const [first, ...cells] = body.rows[i].cells;
    const energy = withError(factor * level.energy, factor * level.basis_error, decimals);
    const gap = i ? withError(factor * Math.abs(level.energy - levels[0].energy), factor * level.gap_error, gapDecimals) : "";
    const texts = [spinText(level.spin), energy, gap, labelText(level, dot)];
    texts.forEach((text, column) => {
      if (cells[column].textContent !== text) cells[column].textContent = text;
    });
    const [radio, name] = first.children;
    name.replaceChildren(icon(marker(level.spin, 0, 0, 1)), `${i} `, isBright(level) ? icon(sun(0, 0, 1.3)) : "");
    radio.ariaLabel = `Level ${i}, spin ${texts[0]}, energy ${energy}${isBright(level) ? ", absorbs light" : ""}`;
    if (radio instanceof HTMLInputElement) radio.checked = i === selected;
  });
  setText("levels-unit", `in ${unit}, ± basis error`);
  setText("label-name", labelName(dot));
  setText("basis", `${states.toLocaleString("en")} basis states${rough ? ", too few: levels may be missing or wrong" : ""}${remark}`);
  part("levels-result").classList.toggle("rough", rough);
}
