"""Bar cut-offs (段落し): will a pier break where its bars stop, before its base can yield?"""

from collections.abc import Iterator, Sequence

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.keys import Conflict, Model, key
from pierfit.kernels.core.method import Notice
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Bars
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.standards.railway.damage_mode import (
    DAMAGE_MODE,
    FAILING_DAMAGE_MODE,
    SAFE_DAMAGE_MODE,
)

_RULE = Rule(
    Text("damage-mode coefficient of the cut-off", "段落し部の損傷形態"),
    DAMAGE_MODE,
    strict=True,
    set_by=FAILING_DAMAGE_MODE,
    at_least=True,
)


class Cutoff(Model):
    # fmt: off
    height_mm: float = key("footing to the cut-off", "高さ", "フーチング上面から段落し位置まで", within=(50, 100_000))
    bars: Bars = key("the bars that continue above it, written like base_bars", "軸方向鉄筋",
        "段落しより上に続く鉄筋。基部軸方向鉄筋と同じ書き方")
    # fmt: on


def cutoff_conflicts(cutoffs: Sequence[Cutoff], base_bars: str, stem_height_mm: float) -> Iterator[Conflict]:
    height_mm, below = 0.0, base_bars
    for n, cutoff in enumerate(cutoffs, 1):
        if cutoff.height_mm <= height_mm:
            yield Conflict(
                f"cutoff{n}_height_mm",
                cutoff.height_mm,
                Text("more than cutoff{}'s {:g}", "段落し{}の高さ {:g} mm より大きい値").format(n - 1, height_mm),
            )
        if cutoff.height_mm >= stem_height_mm:
            yield Conflict(
                f"cutoff{n}_height_mm",
                cutoff.height_mm,
                Text("less than stem_height_mm, {:g}", "く体高さ（`stem_height_mm`）の {:g} mm 未満").format(
                    stem_height_mm
                ),
            )
        if bars.total_area_mm2(cutoff.bars) > bars.total_area_mm2(below):
            yield Conflict(
                f"cutoff{n}_bars",
                cutoff.bars,
                Text("no more steel than the {} below the cut-off", "段落しより下の {} 以下の鉄筋量").format(below),
            )
        height_mm, below = cutoff.height_mm, cutoff.bars


def largest_bars_below_mm(cutoffs: Sequence[Cutoff], base_bars: str) -> list[float]:
    """For each cut-off, the size of the largest main bar just below it."""
    return [bars.largest_mm(group) for group in [base_bars, *(cutoff.bars for cutoff in cutoffs)][:-1]]


def damage_mode_check(book: RuleBook, prefix: str, damage_mode: Array) -> Check:
    return Check(f"{prefix}damage_mode", _RULE, book[FAILING_DAMAGE_MODE], damage_mode)


def marginal_notice(book: RuleBook, number: int, damage_mode: Array) -> Notice:
    safe = book[SAFE_DAMAGE_MODE]
    text = Text(
        f"Cut-off {number} passes narrowly: its damage-mode coefficient is below {safe:g}, so it may be damaged too. "
        "The coefficient compares it with the base (eq. 6.16), and so rises with the axial force.",
        f"段落し{number}の損傷形態判別係数は{safe:g}未満であり、段落し部にも損傷が生じる可能性がある。"
        "この係数は基部との比較であり、軸力が大きいほど高くなる。",
    )
    return Notice(text, (damage_mode > book[FAILING_DAMAGE_MODE]) & (damage_mode < safe))


def place(number: int) -> Text:
    return Text(f"cut-off {number}", f"段落し{number}")
