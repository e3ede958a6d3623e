"""The diagnosis of an arch. Its reference case, in tests/cases, has the figures of the example itself."""

import functools
import json
import math
import pickle

import numpy as np
import pytest

from benchmarks.opensees_arch import PeerArch
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.membrane.strip import peak_of
from pierfit.kernels.methods import registry
from pierfit.kernels.numerics.fanout import spread_by
from pierfit.kernels.piers.arch.analyses import STEP_S, analysis_of
from pierfit.kernels.piers.arch.shaking import pulse_of
from pierfit.studies.model.faults import InputError
from tests.support import case, checked, failing, make_pier, opensees, pierfit_here, write_study

EXAMPLE = case("arch-example")["pier"][0]
NO_PULSE = {"pulse_g": None, "pulse_period_s": None}
SPRINGS = {
    "footing_horizontal_kn_per_m": 5e6,
    "footing_vertical_kn_per_m": 1e7,
    "footing_long_knm_per_rad": 5e6,
    "footing_trans_knm_per_rad": 5e7,
    "bearing_long_kn_per_m": 5e4,
    "bearing_trans_kn_per_m": 5e5,
}


@functools.cache
def outcome(**changes):
    return checked(make_pier(EXAMPLE, **changes))


def wave(peak_m_s2, period_s=0.3, synthetic=False, length_s=0.6):
    time_s = np.arange(0, length_s + 0.005, 0.01)
    return Motion(f"wave of {peak_m_s2}", 0.01, peak_m_s2 * np.sin(2 * np.pi * time_s / period_s), synthetic)


def with_records(type1=(), type2=(), **changes):
    arch = make_pier(EXAMPLE, **NO_PULSE | changes)
    return arch.model_copy(update={"type1_records": tuple(type1), "type2_records": tuple(type2)})


def names(found):
    return {check["name"] for check in found["checks"]}


def warned(found, words):
    return any(words in warning for warning in found["warnings"])


GENTLE = [wave(0.6), wave(0.8, 0.2), wave(1.0, 0.4)]
OTHER = {"panels": 6, "deck_offset_m": 0, "side_span_m": 0, "deck_voids": 0, "rib_crown_thickness_mm": None}


@pytest.mark.parametrize(
    ("run", "changes"),
    [("long", SPRINGS), ("trans", SPRINGS), ("trans_nl", SPRINGS), ("long", OTHER), ("trans_nl", OTHER)],
)
def test_every_element_agrees_with_the_whole_space_frame_in_opensees(run, changes):
    """The same equations solved twice, so they agree far better than the 8 % that the model is good for."""
    arch = make_pier(EXAMPLE, elements_per_member=2, **changes)
    analysis, axis, motion = analysis_of(arch), int(run != "long"), wave(11.0, length_s=0.4)
    cracking = (analysis.torsion.crack_knm, analysis.torsion.stiffness_ratio) if run == "trans_nl" else None
    peer = PeerArch(opensees(), arch, cracking)
    periods_s = analysis.trans_periods_s if axis else analysis.long_periods_s
    assert periods_s[0] == pytest.approx(peer.periods_s[axis][0], rel=1e-3)
    assert analysis.pushover(run).coefficient[-1] == pytest.approx(peer.yield_coefficient(axis), rel=1e-3)

    peer, crown_m, peaks = PeerArch(opensees(), arch, cracking), 0.0, 0.0
    for moved_m in peer.steps(axis, motion.sampled(STEP_S)):
        crown_m, peaks = max(crown_m, abs(moved_m)), np.maximum(peaks, peer.measure())
    ours, kinds = analysis.history(run, motion, 2), 5 if axis else 3
    assert peaks[:, 0].max() > arch.yield_strain
    assert ours.crown_mm == pytest.approx(1000 * crown_m, rel=0.01)
    assert np.all((np.abs(ours.peaks - peaks) <= 0.01 * peaks.max(axis=0))[:, :kinds])


