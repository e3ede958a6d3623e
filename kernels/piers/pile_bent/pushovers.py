"""The level 2 pushovers of a batch of jackets, along and across the bridge (SSP manual II 7.3, 7.4). Units: kN, m."""

import math

import numpy as np

from pierfit.kernels.components.ground.springs import Case, Ground
from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.frame import Event, Stop, span_forces, unload
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula
from pierfit.kernels.piers.pile_bent import mesh
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Bent, Frame, Mesh, Record, Records, Support, go
from pierfit.kernels.standards.road.ductility import response_ductility

_SLACK = 1 + 1e-9

#: What one push finds; NaN where it was not solved or does not apply. ``level_m`` is the pile's displacement at the
#: level of the rotation check, at yield. The forces are those of the design state, and ``bare`` means not jacketed.
#: Flowing ground moves that level by ``flowed_m``, and may move it by ``allowed_m``.
#: ``below_shear_kn`` leaves out the stub.
_SWAYS = "yield_coefficient", "yield_m", "level_m", "ductility", "end_m", "pivot_m", "flowed_m", "allowed_m"
_FORCES = "moment_knm", "bare_moment_knm", "bare_shear_kn", "below_shear_kn", "cap_moment_knm", "cap_shear_kn"
PUSH = np.dtype([(name, "f8") for name in _SWAYS + _FORCES])


@formula
def _end_m(frame: Frame, at_yield: Stop) -> float:
    """The furthest that a push may go, unless a section is at its ultimate sooner."""
    most_m = min(frame.most_ductility * at_yield.sway_m, frame.most_m)
    return most_m if at_yield.event == Event.YIELD else at_yield.sway_m


@formula
def _note_yield(found: Record, frame: Frame, at_yield: Stop, level_m: float) -> None:
    if at_yield.event != Event.FAILED:
        found.yield_coefficient, found.yield_m = at_yield.factor, at_yield.sway_m
        found.level_m = beam.displacement_at(frame.piles[0], -level_m)


@formula
def _note_forces(found: Record, frame: Frame, stop: Stop, with_stub: bool) -> None:
    """The stub's forces count among those of the bare pile only if asked. A failed push leaves NaN."""
    if stop.event == Event.FAILED:
        return
    found.moment_knm = found.bare_moment_knm = found.bare_shear_kn = found.below_shear_kn = 0.0
    for pile in frame.piles:
        for part in (STUB, JACKET, PILE):
            moment_knm, shear_kn = beam.largest_forces(pile, part)
            found.moment_knm = max(found.moment_knm, moment_knm)
            if part == PILE or (part == STUB and with_stub):
                found.bare_moment_knm = max(found.bare_moment_knm, moment_knm)
                found.bare_shear_kn = max(found.bare_shear_kn, shear_kn)
            if part == PILE:
                found.below_shear_kn = max(found.below_shear_kn, shear_kn)
    if not math.isnan(found.ductility):
        found.pivot_m = beam.pivot_depth_m(frame.piles[0])


@formula
def _respond(found: Record, frame: Frame, at_yield: Stop, demand: float) -> Stop:
    """Go on from yield to the response state, by the equal-energy rule."""
    found.ductility = response_ductility(demand / at_yield.factor)
    if at_yield.event == Event.FAILED:
        return at_yield
    return go(frame, math.inf, min(found.ductility * at_yield.sway_m, _end_m(frame, at_yield)), Event.ULTIMATE)


@formula
def _finish(found: Record, frame: Frame, at_yield: Stop, response: Stop) -> None:
    """Go on from the response state to the end."""
    end_m = _end_m(frame, at_yield)
    if response.event == Event.SWAY and response.sway_m < end_m / _SLACK:
        response = go(frame, math.inf, end_m, Event.ULTIMATE)
    found.end_m = response.sway_m


@formula
def _fill_along(frame: Frame, bent: Bent, body: Record, grid: Mesh, case: Case, tip_m: float, kh_e0: float) -> None:
    """``kh_e0`` is kH over E0."""
    shaken = 0.0 if case == Case.FLOW else 1.0
    lower = bent.ground_coefficient / body.coefficient if body.length_m > 0 else 1.0
    support = Support(bent.long_stiffness * kh_e0, bent.sand_factor, bent.spacing_m, 0.0, shaken, shaken * lower)
    mesh.fill(frame.piles[0], bent, body, grid, case, tip_m, support)


