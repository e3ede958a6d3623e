// A run's results in the report's own views, with the server as their source.

import { appOf, linksOf, viewAt, viewFor } from "../../reports/page/app.js";
import { addressOf, banner, elementOf, h, linkButton, picker, replace } from "../../reports/page/dom.js";
import { unpackPier, unpackStudy, unpackVolume } from "../../reports/page/unpack.js";
import { say } from "../../reports/page/words.js";
import { subTabs, waitingNote } from "./parts.js";
import { ask } from "./server.js";

/** The last that was opened, with the reader's filters. @type {{ name: string, app: Promise<App> } | undefined} */
let opened;

/** That which the user chose; or else the study's own; or else the newest. @param {Bench} bench */
export function storeShown({ chosen, state: { stores, run } }) {
  const still = stores.filter(({ name }) => !(run?.state === "running" && name === run.store));
  return stores.find(({ name }) => name === chosen) ?? still.find((one) => one.current) ?? still[0] ?? stores[0];
}

/** @type {(name: string, load: () => Promise<Source>) => Promise<App>} */
async function appNamed(name, load) {
  if (opened?.name !== name) {
    opened = { name, app: load().then(appOf) };
    replace(elementOf("view"), waitingNote(["Reading the results…", "結果を読み込んでいる…"]));
  }
  try {
    return await opened.app;
  } catch (error) {
    opened = undefined;
    throw error;
  }
}

/** @type {(bench: Bench) => Promise<App>} */
export function resultsOf(bench) {
  const [{ name: store, stamp }, { run }] = [storeShown(bench), bench.state];
  return appNamed(run?.state === "running" && run.store === store ? store : `${store} ${stamp}`, async () => {
    const head = await ask("results", { store });
    const study = unpackStudy(head);
    const rows = new Map(study.rows.map((row) => [row.id, row]));
    return {
      study: async () => study,
      async pier(id) {
        const row = /** @type {Row} */ (rows.get(id));
        return unpackPier({ ...head, block: 1 }, row, await ask("results", { store, index: row.index }));
      },
      async document(bridge) {
        const packed = bridge && (await ask("results", { store, bridge }));
        return packed ? unpackVolume(packed, 0) : undefined;
      },
    };
  });
}

/** Which run is shown, and whether the study has moved on since. @type {(bench: Bench, ...more: Content[]) => Content} */
export function runBar(bench, ...more) {
  const [{ name }, outdated] = [storeShown(bench), h("div")];
  function pick(/** @type {string} */ one) {
    bench.chosen = one;
    bench.redraw();
  }
  const text = say([
    "These results are not of the study as it now stands. Run it again before you sign for them. ",
    "この結果は、現在の台帳・設定によるものではない。成果とする前に計算し直すこと。",
  ]);
  const warning = h(
    "p.alert",
    { "data-note": "outdated" },
    text,
    " ",
    linkButton(["Run", "計算へ"], addressOf("runs")),
  );
  bench.onState = () => {
    const isOld = bench.state.stores.find((one) => one.name === name)?.current === false;
    if (isOld !== warning.isConnected) replace(outdated, isOld && warning);
  };
  const names = new Map(bench.state.stores.map((one) => [one.name, one.name]));
  return [h("div.run-bar", more, picker("store", ["Run", "計算結果"], names, name, pick)), outdated];
}

/** @type {(bench: Bench, path: string[]) => Promise<Content>} */
export async function resultsView(bench, asked) {
  const app = await resultsOf(bench);
  const [path, view] = await viewFor(app, asked);
  const links = linksOf(app.study, path);
  const tabs = subTabs(
    links.map(({ path, title, current }) => [String(current), title, path]),
    "true",
  );
  const tried =
    path[0] === "pier" &&
    bench.state.study &&
    linkButton(["What if…", "この橋脚で試算"], addressOf("try", path[1]), "main");
  return [runBar(bench, tabs, tried), view];
}

/** @type {(bench: Bench, path: string[]) => Promise<Content>} */
export async function comparedView(bench, [, old, now]) {
  const stamps = bench.state.stores.filter(({ name }) => [old, now].includes(name)).map(({ stamp }) => stamp);
  const app = await appNamed([old, now, stamps].join(" "), async () => {
    const study = unpackStudy(await ask("compare", { old, new: now }));
    return {
      study: async () => study,
      pier: () => Promise.reject(new Error("A comparison has no piers.")),
      document: async () => undefined,
    };
  });
  const differences = app.study.chapters.length > 0 && (await viewAt(app, ["section", "0"]));
  return [
    banner("notice", "compared", `${old} → ${now}`),
    await viewAt(app, ["changes"]),
    h("section.panel", differences),
  ];
}
