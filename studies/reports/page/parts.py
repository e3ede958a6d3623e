"""A store as one HTML file that needs no server and no network."""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.units import UNITS
from pierfit.studies.model.answers import chosen, outcome_by
from pierfit.studies.model.faults import find_piers
from pierfit.studies.model.statuses import STATUSES, cost_yen_of
from pierfit.studies.reports import labels
from pierfit.studies.reports.page.assembly import Part, write_page
from pierfit.studies.reports.page.packing import BLOCK_PIERS, encoded, packed, rounded
from pierfit.studies.reports.page.spaces import spaces_of
from pierfit.studies.store.details import encode_chapter
from pierfit.studies.store.results import CHAPTERS, PierRecord, Results
from pierfit.studies.store.sweeps import Sweep

#: The designs of a sweep that a page holds in all, and the most and fewest for one pier and method.
PAGE_DESIGNS, _MOST_DESIGNS, _FEWEST_DESIGNS = 1_000_000, 100_000, 10
#: A check of more piers than this opens as a list, and not as one long document.
_MOST_CALCULATIONS = 20


def write_report(path: Path, results: Results, piers: Sequence[str], lang: str) -> None:
    """Of the ``piers`` named, which then open as calculations; or of the whole store."""
    rows, few = find_piers(results.ids, piers, results.store.location), len(results.ids) <= _MOST_CALCULATIONS
    head = {"attrs": results.attrs, "columns": results.columns, "piers": len(results.ids)}
    head["calculations"] = bool(piers) or (results.kind == "check" and few)
    head["chapters"] = [] if piers else list(map(encode_chapter, results.chapters()))
    if not results.complete:
        head["batches"] = [len(results.notes), results.batch_count]
    parts = _sweep_parts(results, rows, head) if results.kind == "sweep" else _pier_parts(results.piers(rows), head)
    write_page(path, results.attrs.get("source", ""), lang, parts)


def _batched(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    rest = iter(items)
    while batch := list(itertools.islice(rest, size)):
        yield batch


def _row(pier: PierRecord) -> dict[str, Any]:
    answer = pier.answer
    row = {"id": pier.inputs["id"], "type": pier.inputs["type"], "carried": pier.carried, "status": answer["status"]}
    if best := chosen(answer):
        governing = next((check for check in best["checks"] if check["name"] == best["governing"]), None)
        row |= {"method": best["method"], "cost": cost_yen_of(answer), "proven": answer["proven_optimal"]}
        row |= {"utilization": rounded(best["utilization"]), "ok": best["ok"]}
        row["governing"] = governing and [governing["title"], governing["title_ja"], governing["name"]]
    if existing := outcome_by(answer, EXISTING):
        row |= {"before": rounded(existing["utilization"]), "before_ok": existing["ok"]}
    return row


def _head(head: Mapping[str, Any], rows: Sequence[Any], block_piers: int) -> Part:
    words = {
        "methods": labels.method_titles(),
        "types": labels.type_titles(),
        "variables": labels.variable_labels(),
        "statuses": STATUSES,
        "provenances": labels.PROVENANCES,
        "units": UNITS,
    }
    attrs = {name: value for name, value in head["attrs"].items() if name != CHAPTERS}
    return "head", encoded({**head, **words, "attrs": attrs, "rows": rows, "block": block_piers})


def _pier_parts(piers: Iterable[PierRecord], head: Mapping[str, Any]) -> Iterator[Part]:
    rows: list[Any] = []
    for number, block in enumerate(_batched(piers, BLOCK_PIERS)):
        rows += map(_row, block)
        yield f"piers-{number}", packed(block)
    yield _head(head, rows, BLOCK_PIERS)


def _sweep_parts(results: Results, indices: Sequence[int], head: Mapping[str, Any]) -> Iterator[Part]:
    sweep, rows = Sweep(results), []
    count = sum(len(sweep.piers[index].methods) for index in indices)
    most = max(min(PAGE_DESIGNS // max(count, 1), _MOST_DESIGNS), _FEWEST_DESIGNS)
    size = min(max(_MOST_DESIGNS // most, 1), BLOCK_PIERS)
    piers = zip(indices, results.piers(indices), spaces_of(sweep, indices, most), strict=True)
    for number, block in enumerate(_batched(piers, size)):
        for index, pier, _ in block:
            swept = sweep.piers[index]
            method, cost_yen = sweep.cheapest(swept)
            totals = {name: sum(getattr(t, name) for t in swept.methods.values()) for name in ("designs", "passing")}
            rows.append(_row(pier) | {"status": sweep.status(swept), "method": method, "cost": cost_yen, **totals})
        yield f"piers-{number}", packed(pier for _, pier, _ in block)
        notes = [(spaces, list(sweep.piers[i].warnings.items()), sweep.piers[i].error) for i, _, spaces in block]
        yield f"spaces-{number}", encoded(notes)
    yield _head(head, rows, size)
