"""The closed forms of the side-member method, for the batched evaluation and the compiled search alike.

Units: N, mm, MPa. Equation numbers are those of the thesis.
"""

import numpy as np

from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.compiled import formula
from pierfit.kernels.standards.railway import damage_mode as _mode

SAFE_DAMAGE_MODE = _mode.SAFE_DAMAGE_MODE.value

# The scope of the method (appendix 1.2, 2.3; 6.2.2).
LARGEST_ASPECT = 6.0
LARGEST_DEPTH_RATIO = 1.7
LEAST_REACH_RATIO = 1.2
ANCHORAGE_DIAMETERS = 30.0

# The range of the experiments (appendix 2.2.1).
TESTED_REACH_RATIO = (1.2, 5.4)
TESTED_STIFFNESS_RATIO = (0.95, 3.2)
TESTED_ANCHOR_PCT = (0.26, 4.6)
TESTED_STEEL_PCT = (0.61, 3.8)
TESTED_CONCRETE_MPA = (20.9, 44.3)
TESTED_PIER_STEEL_PCT = (0.25, 0.88)
TESTED_PIER_CONCRETE_MPA = (17.6, 29.4)
TESTED_ASPECT = (2.0, LARGEST_ASPECT)

# Detailing: our choice.
FIRST_ROW_MM = 140.0
ROW_PITCH_MM = 125.0
ANCHOR_EDGE_MM = 150.0
COVER_MM = 100.0

_FRICTION = 0.7


@formula
def reach_mm(cutoff_mm: Array, bottom_mm: Array, top_mm: Array) -> Array:
    """Lr (補強範囲): from the cut-off to the nearer end of the member; 0 if the member does not pass it."""
    return np.maximum(np.minimum(cutoff_mm - bottom_mm, top_mm - cutoff_mm), 0.0)


@formula
def share(reach_ratio: Array, stiffness_ratio: Array) -> Array:
    """The members' moment over the pier's, when the pier yields (eq. 6.5)."""
    return 0.183 * reach_ratio * stiffness_ratio


@formula
def damage_mode_after(damage_mode: Array, reach_ratio: Array, stiffness_ratio: Array, enforce: bool) -> Array:
    """S' (eq. 6.2, 6.3). With ``enforce`` it takes no credit beyond the experiments."""
    most_reach = TESTED_REACH_RATIO[1] if enforce else np.inf
    most_stiffness = TESTED_STIFFNESS_RATIO[1] if enforce else np.inf
    return damage_mode * (1 + share(np.minimum(reach_ratio, most_reach), np.minimum(stiffness_ratio, most_stiffness)))


@formula
def design_moment_nmm(pier_yield_nmm: Array, damage_mode: Array, member_share: Array) -> Array:
    """M_13: the members' moment when the coefficient stands at 1.3 (eq. 6.6). Demands are never capped."""
    return SAFE_DAMAGE_MODE * member_share * pier_yield_nmm / (damage_mode * (1 + member_share))


@formula
def short_span_factor(member_d_mm: Array, reach: Array) -> Array:
    """What a short shear span adds to the concrete's share of the shear (eq. 6.11)."""
    return 0.75 + 1.4 * member_d_mm / reach


@formula
def anchor_area_needed_mm2(member_moment_nmm: Array, anchor_yield_mpa: Array, reach: Array) -> Array:
    """On one side (eq. 6.15)."""
    return member_moment_nmm / (_FRICTION * anchor_yield_mpa * reach)


@formula
def levels(length_mm: Array, spacing_mm: Array) -> Array:
    """How many things stand along a length at a spacing, the first at its start."""
    return np.maximum(np.floor(length_mm / spacing_mm + 1e-9) + 1, 0.0)


@formula
def anchor_count(rows: Array, spacing_mm: Array, reach: Array) -> Array:
    """n_a: the anchors of one side within the reach."""
    return rows * levels(reach - ANCHOR_EDGE_MM, spacing_mm)


@formula
def anchor_total(rows: Array, spacing_mm: Array, length_mm: Array) -> Array:
    return 2 * rows * levels(length_mm - 2 * ANCHOR_EDGE_MM, spacing_mm)


@formula
def anchor_pct(anchors_mm2: Array, reach: Array, contact_mm: Array) -> Array:
    """p_a: the anchors' share of the face where member and pier touch."""
    return 100 * anchors_mm2 / (reach * contact_mm)


def embedment_mm(size_mm: Array, yield_mpa: Array, concrete_mpa: Array) -> Array:
    """Cover plus the basic anchorage length of the railway standard (appendix 2.3.4; the constants are recalled)."""
    bond_mpa = np.minimum(0.28 * np.cbrt(concrete_mpa) ** 2, 4.2)
    return COVER_MM + 0.6 * yield_mpa * size_mm / (4 * bond_mpa)
