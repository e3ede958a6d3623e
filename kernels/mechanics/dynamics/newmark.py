"""Newmark's method with beta = 1/4 and gamma = 1/2 (平均加速度法), which every time history here steps by.

Over a step, a displacement increment ``du`` ends in the velocity and acceleration of `advanced`. Both are linear in
``du`` with the slopes of `factors`, so equilibrium at the step's end has the tangent K + on_damping C + on_mass M.
The rule is stable at any step and adds no damping of its own. All of this inlines into compiled loops.
"""

from pierfit.kernels.numerics.compiled import formula


@formula
def factors(step_s: float) -> tuple[float, float]:
    """What the mass and the damping are multiplied by, in a step's tangent stiffness."""
    on_damping = 2.0 / step_s
    return on_damping * on_damping, on_damping


@formula
def advanced(increment: float, velocity: float, acceleration: float, step_s: float) -> tuple[float, float]:
    """The velocity and acceleration at a step's end, from those at its start and the displacement gained."""
    on_mass, on_damping = factors(step_s)
    return on_damping * increment - velocity, on_mass * increment - (2.0 * on_damping * velocity + acceleration)


@formula
def rayleigh(damping_ratio: float, first_rad_s: float, second_rad_s: float) -> tuple[float, float]:
    """The factors on mass and on stiffness that give this damping at two circular frequencies."""
    on_stiffness = 2.0 * damping_ratio / (first_rad_s + second_rad_s)
    return on_stiffness * first_rad_s * second_rad_s, on_stiffness


@formula
def mode_compliance(stiffness: float, damping: float, step_s: float) -> float:
    """One over the tangent of a mode of unit mass, whose stiffness is ω² and whose damping is 2ζω."""
    on_mass, on_damping = factors(step_s)
    return 1.0 / (stiffness + on_damping * damping + on_mass)


@formula
def mode_increment(
    unbalanced: float, velocity: float, acceleration: float, damping: float, compliance: float, step_s: float
) -> float:
    """What such a mode moves in an elastic step. ``unbalanced`` is the new load less the old spring force."""
    return (unbalanced + acceleration + (2.0 * factors(step_s)[1] + damping) * velocity) * compliance
