"""A described foundation, drawn to scale in metres."""

from pierfit.kernels.components.drafting import Part, Size, circle, drafted
from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.foundation.rules import WAYS
from pierfit.kernels.components.ground.figures import strata
from pierfit.kernels.components.stem.keys import LONGITUDINAL, TRANSVERSE
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.text import Text

_FOOTING, _PILES = Text("footing", "フーチング"), Text("piles", "杭")


def figures(pier: OnFoundation, direction: str = LONGITUDINAL) -> list[Figure]:
    return [_elevation(pier, direction), _plan(pier)] if pier.foundation_type else []


def _piles_m(pier: OnFoundation, direction: str) -> list[float]:
    count, spacing_m = pier.pile_line(direction) if pier.foundation_type == "piles" else (0, 0.0)
    return [spacing_m * (n - (count - 1) / 2) for n in range(count)]


def _elevation(pier: OnFoundation, direction: str) -> Figure:
    half_m, stem_m, under_m = pier.footing_mm(direction) / 2e3, pier.stem_mm(direction) / 2e3, -pier.underside_m
    top_m, radius_m = under_m + (pier.footing_height_mm or 0.0) / 1e3, (pier.foundation_pile_diameter_mm or 0.0) / 2e3
    layers = list(strata(pier.layers, half_m, pier.deepest_m + (pier.foundation_type == "spread") * half_m))
    marks: list[Part] = [area for area, _ in layers]
    if (water_m := pier.groundwater_depth_m or 0.0) < pier.deepest_m + 1:
        marks.append(Mark("line", "water", [-half_m - 1, half_m + 5], [-water_m] * 2, Text("water table", "地下水位")))
    for n, x_m in enumerate(_piles_m(pier, direction)):
        marks.append(box("existing", x_m - radius_m, x_m + radius_m, -pier.deepest_m, under_m, None if n else _PILES))
    marks.append(box("footing", -half_m, half_m, under_m, top_m, _FOOTING))
    marks.append(
        box("indicative", -stem_m, stem_m, top_m, max(top_m, 0.0) + 2, Text("stem: indicative", "く体（形状は参考）"))
    )
    marks += [Size("left", [-pier.deepest_m, under_m, top_m], -half_m), Size("right", [under_m, 0], half_m)]
    marks += [Size("above", [-half_m, half_m], top_m), *(text for _, text in layers)]
    return drafted(Text("Foundation, {}", "基礎の側面図（{}）").format(WAYS[direction]), marks, "m")


def _plan(pier: OnFoundation) -> Figure:
    """Across the bridge runs from left to right."""
    x_m, y_m = (pier.footing_mm(one) / 2e3 for one in (TRANSVERSE, LONGITUDINAL))
    marks: list[Part] = [box("footing", -x_m, x_m, -y_m, y_m, _FOOTING)]
    across_m, along_m = _piles_m(pier, TRANSVERSE), _piles_m(pier, LONGITUDINAL)
    if diameter_mm := (pier.foundation_pile_diameter_mm or 0.0) * bool(across_m):
        label = Text("{} φ{:g}", "{} φ{:g}").format(_PILES, diameter_mm)
        centres = enumerate((x, y) for x in across_m for y in along_m)
        marks += [circle("existing", diameter_mm / 2e3, None if n else label, centre) for n, centre in centres]
        marks += [Size("below", [-x_m, *across_m, x_m], -y_m), Size("left", [-y_m, *along_m, y_m], -x_m)]
    marks += [Size("below", [-x_m, x_m], -y_m), Size("left", [-y_m, y_m], -x_m)]
    a, b = (pier.stem_mm(one) / 2e3 for one in (TRANSVERSE, LONGITUDINAL))
    lines = [-a, -a, a, a, -x_m, x_m, -x_m, x_m], [-y_m, y_m, -y_m, y_m, -b, -b, b, b]
    marks.append(Mark("segments", "guide", *lines, Text("sections for bending", "曲げの照査断面")))
    return drafted(Text("Foundation in plan", "基礎の平面図"), marks, "m")
