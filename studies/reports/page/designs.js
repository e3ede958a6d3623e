// What both plots of a design space share: which design is best, and the words and colours of each.

import { chip } from "./badges.js";
import { h } from "./dom.js";
import { checkTitle, given, money, titleWithUnit } from "./format.js";
import { extent, range } from "./lists.js";
import { ramp, seriesColour } from "./scales.js";
import { say } from "./words.js";

const COST_RAMP = ["#faf0aa", "#82c8a0", "#328caa", "#233c78"];
const HOLDS_RAMP = ["#e2edf7", "#3470a8"];
const FAILS_RAMP = ["#fcdcbe", "#b3261e"];
const FAILED = "#e4e6e9";

/** @param {Variable} variable */
export const variableTitle = (variable) => (variable.ofPier ? say(["Pier: ", "橋脚: "]) : "") + titleWithUnit(variable);

export const valueTexts = (/** @type {Variable} */ { values, choices }) => values.map((value) => given(value, choices));

/** @type {(space: Space, design: number) => Rating} */
export const ratingOf = (space, design) => ({ utilization: space.utilization[design], ok: space.ok[design] === 1 });

/** The cheapest pass, or else the least utilization. @type {(space: Space, designs: number[]) => number} */
export const bestOf = ({ ok, costYen, utilization }, designs) =>
  designs.reduce((best, one) => {
    if (ok[one] !== ok[best]) return ok[one] ? one : best;
    if (ok[one] && costYen[one] !== costYen[best]) return Number(costYen[one]) < Number(costYen[best]) ? one : best;
    return (utilization[one] ?? Infinity) < (utilization[best] ?? Infinity) ? one : best;
  }, designs[0]);

/** @param {string[]} stops */
const swatchOf = (stops) => h("i.ramp", { style: `background:linear-gradient(90deg,${stops})` });

/** @type {(space: Space, measure: string, designs: number[]) => { of(design: number): string, legend: Content[] }} */
export function colouring({ ok, costYen, utilization, governing, checks }, measure, designs) {
  if (measure === "governing") {
    const counts = checks.map(() => 0);
    for (const code of governing) counts[code]++;
    const commonest = [...new Set(governing)].sort((a, b) => counts[b] - counts[a]);
    const colours = range(checks.length).map((code) => seriesColour(commonest.indexOf(code)));
    const present = [...new Set(designs.map((i) => governing[i]))].sort((a, b) => a - b);
    const legend = present.map((code) => [chip(colours[code]), checkTitle(checks[code])]);
    return { of: (i) => colours[governing[i]], legend };
  }
  if (measure === "utilization") {
    const low = Math.min(extent(designs.map((i) => utilization[i]))[0], 0.9);
    const fails = [say(["fails: 1.00", "不成立: 1.00"]), swatchOf(FAILS_RAMP), "≥ 2"];
    const holding = (/** @type {number} */ i) => ramp(HOLDS_RAMP, (Number(utilization[i]) - low) / (1 - low));
    const legend = [[low.toFixed(2), swatchOf(HOLDS_RAMP), "1.00"], fails];
    return { of: (i) => (ok[i] ? holding(i) : ramp(FAILS_RAMP, (utilization[i] ?? 2) - 1)), legend };
  }
  const passing = designs.filter((i) => ok[i]);
  const [low, high] = extent(passing.map((i) => costYen[i]));
  const costs = passing.length ? [[money(low), swatchOf(COST_RAMP), money(high)]] : [];
  return {
    of: (i) => (ok[i] ? ramp(COST_RAMP, (Number(costYen[i]) - low) / (high - low)) : FAILED),
    legend: [...costs, [chip(FAILED), say(["fails", "不成立"])]],
  };
}
