// The two languages. A text is [English, Japanese], as the store has it; `t` takes the two side by side.

let japanese = document.documentElement.lang === "ja";

const t = (en, ja) => (japanese ? ja : en);

const say = (text) => (Array.isArray(text) ? text[japanese ? 1 : 0] : (text ?? ""));

/** Titles come in lower case. One that starts with a symbol or a key, such as c_z, keeps it. */
const capital = (text) => text.replace(/^[a-z](?!\w*_)(?=[a-z]{2}|[a-z]? [a-z]{2})/, (letter) => letter.toUpperCase());

const heading = (text) => capital(say(text));

const methodTitle = (name) => heading(study.methods[name] ?? name);

const typeTitle = (name) => heading(study.types[name] ?? name);

const statusTitle = (name) => heading(study.statuses[name] ?? name);

const statusBadge = (name) => h("span", { class: `badge ${name}` }, statusTitle(name));

/** A label is [title, {value: Japanese word}]. */
const variableLabel = (method, name) => study.variables[method]?.[name] ?? [name, {}];

/** A key's short name. Its English title is a description that may lean on the key before it: "their pitch". */
function keyTitle(name, title) {
  if (japanese || title === name) return say(title);
  const stem = name.slice(0, name.length - (suffixOf(name)?.length ?? -1) - 1);
  return capital(
    stem
      .replace(/^(cutoff|layer|[a-z]{4,})(\d+)_/, "$1 $2: ")
      .replace("cutoff", "cut-off")
      .replaceAll("_", " "),
  );
}

/** What a check's name tells of its place, which its title may not: "cutoff1_shear" is at cut-off 1. */
const PLACES = [
  [/(?:^|_)cutoff(\d+)_/, "cut-off #", "段落し#"],
  [/^base_/, "base", "基部"],
];

function checkTitle(name, title) {
  if (!title) return name;
  const text = heading(title);
  const places = PLACES.flatMap(([pattern, ...words]) => {
    const match = pattern.exec(name);
    return match ? [say(words).replace("#", match[1])] : [];
  });
  const unsaid = places.filter((place) => !text.toLowerCase().includes(place.toLowerCase()));
  return unsaid.length ? text + t(` (${unsaid.join(", ")})`, `（${unsaid.join("・")}）`) : text;
}

const titleOfCheck = (check) => checkTitle(check.name, [check.title, check.title_ja]);

const PROVENANCE_MEANINGS = {
  printed: ["in a source that was at hand", "原典で確認した規定"],
  confirmed: ["agrees with a second-hand source", "二次資料と一致（基準の原本は未確認）"],
  recalled: ["from memory, unconfirmed: review it", "記憶によるもので未確認（要確認）"],
  assumed: ["pierfit's choice where the sources are silent: review it", "資料に規定がなく pierfit が仮定（要確認）"],
};

const provenanceBadge = (name) =>
  h("span", { class: `source ${name}`, title: say(PROVENANCE_MEANINGS[name]) }, say(study.provenances[name] ?? name));

const disclaimer = () =>
  t(
    "pierfit supports an engineer's judgement and certifies nothing.",
    "pierfit は技術者の判断を支援するものであり、設計の妥当性を保証するものではない。",
  );
