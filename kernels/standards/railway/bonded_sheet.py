"""Carbon sheet with its fibres vertical, bonded across a cut-off (side-member thesis 2.5.3). Units: N, mm, MPa."""

from pierfit.kernels.core.documents import OUR_JACKET, THESIS
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RuleBook
from pierfit.kernels.materials.carbon import SHEET_STRENGTH_MPA
from pierfit.kernels.numerics.arrays import Array

# fmt: off
SHEET_RULE = THESIS.rule("sheet", PRINTED, "sheet at 3/4 of its strength, bonded at 0.45 MPa",
    "シート強度の 3/4、付着強度 0.45 N/mm²", at="2.5.3")
SHEET_LEVER = OUR_JACKET.rule("sheet_lever", ASSUMED, "vertical sheet works on a lever arm of 7/8 d",
    "軸方向シートのアーム長を 7/8 d とする")
BENDING_SHARE = SHEET_RULE.constant("sheet.bending_share", 0.75,
    "share of its strength at which vertical sheet works", "軸方向シートの強度の有効率")
BOND_MPA = SHEET_RULE.constant("sheet.bond_mpa", 0.45, "mean bond stress of sheet", "シートの平均付着強度")
LEVER_SHARE = SHEET_LEVER.constant("sheet.lever_share", 7 / 8,
    "lever arm of vertical sheet over the effective depth", "軸方向シートのアーム長と有効高さの比")
# fmt: on


def bending_mpa(book: RuleBook) -> float:
    return book[BENDING_SHARE] * book[SHEET_STRENGTH_MPA]


def moment_nmm(book: RuleBook, thickness_mm: Array, width_mm: Array, d_mm: Array) -> Array:
    """What the sheet on one face adds to a section's strength in bending."""
    return bending_mpa(book) * thickness_mm * width_mm * book[LEVER_SHARE] * d_mm


def anchorage_mm(book: RuleBook, thickness_mm: Array) -> Array:
    """The bonded length that develops that force."""
    return bending_mpa(book) * thickness_mm / book[BOND_MPA]
