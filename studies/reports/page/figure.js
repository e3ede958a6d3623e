// Draws a figure as SVG: a plot, or a drawing to scale with its dimensions.

import { chip } from "./badges.js";
import { drawDimensions, isDimension } from "./dimensions.js";
import { banner, fill, h, list, svg } from "./dom.js";
import { given, number, raised, ratio } from "./format.js";
import { clamp, extent, groupBy, range } from "./lists.js";
import { axisOf, BANDS, roundStep, seriesColour, shorten, textWidth, ticksOf } from "./scales.js";
import { heading, say } from "./words.js";

/** @typedef {Mark & { style: Attributes }} StyledMark */

const POWER = /(?<=\bm|mm|\/s)[23]\b/g;
const FIGURE = { width: 440, wideWidth: 904, height: 320, drawingHeight: 350 };

/** If it fails, only the element says so. @type {(element: Element, draw: () => Content) => Element} */
export function tryDrawing(element, draw) {
  try {
    return fill(element, draw());
  } catch (error) {
    reportError(error);
    const text = say([`This drawing failed (${error}).`, `この図は描画できなかった（${error}）。`]);
    return fill(element, banner("alert", "drawing", text));
  }
}

export function drawFigure(/** @type {Figure} */ figure) {
  const { title, toScale = false } = figure;
  return tryDrawing(h("figure", h("figcaption", heading(title))), () => {
    const [marks, frame] = [
      styled(figure.marks.filter((mark) => !isDimension(mark))),
      toScale ? drawingFrame(figure) : plotFrame(figure),
    ];
    const shapes = marks.filter((mark) => mark.kind !== "text").map((mark) => shapeOf(mark, frame, toScale));
    const box = {
      viewBox: `0 0 ${frame.width} ${frame.height}`,
      role: marks.some((mark) => mark.controls) ? "group" : "img",
      "aria-label": say(title),
    };
    const look = { class: (toScale ? "drawing" : "plot") + (frame.width > FIGURE.width ? " wide" : "") };
    return [look, svg("svg", box, frame.parts, shapes, labelsOf(marks, frame, toScale)), legendFor(marks)];
  });
}

/** Each label of a series has a colour, which an unlabelled mark after it shares. @param {Mark[]} marks */
function styled(marks) {
  const labels = new Map();
  const first = marks.some((mark) => mark.role === "capacity") ? 1 : 0; // whose blue is the first of the series
  let series = seriesColour(first);
  return marks.map((mark) => {
    const { kind, role, label, ratio } = mark;
    if (role === "series" && label && kind !== "text") {
      if (!labels.has(label.join())) labels.set(label.join(), seriesColour(first + labels.size));
      series = labels.get(label.join());
    }
    const own = mark.colour ?? (role === "series" && series);
    const ink = ratio == null ? own : BANDS.find(({ top }) => ratio <= top)?.colour;
    const look = `mark ${kind} ${ratio == null ? role : "rated"}${mark.hollow ? " hollow" : ""}`;
    return { ...mark, style: { class: look, style: ink && `--ink:${ink};--tint:${ink}` } };
  });
}

/** @type {(x1: number, y1: number, x2: number, y2: number, look: string) => Content} */
export const line = (x1, y1, x2, y2, look) => svg("line", { x1, y1, x2, y2, class: look });

/** @type {(x: number, y: number, text: string, anchor?: string, look?: string, upright?: boolean) => Content} */
export const label = (x, y, text, anchor = "middle", look = "tick", upright = false) =>
  svg("text", { x, y, "text-anchor": anchor, class: look, transform: upright && `rotate(-90 ${x} ${y})` }, text);

/** Where the pointer is, in a picture's units. @type {(event: MouseEvent, picture: SVGSVGElement) => DOMPoint} */
export const pointIn = (event, picture) =>
  new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()?.inverse());

/** @param {FigureAxis} axis */
const axisTitle = ({ label }) => heading(label).replace(POWER, raised).replace("kN m", "kN·m");

