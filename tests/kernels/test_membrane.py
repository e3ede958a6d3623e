"""The compression field law against tested panels, and the strip against statics."""

import numpy as np
import pytest

from pierfit.kernels.mechanics.membrane.law import Panel, secant_stiffness
from pierfit.kernels.mechanics.membrane.strip import Forces, Strip, peak_of

PANEL = Panel(30.0, 300.0, 300.0, peak_strain=0.002, crack_pitch_mm=300.0, gravel_mm=20.0)


def pure_shear_strength_mpa(panel, x_steel, y_steel):
    """One point, sheared in steps, and free to swell."""
    normal, strength_mpa = np.zeros(2), 0.0
    for shear in np.arange(1e-4, 0.02, 1e-4):
        for _ in range(500):
            xx, xy, xs, yy, ys, ss = secant_stiffness(panel, x_steel, y_steel, *normal, shear)
            normal, before = np.linalg.solve([[xx, xy], [xy, yy]], [-xs * shear, -ys * shear]), normal
            if np.abs(normal - before).max() < 1e-5 * shear:
                break
        stress_mpa = xs * normal[0] + ys * normal[1] + ss * shear
        strength_mpa = max(strength_mpa, stress_mpa)
        if shear > 0.002 and stress_mpa < 0.9 * strength_mpa:
            break
    return strength_mpa


@pytest.mark.parametrize(
    ("concrete", "x_bars", "y_bars", "law_mpa", "test_mpa"),
    [
        pytest.param((19.0, 0.00215), (1.785, 458), (0.713, 299), 4.11, 3.95, id="PV19"),
        pytest.param((19.6, 0.0018), (1.785, 460), (0.885, 297), 4.51, 4.26, id="PV20"),
        pytest.param((20.5, 0.0019), (1.785, 442), (1.785, 442), 6.43, 6.35, id="PV27"),
    ],
)
def test_panels_of_vecchio_and_collins_1982(concrete, x_bars, y_bars, law_mpa, test_mpa):
    """``law_mpa`` is from an independent program of the same law. The tests' strengths are recalled."""
    panel = Panel(concrete[0], x_bars[1], y_bars[1], concrete[1], crack_pitch_mm=50, gravel_mm=6)
    strength_mpa = pure_shear_strength_mpa(panel, x_bars[0] / 100, y_bars[0] / 100)
    assert strength_mpa == pytest.approx(law_mpa, rel=0.03)
    assert strength_mpa == pytest.approx(test_mpa, rel=0.07)


def wall_strength_n(sign=1.0, axial_n=0.0, x_steel=0.01, y_steel=0.02, length_mm=8000.0):
    rows = np.ones(round(length_mm / 125))
    strip = Strip(length_mm, 1000.0, 8, 200 * rows, x_steel * rows, y_steel * rows, PANEL)
    arms_mm = length_mm * (1 - (np.arange(len(rows)) + 0.5) / len(rows))
    held, added = Forces(axial_n * rows, 0 * rows, 0 * rows), Forces(0 * rows, sign * rows, sign * arms_mm)
    return peak_of(strip, held, added).factor


@pytest.mark.parametrize("axial_n", [0.0, 6e5])
def test_a_slender_wall_reaches_its_plastic_moment(axial_n):
    """Cardenas and Magura's formula for evenly spread bars. Eight elements across overrate a hinge by up to 15 %."""
    bars_n = 0.01 * 200 * 1000 * 300
    depth = (bars_n + axial_n) / (2 * bars_n + 0.72 * 30 * 200 * 1000)
    moment_nmm = 0.5 * 1000 * (bars_n + axial_n) * (1 - depth)
    assert 1.0 <= wall_strength_n(axial_n=axial_n) * 8000 / moment_nmm <= 1.15


def test_a_squat_wall_needs_its_hoops_and_is_as_strong_either_way():
    squat = {"x_steel": 0.08, "length_mm": 2000.0}
    weak_n = wall_strength_n(y_steel=0.001, **squat)
    assert weak_n < 0.75 * wall_strength_n(**squat)
    assert wall_strength_n(-1.0, y_steel=0.001, **squat) == pytest.approx(weak_n, rel=1e-6)
