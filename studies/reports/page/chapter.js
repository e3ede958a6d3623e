// A chapter: the paragraphs, figures and tables of a method, a front, a plan or spectra.

import { pierLink } from "./badges.js";
import { h, message } from "./dom.js";
import { drawFigure } from "./figure.js";
import { given, number } from "./format.js";
import { listing } from "./tables.js";
import { heading, say } from "./words.js";

const said = (/** @type {Cell} */ cell) => (typeof cell === "object" && cell ? say(cell) : cell);

/** @type {(table: Table) => Column<Cell[]>[]} */
export const columnsOf = ({ columns, rows }) =>
  columns.map(({ title, years, piers }, i) => ({
    title: heading(title),
    kind: rows.some((row) => typeof row[i] === "number") ? "right" : undefined,
    key: (row) => said(row[i]),
    cell(row) {
      const value = said(row[i]);
      if (typeof value === "number") return years ? String(value) : number(value);
      return piers?.has(value) ? pierLink(String(value)) : given(value);
    },
  }));

/** @type {(table: Table, columns?: Column<Cell[]>[], picking?: Picking<Cell[]>) => Content} */
export function dataTable(table, columns = columnsOf(table), picking = {}) {
  const name = columns.length > 9 ? "broad" : "data";
  return h(
    `div.${name}`,
    h("h3", heading(table.title)),
    listing(table.rows, { name, pageRows: 20, ...picking }, columns),
  );
}

/** Without its title. @param {Chapter} chapter */
export const chapterBody = ({ text, figures, tables }) => [
  ...text.map((paragraph) => h("p", message(paragraph))),
  ...(figures.length ? [h("div.figures", figures.map(drawFigure))] : []),
  ...tables.map((table) => dataTable(table)),
];
