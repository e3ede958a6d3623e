// The map of a design space over two variables. Each cell shows the best of the designs that fall in it.

import { bestOf, colouring, ratingOf, valueTexts, variableTitle } from "./designs.js";
import { h, list, svg } from "./dom.js";
import { label, pointIn } from "./figure.js";
import { checkTitle, money, ratio } from "./format.js";
import { extent, groupBy } from "./lists.js";
import { shorten, textWidth } from "./scales.js";
import { say } from "./words.js";

const MAP = { width: 820, height: 400, left: 78, right: 8, top: 8, bottom: 46 };

/** @type {(variable?: Variable) => { id: string, title: string, texts: string[], at: number[] }} */
const sideOf = (one) =>
  one ? { ...one, title: variableTitle(one), texts: valueTexts(one) } : { id: "", title: "", texts: [""], at: [] };

/** @type {(space: Space, designs: number[], state: Explorer, explore: Explore) => Content} */
export function drawMap(space, designs, { x, y, measure, picked }, explore) {
  const [across, up] = [sideOf(space.varied[x]), sideOf(space.varied[y])];
  const [columns, rows] = [across.texts.length, up.texts.length];
  const cellOf = (/** @type {number} */ design) => (across.at[design] ?? 0) * rows + (up.at[design] ?? 0);
  const cells = new Map([...groupBy(designs, cellOf)].map(([cell, own]) => [cell, bestOf(space, own)]));
  const [shown, height] = [[...cells.values()], rows > 1 ? MAP.height : 130];
  const [colours, best, bottom] = [colouring(space, measure, shown), bestOf(space, shown), height - MAP.bottom];
  const [wide, tall] = [(MAP.width - MAP.left - MAP.right) / columns, (bottom - MAP.top) / rows];
  /** @param {number} design */
  const corner = (design) => [MAP.left + (across.at[design] ?? 0) * wide, bottom - ((up.at[design] ?? 0) + 1) * tall];
  const outline = (/** @type {number} */ design) => `M${corner(design)}h${wide}v${tall}h${-wide}z`;

  // One path a colour keeps a map of many thousand cells quick.
  const paint = [...groupBy(shown, (design) => `${colours.of(design)} ${space.ok[design]}`).values()].map((own) => {
    const opacity = measure === "governing" && !space.ok[own[0]] ? 0.4 : 1;
    return svg("path", { d: own.map(outline).join(""), fill: colours.of(own[0]), class: "cells", opacity });
  });
  const open = shown.filter((design) => space.certaintyOf(design)?.name === "open");
  const hatching = open.map((design) => `M${corner(design)}m0 ${tall}l${wide} ${-tall}`);
  const boundary = [...cells].map(([cell, design]) => {
    const [left, top] = corner(design);
    const neighbours = [cells.get(cell + rows), cell % rows < rows - 1 ? cells.get(cell + 1) : undefined];
    const [right, above] = neighbours.map((other) => other != null && space.ok[other] !== space.ok[design]);
    return (right ? `M${left + wide} ${top}v${tall}` : "") + (above ? `M${left} ${top}h${wide}` : "");
  });
  const widest = extent(across.texts.map((text) => textWidth(text)))[1] + 10;
  const [everyX, everyY, [bestX, bestY]] = [Math.ceil(widest / wide), Math.ceil(16 / tall), corner(best)];
  const upTexts = up.texts.map((text) => shorten(text, 56));
  const empty = say(["No embedded design has these values.", "この条件に該当する案は収録されていない。"]);
  const tip = h("p.note.tip", cells.size ? "\u00a0" : empty);

  /** @type {(act: (design: number) => void) => (event: MouseEvent) => void} */
  const onDesign = (act) => (event) => {
    const point = pointIn(event, picture);
    const [i, j] = [Math.floor((point.x - MAP.left) / wide), Math.floor((bottom - point.y) / tall)];
    const design = cells.get(i * rows + j);
    if (j >= 0 && j < rows && design != null) act(design);
  };
  const onpointermove = onDesign((i) => {
    const place = [across, up].filter(({ id }) => id).map(({ id, texts, at }) => `${id} = ${texts[at[i]]}`);
    const check = checkTitle(space.checks[space.governing[i]]);
    tip.textContent = [
      ...place,
      money(space.costYen[i]),
      ratio(ratingOf(space, i)),
      check,
      say(space.certaintyOf(i)?.title),
    ]
      .filter(Boolean)
      .join(" · ");
  });
  const onclick = onDesign((picked) => explore({ picked }));
  const picture = svg("svg", { viewBox: `0 0 ${MAP.width} ${height}`, class: "map", onpointermove, onclick }, [
    paint,
    svg("path", { d: hatching.join(""), class: "hatching" }),
    svg("path", { d: boundary.join(""), class: "boundary" }),
    svg("rect", { x: MAP.left, y: MAP.top, width: wide * columns, height: tall * rows, class: "axis" }),
    shown.includes(picked) && svg("path", { d: outline(picked), class: "picked" }),
    space.ok[best] === 1 && svg("circle", { cx: bestX + wide / 2, cy: bestY + tall / 2, r: 5, class: "optimum" }),
    across.texts.map((text, i) => i % everyX === 0 && label(MAP.left + (i + 0.5) * wide, bottom + 16, text)),
    upTexts.map((text, j) => j % everyY === 0 && label(MAP.left - 6, bottom - (j + 0.5) * tall + 4, text, "end")),
    label((MAP.left + MAP.width) / 2, height - 6, across.title, "middle", "title"),
    label(12, bottom / 2, up.title, "middle", "title", true),
  ]);
  const rule = [h("i.rule"), say(["feasible boundary", "成立境界"])];
  const ring = [h("i.ring"), say(["cheapest shown", "表示中の最安案"])];
  const hatched = open.length ? [[h("i.chip.hatched"), say(["passes, but is open", "成立するが未確定"])]] : [];
  return [picture, list("ul.legend", [...colours.legend, ...hatched, rule, ring]), tip];
}
