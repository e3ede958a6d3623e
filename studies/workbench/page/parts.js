// Fields, dialogs and notes that several views of the workbench share.

import { addressOf, banner, button, elementOf, fill, h, linkButton, replace } from "../../reports/page/dom.js";
import { keyTitle, unitText, whole } from "../../reports/page/format.js";
import { heading, say } from "../../reports/page/words.js";

export const alerts = (/** @type {Wording[]} */ texts) =>
  texts.map((text) => h("p.alert", { role: "alert" }, say(text)));

export const folded = (/** @type {string} */ text) => text.normalize("NFKC").toLowerCase();

/** @type {(attributes: Attributes) => HTMLInputElement} */
export const input = (attributes) =>
  fill(document.createElement("input"), [{ type: "text", autocomplete: "off", spellcheck: "false" }, attributes]);

/** @type {(label: Wording, control: Content, look?: string) => HTMLElement} */
export const labelled = (label, control, look = "") => h(`label.field${look}`, h("span", say(label)), control);

/** @type {(name: string, label: Phrase, text: string, onSearch: (text: string) => void) => Content} */
export function searchBox(name, label, text, onSearch) {
  const box = input({ type: "search", name, value: text, oninput: () => onSearch(box.value) });
  return labelled(label, box, ".wide");
}

/** A list where it has options, and else a line of text. @type {(field: Field) => HTMLInputElement | HTMLSelectElement} */
export function controlOf({ path, text, hint, options = [] }) {
  const name = path.join(".");
  if (!options.length) return input({ name, value: text, placeholder: say(hint) });
  const odd = options.some(([value]) => value === text) || !text ? [] : [[text, text]];
  const all = [["", hint ? `(${say(hint)})` : ""], ...options, ...odd];
  const items = all.map(([value, title]) =>
    h("option", { value: String(value), selected: value === text }, say(title)),
  );
  return fill(document.createElement("select"), [{ name }, items]);
}

/** One line of a form. @type {(field: Field, control: Element, ...more: Content[]) => HTMLElement} */
export const fieldRow = ({ title, unit }, control, ...more) =>
  h("label.row", h("span", heading(title)), control, h("small", say(unit)), more);

/** The first pier type that has it, unless one is named. @type {(bench: Bench, name: string, type?: string) => KeyField} */
export function keyNamed({ keys }, name, type = "") {
  const found = [keys[type], ...Object.values(keys)].find((own) => own?.has(name))?.get(name);
  return found ?? { name, title: name, stem: name, unit: "", choices: {}, meaning: ["", ""], options: [] };
}

/** @type {(path: string[], key: KeyField, text: string) => Field} */
export const keyField = (path, key, text) => ({
  path,
  title: keyTitle(key),
  unit: unitText(key.unit),
  text,
  options: key.options,
});

/** Every key of any type, once. @type {(bench: Bench) => KeyField[]} */
export const allKeys = ({ keys }) => [...new Map(Object.values(keys).flatMap((own) => [...own])).values()];

/**
 * Enter takes the first of the `actions`. Each is given a place for its troubles, and closes the dialog by giving true.
 * @type {(title: Wording, content: Content,
 *   ...actions: [name: string, text: Phrase, act: (report: (troubles: Phrase[]) => void) => Promise<boolean>][]) => void}
 */
export function openDialog(title, content, ...actions) {
  const [dialog, troubles] = [document.createElement("dialog"), h("div")];
  const buttons = actions.map(([name, text, act], i) => {
    const onclick = async () => (await act((texts) => replace(troubles, alerts(texts)))) && dialog.close();
    return button(text, onclick, { name, class: i === 0 && "main" });
  });
  const cancel = button(["Cancel", "キャンセル"], () => dialog.close(), { name: "cancel" });
  fill(dialog, [
    { "aria-label": say(title) },
    h("h2", say(title)),
    content,
    troubles,
    h("div.actions", buttons, cancel),
  ]);
  dialog.addEventListener("keydown", ({ key, target, isComposing }) => {
    const isField = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    if (key === "Enter" && isField && !isComposing) buttons[0]?.click();
  });
  dialog.addEventListener("close", () => dialog.remove());
  elementOf("view").after(dialog);
  dialog.showModal();
}

/** Saves changes from a dialog. @type {(bench: Bench, changes: () => Change[]) => Parameters<typeof openDialog>[2][2]} */
export const saving = (bench, changes) => async (report) => {
  const done = await bench.send("changes", { changes: changes() }, report);
  if (done) setTimeout(bench.redraw);
  return done;
};

/** @type {(tabs: [name: string, title: Wording, path: string[]][], now: string) => Content} */
export const subTabs = (tabs, now) =>
  h(
    "nav.tabs",
    ...tabs.map(([name, title, path]) =>
      h("a", { href: addressOf(...path), "aria-current": name === now && "page" }, say(title)),
    ),
  );

/** Nothing can be computed from a study that has any. @param {State} state */
export function faultsBanner({ faults }) {
  const count = faults === 1 ? "a fault" : `${whole(faults)} faults`;
  const text = say([
    `The study has ${count} to mend first. `,
    `入力に ${whole(faults)} 件の誤りがある。先に修正すること。`,
  ]);
  return faults > 0 && h("p.alert", text, " ", linkButton(["See them", "誤りを見る"], addressOf("ledger")));
}

/** It shows only if the wait is long. @type {(text?: Phrase) => Content} */
export const waitingNote = (text = ["Working…", "処理中…"]) => h("div.waiting", banner("notice", "waiting", text));
