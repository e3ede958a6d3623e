"""A section in one state, as rows few enough to add up by hand. They give the forces that the kernels give."""

import itertools

import numpy as np

from pierfit.kernels.mechanics.sections.fibres import _CONFINED, _RAMP, Law
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.mechanics.sections.solids import _AT, _WEIGHTS, Solid
from pierfit.kernels.mechanics.sections.states import State
from pierfit.kernels.numerics.arrays import Floats

#: More layers than this are lumped.
MOST_LAYERS = 16
_V, _W = np.polynomial.legendre.leggauss(3)
#: Points and weights on (0, 1). Three are exact where the stress is a polynomial and the sides are straight.
_FEW, _MANY = (list(zip(*rule, strict=True)) for rule in (((1 + _V) / 2, _W / 2), (_AT, _WEIGHTS)))


def slices(solid: Solid, outline: Outline, state: State) -> tuple[list[float], list[float]]:
    """y and thickness of the slices of the compressed concrete within ``outline``, from the compressed face down."""
    _, peak_mpa, peak_strain, _, descent_mpa, power = solid.law
    half_mm, radius_mm = float(outline.depth_mm) / 2, float(outline.radius_mm)
    spent = peak_strain + peak_mpa / descent_mpa if descent_mpa else np.inf
    zero_mm, peak_mm, spent_mm = (
        (one - state.centre_strain) / state.curvature_per_mm for one in (0, peak_strain, spent)
    )
    low_mm, top_mm, straight_mm = max(zero_mm, -half_mm), min(solid.top_mm, half_mm, spent_mm), half_mm - radius_mm
    if not low_mm < top_mm:
        return [], []
    kinks = {low_mm, top_mm, *(y for y in (peak_mm, -straight_mm, straight_mm) if low_mm < y < top_mm)}
    y_mm, thickness_mm = [], []
    for low, high in itertools.pairwise(sorted(kinks)):
        curved = (low < peak_mm and abs(power - 2) > 1e-9) or abs(low + high) / 2 > straight_mm
        for at, weight in _MANY if curved else _FEW:
            y_mm.append(float(low + (high - low) * at))
            thickness_mm.append(float((high - low) * weight))
    return y_mm[::-1], thickness_mm[::-1]


def _equivalent(y_mm: Floats, area_mm2: Floats, count: int) -> tuple[Floats, Floats]:
    """Gauss's rule for these fibres: ``count`` of them whose moments of area agree up to the order 2 count − 1."""
    total = area_mm2.sum()
    shares = area_mm2 / total
    if count == 1:
        return np.array([shares @ y_mm]), np.array([total])
    jacobi, before, now, norm = np.zeros((count, count)), 0 * y_mm, np.ones(len(y_mm)), 0.0
    for n in range(count):  # Stieltjes's recurrence of the orthogonal polynomials
        jacobi[n, n] = shares @ (y_mm * now**2)
        if n + 1 < count:
            following = (y_mm - jacobi[n, n]) * now - norm * before
            norm = jacobi[n + 1, n] = float(shares @ following**2) ** 0.5
            before, now = now, following / norm
    points, vectors = np.linalg.eigh(jacobi)
    return points[::-1], total * vectors[0, ::-1] ** 2


def _stretch(law: Law, strain: float) -> tuple[int, int]:
    """Which smooth stretch of the law a strain lies on, and how many fibres stand for any number of them there."""
    kind, peak_mpa, first, second, descent_mpa, hardening = law
    if kind == _RAMP:
        stretch = (strain > first) + (strain > second)
        return stretch, 2 if stretch == 1 or hardening else 1
    if strain <= 0 or (kind == _CONFINED and descent_mpa * (strain - first) >= peak_mpa):
        return -1, 0
    if strain < first:
        return 0, 16 if kind == _CONFINED else 3
    return 1, 2 if kind == _CONFINED else 1


def lumped(y_mm: Floats, area_mm2: Floats, law: Law, state: State) -> tuple[list[str], list[float], list[float]]:
    """Labels, y and areas, from the compressed face down. Concrete without stress is left out.

    Layers are numbered from that face. Of many, all but the two outermost are lumped by stretch of the law.
    """
    merged: dict[float, float] = {}
    for y, area in zip(y_mm.round(6).tolist(), area_mm2.tolist(), strict=True):
        merged[y] = merged.get(y, 0.0) + area
    layers = [(n, y, merged[y]) for n, y in enumerate(sorted(filter(merged.get, merged), reverse=True), 1)]

    def band(layer: tuple[int, float, float]) -> tuple[int, int, int]:
        n, y, _ = layer
        alone = len(layers) <= MOST_LAYERS or n in (1, len(layers))
        return n * alone, *_stretch(law, float(state.centre_strain + state.curvature_per_mm * y))

    rows: list[tuple[str, float, float]] = []
    for (_, _, count), group in itertools.groupby(layers, band):
        numbers, ys, areas = zip(*group, strict=True)
        if len(numbers) <= count:
            rows += zip(map(str, numbers), ys, areas, strict=True)
        elif count:
            points, shares = _equivalent(np.array(ys), np.array(areas), count)
            rows += zip([f"{numbers[0]}–{numbers[-1]}"] * count, points.tolist(), shares.tolist(), strict=True)
    return [row[0] for row in rows], [row[1] for row in rows], [row[2] for row in rows]
