// The steps of a calculation. A formula is only ever printed: every number in it is one that the store holds.

import { okMark } from "./badges.js";
import { h, note, replace } from "./dom.js";
import { checkTitle, given, number, unitText, withUnit } from "./format.js";
import { groupBy } from "./lists.js";
import { citationBelow } from "./outcome.js";
import { heading, say } from "./words.js";

const PLACEHOLDER = /\{([^{}=]+)=([\w.]+)\}/g;
const KNOWN = /\[([^[\]=]+)=([\d.e+-]+)\]/g;
const SLOT = new RegExp(`${PLACEHOLDER.source}|${KNOWN.source}`, "g");
const SCRIPTS = /(?<=(?:^|[^A-Za-z_])[A-Za-zΑ-ω]{1,2}['′]?)_([A-Za-zΑ-ω0-9]+)(?![\w])|\^\(([^()]*)\)|\^([−-]?[\w.]+)/g;
/** Stands for a number while the rest of a formula is typeset, so that a user's text is not. */
const BLANK = "\ue000";

/** M_y gets a subscript and x^(2/3) a superscript. @param {string} text */
function typeset(text) {
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(SCRIPTS)) {
    parts.push(text.slice(end, match.index), h(match[1] ? "sub" : "sup", match[1] ?? match[2] ?? match[3]));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}

/** @type {(name: string, pier: Pier, outcome: Outcome) => string | null} */
function numberFor(name, pier, outcome) {
  const [scope, key] = name.split(".");
  const entries = scope === "pier" ? pier.inputs : outcome.design;
  const value = key ? entries.find((entry) => entry.name === key)?.value : outcome.values[name];
  if (value == null) return null;
  const text = key ? given(value) : number(Number(value));
  return Number(value) < 0 || text.includes("×") ? `(${text})` : text;
}

/** A symbol whose number the design lacks stays. @type {(formula: string, pier: Pier, outcome: Outcome) => Content} */
function substituted(formula, pier, outcome) {
  const numbers = /** @type {string[]} */ ([]);
  const blanked = formula.replace(SLOT, (_, symbol, name, __, known) => {
    const text = known ? number(Number(known)) : numberFor(name, pier, outcome);
    if (text != null) numbers.push(text);
    return text == null ? symbol : BLANK;
  });
  const put = (/** @type {string} */ text) => text.replaceAll(BLANK, () => numbers.shift() ?? "");
  return typeset(blanked).map((part) => (typeof part === "string" ? put(part) : replace(part, put(part.textContent))));
}

/** A check judges the step that has the same number and the most alike name. @param {Outcome} outcome */
const checksByStep = ({ steps, checks }) =>
  groupBy(checks, (check) => {
    const scored = steps.flatMap(({ name, value }, order) => {
      if (value !== check.demand && value !== check.capacity) return [];
      const akin = name.startsWith(check.name) || check.name.startsWith(name);
      const alike = name.split("_").filter((word) => check.name.split("_").includes(word)).length;
      return akin || Number(value?.toPrecision(4)) !== value ? [{ name, alike, order }] : [];
    });
    return scored.sort((a, b) => b.alike - a.alike || b.order - a.order)[0]?.name;
  });

/** @type {(check: Check, value: Amount) => Content} */
function against(check, value) {
  const [isDemand, below] = [value === check.demand, Number(check.demand) < Number(check.capacity)];
  const [less, more] = check.ok ? "≤≥" : "<>";
  const sign = check.demand === check.capacity ? "=" : below === isDemand ? less : more;
  const other = withUnit(number(isDemand ? check.capacity : check.demand), check.unit);
  return h("span.against", `${sign} ${other} `, okMark(check), h("small", ` ${checkTitle(check)}`));
}

/** @type {(step: Step, checks: Check[], pier: Pier, outcome: Outcome) => Content} */
function working({ name, symbol, formula: wording, value, unit }, checks, pier, outcome) {
  const formula = say(wording);
  const [symbols, alone] = [formula.replace(SLOT, "$1$3"), formula.replace(SLOT, "") === ""];
  const lines = [
    formula && typeset(symbols),
    symbols !== formula && !alone && substituted(formula, pier, outcome),
    [h("b", { "data-value": name }, number(value)), " ", unitText(unit), checks.map((check) => against(check, value))],
  ].filter(Boolean);
  const cells = lines.flatMap((text, i) => [i === 0 && typeset(symbol), (i > 0 || symbol) && "=", text]);
  return cells.map((cell) => h("span", cell));
}

// `earlier` holds the steps that have been shown already, which are not shown again unless a check judges them.
/** @type {(pier: Pier, outcome: Outcome, earlier: Set<string>) => Content} */
export function stepsTable(pier, outcome, earlier) {
  const [{ steps }, checks] = [outcome, checksByStep(outcome)];
  const marks = steps.map(({ name, value, formula }) => `${name} ${value} ${say(formula)}`);
  const fresh = steps.filter((step, i) => !earlier.has(marks[i]) || checks.has(step.name));
  for (const mark of marks) earlier.add(mark);
  let lastPlace = "";
  const rows = fresh.map((step, i) => {
    const [, place = "", title] = /^(?:(.+?): )?(.*)$/s.exec(say(step.title)) ?? [];
    const opens = place !== lastPlace && h("tr.place", h("th", { colspan: 3 }, heading(place || ["General", "共通"])));
    lastPlace = place;
    const row = h("tr", { "data-step": step.name }, [
      h("td.what", { title: step.name }, typeset(heading(title))),
      h("td", h("div.working", working(step, checks.get(step.name) ?? [], pier, outcome))),
      h("td.cite", citationBelow(step, opens ? undefined : fresh[i - 1])),
    ]);
    return [opens, row];
  });
  const omitted = note(["Steps that are the same as above are not repeated.", "前章と同じ計算は省略する。"]);
  const table = h("table.steps", h("colgroup", h("col"), h("col"), h("col")), h("tbody", rows));
  return steps.length > 0 && [fresh.length < steps.length && omitted, table];
}
