"""The arrays of a sweep, or of spectra, as tables with one row a point. They are read a chunk at a time."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.text import Text
from pierfit.studies.model.blocks import blocks
from pierfit.studies.reports.tables.rows import (
    ExportTable,
    Row,
    firmness,
    in_language,
    open_items_table,
    survey_table,
    table_of,
    totals,
)
from pierfit.studies.store.results import Results, is_missing, values_of
from pierfit.studies.store.sweeps import SWEPT, Sweep


def _dims(array: Any) -> tuple[str, ...]:
    return tuple(array.metadata.dimension_names or ())


def _points(root: Any, group: Any, names: Sequence[str]) -> Iterator[dict[str, Any]]:
    """The coordinates and the arrays named, wherever any of those has been computed."""
    arrays: dict[str, Any] = {name: group[name] for name in names}
    first = arrays[names[0]]
    axes = {
        dim: values_of(group[dim] if dim in group else root[dim]) if dim in group or dim in root else list(range(size))
        for dim, size in zip(_dims(first), first.shape, strict=True)
    }
    for region in blocks(first.shape, first.chunks):
        cells = [array[region].ravel() for array in arrays.values()]
        absent = [is_missing(array, own) for array, own in zip(arrays.values(), cells, strict=True)]
        present = np.flatnonzero(~np.all(absent, axis=0))
        places = np.unravel_index(present, [part.stop - part.start for part in region])
        columns: list[Any] = [
            np.array(axis[part], dtype=object)[at] for axis, part, at in zip(axes.values(), region, places, strict=True)
        ]
        columns += [
            np.where(gaps[present], np.array(None), own[present].astype(object))
            for own, gaps in zip(cells, absent, strict=True)
        ]
        keys = [*axes, *names]
        yield from (dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True))


def sweep_tables(results: Results, sweep: Sweep, lang: str, with_values: bool) -> Iterator[ExportTable]:
    """A small sweep keeps some 200 values of each design. Their table is slow to write, so it comes only if asked."""
    standings, known = list(map(sweep.standing, sweep.piers)), not results.predates_open_items
    yield totals(results, standings, lang)
    rows = (
        [
            *(record.inputs["id"], method, tally.designs, tally.passing, tally.least_yen),
            *(tally.firm if known else None, tally.least_firm_yen, firmness("open", tally.open_items, lang)[1]),
            in_language(pier.japanese, lang, pier.error),
            " ".join(pier.warnings if lang == "en" else pier.warnings.values()),
            *record.carried,
        ]
        for record, pier in zip(results.piers(detail=False), sweep.piers, strict=True)
        for method, tally in sorted(pier.methods.items())
    )
    keys = ["pier", "method", "designs", "passing", "cost_yen", "firm_designs", "firm_cost_yen", "open_about"]
    keys += ["reason", "warnings"]
    yield table_of("piers", Text("Piers", "橋脚別"), keys, rows, lang, results.columns)
    if known:
        yield survey_table(standings, lang)
        owners = (
            (pier.name, name, one.open_items) for pier in sweep.piers for name, one in sorted(pier.methods.items())
        )
        yield open_items_table(owners, lang)
    yield _designs("designs", results, sweep, lang, sweep.wanted)
    if with_values:
        yield _designs("values", results, sweep, lang, None)


def _designs(table: str, results: Results, sweep: Sweep, lang: str, wanted: Sequence[str] | None) -> ExportTable:
    variables, values = dict[str, None](), dict[str, list[str]]()
    for method, group in sweep.groups.items():
        dims, fixed = _dims(group["ok"]), sweep.about(method)["fixed"]
        variables |= dict.fromkeys([*dims[1:], *fixed])
        names = [name for name, array in group.arrays() if _dims(array) == dims and name not in SWEPT]
        values[method] = sorted(name for name in names if wanted is None or name in wanted)
    keys = ["pier", "method", *SWEPT, "placeholder_prices"]
    own = list(variables | dict.fromkeys(itertools.chain.from_iterable(values.values())))

    def designs() -> Iterator[Row]:
        placeholders, columns = " ".join(results.attrs["placeholder_prices"]), [*keys, *own]
        for method, group in sweep.groups.items():
            same = {**sweep.about(method)["fixed"], "method": method, "placeholder_prices": placeholders}
            for point in _points(results.root, group, [*(name for name in SWEPT if name in group), *values[method]]):
                flags = {name: bool(point[name]) for name in ("ok", "firm") if point.get(name) is not None}
                point |= same | flags | {"governing": sweep.governing.get(point["governing"])}
                yield [point.get(name) for name in columns]

    return table_of(table, Text(table, "全検討案"), keys, designs(), lang, own)


def array_tables(results: Results) -> Iterator[ExportTable]:
    """For any other store: a table for each group's arrays of the same dimensions, those with the most first."""
    found, taken = [], set[str]()
    for group in results.groups():
        by_dims: dict[tuple[str, ...], list[str]] = {}
        for name, array in sorted(group.arrays(), key=lambda item: item[0]):
            if _dims(array) not in ((), (name,), ("batch",)):
                by_dims.setdefault(_dims(array), []).append(name)
        found += [(group, dims, names) for dims, names in by_dims.items()]
    for group, dims, names in sorted(found, key=lambda one: -len(one[1])):
        name = group.path.replace("/", "-") or "-".join(dims)
        name += f"-{names[0]}" * (name in taken)
        taken.add(name)
        rows = (list(point.values()) for point in _points(results.root, group, names))
        yield ExportTable(name, name, [*dims, *names], rows)
