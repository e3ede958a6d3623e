// What changed between two stores: the totals, and the piers with what bears on each.

import { methodChip, statusBadge } from "./badges.js";
import { banner, fact, fill, h, list, note, panel, replace } from "./dom.js";
import { money, NONE, whole, yen } from "./format.js";
import { listing } from "./tables.js";
import { heading, say, WORDS } from "./words.js";

/** @type {[keyof Comparison["counts"], Phrase][]} */
const COUNTS = [
  ["changed", ["Changed", "変更"]],
  ["added", ["Added", "追加"]],
  ["removed", ["Removed", "削除"]],
  ["unchanged", ["Unchanged", "変化なし"]],
];

const folded = (/** @type {string} */ text) => text.normalize("NFKC").toLowerCase();
const signed = (/** @type {number} */ value) =>
  Math.round(value) ? (value > 0 ? "+" : "−") + whole(Math.abs(value)) : "";

/** Its old and its new, or one where they are alike. @type {(pier: ChangedPier, show: (end: PierEnd) => HTMLElement) => Content} */
function step(pier, show) {
  const [first, second] = [pier.old, pier.new].flatMap((end) => (end ? [show(end)] : []));
  return !second || first.isEqualNode(second) ? first : [h("div.was", first), h("div", "→ ", second)];
}

function searchText(/** @type {ChangedPier} */ pier) {
  const ends = [pier.old, pier.new].flatMap((end) => (end ? [end.status.title, end.method?.title] : []));
  return folded([pier.id, pier.change, ...ends, ...pier.design, ...pier.causes].flat().join("\n"));
}

/** @type {Column<ChangedPier>[]} */
const COLUMNS = [
  {
    name: "id",
    title: ["Pier", "橋脚"],
    kind: "name",
    key: (pier) => pier.id,
    cell: (pier) => [pier.id, !(pier.old && pier.new) && [" ", h("span.tag", heading(pier.change))]],
  },
  {
    name: "status",
    title: WORDS.status,
    kind: "step",
    key: (pier) => `${pier.old?.status.name} ${pier.new?.status.name}`,
    cell: (pier) => step(pier, (end) => statusBadge(end.status)),
  },
  {
    name: "method",
    title: WORDS.method,
    kind: "step",
    key: (pier) => say(pier.new?.method?.title),
    cell: (pier) =>
      step(pier, (end) => h("span", end.method ? [methodChip(end.method), heading(end.method.title)] : NONE)),
  },
  {
    name: "cost",
    title: WORDS.costYen,
    kind: "right",
    key: (pier) => pier.new?.costYen,
    cell: (pier) => step(pier, (end) => h("span", yen(end.costYen))),
  },
  {
    name: "change",
    title: ["Change (yen)", "増減 (円)"],
    kind: "right",
    key: (pier) => pier.changeYen,
    cell: (pier) => signed(pier.changeYen),
  },
  { name: "design", title: WORDS.design, kind: "long", cell: (pier) => list("ul.plain", pier.design.map(say)) },
  {
    name: "causes",
    title: ["What changed with it", "関係する変更"],
    kind: "long",
    cell: (pier) => list("ul.plain", pier.causes.map(say)),
  },
];

export function comparisonView(/** @type {Comparison} */ { piers, counts, totals, cautions }) {
  const [found, texts] = [h("div"), piers.map(searchText)];
  const search = fill(document.createElement("input"), { type: "search", name: "search" });
  function update() {
    const words = folded(search.value).split(/\s+/);
    const shown = piers.filter((_, i) => words.every((word) => texts[i].includes(word)));
    const none = note(["No pier matches.", "該当する橋脚はない。"]);
    replace(found, shown.length ? listing(shown, { name: "changes" }, COLUMNS) : none);
  }
  search.addEventListener("input", update);
  update();
  const controls = h("div.controls", h("label.field.wide", h("span", say(["Search", "検索"])), search));
  return [
    h("h1", say(["Changes", "結果の比較"])),
    cautions.map((text) => banner("notice", "caution", text)),
    h("dl.facts", [
      COUNTS.map(([name, label]) => fact(name, label, whole(counts[name]))),
      totals.map(([title, was, now], i) => fact(`total${i}`, heading(title), `${money(was)} → ${money(now)}`)),
    ]),
    piers.length
      ? panel(["Piers", "橋脚"], controls, found)
      : h(
          "p",
          say(["No pier changed in status, method, design or cost.", "判定・工法・諸元・工事費が変化した橋脚はない。"]),
        ),
  ];
}
