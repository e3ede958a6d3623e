// A plan that follows its budget. It goes into the store only when it is kept.

import { chapterBody } from "../../reports/page/chapter.js";
import { button, h, note, picker, replace } from "../../reports/page/dom.js";
import { whole } from "../../reports/page/format.js";
import { sum } from "../../reports/page/lists.js";
import { roundStep } from "../../reports/page/scales.js";
import { chapterOf } from "../../reports/page/unpack.js";
import { say } from "../../reports/page/words.js";
import { alerts, input, labelled, waitingNote } from "./parts.js";
import { resultsOf, runBar, storeShown } from "./results.js";
import { ask, newestOnly } from "./server.js";

const today = new Date();
/** Japan's fiscal year starts in April. */
const asked = {
  budget: "",
  years: 5,
  first_year: today.getFullYear() + Number(today.getMonth() >= 3),
  benefit: "",
  carry_over: false,
};

/** @param {Bench} bench */
export async function planView(bench) {
  const [{ study }, { name: store, stamp }] = [await resultsOf(bench), storeShown(bench)];
  const totalYen = study.estimate?.contractYen ?? sum(study.rows.map((row) => row.costYen));
  const stepYen = roundStep(Math.max(totalYen, 1e6) / 500);
  const mostYen = Math.ceil(totalYen / stepYen + 1) * stepYen;
  const hasBridges = study.rows.some((row) => row.bridge);
  asked.budget ||= whole(Math.ceil(totalYen / 8 / stepYen) * stepYen);
  asked.benefit ||= hasBridges ? "bridges" : "shortfall";

  const shown = h("div");
  const pane = h("div.answer", waitingNote(), shown);
  async function keepIt() {
    const kept = await bench.act("plan", { ...asked, store, stamp, keep: true });
    if (kept)
      bench.tell("notice", [
        [
          "The plan is kept with this run, and is in its report and workbook.",
          "計画をこの計算結果に保存した。レポートと集計表に含まれる。",
        ],
      ]);
  }
  const keep = button(["Keep this plan", "この計画を保存"], keepIt, { name: "keep", class: "main" });
  /** @type {(content: Content, can: boolean) => void} */
  function show(content, can) {
    replace(shown, content);
    keep.toggleAttribute("disabled", !can);
  }
  const request = newestOnly(
    pane,
    (/** @type {typeof asked} */ options) => ask("plan", { ...options, store }),
    (chapter) => show(chapterBody(chapterOf({ rows: study.rows }, chapter)), true),
    (troubles) => show(alerts(troubles), false),
  );
  function change(/** @type {Partial<typeof asked>} */ changes) {
    request({ ...Object.assign(asked, changes) });
  }
  const yenOf = (/** @type {string} */ text) => Number(text.normalize("NFKC").replaceAll(",", ""));
  const budget = input({ name: "budget", value: asked.budget, inputmode: "numeric" });
  const slider = input({
    type: "range",
    name: "slider",
    min: 0,
    max: mostYen,
    step: stepYen,
    value: yenOf(asked.budget),
  });
  slider.ariaLabel = say(["Budget", "予算"]);
  slider.addEventListener("input", () => {
    budget.value = budget.defaultValue = whole(slider.valueAsNumber);
    change({ budget: budget.value });
  });
  budget.addEventListener("input", () => {
    if (Number.isFinite(yenOf(budget.value))) slider.valueAsNumber = yenOf(budget.value);
    budget.defaultValue = budget.value;
    change({ budget: budget.value });
  });
  /** @type {(name: "years" | "first_year", label: Phrase) => Content} */
  function count(name, label) {
    const box = input({ type: "number", name, min: 1, value: asked[name] });
    box.addEventListener("input", () => Number.isInteger(box.valueAsNumber) && change({ [name]: box.valueAsNumber }));
    return labelled(label, box);
  }
  /** @type {Map<string, Wording>} */
  const benefits = new Map([
    ["bridges", ["Bridges finished", "補強が完了する橋梁数"]],
    ["routes", ["Routes finished", "補強が完了する路線数"]],
    ["piers", ["Piers retrofitted", "補強する橋脚数"]],
    ["shortfall", ["Shortfall in strength", "耐力の不足の大きさ"]],
  ]);
  const carry = input({ type: "checkbox", name: "carry", checked: asked.carry_over });
  carry.addEventListener("change", () => change({ carry_over: carry.checked }));
  change({});
  return [
    runBar(bench, h("h1", say(["Plan on a budget", "予算に応じた補強計画"]))),
    h("div.controls.budget", [
      labelled(["Budget of each year (yen)", "各年度の予算 (円)"], budget),
      slider,
      count("years", ["Years", "年数"]),
      count("first_year", ["First year", "初年度"]),
      picker("benefit", ["Put first", "優先する指標"], benefits, asked.benefit, (benefit) => change({ benefit })),
      h("label.tick", carry, say(["Carry over", "残額を繰り越す"])),
      keep,
    ]),
    note([`All the retrofits come to ¥${whole(totalYen)}.`, `すべての補強の合計は ${whole(totalYen)} 円である。`]),
    pane,
  ];
}
