// Makes elements. Text only ever goes in as text nodes, so nothing that a user typed is read as markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children.flat(Infinity)) if (child != null && child !== false) element.append(child);
  return element;
}

const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function replace(element, ...children) {
  element.replaceChildren();
  return fill(element, null, children);
}

/** A labelled drop-down list. `options` are [value, text]; `onPick` gets the value as it was given. */
function picker(name, label, options, current, onPick) {
  const list = h(
    "select",
    { name, "aria-label": label, onchange: () => onPick(options[list.selectedIndex][0]) },
    options.map(([value, text]) => h("option", { value, selected: value === current }, text)),
  );
  return h("label", { class: "field" }, h("span", null, label), list);
}

const panel = (title, ...children) => h("section", { class: "panel" }, h("h2", null, title), children);

const note = (...children) => h("p", { class: "note" }, children);

/** Pairs of a label and a figure, side by side. */
const facts = (...pairs) =>
  h(
    "dl",
    { class: "facts" },
    pairs
      .filter(Boolean)
      .map(([label, value, name]) => h("div", null, h("dt", null, label), h("dd", { "data-fact": name }, value))),
  );

const range = (count) => Array.from({ length: count }, (_, i) => i);

const sum = (numbers) => numbers.reduce((total, number) => total + (number ?? 0), 0);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
