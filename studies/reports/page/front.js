// A front. Each of its points, in a plot or in the table, opens its design.

import { methodChip, ratioText } from "./badges.js";
import { columnsOf, dataTable } from "./chapter.js";
import { certaintyCell } from "./coverage.js";
import { fact, h, note, replace } from "./dom.js";
import { drawFigure } from "./figure.js";
import { given, money, number } from "./format.js";
import { keyList, tomlBox } from "./keys.js";
import { clamp, groupBy, range } from "./lists.js";
import { methodColour } from "./scales.js";
import { heading, say, WORDS } from "./words.js";

/** @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -Infinity, End: Infinity };

/** @type {(pier: Row, table: Table, points: FrontPoint[], n: number) => Content} */
function designOf(pier, { columns, rows }, points, n) {
  const { method, design, objectives, certainty, openAbout } = points[n];
  const [costYen, ...others] = objectives;
  const governing = /** @type {Wording} */ (rows[n][objectives.length + 1] ?? "");
  /** @type {Phrase} */
  const toAdopt = ["To adopt it, paste this into the study.", "この案を採用するには、次を検討ファイルに貼り付ける。"];
  return [
    h("h3", say([`Design ${n + 1} of ${points.length}`, `第${n + 1}案（全 ${points.length} 案）`])),
    h("dl.facts", [
      fact("front-method", WORDS.method, methodChip(method), " ", heading(method.title)),
      fact("front-cost", WORDS.cost, money(costYen)),
      others.map((value, i) => fact(`objective${i + 1}`, heading(columns[i + 2].title), number(value))),
      fact("front-utilization", WORDS.utilization, ratioText(points[n])),
      fact("front-governing", WORDS.governing, h("small", say(governing))),
      fact("front-certainty", WORDS.certainty, h("small", certaintyCell(certainty, openAbout))),
    ]),
    h("div.pair", keyList(design), h("div", note(toAdopt), tomlBox(pier.id, method, design))),
  ];
}

/** Cost against another objective. @type {(table: Table, points: FrontPoint[], k: number, control: (n: number) => Attributes) => Figure} */
function plotOf({ columns }, points, k, control) {
  const shown = range(points.length).filter((n) => points[n].objectives[k] != null);
  const series = groupBy(shown, (n) => `${points[n].method.name} ${points[n].certainty.name}`);
  const marks = [...series.values()].map((own) => {
    const [{ method, certainty }, label] = [points[own[0]], heading(points[own[0]].method.title)];
    const hollow = certainty.name === "open";
    const [x, y] = [k, 0].map((objective) => own.map((n) => points[n].objectives[objective]));
    /** @type {Phrase} */
    const named = hollow ? [`${label}, open`, `${label}（未確定）`] : [label, label];
    const look = { colour: methodColour(method.name), hollow };
    return { kind: "points", role: "series", x, y, label: named, ...look, controls: own.map(control) };
  });
  const label = columns[k + 1].title;
  return {
    title: [`Cost against ${label[0]}`, `工事費と${label[1]}`],
    x: { label },
    y: { label: WORDS.costYen },
    marks,
  };
}

/** @type {(pier: Row, chapter: Chapter, points: FrontPoint[]) => Content} */
export function frontView(pier, { text, tables: [table] }, points) {
  const [view, opened] = [h("div.front"), h("div.opened", { "aria-live": "polite" })];
  let current = -1;
  function open(/** @type {number} */ n) {
    current = n;
    for (const one of view.querySelectorAll("[data-point]")) {
      const isOpen = one.getAttribute("data-point") === String(n);
      one.setAttribute("aria-pressed", String(isOpen));
      if (one instanceof SVGElement) one.tabIndex = isOpen ? 0 : -1;
    }
    replace(opened, designOf(pier, table, points, n));
  }
  /** A plot is one stop of the Tab key, and the arrows go along the front. @type {(n: number, event: Event) => void} */
  function press(n, event) {
    const { key, target } = /** @type {KeyboardEvent} */ (event);
    if (!(key in MOVES || key === "Enter" || key === " ")) return;
    event.preventDefault();
    open(clamp(n + (MOVES[key] ?? 0), 0, points.length - 1));
    const plot = /** @type {SVGElement} */ (target).ownerSVGElement;
    /** @type {SVGElement | null | undefined} */ (plot?.querySelector(`[data-point="${current}"]`))?.focus();
  }
  const state = (/** @type {number} */ n) => ({ "data-point": n, "aria-pressed": String(n === current) });
  /** @type {(n: number) => Attributes} */
  const control = (n) => ({
    ...state(n),
    role: "button",
    tabindex: n ? -1 : 0,
    "aria-label": `${n + 1}: ${heading(points[n].method.title)}, ${money(points[n].objectives[0])}`,
    onclick: () => open(n),
    onkeydown: (event) => press(n, event),
  });
  const placeOf = (/** @type {Cell[]} */ row) => table.rows.indexOf(row);
  const [method, ...rest] = columnsOf(table);
  /** @type {Column<Cell[]>[]} */
  const columns = [
    { title: ["No.", "案"], key: placeOf, cell: (row) => h("button", state(placeOf(row)), given(placeOf(row) + 1)) },
    { ...method, cell: (row) => [methodChip(points[placeOf(row)].method), method.cell(row)] },
    ...rest,
  ];
  function onPick(/** @type {string | undefined} */ key) {
    open(Number(key));
    opened.scrollIntoView({ block: "nearest" });
  }
  const plots = range(points[0].objectives.length - 1).map((k) => plotOf(table, points, k + 1, control));
  const hint = "Choose a point or a row to see its design. In a plot, the arrow keys go along the front.";
  replace(opened, note([hint, "点または行を選ぶと、その案を表示する。グラフでは矢印キーで隣の案に移る。"]));
  return replace(view, [
    text.map((paragraph) => h("p", say(paragraph))),
    h("div.figures", plots.filter(({ marks }) => marks.length).map(drawFigure)),
    opened,
    dataTable(table, columns, { keyOf: (row) => String(placeOf(row)), onPick }),
  ]);
}
