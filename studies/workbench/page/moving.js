// Moving a design's own variables, with the map of the designs round it that pass.

import { valueTexts } from "../../reports/page/designs.js";
import { h, note, picker, replace } from "../../reports/page/dom.js";
import { tryDrawing } from "../../reports/page/figure.js";
import { titleWithUnit } from "../../reports/page/format.js";
import { range } from "../../reports/page/lists.js";
import { drawMap } from "../../reports/page/map.js";
import { spaceOf } from "../../reports/page/unpack.js";
import { say, WORDS } from "../../reports/page/words.js";
import { alerts, input } from "./parts.js";
import { ask, newestOnly } from "./server.js";

/** @typedef {Record<string, Value>} Design */

/**
 * `follow` is told the design that is shown, and the changes that give it. `onMove` hears of each variable that moves.
 * @type {(bench: Bench, pier: string, method: string, trial: Trial, onMove: (moved: Design) => void) =>
 *   { sliders: Content, map: Content, follow(design: Design, changes: Change[]): void }}
 */
export function designControls(bench, pier, method, trial, onMove) {
  const [sliders, controls, picture] = [h("div.moves"), h("div.controls"), h("div")];
  const pane = h("div.answer", { "data-pane": "map" }, controls, picture);
  /** By variable: shows a value on its slider. @type {Map<string, (value: Value) => void>} */
  const setters = new Map();
  let [axesShown, design, last] = ["", /** @type {Design} */ ({}), /** @type {Change[]} */ ([])];

  function slider(/** @type {Variable} */ variable) {
    const [{ name, values }, texts, shown] = [variable, valueTexts(variable), h("output")];
    const control = input({ type: "range", name, min: 0, max: values.length - 1, disabled: values.length < 2 });
    function set(/** @type {Value} */ value) {
      control.valueAsNumber = values.indexOf(value);
      shown.textContent = control.ariaValueText = texts[values.indexOf(value)];
    }
    control.addEventListener("input", () => move({ [name]: values[control.valueAsNumber] }));
    setters.set(name, set);
    return h("label.slider", h("span", { title: titleWithUnit(variable) }, titleWithUnit(variable)), shown, control);
  }
  function move(/** @type {Design} */ moved) {
    for (const [name, value] of Object.entries(moved)) setters.get(name)?.(value);
    design = { ...design, ...moved };
    pane.classList.add("stale");
    onMove(design);
  }
  function draw(/** @type {Packed} */ packed) {
    const [space, all] = [packed, packed.axes].map((one) => spaceOf(bench.words, [], method, { ...packed, ...one }));
    if (axesShown !== JSON.stringify(packed.axes)) replace(sliders, all.variables.map(slider));
    axesShown = JSON.stringify(packed.axes);
    for (const [name, value] of Object.entries(design)) setters.get(name)?.(value);
    [trial.x, trial.y] = space.varied.map(({ name }) => name);
    const names = new Map(all.varied.map((one) => [one.name, titleWithUnit(one)]));
    const measures = new Map(
      Object.entries({ cost: WORDS.cost, utilization: WORDS.utilization, governing: WORDS.governing }),
    );
    function choose(/** @type {Partial<Trial>} */ choice) {
      Object.assign(trial, choice);
      request(last);
    }
    const { x = "", y = "", measure } = trial;
    replace(controls, [
      names.size > 1 && picker("x", ["Across", "横軸"], names, x, (one) => choose({ x: one, y: one === y ? x : y })),
      names.size > 1 && picker("y", ["Up", "縦軸"], names, y, (one) => choose({ y: one, x: one === x ? y : x })),
      picker("measure", ["Colour", "色"], measures, measure, (one) => choose({ measure: one })),
      note([
        "The other variables stay as they are. Click a cell to go there.",
        "ほかの変数は現在の値に固定している。セルをクリックするとその案に移る。",
      ]),
    ]);
    /** @type {Explore} */
    const explore = ({ picked = 0 }) =>
      move(Object.fromEntries(space.varied.map(({ name, values, at }) => [name, values[at[picked]]])));
    const state = { x: 0, y: 1, measure, picked: packed.picked, held: {}, brushes: {} };
    tryDrawing(replace(picture), () => drawMap(space, range(space.ok.length), state, explore));
    pane.classList.remove("stale");
  }
  const request = newestOnly(
    pane,
    (/** @type {Change[]} */ changes) => ask("space", { pier, changes, x: trial.x, y: trial.y }),
    (packed, changes) => changes === last && draw(packed),
    (troubles) => replace(picture, alerts(troubles)),
  );
  return {
    sliders: [
      sliders,
      note(say(["Each slider has the values that the search tries.", "各スライダーの値は、探索で用いる候補である。"])),
    ],
    map: pane,
    follow(shown, changes) {
      [design, last] = [shown, changes];
      request(changes);
    },
  };
}
