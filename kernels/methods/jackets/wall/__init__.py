"""The three jackets on a wall pier, where they cure cut-offs that would break before the base yields.

A wall that faces the column's level 2 checks takes the column's jacket, over its whole stem, unless the study gives the
jacket's ends. Its designs then have the column's variables, and no ends. `optimize` tries both where either may pass.
"""

import abc
import itertools
import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, Proposal, UnsolvableError
from pierfit.kernels.core.prices import Price, PriceList, Quantity
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.jackets import labels, parts
from pierfit.kernels.methods.jackets.column import ConcreteOnColumn, PlateOnColumn, SheetOnColumn
from pierfit.kernels.methods.jackets.variables import (
    CONCRETE_CATALOGUE,
    PLATE_CATALOGUE,
    SHEET_CATALOGUE,
    thicknesses_mm,
)
from pierfit.kernels.methods.jackets.wall import calculation, evaluation, search
from pierfit.kernels.methods.jackets.wall.figures import figures
from pierfit.kernels.methods.jackets.wall.variables import Ends, WallConcrete, WallPlate, WallSheet, ends
from pierfit.kernels.piers import column
from pierfit.kernels.piers.column import stronger
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.wall.calculation import stem_steps
from pierfit.kernels.piers.wall.evaluation import may_be_cured_in_part
from pierfit.kernels.piers.wall.keys import WallPier, end_conflicts
from pierfit.kernels.piers.wall.terms import only

#: The variables that only a jacket which starts at the footing has.
_OF_THE_BASE = ("anchored_pct", "hinge_ties", "hinge_layers")
_NO_LEVEL2 = Text(
    "A jacket over the whole stem is checked by the column's rules, which cannot take this wall.",
    "全高の巻立ては単柱式橋脚の方法で照査するが、この壁式橋脚には適用できない。",
)


def _whole(pier: WallPier, designs: Mapping[str, Any]) -> ColumnPier | None:
    """The pier as a column, if these designs are of a jacket over its whole stem."""
    return None if "top_mm" in designs or np.any(designs.get("bottom_mm", 0)) else pier.column


class _OnWall(Method[WallPier]):
    pier_model = WallPier
    lengths = tuple(keys_of(Ends))
    cautions = stronger.cautions
    conflicts = staticmethod(end_conflicts)
    on_column: ClassVar[Method[ColumnPier]]
    # Of a jacket over the cut-offs: its evaluation, its steps and its catalogue.
    over_cutoffs: ClassVar[Callable[[WallPier, Designs], Evaluation]]
    own_steps: ClassVar[Callable[[WallPier], Iterator[Step]]]
    own_catalogue: ClassVar[dict[str, Sequence[Any]]]

    @abc.abstractmethod
    def own_figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]: ...

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        if same := _whole(pier, designs):
            bare = column.PIER_TYPE.existing.evaluate(same, {})
            return evaluation.whole_stem(pier, self.on_column.evaluate(same, designs), bare)
        if "top_mm" not in designs:  # it was chosen for the pier before a key changed
            raise UnsolvableError(_NO_LEVEL2)
        return type(self).over_cutoffs(pier, designs)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        same = _whole(pier, given)
        return self.on_column.catalogue(same, given) if same else {**self.own_catalogue, **ends(pier)}

    def other_forms(self, pier: WallPier, given: Collection[str]) -> list[dict[str, list[Any]]]:
        """Over part of the stem, where a jacket over the whole stem is not needed."""
        free = not {*self.lengths, *_OF_THE_BASE} & {*given}
        return [ends(pier)] if free and pier.column and may_be_cured_in_part(pier, pier.column) else []

    def unused(self, pier: WallPier, given: Axes) -> Collection[str]:
        return keys_of(Ends) if _whole(pier, given) else _OF_THE_BASE

    def seconds(self, pier: WallPier, designs: int) -> float:
        return self.on_column.seconds(pier.column, designs) if pier.column else 1.5e-3 + 5e-8 * designs

    def search_seconds(self, pier: WallPier, axes: Axes) -> float:
        same = _whole(pier, axes)
        return self.on_column.search_seconds(same, axes) if same else super().search_seconds(pier, axes)

    def least_quantities(self, pier: WallPier, designs: Designs) -> list[Quantity] | None:
        same = _whole(pier, designs)
        return self.on_column.least_quantities(same, designs) if same else None

    def search(self, pier: WallPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
        same = _whole(pier, axes)
        return self.on_column.search(same, axes, prices, most_utilization) if same else None

    def steps(self, pier: WallPier) -> Iterator[Step]:
        yield from stem_steps(pier)
        yield from only(type(self).own_steps(pier), lambda numbers: "top_mm" in numbers.design)
        if same := pier.column:
            whole = itertools.chain(self.on_column.steps(same), calculation.whole_stem(pier))
            yield from only(whole, lambda numbers: "top_mm" not in numbers.design)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        same = _whole(pier, design)
        return self.on_column.figures(same, design, values) if same else self.own_figures(pier, design, values)


class ConcreteOnWall(_OnWall):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = WallConcrete
    prices: ClassVar[tuple[Price, ...]] = ConcreteOnColumn.prices
    on_column: ClassVar[Method[ColumnPier]] = ConcreteOnColumn()
    over_cutoffs = evaluation.concrete
    own_steps: ClassVar[Callable[[WallPier], Iterator[Step]]] = calculation.concrete
    own_catalogue = CONCRETE_CATALOGUE
    stock_mm: ClassVar[Sequence[float]] = (200, 250, 300)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return {"thickness_mm": thicknesses_mm(self.stock_mm, pier.jacket_room_mm), **super().catalogue(pier, given)}

    def search(self, pier: WallPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
        if _whole(pier, axes):
            return super().search(pier, axes, prices, most_utilization)
        return search.concrete(type(self).over_cutoffs, pier, axes, prices, most_utilization)

    def search_seconds(self, pier: WallPier, axes: Axes) -> float:
        if _whole(pier, axes):
            return super().search_seconds(pier, axes)
        sizes = (
            min(len(axis), search.USUAL_ENDS) if name in self.lengths else len(axis) for name, axis in axes.items()
        )
        return 3e-3 + 1e-7 * math.prod(sizes)

    def own_figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.concrete(design), bars=True)


class PlateOnWall(_OnWall):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = WallPlate
    prices = PlateOnColumn.prices
    on_column = PlateOnColumn()
    over_cutoffs = evaluation.plate
    own_steps = calculation.plate
    own_catalogue = PLATE_CATALOGUE

    def own_figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.plate(pier.book, design))


class SheetOnWall(_OnWall):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = WallSheet
    prices = SheetOnColumn.prices
    on_column = SheetOnColumn()
    over_cutoffs = evaluation.sheet
    own_steps = calculation.sheet
    own_catalogue = SHEET_CATALOGUE | {"vertical_layers": range(7)}

    def own_figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures(pier, design, values, labels.sheet(design), sheet=True)
