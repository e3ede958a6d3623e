// Axes and colours.

import { clamp, extent, range, sum } from "./lists.js";

const SERIES = "#1f5f99 #c8691c #2b8a78 #8a4f9e #a08a12 #b5446e #58a4d0 #6b7480 #7a9a3a #7b4a2d".split(" ");

export const seriesColour = (/** @type {number} */ n) => SERIES[n % SERIES.length];

/** @type {Record<string, string>} */
const METHODS = {
  existing: "#9aa3ad",
  rc_jacket: "#1f5f99",
  steel_jacket: "#c8691c",
  cfrp_wrap: "#2b8a78",
  side_member: "#8a4f9e",
  pcm_jacket: "#a08a12",
  anchored_steel_jacket: "#b5446e",
  ssp: "#58a4d0",
  ssp_elastic: "#7a9a3a",
  ssp_wrap: "#7b4a2d",
  cfrp: "#14524a",
  arch_cfrp: "#e39ac0",
  tiered_bars: "#e6b422",
  other: "#3d444d",
};

/** The same in every view and every report. A method that is not listed gets one by its name. @param {string} name */
export const methodColour = (name) =>
  METHODS[name] ?? `hsl(${sum([...name].map((letter, i) => letter.charCodeAt(0) * (i + 7))) % 360} 45% 45%)`;

/** Utilization in bands: blue where it holds, red where it fails. */
export const BANDS = [
  { top: 0.5, colour: "#a9c6e0", name: "≤ 0.5" },
  { top: 0.8, colour: "#5b93c4", name: "≤ 0.8" },
  { top: 1 + 1e-9, colour: "#1f4f80", name: "≤ 1.0" },
  { top: 1.5, colour: "#e8833a", name: "> 1.0" },
  { top: Infinity, colour: "#b3261e", name: "> 1.5" },
];

/** A colour between evenly spaced stops, for a share from 0 to 1. @type {(stops: string[], share: number) => string} */
export function ramp(stops, share) {
  const at = clamp(share || 0, 0, 1) * (stops.length - 1);
  const i = Math.min(Math.floor(at), stops.length - 2);
  const [low, high] = [i, i + 1].map((n) => [1, 3, 5].map((k) => parseInt(stops[n].slice(k, k + 2), 16)));
  return `rgb(${low.map((level, k) => Math.round(level + (high[k] - level) * (at - i)))})`;
}

export function roundStep(/** @type {number} */ least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

/** @type {(low: number, high: number, step: number) => number[]} */
export function ticksOf(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.max(Math.floor(high / step + 1e-9) - first + 1, 0);
  return range(count).map((i) => +((first + i) * step).toPrecision(12));
}

/** @typedef {{ ticks: number[], at(value: number): number }} Axis */

/** With about `count` round ticks. @type {(values: Amount[], pixels: Span, count: number, log?: boolean) => Axis} */
export function axisOf(values, [from, to], count, logarithmic) {
  if (logarithmic) {
    const [least, most] = extent(values.map((value) => (value && value > 0 ? Math.log10(value) : null)));
    const [low, high] = [least - 0.03, most + 0.03];
    const factors = high - low > 3 ? [1] : high - low > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
    const ticks = ticksOf(Math.floor(low), Math.ceil(high), 1)
      .flatMap((power) => factors.map((factor) => factor * 10 ** power))
      .filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
    return { ticks, at: (value) => from + ((Math.log10(value) - low) / (high - low)) * (to - from) };
  }
  let [low, high] = extent(values);
  if (low > 0 && low < 0.4 * high) low = 0;
  if (high - low <= 1e-9 * Math.abs(high))
    [low, high] = [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
  const [step, margin] = [roundStep((high - low) / count), (high - low) * 0.04];
  [low, high] = [low === 0 ? 0 : low - margin, high + margin];
  return { ticks: ticksOf(low, high, step), at: (value) => from + ((value - low) / (high - low)) * (to - from) };
}

/** About how wide a text is, in pixels at that size. @param {string} text */
export const textWidth = (text, size = 11) => size * sum([...text].map((letter) => (letter > "\u2e7f" ? 1 : 0.56)));

/** @type {(text: string, width: number) => string} */
export function shorten(text, width) {
  if (textWidth(text) <= width) return text;
  while (text && textWidth(`${text}…`) > width) text = text.slice(0, -1);
  return `${text}…`;
}
