"""Reads a study of spectra: its records, the points to compute, and the pier."""

import dataclasses
import math
import os
from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.standards.railway import hinge_spectra
from pierfit.kernels.standards.road.records import DAMPING_RATIO
from pierfit.studies.inputs.memory import STUDY, is_path, plain
from pierfit.studies.inputs.motions.library import MotionLibrary
from pierfit.studies.inputs.rules import read_book
from pierfit.studies.inputs.settings import read_steps
from pierfit.studies.inputs.study import read_toml
from pierfit.studies.inputs.values import Entries, read_value
from pierfit.studies.model import log
from pierfit.studies.model.faults import Fault, InputError, refuse, wrong_value
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.spectra import Keys, SpectraSettings, SpectraStudy
from pierfit.studies.model.study import StudyLike

MOST_POINTS = 10_000_000
_MOST_MASSES = 200
_AXES = {
    "period_s": [0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0],
    "hinge_height_ratio": [0.0, 0.25, 0.5, 0.75],
    "ductility": [4.0, 10.0, 25.0],
    "yield_coefficient": [0.3],
}
_LAW = ("hardening_ratio", "unloading_exponent", "rotation_factor", "reloading")


def read_spectra_study(source: StudyLike) -> SpectraStudy:
    """From a study file, or one record as a study would name it. Raises `InputError` with every fault found."""
    path, faults = user_path(source) if is_path(source) else STUDY, list[Fault]()
    if not is_path(source):
        table, named, top = _tables(path, plain(source if isinstance(source, Mapping) else {}), faults)
        folder, place, files = Path(), f"{path}, [spectra]", []
    elif path.suffix.lower() == ".toml":
        table, named, top = _tables(path, read_toml(path), faults)
        folder, place, files = path.parent, f"{path}, [spectra]", [path]
    else:
        table, named, top = {"records": [os.fspath(source)]}, {}, {}
        folder, place, files = Path(), str(path), []
    Entries(table, place, faults).known(["records", *keys_of(Keys)])

    warnings = list[Text]()
    book, book_files = read_book(Entries(top, str(path), faults), folder, [], warnings)
    library, motions, thesis = MotionLibrary(folder, named, book), tuple[Motion, ...](), hinge_spectra.thesis_pier(book)
    try:
        motions = library.read_all(
            table.get("records", []), folder, place if place == str(path) else f"{place}, records"
        )
        if not motions:
            faults.append(
                wrong_value(
                    place,
                    "records",
                    None,
                    Text('a list of records, such as ["kobe.AT2"]', '`["kobe.AT2"]` のような波形のリスト'),
                )
            )
    except InputError as error:
        faults += error.faults
    grounds = _each(table, "ground", place, faults) or ["G3"]
    if motions and len(grounds) not in (1, len(motions)):
        faults.append(
            wrong_value(
                place,
                "ground",
                grounds,
                Text("one class, or one for each of {} records", "全体で一つ、または {} 波のそれぞれに一つ").format(
                    len(motions)
                ),
            )
        )

    axes = {name: read_steps(Keys, name, table.get(name, _AXES[name]), place, faults) for name in _AXES}
    points = len(motions) * len(axes["period_s"]) * len(axes["hinge_height_ratio"])
    if (points := points * (len(axes["ductility"]) + len(axes["yield_coefficient"]))) > MOST_POINTS:
        faults.append(
            Fault(
                place,
                Text(
                    "has {:,} points; the limit is {:,}. Give fewer values",
                    "計算点が {:,} 点あり、上限の {:,} 点を超えている。値の数を減らすこと。",
                ).format(points, MOST_POINTS),
            )
        )
    named_keys = [name for name in (*_LAW, "damping_pct", "elastic_damping_pct") if name in table]
    given = {name: read_value(Keys, name, table[name], place, faults) for name in named_keys}
    weights_kn, heights_m = _masses(table, thesis.weights_kn, place, faults)
    law = {name: given[name] for name in _LAW if name in given}
    pier = dataclasses.replace(thesis, weights_kn=weights_kn, heights_m=heights_m, **law)
    if faults:
        raise InputError(faults)
    warnings += dict.fromkeys(library.warnings)
    for warning in warnings:
        log.warn(warning)
    elastic_pct = given.get("elastic_damping_pct", 100 * book[DAMPING_RATIO])
    settings = SpectraSettings(
        **axes, pier=pier, damping_pct=given.get("damping_pct"), elastic_damping_pct=elastic_pct, book=book
    )
    grounds *= len(motions) // len(grounds)
    return SpectraStudy(
        path, motions, grounds, settings, warnings, [*files, *book_files, *dict.fromkeys(library.files)]
    )


