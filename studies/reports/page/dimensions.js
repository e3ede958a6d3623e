// Draws the chains of dimensions that a drawing states. kernels/core/explain.py says what their points mean.

import { svg } from "./dom.js";
import { given } from "./format.js";
import { textWidth } from "./scales.js";
import { say } from "./words.js";

const TEXT_SIZE = 10;

export const isDimension = (/** @type {Mark} */ mark) => mark.role === "dimension";

/** False where the drawing has none. @type {(marks: Mark[], x: Frame["x"], y: Frame["y"]) => Content} */
export const drawDimensions = (marks, x, y) =>
  marks.some(isDimension) && marks.filter(isDimension).map((mark) => chainOf(mark, x, y));

/** @type {(mark: Mark, x: Frame["x"], y: Frame["y"]) => Content} */
function chainOf(mark, x, y) {
  const vertical = new Set(mark.y.slice(0, -1)).size > 1;
  const [along, other] = (vertical ? [mark.y, mark.x] : [mark.x, mark.y]).map((axis) => axis.map(Number));
  const [toAlong, toOther] = vertical ? [y, x] : [x, y];
  const [dots, foot, line] = [along.slice(0, -1).map(toAlong), toOther(other[0]), toOther(other[other.length - 1])];
  /** @type {(a: number, b: number) => string} */
  const point = (a, b) => (vertical ? [b, a] : [a, b]).map((one) => one.toFixed(2)).join(" ");
  const out = Math.sign(line - foot);
  const extensions = dots.map((dot) => `M${point(dot, foot + 2 * out)}L${point(dot, line + 3 * out)}`);
  const ticks = dots.map((dot) => `M${point(dot - 2, line + 2)}L${point(dot + 2, line - 2)}`);
  const d = `M${point(dots[0], line)}L${point(dots[dots.length - 1], line)}${extensions.join("")}${ticks.join("")}`;
  const sizes = dots.slice(1).map((to, i) => {
    const text = say(mark.label) + given(+(along[i + 1] - along[i]).toFixed(4));
    const [from, half] = [dots[i], textWidth(text, TEXT_SIZE) / 2 + 2];
    const [tight, onward] = [Math.abs(to - from) < 2 * half - 4, Math.sign(to - from)];
    let [at, level] = [(from + to) / 2, line - 3];
    // A figure with no room goes beyond the end of its chain, or else to the other side of the line.
    if (tight && i === dots.length - 2) at = to + onward * half;
    else if (tight && i === 0) at = from - onward * half;
    else if (tight) level = line + TEXT_SIZE;
    const transform = `translate(${point(at, level)})${vertical ? " rotate(-90)" : ""}`;
    return svg("text", { transform, "text-anchor": "middle", class: "size" }, text);
  });
  return [svg("path", { d, class: "dimension", fill: "none" }), sizes];
}
