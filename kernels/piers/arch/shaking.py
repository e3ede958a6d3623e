"""The motions of an arch, its time histories under them, and the two escalations."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.fibre_frame.elements import BAR, CORNER, THIN_SHEAR, TWIST, WIDE_SHEAR
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.numerics.fanout import fan_out
from pierfit.kernels.piers.arch.analyses import STEP_S, Analysis, Response, Run, analysis_of
from pierfit.kernels.piers.arch.capacity import Strengthening, shear_capacity_kn
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group

R = TypeVar("R")
#: What a ratio is of. ``shear`` acts in the direction of the shaking, and ``crack`` is the torque over Mtc.
Kind = Literal["bar", "concrete", "shear", "thin_shear", "torsion", "crack"]


class MotionSet(NamedTuple):
    """The records whose peaks are averaged."""

    name: str
    title: Text
    motion_type: int
    records: Sequence[Motion]


def pulse_of(arch: Arch) -> Motion | None:
    if arch.pulse_g is None or arch.pulse_period_s is None:
        return None
    shaking_s = arch.pulse_cycles * arch.pulse_period_s
    time_s = STEP_S * np.arange(round((shaking_s + 1) / STEP_S) + 1)
    wave = np.where(time_s < shaking_s, np.sin(2 * np.pi * time_s / arch.pulse_period_s), 0.0)
    return Motion("the pulse", STEP_S, arch.pulse_g * GRAVITY_M_S2 * wave)


def motion_sets(arch: Arch) -> list[MotionSet]:
    sets = [MotionSet(f"type{n}", Text(f"type {n}", f"タイプ{'ⅠⅡ'[n - 1]}"), n, one) for n, one in arch.records.items()]
    if pulse := pulse_of(arch):
        sets.append(MotionSet("pulse", Text("pulse", "正弦波"), 2, [pulse]))
    return [one for one in sets if one.records]


def exceeds(ratio: float) -> bool:
    return not ratio <= 1 + TOLERANCE


class Shaking:
    """Both directions under every record; then, only where they are called for, the finer analyses."""

    def __init__(self, arch: Arch) -> None:
        self.analysis, self.sets = analysis_of(arch), motion_sets(arch)
        self._responses: dict[tuple[Run, str, int], Response] = {}
        runs: tuple[Run, ...] = ("trans", "long")
        self._run([(run, one, n) for run in runs for one in self.sets for n in range(len(one.records))])
        twisted = any(exceeds(self.ratio("trans", one, "torsion", group)) for one in self.sets for group in GROUPS)
        #: The transverse run that counts in the verdict.
        self.across: Run = "trans_nl" if twisted else "trans"
        if twisted:
            cracks = [(one, self.ratios("trans", one, "crack").max(axis=1)) for one in self.sets]
            self._run([("trans_nl", one, n) for one, each in cracks for n, crack in enumerate(each) if crack > 1])

        failing = [one for one in self.sets if exceeds(self.ratio(self.across, one, "shear", "rib"))]
        pairs = [pair for one in failing for pair in zip(self.responses(self.across, one), one.records, strict=True)]
        strips = iter(self._spread(Analysis.refined, [(peaks.rib_forces, by.name) for peaks, by in pairs]))
        #: The refined shear check by record, and its factor, for the sets that need it.
        self.strips = {one.name: [next(strips) for _ in one.records] for one in failing}
        self.refined = {
            name: float(np.mean([max(one.factor, 0.0) for one in each])) for name, each in self.strips.items()
        }

    def _run(self, jobs: Sequence[tuple[Run, MotionSet, int]]) -> None:
        found = self._spread(Analysis.history, [(run, one.records[n], one.motion_type) for run, one, n in jobs])
        self._responses |= zip([(run, one.name, n) for run, one, n in jobs], found, strict=True)

    def _spread(self, method: Callable[..., R], jobs: Sequence[tuple[Any, ...]]) -> list[R]:
        """Jobs hand back their failures, so that the first is reported, in the same words wherever they ran."""
        results = fan_out(functools.partial(_attempt, self.analysis.arch, method), jobs) if jobs else []
        for result in results:
            if isinstance(result, UnsolvableError):
                raise result
        return results

    def responses(self, run: Run, motions: MotionSet) -> list[Response]:
        """By record. One that cracks nothing in torsion is not run with bilinear torsion, which would repeat it."""
        done, name = self._responses, motions.name
        return [done.get((run, name, n), done["trans", name, n]) for n in range(len(motions.records))]

    def ratios(self, run: Run, motions: MotionSet, kind: Kind, added: Strengthening | None = None) -> Floats:
        """Demand over capacity, as [designs..., record, element]. Shear is elastic, so its strength moves no peak."""
        arch, torsion = self.analysis.arch, self.analysis.torsion
        capacity: Array
        if kind in ("shear", "thin_shear"):
            wide = kind == "shear" and run != "long"
            peak = WIDE_SHEAR if wide else THIN_SHEAR
            sections = self.analysis.layout.sections
            capacity = shear_capacity_kn(arch, sections, motions.motion_type, wide=wide, added=added)[..., None, :]
        elif kind in ("bar", "concrete"):
            peak, capacity = (BAR, arch.yield_strain) if kind == "bar" else (CORNER, arch.book[PARABOLA].peak_strain)
        else:
            strength_knm = torsion.yield_knm if run == "trans_nl" else torsion.ultimate_knm
            peak, capacity = TWIST, torsion.crack_knm if kind == "crack" else strength_knm
        return np.array([response.peaks[:, peak] for response in self.responses(run, motions)]) / capacity

    def ratio(self, run: Run, motions: MotionSet, kind: Kind, group: Group) -> float:
        return float(self.of_group(self.ratios(run, motions, kind), group))

    def of_group(self, ratios: Floats, group: Group) -> Floats:
        """The largest in a group, averaged over the records (arch paper table 5)."""
        return np.asarray(ratios[..., self.analysis.layout.group == group].max(axis=-1).mean(axis=-1))


#: Every design and figure of an arch stands on its one diagnosis, which must outlast the trials of its blanks.
shake = functools.lru_cache(maxsize=32)(Shaking)


def _attempt(arch: Arch, method: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    try:
        return method(analysis_of(arch), *arguments)
    except UnsolvableError as error:
        return error
