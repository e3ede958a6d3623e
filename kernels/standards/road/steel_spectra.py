"""The nonlinear response spectra of steel pier parts (SSP manual, reference 2, tables 1.1 to 1.6).

Each gives the yield coefficient k = a T^b at which a pier part of period T reaches a ductility.
"""

import functools

import numpy as np

from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.rules import Constant, RuleBook
from pierfit.kernels.numerics.arrays import Array, Floats, over
from pierfit.kernels.numerics.compiled import compiled

# By ground type and motion type, then by ductility: the period at which each branch begins, a, and b. The plateaus that
# are printed from 0.1 s are extended to 0. One figure is corrected: (1, 1) at ductility 4 prints a = 0.191 for 0.25.
# fmt: off
SPECTRA = SSP.cite("reference 2")
BRANCHES: Constant[dict[int, dict[int, dict[int, tuple[tuple[float, ...], ...]]]]] = SPECTRA.constant("steel_spectra", {
    1: {1: {2: ((0.0, 0.738, 0.31), (0.34, 0.299, -0.501)),
            3: ((0.0, 0.348, 0.069), (0.51, 0.191, -0.797)),
            4: ((0.0, 0.25, 0.029), (0.49, 0.126, -0.929)),
            5: ((0.0, 0.229, 0.13), (0.48, 0.107, -0.89))},
        2: {2: ((0.0, 1.607, 0.319), (0.19, 0.8, -0.092), (0.66, 0.361, -2.049)),
            3: ((0.0, 1.247, 0.354), (0.24, 0.535, -0.231), (0.63, 0.247, -1.963)),
            4: ((0.0, 0.893, 0.248), (0.23, 0.439, -0.228), (0.53, 0.142, -1.991)),
            5: ((0.0, 0.548, 0.074), (0.26, 0.339, -0.271), (0.48, 0.108, -1.861)),
            6: ((0.0, 0.385, 0.005), (0.26, 0.249, -0.324), (0.5, 0.082, -1.921))}},
    2: {1: {2: ((0.0, 0.479, 0.0), (0.74, 0.423, -0.422)),
            3: ((0.0, 0.314, 0.0), (0.8, 0.275, -0.595)),
            4: ((0.0, 0.242, 0.0), (0.95, 0.234, -0.775)),
            5: ((0.0, 0.209, 0.0), (0.9, 0.195, -0.691))},
        2: {2: ((0.0, 1.39, 0.346), (0.33, 0.879, -0.073), (1.2, 1.285, -2.06)),
            3: ((0.0, 1.186, 0.448), (0.32, 0.528, -0.272), (1.35, 1.164, -3.0)),
            4: ((0.0, 0.954, 0.405), (0.33, 0.442, -0.244), (1.18, 0.655, -2.574)),
            5: ((0.0, 0.8, 0.366), (0.3, 0.367, -0.312), (1.11, 0.457, -2.31)),
            6: ((0.0, 0.74, 0.322), (0.25, 0.323, -0.286), (1.05, 0.362, -2.219))}},
    3: {1: {2: ((0.0, 0.586, 0.0), (0.95, 0.579, -0.261)),
            3: ((0.0, 0.405, 0.0), (0.9, 0.392, -0.335)),
            4: ((0.0, 0.314, 0.0), (1.04, 0.322, -0.667)),
            5: ((0.0, 0.287, 0.0), (0.97, 0.281, -0.685))},
        2: {2: ((0.0, 1.503, 0.679), (0.33, 0.664, -0.039), (1.15, 0.771, -1.077)),
            3: ((0.0, 1.047, 0.555), (0.3, 0.484, -0.06), (0.8, 0.41, -0.854)),
            4: ((0.0, 0.832, 0.525), (0.3, 0.33, -0.222), (0.93, 0.313, -1.03)),
            5: ((0.0, 0.568, 0.421), (0.32, 0.295, -0.15), (0.9, 0.271, -1.054)),
            6: ((0.0, 0.618, 0.562), (0.31, 0.271, -0.148), (0.8, 0.22, -1.03))}},
    }, "yield coefficient k = a T^b of a steel pier part, by ductility", "鋼管杭の橋脚部の非線形応答スペクトル")
# fmt: on
_START, _A, _B = range(3)


@functools.lru_cache(maxsize=64)
def _curves(book: RuleBook, ground_type: int, motion_type: int) -> tuple[Floats, Floats]:
    """The ductilities from the largest down, and the three branches of each."""
    curves = book[BRANCHES][ground_type][motion_type]
    falling = sorted(curves, reverse=True)
    return np.array(falling, dtype=np.float64), np.array([(*curves[mu], curves[mu][-1])[:3] for mu in falling])


@compiled
def _read(ductilities: Floats, branches: Floats, period_s: Floats, coefficient: Floats) -> Floats:
    found = np.full((2, len(period_s)), np.nan)
    ductility, least = found[0], found[1]
    for i in range(len(period_s)):
        before = 0.0
        for curve in range(len(ductilities) if np.isfinite(period_s[i]) else 0):
            branch = 0
            while branch + 1 < branches.shape[1] and period_s[i] >= branches[curve, branch + 1, _START]:
                branch += 1
            k = branches[curve, branch, _A] * period_s[i] ** branches[curve, branch, _B]
            k = max(k, before)  # where two printed curves cross, the later is raised
            ductility[i] = ductilities[curve] * k / coefficient[i]
            if curve == 0:
                least[i] = k
            elif coefficient[i] <= k:
                rise = ductilities[curve - 1] - ductilities[curve]
                ductility[i] = ductilities[curve] + rise * (k - coefficient[i]) / (k - before)
            if coefficient[i] <= k:
                break
            before = k
    return found


def spectral_ductility(book: RuleBook, ground_type: int, n: int, period_s: Array, coefficient: Array) -> Floats:
    """The ductility under motion type ``n`` at a yield coefficient over c_z, and the least that the spectra cover.

    It is interpolated between the curves. Beyond either end it is in inverse proportion to the coefficient.
    """
    return over(_read, period_s, coefficient, shared=_curves(book, ground_type, n))
