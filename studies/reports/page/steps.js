// The steps of a calculation. A formula is only ever printed: every number in it is one that the store holds.

const PLACEHOLDER = /\{([^{}=]+)=([\w.]+)\}/g;
const KNOWN = /\[([^[\]=]+)=([\d.e+-]+)\]/g;
const SLOT = new RegExp(`${PLACEHOLDER.source}|${KNOWN.source}`, "g");
const SCRIPTS = /(?<=(?:^|[^A-Za-z_])[A-Za-zΑ-ω]{1,2}['′]?)_([A-Za-zΑ-ω0-9]+)(?![\w])|\^\(([^()]*)\)|\^([−-]?[\w.]+)/g;

/** M_y gets a subscript and x^(2/3) a superscript. */
function typeset(text) {
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(SCRIPTS)) {
    parts.push(text.slice(end, match.index), h(match[1] ? "sub" : "sup", null, match[1] ?? match[2] ?? match[3]));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}

function numberFor(name, pier, outcome) {
  const [scope, key] = name.includes(".") ? name.split(".") : [null, name];
  const value =
    scope === "pier"
      ? pier.inputs.find((input) => input.name === key)?.value
      : (scope ? outcome.design : outcome.values)[key];
  if (value == null) return null;
  const text = scope ? given(value) : number(value);
  return value < 0 || text.includes("×") ? `(${text})` : text;
}

/** The formula with its numbers put in. A symbol whose number the design lacks stays a symbol. */
function substituted(formula, pier, outcome) {
  const MARK = "\ue000"; // stands for a number while the rest is typeset, so that a user's text is not
  const numbers = [];
  const marked = formula.replace(SLOT, (_, symbol, name, __, known) => {
    const text = known ? number(Number(known)) : numberFor(name, pier, outcome);
    return text == null ? symbol : (numbers.push(text), MARK);
  });
  const put = (text) => text.replaceAll(MARK, () => numbers.shift());
  return typeset(marked).map((part) => (typeof part === "string" ? put(part) : replace(part, put(part.textContent))));
}

/** The checks by the step whose result they limit: the one with the same number and the most alike name. */
function limitsOf(steps, outcome) {
  const alike = (a, b) => a.split("_").filter((word) => b.split("_").includes(word)).length;
  const stepOf = (check) => {
    const scored = steps.flatMap(([name], order) => {
      const value = outcome.values[name];
      const telling =
        Number(value?.toPrecision(4)) !== value || name.startsWith(check.name) || check.name.startsWith(name);
      return telling && (value === check.demand || value === check.capacity)
        ? [[alike(name, check.name), order, name]]
        : [];
    });
    return scored.sort((a, b) => b[0] - a[0] || b[1] - a[1])[0]?.[2];
  };
  return groupBy(outcome.checks, stepOf);
}

function limitLine(check, value) {
  const isDemand = value === check.demand;
  const sign = check.demand === check.capacity ? "=" : check.demand < check.capacity === isDemand ? "≤" : "≥";
  const other = withUnit(number(isDemand ? check.capacity : check.demand), unitText(check.unit));
  const strict = check.ok ? sign : sign.replace("≤", "<").replace("≥", ">");
  return h(
    "span",
    { class: "limit" },
    `${strict} ${other} `,
    okMark(check.ok),
    h("small", null, ` ${titleOfCheck(check)}`),
  );
}

function stepRow([name, , symbol, formula, [clause, provenance]], title, pier, outcome, limits, cite) {
  const value = outcome.values[name];
  const symbols = formula.replace(SLOT, "$1$3");
  const result = [
    h("b", { "data-value": name }, number(value)),
    " ",
    unitOf(name),
    (limits.get(name) ?? []).map((check) => limitLine(check, value)),
  ];
  const alone = formula.replace(SLOT, "") === "";
  const lines = [
    formula && typeset(symbols),
    symbols !== formula && !alone && substituted(formula, pier, outcome),
    result,
  ].filter(Boolean);
  const working = lines.map((text, i) => [
    h("span", null, i === 0 && typeset(symbol)),
    h("span", null, (i > 0 || symbol) && "="),
    h("span", null, text),
  ]);
  return h(
    "tr",
    { "data-step": name },
    h("td", { class: "what", title: name }, typeset(capital(title))),
    h("td", null, h("div", { class: "working" }, working)),
    h("td", { class: "cite" }, cite(clause, provenance)),
  );
}

/** `earlier` holds the steps that the sheet has shown already, which are not shown again unless they meet a limit. */
function stepsTable(pier, outcome, earlier) {
  const steps = pier.details[outcome.method]?.steps ?? [];
  const limits = limitsOf(steps, outcome);
  const mark = ([name, , , formula]) => `${name} ${outcome.values[name]} ${formula}`;
  const fresh = steps.filter((step) => !earlier.has(mark(step)) || limits.has(step[0]));
  steps.forEach((step) => earlier.add(mark(step)));
  let [place, cite] = ["", citer()];
  const rows = fresh.map((step) => {
    const [, own = "", title] = /^(?:(.+?): )?(.*)$/s.exec(say(step[1]));
    const opens =
      own !== place && h("tr", { class: "place" }, h("th", { colspan: 3 }, capital(own) || t("General", "共通")));
    if (opens) [place, cite] = [own, citer()];
    return [opens, stepRow(step, title, pier, outcome, limits, cite)];
  });
  return (
    steps.length > 0 && [
      fresh.length < steps.length &&
        note(t("Steps that are the same as above are not repeated.", "前章と同じ計算は省略する。")),
      h("table", { class: "steps" }, h("colgroup", null, h("col"), h("col"), h("col")), h("tbody", null, rows)),
    ]
  );
}
