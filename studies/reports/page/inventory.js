// The inventory: totals, and the table of piers. Filters act on both.

import { chip, pierLink, ratioBar, ratioText, segment, statusBadge } from "./badges.js";
import { certaintyCell, surveyLink } from "./coverage.js";
import { addressOf, button, fact, fill, h, note, panel, picker, replace } from "./dom.js";
import { checkTitle, money, NONE, whole, yen } from "./format.js";
import { extent, groupBy, range, sum } from "./lists.js";
import { methodColour } from "./scales.js";
import { priceBanner } from "./study.js";
import { bars, collator, listing, table } from "./tables.js";
import { heading, say, WORDS } from "./words.js";

/** @typedef {(changes: Partial<Filters>, keepControls?: boolean) => void} Update */
/** @typedef {Term & { rows: Row[], costYen: Amount }} Tally */

const MOST_CARRIED = 2;

/** @type {() => Inventory} */
export const firstInventory = () => ({
  filters: { search: "", column: 0 },
  pierOrder: { way: 1, page: 0 },
  groupOrder: { column: 2, way: -1, page: 0 },
});

const folded = (/** @type {string} */ text) => text.normalize("NFKC").toLowerCase();

/** What piers are filtered and totalled by. @type {Record<string, (row: Row) => Term | undefined>} */
const FACETS = {
  status: (row) => row.status,
  certainty: (row) => row.certainty,
  method: (row) => (row.costYen == null ? undefined : row.method), // no money goes to a nearest miss
  type: (row) => row.type,
};

function searchText(/** @type {Row} */ { id, carried, governing, method, type, status, openAbout, lacks }) {
  const terms = [governing, method, status, ...openAbout].flatMap((term) => [term?.name, term?.title]);
  return folded([id, carried, type.title, lacks, ...terms].flat().join("\n"));
}

export function filteredRows(/** @type {App} */ { study, inventory }) {
  const { search, column, value, ...chosen } = inventory.filters;
  const facets = Object.entries(chosen).filter(([, name]) => name != null);
  const words = folded(search).split(/\s+/).filter(Boolean);
  if (words.length) inventory.searched ??= study.rows.map(searchText);
  return study.rows.filter(
    (row, i) =>
      facets.every(([facet, name]) => FACETS[facet](row)?.name === name) &&
      (value == null || row.carried[column] === value) &&
      words.every((word) => inventory.searched?.[i].includes(word)),
  );
}

/** Piers of which none has an answer have no cost, which is not a cost of 0. @param {Row[]} rows */
const totalCost = (rows) => (rows.some((row) => row.costYen != null) ? sum(rows.map((row) => row.costYen)) : null);

/** @type {(rows: Row[], certainty: string) => Row[]} */
const those = (rows, certainty) => rows.filter((row) => row.certainty?.name === certainty);

/** @type {(rows: Row[], termOf: (row: Row) => Term | undefined) => Tally[]} */
const tallies = (rows, termOf) =>
  [...groupBy(rows, (row) => termOf(row)?.name).values()].flatMap((own) => {
    const term = termOf(own[0]);
    return term ? [{ ...term, rows: own, costYen: totalCost(own) }] : [];
  });

/** @type {(rows: Row[], facet: string) => Tally[]} */
const byName = (rows, facet) => tallies(rows, FACETS[facet]).sort((a, b) => collator.compare(a.name, b.name));

export function inventoryView(/** @type {App} */ app) {
  const { study, inventory } = app;
  const [controls, totals, list] = [h("div.controls"), h("div"), h("div")];
  /** @type {Update} */
  function update(changes, keepControls) {
    Object.assign(inventory.filters, changes);
    if (Object.keys(changes).length) inventory.pierOrder.page = 0;
    const rows = filteredRows(app);
    if (!keepControls) replace(controls, filterControls(app, update));
    replace(
      totals,
      headline(study, rows),
      surveyLink(study),
      priceBanner(study),
      h("div.totals", breakdowns(app, rows, update)),
    );
    const piers = rows.length > 0 && listing(rows, { name: "piers", order: inventory.pierOrder }, pierColumns(app));
    replace(list, piers || note(["No pier matches.", "該当する橋脚はない。"]));
  }
  update({});
  return [h("h1", say(["Inventory", "橋脚一覧"])), controls, totals, panel(["Piers", "橋脚"], list)];
}

