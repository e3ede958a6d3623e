"""The values and checks of a bent's piles in the ground, with a batch of jackets or with none."""

import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.numerics.distinct import distinct
from pierfit.kernels.piers.pile_bent import linear, notices, pushovers
from pierfit.kernels.piers.pile_bent.curves import OTHER, ULTIMATE, YIELD
from pierfit.kernels.piers.pile_bent.linear import (
    AXIAL,
    BARE_MOMENT,
    BARE_SHEAR,
    DISPLACEMENT,
    END_DISPLACEMENT,
    JACKET_MOMENT,
)
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Bodies, Case
from pierfit.kernels.piers.pile_bent.pile import LEVEL1_RAISE, Jacketed, SteelPile
from pierfit.kernels.piers.pile_bent.pushovers import TIP_FACTOR, Pushes
from pierfit.kernels.piers.pile_bent.rules import LIQUEFIED, RULES
from pierfit.kernels.piers.pile_bent.site import Site

MOST_ROTATION_RAD, MOST_LEVEL1_MM = 0.02, 15.0
LEVEL1_SHEAR_FACTOR = 1.7


class Batch(NamedTuple):
    """Distinct ``bodies``, and for each design the ``row`` of its own. The rest broadcasts over the batch."""

    bodies: Bodies
    row: Array
    start_m: Array
    section: Jacketed
    plate_allowable_mpa: Array
    jetted: Array


