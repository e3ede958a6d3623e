"""The ground in a drawing whose unit is the metre, and whose 0 is design ground."""

from collections.abc import Iterator, Sequence

from pierfit.kernels.components.ground.keys import SoilLayer
from pierfit.kernels.core.explain import Mark, box
from pierfit.kernels.core.text import Text

_SOILS = {"clay": "粘性土", "sand": "砂質土", "gravel": "礫質土"}


def strata(layers: Sequence[SoilLayer], half_m: float, depth_m: float) -> Iterator[tuple[Mark, Mark]]:
    """Each layer round a foundation of that half width and depth, and its label to the right."""
    top_m, floor_m = 0.0, -depth_m - 1
    for layer in layers:
        if top_m > floor_m:
            bottom_m, blows = max(top_m - layer.thickness_m, floor_m), f"N = {layer.n_value:g}"
            area = box("soil", -half_m - 1, half_m + 5, bottom_m, top_m, None if top_m else Text("soil", "地盤"))
            words = Text(f"{layer.soil}, {blows}", f"{_SOILS[layer.soil]} {blows}")
            yield area, Mark("text", "guide", [half_m + 2.5], [(top_m + bottom_m) / 2], words)
            top_m = bottom_m
