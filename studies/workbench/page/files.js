// Taking files in: a ledger or a study that is dropped, the example, and the template.

import { addressOf, button, h, note, panel, picker } from "../../reports/page/dom.js";
import { say } from "../../reports/page/words.js";
import { input } from "./parts.js";
import { ask, troublesOf } from "./server.js";

const [STUDY, LEDGER] = [/\.toml$/i, /\.(xls[xm]?|ods|[ct]sv)$/i];

/** What another ledger took over from the one before it. @type {(old: State, now: State) => Phrase} */
const takenOver = (old, now) =>
  old.study === now.study
    ? [
        `${now.study} now reads ${now.ledger}. Its settings still hold, as do any edits and adopted designs.`,
        `${now.study} の台帳を ${now.ledger} に替えた。設定、修正、指定した案はそのまま適用する。`,
      ]
    : [
        `${now.study} is a new study. Any edits and adopted designs stay behind in ${old.study}.`,
        `新しい検討ファイル ${now.study} を作った。これまでの修正と指定した案は ${old.study} に残し、引き継がない。`,
      ];

/** @type {(bench: Bench, path: string, body: { name?: string, kind?: string }, notes?: Wording[]) => Promise<void>} */
async function open(bench, path, body, notes = []) {
  const old = bench.state;
  if (!(await bench.send(path, body))) return;
  if (old.study && body.name === bench.state.ledger && body.name !== old.ledger)
    bench.tell("notice", [...notes, takenOver(old, bench.state)]);
  if (location.hash === addressOf("ledger")) await bench.redraw();
  else location.hash = addressOf("ledger");
}

/** Unless they are only `attached`, a study among them is opened, or else the first ledger.
 * @type {(bench: Bench, files: File[], attached?: boolean) => Promise<void>} */
async function take(bench, files, attached) {
  const [names, notes] = /** @type {[string[], Wording[]]} */ ([[], []]);
  try {
    for (const file of files) {
      const { name } = await ask(`files?name=${encodeURIComponent(file.name)}`, file);
      names.push(name);
      const en = `The folder already has another ${file.name}, which is left as it is. This one is ${name}.`;
      if (name !== file.name)
        notes.push([en, `フォルダに内容の異なる ${file.name} があるため、${name} として保存した。`]);
    }
  } catch (error) {
    return bench.tell("alert", troublesOf(error));
  }
  const name = attached ? undefined : (names.find((one) => STUDY.test(one)) ?? names.find((one) => LEDGER.test(one)));
  if (!name) notes.push([`Put in the folder: ${names.join(", ")}.`, `フォルダに保存した: ${names.join("、")}`]);
  bench.tell("notice", notes);
  if (name) await open(bench, "use", { name }, notes);
  else if (await bench.send("reread", {})) await bench.redraw();
}

/** A file that is dropped anywhere is taken in, and never opened in place of the page. @param {Bench} bench */
export function takeDrops(bench) {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    take(bench, files, event.target instanceof Element && Boolean(event.target.closest(".attachments")));
  });
}

/** @type {(bench: Bench, name: string, text: Phrase, attached: boolean) => Content} */
function chooser(bench, name, text, attached) {
  const files = input({ type: "file", name, multiple: true, hidden: true });
  files.addEventListener("change", () => take(bench, [...(files.files ?? [])], attached));
  return [button(text, () => files.click(), { class: !attached && "main" }), files];
}

/** @type {(bench: Bench, name: string, label: Phrase, names: string[], now: string | null) => Content} */
function switcher(bench, name, label, names, now) {
  const options = new Map(["", ...names].filter((one) => one || !now || !names.includes(now)).map((one) => [one, one]));
  let picked = now ?? "";
  const list = picker(name, label, options, picked, (one) => {
    picked = one;
  });
  const use = button(["Open", "開く"], () => picked && open(bench, "use", { name: picked }), { name: `open-${name}` });
  return names.length > 0 && h("div.controls", list, use);
}

/** @param {Bench} bench */
export async function filesView(bench) {
  const { folder, study, ledger, studies, ledgers } = bench.state;
  const begin = (/** @type {string} */ kind) => () => open(bench, "start", { kind });
  const where = say([
    "Everything is kept in this folder, and nothing leaves this machine unless you name a cluster: ",
    "すべてのファイルは次のフォルダに保存する。クラスタを指定しない限り、このコンピューターの外には送らない: ",
  ]);
  return [
    h("h1", say(["Start from a ledger", "台帳を取り込む"])),
    h("div.drop", [
      h(
        "p",
        say([
          "Drop an Excel ledger, a CSV file or a study file here",
          "Excel の台帳、CSV ファイル、または検討ファイルをここにドロップ",
        ]),
      ),
      chooser(bench, "ledger", ["Choose a file", "ファイルを選ぶ"], false),
      note([
        "It is copied into the folder, and never written. Save that copy in Excel, and pierfit reads it again.",
        "ファイルはフォルダにコピーし、書き換えることはない。そのコピーを Excel で保存すると、自動で読み込み直す。",
      ]),
    ]),
    h("div.totals", [
      panel(
        ["Or start from", "台帳がない場合"],
        [
          h("div.actions", [
            button(["The example", "例題を開く"], begin("example"), { name: "example" }),
            button(["The Excel template", "Excel のひな形を作る"], begin("template"), { name: "template" }),
          ]),
          note([
            "Each starts a new study, and replaces no file.",
            "どちらも新しい検討ファイルを作る。既存のファイルは置き換えない。",
          ]),
        ],
      ),
      panel(
        ["Boring logs and records", "柱状図・地震波形"],
        [
          h("div.attachments", chooser(bench, "attachments", ["Add files", "ファイルを追加"], true)),
          note(["The ledger names them by their file names.", "台帳にはファイル名を記入する。"]),
        ],
      ),
    ]),
    panel(
      ["The folder", "作業フォルダ"],
      [
        h("p", where, h("code", { "data-fact": "folder" }, folder)),
        h("div.actions", [
          switcher(bench, "study", ["Study file", "検討ファイル"], studies, study),
          switcher(bench, "inventory", ["Ledger", "台帳"], ledgers, ledger),
        ]),
      ],
    ),
  ];
}
