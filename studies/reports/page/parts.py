"""A store as one HTML file that needs no server and no network."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.units import UNITS
from pierfit.studies.model.answers import chosen, outcome_by
from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.faults import find_piers
from pierfit.studies.model.statuses import STATUSES, cost_yen_of
from pierfit.studies.reports import labels
from pierfit.studies.reports.page.assembly import Part, write_page
from pierfit.studies.reports.page.packing import BLOCK_PIERS, Block, encoded, rounded
from pierfit.studies.reports.page.spaces import spaces_of
from pierfit.studies.store.details import encode_chapter
from pierfit.studies.store.results import CHAPTERS, PierRecord, Results
from pierfit.studies.store.sweeps import Sweep, SweptPier

#: The designs of a sweep that a page holds in all, and the most and fewest for one pier and method.
PAGE_DESIGNS, _MOST_DESIGNS, _FEWEST_DESIGNS = 1_000_000, 100_000, 10
#: A check of more piers than this opens as a list, and not as one long document.
_MOST_CALCULATIONS = 20


def write_report(path: Path, results: Results, piers: Sequence[str], lang: str) -> None:
    """Of the ``piers`` named, which then open as calculations; or of the whole store."""
    indices = find_piers(results.ids, piers, results.store.location)
    write_page(path, results.attrs.get("source", ""), lang, _parts(results, indices, named=bool(piers)))


def _parts(results: Results, indices: Sequence[int], *, named: bool) -> Iterator[Part]:
    sweep, size, rows = Sweep(results) if results.kind == "sweep" else None, BLOCK_PIERS, list[Any]()
    if sweep:
        count = sum(len(sweep.piers[index].methods) for index in indices)
        most = max(min(PAGE_DESIGNS // max(count, 1), _MOST_DESIGNS), _FEWEST_DESIGNS)
        size, spaces = min(max(_MOST_DESIGNS // most, 1), BLOCK_PIERS), spaces_of(sweep, indices, most)
    for number, (part,) in enumerate(blocks([len(indices)], [size])):
        piers = list(results.piers(indices[part]))
        rows += map(_row, piers)
        yield f"piers-{number}", Block(piers).encoded
        if sweep:
            swept = [sweep.piers[index] for index in indices[part]]
            rows[part] = [row | _swept_row(sweep, one) for row, one in zip(rows[part], swept, strict=True)]
            yield f"spaces-{number}", encoded([(next(spaces), list(one.warnings.items()), one.error) for one in swept])
    yield "head", encoded(_head(results, named) | {"rows": rows, "block": size})


def _row(pier: PierRecord) -> dict[str, Any]:
    answer = pier.answer
    row = {"id": pier.inputs["id"], "type": pier.inputs["type"], "carried": pier.carried, "status": answer["status"]}
    if best := chosen(answer):
        check = next((check for check in best["checks"] if check["name"] == best["governing"]), None)
        row |= {"method": best["method"], "costYen": cost_yen_of(answer)}
        row["governing"] = check and {"name": check["name"], "title": [check["title"], check["title_ja"]]}
    for when, outcome in (("before", outcome_by(answer, EXISTING)), ("after", best)):
        row |= {when: {"utilization": rounded(outcome["utilization"]), "ok": outcome["ok"]}} if outcome else {}
    return row


def _swept_row(sweep: Sweep, pier: SweptPier) -> dict[str, Any]:
    method, cost_yen = sweep.cheapest(pier)
    totals = {name: sum(getattr(tally, name) for tally in pier.methods.values()) for name in ("designs", "passing")}
    return {"status": sweep.status(pier), "method": method, "costYen": cost_yen, "swept": totals}


def _head(results: Results, named: bool) -> dict[str, Any]:
    return {
        "attrs": {name: value for name, value in results.attrs.items() if name != CHAPTERS},
        "columns": results.columns,
        "piers": len(results.ids),
        "calculations": named or (results.kind == "check" and len(results.ids) <= _MOST_CALCULATIONS),
        "chapters": [] if named else list(map(encode_chapter, results.chapters())),
        "batches": None if results.complete else {"done": len(results.notes), "all": results.batch_count},
        "methods": labels.method_titles(),
        "types": labels.type_titles(),
        "variables": labels.variable_labels(),
        "statuses": STATUSES,
        "provenances": labels.PROVENANCES,
        "units": UNITS,
    }
