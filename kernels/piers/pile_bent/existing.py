"""A pile bent as it stands."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.explain import Figure, Step
from pierfit.kernels.method import EXISTING, Design, Designs, Evaluation, Method
from pierfit.kernels.piers.pile_bent import figures, sheet
from pierfit.kernels.piers.pile_bent.assessment import as_it_stands
from pierfit.kernels.piers.pile_bent.model import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.kernels.text import Text


class ExistingBent(Method[PileBent]):
    name = EXISTING
    title = Text("as it stands", "現況")
    pier_model = PileBent

    def evaluate(self, pier: PileBent, designs: Designs) -> Evaluation:
        return as_it_stands(site_of(pier))

    def seconds(self, pier: PileBent, designs: int) -> float:
        return 3e-3

    def steps(self, pier: PileBent) -> Iterator[Step]:
        yield from sheet.load_steps(pier)
        yield from sheet.section_steps(pier, jacketed=False)
        yield from sheet.ground_steps(pier, jacketed=False)
        yield from sheet.analysis_steps(pier, jacketed=False)

    def figures(self, pier: PileBent, design: Design, values: Mapping[str, float]) -> list[Figure]:
        site = site_of(pier)
        plots = figures.moment_diagram(site, site.as_it_stands), figures.moment_curvature(site.as_it_stands)
        return [figures.elevation(pier), figures.section(site), *plots]
