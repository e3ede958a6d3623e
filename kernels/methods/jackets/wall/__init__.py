"""The three jackets on a wall pier, where they cure cut-offs that would break before the base yields."""

from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method
from pierfit.kernels.methods.jackets import labels, parts
from pierfit.kernels.methods.jackets.variables import CONCRETE_CATALOGUE, PLATE_CATALOGUE, SHEET_CATALOGUE
from pierfit.kernels.methods.jackets.wall import calculation, evaluation
from pierfit.kernels.methods.jackets.wall.figures import figures
from pierfit.kernels.methods.jackets.wall.variables import WallConcrete, WallPlate, WallSheet, ends
from pierfit.kernels.piers.wall.keys import WallPier, end_conflicts


class _OnWall(Method[WallPier]):
    pier_model = WallPier
    conflicts = staticmethod(end_conflicts)

    def seconds(self, pier: WallPier, designs: int) -> float:
        return 1.5e-3 + 5e-8 * designs


class ConcreteOnWall(_OnWall):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = WallConcrete
    prices = parts.CONCRETE_PRICES
    steps = staticmethod(calculation.concrete)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return CONCRETE_CATALOGUE | {"thickness_mm": [200, 250, 300]} | ends(pier, 3)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.concrete(pier, designs)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.concrete(design), bars=True)


class PlateOnWall(_OnWall):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = WallPlate
    prices = parts.PLATE_PRICES
    steps = staticmethod(calculation.plate)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return PLATE_CATALOGUE | ends(pier, 3)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.plate(pier, designs)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.plate(pier.book, design))


class SheetOnWall(_OnWall):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = WallSheet
    prices = parts.SHEET_PRICES
    steps = staticmethod(calculation.sheet)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return SHEET_CATALOGUE | {"vertical_layers": range(7)} | ends(pier, 12)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.sheet(pier, designs)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.sheet(design), sheet=True)
