"""Values, checks and quantities of a batch of tiered-bar designs. Units: N, mm, MPa, until they are reported."""

import math
from collections.abc import Callable

import numpy as np

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_TIERED_BARS, PATENT
from pierfit.kernels.core.method import Designs, Evaluation, Notice, UnsolvableError
from pierfit.kernels.core.prices import Price, Quantity
from pierfit.kernels.core.rules import ASSUMED, PRINTED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.mechanics.sections import fibres
from pierfit.kernels.mechanics.sections.solids import solid_of, without_cover
from pierfit.kernels.mechanics.sections.states import Loaded
from pierfit.kernels.methods import prices
from pierfit.kernels.methods.tiered_bars import pushover, variables
from pierfit.kernels.numerics.arrays import Array, lookup, over
from pierfit.kernels.piers.column.capacity import plastic_arm_mm2
from pierfit.kernels.piers.column.existing import plain
from pierfit.kernels.piers.column.keys import LONGITUDINAL, ColumnPier
from pierfit.kernels.piers.column.layout import bending_of

_END_DIAMETERS = 60.0
_BOLT_DIAMETERS = 20.0

CHAMBER = Price("tier_chamber_yen_each", Text("end plate and chamber of a tier bar", "定着板と遊間部"), 15_000.0)
SHEATH = Price("sheath_yen_per_m", Text("sheath of a tier bar", "シース"), 2_000.0)
BOLT = Price("fuse_bolt_yen_per_t", Text("anchor bolts, by grade", "支承アンカーボルト"), 800_000.0, str.upper)
PRICES = (prices.REBAR, CHAMBER, SHEATH, BOLT)

GAPS = PATENT.worded(
    "gaps",
    ASSUMED,
    "patent JP 2022-164157 eq. 1 to 3, with even curvature over the hinge",
    "特開2022-164157 式1～3, 塑性ヒンジ内の曲率は一様とする",
)
PUSHOVER = OUR_TIERED_BARS.rule(
    "pushover", ASSUMED, "the pushover's displacement, and where it ends", "プッシュオーバー解析の変位と終了点"
)
FUSE = OUR_TIERED_BARS.rule(
    "fuse", RECALLED, "the bolts' tensile strength, and fu / √3 in shear", "ボルトの引張強さと、せん断強度 fu / √3"
)
SCATTER = OUR_TIERED_BARS.rule(
    "scatter",
    ASSUMED,
    "the scatter of strengths, for which the patent gives no figure",
    "耐力のばらつき（特許公報に数値の記載なし）",
)
DETAIL = OUR_TIERED_BARS.rule(
    "detail", ASSUMED, "room for the plates, the bars' length, and cut-offs", "定着板の配置、鉄筋長、段落し"
)
_SHEAR = PATENT.worded(
    "shear",
    ASSUMED,
    "patent JP 2022-164157 [0054], against the lower shear capacity",
    "特開2022-164157 [0054], せん断耐力の下限値に対して",
)

# fmt: off
_RULES = {
    "gap_open_at_level2": Rule(Text("the gap stays open at level 2", "レベル2で閉じない"), PATENT.cite("[0059]"), "mm"),
    "gap_closes_by_ls3": Rule(Text("it closes by limit state 3", "限界状態3までに遊間が閉じる"), PATENT.cite("eq. 2"), "mm"),
    "compression_gap": Rule(Text("no plate hits its chamber's floor", "圧縮側の遊間"), PATENT.cite("eq. 3"), "mm"),
    "tier_strength": Rule(Text("the fuse goes before the tier yields", "階層化鉄筋の降伏前に支承が破断する"),
                          PATENT.cite("[0032]"), "kN"),
    "fuse_before_ls3": Rule(Text("the fuse goes before limit state 3", "限界状態3の前に支承が破断する"),
                            PATENT.worded("third_verification", PRINTED, "patent JP 2022-164157 third verification", "特開2022-164157 第3の照査"), "kN"),
    "fuse_holds_level2": Rule(Text("the fuse holds at level 2", "レベル2で支承が破断しない"), PATENT.cite("claim 3"), "kN"),
    "shear_after_fuse": Rule(Text("the fuse goes before the pier shears", "せん断破壊の前に支承が破断する"),
                             _SHEAR, "kN"),
    "tier_spacing": Rule(Text("there is room for the plates", "階層化鉄筋の間隔"), DETAIL, "mm", limit=True),
    "tier_free_length": Rule(Text("the free length spans the hinge", "アンボンド長"), DETAIL, "mm", limit=True),
    "tier_inset": Rule(Text("the tier lies inside the main bars", "階層化鉄筋の位置"), DETAIL, "mm", True, True),
}
# fmt: on
_CUTOFF = Rule(Text("the fuse goes before a cut-off yields", "段落し部の降伏前に支承が破断する"), DETAIL, "kN")

