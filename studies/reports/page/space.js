// The design space of one pier and method after a sweep. Sliders and brushes choose designs; both plots show them.

const PIER_KEY = "pier_";
const RATIO = "_utilization";
const spaceStates = new Map();

/** Adds words to a space as reports/swept.py wrote it. A variable with one value for this pier counts as fixed. */
function describeSpace(raw, method, pier) {
  const isKey = (name) => name.startsWith(PIER_KEY) && !study.variables[method]?.[name];
  const all = raw.variables.map((variable) => {
    const key = isKey(variable.name) ? variable.name.slice(PIER_KEY.length) : null;
    const input = pier.inputs.find(({ name }) => name === key);
    const [title, words] = input ? [input.title, input.words] : variableLabel(method, variable.name);
    return {
      ...variable,
      key,
      label: title,
      words,
      title: (key ? t("Pier: ", "橋脚: ") : "") + titleWithUnit(title, key ?? variable.name),
      text: (i) => given(variable.values[i], words),
    };
  });
  const counts = groupBy(raw.governing, (code) => code);
  const commonest = [...counts.keys()].sort((a, b) => counts.get(b).length - counts.get(a).length);
  const titleOf = (name) => (name ? checkTitle(name, raw.titles[name]) : NONE);
  return {
    ...raw,
    method,
    all,
    titleOf,
    variables: all.filter(({ values }) => values.length > 1),
    kept: Object.keys(raw.more).filter((name) => !name.endsWith(RATIO)),
    priced: raw.cost.some(Boolean),
    checkRanks: raw.checks.map((_, code) => commonest.indexOf(code)),
    checkTitle: (code) => titleOf(raw.checks[code]),
  };
}

function firstState(space) {
  const [x, y] = range(space.variables.length).sort(
    (a, b) => space.variables[b].values.length - space.variables[a].values.length,
  );
  return { x, y, measure: space.priced ? "cost" : "utilization", held: {}, brushes: {}, picked: space.best };
}

function reductionNote(space) {
  if (space.ok.length === space.designs) return null;
  const kept = [
    t("the optimum", "最適案"),
    space.exact_maps && t("the best design of every cell of every map", "各マップの各セルの最良案"),
    space.planes && t("every plane of two variables through the optimum", "最適案を通る全ての2変数断面"),
    t("an even lattice through the optimum", "最適案を通る等間隔の格子"),
  ].filter(Boolean);
  const exact = space.exact_maps
    ? t(
        "A map is exact while nothing is held or brushed; otherwise it shows the best of these only.",
        "固定・絞り込みのないマップは全案に対して正確である。それ以外は収録した案の中の最良案を示す。",
      )
    : t(
        "Maps show the best of these only. A report made with --pier holds more.",
        "マップは収録した案の中の最良案を示す。--pier を付けて作成すると収録数が増える。",
      );
  const [some, all] = [whole(space.ok.length), whole(space.designs)];
  return h(
    "p",
    { class: "notice", "data-note": "reduced" },
    t(
      `This sweep was too large to embed. It was read chunk by chunk, and ${some} of its ${all} designs were kept: ${kept.join("; ")}. `,
      `案の数が多いため、チャンクごとに読み込んで ${all} 案のうち ${some} 案を収録した（${kept.join("、")}）。`,
    ),
    exact,
  );
}

function designCard(space, i) {
  const valueOf = (variable) => variable.values[variable.at[i]];
  const tableOf = (keys) =>
    Object.fromEntries(
      space.all.filter(({ key }) => Boolean(key) === keys).map((one) => [one.key ?? one.name, valueOf(one)]),
    );
  const order = Object.keys(study.variables[space.method] ?? {});
  const design = Object.entries({ ...space.fixed, ...tableOf(false) }).sort(
    ([a], [b]) => order.indexOf(a) - order.indexOf(b),
  );
  const entries = [
    ...space.variables.map((one) => ({
      name: one.key ?? one.name,
      title: one.label,
      words: one.words,
      value: valueOf(one),
    })),
    ...space.kept.map((name) => ({ name, title: name, value: space.more[name][i] })),
  ];
  const ratios = Object.entries(space.more).filter(([name, values]) => name.endsWith(RATIO) && values[i] != null);
  const columns = [
    { title: t("Check", "照査項目"), cell: ([name]) => space.titleOf(name.slice(0, -RATIO.length)) },
    {
      title: t("Utilization", "照査比"),
      cell: ([, values]) => ratioBar(values[i], space.ok[i] === 1 || values[i] < 1),
    },
  ];
  const text = toml(space.method, Object.fromEntries(design), tableOf(true));
  return [
    h(
      "h2",
      null,
      i === space.best && space.ok[i] && space.priced
        ? t("The cheapest passing design", "最安の成立案")
        : t("Selected design", "選択した案"),
      " ",
      statusBadge(space.ok[i] ? "pass" : "fail"),
    ),
    facts(space.priced && [t("Cost", "概算工事費"), money(space.cost[i]), "cost"], [
      t("Utilization", "照査比"),
      ratio(space.utilization[i], space.ok[i]),
      "utilization",
    ]),
    note(t("Governing check: ", "決定要因: "), space.checkTitle(space.governing[i])),
    keyList(entries),
    ratios.length > 0 &&
      h(
        "details",
        null,
        h("summary", null, t("Every check", "全照査項目")),
        table(
          columns,
          ratios.sort((a, b) => b[1][i] - a[1][i]),
        ),
      ),
    text && tomlBox(text),
  ];
}