@pytest.mark.parametrize(("across", "factor"), [(12, 2.07), (8, 2.13)])
def test_the_refined_factor_of_the_example_agrees_with_an_independent_program(across, factor):
    arch = make_pier(EXAMPLE)
    analysis = analysis_of(arch)
    forces = analysis.history("trans_nl", pulse_of(arch), 2).rib_forces
    found = peak_of(*analysis.unrolled(forces, across)).factor
    assert found == pytest.approx(factor, rel=0.03)  # the peak is found in steps


def test_both_escalations_replace_what_they_refine_and_say_so():
    found = outcome()
    assert found["values"]["trans_pulse_rib_torsion_ratio"] > 1
    assert found["values"]["trans_nl_pulse_rib_shear_ratio"] > 1
    assert {"trans_nl_pulse_rib_torsion", "trans_nl_pulse_post_shear", "pulse_refined_shear"} <= names(found)
    assert not {"trans_pulse_rib_torsion", "trans_pulse_post_shear", "trans_nl_pulse_rib_shear"} & names(found)
    assert not {"pulse_refined_shear", "trans_nl_pulse_rib_torsion"} & failing(found)
    for words in ("bilinear torsion", "Torsion cracks the rib", "hoops alone"):
        assert warned(found, words)
    assert ["only by the refined check" in one["text"] for one in found["open_items"] if one["about"] == "shear"] == [
        True
    ]
    assert [found["values"][f"{run}_yield_group"] for run in ("long", "trans")] == [3, 3]  # posts first, as the paper's


def test_gentle_shaking_escalates_nothing():
    found = outcome(pulse_g=0.1)
    assert found["ok"]
    assert {"trans_pulse_rib_torsion", "trans_pulse_rib_shear", "trans_nl_yield"} <= names(found)
    assert not [name for name in [*found["values"], *names(found)] if "nl_pulse" in name or "refined" in name]
    assert found["warnings"] == []


def test_a_rib_that_fails_the_refined_check_fails():
    found = outcome(rib_tie="D6", rib_tie_spacing_mm=1000, pulse_g=2.0, elements_per_member=2)
    assert found["values"]["pulse_refined_shear_factor"] < 1.2
    assert "pulse_refined_shear" in failing(found)
    assert "only by the refined check" not in str(found["open_items"])


def test_post_bars_may_yield_up_to_a_strain_of_0_0025_with_a_warning():
    found = outcome()
    check = next(check for check in found["checks"] if check["name"] == "trans_nl_pulse_post_bar")
    assert (check["demand"] > 1, check["ok"], check["capacity"]) == (True, True, pytest.approx(0.0025 / 0.001625))
    assert warned(found, "posts' bars yield")
    assert {"long_pulse_post_bar", "trans_nl_pulse_rib_bar"} <= failing(found)


def test_each_yield_coefficient_must_reach_0_4_cz():
    assert failing(outcome(**NO_PULSE)) == set()
    assert failing(outcome(**NO_PULSE, region_factor=2.0, post_bars="54-D16")) == {"long_yield"}


def test_ratios_are_averaged_over_the_records_and_type_1_has_less_shear_capacity():
    values = checked(with_records(GENTLE, GENTLE))["values"]
    singly = [checked(with_records(type2=[record]))["values"] for record in GENTLE]
    for name in ("long_type2_post_bar_ratio", "trans_type2_rib_shear_ratio", "long_type2_gap_ratio"):
        assert values[name] == pytest.approx(np.mean([one[name] for one in singly]), rel=1e-12)
    assert values["long_type1_post_bar_ratio"] == values["long_type2_post_bar_ratio"]
    ties_kn = 8 * 126.7 * 325 * 420 / 1.15 / 250 / 1000
    type1_kn = (values["post_long_shear_kn"] - ties_kn) * 0.6 / 0.8 + ties_kn
    growth = values["long_type1_post_shear_ratio"] / values["long_type2_post_shear_ratio"]
    assert growth == pytest.approx(values["post_long_shear_kn"] / type1_kn)


def test_records_that_lack_the_regions_factor_are_pointed_out():
    found = checked(with_records(GENTLE[:1], GENTLE[:1], region="A1"))
    assert warned(found, "type1_records are used as given")
    assert not warned(found, "type2_records are used as given")


