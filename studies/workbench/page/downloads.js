// What an office hands in: the report, the document, the workbook and the drawings of a run.

import { button, h, note, panel, picker, replace } from "../../reports/page/dom.js";
import { unfinishedBanner } from "../../reports/page/study.js";
import { say } from "../../reports/page/words.js";
import { alerts, input, labelled } from "./parts.js";
import { resultsOf, runBar, storeShown } from "./results.js";
import { download, troublesOf } from "./server.js";

/** @type {(bench: Bench, kind: string, title: Phrase, about: Phrase, asked?: () => object, controls?: Content) => Content} */
function offer(bench, kind, title, about, asked = () => ({}), controls = null) {
  const said = h("div", { role: "status" });
  async function onclick() {
    if (go.ariaDisabled) return;
    go.ariaDisabled = "true";
    replace(said, note(["Writing it…", "作成している…"]));
    try {
      await download({ kind, store: storeShown(bench).name, ...asked() });
      replace(said, note(["It is in the browser's downloads.", "ブラウザーのダウンロードに保存した。"]));
    } catch (error) {
      replace(said, alerts(troublesOf(error)));
    }
    go.ariaDisabled = null;
  }
  const go = button(["Download", "ダウンロード"], onclick, { name: kind, class: "main" });
  return panel(title, note(about), h("div.controls", controls, go), said);
}

/** A pier or a bridge, from a list that may be long. @type {(name: string, label: Phrase, names: string[]) => [Content, HTMLInputElement]} */
function oneOf(name, label, names) {
  const box = input({ type: "search", name, list: `${name}-names`, value: names[0] });
  const list = h("datalist", { id: `${name}-names` }, ...names.slice(0, 2000).map((value) => h("option", { value })));
  return [labelled(label, [box, list], ".wide"), box];
}

/** @param {Bench} bench */
export async function downloadsView(bench) {
  const { study } = await resultsOf(bench);
  const piers = study.rows.map(({ id }) => id);
  const bridges = [...new Set(study.rows.flatMap(({ bridge }) => (bridge ? [bridge] : [])))];
  const [[pierField, pier], [drawnField, drawn]] = ["pier", "drawn"].map((name) =>
    oneOf(name, ["Pier", "橋脚"], piers),
  );
  const [bridgeField, bridge] = oneOf("bridge", ["Bridge", "橋梁"], bridges);
  /** @type {Map<string, Wording>} */
  const scopes = new Map([["pier", ["One pier", "橋脚ごと"]]]);
  if (bridges.length) scopes.set("bridge", ["One bridge", "橋梁ごと"]);
  scopes.set("all", ["Every pier", "全橋脚"]);
  let scope = "pier";
  const which = h("div", pierField);
  const choice = picker("scope", ["Of", "範囲"], scopes, scope, (one) => {
    scope = one;
    replace(which, { pier: pierField, bridge: bridgeField }[one]);
  });
  const ofDocument = () => ({ pier: { piers: [pier.value] }, bridge: { bridges: [bridge.value] } })[scope] ?? {};
  return [
    runBar(bench, h("h1", say(["Download", "成果物の出力"]))),
    unfinishedBanner(study),
    h("div.offers", [
      offer(
        bench,
        "docx",
        ["The document, for Word", "耐震補強設計計算書（Word）"],
        [
          "Cover, conditions, summary, comparison of methods, calculation, quantities and estimate.",
          "表紙、設計条件、総括表、工法比較表、計算、数量計算書、概算工事費。",
        ],
        ofDocument,
        [choice, which],
      ),
      offer(
        bench,
        "dxf",
        ["Drawings, for CAD", "図面（DXF）"],
        ["Elevations and sections of one pier's answer, at true size.", "1基の採用案の側面図・断面図（実寸）。"],
        () => ({ piers: [drawn.value] }),
        drawnField,
      ),
      offer(
        bench,
        "xlsx",
        ["The workbook, for Excel", "集計表（Excel）"],
        [
          "Answers, checks and bills of every pier, with live totals.",
          "全橋脚の判定、照査結果、数量と工事費。合計は数式で計算する。",
        ],
      ),
      offer(
        bench,
        "html",
        ["The report, as one page", "レポート（HTML）"],
        [
          "All these results in one file, which opens without pierfit.",
          "すべての結果を収めた1つのファイル。pierfit がなくても開ける。",
        ],
      ),
      offer(
        bench,
        "geojson",
        ["Places, for GIS", "位置情報（GeoJSON）"],
        ["Each pier's answer at its coordinates, if the ledger has them.", "台帳に緯度・経度がある橋脚の位置と判定。"],
      ),
    ]),
  ];
}
