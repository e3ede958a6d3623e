"""First yield of cracked, elastic rectangles with symmetric bars, in closed form. Units: N, mm, MPa.

Concrete is linear in compression and absent in tension, all bars are elastic, and no concrete is deducted for them
(side-member thesis, figure 6.2). A section is a *core* whose outermost bars yield, and optionally *flanks* centred on
it. The neutral axis x is measured from the core's compressed face.
"""

from typing import NamedTuple

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.numerics.compiled import formula


class Rectangle(NamedTuple):
    modulus_mpa: float
    width_mm: float
    depth_mm: float
    steel_mm2: float
    #: The bars' second moment of area about mid-depth.
    steel_mm4: float


NO_FLANKS = Rectangle(0.0, 0.0, 0.0, 0.0, 0.0)


@formula
def neutral_axis_mm(core: Rectangle, flanks: Rectangle, d_mm: float, yield_mpa: float, axial_n: float) -> float:
    """x when the core's bars at depth ``d_mm`` reach their yield strain, under an axial force at mid-depth.

    Over the curvature, the balance reads sum(k (x - edge)^2 / 2) + linear x = constant, summed over the concrete edges
    above x. That rises with x, so its sign at each edge tells whether the edge is above the root.
    """
    axial_over_strain = axial_n * STEEL_MODULUS_MPA / yield_mpa
    steel_n = STEEL_MODULUS_MPA * (core.steel_mm2 + flanks.steel_mm2)
    linear, constant = steel_n + axial_over_strain, steel_n * core.depth_mm / 2 + axial_over_strain * d_mm
    k_flanks = flanks.modulus_mpa * flanks.width_mm
    k = (core.modulus_mpa * core.width_mm, k_flanks, -k_flanks)
    edges = (0.0, (core.depth_mm - flanks.depth_mm) / 2, (core.depth_mm + flanks.depth_mm) / 2)
    a, b, c = 0.0, linear, constant
    for i in range(3):
        balance = linear * edges[i] - constant
        for j in range(3):
            balance += k[j] * max(edges[i] - edges[j], 0.0) ** 2 / 2
        if balance < 0:
            a, b, c = a + k[i] / 2, b - k[i] * edges[i], c - k[i] * edges[i] ** 2 / 2
    return float(2 * c / (b + (b * b + 4 * a * c) ** 0.5))


@formula
def stiffness_nmm2(part: Rectangle, compressed_mm: float) -> float:
    """EI about a neutral axis ``compressed_mm`` below the part's own compressed face (thesis eq. 6.1)."""
    concrete_mm4 = part.width_mm * (max(compressed_mm, 0.0) ** 3 - max(compressed_mm - part.depth_mm, 0.0) ** 3) / 3
    steel_mm4 = part.steel_mm4 + part.steel_mm2 * (compressed_mm - part.depth_mm / 2) ** 2
    return part.modulus_mpa * concrete_mm4 + STEEL_MODULUS_MPA * steel_mm4


@formula
def yield_moment_nmm(part: Rectangle, x_mm: float, d_mm: float, yield_mpa: float, axial_n: float) -> float:
    """The moment about mid-depth of one rectangle at first yield, given its neutral axis."""
    curvature_per_mm = yield_mpa / STEEL_MODULUS_MPA / (d_mm - x_mm)
    return curvature_per_mm * stiffness_nmm2(part, x_mm) + axial_n * (part.depth_mm / 2 - x_mm)
