// Gives names to all that packing.py packs by position. No other module knows that format.

import { unpackDocument } from "./unpack_document.js";

const [PIER_KEY, RATIO] = ["pier_", "_utilization"];

/** @type {<T>(list: Packed, unpack: (item: Packed, place: number) => T) => T[]} */
const each = (list, unpack) => (list ?? []).map(unpack);

/** @type {(titles: Packed, name: string) => Term} */
const termOf = (titles, name) => ({ name, title: titles[name] ?? name });

/** @type {(head: Packed, name: string, label?: Packed) => Key} */
export function keyOf(head, name, [title, japanese] = [name, {}]) {
  const suffixes = Object.keys(head.units).filter((suffix) => name.endsWith(`_${suffix}`));
  const [suffix] = suffixes.sort((a, b) => b.length - a.length);
  const choices = Object.fromEntries(Object.entries(japanese).map(([value, word]) => [value, [value, word]]));
  const stem = suffix ? name.slice(0, -suffix.length - 1) : name;
  return { name, title, stem, unit: head.units[suffix] ?? "", choices: /** @type {Packed} */ (choices) };
}

/** @type {(head: Packed, item: Packed) => OpenItem} */
const openItemOf = (head, { about, keys, titles, text, text_ja }) => ({
  about: termOf(head.subjects, about),
  keys: keys.filter((/** @type {string} */ key) => key !== "checked_elsewhere"),
  headings: titles,
  text: [text, text_ja],
});

/** @type {(packed: Packed) => Figure} */
function figureOf([title, xLabel, yLabel, packedMarks, toScale, logX, logY, names]) {
  const marks = each(packedMarks, ([kind, role, x, y, label, ratio]) => ({ kind, role, x, y, label, ratio }));
  const y = { label: yLabel, logarithmic: logY, names };
  return { title, marks, toScale, x: { label: xLabel, logarithmic: logX }, y };
}

/** @type {(head: Packed, packed: Packed) => Chapter} */
export function chapterOf(head, { title, text = [], figures, tables, points }) {
  function column(/** @type {Phrase} */ title) {
    const piers = title[0] === "pier" ? new Set(each(head.rows, (row) => row.id)) : undefined;
    return { title, years: /\byear$/i.test(title[0]), piers };
  }
  function point(/** @type {Packed} */ { method, design, objectives, utilization, firm, open_about: about = "" }) {
    return {
      method: termOf(head.methods, method),
      design: Object.keys(design).map((name) => ({
        ...keyOf(head, name, head.variables[method]?.[name]),
        value: design[name],
      })),
      objectives: Object.values(objectives),
      utilization,
      ok: true,
      certainty: termOf(head.certainties, firm == null ? "unknown" : firm ? "firm" : "open"),
      openAbout: each(about.match(/\w+/g), (name) => termOf(head.subjects, name)),
    };
  }
  const named = each(tables, ([title, headings, rows]) => ({ title, columns: each(headings, column), rows }));
  return { title, text, figures: each(figures, figureOf), tables: named, points: points && each(points, point) };
}

/** @type {(head: Packed) => Study} */
export function unpackStudy(head) {
  const { source: input = "", pierfit_version: version, inputs_digest: digest, settings = {} } = head.attrs;
  const { placeholderPrices, warnings } = head;
  const methods = Object.keys(settings.methods ?? {}).map((name) => termOf(head.methods, name));
  const rows = each(head.rows, (row, index) => ({
    ...row,
    index,
    type: termOf(head.types, row.type),
    status: termOf(head.statuses, row.status),
    method: row.method ? termOf(head.methods, row.method) : undefined,
    certainty: row.certainty ? termOf(head.certainties, row.certainty) : undefined,
    openAbout: each(row.openAbout, (name) => termOf(head.subjects, name)),
    firmInstead: row.firmInstead && { method: termOf(head.methods, row.firmInstead[0]), costYen: row.firmInstead[1] },
  }));
  return {
    kind: head.attrs.kind,
    made: { input, program: `pierfit ${version}`, digest, methods, warnings },
    conditions: head.conditions,
    placeholderPrices,
    batches: head.batches,
    pierCount: head.piers,
    rows,
    columns: head.columns,
    carriedJa: new Map(Object.entries(head.attrs.carried_ja ?? {})),
    statuses: Object.keys(head.statuses).map((name) => termOf(head.statuses, name)),
    provenances: Object.keys(head.provenances).map((name) => termOf(head.provenances, name)),
    chapters: each(head.chapters, (chapter) => chapterOf(head, chapter)),
    opensOnCalculations: head.calculations,
    survey: head.survey,
    estimate: head.estimate,
    comparison: head.comparison,
    predates: head.predates,
  };
}

