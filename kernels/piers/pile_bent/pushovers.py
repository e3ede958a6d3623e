"""The level 2 pushovers of a batch of jackets, along and across the bridge (SSP manual II 7.3, 7.4). Units: kN, m."""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.beam import NODE, Nodes
from pierfit.kernels.mechanics.piles.frame import JOINT, Cap, Event, Joints, Stop, push, span_forces, unload
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled, formula
from pierfit.kernels.piers.pile_bent.mesh import (
    FOUNDATION,
    JACKET,
    NEVER,
    PILE,
    STUB,
    WHOLE,
    Bent,
    Bodies,
    Body,
    Case,
    Ground,
    Mesh,
    Springs,
    characteristic,
    fill,
    is_sound,
    mesh_of,
)
from pierfit.kernels.standards.road.ductility import response_ductility

#: A push ends at this ductility, or when the sway is this share of the inertia's height.
MOST_DUCTILITY, MOST_DRIFT = 4.0, 0.1
#: The moment below the jacket is raised by this factor (II 7.3.3).
TIP_FACTOR = 1.1
LENGTH_STEP_M = 0.5
_TRANS_STIFFNESS = 1.5
_SLACK = 1 + 1e-9

#: What one push finds; NaN where it was not solved or does not apply. ``level_m`` is the pile's displacement at the
#: level of the rotation check, at yield. The forces are those of the design state, and ``bare`` means not jacketed.
#: For flowing ground, ``level_m`` is the displacement allowed and ``sway_m`` the one found.
PUSH = np.dtype(
    [
        (name, "f8")
        for name in (
            *("yield_coefficient", "yield_m", "level_m", "ductility", "end_m", "pivot_m", "sway_m"),
            *("moment_knm", "bare_moment_knm", "bare_shear_kn", "cap_moment_knm", "cap_shear_kn"),
        )
    ]
)
Pushes: TypeAlias = Any


class Frame(NamedTuple):
    piles: Nodes
    joints: Joints
    curves: Floats
    cap: Cap
    #: The sway that ends every push.
    most_m: float


