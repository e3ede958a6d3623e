"""The Newmark rule, the hysteresis laws, the two cantilevers, response spectra and synthetic records."""

import dataclasses

import numpy as np
import pytest

from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.dynamics import cantilever, hinge, hysteresis, newmark, yielding
from pierfit.kernels.mechanics.dynamics.cantilever import Cantilever
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.dynamics.response import elastic_spectrum
from pierfit.kernels.standards.railway import hinge_spectra
from pierfit.kernels.standards.road import records
from pierfit.kernels.standards.road.records import synthetic_motion
from pierfit.kernels.standards.road.seismic import design_spectrum_m_s2
from tests.kernels import dynamics_peers
from tests.support import opensees

#: The SSP manual's example, from its section 4.1.5 and table 4.1.5.
STUB = Cantilever(2.5, 254.0, 2.125, 71.0, 1.75, 1.18, (398.0, 463.0, 603.0), (0.0044, 0.0054, 0.0617), 0.01)
TALL = Cantilever(7.0, 500.0, 5.5, 120.0, 5.0, 2.0, (1200.0, 1450.0, 1800.0), (0.003, 0.004, 0.04), 0.01)
NO_DECK = Cantilever(5.0, 0.0, 4.5, 200.0, 4.0, 2.0, (400.0, 430.0, 560.0), (0.0045, 0.005, 0.06), 0.01)
THESIS = hinge_spectra.thesis_pier(AS_DECLARED)
ONE_MASS = dataclasses.replace(THESIS, weights_kn=(1000.0,), heights_m=(10.0,))
RATIOS = (0.0, 0.25, 0.5, 0.75)


def made(function, duration_s, step_s=0.005):
    return Motion("made", step_s, function(step_s * np.arange(round(duration_s / step_s) + 1)))


PULSE = made(lambda t: 0.8 * GRAVITY_M_S2 * np.sin(np.pi * t / 3) ** 2 * np.sin(2 * np.pi * t / 0.75) * (t <= 3), 6)


def thesis_damping(period_s, ground):
    return hinge_spectra.damping_ratio(AS_DECLARED, period_s, ground)


def hinged(pier, motion, period_s, ratio):
    return hinge.model_of(pier, motion, period_s, ratio, thesis_damping(period_s, "G3"))


def mean(values):
    return (values[1:] + values[:-1]) / 2


def test_newmarks_rule_is_exact_under_constant_acceleration():
    assert newmark.advanced(2.0 * 0.1 + 3.0 * 0.1**2 / 2, 2.0, 3.0, 0.1) == pytest.approx((2.3, 3.0))


def test_rayleigh_damping_is_met_at_both_frequencies():
    on_mass, on_stiffness = newmark.rayleigh(0.02, 3.0, 40.0)
    assert [on_mass / (2 * w) + on_stiffness * w / 2 for w in (3.0, 40.0)] == pytest.approx([0.02, 0.02])


def test_the_bilinear_law_keeps_an_elastic_range_of_twice_the_yield():
    centre, found = 0.0, []
    for strain in (0.5, 3.0, 1.0, 0.0):
        stress, tangent, centre = hysteresis.bilinear(strain, centre, 100.0, 1.0, 0.1)
        found += [stress, tangent]
    assert found == pytest.approx([50, 100, 120, 10, -80, 100, -90, 10])


def test_cloughs_law_unloads_softly_and_heads_for_the_peak_ahead():
    assert hysteresis.clough(5.0, 1.0, (0.0, 0.0, 0.0), 1.0, 1.0, 0.0, 0.05) == pytest.approx((5.0, 1.2, 0.0))
    unloading, at_zero = hysteresis.clough_unloading(5.0, 0.05, 0.2), 5 - 1.2 * 5**0.2
    for back_to, moment in ((4.0, 1.2 - 5**-0.2), (0.0, -at_zero / (at_zero + 1)), (-3.0, -1.1)):
        found = hysteresis.clough(5.0 - back_to, 1.0, (-5.0, -1.2, 0.0), 1.0, unloading, 0.0, 0.05)
        assert found[:2] == pytest.approx((-back_to, -moment))


@pytest.mark.parametrize(("reloading", "moment"), [(0.0, 0.2 + 1.0 / 3), (1.5, 0.72)])
def test_cloughs_law_reloads_straight_to_the_peak_or_back_to_its_former_line(reloading, moment):
    found = hysteresis.clough(1.0, 1.0, (2.0, 0.2, 0.0), 5.0, 1.0, reloading, 0.05)
    assert found[:2] == pytest.approx((3.0, moment))


def test_a_record_is_sampled_on_straight_lines():
    assert Motion("m", 0.01, np.array([0.0, 5.0, -5.0])).sampled(0.004) == pytest.approx([0, 2, 4, 3, -1, -5])


