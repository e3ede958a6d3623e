// The fields of a what-if: a pier's keys, the margin, and the prices that its designs use.

import { h } from "../../reports/page/dom.js";
import { keyTitle } from "../../reports/page/format.js";
import { say } from "../../reports/page/words.js";
import { controlOf, fieldRow, folded, input, keyField, keyNamed } from "./parts.js";

const textOf = (/** @type {Value | undefined} */ value) =>
  Array.isArray(value) ? value.join(", ") : String(value ?? "");

/**
 * The fields stay as they are while answers come and go, so that typing is never disturbed.
 * @type {(bench: Bench, frame: TrialFrame, trial: Trial, pier: Pier, onChange: () => void) =>
 *   { content: Content, addPrices(fields: Field[]): void, fill(name: string): void, answer(subject: string): void }}
 */
export function trialInputs(bench, frame, { changes }, { row, inputs }, onChange) {
  const [wanted, prices, keys] = [h("div"), h("div"), h("div")];
  /** @type {Map<string, { line: HTMLElement, control: HTMLInputElement | HTMLSelectElement }>} */
  const made = new Map();
  function lineOf(/** @type {Field} */ field) {
    const name = JSON.stringify(field.path);
    const control = controlOf({ ...field, text: changes.get(name)?.text ?? field.text });
    const line = fieldRow(field, control);
    function oninput() {
      if (control.value.trim() === field.text) changes.delete(name);
      else changes.set(name, { path: field.path, text: control.value });
      if (control instanceof HTMLInputElement) control.defaultValue = control.value; // the trial keeps it
      line.classList.toggle("changed", changes.has(name));
      onChange();
    }
    control.addEventListener("input", oninput);
    line.classList.toggle("changed", changes.has(name));
    made.set(name, { line, control });
    return line;
  }
  const given = new Map(inputs.map((entry) => [entry.name, entry]));
  const pathOf = (/** @type {string} */ name) => ["edits", row.id, name];
  /** A default is only a hint, so that typing the same figure states it. @param {string} name */
  function keyLine(name) {
    const [entry, key] = [given.get(name), keyNamed(bench, name, frame.type)];
    const [text, isDefault] = [textOf(entry?.value), Boolean(entry?.defaulted)];
    const hint = isDefault ? (key.options.find(([value]) => value === text)?.[1] ?? text) : undefined;
    const found = made.get(JSON.stringify(pathOf(name)))?.line;
    const line = found ?? lineOf({ ...keyField(pathOf(name), key, isDefault ? "" : text), hint });
    line.title = say(key.meaning);
    line.classList.toggle("saved", frame.edited.includes(name));
    return line;
  }
  const names = [...new Set([...given.keys(), ...bench.keys[frame.type].keys()])].filter(
    (name) => !["id", "type"].includes(name),
  );
  const search = input({ type: "search", name: "key", placeholder: say(["Find any key", "項目を検索"]) });
  search.ariaLabel = search.placeholder;
  function listKeys() {
    const words = folded(search.value).split(/\s+/).filter(Boolean);
    function isShown(/** @type {string} */ name) {
      if (!words.length) return given.has(name) || changes.has(JSON.stringify(pathOf(name)));
      const key = keyNamed(bench, name, frame.type);
      return words.every((word) => folded([name, keyTitle(key), key.title, key.meaning].join()).includes(word));
    }
    const lines = names.filter(isShown).map(keyLine);
    keys.replaceChildren(...lines.filter((line) => !wanted.contains(line)));
  }
  search.addEventListener("input", listKeys);
  listKeys();
  function bring(/** @type {string} */ name) {
    wanted.append(keyLine(name));
    return /** @type {HTMLInputElement} */ (made.get(JSON.stringify(pathOf(name)))?.control);
  }
  const margin = lineOf({
    path: ["max_utilization"],
    title: ["Largest utilization", "照査比の上限"],
    text: frame.margin,
    hint: "1",
  });
  return {
    content: [
      wanted,
      margin,
      h("details", { name: "part" }, h("summary", say(["Prices", "単価"])), prices),
      h("details", { name: "part", open: true }, h("summary", say(["The pier's keys", "橋脚の諸元"])), search, keys),
    ],
    addPrices(fields) {
      prices.append(...fields.filter(({ path }) => !made.has(JSON.stringify(path))).map(lineOf));
    },
    fill: (name) => bring(name).focus(),
    answer(subject) {
      const control = bring("checked_elsewhere");
      control.value = [control.value.trim(), subject].filter(Boolean).join(", ");
      control.dispatchEvent(new Event("input"));
    },
  };
}
