"""The store of spectra."""

import dataclasses
import hashlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from pydantic_core import from_json

from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.model.rules import recorded
from pierfit.studies.model.spectra import Keys, SpectraStudy
from pierfit.studies.store.arrays import ArraySpec, Kind, along, coordinate, described, group, json_text
from pierfit.studies.store.inputs import Layout, root_attributes
from pierfit.studies.store.places import Store

#: 0.05 to 5 s, 60 to a decade.
ELASTIC_PERIODS_S = [float(f"{period_s:.3g}") for period_s in np.geomspace(0.05, 5, 121)]
_HINGE = {
    "required": ("yield_coefficient", "ductility", "required yield coefficient Ky"),
    "response": ("ductility", "yield_coefficient", "ductility that the hinge reaches"),
}
_ELASTIC = {
    "acceleration_m_s2": "peak absolute acceleration of an elastic oscillator",
    "displacement_m": "its peak displacement from the ground",
}


class Spectra(NamedTuple):
    """The store's arrays, each by record first."""

    record: list[str]
    ground: list[str]
    synthetic: list[int]
    duration_s: list[float]
    peak_m_s2: list[float]
    #: Ky by hinge height, ductility and period; and the ductility by hinge height, Ky and period.
    required: Floats
    response: Floats
    acceleration_m_s2: Floats
    displacement_m: Floats


def read_spectra(store: Store) -> Spectra:
    root = store.open()
    paths = {place: f"{place}/{name}" for place, (name, *_) in _HINGE.items()} | {n: f"elastic/{n}" for n in _ELASTIC}
    by_record = {name: root[name][:].tolist() for name in Spectra._fields if name not in paths}
    return Spectra(**by_record, **{name: root[path][...] for name, path in paths.items()})


def hinge_arrays(study: SpectraStudy, periods_in_chunk: int) -> dict[str, ArraySpec]:
    """By their group."""
    arrays = {}
    for place, (name, given, long_name) in _HINGE.items():
        dims = ("hinge_height_ratio", given, "period_s")
        ratios, levels, periods = (len(getattr(study.settings, dim)) for dim in dims)
        shape, chunks = (len(study.motions), ratios, levels, periods), (1, ratios, levels, periods_in_chunk)
        about = described(name, long_name)
        arrays[place] = ArraySpec(f"{place}/{name}", "number", ("record", *dims), shape, chunks, about)
    return arrays


def elastic_array(name: str, records: int) -> ArraySpec:
    shape = records, len(ELASTIC_PERIODS_S)
    return ArraySpec(f"elastic/{name}", "number", ("record", "period_s"), shape, shape, described(name, _ELASTIC[name]))


def spectra_layout(study: SpectraStudy, names: Sequence[str], periods_in_chunk: int) -> Layout:
    motions, files = study.motions, coordinate("record", names, "name of the record")
    by_record: dict[str, tuple[Kind, str, list[Any]]] = {
        "ground": ("text", "railway ground class, which sets the damping", study.grounds),
        "synthetic": ("flag", "whether the record is synthetic", [m.synthetic for m in motions]),
        "step_s": ("number", "time between samples", [m.step_s for m in motions]),
        "duration_s": ("number", "length of the record", [m.duration_s for m in motions]),
        "peak_m_s2": ("number", "peak ground acceleration", [abs(m.acceleration_m_s2).max() for m in motions]),
    }
    for name, (kind, long_name, values) in by_record.items():
        files |= along("record", len(names), name, kind, long_name).encode(values)
    for place, array in hinge_arrays(study, periods_in_chunk).items():
        files |= group(place, {}) | array.encode()
        for dim in array.dims[1:]:
            files |= coordinate(f"{place}/{dim}", getattr(study.settings, dim), keys_of(Keys)[dim].title.en)
    files |= group("elastic", {"damping_pct": study.settings.elastic_damping_pct})
    files |= coordinate("elastic/period_s", ELASTIC_PERIODS_S, "natural period T")
    for name in _ELASTIC:
        files |= elastic_array(name, len(names)).encode()
    plain = {name: value for name, value in dataclasses.asdict(study.settings).items() if name != "book"}
    settings = from_json(json_text(plain | {"rules": recorded(study.settings.book)}))
    inputs = json_text(["spectra", settings, study.grounds, list(map(str, motions))])
    return Layout(root_attributes("spectra", study, settings, hashlib.sha256(inputs.encode()).hexdigest()), files)
