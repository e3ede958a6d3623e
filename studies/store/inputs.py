"""The part of every store that explains it: versions, the piers as they were understood, and the settings."""

import dataclasses
import hashlib
import importlib.metadata
from typing import Any

from pydantic_core import from_json, to_json

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.studies.model import spaces
from pierfit.studies.model.study import Settings, Study
from pierfit.studies.store.arrays import ArraySpec, Files, coordinate, described

FORMAT_VERSION = 1
#: Piers in a chunk of an array that the driver writes.
SLAB = 1024


def json_text(value: Any) -> str:
    return to_json(value, inf_nan_mode="null").decode()


def pier_json(pier: Pier) -> str:
    """The pier's resolved keys. A record stands as its name and digest."""

    def plain(value: Any) -> Any:
        return (
            [plain(one) for one in value]
            if isinstance(value, tuple)
            else str(value)
            if isinstance(value, Motion)
            else value
        )

    return json_text({name: plain(value) for name, value in pier.flat().items()})


def settings_json(settings: Settings) -> dict[str, Any]:
    rest = {"sweep": dataclasses.asdict(settings.sweep), "goals": dataclasses.asdict(settings.goals)}
    return dict(from_json(json_text({"methods": spaces.resolved(settings), "prices": settings.prices.given, **rest})))


def describe_inputs(study: Study, kind: str) -> tuple[dict[str, Any], Files]:
    """The root's attributes, and its arrays of inputs."""
    count, settings = len(study.piers), settings_json(study.settings)
    columns = list(dict.fromkeys(heading for cells in study.carried for heading in cells))
    digest = hashlib.sha256(json_text([kind, settings, columns]).encode())

    def by_pier(name: str, long_name: str) -> ArraySpec:
        return ArraySpec(name, "text", ("pier",), (count,), (min(count, SLAB),), described(name, long_name))

    types, inputs = by_pier("pier_type", "type of pier"), by_pier("inputs", "the pier's resolved keys, as JSON")
    attrs = described("carried", "cells of the inventory's other columns")
    carried = ArraySpec(
        "carried", "text", ("pier", "column"), (count, len(columns)), (min(count, SLAB), len(columns)), attrs
    )
    files = coordinate("pier", [pier.id for pier in study.piers], described("pier", "name of the pier"))
    if columns:
        files |= coordinate("column", columns, described("column", "heading in the inventory"))
    for start in range(0, count, SLAB):
        slab = slice(start, min(start + SLAB, count))
        texts = [pier_json(pier) for pier in study.piers[slab]]
        cells = [[row.get(heading, "") for heading in columns] for row in study.carried[slab]]
        digest.update(json_text([texts, cells]).encode())
        files |= inputs.encode(texts, (slab,)) | types.encode([pier.type_name for pier in study.piers[slab]], (slab,))
        if columns:
            files |= carried.encode(cells, (slab, slice(None)))
    return {
        "pierfit_format": FORMAT_VERSION,
        "pierfit_version": importlib.metadata.version("pierfit"),
        "kind": kind,
        "source": study.path.name,
        "settings": settings,
        "inputs_digest": digest.hexdigest(),
        "input_warnings": study.warnings,
    }, files
