// The ledger as it was read: its faults, its cells, the columns that went unused, and the edits.

import { addressOf, button, fact, h, linkButton, note, panel } from "../../reports/page/dom.js";
import { keyTitle, titleWithUnit, whole } from "../../reports/page/format.js";
import { warningList } from "../../reports/page/outcome.js";
import { listing } from "../../reports/page/tables.js";
import { say } from "../../reports/page/words.js";
import { cellText, editCell } from "./editing.js";
import { gridView } from "./grid.js";
import { allKeys, keyNamed, openDialog, saving } from "./parts.js";
import { ask, download, troublesOf } from "./server.js";

/** @type {(bench: Bench, faults: Ledger["faults"]) => Content} */
const faultsTable = (bench, faults) =>
  faults.length > 0 &&
  listing(faults, { name: "faults", pageRows: 4 }, [
    { title: ["Fault", "誤り"], cell: ({ text }) => say(text) },
    { title: "", kind: "right", cell: ({ cell }) => cell && button(["Mend", "修正"], () => editCell(bench, cell)) },
  ]);

/** @type {(bench: Bench, column: Ledger["unused"][0]) => void} */
function chooseKey(bench, { heading, offers, type }) {
  const option = (/** @type {KeyField} */ key) => h("option", { value: key.name }, titleWithUnit(key));
  const list = document.createElement("select");
  list.name = "key";
  list.append(
    h("optgroup", { label: say(["Likely", "候補"]) }, ...offers.map((name) => option(keyNamed(bench, name, type)))),
    h("option", { value: "" }, say(["No key: only carry it along", "計算に使わず、転記のみとする"])),
    h("optgroup", { label: say(["Every key", "すべての項目"]) }, allKeys(bench).map(option)),
  );
  const units = note([
    "A unit in the heading is kept. Otherwise the column is read in its key's unit.",
    "見出しに単位があればそれに従う。なければ項目の単位で読む。",
  ]);
  const save = saving(bench, () => [{ path: ["columns", heading], text: list.value }]);
  const field = h("label.field", h("span", say(["Read this column as", "この列の項目"])), list);
  openDialog(heading, [field, units], ["save", ["Use it", "この項目として読む"], save]);
}

/** @type {(bench: Bench, unused: Ledger["unused"]) => Content} */
function unusedTable(bench, unused) {
  /** @type {(name: string, type: string) => string} */
  const titleOf = (name, type) => titleWithUnit(keyNamed(bench, name, type));
  /** @type {(heading: string, text?: string) => () => void} */
  const setting = (heading, text) => () => bench.act("changes", { changes: [{ path: ["columns", heading], text }] });
  function offer(/** @type {Ledger["unused"][0]} */ column) {
    const { heading, offers, type, mapped } = column;
    if (mapped == null) {
      const first =
        offers.length > 0 && button(titleOf(offers[0], type), setting(heading, offers[0]), { name: "offer" });
      return h(
        "div.actions",
        first,
        button(["Choose a key…", "項目を選ぶ…"], () => chooseKey(bench, column)),
      );
    }
    const said = mapped ? titleOf(mapped, type) : say(["only carried along", "転記のみ"]);
    return h("div.actions", h("b", said), button(["Undo", "取り消す"], setting(heading)));
  }
  return (
    unused.length > 0 &&
    listing(unused, { name: "unused", pageRows: 10, keyOf: (one) => one.heading }, [
      { title: ["Heading", "見出し"], cell: (one) => one.heading },
      { title: ["First value", "最初の値"], kind: "brief", cell: (one) => one.sample },
      { title: ["Read it as", "読み替える項目"], cell: offer },
    ])
  );
}

/** @type {(bench: Bench, edits: Ledger["edits"]) => Content} */
function editsTable(bench, edits) {
  if (!edits.length) return null;
  const keyOf = (/** @type {LedgerCell} */ { key, type }) => keyNamed(bench, key, type);
  function actions(/** @type {Ledger["edits"][0]} */ edit) {
    const undo = () => bench.act("changes", { changes: [{ path: ["edits", edit.name, edit.key] }] });
    return [
      edit.found && button(["Change", "変更"], () => editCell(bench, edit)),
      " ",
      button(["Undo", "取り消す"], undo),
    ];
  }
  const exported = () => download({ kind: "edits" }).catch((error) => bench.tell("alert", troublesOf(error)));
  return [
    listing(edits, { name: "edits", pageRows: 10 }, [
      { title: ["Pier", "橋脚"], kind: "name", key: (one) => one.name, cell: (one) => one.name },
      { title: ["Key", "項目"], cell: (one) => keyTitle(keyOf(one)) },
      { title: ["In the ledger", "台帳の値"], cell: (one) => one.found && cellText(one.was) },
      { title: ["Edited to", "修正後の値"], cell: (one) => h("b", cellText(one.edit ?? "", keyOf(one))) },
      { title: "", kind: "right", cell: actions },
    ]),
    h("div.actions", [
      button(["Export the edits to Excel", "修正の一覧を Excel に出力"], exported, { name: "export" }),
      note([
        "Edits are kept in the study file. The ledger is never written.",
        "修正は検討ファイルに保存する。台帳は書き換えない。",
      ]),
    ]),
  ];
}

/** @param {Bench} bench */
export async function ledgerView(bench) {
  const { state } = bench;
  /** @type {Ledger} */
  const { tables, faults, warnings, edits, unused } = await ask("ledger");
  const unread = unused.filter(({ mapped }) => mapped == null).length;
  /** @type {(name: string, label: Phrase, count: number, look?: string) => Content} */
  const count = (name, label, count, look) => fact(name, label, h("span", { class: count > 0 && look }, whole(count)));
  const next = !state.faults && linkButton(["Run ›", "計算へ ›"], addressOf("runs"), "main");
  return [
    h("div.title", [
      h("h1", h("span.name", state.ledger ?? state.study)),
      h("dl.facts.brief", [
        count("piers", ["Piers", "橋脚数"], state.piers),
        count("faults", ["Faults", "誤り"], state.faults, "bad"),
        count("unused", ["Unused columns", "未使用の列"], unread),
        count("warnings", ["Warnings", "注意"], warnings.length),
        count("edits", ["Edits", "修正"], edits.length),
      ]),
      h("nav.actions", next),
    ]),
    faultsTable(bench, faults),
    tables.length > 0 && (await gridView(bench, tables)),
    panel(["Columns that are no key", "項目として読んでいない列"], unusedTable(bench, unused)),
    panel(["Edits", "修正の一覧"], editsTable(bench, edits)),
    panel(["Warnings on the input", "入力に関する注意"], warningList(warnings)),
  ];
}
