"""Spectra as a job: a batch is one record over a few periods, and a piece is one period and hinge height."""

from typing import TYPE_CHECKING

from pierfit.kernels.core.keys import keys_of
from pierfit.studies.inputs.spectra import read_spectra_study
from pierfit.studies.model.study import PathLike

if TYPE_CHECKING:
    pass

import collections
import dataclasses
import hashlib
import importlib.metadata
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from pydantic_core import from_json

from pierfit.kernels.mechanics.dynamics import hinge
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.dynamics.response import elastic_spectrum
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.jobs.job import Layout, Output
from pierfit.studies.jobs.spectra.sections import Found, sections
from pierfit.studies.model.spectra import Keys, Settings, SpectraStudy
from pierfit.studies.store.arrays import ArraySpec, Files, coordinate, described, group
from pierfit.studies.store.inputs import FORMAT_VERSION, json_text
from pierfit.studies.store.writing import StoreWriter

#: 0.05 to 5 s, 60 to a decade.
ELASTIC_PERIODS_S = [float(f"{period_s:.3g}") for period_s in np.geomspace(0.05, 5, 121)]
_PIECES_IN_BATCH = 16
_STEP_OF_A_MODE_S = 2.5e-9
_MOST_PROBLEMS = 20


class Point(NamedTuple):
    """A piece's result: Ky for each ductility, ductility for each Ky, and why any is missing."""

    required: Floats
    ductility: Floats
    problem: str = ""


@dataclass(frozen=True)
class SpectraBatch:
    number: int
    record: int
    name: str
    motion: Motion
    ground: str
    periods: slice
    settings: Settings
    arrays: tuple[ArraySpec, ArraySpec]

    @property
    def pieces(self) -> list[tuple[float, float]]:
        return list(itertools.product(self.settings.hinge_height_ratio, self.settings.period_s[self.periods]))

    @property
    def size(self) -> int:
        return len(self.pieces) * (len(self.settings.ductility) + len(self.settings.yield_coefficient))

    def solve(self, piece: tuple[float, float]) -> Point:
        (ratio, period_s), settings = piece, self.settings
        model = hinge.model_of(
            settings.pier, self.motion, period_s, ratio, settings.damping_ratio(period_s, self.ground)
        )
        required = model.required_coefficients(settings.ductility)
        ductility = np.array([model.ductility(coefficient) for coefficient in settings.yield_coefficient])
        missed = np.isnan(required).any() or np.isnan(ductility).any()
        return Point(required, ductility, self._at(piece, "No strength gives every ductility.") if missed else "")

    def lost(self, piece: tuple[float, float], reason: str) -> Point:
        required, ductility = (np.full(array.shape[2], np.nan) for array in self.arrays)
        return Point(required, ductility, self._at(piece, reason))

    def _at(self, piece: tuple[float, float], problem: str) -> str:
        return f"{self.name}, h/H = {piece[0]:g}, T = {piece[1]:g} s: {problem}"

    def pack(self, results: Sequence[Point]) -> Output:
        files: Files = {}
        region = (slice(self.record, self.record + 1), slice(None), slice(None), self.periods)
        for array, values in zip(
            self.arrays, ([p.required for p in results], [p.ductility for p in results]), strict=True
        ):
            files |= array.encode(np.reshape(values, (1, array.shape[1], -1, array.shape[2])).swapaxes(2, 3), region)
        return Output(files, {"problems": [point.problem for point in results if point.problem]})


