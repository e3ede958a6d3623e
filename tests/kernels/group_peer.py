"""A pile group built again in OpenSeesPy, from its keys alone, for tests and benchmarks. Units are kN and m.

Each row is a pile of force-based beams under a very stiff footing. D_E must be given, and the heads are in the ground.
"""

import math
from itertools import count, pairwise
from types import SimpleNamespace

import numpy as np

from pierfit.kernels.components.foundation.group import Above
from pierfit.kernels.materials.bars import total_area_mm2
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from tests.kernels.pile_peer import STEEL_KPA, Piles, advance, first_at_one, polyline, start_analysis
from tests.support import case

ELEMENT_M = 0.5
#: Skin friction over N and its cap, in sand and in clay; and the slope and the start of the axial spring's factor.
SETTINGS = {"cast": (5, 200, 10, 150, 0.031, -0.15), "steel": (2, 100, 10, 150, 0.014, 0.72)}
SETTINGS["pc"] = (2, 100, 10, 150, 0.013, 0.61)


def random_group(seed):
    """A column's keys, whether its soil is liquefied, and what stands on its footing."""
    rng = np.random.default_rng(seed)
    kind, (along, across) = ("cast", "steel", "pc")[seed % 3], rng.integers(2, 5, 2).tolist()
    diameter = float(rng.choice({"cast": [1000, 1200], "steel": [600, 800], "pc": [500, 600]}[kind]))
    spacing, length = diameter / 1e3 * rng.uniform(2.5, 3.5), float(rng.integers(12, 24))
    own = {"kind": kind, "diameter_mm": diameter, "length_m": length, "head": "hinged" if seed % 5 == 4 else "fixed"}
    if kind == "steel":
        own |= {"thickness_mm": float(rng.integers(9, 15)), "grade": "SKK400", "corrosion_mm": 2.0}
    else:
        own |= {"hoop": "D13", "hoop_spacing_mm": 200, "hoop_grade": "SD295"}
    if kind == "cast":
        own |= {"concrete_mpa": 24, "bars": f"{rng.integers(14, 26)}-D25", "bar_grade": "SD295", "bar_depth_mm": 150}
    if kind == "pc":
        own |= {"concrete_mpa": 50, "thickness_mm": 100, "bar_depth_mm": 50, "prestress_mpa": 5.0}
        own |= {"tendon_area_mm2": 1.8 * diameter, "tendon_ultimate_mpa": 1420, "bars": "6-D13", "bar_grade": "SD295"}
    keys = case("column-rc-jacket")["pier"][0] | {f"foundation_pile_{name}": value for name, value in own.items()}
    keys |= {"foundation_type": "piles", "foundation_long_piles": along, "foundation_trans_piles": across}
    keys |= {"foundation_long_spacing_m": spacing, "foundation_trans_spacing_m": spacing, "ground_type": 2}
    keys |= {"footing_long_mm": 1e3 * spacing * along + 1000, "footing_trans_mm": 1e3 * spacing * across + 1000}
    keys |= {"footing_height_mm": 1800, "footing_concrete_mpa": 21, "footing_depth_m": rng.uniform(1.8, 3)}
    keys |= {"foundation_tip_resistance_kpa": rng.uniform(3000, 9000), "groundwater_depth_m": 0.0, "region": "A2"}
    for n, (thickness, blows) in enumerate(
        [(rng.uniform(4, 8), (4, 12)), (rng.uniform(3, 6), (6, 25)), (25, (30, 50))], 1
    ):
        layer = {"thickness_m": thickness, "n_value": int(rng.integers(*blows)), "effective_weight_kn_m3": 8.0}
        if n < 3 and rng.random() < 0.5 and not (n == 1 and seed % 2):
            layer |= {"soil": "clay", "cohesion_kpa": 8.0 * layer["n_value"]}
        else:
            layer |= {"soil": "sand", "friction_deg": rng.uniform(28, 40)}
        layer["de_level2"] = float(rng.choice([0, 1 / 3, 2 / 3])) if n == 1 and seed % 2 else 1.0
        keys |= {f"layer{n}_{name}": value for name, value in layer.items()}
    weight, height = along * across * diameter * rng.uniform(0.4, 0.8), rng.uniform(5, 12)
    return keys, bool(seed % 2), Above(weight, weight, 0.9 * weight * height, height, rng.uniform(0.3, 0.7))