_NOTICES = (
    Text(
        "The default scatters are placeholders. Pu ignores strain hardening: it averaged 0.81 of the measured strength "
        "(0.67 to 1.00) for 22 small columns of the PEER database, so the fuse may go at level 2.",
        "ばらつきの既定値は仮の値である。Puはひずみ硬化を無視しており、PEERデータベースの小型柱22体では実測耐力の平均0.81倍"
        "（0.67～1.00）であったため、レベル2で支承が破断するおそれがある。",
    ),
    Text(
        "The foundation, the cap beam and the rest of the bearing must outlast fuse_high_kn, and the seat must be long "
        "enough for a sliding deck. None of these was checked.",
        "基礎・横ばり・支承の他の部位はfuse_high_kn以上の耐力を要し、桁かかり長も必要である。いずれも照査していない。",
    ),
)
_ONE_DIRECTION = Text(
    "Only the direction along the bridge is tiered. Across it the pier was checked as a plain one.",
    "耐力階層化は橋軸方向のみである。直角方向は通常の橋脚として照査した。",
)


def along_bridge(values: dict[str, Array]) -> dict[str, float]:
    """The plain pier's values in the tiered direction, without their prefix."""
    return {
        name[len(LONGITUDINAL) + 1 :]: float(value) for name, value in values.items() if name.startswith(LONGITUDINAL)
    }


def model_of(pier: ColumnPier, own: dict[str, float], most_bars: int) -> tuple[Loaded, pushover.Hinge]:
    """The section without its cover, with room for so many tier bars, and its hinge."""
    bending, law = bending_of(pier, LONGITUDINAL), fibres.steel(pier.yield_mpa, 0.0)
    steel = fibres.section_of([(law, *bending.fibres[0]), (law, np.zeros(max(most_bars, 2)), 0.0)])
    steel.starts[2] = steel.starts[1]
    constants = own["confined_strength_mpa"], own["peak_concrete_strain"], own["concrete_descent_mpa"]
    whole = solid_of(
        bending.outline, fibres.confined(float(concrete_modulus_mpa(pier.book, pier.concrete_mpa)), *constants)
    )
    loaded = Loaded(steel, without_cover(whole, pier.along_mm / 2 - pier.bar_depth_mm), pier.axial_kn * 1e3)
    plastic_mm2 = plastic_arm_mm2(pier, own["hinge_length_mm"])
    elastic_mm = own["yield_disp_mm"] - own["yield_curvature_per_m"] / 1e3 * plastic_mm2
    return loaded, pushover.Hinge(
        pier.shape == "circular",
        own["hinge_length_mm"],
        plastic_mm2,
        elastic_mm / (own["ultimate_moment_knm"] * 1e6),
        own["limit_concrete_strain"],
        2 * own["ls3_curvature_per_m"] / 1e3,
        (own["ls2_disp_mm"], own["ls3_disp_mm"]),
    )


