"""Outcomes as an xarray tree in memory, laid out like the groups of a store."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.study import Study
from pierfit.studies.store.arrays import described
from pierfit.studies.store.inputs import json_text
from pierfit.studies.store.tables import MethodTable


def tree_of(study: Study, outcomes: Sequence[Sequence[Outcome]]) -> xr.DataTree:
    reasons = ["; ".join(filter(None, (o["error"] or o.get("inconclusive") for o in own))) for own in outcomes]
    root = {
        "ok": ([all(o["ok"] for o in own) for own in outcomes], "whether every check of every method holds"),
        "reason": (np.array(reasons, dtype=object), "why the pier has no verdict, or an inconclusive one"),
        "outcomes": (np.array([json_text(own) for own in outcomes], dtype=object), "what check --json prints"),
    }
    placeholders = sorted({name for own in outcomes for outcome in own for name in outcome["placeholder_prices"]})
    groups = {
        "/": xr.Dataset(
            {name: ("pier", data, described(name, long_name)) for name, (data, long_name) in root.items()},
            coords={"pier": np.array([pier.id for pier in study.piers], dtype=object)},
            attrs={"kind": "check", "placeholder_prices": placeholders, "input_warnings": study.warnings},
        )
    }
    by_method = [{outcome["method"]: outcome for outcome in own} for own in outcomes]
    for name in dict.fromkeys(name for own in by_method for name in own):
        table = MethodTable(name)
        columns = [*table.columns(study.piers, [own.get(name) for own in by_method]), *table.check_columns()]
        groups[name] = xr.Dataset(
            {
                c.name: (c.dims, np.where(c.data < 0, np.nan, c.data) if c.kind == "flag" else c.data, c.attrs)
                for c in columns
            },
            attrs=table.attrs,
        )
    return xr.DataTree.from_dict(groups)
