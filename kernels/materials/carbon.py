"""Carbon-fibre sheet (炭素繊維シート), for every method that uses it."""

from pierfit.kernels.core.documents import OUR_JACKET
from pierfit.kernels.core.rules import ASSUMED, RuleBook
from pierfit.kernels.numerics.arrays import Array

SHEET_WEIGHTS_G_M2 = (200, 300, 400, 600)

# fmt: off
_SHEET = OUR_JACKET.rule("sheet_strength", ASSUMED, "strengths of carbon sheet", "炭素繊維シートの強度")
SHEET_STRENGTH_MPA = _SHEET.constant("sheet.strength_mpa", 3400.0, "tensile strength of sheet", "シートの引張強度")
SHEET_DESIGN_SHARE = _SHEET.constant("sheet.design_share", 0.6,
    "share of its strength at which sheet carries shear", "せん断補強におけるシート強度の有効率")
SHEET_CONFINING_MPA = _SHEET.constant("sheet.confining_mpa", 980.0,
    "stress at which hoops of sheet confine", "横拘束に見込むシートの応力度")
SHEET_MODULUS_MPA = _SHEET.constant("sheet.modulus_mpa", 245_000.0,
    "Young's modulus of sheet, for the period", "固有周期の算定に用いるシートのヤング係数")
# fmt: on


def design_mpa(book: RuleBook) -> float:
    return book[SHEET_DESIGN_SHARE] * book[SHEET_STRENGTH_MPA]


def ply_mm(sheet_g_m2: Array) -> Array:
    """The thickness of one ply's fibres, at a density of 1.8."""
    return sheet_g_m2 / 1800