class SpectraJob:
    unit = "points"

    def __init__(self, study: SpectraStudy) -> None:
        self.study, self.names, settings = study, _distinct([motion.name for motion in study.motions]), study.settings
        records, ratios, periods = len(study.motions), len(settings.hinge_height_ratio), len(settings.period_s)
        self._block = min(max(_PIECES_IN_BATCH // ratios, 1), periods)
        self.batch_count = records * -(-periods // self._block)
        self.size = records * ratios * periods * (len(settings.ductility) + len(settings.yield_coefficient))
        histories = 60 + 7 * len(settings.ductility) + len(settings.yield_coefficient)
        steps = sum(m.duration_s / hinge.step_s(m, period_s) for m in study.motions for period_s in settings.period_s)
        self.seconds = ratios * histories * steps * _STEP_OF_A_MODE_S * max(len(settings.pier.weights_kn), 8)
        self._arrays = (
            self._array("required", "yield_coefficient", "ductility", "required yield coefficient Ky"),
            self._array("response", "ductility", "yield_coefficient", "ductility that the hinge reaches"),
        )

    def _array(self, place: str, name: str, given: str, long_name: str) -> ArraySpec:
        dims = ("record", "hinge_height_ratio", given, "period_s")
        shape = (len(self.names), *(len(getattr(self.study.settings, dim)) for dim in dims[1:]))
        chunks = (1, *shape[1:3], self._block)
        return ArraySpec(f"{place}/{name}", "number", dims, shape, chunks, described(name, long_name))

    def _elastic_array(self, name: str, long_name: str) -> ArraySpec:
        shape, about = (len(self.names), len(ELASTIC_PERIODS_S)), described(name, long_name)
        return ArraySpec(f"elastic/{name}", "number", ("record", "period_s"), shape, shape, about)

    def _elastic_arrays(self) -> tuple[ArraySpec, ArraySpec]:
        return (
            self._elastic_array("acceleration_m_s2", "peak absolute acceleration of an elastic oscillator"),
            self._elastic_array("displacement_m", "its peak displacement from the ground"),
        )

    def layout(self) -> Layout:
        study, count = self.study, len(self.names)
        settings = from_json(json_text(dataclasses.asdict(study.settings)))
        inputs = json_text(["spectra", settings, study.grounds, list(map(str, study.motions))])
        files = coordinate("record", self.names, described("record", "name of the record"))
        by_record: dict[str, tuple[Any, str, list[Any]]] = {
            "ground": ("text", "railway ground class, which sets the damping", study.grounds),
            "synthetic": ("flag", "whether the record is synthetic", [m.synthetic for m in study.motions]),
            "step_s": ("number", "time between samples", [m.step_s for m in study.motions]),
            "duration_s": ("number", "length of the record", [m.duration_s for m in study.motions]),
            "peak_m_s2": (
                "number",
                "peak ground acceleration",
                [abs(m.acceleration_m_s2).max() for m in study.motions],
            ),
        }
        for name, (kind, long_name, values) in by_record.items():
            files |= ArraySpec(name, kind, ("record",), (count,), (count,), described(name, long_name)).encode(values)
        for array in self._arrays:
            place = array.path.partition("/")[0]
            files |= group(place, {}) | array.encode()
            for dim in array.dims[1:]:
                about = described(dim, keys_of(Keys)[dim].title.en)
                files |= coordinate(f"{place}/{dim}", getattr(study.settings, dim), about)
        files |= group("elastic", {"damping_pct": study.settings.elastic_damping_pct})
        files |= coordinate("elastic/period_s", ELASTIC_PERIODS_S, described("period_s", "natural period T"))
        for array in self._elastic_arrays():
            files |= array.encode()
        attrs = {
            "pierfit_format": FORMAT_VERSION,
            "pierfit_version": importlib.metadata.version("pierfit"),
            "kind": "spectra",
            "source": study.path.name,
            "settings": settings,
            "inputs_digest": hashlib.sha256(inputs.encode()).hexdigest(),
            "input_warnings": study.warnings,
        }
        return Layout(attrs, files)

    def batches(self) -> Iterator[SpectraBatch]:
        study, count, numbers = self.study, len(self.study.settings.period_s), itertools.count()
        for record, about in enumerate(zip(self.names, study.motions, study.grounds, strict=True)):
            for start in range(0, count, self._block):
                periods = slice(start, min(start + self._block, count))
                yield SpectraBatch(next(numbers), record, *about, periods, study.settings, self._arrays)

    def finish(self, store: StoreWriter, notes: Iterator[dict[str, Any]]) -> dict[str, Any]:
        problems = [problem for note in notes for problem in note["problems"]]
        if len(problems) > _MOST_PROBLEMS:
            problems[_MOST_PROBLEMS:] = [f"... and {len(problems) - _MOST_PROBLEMS:,} more points are missing."]
        damping = self.study.settings.elastic_damping_pct / 100
        elastic = np.array([elastic_spectrum(motion, ELASTIC_PERIODS_S, damping) for motion in self.study.motions])
        for n, array in enumerate(self._elastic_arrays()):
            store.put(array.encode(elastic[:, n]))
        root: Any = store.open()
        required, ductility = (root[array.path][...] for array in self._arrays)
        found = Found(self.names, required, ductility, ELASTIC_PERIODS_S, elastic[:, 0], elastic[:, 1], problems)
        return {"problems": problems, "sections": from_json(json_text(sections(self.study, found)))}


def _distinct(names: Sequence[str]) -> list[str]:
    """Records from different folders may share a name. Those get their place in the list."""
    counts = collections.Counter(names)
    return [name if counts[name] == 1 else f"{name} #{n}" for n, name in enumerate(names, 1)]


def spectra_job(source: PathLike) -> SpectraJob:
    """Raises `InputError` if the study is bad."""
    return SpectraJob(read_spectra_study(source))