/** @type {(figure: Figure) => Frame} */
function plotFrame(figure) {
  const [xs, ys] = [figure.marks.flatMap((mark) => mark.x), figure.marks.flatMap((mark) => mark.y)];
  const names = figure.y.names ?? [];
  const height = names.length ? Math.max(60 + 22 * names.length, 130) : FIGURE.height;
  const [top, bottom, right] = [10, height - 40, FIGURE.width - 16];
  const at = (/** @type {number} */ value) => bottom - ((value + 0.6) / (names.length + 0.2)) * (bottom - top);
  const y = names.length ? { ticks: range(names.length), at } : axisOf(ys, [bottom, top], 7, figure.y.logarithmic);
  const yTexts = y.ticks.map((tick) => (names.length ? shorten(say(names[tick]), 190) : given(tick)));
  const left = 28 + Math.max(12, ...yTexts.map((text) => textWidth(text)));
  const widest = textWidth(number(Math.max(...extent(xs).map(Math.abs))));
  const x = axisOf(xs, [left, right], Math.min(8, (right - left) / (widest + 14)), figure.x.logarithmic);
  const parts = [
    x.ticks.map(x.at).map((at, i) => [line(at, top, at, bottom, "grid"), label(at, bottom + 15, given(x.ticks[i]))]),
    y.ticks.map(y.at).map((at, i) => [line(left, at, right, at, "grid"), label(left - 6, at + 4, yTexts[i], "end")]),
    svg("path", { d: `M${left} ${top}V${bottom}H${right}`, class: "axis" }),
    label((left + right) / 2, height - 6, axisTitle(figure.x), "middle", "title"),
    label(12, (top + bottom) / 2, axisTitle(figure.y), "middle", "title", true),
  ];
  return { x: x.at, y: y.at, width: FIGURE.width, height, parts };
}

/** @type {(figure: Figure) => Frame} */
function drawingFrame({ marks, x: { label: xLabel }, y: { label: yLabel } }) {
  const [[x0, x1], [y0, y1]] = [extent(marks.flatMap((mark) => mark.x)), extent(marks.flatMap((mark) => mark.y))];
  const [wide, tall] = [x1 - x0 || 1, y1 - y0 || 1];
  const width = wide > 3 * tall ? FIGURE.wideWidth : FIGURE.width;
  const scale = Math.min((width - 110) / wide, (FIGURE.drawingHeight - 76) / tall);
  const [left, top] = [(width + 26 - wide * scale) / 2, 34];
  const [right, bottom] = [left + wide * scale, top + tall * scale];
  const x = (/** @type {number} */ value) => left + (value - x0) * scale;
  const y = (/** @type {number} */ value) => bottom - (value - y0) * scale;
  const [ruleX, ruleY] = [left - (marks.some(isDimension) ? 20 : 12), bottom + 12];
  const [xs, ys] = [ticksOf(x0, x1, roundStep(46 / scale)), ticksOf(y0, y1, roundStep(26 / scale))];
  const parts = [
    line(left, ruleY, right, ruleY, "axis"),
    line(ruleX, top, ruleX, bottom, "axis"),
    xs.map((at) => [line(x(at), ruleY, x(at), ruleY + 4, "axis"), label(x(at), ruleY + 16, given(at))]),
    ys.map((at) => [line(ruleX - 4, y(at), ruleX, y(at), "axis"), label(ruleX - 7, y(at) + 4, given(at), "end")]),
    label(ruleX - 7, top - 14, say(yLabel), "end"),
    say(xLabel) !== say(yLabel) && label((left + right) / 2, ruleY + 28, say(xLabel)),
    drawDimensions(marks, x, y) || [dimensions(marks, "x", x, top - 14), dimensions(marks, "y", y, right + 22)],
  ];
  return { x, y, width, height: bottom + 42, parts };
}

