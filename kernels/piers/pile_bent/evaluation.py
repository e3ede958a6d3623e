"""The values and checks of a bent's piles in the ground, with a batch of jackets or with none."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from pierfit.kernels.components.ground.notices import ground_items, ground_notices
from pierfit.kernels.components.ground.springs import CASES, Case
from pierfit.kernels.components.piles.curves import CURVATURE, MOMENT, OTHER, ULTIMATE, YIELD
from pierfit.kernels.components.piles.pile import Jacketed, SteelPile
from pierfit.kernels.components.road_pier import note_overrides
from pierfit.kernels.components.scope import round_bar_items
from pierfit.kernels.core.checks import TOLERANCE, Check, Rule
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Bools, Ints, Mask
from pierfit.kernels.numerics.distinct import distinct
from pierfit.kernels.piers.pile_bent import linear, pushovers, rules
from pierfit.kernels.piers.pile_bent.keys import MANUALS_EDITION, PileBent
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Record, Records, unsolved
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import liquefaction, piles, resistance, seismic

_UNSOLVED = Text(
    "An analysis has no solution, so its checks fail: the jacket does not fit the pile, a section cannot carry its "
    "axial force, the soil cannot hold the piles, or the solver did not converge.",
    "解が得られない解析があり、その照査は不合格とした（補強範囲が杭に収まらない、断面が軸力に耐えない、地盤が杭を支えられない、または収束しない）。",
)
_SINKS = Text(
    "The dead load alone reaches a pile's push limit, so the frame has no strength across the bridge.",
    "死荷重のみで押込み支持力の上限値に達しており、橋軸直角方向の耐力がない。",
)
_HOLLOW = Text(
    "Hoops confine a hollow pile less than the solid one that the formula assumes, so its ductility may be overrated.",
    "中空断面では帯鉄筋の拘束効果が算定式（中実断面）より小さく、変形性能を過大評価するおそれがある。",
)
_CAUTION_IS_NO_MARGIN = Text(
    "A check of the response is close to its limit. By the equal-energy rule, softer soil or more axial force can ease "
    "such a check, as that force eases a concrete pile's bars. So a cautious figure for either is no margin: try the "
    "likely one too.",
    "応答に関する照査が限界値に近い。エネルギー一定則では地盤が軟らかいほど、また軸力が大きいほど有利になることがあり、"
    "鉄筋の応力度も軸力で小さくなる。控えめな入力値は安全側とは限らない。実際に近い値でも照査すること。",
)
_DRY_UNDER_WATER = Text(
    "Water stands on the ground, yet the soil above groundwater_depth_m is taken as dry, so it is heavier and cannot "
    "liquefy. Give 0, or answer for the ground.",
    "地盤面より上に水位があるが、地下水位（`groundwater_depth_m`）より上の土は不飽和とし、"
    "液状化しないものとした。0 を入力するか、地盤を別途確認すること。",
)
_RESPONSES = "ductility", "rotation", "cap_moment", "cap_shear"
_CAP_FORCES = ("cap_moment", "knm", "cap_yield_moment_knm"), ("cap_shear", "kn", "cap_shear_capacity_kn")


def check_cap(found: Evaluation, pier: PileBent, name: str, key: str, rule: Rule, demand: Array) -> None:
    """Check a force in the cap against the capacity that the key gives, or leave it open with the force."""
    found.basis.append(rules.CAP)
    if (capacity := getattr(pier, key)) is not None:
        found.checks.append(Check(name, rule, demand, capacity))
        return
    en, ja = rule.title
    if isinstance(demand, float) and math.isfinite(demand):
        en, ja = f"{en} ({demand:,.0f} {rule.unit})", f"{ja}（{demand:,.0f} {rule.unit.replace(' ', '·')}）"
    text = Text(f"The {en} has no capacity to be checked against.", f"{ja}に対する耐力が未入力である。")
    found.open_items.append(OpenItem("cap", (key,), text))


@dataclass
class Assessment:
    """Of distinct ``bodies``, of which each design has a ``row``. Each method adds a group of results to ``found``."""

    found: Evaluation
    site: Site
    bodies: Records
    row: Ints | int
    section: Jacketed
    start_m: Array = 0.0
    plate_allowable_mpa: Array | None = None
    jetted: np.bool_ | Bools = np.False_
    #: The stub's shear capacity, where that is more than the pile's.
    stub_shear_kn: Array | None = None

    def __post_init__(self) -> None:
        site, self.values, self.jacketed = self.site, self.found.values, self.plate_allowable_mpa is not None
        self.book, self.tip_m = site.pier.book, self.bodies["length_m"][self.row] - self.start_m
        self.axial_kn = site.foundation_kn(self.start_m, self.section)
        extra_kn_per_m = self.section.weight_kn_per_m - site.pile.weight_kn_per_m
        self.buried_kn = site.pile.weight_kn_per_m * site.bent.embedded_m + extra_kn_per_m * self.tip_m
        tip_kn = site.pier.tip_resistance_kpa * math.pi * site.bent.diameter_m**2 / 4
        frictions_kn = site.frictions_kn(self.section, self.tip_m, self.jetted)
        #: R_u and P_u, by soil case.
        self.bearings_kn = {case: (tip_kn + friction_kn, friction_kn) for case, friction_kn in frictions_kn}
        #: Sums of results, which are NaN where an analysis has none.
        self._solved: list[Array] = []

    def _check(self, name: str, demand: Array, capacity: Array, applies: Mask = True) -> None:
        self.found.checks.append(Check(name, rules.RULES[name], demand, capacity, applies))

    def _shear(self, name: str, bare_kn: Array, below_kn: Array, factor: float = 1.0) -> None:
        """Of the largest shear in the bare pile, and that below the jacket alone, the one nearer to its capacity."""
        capacity_kn: Array = self.site.bent.shear_capacity_kn
        if self.stub_shear_kn is not None:
            below = below_kn / capacity_kn >= bare_kn / self.stub_shear_kn
            bare_kn, capacity_kn = np.where(below, below_kn, bare_kn), np.where(below, capacity_kn, self.stub_shear_kn)
        self._check(name, bare_kn, capacity_kn / factor)

    def run(self) -> None:
        site, bent = self.site, self.site.bent
        self.values |= site.soil.values | {
            "pile_deck_weight_kn": bent.long_deck_kn,
            "pile_cap_weight_kn": bent.cap_kn,
            "pile_weight_kn_per_m": bent.weight_kn_per_m,
            "pile_head_axial_kn": site.head_kn,
            "level1_coefficient": bent.level1_coefficient,
            **{f"type{n}_seismic_coefficient": k for n, k in site.coefficients.items()},
            "ground_seismic_coefficient": bent.ground_coefficient,
            "axial_spring_kn_per_m": bent.axial_spring_kn_per_m,
        }
        self.sections()
        self.along()
        self.level1()
        self.across()
        self.note()

    def note(self) -> None:
        """The warnings, the basis, and what the ground and the bars leave open."""
        found, pier, soil = self.found, self.site.pier, self.site.soil
        found.notices += [Notice(_UNSOLVED, np.isnan(sum(self._solved))), *ground_notices(soil)]
        found.notices.append(Notice(_CAUTION_IS_NO_MARGIN, self._is_close()))
        found.open_items += ground_items(soil, pier.tip_resistance_kpa)
        if pier.water_depth_m and pier.groundwater_depth_m:
            found.open_items.append(OpenItem("ground", ("groundwater_depth_m",), _DRY_UNDER_WATER))
        found.basis += [seismic.COEFFICIENT, seismic.REGION, liquefaction.COEFFICIENTS, resistance.PASSIVE, rules.END]
        if not pier.is_steel or pier.pile_installation == "bored":
            found.basis.append(resistance.AXIAL_SPRING)
        if self.jacketed or not pier.is_steel:
            found.basis.append(piles.MATERIALS)
        if self.jacketed and pier.is_steel and pier.pile_corrosion_mm > self.book[rules.USUAL_CORROSION_MM]:
            found.basis.append(rules.WALL_LOSS)
        if not pier.is_steel:
            found.basis.append(rules.SHEAR)
            found.open_items += round_bar_items([pier.bars])
            found.notices.append(Notice(_HOLLOW, self.site.pile.inner_mm > 0))
        if not all(math.isnan(one.resistance) for one in soil.slices):
            found.basis.append(liquefaction.LIQUEFACTION)
            found.basis += [liquefaction.LATER_GROUND] * (pier.edition_used != MANUALS_EDITION)
        if any(one.is_very_soft for one in soil.beside_pile):
            found.basis.append(resistance.VERY_SOFT.source)
        used = self.jacketed and not pier.is_steel
        note_overrides(found, pier, () if used else ("type1_safety_factor", "type2_safety_factor"))

    def _is_close(self) -> Mask:
        """Whether the worst of the checks that a worse bent may pass more easily only just holds."""
        ends = _RESPONSES if self.site.pier.is_steel else (*_RESPONSES, "residual", "strength", "pile_stress")
        checks = (one for one in self.found.checks if one.name.endswith(ends))
        ratios = [one.ratio if one.applies is True else np.where(one.applies, one.ratio, 0.0) for one in checks]
        worst = functools.reduce(np.maximum, ratios) if ratios else 0.0
        return (worst > self.book[rules.NEAR_LIMIT]) & (worst <= 1 + TOLERANCE)

    def sections(self) -> None:
        points, pile = self.bodies["points"][self.row], self.site.pile
        named = {"pile_yield": (STUB, YIELD), "pile_ultimate": (STUB, ULTIMATE)}
        if self.jacketed:
            named |= {"jacket_yield": (JACKET, YIELD), "jacket_ultimate": (JACKET, ULTIMATE)}
        if not isinstance(pile, SteelPile):
            self.values["pile_shear_capacity_kn"] = pile.shear_capacity_kn()
        elif self.jacketed:
            self.values["pile_wall_parameter"], named["pile_tension_yield"] = pile.wall_parameter, (STUB, OTHER)
        for name, (part, point) in named.items():
            self.values[f"{name}_moment_knm"] = points[..., part, point, MOMENT]
            self.values[f"{name}_curvature_per_m"] = points[..., part, point, CURVATURE]
        self.values["foundation_axial_kn"] = self.axial_kn

    def _ductility(self, name: str, push: Record, level_m: Array, applies: Mask = True) -> None:
        """The ductility rule, with the rotation at that level."""
        ductility, allowable = push["ductility"], push["end_m"] / push["yield_m"]
        rotation_rad = np.arctan(ductility * abs(push["level_m"]) / (level_m + push["pivot_m"]))
        self.values[f"{name}_ductility"], self.values[f"{name}_allowable_ductility"] = ductility, allowable
        self.values[f"{name}_response_displacement_m"] = ductility * push["yield_m"]
        self.values[f"{name}_pivot_depth_m"] = push["pivot_m"]
        self.values[f"{name}_rotation_rad"] = rotation_rad
        self._check(f"{name}_ductility", ductility, allowable, applies)
        self._check(f"{name}_rotation", rotation_rad, self.book[piles.MOST_RESPONSE]["rotation_rad"], applies)
        self._solved.append(np.where(applies, allowable, 0.0)[()])

    def _pushed(self, name: str, push: Record) -> None:
        self.values[f"{name}_yield_coefficient"] = push["yield_coefficient"]
        self.values[f"{name}_yield_displacement_m"] = push["yield_m"]
        self.values[f"{name}_max_moment_knm"] = push["moment_knm"]
        self._solved.append(push["yield_m"] + push["moment_knm"])
        if not self.site.pier.is_steel:
            self._shear(f"{name}_shear", push["bare_shear_kn"], push["below_shear_kn"])

    def along(self) -> None:
        site, bodies, index, spacing_m = self.site, self.bodies, self.row, self.site.bent.spacing_m
        pushes = unsolved(pushovers.PUSH, len(bodies), CASES)
        beta_per_m, per_modulus, _, _ = pushovers.push_along(site.bent, site.ground, bodies, pushes)
        self.values["beta_per_m"] = beta_per_m[index]
        rooms = spacing_m / site.bent.diameter_m, spacing_m / self.section.diameter_m
        self.values |= site.soil.layer_values(per_modulus[index], *rooms, self.tip_m)
        for case, prefix in site.cases(Case.LEVEL2):
            push, name = pushes[index, case], f"{prefix}long"
            self._pushed(name, push)
            if not self.jacketed:
                self._ductility(name, push, site.bent.free_m)
                continue
            # Only in liquefied soil may the foundation part yield. The ductility rule then takes over.
            yielded = ~np.isnan(push["ductility"]) if prefix else np.False_
            self._check(f"{name}_yield", bodies["coefficient"][index], push["yield_coefficient"], ~yielded)
            if prefix:
                self._ductility(name, push, self.start_m, yielded)
            self.values[f"{name}_tip_moment_knm"] = push["bare_moment_knm"]
            yield_knm = bodies["points"][:, PILE, YIELD, MOMENT][index]
            self._check(f"{name}_tip_moment", site.bent.tip_factor * push["bare_moment_knm"], yield_knm)
        if site.ground.runs[Case.FLOW]:
            push = pushes[index, Case.FLOW]
            self.values["spreading_displacement_m"] = push["flowed_m"]
            self.values["spreading_allowable_displacement_m"] = push["allowed_m"]
            self._check("spreading_displacement", push["flowed_m"], push["allowed_m"])
            self._solved.append(push["flowed_m"])
            if not site.pier.is_steel:
                self._check("spreading_shear", push["bare_shear_kn"], site.bent.shear_capacity_kn)

    def level1(self) -> None:
        """With the normal load."""
        site, axial_kn, book = self.site, self.axial_kn, self.book
        normal_kn, safety = axial_kn + site.pier.live_load_kn / site.pier.pile_count, book[piles.BEARING_SAFETY]
        bearing_kn, _ = self.bearings_kn[Case.PLAIN]
        self.values["bearing_ultimate_kn"] = bearing_kn
        self._check("normal_bearing", normal_kn, bearing_kn / safety["normal"])
        self._check("normal_stress", site.pile.stress_ratio(normal_kn, 0.0, 1.0), 1.0)
        members = {"pile": ("bare_knm", functools.partial(site.pile.stress_ratio, raised=book[piles.LEVEL1_RAISE]))}
        if self.plate_allowable_mpa is not None:
            ratio = functools.partial(site.pile.jacket_stress_ratio, self.section, self.plate_allowable_mpa)
            members["jacket"] = "jacket_knm", ratio
        results = unsolved(linear.RESULT, len(self.bodies), CASES, linear.MODELS)
        linear.level1(site.bent, site.ground, self.bodies, results)
        for case, prefix in site.cases(Case.LEVEL1):
            long, trans, pinned = (results[self.row, case, one] for one in (linear.LONG, linear.TRANS, linear.PINNED))
            (bearing_kn, friction_kn), change_kn, name = self.bearings_kn[case], trans["axial_kn"], f"{prefix}level1"
            self.values[f"{name}_axial_change_kn"] = change_kn
            self._solved.append(long["moved_m"] + change_kn + pinned["moved_m"])
            self._check(f"{name}_bearing", axial_kn + change_kn, bearing_kn / safety["level1"])
            held_kn = friction_kn / book[piles.PULLOUT_SAFETY] + self.buried_kn
            self._check(f"{name}_pullout", change_kn - axial_kn, held_kn)
            for way, result in (("long", long), ("trans", trans)):
                self.values[f"{name}_{way}_displacement_mm"] = 1e3 * result["end_m"]
                self._check(f"{name}_{way}_displacement", 1e3 * result["moved_m"], book[piles.MOST_LEVEL1_MM])
            self.values[f"{name}_trans_max_displacement_mm"] = 1e3 * trans["moved_m"]
            for member, (moment, ratio) in members.items():
                across_knm = np.maximum(trans[moment], pinned[moment])
                either = ratio(axial_kn + change_kn, across_knm), ratio(axial_kn - change_kn, across_knm)
                for way, worst in (("long", ratio(axial_kn, long[moment])), ("trans", np.maximum(*either))):
                    self.values[f"{name}_{way}_{member}_stress_ratio"] = worst
                    self._check(f"{name}_{way}_{member}_stress", worst, 1.0)
            if not site.pier.is_steel:
                bare_kn, below_kn = (
                    np.maximum(long[shear], np.maximum(trans[shear], pinned[shear]))
                    for shear in ("bare_kn", "below_kn")
                )
                self._shear(f"{name}_shear", bare_kn, below_kn, book[rules.LEVEL1_SHEAR_FACTOR])

    def across(self) -> None:
        site, pier = self.site, self.site.pier
        pick, index = distinct(self.row, self.jetted)
        bodies = self.bodies[pick(self.row)]
        sinks: Mask = np.False_
        for case, prefix in site.cases(Case.LEVEL2):
            bearing_kn, friction_kn = self.bearings_kn[case]
            push_kn = self.values[f"{prefix}push_limit_kn"] = np.minimum(bearing_kn, site.pile.squash_kn)
            pull_kn = np.minimum(friction_kn + self.buried_kn, site.pile.tension_kn)
            self.values[f"{prefix}pull_limit_kn"], sinks = pull_kn, sinks | (push_kn <= self.axial_kn)
            bodies["push_kn"][:, case] = pick(push_kn - self.axial_kn)
            bodies["pull_kn"][:, case] = pick(pull_kn + self.axial_kn)
        self.found.notices.append(Notice(_SINKS, sinks))
        pushes = unsolved(pushovers.PUSH, len(bodies), CASES)
        pushovers.push_across(site.bent, site.ground, bodies, *site.cap_dead_load, pushes)
        by_case = {prefix: pushes[index[()], case] for case, prefix in site.cases(Case.LEVEL2)}
        for prefix, push in by_case.items():
            self._pushed(f"{prefix}trans", push)
            self._ductility(f"{prefix}trans", push, site.bent.free_m)
        for (name, unit, key), overhang in zip(_CAP_FORCES, site.overhang_forces, strict=True):
            demands = {prefix: np.maximum(push[f"{name}_{unit}"], overhang) for prefix, push in by_case.items()}
            self.values |= {f"{prefix}{name}_{unit}": demand for prefix, demand in demands.items()}
            if getattr(pier, key) is None:  # one open item, with the force of the worse soil case
                demands = {"": functools.reduce(np.maximum, demands.values())}
            for prefix, demand in demands.items():
                check_cap(self.found, pier, prefix + name, key, rules.RULES[prefix + name], demand)


def as_it_stands(site: Site) -> Evaluation:
    Assessment(found := Evaluation(), site, site.as_it_stands, 0, site.bare).run()
    return found