@pytest.mark.parametrize("damping", [0.01, 0.05, 0.2])
def test_the_spectrum_of_a_sudden_push_is_the_closed_form(damping):
    periods_s = np.array([0.05, 0.2, 1.0, 3.0])
    found = elastic_spectrum(made(np.ones_like, 4, 0.02), periods_s, damping)
    overshoot = np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    assert found.displacement_m == pytest.approx((1 + overshoot) * (periods_s / 2 / np.pi) ** 2, rel=1e-3)


@pytest.mark.parametrize("period_s", [0.25, 1.0])
def test_the_spectrum_at_resonance_is_the_closed_form(period_s):
    found = elastic_spectrum(made(lambda t: np.sin(2 * np.pi * t / period_s), 40, 0.002), [period_s], 0.05)
    assert found.acceleration_m_s2 == pytest.approx(np.sqrt(1 + 0.1**2) / 0.1, rel=3e-3)


@pytest.mark.parametrize("ground_type", [1, 2, 3])
@pytest.mark.parametrize("motion_type", [1, 2])
def test_synthetic_records_follow_their_spectrum_and_end_at_rest(motion_type, ground_type):
    periods_s = np.geomspace(0.2, 3.0, 777)
    for seed in (1, 2, 3):
        motion = synthetic_motion(AS_DECLARED, motion_type, ground_type, seed)
        target = design_spectrum_m_s2(AS_DECLARED, motion_type, ground_type, periods_s)
        assert elastic_spectrum(motion, periods_s, 0.05).acceleration_m_s2 == pytest.approx(target, rel=0.10)
        velocity_m_s = np.cumsum(motion.acceleration_m_s2) * motion.step_s
        displacement_m = np.cumsum(velocity_m_s) * motion.step_s
        assert abs(velocity_m_s[-1]) < 0.005
        assert abs(displacement_m[-1]) < 0.05
        assert np.abs(displacement_m).max() < 1.5
        assert motion.synthetic


def test_a_synthetic_record_fits_by_an_independent_solver_too():
    from scipy import signal

    motion = synthetic_motion(AS_DECLARED, 2, 2, 1)
    ground, t = motion.sampled(0.005), 0.005 * np.arange(6001)
    for period_s in (0.2, 0.83, 3.0):
        rad_s = 2 * np.pi / period_s
        peak = np.abs(signal.lsim(([0.1 * rad_s, rad_s**2], [1, 0.1 * rad_s, rad_s**2]), ground, t)[1]).max()
        assert elastic_spectrum(motion, [period_s], 0.05).acceleration_m_s2 == pytest.approx(peak, rel=0.01)


def test_a_seed_names_one_record_and_other_seeds_are_unrelated(monkeypatch):
    first, other = synthetic_motion(AS_DECLARED, 2, 1, 1), synthetic_motion(AS_DECLARED, 2, 1, 2)
    monkeypatch.setattr(records, "kept", lambda kind, recipe, make: make())  # so that it is made afresh
    assert str(records._synthetic_motion.__wrapped__(AS_DECLARED, 2, 1, 1)) == str(first)
    assert abs(np.corrcoef(first.acceleration_m_s2, other.acceleration_m_s2)[0, 1]) < 0.3


def test_the_pier_parts_modes_match_ssp_manual_table_4_1_6():
    modes = cantilever.model_of(STUB).modes
    assert np.sqrt(modes[yielding.STIFFNESS, 0]) / (2 * np.pi) == pytest.approx(3.809, rel=0.005)
    assert np.abs(modes[yielding.PARTICIPATION]) == pytest.approx([5.735, 0.5901], rel=0.01)


def test_an_elastic_pier_part_under_a_sudden_push_is_the_closed_form():
    top_heavy = STUB._replace(cap_weight_kn=1e-3, stem_kn_per_m=0.0)
    static_m = 254 / GRAVITY_M_S2 * 2.5**3 / (3 * 398 / 0.0044)
    expected_m = static_m * (1 + np.exp(-np.pi * 0.01 / np.sqrt(1 - 0.01**2)))
    assert cantilever.peaks_m(top_heavy, [made(np.ones_like, 2)]) == pytest.approx([expected_m], rel=1e-3)


def test_a_slow_push_to_the_ultimate_moment_gives_the_manuals_allowable_displacement():
    top_heavy = STUB._replace(cap_weight_kn=1e-3, stem_kn_per_m=0.0)
    slow = made(lambda t: 603 / 2.5 / 254 * GRAVITY_M_S2 * np.sin(np.pi * t / 600), 300, 0.1)
    assert cantilever.peaks_m(top_heavy, [slow]) == pytest.approx([0.051], rel=0.01)  # printed to two digits


