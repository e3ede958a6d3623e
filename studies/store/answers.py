"""The root variables of ``optimize`` and ``check``, and their batches' notes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.studies.model.answers import Answer, chosen
from pierfit.studies.model.standings import standing_of
from pierfit.studies.model.statuses import cost_yen_of
from pierfit.studies.store.arrays import ArraySpec, Files, Filled, Kind, along, filled, json_text, records, texts
from pierfit.studies.store.details import encode_details
from pierfit.studies.store.groups import (
    FIRMNESS,
    VERDICT,
    Slab,
    firmness_of,
    label_arrays,
    labels_in,
    labels_of,
    method_groups,
)
from pierfit.studies.store.lists import lists_of, survey
from pierfit.studies.store.notes import Output
from pierfit.studies.store.places import InMemory, Store

if TYPE_CHECKING:
    import xarray as xr

_REPORTED: dict[str, tuple[Kind, str]] = {
    "answer": ("text", "the whole answer with every method's best design, as JSON"),
    "detail": ("text", "calculation sheets and figures by method, as JSON"),
    "japanese": ("text", "the Japanese of their clauses, formulas and reasons, as JSON by the English"),
}
_OPTIMIZED: dict[str, tuple[Kind, str]] = {
    "status": (
        "text",
        "adequate, inconclusive, retrofit, foundation_fails, no_feasible_design, fail (a chosen design) or error; "
        "empty until computed",
    ),
    "method": ("text", "the method chosen, or that of the nearest miss"),
    "cost_yen": ("number", "direct cost (直接工事費) of the cheapest or the chosen design; missing unless it passes"),
    "utilization": ("number", VERDICT["utilization"]),
    "governing": ("text", VERDICT["governing"]),
    "proven_optimal": ("flag", "whether no design of the space is cheaper and passes"),
    "reason": ("text", "why there is no design, or why it is not proven"),
    "chosen_by": ("text", "design or same_design, where the study decides the design; else empty"),
    "extra_cost_yen": ("number", "cost of such a design over that of the pier's own optimum"),
    "trial_log": ("text", "Optuna's trials by method, as JSON; empty where the search was exact"),
    **FIRMNESS,
}
_CHECKED: dict[str, tuple[Kind, str]] = {
    "status": ("text", "pass, inconclusive, fail or error, by its worst design"),
    "ok": ("flag", "whether every check of every method holds"),
    "reason": ("text", "why the pier has no verdict or an inconclusive one, or why its own design fails"),
    "outcomes": ("text", "what check --json prints"),
    **FIRMNESS,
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


def cells_of(kind: str, solved: Solved) -> dict[str, Any]:
    (answer, details, logs), best = solved, chosen(solved.answer)
    japanese = {en: ja for one in (answer, *answer["outcomes"]) for en, ja in one.get("japanese", {}).items()}
    outcomes = [{name: part for name, part in one.items() if name != "japanese"} for one in answer["outcomes"]]
    row = {name: part for name, part in answer.items() if name != "japanese"} | {"outcomes": outcomes}
    row["answer"] = json_text(row)
    row["detail"] = details if isinstance(details, str) else encode_details(details, japanese)
    row["japanese"] = json_text({en: ja for en, ja in japanese.items() if ja != en})
    row |= firmness_of(standing_of(answer["pier"], answer))
    if kind == "check":
        reasons = (one["error"] or one.get("ruled_out") or one.get("inconclusive") for one in answer["outcomes"])
        reason = "; ".join(filter(None, reasons))
        return row | {"ok": all(one["ok"] for one in outcomes), "reason": reason, "outcomes": json_text(outcomes)}
    row |= {"utilization": best["utilization"], "governing": best["governing"]} if best else {}
    return row | {"cost_yen": cost_yen_of(answer), "trial_log": json_text(logs) if logs else None}


def encode_answers(kind: str, results: Sequence[Solved], count: int, chunk: int, number: int) -> Output:
    """One batch, which is one chunk of an inventory of ``count`` piers."""
    rows, files = [cells_of(kind, solved) for solved in results], Files()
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

        count, labels = len(self._piers), labels_in(self)
        verdicts = [spec for spec in answer_arrays("check", count, count) if spec.path in _CHECKED]
        root = {spec.path: ("pier", self.array(spec.path), spec.attrs) for spec in verdicts}
        root |= {flag: ("pier", root[flag][1] == 1, root[flag][2]) for flag in ("ok", "firm")}
        attrs = {
            name: self.attributes()[name]
            for name in ("kind", "placeholder_prices", "input_warnings", "input_warnings_ja")
        }
        nodes = {"/": xr.Dataset({"pier": self.array("pier"), **root}, attrs=attrs)}
        for name, attrs, arrays in method_groups(Slab(slice(count), self._piers, count, labels, self), self):
            nodes[name] = xr.Dataset(_variables([*label_arrays(name, labels[name]), *arrays]), attrs=attrs)
        return xr.DataTree.from_dict(nodes)


def _variables(arrays: Iterable[Filled]) -> dict[str, Any]:
    """As xarray would read them from a store."""
    read = ((spec, np.where(data < 0, np.nan, data) if spec.kind == "flag" else data) for spec, data in arrays)
    return {spec.path.rpartition("/")[2]: (spec.dims, data, spec.attrs) for spec, data in read}
