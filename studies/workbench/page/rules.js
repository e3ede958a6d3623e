// The rule book: to find a rule or a constant, give it the office's value or clause, and confirm it.

import { provenanceBadge } from "../../reports/page/badges.js";
import { button, h, note, picker, replace } from "../../reports/page/dom.js";
import { listing } from "../../reports/page/tables.js";
import { heading, say } from "../../reports/page/words.js";
import { controlOf, fieldRow, folded, openDialog, saving, searchBox } from "./parts.js";
import { ask } from "./server.js";

const shown = { search: "", only: "", order: { way: 1, page: 0 } };

/** @type {(bench: Bench, rule: RuleRow) => void} */
function editRule(bench, { id, meaning, clause, figures, own, fixed }) {
  /** @type {Field[]} */
  const fields = [
    ...(fixed ? [] : figures).map(({ part, now, declared }) => ({
      path: ["rules", id, "value", ...part],
      title: part.join(" / ") || say(["Value", "採用値"]),
      text: now === declared ? "" : now,
      hint: declared,
    })),
    { path: ["rules", id, "clause"], title: ["The office's clause", "出典（条項）"], text: own.clause ?? "" },
    { path: ["rules", id, "confirmed_by"], title: ["Confirmed by", "確認者"], text: own.confirmed_by ?? "" },
  ];
  const controls = fields.map(controlOf);
  // Whoever confirmed the old value has not confirmed a new one.
  const confirmer = controls[controls.length - 1];
  for (const control of controls.slice(0, -2)) {
    control.addEventListener("input", () => {
      if (confirmer.value === own.confirmed_by) confirmer.value = "";
    });
  }
  const changes = () =>
    fields.flatMap(({ path, text }, i) => (controls[i].value === text ? [] : [{ path, text: controls[i].value }]));
  const content = [
    note(clause),
    ...fields.map((field, i) => fieldRow(field, controls[i])),
    note([
      "A changed value counts as assumed until someone who has checked it gives their name.",
      "変更した値は、確認者の氏名を入力するまで「仮定」として扱う。",
    ]),
  ];
  openDialog(heading(meaning), content, ["save", ["Save", "保存"], saving(bench, changes)]);
}

const isChanged = (/** @type {RuleRow} */ { figures }) => figures.some(({ now, declared }) => now !== declared);

/** @type {Record<string, [Phrase, (rule: RuleRow) => boolean]>} */
const KINDS = {
  "": [["All", "すべて"], () => true],
  review: [["To review", "要確認"], ({ provenance }) => ["recalled", "assumed"].includes(provenance.name)],
  own: [["Changed or confirmed", "変更・確認済み"], (rule) => isChanged(rule) || rule.provenance.name === "office"],
};

/** @param {Bench} bench */
export async function rulesPart(bench) {
  /** @type {RuleRow[]} */
  const rules = await ask("rules");
  const pane = h("div");
  function figures(/** @type {RuleRow} */ rule) {
    const text =
      rule.figures
        .slice(0, 4)
        .map(({ now }) => now)
        .join(", ") + (rule.figures.length > 4 ? " …" : "");
    return isChanged(rule) ? h("b.edited", text) : text;
  }
  function draw(/** @type {Partial<typeof shown>} */ changes) {
    Object.assign(shown, changes);
    const words = folded(shown.search).split(/\s+/);
    const has = (/** @type {string} */ text) => words.every((word) => text.includes(word));
    const found = rules.filter(
      (one) => KINDS[shown.only][1](one) && has(folded([one.id, one.meaning, one.clause].join())),
    );
    const table = listing(found, { name: "rules", pageRows: 20, order: shown.order, keyOf: (one) => one.id }, [
      {
        title: ["Rule or constant", "規定・定数"],
        kind: "long",
        cell: (one) => [{ title: one.id }, heading(one.meaning)],
      },
      { title: ["Value", "採用値"], cell: figures },
      { title: ["Provenance", "出典の確度"], cell: (one) => provenanceBadge(one.provenance) },
      { title: ["Clause", "出典"], kind: "cite", cell: (one) => one.figures.length > 0 && say(one.clause) },
      { title: "", kind: "right", cell: (one) => button(["Edit", "編集"], () => editRule(bench, one)) },
    ]);
    replace(pane, table);
  }
  draw({});
  const kinds = new Map(Object.entries(KINDS).map(([name, [title]]) => [name, title]));
  const search = searchBox("search", ["Search", "検索"], shown.search, (search) => draw({ search }));
  return [
    h(
      "div.controls",
      search,
      picker("only", ["Show", "表示"], kinds, shown.only, (only) => draw({ only })),
    ),
    pane,
  ];
}
