// One pier: its answer, the other methods' best designs, and the drawings, checks and cost of any of them.

import { methodChip, ratioBar, ratioText, statusBadge } from "./badges.js";
import { bridgeLink } from "./calculation.js";
import { chapterBody } from "./chapter.js";
import { certaintyCell, coverageTable, firmInstead, openItemsTable, tag } from "./coverage.js";
import { addressOf, fact, h, linkButton, message, note, panel } from "./dom.js";
import { checkTitle, money, yen } from "./format.js";
import { frontView } from "./front.js";
import { filteredRows, shownColumns } from "./inventory.js";
import { inputsList, keyList, tomlBox } from "./keys.js";
import { billTable, checksTable, objections, outcomeFigures, outcomeWarnings } from "./outcome.js";
import { table } from "./tables.js";
import { heading, say, WORDS } from "./words.js";

export const pierHeading = (/** @type {Row} */ row) =>
  h("h1", h("span.name", row.id), statusBadge(row.status), tag(row.certainty));

/** @type {(app: App, row: Row, action?: Content) => Content} */
export function pierHeader(app, row, action) {
  const ids = filteredRows(app).map(({ id }) => id);
  const at = ids.indexOf(row.id);
  /** @type {(id: string | undefined, text: Phrase) => Content} */
  const step = (id, text) => at >= 0 && id != null && linkButton(text, addressOf("pier", id));
  const steps = [step(ids[at - 1], ["‹ Previous", "‹ 前の橋脚"]), step(ids[at + 1], ["Next ›", "次の橋脚 ›"])];
  const about = [heading(row.type.title), ...shownColumns(app).map((i) => row.carried[i])].filter(Boolean).join(" · ");
  return h("div.title", h("div", pierHeading(row), note(about)), h("nav.actions", steps, action));
}

/** What the outcome is to the pier's answer. @type {(study: Study, row: Row, outcome: Outcome) => string} */
function roleOf(study, row, { method, ranked }) {
  const answers = method.name === row.method?.name;
  if (study.kind === "check") return "";
  if (answers && row.status.name === "retrofit") return say(["chosen", "採用案"]);
  if (answers && row.status.name === "fail") return say(["chosen, and fails", "指定案（不成立）"]);
  if (method.name === "existing") return "";
  if (answers && row.status.name === "foundation_fails")
    return say(["cheapest for the pier alone", "橋脚のみの最安案"]);
  if (answers) return say(["nearest miss", "最も近い案"]);
  return say(ranked ? ["not chosen", "比較案"] : ["not ranked", "参考（比較対象外）"]);
}

function verdictBadge(/** @type {Outcome} */ { verdict, objections }) {
  const excluded = objections.ruledOut && ["pass", "not_served"].includes(verdict.name);
  return statusBadge(excluded ? { name: "pending", title: ["Ruled out", "対象外"] } : verdict);
}

/** A shared design is the cheapest for its piers together. @type {(row: Row, outcome: Outcome) => Phrase} */
function proofOf(row, { method, provenOptimal }) {
  const by = method.name === row.method?.name && row.chosenBy;
  if (by === "same_design" && provenOptimal) return ["Proven cheapest shared design", "統一案として最安（証明済み）"];
  if (provenOptimal) return ["Proven cheapest of the values tried", "検討範囲内で最安（証明済み）"];
  return by === "design" ? ["As the study chose it", "検討条件で指定"] : ["Not proven cheapest", "最安の証明なし"];
}

/** @type {(study: Study, row: Row, outcome: Outcome) => Content} */
export function outcomeFacts(study, row, outcome) {
  /** @type {(label: Phrase, remark: Wording | false) => string} */
  const remarked = (label, remark) => (remark ? `${say(label)} · ${say(remark)}` : say(label));
  const searched = outcome.provenOptimal != null && !outcome.objections.ruledOut;
  const method = [heading(outcome.chapter.title), " ", verdictBadge(outcome), " ", tag(outcome.certainty)];
  return h("dl.facts", [
    fact("method", remarked(WORDS.method, roleOf(study, row, outcome)), method),
    outcome.bill.length > 0 &&
      fact("cost", remarked(WORDS.cost, searched && proofOf(row, outcome)), money(outcome.costYen)),
    outcome.checks.length > 0 && fact("utilization", WORDS.utilization, ratioText(outcome)),
    outcome.checks.length > 0 && fact("governing", WORDS.governing, h("small", checkTitle(outcome.governing))),
  ]);
}

