"""The values and checks of a bent's piles in the ground, with a batch of jackets or with none."""

import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.numerics.arrays import Array, Ints, Mask
from pierfit.kernels.numerics.distinct import distinct
from pierfit.kernels.piers.pile_bent import linear, notices, pushovers
from pierfit.kernels.piers.pile_bent.curves import CURVATURE, MOMENT, OTHER, ULTIMATE, YIELD
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Record, Records, unsolved
from pierfit.kernels.piers.pile_bent.pile import Jacketed, SteelPile
from pierfit.kernels.piers.pile_bent.rules import LEVEL1_SHEAR_FACTOR, RULES
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.standards.road import piles


class Batch(NamedTuple):
    """Distinct ``bodies``, and for each design the ``row`` of its own. The rest broadcasts over the batch."""

    bodies: Records
    row: Ints | int
    section: Jacketed
    jacketed: bool = False
    start_m: Array = 0.0
    plate_allowable_mpa: Array = math.nan
    jetted: Mask = np.False_


class Assessment:
    """Each method adds one group of results to ``found``."""

    def __init__(self, found: Evaluation, site: Site, batch: Batch) -> None:
        self.found, self.values, self.site, self.batch = found, found.values, site, batch
        self.jacketed, self.book = batch.jacketed, site.pier.book
        self.tip_m = batch.bodies["length_m"][batch.row] - batch.start_m
        self.axial_kn = site.foundation_kn(batch.start_m, batch.section)
        extra_kn_per_m = batch.section.weight_kn_per_m - site.pile.weight_kn_per_m
        self.buried_kn = site.pile.weight_kn_per_m * site.bent.embedded_m + extra_kn_per_m * self.tip_m
        self._bearings: dict[Case, tuple[Array, Array]] = {}
        #: Sums of results, which are NaN where an analysis has none.
        self._solved: list[Array] = []

    def _check(self, name: str, demand: Array, capacity: Array, applies: Mask = True) -> None:
        self.found.checks.append(Check(name, RULES[name], demand, capacity, applies))

    def _bearing_kn(self, case: Case) -> tuple[Array, Array]:
        """R_u and P_u."""
        if case not in self._bearings:
            tip_kn = self.site.pier.tip_resistance_kpa * math.pi * self.site.bent.diameter_m**2 / 4
            friction_kn = self.site.friction_kn(case, self.batch.section, self.tip_m, self.batch.jetted)
            self._bearings[case] = tip_kn + friction_kn, friction_kn
        return self._bearings[case]

    def run(self, across: bool = True) -> None:
        self.values |= self.site.values
        self.sections()
        self.along()
        self.level1()
        if across:
            self.across()
        noted = notices.of_site(self.site, self.jacketed)
        self.found.notices += [Notice(notices.UNSOLVED, np.isnan(sum(self._solved))), *noted.notices]
        self.found.basis += noted.basis

    def sections(self) -> None:
        points, pile = self.batch.bodies["points"][self.batch.row], self.site.pile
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
            self._check(f"{name}_shear", push["bare_shear_kn"], self.site.bent.shear_capacity_kn)

    def along(self) -> None:
        site, bodies, index, spacing_m = self.site, self.batch.bodies, self.batch.row, self.site.bent.spacing_m
        pushes = unsolved(pushovers.PUSH, len(bodies), len(Case))
        beta_per_m, per_modulus, _, _ = pushovers.push_along(site.bent, site.ground, bodies, pushes)
        self.values["beta_per_m"] = beta_per_m[index]
        rooms = spacing_m / site.bent.diameter_m, spacing_m / self.batch.section.diameter_m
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
                self._ductility(name, push, self.batch.start_m, yielded)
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
        site, batch, axial_kn, book = self.site, self.batch, self.axial_kn, self.book
        normal_kn, safety = axial_kn + site.pier.live_load_kn / site.pier.pile_count, book[piles.BEARING_SAFETY]
        bearing_kn, _ = self._bearing_kn(Case.PLAIN)
        self.values["bearing_ultimate_kn"] = bearing_kn
        self._check("normal_bearing", normal_kn, bearing_kn / safety["normal"])
        self._check("normal_stress", site.pile.stress_ratio(normal_kn, 0.0, 1.0), 1.0)
        members = {"pile": ("bare_knm", functools.partial(site.pile.stress_ratio, raised=book[piles.LEVEL1_RAISE]))}
        if self.jacketed:
            ratio = functools.partial(site.pile.jacket_stress_ratio, batch.section, batch.plate_allowable_mpa)
            members["jacket"] = "jacket_knm", ratio
        results = unsolved(linear.RESULT, len(batch.bodies), len(Case), linear.MODELS)
        linear.level1(site.bent, site.ground, batch.bodies, results)
        for case, prefix in site.cases(Case.LEVEL1):
            long, trans, pinned = (results[batch.row, case, one] for one in (linear.LONG, linear.TRANS, linear.PINNED))
            (bearing_kn, friction_kn), change_kn, name = self._bearing_kn(case), trans["axial_kn"], f"{prefix}level1"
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
                shear_kn = np.maximum(long["bare_kn"], np.maximum(trans["bare_kn"], pinned["bare_kn"]))
                self._check(f"{name}_shear", shear_kn, site.bent.shear_capacity_kn / book[LEVEL1_SHEAR_FACTOR])

    def across(self) -> None:
        site, pier, batch = self.site, self.site.pier, self.batch
        pick, index = distinct(batch.row, batch.jetted)
        bodies = batch.bodies[pick(batch.row)]
        sinks: Mask = np.False_
        for case, prefix in site.cases(Case.LEVEL2):
            bearing_kn, friction_kn = self._bearing_kn(case)
            push_kn = self.values[f"{prefix}push_limit_kn"] = np.minimum(bearing_kn, site.pile.squash_kn)
            pull_kn = np.minimum(friction_kn + self.buried_kn, site.pile.tension_kn)
            self.values[f"{prefix}pull_limit_kn"], sinks = pull_kn, sinks | (push_kn <= self.axial_kn)
            bodies["push_kn"][:, case] = pick(push_kn - self.axial_kn)
            bodies["pull_kn"][:, case] = pick(pull_kn + self.axial_kn)
        self.found.notices.append(Notice(notices.SINKS, sinks))
        pushes = unsolved(pushovers.PUSH, len(bodies), len(Case))
        pushovers.push_across(site.bent, site.ground, bodies, *site.cap_dead_load, pushes)
        capacities = (("moment", "knm", pier.cap_yield_moment_knm), ("shear", "kn", pier.cap_shear_capacity_kn))
        for case, prefix in site.cases(Case.LEVEL2):
            push = pushes[index[()], case]
            self._pushed(f"{prefix}trans", push)
            self._ductility(f"{prefix}trans", push, site.bent.free_m)
            for (force, unit, capacity), overhang in zip(capacities, site.overhang_forces, strict=True):
                if capacity is not None:
                    demand = np.maximum(push[f"cap_{force}_{unit}"], overhang)
                    self.values[f"{prefix}cap_{force}_{unit}"] = demand
                    self._check(f"{prefix}cap_{force}", demand, capacity)


def as_it_stands(site: Site) -> Evaluation:
    found = Evaluation()
    Assessment(found, site, Batch(site.as_it_stands, 0, site.bare)).run()
    return found
