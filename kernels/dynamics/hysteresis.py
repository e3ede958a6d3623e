"""Hysteresis laws (履歴モデル) on scalars, for compiled loops. Each takes a committed state and gives a trial one."""

from pierfit.kernels.compiled import formula


@formula
def dragged(centre: float, value: float, reach: float) -> float:
    """Kinematic hardening (移動硬化): the centre of an elastic range of ± ``reach``, once ``value`` has dragged it.

    A sum of these, one for each corner of a skeleton, is the multilinear law with Masing's unloading.
    """
    return min(max(centre, value - reach), value + reach)


@formula
def bilinear(
    strain: float, centre: float, modulus: float, yield_strain: float, hardening: float
) -> tuple[float, float, float]:
    """Stress, tangent and new centre of a bilinear kinematic law. ``centre`` is a strain, and starts at 0.

    ``hardening`` is the second slope over the first. An infinite ``yield_strain`` gives a linear law.
    """
    moved = dragged(centre, strain, yield_strain)
    tangent = modulus if moved == centre else hardening * modulus
    return modulus * (strain - (1.0 - hardening) * moved), tangent, moved


@formula
def clough_envelope(peak: float, hardening: float) -> float:
    """The moment at a rotation of ``peak`` >= 1. Clough's law is written in units of the yield point."""
    return 1.0 + hardening * (peak - 1.0)


@formula
def clough_unloading(peak: float, hardening: float, degradation: float) -> float:
    """Rotation per moment on unloading from a side with this peak. It never aims beyond the origin."""
    return float(min(peak**degradation, peak / clough_envelope(peak, hardening)))


@formula
def clough(
    push: float, spring: float, rotation: float, moment: float, peak: float, unloading: float, hardening: float
) -> tuple[float, float]:
    """Clough's degrading law: the rotation and moment after moving forward by ``push`` >= 0.

    What grows by ``push`` is moment + ``spring`` (rotation - moment), which is the balance of a hinge held by an
    elastic structure; with ``spring`` = 1 it is the rotation itself. The path is at most three straight lines, and is
    followed exactly. ``peak`` is that of the side ahead and ``unloading`` that of the side behind. To move backward,
    change the signs.
    """
    if moment < 0.0:  # unload to zero moment
        rate = 1.0 + spring * (unloading - 1.0)
        if push <= -moment * rate:
            return rotation + push / rate * unloading, moment + push / rate
        push, rotation, moment = push + moment * rate, rotation - moment * unloading, 0.0
    if rotation < peak:  # head for the envelope at the peak
        turn, rise = peak - rotation, clough_envelope(peak, hardening) - moment
        whole = rise + spring * (turn - rise)
        if push < whole:
            return rotation + push / whole * turn, moment + push / whole * rise
        push, rotation = push - whole, peak
    rotation += push / (hardening + spring * (1.0 - hardening))
    return rotation, clough_envelope(rotation, hardening)
