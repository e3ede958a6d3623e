"""Drawings of a bent in its ground, and plots of its sections and of the moment down a pile."""

import math
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.core.explain import Figure, Mark, Role, box, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent import pushovers
from pierfit.kernels.piers.pile_bent.curves import ULTIMATE, YIELD
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Bodies, Case
from pierfit.kernels.piers.pile_bent.pile import ConcretePile
from pierfit.kernels.piers.pile_bent.site import Site

_SOILS = {"clay": "粘性土", "sand": "砂質土", "gravel": "礫質土"}
_PILE, _JACKET = Text("bare pile", "既設部"), Text("jacketed pile", "補強部")
_MOMENT = Text("moment (kN m)", "曲げモーメント (kN m)")
_TURN = np.linspace(0, 2 * math.pi, 37)


def pile_centres_m(pier: PileBent) -> list[float]:
    return [(p - (pier.pile_count - 1) / 2) * pier.pile_spacing_m for p in range(pier.pile_count)]


def elevation(pier: PileBent, retrofit: Sequence[Mark] = ()) -> Figure:
    half_m, radius_m, soffit_m = pier.cap_length_m / 2, pier.pile_diameter_mm / 2e3, pier.free_length_m
    left_m, right_m, floor_m = -half_m - 1, half_m + 5, -pier.embedded_length_m - 1
    marks, labels, top_m = [], [], 0.0
    for layer in pier.layers:
        if top_m <= floor_m:
            break
        bottom_m, blows = max(top_m - layer.thickness_m, floor_m), f"N = {layer.n_value:g}"
        marks.append(box("soil", left_m, right_m, bottom_m, top_m, None if top_m else Text("soil", "地盤")))
        words = Text(f"{layer.soil}, {blows}", f"{_SOILS[layer.soil]} {blows}")
        labels.append(Mark("text", "guide", [half_m + 2.5], [(top_m + bottom_m) / 2], words))
        top_m = bottom_m
    if pier.water_depth_m:
        marks.append(box("water", left_m, right_m, 0.0, pier.water_depth_m, Text("water", "水")))
    marks += [
        box("existing", x - radius_m, x + radius_m, -pier.embedded_length_m, soffit_m) for x in pile_centres_m(pier)
    ]
    marks.append(box("existing", -half_m, half_m, soffit_m, soffit_m + pier.cap_height_m, Text("bent", "既設橋脚")))
    return drawing(Text("front elevation", "正面図"), [*marks, *retrofit, *labels], "m")


def ring(role: Role, outer_mm: float, inner_mm: float, label: Text) -> Mark:
    """An annulus as one outline: round the outside, and back round the inside."""
    points = outer_mm * np.exp(1j * _TURN)
    if inner_mm:
        points = np.concatenate((points, inner_mm * np.exp(-1j * _TURN)))
    return Mark("area", role, points.real.round(1).tolist(), points.imag.round(1).tolist(), label)


def section(site: Site, retrofit: Sequence[Mark] = ()) -> Figure:
    pile = site.pile
    marks = [*retrofit, ring("existing", pile.radius_mm, pile.inner_mm, Text("pile", "既設杭"))]
    if isinstance(pile, ConcretePile):
        points = pile.circle_mm * np.exp(1j * np.linspace(0, 2 * math.pi, pile.bar_count or 36, endpoint=False))
        label = Text(site.pier.bars, site.pier.bars) if site.pier.bars else Text("tendons", "PC鋼材")
        marks.append(Mark("points", "bar", points.real.round(1).tolist(), points.imag.round(1).tolist(), label))
    return drawing(Text("section of a pile", "杭の断面図"), marks)


def _moments(site: Site, bodies: Bodies) -> list[Mark]:
    _, (depths_m, *by_case) = pushovers.push_along(site.bent, site.ground, bodies, pushovers.unsolved(1))
    cases: list[tuple[Case, Role, Text]] = [
        (Case.PLAIN, "demand", Text("design state", "照査時")),
        (Case.LEVEL2, "series", Text("design state, liquefied", "照査時（液状化）")),
    ]
    return [
        Mark("line", role, np.abs(by_case[case]).round(1).tolist(), (-depths_m).round(3).tolist(), label)
        for case, role, label in cases
        if site.soil.runs[case]
    ]


def moment_diagram(site: Site, bodies: Bodies) -> Figure:
    """Of the one body given."""
    body, marks = bodies[0], _moments(site, bodies)
    start_m, tip_m = float(body["start_m"]), float(body["start_m"] - body["length_m"])
    ends_m = [site.bent.free_m, start_m, start_m, tip_m, tip_m, -site.bent.embedded_m]
    yields_knm = np.repeat(body["points"][[STUB, JACKET, PILE], YIELD, 1], 2).tolist()
    marks.append(Mark("line", "capacity", yields_knm, ends_m, Text("yield moment", "降伏曲げモーメント")))
    if body["length_m"]:
        label = Text("start and tip of the jacket", "補強開始位置と補強下端")
        marks.append(Mark("segments", "guide", [0.0, yields_knm[2]] * 2, ends_m[1:5], label))
    title = Text("moment down a pile, along the bridge", "橋軸方向の曲げモーメント分布")
    return Figure(title, _MOMENT, Text("elevation (m)", "地盤面からの高さ (m)"), marks)


def moment_curvature(bodies: Bodies) -> Figure:
    points, marks = bodies[0]["points"], []
    for part, label in ((STUB, _PILE), (JACKET, _JACKET))[: 1 + bool(bodies[0]["length_m"])]:
        corners = sorted(point for point in points[part].tolist() if point[0] <= points[part, ULTIMATE, 0])
        marks.append(Mark("line", "series", [0.0, *(c[0] for c in corners)], [0.0, *(c[1] for c in corners)], label))
    title = Text("moment-curvature", "曲げモーメント～曲率関係")
    return Figure(title, Text("curvature (1/m)", "曲率 (1/m)"), _MOMENT, marks)
