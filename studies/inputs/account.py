"""How each column and value of an input was understood, as ``check --inputs`` shows it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.studies.inputs.rows import Row
from pierfit.studies.model.faults import printable


@dataclass
class Account:
    """It holds only what JSON can."""

    #: The piers to keep an account of; all, if there are none.
    wanted: frozenset[str] = frozenset()
    most_piers: int | None = None
    tables: list[dict[str, Any]] = field(default_factory=list)
    piers: list[dict[str, Any]] = field(default_factory=list)
    left_out: int = 0
    warnings: list[str] = field(default_factory=list)
    warnings_ja: list[str] = field(default_factory=list)
    _by_place: dict[str, dict[str, Any]] = field(default_factory=dict)

    def add(
        self, row: Row, bridge: str, defaults: Mapping[str, Any], keys: Mapping[str, Any], pier: Pier | None
    ) -> None:
        """``keys`` are the row's, with its defaults and what its files gave."""
        name = str(row.keys.get("id", ""))
        if self.wanted and self.wanted.isdisjoint((name, f"{bridge} {name}")):
            return
        if len(self.piers) == self.most_piers:
            self.left_out += 1
            return
        typed, values = row.typed(), []
        resolved = pier.flat() if pier else dict(keys)
        for key, value in (resolved | {key: row.keys[key] for key in row.keys if key not in resolved}).items():
            heading, text = map(printable, typed.get(key, ("", "")))
            given = "given" if key in row.keys else "[defaults]" if key in defaults else "boring"
            if value != ():
                source = given if key in keys or key in row.keys else "default"
                values.append({"key": key, "value": _plain(value), "source": source, "heading": heading, "typed": text})
        about = {"pier": name, "place": row.place, "valid": pier is not None}
        self.piers.append(about | {"values": values, "carried": row.carried})
        self._by_place[row.place] = self.piers[-1]

    def rename(self, place: str, name: str) -> None:
        if pier := self._by_place.get(place):
            pier["pier"] = name
            next(one for one in pier["values"] if one["key"] == "id")["value"] = name


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(one) for one in value]
    if isinstance(value, Motion):
        at = int(np.abs(value.acceleration_m_s2).argmax())
        peak_gal, at_s = round(100 * float(value.acceleration_m_s2[at]), 4), round(at * value.step_s, 6)
        record = {"name": value.name, "step_s": value.step_s, "samples": len(value.acceleration_m_s2)}
        return record | {"peak_gal": peak_gal, "peak_at_s": at_s}
    if isinstance(value, str):
        return printable(value)
    return value if isinstance(value, int) or (isinstance(value, float) and np.isfinite(value)) else str(value)