// A chain of dimensions between the edges of the pier and its retrofit, where there is room to write them.
/** @type {(marks: Mark[], along: "x" | "y", at: Frame["x"], offset: number) => Content} */
function dimensions(marks, along, at, offset) {
  const bodies = marks.filter((mark) => mark.kind === "area" && ["existing", "retrofit"].includes(mark.role));
  const all = bodies.flatMap((mark) => {
    const square = mark.x.every((x, i) => x === mark.x.at(i - 1) || mark.y[i] === mark.y.at(i - 1));
    return square ? mark[along].map(Number) : extent(mark[along]);
  });
  let edges = [...new Set(all)].sort((a, b) => a - b);
  if (edges.length > 8) edges = extent(edges);
  if (edges.length < 2 || marks.some((mark) => mark.ratio != null)) return null;
  /** @type {(a: number, b: number) => [number, number]} */
  const place = (a, b) => (along === "x" ? [a, b] : [b, a]);
  const spans = bodies.map((mark) => extent(mark[along]));
  const sizes = edges.slice(1).map((to, i) => {
    const [from, text] = [edges[i], number(to - edges[i])];
    // The space between two separate bodies is the drawing's layout, and no dimension of either.
    const solid = edges.length === 2 || spans.some(([low, high]) => low <= from && high >= to);
    const fits = Math.abs(at(to) - at(from)) + 12 > textWidth(text, 10);
    return solid && fits && label(...place((at(from) + at(to)) / 2, offset - 4), text, "middle", "size", along === "y");
  });
  const [dots, reach] = [edges.map(at), along === "x" ? 6 : 3];
  const ticks = dots.map((dot) => line(...place(dot, offset - 3), ...place(dot, offset + reach), "dimension"));
  return [line(...place(dots[0], offset), ...place(dots[dots.length - 1], offset), "dimension"), ticks, sizes];
}

/** @type {(mark: StyledMark, frame: Frame, toScale: boolean) => Content} */
function shapeOf(mark, frame, toScale) {
  const points = mark.x.map((x, i) => [frame.x(x ?? NaN), frame.y(mark.y[i] ?? NaN)]);
  const drawn = points.map((point) => point.every(Number.isFinite));
  if (mark.controls) {
    const circles = points.map(([cx, cy], i) => drawn[i] && svg("circle", { cx, cy, r: 4 }, mark.controls?.[i]));
    return svg("g", mark.style, circles);
  }
  const radius = toScale && mark.ratio == null ? 1.6 : points.length > 60 ? 1.8 : 3.2;
  const dot = `m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
  const path = points.map(([x, y], i) => {
    const starts = mark.kind === "points" || !drawn[i - 1] || (mark.kind === "segments" && i % 2 === 0);
    return drawn[i] ? `${starts ? "M" : "L"}${x.toFixed(2)} ${y.toFixed(2)}${mark.kind === "points" ? dot : ""}` : "";
  });
  const rated = mark.ratio != null && ratio({ utilization: mark.ratio, ok: mark.ratio <= 1 });
  const tip = [say(mark.label), rated].filter(Boolean).join(": ");
  const d = path.join("") + (mark.kind === "area" && path.some(Boolean) ? "Z" : "");
  return svg("path", { d }, mark.style, tip && svg("title", tip));
}

/** Texts move down to clear one another. @type {(marks: Mark[], frame: Frame, toScale: boolean) => Content} */
function labelsOf(marks, frame, toScale) {
  /** @type {{ x: number, y: number, half: number }[]} */
  const taken = [];
  return marks.map((mark) => {
    if (mark.kind !== "text" || mark.x[0] == null || mark.y[0] == null) return null;
    const half = textWidth(say(mark.label), 10.5) / 2;
    const x = clamp(frame.x(mark.x[0]), half + 2, frame.width - half - 2);
    let y = Math.max(frame.y(mark.y[0]) - (toScale ? 4 : 7), 10);
    while (taken.some((other) => Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < 11.5)) y += 4;
    taken.push({ x, y, half });
    return label(x, y, say(mark.label), "middle", "remark");
  });
}

function legendFor(/** @type {StyledMark[]} */ marks) {
  const named = marks.filter((mark) => mark.label && mark.kind !== "text" && mark.ratio == null);
  const entries = [...groupBy(named, (mark) => `${mark.role} ${say(mark.label)}`).values()].map(([mark]) => {
    const d = { area: "M1 1H19V11H1Z", points: "M7 6a3 3 0 1 0 6 0a3 3 0 1 0-6 0" }[mark.kind] ?? "M0 6H20";
    return [svg("svg", { viewBox: "0 0 20 12" }, svg("path", { d }, mark.style)), say(mark.label)];
  });
  const bands = [say(["demand / limit:", "作用値／制限値:"]), ...BANDS.map(({ colour, name }) => [chip(colour), name])];
  return list("ul.legend", [...entries, ...(marks.some((mark) => mark.ratio != null) ? bands : [])]);
}
