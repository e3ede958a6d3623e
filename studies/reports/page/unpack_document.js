// Gives names to all that documents.py packs by position.

import { SLOT } from "./steps.js";

/**
 * `own` has the document's own figures and names, in the order in which they are met.
 * @type {(shared: Packed, packed: Packed, own: Packed[], figureAt: (place: number) => Figure) => Volume}
 */
export function unpackDocument(shared, [front, method, cover, body], own, figureAt) {
  const scopes = /** @type {Map<string, string>[]} */ ([]);
  let taken = 0;

  /** @type {(place: Packed) => Packed} */
  function cell(place) {
    if (place === null) return { typed: own[taken++] };
    if (place === "sketch") return { sketch: figureAt(own[taken++]) };
    const value = shared[place];
    if (value.parts) return { parts: value.parts.map(cell) };
    if (!value.cite) return value;
    const [name, mark, clause] = value.cite;
    return { provenance: { name, title: shared[mark] }, clause: shared[clause] };
  }

  /** @type {(place: number, numbers: Map<string, string>) => Form} */
  function form(place, numbers) {
    const [kind, name, title, cite, packedLines, ...tally] = shared[place];
    const [headings = [], labels = [], totals = []] = tally.map((/** @type {number} */ at) => cell(at).parts);
    /** @type {Form["lines"]} */
    const lines = packedLines.map((/** @type {number} */ at) => {
      const [look, lead, text] = shared[at];
      return { look, lead: shared[lead], text: shared[text] };
    });
    const slots = [...lines.map(({ text }) => text), ...totals].flat().flatMap((text) => [...text.matchAll(SLOT)]);
    for (const one of [...(kind === "tally" ? [name] : []), ...slots.map((slot) => slot[1])]) {
      if (!numbers.has(one)) numbers.set(one, own[taken++]);
    }
    return {
      kind,
      name,
      title: shared[title],
      cite: cite === null ? undefined : cell(cite),
      lines,
      headings,
      labels,
      totals,
    };
  }

  /** @type {Record<string, (...packed: Packed[]) => object>} */
  const kinds = {
    paragraph: (text, look, name) => ({ text: cell(text), look, name }),
    section: (title, inner, newPage, method, alone) => ({
      title: cell(title),
      blocks: blocks(inner),
      newPage,
      method,
      alone,
    }),
    table: (name, title, columns, rows, looks) => ({
      name,
      title: shared[title],
      columns: shared[columns].map((/** @type {Packed} */ [at, share, align, name]) => ({
        title: shared[at],
        share,
        align,
        name,
      })),
      rows: rows.map((/** @type {number} */ at, /** @type {number} */ n) => ({
        cells: cell(at).parts,
        look: looks[n],
      })),
    }),
    steps(headings, scope, forms) {
      scopes[scope] ??= new Map();
      const numbers = scopes[scope];
      return {
        headings: cell(headings).parts,
        numbers,
        forms: forms.map((/** @type {number} */ at) => form(at, numbers)),
      };
    },
    figures: (length) => ({ figures: Array.from({ length }, () => figureAt(own[taken++])) }),
    insert: () => ({ pier: own[taken++] }),
  };
  /** @type {(places: number[]) => Packed[]} */
  const blocks = (places) =>
    places.map((at) => shared[at]).map(([kind, ...rest]) => ({ kind, ...kinds[kind](...rest) }));

  const [left, right, contents] = cell(front).parts;
  return { heads: [left, right], contents, method, cover: blocks(cover), body: blocks(body) };
}
