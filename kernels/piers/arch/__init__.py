"""Fixed concrete deck arches (RC固定アーチ橋), diagnosed as a fibre frame."""

from collections.abc import Mapping

from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Design, Designs, Evaluation, Existing, PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch import analyses, calculation, coverage, evaluation, figures, shaking
from pierfit.kernels.piers.arch.keys import Arch
from pierfit.kernels.piers.arch.synthetic import synthetic_arch


class ExistingArch(Existing[Arch]):
    pier_model = Arch
    steps = staticmethod(calculation.steps)

    def evaluate(self, pier: Arch, designs: Designs) -> Evaluation:
        return evaluation.diagnose(pier)

    def seconds(self, pier: Arch, designs: int) -> float:
        """With both escalations, which most arches need."""
        elements = (3 * pier.panels + 2) * pier.elements_per_member
        records = [record for motions in shaking.motion_sets(pier) for record in motions.records]
        steps = sum(record.duration_s for record in records) / analyses.STEP_S
        return elements * (6e-4 + 8e-6 * steps) + 0.25 * len(records)

    def figures(self, pier: Arch, design: Design, values: Mapping[str, float]) -> list[Figure]:
        drawings = figures.elevation(pier, values), figures.sections(pier)
        return [*drawings, figures.pushover_curves(pier), *figures.histories(pier)]


_TITLE = Text("fixed concrete arch", "RC固定アーチ橋")
_JA_NAMES = ("アーチ", "アーチ橋", "固定アーチ")
PIER_TYPE = PierType(_TITLE, _JA_NAMES, ExistingArch(), synthetic_arch, 0.001, coverage.blanks, coverage.topics)
