"""Column piers (単柱式橋脚): one concrete cantilever, checked by the road bridge specification, part V."""

from collections.abc import Mapping

from pierfit.kernels.components import foundation
from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Design, Designs, Evaluation, Existing, PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import calculation, coverage, evaluation, figures, stronger
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.synthetic import synthetic_column


class ExistingColumn(Existing[ColumnPier]):
    pier_model = ColumnPier
    steps = staticmethod(calculation.steps)
    cautions = stronger.cautions

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        return evaluation.as_it_stands(pier).found.copy()

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        curves = [figures.curve(direction, values) for direction in pier.checked_directions]
        return [elevation(pier, pier.outline), figures.plan(pier), *curves, *foundation.figures(pier)]


_JA_NAMES = "単柱", "単柱式", "柱式", "張出し式"
PIER_TYPE = PierType(
    Text("column pier", "単柱式橋脚"),
    _JA_NAMES,
    ExistingColumn(),
    synthetic_column,
    share=0.35,
    blanks=coverage.blanks,
    topics=coverage.topics,
)
