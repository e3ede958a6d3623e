// Draws a Figure of kernels/explain.py as SVG: a plot, or a drawing to scale with its dimensions.

const FIGURE = { width: 440, wideWidth: 904, height: 320, drawingHeight: 350 };

function drawFigure([title, xLabel, yLabel, packed, toScale, logX, logY, yNames = []]) {
  const marks = packed.map(([kind, role, x, y, label, ratio]) => ({ kind, role, x, y, label, ratio }));
  colourMarks(marks);
  const [xs, ys] = [marks.flatMap((mark) => mark.x), marks.flatMap((mark) => mark.y)];
  const frame = toScale
    ? drawingFrame(xs, ys, marks, xLabel, yLabel)
    : plotFrame(xs, ys, xLabel, yLabel, logX, logY, yNames);
  const shapes = marks.filter((mark) => mark.kind !== "text").map((mark) => shapeOf(mark, frame, toScale));
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${frame.width} ${frame.height}`, role: "img", "aria-label": say(title) },
    frame.parts,
    shapes,
    labelsOf(marks, frame, toScale),
  );
  return h(
    "figure",
    { class: (toScale ? "drawing" : "plot") + (frame.width > FIGURE.width ? " wide" : "") },
    h("figcaption", null, heading(title)),
    picture,
    legendFor(marks),
  );
}

const drawFigures = (figures = []) => figures.length > 0 && h("div", { class: "figures" }, figures.map(drawFigure));

/** Each label of a series has a colour, which an unlabelled mark after it shares. */
function colourMarks(marks) {
  const labels = new Map();
  const first = marks.some((mark) => mark.role === "capacity") ? 1 : 0; // whose blue is the first of the series
  let colour = seriesColour(first);
  for (const mark of marks) {
    if (mark.role === "series" && mark.label && mark.kind !== "text") {
      if (!labels.has(mark.label[0])) labels.set(mark.label[0], seriesColour(first + labels.size));
      colour = labels.get(mark.label[0]);
    }
    mark.colour = mark.ratio != null ? bandColour(mark.ratio) : mark.role === "series" ? colour : null;
  }
}

const line = (x1, y1, x2, y2, name) => svg("line", { x1, y1, x2, y2, class: name });

const label = (x, y, text, anchor = "middle", name = "tick", upright = false) =>
  svg("text", { x, y, "text-anchor": anchor, class: name, transform: upright ? `rotate(-90 ${x} ${y})` : null }, text);

const axisTitle = (text) =>
  heading(text)
    .replace("kN m", "kN·m")
    .replace(/(?<=\bm|mm|\/s)[23]\b/g, (n) => SUPERSCRIPTS[n]);

function plotFrame(xs, ys, xLabel, yLabel, logX, logY, yNames) {
  const height = yNames.length ? Math.max(60 + 22 * yNames.length, 130) : FIGURE.height;
  const [top, bottom, right] = [10, height - 40, FIGURE.width - 16];
  const y = yNames.length
    ? { ticks: range(yNames.length), at: (value) => bottom - ((value + 0.6) / (yNames.length + 0.2)) * (bottom - top) }
    : axisOf(ys, bottom, top, 7, logY);
  const yText = (tick) => (yNames.length ? shorten(say(yNames[tick]), 190) : given(tick));
  const left = 28 + Math.max(12, ...y.ticks.map((tick) => textWidth(yText(tick))));
  const widest = textWidth(number(Math.max(...extent(xs).map(Math.abs))));
  const x = axisOf(xs, left, right, Math.min(8, (right - left) / (widest + 14)), logX);
  const parts = [
    x.ticks.map((tick) => [
      line(x.at(tick), top, x.at(tick), bottom, "grid"),
      label(x.at(tick), bottom + 15, given(tick)),
    ]),
    y.ticks.map((tick) => [
      line(left, y.at(tick), right, y.at(tick), "grid"),
      label(left - 6, y.at(tick) + 4, yText(tick), "end"),
    ]),
    svg("path", { d: `M${left} ${top}V${bottom}H${right}`, class: "axis" }),
    label((left + right) / 2, height - 6, axisTitle(xLabel), "middle", "title"),
    label(12, (top + bottom) / 2, axisTitle(yLabel), "middle", "title", true),
  ];
  return { x: x.at, y: y.at, width: FIGURE.width, height, parts };
}

function drawingFrame(xs, ys, marks, xLabel, yLabel) {
  const [[x0, x1], [y0, y1]] = [extent(xs), extent(ys)];
  const [wide, tall] = [x1 - x0 || 1, y1 - y0 || 1];
  const width = wide > 3 * tall ? FIGURE.wideWidth : FIGURE.width;
  const scale = Math.min((width - 110) / wide, (FIGURE.drawingHeight - 76) / tall);
  const [left, top] = [(width + 26 - wide * scale) / 2, 34];
  const [right, bottom] = [left + wide * scale, top + tall * scale];
  const x = (value) => left + (value - x0) * scale;
  const y = (value) => bottom - (value - y0) * scale;
  const [ruleX, ruleY] = [left - 12, bottom + 12];
  const parts = [
    line(left, ruleY, right, ruleY, "axis"),
    line(ruleX, top, ruleX, bottom, "axis"),
    ticksOf(x0, x1, roundStep(46 / scale)).map((tick) => [
      line(x(tick), ruleY, x(tick), ruleY + 4, "axis"),
      label(x(tick), ruleY + 16, given(tick)),
    ]),
    ticksOf(y0, y1, roundStep(26 / scale)).map((tick) => [
      line(ruleX - 4, y(tick), ruleX, y(tick), "axis"),
      label(ruleX - 7, y(tick) + 4, given(tick), "end"),
    ]),
    label(ruleX - 7, top - 14, say(yLabel), "end"),
    say(xLabel) !== say(yLabel) && label((left + right) / 2, ruleY + 28, say(xLabel)),
    dimensions(marks, "x", x, top - 14),
    dimensions(marks, "y", y, right + 22),
  ];
  return { x, y, width, height: bottom + 42, parts };
}

/** A chain of dimensions between the edges of the pier and its retrofit, where there is room to write them. */
function dimensions(marks, along, at, offset) {
  const bodies = marks.filter((mark) => mark.kind === "area" && ["existing", "retrofit"].includes(mark.role));
  const square = (mark) => mark.x.every((x, i) => x === mark.x.at(i - 1) || mark.y[i] === mark.y.at(i - 1));
  const all = bodies.flatMap((mark) => (square(mark) ? mark[along] : extent(mark[along])));
  let edges = [...new Set(all)].sort((a, b) => a - b);
  const text = (i) => number(edges[i + 1] - edges[i]);
  const fits = (i) => Math.abs(at(edges[i + 1]) - at(edges[i])) + 12 > textWidth(text(i), 10);
  if (edges.length > 8) edges = extent(edges);
  if (edges.length < 2 || marks.some((mark) => mark.ratio != null)) return null;
  // The space between two separate bodies is the drawing's layout, and no dimension of either.
  const spans = bodies.map((mark) => extent(mark[along]));
  const solid = (i) => edges.length === 2 || spans.some(([low, high]) => low <= edges[i] && high >= edges[i + 1]);
  const place = (a, b) => (along === "x" ? [a, b] : [b, a]);
  return [
    line(...place(at(edges[0]), offset), ...place(at(edges.at(-1)), offset), "dimension"),
    edges.map((edge) =>
      line(...place(at(edge), offset - 3), ...place(at(edge), offset + 6 * (along === "x" || 0.5)), "dimension"),
    ),
    range(edges.length - 1)
      .filter(solid)
      .filter(fits)
      .map((i) =>
        label(...place((at(edges[i]) + at(edges[i + 1])) / 2, offset - 4), text(i), "middle", "size", along === "y"),
      ),
  ];
}

function shapeOf(mark, frame, toScale) {
  const points = mark.x.map((x, i) => (x == null || mark.y[i] == null ? [NaN, NaN] : [frame.x(x), frame.y(mark.y[i])]));
  const drawn = (i) => i >= 0 && points[i].every(Number.isFinite);
  const radius = toScale && mark.ratio == null ? 1.6 : points.length > 60 ? 1.8 : 3.2;
  const dot = `m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
  const path = points.map(([x, y], i) => {
    if (!drawn(i)) return "";
    const starts = mark.kind === "points" || !drawn(i - 1) || (mark.kind === "segments" && i % 2 === 0);
    return `${starts ? "M" : "L"}${x.toFixed(2)} ${y.toFixed(2)}${mark.kind === "points" ? dot : ""}`;
  });
  const tip = [say(mark.label), mark.ratio != null && ratio(mark.ratio, mark.ratio <= 1)].filter(Boolean).join(": ");
  const d = path.join("") + (mark.kind === "area" && path.some(Boolean) ? "Z" : "");
  return svg("path", { d, ...styleOf(mark) }, tip && svg("title", null, tip));
}

