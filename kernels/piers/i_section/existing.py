"""An I-section pier as it stands."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.core.explain import Figure, Step
from pierfit.kernels.core.method import EXISTING, Design, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section import calculation, figures
from pierfit.kernels.piers.i_section.evaluation import assess
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import Sheet


class ExistingISection(Method[ISectionPier]):
    name = EXISTING
    title = Text("as it stands", "現況")
    pier_model = ISectionPier

    def evaluate(self, pier: ISectionPier, designs: Designs) -> Evaluation:
        return assess(pier, Sheet())

    def steps(self, pier: ISectionPier) -> Iterator[Step]:
        return calculation.steps(pier)

    def figures(self, pier: ISectionPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return [figures.elevation(pier), figures.plan(pier), figures.skeleton_curve(pier, values, with_sheet=False)]
