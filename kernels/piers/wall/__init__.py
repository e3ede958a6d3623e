"""Wall piers (壁式橋脚) whose main bars are cut off partway up."""

from collections.abc import Mapping

from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.method import Design, Designs, Evaluation, Existing, PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import stronger
from pierfit.kernels.piers.wall import calculation, coverage, evaluation, figures
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.synthetic import synthetic_wall


class ExistingWall(Existing[WallPier]):
    pier_model = WallPier
    steps = staticmethod(calculation.steps)
    cautions = stronger.cautions

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        return evaluation.evaluate(pier)

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return [elevation(pier, pier.outline), figures.plan(pier), figures.moments(pier), *figures.curves(pier, values)]


PIER_TYPE = PierType(
    Text("wall pier", "壁式橋脚"), ("壁式",), ExistingWall(), synthetic_wall, 0.4, coverage.blanks, coverage.topics
)
