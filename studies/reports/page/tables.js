// Tables. A column is {title, cell(row), right, name}; a listing also sorts by its `key(row)` and turns pages.

const PAGE_ROWS = 50;
const MOST_PRINTED = 2000;
const collator = new Intl.Collator("ja", { numeric: true });

const cellClass = (column) => [column.right && "right", column.kind].filter(Boolean).join(" ") || null;

const bodyRows = (columns, rows, attributesOf) =>
  rows.map((row) =>
    h(
      "tr",
      attributesOf?.(row),
      columns.map((column) => h("td", { class: cellClass(column), "data-column": column.name }, column.cell(row))),
    ),
  );

function table(columns, rows, { name, attributesOf, footer } = {}) {
  const head = h(
    "tr",
    null,
    columns.map((column) => h("th", { class: cellClass(column) }, column.title)),
  );
  const total =
    footer &&
    h(
      "tr",
      { class: "total" },
      columns.map((column, i) => h("td", { class: cellClass(column) }, footer[i])),
    );
  const body = h("tbody", null, bodyRows(columns, rows, attributesOf), total);
  return h("div", { class: "scroll" }, h("table", { "data-table": name }, h("thead", null, head), body));
}

/** `state` keeps the order and the page while the reader is elsewhere. What is missing sorts last, either way. */
function listing(columns, rows, state = {}, { name, attributesOf, pageRows = PAGE_ROWS } = {}) {
  const element = h("div", { class: "listing" });
  const pages = Math.max(Math.ceil(rows.length / pageRows), 1);
  let sorted;

  function sort() {
    const key = columns[state.column]?.key;
    const order = (a, b) => (typeof a === "number" && typeof b === "number" ? a - b || 0 : collator.compare(a, b));
    const compare = ([a], [b]) => (a == null || b == null ? (a == null) - (b == null) : order(a, b) * state.way);
    sorted = key
      ? rows
          .map((row) => [key(row), row])
          .sort(compare)
          .map(([, row]) => row)
      : rows;
  }
  function header(column, i, printing) {
    const onclick = () => {
      Object.assign(state, { way: state.column === i ? -state.way : column.right ? -1 : 1, column: i, page: 0 });
      sort();
      draw();
    };
    const way = state.column === i && (state.way > 0 ? "ascending" : "descending");
    // A heading that holds a button is not repeated on each printed page.
    const title = column.key && !printing ? h("button", { onclick }, column.title) : column.title;
    return h("th", { class: cellClass(column), "aria-sort": way, "data-column": column.name }, title);
  }
  function turn(text, label, page) {
    const onclick = () => ((state.page = page), draw());
    return h(
      "button",
      { onclick, "aria-label": label, disabled: page < 0 || page >= pages || page === state.page },
      text,
    );
  }
  function draw(printing = false) {
    state.page = Math.min(state.page ?? 0, pages - 1);
    const first = printing ? 0 : state.page * pageRows;
    const shown = sorted.slice(first, first + (printing ? MOST_PRINTED : pageRows));
    const head = h(
      "thead",
      null,
      h(
        "tr",
        null,
        columns.map((column, i) => header(column, i, printing)),
      ),
    );
    const body = h("tbody", null, bodyRows(columns, shown, attributesOf));
    const pager =
      shown.length < rows.length &&
      h(
        "div",
        { class: "pager" },
        h("span", null, `${whole(first + 1)}–${whole(first + shown.length)} / ${whole(rows.length)}`),
        turn("«", t("First page", "最初のページ"), 0),
        turn("‹", t("Previous page", "前のページ"), state.page - 1),
        turn("›", t("Next page", "次のページ"), state.page + 1),
        turn("»", t("Last page", "最後のページ"), pages - 1),
      );
    replace(element, h("div", { class: "scroll" }, h("table", { "data-table": name }, head, body)), pager);
  }
  element.addEventListener("printing", (event) => draw(event.detail));
  sort();
  draw();
  return element;
}

const pierLink = (id) => (study.byId.has(id) ? h("a", { href: addressOf("pier", id) }, id) : id);

/** A Table of kernels/explain.py. */
function dataTable([title, headings, rows]) {
  const columns = headings.map((text, i) => {
    const year = /\byear$/i.test(text[0]);
    const figure = (value) => (year ? String(value) : number(value));
    const word = (value) =>
      typeof value === "number" ? figure(value) : Array.isArray(value) ? say(value) : given(value);
    return {
      title: heading(text),
      right: rows.some((row) => typeof row[i] === "number"),
      key: (row) => (Array.isArray(row[i]) ? say(row[i]) : row[i]),
      cell: (row) => (text[0] === "pier" ? pierLink(row[i]) : word(row[i])),
    };
  });
  const name = columns.length > 9 ? "broad" : "data";
  return h("div", { class: name }, h("h3", null, heading(title)), listing(columns, rows, {}, { name, pageRows: 20 }));
}

/** A Section of kernels/explain.py, without its title. */
const sectionBody = (section) => [
  (section.text ?? []).map((text) => h("p", null, say(text))),
  drawFigures(section.figures),
  (section.tables ?? []).map(dataTable),
];

/** A bar of `share` of the full width. */
const shareBar = (share, colour) =>
  h(
    "span",
    { class: "share" },
    h("i", { style: `width:${(100 * (share || 0)).toFixed(1)}%;background:${colour ?? ""}` }),
  );
