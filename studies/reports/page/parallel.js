// Parallel coordinates: one line a design. Dragging along an axis brushes it, and a click on it lets go.

import { bestOf, colouring, valueTexts, variableTitle } from "./designs.js";
import { fill, h, note, svg } from "./dom.js";
import { label, line, pointIn } from "./figure.js";
import { given, whole } from "./format.js";
import { clamp, extent, range } from "./lists.js";
import { axisOf, shorten, textWidth } from "./scales.js";
import { say, WORDS } from "./words.js";

/** A share is 0 at the foot of an axis and 1 at its head. @typedef {{ share: number, text: string }} Tick */
/** @typedef {{ id: string, title: string, ticks: Tick[], share(design: number): number }} Axis */

const PLOT = { width: 1160, height: 340, top: 56, bottom: 324, side: 62, mostLines: 2500, mostTicks: 12 };

const yOf = (/** @type {number} */ share) => PLOT.bottom - share * (PLOT.bottom - PLOT.top);

/** @type {(variable: Variable) => Axis} */
function discrete(variable) {
  const [count, every] = [variable.values.length, Math.ceil(variable.values.length / PLOT.mostTicks)];
  const ticks = valueTexts(variable).flatMap((text, i) => (i % every ? [] : [{ share: (i + 0.5) / count, text }]));
  return { id: variable.id, title: variableTitle(variable), ticks, share: (i) => (variable.at[i] + 0.5) / count };
}

/** @type {(id: string, title: Wording, values: Amount[], cap?: number) => Axis} */
function continuous(id, title, values, cap = Infinity) {
  const ends = extent(values).map((value) => Math.min(value, cap));
  const axis = axisOf(ends, [0, 1], 7);
  const ticks = axis.ticks.map((tick) => ({ share: axis.at(tick), text: (tick === cap ? "≥ " : "") + given(tick) }));
  return { id, title: say(title), ticks, share: (i) => (values[i] == null ? 1 : axis.at(Math.min(values[i], cap))) };
}

export function parallelAxes(/** @type {Space} */ { varied, kept, utilization, costYen, priced }) {
  const millions = costYen.map((cost) => cost && cost / 1e6);
  return [
    ...varied.map(discrete),
    ...kept.map(({ name, values }) => continuous(name, name, values)),
    continuous("utilization", WORDS.utilization, utilization, 3),
    ...(priced ? [continuous("cost_yen", ["Direct cost (million yen)", "直接工事費 (百万円)"], millions)] : []),
  ];
}

/** @type {(axes: Axis[], brushes: Narrowing["brushes"], designs: number[]) => number[]} */
export function brushed(axes, brushes, designs) {
  const active = axes.flatMap(({ id, share }) => (brushes[id] ? [{ share, span: brushes[id] }] : []));
  return designs.filter((i) => active.every(({ share, span }) => share(i) >= span[0] && share(i) <= span[1]));
}

