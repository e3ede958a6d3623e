"""Values and checks of a batch of tiered-bar designs. Units: N, mm, MPa, until they are reported."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import foundation, period
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import bending_of
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Designs, Evaluation, Notice, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections import fibres
from pierfit.kernels.mechanics.sections.solids import solid_of, without_cover
from pierfit.kernels.mechanics.sections.states import Loaded
from pierfit.kernels.methods.tiered_bars import pushover, rules, variables
from pierfit.kernels.methods.tiered_bars.bill import bill
from pierfit.kernels.numerics.arrays import Array, lookup, over
from pierfit.kernels.piers.column.capacity import Flexure, plastic_arm_mm2
from pierfit.kernels.piers.column.evaluation import Direction, as_it_stands, burdened
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road.confinement import LIMIT_LOSS

_NOTICES = (
    Text(
        "The default scatters are placeholders. Pu ignores strain hardening: it averaged 0.81 of the measured strength "
        "(0.67 to 1.00) for 22 small columns of the PEER database, so the fuse may go at level 2.",
        "ばらつきの既定値は仮の値である。Puはひずみ硬化を無視しており、PEERデータベースの小型柱22体では実測耐力の平均0.81倍"
        "（0.67～1.00）であったため、レベル2で支承が破断するおそれがある。",
    ),
    Text(
        "The cap beam and the rest of the bearing must outlast fuse_high_kn, and the seat must be long enough for a "
        "sliding deck. None of these was checked.",
        "横ばり・支承の他の部位は破断耐力の上限以上の耐力を要し、桁かかり長も必要である。いずれも照査していない。",
    ),
)
_IN_WATER = Text(
    "The pier stands in water. Its cofferdam and scaffolding belong to the new column, and are no part of this extra.",
    "橋脚は水中にある。仮締切と足場は新設橋脚の工事費に属し、この追加分には含めていない。",
)
_ONE_DIRECTION = Text(
    "Only the direction along the bridge is tiered. Across it the pier was checked as a plain one.",
    "耐力階層化は橋軸方向のみである。橋軸直角方向は通常の橋脚として照査した。",
)


class Fuse(NamedTuple):
    """Its strength, and how far the bars must rise for the plain section to bear that. Reported under these names."""

    fuse_kn: Array
    fuse_low_kn: Array
    fuse_high_kn: Array
    tier_bar_length_mm: Array


class Gaps(NamedTuple):
    """Equations 1 and 3 on the plain pier's curve. Reported likewise."""

    level2_disp_mm: Array
    level2_curvature_per_m: Array
    gap_min_mm: Array
    gap_required_mm: Array
    gap_at_ls2_mm: Array
    gap_max_mm: Array
    compression_gap_at_level2_mm: Array


def plain_of(pier: ColumnPier) -> Direction:
    """The pier without its tier, along the bridge."""
    return as_it_stands(pier).directions[LONGITUDINAL]


def model_of(pier: ColumnPier, plain: Flexure, most_bars: int) -> tuple[Loaded, pushover.Hinge]:
    """The section without its cover, with room for so many tier bars, and its hinge."""
    bending, law = bending_of(pier, LONGITUDINAL), fibres.steel(pier.yield_mpa, 0.0)
    steel = fibres.section_of([(law, *bending.fibres[0]), (law, np.zeros(max(most_bars, 2)), 0.0)])
    steel.starts[pushover.TIER + 1] = steel.starts[pushover.TIER]
    whole = solid_of(bending.outline, fibres.confined(bending.modulus_mpa, *map(float, plain.concrete)))
    loaded = Loaded(steel, without_cover(whole, pier.along_mm / 2 - pier.bar_depth_mm), pier.axial_kn * 1e3)
    plastic_mm2 = float(plastic_arm_mm2(pier, plain.hinge_length_mm))
    elastic_mm = plain.curve.yield_disp_mm - plain.curve.yield_curvature_per_m / 1e3 * plastic_mm2
    return loaded, pushover.Hinge(
        pier.shape == "circular",
        float(plain.hinge_length_mm),
        plastic_mm2,
        float(elastic_mm / (plain.curve.ultimate_moment_knm * 1e6)),
        float(plain.concrete.strain_after(pier.book[LIMIT_LOSS])),
        float(pier.book[rules.LAST_CURVATURE] * plain.curvatures_per_m[3] / 1e3),
        float(plain.displacements_mm[2]),
        float(plain.displacements_mm[3]),
    )


