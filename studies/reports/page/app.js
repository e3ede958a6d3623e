// Shows the view that the address names: #/piers, #/pier/ID/METHOD, #/sheet/ID/METHOD, #/bridge/NAME, #/sheets,
// #/section/N, #/study, #/places, #/changes.

import { calculationView } from "./calculation.js";
import { chapterBody } from "./chapter.js";
import { comparisonView } from "./comparison.js";
import { banner, h } from "./dom.js";
import { firstInventory, inventoryView } from "./inventory.js";
import { pierView } from "./pier.js";
import { placesTitle, placesView } from "./places.js";
import { header, route } from "./routing.js";
import { spaceView } from "./space.js";
import { partBanner, priceBanner, studyView, unfinishedBanner } from "./study.js";
import { heading, say, WORDS } from "./words.js";

/** @type {(study: Study) => { path: string[], title: Wording }[]} */
function tabsOf({ kind, rows, chapters, opensOnCalculations, comparison }) {
  /** @type {(shown: boolean, title: Wording, ...path: string[]) => ReturnType<typeof tabsOf>} */
  const tab = (shown, title, ...path) => (shown ? [{ path, title }] : []);
  return [
    ...tab(Boolean(comparison), ["Changes", "結果の比較"], "changes"),
    ...tab(opensOnCalculations && kind !== "sweep", ["Calculation sheets", "計算書"], "sheets"),
    ...tab(rows.length === 1, kind === "sweep" ? ["Design space", "設計空間"] : ["Pier", "橋脚"], "pier", rows[0]?.id),
    ...tab(rows.length > 1, ["Inventory", "橋脚一覧"], "piers"),
    ...tab(rows.length > 1 && Boolean(placesTitle(rows)), placesTitle(rows) ?? "", "places"),
    ...chapters.flatMap((chapter, n) => tab(true, heading(chapter.title), "section", String(n))),
    ...tab(!comparison, ["Study", "検討条件"], "study"),
  ];
}

/** @type {(app: App, path: string[]) => Promise<Content>} */
export async function viewAt(app, [name, key, method]) {
  const { study, source } = app;
  const [ids, chapter] = [study.rows.map((row) => row.id), study.chapters[Number(key)]];
  const [known, swept] = [ids.includes(key), study.kind === "sweep"];
  if (name === "pier" && known) return (swept ? spaceView : pierView)(app, await source.pier(key), method);
  if (name === "sheet" && known && !swept) return calculationView(app, [key], method);
  const ofBridge = name === "bridge" && key ? study.rows.filter((row) => row.bridge === key).map((row) => row.id) : [];
  if (ofBridge.length) return calculationView(app, ofBridge, undefined, key);
  if (name === "sheets" && study.opensOnCalculations) return calculationView(app, ids);
  if (name === "section" && chapter) return [h("h1", heading(chapter.title)), chapterBody(chapter), priceBanner(study)];
  if (study.comparison) return name === "changes" ? comparisonView(study.comparison) : null;
  if (name === "places" && placesTitle(study.rows)) return placesView(app);
  if (name === "piers") return [inventoryView(app), partBanner(study)];
  return name === "study" ? studyView(study) : null;
}

/** @type {(study: Study, shown: string[]) => Link[]} */
export const linksOf = (study, [view, subject]) =>
  tabsOf(study).map(({ path, title }) => {
    const [name, key] = path;
    const same = name === view && (name !== "section" || key === subject);
    return { path, title, current: same || (name === "piers" && ["pier", "sheet", "bridge"].includes(view)) };
  });

/** A view with what every view must say. @type {(study: Study, view: Content) => Content} */
const framed = (study, view) => [
  unfinishedBanner(study),
  study.predates && banner("alert", "predates", study.predates),
  view,
  h("footer", `${study.made.program} · ${say(WORDS.disclaimer)}`),
];

/** @type {(source: Source) => Promise<App>} */
export async function appOf(source) {
  const study = await source.study();
  document.documentElement.style.setProperty("--running-title", `"${CSS.escape(study.made.input)}"`);
  return { source, study, inventory: firstInventory(), explorers: {} };
}

/** The view that was asked for, or else the first. @type {(app: App, asked: string[]) => Promise<[string[], Content]>} */
export async function viewFor(app, asked) {
  const found = await viewAt(app, asked);
  const path = found ? asked : tabsOf(app.study)[0].path;
  return [path, framed(app.study, found ?? (await viewAt(app, path)))];
}

export async function start(/** @type {Source} */ source) {
  const app = await appOf(source);
  const { input } = app.study.made;
  const show = route(async (asked) => {
    const [path, view] = await viewFor(app, asked);
    return { path, view, top: header(input, linksOf(app.study, path), show), title: input };
  });
  await show();
}
