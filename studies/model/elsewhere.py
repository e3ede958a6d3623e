"""``method = "other"``: work that was designed elsewhere. pierfit carries its cost, and checks nothing of it."""

from collections.abc import Iterator, Mapping

from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.keys import Model, Pier, key
from pierfit.kernels.core.method import Design, Designs, Evaluation, Method, Notice
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text

OTHER = "other"
UNCHECKED = Text(
    "This work was designed elsewhere, and pierfit has not checked that it meets the seismic demand.",
    "別途設計された工事であり、地震作用に対する照査は行っていない。",
)

#: No retrofit costs less.
_LEAST_YEN = 100_000
_SLIP = Text(
    "The cost of this work is very small. Is it in yen, and not in 千円 or 万円?",
    "工事費が非常に小さい。千円や万円ではなく、円で入力すること。",
)


class Variables(Model):
    cost_yen: float = key("direct cost of the work", "直接工事費", within=(0, 1e12), setting=True)
    work: str | None = key("what it is, in your own words", "工事の内容", default=None, setting=True)


class Elsewhere(Method[Pier]):
    name = OTHER
    title = Text("designed elsewhere", "別途設計")
    pier_model = Pier
    variables = Variables

    def evaluate(self, pier: Pier, designs: Designs) -> Evaluation:
        line = Quantity("other_work_yen", self.title, designs["cost_yen"], None)
        slip = Notice(_SLIP, (designs["cost_yen"] > 0) & (designs["cost_yen"] < _LEAST_YEN))
        unchecked = OpenItem("demand", ("checked_elsewhere",), UNCHECKED)
        return Evaluation(quantities=[line], notices=[slip], open_items=[unchecked])

    def steps(self, pier: Pier) -> Iterator[Step]:
        return iter(())

    def figures(self, pier: Pier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        return []


ELSEWHERE = Elsewhere()
