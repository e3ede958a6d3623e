// The calculation (計算書) of a pier, laid out for A4.

import { PROVENANCE_MEANINGS, provenanceBadge } from "./badges.js";
import { chapterBody } from "./chapter.js";
import { coverageTable, firmInstead, openItemsTable } from "./coverage.js";
import { addressOf, button, h, linkButton, list, note, term } from "./dom.js";
import { shownColumns } from "./inventory.js";
import { inputsList, keyList } from "./keys.js";
import { billTable, checksTable, objections, outcomeFigures, outcomeWarnings } from "./outcome.js";
import { alternativesTable, ofMethod, outcomeFacts, pierHeading, pierReason } from "./pier.js";
import { stepsTable } from "./steps.js";
import { heading, say, WORDS } from "./words.js";

/** @typedef {{ title: Wording, content: Content, parts?: Part[] }} Part */

/** Numbers the parts that have any content. @type {(parts: Part[], prefix?: string) => Content} */
function numbered(parts, prefix = "") {
  const filled = parts.filter(({ content }) => content);
  return filled.map(({ title, content, parts = [] }, i) => {
    const number = `${prefix}${i + 1}`;
    return [h(prefix ? "h3" : "h2", h("span.number", number), say(title)), content, numbered(parts, `${number}.`)];
  });
}

/** @type {(outcome: Outcome) => Part[]} */
const scopeParts = (outcome) => [
  { title: WORDS.openItems, content: openItemsTable(outcome.openItems) },
  { title: WORDS.coverage, content: coverageTable(outcome) },
];

/** @type {(pier: Pier, outcome: Outcome, earlier: Set<string>, drawn: boolean, summed: boolean) => Part} */
const outcomePart = (pier, outcome, earlier, drawn, summed) => ({
  title: heading(outcome.chapter.title),
  content: objections(outcome),
  parts: [
    ...(drawn && !summed ? scopeParts(outcome) : []),
    { title: WORDS.design, content: outcome.design.length > 0 && keyList(outcome.design) },
    { title: WORDS.figures, content: drawn && outcomeFigures(outcome) },
    { title: ["Calculation", "計算"], content: stepsTable(pier, outcome, earlier) },
    { title: WORDS.checks, content: checksTable(outcome) },
    { title: ["Quantities and direct cost", "数量・直接工事費"], content: billTable(outcome) },
    { title: WORDS.warnings, content: outcomeWarnings(outcome) },
  ],
});

/** @type {(app: App, row: Row) => Content} */
function titleBlock(app, row) {
  const { input, program, digest } = app.study.made;
  const about = h("dl", [
    term(["Type", "橋脚形式"], heading(row.type.title)),
    shownColumns(app).map((i) => row.carried[i] && term(app.study.columns[i], row.carried[i])),
    term(["Input", "入力ファイル"], input, digest && ` (${digest.slice(0, 12)})`),
    term(["Program", "プログラム"], program),
  ]);
  const kind = h("p.kind", say(["Seismic calculation sheet", "橋脚耐震照査・補強 計算書"]));
  const signers = [say(["Designed", "設計"]), say(["Checked", "照査"]), say(["Approved", "承認"])];
  const seals = signers.map((text) => h("div", h("span", text)));
  return h("div.cover", h("div", kind, pierHeading(row), about), h("div.seals", seals));
}

/** @type {(app: App, pier: Pier, method?: string) => Content} */
function calculationOf(app, pier, method) {
  const [{ study }, { row }, earlier] = [app, pier, new Set()];
  const shown = ofMethod(pier.outcomes, row, method);
  const outcomes = pier.outcomes.flatMap((outcome) => {
    const drawn = study.kind === "check" || outcome.method.name === shown?.method.name;
    return drawn || outcome.method.name === "existing"
      ? [outcomePart(pier, outcome, earlier, drawn, outcome === shown)]
      : [];
  });
  const answer = shown && [
    outcomeFacts(study, row, shown),
    firmInstead(row),
    alternativesTable(study, pier, shown, false),
  ];
  const meanings = study.provenances.map((one) => [provenanceBadge(one), " ", say(PROVENANCE_MEANINGS[one.name])]);
  const rounding = say(["Numbers are rounded for display only. ", "数値は表示のみ丸めている。"]);
  const legend = [list("ul.plain", meanings), note(rounding, say(WORDS.disclaimer))];
  const parts = numbered([
    { title: ["Summary", "結果の概要"], content: [pierReason(pier), answer], parts: shown && scopeParts(shown) },
    { title: ["Inputs", "設計条件"], content: inputsList(study, pier) },
    ...outcomes,
    ...pier.chapters.map((chapter) => ({ title: heading(chapter.title), content: chapterBody(chapter) })),
    { title: ["How to read this sheet", "凡例"], content: legend },
  ]);
  const runningName = h("style", `@page pier${row.index} { @top-left { content: "${CSS.escape(row.id)}" } }`);
  return h("article.calculation", { style: `page:pier${row.index}` }, runningName, titleBlock(app, row), parts);
}

/** @type {(app: App, ids: string[], method?: string) => Promise<Content[]>} */
export async function calculationView(app, ids, method) {
  const calculations = /** @type {Content[]} */ ([]);
  for (const id of ids) calculations.push(calculationOf(app, await app.source.pier(id), method));
  const back = ids.length === 1 && linkButton(["‹ Pier", "‹ 橋脚"], addressOf("pier", ids[0], method));
  const printIt = button(["Print or save as PDF", "印刷・PDF 保存"], () => print(), { class: "main" });
  return [h("nav.actions.above", back, printIt), calculations];
}
