"""A described foundation, drawn to scale in metres."""

import math

import numpy as np

from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.foundation.rules import WAYS
from pierfit.kernels.components.ground.figures import strata
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.explain import Figure, Mark, box, drawing
from pierfit.kernels.core.text import Text

_FOOTING, _PILES = Text("footing", "フーチング"), Text("piles", "杭")
_TURN = np.linspace(0, math.tau, 25)


def figures(pier: OnFoundation, direction: str = LONGITUDINAL) -> list[Figure]:
    return [_elevation(pier, direction), _plan(pier)] if pier.foundation_type else []


def _piles_m(pier: OnFoundation, direction: str) -> list[float]:
    count, spacing_m = pier.pile_line(direction) if pier.foundation_type == "piles" else (0, 0.0)
    return [spacing_m * (n - (count - 1) / 2) for n in range(count)]


def _elevation(pier: OnFoundation, direction: str) -> Figure:
    half_m, stem_m, under_m = pier.footing_mm(direction) / 2e3, pier.stem_mm(direction) / 2e3, -pier.underside_m
    top_m, radius_m = under_m + (pier.footing_height_mm or 0.0) / 1e3, (pier.foundation_pile_diameter_mm or 0.0) / 2e3
    layers = list(strata(pier.layers, half_m, pier.deepest_m + (pier.foundation_type == "spread") * half_m))
    marks = [area for area, _ in layers]
    if (water_m := pier.groundwater_depth_m or 0.0) < pier.deepest_m + 1:
        marks.append(Mark("line", "water", [-half_m - 1, half_m + 5], [-water_m] * 2, Text("water table", "地下水位")))
    for n, x_m in enumerate(_piles_m(pier, direction)):
        marks.append(box("existing", x_m - radius_m, x_m + radius_m, -pier.deepest_m, under_m, None if n else _PILES))
    marks.append(box("existing", -half_m, half_m, under_m, top_m, _FOOTING))
    marks.append(box("existing", -stem_m, stem_m, top_m, max(top_m, 0.0) + 2))
    way = WAYS[direction]
    return drawing(
        Text(f"Foundation, {way.en}", f"基礎の側面図（{way.ja}）"), marks + [text for _, text in layers], "m"
    )


def _plan(pier: OnFoundation) -> Figure:
    """Across the bridge runs from left to right."""
    x_m, y_m = (pier.footing_mm(one) / 2e3 for one in (TRANSVERSE, LONGITUDINAL))
    marks, radius_m = [box("existing", -x_m, x_m, -y_m, y_m, _FOOTING)], (pier.foundation_pile_diameter_mm or 0.0) / 2e3
    centres = [(x, y) for x in _piles_m(pier, TRANSVERSE) for y in _piles_m(pier, LONGITUDINAL)]
    for n, (x, y) in enumerate(centres):
        ring = (x + radius_m * np.cos(_TURN)).tolist(), (y + radius_m * np.sin(_TURN)).tolist()
        marks.append(Mark("line", "bar", *ring, None if n else _PILES))
    a, b = (pier.stem_mm(one) / 2e3 for one in (TRANSVERSE, LONGITUDINAL))
    lines = [-a, -a, a, a, -x_m, x_m, -x_m, x_m], [-y_m, y_m, -y_m, y_m, -b, -b, b, b]
    marks.append(Mark("segments", "guide", *lines, Text("sections for bending", "曲げの照査断面")))
    return drawing(Text("Foundation in plan", "基礎の平面図"), marks, "m")
