"""The linear analyses of a bent: level 1 (SSP manual II 6), and the cap under loads that stand on it. Units: kN, m."""

import math

import numpy as np

from pierfit.kernels.components.ground.springs import Case, Ground
from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.frame import Cap, Event, push, span_forces
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.piers.pile_bent import mesh
from pierfit.kernels.piers.pile_bent.mesh import ELASTIC, JACKET, NEVER, PILE, STUB, Bent, Records, Support

#: The three models: a cantilever along the bridge, the frame across it, and a pile of that frame with a pinned head.
LONG, TRANS, PINNED = range(MODELS := 3)
#: What each gives: the largest in any pile, of which the displacement is at the ground and the axial force a change;
#: and the displacement of the end pile. ``below_kn`` is the shear below the jacket.
_FOUND = "moved_m", "bare_knm", "jacket_knm", "bare_kn", "below_kn", "axial_kn", "end_m"
RESULT = np.dtype([(name, "f8") for name in _FOUND])


@compiled
def level1(bent: Bent, ground: Ground, bodies: Records, results: Records) -> None:
    """Fill in the ``results``, by body, soil case (plain, level 1) and model."""
    for row, body in enumerate(bodies):
        if not mesh.is_sound(bent, body):
            continue
        grid, tip_m = mesh.mesh_of(bent, ground, body), body.length_m - body.start_m
        _, per_modulus = mesh.characteristic(bent, ground, body, tip_m)
        for model in range(MODELS):
            deck_kn = bent.long_deck_kn if model == LONG else bent.trans_deck_kn
            arm_m = bent.long_arm_m if model == LONG else bent.trans_arm_m if model == TRANS else 0.0
            count = bent.piles if model == TRANS else 1.0
            piles, joints, curves, cap, _, _ = mesh.frame_of(bent, body, grid, ELASTIC, count, deck_kn, arm_m)
            cap = Cap(cap.span_m, cap.axial_kn, cap.bending_knm2, 0.0 if model == PINNED else cap.link_m, arm_m)
            for case in (Case.PLAIN, Case.LEVEL1):
                if not ground.runs[case.value]:
                    continue
                for pile in piles:
                    mesh.fill(pile, bent, body, grid, case, tip_m, Support(per_modulus, 0.0, 0.0, NEVER, 1.0, 1.0))
                stop = push(piles, joints, curves, cap, bent.level1_coefficient, math.inf, Event.ULTIMATE)
                if stop.event != Event.LOAD:
                    continue
                found, surface_m = results[row, case.value, model], ground.surface_m[case.value]
                found.end_m = abs(beam.displacement_at(piles[0], surface_m))
                found.moved_m = found.bare_knm = found.jacket_knm = found.bare_kn = found.below_kn = found.axial_kn = (
                    0.0
                )
                for p, pile in enumerate(piles):
                    found.moved_m = max(found.moved_m, abs(beam.displacement_at(pile, surface_m)))
                    found.axial_kn = max(found.axial_kn, abs(joints[p].axial_kn_per_m * joints[p].settlement_m))
                    for part in (STUB, JACKET, PILE):
                        knm, kn = beam.largest_forces(pile, part)
                        if part == JACKET:
                            found.jacket_knm = max(found.jacket_knm, knm)
                        else:
                            found.bare_knm, found.bare_kn = max(found.bare_knm, knm), max(found.bare_kn, kn)
                        if part == PILE:
                            found.below_kn = max(found.below_kn, kn)


@compiled
def cap_forces(bent: Bent, ground: Ground, bodies: Records, down_kn: Floats, tilt_knm: Floats) -> Floats:
    """Both `frame.span_forces` of the first body, by load case and span. The loads are by load case and pile."""
    body, found = bodies[0], np.full((2, len(down_kn), down_kn.shape[1] - 1), math.nan)
    grid, (_, per_modulus) = mesh.mesh_of(bent, ground, body), mesh.characteristic(bent, ground, body, 0.0)
    frame = mesh.frame_of(bent, body, grid, ELASTIC, bent.piles, 0.0, 0.0)
    support = Support(per_modulus, 0.0, 0.0, NEVER, 0.0, 0.0)
    for case in range(len(down_kn)):
        for p, joint in enumerate(frame.joints):
            mesh.fill(frame.piles[p], bent, body, grid, Case.PLAIN, 0.0, support)
            joint.sway_kn, joint.down_kn, joint.tilt_knm = 0.0, down_kn[case, p], tilt_knm[case, p]
        if mesh.go(frame, 1.0, math.inf, Event.ULTIMATE).event == Event.LOAD:
            for span in range(len(frame.joints) - 1):
                found[0, case, span], found[1, case, span] = span_forces(frame.joints, frame.cap, span)
    return found
