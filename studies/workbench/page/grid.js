// A table of the ledger as it was read, a page at a time. Arrow keys move among its cells, and Enter edits one.

import { addressOf, button, h, note, picker, replace } from "../../reports/page/dom.js";
import { keyTitle, unitText, whole } from "../../reports/page/format.js";
import { clamp } from "../../reports/page/lists.js";
import { pager } from "../../reports/page/tables.js";
import { say } from "../../reports/page/words.js";
import { cellText, editCell } from "./editing.js";
import { alerts, keyNamed, searchBox } from "./parts.js";
import { ask, newestOnly } from "./server.js";

const PAGE_ROWS = 50;
/** @type {Record<string, number[]>} */
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -1e4],
  End: [0, 1e4],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};

/** What is shown, which stays while the user is in another view. */
const shown = { table: 0, page: 0, search: "", only: "", at: [0, 0], scroll: [0, 0] };

/** @type {(bench: Bench, table: LedgerTable, column: number) => Content} */
function columnHead(bench, { headings, keys }, column) {
  const [letter, text] = headings[column];
  const [type, own] = Object.entries(keys).find(([, byColumn]) => byColumn[column]) ?? [];
  const [name, unit, assumed] = own?.[column] ?? [];
  const units = unit && ` (${unitText(unit)}${assumed ? "?" : ""})`;
  const reading = name ? [keyTitle(keyNamed(bench, name, type)), units] : say(["carried along", "転記のみ"]);
  return h(
    "th",
    { scope: "col", class: !name && "unused", title: `${letter} ${text}` },
    h("div", text || letter),
    h("small", reading),
  );
}

/** @type {(bench: Bench, table: LedgerTable, row: LedgerRow, column: number) => HTMLElement} */
function cellOf(bench, { keys }, { name, handle, type, cells, edits, faults }, column) {
  const [[key, unit] = [], was = "", own = []] = [keys[type]?.[column], cells[column], faults[column]];
  const [edit, owner] = [key && Object.hasOwn(edits, key) ? edits[key] : null, key === "id" ? handle : name];
  const look = [!key && "unused", edit != null && "edited", own.length > 0 && "faulty"].filter(Boolean).join(" ");
  const content = edit == null ? was : [h("b", cellText(edit, keyNamed(bench, String(key), type))), " ", h("del", was)];
  async function onclick() {
    if (key && owner) editCell(bench, { ...(await ask("cell", { name: owner, key })), unit, faults: own });
  }
  const about = {
    title: own.map(say).join("\n") || (was.length > 24 && was),
    "aria-invalid": own.length > 0 && "true",
  };
  return h("td", { class: look, tabindex: -1, "data-key": key, onclick }, about, content);
}

/** @type {(bench: Bench, table: LedgerTable, row: LedgerRow) => Content} */
function rowHead(bench, { keys }, { line, pier, type, edits, faults }) {
  const inColumns = new Set(Object.values(keys[type] ?? {}).map(([key]) => key));
  const more = Object.keys(edits).filter((key) => !inColumns.has(key));
  const said = [
    ...(faults[-1] ?? []).map(say),
    ...more.map((key) => `${keyTitle(keyNamed(bench, key, type))}: ${edits[key]}`),
  ];
  const link = pier
    ? h("a", { href: addressOf("try", pier), tabindex: -1, title: say(["What if", "試算"]) }, line)
    : line;
  const look = Object.keys(faults).length ? "faulty" : Object.keys(edits).length > 0 && "edited";
  return h("th", { scope: "row", class: look, tabindex: -1, title: said.join("\n") }, link);
}