/** @type {(study: Study, pier: Pier, shown: Outcome, linked: boolean) => Content} */
export function alternativesTable(study, { row, outcomes }, shown, linked) {
  if (outcomes.length < 2) return null;
  function title(/** @type {Outcome} */ outcome) {
    const [text, href] = [heading(outcome.chapter.title), addressOf("pier", row.id, outcome.method.name)];
    return [
      methodChip(outcome.method),
      linked ? h("a", { href }, text) : text,
      h("small.role", roleOf(study, row, outcome)),
    ];
  }
  const why = (/** @type {Outcome} */ { checks, governing, objections }) =>
    checks.length ? checkTitle(governing) : heading(objections.error ?? objections.ruledOut);
  return table(outcomes, { name: "alternatives", keyOf: (one) => one.method.name, current: shown.method.name }, [
    { title: WORDS.method, cell: title },
    { title: ["Verdict", "判定"], cell: verdictBadge },
    {
      title: WORDS.certainty,
      name: "certainty",
      cell: (one) =>
        certaintyCell(
          one.certainty,
          one.openItems.map(({ about }) => about),
        ),
    },
    { title: WORDS.costYen, name: "cost", kind: "right", cell: (one) => yen(one.costYen) },
    { title: WORDS.utilization, name: "ratio", cell: (one) => one.checks.length > 0 && ratioBar(one) },
    { title: WORDS.governing, cell: why },
  ]);
}

/** Or else the answer's. @type {<T extends { method: Term }>(all: T[], row: Row, method?: string) => T | undefined} */
export const ofMethod = (all, row, method) =>
  [method, row.method?.name].flatMap((name) => all.filter((one) => one.method.name === name))[0] ?? all[0];

export function pierReason(/** @type {Pier} */ { row: { status }, reason }) {
  const pending = say(["This pier has not been computed yet.", "この橋脚はまだ計算されていない。"]);
  if (status.name === "pending") return h("p.alert", pending);
  const en = "It fails no check as it stands, but it is not shown to be adequate until its open items are closed.";
  const ja = "現況で満足しない照査はないが、未確定事項が解消するまで補強不要とは判定できない。";
  if (status.name === "inconclusive") return h("p.notice", say([en, ja]));
  return reason && h(["retrofit", "adequate"].includes(status.name) ? "p.notice" : "p.alert", message(reason));
}

/** @type {(app: App, pier: Pier, method?: string) => Content} */
export function pierView(app, pier, method) {
  const [{ study }, { row }] = [app, pier];
  const outcome = ofMethod(pier.outcomes, row, method);
  const inputs = panel(["Inputs", "入力条件"], inputsList(study, pier));
  if (!outcome) return [pierHeader(app, row), pierReason(pier), inputs];

  const summary = h("summary", say(["As TOML, to paste into a study", "検討ファイルに貼り付ける書式（TOML）"]));
  const design = [keyList(outcome.design), h("details", summary, tomlBox(row.id, outcome.method, outcome.design))];
  const said = say(pier.reason);
  /** @type {Phrase} */
  const compared = row.chosenBy
    ? ["The chosen design, and each other method's best", "工法比較（採用案と他工法の最安案）"]
    : ["Each method's best design", "工法比較"];
  const address = addressOf("sheet", row.id, outcome.method.name);
  const links = pier.document && [bridgeLink(row), linkButton(["Calculation sheet", "計算書"], address, "main")];
  return [
    pierHeader(app, row, links),
    pierReason(pier),
    outcomeFacts(study, row, outcome),
    objections(outcome).filter((line) => !said.includes(line.textContent.slice(1))),
    firmInstead(row),
    panel(WORDS.openItems, openItemsTable(outcome.openItems)),
    panel(compared, alternativesTable(study, pier, outcome, true)),
    panel(WORDS.coverage, coverageTable(outcome)),
    panel(WORDS.figures, outcomeFigures(outcome)),
    panel(WORDS.warnings, outcomeWarnings(outcome)),
    pier.chapters.map((chapter) =>
      panel(heading(chapter.title), chapter.points ? frontView(row, chapter, chapter.points) : chapterBody(chapter)),
    ),
    panel(WORDS.checks, checksTable(outcome)),
    h("div.pair", panel(WORDS.design, outcome.design.length > 0 && design), panel(WORDS.cost, billTable(outcome))),
    inputs,
  ];
}
