// Adopting a design for a pier, or its section for the other piers of its bridge too.

import { statusBadge } from "../../reports/page/badges.js";
import { tag } from "../../reports/page/coverage.js";
import { h, note } from "../../reports/page/dom.js";
import { money, NONE } from "../../reports/page/format.js";
import { table } from "../../reports/page/tables.js";
import { unpackStudy } from "../../reports/page/unpack.js";
import { say, WORDS } from "../../reports/page/words.js";
import { alerts, openDialog } from "./parts.js";
import { ask, troublesOf } from "./server.js";

/** The change that pins every variable. @type {(pier: string, outcome: Outcome) => Change} */
export function pinned(pier, { method, design }) {
  const variables = Object.fromEntries(design.map(({ name, value }) => [name, value]));
  return { path: ["design", pier], value: { method: method.name, ...variables } };
}

/** @type {(bench: Bench, changes: Change[], report?: (troubles: Phrase[]) => void) => Promise<boolean>} */
export async function keep(bench, changes, report) {
  if (!(await bench.send("changes", { changes }, report))) return false;
  bench.tell("notice", [
    [
      "Saved in the study. Run it to bring the results up to date.",
      "検討ファイルに保存した。結果に反映するには計算し直すこと。",
    ],
  ]);
  return true;
}

/** Shows what each pier would get, before anything is saved.
 * @type {(bench: Bench, pier: string, bridge: string, changes: Change[], onKept: () => void) => Promise<void>} */
export async function adoptForBridge(bench, pier, bridge, changes, onKept) {
  try {
    const shared = await ask("share", { pier, changes });
    const { rows } = unpackStudy({ ...bench.words, rows: shared.rows });
    const failing = rows.some((row, i) => shared.adopts[i] && row.costYen == null);
    const content = [
      note([
        "The piers of this type that need a retrofit take this method and section. Each keeps the heights and lengths that are cheapest for it.",
        "同じ形式で補強を要する橋脚に、この工法と断面を指定する。高さと長さは、橋脚ごとに最安の値とする。",
      ]),
      table([...rows.keys()], { name: "shared" }, [
        { title: ["Pier", "橋脚"], kind: "name", cell: (i) => rows[i].id },
        { title: "", cell: (i) => say(shared.adopts[i] ? ["takes it", "指定する"] : ["left as it is", "変更しない"]) },
        { title: WORDS.status, cell: (i) => [statusBadge(rows[i].status), " ", tag(rows[i].certainty)] },
        { title: WORDS.cost, kind: "right", cell: (i) => (rows[i].costYen == null ? NONE : money(rows[i].costYen)) },
      ]),
      h(
        "div",
        alerts([
          ...shared.troubles,
          ...(failing
            ? [say(["This section does not pass on every pier.", "この断面では成立しない橋脚がある。"])]
            : []),
        ]),
      ),
    ];
    openDialog(bridge, content, [
      "adopt",
      ["Adopt for the bridge", "この橋梁に指定する"],
      async (report) => {
        const kept = await keep(bench, [...changes, ...shared.changes], report);
        if (kept) setTimeout(onKept);
        return kept;
      },
    ]);
  } catch (error) {
    bench.tell("alert", troublesOf(error));
  }
}
