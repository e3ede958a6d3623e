"""A pile bent built again in OpenSeesPy, from its keys alone, for tests and benchmarks. Units are kN and m.

Frames of force-based beams are stepped along their sway. D_E must be given.
"""

import math
from itertools import count, pairwise
from types import SimpleNamespace

import numpy as np

from tests.kernels.pile_peer import Piles, advance, first_at_one, polyline, start_analysis

ELEMENT_M = 0.25


class Peer(Piles):
    def _soil(self, depths):
        """The layer and the overburden at each depth."""
        edges = np.cumsum([0, *(layer.thickness_m for layer in self.pier.layers)])
        stress = np.cumsum([0, *(layer.thickness_m * layer.effective_weight_kn_m3 for layer in self.pier.layers)])
        return np.searchsorted(edges[1:-1], depths), np.interp(depths, edges, stress)

    def _per_modulus(self, tip):
        edges = np.cumsum([0, *(layer.thickness_m for layer in self.pier.layers)])
        summed = np.cumsum([0, *(2800 * layer.n_value * layer.thickness_m for layer in self.pier.layers)])
        beta = 0.3
        for _ in range(25):
            share = min(tip * beta, 1)
            diameter = share * self.jacket.diameter + (1 - share) * self.bare.diameter
            factor, ei = (
                (math.sqrt(diameter / beta) / 0.3) ** -0.75 / 0.3,
                share * self.jacket.ei + (1 - share) * self.bare.ei,
            )
            beta = (beta + (np.interp(1 / beta, edges, summed) * beta * factor * diameter / (4 * ei)) ** 0.25) / 2
        return 2 * factor

    def _springs(self, depths, tip, level, sand):
        """Each node's stiffness and limit, summed over 20 points of each half element."""
        at = depths[:-1, None] + np.diff(depths)[:, None] * (np.arange(40) + 0.5) / 40
        index, stress = self._soil(at)
        rows = [(x.n_value, x.cohesion_kpa, math.radians(x.friction_deg), x.soil == "clay") for x in self.pier.layers]
        factors = [getattr(x, f"de_level{level}", None) for x in self.pier.layers]
        blows, cohesion, phi, clay = np.array(rows).T[:, index]
        k_p = np.cos(phi) ** 2 / (
            np.cos(phi / 6) * (1 - np.sqrt(np.sin(7 * phi / 6) * np.sin(phi) / np.cos(phi / 6))) ** 2
        )
        diameter = np.where(at < tip, self.jacket.diameter, self.bare.diameter)
        width = diameter * np.array([1 if x is None else x for x in factors])[index] * np.diff(depths)[:, None] / 40
        m = np.where(clay, np.where(blows > 2, 1.5, 1), sand or np.minimum(3, self.pier.pile_spacing_m / diameter))
        both = (
            np.array([2800 * blows * self._per_modulus(tip), m * (k_p * stress + 2 * cohesion * np.sqrt(k_p))]) * width
        )
        return np.pad(both[..., :20].sum(-1), ((0, 0), (0, 1))) + np.pad(both[..., 20:].sum(-1), ((0, 0), (1, 0)))

    def build(self, way, length, level=0, linear=False, limits=(1e9, 1e9), flow=None):
        """``way`` is long, trans or pinned. ``flow`` gives the load a metre at a depth, in place of all inertia."""
        ops, pier, tags, tip = self.ops, self.pier, count(10), length - self.start
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ends = [-pier.free_length_m, -self.start, 0.0, tip, pier.embedded_length_m]
        cuts = [np.linspace(a, b, math.ceil((b - a) / ELEMENT_M - 1e-9) + 1) for a, b in pairwise(ends) if b > a]
        self.depths = depths = np.unique(np.concatenate(cuts))
        middles, ground = (depths[1:] + depths[:-1]) / 2, np.searchsorted(depths, 0.0)
        self.parts = parts = np.searchsorted([-self.start, tip], middles)
        members, elastic_stub = (self.bare, self.jacket, self.bare), way == "long" and self.design
        curves = (None if elastic_stub else self.stub_curve, self.jacket.curve, self.bare.curve)
        curves = (None,) * 3 if linear else curves
        self.strengths = np.array([(c.m_y, c.points[-1][1]) if c else (np.inf, np.inf) for c in curves])[parts].T
        for part, curve in enumerate(curves):
            if curve:
                strains, stresses = np.array(curve.points).T
                ops.uniaxialMaterial(
                    "ElasticMultiLinear",
                    1 + part,
                    *polyline([*-strains[::-1], 0, *strains], [*-stresses[::-1], 0, *stresses])[1:],
                )
                ops.uniaxialMaterial("Elastic", 4 + part, members[part].ea)
                ops.section("Aggregator", 1 + part, 4 + part, "P", 1 + part, "Mz")
                ops.beamIntegration("Lobatto", 1 + part, 1 + part, 4)

        def node(x, y, *fixed):
            ops.node(tag := next(tags), float(x), float(y))
            if fixed:
                ops.fix(tag, *fixed)
            return tag

        def spring(at, direction, stiffness, low, high):
            tag = next(tags)
            strains = np.array([low / stiffness - 10, low / stiffness, high / stiffness, high / stiffness + 10])
            law = ("Elastic", stiffness) if linear else polyline(strains, [low - 1e-3, low, high, high + 1e-3])
            ops.uniaxialMaterial(law[0], tag, *law[1:])
            ops.element("zeroLength", tag, node(*ops.nodeCoord(at), 1, 1, 1), at, "-mat", tag, "-dir", direction)
            return tag

        def beam(a, b, ea, ei):
            ops.element("elasticBeamColumn", tag := next(tags), a, b, ea, 1.0, ei, 1)
            return tag

        piles, self.link = pier.pile_count if way == "trans" else 1, pier.cap_height_m / 2 * (way != "pinned")
        self.arm = self.link + {"long": pier.long_inertia_height_m, "trans": pier.trans_inertia_height_m}.get(way, 0)
        below = self.c_z * (0.8, 0.7, 0.6)[pier.ground_type - 1] / self.k_hp if elastic_stub and not linear else 1.0
        weights = np.where(parts, below * self.jacket.weight, self.bare.weight) * (middles < 0)
        loads = (flow(middles) if flow else weights) * np.diff(depths) / 2
        nominal = self.modulus * math.pi * (self.radius**2 - self.inner**2) / pier.embedded_length_m
        slope, constant = (0.014, 0.72) if pier.is_steel else (0.013, 0.61)
        self.k_v = (slope * pier.embedded_length_m / (2 * self.radius) + constant) * nominal
        self.nodes, self.elements, self.tops, self.push_kn = [], [], [], limits[0]
        xs = pier.pile_spacing_m * (np.arange(piles) - (piles - 1) / 2)
        for p, x in enumerate(xs):
            self.nodes.append(nodes := [node(x, -depth) for depth in depths])
            self.elements.append(elements := [])
            for i, (a, b) in enumerate(pairwise(nodes)):
                if curves[parts[i]]:
                    elements.append(next(tags))
                    ops.element("forceBeamColumn", elements[-1], a, b, 1, 1 + int(parts[i]), "-iter", 30, 1e-9)
                else:
                    elements.append(beam(a, b, members[parts[i]].ea, members[parts[i]].ei))
                for end in (a, b) if loads[i] else ():
                    ops.load(end, loads[i], 0.0, 0.0)
            sand = (3.0 if p + 1 == piles else 1.5) * (way == "trans")
            stiffer = 1.5 if way == "trans" and not linear else 1.0
            for at, (stiffness, limit) in zip(
                nodes[ground:], self._springs(depths[ground:], tip, level, sand).T, strict=True
            ):
                if stiffness:
                    spring(at, 1, stiffer * stiffness, -limit, limit)
            spring(nodes[ground], 2, self.k_v, -limits[0], limits[1])
            self.tops.append(node(x, pier.free_length_m + self.link) if self.link else nodes[0])
            if self.link:
                beam(nodes[0], self.tops[-1], 1e10, 1e9)
            overturning = self.deck * piles * self.arm
            down, turn = (overturning * x / (xs @ xs), 0.0) if piles > 1 else (0.0, overturning)
            if not flow:
                ops.load(self.tops[-1], self.deck + self.cap, -down, -turn)
        area = 1e3 * pier.cap_modulus_mpa * pier.cap_width_m * pier.cap_height_m
        self.spans = [beam(a, b, area, area * pier.cap_height_m**2 / 12) for a, b in pairwise(self.tops)]
        self.ground = ground
        start_analysis(ops, "BandSPD")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def moments(self):
        """The larger end moment of each element, by pile."""
        forces = np.array([[self.ops.eleForce(tag) for tag in pile] for pile in self.elements])
        self.tip_shear = np.abs(forces[:, self.parts == 2, 0]).max()
        return np.abs(forces[..., [2, 5]]).max(axis=-1)

    def _state(self, level_m):
        """Load factor, sway, share of yield, share of the ultimate, and what the checks read."""
        ops, tops, moments = self.ops, self.tops, self.moments()
        tilt, width = -ops.nodeDisp(tops[0], 3), self.pier.pile_spacing_m * (len(tops) - 1)
        if width:
            tilt = (ops.nodeDisp(tops[0], 2) - ops.nodeDisp(tops[-1], 2)) / width
        sway = np.mean([ops.nodeDisp(top, 1) for top in tops]) + tilt * self.arm
        pushed = -self.k_v * ops.nodeDisp(self.nodes[-1][self.ground], 2) / self.push_kn
        to_yield, to_end = (
            max((moments / self.strengths[0]).max(axis=1).min(), pushed),
            (moments / self.strengths[1]).max(),
        )
        shape = np.array([ops.nodeDisp(tag, 1) for tag in self.nodes[0]])
        i = np.argmax(shape < 0)
        pivot = np.interp(0, shape[[i, i - 1]], self.depths[[i, i - 1]]) if i else self.depths[-1]
        level, tip = np.interp(-level_m, self.depths, shape), moments[:, self.parts == 2].max()
        return np.array(
            [ops.getLoadFactor(1), sway, to_yield, to_end, level, pivot, tip, moments.max(), self.tip_shear]
        )

    def push(self, level_m, whole=True):
        """The states at yield and, if ``whole``, on to the end. The ductility rule's values come with them."""
        most_m, history = (self.pier.free_length_m + self.link + self.arm) / 10, [np.zeros(9)]
        step, at_yield, limit_m = 1e-4, None, most_m
        while history[-1][1] < limit_m and history[-1][3] < 1:
            advance(self.ops, self.tops[0], 1, step)
            history.append(self._state(level_m))
            if len(history) == 2:
                step = min(step / history[1][2], most_m) / 8
            if at_yield is None and (at_yield := first_at_one(history, 2)) is not None:
                limit_m = min(4 * at_yield[1], most_m) * whole
        table, ultimate = np.array(history), first_at_one(history, 3)

        def at(column, value):
            return np.array([np.interp(value, table[:, column], other) for other in table.T])

        end_m = min(limit_m or most_m, np.inf if ultimate is None else ultimate[1])
        at_yield = at(1, end_m) if at_yield is None or at_yield[1] > end_m else at_yield
        r = self.demand / at_yield[0]
        ductility = (1 + r * r) / 2 if r > 1 else r
        response = at(1, min(ductility * at_yield[1], end_m))
        values = {"yield_coefficient": at_yield[0], "yield_displacement_m": at_yield[1]}
        if whole:
            rotation = math.atan(ductility * at_yield[4] / (level_m + response[5]))
            values |= {"ductility": ductility, "allowable_ductility": end_m / at_yield[1], "rotation_rad": rotation}
        return SimpleNamespace(values=values, at=at, at_yield=at_yield, response=response)

    def load(self, factor, steps=1):
        """Whether the built model carries that load factor."""
        self.ops.integrator("LoadControl", factor / steps)
        return self.ops.analyze(steps) == 0

    def tip_is_deep_enough(self, length, level, shear_kn):
        self.build("long", length, level)
        if not level:  # the cheapest way there: a few steps of load, given up at the first that is too much
            for _ in range(3):
                if not self.load(self.k_hp / 3) or 1.1 * self.moments()[0, self.parts == 2].max() > self.bare.curve.m_y:
                    return False
            return self.tip_shear <= shear_kn
        push = self.push(self.start)
        state = push.at(0, self.k_hp) if self.k_hp <= push.at_yield[0] else push.response
        return 1.1 * state[6] <= self.bare.curve.m_y and state[8] <= shear_kn

    def values(self, limits):
        """All the analyses of a design, under pierfit's names. ``limits`` has the closed-form capacities."""
        pier, design, found = self.pier, self.design, {}
        reduced = [any(getattr(x, f"de_level{n}") not in (None, 1) for x in pier.layers) for n in (1, 2)]
        cases = [{"": 0, "liquefied_": n} if reduced[n - 1] else {"": 0} for n in (1, 2)]
        length = design.get("length_m") if design else 0.0
        if length is None:
            shear_kn = limits.get("pile_shear_capacity_kn", np.inf)
            tries = np.arange(math.ceil(2 * self.start + 1), math.floor(2 * (self.start + pier.embedded_length_m))) / 2
            length = next(
                (x for x in tries if all(self.tip_is_deep_enough(x, n, shear_kn) for n in cases[1].values())), tries[-1]
            )
        for name, curve in (("pile", self.stub_curve), ("jacket", self.jacket.curve))[: 1 + bool(design)]:
            at_yield = next(point for point in curve.points if point[1] == curve.m_y)
            for state, point in (("yield", at_yield), ("ultimate", curve.points[-1])):
                found[f"{name}_{state}_curvature_per_m"], found[f"{name}_{state}_moment_knm"] = point
        for prefix, level in cases[1].items():
            self.build("long", length, level)
            push = self.push(self.start if design else pier.free_length_m, whole=bool(level) or not design)
            if design and self.k_hp <= push.at_yield[0]:
                state = push.at(0, self.k_hp)
                push.values = dict(list(push.values.items())[:2]) | {
                    "tip_moment_knm": state[6],
                    "max_moment_knm": state[7],
                }
            found |= {f"{prefix}long_{name}": value for name, value in push.values.items()}
            push_kn, pull_kn = limits[f"{prefix}push_limit_kn"], limits[f"{prefix}pull_limit_kn"]
            self.build("trans", length, level, limits=(push_kn - self.axial, pull_kn + self.axial))
            found |= {f"{prefix}trans_{name}": value for name, value in self.push(pier.free_length_m).values.items()}
        for prefix, level in cases[0].items():
            for way in ("pinned", "long", "trans"):
                self.build(way, length, level, linear=True)
                self.load(self.c_z * (0.2, 0.25, 0.3)[pier.ground_type - 1])
                self.moments()
                moved = np.abs([self.ops.nodeDisp(pile[self.ground]) for pile in self.nodes])
                if way != "pinned":
                    found[f"{prefix}level1_{way}_displacement_mm"] = 1e3 * moved[0, 0]
            found[f"{prefix}level1_axial_change_kn"] = self.k_v * moved[:, 1].max()
        return found | ({"jacket_length_m": length} if design else {})
