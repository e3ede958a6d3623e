// Typesets the steps of a calculation. A formula is only ever printed: its words and its numbers all come from Python.

import { provenanceBadge } from "./badges.js";
import { h, message } from "./dom.js";
import { say } from "./words.js";

/** The marks of document/blocks.py: the name of a number, and the styles. */
export const SLOT = /\ufdd4([^\ufdd5]*)\ufdd5/g;
const STYLES = new Map([
  ["\ufdd1", "sub"],
  ["\ufdd2", "sup"],
  ["\ufdd3", "b"],
  ["\ufdd6", "code"],
]);
/** The lines whose numbers stand alone, and so take no brackets. */
const BARE = ["result", "sides", "check"];

/** @type {(text: Wording) => Content} */
export const styled = (text) =>
  say(text)
    .split(/(?=[\ufdd0-\ufdd3\ufdd6])/)
    .map((run) => {
      const [tag, words] = [STYLES.get(run[0]), run.replace(/^[\ufdd0-\ufdd3\ufdd6]/, "")];
      return tag ? h(tag, words) : words;
    });

export const citation = (/** @type {Rule} */ { clause, provenance }) => [
  provenanceBadge(provenance),
  " ",
  h("span.clause", message(clause)),
];

/** @type {(text: Wording, numbers: Map<string, string>, bare: boolean) => Content} */
const filled = (text, numbers, bare) =>
  styled(
    say(text).replace(SLOT, (_, name) => {
      const number = numbers.get(name) ?? "";
      return !bare && /^−|×/.test(number) ? `(${number})` : number;
    }),
  );

/** @type {(form: Form, numbers: Map<string, string>) => Content} */
function working({ lines }, numbers) {
  const cells = lines.map(({ look, lead, text }) => [
    h("span", styled(lead)),
    h("span", { "data-line": look }, filled(text, numbers, BARE.includes(look))),
  ]);
  return h("div.working", cells);
}

/** @type {(form: Form, numbers: Map<string, string>) => Content} */
function tally({ name, title, headings, labels, totals }, numbers) {
  const [count, cells] = [headings.length - 1, (numbers.get(name) ?? "").split(" ")];
  /** @type {(tag: string, texts: Content[]) => Content} */
  const row = (tag, texts) => h("tr", ...texts.map((text) => h(tag, text)));
  const body = labels.map((label, n) => row("td", [styled(label), ...cells.slice(n * count, (n + 1) * count)]));
  const sums = totals.map((total) => filled(total, numbers, true));
  const parts = [h("thead", row("th", headings.map(styled))), h("tbody", body, totals.length > 0 && row("td", sums))];
  return h("table.ruled.tally", h("caption", styled(title)), parts);
}

export function stepsTable(/** @type {StepsBlock} */ { headings, forms, numbers }) {
  const rows = forms.map((form) => {
    const { kind, name, title, cite } = form;
    if (kind === "place") return h("tr.place", h("th", { colspan: 3 }, styled(title)));
    if (kind === "tally") return h("tr.sums", h("td", { colspan: 3 }, tally(form, numbers), working(form, numbers)));
    const cells = [h("td", styled(title)), h("td", working(form, numbers)), h("td.cite", cite && citation(cite))];
    return h(kind === "bad" ? "tr.fails" : "tr", { "data-step": kind === "step" && name }, cells);
  });
  return h("table.steps", h("thead", h("tr", ...headings.map((text) => h("th", say(text))))), h("tbody", rows));
}