/** As a chapter's own figures are packed. @type {(shared: Packed, place: number) => Packed} */
function sharedFigure(shared, place) {
  const [frame, packedMarks] = shared[place];
  const [title, xLabel, yLabel, ...options] = shared[frame];
  const marks = each(packedMarks, ([at, x, y, ratio]) => [...shared[at].slice(0, 2), x, y, shared[at][2], ratio]);
  return [title, xLabel, yLabel, marks, ...options];
}

/** @type {(head: Packed, shared: Packed, detail: Packed) => Chapter} */
const detailChapter = (head, shared, [rest, places]) =>
  chapterOf(head, { ...shared[rest], figures: each(places, (place) => sharedFigure(shared, place)) });

/** One of a block of documents of several piers. @type {(block: Packed, place: number) => Volume} */
export const unpackVolume = ([shared, shapes, own], place) =>
  unpackDocument(shared, shapes[place], own[place], (at) => figureOf(sharedFigure(shared, at)));

/** @type {(head: Packed, shared: Packed, details: Packed, packed: Packed) => Outcome} */
function outcomeOf(head, shared, details, packed) {
  const [rest, utilization, names, cells, totalYen, packedChecks, bill, warnings, restsOn, windows, items, rows] =
    packed;
  const { method, ok, error, inconclusive, ruled_out: ruledOut, ...remarks } = shared[rest];
  /** @type {(packed: Packed) => Packed} */
  const record = ([form, ...blanks]) =>
    Object.fromEntries(Object.entries(shared[form]).map(([name, value]) => [name, value ?? blanks.shift()]));
  /** @type {(packed: Packed) => Rule} */
  const rule = (one) => ({ clause: shared[one.clause], provenance: termOf(head.provenances, one.provenance) });
  /** @type {(name: string) => Key} */
  const variable = (name) => keyOf(head, name, head.variables[method]?.[name]);

  const detail = details[method] ?? [];
  const design = each(shared[names], (name, i) => ({ ...variable(name), value: cells[i] }));
  /** @type {Check[]} */
  const checks = each(each(packedChecks, record), ({ title, title_ja, ratio, at_least: atLeast = false, ...check }) => {
    return { ...check, ...rule(check), title: [title, title_ja], utilization: ratio, atLeast };
  });
  /** @type {(name: string | null) => Term | undefined} */
  const closer = (name) => (name ? (checks.find((check) => check.name === name) ?? termOf({}, name)) : undefined);
  const chapter = detailChapter(head, shared, detail);
  return {
    method: termOf(head.methods, method),
    verdict: termOf(head.statuses, remarks.status),
    ok,
    utilization,
    objections: { error, inconclusive, ruledOut },
    certainty: remarks.certainty ? termOf(head.certainties, remarks.certainty) : undefined,
    openItems: each(items, (place) => openItemOf(head, shared[place])),
    answered: each(remarks.answered, (name) => termOf(head.subjects, name)),
    coverage: each(shared[rows], (place) => {
      const { title, title_ja, state } = shared[place];
      return { title: [title, title_ja], state: termOf(head.states, state) };
    }),
    ranked: remarks.ranked !== false,
    provenOptimal: "proven_optimal" in remarks ? Boolean(remarks.proven_optimal) : undefined,
    design,
    checks,
    governing: checks.find((check) => check.name === remarks.governing),
    bill: each(each(bill, record), ({ title, title_ja, kind, cost_yen: costYen, placeholder, ...line }) => {
      const price = line.price ? { amount: line.amount, unit: line.unit, unitYen: line.unit_yen } : undefined;
      return { title: [title, title_ja], kind, costYen, placeholder, price };
    }),
    costYen: bill.length ? totalYen : null,
    warnings: each(warnings, (place) => shared[place]),
    restsOn: each(shared[restsOn], (place) => rule(shared[place])),
    windows: each(windows, ([name, spans, at, ok, ratios, feasible = [], cheapestYen]) => {
      const ranges = each(spans, ({ from, to, closed_below_by: below, closed_above_by: above }) => {
        return { from, to, closedBelowBy: closer(below), closedAboveBy: closer(above) };
      });
      const value = cells[shared[names].indexOf(name)];
      return { variable: { ...variable(name), value }, points: shared[at], ok, ratios, ranges, feasible, cheapestYen };
    }),
    chapter: { ...chapter, title: chapter.title ?? termOf(head.methods, method).title },
  };
}

