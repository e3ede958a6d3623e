"""Spectra as a job: a batch is one record over a few periods, and a piece is one period and hinge height."""

import collections
import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from pydantic_core import from_json

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics import hinge
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.dynamics.response import elastic_spectrum
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.inputs.spectra import read_spectra_study
from pierfit.studies.jobs.job import Job
from pierfit.studies.jobs.spectra.chapters import chapters_of
from pierfit.studies.model.spectra import SpectraSettings, SpectraStudy
from pierfit.studies.model.study import StudyLike
from pierfit.studies.model.titles import record_title
from pierfit.studies.store.arrays import ArraySpec, Files, json_text
from pierfit.studies.store.batches import notes_in
from pierfit.studies.store.details import encode_chapter
from pierfit.studies.store.inputs import Layout
from pierfit.studies.store.notes import Output
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import CHAPTERS
from pierfit.studies.store.spectra import ELASTIC_PERIODS_S, elastic_array, hinge_arrays, read_spectra, spectra_layout

_PIECES_IN_BATCH = 16
_STEP_OF_A_MODE_S = 2.5e-9
_MOST_PROBLEMS = 20
_MISSED = Text("No strength gives every ductility.", "降伏震度が求まらない塑性率がある。")
_MORE = Text("... and {:,} more points are missing.", "ほか {:,} 点が求まっていない。")


def _in_both(problems: Sequence[Text]) -> dict[str, Any]:
    return {"problems": [one.en for one in problems], "problems_ja": [one.ja for one in problems]}


class Hinged(NamedTuple):
    """A piece's result: Ky for each ductility, ductility for each Ky, and why any is missing."""

    required: Floats
    response: Floats
    problem: Text | None = None


@dataclass(frozen=True)
class SpectraBatch:
    number: int
    record: int
    name: str
    motion: Motion
    ground: str
    periods: slice
    settings: SpectraSettings
    arrays: Mapping[str, ArraySpec]

    @property
    def pieces(self) -> list[tuple[float, float]]:
        return list(itertools.product(self.settings.hinge_height_ratio, self.settings.period_s[self.periods]))

    @property
    def size(self) -> int:
        return len(self.pieces) * (len(self.settings.ductility) + len(self.settings.yield_coefficient))

    def solve(self, piece: tuple[float, float]) -> Hinged:
        (ratio, period_s), settings = piece, self.settings
        damping = settings.damping_ratio(period_s, self.ground)
        model = hinge.model_of(settings.pier, self.motion, period_s, ratio, damping)
        required = model.required_coefficients(settings.ductility)
        ductility = np.array([model.ductility(coefficient) for coefficient in settings.yield_coefficient])
        missed = np.isnan(required).any() or np.isnan(ductility).any()
        return Hinged(required, ductility, self._at(piece, _MISSED) if missed else None)

    def lost(self, piece: tuple[float, float], reason: Text) -> Hinged:
        nothing = {name: np.full(array.shape[2], np.nan) for name, array in self.arrays.items()}
        return Hinged(**nothing, problem=self._at(piece, reason))

    def _at(self, piece: tuple[float, float], problem: Text) -> Text:
        at = Text("{}, h/H = {:g}, T = {:g} s: {}", "{}、h/H = {:g}、T = {:g} s: {}")
        return at.format(record_title(self.name), *piece, problem)

    def pack(self, results: Sequence[Hinged]) -> Output:
        files: Files = {}
        region = (slice(self.record, self.record + 1), slice(None), slice(None), self.periods)
        for name, array in self.arrays.items():
            values = [getattr(point, name) for point in results]
            files |= array.encode(np.reshape(values, (1, array.shape[1], -1, array.shape[2])).swapaxes(2, 3), region)
        return Output(files, _in_both([point.problem for point in results if point.problem]))


class SpectraJob(Job[SpectraStudy]):
    unit = "points"

    def __init__(self, source: StudyLike) -> None:
        self.study = study = read_spectra_study(source)
        self.names, settings = _distinct([motion.name for motion in study.motions]), study.settings
        records, ratios, periods = len(study.motions), len(settings.hinge_height_ratio), len(settings.period_s)
        self._block = min(max(_PIECES_IN_BATCH // ratios, 1), periods)
        self.batch_count = records * -(-periods // self._block)
        self.size = records * ratios * periods * (len(settings.ductility) + len(settings.yield_coefficient))
        histories = 60 + 7 * len(settings.ductility) + len(settings.yield_coefficient)
        steps = sum(m.duration_s / hinge.step_s(m, period_s) for m in study.motions for period_s in settings.period_s)
        self.seconds = ratios * histories * steps * _STEP_OF_A_MODE_S * max(len(settings.pier.weights_kn), 8)

    def layout(self) -> Layout:
        return spectra_layout(self.study, self.names, self._block)

    def batches(self) -> Iterator[SpectraBatch]:
        study, count, numbers = self.study, len(self.study.settings.period_s), itertools.count()
        arrays = hinge_arrays(study, self._block)
        for record, about in enumerate(zip(self.names, study.motions, study.grounds, strict=True)):
            for start in range(0, count, self._block):
                periods = slice(start, min(start + self._block, count))
                yield SpectraBatch(next(numbers), record, *about, periods, study.settings, arrays)

    def finish(self, store: Store, runner: Runner) -> dict[str, Any]:
        problems = [one for note in notes_in(store) for one in map(Text, note["problems"], note["problems_ja"])]
        if len(problems) > _MOST_PROBLEMS:
            problems[_MOST_PROBLEMS:] = [_MORE.format(len(problems) - _MOST_PROBLEMS)]
        damping = self.study.settings.elastic_damping_pct / 100
        elastic = [elastic_spectrum(motion, ELASTIC_PERIODS_S, damping) for motion in self.study.motions]
        for name, values in zip(("acceleration_m_s2", "displacement_m"), zip(*elastic, strict=True), strict=True):
            store.put(elastic_array(name, len(elastic)).encode(values))
        chapters = chapters_of(self.study, read_spectra(store), problems)
        return {**_in_both(problems), CHAPTERS: from_json(json_text(list(map(encode_chapter, chapters))))}


def _distinct(names: Sequence[str]) -> list[str]:
    """Records from different folders may share a name. Those get their place in the list."""
    counts = collections.Counter(names)
    return [name if counts[name] == 1 else f"{name} #{n}" for n, name in enumerate(names, 1)]
