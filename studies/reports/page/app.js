// Shows the view that the address names: #/piers, #/pier/ID/METHOD, #/sheet/ID/METHOD, #/bridge/NAME, #/sheets,
// #/section/N, #/study, #/changes.

import { calculationView } from "./calculation.js";
import { chapterBody } from "./chapter.js";
import { comparisonView } from "./comparison.js";
import { addressOf, banner, button, elementOf, h, replace } from "./dom.js";
import { firstInventory, inventoryView } from "./inventory.js";
import { pierView } from "./pier.js";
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
    ...chapters.flatMap((chapter, n) => tab(true, heading(chapter.title), "section", String(n))),
    ...tab(!comparison, ["Study", "検討条件"], "study"),
  ];
}

/** @type {(app: App, path: string[]) => Promise<Content>} */
async function viewAt(app, [name, key, method]) {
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
  if (name === "piers") return [inventoryView(app), partBanner(study)];
  return name === "study" ? studyView(study) : null;
}

/** @type {(study: Study, path: string[], redraw: () => void) => Content} */
function header(study, [view, subject], redraw) {
  function switchLanguage() {
    document.documentElement.lang = say(["ja", "en"]);
    redraw();
  }
  const links = tabsOf(study).map(({ path, title }) => {
    const [name, key] = path;
    const same = name === view && (name !== "section" || key === subject);
    const within = same || (name === "piers" && ["pier", "sheet", "bridge"].includes(view));
    return h("a", { href: addressOf(...path), "aria-current": within && "page" }, say(title));
  });
  const language = button(["日本語", "English"], switchLanguage, { name: "language", lang: say(["ja", "en"]) });
  return [h("span.brand", h("b", "pierfit"), study.made.input), h("nav", links), language];
}

function pathShown() {
  try {
    return location.hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return []; // a mangled link opens the first view
  }
}

export async function start(/** @type {Source} */ source) {
  const [study, main] = [await source.study(), elementOf("view")];
  const app = { source, study, inventory: firstInventory(), explorers: {} };
  let [turns, lastSubject] = [0, ""];
  async function show() {
    const [turn, asked] = [++turns, pathShown()];
    const found = await viewAt(app, asked);
    const path = found ? asked : tabsOf(study)[0].path;
    const view = found ?? (await viewAt(app, path));
    if (turn !== turns) return;
    replace(elementOf("top"), header(study, path, show));
    const predates = study.predates && banner("alert", "predates", study.predates);
    replace(
      main,
      unfinishedBanner(study),
      predates,
      view,
      h("footer", `${study.made.program} · ${say(WORDS.disclaimer)}`),
    );
    const [name, key] = path;
    if (addressOf(name, key) !== lastSubject) scrollTo(0, 0);
    lastSubject = addressOf(name, key);
    document.title = [name !== "section" && key, study.made.input, "pierfit"].filter(Boolean).join(" · ");
    main.dataset.view = addressOf(...path);
  }
  function tellListings(/** @type {Event} */ { type }) {
    for (const listing of document.querySelectorAll(".listing")) listing.dispatchEvent(new Event(type));
  }
  document.documentElement.style.setProperty("--running-title", `"${CSS.escape(study.made.input)}"`);
  for (const name of ["beforeprint", "afterprint"]) addEventListener(name, tellListings);
  addEventListener("hashchange", show);
  await show();
}
