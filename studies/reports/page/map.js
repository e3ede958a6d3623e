// The map of a design space over two variables. Each cell shows the best of the designs that fall in it.

const MAP = { width: 820, height: 400, left: 78, right: 8, top: 8, bottom: 46 };
const COST_RAMP = [
  [250, 240, 170],
  [130, 200, 160],
  [50, 140, 170],
  [35, 60, 120],
];
const HOLDS_RAMP = [
  [226, 237, 247],
  [52, 112, 168],
];
const FAILS_RAMP = [
  [252, 220, 190],
  [179, 38, 30],
];
const FAILED = "#e4e6e9";

/** A pass beats a failure; of passes the cheaper wins; and otherwise the lower utilization. */
function isBetter(space, a, b) {
  if (space.ok[a] !== space.ok[b]) return space.ok[a] > space.ok[b];
  if (space.ok[a] && space.cost[a] !== space.cost[b]) return space.cost[a] < space.cost[b];
  return (space.utilization[a] ?? Infinity) < (space.utilization[b] ?? Infinity);
}

function bestOf(space, designs) {
  let best = designs[0];
  for (const design of designs) if (isBetter(space, design, best)) best = design;
  return best;
}

function rampLegend(stops, low, high) {
  const colours = stops.map((stop) => `rgb(${stop})`);
  return [[low, h("i", { class: "ramp", style: `background:linear-gradient(90deg,${colours})` })], high];
}

/** How to colour `designs` by a measure: the colour of one, and the legend. */
function colouring(space, measure, designs) {
  if (measure === "governing") {
    const present = [...new Set(designs.map((i) => space.governing[i]))].sort((a, b) => a - b);
    const colour = (code) => seriesColour(space.checkRanks[code]);
    return {
      of: (i) => colour(space.governing[i]),
      legend: present.map((code) => [chip(colour(code)), space.checkTitle(code)]),
    };
  }
  if (measure === "utilization") {
    const low = Math.min(extent(designs.map((i) => space.utilization[i]))[0], 0.9);
    const of = (i) =>
      space.ok[i]
        ? ramp(HOLDS_RAMP, (space.utilization[i] - low) / (1 - low))
        : ramp(FAILS_RAMP, (space.utilization[i] ?? 2) - 1);
    return {
      of,
      legend: [
        rampLegend(HOLDS_RAMP, low.toFixed(2), "1.00"),
        rampLegend(FAILS_RAMP, t("fails: 1.00", "不成立: 1.00"), "≥ 2"),
      ],
    };
  }
  const passing = designs.filter((i) => space.ok[i]);
  const [low, high] = extent(passing.map((i) => space.cost[i]));
  const of = (i) => (space.ok[i] ? ramp(COST_RAMP, (space.cost[i] - low) / (high - low)) : FAILED);
  return {
    of,
    legend: [
      ...(passing.length ? [rampLegend(COST_RAMP, money(low), money(high))] : []),
      [chip(FAILED), t("fails", "不成立")],
    ],
  };
}

function drawMap(space, designs, { x, y, measure, picked }, onPick) {
  const single = { values: [""], at: [], title: "", text: () => "" };
  const [across, up] = [x, y].map((k) => space.variables[k] ?? single);
  const [columns, rows] = [across.values.length, up.values.length];
  const cellOf = (design) => (across.at[design] ?? 0) * rows + (up.at[design] ?? 0);
  const cells = new Map();
  for (const design of designs) {
    const cell = cellOf(design);
    if (!cells.has(cell) || isBetter(space, design, cells.get(cell))) cells.set(cell, design);
  }
  const colours = colouring(space, measure, [...cells.values()]);
  const height = rows > 1 ? MAP.height : 130;
  const bottom = height - MAP.bottom;
  const [wide, tall] = [(MAP.width - MAP.left - MAP.right) / columns, (bottom - MAP.top) / rows];
  const corner = (cell) => [MAP.left + Math.floor(cell / rows) * wide, bottom - ((cell % rows) + 1) * tall];
  const outline = (cell) => `M${corner(cell)}h${wide}v${tall}h${-wide}z`;

  // One path a colour keeps a map of many thousand cells quick.
  const paint = [...groupBy(cells, ([, design]) => `${colours.of(design)}|${space.ok[design]}`)].map(([key, own]) => {
    const [fill, ok] = key.split("|");
    return svg("path", {
      d: own.map(([cell]) => outline(cell)).join(""),
      fill,
      class: "cells",
      opacity: measure === "governing" && ok === "0" ? 0.4 : 1,
    });
  });
  const differs = (a, b) => cells.has(b) && space.ok[cells.get(a)] !== space.ok[cells.get(b)];
  const boundary = [...cells.keys()].map((cell) => {
    const [left, top] = corner(cell);
    return (
      (differs(cell, cell + rows) ? `M${left + wide} ${top}v${tall}` : "") +
      (cell % rows < rows - 1 && differs(cell, cell + 1) ? `M${left} ${top}h${wide}` : "")
    );
  });
  const ticks = (variable, room, size) => range(variable.values.length).filter((i) => i % Math.ceil(room / size) === 0);
  const widest = extent(range(columns).map((i) => textWidth(across.text(i))))[1] + 10;
  const best = bestOf(space, [...cells.values()]);
  const [bestX, bestY] = cells.size ? corner(cellOf(best)) : [];
  const tip = h(
    "p",
    { class: "note tip" },
    cells.size ? "\u00a0" : t("No embedded design has these values.", "この条件に該当する案は収録されていない。"),
  );

  function designAt(event) {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
    const [i, j] = [Math.floor((point.x - MAP.left) / wide), Math.floor((bottom - point.y) / tall)];
    return i >= 0 && i < columns && j >= 0 && j < rows ? cells.get(i * rows + j) : undefined;
  }
  function describe(event) {
    const i = designAt(event);
    if (i == null) return;
    const place = [across, up].filter((one) => one !== single).map((one) => `${one.name} = ${one.text(one.at[i])}`);
    tip.textContent = [
      ...place,
      money(space.cost[i]),
      ratio(space.utilization[i], space.ok[i]),
      space.checkTitle(space.governing[i]),
    ].join(" · ");
  }
  const picture = svg(
    "svg",
    {
      viewBox: `0 0 ${MAP.width} ${height}`,
      class: "map",
      onpointermove: describe,
      onclick: (event) => designAt(event) != null && onPick(designAt(event)),
    },
    paint,
    svg("path", { d: boundary.join(""), class: "boundary" }),
    svg("rect", { x: MAP.left, y: MAP.top, width: wide * columns, height: tall * rows, class: "axis" }),
    cells.get(cellOf(picked)) === picked && svg("path", { d: outline(cellOf(picked)), class: "picked" }),
    cells.size > 0 &&
      space.ok[best] === 1 &&
      svg("circle", { cx: bestX + wide / 2, cy: bestY + tall / 2, r: 5, class: "optimum" }),
    ticks(across, widest, wide).map((i) => label(MAP.left + (i + 0.5) * wide, bottom + 16, across.text(i))),
    ticks(up, 16, tall).map((j) => label(MAP.left - 6, bottom - (j + 0.5) * tall + 4, shorten(up.text(j), 56), "end")),
    label((MAP.left + MAP.width) / 2, height - 6, across.title, "middle", "title"),
    label(12, bottom / 2, up.title, "middle", "title", true),
  );
  const keys = [
    [h("i", { class: "rule" }), t("feasible boundary", "成立境界")],
    [h("i", { class: "ring" }), t("cheapest shown", "表示中の最安案")],
  ];
  return [picture, legendOf([...colours.legend, ...keys]), tip];
}
