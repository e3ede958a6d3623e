// A pier's inputs and a design's variables, to read and to paste.

import { button, h, note, term } from "./dom.js";
import { given, keyTitle, unitText, withUnit } from "./format.js";
import { say } from "./words.js";

/** A whole number without a unit may be a year, which takes no comma. @param {Entry} entry */
function keyValue({ value, unit, choices }) {
  if (typeof value !== "number" || Object.hasOwn(choices, value)) return given(value, choices);
  return Number.isInteger(value) && !unitText(unit) ? String(value) : withUnit(given(value), unit);
}

export function keyList(/** @type {Entry[]} */ entries) {
  const rows = entries.map((entry) => {
    const [name, title] = [entry.name, say(entry.title)];
    const more = title !== name && say([title.replace(/^\w+ \d+: /, ""), ""]);
    const blank = entry.defaulted && [h("span.tag.default", say(["default", "既定値"])), " "];
    return h(
      "div",
      { "data-key": name },
      h("dt", { title: name }, keyTitle(entry), more && h("small", more)),
      h("dd", blank, keyValue(entry)),
    );
  });
  return h("dl.keys", rows);
}

/** @type {(study: Study, pier: Pier) => Content} */
export function inputsList(study, { row, inputs }) {
  const worded = (/** @type {string} */ text) => say([text, study.carriedJa.get(text) ?? text]);
  const carried = study.columns.map((name, i) => row.carried[i] && term(worded(name), worded(row.carried[i])));
  const unused = say(["Carried along, and not used as keys:", "転記のみの項目（キーとしては未使用）:"]);
  const keys = keyList(inputs.filter(({ name }) => name !== "id" && name !== "type"));
  const en = "These results are of an earlier version, which did not record which values are defaults.";
  const unknown =
    inputs[0]?.defaulted == null && note([en, "旧版による結果であり、入力値と既定値の区別は記録されていない。"]);
  return [unknown, keys, carried.some(Boolean) && h("p", unused), h("dl.carried", carried)];
}

/**
 * A design as the table of a study file that chooses it for this pier alone.
 * @type {(pier: string, method: Term, design: Entry[], pierKeys?: Entry[]) => Content}
 */
export function tomlBox(pier, method, design, pierKeys = []) {
  /** @type {(head: string, entries: Entry[]) => string[]} */
  const lines = (head, entries) => [head, ...entries.map((one) => `${one.name} = ${JSON.stringify(one.value)}`), ""];
  const remark = say(["# Set these in the pier's own table or row:", "# 橋脚の表または行に設定する:"]);
  const head = `[design.${JSON.stringify(pier)}]\nmethod = "${method.name}"`;
  const variables = method.name === "existing" ? [] : lines(head, design);
  const text = [...(pierKeys.length ? lines(remark, pierKeys) : []), ...variables].join("\n");
  const code = h("pre.toml", text);
  const copy = button(["Copy", "コピー"], async () => {
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = say(["Copied", "コピーしました"]);
    } catch {
      copy.textContent = say(["Press Ctrl+C", "Ctrl+C でコピー"]);
    }
  });
  return text && h("div.paste", copy, code);
}
