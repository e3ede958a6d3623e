"""The root variables of ``optimize`` and ``check``, and their batches' notes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from pydantic_core import from_json

from pierfit.cluster.runners import InProcess
from pierfit.kernels.core.keys import Pier
from pierfit.studies.model.answers import Answer, chosen
from pierfit.studies.model.statuses import cost_yen_of
from pierfit.studies.store.arrays import (
    ArraySpec,
    Files,
    Kind,
    along,
    filled,
    is_metadata,
    json_text,
    records,
    texts,
)
from pierfit.studies.store.batches import Output
from pierfit.studies.store.details import encode_details
from pierfit.studies.store.groups import VERDICT, labels_of, write_method_groups
from pierfit.studies.store.lists import lists_of, survey
from pierfit.studies.store.places import InMemory, Store

if TYPE_CHECKING:
    import xarray as xr

_REPORTED: dict[str, tuple[Kind, str]] = {
    "answer": ("text", "the whole answer with every method's best design, as JSON"),
    "detail": ("text", "calculation sheets and figures by method, as JSON"),
    "japanese": ("text", "the Japanese of their clauses, formulas and reasons, as JSON by the English"),
}
_OPTIMIZED: dict[str, tuple[Kind, str]] = {
    "status": ("text", "adequate, retrofit, no_feasible_design or error; empty until computed"),
    "method": ("text", "the method chosen, or that of the nearest miss"),
    "cost_yen": ("number", "cost of the cheapest passing design; missing where there is none"),
    "utilization": ("number", VERDICT["utilization"]),
    "governing": ("text", VERDICT["governing"]),
    "proven_optimal": ("flag", "whether no design of the space is cheaper and passes"),
    "reason": ("text", "why there is no design, or why it is not proven"),
    "trial_log": ("text", "Optuna's trials by method, as JSON; empty where the search was exact"),
}
_CHECKED: dict[str, tuple[Kind, str]] = {
    "ok": ("flag", "whether every check of every method holds"),
    "reason": ("text", "why the pier has no verdict, or an inconclusive one"),
    "outcomes": ("text", "what check --json prints"),
}


class Solved(NamedTuple):
    answer: Answer
    #: The chapters of its report, or their JSON as an earlier store has it.
    details: Mapping[str, Mapping[str, Any]] | str
    #: Optuna's trials, by method.
    logs: Mapping[str, Any]


def answer_arrays(kind: str, count: int, chunk: int) -> list[ArraySpec]:
    variables = (_CHECKED if kind == "check" else _OPTIMIZED) | _REPORTED
    return [along("pier", count, name, *about, chunk) for name, about in variables.items()]


def _row(kind: str, solved: Solved) -> dict[str, Any]:
    (answer, details, logs), best = solved, chosen(solved.answer)
    japanese = {en: ja for one in (answer, *answer["outcomes"]) for en, ja in one.get("japanese", {}).items()}
    outcomes = [{name: part for name, part in one.items() if name != "japanese"} for one in answer["outcomes"]]
    row = {name: part for name, part in answer.items() if name != "japanese"} | {"outcomes": outcomes}
    row["answer"] = json_text(row)
    row["detail"] = details if isinstance(details, str) else encode_details(details, japanese)
    row["japanese"] = json_text({en: ja for en, ja in japanese.items() if ja != en})
    if kind == "check":
        reason = "; ".join(filter(None, (one["error"] or one.get("inconclusive") for one in answer["outcomes"])))
        return row | {"ok": all(one["ok"] for one in outcomes), "reason": reason, "outcomes": json_text(outcomes)}
    row |= {"utilization": best["utilization"], "governing": best["governing"]} if best else {}
    return row | {"cost_yen": cost_yen_of(answer), "trial_log": json_text(logs) if logs else None}


def encode_answers(kind: str, results: Sequence[Solved], count: int, chunk: int, number: int) -> Output:
    """One batch, which is one chunk of an inventory of ``count`` piers."""
    rows, files = [_row(kind, solved) for solved in results], Files()
    for spec in answer_arrays(kind, count, chunk):
        cells = filled(spec.kind, (row.get(spec.path) for row in rows))
        files |= spec.encode(cells, (slice(number * chunk, number * chunk + len(rows)),))
    outcomes = [outcome for solved in results for outcome in solved.answer["outcomes"]]
    used = sorted({name for outcome in outcomes for name in outcome["placeholder_prices"]})
    lists = survey(item for solved in results for item in lists_of(solved.answer, solved.logs).items())
    return Output(files, {"placeholder_prices": used, "labels": labels_of(outcomes), "lists": lists})


def answers_in(store: Store) -> Iterator[Answer]:
    return records(store.array("answer"))


def logs_in(store: Store) -> Iterator[str]:
    """Each pier's trials as JSON, which takes far less memory than they do; empty where there are none."""
    return texts(store.array("trial_log"))


class CheckStore(InMemory):
    """The store of a ``check``. Its groups are made only for a caller who wants the tree."""

    def __init__(self, piers: Sequence[Pier]) -> None:
        super().__init__()
        self._piers = piers

    def tree(self) -> "xr.DataTree":
        """It has the verdicts and the groups, and not what only reports read."""
        import xarray as xr

        write_method_groups(self, self._piers, InProcess())
        attrs = {"": {name: self.attributes()[name] for name in ("kind", "placeholder_prices", "input_warnings")}}
        variables: dict[str, dict[str, Any]] = {"": {}}
        for path in [name.removesuffix("zarr.json")[:-1] for name in self.files if is_metadata(name) and "/" in name]:
            node, (place, _, name) = from_json(self.get(f"{path}/zarr.json")), path.rpartition("/")
            if node["node_type"] == "group":
                attrs[path] = node["attributes"]
            elif place or name in ("pier", *_CHECKED):
                data, about = self.array(path), node["attributes"]
                data = data if node["dimension_names"][0] == "pier" else data.astype(str)
                if about.pop("_FillValue", None):
                    data = np.where(data < 0, np.nan, data) if place else data == 1
                variables.setdefault(place, {})[name] = node["dimension_names"], data, {} if path == "pier" else about
        return xr.DataTree.from_dict({f"/{path}": xr.Dataset(variables.get(path), attrs=attrs[path]) for path in attrs})
