// Typesets the calculation document (計算書) of a pier or a bridge, for A4. Its content is made in reports/document.

import { addressOf, button, h, linkButton } from "./dom.js";
import { drawFigure } from "./figure.js";
import { sum } from "./lists.js";
import { citation, stepsTable, styled } from "./steps.js";
import { say } from "./words.js";

/** The levels of sections that the contents list. */
const LISTED = 2;

/** @typedef {{ inserts: Map<string, Block[]>, entries: Content[] }} Setting */

/** @type {(cell: Piece) => Content} */
function contentOf(cell) {
  if (typeof cell === "string" || "length" in cell) return styled(cell);
  if ("typed" in cell) return cell.typed;
  if ("parts" in cell) return cell.parts.map(contentOf);
  if ("clause" in cell) return citation(cell);
  const marks = cell.sketch.marks.filter(({ kind }) => !["text", "dimension"].includes(kind));
  return h("div.sketch", drawFigure({ ...cell.sketch, marks }));
}

/** @type {(block: TableBlock) => Content} */
function tableOf({ name, title, columns, rows }) {
  const widths = columns.map(({ share }) => {
    const column = h("col");
    column.style.width = `${(100 * share) / sum(columns.map((one) => one.share))}%`;
    return column;
  });
  const head =
    columns.some((one) => say(one.title)) && h("thead", h("tr", ...columns.map((one) => h("th", styled(one.title)))));
  const body = rows.map(({ cells, look }) => {
    const own = columns.map(({ align, name }, i) =>
      h(`td.${align}`, { "data-column": name || null }, contentOf(cells[i])),
    );
    return h("tr", { class: look === "bad" ? "fails" : look }, own);
  });
  const caption = say(title) && h("caption", styled(title));
  return h("table.ruled", { "data-table": name }, caption, h("colgroup", widths), head, h("tbody", body));
}

/** @type {(section: SectionBlock, numbers: number[], setting: Setting) => Content} */
function sectionOf({ title, blocks, newPage }, numbers, setting) {
  const [number, id] = [numbers.join("."), `section-${numbers.join("-")}`];
  const words = () => [h("span.number", number), contentOf(title)];
  const heading = h(`h${numbers.length + 1}`, { id, class: newPage && numbers.at(-1) !== 1 && "new-page" }, words());
  function onclick(/** @type {Event} */ event) {
    event.preventDefault(); // the address names the view
    heading.scrollIntoView();
  }
  if (numbers.length <= LISTED)
    setting.entries.push(h(`li.level${numbers.length}`, h("a", { href: `#${id}`, onclick }, words())));
  return [heading, typeset(blocks, setting, numbers)];
}

/** @type {(blocks: Block[], setting: Setting, within?: number[]) => Content} */
function typeset(blocks, setting, within = []) {
  let count = 0;
  return blocks
    .flatMap((block) => (block.kind === "insert" ? (setting.inserts.get(block.pier) ?? []) : [block]))
    .map((block) => {
      if (block.kind === "section") return sectionOf(block, [...within, ++count], setting);
      if (block.kind === "table") return tableOf(block);
      if (block.kind === "steps") return stepsTable(block);
      if (block.kind === "figures") return h("div.figures", block.figures.map(drawFigure));
      if (block.kind === "insert") return null;
      const tag = block.look === "title" ? "h1" : `p.${block.look}`;
      return h(tag, { "data-note": block.name || null }, contentOf(block.text));
    });
}

/** Those of the method asked for, if it has any, and else of the answer. @type {(volume: Volume, asked?: string) => SectionBlock[]} */
function chaptersOf({ body, method }, asked) {
  const own = body.some((one) => one.method === asked) ? asked : method;
  return body.filter((one) => !one.method || one.method === own);
}

/** @type {(volume: Volume, inserts: Setting["inserts"], method?: string) => Content} */
function article(volume, inserts, method) {
  const setting = { inserts, entries: [] };
  const [cover, body] = [typeset(volume.cover, setting), typeset(chaptersOf(volume, method), setting)];
  for (const [i, side] of ["left", "right"].entries()) {
    const text = h("p", contentOf(volume.heads[i])).textContent;
    document.documentElement.style.setProperty(`--head-${side}`, `"${CSS.escape(text)}"`);
  }
  const contents = h("nav.contents", h("p.subtitle", say(volume.contents)), h("ol.plain", setting.entries));
  return h("article.calculation", h("header.cover", cover), contents, body);
}

/** @type {(row: Row) => Content} */
export const bridgeLink = ({ bridge }) =>
  bridge != null && linkButton(["The bridge's document", "橋梁の計算書"], addressOf("bridge", bridge));

/**
 * Of one pier; or of several, which are those of the `bridge`, or else all that the source has.
 * @type {(app: App, ids: string[], method?: string, bridge?: string) => Promise<Content>}
 */
export async function calculationView({ source }, ids, method, bridge) {
  const piers = /** @type {Pier[]} */ ([]);
  for (const id of ids) piers.push(await source.pier(id));
  const [alone, printIt] = [
    ids.length === 1,
    button(["Print or save as PDF", "印刷・PDF 保存"], () => print(), { class: "main" }),
  ];
  const volume = alone ? piers[0].document?.() : await source.document?.(bridge);
  if (!volume) return null;
  const inserts = new Map();
  for (const { row, document } of alone ? [] : piers) {
    inserts.set(row.id, document ? chaptersOf(document()).filter((one) => !one.alone) : []);
  }
  const links = alone && [
    linkButton(["‹ Pier", "‹ 橋脚"], addressOf("pier", ids[0], method)),
    bridgeLink(piers[0].row),
  ];
  return [h("nav.actions.above", links, printIt), article(volume, inserts, method)];
}