class Assessment:
    """Each method adds one group of results to ``found``."""

    def __init__(self, found: Evaluation, site: Site, batch: Batch) -> None:
        self.found, self.values, self.site, self.batch = found, found.values, site, batch
        self.jacketed = batch.section is not site.bare
        self.tip_m = batch.bodies["length_m"][batch.row] - batch.start_m
        self.axial_kn = site.foundation_kn(batch.start_m, batch.section)
        extra_kn_per_m = batch.section.weight_kn_per_m - site.pile.weight_kn_per_m
        self.buried_kn = site.pile.weight_kn_per_m * site.bent.embedded_m + extra_kn_per_m * self.tip_m
        self._bearings: dict[Case, tuple[Array, Array]] = {}
        #: Sums of results, which are NaN where an analysis has none.
        self._solved: list[Array] = []

    def _check(self, name: str, demand: Array, capacity: Array, applies: Array = True) -> None:
        self.found.checks.append(Check(name, RULES[name], demand, capacity, applies))

    def _cases(self, reduced: Case) -> list[tuple[Case, str]]:
        return [(Case.PLAIN, ""), (reduced, LIQUEFIED)][: 1 + int(self.site.soil.runs[reduced])]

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
        for name, part in (("pile", STUB), ("jacket", JACKET))[: 1 + self.jacketed]:
            for state, point in (("yield", YIELD), ("ultimate", ULTIMATE)):
                self.values[f"{name}_{state}_moment_knm"] = points[..., part, point, 1]
                self.values[f"{name}_{state}_curvature_per_m"] = points[..., part, point, 0]
        if not isinstance(pile, SteelPile):
            self.values["pile_shear_capacity_kn"] = pile.shear_capacity_kn()
        elif self.jacketed:
            self.values["pile_wall_parameter"] = pile.wall_parameter
            self.values["pile_tension_yield_moment_knm"] = points[..., STUB, OTHER, 1]
            self.values["pile_tension_yield_curvature_per_m"] = points[..., STUB, OTHER, 0]
        self.values["foundation_axial_kn"] = self.axial_kn

    def _ductility(self, name: str, push: Pushes, level_m: Array, applies: Array) -> None:
        """The ductility rule, with the rotation at that level."""
        ductility, allowable = push["ductility"], push["end_m"] / push["yield_m"]
        rotation_rad = np.arctan(ductility * abs(push["level_m"]) / (level_m + push["pivot_m"]))
        self.values[f"{name}_ductility"], self.values[f"{name}_allowable_ductility"] = ductility, allowable
        self.values[f"{name}_response_displacement_m"] = ductility * push["yield_m"]
        self.values[f"{name}_pivot_depth_m"] = push["pivot_m"] + 0 * ductility
        self.values[f"{name}_rotation_rad"] = rotation_rad
        self._check(f"{name}_ductility", ductility, allowable, applies)
        self._check(f"{name}_rotation", rotation_rad, MOST_ROTATION_RAD, applies)
        self._solved.append(allowable if applies is True else np.where(applies, allowable, 0.0))

    def _pushed(self, name: str, push: Pushes) -> None:
        self.values[f"{name}_yield_coefficient"] = push["yield_coefficient"]
        self.values[f"{name}_yield_displacement_m"] = push["yield_m"]
        self.values[f"{name}_max_moment_knm"] = push["moment_knm"]
        self._solved.append(push["yield_m"] + push["moment_knm"])
        if not self.site.pier.is_steel:
            self._check(f"{name}_shear", push["bare_shear_kn"], self.site.bent.shear_capacity_kn)

    def along(self) -> None:
        site, (bodies, index, start_m, *_) = self.site, self.batch
        pushes = pushovers.unsolved(len(bodies))
        constants, _ = pushovers.push_along(site.bent, site.ground, bodies, pushes)
        self.values["beta_per_m"] = constants[0][index]
        self.values |= site.soil.layer_values(constants[1][index], self.tip_m, self.batch.section.diameter_m)
        for case, prefix in self._cases(Case.LEVEL2):
            push, name = pushes[index, case], f"{prefix}long"
            self._pushed(name, push)
            if not self.jacketed:
                self._ductility(name, push, site.bent.free_m, True)
                continue
            # Only in liquefied soil may the foundation part yield. The ductility rule then takes over.
            yielded = ~np.isnan(push["ductility"]) if prefix else np.False_
            self._check(f"{name}_yield", bodies["coefficient"][index], push["yield_coefficient"], ~yielded)
            if prefix:
                self._ductility(name, push, start_m, yielded)
            self.values[f"{name}_tip_moment_knm"] = push["bare_moment_knm"]
            yield_knm = bodies["points"][:, PILE, YIELD, 1][index]
            self._check(f"{name}_tip_moment", TIP_FACTOR * push["bare_moment_knm"], yield_knm)
        if site.soil.runs[Case.FLOW]:
            push = pushes[index, Case.FLOW]
            self.values["spreading_displacement_m"] = push["sway_m"]
            self.values["spreading_allowable_displacement_m"] = push["level_m"]
            self._check("spreading_displacement", push["sway_m"], push["level_m"])
            self._solved.append(push["sway_m"])
            if not site.pier.is_steel:
                self._check("spreading_shear", push["bare_shear_kn"], site.bent.shear_capacity_kn)

    def level1(self) -> None:
        """With the normal load."""
        site, batch, axial_kn = self.site, self.batch, self.axial_kn
        normal_kn = axial_kn + site.pier.live_load_kn / site.pier.pile_count
        self.values["bearing_ultimate_kn"] = bearing_kn = self._bearing_kn(Case.PLAIN)[0]
        self._check("normal_bearing", normal_kn, bearing_kn / 3)
        self._check("normal_stress", site.pile.stress_ratio(normal_kn, 0.0, 1.0), 1.0)
        members = {"pile": (BARE_MOMENT, functools.partial(site.pile.stress_ratio, raised=LEVEL1_RAISE))}
        if self.jacketed:
            ratio = functools.partial(batch.section.stress_ratio, plate_allowable_mpa=batch.plate_allowable_mpa)
            members["jacket"] = JACKET_MOMENT, ratio
        results: Array = linear.level1(site.bent, site.ground, batch.bodies).take(batch.row, axis=-1)
        for case, prefix in self._cases(Case.LEVEL1):
            (long, trans, pinned), name = results[case], f"{prefix}level1"
            (bearing_kn, friction_kn), change_kn = self._bearing_kn(case), trans[AXIAL]
            self.values[f"{name}_axial_change_kn"] = change_kn
            self._solved.append(long[DISPLACEMENT] + change_kn + pinned[DISPLACEMENT])
            self._check(f"{name}_bearing", axial_kn + change_kn, bearing_kn / 2)
            self._check(f"{name}_pullout", change_kn - axial_kn, friction_kn / 3 + self.buried_kn)
            for way, result in (("long", long), ("trans", trans)):
                self.values[f"{name}_{way}_displacement_mm"] = 1e3 * result[END_DISPLACEMENT]
                self._check(f"{name}_{way}_displacement", 1e3 * result[DISPLACEMENT], MOST_LEVEL1_MM)
            self.values[f"{name}_trans_max_displacement_mm"] = 1e3 * trans[DISPLACEMENT]
            across = np.maximum(trans, pinned)
            for member, (moment, ratio) in members.items():
                either = ratio(axial_kn + change_kn, across[moment]), ratio(axial_kn - change_kn, across[moment])
                for way, worst in (("long", ratio(axial_kn, long[moment])), ("trans", np.maximum(*either))):
                    self.values[f"{name}_{way}_{member}_stress_ratio"] = worst
                    self._check(f"{name}_{way}_{member}_stress", worst, 1.0)
            if not site.pier.is_steel:
                shear_kn = np.maximum(long[BARE_SHEAR], across[BARE_SHEAR])
                self._check(f"{name}_shear", shear_kn, site.bent.shear_capacity_kn / LEVEL1_SHEAR_FACTOR)

    def across(self) -> None:
        site, pier, batch = self.site, self.site.pier, self.batch
        pick, index = distinct(batch.row, batch.jetted)
        bodies, sinks = batch.bodies[pick(batch.row)], False
        for case, prefix in self._cases(Case.LEVEL2):
            bearing_kn, friction_kn = self._bearing_kn(case)
            push_kn = self.values[f"{prefix}push_limit_kn"] = np.minimum(bearing_kn, site.pile.squash_kn)
            pull_kn = np.minimum(friction_kn + self.buried_kn, site.pile.tension_kn)
            self.values[f"{prefix}pull_limit_kn"], sinks = pull_kn, sinks | (push_kn <= self.axial_kn)
            bodies["push_kn"][:, case] = pick(push_kn - self.axial_kn)
            bodies["pull_kn"][:, case] = pick(pull_kn + self.axial_kn)
        self.found.notices.append(Notice(notices.SINKS, sinks))
        pushes = pushovers.unsolved(len(bodies))
        pushovers.push_across(site.bent, site.ground, bodies, site.cap_dead_load, pushes)
        capacities = (("moment", "knm", pier.cap_yield_moment_knm), ("shear", "kn", pier.cap_shear_capacity_kn))
        for case, prefix in self._cases(Case.LEVEL2):
            push = pushes[index[()], case]
            self._pushed(f"{prefix}trans", push)
            self._ductility(f"{prefix}trans", push, site.bent.free_m, True)
            for (force, unit, capacity), overhang in zip(capacities, site.overhang_forces, strict=True):
                if capacity is not None:
                    demand = self.values[f"{prefix}cap_{force}_{unit}"] = np.maximum(
                        push[f"cap_{force}_{unit}"], overhang
                    )
                    self._check(f"{prefix}cap_{force}", demand, capacity)


def as_it_stands(site: Site) -> Evaluation:
    found = Evaluation()
    Assessment(found, site, Batch(site.as_it_stands, 0, 0.0, site.bare, math.nan, np.False_)).run()
    return found
