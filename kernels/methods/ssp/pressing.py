"""The force that presses a jacket in, and the pile's hold against the jack (SSP manual II 8). Units: kN, m, kPa."""

import math

import numpy as np

from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled

#: The columns of a table of layers. The pressure under the edge is EDGE, plus EDGE_PER_M times the plate's thickness.
#: HOLD is the pile's allowable skin friction for each metre of its length. The jacket's three frictions follow.
TOP, BOTTOM, BLOWS, EDGE, EDGE_PER_M, HOLD, FRICTION = range(7)
#: The friction on the jacket as it sinks, with its edge at each of three depths.
FRICTION_KPA = {"clay": (5.0, 6.0, 7.0), "sand": (14.0, 17.0, 20.0), "gravel": (22.0, 24.0, 27.0)}
_SHALLOW_M, _MIDDLE_M, _DEEP_M = 8.0, 16.0, 20.0


@compiled
def press(layers: Floats, head_kn: float, tip_m: Floats, diameter_m: Floats, plate_m: Floats) -> Floats:
    """Rows of: the largest force; the force and the hold where their ratio is worst; the last hold; the largest N.

    Within a layer the force only grows and the hold only shrinks, so each layer is tested at the deepest point that
    the edge reaches in it. A layer that the edge just touches counts, except for its N.
    """
    found = np.empty((5, len(tip_m)))
    whole_kn = head_kn
    for j in range(len(layers)):
        whole_kn += layers[j, HOLD] * (layers[j, BOTTOM] - layers[j, TOP])
    for i in range(len(tip_m)):
        most_kn = worst_kn = blows = shallow = middle = deep = 0.0
        held_kn = worst_held_kn = whole_kn
        for j in range(len(layers)):
            if not tip_m[i] >= layers[j, TOP] - 1e-9:
                break
            depth_m = min(tip_m[i], layers[j, BOTTOM])
            passed_m = depth_m - layers[j, TOP]
            shallow += passed_m * layers[j, FRICTION]
            middle += passed_m * layers[j, FRICTION + 1]
            deep += passed_m * layers[j, FRICTION + 2]
            if depth_m < _MIDDLE_M:
                friction = shallow + (middle - shallow) * max(depth_m - _SHALLOW_M, 0.0) / (_MIDDLE_M - _SHALLOW_M)
            else:
                friction = deep - (deep - middle) * max(_DEEP_M - depth_m, 0.0) / (_DEEP_M - _MIDDLE_M)
            edge_kn_per_m = (layers[j, EDGE] + layers[j, EDGE_PER_M] * plate_m[i]) * plate_m[i]
            force_kn = math.pi * (
                diameter_m[i] * friction + (diameter_m[i] - plate_m[i]) * edge_kn_per_m
            )  # eq. 解8.1.1
            most_kn, held_kn = max(most_kn, force_kn), held_kn - passed_m * layers[j, HOLD]
            if force_kn * worst_held_kn > worst_kn * held_kn:
                worst_kn, worst_held_kn = force_kn, held_kn
            if passed_m > 1e-9:
                blows = max(blows, layers[j, BLOWS])
        for row, result in enumerate((most_kn, worst_kn, worst_held_kn, held_kn, blows)):
            found[row, i] = result + 0 * (tip_m[i] + diameter_m[i])  # NaN stays NaN
    return found
