"""Sections of fibres that remember their strains, bent both ways. Sums run in vector registers."""

import numpy as np

from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.dynamics.hysteresis import bilinear, dragged
from pierfit.kernels.mechanics.fibre_frame.state import Element, Elements, Fibres
from pierfit.kernels.numerics.compiled import compiled_sum, formula

STEEL_MODULUS_KPA = 1000 * STEEL_MODULUS_MPA


@formula
def concrete(strain: float, largest: float, zero: float, slope: float) -> tuple[float, float]:
    """Stress and tangent: the parabola beyond the ``largest`` strain so far, and below it a line down to ``zero``.

    Concrete's stresses and strains are in units of those at its peak, here and in what it remembers.
    """
    r, line = min(strain, 1.0), slope if strain > zero else 0.0
    return r * (2 - r) if strain >= largest else line * (strain - zero), 2 * (1 - r) if strain >= largest else line


@formula
def unloading(largest: float) -> tuple[float, float]:
    """The strain at zero stress and the slope of that line: Karsan and Jirsa's, but no steeper than at the start."""
    stress = min(largest, 1.0) * (2 - min(largest, 1.0))
    residual = largest * (0.145 * largest + 0.13) if largest < 2 else 0.707 * (largest - 2) + 0.834
    run = max(largest - residual, stress / 2, 1e-300)
    return largest - run, stress / run


@formula
def corner_strain(element: Element, section: int, inset_m: float) -> float:
    """How far the strain so far inside the corners differs from that at the centre."""
    thin, wide = abs(element["strain"][section, 1]), abs(element["strain"][section, 2])
    return float(thin * (element["half_thickness_m"] - inset_m) + wide * (element["half_width_m"] - inset_m))


@formula
def bars_elastic(element: Element, section: int) -> bool:
    reach = abs(element["strain"][section, 0]) + corner_strain(element, section, element["bar_depth_m"])
    return bool(element["bars_yielded"][section] == 0 and reach <= element["yield_strain"])


@compiled_sum
def linearize_sections(elements: Elements, fibres: Fibres) -> None:
    """Set the tangent of every section at its present strain."""
    grid, bars, memory, plastic = fibres
    for e, s in np.ndindex(len(elements), 3):
        element: Element = elements[e]
        centre, thin, wide = element["strain"][s, 0], element["strain"][s, 1], element["strain"][s, 2]
        per_peak, peak_kpa = element["per_peak_strain"], element["peak_kpa"]
        secant_kpa, yield_strain, hardening = peak_kpa * per_peak, element["yield_strain"], element["bar_hardening"]
        n = mt = mw = knn = knt = knw = ktt = ktw = kww = 0.0
        loading = 0
        for i in range(grid.shape[2]):
            w, t, area = grid[e, 0, i], grid[e, 1, i], grid[e, 2, i]
            strain = (centre + thin * t + wide * w) * per_peak
            stress, slope = concrete(strain, memory[e, s, 0, i], memory[e, s, 1, i], memory[e, s, 2, i])
            loading += strain > memory[e, s, 0, i]
            force, k = peak_kpa * stress * area, secant_kpa * slope * area
            n, mt, mw = n + force, mt + force * t, mw + force * w
            knn, knt, knw = knn + k, knt + k * t, knw + k * w
            ktt, ktw, kww = ktt + k * t * t, ktw + k * t * w, kww + k * w * w
        element["concrete_loading"][s] = loading
        if bars_elastic(element, s):
            ea, thin_ei, wide_ei = element["bars_elastic"][0], element["bars_elastic"][1], element["bars_elastic"][2]
            n, mt, mw = n + ea * centre, mt + thin_ei * thin, mw + wide_ei * wide
            knn, ktt, kww = knn + ea, ktt + thin_ei, kww + wide_ei
        else:
            for i in range(bars.shape[2]):
                w, t, area = bars[e, 0, i], bars[e, 1, i], bars[e, 2, i]
                strain = centre + thin * t + wide * w
                stress, slope, _ = bilinear(strain, plastic[e, s, i], STEEL_MODULUS_KPA, yield_strain, hardening)
                force, k = stress * area, slope * area
                n, mt, mw = n + force, mt + force * t, mw + force * w
                knn, knt, knw = knn + k, knt + k * t, knw + k * w
                ktt, ktw, kww = ktt + k * t * t, ktw + k * t * w, kww + k * w * w
        # The inverse, by cofactors. The bars' hardening keeps the tangent positive definite.
        fnn, fnt, fnw = ktt * kww - ktw * ktw, knw * ktw - knt * kww, knt * ktw - knw * ktt
        ftt, ftw, fww = knn * kww - knw * knw, knt * knw - knn * ktw, knn * ktt - knt * knt
        scale = 1 / (knn * fnn + knt * fnt + knw * fnw)
        for row, (a, b, c) in enumerate(((fnn, fnt, fnw), (fnt, ftt, ftw), (fnw, ftw, fww))):
            element["flexibility"][s, row, 0] = scale * a
            element["flexibility"][s, row, 1] = scale * b
            element["flexibility"][s, row, 2] = scale * c
            element["section_slack"][s, row] = element["strain"][s, row] - scale * (a * n + b * mt + c * mw)


@compiled_sum
def settle_sections(elements: Elements, fibres: Fibres) -> None:
    """Make the present strains part of the fibres' history."""
    grid, bars, memory, plastic = fibres
    for e, s in np.ndindex(len(elements), 3):
        element: Element = elements[e]
        centre, thin, wide = element["strain"][s, 0], element["strain"][s, 1], element["strain"][s, 2]
        per_peak, yield_strain = element["per_peak_strain"], element["yield_strain"]
        if element["concrete_loading"][s]:
            for i in range(grid.shape[2]):
                largest = max(memory[e, s, 0, i], (centre + thin * grid[e, 1, i] + wide * grid[e, 0, i]) * per_peak)
                memory[e, s, 0, i] = largest
                memory[e, s, 1, i], memory[e, s, 2, i] = unloading(largest)
        if not bars_elastic(element, s):
            element["bars_yielded"][s] = 1
            for i in range(bars.shape[2]):
                strain = centre + thin * bars[e, 1, i] + wide * bars[e, 0, i]
                plastic[e, s, i] = dragged(plastic[e, s, i], strain, yield_strain)