def tier_of(pier: ColumnPier, designs: Designs) -> pushover.Tier:
    z_mm, yield_mpa = pier.along_mm / 2 - designs["inset_mm"], lookup(bars.yield_mpa, designs["grade"])
    count, bar_mm2 = variables.bar_count(designs), variables.of_bar(designs, bars.area_mm2)
    return pushover.Tier(designs["tension_gap_mm"], z_mm, count, bar_mm2, yield_mpa, designs["free_length_mm"])


def fuse_of(pier: ColumnPier, plain: Flexure, designs: Designs) -> Fuse:
    strength_mpa = lookup(pier.book[rules.BOLT_STRENGTH_MPA].__getitem__, designs["fuse_bolt_grade"])
    fuse_kn = variables.bolts_mm2(designs) * strength_mpa / math.sqrt(3) / 1e3
    low_kn, high_kn = (fuse_kn * (1 + sign * designs["fuse_scatter_pct"] / 100) for sign in (-1, 1))
    rise_mm = np.maximum(designs["free_length_mm"], pier.shear_span_mm * (1 - plain.curve.first_yield_kn / high_kn))
    ends_mm = pier.book[rules.DIAMETERS]["bar_ends"] * variables.of_bar(designs, bars.diameter_mm)
    return Fuse(fuse_kn, low_kn, high_kn, rise_mm + ends_mm)


def _response_mm(plain: Direction) -> float:
    return max(float(one.response_disp_mm) for one in plain.motions.values())


def _gaps(plain: Direction, loaded: Loaded, hinge: pushover.Hinge, z_mm: Array) -> Gaps:
    curve, response_mm = plain.flexure.curve, _response_mm(plain)
    yield_mm, at_yield = float(curve.yield_disp_mm), float(curve.yield_curvature_per_m) / 1e3
    at_ls2, at_ls3 = (float(plain.flexure.curvatures_per_m[n]) / 1e3 for n in (2, 3))
    at_level2 = min(max(at_yield + (response_mm - yield_mm) / hinge.plastic_mm2, at_yield), at_ls3)
    curvatures = at_yield, at_level2, at_ls2, at_ls3
    centres, _ = pushover.along_curve(loaded, np.array(curvatures))
    least, required, preferred, most = (
        hinge.length_mm * (curvature * z_mm - centre) for curvature, centre in zip(curvatures, centres, strict=True)
    )
    near_mm = np.abs(2 * hinge.length_mm * at_level2 * z_mm - required)  # the near bars lie 2 z from the far ones
    return Gaps(max(response_mm, yield_mm), at_level2 * 1e3, least, required, preferred, most, near_mm)


def _loads(pier: ColumnPier, fuse_high_kn: Array) -> dict[str, foundation.Load]:
    """The bars are for an earthquake beyond level 2, so only the fuse limits the force, and not the design spectrum."""
    loads = {direction: one.load for direction, one in as_it_stands(pier).directions.items()}
    strength_kn = np.maximum(loads[LONGITUDINAL].strength_kn, fuse_high_kn)
    tiered = loads[LONGITUDINAL]._replace(strength_kn=strength_kn, coefficient=math.inf, required_kn=math.inf)
    return loads | {LONGITUDINAL: tiered}


def _doubt_period(pier: ColumnPier, plain: Direction, engage_mm: Array) -> Iterator[OpenItem]:
    """Where the gap stays open at level 2 only by a given period that is far from the pier's own."""
    given_s, (at, own_s, _) = pier.period_s, plain.shaking
    if given_s and at and pier.bearing_type != "elastic" and period.is_far(pier.book, given_s, own_s):
        given_mm, own_mm = map(_response_mm, (plain, burdened(pier, LONGITUDINAL, 0.0, at.reaching(own_s))))
        yield period.far_item("period_s", given_s, own_s, (given_mm <= engage_mm) & (engage_mm < own_mm))


