// What a verdict covers, and what could still overturn it.

import { addressOf, h, message, note } from "./dom.js";
import { money } from "./format.js";
import { table } from "./tables.js";
import { heading, say } from "./words.js";

const titles = (/** @type {Term[]} */ terms) => terms.map(({ title }) => say(title)).join(say([", ", "、"]));

/** Of an answer (firm, open, unknown) or of a row of the coverage. @param {Term} [state] */
export const tag = (state) => state && h(`span.tag.${state.name}`, heading(state.title));

/** With the subjects that are open. @type {(certainty: Term | undefined, about: Term[]) => Content} */
export const certaintyCell = (certainty, about) => [
  tag(certainty),
  certainty?.name === "open" && h("small", " ", titles([...new Map(about.map((one) => [one.name, one])).values()])),
];

export function openItemsTable(/** @type {OpenItem[]} */ items) {
  if (!items.length) return null;
  /** @param {OpenItem} item */
  function closers({ about, keys, headings }) {
    const answer = h("code", say([`checked_elsewhere = "${about.name}"`, `別途確認済み = ${say(about.title)}`]));
    const named = keys.map((key, i) => [
      i > 0 && say([", ", "、"]),
      h("code", { title: key }, say([key, headings[key]])),
    ]);
    return [named, keys.length > 0 && say(["; or ", "、または "]), answer];
  }
  return table(items, { name: "open" }, [
    { title: ["Subject", "対象"], name: "about", kind: "subject", cell: (item) => heading(item.about.title) },
    { title: ["What could overturn a pass", "判定を覆しうる事項"], name: "text", cell: (item) => message(item.text) },
    { title: ["To close it, give", "確定に必要な入力"], name: "keys", kind: "closers", cell: closers },
  ]);
}

export function coverageTable(/** @type {Outcome} */ { coverage, answered }) {
  if (!coverage.length) return null;
  const rows = coverage.map(({ title, state }) => h("div", h("dt", heading(title)), h("dd", tag(state))));
  const en = `Closed by checked_elsewhere, and not by this calculation: ${titles(answered)}. The engineer answers for it.`;
  const ja = `次の事項は本計算では確認しておらず、入力の「別途確認済み」により技術者が確認したものとした: ${titles(answered)}。`;
  const said = answered.length > 0 && h("p.notice", { "data-note": "answered" }, say([en, ja]));
  return [h("dl.keys.coverage", { "data-table": "coverage" }, rows), said];
}

/** Beside an open winner. @param {Row} row */
export function firmInstead({ id, costYen, chosenBy, firmInstead: other }) {
  if (!other) return null;
  const link = h("a", { href: addressOf("pier", id, other.method.name) }, heading(other.method.title));
  const moreYen = Number(other.costYen) - Number(costYen);
  const [cost, gap] = [money(other.costYen), money(Math.abs(moreYen))];
  const [way, wayJa] = moreYen < 0 ? ["less", "減"] : ["more", "増"];
  const [which, whichJa] = chosenBy ? ["chosen", "採用案"] : ["cheapest", "最安案"];
  const lead = say([
    `The ${which} design is open. The cheapest firm one: `,
    `${whichJa}には未確定事項がある。確定する最安案: `,
  ]);
  return h(
    "p.instead",
    { "data-note": "instead" },
    lead,
    link,
    say([`, ${cost} (${gap} ${way}).`, `、${cost}（${gap} ${wayJa}）。`]),
  );
}

export function surveyLink(/** @type {Study} */ { survey }) {
  const link = h("a", { href: addressOf("section", String(survey)) }, say(["Survey list", "調査リスト"]));
  return (
    survey != null &&
    note(
      ["An open answer could change. What to look up first: ", "未確定の判定は変わりうる。優先して調べる項目: "],
      link,
    )
  );
}
