// The calculation sheet (計算書) of a pier, laid out for A4.

/** Numbers the parts, [title, content], that have any content. */
const numbered = (tag, prefix, parts) =>
  parts
    .filter((part) => part && part[1])
    .map(([title, content], i) => [
      h(tag, null, h("span", { class: "number" }, `${prefix}${i + 1}`), title),
      typeof content === "function" ? content(`${prefix}${i + 1}.`) : content,
    ]);

function outcomeChapter(pier, outcome, earlier, drawn) {
  const warned = outcome.warnings.length + outcome.rests_on.length > 0;
  return (prefix) => [
    objections(outcome),
    numbered("h3", prefix, [
      [
        t("Design", "補強諸元"),
        Object.keys(outcome.design).length > 0 && keyList(designEntries(outcome.method, outcome.design)),
      ],
      [t("Drawings and plots", "図面・グラフ"), drawn && outcomeFigures(pier, outcome)],
      [t("Calculation", "計算"), stepsTable(pier, outcome, earlier)],
      [t("Checks", "照査結果"), outcome.checks.length > 0 && checksTable(outcome)],
      [t("Quantities and cost", "数量・概算工事費"), outcome.bill.length > 0 && billTable(outcome)],
      [t("Warnings", "注意事項"), warned && [warningList(outcome.warnings), reviewList(outcome)]],
    ]),
  ];
}

function titleBlock(row) {
  const { source, pierfit_version: version, inputs_digest: digest } = study.attrs;
  const entry = (label, value) => value && h("div", null, h("dt", null, label), h("dd", null, value));
  const seals = [t("Designed", "設計"), t("Checked", "照査"), t("Approved", "承認")];
  return h(
    "div",
    { class: "cover" },
    h(
      "div",
      null,
      h("p", { class: "kind" }, t("Seismic calculation sheet", "橋脚耐震照査・補強 計算書")),
      h("h1", null, h("span", { class: "name" }, row.id), statusBadge(row.status)),
      h(
        "dl",
        null,
        entry(t("Type", "橋脚形式"), typeTitle(row.type)),
        shownColumns().map((i) => entry(study.columns[i], row.carried[i])),
        entry(t("Input", "入力ファイル"), source + (digest ? ` (${digest.slice(0, 12)})` : "")),
        entry(t("Program", "プログラム"), `pierfit ${version}`),
      ),
    ),
    h(
      "div",
      { class: "seals" },
      seals.map((text) => h("div", null, h("span", null, text))),
    ),
  );
}

async function sheetOf(row, method) {
  const pier = await openPier(row);
  const shown = outcomeOf(pier, method);
  const every = study.attrs.kind === "check";
  const outcomes = pier.outcomes.filter((one) => every || one === shown || one.method === "existing");
  const earlier = new Set();
  const summary = [
    pierReason(pier),
    shown && outcomeFacts(pier, shown),
    pier.outcomes.length > 1 && alternativesTable(pier, shown, false),
  ];
  const meanings = Object.entries(PROVENANCE_MEANINGS).map(([name, text]) =>
    h("li", null, provenanceBadge(name), " ", say(text)),
  );
  return h(
    "article",
    { class: "sheet", style: `page:pier${row.index}` },
    h("style", null, `@page pier${row.index} { @top-left { content: "${CSS.escape(row.id)}" } }`),
    titleBlock(row),
    numbered("h2", "", [
      [t("Summary", "結果の概要"), summary],
      [t("Inputs", "設計条件"), inputsList(pier)],
      ...outcomes.map((one) => [outcomeTitle(pier, one), outcomeChapter(pier, one, earlier, every || one === shown)]),
      ...pier.sections.map((section) => [heading(section.title), sectionBody(section)]),
      [
        t("How to read this sheet", "凡例"),
        [
          h("ul", { class: "plain" }, meanings),
          note(t("Numbers are rounded for display only. ", "数値は表示のみ丸めている。"), disclaimer()),
        ],
      ],
    ]),
  );
}

async function sheetView(rows, method) {
  const sheets = [];
  for (const row of rows) sheets.push(await sheetOf(row, method));
  const back =
    rows.length === 1 &&
    h("a", { class: "button", href: addressOf("pier", rows[0].id, method) }, t("‹ Pier", "‹ 橋脚"));
  return [
    h(
      "nav",
      { class: "actions above" },
      back,
      h("button", { class: "main", onclick: () => print() }, t("Print or save as PDF", "印刷・PDF 保存")),
    ),
    sheets,
  ];
}
