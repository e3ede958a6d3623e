"""A column's section in OpenSeesPy, pushed step by step: the peer of the tests and of bench_sections.

It shares only the bars' positions and the materials' constants with pierfit. Its concrete is cut into strips, its laws
are tables, and its events are read off the curve. OpenSees has tension positive and strain = centre − curvature × y.
"""

from typing import NamedTuple

import numpy as np


class Case(NamedTuple):
    depth: float
    width: float
    radius: float
    cover: float
    axial: float
    #: Ec, σcc, εcc and E_des.
    concrete: tuple
    #: For each kind of steel: its strains, its stresses, its fibres' y and their areas.
    steel: list


class Curve(NamedTuple):
    curvature: np.ndarray
    centre: np.ndarray
    moment: np.ndarray

    def until(self, measure, limit, kink=False):
        """Curvature, centre strain and moment where ``measure`` first reaches ``limit``, or else at the end.

        Where the curve has a ``kink`` there, it is extrapolated from the two points before.
        """
        points = np.array(self).T
        if not (measure >= limit).any():
            return points[-1]
        i = max(np.argmax(measure >= limit) - kink, 1)
        return points[i] + (points[i] - points[i - 1]) * (limit - measure[i]) / (measure[i] - measure[i - 1])

    def strain(self, y):
        return self.centre - self.curvature * y


def plastic(yield_mpa, y, area):
    return [-1, -yield_mpa / 2e5, yield_mpa / 2e5, 1], [-yield_mpa, -yield_mpa, yield_mpa, yield_mpa], y, area


def concrete_table(modulus, peak, peak_strain, descent, points=24):
    """Hoshikuma's law, compression positive."""
    n, strain = modulus * peak_strain / (modulus * peak_strain - peak), peak_strain * np.linspace(0, 1, points) ** 2
    stress = modulus * strain * (1 - (strain / peak_strain) ** (n - 1) / n)
    return np.r_[strain, peak_strain + peak / descent, 9 + peak / descent], np.r_[stress, 0, 0]


def push(ops, case, spalled, step, done, strips):
    """Raise the curvature by ``step``, and 5 % more each time, until ``done(curvature, centre)``."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    edges = np.linspace(-case.depth / 2, case.depth / 2 - spalled * case.cover, strips + 1)
    y = (edges[1:] + edges[:-1]) / 2
    beyond = np.maximum(np.abs(y) - (case.depth / 2 - case.radius), 0)
    width = case.width - 2 * case.radius + 2 * np.sqrt(case.radius**2 - beyond**2)
    strain, stress = concrete_table(*case.concrete)
    tension = 1e-9 * case.concrete[0]  # so that the first tangent is not zero
    concrete = [*-strain[::-1], 1e-9, 1], [*-stress[::-1], tension, tension], y, width * np.diff(edges)
    for tag, (strains, stresses, _, _) in enumerate([concrete, *case.steel], 1):
        ops.uniaxialMaterial(
            "ElasticMultiLinear", tag, "-strain", *map(float, strains), "-stress", *map(float, stresses)
        )
    ops.section("Fiber", 1, "-noCentroid")
    for tag, (_, _, ys, areas) in enumerate([concrete, *case.steel], 1):
        for one_y, area in zip(ys.tolist(), np.broadcast_to(areas, ys.shape).tolist(), strict=True):
            ops.fiber(one_y, 0.0, area, tag)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -case.axial, 0.0, 0.0)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, case.width * case.depth**2)
    points, largest = [(ops.nodeDisp(2, 3), ops.nodeDisp(2, 1), 0.0)], 8 * step
    while not done(*points[-1][:2]):
        ops.integrator("DisplacementControl", 2, 3, step)
        assert ops.analyze(1) == 0
        points.append((ops.nodeDisp(2, 3), ops.nodeDisp(2, 1), ops.eleForce(1, 6)))
        step = min(1.05 * step, largest)
    return Curve(*np.array(points).T)


def limit_states(ops, case, limits, strips, steps):
    """Curvature and moment at first yield, then at each limit: a pair of a concrete strain and a bar strain.

    ``steps`` is about the number of steps to first yield.
    """
    firsts = [(ys.min(), strains[2]) for strains, _, ys, _ in case.steel]
    step, top, bottom = firsts[0][1] / (0.6 * case.depth * steps), case.depth / 2 - case.cover, min(firsts)[0]

    def yielded(curvature, centre):
        return np.max([(centre - curvature * y) / strain for y, strain in firsts], axis=0)

    def spent(curvature, centre, concrete, bar):
        return np.maximum((curvature * top - centre) / concrete, (centre - curvature * bottom) / bar)

    whole = push(ops, case, False, step, lambda *state: yielded(*state) >= 1, strips)
    spalled = push(ops, case, True, step, lambda *state: spent(*state, *limits[-1]) >= 1, strips)
    states = [
        whole.until(yielded(*whole[:2]), 1, kink=True),
        *(spalled.until(spent(*spalled[:2], *one), 1) for one in limits),
    ]
    return np.array(states)[:, [0, 2]]


def ring(depth, width, radius, area, count=200):
    """Fibres evenly spaced round an outline: its two faces, its sides and its arcs."""
    straight, along = depth / 2 - radius, (np.arange(count) + 0.5) / count
    arcs = np.cos(np.pi * along)
    y = np.r_[-depth / 2, depth / 2, straight * (2 * along - 1), np.sign(arcs) * straight + radius * arcs]
    length = np.r_[[width - 2 * radius] * 2, [4 * straight / count] * count, [2 * np.pi * radius / count] * count]
    keep = (length > 0) | (y == -depth / 2)
    return y[keep], np.maximum(area * length / length.sum(), 1e-9)[keep]