def evaluate(pier: ColumnPier, designs: Designs) -> Evaluation:
    for name, value, expected in variables.pier_conflicts(pier):
        ja = f"`{name}` が `{value}` の橋脚には耐力階層化鉄筋を適用できない。"
        raise UnsolvableError(Text(f"Its {name} is {value}; expected {expected.en}.", ja))
    found, plain, tier = as_it_stands(pier).found.copy(), plain_of(pier), tier_of(pier, designs)
    curve, model = plain.flexure.curve, model_of(pier, plain.flexure, int(np.max(tier.bars, initial=0)))
    gaps, fuse = _gaps(plain, *model, tier.z_mm), fuse_of(pier, plain.flexure, designs)
    # Until the gap closes the pier is the plain one, so that point is solved once for all bars.
    no_bars = pushover.Tier(tier.gap_mm, tier.z_mm, bars=1.0, bar_mm2=0.0, yield_mpa=1.0, free_mm=1.0)
    engage_mm = pushover.Events(*over(pushover.events, *no_bars, shared=model)).engage_mm
    events, per_kn = pushover.Events(*over(pushover.events, *tier, shared=model)), 1e3 * pier.shear_span_mm
    yield_kn, ls3_kn = events.yield_nmm / per_kn, events.ls3_nmm / per_kn
    needed_mm = np.maximum(gaps.compression_gap_at_level2_mm, events.shortening_mm)
    pitch_mm = variables.pitch_mm(pier, tier.bars, designs["inset_mm"])
    found.values |= gaps._asdict() | fuse._asdict()
    found.values |= {
        "engage_disp_mm": engage_mm,
        "tier_yield_kn": yield_kn,
        "tier_yield_disp_mm": events.yield_mm,
        "force_at_ls2_kn": events.ls2_nmm / per_kn,
        "force_at_ls3_kn": ls3_kn,
        "compression_gap_required_mm": needed_mm,
        "tier_pitch_mm": pitch_mm,
    }
    scatter, high_kn = designs["pier_scatter_pct"] / 100, fuse.fuse_high_kn
    sides: dict[str, tuple[Array, Array]] = {
        "gap_open_at_level2": (gaps.level2_disp_mm, engage_mm),
        "tier_strength": (high_kn, (1 - scatter) * yield_kn),
        "fuse_before_ls3": (high_kn, (1 - scatter) * ls3_kn),
        "fuse_holds_level2": ((1 + scatter) * curve.capacity_kn, fuse.fuse_low_kn),
        "shear_after_fuse": (high_kn, plain.motions[1].shear_kn),
        "gap_closes_by_ls3": (tier.gap_mm, gaps.gap_max_mm),
        "compression_gap": (needed_mm, designs["compression_gap_mm"]),
        "tier_spacing": (variables.of_bar(designs, bars.diameter_mm) + pier.book[rules.PLATE_ROOM_MM], pitch_mm),
        "tier_free_length": (plain.flexure.hinge_length_mm, tier.free_mm),
        "tier_inset": (variables.innermost_mm(pier), designs["inset_mm"]),
    }
    found.checks += [Check(name, rules.CHECKS[name], *pair) for name, pair in sides.items()]
    for n, damage in enumerate(plain.damage_checks, 1):  # S is the load at which the cut-off yields, over the base's
        yields_kn = damage.capacity * curve.first_yield_kn
        found.checks.append(Check(f"cutoff{n}_after_fuse", rules.CUTOFF, high_kn, (1 - scatter) * yields_kn))
    found.quantities = bill(pier, designs, fuse.tier_bar_length_mm)
    found.notices += [*map(Notice, _NOTICES), Notice(_ONE_DIRECTION, pier.directions == "both")]
    found.notices.append(Notice(_IN_WATER, pier.water_level_m > 0))
    found.open_items += _doubt_period(pier, plain, engage_mm)
    found.basis += [rules.GAPS, rules.PUSHOVER, rules.FUSE, rules.SCATTER]
    found.preference = np.abs(tier.gap_mm - gaps.gap_at_ls2_mm)  # patent [0039]
    foundation.add(found, pier, _loads(pier, high_kn))
    return found