class Peer(Piles):
    """Along the bridge."""

    def __init__(self, ops, whole, liquefied, above):
        own = {name.removeprefix("foundation_pile_"): value for name, value in vars(whole).items() if "n_pile_" in name}
        self.ops, self.whole, self.above, self.own = ops, whole, above, SimpleNamespace(**own)
        steel, self.factors = own["kind"] == "steel", [x.de_level2 if liquefied else 1 for x in whole.layers]
        self.pier = SimpleNamespace(**own, book=whole.book, is_steel=steel, pile_grade=own["grade"], hoop_yield_mpa=295)
        self.pier.pile_kind, self.pier.yield_mpa = own["kind"].replace("cast", "rc"), 295.0 * bool(own["bars"])
        self.radius = radius = own["diameter_mm"] / 2e3
        self.inner, self.outer = radius - (own["thickness_mm"] or 1e3 * radius) / 1e3, radius - 0.002 * steel
        self.modulus = STEEL_KPA if steel else 1e3 * float(concrete_modulus_mpa(whole.book, own["concrete_mpa"]))
        self.bare = self._elastic([(self.inner, self.outer, self.modulus, 77.0 if steel else 24.5)], 2 * radius)
        self.thickness, area = whole.footing_height_mm / 1e3, whole.footing_long_mm * whole.footing_trans_mm / 1e6
        self.footing, piles = 24.5 * area * self.thickness, whole.foundation_long_piles * whole.foundation_trans_piles
        cover = 8.0 * (whole.footing_depth_m - self.thickness) * (area - whole.width_mm * whole.depth_mm / 1e6)
        self.heavy = (above.axial_kn + self.footing + cover) / piles
        self.light = self.heavy - 9.8 * area * self.thickness / piles
        #: How far it is pushed. OpenSees' elements do not always converge far along the plateau of a steel pipe.
        self.ductility = 1.0 if steel else 4.0
        self.curves = [self._curve(axial) for axial in ([self.heavy] if steel else [0.0, self.light])]

    def _curve(self, axial):
        if self.pier.is_steel:
            curve = self._unjacketed_curve(axial)
            phi, m = curve.points[-1]
            return [(phi, m), (1001 * phi, 2 * m)], curve.m_y
        curve, area = self._bare_curve(axial), self.bare.ea / self.modulus
        stress = 230 * self.own.concrete_mpa ** (2 / 3) + 1e3 * (self.own.prestress_mpa or 0) + axial / area
        crack = stress * self.bare.ei / self.modulus / self.radius
        first, last = np.array(curve.points)
        return [(crack / self.bare.ei, crack)] * bool(crack < curve.m_y) + [
            first,
            last + 50 * (last - first),
        ], curve.m_y

    def _soil(self, below):
        """At depths below the heads: N, whether it is clay, D_E and the passive pressure."""
        layers, at = self.whole.layers, below + self.whole.footing_depth_m
        rows = [(x.n_value, x.soil == "clay", x.cohesion_kpa, math.radians(x.friction_deg)) for x in layers]
        index = np.searchsorted(np.cumsum([x.thickness_m for x in layers]), at)
        blows, clay, cohesion, phi = np.array(rows).T[:, index]
        k_p = (
            np.cos(phi) ** 2 / np.cos(phi / 6) / (1 - np.sqrt(np.sin(7 * phi / 6) * np.sin(phi) / np.cos(phi / 6))) ** 2
        )
        return blows, clay, np.array(self.factors)[index], k_p * 8.0 * at + 2 * cohesion * np.sqrt(k_p)

    def _springs(self, depths, sand):
        """Each node's stiffness and limit, summed over 20 points of each half element."""
        beta, diameter = 0.3, 2 * self.radius
        for _ in range(30):
            factor = (math.sqrt(diameter / beta) / 0.3) ** -0.75 / 0.3
            mean = 2800 * self._soil(np.linspace(0, 1 / beta, 400))[0].mean()
            beta = (beta + (mean * factor * diameter / (4 * self.bare.ei)) ** 0.25) / 2
        blows, clay, d_e, passive = self._soil(
            depths[:-1, None] + np.diff(depths)[:, None] * (np.arange(40) + 0.5) / 40
        )
        both = np.array([2 * 2800 * blows * factor, np.where(clay, 1.5, sand) * passive])
        both *= d_e * diameter * np.diff(depths)[:, None] / 40
        return np.pad(both[..., :20].sum(-1), ((0, 0), (0, 1))) + np.pad(both[..., 20:].sum(-1), ((0, 0), (1, 0)))

    def _axial(self):
        """K_V, and how far a pile can be pushed and pulled from its dead load."""
        own, (sand, most_sand, clay, most_clay, slope, start) = self.own, SETTINGS[self.own.kind]
        length, area = own.length_m, self.bare.ea / self.modulus
        blows, is_clay, d_e, _ = self._soil(length * (np.arange(2000) + 0.5) / 2000)
        skin = np.where(is_clay, np.minimum(clay * blows, most_clay), np.minimum(sand * blows, most_sand))
        friction = 2 * math.pi * self.radius * length * (skin * d_e).mean()
        tension = 0.295 * total_area_mm2(own.bars) + 0.84 * 1.42 * (own.tendon_area_mm2 or 0) or 235e3 * area
        squash = tension + 850 * (own.concrete_mpa or 0) * area
        push = min(friction + self.whole.foundation_tip_resistance_kpa * math.pi * self.radius**2, squash)
        pull = min(friction + (self.bare.weight - 9.8 * area) * length, tension) * (own.head == "fixed")
        k_v = (slope * length / (2 * self.radius) + start) * self.modulus * math.pi * (self.radius**2 - self.inner**2)
        return k_v / length, push - self.heavy, pull + self.light

    def _build(self):
        ops, whole, tags = self.ops, self.whole, count(10)
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.uniaxialMaterial("Elastic", 3, self.bare.ea)
        for tag, (points, _) in enumerate(self.curves, 1):
            strains, stresses = np.array(points).T
            law = polyline([*-strains[::-1], 0, *strains], [*-stresses[::-1], 0, *stresses])
            ops.uniaxialMaterial(law[0], tag, *law[1:])
            ops.section("Aggregator", tag, 3, "P", tag, "Mz")
            ops.beamIntegration("Lobatto", tag, tag, 5)

        def node(x, y, *fixed):
            ops.node(tag := next(tags), float(x), float(y))
            if fixed:
                ops.fix(tag, *fixed)
            return tag

        def spring(at, direction, stiffness, low, high):
            strains = [low / stiffness - 10, low / stiffness, high / stiffness, high / stiffness + 10]
            law = polyline(strains, [low - 1e-2, low, high, high + 1e-2])
            ops.uniaxialMaterial(law[0], tag := next(tags), *law[1:])
            ops.element("zeroLength", tag, node(*ops.nodeCoord(at), 1, 1, 1), at, "-mat", tag, "-dir", direction)

        self.k_v, self.push_kn, pull_kn = self._axial()
        depths = np.linspace(0, self.own.length_m, round(self.own.length_m / ELEMENT_M) + 1)
        rows, self.top, self.piles = whole.foundation_long_piles, node(0, self.thickness), []
        front = min(3, whole.foundation_trans_spacing_m / (2 * self.radius))
        for row in range(rows):
            x = whole.foundation_long_spacing_m * (row - (rows - 1) / 2)
            nodes, curve = [node(x, -depth) for depth in depths], len(self.curves) if x > -1e-9 else 1
            self.piles.append(([next(tags) for _ in nodes[1:]], self.curves[curve - 1][1]))
            for tag, (a, b) in zip(self.piles[-1][0], pairwise(nodes), strict=True):
                ops.element("forceBeamColumn", tag, a, b, 1, curve, "-iter", 30, 1e-9)
            for at, (k, limit) in zip(nodes, self._springs(depths, front / (1 + (row < rows - 1))).T, strict=True):
                if k:
                    spring(at, 1, k, -limit, limit)
            spring(nodes[0], 2, self.k_v, -self.push_kn, pull_kn)
            release = ("-release", 2) * (self.own.head == "hinged")
            ops.element("elasticBeamColumn", next(tags), self.top, nodes[0], 1e11, 1.0, 1e11, 1, *release)
            self.front = nodes[0]

    def _push(self, ductility, *, footing_grows):
        """Rows of the coefficient, the sway, the share of yield and the tilt; as far as that ductility or the knee."""
        ops, above, lines = self.ops, self.above, self.whole.foundation_trans_piles
        self._build()
        start_analysis(ops, "BandGeneral")
        own = 0.7 * self.footing / lines * np.array([1, 0, self.thickness / 2])
        of_pier = np.array([above.swaying_kn, 0, -above.swaying_knm]) / lines
        ops.integrator("LoadControl", 0.25)
        ops.analysis("Static")
        for tag, load in enumerate([of_pier + own / above.knee] if footing_grows else [own, of_pier], 1):
            if tag == 2:
                assert ops.analyze(4) == 0
                ops.loadConst("-time", 0.0)
            ops.timeSeries("Linear", tag)
            ops.pattern("Plain", tag, tag)
            ops.load(self.top, *load)
        history, most_m, at_yield = [np.zeros(4)], 0.04 * (above.height_m + self.thickness), None
        while at_yield is None or history[-1][1] < ductility * at_yield[1]:
            advance(ops, self.top, 1, max(1e-3, 0.1 * ops.nodeDisp(self.top, 1)))
            sway = ops.nodeDisp(self.top, 1) - above.height_m * ops.nodeDisp(self.top, 3)
            bent = min(np.abs([ops.eleForce(tag) for tag in pile])[:, [2, 5]].max() / m_y for pile, m_y in self.piles)
            pushed = -self.k_v * ops.nodeDisp(self.front, 2) / self.push_kn
            history.append(
                np.array([ops.getTime(), sway, max(bent, pushed, sway / most_m), -ops.nodeDisp(self.top, 3)])
            )
            at_yield = first_at_one(history, 2)
            if footing_grows and history[-1][0] > above.knee:
                break
        return history

    def pushed(self):
        """The coefficient and the sway at yield, and the tilt at its ``ductility``.

        No law has a history, so beyond the knee the push starts again, with the footing's own inertia put on first.
        """
        knee, ductility = self.above.knee, self.ductility
        history = self._push(ductility, footing_grows=True)
        if history[-1][0] > knee:
            at_knee = first_at_one([np.append(row, row[0] / knee) for row in history], 4)[:4]
            later = self._push(ductility, footing_grows=False)
            history = [*history[:-1], at_knee, *(row for row in later if row[1] > at_knee[1])]
        (coefficient, sway_m, *_), table = first_at_one(history, 2), np.array(history)
        return coefficient, sway_m, np.interp(ductility * sway_m, table[:, 1], table[:, 3])
