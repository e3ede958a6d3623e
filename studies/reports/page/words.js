// The two languages. The page's `lang` says which of a pair is shown.

/** @type {(text: Wording | null | undefined) => string} */
export const say = (text) => (typeof text === "string" ? text : (text?.[isJapanese() ? 1 : 0] ?? ""));

const isJapanese = () => document.documentElement.lang === "ja";

/** Titles come in lower case, and a symbol such as c_z stays so. @type {(text: Wording | undefined) => string} */
export const heading = (text) =>
  say(text).replace(/^[a-z](?!\w*_)(?=[a-z]{2}|[a-z]? [a-z]{2})/, (a) => a.toUpperCase());

/** A key's short name: its English title may lean on the key before it, as "their pitch" does. @param {Key} key */
export function keyTitle({ name, title, stem }) {
  if (isJapanese() || title === name) return say(title);
  const numbered = stem.replace(/^(cutoff|layer|[a-z]{4,})(\d+)_/, "$1 $2: ");
  return heading(numbered.replace("cutoff", "cut-off").replaceAll("_", " "));
}

/** Adds what a check's name tells of its place: "cutoff1_shear" is at cut-off 1. @param {Term} check */
export function checkTitle({ name, title }) {
  if (!title) return name;
  const [text, cutoff] = [heading(title), /(?:^|_)cutoff(\d+)_/.exec(name)?.[1]];
  const places = cutoff ? [say([`cut-off ${cutoff}`, `段落し${cutoff}`])] : [];
  if (name.startsWith("base_")) places.push(say(["base", "基部"]));
  const unsaid = places.filter((place) => !text.toLowerCase().includes(place));
  return unsaid.length ? text + say([` (${unsaid.join(", ")})`, `（${unsaid.join("・")}）`]) : text;
}

/** Words that several views use. @satisfies {Record<string, Phrase>} */
export const WORDS = {
  method: ["Method", "工法"],
  status: ["Status", "判定"],
  cost: ["Cost", "概算工事費"],
  costYen: ["Cost (yen)", "工事費 (円)"],
  utilization: ["Utilization", "照査比"],
  governing: ["Governing check", "決定要因"],
  checks: ["Checks", "照査結果"],
  design: ["Design", "補強諸元"],
  figures: ["Drawings and plots", "図面・グラフ"],
  warnings: ["Warnings", "注意事項"],
};

/** @type {Phrase} */
export const DISCLAIMER = [
  "pierfit supports an engineer's judgement and certifies nothing.",
  "pierfit は技術者の判断を支援するものであり、設計の妥当性を保証するものではない。",
];
