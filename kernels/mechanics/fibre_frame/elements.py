"""Force-based beams with three Gauss-Lobatto sections.

The sections' strains are unknowns of the frame's own Newton iteration (Neuenhofer and Filippou, 1997), so an
iteration visits each fibre once and an element never iterates by itself.
"""

import numpy as np

from pierfit.kernels.mechanics.dynamics.hysteresis import bilinear
from pierfit.kernels.mechanics.fibre_frame.fibres import corner_strain, linearize_sections, settle_sections
from pierfit.kernels.mechanics.fibre_frame.state import Element, Elements, Fibres
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.numerics.compiled import compiled_sum, formula

#: An element's forces: the axial one, the thin-way and the wide-way moment at its start and end, and the torque. Its
#: deformations match them, and go on with the two sways of its chord.
AXIAL, THIN_START, THIN_END, WIDE_START, WIDE_END, TORQUE = range(6)
#: An element's peaks: a bar's tensile strain, a corner's compressive strain, the two shears and the torque.
BAR, CORNER, THIN_SHEAR, WIDE_SHEAR, TWIST = range(5)
_WEIGHTS = np.array([1, 4, 1]) / 6
#: Each of an element's first five forces acts on one force of a section, by this share at each of the three.
_ACTS_ON = np.array([0, 1, 1, 2, 2])
_SHARES = np.array([[1.0, at - 1, at, at - 1, at] for at in (0.0, 0.5, 1.0)])


@formula
def _torque(element: Element) -> tuple[float, float, float]:
    law = element["torsion_knm2"], element["crack_knm"] / element["torsion_knm2"], element["torsion_hardening"]
    return bilinear(element["twist_per_m"], element["plastic_twist_per_m"], *law)


@compiled_sum
def _condense(element: Element) -> None:
    """The element's tangent, from those of its sections."""
    length_m, k, slack = element["length_m"], element["stiffness"], element["slack"]
    for i in range(5):
        slack[i] = 0.0
        for j in range(5):
            k[i, j] = 1 / (element["shear_kn"] * length_m) if i > 0 and _ACTS_ON[i] == _ACTS_ON[j] else 0.0
        for s in range(3):
            share = _WEIGHTS[s] * length_m * _SHARES[s, i]
            slack[i] += share * element["section_slack"][s, _ACTS_ON[i]]
            for j in range(5):
                k[i, j] += share * _SHARES[s, j] * element["flexibility"][s, _ACTS_ON[i], _ACTS_ON[j]]
    for p in range(5):  # invert in place, by Gauss and Jordan
        pivot, k[p, p] = 1 / k[p, p], 1.0
        for j in range(5):
            k[p, j] *= pivot
        for i in range(5):
            if i != p:
                factor, k[i, p] = k[i, p], 0.0
                for j in range(5):
                    k[i, j] -= factor * k[p, j]
    torque_knm, slope_knm2, _ = _torque(element)
    k[TORQUE, TORQUE] = slope_knm2 / length_m
    slack[TORQUE] = length_m * (element["twist_per_m"] - torque_knm / slope_knm2)


@compiled_sum
def linearize(elements: Elements, fibres: Fibres, diagonals: Ints, tangent: Floats, offset: Floats) -> None:
    """Near the present strains, the elements resist displacements u with ``tangent @ u - offset``."""
    linearize_sections(elements, fibres)
    tangent.fill(0.0)
    offset.fill(0.0)
    forces = np.empty(8)  # those of a unit displacement in one equation
    for e in range(len(elements)):
        element = elements[e]
        _condense(element)
        k, kinematics, equations = element["stiffness"], element["kinematics"], element["equations"]
        sway = -element["force"][AXIAL] / element["length_m"]  # P-delta
        for a in range(element["count"]):
            row = np.uint64(equations[a])
            for i in range(6):
                total = 0.0
                for j in range(6):
                    total += k[i, j] * kinematics[a, j]
                forces[i] = total
                offset[row] += total * element["slack"][i]
            forces[6], forces[7] = sway * kinematics[a, 6], sway * kinematics[a, 7]
            start = diagonals[row] - equations[a]
            for b in range(a + 1):
                total = 0.0
                for i in range(8):
                    total += forces[i] * kinematics[b, i]
                tangent[np.uint64(start + equations[b])] += total


