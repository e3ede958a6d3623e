// The small marks that stand beside words and numbers: badges, bars and swatches.

import { addressOf, h } from "./dom.js";
import { ratio } from "./format.js";
import { clamp } from "./lists.js";
import { heading, say } from "./words.js";

/** The utilization at a bar's full width. */
const BAR_END = 1.5;

/** @type {Record<string, Phrase>} */
export const PROVENANCE_MEANINGS = {
  printed: ["in a source that was at hand", "原典で確認した規定"],
  confirmed: ["agrees with a second-hand source", "二次資料と一致（基準の原本は未確認）"],
  recalled: ["from memory, unconfirmed: review it", "記憶によるもので未確認（要確認）"],
  assumed: ["pierfit's choice where the sources are silent: review it", "資料に規定がなく pierfit が仮定（要確認）"],
};

/** @param {Term} provenance */
export const provenanceBadge = ({ name, title }) =>
  h(`span.source.${name}`, { title: say(PROVENANCE_MEANINGS[name]) }, say(title));

/** @param {Term} status */
export const statusBadge = ({ name, title }) => h(`span.badge.${name}`, heading(title));

/** @param {Rating} rating */
export const okMark = ({ ok }) => (ok ? h("b.good", "OK") : h("b.bad", "NG"));

/** @param {Rating} rating */
export const ratioText = (rating, tag = "span") => h(tag, { class: !rating.ok && "bad" }, ratio(rating));

/** @param {Rating & { limit?: boolean }} rating */
export function ratioBar(rating) {
  const share = clamp(rating.utilization ?? (rating.ok ? 0 : BAR_END), 0, BAR_END) / BAR_END;
  const bar = h("i", { class: rating.ok ? rating.limit && "limit" : "fails", style: widthOf(share) });
  return h("span.ratio", h("span.bar", bar), ratioText(rating, "b"));
}

/** @param {number} share */
const widthOf = (share) => `width:${(100 * (share || 0)).toFixed(1)}%`;

/** @param {number} share */
export const shareBar = (share, colour = "") =>
  h("span.share", h("i", { style: `${widthOf(share)};background:${colour}` }));

/** @param {string} colour */
export const chip = (colour) => h("i.chip", { style: `background:${colour}` });

/** @param {string} id */
export const pierLink = (id) => h("a", { href: addressOf("pier", id) }, id);
