"""Bar cut-offs (段落し): will a pier break where its bars stop, before its base can yield?"""

from collections.abc import Iterator, Sequence

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.explain import Step
from pierfit.kernels.core.keys import Conflict, Model, key
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bars
from pierfit.kernels.numerics.arrays import Array

BOND_LOSS_DIAMETERS = 38.0
#: A cut-off fails at this damage-mode coefficient or less, and is safe from the next one up (thesis 2.3.4, eq. 6.4).
FAILING_DAMAGE_MODE = 1.1
SAFE_DAMAGE_MODE = 1.3

_EQUATION = THESIS.cite("eq. 6.16")
_RULE = Rule(Text("the base yields before the cut-off", "段落し部の損傷形態"), _EQUATION, strict=True)


class Cutoff(Model):
    # fmt: off
    height_mm: float = key("footing to the cut-off", "高さ", "フーチング上面から段落し位置まで", within=(50, 100_000))
    bars: Bars = key("the bars that continue above it, written like base_bars", "主鉄筋",
        "段落しより上に続く鉄筋。基部主鉄筋と同じ書き方")
    # fmt: on


def cutoff_conflicts(cutoffs: Sequence[Cutoff], base_bars: str, stem_height_mm: float) -> Iterator[Conflict]:
    height_mm, below = 0.0, base_bars
    for n, cutoff in enumerate(cutoffs, 1):
        if cutoff.height_mm <= height_mm:
            yield Conflict(f"cutoff{n}_height_mm", cutoff.height_mm, f"more than cutoff{n - 1}'s {height_mm:g}")
        if cutoff.height_mm >= stem_height_mm:
            yield Conflict(f"cutoff{n}_height_mm", cutoff.height_mm, f"less than stem_height_mm, {stem_height_mm:g}")
        if bars.total_area_mm2(cutoff.bars) > bars.total_area_mm2(below):
            yield Conflict(f"cutoff{n}_bars", cutoff.bars, f"no more steel than the {below} below the cut-off")
        height_mm, below = cutoff.height_mm, cutoff.bars


def largest_bars_below_mm(cutoffs: Sequence[Cutoff], base_bars: str) -> list[float]:
    """For each cut-off, the size of the largest main bar just below it."""
    groups = [base_bars, *(cutoff.bars for cutoff in cutoffs)][:-1]
    return [max(bars.size_mm(layer.bar) for layer in bars.layers(group)) for group in groups]


def moment_demand(base_moment: Array, height_mm: float, bar_mm: float, shear_span_mm: float) -> Array:
    """The moment that a cut-off must carry when the base carries ``base_moment``: that 38 φ below it (eq. 6.16)."""
    return base_moment * (1 - max(height_mm - BOND_LOSS_DIAMETERS * bar_mm, 0.0) / shear_span_mm)


def damage_mode_check(prefix: str, damage_mode: Array) -> Check:
    return Check(f"{prefix}damage_mode", _RULE, FAILING_DAMAGE_MODE, damage_mode)


def marginal_notice(number: int, damage_mode: Array) -> Notice:
    text = Text(
        f"Cut-off {number} passes narrowly: its damage-mode coefficient is below 1.3, so it may be damaged too.",
        f"段落し{number}の損傷形態判別係数は1.3未満であり、段落し部にも損傷が生じる可能性がある。",
    )
    return Notice(text, (damage_mode > FAILING_DAMAGE_MODE) & (damage_mode < SAFE_DAMAGE_MODE))


def damage_mode_steps(prefix: str, number: int, bar_mm: float, base_moment_name: str) -> Iterator[Step]:
    yield Step(
        f"{prefix}moment_demand_knm",
        Text(f"cut-off {number}: moment when the base yields", f"段落し{number}: 基部降伏時の曲げモーメント"),
        "M_T",
        f"{{M_yB={base_moment_name}}} × (1 − max({{z=pier.cutoff{number}_height_mm}} − 38 × {bar_mm:g}, 0)"
        " / {La=pier.shear_span_mm})",
        _EQUATION,
    )
    yield Step(
        f"{prefix}damage_mode",
        Text(f"cut-off {number}: damage-mode coefficient", f"段落し{number}: 損傷形態判別係数"),
        "S",
        f"{{M_yT={prefix}yield_moment_knm}} / {{M_T={prefix}moment_demand_knm}}",
        _EQUATION,
    )
