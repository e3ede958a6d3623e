"""The arrays of a sweep, or of spectra, as tables with one row a point. They are read a chunk at a time."""

import functools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.titles import record_title, with_unit
from pierfit.studies.reports.labels import method_title
from pierfit.studies.reports.tables.rows import (
    ExportTable,
    Row,
    firmness,
    open_items_table,
    survey_table,
    table_of,
    totals,
)
from pierfit.studies.reports.tables.wording import OF_SPECTRA, Words
from pierfit.studies.store.results import Results, is_missing, values_of
from pierfit.studies.store.sweeps import RATIO, SWEPT, Sweep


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


def _checks_of(sweep: Sweep, method: str) -> list[dict[str, Any]]:
    """As an outcome has them, for their titles."""
    checks = sweep.checks.get(method, {})
    return [{"checks": [{"name": name, "title": en, "title_ja": ja} for name, (en, ja) in checks.items()]}]


def sweep_tables(results: Results, sweep: Sweep, words: Words, with_values: bool) -> Iterator[ExportTable]:
    """A small sweep keeps some 200 values of each design. Their table is slow to write, so it comes only if asked."""
    standings, known = list(map(sweep.standing, sweep.piers)), not results.predates_open_items
    if not words.printed:
        yield totals(results, standings, words)
    rows = (
        [
            *(record.inputs["id"], method, tally.designs, tally.passing, tally.least_yen),
            *(tally.firm if known else None, tally.least_firm_yen, firmness("open", tally.open_items, words)[1]),
            words.stored(pier.error, pier.japanese),
            " ".join(words.said(map(Text._make, pier.warnings.items()))),
            *(() if words.printed else results.worded(words.lang, record.carried)),
        ]
        for record, pier in zip(results.piers(detail=False), sweep.piers, strict=True)
        for method, tally in sorted(pier.methods.items())
    )
    keys = ["pier", "method", "designs", "passing", "cost_yen", "firm_designs", "firm_cost_yen", "open_about"]
    keys += ["reason", "warnings"]
    title = Text("Piers and methods", "橋脚・工法別") if words.printed else Text("Piers", "橋脚別")
    yield table_of(
        "piers", title, keys, rows, words, () if words.printed else results.worded(words.lang, results.columns)
    )
    if known:
        yield survey_table(standings, words)
        owners = (
            (pier.name, name, one.open_items) for pier in sweep.piers for name, one in sorted(pier.methods.items())
        )
        yield open_items_table(owners, words)
    for methods in [[name] for name in sweep.groups] if words.printed else [list(sweep.groups)]:
        yield _designs("designs", sweep, words, methods, sweep.wanted)
    if with_values:
        yield _designs("values", sweep, words, list(sweep.groups), None)


def _value_heading(sweep: Sweep, words: Words, method: str, name: str) -> str:
    """The store has the title of a value in English alone, so in Japanese one that nothing else names is code."""
    if words.raw:
        return name
    if (check := name.removesuffix(RATIO)) in sweep.checks.get(method, {}):
        return words.of(Text("{}: ratio", "{}の照査比").format(words.name(check, _checks_of(sweep, method))))
    return words.variable(name, method)


def _designs(
    table: str, sweep: Sweep, words: Words, methods: Sequence[str], wanted: Sequence[str] | None
) -> ExportTable:
    """The printed workbook has a sheet for each method, with the variables that do not vary above its table."""
    results, variables, values, notes = sweep.results, dict[str, str](), dict[str, list[str]](), []
    for method in methods:
        dims, fixed = _dims(sweep.groups[method]["ok"]), sweep.about(method)["fixed"]
        variables |= {name: method for name in [*dims[1:], *(() if words.printed else fixed)] if name not in variables}
        names = [name for name, array in sweep.groups[method].arrays() if _dims(array) == dims and name not in SWEPT]
        values[method] = sorted(name for name in names if wanted is None or name in wanted)
        if fixed:
            same = words.design({"method": method, "design": fixed})
            notes.append(words.of(Text("In every design: {}", "全案に共通: {}").format(same)))
    keys = ["pier", *SWEPT] if words.printed else ["pier", "method", *SWEPT, "placeholder_prices"]
    own = variables | {name: method for method in methods for name in values[method] if name not in variables}

    def designs() -> Iterator[Row]:
        placeholders = words.names(results.attrs["placeholder_prices"], " ")
        for method in methods:
            group, checks = sweep.groups[method], _checks_of(sweep, method)
            governing = {code: words.name(name, checks) for code, name in sweep.governing.items()}
            value = functools.cache(functools.partial(words.value, method=method))
            same = {**sweep.about(method)["fixed"], "method": method, "placeholder_prices": placeholders}
            for point in _points(results.root, group, [*(name for name in SWEPT if name in group), *values[method]]):
                flags = {name: bool(point[name]) for name in ("ok", "firm") if point.get(name) is not None}
                if not (words.raw or flags.get("ok")):  # a design that fails is neither firm nor open
                    flags.pop("firm", None)
                    point["firm"] = None
                point |= same | flags | {"governing": governing.get(point["governing"])}
                cells = ((name, point.get(name)) for name in own)
                yield [
                    *map(point.get, keys),
                    *(value(n, one) if isinstance(one, str | bool) else one for n, one in cells),
                ]

    title = method_title(methods[0]) if words.printed else Text(table, "全検討案")
    headings = [_value_heading(sweep, words, method, name) for name, method in own.items()]
    return table_of(table, title, keys, designs(), words, headings)._replace(notes=notes)


def _of_spectra(key: str, cell: Any, words: Words) -> Any:
    if key == "record":
        return record_title(cell).of(words.lang)
    return words.cell(key, bool(cell)) if key == "synthetic" else cell


def array_tables(results: Results, words: Words) -> Iterator[ExportTable]:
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
        keys, points = [*dims, *names], _points(results.root, group, names)
        if words.raw:
            yield ExportTable(name, name, keys, (list(point.values()) for point in points))
            continue
        headings = [words.of(with_unit(OF_SPECTRA.get(key, as_is(key)), key)) for key in keys]
        rows = ([_of_spectra(key, one, words) for key, one in point.items()] for point in points)
        yield ExportTable(name, words.of(OF_SPECTRA.get(name, as_is(name))), headings, rows)
