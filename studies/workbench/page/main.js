// Starts the workbench: follows the folder's state, and shows the view that the address names.

import { addressOf, banner, button, elementOf, h, replace } from "../../reports/page/dom.js";
import { whole } from "../../reports/page/format.js";
import { header, route } from "../../reports/page/routing.js";
import { keyOf } from "../../reports/page/unpack.js";
import { say } from "../../reports/page/words.js";
import { downloadsView } from "./downloads.js";
import { filesView, takeDrops } from "./files.js";
import { ledgerView } from "./ledger.js";
import { alerts } from "./parts.js";
import { planView } from "./plan.js";
import { comparedView, resultsView } from "./results.js";
import { runsView } from "./runs.js";
import { ask, troublesOf } from "./server.js";
import { settingsView } from "./settings.js";
import { trialView } from "./trial.js";

const POLL_MS = 700;

/** Any other address is one of the report's. @type {Record<string, (bench: Bench, path: string[]) => Promise<Content>>} */
const VIEWS = {
  files: filesView,
  ledger: ledgerView,
  settings: settingsView,
  try: trialView,
  runs: runsView,
  compare: comparedView,
  plan: planView,
  downloads: downloadsView,
};
/** @type {[name: string, title: Phrase, needs?: "study" | "store"][]} */
const TABS = [
  ["files", ["Files", "ファイル"]],
  ["ledger", ["Ledger", "台帳"], "study"],
  ["settings", ["Settings", "設定"], "study"],
  ["try", ["What if", "試算"], "study"],
  ["runs", ["Run", "計算"]],
  ["piers", ["Results", "結果"], "store"],
  ["plan", ["Plan", "補強計画"], "store"],
  ["downloads", ["Download", "出力"], "store"],
];

const tabOf = (/** @type {string} */ name) =>
  name === "compare" ? "runs" : Object.hasOwn(VIEWS, name) ? name : "piers";

/** @type {(state: State) => typeof TABS} */
const tabsFor = ({ study, stores }) =>
  TABS.filter(([, , needs]) => !needs || (needs === "study" ? study : stores.length > 0));

/** What a view shows of the state. When that changes, the view is out of date. @param {State} state */
const shownOf = ({ revision, stores, run }) =>
  JSON.stringify([
    revision,
    stores.map((one) => (run?.state === "running" && one.name === run.store ? one.name : one.stamp)),
  ]);

function isTyping() {
  const { activeElement: active } = document;
  const isChanged =
    active instanceof HTMLInputElement && active.type === "text" && active.value !== active.defaultValue;
  return isChanged || Boolean(document.querySelector("dialog[open]"));
}

/** @type {(state: State, waits: boolean) => Wording} */
function changedText({ changedOutside }, waits) {
  const [en, ja] = [changedOutside.slice(0, 3).join(", "), changedOutside.slice(0, 3).join("、")];
  const cause = en
    ? say([
        `${en} was saved by another program, and has been read again.`,
        `${ja} が別のプログラムで保存されたため、読み込み直した。`,
      ])
    : say(["The study was changed in another tab.", "別のタブで検討条件が変更された。"]);
  return cause + (waits ? say([" This view is from before that.", "この画面は変更前のものである。"]) : "");
}

/** @param {State} state */
function activity({ compiling, run }) {
  const share = run?.total ? ` ${whole(Math.floor((100 * run.done) / run.total))} %` : "";
  const words = say([
    "Compiling kernels: once only, and it can take minutes",
    "計算部をコンパイル中（初回のみ。数分かかることがある）",
  ]);
  return [
    (compiling || run?.compiling) && h("span.working", { "data-note": "compiling" }, words),
    run?.state === "running" && h("a", { href: addressOf("runs") }, say(["Running", "計算中"]), share),
  ];
}