@pytest.mark.parametrize("stub", [STUB, TALL])
def test_the_pier_parts_energy_balances(stub):
    model, motion = cantilever.model_of(stub), synthetic_motion(AS_DECLARED, 2, 2, 1)
    ground = 1.5 * motion.sampled(cantilever.STEP_S)
    trace, (stiffness, damping, participation, _) = cantilever.trace_of(stub, motion, 1.5), model.modes
    forces, velocities, centres = trace[:, 1:3], trace[:, 3:5], trace[:, yielding.TRACED :]
    moved, moments = cantilever.STEP_S * mean(velocities), forces @ model.corners[: yielding.REACH]
    put_in = np.cumsum(-mean(ground) * (moved @ participation))
    damped = np.cumsum((mean(velocities) * moved) @ damping)
    plastic = np.cumsum((mean(moments) * np.diff(centres, axis=0)) @ model.corners[yielding.ROTATION])
    held = (velocities**2 + forces**2 / stiffness).sum(axis=1)[1:] / 2
    assert np.abs(held + damped + plastic - put_in).max() < 1e-6 * put_in[-1]
    assert plastic[-1] > 0.5 * put_in[-1]


@pytest.mark.parametrize(
    ("stub", "kind", "scale"),
    [(STUB, (2, 2, 1), 1.0), (STUB, (1, 2, 1), 1.2), (TALL, (2, 3, 2), 0.85), (NO_DECK, (2, 1, 3), 1.0)],
)
def test_the_pier_parts_peak_agrees_with_opensees(stub, kind, scale, tmp_path):
    motion = synthetic_motion(AS_DECLARED, *kind)
    peak_m = cantilever.peaks_m(stub, [motion], scale)[0]
    assert peak_m == pytest.approx(dynamics_peers.pier_part_peak_m(opensees(), stub, motion, scale, tmp_path), rel=0.03)
    assert peak_m > 2 * stub.curvatures_per_m[0] * stub.height_m**2 / 3


def test_a_batch_of_pier_parts_is_its_members_one_by_one():
    heights_m, weights_kn = np.array([[2.5], [3.0], [2.5], [np.nan]]), np.array([254.0, 400.0])
    motions = [PULSE, synthetic_motion(AS_DECLARED, 2, 2, 1)]
    found = cantilever.peaks_m(STUB._replace(height_m=heights_m, top_weight_kn=weights_kn), motions)
    assert found.shape == (2, 4, 2)
    assert np.isnan(found[:, 3]).all()
    one = STUB._replace(height_m=3.0, top_weight_kn=400.0)
    peaks_m = [np.abs(cantilever.trace_of(one, motion)[:, yielding.MOVED]).max() for motion in motions]
    assert found[:, 1, 1].tolist() == peaks_m
    assert found[:, 0].tolist() == found[:, 2].tolist()


def test_skeletons_that_are_nearly_flat_or_lack_a_corner_converge():
    rng = np.random.default_rng(0)
    stem_m, corner = rng.uniform(0.3, 9, 200), rng.choice([1, 1.001, 1.15, 1.4], 200)
    moments_knm = (900.0, 900 * corner, 900 * corner * rng.choice([1.001, 1.05, 1.3], 200))
    curvatures = (0.004, 0.004 * corner**1.4, 0.06)
    top_kn = rng.uniform(0, 1500, 200)
    stubs = Cantilever(stem_m + 2, top_kn, stem_m + 0.5, 100.0, stem_m, 2.0, moments_knm, curvatures, 0.01)
    found = cantilever.peaks_m(stubs, [synthetic_motion(AS_DECLARED, 2, 2, 1)], 2.0)
    assert (found > 0).all()


def test_a_step_that_will_not_converge_has_no_peak_and_names_its_time_and_member():
    broken = made(lambda t: np.where(t < 1.2345, 1.0, np.nan), 2, 0.002)
    with pytest.raises(UnsolvableError) as raised:
        cantilever.peaks_m(STUB, [PULSE, broken])
    said = "The time history under made did not converge at 1.236 s, in the pier part, 0.00 m above its base."
    assert str(raised.value) == said
    assert np.isnan(hinged(THESIS, broken, 1.0, 0.5).required_coefficients([4])).all()


# The figures under the pulse are from an independent calculation of the same model, to be met within 3 %.
@pytest.mark.parametrize(
    ("period_s", "coefficient", "expected"), [(0.5, 0.4, 7.10), (1.0, 0.2, 3.95), (1.5, 0.1, 2.84)]
)
def test_one_mass_on_a_base_hinge_under_the_pulse(period_s, coefficient, expected):
    assert hinged(ONE_MASS, PULSE, period_s, 0.0).ductility(coefficient) == pytest.approx(expected, rel=0.003)