@compiled_sum
def displace(elements: Elements, displacements: Floats, share: float) -> tuple[float, int]:
    """Take the forces that the tangents give for these displacements, and that ``share`` of the way to their strains.

    Gives the largest whole change of a corner's strain, discounted where the strain is large, and its element.
    """
    worst, where = 0.0, 0
    stretch = np.empty(6)
    for e in range(len(elements)):
        element = elements[e]
        force, strain, flexibility = element["force"], element["strain"], element["flexibility"]
        for i in range(6):
            stretch[i] = 0.0
        for a in range(element["count"]):
            moved = displacements[np.uint64(element["equations"][a])]
            for i in range(6):
                stretch[i] += element["kinematics"][a, i] * moved
        for i in range(6):
            total = 0.0
            for j in range(6):
                total += element["stiffness"][i, j] * (stretch[j] - element["slack"][j])
            force[i] = total
        turn = stretch[TORQUE] / element["length_m"] - element["twist_per_m"]
        element["twist_per_m"] += share * turn
        reach = (1.0, element["half_thickness_m"], element["half_width_m"])
        for s in range(3):
            thin = _SHARES[s, THIN_START] * force[THIN_START] + _SHARES[s, THIN_END] * force[THIN_END]
            wide = _SHARES[s, WIDE_START] * force[WIDE_START] + _SHARES[s, WIDE_END] * force[WIDE_END]
            change, size = abs(turn) * reach[1], 0.0
            for i in range(3):
                elastic = (
                    flexibility[s, i, 0] * force[AXIAL] + flexibility[s, i, 1] * thin + flexibility[s, i, 2] * wide
                )
                step = element["section_slack"][s, i] + elastic - strain[s, i]
                change, size = change + abs(step) * reach[i], size + abs(strain[s, i]) * reach[i]
                strain[s, i] += share * step
            change /= 1 + size * element["per_peak_strain"]
            if np.isnan(change):
                return np.inf, e
            if change > worst:
                worst, where = change, e
    return worst, where


@formula
def _note(element: Element, kind: int, value: float, step: int, section: int) -> None:
    """A new peak, and what goes with it."""
    element["peaks"][kind], element["peak_step"][kind] = value, step
    for i in range(6):
        element["peak_force"][kind, i] = element["force"][i]
    if kind <= CORNER:
        for i in range(3):
            element["peak_section"][kind, i] = element["strain"][section, i]


@compiled_sum
def settle(elements: Elements, fibres: Fibres, step: int) -> tuple[float, float]:
    """Accept the present state and note its peaks. Gives its largest bar strain and its largest watched shear."""
    settle_sections(elements, fibres)
    tension = watched = 0.0
    for e in range(len(elements)):
        element = elements[e]
        force, peaks = element["force"], element["peaks"]
        for s in range(3):
            centre = element["strain"][s, 0]
            bar = corner_strain(element, s, element["bar_depth_m"]) - centre
            tension, corner = max(tension, bar), corner_strain(element, s, 0.0) + centre
            if bar > peaks[BAR]:
                _note(element, BAR, bar, step, s)
            if corner > peaks[CORNER]:
                _note(element, CORNER, corner, step, s)
            for i in range(3):
                element["settled_strain"][s, i] = element["strain"][s, i]
        element["settled_axial_kn"], element["plastic_twist_per_m"] = force[AXIAL], _torque(element)[2]
        thin_kn = abs(force[THIN_START] + force[THIN_END]) / element["length_m"]
        wide_kn = abs(force[WIDE_START] + force[WIDE_END]) / element["length_m"]
        if thin_kn > peaks[THIN_SHEAR]:
            _note(element, THIN_SHEAR, thin_kn, step, 0)
        if wide_kn > peaks[WIDE_SHEAR]:
            _note(element, WIDE_SHEAR, wide_kn, step, 0)
        if abs(force[TORQUE]) > peaks[TWIST]:
            _note(element, TWIST, abs(force[TORQUE]), step, 0)
        watched = max(watched, wide_kn * element["watch_per_kn"])
    return tension, watched


@compiled_sum
def go_back(elements: Elements) -> None:
    """Return to the strains last accepted. Torsion starts again from the middle of its elastic range."""
    for e in range(len(elements)):
        element = elements[e]
        element["force"][AXIAL], element["twist_per_m"] = element["settled_axial_kn"], element["plastic_twist_per_m"]
        for s in range(3):
            for i in range(3):
                element["strain"][s, i] = element["settled_strain"][s, i]
