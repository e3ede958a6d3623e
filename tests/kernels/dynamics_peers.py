"""The time histories built again in OpenSeesPy, for tests and benchmarks. Units are kN, m and t."""

from itertools import pairwise

import numpy as np

from pierfit.kernels.core.units import GRAVITY_M_S2


def _peak_m(ops, node, motion, scale, step_s, folder):
    """One call runs every step, and a recorder keeps the peak, so that no time goes to Python."""
    ops.timeSeries("Path", 1, "-dt", motion.step_s, "-values", *motion.acceleration_m_s2, "-factor", scale)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.recorder("EnvelopeNode", "-file", str(folder / "peak.txt"), "-node", node, "-dof", 1, "disp")
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-7, 20)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    while (steps := round((motion.duration_s - ops.getTime()) / step_s)) and ops.analyze(steps, step_s):
        ops.test("NormDispIncr", 1e-10, 10_000)  # Newton's method hops at a reversal: take that one step slowly
        ops.algorithm("ModifiedNewton", "-initial")
        assert ops.analyze(1, step_s) == 0, "OpenSees did not converge"
        ops.test("NormDispIncr", 1e-7, 20)
        ops.algorithm("Newton")
    ops.wipe()
    return float(np.loadtxt(folder / "peak.txt")[-1])


def pier_part_peak_m(ops, stub, motion, scale, folder, stem_elements=4, sections=5):
    """Force-based beams with the trilinear skeleton, and Rayleigh damping on the first two bending modes."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    stem_m = np.linspace(0, stub.stem_height_m, stem_elements + 1)
    stem_kn = np.full(stem_elements + 1, stub.stem_kn_per_m * stem_m[1])
    stem_kn[-1] /= 2
    nodes = [*zip(stem_m, stem_kn, strict=True), (stub.cap_height_m, stub.cap_weight_kn)]
    if stem_elements == 1:  # the leanest frame that keeps both heavy masses
        nodes = [(0.0, 0.0), (stub.cap_height_m, stub.cap_weight_kn + stem_kn[-1])]
    nodes.append((stub.height_m, stub.top_weight_kn))
    for tag, (height_m, weight_kn) in enumerate(nodes):
        ops.node(tag, 0.0, float(height_m), "-mass", float(weight_kn) / GRAVITY_M_S2, 0.0, 0.0)
        ops.fix(tag, *((0, 1, 0) if tag else (1, 1, 1)))
    slopes = np.diff([0, *stub.moments_knm]) / np.diff([0, *stub.curvatures_per_m])
    for corner in (0, 1):  # springs in parallel that yield in turn are the kinematic law
        ops.uniaxialMaterial(
            "ElasticPP", 11 + corner, slopes[corner] - slopes[corner + 1], stub.curvatures_per_m[corner]
        )
    ops.uniaxialMaterial("Elastic", 13, slopes[2])
    ops.uniaxialMaterial("Parallel", 1, 11, 12, 13)
    ops.uniaxialMaterial("Elastic", 2, 1e7)
    ops.section("Aggregator", 1, 2, "P", 1, "Mz")
    ops.geomTransf("Linear", 1)
    ops.beamIntegration("Lobatto", 1, 1, sections)
    for tag, (low, _) in enumerate(pairwise(nodes)):
        if low[0] < 0.6 * stub.height_m:
            ops.element("forceBeamColumn", tag, tag, tag + 1, 1, 1, "-iter", 50, 1e-10)
        else:
            ops.element("elasticBeamColumn", tag, tag, tag + 1, 1.0, slopes[0], 1.0, 1)
    first, second = np.sqrt(ops.eigen("-fullGenLapack", 2))
    ops.rayleigh(0.02 * first * second / (first + second), 0.0, 0.02 / (first + second), 0.0)
    return _peak_m(ops, len(nodes) - 1, motion, scale, 0.002, folder)


def clough_ductility(ops, period_s, coefficient, damping, motion, step_s, folder):
    """One mass on the Hysteretic material, with no pinching, which is Clough's law with reloading that retraces."""
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    rad_s, force = 2 * np.pi / period_s, coefficient * GRAVITY_M_S2
    yield_m = force / rad_s**2
    envelope = [force, yield_m, force * (1 + 0.05 * 999), 1000 * yield_m]
    ops.uniaxialMaterial("Hysteretic", 1, *envelope, *(-x for x in envelope), 1.0, 1.0, 0.0, 0.0, 0.2)
    ops.node(0, 0.0)
    ops.node(1, 0.0, "-mass", 1.0)
    ops.fix(0, 1)
    ops.element("zeroLength", 1, 0, 1, "-mat", 1, "-dir", 1)
    ops.rayleigh(2 * damping * rad_s, 0.0, 0.0, 0.0)
    return _peak_m(ops, 1, motion, 1.0, step_s, folder) / yield_m
