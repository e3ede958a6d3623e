// The parts that show one outcome, in the pier's view and in its calculation alike.

import { okMark, ratioBar, segment } from "./badges.js";
import { chapterBody } from "./chapter.js";
import { h, list, message, note } from "./dom.js";
import { checkTitle, given, keyTitle, number, titleWithUnit, unitText, withUnit, yen } from "./format.js";
import { extent } from "./lists.js";
import { citation } from "./steps.js";
import { bars, table } from "./tables.js";
import { heading, say, WORDS } from "./words.js";

/** A clause that repeats the one above is not written out again. @type {(rule: Rule, above?: Rule) => Content} */
const citationBelow = (rule, above) =>
  citation(above && say(rule.clause) === say(above.clause) ? { ...rule, clause: ["as above", "同上"] } : rule);

export function checksTable(/** @type {Outcome} */ { checks, governing }) {
  /** @type {(name: "demand" | "capacity", title: Phrase) => Column<Check>} */
  function quantity(name, title) {
    const cell = (/** @type {Check} */ one) => withUnit(number(one[name]), one[name] == null ? "" : one.unit);
    return { title, name, kind: "right", cell };
  }
  const tables = [0, 1, 2, 3].map((kind) => {
    const own = checks.filter((check) => 2 * Number(check.limit) + Number(check.atLeast) === kind);
    if (!own.length) return null;
    const { limit, atLeast } = own[0];
    const title = say(limit ? ["Limit of fit, room or scope", "構造細目・適用範囲"] : ["Check", "照査項目"]);
    return table(own, { name: "checks", keyOf: (check) => check.name, current: governing?.name }, [
      { title, kind: "check", cell: (check) => [{ title: check.name }, checkTitle(check)] },
      atLeast ? quantity("capacity", ["Calculated", "計算値"]) : quantity("demand", ["Demand", "作用値"]),
      atLeast ? quantity("demand", ["Required", "必要値"]) : quantity("capacity", ["Capacity", "制限値"]),
      { title: WORDS.utilization, name: "ratio", kind: "bars", cell: ratioBar },
      { title: ["", "判定"], name: "ok", kind: "verdict", cell: okMark },
      { title: ["Clause", "出典"], kind: "cite", cell: (check) => citationBelow(check, own[own.indexOf(check) - 1]) },
    ]);
  });
  return checks.length > 0 && tables;
}

export function billTable(/** @type {Outcome} */ { bill, design, costYen: totalYen }) {
  if (!bill.length) return null;
  const choices = Object.assign({}, ...design.map((entry) => entry.choices));
  const kindOf = (/** @type {BillLine} */ { kind }) => kind != null && ` (${given(kind, choices)})`;
  const unitPrice = (/** @type {BillLine} */ one) => one.price && [one.placeholder && "* ", number(one.price.unitYen)];
  const lines = table(
    bill,
    {
      name: "bill",
      footer: [
        say(["Direct cost, without overheads or tax", "直接工事費（諸経費・税を含まない）"]),
        "",
        "",
        "",
        yen(totalYen),
        "",
      ],
    },
    [
      { title: ["Item", "項目"], cell: (line) => [heading(line.title), kindOf(line)] },
      { title: ["Quantity", "数量"], kind: "right", cell: ({ price }) => (price ? number(price.amount) : "1") },
      { title: ["Unit", "単位"], cell: ({ price }) => (price ? unitText(price.unit) : say(["sum", "式"])) },
      { title: ["Price (yen)", "単価 (円)"], kind: "right", cell: unitPrice },
      { title: ["Cost (yen)", "金額 (円)"], name: "cost", kind: "right", cell: (line) => yen(line.costYen) },
      bars((line) => segment(line.costYen / Number(totalYen))),
    ],
  );
  const guessed = bill.some((line) => line.placeholder);
  return [lines, guessed && note(["* A placeholder, not a market price.", "* 仮単価（市場価格ではない）。"])];
}

export const warningList = (/** @type {Wording[]} */ texts) => list("ul.warnings", texts.map(message));

export function outcomeWarnings(/** @type {Outcome} */ { warnings, restsOn }) {
  const rules = list("ul.plain.rules", restsOn.map(citation));
  const review = rules && [h("h3", say(["Rules to review before signing", "確認を要する規定・仮定"])), rules];
  return warnings.length + restsOn.length > 0 && [warningList(warnings), review];
}

