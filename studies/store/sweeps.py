"""The store of a sweep: a grid for each method, and what the batches' notes say of each pier."""

import functools
import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.studies.model.open_items import Item
from pierfit.studies.model.standings import Standing
from pierfit.studies.model.statuses import rivals_of, stored_status, swept_status
from pierfit.studies.model.study import Study
from pierfit.studies.store import arrays
from pierfit.studies.store.arrays import ArraySpec, Files, Kind, along, code_of, group, json_text, missing
from pierfit.studies.store.groups import FIRMNESS, VERDICT, firmness_of
from pierfit.studies.store.inputs import Layout, describe_inputs
from pierfit.studies.store.notes import Output
from pierfit.studies.store.results import Results

#: A check's ratio is kept under its name with this added.
RATIO = "_utilization"
#: What a sweep stores of every design.
SWEPT = VERDICT | {"firm": FIRMNESS["firm"][1]}
_KINDS: dict[str, Kind] = {"ok": "flag", "firm": "flag", "governing": "code"}
_ROOT: dict[str, tuple[Kind, str]] = {
    "status": ("text", "swept, error, or not_served by any method of the sweep; empty until the sweep is complete"),
    "reason": ("text", "why some or all of the pier's designs could not be solved"),
    "warnings": ("text", "warnings that hold for any of the pier's designs, as JSON from English to Japanese"),
    **FIRMNESS,
}


@dataclass(frozen=True)
class Grid:
    """One method's designs: piers by the varied keys of the piers by the method's variables."""

    method: str
    pier_count: int
    pier_keys: Mapping[str, Sequence[Any]]
    #: The variables that vary, each with all the values that any pier takes.
    variables: Mapping[str, Sequence[Any]]
    chunks: tuple[int, ...]
    #: Of the method's group, and the titles of its variables.
    attrs: Mapping[str, Any]
    titles: Mapping[str, str]

    @property
    def axes(self) -> dict[str, Sequence[Any]]:
        """Each dimension after ``pier``."""
        return {f"pier_{name}": values for name, values in self.pier_keys.items()} | dict(self.variables)

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.pier_count, *map(len, self.axes.values()))

    def array(self, name: str, long_name: str | None, **attrs: Any) -> ArraySpec:
        kind, about = _KINDS.get(name, "number"), arrays.described(name, long_name) | attrs
        return ArraySpec(f"{self.method}/{name}", kind, ("pier", *self.axes), self.shape, self.chunks, about)


@dataclass
class PierBlock:
    """One pier's part of a chunk: its arrays by name, and what there is to say of it."""

    arrays: dict[str, Any] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    #: The title of each check, in English and Japanese.
    checks: dict[str, Sequence[str]] = field(default_factory=dict)
    placeholder_prices: set[str] = field(default_factory=set)
    warnings: dict[str, str] = field(default_factory=dict)
    #: The variables of the grid, or of the study, that its method does not have on it.
    lacks: set[str] = field(default_factory=set)
    #: Those of any design that passes.
    open_items: list[Item] = field(default_factory=list)
    error: Text | None = None

    def array(self, name: str, shape: Sequence[int]) -> Any:
        """To be filled in."""
        if name not in self.arrays:
            self.arrays[name] = missing(_KINDS.get(name, "number"), shape)
        return self.arrays[name]


def merged(*lists: Iterable[Item]) -> list[Item]:
    """Of items that differ only in their words, the first."""
    found: dict[tuple[str, ...], Item] = {}
    for item in itertools.chain(*lists):
        found.setdefault((item["about"], *item["keys"]), item)
    return [found[kind] for kind in sorted(found)]


def _least(*costs_yen: float | None) -> float | None:
    return min((yen for yen in costs_yen if yen is not None), default=None)


def _root_arrays(count: int) -> list[ArraySpec]:
    return [along("pier", count, name, *about) for name, about in _ROOT.items()]


def sweep_layout(study: Study, grids: Sequence[Grid], keep: Sequence[str] | None) -> Layout:
    attrs, files = describe_inputs(study, "sweep", _root_arrays(len(study.piers)))
    for grid in grids:
        files |= group(grid.method, grid.attrs)
        for name, values in grid.axes.items():
            files |= arrays.coordinate(f"{grid.method}/{name}", values, grid.titles.get(name))
        for name, long_name in SWEPT.items():
            files |= grid.array(name, long_name).encode()
    return Layout(attrs | {"kept": "all" if keep is None else keep}, files)


