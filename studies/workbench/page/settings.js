// The study's prices, defaults, options and particulars, as forms. Each field is saved as it is left.

import { addressOf, button, h, note, panel, replace } from "../../reports/page/dom.js";
import { given, titleWithUnit } from "../../reports/page/format.js";
import { listing } from "../../reports/page/tables.js";
import { heading, say } from "../../reports/page/words.js";
import {
  alerts,
  allKeys,
  controlOf,
  fieldRow,
  input,
  keyField,
  keyNamed,
  labelled,
  openDialog,
  saving,
  subTabs,
} from "./parts.js";
import { rulesPart } from "./rules.js";
import { ask } from "./server.js";

/** @type {[name: string, title: Phrase][]} */
const PARTS = [
  ["prices", ["Prices", "単価・諸経費"]],
  ["defaults", ["Defaults", "既定値"]],
  ["rules", ["Rules", "規定"]],
  ["options", ["Margin and designs", "余裕・設計の指定"]],
  ["job", ["The job", "業務の情報"]],
];
/** The keys that most studies give to all their piers. */
const USUAL = ["edition", "region", "ground_type", "performance", "concrete_mpa", "bar_grade", "checked_elsewhere"];

/** @type {(bench: Bench, field: Field) => Content} */
function savedField(bench, field) {
  const [control, troubles] = [controlOf(field), h("div")];
  const row = fieldRow(field, control);
  control.addEventListener("change", async () => {
    const text = control.value;
    const report = (/** @type {Phrase[]} */ texts) =>
      replace(troubles, alerts([[`Not saved.`, "保存していない。"], ...texts]));
    const saved = await bench.send("changes", { changes: [{ path: field.path, text }] }, report);
    control.ariaInvalid = String(!saved);
    row.classList.toggle("saved", saved);
    if (saved) replace(troubles);
    if (saved && control instanceof HTMLInputElement) control.defaultValue = text;
  });
  return h("div", row, troubles);
}

/** @type {(bench: Bench, fields: Field[]) => Content} */
const form = (bench, fields) => h("div.form", ...fields.map((field) => savedField(bench, field)));

/** @type {(options: Option[], name: string) => HTMLInputElement | HTMLSelectElement} */
const choiceOf = (options, name) => controlOf({ path: [name], title: "", text: options[0][0], options });

/** @type {(bench: Bench, byKind: Forms["byKind"]) => void} */
function addKind(bench, byKind) {
  const [price, kind, yen] = [choiceOf(byKind, "price"), input({ name: "kind" }), input({ name: "yen" })];
  const fields = [
    labelled(["Price", "単価の種類"], price),
    labelled(["For the grade, strength or size (SD345, 30)", "材質・強度・規格（SD345、30 など）"], kind),
    labelled(["Yen", "単価 (円)"], yen),
  ];
  const save = saving(bench, () => [
    { path: ["prices", price.value, kind.value.normalize("NFKC").trim()], text: yen.value },
  ]);
  openDialog(["A price for one grade or size", "規格別の単価"], fields, ["save", ["Add", "追加"], save]);
}

/** @type {(bench: Bench, forms: Forms) => Content} */
const pricesPart = (bench, { prices, overheads, byKind }) => [
  panel(
    ["Unit prices", "単価"],
    [
      note([
        "A figure in grey is a placeholder, and no market price. Results say which of them they used.",
        "灰色の数値は仮の単価であり、市場価格ではない。用いた仮の単価は結果に明記する。",
      ]),
      form(bench, prices),
      byKind.length > 0 &&
        button(["Add a price for one grade or size…", "規格別の単価を追加…"], () => addKind(bench, byKind)),
    ],
  ),
  panel(
    ["Overheads", "諸経費"],
    [
      note([
        "Give a rate as 15% or 0.15. Without them, costs are direct costs.",
        "率は 15% または 0.15 のように入力する。未入力の場合は直接工事費のみとなる。",
      ]),
      form(bench, overheads),
    ],
  ),
];

