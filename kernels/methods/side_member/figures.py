"""Drawings of a side-member design, and the moments up the pier."""

from collections.abc import Mapping

import numpy as np

from pierfit.kernels.components.drafting import (
    Part,
    Size,
    dots,
    either_side,
    ends_of_run,
    levels,
    run_label,
    uprights,
)
from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.side_member import detailing, rows
from pierfit.kernels.piers.wall import figures as wall
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of

_MEMBER, _STIRRUPS = Text("side member", "補強部材"), Text("stirrups", "せん断補強鉄筋")


def _steel(pier: WallPier, design: Design) -> tuple[list[Part], list[Part]]:
    """The members' bars and stirrups, in the side elevation and in section."""
    br, hr, ends_mm = design["width_mm"], design["depth_mm"], (design["bottom_mm"], design["top_mm"])
    middle_mm, cover_mm = pier.width_mm / 2 + br / 2, pier.book[detailing.COVER_MM]
    text = design.get("bars") or ", ".join([f"{design['bars_per_row']}-{design['bar']}"] * design["rows"])
    placed, label = detailing.placed(pier.book, text), Text("new bars {}", "補強軸方向鉄筋 {}").format(text)
    points = [
        (side * x, end * (hr / 2 - depth_mm))
        for layer, depth_mm in placed
        for x in _spread(middle_mm, br - 2 * pier.book[detailing.FIRST_ROW_MM], layer.bars)
        for side in (-1, 1)
        for end in (-1, 1)
    ]
    stirrup, pitch_mm, legs = design["stirrup"], design["stirrup_spacing_mm"], design["stirrup_legs"]
    named = Text("{} {} @{:g}, {} legs", "{} {} @{:g}、{}本").format(_STIRRUPS, stirrup, pitch_mm, legs)
    leg_mm, across_mm = max(hr / 2 - cover_mm, 0), _spread(middle_mm, max(br - 2 * cover_mm, 0), legs)
    plan: list[Part] = [uprights("tie", [side * x for side in (-1, 1) for x in across_mm], -leg_mm, leg_mm, named)]
    plan += [levels("tie", side * across_mm[0], side * across_mm[-1], [-leg_mm, leg_mm]) for side in (-1, 1)]
    plan.append(dots("new_bar", (x for x, _ in points), (y for _, y in points), label))
    side_view: list[Part] = [
        uprights("new_bar", sorted({y for _, y in points}), *ends_mm, label),
        levels("tie", -leg_mm, leg_mm, ends_of_run(*ends_mm, pitch_mm), run_label(_STIRRUPS, stirrup, pitch_mm)),
    ]
    return side_view, plan


def _drawings(pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    br, hr, bottom_mm, top_mm = (design[name] for name in ("width_mm", "depth_mm", "bottom_mm", "top_mm"))
    face_mm, spacing_mm, edge_mm = pier.width_mm / 2, design["anchor_spacing_mm"], pier.book[detailing.ANCHOR_EDGE_MM]
    rows_mm = rows.positions_mm(pier, {name: np.array(value) for name, value in design.items() if value is not None})
    count = int(detailing.levels(top_mm - bottom_mm - 2 * edge_mm, spacing_mm))
    levels_mm = _spread((bottom_mm + top_mm) / 2, (count - 1) * spacing_mm, count)
    anchor = Text("anchors {} {} @{:g}", "アンカー {} {} @{:g}").format(
        design["anchor"], design["anchor_grade"], spacing_mm
    )
    hole_mm, inside_mm = round(values["anchor_embedment_mm"]), round(values["anchor_member_embedment_mm"])
    front, plan = list[Part](), list[Part]()
    for side, label in ((-1, _MEMBER), (1, None)):
        front.append(box("retrofit", side * face_mm, side * (face_mm + br), bottom_mm, top_mm, label))
        plan.append(box("retrofit", side * face_mm, side * (face_mm + br), -hr / 2, hr / 2, label))
        ends_mm = side * (face_mm - hole_mm), side * (face_mm + inside_mm)
        for view, at_mm in ((front, levels_mm), (plan, rows_mm)):
            view.append(levels("anchor", *ends_mm, at_mm, anchor if label else None))
    side_steel, plan_steel = _steel(pier, design)
    front += [Size("below", either_side(face_mm, br), bottom_mm), Size("right", [0, bottom_mm, top_mm], face_mm + br)]
    plan += [
        *plan_steel,
        Size("below", either_side(face_mm, br), -hr / 2),
        Size("above", [face_mm - hole_mm, face_mm, face_mm + inside_mm], max(rows_mm, default=0)),
        Size("left", either_side(pier.depth_mm / 2), -face_mm),
        Size("left", either_side(hr / 2), -face_mm - br),
    ]
    side_view = [
        box("retrofit", -hr / 2, hr / 2, bottom_mm, top_mm, _MEMBER),
        *side_steel,
        Mark("points", "anchor", rows_mm * count, [z for z in levels_mm for _ in rows_mm], anchor),
        Size("below", either_side(pier.depth_mm / 2), 0),
        Size("below", either_side(hr / 2), bottom_mm),
        Size("right", levels_mm[:: max(count - 1, 1)] or [0], hr / 2, f"{count - 1}@{spacing_mm:g}="),
    ]
    in_rows = Size("right", rows_mm or [0], face_mm + inside_mm)
    elevations = elevation(pier, pier.outline, front), elevation(pier, pier.outline, side_view, side=True)
    return [*elevations, wall.plan(pier, [*plan, in_rows])]


def figures(pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
    weak, label = wall_of(pier).weak, Text("with members", "補強後の降伏曲げ耐力")
    after_knm = [values[f"{c.prefix}damage_mode_after"] * c.demand_nmm / 1e6 for c in weak]
    after = Mark("points", "capacity", after_knm, [c.section.height_mm for c in weak], label)
    return [*_drawings(pier, design, values), wall.moments(pier, [after]), *wall.curves(pier, values)]


def _spread(centre: float, length: float, count: int) -> list[float]:
    half = length / 2 if count > 1 else 0.0
    return [float(x) for x in np.linspace(centre - half, centre + half, count)]
