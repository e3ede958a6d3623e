// A plot of piers by longitude and latitude, to move and zoom. Piers that would overlap are drawn as one, with their
// number, so it never holds more marks than fit in it.

import { addressOf, button, h, replace, svg } from "./dom.js";
import { label, line, pointIn } from "./figure.js";
import { given, whole } from "./format.js";
import { clamp, extent, groupBy, sum } from "./lists.js";
import { roundStep, shorten, ticksOf } from "./scales.js";
import { heading, say } from "./words.js";

const [WIDTH, HEIGHT, CELL, MOST_NAMED] = [960, 520, 34, 40];
/** The metres in a degree of latitude, and the least and most in a dot. */
const [DEGREE_M, FINEST_M, COARSEST_M] = [111_195, 0.05, 50_000];
/** @type {Record<string, string>} */
const TONE_OF = {
  adequate: "good",
  pass: "good",
  retrofit: "work",
  feasible: "work",
  inconclusive: "doubt",
  error: "doubt",
  no_feasible_design: "bad",
  foundation_fails: "bad",
  fail: "bad",
};
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-80, 0], ArrowRight: [80, 0], ArrowUp: [0, -80], ArrowDown: [0, 80] };

export const toneOf = (/** @type {Term} */ status) => `tone-${TONE_OF[status.name] ?? "idle"}`;

/** The degrees of longitude and of latitude in a dot. @type {(view: Viewpoint) => [number, number]} */
const perDot = ({ lat, metres }) => [metres / DEGREE_M / Math.cos((lat * Math.PI) / 180), metres / DEGREE_M];

/** @type {(rows: Row[]) => Viewpoint} */
function fitting(rows) {
  const [[west, east], [south, north]] = [0, 1].map((axis) => extent(rows.map((row) => row.place?.[axis] ?? null)));
  const view = { lon: (west + east) / 2, lat: clamp((south + north) / 2, -85, 85), metres: 1 };
  const [dx, dy] = perDot(view);
  const metres = Math.max((east - west) / dx / (WIDTH - 240), (north - south) / dy / (HEIGHT - 120));
  return { ...view, metres: metres ? clamp(metres, FINEST_M, COARSEST_M) : 0.5 };
}

/** Lines of latitude and longitude, the scale bar and north. @type {(view: Viewpoint) => Content} */
function surrounds(view) {
  const [dx, dy] = perDot(view);
  const lons = ticksOf(view.lon - (dx * WIDTH) / 2, view.lon + (dx * WIDTH) / 2, roundStep(140 * dx));
  const lats = ticksOf(view.lat - (dy * HEIGHT) / 2, view.lat + (dy * HEIGHT) / 2, roundStep(110 * dy));
  const metres = roundStep(70 * view.metres);
  const [end, y] = [20 + metres / view.metres, HEIGHT - 18];
  return [
    lons.map((lon) => {
      const x = WIDTH / 2 + (lon - view.lon) / dx;
      return [line(x, 0, x, HEIGHT, "grid"), label(x + 3, 12, `${given(lon)}°`, "start")];
    }),
    lats.map((lat) => {
      const y = HEIGHT / 2 - (lat - view.lat) / dy;
      return [line(0, y, WIDTH, y, "grid"), label(WIDTH - 4, y - 3, `${given(lat)}°`, "end")];
    }),
    svg("path", { d: `M20 ${y - 5}V${y}H${end}V${y - 5}M24 56V28l-4 9m4-9l4 9`, class: "scale-bar" }),
    label(
      (20 + end) / 2,
      y - 7,
      metres < 1000 ? `${given(metres)} m` : `${given(metres / 1000)} km`,
      "middle",
      "title scale",
    ),
    label(24, 70, say(["N", "北"]), "middle", "title"),
  ];
}

/** A ring in the colours of the piers' statuses. Even one among many shows. @type {(rows: Row[], cx: number, cy: number, r: number) => Content} */
function shares(rows, cx, cy, r) {
  const groups = [...groupBy(rows, (row) => toneOf(row.status))].sort(([a], [b]) => a.localeCompare(b));
  const lengths = groups.map(([, own]) => Math.max(own.length, rows.length / 16));
  return groups.map(([tone], i) => {
    const dashes = `0 ${sum(lengths.slice(0, i))} ${lengths[i]} ${sum(lengths)}`;
    return svg("circle", { cx, cy, r, class: `arc ${tone}`, pathLength: sum(lengths), "stroke-dasharray": dashes });
  });
}

