"""Lays outcomes out as one table a method: a variable for each design variable and value, and a matrix of checks."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import Method
from pierfit.kernels.methods import registry
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.store.arrays import Kind, described, missing

#: The variables that every table of designs has.
VERDICT = {
    "ok": "whether every check holds",
    "cost_yen": "cost",
    "utilization": "the largest ratio of demand to capacity",
    "governing": "the check with that ratio",
}
_CHECK_FIELDS: dict[str, tuple[Kind, str]] = {
    "demand": ("number", "demand of each check, in its check_unit"),
    "capacity": ("number", "capacity of each check, in its check_unit"),
    "ratio": ("number", "demand over capacity"),
    "ok": ("flag", "whether each check holds"),
}
#: What a design has under the study's distributions.
_CHANCE = {
    "failure_probability": "share of the samples that fail a check, or cannot be solved",
    "failure_probability_low": "lower end of its confidence interval",
    "failure_probability_high": "upper end of its confidence interval",
    "cost_mean_yen": "mean cost over the samples",
    "cost_p05_yen": "cost that 5 % of the samples stay below",
    "cost_p95_yen": "cost that 95 % of the samples stay below",
}
_SOBOL = {
    f"{output}_{order}": f"{words} Sobol index of {what}"
    for output, what in (("failure", "failing"), ("utilization", "the utilization"), ("cost", "the cost"))
    for order, words in (("first", "first-order"), ("total", "total"))
}


class Column(NamedTuple):
    name: str
    kind: Kind
    dims: tuple[str, ...]
    attrs: dict[str, Any]
    data: Any


def group_attributes(method: Method[Any]) -> dict[str, Any]:
    notice = {"notice": method.notice.en, "notice_ja": method.notice.ja} if method.notice else {}
    return {"title": method.title.en, "title_ja": method.title.ja, "ranked": method.ranked, **notice}


def titles_of(method: Method[Any], pier: Pier) -> dict[str, str]:
    variables = {name: key.title.en for name, key in keys_of(method.variables).items()}
    return {step.name: step.title.en for step in method.steps(pier)} | variables | VERDICT | _CHANCE


class MethodTable:
    """Takes the piers a slab at a time. Columns and checks keep the order in which they first appear."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.attrs: dict[str, Any] = {}
        #: The unit of each check so far.
        self.checks: dict[str, str] = {}
        #: The uncertain inputs and prices so far.
        self.inputs: dict[str, int] = {}
        self._titles: dict[str, str] = {}

    def columns(self, piers: Sequence[Pier], outcomes: Sequence[Outcome | None]) -> Iterator[Column]:
        cells: dict[str, dict[int, Any]] = {}
        solved = [(i, outcome) for i, outcome in enumerate(outcomes) if outcome and outcome["values"]]
        for i, outcome in solved:
            verdict = {"ok": outcome["ok"], "utilization": outcome["utilization"], "governing": outcome["governing"]}
            row = {**verdict, **outcome["design"], **outcome["values"]}
            row |= {name: value for name, value in outcome.get("uncertainty", {}).items() if name in _CHANCE}
            if not self._titles.keys() >= row.keys():
                method = registry.methods_for(piers[i].type_name)[self.name]
                self.attrs = group_attributes(method)
                self._titles = dict.fromkeys(row, "") | titles_of(method, piers[i]) | self._titles
            for name, value in row.items():
                if value is not None:
                    cells.setdefault(name, {})[i] = value
            for check in outcome["checks"]:
                self.checks.setdefault(check["name"], check["unit"])
        for name, column in cells.items():
            sample = next(iter(column.values()))
            kind: Kind = "text" if isinstance(sample, str) else "flag" if isinstance(sample, bool) else "number"
            data = missing(kind, len(piers))
            data[list(column)] = list(column.values())
            yield Column(name, kind, ("pier",), described(name, self._titles[name]), data)

        places = {name: j for j, name in enumerate(self.checks)}
        checks: list[Any] = [check for _, outcome in solved for check in outcome["checks"]]
        rows = [i for i, outcome in solved for _ in outcome["checks"]]
        columns = [places[check["name"]] for check in checks]
        for field, (kind, long_name) in _CHECK_FIELDS.items() if checks else ():
            data = missing(kind, (len(piers), len(places)))
            data[rows, columns] = [check[field] for check in checks]
            yield Column(f"check_{field}", kind, ("pier", "check"), described(field, long_name), data)
        yield from self._sobol_columns(len(piers), solved)

    def _sobol_columns(self, count: int, solved: Sequence[tuple[int, Outcome]]) -> Iterator[Column]:
        cells = [
            (i, self.inputs.setdefault(name, len(self.inputs)), indices)
            for i, outcome in solved
            if "uncertainty" in outcome
            for name, indices in outcome["uncertainty"]["sobol"].items()
        ]
        for name, long_name in _SOBOL.items() if cells else ():
            data = missing("number", (count, len(self.inputs)))
            for row, column, indices in cells:
                data[row, column] = indices.get(name)
            yield Column(f"sobol_{name}", "number", ("pier", "input"), described(name, long_name), data)

    def check_columns(self) -> Iterator[Column]:
        """The labels of the second dimensions."""
        if self.inputs:
            yield Column("input", "text", ("input",), described("input", "uncertain key or price"), list(self.inputs))
        if self.checks:
            yield Column("check", "text", ("check",), described("check", "name of the check"), list(self.checks))
            yield Column("check_unit", "text", ("check",), described("check_unit"), list(self.checks.values()))
