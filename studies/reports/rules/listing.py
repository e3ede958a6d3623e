"""Every rule and constant as plain data, ranked by what rests on each if there is a store."""

import collections
import functools
import importlib.resources
import tomllib
from typing import Any, NotRequired, TypedDict

from pierfit.kernels.core.rules import Constant, RuleBook, Source
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.faults import some_of
from pierfit.studies.model.kinds import KINDS
from pierfit.studies.model.log import warn
from pierfit.studies.model.rules import declared, plain_value, rule_of
from pierfit.studies.model.statuses import cost_yen_of
from pierfit.studies.store.results import Results

_UNRANKED = Text(
    "a store of {} does not say what its results rest on, so nothing is ranked.",
    "{}の結果データには依存する規定の記録がないため、順位は付けない。",
)
_LACKING = Text(
    "the store also rests on rules that this version lacks: {}.",
    "結果データは、この版にない規定にも依存している（`{}`）。",
)
_UNFINISHED = Text(
    "the store is unfinished. Only the piers that have been computed are counted.",
    "結果データは未完了である。計算済みの橋脚だけを数えた。",
)


class Listed(TypedDict):
    id: str
    #: "rule" or "constant". A constant is part of a ``rule``, and only it has a ``value``.
    kind: str
    rule: str
    value: Any
    declared_value: Any
    meaning: str
    meaning_ja: str
    clause: str
    clause_ja: str
    provenance: str
    confirmed_by: str | None
    piers: NotRequired[int]
    cost_yen: NotRequired[float]


def listed(one: Source | Constant[Any], book: RuleBook) -> Listed:
    if isinstance(one, Constant):
        kind, meaning, source = "constant", one.meaning, book.cite_constant(one)
        value, own = plain_value(one, book[one]), plain_value(one, one.value)
    else:
        kind, meaning, source, value, own = "rule", one.clause, book.cite(one), None, None
    return Listed(
        id=one.id,
        kind=kind,
        rule=rule_of(one).id,
        value=value,
        declared_value=own,
        meaning=meaning.en,
        meaning_ja=meaning.ja,
        clause=source.clause.en,
        clause_ja=source.clause.ja,
        provenance=source.provenance.value,
        confirmed_by=source.confirmed_by or None,
    )


def listing(book: RuleBook, results: Results | None) -> list[Listed]:
    """Each rule is followed by its constants. Of rules that nothing ranks apart, those to review come first."""
    rows = [listed(one, book) for one in declared().values()]
    if results is not None and results.array("answer") is None:
        warn(_UNRANKED.format(KINDS[results.kind]))
    elif results is not None:
        piers, costs_yen = _resting(results)
        for row in rows:
            # A constant that is settled carries nothing, even while its rule is not.
            is_open = row["kind"] == "rule" or row["provenance"] in ("recalled", "assumed")
            own = piers[row["id"]] | (piers[row["rule"]] if is_open else set())
            row["piers"], row["cost_yen"] = len(own), float(sum(costs_yen[n] for n in sorted(own)))
    rules = {row["id"]: row["provenance"] for row in rows}
    settled = {name: provenance not in ("recalled", "assumed") for name, provenance in rules.items()}
    return sorted(rows, key=lambda row: (-row.get("piers", 0), -row.get("cost_yen", 0), settled[row["rule"]]))


def _resting(results: Results) -> tuple[dict[str, set[int]], list[float]]:
    """By id, the piers whose answer rests on it; and the cost of each pier."""
    piers, costs_yen, unknown = collections.defaultdict[str, set[int]](set), [], dict[str, None]()
    for n, pier in enumerate(results.piers(detail=False)):
        costs_yen.append(cost_yen_of(pier.answer) or 0.0)
        for rule in best["rests_on"] if (best := chosen(pier.answer)) else ():
            piers[name := rule.get("id") or _id_of(rule["clause"])].add(n)
            if name not in declared():
                unknown[f'"{rule["clause"]}"'] = None
    if unknown:
        warn(_LACKING.format(some_of(list(unknown))))
    if not results.complete:
        warn(_UNFINISHED)
    return piers, costs_yen


@functools.cache
def _id_of(clause: str) -> str:
    """For a store from before rules had ids."""
    text = (importlib.resources.files(__package__) / "old_clauses.toml").read_text(encoding="utf-8")
    name, given, _ = clause.partition(" = ")
    if given and f"study.{name}" in declared():
        return f"study.{name}"
    today = {one.clause.en: name for name, one in declared().items() if isinstance(one, Source)}
    return str((today | tomllib.loads(text)).get(clause, ""))