/** Up to three lines, broken between words or Japanese letters. @type {(text: string, width: number) => string[]} */
function titleLines(text, width) {
  const lines = [""];
  for (const word of text.match(/[\u2e80-\uffff]|[^\s\u2e80-\uffff]+\s*|\s+/g) ?? []) {
    if (lines.at(-1) && lines.length < 3 && textWidth((lines.at(-1) + word).trim()) > width) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines.map((one) => shorten(one.trim(), width + 16));
}

/** A step of the golden ratio does not fall in with the grid. @type {(all: number[], most: number) => number[]} */
const thinned = (all, most) =>
  all.length <= most ? all : range(most).map((i) => all[Math.floor(((i * 0.6180339887) % 1) * all.length)]);

/** @type {(picture: SVGSVGElement, id: string, x: number, state: Narrowing, explore: Explore) => Content} */
function brushOf(picture, id, x, { brushes }, explore) {
  const { top, bottom } = PLOT;
  const brush = svg("rect", { x: x - 7, width: 14, class: "brush" });
  const grip = svg("rect", { x: x - 14, y: top - 6, width: 28, height: bottom - top + 12, class: "grip" });
  const show = (/** @type {Span} */ [low, high]) => fill(brush, { y: yOf(high), height: yOf(low) - yOf(high) });
  /** @param {PointerEvent} event */
  const shareOf = (event) => clamp((bottom - pointIn(event, picture).y) / (bottom - top), 0, 1);
  grip.onclick = (event) => event.stopPropagation();
  grip.onpointerdown = (down) => {
    const start = shareOf(down);
    grip.setPointerCapture(down.pointerId);
    grip.onpointermove = (event) => show(extent([start, shareOf(event)]));
    grip.onpointerup = (event) => {
      const [low, high] = extent([start, shareOf(event)]);
      explore({ brushes: { ...brushes, [id]: high - low > 0.01 ? [low, high] : undefined } }, true);
    };
  };
  return [show(brushes[id] ?? [0, 0]), fill(grip, { "data-axis": id })];
}

/** @type {(space: Space, axes: Axis[], designs: number[], state: Explorer, explore: Explore) => Content} */
export function drawParallel(space, axes, designs, state, explore) {
  const { width, height, top, bottom, side, mostLines } = PLOT;
  const gap = (width - 2 * side) / Math.max(axes.length - 1, 1);
  const canvas = fill(document.createElement("canvas"), { width: 2 * width, height: 2 * height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(2, 2);

  /** @type {(design: number, colour: string, alpha: number, thickness?: number) => void} */
  function stroke(design, colour, alpha, thickness = 1) {
    Object.assign(pen, { strokeStyle: colour, globalAlpha: alpha, lineWidth: thickness });
    pen.setLineDash(space.certaintyOf(design)?.name === "open" ? [6, 3] : []);
    pen.beginPath();
    for (const [k, axis] of axes.entries()) pen.lineTo(side + k * gap, yOf(axis.share(design)));
    pen.stroke();
  }
  const [fails, passes] = [0, 1].map((ok) => designs.filter((i) => space.ok[i] === ok));
  const [failing, passing] = [thinned(fails, mostLines * 0.4), thinned(passes, mostLines * 0.6)];
  passing.sort((a, b) => Number(space.costYen[b]) - Number(space.costYen[a]));
  const drawn = [...passing, ...failing];
  const colours = colouring(space, state.measure, drawn);
  const [faint, strong] = [failing, passing].map((lines) => clamp(12 / Math.sqrt(lines.length), 0.3, 0.9));
  for (const design of failing) stroke(design, "#c9cdd3", faint * 0.6);
  for (const design of passing) stroke(design, colours.of(design), strong);
  stroke(state.picked, "#fff", 1, 4.5);
  stroke(state.picked, "#b3261e", 1, 2);

  function pickNearest(/** @type {MouseEvent} */ event) {
    const { x, y } = pointIn(event, overlay);
    const k = clamp(Math.floor((x - side) / gap), 0, axes.length - 2);
    const part = (x - side) / gap - k;
    const heights = drawn.map((i) => yOf(axes[k].share(i) * (1 - part) + axes[k + 1].share(i) * part));
    const near = drawn.filter((_, n) => Math.abs(heights[n] - y) < 3);
    if (near.length) explore({ picked: bestOf(space, near) });
  }
  const overlay = svg("svg", { viewBox: `0 0 ${width} ${height}`, onclick: axes.length > 1 && pickNearest });
  for (const [k, { id, title, ticks }] of axes.entries()) {
    const [x, lines] = [side + k * gap, titleLines(title, Math.min(gap - 6, 2 * side))];
    fill(overlay, [
      line(x, top, x, bottom, "axis"),
      lines.map((text, i) => label(x, top - 14 - 13 * (lines.length - 1 - i), text, "middle", "title")),
      ticks.map(({ share, text }) => label(x - 9, yOf(share) + 4, text, "end", "remark")),
      brushOf(overlay, id, x, state, explore),
    ]);
  }
  const hint = note([
    "Drag along an axis to brush it; click it to let go. Grey lines fail, and dashed ones are open. ",
    "軸に沿ってドラッグすると絞り込み、軸をクリックすると解除する。灰色は不成立、破線は未確定の案。",
  ]);
  const en = `${whole(drawn.length)} lines are drawn; brushes act on all designs.`;
  const ja = `描画は ${whole(drawn.length)} 本（絞り込みは全案が対象）。`;
  return [h("div.parallel", canvas, overlay), fill(hint, drawn.length < designs.length && say([en, ja]))];
}
