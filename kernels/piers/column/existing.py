"""A column pier as it stands."""

import functools
import math
from collections.abc import Iterator, Mapping

from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure, Step
from pierfit.kernels.core.method import EXISTING, Design, Designs, Evaluation, Method, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import calculation, figures
from pierfit.kernels.piers.column.evaluation import assess
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.layout import outline_of
from pierfit.kernels.piers.column.rules import DIRECTIONS


@functools.lru_cache(maxsize=16)
def _plain(pier: ColumnPier) -> Evaluation:
    found = assess(pier)
    for direction in pier.checked_directions:
        if not 0 < found.values[f"{direction}_capacity_kn"] < math.inf:
            raise UnsolvableError(
                f"The section cannot carry its axial force of {pier.axial_kn:,.0f} kN and bend "
                f"{DIRECTIONS[direction].en}: its concrete is crushed before its bars yield. Check the weights and "
                "the dimensions."
            )
    return found


def plain(pier: ColumnPier) -> Evaluation:
    """The pier's own values, checks and warnings, for the caller to add to."""
    found = _plain(pier)
    return Evaluation(dict(found.values), list(found.checks), [], list(found.notices), list(found.basis))


class ExistingColumn(Method[ColumnPier]):
    name = EXISTING
    title = Text("as it stands", "現況")
    pier_model = ColumnPier

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return plain(pier)

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        return calculation.steps(pier)

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        curves = [figures.curve(pier, direction, values) for direction in pier.checked_directions]
        return [elevation(pier, outline_of(pier)), figures.plan(pier), *curves]