def test_the_twenty_mass_pier_under_the_pulse():
    required = np.array([hinged(THESIS, PULSE, 0.5, ratio).required_coefficients([10, 4]) for ratio in RATIOS])
    assert required[:, 1] == pytest.approx([0.640, 0.703, 0.759, 0.805], rel=0.03)
    assert required[:, 0] == pytest.approx([0.254, 0.300, 0.344, 0.387], rel=0.03)
    ductility = [hinged(THESIS, PULSE, 1.0, ratio).ductility(0.3) for ratio in RATIOS]
    assert ductility == pytest.approx([2.79, 3.21, 3.72, 4.96], rel=0.03)


@pytest.mark.parametrize(("period_s", "coefficient"), [(0.3, 0.5), (0.7, 0.3), (2.0, 0.1)])
def test_one_mass_agrees_with_opensees_on_a_broad_band_record(period_s, coefficient, tmp_path):
    motion = synthetic_motion(AS_DECLARED, 2, 2, 2)
    peer = dynamics_peers.clough_ductility(opensees(), period_s, coefficient, 0.1, motion, 0.005, tmp_path)
    same_law = dataclasses.replace(ONE_MASS, reloading="retrace")
    assert hinge.model_of(same_law, motion, period_s, 0.0, 0.1).ductility(coefficient) == pytest.approx(peer, rel=0.003)


def test_a_hinge_that_just_stays_elastic_needs_the_elastic_spectrum():
    motion = synthetic_motion(AS_DECLARED, 2, 2, 1)
    pseudo_g = (2 * np.pi / 0.8) ** 2 * elastic_spectrum(motion, [0.8], 0.1).displacement_m / GRAVITY_M_S2
    assert hinge.model_of(ONE_MASS, motion, 0.8, 0.5, 0.1).required_coefficients([1]) == pytest.approx(
        pseudo_g, rel=0.002
    )


def test_the_hinged_piers_energy_balances():
    model, coefficient = hinged(THESIS, synthetic_motion(AS_DECLARED, 2, 2, 1), 0.7, 0.5), 0.3
    trace, stiffness, participation, arms = model.trace(coefficient), model.stiffness, model.participation, model.arms
    forces, velocities = np.split(trace[:, 2:], 2, axis=1)
    moment_knm = trace[:, 1] * coefficient * model.yield_knm
    kink_rad, moved = (trace[:, 0] - trace[:, 1]) * coefficient * model.yield_rad, model.step_s * mean(velocities)
    assert forces @ arms == pytest.approx(moment_knm, abs=1e-8 * model.yield_knm)
    put_in = np.cumsum(-mean(model.ground) * (moved @ participation))
    lost = np.cumsum(model.damping * (mean(velocities) * moved).sum(axis=1) + mean(moment_knm) * np.diff(kink_rad))
    held = (velocities**2 + forces**2 / stiffness).sum(axis=1)[1:] / 2
    assert np.abs(held + lost - put_in).max() < 1e-6 * put_in[-1]


def test_the_required_coefficient_is_the_largest_that_gives_the_ductility():
    model = hinged(THESIS, synthetic_motion(AS_DECLARED, 2, 3, 1), 1.5, 0.75)
    found = model.required_coefficients([2, 4, 10])
    assert found.tolist() == [model.required_coefficients([ductility])[0] for ductility in (2, 4, 10)]
    for coefficient, ductility in zip(found, (2, 4, 10), strict=True):
        assert model.ductility(coefficient) == pytest.approx(ductility, rel=0.002)
        assert all(model.ductility(coefficient * 1.05**n) < ductility for n in range(1, 30))


def test_the_trends_of_the_thesis_hold_on_average():
    motions, periods_s = [synthetic_motion(AS_DECLARED, 2, 2, seed) for seed in (1, 2, 3)], (0.5, 0.7, 1.0, 1.5)
    models = [[hinged(THESIS, m, period_s, ratio) for m in motions for period_s in periods_s] for ratio in RATIOS]
    required = np.array([[model.required_coefficients([4, 10, 25]) for model in row] for row in models])
    assert (np.diff(required, axis=2) < 0).all()
    rise = (required[1:, :, 1] / required[0, :, 1] - 1).mean(axis=1)
    assert rise[1] > 0
    assert rise == pytest.approx(rise[1] * np.array([0.5, 1.0, 1.5]), rel=0.2)  # "about in proportion to h / H"
    assert (np.diff([np.mean([model.ductility(0.3) for model in row]) for row in models]) > 0).all()


def test_damping_keeps_within_the_limits_of_its_ground():
    assert [thesis_damping(period_s, "G3") for period_s in (0.1, 0.32, 1.0)] == pytest.approx([0.2, 0.125, 0.1])
    assert [thesis_damping(period_s, "G4") for period_s in (0.1, 0.25, 1.0)] == pytest.approx([0.2, 0.16, 0.15])
