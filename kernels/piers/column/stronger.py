"""Whether a column passes only because its materials are weak: the design is tried with stronger ones."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from pierfit.kernels.components.stem.keys import Stem
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.method import Designs, Evaluation, Method, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column.rules import STEPS
from pierfit.kernels.standards.road.confinement import LARGEST_YIELD_MPA

S = TypeVar("S", bound=Stem)

#: A lower ratio is not tried, and one that rises to the second is as good as failing between two trials.
_TRIED_FROM, _WARNED_FROM = 0.85, 0.995
#: Shares of the way to the greatest strength. The ratio has a hump over that of the bars, so they take more trials.
_BAR_SHARES, _CONCRETE_SHARES = (0.15, 0.4, 0.7, 1.0), (0.3, 1.0)
_COMMON_CONCRETE_MPA = 30.0

_BARS = Text(
    "With stronger bars than given, this pass would be lost or nearly so. They yield later, which leaves less "
    "ductility, and by the equal-energy rule that outweighs their strength.",
    "鉄筋が入力値より強いと、照査を満足しないおそれがある。降伏変位が増して許容塑性率が下がり、エネルギー一定則では"
    "その影響が耐力の増加を上回る。",
)
_CONCRETE = Text(
    "With stronger concrete than given, this pass would be lost or nearly so. Its limits of strain are lower, and by "
    "the equal-energy rule that outweighs its strength.",
    "コンクリートが入力値より強いと、照査を満足しないおそれがある。限界ひずみが小さくなり、エネルギー一定則では"
    "その影響が耐力の増加を上回る。",
)
_TIES = Text(
    "With stronger ties than given, this pass would be lost. They lessen the curvature at which the main bars reach "
    "their limit of strain, and so the ductility of the equal-energy rule.",
    "帯鉄筋が入力値より強いと、照査を満足しない。軸方向鉄筋が限界ひずみに達する曲率が小さくなり、エネルギー一定則に"
    "用いる許容塑性率が下がる。",
)


def _level2_ratio(found: Evaluation) -> float:
    """Of strength and residual displacement; 0 for a wall that does not face those checks."""
    checks = [check for check in found.checks if check.name.endswith(("_strength", "_residual"))]
    return float(judge(checks).utilization) if checks else 0.0


def narrow_directions(found: Evaluation, directions: tuple[str, ...]) -> list[str]:
    """Those that are worth a trial."""
    own = {way: [check for check in found.checks if check.name.startswith(way)] for way in directions}
    return [way for way, checks in own.items() if _level2_ratio(Evaluation(checks=checks)) >= _TRIED_FROM]


def _modes(found: Evaluation) -> list[float]:
    return [float(value) for name, value in found.values.items() if name.endswith("_failure_mode")]


def cautions(method: Method[S], pier: S, design: Designs, found: Evaluation) -> Iterator[Text]:
    return tried_stronger(pier, found, lambda stronger: method.evaluate(stronger, design))


def tried_stronger(pier: S, found: Evaluation, evaluate: Callable[[S], Evaluation]) -> Iterator[Text]:
    """A trial that changes the failure mode is passed over, since the evaluation warns of that step itself."""
    if (ratio := _level2_ratio(found)) < _TRIED_FROM:
        return

    def rates_lower(name: str, mpa: float, limit: float = _WARNED_FROM) -> bool:
        try:
            tried = evaluate(pier.changed({name: mpa}))
        except UnsolvableError:
            return False
        return _modes(tried) == _modes(found) and _level2_ratio(tried) > max(ratio, limit)

    steps = pier.book[STEPS]
    for text, name, own_mpa, common_mpa, shares in (
        (_BARS, "bar_yield_mpa", pier.yield_mpa, steps["common_yield_mpa"], _BAR_SHARES),
        (_CONCRETE, "concrete_mpa", pier.concrete_mpa, _COMMON_CONCRETE_MPA, _CONCRETE_SHARES),
    ):
        most_mpa = max(steps["overstrength"] * own_mpa, common_mpa)
        if any(rates_lower(name, mpa) for mpa in np.interp(shares, (0, 1), (own_mpa, most_mpa)).tolist()):
            yield text
    if rates_lower("tie_yield_mpa", pier.book[LARGEST_YIELD_MPA], 1.0):
        yield _TIES
