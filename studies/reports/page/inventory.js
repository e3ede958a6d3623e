// The inventory: totals, and the table of piers. Filters act on both.

const filters = { search: "", status: null, method: null, type: null, column: 0, value: null };
const pierOrder = {};
const groupOrder = { column: 2, way: -1 };
const MOST_CARRIED = 2;

const folded = (text) => text.normalize("NFKC").toLowerCase();

/** The method that a pier's money goes to. A nearest miss has none. */
const paidMethod = (row) => (row.cost == null ? null : row.method);

function filteredRows() {
  const words = folded(filters.search).split(/\s+/).filter(Boolean);
  const textOf = (row) =>
    (row.text ??= folded(
      [
        row.id,
        row.carried,
        row.governing,
        row.method,
        study.methods[row.method],
        study.types[row.type],
        row.status,
        study.statuses[row.status],
      ]
        .flat()
        .join("\n"),
    ));
  return study.rows.filter(
    (row) =>
      (filters.status == null || row.status === filters.status) &&
      (filters.method == null || paidMethod(row) === filters.method) &&
      (filters.type == null || row.type === filters.type) &&
      (filters.value == null || row.carried[filters.column] === filters.value) &&
      words.every((word) => textOf(row).includes(word)),
  );
}

/** Piers of which none has an answer have no cost, which is not a cost of 0. */
const totalCost = (rows) => (rows.some((row) => row.cost != null) ? sum(rows.map((row) => row.cost)) : null);

const tallies = (rows, keyOf) =>
  [...groupBy(rows, keyOf)].map(([key, own]) => ({ key, count: own.length, cost: totalCost(own), own }));

function inventoryView() {
  const [controls, totals, list] = [h("div", { class: "controls" }), h("div"), h("div")];
  const methods = [...new Set(study.rows.map(paidMethod))].filter(Boolean).sort();
  const colourOf = (method) =>
    method === "existing" ? "#9aa3ad" : seriesColour(methods.filter((m) => m !== "existing").indexOf(method));

  function update(changes, keepControls = false) {
    Object.assign(filters, changes);
    if (Object.keys(changes).length) pierOrder.page = 0;
    const rows = filteredRows();
    if (!keepControls) replace(controls, filterControls(methods, update));
    replace(totals, headline(rows), priceBanner(), h("div", { class: "totals" }, breakdowns(rows, colourOf, update)));
    replace(
      list,
      rows.length
        ? listing(pierColumns(), rows, pierOrder, { name: "piers" })
        : note(t("No pier matches.", "該当する橋脚はない。")),
    );
  }
  update({});
  return [h("h1", null, t("Inventory", "橋脚一覧")), controls, totals, panel(t("Piers", "橋脚"), list)];
}

function filterControls(methods, update) {
  const choice = (name, label, keys, titleOf) =>
    picker(name, label, [[null, t("All", "すべて")], ...keys.map((key) => [key, titleOf(key)])], filters[name], (key) =>
      update({ [name]: key }),
    );
  const present = (name) => [...new Set(study.rows.map((row) => row[name]))].sort();
  const search = h("input", {
    type: "search",
    name: "search",
    value: filters.search,
    oninput: () => update({ search: search.value }, true),
  });
  const clear = () => update({ search: "", status: null, method: null, type: null, value: null });
  return [
    h("label", { class: "field wide" }, h("span", null, t("Search", "検索")), search),
    choice("status", t("Status", "判定"), present("status"), statusTitle),
    choice("method", t("Method", "工法"), methods, methodTitle),
    choice("type", t("Type", "橋脚形式"), present("type"), typeTitle),
    filters.value != null &&
      h(
        "button",
        { class: "on", onclick: () => update({ value: null }) },
        `${study.columns[filters.column]}: ${filters.value} ×`,
      ),
    h("button", { onclick: clear }, t("Clear", "解除")),
  ];
}

function headline(rows) {
  const open = rows.filter((row) => row.cost == null).length;
  const count = whole(rows.length) + (rows.length < study.rows.length ? ` / ${whole(study.rows.length)}` : "");
  return facts(
    [t("Piers", "橋脚数"), count, "piers"],
    [t("Total cost", "概算工事費の合計"), money(totalCost(rows)), "cost"],
    open > 0 && [
      t("Without an answer, so not in the total", "合計に含まない橋脚（成立案なし・未計算など）"),
      h("span", { class: "bad" }, whole(open)),
      "open",
    ],
  );
}

