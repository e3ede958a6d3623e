// The small marks that stand beside words and numbers: badges, bars and swatches.

import { addressOf, h } from "./dom.js";
import { ratio } from "./format.js";
import { clamp } from "./lists.js";
import { methodColour } from "./scales.js";
import { heading, say } from "./words.js";

/** The utilization at a bar's full width. */
const BAR_END = 1.5;

/** @type {Record<string, Phrase>} */
export const PROVENANCE_MEANINGS = {
  printed: ["in a source that was at hand", "原典で確認した規定"],
  confirmed: ["agrees with a second-hand source", "二次資料と一致（基準の原本は未確認）"],
  recalled: ["from memory, unconfirmed: review it", "記憶によるもので未確認（要確認）"],
  assumed: ["pierfit's choice where the sources are silent: review it", "資料に規定がなく pierfit が仮定（要確認）"],
  office: ["confirmed in the study's rule book, by the person named", "規定一覧で、記載の確認者が確認した規定"],
};

export const provenanceBadge = (/** @type {Term} */ { name, title }) =>
  h(`span.source.${name}`, { title: say(PROVENANCE_MEANINGS[name]) }, say(title));

export const statusBadge = (/** @type {Term} */ { name, title }) => h(`span.badge.${name}`, heading(title));

export const okMark = (/** @type {Rating} */ { ok }) => (ok ? h("b.good", "OK") : h("b.bad", "NG"));

/** @param {Rating} rating */
export const ratioText = (rating, tag = "span") => h(tag, { class: !rating.ok && "bad" }, ratio(rating));

export function ratioBar(/** @type {Rating & { limit?: boolean }} */ rating) {
  const share = clamp(rating.utilization ?? (rating.ok ? 0 : BAR_END), 0, BAR_END) / BAR_END;
  const bar = segment(share, "", { class: rating.ok ? rating.limit && "limit" : "fails" });
  return h("span.ratio", h("span.bar", bar), ratioText(rating, "b"));
}

/** @type {(share: number, colour?: string, attributes?: Attributes) => Content} */
export const segment = (share, colour = "", attributes) =>
  h("i", { style: `width:${(100 * (share || 0)).toFixed(1)}%;background:${colour}` }, attributes);

export const chip = (/** @type {string} */ colour) => h("i.chip", { style: `background:${colour}` });

export const methodChip = (/** @type {Term} */ { name }) => chip(methodColour(name));

export const pierLink = (/** @type {string} */ id) => h("a", { href: addressOf("pier", id) }, id);
