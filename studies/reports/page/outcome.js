// The parts that show one outcome, in the pier's view and on its sheet alike.

/** The bar's full width, with a rule at 1. */
const BAR_END = 1.5;

function ratioBar(value, ok, limit = false) {
  const share = Math.min(Math.max(value ?? (ok ? 0 : BAR_END), 0), BAR_END) / BAR_END;
  const bar = h("i", { class: !ok ? "fails" : limit ? "limit" : null, style: `width:${(100 * share).toFixed(1)}%` });
  return h(
    "span",
    { class: "ratio" },
    h("span", { class: "bar" }, bar),
    h("b", { class: ok ? null : "bad" }, ratio(value, ok)),
  );
}

const okMark = (ok) => h("b", { class: ok ? "good" : "bad" }, ok ? "OK" : "NG");

function verdictOf(outcome) {
  if (outcome.error) return "error";
  if (!outcome.ok) return outcome.checks.length ? "fail" : "not_served";
  return outcome.inconclusive ? "inconclusive" : "pass";
}

function verdictBadge(outcome) {
  const verdict = verdictOf(outcome);
  const excluded = outcome.ruled_out && ["pass", "not_served"].includes(verdict);
  return excluded ? h("span", { class: "badge pending" }, t("Ruled out", "対象外")) : statusBadge(verdict);
}

function governingTitle(outcome) {
  const check = outcome.checks.find((one) => one.name === outcome.governing);
  return check ? titleOfCheck(check) : NONE;
}

const outcomeTitle = (pier, outcome) => heading(pier.details[outcome.method]?.title ?? methodTitle(outcome.method));

const sourceOf = (clause, provenance) => [provenanceBadge(provenance), " ", h("span", { class: "clause" }, clause)];

/** As `sourceOf`, for the rows of one table: a clause that repeats the one above is not written out again. */
function citer() {
  let last;
  return (clause, provenance) => sourceOf(clause === last ? t("as above", "同上") : (last = clause), provenance);
}

function checksTable(outcome) {
  const quantity = (value, check) => withUnit(number(value), value == null ? "" : unitText(check.unit));
  const columns = (title, cite) => [
    { title, cell: titleOfCheck, kind: "check" },
    { title: t("Demand", "作用値"), name: "demand", right: true, cell: (check) => quantity(check.demand, check) },
    { title: t("Capacity", "制限値"), name: "capacity", right: true, cell: (check) => quantity(check.capacity, check) },
    {
      title: t("Utilization", "照査比"),
      name: "ratio",
      kind: "bars",
      cell: (one) => ratioBar(one.ratio, one.ok, one.limit),
    },
    { title: t("", "判定"), name: "ok", kind: "verdict", cell: (check) => okMark(check.ok) },
    { title: t("Clause", "出典"), kind: "cite", cell: (check) => cite(check.clause, check.provenance) },
  ];
  const attributesOf = (check) => ({
    "data-check": check.name,
    title: check.name,
    class: check.name === outcome.governing && "current",
  });
  return [false, true].map((limit) => {
    const checks = outcome.checks.filter((check) => check.limit === limit);
    const title = limit ? t("Limit of fit, room or scope", "構造細目・適用範囲") : t("Check", "照査項目");
    return checks.length > 0 && table(columns(title, citer()), checks, { name: "checks", attributesOf });
  });
}

function billTable(outcome) {
  const total = outcome.values.cost_yen;
  const words = Object.assign({}, ...designEntries(outcome.method, outcome.design).map((entry) => entry.words));
  const item = (line) =>
    heading([line.title, line.title_ja]) + (line.kind == null ? "" : ` (${given(line.kind, words)})`);
  const columns = [
    { title: t("Item", "項目"), cell: item },
    { title: t("Quantity", "数量"), right: true, cell: (line) => (line.price ? number(line.amount) : "1") },
    { title: t("Unit", "単位"), cell: (line) => (line.price ? unitText(line.unit) : t("sum", "式")) },
    {
      title: t("Price (yen)", "単価 (円)"),
      right: true,
      cell: (line) => line.price && [line.placeholder && "* ", number(line.unit_yen)],
    },
    { title: t("Cost (yen)", "金額 (円)"), name: "cost", right: true, cell: (line) => yen(line.cost_yen) },
    { title: "", kind: "shares", cell: (line) => shareBar(line.cost_yen / total) },
  ];
  return [
    table(columns, outcome.bill, { name: "bill", footer: [t("Total", "合計"), "", "", "", yen(total), ""] }),
    outcome.bill.some((line) => line.placeholder) &&
      note(t("* A placeholder, not a market price.", "* 仮の単価（市場価格ではない）。")),
  ];
}

/** A whole number without a unit may be a year, which takes no comma. */
function keyValue(name, value, words) {
  if (typeof value !== "number") return given(value, words);
  return Number.isInteger(value) && !unitOf(name) ? String(value) : withUnit(given(value), unitOf(name));
}

