// The design space of one pier and method after a sweep. Sliders and brushes choose designs; both plots show them.

import { ratioBar, statusBadge } from "./badges.js";
import { firmInstead, openItemsTable, tag } from "./coverage.js";
import { bestOf, ratingOf, valueTexts, variableTitle } from "./designs.js";
import { addressOf, banner, button, fact, fill, h, linkButton, note, panel, picker, replace, term } from "./dom.js";
import { tryDrawing } from "./figure.js";
import { checkTitle, money, ratio, whole } from "./format.js";
import { inputsList, keyList, tomlBox } from "./keys.js";
import { range, sum } from "./lists.js";
import { drawMap } from "./map.js";
import { warningList } from "./outcome.js";
import { brushed, drawParallel, parallelAxes } from "./parallel.js";
import { ofMethod, pierHeader, pierReason } from "./pier.js";
import { priceBanner } from "./study.js";
import { table } from "./tables.js";
import { heading, say, WORDS } from "./words.js";

/** @type {(space: Space) => Explorer} */
function firstState({ varied, priced, best }) {
  const [x, y] = range(varied.length).sort((a, b) => varied[b].values.length - varied[a].values.length);
  return { x, y, measure: priced ? "cost" : "utilization", held: {}, brushes: {}, picked: best };
}

function reductionNote(/** @type {Space} */ { ok, whole: { designs, exactMaps, planes } }) {
  if (ok.length === designs) return null;
  const kept = [
    say(["the optimum", "最適案"]),
    exactMaps && say(["the best design of every cell of every map", "各マップの各セルの最良案"]),
    planes && say(["every plane of two variables through the optimum", "最適案を通る全ての2変数断面"]),
    say(["an even lattice through the optimum", "最適案を通る等間隔の格子"]),
  ].filter(Boolean);
  const [some, all] = [whole(ok.length), whole(designs)];
  const reduced = say([
    `This sweep was too large to embed. It was read chunk by chunk, and ${some} of its ${all} designs were kept: ${kept.join("; ")}. `,
    `案の数が多いため、チャンクごとに読み込んで ${all} 案のうち ${some} 案を収録した（${kept.join("、")}）。`,
  ]);
  const exact = say([
    "A map is exact while nothing is held, hidden or brushed; otherwise it shows the best of these only.",
    "固定・絞り込みのないマップは全案に対して正確である。それ以外は収録した案の中の最良案を示す。",
  ]);
  const partial = say([
    "Maps show the best of these only. A report made with --pier holds more.",
    "マップは収録した案の中の最良案を示す。--pier を付けて作成すると収録数が増える。",
  ]);
  return banner("notice", "reduced", reduced, exactMaps ? exact : partial);
}

/** @type {(study: Study, pier: string, space: Space, design: number) => Content} */
function designCard(study, pier, space, i) {
  const entryOf = (/** @type {Variable} */ variable) => ({ ...variable, value: variable.values[variable.at[i]] });
  const [design, pierKeys] = [false, true].map((ofPier) => space.variables.filter((one) => one.ofPier === ofPier));
  const rating = ratingOf(space, i);
  const ratios = space.ratios.flatMap(({ values: { [i]: utilization }, name, title }) =>
    utilization == null ? [] : [{ name, title, utilization, ok: rating.ok || utilization < 1 }],
  );
  ratios.sort((a, b) => b.utilization - a.utilization);
  const checks = table(ratios, {}, [
    { title: ["Check", "照査項目"], cell: (check) => checkTitle(check) },
    { title: WORDS.utilization, cell: (check) => ratioBar(check) },
  ]);
  const cheapest = i === space.best && rating.ok && space.priced;
  const title = say(cheapest ? ["The cheapest passing design", "最安の成立案"] : ["Selected design", "選択した案"]);
  const certainty = space.certaintyOf(i);
  const passing = certainty?.name === "open" && space.method.name === "existing" ? "inconclusive" : "pass";
  const verdict = study.statuses.find(({ name }) => name === (rating.ok ? passing : "fail"));
  const cost = space.priced && fact("cost", WORDS.cost, money(space.costYen[i]));
  return [
    h("h2", title, " ", verdict && statusBadge(verdict), " ", tag(certainty)),
    h("dl.facts", cost, fact("utilization", WORDS.utilization, ratio(rating))),
    note(WORDS.governing, ": ", checkTitle(space.checks[space.governing[i]])),
    keyList([...space.varied.map(entryOf), ...space.kept.map((one) => ({ ...one, value: one.values[i] }))]),
    ratios.length > 0 && h("details", h("summary", say(["Every check", "全照査項目"])), checks),
    tomlBox(pier, space.method, design.map(entryOf), pierKeys.map(entryOf)),
  ];
}

/** At -1 nothing is held. @type {(variable: Variable, state: Explorer, onMove: () => void) => Node} */
function slider(variable, { held }, onMove) {
  const [{ id }, title, texts] = [variable, variableTitle(variable), valueTexts(variable)];
  const text = () => texts[held[id]] ?? say(["best", "最良値"]);
  const [shown, input] = [h("output", text()), document.createElement("input")];
  function oninput() {
    held[id] = input.valueAsNumber;
    shown.textContent = text();
    onMove();
  }
  fill(input, { type: "range", name: id, min: -1, max: texts.length - 1, value: held[id] ?? -1, oninput });
  return h("label.slider", h("span", { title }, title), shown, input);
}

