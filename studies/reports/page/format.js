// Numbers and units as text.

const NONE = "–";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const formats = (options) => new Intl.NumberFormat("en-US", options).format;
const whole = formats({ maximumFractionDigits: 0 });
const fourDigits = formats({ maximumSignificantDigits: 4 });
const allDigits = formats({ maximumSignificantDigits: 10 });
const minus = (text) => text.replace(/^-(?=.*[1-9])/, "−").replace(/^-/, "");

/** A result: four significant digits, or all of its whole part. */
function number(value) {
  if (value == null) return NONE;
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e13)) return minus(size >= 1000 ? whole(value) : fourDigits(value));
  const [digits, power] = value.toExponential(3).split("e");
  const raised = String(Number(power))
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[digit]);
  return `${minus(String(Number(digits)))}×10${raised}`;
}

/** An input or a design variable, in full. `words` gives the Japanese for a choice. */
function given(value, words = {}) {
  if (Array.isArray(value)) return value.map((one) => given(one, words)).join(", ") || NONE;
  if (typeof value === "number") return minus(allDigits(value));
  if (typeof value === "boolean") return value ? t("yes", "あり") : t("no", "なし");
  if (value == null) return NONE;
  if (typeof value === "object") return JSON.stringify(value);
  return japanese && Object.hasOwn(words, value) ? words[value] : value;
}

const yen = (value) => (value == null ? NONE : whole(value));

const money = (value) => (value == null ? NONE : t(`¥${whole(value)}`, `${whole(value)} 円`));

/** To three decimals, but a ratio that fails by a hair never shows as 1.000. Null is a ratio without bound. */
function ratio(value, ok = true) {
  if (value == null) return ok ? NONE : "∞";
  return minus((!ok && value > 1 ? Math.max(value, 1.001) : value).toFixed(3));
}

function unitText(unit) {
  if (!unit || unit === "1") return "";
  if (unit === "yen") return t("yen", "円");
  if (unit === "degree") return "°";
  return unit.replace(/(?<=[a-z])[2-4]/g, (digit) => SUPERSCRIPTS[digit]).replace(" ", "·");
}

const suffixOf = (name) =>
  Object.keys(study.units)
    .filter((suffix) => name.endsWith(`_${suffix}`))
    .sort((a, b) => b.length - a.length)[0];

/** The unit that a name ends in. */
const unitOf = (name) => unitText(study.units[suffixOf(name)]);

const withUnit = (text, unit) => (unit ? `${text}\u00a0${unit}` : text);

const titleWithUnit = (title, name) => keyTitle(name, title) + (unitOf(name) ? ` (${unitOf(name)})` : "");

const counted = (count, one, many, ja) => t(`${whole(count)} ${count === 1 ? one : many}`, `${whole(count)} ${ja}`);

/** A design as a table of a study file. `pierKeys` are keys of the pier that a sweep varied. */
function toml(method, design, pierKeys = {}) {
  const lines = (table) => Object.entries(table).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  const own = lines(pierKeys);
  return [
    ...(own.length
      ? [t("# Set these in the pier's own table or row:", "# 橋脚の表または行に設定する:"), ...own, ""]
      : []),
    ...(method === "existing" ? [] : [`[methods.${method}]`, ...lines(design), ""]),
  ].join("\n");
}
