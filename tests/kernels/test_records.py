"""Which records may stand for the design earthquake."""

import dataclasses

import numpy as np
import pytest

from pierfit.kernels.components.records import Earthquake, unfit
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.standards.road.records import synthetic_motion, target_m_s2
from pierfit.studies.inputs.motions.library import MotionLibrary


def fitted(motion_type=2, ground_type=2, scale=1.0):
    made = (synthetic_motion(AS_DECLARED, motion_type, ground_type, seed) for seed in (1, 2, 3))
    return [Motion(one.name, one.step_s, scale * one.acceleration_m_s2) for one in made]


def why(motions, earthquake=(2, 2), periods_s=0.5):
    found = unfit(AS_DECLARED, "records", motions, 3, Earthquake(*earthquake), periods_s)
    return found and found.en


@pytest.mark.parametrize("earthquake", [(1, 1), (2, 2), (2, 3)])
def test_synthetic_records_stand_for_their_own_spectrum_at_any_usual_period(earthquake):
    assert why(fitted(*earthquake), earthquake, np.geomspace(0.03, 2.5, 30)) is None


def test_weak_records_do_not_and_are_told_by_how_much():
    assert "on average 30 % of the design spectrum" in why(fitted(scale=0.305))
    assert why(fitted(scale=0.92))
    assert why(fitted(scale=np.nan))


def test_the_spectrum_is_that_of_the_ground_the_region_and_the_edition():
    assert why(fitted(), (2, 1), 0.3)  # a plateau of 17.5 for one of 20
    assert why(fitted(), (2, 1), 1.5) is None
    assert why(fitted(), (2, 1), np.array([1.5, 0.3]))
    assert "c_z = 1.2" in why(fitted(1, 1), (1, 1, 2012, 1.2))
    assert why(fitted(1, 1, 1.2), (1, 1, 2012, 1.2)) is None
    assert why(fitted(1, 1, 0.55), (1, 1, 2002), 0.3) is None
    assert why(fitted(1, 1, 0.55), (1, 1, 2012), 0.3)


@pytest.mark.parametrize(("ground_type", "plateau", "corner_s"), [(1, 7.0, 1.4), (2, 8.5, 1.6), (3, 10.0, 2.0)])
def test_the_type_1_spectrum_of_2002_falls_from_its_corner(ground_type, plateau, corner_s):
    found = target_m_s2(AS_DECLARED, 1, ground_type, 2002, np.array([0.05, 0.5, corner_s, 2 * corner_s]))
    assert found == pytest.approx([7.0, plateau, plateau, plateau / 2])


def test_a_trough_at_the_structures_period_is_not_made_up_for_elsewhere():
    def notched(motion):
        hertz = np.fft.rfftfreq(len(motion.acceleration_m_s2), motion.step_s)
        kept = np.fft.rfft(motion.acceleration_m_s2) * np.where(abs(np.log(hertz / 4 + 1e-9)) < 0.3, 0.0, 1.3)
        return Motion(motion.name, motion.step_s, np.fft.irfft(kept))

    assert "at its lowest" in why([notched(one) for one in fitted()], periods_s=0.3)


def test_short_periods_do_not_make_up_for_those_at_which_a_yielding_structure_responds():
    def tilted(motion):
        hertz = np.fft.rfftfreq(len(motion.acceleration_m_s2), motion.step_s)
        kept = np.fft.rfft(motion.acceleration_m_s2) * np.where(hertz > 2.3, 1.3, 0.85)
        return Motion(motion.name, motion.step_s, np.fft.irfft(kept))

    assert why([tilted(one) for one in fitted()]).startswith("From 0.50 to 1.00 s, the mean spectrum")


def test_one_strong_record_and_two_faint_ones_are_not_three():
    assert "weakest record" in why([fitted(scale=3.2)[0], *fitted(scale=0.05)[1:]])
    assert why([fitted(scale=1.4)[0], *fitted(scale=0.85)[1:]]) is None


COPIES = {
    "renamed": lambda step_s, samples: (step_s, samples.copy()),
    "scaled and turned round": lambda step_s, samples: (step_s, -1.1 * samples),
    "delayed": lambda step_s, samples: (step_s, np.append(np.zeros(137), samples)),
    "cut at both ends": lambda step_s, samples: (step_s, samples[100:1500]),
    "offset": lambda step_s, samples: (step_s, samples + 3.0),
    "thinned": lambda step_s, samples: (2 * step_s, samples[::2]),
    "stretched": lambda step_s, samples: (1.1 * step_s, samples),
    "rounded": lambda step_s, samples: (step_s, samples.round(1)),
}


@pytest.mark.parametrize("kind", COPIES)
def test_a_copy_is_no_other_record(kind):
    first, *others = fitted()
    copy = Motion("another", *COPIES[kind](first.step_s, first.acceleration_m_s2))
    assert "another repeats" in why([first, others[0], copy])
    assert "another repeats" in why([first, *others, copy])


def test_records_must_be_enough_and_horizontal():
    first, *others = fitted()
    assert "2 of the 3" in why(others)
    assert "vertical" in why([dataclasses.replace(first, vertical=True), *others])


PEER = (
    "PEER NGA STRONG MOTION DATABASE RECORD\nKobe, 1/16/1995, KJMA, {}\nACCELERATION IN UNITS OF G\nNPTS= 3, DT= .02\n"
)
LONE, PLAIN = "0.1\n-0.3\n0.2\n", " unit=g step_s=0.01"


@pytest.mark.parametrize(
    ("name", "text", "options", "vertical"),
    [
        *(("a.AT2", PEER.format(word) + LONE, "", True) for word in ("UP", "DWN", "V", "UD")),
        ("a.AT2", PEER.format("90") + LONE, "", False),
        ("KJM-UP.AT2", PEER.format("") + LONE, "", True),
        ("a.csv", "N-S,U-D\n0.1,0.2\n-0.3,0.1\n0.2,-0.2\n", PLAIN + " component=2", True),
        ("a_ud.csv", "N-S,U-D\n0.1,0.2\n-0.3,0.1\n0.2,-0.2\n", PLAIN + " component=1", False),
        ("a.txt", "神戸 上下動成分\n" + LONE, PLAIN, True),
        ("a.txt", "鉛直アレー NS成分\n" + LONE, PLAIN, False),
        ("kobe_ud.txt", LONE, PLAIN, True),
        ("mud-backup.txt", "scaled up for the study\n" + LONE, PLAIN, False),
    ],
)
def test_a_motion_knows_what_its_file_says_of_its_component(tmp_path, name, text, options, vertical):
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert MotionLibrary().read(name + options, tmp_path, "test").vertical is vertical
