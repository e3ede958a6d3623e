// Running the study, here or on a cluster, and the runs and jobs that there are.

import { addressOf, button, h, linkButton, note, panel, picker, replace } from "../../reports/page/dom.js";
import { whole } from "../../reports/page/format.js";
import { range } from "../../reports/page/lists.js";
import { listing } from "../../reports/page/tables.js";
import { say } from "../../reports/page/words.js";
import { alerts, faultsBanner, input, labelled } from "./parts.js";
import { ask, troublesOf } from "./server.js";

const chosen = { where: "", address: localStorage.getItem("address") ?? "" };

/** @type {Record<string, Phrase>} */
const STATES = {
  pending: ["Waiting", "待機中"],
  running: ["Running", "計算中"],
  finished: ["Finished", "完了"],
  succeeded: ["Finished", "完了"],
  cancelled: ["Cancelled", "中止"],
  failed: ["Failed", "失敗"],
};

const timeText = (/** @type {number | string} */ time) =>
  new Date(time).toLocaleString(say(["en-GB", "ja-JP"]), { dateStyle: "medium", timeStyle: "short" });

function leftText(/** @type {number} */ seconds) {
  const [count, en, ja] =
    seconds < 90 ? [seconds, "s", "秒"] : seconds < 5400 ? [seconds / 60, "min", "分"] : [seconds / 3600, "h", "時間"];
  return say([`about ${whole(Math.max(count, 1))} ${en} left`, `残り約 ${whole(Math.max(count, 1))} ${ja}`]);
}

/** @type {(run: Run) => Wording} */
function stageOf({ state, done, total, left_s: seconds, cancelling, compiling }) {
  const count = say([`${whole(done)} of ${whole(total)} piers`, `${whole(total)} 基中 ${whole(done)} 基`]);
  if (state === "cancelled")
    return [
      "The finished piers are kept, and Resume carries on.",
      "計算済みの橋脚は保存してあり、続きから再開できる。",
    ];
  if (state !== "running") return total ? count : "";
  if (cancelling) return ["Stopping…", "中止している…"];
  if (total && done === total) return ["Storing the results…", "結果を保存している…"];
  if (seconds != null) return `${count}, ${leftText(seconds)}`;
  if (compiling)
    return ["Compiling kernels. Later runs skip this.", "計算部をコンパイルしている。次回からは不要である。"];
  const starting = say([
    "Starting. A first run also compiles the kernels, which can take minutes.",
    "開始している。初回は計算部のコンパイルに数分かかることがある。",
  ]);
  return done ? count : starting;
}

/** @type {(bench: Bench, store: string) => () => void} */
const opening = (bench, store) => () => {
  bench.chosen = store;
  location.hash = addressOf("piers");
};

/** @type {(bench: Bench, run: Run) => Content} */
const progressOf = (bench, run) => [
  h(
    "p",
    { "data-state": run.state },
    h("b", say(STATES[run.state])),
    ` · ${run.job ?? run.store} · `,
    say(stageOf(run)),
  ),
  run.state === "running" &&
    h("progress", { max: run.total || 1, value: run.total ? run.done : null, "data-done": run.done }),
  alerts(run.troubles),
  run.state === "finished" &&
    button(["See the results", "結果を見る"], opening(bench, run.store), { class: "main", name: "results" }),
];

/** @param {Bench} bench */
function launcher(bench) {
  const { mostWorkers, address: usual } = bench.state;
  /** @type {Map<string, Wording>} */
  const places = new Map([["", ["This machine", "このコンピューター"]]]);
  for (const n of range(mostWorkers + 1)) {
    places.set(
      `${n}`,
      n
        ? [`This machine, ${n} worker${n > 1 ? "s" : ""}`, `このコンピューター（${n} 並列）`]
        : ["This machine, without workers", "このコンピューター（並列化なし）"],
    );
  }
  places.set("cluster", ["A cluster", "クラスタ"]);
  const address = input({ name: "address", value: chosen.address || usual, placeholder: "http://head:8265" });
  address.addEventListener("input", () => {
    address.defaultValue = chosen.address = address.value.trim();
    localStorage.setItem("address", chosen.address);
  });
  const addressField = labelled(["The cluster's address", "クラスタのアドレス"], address, ".wide");
  const pick = (/** @type {string} */ where) => {
    chosen.where = where;
    addressField.hidden = where !== "cluster";
  };
  pick(chosen.where);
  function start() {
    const { where } = chosen;
    bench.chosen = undefined;
    bench.act("runs", where === "cluster" ? { address: address.value } : { workers: where ? Number(where) : null });
  }
  const [go, cancel] = [
    button("", start, { name: "run", class: "main" }),
    button(["Cancel", "中止"], () => bench.send("cancel", {}), { name: "cancel" }),
  ];
  const [progress, log] = [h("div", { role: "status" }), h("pre.toml")];
  const logBox = h("details", h("summary", say(["Messages", "メッセージ"])), log);
  let last = "";
  function follow() {
    const { run, stores, faults, study } = bench.state;
    const [running, own] = [run?.state === "running", stores.find((one) => one.current)];
    go.textContent = say(own && !own.complete && !running ? ["Resume", "再開"] : ["Run", "計算を開始"]);
    go.toggleAttribute("disabled", running || faults > 0 || !study);
    [cancel.hidden, logBox.hidden, log.textContent] = [!running, !run?.log.length, run?.log.join("\n") ?? ""];
    if (JSON.stringify(run) !== last) replace(progress, run && progressOf(bench, run));
    last = JSON.stringify(run);
  }
  const controls = h(
    "div.controls",
    picker("where", ["Where", "計算する場所"], places, chosen.where, pick),
    addressField,
    go,
    cancel,
  );
  const goesOn = note([
    "A run goes on when this page is closed. Piers that have not changed since the last run are not computed again.",
    "このページを閉じても計算は続く。前回から変更のない橋脚は計算し直さない。",
  ]);
  return { content: [controls, goesOn, progress, logBox], follow, address };
}

