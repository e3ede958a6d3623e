"""The linear analyses of a bent: level 1 (SSP manual II 6), and the cap under loads that stand on it. Units: kN, m."""

import math

import numpy as np

from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.frame import Cap, Event, push, span_forces
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.piers.pile_bent.mesh import (
    ELASTIC,
    JACKET,
    NEVER,
    PILE,
    STUB,
    Bent,
    Bodies,
    Case,
    Ground,
    Springs,
    characteristic,
    fill,
    is_sound,
    mesh_of,
)
from pierfit.kernels.piers.pile_bent.pushovers import frame_of

#: The three models: a cantilever along the bridge, the frame across it, and a pile of that frame with a pinned head.
LONG, TRANS, PINNED = range(3)
#: What each gives: the largest in any pile, of which the displacement is at the ground and the axial force a change;
#: and the displacement of the end pile.
DISPLACEMENT, BARE_MOMENT, JACKET_MOMENT, BARE_SHEAR, AXIAL, END_DISPLACEMENT = range(6)


@compiled
def level1(bent: Bent, ground: Ground, bodies: Bodies) -> Floats:
    """By soil case (plain, level 1), model, result and body."""
    found = np.full((2, 3, 6, len(bodies)), math.nan)
    for row in range(len(bodies)):
        body = bodies[row]
        if not is_sound(bent, body):
            continue
        mesh, tip_m = mesh_of(bent, ground, body), body.length_m - body.start_m
        springs, last = Springs(characteristic(bent, ground, body, tip_m)[1], 0.0, 0.0, NEVER), len(mesh.depths_m) - 1
        for model in range(3):
            deck_kn = bent.long_deck_kn if model == LONG else bent.trans_deck_kn
            arm_m = (bent.long_arm_m, bent.trans_arm_m, 0.0)[model]
            count = bent.piles if model == TRANS else 1.0
            piles, joints, curves, cap, _ = frame_of(bent, body, mesh.curves[ELASTIC], last + 1, count, deck_kn, arm_m)
            cap = Cap(cap.span_m, cap.axial_kn, cap.bending_knm2, 0.0 if model == PINNED else cap.link_m, arm_m)
            for case in (Case.PLAIN, Case.LEVEL1):
                if not ground.runs[case.value]:
                    continue
                for p in range(len(joints)):
                    fill(piles[p], bent, body, mesh, case, tip_m, springs, (1.0, 1.0))
                if (
                    push(piles, joints, curves, cap, bent.level1_coefficient, math.inf, Event.ULTIMATE).event
                    != Event.LOAD
                ):
                    continue
                for p in range(len(joints)):
                    stub = beam.largest_forces(piles[p], STUB)
                    below = beam.largest_forces(piles[p], PILE)
                    results = (
                        abs(beam.displacement_at(piles[p], ground.surface_m[case.value])),
                        max(stub[0], below[0]),
                        beam.largest_forces(piles[p], JACKET)[0],
                        max(stub[1], below[1]),
                        abs(joints[p].axial_kn_per_m * joints[p].settlement_m),
                    )
                    if p == 0:
                        found[case.value, model, END_DISPLACEMENT, row] = results[DISPLACEMENT]
                    for i in range(5):
                        found[case.value, model, i, row] = max(results[i], found[case.value, model, i, row] if p else 0)
    return found


@compiled
def cap_forces(bent: Bent, ground: Ground, bodies: Bodies, loads: Floats) -> Floats:
    """`frame.span_forces` of the first body, by load case and span. ``loads`` are by case and pile: down, and tilt."""
    body, found = bodies[0], np.full((len(loads), loads.shape[1] - 1, 2), math.nan)
    mesh = mesh_of(bent, ground, body)
    springs = Springs(characteristic(bent, ground, body, 0.0)[1], 0.0, 0.0, NEVER)
    piles, joints, curves, cap, _ = frame_of(bent, body, mesh.curves[ELASTIC], len(mesh.depths_m), bent.piles, 0.0, 0.0)
    for case in range(len(loads)):
        for p in range(len(joints)):
            fill(piles[p], bent, body, mesh, Case.PLAIN, 0.0, springs, (0.0, 0.0))
            joints[p].sway_kn, joints[p].down_kn, joints[p].tilt_knm = 0.0, loads[case, p, 0], loads[case, p, 1]
        if push(piles, joints, curves, cap, 1.0, math.inf, Event.ULTIMATE).event == Event.LOAD:
            for span in range(len(joints) - 1):
                found[case, span, 0], found[case, span, 1] = span_forces(joints, cap, span)
    return found
