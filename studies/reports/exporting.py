"""``export``: a store as a table."""

import csv
import itertools
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import zarr

from pierfit.studies.faults import refuse
from pierfit.studies.inputs.study import PathLike
from pierfit.studies.search.answers import chosen
from pierfit.studies.store.reading import open_results, open_store, records, texts

_EXCEL_ROWS = 1_048_575


def export(store: PathLike, output: PathLike, *, overwrite: bool = False) -> Path:
    """Write a store as CSV: one row a pier after ``optimize``, one row a design after ``sweep``."""
    root, path = open_store(store), Path(output)
    if path.suffix.lower() != ".csv":
        raise refuse(path, "expected a name that ends in .csv")
    if path.exists() and not overwrite:
        raise refuse(path, "already exists; choose another name, or add --overwrite")
    rows = list(_answers(root) if root.attrs["kind"] == "optimize" else _designs(store))
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        headings = list(dict.fromkeys(name for row in rows for name in row))
        writer = csv.writer(file)
        writer.writerow(map(_cell, headings))
        writer.writerows([_cell(row.get(name)) for name in headings] for row in rows)
    return path


def _cell(value: Any) -> Any:
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"  # or a spreadsheet would run it as a formula
    return None if isinstance(value, float) and math.isnan(value) else value


def _answers(root: zarr.Group) -> Iterator[dict[str, Any]]:
    for pier, answer in zip(texts(root, "pier"), records(root, "answer"), strict=True):
        row = {
            "pier": pier,
            **{name: answer and answer[name] for name in ("status", "method", "proven_optimal", "reason")},
        }
        if answer and (best := chosen(answer)):
            row["cost_yen"] = best["values"]["cost_yen"] if best["ok"] else None
            row |= {"utilization": best["utilization"], "governing": best["governing"]}
            row |= {"warnings": " ".join(best["warnings"]), **best["design"]}
        yield row


def _designs(store: PathLike) -> Iterator[dict[str, Any]]:
    tree = open_results(store)
    if (count := sum(node["ok"].size for node in tree.children.values())) > _EXCEL_ROWS:
        raise refuse(store, f"has {count:,} designs, more rows than Excel opens; select from it with xarray instead")
    placeholders = " ".join(tree.attrs.get("placeholder_prices", []))
    for method, node in tree.children.items():
        flags = node["governing"].attrs
        names = dict(zip(flags.get("flag_values", []), flags.get("flag_meanings", "").split(), strict=True))
        dims = node["ok"].dims
        columns = [
            np.ravel(node.dataset[name].values).tolist() for name in ("ok", "cost_yen", "utilization", "governing")
        ]
        points = itertools.product(*(node.dataset[dim].values.tolist() for dim in dims))
        for point, ok, cost_yen, utilization, code in zip(points, *columns, strict=True):
            if not math.isnan(ok):
                verdict = {
                    "ok": bool(ok),
                    "cost_yen": cost_yen,
                    "utilization": utilization,
                    "governing": names.get(code),
                }
                yield {
                    "method": method,
                    **dict(zip(map(str, dims), point, strict=True)),
                    **verdict,
                    "placeholder_prices": placeholders,
                }
