"""The sections of a pile bent built again in OpenSeesPy, and stepped along their curvature. Units are kN and m."""

import math
from itertools import pairwise
from types import SimpleNamespace

import numpy as np

from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.materials.steel import stresses_of

STEEL_KPA, MORTAR_KPA = 2e8, 22e6


def start_analysis(ops, system):
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(system)
    ops.test("NormDispIncr", 1e-8, 30)
    ops.algorithm("Newton")


def advance(ops, node, dof, size):
    ops.integrator("DisplacementControl", node, dof, size)
    if ops.analyze(1):
        assert abs(size) > 1e-8, "OpenSees did not converge"
        advance(ops, node, dof, size / 2)
        advance(ops, node, dof, size / 2)


def first_at_one(history, column):
    """The row of a history at which a column first reaches 1, interpolated; None if it never does."""
    for before, after in pairwise(history):
        if after[column] >= 1:
            return before + (1 - before[column]) / (after[column] - before[column]) * (after - before)
    return None


def polyline(strains, stresses):
    return "ElasticMultiLinear", "-strain", *map(float, strains), "-stress", *map(float, stresses)


def section_points(ops, parts, axial_kn, events):
    """Parts are a material, two radii, and an area if they are a thin ring. Events are lists of (y, strain)."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, ((kind, *constants), *_) in enumerate(parts, 1):
        ops.uniaxialMaterial(kind, tag, *constants)
    ops.section("Fiber", 1)
    for tag, (_, inner, outer, area) in enumerate(parts, 1):
        if area:
            ops.layer("circ", tag, 36, area / 36, 0.0, 0.0, outer, 5.0, 355.0)
        else:
            ops.patch("circ", tag, 60, max(2, round((outer - inner) / 0.02)), 0.0, 0.0, inner, outer, 0.0, 360.0)
    for node, fixed in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *fixed)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    for tag, series, load in ((1, "Constant", (-axial_kn, 0.0, 0.0)), (2, "Linear", (0.0, 0.0, 1.0))):
        ops.timeSeries(series, tag)
        ops.pattern("Plain", tag, tag)
        ops.load(2, *load)
    start_analysis(ops, "BandGeneral")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    history = []
    while not history or min(history[-1][2:]) < 1:
        squeeze, curvature = -ops.nodeDisp(2, 1), ops.nodeDisp(2, 3)
        reached = [max((squeeze + curvature * y) / strain for y, strain in event) for event in events]
        history.append(np.array([curvature, ops.getLoadFactor(2), *reached]))
        advance(ops, 2, 3, max(2e-4, 0.05 * curvature))
    return [tuple(first_at_one(history, 2 + n)[:2]) for n in range(len(events))]


class Piles:
    """The sections and loads of one bent with one design, or with none."""

    def __init__(self, ops, pier, design=None):
        self.ops, self.pier, self.design = ops, pier, design
        self.radius = radius = pier.pile_diameter_mm / 2e3
        self.inner = radius - (pier.pile_thickness_mm or 1e3 * radius) / 1e3
        self.outer = radius - pier.is_steel * pier.pile_corrosion_mm / 1e3
        self.modulus = STEEL_KPA if pier.is_steel else 1e3 * float(concrete_modulus_mpa(pier.book, pier.concrete_mpa))
        rings = [(self.inner, self.outer, self.modulus, 77.0 if pier.is_steel else 24.5)]
        self.bare = self.jacket = self._elastic(rings, 2 * radius)
        self.start, self.cap = 0.0, pier.cap_kn / pier.pile_count
        self.deck = pier.dead_load_kn / pier.pile_count
        self.c_z = pier.region_factor
        self.demand = 2 / 3 * self.c_z * (2.0, 1.75, 1.5)[pier.ground_type - 1]
        if not design:
            self.bare.curve = self.stub_curve = self._unjacketed_curve(self.deck + self.cap)
            self.axial = self.deck + self.cap + self.bare.weight * pier.free_length_m
            return
        self.start, self.gap = design["start_elevation_m"], radius + design["clearance_mm"] / 1e3
        nominal = self.gap + design["plate_thickness_mm"] / 1e3
        self.plate = nominal - pier.plate_corrosion_mm / 1e3
        rings += [(radius, self.gap, MORTAR_KPA, 21.0), (self.gap, self.plate, STEEL_KPA, 77.0)]
        self.jacket, stub = self._elastic(rings, 2 * nominal), pier.free_length_m - self.start
        at_start = self.deck + self.cap + self.bare.weight * stub
        self.axial = at_start + self.jacket.weight * self.start
        self.stub_curve, self.bare.curve = self._bare_curve(at_start), self._bare_curve(self.axial)
        self.jacket.curve = self._jacket_curve()
        height = stub + pier.cap_height_m + pier.long_inertia_height_m
        own_knm = self.cap * (stub + pier.cap_height_m / 2) + self.bare.weight * stub**2 / 2
        self.k_hp = round(self.stub_curve.points[-1][1] / (self.deck * height + own_knm), 2)

    @staticmethod
    def _elastic(rings, diameter):
        return SimpleNamespace(
            diameter=diameter,
            ea=sum(e * math.pi * (b**2 - a**2) for a, b, e, _ in rings),
            ei=sum(e * math.pi * (b**4 - a**4) / 4 for a, b, e, _ in rings),
            weight=sum(w * math.pi * (b**2 - a**2) for a, b, _, w in rings),
        )

    def _steel(self):
        """The pile's steel as parts, with the events of its yield and of its breaking."""
        pier = self.pier
        if pier.is_steel:
            f_y = 1e3 * stresses_of(pier.book, pier.pile_grade).yield_mpa
            return [(("Steel01", f_y, STEEL_KPA, 0.01), self.inner, self.outer, 0)], f_y / STEEL_KPA, []
        circle, f_y, area = self.radius - pier.bar_depth_mm / 1e3, 1e3 * pier.yield_mpa, bars.total_area_mm2(pier.bars)
        parts, yields = [(("Steel01", f_y, STEEL_KPA, 0.0), 0, circle, area / 1e6)], [(-circle, -f_y / STEEL_KPA)]
        if pier.pile_kind == "rc":
            return parts, yields, []
        f_pu, tendons, prestress = 1e3 * pier.tendon_ultimate_mpa, pier.tendon_area_mm2 / 1e6, 1e3 * pier.prestress_mpa
        held = prestress * (self.bare.ea + STEEL_KPA * area / 1e6) / self.modulus
        stretch, limit = held / (STEEL_KPA * tendons) + prestress / self.modulus, 0.84 * f_pu / STEEL_KPA
        law = polyline(
            np.array([-1, -limit, limit, 0.015, 1]) - stretch, np.array([-0.84, -0.84, 0.84, 0.93, 0.93]) * f_pu
        )
        return [*parts, (law, 0, circle, tendons)], [*yields, (-circle, stretch - limit)], [(-circle, stretch - 0.05)]

    def _unjacketed_curve(self, axial):
        if not self.pier.is_steel:
            return self._bare_curve(axial)
        f_y, area, inertia = self._steel()[1] * STEEL_KPA, self.bare.ea / STEEL_KPA, self.bare.ei / STEEL_KPA
        m_y = (f_y - axial / area) * inertia / self.outer
        m_p = 4 / 3 * (self.outer**3 - self.inner**3) * f_y * math.cos(math.pi * axial / (2 * f_y * area))
        return SimpleNamespace(points=[(m / self.bare.ei, m) for m in (m_y, m_p)], m_y=m_y)

    def _bare_curve(self, axial):
        pier, (parts, yields, breaks) = self.pier, self._steel()
        if pier.is_steel:
            middle, wall = (self.inner + self.outer) / 2, self.radius - self.inner
            last = (20 - 140 * (2 * self.radius - wall) / (2 * wall) * yields * math.sqrt(2.73)) * yields
            events = [[(middle, yields)], [(-middle, -yields)], [(middle, last)]]
        else:
            circle, f_c, e = self.radius - pier.bar_depth_mm / 1e3, pier.concrete_mpa, self.modulus / 1e3
            q = pier.hoop_yield_mpa * min(0.018, 2 * bars.area_mm2(pier.hoop) / (pier.hoop_spacing_mm * circle * 1e3))
            f_cc, e_cc, descent = f_c + 3.8 * q, 0.002 + 0.033 * q / f_c, 11.2 * f_c**2 / q
            m, rising = e * e_cc / (e * e_cc - f_cc), e_cc * np.linspace(1, 0, 25) ** 2
            stresses = [0, 0, *(-1e3 * e * rising * (1 - (rising / e_cc) ** (m - 1) / m)), 0]
            parts.append(
                (polyline([-9, -e_cc - f_cc / descent, *(1e-9 - rising), 9], stresses), self.inner, self.outer, 0)
            )
            events = [yields, [(circle, e_cc + 0.2 * f_cc / descent), *breaks]]
        points = section_points(self.ops, parts, axial, events)
        points[-1] = points[-1][0], max(points[-1][1], 1.01 * points[0][1])
        return SimpleNamespace(points=points, m_y=points[0][1])

    def _jacket_curve(self):
        steel, f_y = self.pier.is_steel, 1e3 * stresses_of(self.pier.book, self.design["plate_grade"]).yield_mpa
        f_c, middle, strain = min(self.pier.concrete_mpa or 45, 45), (self.gap + self.plate) / 2, f_y / STEEL_KPA
        parabola = ("Concrete01", -850.0 * f_c, -0.002, -850.0 * f_c, -1.0)
        parts = [*self._steel()[0], (parabola, self.radius if steel else self.inner, self.gap, 0)]
        parts.append((("Steel01", f_y, STEEL_KPA, 0.01 * steel), self.gap, self.plate, 0))
        events = [[(middle, strain), (-middle, -strain)], [(middle, 5 * strain) if steel else (self.gap, 0.0035)]]
        points = section_points(self.ops, parts, self.axial, events)
        crack = (230 * f_c ** (2 / 3) / MORTAR_KPA + self.axial / self.jacket.ea) / self.gap
        return SimpleNamespace(points=([] if steel else [(crack, crack * self.jacket.ei)]) + points, m_y=points[0][1])