/** @type {(app: App, update: Update) => Content} */
function filterControls({ study, inventory: { filters } }, update) {
  /** @type {(facet: Facet, label: Phrase) => Content} */
  function choice(facet, label) {
    const options = new Map().set(undefined, ["All", "すべて"]);
    for (const { name, title } of byName(study.rows, facet)) options.set(name, heading(title));
    return picker(facet, label, options, filters[facet], (name) => update({ [facet]: name }));
  }
  const search = fill(document.createElement("input"), { type: "search", name: "search", value: filters.search });
  search.addEventListener("input", () => update({ search: search.value }, true));
  const cleared = {
    search: "",
    status: undefined,
    certainty: undefined,
    method: undefined,
    type: undefined,
    value: undefined,
  };
  const group = `${study.columns[filters.column]}: ${filters.value} ×`;
  return [
    h("label.field.wide", h("span", say(["Search", "検索"])), search),
    choice("status", WORDS.status),
    choice("certainty", WORDS.certainty),
    choice("method", WORDS.method),
    choice("type", ["Type", "橋脚形式"]),
    filters.value != null && button(group, () => update({ value: undefined }), { class: "on" }),
    button(["Clear", "解除"], () => update(cleared)),
  ];
}

function contractTotal(/** @type {Study} */ { estimate }) {
  if (!estimate) return null;
  const link = h("a", { href: addressOf("section", String(estimate.chapter)) }, money(estimate.contractYen));
  return fact("contract", ["Contract total, with overheads and tax", "請負工事費（諸経費・税込み）"], link);
}

/** @type {(study: Study, rows: Row[]) => Content} */
function headline(study, rows) {
  const unanswered = rows.filter((row) => row.costYen == null).length;
  const count = whole(rows.length) + (rows.length < study.rows.length ? ` / ${whole(study.rows.length)}` : "");
  const left = say(["Without an answer, so not in the total", "合計に含まない橋脚（判定不能・成立案なしなど）"]);
  /** @type {(certainty: string, label: Phrase) => Content} */
  function apart(certainty, label) {
    const own = those(rows, certainty);
    const piers = say([own.length === 1 ? "1 pier" : `${whole(own.length)} piers`, `${whole(own.length)} 基`]);
    return fact(certainty, `${say(label)} · ${piers}`, money(totalCost(own)));
  }
  return h("dl.facts", [
    fact("piers", ["Piers", "橋脚数"], count),
    !study.predates && [apart("firm", ["Firm", "確定"]), apart("open", ["Open", "未確定"])],
    fact("cost", ["Total direct cost", "直接工事費の合計"], money(totalCost(rows))),
    rows.length === study.rows.length && contractTotal(study),
    unanswered > 0 && fact("unanswered", left, h("span.bad", whole(unanswered))),
  ]);
}

/** @type {<R>(name: string, title: Phrase, key: (row: R) => Amount) => Column<R>} */
const wholeColumn = (name, title, key) => ({ name, title, kind: "right", key, cell: (row) => yen(key(row)) });

/** @type {(app: App, rows: Row[], update: Update) => Content} */
function breakdowns({ study, inventory: { filters, groupOrder } }, rows, update) {
  /** @type {(name: string, filter: "status" | "method" | "value") => TableOptions<Tally>} */
  function picking(name, filter) {
    const onPick = (/** @type {string | undefined} */ key) => update({ [filter]: key });
    return { name, pageRows: 6, keyOf: (tally) => tally.name, current: filters[filter], onPick };
  }
  const count = wholeColumn("count", ["Piers", "基数"], (/** @type {Tally} */ one) => one.rows.length);
  const cost = wholeColumn("cost", WORDS.costYen, (/** @type {Tally} */ one) => one.costYen);
  const open = (/** @type {Tally} */ one) => totalCost(those(one.rows, "open"));
  const anyOpen = those(study.rows, "open").some((row) => row.costYen);
  const costs = anyOpen ? [cost, wholeColumn("open", ["Of which open", "うち未確定"], open)] : [cost];
  const order = study.statuses.map(({ name }) => name);
  const statuses = tallies(rows, FACETS.status).sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const byStatus = table(statuses, picking("statuses", "status"), [
    { title: WORDS.status, cell: statusBadge },
    count,
    bars((one) => segment(one.rows.length / rows.length)),
  ]);
  const methods = byName(rows, "method").sort((a, b) => Number(b.costYen) - Number(a.costYen));
  const byMethod = table(methods, picking("methods", "method"), [
    { title: WORDS.method, cell: (one) => [chip(methodColour(one.name)), heading(one.title)] },
    count,
    ...costs,
    bars((one) => segment(Number(one.costYen) / Number(methods[0].costYen), methodColour(one.name))),
  ]);
  const parts = [panel(["By status", "判定別"], byStatus), panel(["By method", "工法別"], byMethod)];
  if (!study.columns.length) return parts;

  const groups = tallies(rows, (row) => ({ name: row.carried[filters.column], title: "" }));
  const mostYen = extent(groups.map((one) => one.costYen))[1] || 1;
  const share = (/** @type {Tally} */ { name, title, costYen }) =>
    segment(Number(costYen) / mostYen, methodColour(name), { title: `${heading(title)}: ${money(costYen)}` });
  const regroup = (/** @type {number} */ column) => update({ column, value: undefined });
  const by = picker("column", ["By", "集計する列"], new Map(study.columns.entries()), filters.column, regroup);
  const byGroup = listing(groups, { ...picking("groups", "value"), order: groupOrder }, [
    { title: study.columns[filters.column], kind: "brief", key: (one) => one.name, cell: (one) => one.name || NONE },
    count,
    ...costs,
    bars((one) => byName(one.rows, "method").map(share)),
  ]);
  return [parts, h("section.panel", h("h2", by), byGroup)];
}

