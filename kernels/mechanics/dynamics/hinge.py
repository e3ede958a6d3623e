"""The strength that a pier needs when it yields above its base (所要降伏震度), after the side-member thesis, 3.2.

The pier is an elastic cantilever with one hinge, which is rigid until it yields and then follows Clough's law. The
hinge's kink moves each mode's point of rest, so the modes stay uncoupled and a step has one unknown.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.dynamics import hysteresis, newmark
from pierfit.kernels.mechanics.dynamics.modes import cantilever_modes, flexibility
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled_sum

_LONGEST_STEP_S = 0.005
_STEPS_PER_PERIOD = 50
_DESCENT, _MOST_DESCENTS, _BISECTIONS = 0.95, 250, 10
_NO_TRACE = np.empty((0, 0))


@dataclass(frozen=True)
class HingedPier:
    weights_kn: tuple[float, ...]
    #: Of each weight, rising. The last is the pier's height H.
    heights_m: tuple[float, ...]
    #: The envelope's second slope over its first; unloading is softer by the peak ductility to this power.
    hardening_ratio: float
    unloading_exponent: float
    #: The c of θy = δy / ((H - h)(1 + c h / H)).
    rotation_factor: float
    #: After unloading in part, go ``straight`` for the peak, or first ``retrace`` the unloading as OpenSees does.
    reloading: str = "straight"


def step_s(motion: Motion, period_s: float) -> float:
    """The record's step, divided evenly until it is short enough."""
    longest_s = min(_LONGEST_STEP_S, period_s / _STEPS_PER_PERIOD)
    return motion.step_s / int(np.ceil(motion.step_s / longest_s - 1e-9))


class Model(NamedTuple):
    """One pier, period and hinge height under one record, as `_shake` takes it. The yield point is that of Ky = 1."""

    #: By mode: ω², Γ, and the hinge's moment by the mode's force.
    stiffness: Floats
    participation: Floats
    arms: Floats
    damping: float
    yield_knm: float
    yield_rad: float
    hardening: float
    degradation: float
    retraces: bool
    ground: Floats
    step_s: float

    def ductility(self, yield_coefficient: float, enough: float = np.inf) -> float:
        """The hinge's largest rotation over that at yield. The history stops once that reaches ``enough``."""
        return _shake(self, float(yield_coefficient), float(enough), _NO_TRACE)

    def trace(self, yield_coefficient: float) -> Floats:
        """By step: the hinge's rotation and moment over those at yield, each mode's force, each mode's velocity."""
        trace = np.zeros((len(self.ground), 2 + 2 * len(self.arms)))
        _shake(self, float(yield_coefficient), np.inf, trace)
        return trace

    def required_coefficients(self, ductilities: Sequence[float]) -> Floats:
        """The largest Ky that gives each ductility, or NaN if none does.

        Ductility is not monotonic in Ky. So Ky comes down from the elastic one, 5 % at a time, and the first step
        that reaches a target is bisected.
        """
        strong = 1e6
        weak, reached, descents = strong * self.ductility(strong), 1.0, 0
        strong, found = weak, np.full(len(ductilities), np.nan)
        for index in np.argsort(ductilities):
            target = ductilities[index]
            while reached < target and descents < _MOST_DESCENTS:
                strong, weak, descents = weak, _DESCENT * weak, descents + 1
                reached = self.ductility(weak, max(ductilities))
            if reached >= target and weak > 0:
                low, high = weak, strong
                for _ in range(_BISECTIONS):
                    middle = (low + high) / 2
                    low, high = (middle, high) if self.ductility(middle, target) >= target else (low, middle)
                found[index] = high
        return found