/** Entries of {name, title, words, value}, in two columns where there is room. */
const keyList = (entries) =>
  h(
    "dl",
    { class: "keys" },
    entries.map(({ name, title, words, value }) =>
      h(
        "div",
        { "data-key": name },
        h(
          "dt",
          { title: name },
          keyTitle(name, title),
          say(title) !== name && h("small", null, t(say(title).replace(/^\w+ \d+: /, ""), name)),
        ),
        h("dd", null, keyValue(name, value, words)),
      ),
    ),
  );

const designEntries = (method, design) =>
  Object.entries(design).map(([name, value]) => {
    const [title, words] = variableLabel(method, name);
    return { name, title, words, value };
  });

function inputsList(pier) {
  const carried = study.columns.map((name, i) => ({ name, value: pier.row.carried[i] }));
  const own = pier.inputs.filter(({ name }) => name !== "id" && name !== "type");
  const asTyped = ({ name, value }) => h("div", null, h("dt", null, name), h("dd", null, value));
  return [keyList(own), h("dl", { class: "carried" }, carried.filter(({ value }) => value).map(asTyped))];
}

function tomlBox(text) {
  const code = h("pre", { class: "toml" }, text);
  async function copy(event) {
    const button = event.currentTarget;
    getSelection().selectAllChildren(code);
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    button.textContent = copied ? t("Copied", "コピーしました") : t("Press Ctrl+C", "Ctrl+C でコピー");
  }
  return h("div", { class: "paste" }, h("button", { onclick: copy }, t("Copy", "コピー")), code);
}

const warningList = (texts) =>
  texts.length > 0 &&
  h(
    "ul",
    { class: "warnings" },
    texts.map((text) => h("li", null, say(text))),
  );

/** Why an outcome is no answer, if it is none. */
/** A reason names checks as a study file does. The page calls them by their titles. */
function withTitles(text, outcomes) {
  const checks = new Map(outcomes.flatMap((outcome) => outcome.checks.map((check) => [check.name, check])));
  const titled = (check) => t(`“${titleOfCheck(check)}”`, `「${titleOfCheck(check)}」`);
  return text.replace(/\b[a-z\d]+(?:_[a-z\d]+)+\b/g, (name) => (checks.has(name) ? titled(checks.get(name)) : name));
}

const objections = (outcome) =>
  [outcome.error, outcome.ok && outcome.inconclusive, outcome.ruled_out]
    .filter(Boolean)
    .map((text) => h("p", { class: "alert" }, withTitles(heading(text), [outcome])));

const reviewList = (outcome) =>
  outcome.rests_on.length > 0 && [
    h("h3", null, t("Rules to review before signing", "確認を要する規定・仮定")),
    h(
      "ul",
      { class: "plain rules" },
      outcome.rests_on.map((rule) => h("li", null, sourceOf(rule.clause, rule.provenance))),
    ),
  ];

/** Utilization as one variable moves and the others stay, with the ranges that pass shaded. */
function windowFigure(outcome, { variable, ranges, points, ok, ratios }) {
  const [title] = variableLabel(outcome.method, variable);
  const shown = ratios.map((value) => (value == null || value > 3 ? null : value));
  const [top, ends] = [Math.max(1.2, extent(shown)[1]), extent(points)];
  const margin = (ends[1] - ends[0]) / 80; // so that a window of one value shows
  const where = (passes) => [points, shown].map((all) => all.filter((_, i) => Boolean(ok[i]) === passes));
  const marks = [
    ...ranges.map(({ from, to }) => [
      "area",
      "capacity",
      [from - margin, to + margin, to + margin, from - margin],
      [0, 0, top, top],
      ["passes", "成立範囲"],
    ]),
    ["line", "demand", ends, [1, 1], ["limit", "制限値"]],
    ["line", "before", points, shown],
    ["points", "capacity", ...where(true)],
    ["points", "demand", ...where(false)],
    ["line", "guide", [outcome.design[variable], outcome.design[variable]], [0, top], ["chosen", "採用値"]],
  ];
  const name = keyTitle(variable, title) + t(": the window that passes", "の成立範囲");
  return [name, titleWithUnit(title, variable), ["utilization", "照査比"], marks];
}

function windowNotes(outcome) {
  return outcome.windows.flatMap(({ variable, ranges }) =>
    ranges.map((span) => {
      const end = (value, name) => {
        const check = outcome.checks.find((one) => one.name === name);
        const why = check ? titleOfCheck(check) : (name ?? t("end of the values tried", "検討範囲の端"));
        return `${withUnit(given(value), unitOf(variable))} [${why}]`;
      };
      const [from, to] = [end(span.from, span.closed_below_by), end(span.to, span.closed_above_by)];
      const title = keyTitle(variable, variableLabel(outcome.method, variable)[0]);
      return note(t(`${title}: passes from ${from} to ${to}.`, `${title}の成立範囲: ${from} ～ ${to}`));
    }),
  );
}

function outcomeFigures(pier, outcome) {
  const detail = pier.details[outcome.method] ?? {};
  const windows = outcome.windows.filter(({ points }) => points.length > 1 && typeof points[0] === "number");
  const figures = [...(detail.figures ?? []), ...windows.map((one) => windowFigure(outcome, one))];
  const parts = [sectionBody({ ...detail, figures }), windowNotes(outcome)].flat(Infinity).filter(Boolean);
  return parts.length > 0 && parts;
}
