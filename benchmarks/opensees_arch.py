"""An arch in OpenSeesPy: the peer of its tests and its benchmark.

It is built from the pier's keys alone, as the whole space frame, and shares no geometry or section with pierfit.
"""

import itertools
import math

import numpy as np

from pierfit.kernels.materials import bars

GRAVITY_M_S2, STEP_S = 9.80665, 0.005


class PeerArch:
    """Units: kN, m. ``cracking``, for bilinear torsion, has each element's Mtc and K2 / K1, in pierfit's order."""

    def __init__(self, ops, arch, cracking=None):
        self.ops, self.arch, self.cracking = ops, arch, cracking
        self.nodes, self.weights_kn, self.elements = {}, {}, []
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("PDelta", 1, 0, 1, 0)  # local z runs across the bridge
        ops.uniaxialMaterial("Steel01", 1, 1000 * arch.yield_mpa, 2e8, 0.01)
        self.tags = itertools.count(10_000)
        half_m, level_m = arch.span_m / 2, arch.rise_m + arch.deck_offset_m
        bays_m, end_m = np.linspace(-half_m, half_m, arch.panels + 1).round(9), half_m + arch.side_span_m

        def rib_m(x_m):
            return arch.rise_m * (1 - (x_m / half_m) ** 2)

        def cut(start, end):
            return np.linspace(start, end, arch.elements_per_member + 1)

        for bay in itertools.pairwise(bays_m):
            self._member("rib", [(x_m, rib_m(x_m)) for x_m in cut(*bay)])
        for bay in itertools.pairwise(sorted({-end_m, *bays_m, end_m})):
            self._member("deck", [(x_m, level_m) for x_m in cut(*bay)])
        for x_m in bays_m[bays_m != 0]:
            self._member("post", [(x_m, z_m) for z_m in cut(rib_m(x_m), level_m)])
        self.crown = self._node(0, arch.rise_m)
        if arch.deck_offset_m:
            ops.rigidLink("beam", self.crown, self._node(0, level_m))
        self.deck_ends = [self._node(x_m, level_m) for x_m in (-end_m, end_m)]
        footing = [arch.footing_horizontal_kn_per_m] * 2 + [arch.footing_vertical_kn_per_m]
        footing += [arch.footing_trans_knm_per_rad, arch.footing_long_knm_per_rad, None]
        for side in (-1, 1):
            self._support(side * half_m, 0, footing)
            self._support(
                side * end_m, level_m, [arch.bearing_long_kn_per_m, arch.bearing_trans_kn_per_m, None, None, 0, 0]
            )
        for node, weight_kn in self.weights_kn.items():
            ops.mass(node, *[weight_kn / GRAVITY_M_S2] * 3, 0, 0, 0)
        ops.constraints("Transformation")
        self.periods_s = self._periods()
        self._solver("Static", "LoadControl", 0.25)
        self._load(1, 2, -1)
        assert ops.analyze(4) == 0
        ops.loadConst("-time", 0.0)

    def _node(self, x_m, z_m):
        place = (round(float(x_m), 6) + 0.0, round(float(z_m), 6) + 0.0)
        if place not in self.nodes:
            self.nodes[place] = len(self.nodes) + 1
            self.ops.node(self.nodes[place], place[0], 0.0, place[1])
        return self.nodes[place]

    def _support(self, x_m, z_m, springs):
        ops, node = self.ops, self._node(x_m, z_m)
        ops.fix(node, *(int(spring is None) for spring in springs))
        for direction, spring in enumerate(springs, 1):
            if spring:
                tag = next(self.tags)
                ops.node(tag, *ops.nodeCoord(node))
                ops.fix(tag, *[1] * 6)
                ops.uniaxialMaterial("Elastic", tag, spring)
                ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", direction, "-doRayleigh", 1)

    def _member(self, name, points):
        arch, ops = self.arch, self.ops
        for start, end in itertools.pairwise(points):
            b, h = (getattr(arch, f"{name}_{size}_mm") / 1000 for size in ("width", "thickness"))
            if name == "rib":
                crown = (arch.rib_crown_thickness_mm or arch.rib_thickness_mm) / 1000
                h = crown + (h - crown) * abs(start[0] + end[0]) / arch.span_m
            tag, nodes, length_m = len(self.elements) + 1, (self._node(*start), self._node(*end)), math.dist(start, end)
            section, area_m2 = self._section(name, b, h)
            ops.beamIntegration("Lobatto", tag, section, 3)
            ops.element("forceBeamColumn", tag, *nodes, 1, tag)
            self.elements.append((tag, b, h, length_m))
            for node in nodes:
                kn_per_m = 24.5 * area_m2 + (arch.deck_load_kn_per_m if name == "deck" else 0)
                self.weights_kn[node] = self.weights_kn.get(node, 0.0) + kn_per_m * length_m / 2

    def _section(self, name, b, h):
        arch, ops, c = self.arch, self.ops, self.arch.bar_depth_mm / 1000
        fc = 1000 * ((arch.post_concrete_mpa if name == "post" else None) or arch.concrete_mpa)
        voids = arch.deck_voids if name == "deck" else 0
        dv = arch.deck_void_diameter_mm / 1000 if voids else 0.0
        void_m2, band_m, (p, q) = voids * math.pi * dv**2 / 4, 0.866 * dv, sorted((b, h))
        t = (h - band_m) / 2
        box = 2 * ((b - t) * (h - t)) ** 2 * t / (b + h - 2 * t) if voids else 0.0
        gc, j = 850 * fc / 2.4, box or q * p**3 * (1 / 3 - 0.21 * p / q * (1 - (p / q) ** 4 / 12))
        concrete, shear, twist, fibres, section = (next(self.tags) for _ in range(5))
        ops.uniaxialMaterial("Concrete01", concrete, -0.85 * fc, -0.002, -0.85 * fc, -1.0)
        ops.uniaxialMaterial("Elastic", shear, 5 / 6 * gc * (b * h - void_m2))
        if self.cracking is None:
            ops.uniaxialMaterial("Elastic", twist, gc * j)
        else:
            crack_knm, hardening = (float(column[len(self.elements)]) for column in self.cracking)
            ops.uniaxialMaterial("Steel01", twist, crack_knm, gc * j, hardening)
        ops.section("Fiber", fibres, "-torsion", twist)
        for low, high in itertools.pairwise(np.linspace(-h / 2, h / 2, 21)):
            lost_m2 = void_m2 * max(min(high, band_m / 2) - max(low, -band_m / 2), 0) / band_m if voids else 0.0
            for across in range(12):
                ops.fiber((low + high) / 2, b * ((across + 0.5) / 12 - 0.5), (b * h / 20 - lost_m2) / 12, concrete)
        layer = bars.layers(getattr(arch, f"{name}_bars"))[0]
        for y in (c - h / 2, h / 2 - c):
            ops.layer("straight", 1, layer.bars, bars.area_mm2(layer.bar) / 1e6, y, c - b / 2, y, b / 2 - c)
        ops.section("Aggregator", section, shear, "Vy", shear, "Vz", "-section", fibres)
        return section, b * h - void_m2

    def _periods(self):
        found = {0: [], 1: []}
        for mode, square in enumerate(self.ops.eigen(8), 1):
            x, y, z = np.square([self.ops.nodeEigenvector(node, mode)[:3] for node in self.weights_kn]).sum(axis=0)
            found[int(y > x + z)].append(2 * math.pi / math.sqrt(square))
        return found

    def _solver(self, kind, *integrator):
        ops = self.ops
        ops.wipeAnalysis()
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("ProfileSPD")
        ops.test("NormDispIncr", 1e-5, 50)
        ops.algorithm("Newton")
        ops.integrator(*integrator)
        ops.analysis(kind)

    def _load(self, tag, axis, sign):
        self.ops.timeSeries("Linear", tag)
        self.ops.pattern("Plain", tag, tag)
        for node, weight_kn in self.weights_kn.items():
            self.ops.load(node, *(sign * weight_kn * (n == axis) for n in range(6)))

    def measure(self):
        """By element: a bar's tensile strain, a corner's compressive strain, the two shears, and the torque."""
        rows, c = [], self.arch.bar_depth_mm / 1000
        for tag, b, h, length_m in self.elements:
            centre, thin, wide = np.transpose([self.ops.sectionDeformation(tag, n)[:3] for n in (1, 2, 3)])
            bar = centre + abs(thin) * (h / 2 - c) + abs(wide) * (b / 2 - c)
            corner = abs(thin) * h / 2 + abs(wide) * b / 2 - centre
            _, thin_i, thin_j, wide_i, wide_j, torque = self.ops.basicForce(tag)
            shears = abs(thin_i + thin_j) / length_m, abs(wide_i + wide_j) / length_m
            rows.append([bar.max(), corner.max(), *shears, abs(torque)])
        return np.array(rows)

    def yield_coefficient(self, axis):
        self._load(2, axis, 1)
        self._solver("Static", "LoadControl", 0.02)
        ratios = [self.measure()[:, 0].max() * 2e5 / self.arch.yield_mpa]
        while ratios[-1] < 1:
            assert self.ops.analyze(1) == 0
            ratios.append(self.measure()[:, 0].max() * 2e5 / self.arch.yield_mpa)
        return 0.02 * (len(ratios) - 2 + (1 - ratios[-2]) / (ratios[-1] - ratios[-2]))

    def steps(self, axis, ground_m_s2, tolerance_m=1e-5):
        """Shake it, and yield the crown's displacement after each step."""
        ops, first, zeta = self.ops, 2 * math.pi / self.periods_s[axis][0], self.arch.damping_pct / 100
        ops.timeSeries("Path", 3, "-dt", STEP_S, "-values", *ground_m_s2.tolist(), 0.0)  # its last value is never used
        ops.pattern("UniformExcitation", 3, axis + 1, "-accel", 3)
        ops.rayleigh(zeta * first * 10 / 6, 0.0, zeta / (3 * first), 0.0)
        self._solver("Transient", "Newmark", 0.5, 0.25)
        ops.test("NormDispIncr", tolerance_m, 50)
        for _ in ground_m_s2[1:]:
            assert ops.analyze(1, STEP_S) == 0
            yield ops.nodeDisp(self.crown, axis + 1)
