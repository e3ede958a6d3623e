// Parallel coordinates: one line a design. Dragging along an axis brushes it, and a click on it lets go.

const PARALLEL = { width: 1160, height: 340, top: 56, bottom: 324, side: 62, mostLines: 2500, mostTicks: 12 };

/** Each axis has `share(design)`, from 0 at its foot to 1 at its head, and `ticks` of [share, text]. */
function parallelAxes(space) {
  const discrete = (variable) => {
    const count = variable.values.length;
    const every = Math.ceil(count / PARALLEL.mostTicks);
    const ticks = range(count)
      .filter((i) => i % every === 0)
      .map((i) => [(i + 0.5) / count, variable.text(i)]);
    return {
      name: variable.name,
      title: variable.title,
      ticks,
      share: (design) => (variable.at[design] + 0.5) / count,
    };
  };
  const continuous = (name, title, values, cap = Infinity) => {
    const axis = axisOf(
      extent(values).map((value) => Math.min(value, cap)),
      0,
      1,
      7,
    );
    const ticks = axis.ticks.map((tick) => [axis.at(tick), (tick === cap ? "≥ " : "") + given(tick)]);
    return {
      name,
      title,
      ticks,
      share: (design) => (values[design] == null ? 1 : axis.at(Math.min(values[design], cap))),
    };
  };
  return [
    ...space.variables.map(discrete),
    ...space.kept.map((name) => continuous(name, name, space.more[name])),
    continuous("utilization", t("Utilization", "照査比"), space.utilization, 3),
    ...(space.priced
      ? [
          continuous(
            "cost_yen",
            t("Cost (million yen)", "工事費 (百万円)"),
            space.cost.map((cost) => cost && cost / 1e6),
          ),
        ]
      : []),
  ];
}

function brushed(axes, brushes, designs) {
  const active = axes.filter((axis) => brushes[axis.name]);
  return designs.filter((design) =>
    active.every(({ name, share }) => share(design) >= brushes[name][0] && share(design) <= brushes[name][1]),
  );
}

/** A title in up to three lines of about that width, broken between words, or between Japanese letters. */
function titleLines(text, width) {
  const lines = [""];
  for (const word of text.match(/[\u2e80-\uffff]|[^\s\u2e80-\uffff]+\s*|\s+/g) ?? []) {
    if (lines.at(-1) && lines.length < 3 && textWidth((lines.at(-1) + word).trim()) > width) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines.map((one) => shorten(one.trim(), width + 16));
}

function drawParallel(space, axes, designs, state, onBrush, onPick) {
  const { width, height, top, bottom, side, mostLines } = PARALLEL;
  const gap = (width - 2 * side) / Math.max(axes.length - 1, 1);
  const [xOf, yOf] = [(k) => side + k * gap, (share) => bottom - share * (bottom - top)];
  const canvas = h("canvas", { width: 2 * width, height: 2 * height });
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);

  // A step of the golden ratio thins evenly, and unlike a fixed stride does not fall in with the grid.
  const thinned = (all, most) =>
    all.length <= most ? all : range(most).map((i) => all[Math.floor(((i * 0.6180339887) % 1) * all.length)]);
  function stroke(design, colour, alpha, thickness = 1) {
    Object.assign(pen, { strokeStyle: colour, globalAlpha: alpha, lineWidth: thickness });
    pen.beginPath();
    axes.forEach((axis, k) => pen.lineTo(xOf(k), yOf(axis.share(design))));
    pen.stroke();
  }
  const passing = thinned(
    designs.filter((i) => space.ok[i]),
    mostLines * 0.6,
  ).sort((a, b) => space.cost[b] - space.cost[a]);
  const failing = thinned(
    designs.filter((i) => !space.ok[i]),
    mostLines * 0.4,
  );
  const colours = colouring(space, state.measure, [...passing, ...failing]);
  const alpha = (lines) => Math.min(Math.max(12 / Math.sqrt(lines.length), 0.3), 0.9);
  for (const design of failing) stroke(design, "#c9cdd3", alpha(failing) * 0.6);
  for (const design of passing) stroke(design, colours.of(design), alpha(passing));
  stroke(state.picked, "#fff", 1, 4.5);
  stroke(state.picked, "#b3261e", 1, 2);

  const pointOf = (event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(overlay.getScreenCTM().inverse());
  const shareOf = (event) => Math.min(Math.max((bottom - pointOf(event).y) / (bottom - top), 0), 1);

  function axisParts(axis, k) {
    const brush = svg("rect", { x: xOf(k) - 7, width: 14, class: "brush" });
    const show = ([low, high]) => fill(brush, { y: yOf(high), height: yOf(low) - yOf(high) }, []);
    let start = null;
    const span = (event) => [start, shareOf(event)].sort((a, b) => a - b);
    const grip = svg("rect", {
      x: xOf(k) - 14,
      y: top - 6,
      width: 28,
      height: bottom - top + 12,
      class: "grip",
      "data-axis": axis.name,
      onpointerdown: (event) => ((start = shareOf(event)), grip.setPointerCapture(event.pointerId)),
      onpointermove: (event) => start != null && show(span(event)),
      onpointerup: (event) =>
        start != null && onBrush(axis.name, span(event)[1] - span(event)[0] > 0.01 ? span(event) : null),
      onclick: (event) => event.stopPropagation(),
    });
    show(state.brushes[axis.name] ?? [0, 0]);
    return [
      line(xOf(k), top, xOf(k), bottom, "axis"),
      titleLines(axis.title, Math.min(gap - 6, 2 * side)).map((text, i, all) =>
        label(xOf(k), top - 14 - 13 * (all.length - 1 - i), text, "middle", "title"),
      ),
      axis.ticks.map(([share, text]) => label(xOf(k) - 9, yOf(share) + 4, text, "end", "remark")),
      brush,
      grip,
    ];
  }
  function pickNearest(event) {
    const { x, y } = pointOf(event);
    const k = Math.min(Math.max(Math.floor((x - side) / gap), 0), axes.length - 2);
    const part = (x - xOf(k)) / gap;
    const distance = (i) => Math.abs(yOf(axes[k].share(i) * (1 - part) + axes[k + 1].share(i) * part) - y);
    const near = [...passing, ...failing].filter((i) => distance(i) < 3);
    if (near.length) onPick(bestOf(space, near));
  }
  const overlay = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, onclick: axes.length > 1 ? pickNearest : null },
    axes.map(axisParts),
  );
  const drawn = passing.length + failing.length;
  return [
    h("div", { class: "parallel" }, canvas, overlay),
    note(
      t(
        "Drag along an axis to brush it; click it to let go. Grey lines fail. ",
        "軸に沿ってドラッグすると絞り込み、軸をクリックすると解除する。灰色は不成立の案。",
      ),
      drawn < designs.length &&
        t(
          `${whole(drawn)} lines are drawn; brushes act on all designs.`,
          `描画は ${whole(drawn)} 本（絞り込みは全案が対象）。`,
        ),
    ),
  ];
}
