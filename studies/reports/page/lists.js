export const range = (/** @type {number} */ count) => Array.from({ length: count }, (_, i) => i);

/** @type {(numbers: Amount[]) => number} */
export const sum = (numbers) => numbers.map((number) => number ?? 0).reduce((total, number) => total + number, 0);

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {<T, K>(items: Iterable<T>, keyOf: (item: T) => K) => Map<K, T[]>} */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** @type {(values: Amount[]) => Span} */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value != null && value < low) low = value;
    if (value != null && value > high) high = value;
  }
  return low > high ? [0, 1] : [low, high];
}