def encode_blocks(grid: Grid, region: tuple[slice, ...], blocks: Mapping[int, PierBlock]) -> Output:
    """One chunk, from the blocks of its piers by their row."""
    titles = {name: title for block in blocks.values() for name, title in block.titles.items()} | SWEPT
    files, shape = Files(), [part.stop - part.start for part in region]
    for name in dict.fromkeys(name for block in blocks.values() for name in block.arrays):
        spec = grid.array(name, titles.get(name))
        if shape[0] == 1:  # the largest chunks, which are not copied
            data = blocks[region[0].start].arrays[name]
        else:
            data = missing(spec.kind, shape)
            for row, block in blocks.items():
                if name in block.arrays:
                    data[row - region[0].start] = block.arrays[name]
        files |= spec.encode(data, region)
    names, piers = [], []  # piers that have the same names, as most do, share one list of them
    for row, block in blocks.items():
        checks = {name: list(block.checks[name]) for name in sorted(block.checks)}
        own = {"arrays": sorted(block.arrays), "checks": checks, "placeholder_prices": sorted(block.placeholder_prices)}
        names += [] if own in names else [own]
        piers.append({"index": row, "names": names.index(own), **_summary(block)})
    used = sorted({name for block in blocks.values() for name in block.placeholder_prices})
    return Output(files, {"method": grid.method, "placeholder_prices": used, "names": names, "piers": piers})


def _summary(block: PierBlock) -> dict[str, Any]:
    ok = block.arrays.get("ok", np.empty(0))
    passing_yen = firm_yen = block.arrays.get("cost_yen", np.empty(0))[ok == 1]
    if block.open_items and block.arrays:
        firm_yen = block.arrays["cost_yen"][block.arrays["firm"] == 1]
    return {
        "designs": int(np.count_nonzero(block.arrays.get("firm", ok) >= 0)),
        "passing": len(passing_yen),
        "least_yen": float(passing_yen.min()) if len(passing_yen) else None,
        "firm": len(firm_yen),
        "least_firm_yen": float(firm_yen.min()) if len(firm_yen) else None,
        "open_items": block.open_items,
        "error": block.error.en if block.error else None,
        "warnings": block.warnings,
        "lacks": sorted(block.lacks),
    } | ({"japanese": dict([block.error])} if block.error else {})


@dataclass
class Tally:
    """Of one pier and method."""

    designs: int = 0
    passing: int = 0
    least_yen: float | None = None
    firm: int = 0
    least_firm_yen: float | None = None
    open_items: list[Item] = field(default_factory=list)
    #: The blocks that had no error.
    blocks: int = 0
    warnings: dict[str, str] = field(default_factory=dict)
    lacks: set[str] = field(default_factory=set)
    _names: list[dict[str, Any]] = field(default_factory=list)

    def add(self, found: Mapping[str, Any], names: dict[str, Any]) -> None:
        self.designs, self.passing = self.designs + found["designs"], self.passing + found["passing"]
        self.least_yen = _least(self.least_yen, found["least_yen"])
        self.firm += found.get("firm", 0)
        self.least_firm_yen = _least(self.least_firm_yen, found.get("least_firm_yen"))
        self.open_items = merged(self.open_items, found.get("open_items", ()))
        self.blocks, self.warnings = self.blocks + (not found["error"]), self.warnings | found["warnings"]
        self.lacks.update(found.get("lacks", ()))
        self._names += [] if names in self._names else [names]

    def empty_block(self) -> tuple[PierBlock, list[str]]:
        """All that its blocks said, and the names of their arrays."""
        checks = {name: title for names in self._names for name, title in names["checks"].items()}
        used = {name for names in self._names for name in names["placeholder_prices"]}
        arrays = sorted({name for names in self._names for name in names["arrays"]})
        return PierBlock(
            checks=checks, placeholder_prices=used, warnings=self.warnings, lacks=self.lacks, open_items=self.open_items
        ), arrays