def test_records_and_directions_are_tasks_that_travel():
    batches = []

    def far_away(function, items):
        batches.append(len(items))
        return [pickle.loads(pickle.dumps(function(item))) for item in pickle.loads(pickle.dumps(items))]

    arch = with_records(GENTLE[:1], [GENTLE[0], wave(9.0)], elements_per_member=2)
    with spread_by(far_away):
        spread = checked(arch)
    assert spread["values"] == checked(arch.model_copy(update={"id": "at home"}))["values"]
    assert batches == [6, 1, 2]  # only the strong record cracks anything, so it alone is run again


def test_a_step_that_does_not_converge_is_an_error_with_its_time_and_member():
    record = wave(1.0)
    record.acceleration_m_s2[30] = math.nan
    with pytest.raises(
        UnsolvableError, match=r"history \(across, linear torsion\) under wave .* at 0\.29\d s in rib bay 1 .*x = -"
    ):
        checked(with_records(type2=[record]))


def test_an_arch_that_cannot_stand_is_an_error():
    with pytest.raises(UnsolvableError, match=r"under dead load did not converge in (rib bay|deck span|post) \d"):
        outcome(span_m=150, rise_m=5, panels=8)


def test_the_figures_show_every_member_the_worst_ratio_and_the_peak_response():
    arch, found = make_pier(EXAMPLE), outcome()
    elevation, *_, history = registry.methods_for("arch")["existing"].figures(arch, {}, found["values"])
    for mark, run in zip(history.marks, ("long", "trans_nl"), strict=True):
        assert np.abs(mark.y).max() == pytest.approx(found["values"][f"{run}_pulse_crown_mm"], abs=1e-3)
    ratios = [mark.ratio for mark in elevation.marks if mark.kind == "area"]
    assert len(ratios) == 4 + 6 + 4
    assert min(ratios) > 0
    assert max(ratios) == pytest.approx(found["utilization"])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"panels": 5}, "even"),
        ({"rib_crown_thickness_mm": 150}, "twice bar_depth_mm"),
        ({"rib_bars": "60-D29, 30-D29"}, "one layer"),
        ({"post_bars": "900-D22"}, "fit side by side"),
        ({"deck_void_diameter_mm": None}, "since deck_voids"),
        ({"deck_void_diameter_mm": 600}, "between the bars"),
        ({"deck_voids": 23}, "voids that fit"),
        ({"pulse_period_s": None}, "since pulse_g"),
        ({"bar_yield_mpa": None}, "a grade"),
        ({"span_m": 41_500}, "span_m"),
    ],
)
def test_keys_that_cannot_be_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        make_pier(EXAMPLE, **changes)


def test_an_inventory_of_arches_gets_a_status_each(tmp_path):
    for number, peak_m_s2 in enumerate((2.2, 2.4, 2.6)):
        record = wave(peak_m_s2, period_s=0.1)
        np.savetxt(tmp_path / f"{number}.txt", np.transpose([0.01 * np.arange(61), record.acceleration_m_s2]))
    bare = {name: value for name, value in EXAMPLE.items() if "pulse" not in name}
    records = dict.fromkeys(("type1_records", "type2_records"), "0.txt, 1.txt, 2.txt")
    piers = [
        bare | records | {"id": "shaken"},
        bare | {"id": "bare"},
        bare | records | {"id": "tight", "joint_gap_mm": 2},
    ]
    run = pierfit_here(
        "optimize", write_study(tmp_path / "s.toml", {"pier": piers}), "-o", tmp_path / "o.zarr", "--json"
    )
    assert run.returncode == 0, run.stderr
    shaken, bare, tight = json.loads(run.stdout)
    assert (shaken["status"], tight["status"]) == ("inconclusive", "no_feasible_design")
    assert "repeats 0.txt" in shaken["reason"]
    assert "gap" in tight["reason"]
    assert bare["status"] == "inconclusive"
    assert "no diagnosis" in bare["reason"]
