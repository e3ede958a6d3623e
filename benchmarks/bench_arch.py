"""Time histories of the example arch against OpenSeesPy, on one core, and the time of a whole diagnosis.

Both have the same elements, fibres and steps. OpenSeesPy has a loose tolerance, which spares it most iterations (with
none at all it diverges), and the time that it takes to read its strains is not counted. pierfit iterates to
convergence, notes every peak, and uses the arch's symmetry, which the peer's whole space frame does not.
"""

import tomllib
from pathlib import Path

import numpy as np

from benchmarks.measure import Row, duration, once, seconds, versus
from benchmarks.opensees_arch import PeerArch
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.piers.arch.analyses import RUNS, STEP_S, Analysis
from pierfit.kernels.piers.arch.evaluation import diagnose
from pierfit.kernels.piers.arch.keys import Arch
from pierfit.kernels.piers.arch.shaking import pulse_of
from pierfit.kernels.standards.road.records import synthetic_motion

CASE = Path(__file__).parent.parent / "tests" / "cases" / "arch-example.toml"
LOOSE_M = 1e-2


def run(folder):
    import openseespy.opensees as ops

    keys = tomllib.loads(CASE.read_text(encoding="utf-8"))["pier"][0]
    del keys["type"]
    arch = Arch(**keys)
    analysis, pulse = Analysis(arch), pulse_of(arch)
    ground_m_s2 = pulse.sampled(STEP_S)
    count = len(ground_m_s2) - 1
    for name, title in RUNS.items():
        ours_s, ours = seconds(lambda name=name: analysis.history(name, pulse, 2))
        cracking = (analysis.torsion.crack_knm, analysis.torsion.stiffness_ratio) if name == "trans_nl" else None
        peer = PeerArch(ops, arch, cracking)
        steps, peer_s, crown_m, peaks = peer.steps(int(name != "long"), ground_m_s2, LOOSE_M), 0.0, 0.0, 0.0
        for _ in range(count):
            step_s, moved_m = once(steps.__next__)
            peer_s, crown_m, peaks = peer_s + step_s, max(crown_m, abs(moved_m)), np.maximum(peaks, peer.measure())
        kinds = 3 if name == "long" else 5
        apart = (
            np.append(ours.peaks.max(axis=0)[:kinds] / peaks.max(axis=0)[:kinds], ours.crown_mm / 1000 / crown_m) - 1
        )
        agreement = f"peak displacement, strains and forces within {np.abs(apart).max():.1%}"
        yield versus(f"a time step of the arch, {title.en}", ours_s / count, "OpenSeesPy", peer_s / count, agreement)

    records = {
        f"type{n}_records": tuple(synthetic_motion(AS_DECLARED, n, 1, seed) for seed in (1, 2, 3)) for n in (1, 2)
    }
    whole_s, _ = once(lambda: diagnose(Arch(**keys | records | {"pulse_g": None, "pulse_period_s": None})))
    yield Row("its whole diagnosis under six records (270 s of motion), on one core", duration(whole_s))
