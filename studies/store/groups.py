"""Spreads the answers of ``optimize`` out into one group a method. Workers do it, a slab of piers each."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import zarr
from pydantic_core import from_json
from zarr.core.buffer import default_buffer_prototype

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier
from pierfit.studies.store.arrays import ArraySpec, Files, group, is_metadata, missing
from pierfit.studies.store.inputs import SLAB
from pierfit.studies.store.tables import Column, MethodTable
from pierfit.studies.store.writing import StoreWriter, writer_for

_ANSWERS = "answer"
#: The chunk of a second dimension, whose length is known only when every slab is in.
_LABEL_CHUNK = 128


@dataclass(frozen=True)
class _Slab:
    start: int
    piers: Sequence[Pier]
    pier_count: int
    #: The store, if the worker can reach it, or else those of its files that have the answers.
    source: str | Files

    @property
    def rows(self) -> slice:
        return slice(self.start, self.start + len(self.piers))


@dataclass
class _Table:
    """A slab's part of one method's group."""

    attrs: dict[str, Any]
    #: Arrays by pier alone, which the worker has encoded.
    specs: list[ArraySpec] = field(default_factory=list)
    #: Arrays with a second dimension, in the order of this slab's own ``labels``.
    matrices: list[Column] = field(default_factory=list)
    labels: list[Column] = field(default_factory=list)


def write_method_groups(store: StoreWriter, piers: Sequence[Pier], runner: Runner) -> None:
    groups: dict[str, _Group] = {}
    early: dict[int, tuple[slice, dict[str, _Table]]] = {}
    due = 0
    for slab, (tables, files) in runner.map(_tabulate, _slabs(store, piers, store.shared and runner.parallel)):
        store.put(files)
        early[slab.start] = slab.rows, tables
        while due in early:  # in the piers' order, which gives that of the labels
            rows, tables = early.pop(due)
            for name, table in tables.items():
                store.put(groups.setdefault(name, _Group(name, len(piers))).add(rows, table))
            due = rows.stop
    for one in groups.values():
        store.put(one.last_files())


def _slabs(store: StoreWriter, piers: Sequence[Pier], reachable: bool) -> Iterator[_Slab]:
    answers: Any = store.open()[_ANSWERS]
    for start in range(0, len(piers), SLAB):
        own, step = piers[start : start + SLAB], answers.chunks[0]
        chunks = (f"c.{number}" for number in range(start // step, (start + len(own) - 1) // step + 1))
        source = store.location if reachable else {n: store.get(f"{_ANSWERS}/{n}") for n in ("zarr.json", *chunks)}
        yield _Slab(start, own, len(piers), source)


def _tabulate(slab: _Slab) -> tuple[dict[str, _Table], Files]:
    answers: Any
    if isinstance(slab.source, str):
        answers = writer_for(slab.source).open()[_ANSWERS]
    else:
        buffers = {name: default_buffer_prototype().buffer.from_bytes(data) for name, data in slab.source.items()}
        answers = zarr.open_array(zarr.storage.MemoryStore(buffers), mode="r")
    outcomes = [{o["method"]: o for o in from_json(text)["outcomes"]} for text in answers[slab.rows]]
    tables, files = {}, Files()
    for name in dict.fromkeys(name for own in outcomes for name in own):
        maker = MethodTable(name)
        columns = list(maker.columns(slab.piers, [own.get(name) for own in outcomes]))
        table = tables[name] = _Table(maker.attrs, labels=list(maker.check_columns()))
        for column in columns:
            if len(column.dims) > 1:
                table.matrices.append(column)
            else:
                table.specs.append(_spec(name, column, (slab.pier_count,)))
                files |= _chunks(table.specs[-1], column.data, slab.rows)
    if isinstance(slab.source, str):
        writer_for(slab.source).put(files)
        files = {}
    return tables, files


def _spec(method: str, column: Column, shape: tuple[int, ...]) -> ArraySpec:
    chunks = (min(shape[0], SLAB), _LABEL_CHUNK)[: len(shape)]
    return ArraySpec(f"{method}/{column.name}", column.kind, column.dims, shape, chunks, column.attrs)


def _chunks(spec: ArraySpec, data: Any, rows: slice) -> Files:
    return {name: content for name, content in spec.encode(data, (rows,)).items() if not is_metadata(name)}


class _Group:
    """One method's group, put together from its tables."""

    def __init__(self, name: str, pier_count: int) -> None:
        self._name, self._pier_count = name, pier_count
        self._attrs: dict[str, Any] = {}
        self._specs: dict[str, ArraySpec] = {}
        #: Each array along a second dimension (the labels themselves, their units), with its values by label.
        self._labels: dict[str, tuple[Column, dict[str, Any]]] = {}

    def add(self, rows: slice, table: _Table) -> Files:
        self._attrs = self._attrs or table.attrs
        own = {column.name: column.data for column in table.labels}
        for column in table.labels:
            _, values = self._labels.setdefault(column.name, (column, {}))
            for label, value in zip(own[column.dims[0]], column.data, strict=True):
                values.setdefault(label, value)
        specs, files = list(table.specs), Files()
        for column in table.matrices:
            places = {label: place for place, label in enumerate(self._labels[column.dims[1]][1])}
            data = missing(column.kind, (len(column.data), len(places)))
            data[:, [places[label] for label in own[column.dims[1]]]] = column.data
            specs.append(_spec(self._name, column, (self._pier_count, len(places))))
            files |= _chunks(specs[-1], data, rows)
        for spec in specs:
            self._specs.setdefault(spec.path, spec)
        return files

    def last_files(self) -> Files:
        sizes, files = {"pier": self._pier_count}, Files()
        for column, values in self._labels.values():
            count = sizes[column.dims[0]] = len(values)
            spec = ArraySpec(f"{self._name}/{column.name}", column.kind, column.dims, (count,), (count,), column.attrs)
            files |= spec.encode(list(values.values()))
        for spec in self._specs.values():
            files |= dataclasses.replace(spec, shape=tuple(sizes[dim] for dim in spec.dims)).encode()
        return files | group(self._name, self._attrs)
