"""Reads a study file, or an inventory alone, into validated piers and settings."""

import logging
import os
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from pierfit.kernels.keys import Pier
from pierfit.kernels.prices import PriceList
from pierfit.studies.faults import Fault, InputError, refuse, unknown_key, wrong_value
from pierfit.studies.inputs import limits
from pierfit.studies.inputs.attachments import Attachments
from pierfit.studies.inputs.goals import GOAL_KEYS, Goals, read_goals
from pierfit.studies.inputs.inventory import Row, read_inventory
from pierfit.studies.inputs.named import named_file
from pierfit.studies.inputs.piers import all_flat_names, is_key, read_pier
from pierfit.studies.inputs.prices import read_prices
from pierfit.studies.inputs.sweep_options import SweepOptions, read_sweep_options
from pierfit.studies.inputs.text import read_text
from pierfit.studies.inputs.variables import Given, read_methods

PathLike: TypeAlias = str | os.PathLike[str]

_TABLES = ("defaults", "methods", "motions", "prices", "sweep")
_KEYS = ("inventory", "pier", *_TABLES, *GOAL_KEYS)


@dataclass(frozen=True)
class Settings:
    """All of a study but its piers. It is small, and travels with every batch."""

    #: The methods that the study names, each with what it gives for each pier type.
    methods: dict[str, dict[str, Given]] = field(default_factory=dict)
    prices: PriceList = field(default_factory=PriceList)
    sweep: SweepOptions = field(default_factory=SweepOptions)
    goals: Goals = field(default_factory=Goals)


@dataclass(frozen=True)
class Study:
    path: Path
    piers: list[Pier]
    #: For each pier, the cells of the inventory's other columns.
    carried: list[dict[str, str]]
    settings: Settings
    #: What was odd in the input without being a fault.
    warnings: list[str]
    #: Every file that was read, the study's own first.
    files: list[Path]


def read_study(source: PathLike) -> Study:
    """Raises `InputError` with every fault found."""
    path = Path(source)
    file, faults, warnings, files = str(path), list[Fault](), list[str](), [path]
    raw: dict[str, Any] = _read_toml(path) if path.suffix.lower() == ".toml" else {"inventory": path.name}
    faults += [unknown_key(file, name, _KEYS) for name in raw if name not in _KEYS]
    tables = {name: raw.get(name, {}) for name in _TABLES}
    for name, table in tables.items():
        if not isinstance(table, dict):
            faults.append(wrong_value(file, name, table, f"a table, headed [{name}]"))
            tables[name] = {}
    defaults = tables["defaults"]
    faults += [unknown_key(f"{file}, [defaults]", name, all_flat_names()) for name in defaults if not is_key(name)]

    piers, carried, places = [], [], dict[str, str]()
    attachments = Attachments(path, tables["motions"])
    try:
        for row in _rows(raw, path, faults, warnings, files):
            if pier := read_pier(attachments.filled(row, defaults, faults), defaults, row.place, faults):
                piers.append(pier)
                carried.append(row.carried)
            if "id" in row.keys and (first := places.setdefault(str(row.keys["id"]), row.place)) != row.place:
                faults.append(wrong_value(row.place, "id", row.keys["id"], f"a name of its own; {first} has it too"))
    except InputError as error:
        faults += error.faults
    files += attachments.motions.files
    warnings += dict.fromkeys(attachments.motions.warnings)
    if not piers and not faults:
        faults.append(
            Fault(file, 'has no piers; expected rows under the headings, [[pier]] or inventory = "piers.csv"')
        )

    types = {pier.type_name for pier in piers}
    settings = Settings(
        read_methods(tables["methods"], types, file, faults),
        read_prices(tables["prices"], file, faults),
        read_sweep_options(tables["sweep"], types, file, faults),
        read_goals(raw, piers, file, faults),
    )
    if faults:
        raise InputError(faults)
    for warning in warnings:
        logging.getLogger("pierfit").warning("Warning: %s", warning)
    return Study(path, piers, carried, settings, warnings, list(dict.fromkeys(files)))


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path, limits.STUDY_BYTES))
    except tomllib.TOMLDecodeError as error:
        raise refuse(path, f"is not valid TOML: {error}") from error


def _rows(
    raw: Mapping[str, Any], path: Path, faults: list[Fault], warnings: list[str], files: list[Path]
) -> Iterator[Row]:
    tables = raw.get("pier", [])
    if isinstance(tables, list) and all(isinstance(table, dict) for table in tables):
        yield from (Row(f"{path}, [[pier]] {n}", table, {}, path.parent) for n, table in enumerate(tables, 1))
    else:
        faults.append(Fault(str(path), "each pier is a table headed [[pier]], in double brackets"))
    if isinstance(inventory := raw.get("inventory"), str):
        files.append(named_file(path.parent, inventory))
        yield from read_inventory(files[-1], faults, warnings)
    elif inventory is not None:
        faults.append(wrong_value(str(path), "inventory", inventory, 'the name of a file, such as "piers.csv"'))