@dataclass
class SweptPier:
    name: str
    methods: dict[str, Tally] = field(default_factory=dict)
    warnings: dict[str, str] = field(default_factory=dict)
    error: str | None = None
    #: Of the error; None in a store from before it was kept.
    japanese: dict[str, str] | None = None


class Sweep:
    """Read from the batches' notes, which a half-finished store has too."""

    def __init__(self, results: Results) -> None:
        self.results, self.piers = results, [SweptPier(name) for name in results.ids]
        #: The values that the study asked to keep, and those that were stored: None for all.
        self.wanted: list[str] = results.attrs["settings"].get("sweep", {}).get("keep") or []
        self.kept: list[str] | None = None if results.attrs.get("kept") == "all" else results.attrs.get("kept")
        #: By method, the title of each check.
        self.checks: dict[str, dict[str, list[str]]] = {}
        for note in results.notes:
            for names in note["names"]:
                self.checks.setdefault(note["method"], {}).update(names["checks"])
            for found in note["piers"]:
                pier = self.piers[found["index"]]
                pier.methods.setdefault(note["method"], Tally()).add(found, note["names"][found["names"]])
                pier.warnings |= found["warnings"]
                if found["error"] and not pier.error:
                    pier.error, pier.japanese = found["error"], found.get("japanese")
        #: The name of the check that each number in ``governing`` stands for.
        self.governing = {code_of(name): name for checks in self.checks.values() for name in checks}

    @functools.cached_property
    def groups(self) -> dict[str, Any]:
        return {name: group for name, group in sorted(self.results.root.groups()) if "ok" in group}

    def about(self, method: str) -> dict[str, Any]:
        attrs = self.groups[method].attrs
        return {"fixed": attrs.get("fixed", {}), "titles": attrs.get("check_titles", {})}

    def standing(self, pier: SweptPier) -> Standing:
        """By its cheapest passing design. The items are those of any passing design of that method."""
        rivals = rivals_of({name: self.results.array(name).attrs.get("ranked", True) for name in pier.methods})
        tallies = [(name, pier.methods[name]) for name in rivals]
        costs = [(one.least_yen, one.least_firm_yen != one.least_yen, name) for name, one in tallies if one.passing]
        error, complete = bool(pier.error), self.results.complete
        status = swept_status(error=error, served=bool(pier.methods), passing=bool(costs), complete=complete)
        if unchecked := [] if costs or error else merged(*(one.open_items for _, one in tallies)):
            return Standing(pier.name, "inconclusive", None, None, "open", unchecked)
        if not costs:
            return Standing(pier.name, status, None, None)
        cost_yen, is_open, method = min(costs)
        if self.results.predates_open_items or not is_open:
            return Standing(pier.name, status, method, cost_yen, "unknown" if is_open else "firm")
        instead = min(((one.least_firm_yen, name) for name, one in tallies if one.firm), default=None)
        status = "inconclusive" if method == EXISTING and not error else status
        items = pier.methods[method].open_items
        return Standing(pier.name, status, method, cost_yen, "open", items, instead and instead[::-1])

    def last_files(self, grids: Sequence[Grid]) -> Files:
        """What can be written only when every batch is in."""
        files, columns = Files(), dict[str, list[Any]]()
        columns["status"] = [stored_status(error=bool(pier.error), served=bool(pier.methods)) for pier in self.piers]
        columns["reason"] = [pier.error or "" for pier in self.piers]
        columns["warnings"] = [json_text(dict(sorted(pier.warnings.items()))) for pier in self.piers]
        firmness = [firmness_of(self.standing(pier)) for pier in self.piers]
        columns |= {name: [row[name] for row in firmness] for name in FIRMNESS}
        for spec in _root_arrays(len(self.piers)):
            files |= spec.encode(columns[spec.path])
        for grid in grids:
            checks = dict(sorted(self.checks.get(grid.method, {}).items()))
            flags = {"flag_values": [code_of(name) for name in checks], "flag_meanings": " ".join(checks)}
            files |= group(grid.method, {**grid.attrs, "check_titles": checks})
            files |= grid.array("governing", VERDICT["governing"], **flags).encode()
        return files