/** The carried columns that there is room for: the one that is totalled, and the first short ones. @param {App} app */
export function shownColumns({ study: { columns, rows }, inventory: { filters } }) {
  const short = range(columns.length).filter((i) => rows.slice(0, 500).every((row) => row.carried[i].length <= 32));
  return columns.length ? [...new Set([filters.column, ...short])].slice(0, MOST_CARRIED).sort((a, b) => a - b) : [];
}

/** @type {(app: App) => Column<Row>[]} */
function pierColumns(app) {
  /** @type {(name: string, title: Wording, key: (row: Row) => string | undefined, kind?: string) => Column<Row>} */
  const text = (name, title, key, kind) => ({ name, title, kind, key, cell: key });
  /** @type {(name: string, title: Phrase, when: "before" | "after", show: (rating: Rating) => Node) => Column<Row>} */
  const rated = (name, title, when, show) => ({
    ...wholeColumn(name, title, (row) => row[when]?.utilization ?? (row[when]?.ok === false ? Infinity : null)),
    cell: (row) => row[when] && show(row[when]),
  });
  function method(/** @type {Row} */ { method, status, chosenBy, firmInstead: other }) {
    const miss = status.name === "no_feasible_design" && method?.name !== "existing";
    const instead =
      other &&
      h("div.other", say(["Firm: ", "確定する案: "]), `${heading(other.method.title)} ${money(other.costYen)}`);
    const own = status.name === "foundation_fails" && h("small", say([" (the pier alone)", "（橋脚のみ）"]));
    const note = miss ? h("small", say([" (nearest miss)", "（最も近い案）"])) : own;
    const by =
      chosenBy && h("small", say(chosenBy === "design" ? [" (chosen)", "（指定）"] : [" (shared)", "（統一）"]));
    return method && [chip(methodColour(method.name)), heading(method.title), note, by, instead];
  }
  const sweep = [
    wholeColumn("designs", ["Designs", "検討案数"], (/** @type {Row} */ row) => row.swept?.designs ?? null),
    wholeColumn("passing", ["Passing", "成立案数"], (/** @type {Row} */ row) => row.swept?.passing ?? null),
    wholeColumn("firm", ["Of which firm", "うち確定"], (/** @type {Row} */ row) =>
      app.study.predates ? null : (row.swept?.firm ?? null),
    ),
  ];
  const verdicts = [
    rated("before", ["As it stands", "現況の照査比"], "before", ratioText),
    rated("utilization", WORDS.utilization, "after", ratioBar),
    text("governing", WORDS.governing, (row) => row.governing && checkTitle(row.governing), "long"),
  ];
  return [
    { ...text("id", ["Pier", "橋脚"], (row) => row.id, "name"), cell: (row) => pierLink(row.id) },
    ...shownColumns(app).map((i) => text(`carried${i}`, app.study.columns[i], (row) => row.carried[i], "brief")),
    text("type", ["Type", "形式"], (row) => heading(row.type.title)),
    { ...text("status", WORDS.status, (row) => heading(row.status.title)), cell: (row) => statusBadge(row.status) },
    {
      ...text("certainty", WORDS.certainty, (row) => row.certainty && heading(row.certainty.title)),
      cell: (row) => certaintyCell(row.certainty, row.openAbout),
    },
    { ...text("method", WORDS.method, (row) => row.method && heading(row.method.title)), cell: method },
    wholeColumn("cost", WORDS.costYen, (row) => row.costYen),
    ...(app.study.kind === "sweep" ? sweep : verdicts),
  ];
}
