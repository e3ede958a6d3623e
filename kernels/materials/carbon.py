"""Carbon-fibre sheet (炭素繊維シート), for every method that uses it."""

from pierfit.kernels.numerics.arrays import Array

SHEET_WEIGHTS_G_M2 = (200, 300, 400, 600)
SHEET_STRENGTH_MPA = 3400.0
SHEET_DESIGN_MPA = 0.6 * SHEET_STRENGTH_MPA
#: Across a cut-off the sheet works at 3/4 of its strength, held by this mean bond stress (side-member thesis 2.5.3).
SHEET_BENDING_MPA = 0.75 * SHEET_STRENGTH_MPA
BOND_MPA = 0.45
#: As hoops it confines at a strain of 0.004.
SHEET_CONFINING_MPA = 980.0


def ply_mm(sheet_g_m2: Array) -> Array:
    """The thickness of one ply's fibres, at a density of 1.8."""
    return sheet_g_m2 / 1800


def moment_nmm(thickness_mm: Array, width_mm: Array, d_mm: Array) -> Array:
    """What vertical sheet on a face adds to a section's strength in bending, on a lever arm of 7/8 d (our choice)."""
    return SHEET_BENDING_MPA * thickness_mm * width_mm * 7 / 8 * d_mm


def anchorage_mm(thickness_mm: Array) -> Array:
    """The bonded length that develops that force."""
    return SHEET_BENDING_MPA * thickness_mm / BOND_MPA
