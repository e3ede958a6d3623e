"""The motions of an arch, its time histories under them, and the two escalations."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.fibre_frame.state import BAR, CORNER, THIN_SHEAR, TWIST, WIDE_SHEAR
from pierfit.kernels.mechanics.membrane.strip import peak_factor
from pierfit.kernels.numerics.arrays import Array, Floats
from pierfit.kernels.numerics.fanout import fan_out
from pierfit.kernels.piers.arch.analyses import STEP_S, Analysis, Response, Run, analysis_of
from pierfit.kernels.piers.arch.capacity import shear_capacity_kn
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.refined import unrolled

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
    sets = [MotionSet(f"type{n}", Text(f"type {n}", f"タイプ{'I' * n}"), n, given) for n, given in arch.records.items()]
    if pulse := pulse_of(arch):
        sets.append(MotionSet("pulse", Text("pulse", "正弦波"), 2, [pulse]))
    return [one for one in sets if one.records]


def exceeds(ratio: float) -> bool:
    return not ratio <= 1 + TOLERANCE


@dataclass
class Shaking:
    """Every time history that an arch needs: a list, by record, for each run and set of motions."""

    analysis: Analysis
    sets: list[MotionSet]
    responses: dict[tuple[Run, str], list[Response]] = field(default_factory=dict)
    #: The transverse run that counts in the verdict.
    across: Run = "trans"
    #: The refined shear check's factor, for the sets that need it.
    refined: dict[str, float] = field(default_factory=dict)

    def ratios(self, run: Run, motions: MotionSet, kind: Kind) -> Floats:
        """Demand over capacity, as [record, element]."""
        arch, torsion = self.analysis.arch, self.analysis.torsion
        capacity: Array
        if kind in ("shear", "thin_shear"):
            wide = kind == "shear" and run != "long"
            peak = WIDE_SHEAR if wide else THIN_SHEAR
            capacity = shear_capacity_kn(arch, self.analysis.layout.sections, motions.motion_type, wide=wide)
        elif kind in ("bar", "concrete"):
            peak, capacity = (BAR, arch.yield_strain) if kind == "bar" else (CORNER, arch.book[PARABOLA].peak_strain)
        else:
            strength_knm = torsion.yield_knm if run == "trans_nl" else torsion.ultimate_knm
            peak, capacity = TWIST, torsion.crack_knm if kind == "crack" else strength_knm
        return np.array([response.peaks[:, peak] / capacity for response in self.responses[run, motions.name]])

    def ratio(self, run: Run, motions: MotionSet, kind: Kind, group: Group) -> float:
        """The largest in a group, averaged over the records (arch paper table 5)."""
        return float(self.ratios(run, motions, kind)[:, self.analysis.layout.group == group].max(axis=1).mean())


@functools.lru_cache(maxsize=4)  # an arch's figures follow its diagnosis
def shake(arch: Arch) -> Shaking:
    """Both directions under every record; then, only where they are called for, the finer analyses."""
    shaking = Shaking(analysis_of(arch), motion_sets(arch))
    bare, sets, responses = shaking.analysis.arch, shaking.sets, shaking.responses
    runs: tuple[Run, ...] = ("trans", "long")
    jobs = [(bare, run, record, one.motion_type) for run in runs for one in sets for record in one.records]
    done = iter(_spread(_history, jobs))
    responses |= {(run, one.name): [next(done) for _ in one.records] for run in runs for one in sets}

    if any(exceeds(shaking.ratio("trans", one, "torsion", group)) for one in sets for group in GROUPS):
        shaking.across = "trans_nl"
        responses |= {("trans_nl", one.name): list(responses["trans", one.name]) for one in sets}
        # A record that cracks nothing in torsion would only give the same history again.
        cracks = {one.name: shaking.ratios("trans", one, "crack").max(axis=1) > 1 for one in sets}
        again = [(one, n) for one in sets for n in range(len(one.records)) if cracks[one.name][n]]
        jobs = [(bare, "trans_nl", one.records[n], one.motion_type) for one, n in again]
        for (one, n), response in zip(again, _spread(_history, jobs), strict=True):
            responses["trans_nl", one.name][n] = response

    failing = [one for one in sets if exceeds(shaking.ratio(shaking.across, one, "shear", "rib"))]
    strips = [
        (bare, response.rib_forces, record.name)
        for one in failing
        for record, response in zip(one.records, responses[shaking.across, one.name], strict=True)
    ]
    factors = iter(_spread(_refined_factor, strips))
    shaking.refined = {one.name: float(np.mean([next(factors) for _ in one.records])) for one in failing}
    return shaking


def _history(arch: Arch, run: Run, record: Motion, motion_type: int) -> Response:
    return analysis_of(arch).history(run, record, motion_type)


def _refined_factor(arch: Arch, rib_forces: Floats, record_name: str) -> float:
    analysis = analysis_of(arch)
    factor = peak_factor(*unrolled(analysis.layout, analysis.dead_forces, rib_forces))
    if math.isnan(factor):
        en = f"The refined shear check of the rib under {record_name} converged at no load at all."
        ja = f"{record_name} によるアーチリブのせん断の詳細照査は、どの荷重でも収束しなかった。"
        raise UnsolvableError(Text(en, ja))
    return max(factor, 0.0)


def _spread(function: Callable[..., R], jobs: Sequence[tuple[Any, ...]]) -> list[R]:
    """Jobs hand back their failures, so that the first is reported, in the same words wherever they ran."""
    results = fan_out(_attempt, [(function, job) for job in jobs]) if jobs else []
    for result in results:
        if isinstance(result, UnsolvableError):
            raise result
    return results


def _attempt(task: tuple[Callable[..., Any], tuple[Any, ...]]) -> Any:
    try:
        return task[0](*task[1])
    except UnsolvableError as error:
        return error
