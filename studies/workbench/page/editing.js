// Editing one cell of the ledger. The edit goes into the study file, and the ledger stays as it is.

import { h, note, term } from "../../reports/page/dom.js";
import { given, keyTitle, unitText } from "../../reports/page/format.js";
import { say } from "../../reports/page/words.js";
import { alerts, controlOf, fieldRow, keyField, keyNamed, openDialog, saving } from "./parts.js";

/** @type {(text: string, key?: Key) => string} */
export const cellText = (text, key) => (text ? given(text, key?.choices) : say(["(blank)", "（空欄）"]));

/** @type {(bench: Bench, cell: LedgerCell) => void} */
export function editCell(bench, { name, type, key: keyName, was, joined, pitch, edit, unit, faults }) {
  const [key, path] = [keyNamed(bench, keyName, type), ["edits", name, keyName]];
  // A bare number that was saved is in the key's own unit, which may not be the column's.
  const isBare = edit != null && edit !== "" && !Number.isNaN(Number(edit));
  const text = joined || (edit == null ? was : isBare && unit && unit !== key.unit ? `${edit} ${key.unit}` : edit);
  const field = { ...keyField(path, key, text), unit: unitText(unit || key.unit) };
  const control = controlOf(field);
  const content = [
    alerts(faults),
    h("dl.carried", term(["In the ledger", "台帳の値"], cellText(was))),
    fieldRow({ ...field, title: ["Use instead", "修正後の値"] }, control),
    note(key.meaning),
  ];
  const undo = saving(bench, () => [{ path }, ...(pitch ? [{ path: ["edits", name, pitch] }] : [])]);
  /** @type {Parameters<typeof openDialog>[2][]} */
  const undoing = edit == null && !pitch ? [] : [["undo", ["Undo the edit", "修正を取り消す"], undo]];
  const save = saving(bench, () => [{ path, text: control.value, unit }]);
  openDialog(`${name}: ${keyTitle(key)}`, content, ["save", ["Save the edit", "修正を保存"], save], ...undoing);
  if (control instanceof HTMLInputElement) control.select();
}
