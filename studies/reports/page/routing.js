// Follows the address, and draws the page's header and the view that it names.

import { addressOf, button, elementOf, h, replace } from "./dom.js";
import { say } from "./words.js";

/** @type {(subject: string, links: Link[], redraw: () => void, ...more: Content[]) => Content} */
export function header(subject, links, redraw, ...more) {
  function switchLanguage() {
    document.documentElement.lang = say(["ja", "en"]);
    redraw();
  }
  const tabs = links.map(({ path, title, current }) =>
    h("a", { href: addressOf(...path), "aria-current": current && "page" }, say(title)),
  );
  const language = button(["日本語", "English"], switchLanguage, { name: "language", lang: say(["ja", "en"]) });
  return [h("span.brand", h("b", "pierfit"), subject), h("nav", tabs), more, language];
}

function pathShown() {
  try {
    return location.hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return []; // a mangled link opens the first view
  }
}

/** Gives the function that draws the page again. @type {(screenAt: (path: string[]) => Promise<Shown>) => () => Promise<void>} */
export function route(screenAt) {
  let [turns, lastSubject] = [0, ""];
  async function show() {
    const turn = ++turns;
    const { path, top, view, title, onShown } = await screenAt(pathShown());
    if (turn !== turns) return;
    const [main, [name, key]] = [elementOf("view"), path];
    replace(elementOf("top"), top);
    replace(main, view);
    if (addressOf(name, key) !== lastSubject) scrollTo(0, 0);
    lastSubject = addressOf(name, key);
    document.title = [!["section", "settings"].includes(name) && key, title, "pierfit"].filter(Boolean).join(" · ");
    main.dataset.view = addressOf(...path);
    onShown?.();
  }
  function tellListings(/** @type {Event} */ { type }) {
    for (const listing of document.querySelectorAll(".listing")) listing.dispatchEvent(new Event(type));
  }
  for (const name of ["beforeprint", "afterprint"]) addEventListener(name, tellListings);
  addEventListener("hashchange", show);
  return show;
}