def unsolved(count: int) -> Pushes:
    """Room for the pushes of so many bodies, by soil case."""
    return np.ndarray((count, len(Case)), PUSH, np.full(count * len(Case) * PUSH.itemsize // 8, np.nan))


@compiled
def frame_of(bent: Bent, body: Body, curves: Floats, nodes: int, count: float, deck_kn: float, arm_m: float) -> Frame:
    """A row of ``count`` piles, yet to be filled. The deck's overturning moment bears on them by their distance."""
    joints = np.zeros(int(count), JOINT)
    stretch_m = (bent.free_m - body.start_m) / bent.axial_kn + body.start_m / body.axial_kn
    for p in range(len(joints)):
        joint = joints[p]
        joint.sway_kn, joint.push_kn, joint.pull_kn = deck_kn + bent.cap_kn, NEVER, NEVER
        joint.axial_kn_per_m = 1 / (stretch_m + 1 / bent.axial_spring_kn_per_m)
        if count > 1:
            joint.down_kn = deck_kn * arm_m * 12 * (p - (count - 1) / 2) / (bent.spacing_m * (count * count - 1))
        else:
            joint.tilt_knm = deck_kn * arm_m
    cap = Cap(bent.spacing_m, bent.cap_axial_kn, bent.cap_bending_knm2, bent.cap_height_m / 2, arm_m)
    most_m = MOST_DRIFT * (bent.free_m + cap.link_m + arm_m)
    return Frame(np.zeros((len(joints), nodes), NODE), joints, curves, cap, most_m)


@formula
def _go(frame: Frame, factor: float, sway_m: float, until: Event) -> Stop:
    return push(frame.piles, frame.joints, frame.curves, frame.cap, factor, sway_m, until)


@formula
def _end_m(frame: Frame, at_yield: Stop) -> float:
    """The furthest that a push may go, unless a section is at its ultimate sooner."""
    return min(MOST_DUCTILITY * at_yield.sway_m, frame.most_m) if at_yield.event == Event.YIELD else at_yield.sway_m


@formula
def _note_yield(found: Any, frame: Frame, at_yield: Stop, level_m: float) -> None:
    found.yield_coefficient, found.yield_m = at_yield.factor, at_yield.sway_m
    found.level_m = beam.displacement_at(frame.piles[0], -level_m) + 0 * at_yield.factor


@formula
def _note_forces(found: Any, frame: Frame, stop: Stop, with_stub: bool) -> None:
    """The stub's forces count among those of the bare pile only if asked. A failed push leaves NaN."""
    moment_knm = bare_knm = shear_kn = 0.0
    for p in range(len(frame.piles)):
        for part in range(3):
            forces = beam.largest_forces(frame.piles[p], part)
            moment_knm = max(moment_knm, forces[0])
            if part == PILE or (part == STUB and with_stub):
                bare_knm, shear_kn = max(bare_knm, forces[0]), max(shear_kn, forces[1])
    lost = 0 * stop.factor
    found.moment_knm, found.bare_moment_knm, found.bare_shear_kn = moment_knm + lost, bare_knm + lost, shear_kn + lost
    found.sway_m, found.pivot_m = stop.sway_m, beam.pivot_depth_m(frame.piles[0]) + lost


@formula
def _respond(found: Any, frame: Frame, at_yield: Stop, demand: float) -> Stop:
    """Go on from yield to the response state, by the equal-energy rule."""
    found.ductility = response_ductility(demand / at_yield.factor)
    if at_yield.event == Event.FAILED:
        return at_yield
    return _go(frame, math.inf, min(found.ductility * at_yield.sway_m, _end_m(frame, at_yield)), Event.ULTIMATE)


@formula
def _finish(found: Any, frame: Frame, at_yield: Stop, response: Stop) -> None:
    """Go on from the response state to the end."""
    end_m = _end_m(frame, at_yield)
    if response.event == Event.SWAY and response.sway_m < end_m / _SLACK:
        response = _go(frame, math.inf, end_m, Event.ULTIMATE)
    found.end_m = response.sway_m


@formula
def _fill_along(frame: Frame, bent: Bent, body: Body, mesh: Mesh, case: Case, tip_m: float, per_modulus: float) -> None:
    inertia = (1.0, bent.ground_coefficient / body.coefficient if body.length_m > 0 else 1.0)
    springs = Springs(per_modulus, 3.0, bent.spacing_m, 0.0)
    fill(frame.piles[0], bent, body, mesh, case, tip_m, springs, (0.0, 0.0) if case == Case.FLOW else inertia)


@formula
def _frame_along(bent: Bent, body: Body, mesh: Mesh) -> Frame:
    return frame_of(bent, body, mesh.curves[FOUNDATION], len(mesh.depths_m), 1.0, bent.long_deck_kn, bent.long_arm_m)


@compiled
def shortest_lengths(bent: Bent, ground: Ground, bodies: Bodies, must_pass: bool) -> Floats:
    """The first length, from each body's own up to its longest, whose tip is deep enough in every soil case; or inf.

    In plain soil the pile below it must not yield before k_hp, however small the response. With ``must_pass`` nor may
    the jacket, as in any design that passes.
    """
    lengths_m, found = np.full(len(bodies), math.inf), np.zeros(1, PUSH)[0]
    for row in range(len(bodies)):
        body = bodies[row]
        if not is_sound(bent, body):
            continue
        mesh = mesh_of(bent, ground, body)
        frames = _frame_along(bent, body, mesh), _frame_along(bent, body, mesh)
        yield_knm, length_m = mesh.curves[WHOLE, PILE, beam.YIELD], body.length_m
        while length_m <= body.longest_m and math.isinf(lengths_m[row]):
            tip_m, enough = length_m - body.start_m, True
            per_modulus = characteristic(bent, ground, body, tip_m)[1]
            for case in (Case.LEVEL2, Case.PLAIN):
                if not (enough and ground.runs[case.value]):
                    continue
                frame = frames[case.value // 2]
                _fill_along(frame, bent, body, mesh, case, tip_m, per_modulus)
                stop = _go(frame, body.coefficient, frame.most_m, Event.YIELD)
                moment_knm, shear_kn = beam.largest_forces(frame.piles[0], PILE)
                if stop.event != Event.LOAD:
                    # A bare pile at yield stays there in the response state, unless the demand is less than that.
                    plain, bare = case == Case.PLAIN, moment_knm * _SLACK >= yield_knm
                    enough = not ((bare and (plain or stop.factor <= bent.foundation_demand)) or (plain and must_pass))
                    if enough:
                        enough = _respond(found, frame, stop, bent.foundation_demand).event != Event.FAILED
                        moment_knm, shear_kn = beam.largest_forces(frame.piles[0], PILE)
                enough &= TIP_FACTOR * moment_knm <= yield_knm * _SLACK and shear_kn <= bent.shear_capacity_kn * _SLACK
            if enough:
                lengths_m[row] = length_m
            length_m += LENGTH_STEP_M
    return lengths_m


@formula
def _spread(found: Any, frame: Frame, level_m: float) -> None:
    """Flowing ground may move the pile twice as far as at yield, but takes no section beyond its ultimate."""
    frame.joints[0].sway_kn = frame.joints[0].tilt_knm = 0.0
    at_yield = _go(frame, math.inf, frame.most_m, Event.YIELD)
    _note_yield(found, frame, at_yield, level_m)
    if at_yield.event == Event.FAILED:
        return
    stop = _go(frame, 1.0, MOST_DUCTILITY * at_yield.sway_m, Event.ULTIMATE)
    _note_forces(found, frame, stop, True)
    moved_m = beam.displacement_at(frame.piles[0], -level_m)
    found.level_m = 2 * found.level_m if stop.event == Event.LOAD else min(2 * found.level_m, moved_m)
    found.sway_m, found.bare_shear_kn = moved_m / stop.factor, found.bare_shear_kn / stop.factor
    pushed_kn = 0.0  # where the flow ends the shear is all of its push, which an element's mean would understate
    for node in frame.piles[0]:
        pushed_kn += node.load_kn
        if node.load_kn > 0 and node.curve != JACKET and pushed_kn > found.bare_shear_kn:
            found.bare_shear_kn = pushed_kn


@compiled
def push_along(bent: Bent, ground: Ground, bodies: Bodies, pushes: Pushes) -> tuple[Floats, Floats]:
    """Fill in the pushes of one pile. Returns β and kH/E0 of each body, and the last body's moments for a figure.

    Those are a row of depths, and a row for each soil case. ``end_m`` is NaN where the ductility rule does not apply.
    """
    constants, profile = np.full((2, len(bodies)), math.nan), np.zeros((1, 0))
    for row in range(len(bodies)):
        body = bodies[row]
        if not is_sound(bent, body):
            continue
        mesh, tip_m, jacketed = mesh_of(bent, ground, body), body.length_m - body.start_m, body.length_m > 0
        frame, level_m = _frame_along(bent, body, mesh), body.start_m if jacketed else bent.free_m
        constants[0, row], constants[1, row] = characteristic(bent, ground, body, tip_m)
        profile = np.zeros((1 + len(ground.runs), len(mesh.depths_m)))
        for case in (Case.PLAIN, Case.LEVEL2, Case.FLOW):
            if not ground.runs[case.value]:
                continue
            found = pushes[row, case.value]
            _fill_along(frame, bent, body, mesh, case, tip_m, constants[1, row])
            unload(frame.piles, frame.joints)
            if case == Case.FLOW:
                _spread(found, frame, level_m)
                continue
            state = at_yield = _go(frame, body.coefficient if jacketed else math.inf, frame.most_m, Event.YIELD)
            if at_yield.event != Event.LOAD:
                _note_yield(found, frame, at_yield, level_m)
                state = _respond(found, frame, at_yield, bent.foundation_demand)
            _note_forces(found, frame, state, not jacketed)
            for i in range(len(mesh.depths_m)):
                profile[0, i], profile[1 + case.value, i] = mesh.depths_m[i], frame.piles[0, i].moment_knm
            if at_yield.event == Event.LOAD:
                _note_yield(found, frame, _go(frame, math.inf, frame.most_m, Event.YIELD), level_m)
            elif case == Case.LEVEL2 or not jacketed:
                _finish(found, frame, at_yield, state)
    return constants, profile


@formula
def _note_cap(found: Any, frame: Frame, dead: Floats, stop: Stop) -> None:
    """``dead`` has the dead load's moment and shear in the cap, by span and at even steps along it."""
    moment_knm = shear_kn = 0.0
    for span in range(len(frame.joints) - 1):
        start_knm, rise_kn = span_forces(frame.joints, frame.cap, span)
        for i in range(dead.shape[2]):
            along_m = frame.cap.span_m * i / (dead.shape[2] - 1)
            moment_knm = max(moment_knm, abs(dead[0, span, i] + start_knm + rise_kn * along_m))
            shear_kn = max(shear_kn, abs(dead[1, span, i] + rise_kn))
    found.cap_moment_knm, found.cap_shear_kn = moment_knm + 0 * stop.factor, shear_kn + 0 * stop.factor


@compiled
def push_across(bent: Bent, ground: Ground, bodies: Bodies, dead: Floats, pushes: Pushes) -> None:
    """Fill in the pushes of the whole frame. Sand resists the leading pile twice as much as the others."""
    for row in range(len(bodies)):
        body = bodies[row]
        if not is_sound(bent, body):
            continue
        mesh, tip_m = mesh_of(bent, ground, body), body.length_m - body.start_m
        nodes, per_modulus = len(mesh.depths_m), _TRANS_STIFFNESS * characteristic(bent, ground, body, tip_m)[1]
        frame = frame_of(bent, body, mesh.curves[WHOLE], nodes, bent.piles, bent.trans_deck_kn, bent.trans_arm_m)
        for case in (Case.PLAIN, Case.LEVEL2):
            if not (ground.runs[case.value] and body.push_kn[case.value] > 0):
                continue
            for p in range(len(frame.joints)):
                springs = Springs(per_modulus, 3.0 if p + 1 == len(frame.joints) else 1.5, math.inf, 0.0)
                fill(frame.piles[p], bent, body, mesh, case, tip_m, springs, (1.0, 1.0))
                frame.joints[p].push_kn, frame.joints[p].pull_kn = body.push_kn[case.value], body.pull_kn[case.value]
            unload(frame.piles, frame.joints)
            found, at_yield = pushes[row, case.value], _go(frame, math.inf, frame.most_m, Event.YIELD)
            _note_yield(found, frame, at_yield, bent.free_m)
            state = _respond(found, frame, at_yield, bent.foundation_demand)
            _note_forces(found, frame, state, True)
            _note_cap(found, frame, dead, state)
            _finish(found, frame, at_yield, state)