/** @type {(bench: Bench, forms: Forms) => Content} */
function defaultsPart(bench, { defaults }) {
  const known = new Map(defaults.map(([name, text, own]) => [name, { text, own }]));
  function fieldOf(/** @type {string} */ name) {
    const [{ text = "", own = true } = {}, key] = [known.get(name), keyNamed(bench, name)];
    return { ...keyField(["defaults", name], key, own ? text : ""), hint: own ? undefined : given(text, key.choices) };
  }
  const names = new Set([...USUAL, ...known.keys()]);
  const fields = h("div.form", ...[...names].map((name) => savedField(bench, fieldOf(name))));
  const others = allKeys(bench).filter(({ name }) => name !== "id" && !names.has(name));
  const choice = choiceOf(
    others.map((key) => [key.name, titleWithUnit(key)]),
    "key",
  );
  function add() {
    if (!choice.value || names.has(choice.value)) return;
    names.add(choice.value);
    fields.append(h("div", savedField(bench, fieldOf(choice.value))));
    /** @type {HTMLElement | null | undefined} */ (fields.lastElementChild?.querySelector("input, select"))?.focus();
  }
  const meaning = note([
    "A default holds for each pier whose row leaves that key blank, and counts as if it were typed there. It can close open items, so give only what is true of all those piers.",
    "既定値は、その項目が空欄のすべての橋脚に、入力値と同じ扱いで適用する。未確定事項が解消されることがあるため、該当する全橋脚について正しい値だけを入力すること。",
  ]);
  const adding = h(
    "div.controls",
    labelled(["Another key", "ほかの項目"], choice),
    button(["Add", "追加"], add, { name: "add" }),
  );
  return panel(["Defaults", "既定値"], meaning, fields, adding);
}

/** @type {(bench: Bench, forms: Forms) => Content} */
function optionsPart(bench, { options, designs }) {
  const release = (/** @type {string} */ pier) => bench.act("changes", { changes: [{ path: ["design", pier] }] });
  const adopted = listing(designs, { name: "designs", pageRows: 15 }, [
    { title: ["Pier", "橋脚"], kind: "name", cell: ([pier]) => h("a", { href: addressOf("try", pier) }, pier) },
    { title: ["Method", "工法"], cell: ([, method]) => heading(method) },
    {
      title: "",
      kind: "right",
      cell: ([pier, , own]) =>
        own
          ? button(["Release", "指定を解除"], () => release(pier))
          : say(["set in the workbook", "台帳の設定シートで指定"]),
    },
  ]);
  const none = note([
    "None. Open a pier under What if, to adopt a design for it.",
    "指定はない。「試算」で橋脚を開くと、案を指定できる。",
  ]);
  return [
    panel(["Margin and options", "余裕と検討の方法"], form(bench, options)),
    panel(["Adopted designs", "指定した案"], designs.length ? adopted : none),
  ];
}

/** @type {(bench: Bench, forms: Forms) => Content} */
const jobPart = (bench, { job }) => panel(["For the document's cover", "計算書の表紙に記載する事項"], form(bench, job));

/** @type {(bench: Bench, path: string[]) => Promise<Content>} */
export async function settingsView(bench, [, asked]) {
  const name = PARTS.some(([one]) => one === asked) ? asked : "prices";
  const part = { defaults: defaultsPart, options: optionsPart, job: jobPart }[name] ?? pricesPart;
  const tabs = subTabs(
    PARTS.map(([one, title]) => [one, title, ["settings", one]]),
    name,
  );
  const content = name === "rules" ? await rulesPart(bench) : part(bench, await ask("forms"));
  const saved = note([
    "Each field is saved in the study file as you leave it.",
    "各欄は、入力を確定すると検討ファイルに保存される。",
  ]);
  return [h("div.title", h("h1", say(["Settings", "設定"])), saved), tabs, content];
}
