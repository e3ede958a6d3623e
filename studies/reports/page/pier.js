// One pier: its answer, the other methods' best designs, and the drawings, checks and cost of any of them.

function pierHeader(row, ...actions) {
  const rows = filteredRows();
  const at = rows.indexOf(row);
  const step = (other, text) =>
    at >= 0 && other && h("a", { class: "button", href: addressOf("pier", other.id) }, text);
  const about = [typeTitle(row.type), ...shownColumns().map((i) => row.carried[i])].filter(Boolean).join(" · ");
  return h(
    "div",
    { class: "title" },
    h("div", null, h("h1", null, h("span", { class: "name" }, row.id), statusBadge(row.status)), note(about)),
    h(
      "nav",
      { class: "actions" },
      step(rows[at - 1], t("‹ Previous", "‹ 前の橋脚")),
      step(rows[at + 1], t("Next ›", "次の橋脚 ›")),
      actions,
    ),
  );
}

/** What the outcome is to the pier's answer. */
function roleOf(pier, outcome) {
  if (study.attrs.kind === "check") return "";
  if (outcome.method === pier.method && pier.status === "retrofit") return t("chosen", "採用案");
  if (outcome.method === "existing") return "";
  if (outcome.method === pier.method) return t("nearest miss", "最も近い案");
  return outcome.ranked === false ? t("not ranked", "参考（比較対象外）") : t("not chosen", "比較案");
}

const optimality = (outcome) =>
  outcome.proven_optimal
    ? t("Proven cheapest of the values tried", "検討範囲内で最安（証明済み）")
    : t("Not proven cheapest", "最安の証明なし");

const outcomeFacts = (pier, outcome) =>
  facts(
    [
      [t("Method", "工法"), roleOf(pier, outcome) && ` · ${roleOf(pier, outcome)}`],
      [outcomeTitle(pier, outcome), " ", verdictBadge(outcome)],
      "method",
    ],
    outcome.bill.length > 0 && [
      [t("Cost", "概算工事費"), "proven_optimal" in outcome && !outcome.ruled_out && ` · ${optimality(outcome)}`],
      money(outcome.values.cost_yen),
      "cost",
    ],
    outcome.checks.length > 0 && [
      t("Utilization", "照査比"),
      h("span", { class: outcome.ok ? null : "bad" }, ratio(outcome.utilization, outcome.ok)),
      "utilization",
    ],
    outcome.checks.length > 0 && [
      t("Governing check", "決定要因"),
      h("small", null, governingTitle(outcome)),
      "governing",
    ],
  );

function alternativesTable(pier, shown, linked = true) {
  const title = (outcome) => [
    linked
      ? h("a", { href: addressOf("pier", pier.row.id, outcome.method) }, outcomeTitle(pier, outcome))
      : outcomeTitle(pier, outcome),
    h("small", { class: "role" }, roleOf(pier, outcome)),
  ];
  const why = (outcome) =>
    outcome.checks.length ? governingTitle(outcome) : heading(outcome.error ?? outcome.ruled_out);
  const columns = [
    { title: t("Method", "工法"), cell: title },
    { title: t("Verdict", "判定"), cell: verdictBadge },
    {
      title: t("Cost (yen)", "工事費 (円)"),
      name: "cost",
      right: true,
      cell: (one) => (one.bill.length ? yen(one.values.cost_yen) : NONE),
    },
    {
      title: t("Utilization", "照査比"),
      name: "ratio",
      cell: (one) => one.checks.length > 0 && ratioBar(one.utilization, one.ok),
    },
    { title: t("Governing check", "決定要因"), cell: why },
  ];
  const attributesOf = (outcome) => ({ class: outcome === shown && "current", "data-method": outcome.method });
  return table(columns, pier.outcomes, { name: "alternatives", attributesOf });
}

const outcomeOf = (pier, method) =>
  [method, pier.method].map((name) => pier.outcomes.find((one) => one.method === name)).find(Boolean) ??
  pier.outcomes[0];

const pierReason = (pier) =>
  pier.row.status === "pending"
    ? h("p", { class: "alert" }, t("This pier has not been computed yet.", "この橋脚はまだ計算されていない。"))
    : pier.reason &&
      h("p", { class: pier.status === "retrofit" ? "notice" : "alert" }, withTitles(pier.reason, pier.outcomes));

async function pierView(row, method) {
  const pier = await openPier(row);
  const outcome = outcomeOf(pier, method);
  const inputs = panel(t("Inputs", "入力条件"), inputsList(pier));
  if (!outcome) return [pierHeader(row), pierReason(pier), inputs];

  const sheet = h(
    "a",
    { class: "button main", href: addressOf("sheet", row.id, outcome.method) },
    t("Calculation sheet", "計算書"),
  );
  const [figures, designed] = [outcomeFigures(pier, outcome), Object.keys(outcome.design).length > 0];
  const paste = h(
    "details",
    null,
    h("summary", null, t("As TOML, to paste into a study", "TOML（スタディファイルに貼り付け）")),
    tomlBox(toml(outcome.method, outcome.design)),
  );
  return [
    pierHeader(row, sheet),
    pierReason(pier),
    outcomeFacts(pier, outcome),
    objections(outcome).filter((line) => !pier.reason.includes(line.textContent.slice(1))),
    pier.outcomes.length > 1 && panel(t("Each method's best design", "工法比較"), alternativesTable(pier, outcome)),
    figures && panel(t("Drawings and plots", "図面・グラフ"), figures),
    outcome.warnings.length + outcome.rests_on.length > 0 &&
      panel(t("Warnings", "注意事項"), warningList(outcome.warnings), reviewList(outcome)),
    pier.sections.map((section) => panel(heading(section.title), sectionBody(section))),
    outcome.checks.length > 0 && panel(t("Checks", "照査結果"), checksTable(outcome)),
    h(
      "div",
      { class: "pair" },
      designed && panel(t("Design", "補強諸元"), keyList(designEntries(outcome.method, outcome.design)), paste),
      outcome.bill.length > 0 && panel(t("Cost", "概算工事費"), billTable(outcome)),
    ),
    inputs,
  ];
}
