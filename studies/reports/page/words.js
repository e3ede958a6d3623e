// The two languages. The page's `lang` says which of a pair is shown.

export function say(/** @type {Wording | undefined} */ text) {
  return typeof text === "string" ? text : (text?.[document.documentElement.lang === "ja" ? 1 : 0] ?? "");
}

/** Titles come in lower case, and a symbol such as c_z stays so. @type {(text: Wording | undefined) => string} */
export const heading = (text) =>
  say(text).replace(/^[a-z](?!\w*_)(?=[a-z]{2}|[a-z]? [a-z]{2})/, (a) => a.toUpperCase());

/** Words that several views use. @satisfies {Record<string, Phrase>} */
export const WORDS = {
  method: ["Method", "工法"],
  status: ["Status", "判定"],
  cost: ["Direct cost", "直接工事費"],
  costYen: ["Direct cost (yen)", "直接工事費 (円)"],
  utilization: ["Utilization", "照査比"],
  governing: ["Governing check", "決定要因"],
  checks: ["Checks", "照査結果"],
  design: ["Design", "補強諸元"],
  figures: ["Drawings and plots", "図面・グラフ"],
  openItems: ["Open items", "未確定事項"],
  certainty: ["Firm or open", "確定・未確定"],
  coverage: ["What the verdict covers", "照査の範囲"],
  warnings: ["Warnings", "注意事項"],
  disclaimer: [
    "pierfit supports an engineer's judgement and certifies nothing.",
    "pierfit は技術者の判断を支援するものであり、設計の妥当性を保証するものではない。",
  ],
};