const styleOf = (mark) => ({
  class: `mark ${mark.kind} ${mark.ratio == null ? mark.role : "rated"}`,
  style: mark.colour && `--ink:${mark.colour};--tint:${mark.colour}`,
});

/** Texts stay inside the figure, and move down to clear one another. */
function labelsOf(marks, frame, toScale) {
  const taken = [];
  return marks
    .filter((mark) => mark.kind === "text" && mark.x[0] != null && mark.y[0] != null)
    .map((mark) => {
      const [text, half] = [say(mark.label), textWidth(say(mark.label), 10.5) / 2];
      const x = Math.min(Math.max(frame.x(mark.x[0]), half + 2), frame.width - half - 2);
      let y = Math.max(frame.y(mark.y[0]) - (toScale ? 4 : 7), 10);
      while (taken.some(([atX, atY, other]) => Math.abs(atX - x) < half + other && Math.abs(atY - y) < 11.5)) y += 4;
      taken.push([x, y, half]);
      return label(x, y, text, "middle", "remark");
    });
}

const SWATCHES = { area: "M1 1H19V11H1Z", points: "M7 6a3 3 0 1 0 6 0a3 3 0 1 0-6 0" };

function legendFor(marks) {
  const named = marks.filter((mark) => mark.label && mark.kind !== "text" && mark.ratio == null);
  const entries = [...groupBy(named, (mark) => `${mark.role} ${say(mark.label)}`).values()].map(([mark]) => [
    svg("svg", { viewBox: "0 0 20 12" }, svg("path", { d: SWATCHES[mark.kind] ?? "M0 6H20", ...styleOf(mark) })),
    say(mark.label),
  ]);
  if (marks.some((mark) => mark.ratio != null)) {
    entries.push(
      [null, t("demand / limit:", "応答値／制限値:")],
      ...BANDS.map(([, colour], i) => [chip(colour), BAND_NAMES[i]]),
    );
  }
  return entries.length > 0 && legendOf(entries);
}