/** @type {(words: Packed) => Bench["keys"]} */
function keysOf(words) {
  /** @type {(packed: Packed) => [string, KeyField]} */
  const entry = ([name, label, meaning, options]) => [name, { ...keyOf(words, name, label), meaning, options }];
  return Object.fromEntries(Object.entries(words.keys).map(([type, own]) => [type, new Map(own.map(entry))]));
}

async function start() {
  const [words, first] = await Promise.all([ask("words"), ask("state")]);
  const [news, doing] = [elementOf("news"), h("span.doing", { role: "status" })];
  let [revision, shown, sent, sending, lost] = ["", "", 0, Promise.resolve(true), false];
  /** @type {Bench} */
  const bench = {
    state: first,
    words,
    keys: keysOf(words),
    tell(look, texts) {
      const close = button("×", () => replace(news), { "aria-label": say(["Close", "閉じる"]) });
      replace(news, texts.length > 0 && [h("div", ...texts.map((text) => banner(look, "news", text))), close]);
    },
    send(path, body, report = (troubles) => bench.tell("alert", troubles)) {
      sending = sending.then(async () => {
        sent++;
        try {
          take(await ask(path, { revision, ...body }));
          [revision, shown] = [bench.state.revision, shownOf(bench.state)];
          return true;
        } catch (error) {
          report(troublesOf(error));
          return false;
        } finally {
          sent++;
        }
      });
      return sending;
    },
    async act(path, body = {}) {
      bench.tell("notice", []);
      const done = await bench.send(path, body);
      if (done) await bench.redraw();
      return done;
    },
    redraw: () => redraw(),
  };
  const undo = button("", () => bench.act("undo"), { name: "undo" });
  function take(/** @type {State} */ state) {
    bench.state = state;
    undo.hidden = !state.canUndo;
    const now = h("span", activity(state));
    if (!now.isEqualNode(doing.firstChild)) replace(doing, now);
    bench.onState?.();
  }
  async function poll() {
    const before = sent;
    try {
      const state = await ask("state");
      if (lost) bench.tell("notice", []);
      lost = false;
      if (sent !== before || sent % 2) return; // a change of this page's own crossed it
      const isNew = state.revision !== bench.state.revision;
      take(state);
      if (isNew) bench.tell("notice", [changedText(state, isTyping())]);
      if (shownOf(state) !== shown && !isTyping()) await redraw();
    } catch (error) {
      lost = true;
      bench.tell("alert", troublesOf(error));
    } finally {
      setTimeout(poll, POLL_MS);
    }
  }
  const redraw = route(async (asked) => {
    await sending;
    const { state } = bench;
    const tabs = tabsFor(state);
    const isOpen = asked.length > 0 && tabs.some(([name]) => name === tabOf(asked[0]));
    const path = isOpen ? asked : [state.study ? "ledger" : "files"];
    [shown, bench.onState] = [shownOf(state), undefined];
    const view = await (Object.hasOwn(VIEWS, path[0]) ? VIEWS[path[0]] : resultsView)(bench, path).catch((error) =>
      alerts(troublesOf(error)),
    );
    const links = tabs.map(([name, title]) => ({ path: [name], title, current: name === tabOf(path[0]) }));
    sessionStorage.setItem("lang", document.documentElement.lang);
    undo.textContent = say(["Undo", "元に戻す"]);
    return {
      path,
      top: header(state.study ?? "", links, redraw, doing, undo),
      view,
      title: state.study ?? "",
      onShown() {
        revision = state.revision;
        take(bench.state);
      },
    };
  });
  addEventListener("hashchange", () => news.querySelector(".alert") && !lost && replace(news));
  takeDrops(bench);
  await redraw();
  setTimeout(poll, POLL_MS);
}

const preferred = navigator.language.startsWith("ja") ? "ja" : document.documentElement.lang;
document.documentElement.lang = sessionStorage.getItem("lang") ?? preferred;
start().catch((error) => replace(elementOf("view"), alerts(troublesOf(error))));
