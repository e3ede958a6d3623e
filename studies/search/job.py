"""An optimization as a job: batches of piers, each solved over all its methods."""

import dataclasses
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pierfit.kernels import registry
from pierfit.kernels.keys import Pier
from pierfit.kernels.method import EXISTING, UnsolvableError
from pierfit.studies import spaces
from pierfit.studies.inputs.study import Settings, Study
from pierfit.studies.outcomes import Detail, detail_of, reason_for
from pierfit.studies.running.jobs import Layout, Output
from pierfit.studies.search.answers import Answer, answer_for, chosen, error_answer
from pierfit.studies.store.arrays import ArraySpec, Kind, described, group, is_metadata, missing
from pierfit.studies.store.inputs import SLAB, describe_inputs, json_text
from pierfit.studies.store.reading import records
from pierfit.studies.store.tables import VERDICT, MethodTable
from pierfit.studies.store.writing import StoreWriter

_BATCH_S = 0.5
_LARGEST_BATCH = 128
_SAMPLE = 4
_CHECK_CHUNK = 128

_ROOT: dict[str, tuple[Kind, str]] = {
    "status": ("text", "adequate, retrofit, no_feasible_design or error; empty until computed"),
    "method": ("text", "the method chosen, or that of the nearest miss"),
    "cost_yen": ("number", "cost of the cheapest passing design; missing where there is none"),
    "utilization": ("number", VERDICT["utilization"]),
    "governing": ("text", VERDICT["governing"]),
    "proven_optimal": ("flag", "whether no design of the space is cheaper and passes"),
    "reason": ("text", "why there is no design, or why it is not proven"),
    "answer": ("text", "the whole answer with every method's best design, as JSON"),
    "detail": ("text", "calculation sheets and figures by method, as JSON"),
}


def _root_arrays(count: int, chunk: int) -> list[ArraySpec]:
    return [
        ArraySpec(name, kind, ("pier",), (count,), (chunk,), described(name, long_name))
        for name, (kind, long_name) in _ROOT.items()
    ]


@dataclass(frozen=True)
class SearchBatch:
    number: int
    pieces: Sequence[Pier]
    settings: Settings
    pier_count: int
    chunk: int

    @property
    def size(self) -> int:
        return len(self.pieces)

    def solve(self, piece: Pier) -> tuple[Answer, dict[str, Detail]]:
        methods = registry.methods_for(piece.type_name)
        try:
            answer = answer_for(piece, self.settings)
            return answer, {o["method"]: detail_of(methods[o["method"]], piece, o) for o in answer["outcomes"]}
        except Exception as error:
            return self.lost(piece, reason_for(error))

    def lost(self, piece: Pier, reason: str) -> tuple[Answer, dict[str, Detail]]:
        return error_answer(piece, reason), {}

    def pack(self, results: Sequence[tuple[Answer, dict[str, Detail]]]) -> Output:
        rows: list[dict[str, Any]] = []
        for answer, detail in results:
            best = chosen(answer)
            cost_yen = best["values"]["cost_yen"] if best and answer["status"] in ("adequate", "retrofit") else None
            texts = {"answer": json_text(answer), "detail": json_text(detail)}
            verdict = {"utilization": best["utilization"], "governing": best["governing"]} if best else {}
            rows.append({**verdict, **answer, "cost_yen": cost_yen, **texts})
        region = (slice(self.number * self.chunk, self.number * self.chunk + self.size),)
        used = {
            name for answer, _ in results for outcome in answer["outcomes"] for name in outcome["placeholder_prices"]
        }
        output = Output(note={"placeholder_prices": sorted(used)})
        for spec in _root_arrays(self.pier_count, self.chunk):
            data = missing(_ROOT[spec.path][0], self.size)
            for i, row in enumerate(rows):
                if row.get(spec.path) is not None:
                    data[i] = row[spec.path]
            output.files |= spec.encode(data, region)
        return output


class SearchJob:
    unit = "piers"

    def __init__(self, study: Study) -> None:
        self.study, self.size = study, len(study.piers)
        by_type: dict[str, list[Pier]] = {}
        for pier in study.piers:
            by_type.setdefault(pier.type_name, []).append(pier)
        self.seconds = sum(
            len(piers) * sum(map(self._seconds, piers[:_SAMPLE])) / len(piers[:_SAMPLE]) for piers in by_type.values()
        )
        self.chunk = max(1, min(round(_BATCH_S * self.size / self.seconds), _LARGEST_BATCH, math.ceil(self.size / 4)))
        self.batch_count = math.ceil(self.size / self.chunk)

    def _seconds(self, pier: Pier) -> float:
        seconds, settings = registry.methods_for(pier.type_name)[EXISTING].seconds(pier, 1), self.study.settings
        for method in spaces.retrofits(pier, settings):
            try:
                seconds += method.search_seconds(pier, spaces.axes_of(method, pier, spaces.given_for(method, settings)))
            except UnsolvableError:
                continue
        return seconds

    def layout(self) -> Layout:
        attrs, files = describe_inputs(self.study, "optimize")
        for spec in _root_arrays(self.size, self.chunk):
            files |= spec.encode()
        return Layout(attrs, files)

    def batches(self) -> Iterator[SearchBatch]:
        for number in range(self.batch_count):
            piers = self.study.piers[number * self.chunk : (number + 1) * self.chunk]
            yield SearchBatch(number, piers, self.study.settings, self.size, self.chunk)

    def finish(self, store: StoreWriter, notes: Iterator[dict[str, Any]]) -> dict[str, Any]:
        """Spread the answers out into one group a method, a slab of piers at a time."""
        tables: dict[str, MethodTable] = {}
        specs: dict[str, ArraySpec] = {}
        answers, slab_size = records(store.open(), "answer"), min(self.size, SLAB)
        for start in range(0, self.size, slab_size):
            piers = self.study.piers[start : start + slab_size]
            slab = [{o["method"]: o for o in answer["outcomes"]} for answer in itertools.islice(answers, len(piers))]
            for name in dict.fromkeys(name for outcomes in slab for name in outcomes):
                table = tables.setdefault(name, MethodTable(name))
                for column in table.columns(piers, [outcomes.get(name) for outcomes in slab]):
                    shape, chunks = (self.size, *column.data.shape[1:]), (slab_size, _CHECK_CHUNK)[: len(column.dims)]
                    spec = ArraySpec(f"{name}/{column.name}", column.kind, column.dims, shape, chunks, column.attrs)
                    files = spec.encode(column.data, (slice(start, start + len(piers)),))
                    store.put({path: content for path, content in files.items() if not is_metadata(path)})
                    specs[spec.path] = spec
        for name, table in tables.items():
            count = len(table.checks)
            for column in table.check_columns():
                spec = ArraySpec(f"{name}/{column.name}", column.kind, column.dims, (count,), (count,), column.attrs)
                store.put(spec.encode(column.data))
            for spec in (spec for path, spec in specs.items() if path.startswith(f"{name}/")):
                store.put(dataclasses.replace(spec, shape=(self.size, count)[: len(spec.dims)]).encode())
            store.put(group(name, table.attrs))
        return {"placeholder_prices": sorted({name for note in notes for name in note["placeholder_prices"]})}
