"""The analyses of one arch: dead load, periods, pushovers, time histories and the refined shear check."""

import functools
import math
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.lib.recfunctions import repack_fields

from pierfit.kernels.components import level2
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.mechanics.dynamics import newmark
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.fibre_frame.elements import AXIAL, BAR, WIDE_END, WIDE_START
from pierfit.kernels.mechanics.fibre_frame.frame import Frame, NoConvergenceError, Trace, X, Y, Z
from pierfit.kernels.mechanics.fibre_frame.state import AT_PEAKS, Elements
from pierfit.kernels.mechanics.membrane.law import Panel
from pierfit.kernels.mechanics.membrane.strip import Forces, Strip, peak_of
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.capacity import section_of, shear_capacity_kn, torsion_capacity
from pierfit.kernels.piers.arch.keys import Arch
from pierfit.kernels.piers.arch.layout import Layout, Part, View, rib_thickness_mm
from pierfit.kernels.standards.road.arch_diagnosis import CRACKS_MM, RAYLEIGH_SPREAD
from pierfit.kernels.standards.road.ductility import LEAST_STRENGTH

#: Along the bridge; across it with linear torsion; across it with bilinear torsion.
Run: TypeAlias = Literal["long", "trans", "trans_nl"]
RUNS: dict[Run, Text] = {
    "long": Text("along the bridge", "橋軸方向"),
    "trans": Text("across, linear torsion", "橋軸直角方向（ねじり線形）"),
    "trans_nl": Text("across, bilinear torsion", "橋軸直角方向（ねじり非線形）"),
}

STEP_S = 0.005
PUSH_STEP = 0.02
#: A pushover stops here if no bar has yielded, and this is then its yield coefficient.
LARGEST_PUSH = 10.0
GRID = (12, 20)


class Pushover(NamedTuple):
    """The curve up to first yield, and the element whose bar yields. That is None if none does."""

    coefficient: Floats
    crown_mm: Floats
    element: int | None
    #: Its last two steps as they were solved, as [step, (coefficient, bar strain, the crown's mm)].
    last_steps: Floats
    #: At the last: each element's largest bar strain, and the whole arch's reactions at springings and deck ends.
    bar_strains: Floats
    reactions_kn: tuple[float, float]


class Instant(NamedTuple):
    """A displacement at its peak, and the forces on the whole arch then, all positive the way that it has moved."""

    time_s: float
    moved_mm: float
    inertia_kn: float
    damping_kn: float
    reactions_kn: float


class Refined(NamedTuple):
    """The strip at its peak: the factor, and its most sheared row with that row's shear before the factor."""

    factor: float
    from_springing_m: float
    thickness_mm: float
    shear_kn: float
    shear_mpa: Floats


class Response(NamedTuple):
    """The peaks of a time history. ``peaks`` is [element, kind], over the whole arch.

    ``rib_forces`` are those of the left half of the rib when its wide-way shear is nearest to its capacity.
    """

    crown_mm: float
    outward_mm: float
    peaks: Floats
    rib_forces: Floats
    #: Time in s and the crown's displacement in mm, thinned for a plot.
    curve: Floats
    #: The fields `AT_PEAKS` of each element of the whole arch.
    at_peaks: Elements
    crown: Instant
    deck_end: Instant


