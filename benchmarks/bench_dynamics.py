"""Time histories against OpenSeesPy on one core, and the making of synthetic records.

The peer has the same steps and the leanest model that keeps the answer: for the pier part, one force-based beam of
eight sections and one elastic beam. It runs all steps in one call, with a banded solver and a recorder for the peak.
Our times include building the model and resampling the record, with nothing kept from an earlier call.
"""

import dataclasses
from unittest import mock

import numpy as np
import openseespy.opensees as ops

from benchmarks.measure import Row, duration, once, seconds, versus
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.mechanics.dynamics import cantilever, hinge
from pierfit.kernels.mechanics.dynamics.response import elastic_spectrum
from pierfit.kernels.standards.railway import hinge_spectra
from pierfit.kernels.standards.road import records
from pierfit.kernels.standards.road.seismic import design_spectrum_m_s2
from tests.kernels import dynamics_peers

#: The SSP manual's example.
STUB = cantilever.Cantilever(2.5, 254.0, 2.125, 71.0, 1.75, 1.18, (398.0, 463.0, 603.0), (0.0044, 0.0054, 0.0617), 0.01)

THESIS = hinge_spectra.thesis_pier(AS_DECLARED)


def _apart(ours, peers):
    return f"peaks within {np.abs(np.divide(ours, peers) - 1).max():.1%}"


def run(folder):
    motions = [records.synthetic_motion(AS_DECLARED, 2, 2, seed) for seed in (1, 2, 3)]

    def histories():
        cantilever.model_of.cache_clear()
        return cantilever.peaks_m(STUB, [dataclasses.replace(motion) for motion in motions])

    ours_s, ours = seconds(histories)
    peer_s, peers = once(lambda: [dynamics_peers.pier_part_peak_m(ops, STUB, m, 1.0, folder, 1, 8) for m in motions])
    yield versus("30 s history of a bent's pier part", ours_s / 3, "OpenSeesPy", peer_s / 3, _apart(ours, peers))

    mass, motion, coefficients = (
        dataclasses.replace(THESIS, weights_kn=(1000.0,), heights_m=(10.0,), reloading="retrace"),
        motions[0],
        np.linspace(0.2, 0.8, 10),
    )
    model = hinge.model_of(mass, motion, 0.7, 0.0, 0.1)
    ours_s, ours = seconds(lambda: [model.ductility(k) for k in coefficients])
    peer_s, peers = once(
        lambda: [dynamics_peers.clough_ductility(ops, 0.7, k, 0.1, motion, model.step_s, folder) for k in coefficients]
    )
    yield versus(
        "30 s history of one mass on a Clough hinge", ours_s / 10, "OpenSeesPy", peer_s / 10, _apart(ours, peers)
    )
    point_s, _ = seconds(lambda: hinge.model_of(THESIS, motion, 0.7, 0.5, 0.1).required_coefficients([10]))
    yield Row("one required yield coefficient, 20 masses, 30 s record", duration(point_s))

    kinds, periods_s = (
        [(t, g, seed) for t in (1, 2) for g in (1, 2, 3) for seed in (1, 2, 3)],
        np.geomspace(0.2, 3, 1000),
    )
    records._synthetic_motion.cache_clear()
    with mock.patch.object(records, "kept", lambda _kind, _key, make: make()):  # made, and not read from the cache
        made_s, made = once(lambda: [records.synthetic_motion(AS_DECLARED, *kind) for kind in kinds])
    found = [
        elastic_spectrum(m, periods_s, 0.05).acceleration_m_s2
        / design_spectrum_m_s2(AS_DECLARED, *m.fitted_to, periods_s)
        for m in made
    ]
    fit = f"within {np.abs(np.array(found) - 1).max():.1%} of the target from 0.2 to 3 s"
    yield Row(f"one synthetic record, mean of {len(kinds)}", duration(made_s / len(kinds)), agreement=fit)
