"""A pile bent as it stands."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.core.explain import Figure, Step
from pierfit.kernels.core.method import EXISTING, Design, Designs, Evaluation, Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent import calculation, figures
from pierfit.kernels.piers.pile_bent.evaluation import as_it_stands
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of


class ExistingBent(Method[PileBent]):
    name = EXISTING
    title = Text("as it stands", "現況")
    pier_model = PileBent

    def evaluate(self, pier: PileBent, designs: Designs) -> Evaluation:
        return as_it_stands(site_of(pier))

    def seconds(self, pier: PileBent, designs: int) -> float:
        return 3e-3

    def steps(self, pier: PileBent) -> Iterator[Step]:
        yield from calculation.load_steps(pier)
        yield from calculation.section_steps(pier, jacketed=False)
        yield from calculation.ground_steps(pier, jacketed=False)
        yield from calculation.analysis_steps(pier, jacketed=False)

    def figures(self, pier: PileBent, design: Design, values: Mapping[str, float]) -> list[Figure]:
        site = site_of(pier)
        plots = figures.moment_diagram(site, site.as_it_stands), figures.moment_curvature(site.as_it_stands)
        return [figures.elevation(pier), figures.section(site), *plots]
