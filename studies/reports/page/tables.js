// Tables, and listings, which also sort and turn pages.

import { button, h, replace } from "./dom.js";
import { whole } from "./format.js";
import { say } from "./words.js";

const [PAGE_ROWS, MOST_PRINTED] = [50, 2000];
export const collator = new Intl.Collator("ja", { numeric: true });

/** @type {<R>(rows: R[], options: TableOptions<R>, columns: Column<R>[], headings?: Content[]) => Content} */
export function table(rows, { name, footer, keyOf, current, onPick }, columns, headings) {
  /** @type {(tag: string, contentOf: (column: (typeof columns)[0], place: number) => Content) => Content} */
  const cells = (tag, contentOf) => columns.map((column, i) => h(tag, { class: column.kind }, contentOf(column, i)));
  const head = cells("th", ({ title }, i) => headings?.[i] ?? say(title));
  const body = rows.map((row) => {
    const own = cells("td", (column) => [{ "data-column": column.name }, column.cell(row)]);
    const key = keyOf?.(row);
    const isCurrent = key != null && key === current;
    const onclick = onPick && (() => onPick(isCurrent ? undefined : key));
    return h(`tr${onPick ? ".pick" : ""}${isCurrent ? ".current" : ""}`, { "data-key": key, onclick }, own);
  });
  const total = footer && cells("td", (_, i) => footer[i]);
  const parts = [h("thead", h("tr", head)), h("tbody", body, total && h("tr.total", total))];
  return h("div.scroll", h("table", { "data-table": name }, parts));
}

/** A column of bars, each of one or more segments. @type {<R>(segmentsOf: (row: R) => Content) => Column<R>} */
export const bars = (segmentsOf) => ({ title: "", kind: "shares", cell: (row) => h("span.share", segmentsOf(row)) });

/** What is missing sorts last, either way. @type {<R>(rows: R[], column: Column<R> | undefined, way: number) => R[]} */
function sortedBy(rows, column, way) {
  if (!column) return rows;
  const keyed = rows.map((row) => ({ key: column.key?.(row), row }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return way * (typeof a === "number" && typeof b === "number" ? a - b || 0 : collator.compare(`${a}`, `${b}`));
  });
  return keyed.map(({ row }) => row);
}

/** @type {(page: number, pageRows: number, count: number, turnTo: (page: number) => void) => Content} */
export function pager(page, pageRows, count, turnTo) {
  const [first, pages] = [page * pageRows, Math.ceil(count / pageRows)];
  /** @type {(text: string, label: Phrase, to: number) => Content} */
  const turn = (text, label, to) =>
    button(text, () => turnTo(to), { "aria-label": say(label), disabled: to < 0 || to >= pages || to === page });
  return h("div.pager", [
    h("span", `${whole(first + 1)}–${whole(Math.min(first + pageRows, count))} / ${whole(count)}`),
    turn("«", ["First page", "最初のページ"], 0),
    turn("‹", ["Previous page", "前のページ"], page - 1),
    turn("›", ["Next page", "次のページ"], page + 1),
    turn("»", ["Last page", "最後のページ"], pages - 1),
  ]);
}

/** @type {<R>(rows: R[], options: TableOptions<R>, columns: Column<R>[]) => Content} */
export function listing(rows, { order = { way: 1, page: 0 }, pageRows = PAGE_ROWS, ...options }, columns) {
  const element = h("div.listing");
  const pages = Math.max(Math.ceil(rows.length / pageRows), 1);
  let sorted = sortedBy(rows, columns[order.column ?? -1], order.way);

  function sortBy(/** @type {number} */ column) {
    const way = order.column === column ? -order.way : columns[column].kind === "right" ? -1 : 1;
    sorted = sortedBy(rows, columns[column], way);
    draw({ column, way, page: 0 });
  }
  function draw(changes = {}, printing = false) {
    Object.assign(order, { page: Math.min(order.page, pages - 1) }, changes);
    const first = printing ? 0 : order.page * pageRows;
    const shown = sorted.slice(first, first + (printing ? MOST_PRINTED : pageRows));
    const headings = columns.map(({ name, title, key }, i) => [
      { "aria-sort": order.column === i && (order.way > 0 ? "ascending" : "descending"), "data-column": name },
      key && !printing ? button(title, () => sortBy(i)) : say(title), // a button stops a heading repeating in print
    ]);
    const turning = pager(printing ? 0 : order.page, printing ? MOST_PRINTED : pageRows, rows.length, (page) =>
      draw({ page }),
    );
    replace(element, table(shown, options, columns, headings), shown.length < rows.length && turning);
  }
  element.addEventListener("beforeprint", () => draw({}, true));
  element.addEventListener("afterprint", () => draw());
  draw();
  return element;
}