/** @type {(head: Packed, inputs: Entry[], method: string, packed: Packed) => Space} */
export function spaceOf(head, inputs, method, packed) {
  const { ok, cost, utilization, governing, best, designs, passing, exact_maps: exactMaps, planes } = packed;
  const labels = head.variables[method] ?? {};
  /** @type {(packed: Packed) => Variable} */
  function variable({ name: id, values, at }) {
    const ofPier = id.startsWith(PIER_KEY) && !labels[id];
    const name = ofPier ? id.slice(PIER_KEY.length) : id;
    const input = ofPier && inputs.find((one) => one.name === name);
    return { ...(input || keyOf(head, name, labels[id] ?? [id, {}])), id, ofPier, values, at };
  }
  const [swept, zeros, order] = [each(packed.variables, variable), ok.map(() => 0), Object.keys(labels)];
  const fixed = Object.entries(packed.fixed).map(([name, value]) => variable({ name, values: [value], at: zeros }));
  const more = Object.entries(packed.more).map(([name, values]) => ({ ...keyOf(head, name), values }));
  const ratios = more.filter(({ name }) => name.endsWith(RATIO));
  return {
    method: termOf(head.methods, method),
    variables: [...fixed, ...swept]
      .filter(({ id }) => !packed.lacks.includes(id))
      .sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id)),
    varied: swept.filter(({ values }) => values.length > 1),
    ok,
    certaintyOf: (i) => (ok[i] ? termOf(head.certainties, ["open", "firm"][packed.firm?.[i]] ?? "unknown") : undefined),
    openItems: each(packed.open_items, (item) => openItemOf(head, item)),
    costYen: cost,
    priced: cost.some(Boolean),
    utilization,
    governing,
    checks: each(packed.checks, (name) => (name ? termOf(packed.titles, name) : undefined)),
    ratios: ratios.map(({ name, values }) => ({ ...termOf(packed.titles, name.slice(0, -RATIO.length)), values })),
    kept: more.filter(({ name }) => !name.endsWith(RATIO)),
    best,
    whole: { designs, passing, firm: packed.firm_designs, leastFirmYen: packed.least_firm_yen, exactMaps, planes },
  };
}

/** The blocks are those that hold the row. @type {(head: Packed, row: Row, block: Packed, swept?: Packed) => Pier} */
export function unpackPier(head, row, [shared, piers, shapes, own], swept) {
  const at = row.index % head.block;
  const [keys, cells, reason, packedOutcomes, details, blanks] = piers[at];
  const inputs = each(shared[keys], (place, i) => {
    const [name, ...label] = shared[place];
    return { ...keyOf(head, name, label), value: cells[i], defaulted: shared[blanks]?.includes(name) };
  });
  const outcomes = each(packedOutcomes, (packed) => outcomeOf(head, shared, details, packed));
  const others = Object.keys(details).filter((name) => !outcomes.some(({ method }) => method.name === name));
  const chapters = others.map((name) => detailChapter(head, shared, details[name]));
  const [byMethod = {}, warnings, error] = swept?.[at] ?? [];
  const spaces = Object.keys(byMethod).map((method) => spaceOf(head, inputs, method, byMethod[method]));
  const document = shapes[at] && (() => unpackVolume([shared, shapes, own], at));
  const sweep = swept && { spaces, warnings, error };
  return { row, inputs, reason: shared[reason], outcomes, chapters, document, sweep };
}
