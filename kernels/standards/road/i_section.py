"""The strength of a wall between two columns, by the I-section paper. Units: N, mm, MPa."""

from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.rules import ASSUMED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array

# fmt: off
FITTED = I_PAPER.rule("fitted", ASSUMED, "yield curvature, Φ and GA back-calculated from its tables",
    "降伏曲率、Φ、GA は論文の表から逆算")
SHEAR = I_PAPER.worded("shear_strength", RECALLED, "I-section paper eq. 13, with the span ratio kept from 1 to 3",
    "I型断面論文 式13, せん断スパン比は 1～3 に制限")

RUPTURE_FACTOR = I_PAPER.cite("eq. 1").constant("rupture_factor", 0.5637,
    "the stress that cracks concrete in bending, over √fc in MPa", "曲げひび割れ強度と √fc（N/mm²）の比")
LAST_SLOPE = I_PAPER.cite("eq. 5 and 18").constant("last_slope", 0.001,
    "the slope after yield over the first", "降伏後の剛性と初期剛性の比")
TENSILE_FACTOR = I_PAPER.cite("eq. 10").constant("tensile_factor", {"corrected": 0.2115, "paper": 0.396},
    "ft / fc^0.73, converted to MPa or as printed", "引張強度と fc^0.73 の比（N/mm² に換算した値と論文の値）")
SHEAR_TERMS = I_PAPER.cite("eq. 13").constant("shear_terms",
    {"concrete": 0.053, "added_mpa": 17.65, "added_span": 0.12, "ties": 0.8455, "axial": 0.1, "arm": 7 / 8},
    "the coefficients of the shear strength in MPa, and j / d", "せん断耐力式の係数（N/mm² に換算）と j / d")
SPAN_RATIO = SHEAR.constant("span_ratio", {"least": 1.0, "most": 3.0}, "the range of H / D", "せん断スパン比の範囲")
YIELD_SHEAR_RAD = I_PAPER.cite("eq. 16").constant("yield_shear_rad", 0.004, "shear angle at yield", "降伏せん断変形角")
CURVATURE_FACTOR = FITTED.constant("curvature_factor", 2.425, "φy D over the yield strain", "φy D と降伏ひずみの比")
CRACK_FACTOR = FITTED.constant("crack_factor", 0.77, "Φ of the cracking shear", "せん断ひび割れ強度の低減係数 Φ")
SHEAR_MODULUS = FITTED.constant("shear_modulus", 3 / 7, "G / E of the wall", "壁のせん断弾性係数とヤング係数の比")
# fmt: on


def shape_factor(clear_share: float, thickness_share: float) -> float:
    """κw, from the wall's share of the pier's width and of its depth (eq. 8, 11, 12)."""
    u, v = clear_share, thickness_share
    return 3 * (1 + u) * (1 - u**2 * (1 - v)) / (4 * (1 - u**3 * (1 - v)))


def tensile_strength_mpa(book: RuleBook, rule: str, concrete_mpa: float) -> float:
    """ft (eq. 10)."""
    return float(book[TENSILE_FACTOR][rule] * concrete_mpa**0.73)


def shear_mpa(book: RuleBook, steel_pct: Array, fc: float, span: float, ties_mpa: float, axial_mpa: float) -> Array:
    """Qy / (be d) (eq. 13). ``span`` is H / D, and ``ties_mpa`` the ties' ratio times their strength."""
    c, span = book[SHEAR_TERMS], min(max(span, book[SPAN_RATIO]["least"]), book[SPAN_RATIO]["most"])
    concrete_mpa = c["concrete"] * steel_pct**0.23 * (fc + c["added_mpa"]) / (span + c["added_span"])
    stress_mpa: Array = concrete_mpa + c["ties"] * ties_mpa**0.5 + c["axial"] * axial_mpa
    return stress_mpa * c["arm"]
