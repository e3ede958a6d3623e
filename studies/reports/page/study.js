// What the results came from, and what every view must say of them.

/** Nested settings as [dotted name, value], without the empty ones. */
const settingLines = (value, name) =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, inner]) => settingLines(inner, name ? `${name}.${key}` : key))
    : value == null || value.length === 0
      ? []
      : [[name, value]];

function studyView() {
  const { attrs } = study;
  const about = [
    [t("Input", "入力ファイル"), attrs.source],
    [t("Command", "コマンド"), attrs.kind],
    [t("Program", "プログラム"), `pierfit ${attrs.pierfit_version}`],
    [t("Digest of the inputs", "入力のハッシュ値"), attrs.inputs_digest],
    [t("Methods named", "指定した工法"), Object.keys(attrs.settings?.methods ?? {}).map(methodTitle)],
    [t("Placeholder prices", "仮の単価"), attrs.placeholder_prices],
  ].filter(([, value]) => value?.length);
  const pairs = (lines) =>
    h(
      "dl",
      { class: "carried" },
      lines.map(([name, value]) => h("div", null, h("dt", null, name), h("dd", null, given(value)))),
    );
  const settings = settingLines(attrs.settings, "");
  return [
    h("h1", null, t("Study", "検討条件")),
    pairs(about),
    settings.length > 0 && panel(t("Settings", "設定"), pairs(settings)),
    attrs.input_warnings?.length > 0 &&
      panel(t("Warnings on the input", "入力に関する注意"), warningList(attrs.input_warnings)),
  ];
}

function unfinishedBanner() {
  if (study.attrs.complete) return null;
  const [done, all] = study.batches.map((count) => whole(count));
  return h(
    "p",
    { class: "alert", "data-note": "unfinished" },
    t(
      `This study is unfinished: ${done} of ${all} batches are in. Totals and cheapest designs cover only what has been computed.`,
      `この計算は未完了である（${all} バッチ中 ${done} バッチが完了）。合計と最安案は計算済みの範囲のみを対象とする。`,
    ),
  );
}

const partBanner = () =>
  study.rows.length < study.piers &&
  note(
    t(
      `This file holds ${whole(study.rows.length)} of the study's ${whole(study.piers)} piers.`,
      `全 ${whole(study.piers)} 基のうち ${whole(study.rows.length)} 基を収録している。`,
    ),
  );

const priceBanner = () =>
  study.attrs.placeholder_prices?.length > 0 &&
  h(
    "p",
    { class: "notice", "data-note": "prices" },
    t(
      "Costs use placeholder prices, which are guesses and not market prices. The Study page names them.",
      "工事費には仮の単価（市場価格ではない）を用いている。該当する単価は「検討条件」に示す。",
    ),
  );