/** Only the cell that the user is at is a stop for the Tab key. @param {HTMLElement} body */
function walkable(body) {
  function moveTo(/** @type {number[]} */ [row, column], focus = true) {
    const cells = body.children[clamp(row, 0, body.children.length - 1)]?.children ?? [];
    const cell = cells[clamp(column, 0, cells.length - 1)];
    if (!(cell instanceof HTMLElement)) return;
    body.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
    cell.tabIndex = 0;
    if (focus) cell.focus();
  }
  body.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof HTMLTableCellElement && target.parentElement instanceof HTMLTableRowElement)) return;
    Object.assign(shown, { at: [target.parentElement.sectionRowIndex, target.cellIndex] });
    moveTo(shown.at, false);
  });
  body.addEventListener("keydown", (event) => {
    const [move, { target }] = [MOVES[event.key], event];
    if (move) moveTo([shown.at[0] + move[0], shown.at[1] + move[1]]);
    else if (["Enter", "F2"].includes(event.key) && target instanceof HTMLElement)
      (target.querySelector("a") ?? target).click();
    else return;
    event.preventDefault();
  });
  return moveTo;
}

/** @type {(bench: Bench, tables: LedgerTable[]) => Promise<Content>} */
export async function gridView(bench, tables) {
  const [pane, controls] = [h("div"), h("div.controls")];
  const get = () => ask("rows", { ...shown, table: Math.min(shown.table, tables.length - 1), rows: PAGE_ROWS });
  function draw(
    /** @type {{ rows: LedgerRow[], count: number, page: number }} */ { rows, count, page },
    refocus = false,
  ) {
    const table = tables[Math.min(shown.table, tables.length - 1)];
    const columns = [...table.headings.keys()].filter(
      (i) => shown.only !== "filled" || rows.some((row) => row.cells[i] || row.faults[i]),
    );
    const lines = rows.map((row) =>
      h(
        "tr",
        { "data-key": row.name },
        rowHead(bench, table, row),
        ...columns.map((i) => cellOf(bench, table, row, i)),
      ),
    );
    const [body, head] = [h("tbody", lines), h("tr", h("th"), ...columns.map((i) => columnHead(bench, table, i)))];
    const grid = h("div.cells-pane", h("table", { role: "grid", "data-table": "ledger" }, h("thead", head), body));
    grid.addEventListener("scroll", () => Object.assign(shown, { scroll: [grid.scrollLeft, grid.scrollTop] }));
    const skipped = table.skipped.slice(0, 20).join(", ") + (table.skipped.length > 20 ? " …" : "");
    replace(pane, [
      count ? grid : note(["No row matches.", "該当する行はない。"]),
      count > PAGE_ROWS && pager(page, PAGE_ROWS, count, (to) => change({ page: to })),
      skipped && note([`Rows that are no pier: ${skipped}.`, `橋脚として読まなかった行: ${skipped}`]),
    ]);
    const moveTo = walkable(body);
    requestAnimationFrame(() => {
      grid.scrollTo(shown.scroll[0], shown.scroll[1]);
      moveTo(shown.at, refocus);
    });
  }
  const fetchRows = newestOnly(
    pane,
    get,
    (found) => draw(found),
    (troubles) => replace(pane, alerts(troubles)),
  );
  function change(/** @type {Partial<typeof shown>} */ changes) {
    Object.assign(shown, { page: 0, at: [0, 0], scroll: [shown.scroll[0], 0] }, changes);
    fetchRows(undefined);
  }
  const titles = new Map(tables.map((one, i) => [i, `${say(one.title)} (${whole(one.rows)})`]));
  /** @type {Map<string, Wording>} */
  const kinds = new Map([
    ["", ["Every cell", "すべて"]],
    ["filled", ["Columns that have values", "値のある列"]],
    ["faults", ["Rows with faults", "誤りのある行"]],
    ["edits", ["Rows with edits", "修正した行"]],
  ]);
  replace(controls, [
    searchBox("search", ["Search", "検索"], shown.search, (search) => change({ search })),
    picker("only", ["Show", "表示"], kinds, shown.only, (only) => change({ only })),
    tables.length > 1 && picker("table", ["Table", "表"], titles, shown.table, (table) => change({ table })),
    button(["Read again", "再読み込み"], () => bench.act("reread"), { name: "reread" }),
    note([
      "Click a cell to edit it. A row's number opens its pier.",
      "セルをクリックすると修正できる。行番号からその橋脚の試算を開く。",
    ]),
  ]);
  draw(await get(), Boolean(document.activeElement?.closest(".cells-pane")));
  return [controls, pane];
}