def _of_bar(designs: Designs, measure: Callable[[str], float]) -> Array:
    return lookup(lambda group: measure(bars.layers(group)[0].bar), designs["bars"])


def bar_count(designs: Designs) -> Array:
    """In one layer."""
    return lookup(lambda group: bars.layers(group)[0].bars, designs["bars"])


def tier_of(pier: ColumnPier, designs: Designs) -> tuple[Array, ...]:
    """The columns of `pushover.events`."""
    z_mm, yield_mpa = pier.along_mm / 2 - designs["inset_mm"], lookup(bars.yield_mpa, designs["grade"])
    count, bar_mm2 = bar_count(designs), _of_bar(designs, bars.area_mm2)
    return designs["tension_gap_mm"], z_mm, count, bar_mm2, yield_mpa, designs["free_length_mm"]


def fuse_values(pier: ColumnPier, own: dict[str, float], designs: Designs) -> dict[str, Array]:
    """What needs no pushover: the fuse's strength, and how far the bars must rise for the plain section to bear it."""
    strength_mpa = lookup(variables.BOLT_STRENGTH_MPA.__getitem__, designs["fuse_bolt_grade"])
    fuse_kn = _bolts_mm2(designs) * strength_mpa / math.sqrt(3) / 1e3
    low_kn, high_kn = (fuse_kn * (1 + sign * designs["fuse_scatter_pct"] / 100) for sign in (-1, 1))
    rise_mm = np.maximum(designs["free_length_mm"], pier.shear_span_mm * (1 - own["first_yield_kn"] / high_kn))
    length_mm = rise_mm + _END_DIAMETERS * _of_bar(designs, bars.diameter_mm)
    return {"fuse_kn": fuse_kn, "fuse_low_kn": low_kn, "fuse_high_kn": high_kn, "tier_bar_length_mm": length_mm}


def _bolts_mm2(designs: Designs) -> Array:
    return designs["fuse_bolts"] * math.pi / 4 * designs["fuse_bolt_diameter_mm"] ** 2


def bill(pier: ColumnPier, designs: Designs, length_mm: Array) -> list[Quantity]:
    """The extra over a plain new column. A bolt is taken as 20 diameters long."""
    count = bar_count(designs) * (1 if pier.shape == "circular" else 2)
    bolts_t = STEEL_T_PER_MM3 * _bolts_mm2(designs) * _BOLT_DIAMETERS * designs["fuse_bolt_diameter_mm"]
    bars_t = STEEL_T_PER_MM3 * count * _of_bar(designs, bars.area_mm2) * length_mm
    return [
        Quantity("tier_bar_count", Text("plates and chambers", "定着板と遊間部"), count, CHAMBER),
        Quantity("sheath_m", Text("sheaths", "シース"), count * designs["free_length_mm"] / 1e3, SHEATH),
        Quantity("fuse_bolt_t", Text("anchor bolts", "アンカーボルト"), bolts_t, BOLT, designs["fuse_bolt_grade"]),
        Quantity("rebar_t", Text("tier bars", "階層化鉄筋"), bars_t, prices.REBAR, designs["grade"]),
    ]


def _gap_values(pier: ColumnPier, own: dict[str, float], loaded: Loaded, z_mm: Array) -> dict[str, Array]:
    """Equations 1 and 3 on the plain pier's curve."""
    hinge_mm, response_mm = own["hinge_length_mm"], max(own["type1_response_disp_mm"], own["type2_response_disp_mm"])
    at_yield, at_ls2, at_ls3 = (own[f"{state}_curvature_per_m"] / 1e3 for state in ("yield", "ls2", "ls3"))
    at_level2 = at_yield + (response_mm - own["yield_disp_mm"]) / plastic_arm_mm2(pier, hinge_mm)
    at_level2 = min(max(at_level2, at_yield), at_ls3)
    curvatures = np.array([at_yield, at_level2, at_ls2, at_ls3])
    centres = pushover.along_curve(loaded, curvatures)[0]
    names = "gap_min_mm", "gap_required_mm", "gap_at_ls2_mm", "gap_max_mm"
    return {
        "level2_disp_mm": max(response_mm, own["yield_disp_mm"]),
        "level2_curvature_per_m": at_level2 * 1e3,
        **{name: hinge_mm * (curvatures[i] * z_mm - centres[i]) for i, name in enumerate(names)},
        "compression_gap_at_level2_mm": hinge_mm * np.abs(centres[1] + at_level2 * z_mm),
    }


