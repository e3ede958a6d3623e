// Numbers, units and the names of keys and checks, as text.

import { heading, say } from "./words.js";

export const NONE = "–";
export const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 }).format;
const fourDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 }).format;
const allDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 10 }).format;

const minus = (/** @type {string} */ text) => text.replace(/^-(?=.*[1-9])/, "−").replace(/^-/, "");

/** @param {string} text */
export const raised = (text) => text.replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);

/** A result: four significant digits, or all of its whole part. @param {Amount} value */
export function number(value) {
  if (value == null) return NONE;
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e13)) return minus(size >= 1000 ? whole(value) : fourDigits(value));
  const [digits, power] = value.toExponential(3).split("e").map(Number);
  return `${minus(String(digits))}×10${raised(String(power))}`;
}

/** An input or a design variable, in full. @type {(value: Value, choices?: Key["choices"]) => string} */
export function given(value, choices = {}) {
  if (Array.isArray(value)) return value.map((one) => given(one, choices)).join(", ") || NONE;
  if (typeof value === "number") return Object.hasOwn(choices, value) ? say(choices[value]) : minus(allDigits(value));
  if (typeof value === "boolean") return say(value ? ["yes", "あり"] : ["no", "なし"]);
  if (typeof value === "string") return Object.hasOwn(choices, value) ? say(choices[value]) : value;
  return value == null ? NONE : JSON.stringify(value);
}

export const yen = (/** @type {Amount} */ value) => (value == null ? NONE : whole(value));

/** @param {Amount} value */
export const money = (value) => (value == null ? NONE : say([`¥${whole(value)}`, `${whole(value)} 円`]));

/** To three decimals, but a ratio that fails by a hair never shows as 1.000. @param {Rating} rating */
export function ratio({ utilization, ok }) {
  if (utilization == null) return ok ? NONE : "∞";
  return minus((!ok && utilization > 1 ? Math.max(utilization, 1.001) : utilization).toFixed(3));
}

export function unitText(/** @type {string} */ unit) {
  if (!unit || unit === "1") return "";
  if (unit === "yen") return say(["yen", "円"]);
  if (unit === "MPa" || unit === "kPa") return say([unit, unit === "MPa" ? "N/mm²" : "kN/m²"]);
  return unit === "degree" ? "°" : unit.replace(/(?<=[a-z])[2-4]/g, raised).replace(" ", "·");
}

/** @type {(text: string, unit: string) => string} */
export const withUnit = (text, unit) => (unitText(unit) ? `${text}\u00a0${unitText(unit)}` : text);

/** A key's short name: its English title may lean on the key before it, as "their pitch" does. @param {Key} key */
export function keyTitle({ name, title, stem }) {
  const numbered = stem.replace(/^(cutoff|layer|[a-z]{4,})(\d+)_/, "$1 $2: ").replace("cutoff", "cut-off");
  return title === name ? name : say([heading(numbered.replaceAll("_", " ")), say(title)]);
}

/** @param {Key} key */
export const titleWithUnit = (key) => keyTitle(key) + (unitText(key.unit) && ` (${unitText(key.unit)})`);

/** Adds what a check's name tells of its place: "cutoff1_shear" is at cut-off 1. @param {Term} [check] */
export function checkTitle({ name, title } = { name: NONE, title: NONE }) {
  if (title === name) return name;
  const [text, cutoff] = [heading(title), /(?:^|_)cutoff(\d+)_/.exec(name)?.[1]];
  const places = cutoff ? [say([`cut-off ${cutoff}`, `段落し${cutoff}`])] : [];
  if (name.startsWith("base_")) places.push(say(["base", "基部"]));
  const unsaid = places.filter((place) => !text.toLowerCase().includes(place));
  return unsaid.length ? text + say([` (${unsaid.join(", ")})`, `（${unsaid.join("・")}）`]) : text;
}
