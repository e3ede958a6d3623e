"""Drawings of a bent in its ground, and plots of its sections and of the moment down a pile."""

import math
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.components.ground.figures import strata
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles.curves import CURVATURE, MOMENT, ULTIMATE, YIELD
from pierfit.kernels.components.piles.pile import ConcretePile
from pierfit.kernels.core.explain import Figure, Mark, Role, box, drawing
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent import pushovers
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Records, unsolved
from pierfit.kernels.piers.pile_bent.rules import SOIL_CASES
from pierfit.kernels.piers.pile_bent.site import Site

_PILE, _JACKET = Text("bare pile", "既設部"), Text("jacketed pile", "補強部")
_MOMENT = Text("moment (kN m)", "曲げモーメント (kN m)")
_TURN = np.linspace(0, 2 * math.pi, 37)


def pile_centres_m(pier: PileBent) -> list[float]:
    return [(p - (pier.pile_count - 1) / 2) * pier.pile_spacing_m for p in range(pier.pile_count)]


def _elevation(pier: PileBent, retrofit: Sequence[Mark]) -> Figure:
    half_m, radius_m, soffit_m = pier.cap_length_m / 2, pier.pile_diameter_mm / 2e3, pier.free_length_m
    marks, labels = map(list, zip(*strata(pier.layers, half_m, pier.embedded_length_m), strict=True))
    if pier.water_depth_m:
        marks.append(box("water", min(marks[0].x), max(marks[0].x), 0.0, pier.water_depth_m, Text("water", "水")))
    marks += [
        box("existing", x - radius_m, x + radius_m, -pier.embedded_length_m, soffit_m) for x in pile_centres_m(pier)
    ]
    marks.append(box("existing", -half_m, half_m, soffit_m, soffit_m + pier.cap_height_m, Text("bent", "既設橋脚")))
    return drawing(Text("front elevation", "正面図"), [*marks, *retrofit, *labels], "m")


def ring(role: Role, outer_mm: float, inner_mm: float, label: Text) -> Mark:
    """An annulus as one outline: round the outside, and back round the inside."""
    circle = np.cos(_TURN) + 1j * np.sin(_TURN)
    points = outer_mm * circle
    if inner_mm:
        points = np.concatenate((points, inner_mm * circle.conj()))
    return Mark("area", role, points.real.round(1).tolist(), points.imag.round(1).tolist(), label)


def _cross_section(site: Site, retrofit: Sequence[Mark]) -> Figure:
    pile = site.pile
    marks = [*retrofit, ring("existing", pile.radius_mm, pile.inner_mm, Text("pile", "既設杭"))]
    if isinstance(pile, ConcretePile):
        angles = np.linspace(0, 2 * math.pi, pile.bar_count or 36, endpoint=False)
        points = pile.circle_mm * (np.cos(angles) + 1j * np.sin(angles))
        label = Text(site.pier.bars, site.pier.bars) if site.pier.bars else Text("tendons", "PC鋼材")
        marks.append(Mark("points", "bar", points.real.round(1).tolist(), points.imag.round(1).tolist(), label))
    return drawing(Text("section of a pile", "杭の断面図"), marks)


def _moment_diagram(site: Site, bodies: Records) -> Figure:
    [body], marks, pushes = bodies, [], unsolved(pushovers.PUSH, 1, len(Case))
    _, _, depths_m, moments_knm = pushovers.push_along(site.bent, site.ground, bodies, pushes)
    for case, prefix in site.cases(Case.LEVEL2):
        x, y, (en, ja) = np.abs(moments_knm[case]).round(1).tolist(), (-depths_m).round(3).tolist(), SOIL_CASES[prefix]
        marks.append(Mark("line", "series" if prefix else "demand", x, y, Text(f"design state{en}", f"照査時{ja}")))
    start_m, tip_m = float(body["start_m"]), float(body["start_m"] - body["length_m"])
    ends_m = [site.bent.free_m, start_m, start_m, tip_m, tip_m, -site.bent.embedded_m]
    yields_knm = np.repeat(body["points"][[STUB, JACKET, PILE], YIELD, MOMENT], 2).tolist()
    marks.append(Mark("line", "capacity", yields_knm, ends_m, Text("yield moment", "降伏曲げモーメント")))
    if body["length_m"]:
        label = Text("start and tip of the jacket", "補強開始位置と補強下端")
        marks.append(Mark("segments", "guide", [0.0, yields_knm[2]] * 2, ends_m[1:5], label))
    title = Text("moment down a pile, along the bridge", "橋軸方向の曲げモーメント分布")
    return Figure(title, _MOMENT, Text("elevation (m)", "地盤面からの高さ (m)"), marks)


def _moment_curvature(bodies: Records) -> Figure:
    [body], marks = bodies, []
    for part, label in ((STUB, _PILE), (JACKET, _JACKET))[: 1 + bool(body["length_m"])]:
        points = body["points"][part]
        corners = sorted(points[points[:, CURVATURE] <= points[ULTIMATE, CURVATURE]].tolist())
        marks.append(Mark("line", "series", [0.0, *(x for x, _ in corners)], [0.0, *(y for _, y in corners)], label))
    title = Text("moment-curvature", "曲げモーメント～曲率関係")
    return Figure(title, Text("curvature (1/m)", "曲率 (1/m)"), _MOMENT, marks)


def figures(site: Site, bodies: Records, jackets: Sequence[Mark] = (), rings: Sequence[Mark] = ()) -> list[Figure]:
    """Of the one body given, with a retrofit's marks in the elevation and in the cross-section."""
    plots = _moment_diagram(site, bodies), _moment_curvature(bodies)
    return [_elevation(site.pier, jackets), _cross_section(site, rings), *plots]
