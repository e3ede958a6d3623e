// A pier's answer under some changes, beside its answer as the study stands.

import { okMark, ratioBar, ratioText, statusBadge } from "../../reports/page/badges.js";
import { tag } from "../../reports/page/coverage.js";
import { button, h, panel } from "../../reports/page/dom.js";
import { drawFigure } from "../../reports/page/figure.js";
import {
  checkTitle,
  given,
  keyTitle,
  money,
  NONE,
  number,
  titleWithUnit,
  withUnit,
} from "../../reports/page/format.js";
import { billTable, warningList } from "../../reports/page/outcome.js";
import { alternativesTable } from "../../reports/page/pier.js";
import { table } from "../../reports/page/tables.js";
import { heading, say, WORDS } from "../../reports/page/words.js";

const WORST = 8;
/** @type {Record<string, Phrase>} */
const SIDES = { old: ["As saved", "変更前"], now: ["With the changes", "変更後"] };

/** @type {(now: Tried, old: Tried) => Content} */
function difference({ pier: { row } }, { pier: { row: was } }) {
  const moreYen = row.costYen == null || was.costYen == null ? 0 : Math.round(row.costYen - was.costYen);
  return (
    moreYen !== 0 && h("small", { "data-fact": "difference" }, ` ${moreYen > 0 ? "+" : "−"}${money(Math.abs(moreYen))}`)
  );
}

/** @type {(name: string, tried: Tried, old?: Tried) => Content} */
function card(name, tried, old) {
  const [{ row }, { outcome }] = [tried.pier, tried];
  const kind = row.chosenBy
    ? say([" (chosen)", "（指定）"])
    : row.costYen == null && outcome?.bill.length
      ? say([" (no answer)", "（成立せず）"])
      : "";
  const rated = outcome?.checks.length
    ? [ratioText(outcome, "b"), " ", h("small", checkTitle(outcome.governing))]
    : NONE;
  return h("div.side", { "data-side": name }, [
    h("h2", say(SIDES[name]), " ", statusBadge(row.status), " ", tag(row.certainty)),
    h("p", { "data-fact": "method" }, heading(row.method?.title) || NONE, h("small", kind)),
    h("p.cost", h("span", { "data-fact": "cost" }, money(row.costYen)), old && difference(tried, old)),
    h("p.rated", h("small", say(WORDS.utilization), " "), rated),
  ]);
}

/** @type {(old: Tried, now: Tried) => Content} */
export const cards = (old, now) => h("div.sides", card("old", old), card("now", now, old));

/** @type {(old: Tried, now: Tried) => Content} */
function drawings(old, now) {
  const [before, after] = [old, now].map(({ outcome }) => outcome?.chapter.figures.filter((one) => one.toScale) ?? []);
  /** @type {(name: string, figures: Figure[]) => Content} */
  const side = (name, figures) => h("div.drawings", { "data-drawings": name }, figures.map(drawFigure));
  return before.length + after.length > 0 && h("div.sides", side("old", before), side("now", after));
}

/** Those of either, with each side's own. @type {<T extends Term>(old?: T[], now?: T[]) => { any: T, old?: T, now?: T }[]} */
function paired(old = [], now = []) {
  const [before, after] = [old, now].map((all) => new Map(all.map((one) => [one.name, one])));
  return [...new Map([...after, ...[...before].filter(([name]) => !after.has(name))])].map(([name, any]) => ({
    any,
    old: before.get(name),
    now: after.get(name),
  }));
}

/** @type {(old: Tried, now: Tried) => Content} */
function designTable(old, now) {
  const rows = paired(old.outcome?.design, now.outcome?.design);
  const text = (/** @type {Entry | undefined} */ entry) => (entry ? given(entry.value, entry.choices) : NONE);
  return (
    rows.length > 0 &&
    table(rows, { name: "design", keyOf: (row) => row.any.name }, [
      { title: ["Variable", "設計変数"], cell: (row) => titleWithUnit(row.any) },
      { title: SIDES.old, kind: "right", cell: (row) => text(row.old) },
      {
        title: SIDES.now,
        name: "now",
        kind: "right",
        cell: (row) => (text(row.old) === text(row.now) ? text(row.now) : h("b.edited", text(row.now))),
      },
    ])
  );
}

/** What fails comes first, and then what is nearest to failing. Limits that hold come last.
 * @type {(old: Tried, now: Tried) => { any: Check, old?: Check, now?: Check }[]} */
function byUrgency(old, now) {
  const urgency = (/** @type {Check | undefined} */ one) =>
    one ? (one.ok ? (one.limit ? -2 : 0) : 1e3) + Math.min(one.utilization ?? 9, 9) : -9;
  return paired(old.outcome?.checks, now.outcome?.checks).sort((a, b) => urgency(b.now) - urgency(a.now));
}

