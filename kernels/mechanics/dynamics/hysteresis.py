"""Hysteresis laws (履歴モデル) on scalars, for compiled loops. Each takes a committed state and gives a trial one."""

from pierfit.kernels.numerics.compiled import formula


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
    push: float,
    spring: float,
    state: tuple[float, float, float],
    peak: float,
    unloading: float,
    reloading: float,
    hardening: float,
) -> tuple[float, float, float]:
    """Clough's degrading law: the state after moving forward by ``push`` >= 0. To move backward, change the signs.

    The state is the rotation, the moment, and the rotation at which the moment was last zero. What grows by ``push`` is
    moment + ``spring`` (rotation - moment), which is the balance of a hinge held by an elastic structure; with
    ``spring`` = 1 it is the rotation itself. The path is a few straight lines, and is followed exactly.

    ``peak`` is that of the side ahead and ``unloading`` that of the side behind. With ``reloading`` = 0, a hinge that
    was partly unloaded heads straight for the peak. Given the unloading of the side ahead, it first retraces that line.
    """
    rotation, moment, zero = state
    top = clough_envelope(peak, hardening)
    rise, flexibility = -moment, unloading
    if moment >= 0.0 and reloading > 0.0:  # up to the line from `zero` to the peak
        room = peak - zero - top * reloading
        rise, flexibility = (top * (rotation - zero) - moment * (peak - zero)) / room if room > 1e-9 else 0.0, reloading
    if rise > 0.0:
        rate = 1.0 + spring * (flexibility - 1.0)
        if push <= rise * rate:
            return rotation + push / rate * flexibility, moment + push / rate, zero
        push, rotation = push - rise * rate, rotation + rise * flexibility
        zero, moment = rotation if moment < 0.0 else zero, moment + rise
    if rotation < peak:
        turn, rise = peak - rotation, top - moment
        whole = rise + spring * (turn - rise)
        if push < whole:
            return rotation + push / whole * turn, moment + push / whole * rise, zero
        push, rotation = push - whole, peak
    rotation += push / (hardening + spring * (1.0 - hardening))
    return rotation, clough_envelope(rotation, hardening), zero
