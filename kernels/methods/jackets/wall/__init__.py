"""The three jackets on a wall pier, where they cure cut-offs that would break before the base yields."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.explain import Figure, Step
from pierfit.kernels.core.keys import Conflict
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method
from pierfit.kernels.methods.jackets import labels, parts, variables
from pierfit.kernels.methods.jackets.wall import calculation, evaluation
from pierfit.kernels.methods.jackets.wall.figures import figures
from pierfit.kernels.piers.wall.keys import END_STEP_MM, WallPier, end_conflicts
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE


def _ends(pier: WallPier, count: int) -> dict[str, Sequence[Any]]:
    """The ``count`` nearest levels that can hold, the stem's own ends, and those that a shear check needs."""
    bottoms_mm, tops_mm = {0.0}, {pier.stem_height_mm}
    if weak := wall_of(pier).weak:
        reaches = [(one.section.height_mm, pier.book[parts.REACH_DIAMETERS] * one.bar_mm) for one in weak]
        levels_mm = np.arange(0.0, pier.stem_height_mm, END_STEP_MM)
        bottoms_mm.update(levels_mm[levels_mm <= min(z - reach for z, reach in reaches)][-count:].tolist())
        above_mm = levels_mm[levels_mm >= max(z + reach for z, reach in reaches)]
        strong = evaluation.top_damage_mode(pier, above_mm, 0.0) >= pier.book[SAFE_DAMAGE_MODE]
        tops_mm.update(above_mm[strong][:count].tolist())
    if pier.tie:
        heights_mm = [cutoff.height_mm for cutoff in pier.cutoffs]
        bottoms_mm.update(z for z in heights_mm if not weak or z < weak[0].section.height_mm)
        tops_mm.update(z for z in heights_mm if not weak or z > weak[-1].section.height_mm)
    return {"bottom_mm": sorted(bottoms_mm), "top_mm": sorted(tops_mm)}


class _OnWall(Method[WallPier]):
    pier_model = WallPier

    def conflicts(self, pier: WallPier, axes: Axes) -> Iterator[Conflict]:
        return end_conflicts(axes)

    def seconds(self, pier: WallPier, designs: int) -> float:
        return 1.5e-3 + 5e-8 * designs


class ConcreteOnWall(_OnWall):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = variables.WallConcrete
    prices = parts.CONCRETE_PRICES

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.CONCRETE_CATALOGUE | {"thickness_mm": [200, 250, 300]} | _ends(pier, 3)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.concrete(pier, designs)

    def steps(self, pier: WallPier) -> Iterator[Step]:
        return calculation.concrete(pier)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.concrete(design), bars=True)


class PlateOnWall(_OnWall):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = variables.WallPlate
    prices = parts.PLATE_PRICES

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.PLATE_CATALOGUE | _ends(pier, 3)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.plate(pier, designs)

    def steps(self, pier: WallPier) -> Iterator[Step]:
        return calculation.plate(pier)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.plate(pier.book, design))


class SheetOnWall(_OnWall):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = variables.WallSheet
    prices = parts.SHEET_PRICES

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.SHEET_CATALOGUE | {"vertical_layers": range(7)} | _ends(pier, 12)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.sheet(pier, designs)

    def steps(self, pier: WallPier) -> Iterator[Step]:
        return calculation.sheet(pier)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.sheet(design), sheet=True)