/** @type {Column<ReturnType<typeof byUrgency>[0]>[]} */
const CHECK_COLUMNS = [
  { title: ["Check", "照査項目"], kind: "long", cell: (row) => checkTitle(row.any) },
  { title: SIDES.old, kind: "right", cell: (row) => (row.old ? ratioText(row.old) : NONE) },
  { title: SIDES.now, name: "now", kind: "bars", cell: (row) => (row.now ? ratioBar(row.now) : NONE) },
  { title: "", name: "ok", cell: (row) => row.now && okMark(row.now) },
  {
    title: "",
    kind: "right",
    cell: ({ now }) => now && h("small", `${number(now.demand)} / ${withUnit(number(now.capacity), now.unit)}`),
  },
];

/** @type {(old: Tried, now: Tried) => Content} */
function checksBeside(old, now) {
  const rows = byUrgency(old, now);
  const isMinor = (/** @type {(typeof rows)[0]} */ { now }) => !now || (now.limit && now.ok);
  /** @type {(own: typeof rows) => Content} */
  const shown = (own) => table(own, { name: "beside", keyOf: (row) => row.any.name }, CHECK_COLUMNS);
  const [main, minor] = [rows.filter((row) => !isMinor(row)), rows.filter(isMinor)];
  const summary = h(
    "summary",
    say(["Limits that hold, and checks that no longer apply", "満足している構造細目・適用範囲と、対象外となった照査"]),
  );
  return rows.length > 0 && [shown(main), minor.length > 0 && h("details", summary, shown(minor))];
}

/** For the side of a map. @type {(old: Tried, now: Tried) => Content} */
export function worstChecks(old, now) {
  const rows = byUrgency(old, now).filter((row) => row.now);
  const [title, , bar] = CHECK_COLUMNS;
  return table(rows.slice(0, WORST), { name: "worst" }, [title, { ...bar, title: WORDS.utilization }]);
}

/** @typedef {{ keyOf(name: string): Key, fill(name: string): void, answer(subject: string): void }} Closing */

/** An item that the changes closed stays in the list, and says so. @type {(old: Tried, now: Tried, closing: Closing) => Content} */
export function openItems(old, now, { keyOf, fill, answer }) {
  const [before = [], after = []] = [old, now].map(({ pier, outcome }) =>
    pier.row.certainty ? outcome?.openItems : [],
  );
  const idOf = (/** @type {OpenItem} */ { about, keys }) => `${about.name} ${keys}`;
  const gone = now.pier.row.certainty ? before.filter((item) => !after.some((one) => idOf(one) === idOf(item))) : [];
  const answered = (/** @type {OpenItem} */ { about }) => now.outcome?.answered.some(({ name }) => name === about.name);
  function actions(/** @type {OpenItem} */ item) {
    if (gone.includes(item))
      return h("span.tag.firm", say(answered(item) ? ["Answered for", "別途確認済み"] : ["Closed", "解消"]));
    const fills = item.keys.map((name) => button(keyTitle(keyOf(name)), () => fill(name), { "data-fill": name }));
    const mine = button(["I have checked this elsewhere", "別途確認済みとする"], () => answer(item.about.name), {
      "data-answer": item.about.name,
    });
    return h("div.actions", fills, mine);
  }
  const rows = [...after, ...gone];
  const items = table(
    rows,
    { name: "closing", keyOf: (item) => `${item.about.name}${gone.includes(item) ? " closed" : ""}` },
    [
      { title: ["Subject", "対象"], kind: "subject", cell: (item) => heading(item.about.title) },
      { title: ["What could overturn a pass", "判定を覆しうる事項"], kind: "long", cell: (item) => say(item.text) },
      { title: ["To close it", "解消するには"], kind: "closers", cell: actions },
    ],
  );
  return panel(WORDS.openItems, rows.length > 0 && items);
}

/** All but the cards and the open items. @type {(study: Study, old: Tried, now: Tried) => Content} */
export const restBeside = (study, old, now) => [
  panel(WORDS.figures, drawings(old, now)),
  panel(WORDS.checks, checksBeside(old, now)),
  h("div.pair", panel(WORDS.design, designTable(old, now)), panel(WORDS.cost, now.outcome && billTable(now.outcome))),
  panel(
    ["Each method's best design", "工法比較"],
    now.outcome && alternativesTable(study, now.pier, now.outcome, false),
  ),
  panel(WORDS.warnings, warningList(now.outcome?.warnings ?? [])),
];
