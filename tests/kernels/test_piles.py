"""The beam on springs and its frame, against closed forms."""

import math

import numpy as np
import pytest

from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.frame import JOINT, Cap, Event, push, span_forces

EI, SLOPE = 1e5, 8e4  # kN m², and kN/m for each metre
BETA = (SLOPE / (4 * EI)) ** 0.25
ELASTIC = beam.straight_curve(EI, math.inf, math.inf)
NO_CAP = Cap(1.0, 1.0, 1.0, 0.0, 0.0)


def row(free_m, embedded_m, count=1, slope=SLOPE, limit=1e200, step_m=0.1):
    """Piles with one element above ground, and a unit load on each head."""
    depths_m = np.append(-free_m, np.linspace(0, embedded_m, round(embedded_m / step_m) + 1))
    share_m = np.append(0.0, np.convolve(np.diff(depths_m[1:]), [0.5, 0.5]))
    piles, joints = np.zeros((count, len(depths_m)), beam.NODE), np.zeros(count, JOINT)
    piles["depth_m"], piles["spring_kn_per_m"], piles["yield_kn"] = depths_m, slope * share_m, limit * share_m
    joints["sway_kn"], joints["axial_kn_per_m"], joints["push_kn"], joints["pull_kn"] = 1.0, 1e12, 1e200, 1e200
    return piles, joints


def test_a_long_elastic_pile_is_changs_closed_form():
    (piles, joints), h, load = row(3.0, 20.0), 3.0, 100.0
    stop = push(piles, joints, np.array([ELASTIC]), NO_CAP, load, math.inf, Event.ULTIMATE)
    bh = BETA * h  # springs that are lumped every 0.1 m err by about (β × 0.1)² / 3
    assert stop.sway_m == pytest.approx(load * ((1 + bh) ** 3 + 0.5) / (3 * EI * BETA**3), rel=2e-3)
    assert beam.displacement_at(piles[0], 0.0) == pytest.approx(load * (1 + bh) / (2 * EI * BETA**3), rel=2e-3)
    largest_knm = load / (2 * BETA) * math.hypot(1 + 2 * bh, 1) * math.exp(-math.atan(1 / (1 + 2 * bh)))
    assert piles["moment_knm"].max() == pytest.approx(largest_knm, rel=2e-3)
    assert beam.pivot_depth_m(piles[0]) == pytest.approx(math.atan((1 + bh) / bh) / BETA, rel=5e-3)


def test_a_short_pile_in_soil_that_has_all_yielded_carries_its_limit_load():
    (piles, joints), h, length, limit = row(2.0, 3.0, limit=200.0, step_m=0.02), 2.0, 3.0, 200.0
    stop = push(piles, joints, np.array([ELASTIC]), NO_CAP, math.inf, 2.0, Event.YIELD)
    assert stop.event == Event.SWAY
    assert stop.factor == pytest.approx(limit * (math.hypot(2 * h + length, length) - 2 * h - length), rel=1e-3)


def test_one_element_integrates_a_trilinear_curve_exactly():
    points, h = ((0.004, 400.0), (0.006, 460.0), (0.06, 600.0)), 2.5
    piles, joints = row(h, 1.0, slope=1e18)
    piles["curve"][:, 1:] = 1
    curves = np.array([beam.polyline_curve(*points, 400.0), beam.straight_curve(1e14, math.inf, math.inf)])
    at_yield = push(piles, joints, curves, NO_CAP, math.inf, 1.0, Event.YIELD)
    assert at_yield == pytest.approx((400 / h, 0.004 * h**2 / 3, Event.YIELD))
    y = (np.arange(100_000) + 0.5) / 100_000
    curvatures = np.interp(600 * y, (0, 400, 460, 600), (0, 0.004, 0.006, 0.06))
    end = push(piles, joints, curves, NO_CAP, math.inf, 1.0, Event.ULTIMATE)
    assert end == pytest.approx((600 / h, h**2 * np.mean(curvatures * y), Event.ULTIMATE))


def portal(h, span):
    piles, joints = row(h, 1.0, count=2, slope=1e18)
    piles["curve"][:, 1:] = 1
    curves = np.array([ELASTIC, beam.straight_curve(1e14, math.inf, math.inf)])
    return piles, joints, curves, Cap(span, 1e12, 3 * EI, 0.0, 0.0)


def test_a_portal_frame_is_its_closed_form():
    h, span = 4.0, 3.0
    piles, joints, curves, cap = portal(h, span)
    stop, ratio = push(piles, joints, curves, cap, 50.0, math.inf, Event.YIELD), 3 * h / span
    assert stop.sway_m == pytest.approx(100 * h**3 / (12 * EI) * (3 * ratio + 2) / (6 * ratio + 1), rel=1e-5)
    corner_knm = 100 * h / 2 * 3 * ratio / (6 * ratio + 1)
    assert span_forces(joints.view(np.recarray), cap, 0) == pytest.approx(
        (corner_knm, -2 * corner_knm / span), rel=1e-5
    )


def test_a_frame_yields_when_a_pile_reaches_its_push_limit():
    piles, joints, curves, cap = portal(4.0, 3.0)
    joints["push_kn"] = 80.0
    stop = push(piles, joints, curves, cap, math.inf, 1.0, Event.YIELD)
    assert (stop.event, span_forces(joints.view(np.recarray), cap, 0)[1]) == (Event.YIELD, pytest.approx(-80.0))


@pytest.mark.parametrize("slope", [0.0, math.nan])
def test_a_pile_that_nothing_holds_has_no_answer(slope):
    stop = push(*row(2.0, 3.0, slope=slope), np.array([ELASTIC]), NO_CAP, 1.0, 1.0, Event.YIELD)
    assert stop.event == Event.FAILED
    assert math.isnan(stop.factor)
