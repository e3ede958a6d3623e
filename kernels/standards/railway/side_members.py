"""What the thesis lays down for side members: their scope, their share of the moment, their anchors. Units: N, mm."""

import functools
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.documents import RAILWAY, THESIS
from pierfit.kernels.core.rules import CONFIRMED, PRINTED, RECALLED, RuleBook
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.compiled import formula
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE
from pierfit.kernels.standards.railway.railway_shear import SHORT_SPAN

# fmt: off
SCOPE, SHARE, ANCHORS = THESIS.cite(", appendix 1.2"), THESIS.cite("eq. 6.5"), THESIS.cite("eq. 6.15")
TESTED = THESIS.rule("tested", PRINTED, "range of the experiments", "実験の範囲", at=", appendix 2.2.1")
EMBEDMENT = RAILWAY.worded("embedment", RECALLED, "anchorage length of the railway concrete standard",
    "鉄道構造物等設計標準（コンクリート）の定着長")

LARGEST_ASPECT = SCOPE.constant("largest_aspect", 6.0, "the pier's width over its depth, at most", "辺長比の上限")
LEAST_REACH_RATIO = SCOPE.constant("least_reach_ratio", 1.2, "Lr / d, at least", "補強範囲有効高さ比の下限")
LARGEST_DEPTH_RATIO = THESIS.cite("6.2.2 (1)").constant("largest_depth_ratio", 1.7,
    "a member's depth over the pier's, at most", "補強部材と既設橋脚の断面高さの比の上限")
ANCHORAGE_DIAMETERS = THESIS.cite(", appendix 2.3.5").constant("anchorage_diameters", 30.0,
    "reach of a member's bars past a cut-off, in diameters", "補強部材の軸方向鉄筋の定着長（径の倍数）")
ANCHOR_ROWS = THESIS.cite(", appendix 2.3.3").constant("anchor_rows", {"least": 2.0, "band_share": 0.5},
    "least rows of anchors, and their band over the pier's depth", "アンカーの最小段数と、最外縁間隔の橋脚厚に対する比")
SHARE_FACTOR = SHARE.constant("share_factor", 0.183, "the members' share over (Lr/d) (EIr/EIe)", "分担比の係数")
FRICTION = ANCHORS.constant("anchor_friction", 0.7, "friction between member and pier", "接合面の摩擦係数")
TESTED_LEAST = TESTED.constant("tested_least", {"stiffness_ratio": 0.95, "anchor_pct": 0.26, "steel_pct": 0.61,
    "concrete_mpa": 20.9, "pier_steel_pct": 0.25, "pier_concrete_mpa": 17.6, "pier_aspect": 2.0},
    "lower ends of the range of the experiments", "実験範囲の下限")
TESTED_MOST = TESTED.constant("tested_most", {"reach_ratio": 5.4, "stiffness_ratio": 3.2, "anchor_pct": 4.6,
    "steel_pct": 3.8, "concrete_mpa": 44.3, "pier_steel_pct": 0.88, "pier_concrete_mpa": 29.4, "pier_aspect": 6.0},
    "upper ends of the range of the experiments", "実験範囲の上限")
SLENDEREST = THESIS.rule("specimens", CONFIRMED, "the specimens' sections", "試験体の断面").constant(
    "slenderest_member", 3.7, "a member's depth over its width, beyond which none was tested",
    "実験された補強部材の断面高さと幅の比の上限")
BOND = EMBEDMENT.constant("bond", {"strength_factor": 0.28, "most_mpa": 4.2, "length_factor": 0.6},
    "bond strength over fc^(2/3), its cap, and α of the anchorage length", "付着強度の係数と上限、基本定着長の係数 α")
# fmt: on


class Factors(NamedTuple):
    """The constants of `sharing`, as compiled code takes them."""

    safe_damage_mode: float
    share: float
    most_reach_ratio: float
    most_stiffness_ratio: float
    span_base: float
    span_slope: float


@functools.lru_cache(maxsize=8)
def factors(book: RuleBook, enforce: bool) -> Factors:
    """With ``enforce``, no credit is taken beyond the experiments."""
    most = [book[TESTED_MOST][name] if enforce else np.inf for name in ("reach_ratio", "stiffness_ratio")]
    span = book[SHORT_SPAN]
    return Factors(*map(float, (book[SAFE_DAMAGE_MODE], book[SHARE_FACTOR], *most, span["base"], span["slope"])))


class Sharing(NamedTuple):
    """How pier and members share the moment at one cut-off. Only S' is capped, never a demand."""

    share: Array  # the members' moment over the pier's, when the pier yields (eq. 6.5)
    damage_mode: Array  # S' (eq. 6.2, 6.3)
    moment_nmm: Array  # M_r
    design_moment_nmm: Array  # M_13, when S' is just safe (eq. 6.6)
    shear_n: Array  # V_13 (eq. 6.8)
    span_factor: Array  # on the concrete's share of the members' shear (eq. 6.11)


@formula
def sharing(
    k: Factors, damage_mode: float, yield_nmm: float, d_mm: float, reach: Array, stiffness_ratio: Array, dr_mm: Array
) -> Sharing:
    """From the bare cut-off's S, first yield and d, and the members' reach Lr, EIr / EIe and effective depth."""
    share = k.share * (reach / d_mm) * stiffness_ratio
    credit = k.share * np.minimum(reach / d_mm, k.most_reach_ratio)
    after = damage_mode * (1 + credit * np.minimum(stiffness_ratio, k.most_stiffness_ratio))
    design_nmm = k.safe_damage_mode * share * yield_nmm / (damage_mode * (1 + share))
    span_factor = k.span_base + k.span_slope * dr_mm / reach
    return Sharing(share, after, share * yield_nmm, design_nmm, design_nmm / reach, span_factor)


def reach_mm(cutoff_mm: Array, bottom_mm: Array, top_mm: Array) -> Array:
    """Lr (補強範囲): from the cut-off to the nearer end of the member; 0 if the member does not pass it."""
    return np.maximum(np.minimum(cutoff_mm - bottom_mm, top_mm - cutoff_mm), 0.0)


@formula
def anchor_area_needed_mm2(friction: float, member_moment_nmm: Array, anchor_yield_mpa: Array, reach: Array) -> Array:
    """On one side (eq. 6.15)."""
    return member_moment_nmm / (friction * anchor_yield_mpa * reach)


@formula
def anchor_pct(anchors_mm2: Array, reach: Array, contact_mm: Array) -> Array:
    """p_a: the anchors' share of the face where member and pier touch."""
    return 100 * anchors_mm2 / (reach * contact_mm)


def anchorage_mm(book: RuleBook, size_mm: Array, yield_mpa: Array, concrete_mpa: Array) -> Array:
    """The basic anchorage length of the railway standard (appendix 2.3.4)."""
    bond_mpa = np.minimum(book[BOND]["strength_factor"] * np.cbrt(concrete_mpa) ** 2, book[BOND]["most_mpa"])
    return book[BOND]["length_factor"] * yield_mpa * size_mm / (4 * bond_mpa)
