// The piers by place and by bridge.

import { pierLink, statusBadge } from "./badges.js";
import { addressOf, banner, button, h, list, note, panel, picker, replace } from "./dom.js";
import { NONE, whole, yen } from "./format.js";
import { groupBy, sum } from "./lists.js";
import { locator, toneOf } from "./locator.js";
import { listing } from "./tables.js";
import { heading, say, WORDS } from "./words.js";

/** @typedef {[name: string, rows: Row[]]} Bridge */

const [MOST_CHIPS, MOST_FAULTS] = [40, 20];
/** @type {Phrase} */
const BRIDGE = ["Bridge", "橋梁"];
/** What the reader chose, which stays while they look at a pier. @type {WeakMap<App, PlacesState>} */
const states = new WeakMap();

/** The tab's title, if the study has anything to show in it. @type {(rows: Row[]) => Phrase | undefined} */
export function placesTitle(rows) {
  if (rows.some((row) => row.place || row.placeFault)) return ["Map and bridges", "位置図・橋梁別"];
  return rows.some((row) => row.bridgeName) ? ["Bridges", "橋梁別"] : undefined;
}

export function placesView(/** @type {App} */ app) {
  const { rows } = app.study;
  const state = states.get(app) ?? { piers: { way: 1, page: 0 }, bridges: { way: 1, page: 0 } };
  states.set(app, state);
  const body = h("div");
  function show(/** @type {string | undefined} */ status) {
    state.status = status;
    const own = rows.filter((row) => status == null || row.status.name === status);
    const map = own.some((row) => row.place) ? mapPanel(own, state) : undefined;
    replace(body, map?.content, faultsOf(own), bridgePanel(own, state, map?.fit));
  }
  const statuses = new Map().set(undefined, ["All", "すべて"]);
  for (const { status } of rows) statuses.set(status.name, heading(status.title));
  show(state.status);
  const controls = h("div.controls", picker("status", WORDS.status, statuses, state.status, show));
  return [h("h1", say(placesTitle(rows))), controls, body];
}

/** @type {(rows: Row[], state: PlacesState) => { content: Content, fit(rows: Row[]): void }} */
function mapPanel(rows, state) {
  const [inView, placed] = [h("div"), rows.filter((row) => row.place)];
  /** @type {Column<Row>[]} */
  const columns = [
    { name: "id", title: ["Pier", "橋脚"], key: (row) => row.id, cell: (row) => pierLink(row.id) },
    { name: "bridge", title: BRIDGE, key: (row) => row.bridgeName, cell: (row) => row.bridgeName },
    {
      name: "status",
      title: WORDS.status,
      key: (row) => say(row.status.title),
      cell: (row) => statusBadge(row.status),
    },
    { title: WORDS.certainty, cell: (row) => heading(row.certainty?.title) },
    { title: WORDS.method, cell: (row) => row.costYen != null && heading(row.method?.title) },
    { name: "cost", title: WORDS.costYen, kind: "right", key: (row) => row.costYen, cell: (row) => yen(row.costYen) },
  ];
  const { element, fit } = locator(placed, state, (seen) => {
    const count = say([`Piers in view: ${whole(seen.length)}`, `表示範囲の橋脚: ${whole(seen.length)} 基`]);
    const piers = seen.length > 0 && listing(seen, { name: "in-view", order: state.piers, pageRows: 10 }, columns);
    replace(inView, h("p.note", { role: "status" }, count), piers);
  });
  const key = [...groupBy(placed, (row) => row.status.name).values()].map(([{ status }]) => [
    h(`i.spot.${toneOf(status)}`),
    heading(status.title),
  ]);
  const help = note([
    "Drag or use the arrow keys to move, + and − to zoom, and 0 to show all. A number stands for so many piers, and its ring for their statuses.",
    "ドラッグまたは矢印キーで移動、＋・－で拡大・縮小、0 で全体を表示する。数字は近接する橋脚の基数で、外周の色は判定の内訳を示す。",
  ]);
  return { content: panel(["By place", "位置図"], element, list("ul.legend", key), help, inView), fit };
}

function faultsOf(/** @type {Row[]} */ rows) {
  const wrong = rows.filter((row) => row.placeFault);
  const [missing, more] = [rows.filter((row) => !row.place).length, wrong.length - MOST_FAULTS];
  if (!missing || (missing === rows.length && !wrong.length)) return null;
  const items = wrong.slice(0, MOST_FAULTS).map((row) => [pierLink(row.id), `: ${say(row.placeFault)}`]);
  return [
    banner("notice", "unplaced", [
      `Piers that are not on the map: ${whole(missing)}.`,
      `位置図にない橋脚: ${whole(missing)} 基`,
    ]),
    list("ul", [...items, ...(more > 0 ? [say([`and ${whole(more)} more`, `ほか ${whole(more)} 基`])] : [])]),
  ];
}

/** A link to its document, if the source has one. @type {(bridge: Bridge) => Content} */
const bridgeCell = ([name, [{ bridge }]]) =>
  bridge ? h("a", { href: addressOf("bridge", bridge) }, name) : name || NONE;

/** @type {(rows: Row[], state: PlacesState, fit?: (rows: Row[]) => void) => Content} */
function bridgePanel(rows, state, fit) {
  if (!rows.some((row) => row.bridgeName)) return null;
  /** @type {(name: string, title: Phrase, key: (rows: Row[]) => Amount) => Column<Bridge>} */
  const figure = (name, title, key) => ({
    name,
    title,
    kind: "right",
    key: ([, own]) => key(own),
    cell: ([, own]) => yen(key(own)),
  });
  /** @type {(row: Row) => Content} */
  const chip = ({ id, status }) =>
    h(
      `a.badge.${status.name}`,
      { href: addressOf("pier", id), title: heading(status.title), "aria-label": `${id}: ${say(status.title)}` },
      id,
    );
  const chips = (/** @type {Row[]} */ own) =>
    h("span.piers", own.slice(0, MOST_CHIPS).map(chip), own.length > MOST_CHIPS && "…");
  /** @type {Column<Bridge>[]} */
  const columns = [
    { name: "bridge", title: BRIDGE, kind: "brief", key: ([name]) => name, cell: bridgeCell },
    { name: "piers", title: ["Piers", "橋脚"], cell: ([, own]) => chips(own) },
    figure("count", ["Piers", "基数"], (own) => own.length),
    figure("retrofits", ["Retrofits", "要補強"], (own) => own.filter((row) => row.costYen).length),
    figure(
      "unanswered",
      ["Without an answer", "合計に含まない橋脚"],
      (own) => own.filter((row) => row.costYen == null).length,
    ),
    figure("cost", WORDS.costYen, (own) =>
      own.some((row) => row.costYen != null) ? sum(own.map((row) => row.costYen)) : null,
    ),
  ];
  if (fit) {
    const find = (/** @type {Row[]} */ own) => own.length > 0 && button(["Show", "表示"], () => fit(own));
    columns.push({ title: ["On the map", "位置図"], cell: ([, own]) => find(own.filter((row) => row.place)) });
  }
  const bridges = [...groupBy(rows, (row) => row.bridgeName ?? "")];
  return panel(["By bridge", "橋梁別"], listing(bridges, { name: "bridges", order: state.bridges }, columns));
}
