"""The fibre frame and its solver, against closed forms, the balance of energy and OpenSeesPy."""

import math

import numpy as np
import pytest

from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.fibre_frame import fibres
from pierfit.kernels.mechanics.fibre_frame.frame import ABOUT_Y, Beams, Frame, NoConvergenceError, Structure, X, Y
from pierfit.kernels.numerics import skyline
from tests.support import opensees

HEIGHT_M, SHEAR_KN = 5.0, 1e6
#: Four bars of 0.01 m2, at 0.2 m from the centre through the thickness and at 0.9 m across the width.
RIGIDITY_KNM2 = {X: 2e8 * 0.04 * 0.2**2, Y: 2e8 * 0.04 * 0.9**2}


def cantilever(elements=1, weight_kn_per_m=200.0, yield_strain=1.0, rocking=math.inf):
    """A post whose concrete is all but nothing, so that it is linear until its bars yield."""
    nodes_m = np.outer(np.linspace(0, HEIGHT_M, elements + 1), [0, 0, 1])
    supports = np.zeros((elements + 1, 6))
    supports[0], supports[0, ABOUT_Y] = math.inf, rocking
    ends = np.arange(elements)[:, None] + [0, 1]
    beam = Beams(2.0, 0.6, 0.0, 0.0, 2, 0.01, 0.1, 1e-9, 0.002, yield_strain, 0.01, SHEAR_KN, 1e5, weight_kn_per_m)
    beams = Beams._make(np.full(elements, value) for value in beam)
    return Frame(Structure(nodes_m, supports, ends, nodes_m[ends], beams), (4, 4))


def tip_flexibility_m_per_kn(axis):
    return HEIGHT_M**3 / (3 * RIGIDITY_KNM2[axis]) + HEIGHT_M / SHEAR_KN


def test_the_profile_solver_agrees_with_a_dense_one():
    rng = np.random.default_rng(1)
    equations = np.array([[-1, 0, 1], [1, 2, 5], [2, 3, 4], [4, 6, 0], [5, 6, 7]])
    roots = rng.normal(size=(5, 3, 3))
    diagonals = skyline.profile(equations)
    values = skyline.assembled(diagonals, equations, roots @ roots.transpose(0, 2, 1) + np.eye(3))
    matrix, load = skyline.dense(diagonals, values), rng.normal(size=8)
    rest, solution, indefinite = np.zeros(8), load.copy(), values.copy()
    skyline.subtract_product(diagonals, values, load, rest)
    assert rest == pytest.approx(-matrix @ load)
    assert skyline.factorize(diagonals, values) == -1
    skyline.substitute(diagonals, values, solution)
    assert solution == pytest.approx(np.linalg.solve(matrix, load))
    indefinite[diagonals[3]] = -1.0
    assert skyline.factorize(diagonals, indefinite) == 3


def test_concrete_follows_opensees_concrete01_round_growing_cycles():
    ops = opensees()
    ops.wipe()
    ops.uniaxialMaterial("Concrete01", 1, -30.0, -0.002, -30.0, -1.0)
    ops.testUniaxialMaterial(1)
    turns = [0, 2e-4, -1e-4, 1.5e-3, 5e-4, 3e-3, -1e-3, 6e-3, 2e-3, 7e-3]
    largest = zero = slope = 0.0
    for strain in np.interp(np.linspace(0, 9, 400), range(10), turns)[1:]:
        ops.setStrain(-strain)
        assert 30 * fibres.concrete(strain / 0.002, largest, zero, slope)[0] == pytest.approx(
            -ops.getStress(), abs=1e-9
        )
        largest = max(largest, strain / 0.002)
        zero, slope = fibres.unloading(largest)


@pytest.mark.parametrize("axis", [X, Y])
def test_a_cantilever_bends_and_shears_as_timoshenko_says(axis):
    trace = cantilever().push(axis, np.array([0.0, 0.1]), math.inf, [(1, axis)])
    assert trace.displacement_m[0, -1] == pytest.approx(0.1 * 500 * tip_flexibility_m_per_kn(axis), rel=1e-6)


def test_a_support_spring_adds_its_rocking():
    trace = cantilever(rocking=1e5).push(X, np.array([0.0, 0.1]), math.inf, [(1, X)])
    assert trace.displacement_m[0, -1] == pytest.approx(
        50 * (tip_flexibility_m_per_kn(X) + HEIGHT_M**2 / 1e5), rel=1e-6
    )


def test_weight_takes_its_load_over_the_height_from_the_sway_stiffness():
    frame = cantilever(weight_kn_per_m=4000.0)
    frame.carry_weight()
    trace = frame.push(X, np.array([0.0, 0.01]), math.inf, [(1, X)])
    assert trace.displacement_m[0, -1] == pytest.approx(100 / (1 / tip_flexibility_m_per_kn(X) - 1e4 / HEIGHT_M))


def test_a_weight_beyond_the_buckling_load_does_not_converge():
    with pytest.raises(NoConvergenceError):
        cantilever(weight_kn_per_m=1.1 * 2 / tip_flexibility_m_per_kn(X)).carry_weight()


def test_periods_are_those_of_the_tip_mass():
    expected = [2 * math.pi * math.sqrt(500 / GRAVITY_M_S2 * tip_flexibility_m_per_kn(axis)) for axis in (X, Y)]
    assert cantilever().periods_s()[:2] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("on_mass", [0.0, 1.0])
def test_a_damped_oscillator_under_harmonic_shaking_settles_to_the_closed_form(on_mass):
    frame, zeta, time_s = cantilever(), 0.1, np.arange(0, 12, 0.002)
    own = 2 * math.pi / frame.periods_s()[0]
    rayleigh = 2 * zeta * own * on_mass, 2 * zeta / own * (1 - on_mass)
    trace = frame.shake(X, np.sin(0.8 * own * time_s), 0.002, rayleigh, [(1, X)])
    amplitude_m = 1 / own**2 / math.hypot(1 - 0.8**2, 2 * zeta * 0.8)
    assert trace.displacement_m[0, -1000:].max() == pytest.approx(amplitude_m, rel=1e-3)  # Newmark's error at this step


def test_a_sudden_load_does_the_work_that_the_yielding_post_absorbs():
    """Undamped, the post stops where the load's work equals the area under its static curve."""
    ground_m_s2 = -0.8 * GRAVITY_M_S2 * np.minimum(np.arange(1500), 1.0)
    peak_m = cantilever(yield_strain=0.0015).shake(X, ground_m_s2, 0.0005, (0.0, 0.0), [(1, X)]).displacement_m.max()
    static = cantilever(yield_strain=0.0015).push(X, np.linspace(0, 1.2, 1201), math.inf, [(1, X)])
    path_m = np.linspace(0, peak_m, 2001)
    assert np.interp(peak_m, static.displacement_m[0], static.bar_strain) > 3 * 0.0015
    assert np.interp(path_m, static.displacement_m[0], static.factor).mean() == pytest.approx(0.8, rel=2e-3)
