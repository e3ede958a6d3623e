// Opens the data that the page holds, a block at a time. reports/packing.py says how piers are packed.

/** The study's attributes, its words and one row a pier. */
let study;

const MOST_OPEN = 6;
const opened = new Map();

async function inflate(id) {
  const text = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

function blockOf(kind, index) {
  const id = `${kind}-${Math.floor(index / study.block)}`;
  if (!opened.has(id)) opened.set(id, inflate(id));
  if (opened.size > MOST_OPEN) opened.delete(opened.keys().next().value);
  return opened.get(id);
}

async function openStudy() {
  study = await inflate("head");
  study.rows.forEach((row, index) => (row.index = index));
  study.byId = new Map(study.rows.map((row) => [row.id, row]));
}

async function openSpaces(row) {
  const [spaces, warnings, error] = (await blockOf("spaces", row.index))[row.index % study.block];
  return { spaces, warnings, error };
}

async function openPier(row) {
  const [shared, piers] = await blockOf("piers", row.index);
  const [keys, cells, head, outcomes, details] = piers[row.index % study.block];

  function record([form, ...numbers]) {
    return Object.fromEntries(Object.entries(shared[form]).map(([name, value]) => [name, value ?? numbers.shift()]));
  }
  const cited = (rule) => ({ ...rule, clause: say(shared[rule.clause]) });
  const step = ([name, title, symbol, formula, clause, provenance]) => [
    name,
    title,
    symbol,
    say(shared[formula]),
    [say(shared[clause]), provenance],
  ];
  const outcome = ([rest, utilization, names, design, values, checks, bill, warnings, restsOn, windows]) => ({
    ...shared[rest],
    utilization,
    design: Object.fromEntries(shared[names].map((name, i) => [name, design[i]])),
    values: record(values),
    checks: checks.map(record).map(cited),
    bill: bill.map(record),
    warnings: warnings.map((place) => shared[place]),
    rests_on: shared[restsOn].map((place) => cited(shared[place])),
    windows: windows.map(([variable, ranges, at, ok, ratios]) => ({
      variable,
      ranges,
      points: shared[at],
      ok,
      ratios,
    })),
  });
  function figure(place) {
    const [frame, marks] = shared[place];
    const [title, xLabel, yLabel, ...options] = shared[frame];
    const mark = ([style, x, y, ratio]) => [shared[style][0], shared[style][1], x, y, shared[style][2], ratio];
    return [title, xLabel, yLabel, marks.map(mark), ...options];
  }
  const detail = ([rest, steps, figures]) => ({
    ...shared[rest],
    steps: shared[steps].map((place) => step(shared[place])),
    figures: figures.map(figure),
  });

  const inputs = shared[keys].map((place, i) => {
    const [name, title, words] = shared[place];
    return { name, title, words, value: cells[i] };
  });
  const [status, method, reason] = shared[head] ?? [];
  const pier = { status, method, reason: say(reason), row, inputs, outcomes: outcomes.map(outcome) };
  pier.details = Object.fromEntries(Object.entries(details).map(([name, packed]) => [name, detail(packed)]));
  const isMethod = (name) => pier.outcomes.some((one) => one.method === name);
  pier.sections = Object.entries(pier.details).flatMap(([name, section]) => (isMethod(name) ? [] : [section]));
  return pier;
}