class Analysis:
    """An arch under its dead load, from which every other analysis starts."""

    def __init__(self, arch: Arch) -> None:
        self.arch, self.layout = arch, Layout(arch)
        self._half_rib, self.parts, self.frames = (self.layout.group == "rib") & self.layout.left, {}, {}
        views: tuple[View, ...] = ("in_plane", "left_half")
        for view in views:
            self.parts[view] = part = self.layout.part(view)
            self.frames[view] = frame = Frame(part.structure, GRID, planar=view == "in_plane")
            try:
                frame.carry_weight()
            except NoConvergenceError as stop:
                what = Text("The analysis under dead load", "死荷重の解析")
                raise self._failure(what, Text("", ""), part, stop) from None
        part, frame = self.parts["in_plane"], self.frames["in_plane"]
        self.dead_forces: Floats = frame.elements["force"]
        self.dead_crown_mm = -1000 * float(frame.displacements[frame.equations[part.crown, Z]])
        self.thrust_kn = float(frame.end_forces()[part.structure.end_nodes == part.springing][:, X].sum())
        self.torsion = torsion_capacity(arch, self.layout.sections, self.dead_forces[:, AXIAL])
        #: The road specification's least strength of a pier, which the paper asks of the arch.
        self.least_yield_coefficient = arch.book[LEAST_STRENGTH] * level2.region_factor(arch, 2)
        self.long_periods_s = frame.periods_s()
        self.frames["out_of_plane"] = Frame(self.layout.part("out_of_plane").structure, GRID)
        self.trans_periods_s = self.frames["out_of_plane"].periods_s()

    @functools.cached_property
    def pushovers(self) -> dict[Run, Pushover]:
        return {run: self.pushover(run) for run in RUNS}

    def pushover(self, run: Run) -> Pushover:
        part, frame, axis = self._start(run)
        coefficients = np.linspace(0.0, LARGEST_PUSH, round(LARGEST_PUSH / PUSH_STEP) + 1)
        try:
            trace = frame.push(axis, coefficients, self.arch.yield_strain, [(part.crown, axis)])
        except NoConvergenceError as stop:
            (en, ja), k = RUNS[run], coefficients[stop.step]
            when = Text(f" at a coefficient of {k:.2f}, before any bar yields,", f"鉄筋の降伏前の震度 {k:.2f} で、")
            raise self._failure(Text(f"The pushover ({en})", f"{ja}のプッシュオーバー解析"), when, part, stop) from None
        curve = np.array([trace.factor, 1000 * trace.displacement_m[0]])
        before, after = trace.bar_strain[-2:]
        held_kn = trace.factor[-1] * frame.node_weights_kn() * np.isinf(part.structure.supports[:, axis])
        on_kn = (frame.on_supports_kn(axis) + held_kn) * (1 if run == "long" else 2)
        shown = (
            np.array([trace.factor, trace.bar_strain, curve[1]])[:, -2:].T,
            self._whole(part, frame)["peaks"][:, BAR].copy(),
            (float(on_kn[part.structure.nodes_m[:, Z] == 0].sum()), float(on_kn[part.deck_ends].sum())),
        )
        if after < self.arch.yield_strain:
            return Pushover(curve[0], curve[1], None, *shown)
        share = (self.arch.yield_strain - before) / (after - before) if before < self.arch.yield_strain else 0.0
        curve[:, -1] = curve[:, -2] + share * (curve[:, -1] - curve[:, -2])
        return Pushover(curve[0], curve[1], int(part.elements[frame.elements["peaks"][:, BAR].argmax()]), *shown)

    def history(self, run: Run, motion: Motion, motion_type: int) -> Response:
        part, frame, axis = self._start(run)
        arch, layout, rib = self.arch, self.layout, self._half_rib
        capacity_kn = shear_capacity_kn(arch, layout.sections, motion_type, wide=True)
        frame.elements["watch_per_kn"] = (rib / capacity_kn)[part.elements]
        first = 2 * math.pi / (self.long_periods_s if run == "long" else self.trans_periods_s)[0]
        rayleigh = newmark.rayleigh(arch.damping_pct / 100, first, arch.book[RAYLEIGH_SPREAD] * first)
        tracked = [(part.crown, axis), (part.deck_ends[0], X), (part.deck_ends[-1], X)]
        try:
            trace = frame.shake(axis, motion.sampled(STEP_S), STEP_S, rayleigh, tracked)
        except NoConvergenceError as stop:
            (en, ja), time = RUNS[run], f"{stop.step * STEP_S:.3f} s"
            what = Text(f"The time history ({en}) under {motion.name}", f"{motion.name} による{ja}の時刻歴応答解析")
            raise self._failure(what, Text(f" at {time}", f"時刻 {time} に、"), part, stop) from None
        crown_m, left_m, right_m = trace.displacement_m
        at_peaks, outward_mm = self._whole(part, frame), 1000 * max(-left_m.min(), right_m.max(), 0.0)
        rib_forces, halves = frame.elements["worst_force"][rib[part.elements]], 1 if run == "long" else 2
        crown = _instant(trace, 0, 1 if crown_m.max() >= -crown_m.min() else -1, halves)
        deck_end = _instant(trace, *((2, 1) if right_m.max() >= -left_m.min() else (1, -1)), halves)
        peaks = 1000 * np.abs(crown_m).max(), outward_mm, at_peaks["peaks"]
        return Response(*peaks, rib_forces, _thinned(1000 * crown_m), at_peaks, crown, deck_end)

    def _whole(self, part: Part, frame: Frame) -> Elements:
        own = repack_fields(frame.elements[AT_PEAKS])
        whole = np.zeros(len(self.layout.group), own.dtype)
        whole[self.layout.twin[part.elements]] = own  # a half stands for its mirror image too
        whole[part.elements] = own
        return whole

    def refined(self, rib_forces: Floats, record_name: str) -> Refined:
        strip, held, added = self.unrolled(rib_forces)
        factor, row, shear_mpa = peak_of(strip, held, added)
        if math.isnan(factor):
            en = f"The refined shear check of the rib under {record_name} converged at no load at all."
            ja = f"{record_name} によるアーチリブのせん断の詳細照査は、どの荷重でも収束しなかった。"
            raise UnsolvableError(Text(en, ja))
        at_m, shear_kn = (row + 0.5) / len(strip.thickness_mm) * strip.length_mm / 1e3, added.shear_n[row] / 1e3
        return Refined(factor, at_m, strip.thickness_mm[row], abs(shear_kn), np.copysign(1, shear_kn) * shear_mpa)

    def unrolled(self, rib_forces: Floats, across: int = 12) -> tuple[Strip, Forces, Forces]:
        """Half the rib as a flat strip, its forces under dead load, and what the worst instant adds to them."""
        arch, layout, half = self.arch, self.layout, self._half_rib
        rib, length_m, dead_forces = section_of(arch, "rib"), layout.length_m[half], self.dead_forces[half]
        ends_m = np.append(0.0, np.cumsum(length_m))
        rows = max(round(1000 * ends_m[-1] / rib.width_mm * across), 4)
        middles_m = (np.arange(rows) + 0.5) * ends_m[-1] / rows
        element = np.searchsorted(ends_m, middles_m) - 1
        at = (middles_m - ends_m[element]) / length_m[element]
        start_m, end_m = layout.ends_m[half][element, :, X].T
        thickness_mm = rib_thickness_mm(arch, start_m + at * (end_m - start_m))

        def forces(of_elements: Floats) -> Forces:
            axial_kn, start_knm, end_knm = of_elements[element][:, [AXIAL, WIDE_START, WIDE_END]].T
            shear_kn = -(start_knm + end_knm) / length_m[element]
            return Forces(1e3 * axial_kn, 1e3 * shear_kn, 1e6 * ((at - 1) * start_knm + at * end_knm))

        x_steel = 2 * rib.face_bars * rib.bar_mm2 / (rib.width_mm * thickness_mm)
        y_steel = 2 * rib.tie_mm2 / (rib.tie_spacing_mm * thickness_mm)
        fy, cracks_mm = arch.yield_mpa, arch.book[CRACKS_MM]
        panel = Panel(
            rib.concrete_mpa, fy, fy, arch.book[PARABOLA].peak_strain, cracks_mm["pitch"], cracks_mm["gravel"]
        )
        strip = Strip(1000 * ends_m[-1], rib.width_mm, across, thickness_mm, x_steel, y_steel, panel)
        return strip, forces(dead_forces), forces(rib_forces - dead_forces)

    def _start(self, run: Run) -> tuple[Part, Frame, int]:
        view: View = "in_plane" if run == "long" else "left_half"
        part, frame = self.parts[view], self.frames[view].copy()
        if run == "trans_nl":
            frame.elements["crack_knm"] = self.torsion.crack_knm[part.elements]
            frame.elements["torsion_hardening"] = self.torsion.stiffness_ratio[part.elements]
        return part, frame, X if run == "long" else Y

    def _failure(self, what: Text, when: Text, part: Part, stop: NoConvergenceError) -> UnsolvableError:
        place = self.layout.place_of(int(part.elements[stop.element]))
        en = f"{what.en} did not converge{when.en} in {place.en}. The arch may be collapsing there."
        return UnsolvableError(Text(en, f"{what.ja}は、{when.ja}{place.ja}で収束しなかった。崩壊のおそれがある。"))


def _instant(trace: Trace, tracked: int, way: int, halves: int) -> Instant:
    moved_m = way * trace.displacement_m[tracked]
    forces_kn = way * halves * trace.balances_kn[tracked, int(way > 0)]
    return Instant(STEP_S * int(moved_m.argmax()), 1000 * float(moved_m.max()), *forces_kn.tolist())


def _thinned(history: Floats, spells: int = 250) -> Floats:
    """The least and the largest value of each spell, with their times, so that no peak is lost."""
    steps = np.array_split(np.arange(len(history)), min(spells, len(history)))
    kept = np.unique([(spell[history[spell].argmin()], spell[history[spell].argmax()]) for spell in steps])
    return np.array([STEP_S * kept, history[kept]])


def analysis_of(arch: Arch) -> Analysis:
    """Shared by the diagnosis and its figures, and by arches that differ only in their records."""
    return _analysis_of(arch.model_copy(update={"type1_records": (), "type2_records": ()}))


_analysis_of = functools.lru_cache(maxsize=2)(Analysis)