@formula
def _frame_along(bent: Bent, body: Record, grid: Mesh) -> Frame:
    return mesh.frame_of(bent, body, grid, mesh.FOUNDATION, 1.0, bent.long_deck_kn, bent.long_arm_m)


@compiled
def shortest_lengths(bent: Bent, ground: Ground, bodies: Records, most: float, must_pass: bool) -> Floats:
    """The first length, from each body's own up to its longest, whose tip is deep enough in every soil case; or inf.

    The forces below the tip may reach the share ``most`` of their limits. In plain soil the pile below it must not
    yield before k_hp, however small the response. With ``must_pass`` nothing may yield before k_hp over that share, as
    in any design that passes.
    """
    lengths_m, found = np.full(len(bodies), math.inf), np.zeros(1, PUSH)[0]
    for row, body in enumerate(bodies):
        if not mesh.is_sound(bent, body):
            continue
        grid = mesh.mesh_of(bent, ground, body)
        in_plain, in_liquefied = _frame_along(bent, body, grid), _frame_along(bent, body, grid)
        yield_knm, length_m = grid.curves[mesh.WHOLE, PILE, beam.YIELD], body.length_m
        while length_m <= body.longest_m + 1e-6 and math.isinf(lengths_m[row]):
            tip_m, enough = length_m - body.start_m, True
            _, per_modulus = mesh.characteristic(bent, ground, body, tip_m)
            for case in (Case.LEVEL2, Case.PLAIN):
                if not (enough and ground.runs[case.value]):
                    continue
                frame = in_plain if case == Case.PLAIN else in_liquefied
                _fill_along(frame, bent, body, grid, case, tip_m, per_modulus)
                stop = go(frame, body.coefficient, frame.most_m, Event.YIELD)
                moment_knm, shear_kn = beam.largest_forces(frame.piles[0], PILE)
                if stop.event != Event.LOAD:
                    # A bare pile at yield stays there in the response state, unless the demand is less than that.
                    plain, bare = case == Case.PLAIN, moment_knm * _SLACK >= yield_knm
                    enough = not ((bare and (plain or stop.factor <= bent.foundation_demand)) or (plain and must_pass))
                    if enough:
                        enough = _respond(found, frame, stop, bent.foundation_demand).event != Event.FAILED
                        moment_knm, shear_kn = beam.largest_forces(frame.piles[0], PILE)
                enough &= bent.tip_factor * moment_knm <= most * yield_knm * _SLACK
                enough &= shear_kn <= most * bent.shear_capacity_kn * _SLACK
                if enough and must_pass and most < 0.999 and case == Case.PLAIN:
                    enough = go(frame, 0.9999 * body.coefficient / most, frame.most_m, Event.YIELD).event == Event.LOAD
            if enough:
                lengths_m[row] = length_m
            length_m += bent.length_step_m
    return lengths_m


@formula
def _spread(found: Record, frame: Frame, level_m: float, ductility: float) -> None:
    """Flowing ground may move the pile to that ductility, but takes no section beyond its ultimate."""
    frame.joints[0].sway_kn = frame.joints[0].tilt_knm = 0.0
    at_yield = go(frame, math.inf, frame.most_m, Event.YIELD)
    _note_yield(found, frame, at_yield, level_m)
    if at_yield.event == Event.FAILED:
        return
    stop = go(frame, 1.0, frame.most_ductility * at_yield.sway_m, Event.ULTIMATE)
    _note_forces(found, frame, stop, True)
    moved_m, allowed_m = beam.displacement_at(frame.piles[0], -level_m), ductility * found.level_m
    found.allowed_m = allowed_m if stop.event == Event.LOAD else min(allowed_m, moved_m)
    found.flowed_m, found.bare_shear_kn = moved_m / stop.factor, found.bare_shear_kn / stop.factor
    pushed_kn = 0.0  # where the flow ends the shear is all of its push, which an element's mean would understate
    for node in frame.piles[0]:
        pushed_kn += node.load_kn
        if node.load_kn > 0 and node.curve != JACKET and pushed_kn > found.bare_shear_kn:
            found.bare_shear_kn = pushed_kn


