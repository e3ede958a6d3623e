"""Pile bents (パイルベント橋脚): one row of piles that rise out of the ground and carry a cap beam."""

from collections.abc import Mapping

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Design, Designs, Evaluation, Existing, PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent import calculation, coverage, figures
from pierfit.kernels.piers.pile_bent.evaluation import as_it_stands
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.kernels.piers.pile_bent.synthetic import synthetic_bent


class ExistingBent(Existing[PileBent]):
    pier_model = PileBent
    steps = staticmethod(calculation.steps)

    def evaluate(self, pier: PileBent, designs: Designs) -> Evaluation:
        return as_it_stands(site_of(pier))

    def seconds(self, pier: PileBent, designs: int) -> float:
        return 3e-3

    def figures(self, pier: PileBent, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return figures.figures(site := site_of(pier), site.as_it_stands)


_TITLE = Text("pile bent", "パイルベント橋脚")
PIER_TYPE = PierType(
    _TITLE,
    ("パイルベント", "パイルベント式"),
    ExistingBent(),
    synthetic_bent,
    share=0.15,
    blanks=coverage.blanks,
    topics=coverage.topics,
)