def _tables(
    path: Path, raw: dict[str, Any], faults: list[Fault]
) -> tuple[dict[str, Any], dict[str, Any], dict[str, Any]]:
    """``[spectra]``, ``[motions]``, and the rest."""
    table, named = raw.pop("spectra", None), raw.pop("motions", {})
    if not isinstance(table, dict):
        raise refuse(
            path,
            Text(
                'has no table headed [spectra]; expected one with records = ["kobe.AT2"] at least',
                '`[spectra]` の表がない。この表に、少なくとも `records = ["kobe.AT2"]` のように波形を指定すること。',
            ),
        )
    if not isinstance(named, dict):
        raise InputError(
            [
                wrong_value(
                    str(path),
                    "motions",
                    named,
                    Text("tables, each headed [motions.NAME]", "`[motions.NAME]` を見出しとする表"),
                )
            ]
        )
    top, expected = (
        {"rules": raw.pop("rules", {})},
        Text("expected only that, [motions] and rules", "書けるのは `[spectra]`、`[motions]`、`rules` だけである。"),
    )
    faults += [
        Fault(
            str(path),
            Text('has "{}" outside [spectra]; {}', "`[spectra]` の外に `{}` がある。{}").format(name, expected),
        )
        for name in raw
    ]
    return table, named, top


def _each(table: Mapping[str, Any], name: str, place: str, faults: list[Fault]) -> list[Any]:
    """A list that keeps its order, and may repeat. It is empty if the key is absent or faulty."""
    raw = table.get(name, [])
    if name in table and raw == []:
        faults.append(wrong_value(place, name, raw, Text("one value or more", "1個以上の値")))
    values = [read_value(Keys, name, one, place, faults) for one in (raw if isinstance(raw, list) else [raw])]
    return [] if None in values else values


def _masses(
    table: Mapping[str, Any], usual_kn: Sequence[float], place: str, faults: list[Fault]
) -> tuple[tuple[float, ...], tuple[float, ...]]:
    before = len(faults)
    weights_kn = _each(table, "weights_kn", place, faults) or usual_kn
    count = len(weights_kn)
    heights_m = _each(table, "heights_m", place, faults) or hinge_spectra.even_heights_m(count)
    if count > _MOST_MASSES:
        faults.append(
            Fault(
                place,
                Text(
                    "weights_kn has {:,} weights; expected {} at most",
                    "質点の重量（`weights_kn`）が {:,} 個ある。{} 個以下とすること。",
                ).format(count, _MOST_MASSES),
            )
        )
    elif len(faults) == before and len(heights_m) != count:
        faults.append(
            wrong_value(
                place,
                "heights_m",
                heights_m,
                Text("one for each of the {} in weights_kn", "質点の重量（`weights_kn`）と同じ {} 個の値").format(
                    count
                ),
            )
        )
    elif any(high < low or math.isclose(high, low, abs_tol=0.002 * heights_m[-1]) for low, high in pairwise(heights_m)):
        faults.append(
            wrong_value(
                place,
                "heights_m",
                heights_m,
                Text(
                    "each above the last by 0.2 % of the height or more", "下から順に、全高の 0.2 % 以上ずつ高くなる値"
                ),
            )
        )
    return tuple(weights_kn), tuple(heights_m)