/** A variable that is not on the map is minimized out at the slider's left end, and held at a value elsewhere. */
function slider(variable, state, onMove) {
  const text = () => (variable.name in state.held ? variable.text(state.held[variable.name]) : t("best", "最良値"));
  const shown = h("output", null, text());
  function oninput(event) {
    if (event.target.value < 0) delete state.held[variable.name];
    else state.held[variable.name] = Number(event.target.value);
    shown.textContent = text();
    onMove();
  }
  const input = h("input", {
    type: "range",
    name: variable.name,
    min: -1,
    max: variable.values.length - 1,
    value: state.held[variable.name] ?? -1,
    oninput,
  });
  return h("label", { class: "slider" }, h("span", { title: variable.title }, variable.title), shown, input);
}

function explorer(space, state) {
  const [controls, sliders, map, card, lines] = ["controls", "sliders", "", "card", ""].map((name) =>
    h("div", { class: name }),
  );
  const count = h("span", { class: "count", "data-fact": "chosen" });
  const [axes, everything] = [parallelAxes(space), range(space.ok.length)];
  const others = () => space.variables.filter((_, k) => k !== state.x && k !== state.y);
  const pick = (design) => ((state.picked = design), draw());
  const brush = (name, span) => ((state.brushes[name] = span), draw(true));

  function draw(pickBest = false) {
    const held = others().filter(({ name }) => name in state.held);
    const designs = brushed(
      axes,
      state.brushes,
      everything.filter((i) => held.every(({ name, at }) => at[i] === state.held[name])),
    );
    if (pickBest && designs.length) state.picked = bestOf(space, designs);
    const passing = whole(sum(designs.map((i) => space.ok[i])));
    count.textContent = t(
      `${counted(designs.length, "design", "designs")} chosen, ${passing} passing`,
      `選択中 ${whole(designs.length)} 案（成立 ${passing} 案）`,
    );
    replace(map, drawMap(space, designs, state, pick));
    replace(lines, drawParallel(space, axes, designs, state, brush, pick));
    replace(card, designCard(space, state.picked));
  }
  function change(changes, pickBest = false) {
    Object.assign(state, changes);
    const names = space.variables.map(({ title }, k) => [k, title]);
    const measures = [
      ["cost", t("Cost", "工事費")],
      ["utilization", t("Utilization", "照査比")],
      ["governing", t("Governing check", "決定要因")],
    ];
    const hold = () => change({ held: Object.fromEntries(others().map(({ name, at }) => [name, at[state.picked]])) });
    replace(
      controls,
      names.length > 1 &&
        picker("x", t("Across", "横軸"), names, state.x, (x) => change({ x, y: x === state.y ? state.x : state.y })),
      names.length > 1 &&
        picker("y", t("Up", "縦軸"), names, state.y, (y) => change({ y, x: y === state.x ? state.y : state.x })),
      picker("measure", t("Colour", "色"), measures.slice(space.priced ? 0 : 1), state.measure, (measure) =>
        change({ measure }),
      ),
      others().length > 0 &&
        h("button", { name: "hold", onclick: hold }, t("Hold the others at this design", "他の変数をこの案で固定")),
      h("button", { name: "reset", onclick: () => change({ held: {}, brushes: {} }, true) }, t("Reset", "解除")),
      count,
    );
    replace(
      sliders,
      others().map((variable) => slider(variable, state, () => draw(true))),
    );
    draw(pickBest);
  }
  change({});
  const meaning = note(
    t(
      "Each cell shows its cheapest passing design or, where none passes, its nearest miss. Click one to see it.",
      "各セルは最安の成立案（成立案がなければ最も近い案）を示す。クリックするとその案を表示する。",
    ),
  );
  return [
    h(
      "div",
      { class: "explorer" },
      panel(t("Map", "設計空間マップ"), controls, sliders, map, meaning),
      h("section", { class: "panel" }, card),
    ),
    panel(t("Parallel coordinates", "平行座標"), lines),
  ];
}

async function spaceView(row, wanted) {
  const [pier, { spaces, warnings, error }] = await Promise.all([openPier(row), openSpaces(row)]);
  const method = [wanted, row.method, ...Object.keys(spaces)].find((name) => Object.hasOwn(spaces, name));
  const rest = [
    warnings.length > 0 &&
      panel(t("Warnings, for some or all designs", "注意事項（一部または全部の案）"), warningList(warnings)),
    panel(t("Inputs", "入力条件"), inputsList(pier)),
  ];
  const top = [pierHeader(row), error && h("p", { class: "alert", lang: "en" }, error)];
  if (!method) return [top, pierReason(pier), rest];

  const [space, key] = [describeSpace(spaces[method], method, pier), `${row.index} ${method}`];
  if (!spaceStates.has(key)) spaceStates.set(key, firstState(space));
  const tab = (name) =>
    h(
      "a",
      { class: name === method ? "button on" : "button", href: addressOf("pier", row.id, name) },
      methodTitle(name),
    );
  return [
    top,
    Object.keys(spaces).length > 1 && h("nav", { class: "actions" }, Object.keys(spaces).map(tab)),
    facts(
      [t("Method", "工法"), methodTitle(method)],
      [t("Designs", "検討案数"), whole(space.designs), "designs"],
      [t("Passing", "成立案数"), whole(space.passing), "passing"],
      space.priced &&
        space.passing > 0 && [t("Cheapest passing", "最安の成立案"), money(space.cost[space.best]), "least"],
    ),
    space.priced && priceBanner(),
    reductionNote(space),
    explorer(space, spaceStates.get(key)),
    rest,
  ];
}