@compiled
def push_along(bent: Bent, ground: Ground, bodies: Records, pushes: Records) -> tuple[Floats, Floats, Floats, Floats]:
    """Fill in the pushes of one pile, by body and soil case. ``end_m`` is NaN where no ductility rule applies.

    Returns β and kH/E0 of each body; and for a figure the last body's depths, and its moments there by soil case.
    """
    beta_per_m, per_modulus = np.full(len(bodies), math.nan), np.full(len(bodies), math.nan)
    depths_m, moments_knm = np.zeros(0), np.zeros((len(ground.runs), 0))
    for row, body in enumerate(bodies):
        if not mesh.is_sound(bent, body):
            continue
        grid, tip_m, jacketed = mesh.mesh_of(bent, ground, body), body.length_m - body.start_m, body.length_m > 0
        frame, level_m = _frame_along(bent, body, grid), body.start_m if jacketed else bent.free_m
        beta_per_m[row], per_modulus[row] = mesh.characteristic(bent, ground, body, tip_m)
        depths_m, moments_knm = grid.depths_m, np.zeros((len(ground.runs), len(grid.depths_m)))
        for case in (Case.PLAIN, Case.LEVEL2, Case.FLOW):
            if not ground.runs[case.value]:
                continue
            found = pushes[row, case.value]
            _fill_along(frame, bent, body, grid, case, tip_m, per_modulus[row])
            unload(frame.piles, frame.joints)
            if case == Case.FLOW:
                _spread(found, frame, level_m, bent.flow_ductility)
                continue
            state = at_yield = go(frame, body.coefficient if jacketed else math.inf, frame.most_m, Event.YIELD)
            if at_yield.event != Event.LOAD:
                _note_yield(found, frame, at_yield, level_m)
                state = _respond(found, frame, at_yield, bent.foundation_demand)
            _note_forces(found, frame, state, not jacketed)
            for i, node in enumerate(frame.piles[0]):
                moments_knm[case.value, i] = node.moment_knm
            if at_yield.event == Event.LOAD:
                _note_yield(found, frame, go(frame, math.inf, frame.most_m, Event.YIELD), level_m)
            elif case == Case.LEVEL2 or not jacketed:
                _finish(found, frame, at_yield, state)
    return beta_per_m, per_modulus, depths_m, moments_knm


@formula
def _note_cap(found: Record, frame: Frame, dead_knm: Floats, dead_kn: Floats) -> None:
    """The dead load's moment and shear in the cap are by span, and at even steps along it."""
    found.cap_moment_knm = found.cap_shear_kn = 0.0
    for span in range(len(frame.joints) - 1):
        start_knm, rise_kn = span_forces(frame.joints, frame.cap, span)
        for i in range(dead_kn.shape[1]):
            along_m = frame.cap.span_m * i / (dead_kn.shape[1] - 1)
            found.cap_moment_knm = max(found.cap_moment_knm, abs(dead_knm[span, i] + start_knm + rise_kn * along_m))
            found.cap_shear_kn = max(found.cap_shear_kn, abs(dead_kn[span, i] + rise_kn))


@compiled
def push_across(
    bent: Bent, ground: Ground, bodies: Records, dead_knm: Floats, dead_kn: Floats, pushes: Records
) -> None:
    """Fill in the pushes of the whole frame. Sand resists the leading pile more than the others."""
    for row, body in enumerate(bodies):
        if not mesh.is_sound(bent, body):
            continue
        grid, tip_m = mesh.mesh_of(bent, ground, body), body.length_m - body.start_m
        _, per_modulus = mesh.characteristic(bent, ground, body, tip_m)
        frame = mesh.frame_of(bent, body, grid, mesh.WHOLE, bent.piles, bent.trans_deck_kn, bent.trans_arm_m)
        for case in (Case.PLAIN, Case.LEVEL2):
            if not (ground.runs[case.value] and body.push_kn[case.value] > 0):
                continue
            for p, joint in enumerate(frame.joints):
                sand_factor = bent.sand_factor if p + 1 == len(frame.joints) else bent.trailing_sand_factor
                support = Support(bent.trans_stiffness * per_modulus, sand_factor, math.inf, 0.0, 1.0, 1.0)
                mesh.fill(frame.piles[p], bent, body, grid, case, tip_m, support)
                joint.push_kn, joint.pull_kn = body.push_kn[case.value], body.pull_kn[case.value]
            unload(frame.piles, frame.joints)
            found, at_yield = pushes[row, case.value], go(frame, math.inf, frame.most_m, Event.YIELD)
            _note_yield(found, frame, at_yield, bent.free_m)
            state = _respond(found, frame, at_yield, bent.foundation_demand)
            _note_forces(found, frame, state, True)
            if state.event != Event.FAILED:
                _note_cap(found, frame, dead_knm, dead_kn)
            _finish(found, frame, at_yield, state)