/** Why an outcome is no answer, if it is none. @param {Outcome} outcome */
export function objections(outcome) {
  const { error, inconclusive, ruledOut } = outcome.objections;
  const texts = [error, outcome.ok ? inconclusive : "", ruledOut].filter(Boolean);
  return texts.map((text) => h("p.alert", heading(text)));
}

/** @type {(window: PassWindow) => Figure} */
function windowFigure({ variable, ranges, points, ok, ratios }) {
  const shown = ratios.map((value) => (value == null || value > 3 ? null : value));
  const [top, [first, last], chosen] = [Math.max(1.2, extent(shown)[1]), extent(points), Number(variable.value)];
  const margin = (last - first) / 80; // so that a window of one value shows
  const dots = [1, 0].map((verdict) => {
    const [x, y] = [points, shown].map((all) => all.filter((_, i) => ok[i] === verdict));
    return { kind: "points", role: verdict ? "capacity" : "demand", x, y };
  });
  const spans = ranges.map(({ from, to }) => [from - margin, to + margin, to + margin, from - margin]);
  const shade = {
    kind: "area",
    role: "capacity",
    y: [0, 0, top, top],
    label: /** @type {Phrase} */ (["passes", "成立範囲"]),
  };
  return {
    title: keyTitle(variable) + say([": where this design passes", "の成立範囲（この案）"]),
    x: { label: titleWithUnit(variable) },
    y: { label: WORDS.utilization },
    marks: [
      ...spans.map((x) => ({ ...shade, x })),
      { kind: "line", role: "demand", x: [first, last], y: [1, 1], label: ["limit", "制限値"] },
      { kind: "line", role: "before", x: points, y: shown },
      ...dots,
      { kind: "line", role: "guide", x: [chosen, chosen], y: [0, top], label: ["chosen", "採用値"] },
    ],
  };
}

/** @type {(window: PassWindow) => Figure[]} */
function cheapestFigure({ variable, points, cheapestYen }) {
  if (!cheapestYen) return [];
  const [y, chosen] = [cheapestYen, Number(variable.value)];
  /** @type {Mark[]} */
  const marks = [
    { kind: "line", role: "before", x: points, y },
    { kind: "points", role: "capacity", x: points, y, label: ["cheapest that passes", "最安の成立案"] },
    { kind: "line", role: "guide", x: [chosen, chosen], y: extent(y), label: ["chosen", "採用値"] },
  ];
  const title = keyTitle(variable) + say([": the cheapest design at each value", "ごとの最安の工事費"]);
  return [{ title, x: { label: titleWithUnit(variable) }, y: { label: WORDS.costYen }, marks }];
}

function windowNotes(/** @type {PassWindow} */ { variable, ranges, feasible }) {
  /** @type {(value: number, check?: Term) => string} */
  function end(value, check) {
    const why = check ? checkTitle(check) : say(["end of the values tried", "検討範囲の端"]);
    return `${withUnit(given(value), variable.unit)} [${why}]`;
  }
  const title = keyTitle(variable);
  const own = ranges.map((span) => {
    const [from, to] = [end(span.from, span.closedBelowBy), end(span.to, span.closedAboveBy)];
    return note([`${title}: this design passes from ${from} to ${to}.`, `${title}の成立範囲: ${from} ～ ${to}`]);
  });
  const ofAny = feasible.map((span) => {
    const [from, to] = [span.from, span.to].map((value) => withUnit(given(value), variable.unit));
    return note([
      `${title}: some design passes from ${from} to ${to}.`,
      `${title}に成立案のある範囲: ${from} ～ ${to}`,
    ]);
  });
  return [...own, ...ofAny];
}

export function outcomeFigures(/** @type {Outcome} */ { chapter, windows }) {
  const plotted = windows.filter(({ points }) => points.length > 1 && typeof points[0] === "number");
  const figures = [...chapter.figures, ...plotted.flatMap((one) => [windowFigure(one), ...cheapestFigure(one)])];
  const parts = [...chapterBody({ ...chapter, figures }), ...windows.flatMap(windowNotes)];
  return parts.length > 0 && parts;
}
