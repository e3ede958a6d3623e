// A chapter: the paragraphs, figures and tables of a method, a front, a plan or spectra.

import { pierLink } from "./badges.js";
import { h } from "./dom.js";
import { drawFigure } from "./figure.js";
import { given, number } from "./format.js";
import { listing } from "./tables.js";
import { heading, say } from "./words.js";

const said = (/** @type {Cell} */ cell) => (typeof cell === "object" && cell ? say(cell) : cell);

function dataTable(/** @type {Table} */ { title, columns, rows }) {
  /** @type {Column<Cell[]>[]} */
  const shown = columns.map(({ title, years, piers }, i) => ({
    title: heading(title),
    kind: rows.some((row) => typeof row[i] === "number") ? "right" : undefined,
    key: (row) => said(row[i]),
    cell(row) {
      const value = said(row[i]);
      if (typeof value === "number") return years ? String(value) : number(value);
      return piers?.has(value) ? pierLink(String(value)) : given(value);
    },
  }));
  const name = columns.length > 9 ? "broad" : "data";
  return h(`div.${name}`, h("h3", heading(title)), listing(rows, { name, pageRows: 20 }, shown));
}

/** Without its title. @param {Chapter} chapter */
export const chapterBody = ({ text, figures, tables }) => [
  ...text.map((paragraph) => h("p", say(paragraph))),
  ...(figures.length ? [h("div.figures", figures.map(drawFigure))] : []),
  ...tables.map(dataTable),
];