function breakdowns(rows, colourOf, update) {
  const pick = (name) => (tally) => ({
    class: filters[name] === tally.key ? "pick current" : "pick",
    "data-key": tally.key,
    onclick: () => update({ [name]: filters[name] === tally.key ? null : tally.key }),
  });
  const count = {
    title: t("Piers", "基数"),
    name: "count",
    right: true,
    key: (one) => one.count,
    cell: (one) => whole(one.count),
  };
  const cost = {
    title: t("Cost (yen)", "工事費 (円)"),
    name: "cost",
    right: true,
    key: (one) => one.cost,
    cell: (one) => yen(one.cost),
  };
  const bars = (cell) => ({ title: "", kind: "shares", cell });
  const order = Object.keys(study.statuses);
  const statuses = tallies(rows, (row) => row.status).sort((a, b) => order.indexOf(a.key) - order.indexOf(b.key));
  const byMethod = (own) => tallies(own.filter(paidMethod), paidMethod).sort((a, b) => collator.compare(a.key, b.key));
  const methods = byMethod(rows).sort((a, b) => b.cost - a.cost);
  const parts = [
    panel(
      t("By status", "判定別"),
      table(
        [
          { title: t("Status", "判定"), cell: (one) => statusBadge(one.key) },
          count,
          bars((one) => shareBar(one.count / rows.length)),
        ],
        statuses,
        { name: "statuses", attributesOf: pick("status") },
      ),
    ),
    panel(
      t("By method", "工法別"),
      table(
        [
          { title: t("Method", "工法"), cell: (one) => [chip(colourOf(one.key)), methodTitle(one.key)] },
          count,
          cost,
          bars((one) => shareBar(one.cost / methods[0].cost, colourOf(one.key))),
        ],
        methods,
        { name: "methods", attributesOf: pick("method") },
      ),
    ),
  ];
  if (!study.columns.length) return parts;

  const groups = tallies(rows, (row) => row.carried[filters.column]);
  const most = extent(groups.map((one) => one.cost))[1] || 1;
  const stacked = (one) =>
    h(
      "span",
      { class: "share" },
      byMethod(one.own).map((part) =>
        h("i", {
          title: `${methodTitle(part.key)}: ${money(part.cost)}`,
          style: `width:${(100 * part.cost) / most}%;background:${colourOf(part.key)}`,
        }),
      ),
    );
  const name = {
    title: study.columns[filters.column],
    kind: "brief",
    key: (one) => one.key,
    cell: (one) => one.key || NONE,
  };
  const choose = picker(
    "column",
    t("By", "集計する列"),
    study.columns.map((text, i) => [i, text]),
    filters.column,
    (column) => update({ column, value: null }),
  );
  const options = { name: "groups", attributesOf: pick("value"), pageRows: 6 };
  return [...parts, panel(choose, listing([name, count, cost, bars(stacked)], groups, groupOrder, options))];
}

/** The carried columns that the table has room for: the one that is totalled, and the first short ones. */
function shownColumns() {
  const short = (i) => study.rows.slice(0, 500).every((row) => row.carried[i].length <= 32);
  const others = range(study.columns.length).filter((i) => i !== filters.column && short(i));
  return study.columns.length ? [filters.column, ...others].slice(0, MOST_CARRIED).sort((a, b) => a - b) : [];
}

function pierColumns() {
  const text = (name, title, key, cell = key, kind = null) => ({ name, title, key, cell, kind });
  const figure = (name, title, cell) => ({ name, title, right: true, key: (row) => row[name], cell });
  const rated = (name, flag, title, cell) => ({
    ...figure(name, title, cell),
    key: (row) => row[name] ?? (row[flag] === false ? Infinity : null),
  });
  const miss = (row) => row.status === "no_feasible_design" && row.method !== "existing";
  const method = (row) =>
    row.method && [methodTitle(row.method), miss(row) && h("small", null, t(" (nearest miss)", "（最も近い案）"))];
  const before = (row) =>
    "before" in row && h("span", { class: row.before_ok ? null : "bad" }, ratio(row.before, row.before_ok));
  const verdicts =
    study.attrs.kind === "sweep"
      ? [
          figure("designs", t("Designs", "検討案数"), (row) => whole(row.designs)),
          figure("passing", t("Passing", "成立案数"), (row) => whole(row.passing)),
        ]
      : [
          rated("before", "before_ok", t("As it stands", "現況の照査比"), before),
          rated(
            "utilization",
            "ok",
            t("Utilization", "照査比"),
            (row) => "ok" in row && ratioBar(row.utilization, row.ok),
          ),
          text(
            "governing",
            t("Governing check", "決定要因"),
            (row) => row.governing && checkTitle(row.governing[2], row.governing),
            undefined,
            "long",
          ),
        ];
  return [
    text(
      "id",
      t("Pier", "橋脚"),
      (row) => row.id,
      (row) => pierLink(row.id),
      "name",
    ),
    ...shownColumns().map((i) => text(`carried${i}`, study.columns[i], (row) => row.carried[i], undefined, "brief")),
    text("type", t("Type", "形式"), (row) => typeTitle(row.type)),
    text(
      "status",
      t("Status", "判定"),
      (row) => statusTitle(row.status),
      (row) => statusBadge(row.status),
    ),
    text("method", t("Method", "工法"), (row) => row.method && methodTitle(row.method), method),
    figure("cost", t("Cost (yen)", "工事費 (円)"), (row) => yen(row.cost)),
    ...verdicts,
  ];
}
