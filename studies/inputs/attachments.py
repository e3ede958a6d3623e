"""Replaces the names of files among a pier's keys with what the files hold."""

import functools
import re
import typing
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pierfit.kernels.core.keys import Doubt, Key, keys_of
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.borings.library import BoringLibrary
from pierfit.studies.inputs.borings.log import BoringRequest, takes_boring
from pierfit.studies.inputs.motions.library import MotionLibrary, Use
from pierfit.studies.inputs.rows import Row
from pierfit.studies.inputs.text import named_file
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, InputError


@functools.cache
def _file_keys() -> frozenset[str]:
    keys = (key for kind in registry.pier_types().values() for key in keys_of(kind.model).values())
    return frozenset((*(key.name for key in keys if Motion in key.types), *keys_of(BoringRequest)))


@functools.cache
def _may_lack_ground(type_name: str) -> bool:
    return (kind := registry.pier_types().get(type_name)) is not None and "foundation_type" in keys_of(kind.model)


@functools.lru_cache(maxsize=4096)
def _is_of_ground(name: str) -> bool:
    return name in keys_of(BoringRequest) or bool(re.match(r"layer\d|groundwater_|spreading_", name))


class Attachments:
    def __init__(self, study: Path, motions: Entries, soils: Entries, book: RuleBook) -> None:
        self._study, self._faults = study, soils.faults
        self.motions = MotionLibrary(study.parent, motions.raw, book)
        self.borings = BoringLibrary(soils, book)

    def filled(
        self, row: Row, defaults: Mapping[str, Any], bridge: str, layers_in: str | None
    ) -> tuple[dict[str, Any] | None, list[Doubt]]:
        """The row's keys and its defaults, and what its boring leaves open. None, with faults, if that gives no layers.

        ``layers_in`` is the row's own workbook, if a sheet of it lists layers by pier.
        """
        keys = {**defaults, **row.keys} if defaults else row.keys.copy()
        if "foundation_type" not in keys and _may_lack_ground(str(keys.get("type"))):
            self._drop_ground(keys, row)
        elif layers_in and self._takes_layers(row, bridge, layers_in):
            keys["boring"] = row.keys["boring"] = layers_in
        if keys.keys().isdisjoint(_file_keys()) or not (kind := registry.pier_types().get(str(keys.get("type")))):
            return keys, []
        ground = keys_of(kind.model).get("ground_type")
        for key in keys_of(kind.model).values():
            if key.name in keys and key.name in _file_keys():
                keys[key.name] = self._read_motions(key, keys, row, ground.field.default if ground else None)
        if takes_boring(kind.model) and any(name in keys for name in keys_of(BoringRequest)):
            folder = row.folder if "boring" in row.keys else self._study.parent
            place = f'{row.place}, pier "{keys.get("id", "")}"'
            try:
                return self.borings.filled(keys, bridge, folder, place, row.carried)
            except InputError as error:
                self._faults += [Fault(*fault.texts, fault.key or "boring") for fault in error.faults]
                return None, []
        return keys, []

    def _drop_ground(self, keys: dict[str, Any], row: Row) -> None:
        """A study's ground is for its bents and its described foundations. No other pier is held to it."""
        for name in list(filter(_is_of_ground, keys)):
            if name not in row.keys or name in keys_of(BoringRequest):
                del keys[name]
        if "boring" in row.keys:
            self.borings.warnings.append(
                Text(
                    "A boring is not used for a pier that has no foundation_type.",
                    "照査する基礎（`foundation_type`）が未入力の橋脚には、ボーリング柱状図を用いない。",
                )
            )

    def _takes_layers(self, row: Row, bridge: str, workbook: str) -> bool:
        if not takes_boring(registry.pier_types()[row.keys["type"]].model) or row.keys.keys() & {
            "boring",
            "layer1_thickness_m",
        }:
            return False
        return self.borings.lists(named_file(row.folder, workbook), bridge, str(row.keys.get("id")))

    def _read_motions(self, key: Key, keys: Mapping[str, Any], row: Row, usual_ground: Any) -> Any:
        """A key whose file has a fault takes its default, so that the fault is told once."""
        own = key.name in row.keys
        folder, place = (row.folder, row.place) if own else (self._study.parent, f"{self._study}, [defaults]")
        motion_type, ground_type = re.match("type([12])_", key.name), keys.get("ground_type", usual_ground)
        ground_type = int(ground_type) if ground_type in (1, 2, 3) else None
        use = Use(key.plain_unit, int(motion_type[1]) if motion_type else None, ground_type)
        read = self.motions.read_all if typing.get_origin(key.field.annotation) is tuple else self.motions.read
        try:
            return read(keys[key.name], folder, f"{place}, {key.name}", use)
        except InputError as error:
            self._faults += [Fault(*fault.texts, key.name) for fault in error.faults]
            return key.field.default
