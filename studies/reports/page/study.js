// What the results came from, and what every view must say of them.

import { banner, h, note, panel, term } from "./dom.js";
import { whole } from "./format.js";
import { warningList } from "./outcome.js";
import { heading, say } from "./words.js";

export function studyView(/** @type {Study} */ { made, conditions, placeholderPrices }) {
  /** @type {(label: Phrase, ...values: Wording[]) => Content} */
  const line = (label, ...values) => values.some(Boolean) && term(label, values.map(say).join(say([", ", "、"])));
  const groups = conditions.map(([title, lines]) => {
    const terms = lines.map(([label, value]) => term(heading(label), say(value)));
    return panel(heading(title), h("dl.conditions", terms));
  });
  return [
    h("h1", say(["Study", "検討条件"])),
    h("dl.carried", [
      line(["Input", "入力ファイル"], made.input),
      line(["Program", "プログラム"], made.program),
      line(["Digest of the inputs", "入力のハッシュ値"], made.digest ?? ""),
      line(["Methods named", "指定した工法"], ...made.methods.map(({ title }) => heading(title))),
      line(["Placeholder prices", "仮の単価"], ...placeholderPrices),
    ]),
    groups,
    panel(["Warnings on the input", "入力に関する注意"], warningList(made.warnings)),
  ];
}

export function unfinishedBanner(/** @type {Study} */ { batches }) {
  if (!batches) return null;
  const [done, all] = [whole(batches.done), whole(batches.all)];
  const en = `This study is unfinished: ${done} of ${all} batches are in. Totals and cheapest designs cover only what has been computed.`;
  const ja = `この計算は未完了である（${all} バッチ中 ${done} バッチが完了）。合計と最安案は計算済みの範囲のみを対象とする。`;
  return banner("alert", "unfinished", [en, ja]);
}

export function partBanner(/** @type {Study} */ { rows, pierCount }) {
  const en = `This file holds ${whole(rows.length)} of the study's ${whole(pierCount)} piers.`;
  const ja = `全 ${whole(pierCount)} 基のうち ${whole(rows.length)} 基を収録している。`;
  return rows.length < pierCount && note([en, ja]);
}

export function priceBanner(/** @type {Study} */ { placeholderPrices }) {
  const en = "Costs use placeholder prices, which are guesses and not market prices. The Study page names them.";
  const ja = "工事費には仮の単価（市場価格ではない）を用いている。該当する単価は「検討条件」に示す。";
  return placeholderPrices.length > 0 && banner("notice", "prices", [en, ja]);
}