/** @type {(store: StoreOfRun) => Content} */
export function currency({ current }) {
  const words = say(current ? ["As the study stands", "現在の条件"] : ["Other inputs", "現在と異なる条件"]);
  return current != null && h(current ? "span.tag.firm" : "span.tag", words);
}

/** @param {Bench} bench */
function storesTable(bench) {
  const { stores } = bench.state;
  const names = new Map(stores.map(({ name }) => [name, name]));
  const pair = [stores[1]?.name, stores[0]?.name];
  /** @type {(i: number, name: string, label: Phrase) => Content} */
  const side = (i, name, label) => picker(name, label, names, pair[i], (one) => pair.splice(i, 1, one));
  const compare = button(["Compare", "比較する"], () => location.assign(addressOf("compare", ...pair)), {
    name: "compare",
  });
  return [
    listing(stores, { name: "runs", pageRows: 8, keyOf: (one) => one.name }, [
      { title: ["Run", "計算結果"], kind: "name", cell: (one) => one.name },
      { title: ["Written", "日時"], cell: (one) => timeText(1000 * one.written) },
      { title: ["Study", "検討ファイル"], cell: (one) => [one.source, " ", currency(one)] },
      {
        title: ["State", "状態"],
        name: "state",
        cell: (one) => say(one.complete ? STATES.finished : ["Unfinished", "未完了"]),
      },
      { title: "", kind: "right", cell: (one) => button(["Open", "開く"], opening(bench, one.name)) },
    ]),
    stores.length > 1 &&
      h("div.controls", side(0, "old", ["Old", "変更前"]), side(1, "new", ["New", "変更後"]), compare),
  ];
}

/** @type {(bench: Bench, address: HTMLInputElement) => Content} */
function jobsPanel(bench, address) {
  const pane = h("div");
  function actions(/** @type {ClusterJob} */ { job, state, kind }) {
    const [active, asked] = [["pending", "running"].includes(state), { job, address: address.value }];
    const follow = button(active ? ["Follow", "完了を待って取得"] : ["Fetch", "結果を取得"], () =>
      bench.act("runs", asked),
    );
    const stop = button(["Cancel", "中止"], async () => (await bench.send("cancel", asked)) && list());
    return [kind === "optimize" && follow, " ", active && stop];
  }
  async function list() {
    replace(pane, note(["Asking the cluster…", "クラスタに問い合わせている…"]));
    try {
      /** @type {ClusterJob[]} */
      const jobs = (await ask("jobs", { address: address.value })).reverse();
      const table = listing(jobs, { name: "jobs", pageRows: 8, keyOf: (one) => one.job }, [
        { title: ["Job", "ジョブ"], cell: (one) => h("code", one.job) },
        { title: ["Submitted", "投入日時"], cell: (one) => timeText(one.submitted) },
        { title: ["Study", "検討ファイル"], cell: (one) => one.source },
        { title: ["State", "状態"], name: "state", cell: (one) => [{ title: one.reason }, say(STATES[one.state])] },
        { title: ["Done", "進捗"], kind: "right", cell: (one) => `${whole(one.done)} / ${whole(one.total)}` },
        { title: "", kind: "right", cell: actions },
      ]);
      replace(pane, jobs.length ? table : note(["The cluster has no studies.", "クラスタにジョブはない。"]));
    } catch (error) {
      replace(pane, alerts(troublesOf(error)));
    }
  }
  const how = note(["Choose A cluster above, and give its address.", "上で「クラスタ」を選び、アドレスを入力する。"]);
  return [h("div.actions", button(["List its jobs", "ジョブの一覧"], list, { name: "jobs" }), how), pane];
}

/** @param {Bench} bench */
export async function runsView(bench) {
  const [{ content, follow, address }, stores] = [launcher(bench), h("div")];
  let last = "";
  bench.onState = () => {
    follow();
    const now = JSON.stringify(bench.state.stores.map((one) => [one.name, one.complete, one.current]));
    if (now !== last)
      replace(stores, bench.state.stores.length ? storesTable(bench) : note(["None yet.", "まだない。"]));
    last = now;
  };
  const noStudy = !bench.state.study && linkButton(["Start from a ledger", "台帳を取り込む"], addressOf("files"));
  return [
    h("h1", say(["Run the study", "全橋脚の計算"])),
    faultsBanner(bench.state),
    noStudy,
    content,
    panel(["Runs in the folder", "フォルダ内の計算結果"], stores),
    panel(["Jobs on the cluster", "クラスタのジョブ"], jobsPanel(bench, address)),
  ];
}