def model_of(pier: HingedPier, motion: Motion, period_s: float, height_ratio: float, damping: float) -> Model:
    """``height_ratio`` is h / H, below 1, and ``damping`` the ratio ζ of the first mode. It acts on the masses."""
    heights_m, weights_kn = np.array(pier.heights_m, dtype=float), np.array(pier.weights_kn, dtype=float)
    modes, rad_s = cantilever_modes(heights_m, weights_kn / GRAVITY_M_S2, len(heights_m)), 2 * np.pi / period_s
    rigidity_knm2, hinge_m = rad_s**2 / modes.stiffness[0], height_ratio * heights_m[-1]
    yield_knm = weights_kn @ np.maximum(heights_m - hinge_m, 0.0)  # eq. 3.1
    yield_m = flexibility(heights_m)[-1] @ weights_kn / rigidity_knm2
    yield_rad = yield_m / ((heights_m[-1] - hinge_m) * (1 + pier.rotation_factor * height_ratio))
    by_mode = rigidity_knm2 * modes.stiffness, modes.participation, modes.moments(np.array([hinge_m]))[:, 0]
    law = float(pier.hardening_ratio), float(pier.unloading_exponent), pier.reloading == "retrace"
    step = step_s(motion, period_s)
    return Model(*by_mode, 2 * damping * rad_s, yield_knm, yield_rad, *law, motion.sampled(step), step)


@compiled_sum
def _shake(model: Model, coefficient: float, enough: float, trace: Floats) -> float:
    hardening, degradation, retraces = model.hardening, model.degradation, model.retraces
    count, damping, ground, step_s = len(model.arms), model.damping, model.ground, model.step_s
    k, load, arm, give = np.empty(count), np.empty(count), np.empty(count), np.empty(count)
    force, v, a, moved = np.zeros(count), np.zeros(count), np.empty(count), np.empty(count)
    yield_knm, yield_rad, spring = coefficient * model.yield_knm, coefficient * model.yield_rad, 0.0
    for i in range(count):
        k[i], load[i], arm[i] = model.stiffness[i], -model.participation[i], model.arms[i]
        give[i], a[i] = newmark.mode_compliance(k[i], damping, step_s), load[i] * ground[0]
        spring += arm[i] ** 2 * k[i] * (1 - k[i] * give[i]) * yield_rad / yield_knm  # what resists a kink in a step
    rotation = moment = zero = largest = 0.0
    peak_up = peak_down = unloading_up = unloading_down = 1.0
    for step in range(1, len(ground)):
        now, trial_knm = ground[step], 0.0
        for i in range(count):
            moved[i] = newmark.mode_increment(load[i] * now - force[i], v[i], a[i], damping, give[i], step_s)
            trial_knm += arm[i] * (force[i] + k[i] * moved[i])
        push, kink = trial_knm / yield_knm - moment, moment - rotation
        if push >= 0.0:
            state, reloading = (rotation, moment, zero), retraces * unloading_up
            state = hysteresis.clough(push, spring, state, peak_up, unloading_down, reloading, hardening)
            rotation, moment, zero = state
            if rotation > peak_up:
                peak_up, unloading_up = rotation, hysteresis.clough_unloading(rotation, hardening, degradation)
        elif push < 0.0:
            state, reloading = (-rotation, -moment, -zero), retraces * unloading_down
            state = hysteresis.clough(-push, spring, state, peak_down, unloading_up, reloading, hardening)
            rotation, moment, zero = -state[0], -state[1], -state[2]
            if -rotation > peak_down:
                peak_down, unloading_down = -rotation, hysteresis.clough_unloading(-rotation, hardening, degradation)
        else:
            return np.nan
        kink, largest = (kink + rotation - moment) * yield_rad, max(largest, abs(rotation))
        if largest >= enough:
            break
        for i in range(count):
            increment = moved[i] + k[i] * give[i] * arm[i] * kink
            force[i] += k[i] * (increment - arm[i] * kink)
            v[i], a[i] = newmark.advanced(increment, v[i], a[i], step_s)
        if len(trace):
            trace[step, 0], trace[step, 1] = rotation, moment
            for i in range(count):
                trace[step, 2 + i], trace[step, 2 + count + i] = force[i], v[i]
    return largest
