"""The damage-mode coefficient S (損傷形態判別係数): a cut-off's yield moment over its moment when the base yields."""

from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.rules import PRINTED, RuleBook
from pierfit.kernels.numerics.arrays import Array

# fmt: off
DAMAGE_MODE, REPAIRED = THESIS.cite("eq. 6.16"), THESIS.cite("eq. 6.4")
BOND_LOSS_DIAMETERS = DAMAGE_MODE.constant("cutoff.bond_loss_diameters", 38.0,
    "length over which bars that stop lose their bond, in diameters", "段落し鉄筋の付着が失われる長さ（径の倍数）")
FAILING_DAMAGE_MODE = THESIS.cite("2.3.4").constant("cutoff.failing_damage_mode", 1.1,
    "damage-mode coefficient at or below which a cut-off fails", "段落し部が損傷する損傷形態判別係数の上限")
SAFE_DAMAGE_MODE = REPAIRED.constant("cutoff.safe_damage_mode", 1.3,
    "damage-mode coefficient from which a cut-off is safe", "段落し部が損傷しない損傷形態判別係数の下限")
STOPPED_BARS = THESIS.rule("stopped_bars", PRINTED, "the railway rule for bars that stop", "鉄道の段落し部の規定",
    at="2.3.2, figure 2.15")
MARGIN = STOPPED_BARS.constant("cutoff.margin", 1.5,
    "strength over demand where bars stop, in moment and in shear", "段落し部の曲げ・せん断耐力に必要な余裕")
# fmt: on


def moment_demand(book: RuleBook, base_moment: Array, height_mm: float, bar_mm: float, shear_span_mm: float) -> Array:
    """What a cut-off must carry when the base carries ``base_moment``: the moment where its bond begins (eq. 6.16)."""
    return base_moment * (1 - max(height_mm - book[BOND_LOSS_DIAMETERS] * bar_mm, 0.0) / shear_span_mm)
