"""I-section piers (I型断面橋脚): two columns joined by a thin wall, checked in the plane of the wall."""

from pierfit.kernels.core.method import Designs, Evaluation, Existing, PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section import calculation, coverage, evaluation, figures
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.synthetic import synthetic_i_section


class ExistingISection(Existing[ISectionPier]):
    pier_model = ISectionPier
    steps = staticmethod(calculation.steps)
    figures = staticmethod(figures.figures)

    def evaluate(self, pier: ISectionPier, designs: Designs) -> Evaluation:
        return evaluation.assess(pier)


_TITLE = Text("I-section pier", "I型断面橋脚")
_JA_NAMES = ("I型", "I形", "I型断面")
PIER_TYPE = PierType(_TITLE, _JA_NAMES, ExistingISection(), synthetic_i_section, 0.1, coverage.blanks, coverage.topics)
