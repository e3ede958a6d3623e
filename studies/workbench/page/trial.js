// One pier, with answers as you type: #/try/ID for its optimum, and #/try/ID/METHOD to move a design by hand.

import { addressOf, banner, button, h, note, panel, picker, replace } from "../../reports/page/dom.js";
import { whole } from "../../reports/page/format.js";
import { range } from "../../reports/page/lists.js";
import { ofMethod, pierReason } from "../../reports/page/pier.js";
import { listing } from "../../reports/page/tables.js";
import { unpackPier, unpackStudy } from "../../reports/page/unpack.js";
import { heading, say, WORDS } from "../../reports/page/words.js";
import { adoptForBridge, keep, pinned } from "./adopting.js";
import { cards, openItems, restBeside, worstChecks } from "./beside.js";
import { trialInputs } from "./inputs.js";
import { designControls } from "./moving.js";
import { alerts, faultsBanner, folded, keyNamed, searchBox, subTabs } from "./parts.js";
import { ask, newestOnly, troublesOf } from "./server.js";

/** A pier that takes longer than this is computed only when the user asks. */
const LONGEST_S = 8;
/** By pier, until they are kept or discarded. @type {Map<string, Trial>} */
const trials = new Map();
/** By pier and method, the design as it was last moved. @type {Map<string, object>} */
const moved = new Map();
const chooser = { search: "", order: { way: 1, page: 0 } };

/** @param {Bench} bench */
async function chooserView(bench) {
  /** @type {[id: string, type: string, bridge: string][]} */
  const piers = await ask("piers");
  const pane = h("div");
  function draw(/** @type {string} */ search) {
    chooser.search = search;
    const words = folded(search).split(/\s+/);
    const found = piers.filter(([id, , bridge]) => words.every((word) => folded(`${id} ${bridge}`).includes(word)));
    const table = listing(found, { name: "piers", order: chooser.order }, [
      {
        title: ["Pier", "橋脚"],
        kind: "name",
        key: ([id]) => id,
        cell: ([id]) => h("a", { href: addressOf("try", id) }, id),
      },
      { title: ["Type", "形式"], key: ([, type]) => type, cell: ([, type]) => heading(bench.words.types[type]) },
      { title: ["Bridge", "橋梁"], key: ([, , bridge]) => bridge, cell: ([, , bridge]) => bridge },
    ]);
    replace(pane, table);
  }
  draw(chooser.search);
  const about = note([
    "Open a pier, change a dimension, a price or the margin, and see its new optimum at once. No run is needed.",
    "橋脚を開いて寸法・単価・余裕を変えると、その場で最安案を求め直す。全橋脚の計算は不要である。",
  ]);
  return [
    h("h1", say(["What if", "試算"])),
    about,
    h("div.controls", searchBox("search", ["Search", "検索"], chooser.search, draw)),
    pane,
  ];
}

/** @type {(bench: Bench, pier: string, changes: Change[]) => Promise<Tried & { study: Study }>} */
async function answerTo(bench, id, changes) {
  const { row, block, prices } = await ask("try", { pier: id, changes });
  const head = { ...bench.words, rows: [row] };
  const study = unpackStudy(head);
  const pier = unpackPier(head, study.rows[0], block);
  return { study, pier, outcome: ofMethod(pier.outcomes, pier.row), prices };
}

/** It shows only once the wait is long. */
function waiting() {
  const stop = button(["Stop", "中止"], () => ask("stop", {}), { name: "stop" });
  const text = say([
    "Working. The first answer of each kind also loads or compiles its kernels. ",
    "計算している。初回は計算部の読み込みやコンパイルに時間がかかる。",
  ]);
  return h("div.waiting", h("p.notice", { "data-note": "waiting" }, text, stop));
}