def evaluate(pier: ColumnPier, designs: Designs) -> Evaluation:
    for name, value, expected in variables.pier_conflicts(pier):
        raise UnsolvableError(f"Its {name} is {value}; expected {expected}.")
    found = plain(pier)
    own, tier, per_kn = along_bridge(found.values), tier_of(pier, designs), 1e3 * pier.shear_span_mm
    gap_mm, z_mm, count = tier[:3]
    model = model_of(pier, own, int(count.max()))
    v = _gap_values(pier, own, model[0], z_mm) | fuse_values(pier, own, designs)
    # Until the gap closes the pier is the plain one, so that point is solved once for all bars.
    v["engage_disp_mm"] = over(pushover.events, gap_mm, z_mm, 1.0, 0.0, 1.0, 1.0, shared=model)[0]
    _, yield_nmm, yield_mm, ls2_nmm, ls3_nmm, shortening_mm, _ = over(pushover.events, *tier, shared=model)
    v |= {
        "tier_yield_kn": yield_nmm / per_kn,
        "tier_yield_disp_mm": yield_mm,
        "force_at_ls2_kn": ls2_nmm / per_kn,
        "force_at_ls3_kn": ls3_nmm / per_kn,
        "compression_gap_required_mm": np.maximum(v["compression_gap_at_level2_mm"], shortening_mm),
        "tier_pitch_mm": variables.pitch_mm(pier, count, designs["inset_mm"]),
    }
    scatter, high_kn = designs["pier_scatter_pct"] / 100, v["fuse_high_kn"]
    sides = {
        "gap_open_at_level2": (v["level2_disp_mm"], v["engage_disp_mm"]),
        "tier_strength": (high_kn, (1 - scatter) * v["tier_yield_kn"]),
        "fuse_before_ls3": (high_kn, (1 - scatter) * v["force_at_ls3_kn"]),
        "fuse_holds_level2": ((1 + scatter) * own["capacity_kn"], v["fuse_low_kn"]),
        "shear_after_fuse": (high_kn, own["type1_shear_kn"]),
        "gap_closes_by_ls3": (gap_mm, v["gap_max_mm"]),
        "compression_gap": (v["compression_gap_required_mm"], designs["compression_gap_mm"]),
        "tier_spacing": (_of_bar(designs, bars.diameter_mm) + variables.PLATE_ROOM_MM, v["tier_pitch_mm"]),
        "tier_free_length": (own["hinge_length_mm"], designs["free_length_mm"]),
        "tier_inset": (variables.innermost_mm(pier), designs["inset_mm"]),
    }
    found.checks += [Check(name, _RULES[name], *pair) for name, pair in sides.items()]
    for n in range(1, len(pier.cutoffs) + 1):  # S is the load at which the cut-off yields, over the base's
        yields_kn = own[f"cutoff{n}_damage_mode"] * own["first_yield_kn"]
        found.checks.append(Check(f"cutoff{n}_after_fuse", _CUTOFF, high_kn, (1 - scatter) * yields_kn))
    found.values |= v
    found.quantities = bill(pier, designs, v["tier_bar_length_mm"])
    found.notices += [*map(Notice, _NOTICES), Notice(_ONE_DIRECTION, pier.directions == "both")]
    found.basis += [GAPS, PUSHOVER, FUSE, SCATTER]
    found.preference = np.abs(gap_mm - v["gap_at_ls2_mm"])  # patent [0039]
    return found