/** @type {(rows: Row[], x: number, y: number, named: boolean, open: (rows: Row[]) => void) => Content} */
function marker(rows, x, y, named, open) {
  const [{ id, bridgeName: bridge, status }, alone] = [rows[0], rows.length === 1];
  const name = alone ? id : rows.every((row) => row.bridgeName === bridge) ? (bridge ?? "") : "";
  const r = alone ? 6 : 7 + 2.2 * String(rows.length).length;
  const tip = alone ? [bridge, id, heading(status.title)] : [name, say([`${rows.length} piers`, `${rows.length} 基`])];
  const parts = [
    svg("title", tip.filter(Boolean).join(" · ")),
    svg("circle", { cx: x, cy: y, r, class: alone ? `spot ${toneOf(status)}` : "spot" }),
    !alone && shares(rows, x, y, r),
    !alone && label(x, y + 3.5, whole(rows.length), "middle", "count"),
    named && label(x + r + 5, y + 4, shorten(name, 130), "start", "remark"),
  ];
  // The list of the piers in view has the same links, for the keyboard.
  if (alone) return svg("a", { href: addressOf("pier", id), tabindex: -1 }, parts);
  return svg("g", { class: "cluster", onclick: () => open(rows) }, parts);
}

/** @type {(rows: Row[], view: Viewpoint, open: (rows: Row[]) => void) => { seen: Row[], markers: Content }} */
function markersOf(rows, view, open) {
  const [dx, dy] = perDot(view);
  const spots = rows.flatMap((row) => {
    const [lon, lat] = row.place ?? [NaN, NaN];
    const [x, y] = [WIDTH / 2 + (lon - view.lon) / dx, HEIGHT / 2 - (lat - view.lat) / dy];
    return x >= 0 && x <= WIDTH && y >= 0 && y <= HEIGHT ? [{ row, x, y }] : [];
  });
  const cells = groupBy(spots, ({ x, y }) => Math.floor(x / CELL) * HEIGHT + Math.floor(y / CELL));
  const markers = [...cells.values()].map((own) => {
    const [x, y] = [sum(own.map(({ x }) => x)) / own.length, sum(own.map(({ y }) => y)) / own.length];
    return marker(
      own.map(({ row }) => row),
      x,
      y,
      cells.size <= MOST_NAMED,
      open,
    );
  });
  return { seen: spots.map(({ row }) => row), markers };
}

/** @type {(rows: Row[], state: PlacesState, onSeen: (rows: Row[]) => void) => { element: Content, fit(rows: Row[]): void }} */
export function locator(rows, state, onSeen) {
  const name = say(["The piers by place", "橋脚の位置図"]);
  const look = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "locator", tabindex: 0, role: "application" };
  const plot = svg("svg", look, { "aria-label": name });
  let view = state.view ?? fitting(rows);
  function show(/** @type {Viewpoint} */ next, settled = true) {
    state.view = view = next;
    const { seen, markers } = markersOf(rows, view, fit);
    replace(plot, surrounds(view), markers);
    if (settled) onSeen(seen);
  }
  function fit(/** @type {Row[]} */ own) {
    show(fitting(own));
    plot.focus();
  }
  /** @type {(from: Viewpoint, x: number, y: number) => Viewpoint} */
  function moved(from, x, y) {
    const [dx, dy] = perDot(from);
    return { ...from, lon: clamp(from.lon + x * dx, -180, 180), lat: clamp(from.lat - y * dy, -85, 85) };
  }
  /** About a point, in dots from the middle. */
  function zoom(/** @type {number} */ factor, x = 0, y = 0) {
    show(moved({ ...moved(view, x, y), metres: clamp(view.metres * factor, FINEST_M, COARSEST_M) }, -x, -y));
  }
  plot.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) show(moved(view, ...ARROWS[event.key]));
    else if (["+", "=", ";", "-"].includes(event.key)) zoom(event.key === "-" ? 2 : 0.5);
    else if (event.key === "0") fit(rows);
    else return;
    event.preventDefault();
  });
  plot.addEventListener("wheel", (event) => {
    if (document.activeElement !== plot) return; // or the page could not be scrolled past it
    event.preventDefault();
    const { x, y } = pointIn(event, plot);
    zoom(event.deltaY > 0 ? 1.4 : 1 / 1.4, x - WIDTH / 2, y - HEIGHT / 2);
  });
  /** @type {{ at: DOMPoint, from: Viewpoint } | undefined} */
  let grip;
  plot.addEventListener("pointerdown", (event) => {
    grip = { at: pointIn(event, plot), from: view };
  });
  plot.addEventListener("pointermove", (event) => {
    if (!grip || !event.buttons) return;
    const { x, y } = pointIn(event, plot);
    if (view === grip.from && Math.hypot(grip.at.x - x, grip.at.y - y) < 4) return; // still a click
    plot.setPointerCapture(event.pointerId);
    show(moved(grip.from, grip.at.x - x, grip.at.y - y), false);
  });
  plot.addEventListener("pointerup", () => {
    if (grip && view !== grip.from) show(view);
    grip = undefined;
  });
  show(view);
  const buttons = [
    button(["Zoom in", "拡大"], () => zoom(0.5)),
    button(["Zoom out", "縮小"], () => zoom(2)),
    button(["Show all", "全体"], () => fit(rows)),
  ];
  return { element: [h("div.controls", buttons), plot], fit };
}
