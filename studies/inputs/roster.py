"""Gathers a study's piers, from its own tables and from its inventory."""

import functools
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pierfit.kernels.core.keys import Pier, keys_of, locate
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.account import Account
from pierfit.studies.inputs.attachments import Attachments
from pierfit.studies.inputs.headings import read_glossary, row_keys, type_named, understood
from pierfit.studies.inputs.inventory import Inventory, Row, read_options
from pierfit.studies.inputs.piers import all_flat_names, read_pier
from pierfit.studies.inputs.text import named_file
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, InputError, unknown_key, wrong_value

_USUAL_PITCH_MM = 50
_JOINING = ' (to build names from two columns, map both to "id" under [columns])'


class Roster:
    def __init__(
        self, study: Path, tables: Mapping[str, Entries], warnings: list[str], account: Account | None
    ) -> None:
        faults = tables["defaults"].faults
        self.piers: list[Pier] = []
        self.carried: list[dict[str, str]] = []
        self.files = [study]
        self._study, self._faults, self._warnings, self._account = study, faults, warnings, account
        self._places: dict[str, str] = {}
        self._close_pitches: dict[str, list[str]] = {}
        self._glossary = read_glossary(tables["columns"])
        self._attachments = Attachments(study, tables["motions"], tables["soils"])
        defaults, place = tables["defaults"].raw, tables["defaults"].place
        own = {
            name: {k: v for k, v in defaults.items() if k in row_keys(name) or locate(kind.model, k)}
            for name, kind in registry.pier_types().items()
        }
        known = {name for keys in own.values() for name in keys}
        faults += [unknown_key(place, name, all_flat_names()) for name in defaults if name not in known]
        self._default_type = type_named(str(defaults.get("type", "")))
        if "type" in defaults and self._default_type is None:
            tables["defaults"].wrong("type", f"one of {', '.join(registry.pier_types())}")
        self._defaults = {name: understood(keys, name) for name, keys in own.items()}

    def add_tables(self, tables: Any) -> None:
        if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
            self._faults.append(Fault(str(self._study), "each pier is a table headed [[pier]], in double brackets"))
            return
        for n, table in enumerate(tables, 1):
            kind = type_named(str(table["type"])) if "type" in table else self._default_type
            keys = understood(table, kind) | ({"type": kind} if kind else {})
            self._add(Row(f"{self._study}, [[pier]] {n}", keys, {}, self._study.parent))

    def add_inventory(self, raw: Any) -> None:
        name, options = read_options(raw, str(self._study), self._faults)
        if name is None:
            return
        try:
            self.files.append(named_file(self._study.parent, name))
            inventory = Inventory(self.files[-1], options, self._glossary, self._faults, self._warnings)
            if self._account is not None:
                self._account.tables = inventory.accounts
            for row in inventory.rows(self._default_type):
                self._add(row)
        except InputError as error:
            self._faults += error.faults

    def close(self) -> None:
        for library in (self._attachments.motions, self._attachments.borings):
            self.files += library.files
            self._warnings += dict.fromkeys(library.warnings)
        if not self.piers and not self._faults:
            expected = 'rows under the headings, [[pier]] or inventory = "piers.csv"'
            self._faults.append(Fault(str(self._study), f"has no piers; expected {expected}"))
        for name, ids in self._close_pitches.items():
            named = ", ".join(f'"{one}"' for one in ids[:5]) + f" and {len(ids) - 5:,} more" * (len(ids) > 5)
            self._warnings.append(f"{name} of {named} is under {_USUAL_PITCH_MM} mm, which is unusual. Is it in cm?")
        alike: dict[str, str] = {}
        for name in self._places:
            if (first := alike.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)) != name:
                self._warnings.append(f'"{first}" and "{name}" differ only in case or width, and are two piers.')

    def _add(self, row: Row) -> None:
        faults, defaults = self._faults, self._defaults.get(str(row.keys.get("type")), {})
        keys = self._attachments.filled(row, defaults)
        before = len(faults)
        pier = None if keys is None else read_pier(keys, row.place, faults)
        if pier is not None:
            self.piers.append(pier)
            self.carried.append(row.carried)
            for name in _pitch_keys(type(pier)):
                if (getattr(pier, name) or _USUAL_PITCH_MM) < _USUAL_PITCH_MM:
                    self._close_pitches.setdefault(name, []).append(pier.id)
        else:
            faults[before:] = [_with_source(fault, row, defaults) for fault in faults[before:]]
        if "id" in row.keys and (first := self._places.setdefault(str(row.keys["id"]), row.place)) != row.place:
            expected = f"a name of its own; {first} has it too" + _JOINING * bool(row.carried)
            faults.append(wrong_value(row.place, "id", row.keys["id"], expected))
        if self._account is not None:
            self._account.add(row, defaults, keys or row.keys, pier)


@functools.cache
def _pitch_keys(model: type[Pier]) -> list[str]:
    """A pitch in cm is within its key's range, which allows for specimens, and makes a pier stronger than it is."""
    return [name for name in keys_of(model) if name.endswith("_spacing_mm")]


def _with_source(fault: Fault, row: Row, defaults: Mapping[str, Any]) -> Fault:
    """Say where a value came from, if its key does not show that."""
    name = fault.problem.partition(" ")[0]
    heading, text = row.typed().get(name, (name, ""))
    if heading != name:
        return Fault(fault.place, f'{fault.problem} [read from "{text[:80]}" under "{heading}"]')
    return Fault(fault.place, f"{fault.problem} [from the defaults]") if name in defaults.keys() - row.keys else fault
