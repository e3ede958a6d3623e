"""Carbon-fibre sheet (炭素繊維シート), for every method that uses it."""

from pierfit.kernels.arrays import Array

SHEET_WEIGHTS_G_M2 = (200, 300, 400, 600)
SHEET_STRENGTH_MPA = 3400.0
SHEET_DESIGN_MPA = 0.6 * SHEET_STRENGTH_MPA


def ply_mm(sheet_g_m2: Array) -> Array:
    """The thickness of one ply's fibres, at a density of 1.8."""
    return sheet_g_m2 / 1800
