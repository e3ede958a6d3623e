"""Replaces the names of files among a pier's keys with what the files hold."""

import functools
import typing
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pierfit.kernels import registry
from pierfit.kernels.keys import Key, keys_of
from pierfit.kernels.motion import Motion
from pierfit.studies.faults import Fault, InputError
from pierfit.studies.inputs.inventory import Row
from pierfit.studies.inputs.motions.library import MotionLibrary


@functools.cache
def motion_keys(type_name: str) -> list[Key]:
    kind = registry.pier_types().get(type_name)
    return [key for key in keys_of(kind.model).values() if Motion in key.types] if kind else []


class Attachments:
    def __init__(self, study: Path, motions: Mapping[str, Any]) -> None:
        self._study = study
        self.motions = MotionLibrary(study.parent, motions)

    def filled(self, row: Row, defaults: Mapping[str, Any], faults: list[Fault]) -> dict[str, Any]:
        """The row's keys. One whose file has a fault takes its default, so that the fault is told once."""
        keys = row.keys
        for key in motion_keys(str(keys.get("type", defaults.get("type")))):
            if key.name in keys:
                raw, folder, place = keys[key.name], row.folder, f"{row.place}, {key.name}"
            elif key.name in defaults:
                raw, folder, place = defaults[key.name], self._study.parent, f"{self._study}, [defaults], {key.name}"
            else:
                continue
            many = typing.get_origin(key.field.annotation) is tuple
            try:
                value = (self.motions.read_all if many else self.motions.read)(raw, folder, place, key.plain_unit)
            except InputError as error:
                faults += error.faults
                value = key.field.default
            keys = keys | {key.name: value}
        return keys
