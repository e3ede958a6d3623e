"""An arch as it stands. No method retrofits one, so this diagnosis is all that a study says of it."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.core.explain import Figure, Step
from pierfit.kernels.core.method import EXISTING, Design, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch import calculation, figures
from pierfit.kernels.piers.arch.analyses import STEP_S
from pierfit.kernels.piers.arch.evaluation import diagnose
from pierfit.kernels.piers.arch.keys import Arch
from pierfit.kernels.piers.arch.shaking import motion_sets


class ExistingArch(Method[Arch]):
    name = EXISTING
    title = Text("as it stands", "現況")
    pier_model = Arch

    def evaluate(self, pier: Arch, designs: Designs) -> Evaluation:
        return diagnose(pier)

    def seconds(self, pier: Arch, designs: int) -> float:
        """With both escalations, which most arches need."""
        elements = (3 * pier.panels + 2) * pier.elements_per_member
        records = [record for motions in motion_sets(pier) for record in motions.records]
        steps = sum(record.duration_s for record in records) / STEP_S
        return elements * (6e-4 + 8e-6 * steps) + 0.25 * len(records)

    def steps(self, pier: Arch) -> Iterator[Step]:
        return calculation.steps(pier)

    def figures(self, pier: Arch, design: Design, values: Mapping[str, float]) -> list[Figure]:
        drawings = figures.elevation(pier, values), figures.sections(pier)
        return [*drawings, figures.pushover_curves(pier), *figures.histories(pier)]
