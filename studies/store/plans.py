"""A plan as a group of the store of ``optimize``."""

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any

import xarray as xr
from pydantic_core import from_json

from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import refuse
from pierfit.studies.store.arrays import SLAB, Kind, along, coordinate, group, json_text
from pierfit.studies.store.claims import amending, owned
from pierfit.studies.store.details import encode_chapter
from pierfit.studies.store.names import node_of
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import CHAPTERS, Results


@contextlib.contextmanager
def to_plan(store: Store, *, locked: bool) -> Iterator[Results]:
    store.contents(survey=False)  # before the lock, which would make a folder
    with amending(store) if locked else contextlib.nullcontext():
        results = Results(store)
        if results.kind != "optimize":
            raise refuse(
                store.location,
                Text(
                    "holds the results of {}; plan needs those of optimize",
                    "`{}` の結果である。`plan` には `optimize` の結果が必要である。",
                ).format(results.kind),
            )
        if not results.complete:
            raise refuse(
                store.location,
                Text(
                    "is unfinished; run the same optimize again to finish it",
                    "計算が未完了である。同じ `optimize` を再実行して完了させること。",
                ),
            )
        yield results


def save_plan(store: Store, plan: xr.Dataset, chapter: Mapping[str, Any], input_files: list[str]) -> None:
    """Replace the store's plan. Nothing else is touched, and a reader sees the old plan, none, or the new one."""
    files = coordinate("plan/year", plan["year"].values.tolist())
    for name, array in {**plan.drop_vars(["pier", "year"]).coords, **plan.data_vars}.items():
        kind: Kind = "text" if array.dtype == object else "number"
        spec = along(str(array.dims[0]), array.size, f"plan/{name}", kind, array.long_name, 8 * SLAB)
        files |= spec.encode(array.values)
    attrs = plan.attrs | {CHAPTERS: [encode_chapter(chapter)], "input_files": input_files}
    files |= group("plan", from_json(json_text(attrs)))
    record = store.contents()
    old = [name for name in {*record.names(), *owned(store, map(node_of, files))} if name.startswith("plan/")]
    if old:
        record.forget(old)
        store.consolidate()
        store.remove(old)
    store.put(files)
    store.flush(files)
    store.consolidate()
