// Axes and colours.

const SERIES = [
  "#1f5f99",
  "#c8691c",
  "#2b8a78",
  "#8a4f9e",
  "#a08a12",
  "#b5446e",
  "#58a4d0",
  "#6b7480",
  "#7a9a3a",
  "#7b4a2d",
];
const seriesColour = (n) => SERIES[n % SERIES.length];

/** Utilization in bands: blue where it holds, red where it fails. Each is [its top, colour]. */
const BANDS = [
  [0.5, "#a9c6e0"],
  [0.8, "#5b93c4"],
  [1 + 1e-9, "#1f4f80"],
  [1.5, "#e8833a"],
  [Infinity, "#b3261e"],
];
const bandColour = (value) => BANDS.find(([top]) => (value ?? Infinity) <= top)[1];
const BAND_NAMES = ["≤ 0.5", "≤ 0.8", "≤ 1.0", "> 1.0", "> 1.5"];

/** A colour between evenly spaced `stops` of [red, green, blue], for a share from 0 to 1. */
function ramp(stops, share) {
  const at = Math.min(Math.max(share || 0, 0), 1) * (stops.length - 1);
  const i = Math.min(Math.floor(at), stops.length - 2);
  return `rgb(${stops[i].map((low, k) => Math.round(low + (stops[i + 1][k] - low) * (at - i)))})`;
}

function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value == null) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low > high ? [0, 1] : [low, high];
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
}

function ticksOf(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  return range(Math.max(Math.floor(high / step + 1e-9) - first + 1, 0)).map(
    (i) => +((first + i) * step).toPrecision(12),
  );
}

/** An axis from pixel `from` to pixel `to` that takes in `values`, with about `count` round ticks. */
function axisOf(values, from, to, count, logarithmic) {
  if (logarithmic) {
    const [least, most] = extent(values.filter((value) => value > 0).map(Math.log10));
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

/** About how wide a text is, in pixels at that size. */
const textWidth = (text, size = 11) => size * sum([...text].map((letter) => (letter > "\u2e7f" ? 1 : 0.56)));

function shorten(text, width, size = 11) {
  if (textWidth(text, size) <= width) return text;
  while (text && textWidth(`${text}…`, size) > width) text = text.slice(0, -1);
  return `${text}…`;
}

const legendOf = (entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map(([swatch, text]) => h("li", null, swatch, text)),
  );

const chip = (colour) => h("i", { class: "chip", style: `background:${colour}` });