/** @type {(study: Study, pier: string, space: Space, state: Explorer) => Content} */
function explorer(study, pier, space, state) {
  const [controls, sliders, card] = [h("div.controls"), h("div.sliders"), h("div.card")];
  const [map, lines, count] = [h("div"), h("div"), h("span.count", { "data-fact": "chosen" })];
  const [axes, everything] = [parallelAxes(space), range(space.ok.length)];
  const others = () => space.varied.filter((_, k) => k !== state.x && k !== state.y);

  function draw(/** @type {Partial<Explorer>} */ changes, pickBest = false) {
    Object.assign(state, changes);
    const held = others().filter(({ id }) => state.held[id] >= 0);
    const slice = everything.filter((i) => held.every(({ id, at }) => at[i] === state.held[id]));
    const wanted = state.firmOnly ? slice.filter((i) => space.certaintyOf(i)?.name !== "open") : slice;
    const designs = brushed(axes, state.brushes, wanted);
    if (pickBest && designs.length) state.picked = bestOf(space, designs);
    const [all, passing] = [whole(designs.length), whole(sum(designs.map((i) => space.ok[i])))];
    const noun = designs.length === 1 ? "design" : "designs";
    const open = designs.filter((i) => space.certaintyOf(i)?.name === "open").length;
    const [en, ja] = open ? [`, of which ${whole(open)} open`, `、うち未確定 ${whole(open)} 案`] : ["", ""];
    count.textContent = say([
      `${all} ${noun} chosen, ${passing} passing${en}`,
      `選択中 ${all} 案（成立 ${passing} 案${ja}）`,
    ]);
    tryDrawing(replace(map), () => drawMap(space, designs, state, draw));
    tryDrawing(replace(lines), () => drawParallel(space, axes, designs, state, draw));
    replace(card, designCard(study, pier, space, state.picked));
  }
  function change(/** @type {Partial<Explorer>} */ changes, pickBest = false) {
    draw(changes, pickBest);
    const { x, y } = state;
    const names = new Map(space.varied.map(variableTitle).entries());
    const measures = new Map(space.priced ? [["cost", say(WORDS.cost)]] : []);
    measures.set("utilization", say(WORDS.utilization)).set("governing", say(WORDS.governing));
    const hold = () => change({ held: Object.fromEntries(others().map(({ id, at }) => [id, at[state.picked]])) });
    const hide = () => change({ firmOnly: !state.firmOnly }, true);
    const holding = say(["Hold the others at this design", "他の変数をこの案で固定"]);
    replace(controls, [
      names.size > 1 && picker("x", ["Across", "横軸"], names, x, (k) => change({ x: k, y: k === y ? x : y })),
      names.size > 1 && picker("y", ["Up", "縦軸"], names, y, (k) => change({ y: k, x: k === x ? y : x })),
      picker("measure", ["Colour", "色"], measures, state.measure, (measure) => change({ measure })),
      others().length > 0 && button(holding, hold, { name: "hold" }),
      space.openItems.length > 0 &&
        button(["Hide open passes", "未確定の案を除く"], hide, { name: "firm", class: state.firmOnly && "on" }),
      button(["Reset", "解除"], () => change({ held: {}, brushes: {}, firmOnly: false }, true), { name: "reset" }),
      count,
    ]);
    replace(sliders, ...others().map((variable) => slider(variable, state, () => draw({}, true))));
  }
  change({});
  const meaning = note([
    "Each cell shows its cheapest passing design or, where none passes, its nearest miss. Click one to see it.",
    "各セルは最安の成立案（成立案がなければ最も近い案）を示す。クリックするとその案を表示する。",
  ]);
  return [
    h("div.explorer", panel(["Map", "設計空間マップ"], controls, sliders, map, meaning), h("section.panel", card)),
    panel(["Parallel coordinates", "平行座標"], lines),
  ];
}

/** @type {(app: App, pier: Pier, method?: string) => Content} */
export function spaceView(app, pier, wanted) {
  const [{ study, explorers }, { row }, { spaces = [], warnings = [], error } = {}] = [app, pier, pier.sweep];
  const top = [pierHeader(app, row), error && h("p.alert", say(error))];
  const rest = [
    panel(["Warnings, for some or all designs", "注意事項（一部または全部の案）"], warningList(warnings)),
    panel(["Inputs", "入力条件"], inputsList(study, pier)),
  ];
  const space = ofMethod(spaces, row, wanted);
  if (!space) return [top, pierReason(pier), rest];

  const key = addressOf(row.id, space.method.name);
  explorers[key] ??= firstState(space);
  const tabs = spaces.map(({ method: { name, title } }) =>
    linkButton(heading(title), addressOf("pier", row.id, name), name === space.method.name ? "on" : ""),
  );
  const [{ designs, passing, firm, leastFirmYen }, leastYen] = [space.whole, space.costYen[space.best]];
  const facts = h("dl.facts", [
    term(WORDS.method, heading(space.method.title)),
    fact("designs", ["Designs", "検討案数"], whole(designs)),
    fact("passing", ["Passing", "成立案数"], whole(passing)),
    !study.predates && [
      fact("firm", ["Firm", "うち確定"], whole(firm)),
      fact("open", ["Open", "うち未確定"], whole(passing - firm)),
    ],
    space.priced && passing > 0 && fact("least", ["Cheapest passing", "最安の成立案"], money(leastYen)),
    space.priced &&
      firm > 0 &&
      firm < passing &&
      fact("least-firm", ["Cheapest firm", "確定する最安案"], money(leastFirmYen)),
  ]);
  const open = panel(
    ["Open items, for some or all passing designs", "未確定事項（一部または全部の成立案）"],
    openItemsTable(space.openItems),
  );
  const notes = [firmInstead(row), space.priced && priceBanner(study), reductionNote(space), open];
  return [
    top,
    tabs.length > 1 && h("nav.actions", tabs),
    facts,
    notes,
    explorer(study, row.id, space, explorers[key]),
    rest,
  ];
}
