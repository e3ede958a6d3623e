"""Drawings of a bent in its ground, and plots of its sections and of the moment down a pile."""

import math
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.components.drafting import (
    Part,
    Size,
    circle,
    dots,
    drafted,
    levels,
)
from pierfit.kernels.components.ground.figures import strata
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles.curves import CURVATURE, MOMENT, ULTIMATE, YIELD
from pierfit.kernels.components.piles.pile import ConcretePile
from pierfit.kernels.core.explain import Figure, Mark, Role, box
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.pile_bent import pushovers
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Records, unsolved
from pierfit.kernels.piers.pile_bent.rules import SOIL_CASES
from pierfit.kernels.piers.pile_bent.site import Site

_PILE, _JACKET = Text("bare pile", "既設部"), Text("jacketed pile", "補強部")
_MOMENT = Text("moment (kN m)", "曲げモーメント (kN·m)")
_PILES, _CAP = Text("pile", "既設杭"), Text("cap beam", "つなぎ梁")
_TURN = np.linspace(0, 2 * math.pi, 33)


def pile_centres_m(pier: PileBent) -> list[float]:
    return [(p - (pier.pile_count - 1) / 2) * pier.pile_spacing_m for p in range(pier.pile_count)]


def _elevations(pier: PileBent, retrofit: Sequence[Part]) -> list[Figure]:
    """The side elevation has what the retrofit draws on the first pile."""
    half_m, radius_m, soffit_m = pier.cap_length_m / 2, pier.pile_diameter_mm / 2e3, pier.free_length_m
    centres_m, tip_m, top_m = pile_centres_m(pier), -pier.embedded_length_m, soffit_m + pier.cap_height_m
    areas, labels = map(list, zip(*strata(pier.layers, half_m, pier.embedded_length_m), strict=True))
    if pier.water_depth_m:
        areas.append(box("water", min(areas[0].x), max(areas[0].x), 0.0, pier.water_depth_m, Text("water", "水")))
    piles = [
        box("existing", x - radius_m, x + radius_m, tip_m, soffit_m, None if n else _PILES)
        for n, x in enumerate(centres_m)
    ]
    heights, first_m = Size("left", [tip_m, 0, soffit_m, top_m], -half_m), centres_m[0]
    front: list[Part] = [
        *areas,
        *piles,
        box("cap", -half_m, half_m, soffit_m, top_m, _CAP),
        *retrofit,
        *labels,
        heights,
    ]
    front.append(Size("below", centres_m if pier.pile_count < 5 else centres_m[:2], tip_m))
    front.append(Size("above", [-half_m, half_m], top_m))
    half_m = pier.cap_width_m / 2
    own = [one for one in (piles[0], *retrofit) if isinstance(one, Mark) and min(one.x) < first_m < max(one.x)]
    side: list[Part] = [one._replace(x=[x - first_m for x in one.x]) for one in own]
    side += [box("cap", -half_m, half_m, soffit_m, top_m, _CAP), heights._replace(foot=-half_m)]
    side.append(levels("soil", -half_m - 1, half_m + 1, [0], Text("design ground", "設計地盤面")))
    side += [Size("above", [-half_m, half_m], top_m), Size("below", [-radius_m, radius_m], tip_m, "φ")]
    return [
        drafted(Text("front elevation", "正面図"), front, "m"),
        drafted(Text("side elevation", "側面図"), side, "m"),
    ]


def ring(role: Role, outer_mm: float, inner_mm: float, label: Text) -> Mark:
    """An annulus as one outline: round the outside, and back round the inside."""
    circle = np.cos(_TURN) + 1j * np.sin(_TURN)
    points = outer_mm * circle
    if inner_mm:
        points = np.concatenate((points, inner_mm * circle.conj()))
    return Mark("area", role, points.real.round(1).tolist(), points.imag.round(1).tolist(), label)


def _cross_section(site: Site, retrofit: Sequence[Part]) -> Figure:
    pile, pier, radius_mm = site.pile, site.pier, site.pier.pile_diameter_mm / 2
    inner_mm = max(radius_mm - (pier.pile_thickness_mm or radius_mm), 0.0)
    parts = [*retrofit, ring("existing", radius_mm, inner_mm, _PILES)]
    if isinstance(pile, ConcretePile):
        angles = np.linspace(0, 2 * math.pi, pile.bar_count or 36, endpoint=False)
        label = as_is(pier.bars) if pier.bars else Text("tendons (number indicative)", "PC鋼材（本数は参考）")
        parts.append(dots("bar", pile.circle_mm * np.cos(angles), pile.circle_mm * np.sin(angles), label))
        if pier.hoop and pier.hoop_spacing_mm:
            hoops = Text("hoops {} @{:g}", "帯鉄筋 {} @{:g}").format(pier.hoop, pier.hoop_spacing_mm)
            parts.append(circle("bar", min(pile.circle_mm + bars.size_mm(pier.hoop), radius_mm), hoops))
        parts.append(Size("right", [pile.circle_mm, radius_mm], 0))
    parts += [
        Size("left", [-radius_mm, radius_mm], 0, "φ"),
        Size("right", [-radius_mm, -(inner_mm or radius_mm)], 0, "t="),
    ]
    return drafted(Text("section of a pile", "杭の断面図"), parts)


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


def figures(site: Site, bodies: Records, jackets: Sequence[Part] = (), rings: Sequence[Part] = ()) -> list[Figure]:
    """Of the one body given, with a retrofit's marks in the elevation and in the cross-section."""
    plots = _moment_diagram(site, bodies), _moment_curvature(bodies)
    front, side = _elevations(site.pier, jackets)
    return [front, _cross_section(site, rings), *plots, side]
