// Makes elements. Text only ever goes in as text nodes, so nothing that a user typed is read as markup.

import { say } from "./words.js";

/** Appends nodes and text, and sets attributes. @type {<E extends Element>(element: E, content: Content) => E} */
export function fill(element, content) {
  if (typeof content === "string" || content instanceof Node) element.append(content);
  else if (Array.isArray(content)) for (const one of content) fill(element, one);
  else {
    for (const [name, value] of Object.entries(content || {})) {
      if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
      else if (value == null || value === false) continue;
      else if (name === "style")
        Object.assign(element, { style: value }); // a strict policy refuses the attribute
      else element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  return element;
}

/** A tag may come with classes: "p.note.tip". @type {(tag: string, ...content: Content[]) => HTMLElement} */
export function h(tag, ...content) {
  const [name, ...classes] = tag.split(".");
  return fill(document.createElement(name), [classes.length > 0 && { class: classes.join(" ") }, content]);
}

/** @type {<K extends keyof SVGElementTagNameMap>(tag: K, ...content: Content[]) => SVGElementTagNameMap[K]} */
export const svg = (tag, ...content) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), content);

const labelOf = (/** @type {Element} */ one) => one.getAttribute("name") ?? one.ariaLabel ?? one.textContent;

/** A control that is drawn again keeps the keyboard's focus. @type {(element: Element, ...content: Content[]) => Element} */
export function replace(element, ...content) {
  const active = document.activeElement;
  const alike = () =>
    [...element.querySelectorAll(active?.localName ?? "")].filter((one) => active && labelOf(one) === labelOf(active));
  const place = active && active !== element && element.contains(active) ? alike().indexOf(active) : -1;
  element.replaceChildren();
  fill(element, content);
  const again = place >= 0 && (alike()[place] ?? alike()[0]);
  if (again instanceof HTMLElement) again.focus({ preventScroll: true });
  return element;
}

export const elementOf = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(...path: (string | undefined)[]) => string} */
export const addressOf = (...path) => ["#", ...path.filter((part) => part != null).map(encodeURIComponent)].join("/");

/** @type {(text: Wording, onclick: (event: Event) => void, attributes?: Attributes) => HTMLElement} */
export const button = (text, onclick, attributes) => h("button", { onclick }, attributes, say(text));

/** @type {(text: Wording, href: string, look?: string) => Content} */
export const linkButton = (text, href, look) => h(look ? `a.button.${look}` : "a.button", { href }, say(text));

/** @type {<V>(name: string, label: Phrase, options: Map<V, Wording>, now: V, onPick: (value: V) => void) => Node} */
export function picker(name, label, options, now, onPick) {
  const list = document.createElement("select");
  fill(list, { name, "aria-label": say(label), onchange: () => onPick([...options.keys()][list.selectedIndex]) });
  const items = [...options].map(([key, text]) => h("option", { value: `${key}`, selected: key === now }, say(text)));
  return h("label.field", h("span", say(label)), fill(list, items));
}

/** A panel with nothing in it is left out. @type {(title: Wording, ...content: Content[]) => Content} */
export const panel = (title, ...content) => content.some(Boolean) && h("section.panel", h("h2", say(title)), content);

/** A message, with what it has in backticks set as code. @type {(text: Wording | undefined) => Content} */
export const message = (text) =>
  say(text)
    .split(/`([^`\n]+)`/)
    .map((part, n) => (n % 2 ? h("code", part) : part));

/** @type {(text: Wording, ...content: Content[]) => HTMLElement} */
export const note = (text, ...content) => h("p.note", say(text), content);

/** @type {(look: "alert" | "notice", name: string, ...texts: Wording[]) => Content} */
export const banner = (look, name, ...texts) => h(`p.${look}`, { "data-note": name }, texts.map(say));

/** A row of a list of terms. @type {(label: Wording, ...content: Content[]) => Content} */
export const term = (label, ...content) => h("div", h("dt", say(label)), h("dd", content));

/** @type {(name: string, label: Wording, ...content: Content[]) => Content} */
export const fact = (name, label, ...content) => term(label, { "data-fact": name }, content);

/** @type {(tag: string, items: Content[]) => Content} */
export const list = (tag, items) => items.length > 0 && h(tag, ...items.map((item) => h("li", item)));