/** @type {(bench: Bench, id: string, method: string | undefined, frame: TrialFrame, trial: Trial, old: Tried) => Content} */
function workspace(bench, id, method, frame, trial, old) {
  const [top, actions] = [h("div.cards"), h("div.actions")];
  const [troubles, reason, worst, middle, rest] = range(5).map(() => h("div"));
  const own = JSON.stringify([id, method]);
  /** The answer to the changes as they now are, once it has come. @type {Tried | undefined} */
  let now;
  /** @type {() => Change[]} */
  const changesNow = () => [
    ...trial.changes.values(),
    ...(method ? [{ path: ["design", id], value: { ...moved.get(own), method } }] : []),
  ];
  function update() {
    now = undefined;
    showActions();
    request(changesNow());
  }
  const inputs = trialInputs(bench, frame, trial, old.pier, update);
  const design =
    method == null ? null : designControls(bench, id, method, trial, (to) => moved.set(own, to) && update());
  const pane = h(
    "div.answer",
    { "data-pane": "answer" },
    waiting(),
    troubles,
    h("div.shown", top, reason, design && h("div.mapped", design.map, worst), middle, rest),
  );

  function forget() {
    trials.delete(id);
    moved.delete(own);
    bench.redraw();
  }
  function showActions() {
    const typed = [...trial.changes.values()];
    const adoption = now?.outcome?.design.length ? [...typed, pinned(id, now.outcome)] : null;
    /** @type {(name: string, text: Phrase, act: () => unknown, can: unknown, look?: string) => Content} */
    const action = (name, text, act, can, look) =>
      button(text, () => can && act(), { name, "aria-disabled": !can && "true", class: look });
    const release = { path: ["design", id] };
    const keeping = (/** @type {Change[]} */ changes) => async () => (await keep(bench, changes)) && forget();
    replace(actions, [
      action("keep", ["Keep the changes", "変更を保存"], keeping(typed), now && typed.length, "main"),
      action("discard", ["Discard", "変更を破棄"], forget, typed.length || moved.has(own)),
      action("adopt", ["Adopt this design", "この案を指定"], keeping(adoption ?? []), adoption),
      frame.neighbours > 0 &&
        action(
          "share",
          ["Adopt for the bridge…", "橋梁全体に指定…"],
          () => adoptForBridge(bench, id, frame.bridge, adoption ?? [], forget),
          adoption,
        ),
      frame.hasDesign &&
        action(
          "release",
          ["Release the adopted design", "指定を解除"],
          () => bench.act("changes", { changes: [release] }),
          true,
        ),
    ]);
  }
  const closing = { ...inputs, keyOf: (/** @type {string} */ name) => keyNamed(bench, name, frame.type) };
  const request = newestOnly(
    pane,
    (/** @type {Change[]} */ changes) => answerTo(bench, id, changes),
    (tried) => {
      now = tried;
      pane.classList.remove("stale");
      replace(troubles);
      replace(top, cards(old, tried));
      // Beside a map the checks say why, and a line that came and went would move the map under the pointer.
      const isPlain =
        design && ["retrofit", "fail"].includes(tried.pier.row.status.name) && tried.outcome?.checks.length;
      replace(reason, !isPlain && pierReason(tried.pier));
      replace(worst, design && worstChecks(old, tried));
      replace(middle, openItems(old, tried, closing));
      replace(rest, restBeside(tried.study, old, tried));
      inputs.addPrices(tried.prices);
      showActions();
      if (!design || !tried.outcome?.design.length) return;
      const variables = Object.fromEntries(tried.outcome.design.map(({ name, value }) => [name, value]));
      design.follow(variables, [...trial.changes.values(), pinned(id, tried.outcome)]);
    },
    (texts) => {
      pane.classList.add("stale");
      replace(troubles, alerts(texts));
    },
  );
  inputs.addPrices(old.prices);
  update();
  const methods = new Map(frame.methods.map(({ name, title }) => [name, heading(title)]));
  const choose = (/** @type {string} */ name) => location.assign(addressOf("try", id, name));
  const fields = design
    ? [
        picker("method", WORDS.method, methods, method ?? "", choose),
        design.sliders,
        h("details", h("summary", say(["Change the pier too", "橋脚の条件も変える"])), inputs.content),
      ]
    : inputs.content;
  const shares =
    frame.shares &&
    banner("notice", "shares", [
      "The study gives each bridge one design. This is the pier's own optimum, which a run may replace.",
      "検討条件では橋梁ごとに諸元を統一する。ここに示すのはこの橋脚単独の最安案であり、全橋脚の計算では変わりうる。",
    ]);
  const first =
    method ?? (methods.has(old.outcome?.method.name ?? "") ? old.outcome?.method.name : frame.methods[0]?.name);
  /** @type {Parameters<typeof subTabs>[0]} */
  const tabs = [["optimum", ["The optimum", "最安案を求める"], ["try", id]]];
  if (first) tabs.push(["design", ["Move the design", "諸元を動かす"], ["try", id, first]]);
  return [
    h("div.run-bar", subTabs(tabs, method ? "design" : "optimum"), actions),
    shares,
    h("div.workspace", h("div.fields", fields), pane),
  ];
}

/** @type {(bench: Bench, path: string[]) => Promise<Content>} */
export async function trialView(bench, [, id, method]) {
  if (bench.state.faults) return [h("h1", say(["What if", "試算"])), faultsBanner(bench.state)];
  if (id == null) return chooserView(bench);
  /** @type {TrialFrame} */
  const frame = await ask("frame", { pier: id });
  /** @type {Trial} */
  const trial = trials.get(id) ?? { changes: new Map(), measure: "cost" };
  trials.set(id, trial);
  const body = h("div");
  async function open() {
    trial.asked = true;
    replace(body, h("div.answer", { "aria-busy": "true" }, waiting()));
    try {
      replace(body, workspace(bench, id, method, frame, trial, await answerTo(bench, id, [])));
    } catch (error) {
      trial.asked = false;
      replace(body, alerts(troublesOf(error)), button(["Try again", "やり直す"], open));
    }
  }
  const seconds = whole(frame.seconds);
  const slow = note([
    `Each answer for this pier takes about ${seconds} s.`,
    `この橋脚は、1回の計算に約 ${seconds} 秒かかる。`,
  ]);
  if (frame.seconds < LONGEST_S || trial.asked) open();
  else
    replace(
      body,
      panel(
        ["A long calculation", "時間のかかる計算"],
        slow,
        button(["Compute it", "計算する"], open, { name: "compute", class: "main" }),
      ),
    );
  const about = [heading(bench.words.types[frame.type]), frame.bridge].filter(Boolean).join(" · ");
  return [h("h1", h("span.name", id), " ", h("small", about)), body];
}
