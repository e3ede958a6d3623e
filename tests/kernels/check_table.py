"""Reads ``every_check.toml``: its piers, each with designs, and the rows that put one check at its limit."""

import functools
import tomllib
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import numpy as np

from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods import registry
from pierfit.kernels.piers.i_section import keys as i_section_keys
from tests import foundations
from tests.support import case, checked, make_pier

_TABLE = tomllib.loads((Path(__file__).parent / "every_check.toml").read_text(encoding="utf-8"))
PIERS = _TABLE["piers"]
_RECORDS = ("_records", "_motions")


def label(method):
    return f"{method.pier_model.type_name}.{method.name}"


def sine(peak_g):
    """Two cycles of 0.3 s: short, since an arch is expensive to shake."""
    return Motion("sine", 0.005, peak_g * 9.80665 * np.sin(2 * np.pi * np.arange(121) / 60))


@functools.cache
def keys_of_pier(name):
    given = PIERS[name]
    if "foundation" in given:
        return foundations.SOUND | getattr(foundations, given["foundation"]) | given["with"]
    return (keys_of_pier(given["like"]) if "like" in given else case(given["case"])["pier"][0]) | given["with"]


def pier_of(keys):
    """An empty text removes a key, and a number in place of records is the peak of a sine."""
    keys = {name: value for name, value in keys.items() if value != ""}
    records = {name: (sine(value),) for name, value in keys.items() if name.endswith(_RECORDS)}
    # Some checks reach their limit only with more bars than could be placed, which the readers refuse.
    with mock.patch.object(bars, "misfit", return_value=None), mock.patch.object(i_section_keys, "_MOST_STEEL", 1.0):
        return make_pier({name: keys[name] for name in keys if name not in records}).model_copy(update=records)


def starts(method):
    """Each pier of the table that has a design for this method: its name, its keys and that design."""
    for name, given in PIERS.items():
        keys = keys_of_pier(name)
        if keys["type"] == method.pier_model.type_name and (method.name == "existing" or method.name in given):
            yield name, keys, given.get(method.name, {})


class Trial(NamedTuple):
    pier: object
    outcome: dict

    def check(self, name):
        return next((check for check in self.outcome["checks"] if check["name"] == name), None)


class Row(NamedTuple):
    method: object
    check: str
    on: str
    vary: str
    holds: float
    fails: float
    changes: dict
    beside: tuple = ()
    gives_way_to: str = ""
    ratio: float = 1.0

    def __str__(self):
        return f"{label(self.method)}-{self.check}"

    def trial(self, value):
        keys = keys_of_pier(self.on) | self.changes
        design = PIERS[self.on].get(self.method.name, {}) | keys.pop("design", {})
        (design if self.vary.startswith("design.") else keys)[self.vary.removeprefix("design.")] = value
        return Trial(pier := pier_of(keys), checked(pier, self.method.name, **design))


ROWS = [
    Row(registry.methods_for(type_name)[name], check, changes=row.pop("with", {}), **row)
    for type_name, methods in _TABLE["checks"].items()
    for name, rows in methods.items()
    for check, row in rows.items()
]
