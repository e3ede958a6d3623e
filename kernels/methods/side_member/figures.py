"""Drawings of a side-member design, and the moments up the pier."""

from collections.abc import Mapping

import numpy as np

from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.side_member import detailing, rows
from pierfit.kernels.piers.wall import figures as wall
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of

_MEMBER = Text("side member", "補強部材")


def figures(pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    br, hr, bottom_mm, top_mm = (design[name] for name in ("width_mm", "depth_mm", "bottom_mm", "top_mm"))
    face_mm, spacing_mm, edge_mm = pier.width_mm / 2, design["anchor_spacing_mm"], pier.book[detailing.ANCHOR_EDGE_MM]
    rows_mm = rows.positions_mm(pier, {name: np.array(value) for name, value in design.items() if value is not None})
    count = int(detailing.levels(top_mm - bottom_mm - 2 * edge_mm, spacing_mm))
    levels_mm = _spread((bottom_mm + top_mm) / 2, (count - 1) * spacing_mm, count)
    anchor = Text(*[f"{design['anchor']} {design['anchor_grade']} @{spacing_mm:g}"] * 2)
    text = design.get("bars") or ", ".join([f"{design['bars_per_row']}-{design['bar']}"] * design["rows"])
    points = [
        (side * x, end * (hr / 2 - depth_mm))
        for layer, depth_mm in detailing.placed(pier.book, text)
        for x in _spread(face_mm + br / 2, br - 2 * pier.book[detailing.FIRST_ROW_MM], layer.bars)
        for side in (-1, 1)
        for end in (-1, 1)
    ]

    hole_mm, inside_mm = values["anchor_embedment_mm"], values["anchor_member_embedment_mm"]
    front, plan = [], []
    for side, label in ((-1, _MEMBER), (1, None)):
        front.append(box("retrofit", side * face_mm, side * (face_mm + br), bottom_mm, top_mm, label))
        plan.append(box("retrofit", side * face_mm, side * (face_mm + br), -hr / 2, hr / 2, label))
        ends_mm = [side * (face_mm - hole_mm), side * (face_mm + inside_mm)]
        for view, at_mm in ((front, levels_mm), (plan, rows_mm)):
            twice_mm = np.repeat(at_mm, 2).tolist()
            view.append(Mark("segments", "anchor", ends_mm * len(at_mm), twice_mm, anchor if label else None))
    at = ", ".join(f"{row_mm + 0.0:g}" for row_mm in rows_mm)
    in_rows = Text(f"{anchor.en}, in rows at {at} from the middle", f"{anchor.ja}、中心から {at} の位置")
    plan.append(Mark("points", "bar", [x for x, _ in points], [y for _, y in points], Text(text, text)))
    side_view = [
        box("retrofit", -hr / 2, hr / 2, bottom_mm, top_mm, _MEMBER),
        Mark("points", "anchor", rows_mm * count, [z for z in levels_mm for _ in rows_mm], in_rows),
    ]
    weak, label = wall_of(pier).weak, Text("with members", "補強後の降伏曲げ耐力")
    after_knm = [values[f"{c.prefix}damage_mode_after"] * c.demand_nmm / 1e6 for c in weak]
    after = Mark("points", "capacity", after_knm, [c.section.height_mm for c in weak], label)
    elevations = elevation(pier, pier.outline, front), elevation(pier, pier.outline, side_view, side=True)
    return [*elevations, wall.plan(pier, plan), wall.moments(pier, [after]), *wall.curves(pier, values)]


def _spread(centre: float, length: float, count: int) -> list[float]:
    half = length / 2 if count > 1 else 0.0
    return [float(x) for x in np.linspace(centre - half, centre + half, count)]
