"""One store, as much of it as a comparison needs."""

import math
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from pierfit.kernels.components import foundation
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.rules import CONSTANTS
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer, chosen
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.standings import standing_of
from pierfit.studies.model.statuses import PENDING, is_settled, needs_work
from pierfit.studies.model.study import Settings
from pierfit.studies.reports.conditions import flattened
from pierfit.studies.store.inputs import DEFAULTED, PIER_DIGEST, settings_json
from pierfit.studies.store.results import Results

#: The name of a price, and the grade or size that a bill takes it for.
PriceKind = tuple[str, Any]


class Tried(NamedTuple):
    """One method's outcome for a pier."""

    #: A hash of all that prices do not decide, once its design is given.
    trace: int
    #: Its variables and values.
    names: frozenset[str]
    sampled: bool


class PierState(NamedTuple):
    """A nearest miss is nothing to build, and so gives no ``method`` and no ``design``."""

    row: int
    status: str
    method: str | None
    design: dict[str, Any]
    cost_yen: float | None
    firm: bool | None
    #: Whether the study chose its design.
    decided: bool
    inputs: dict[str, Any]
    #: The keys that were blank; None if the store does not say.
    defaulted: list[str] | None
    digest: str
    tried: dict[str, Tried]
    bill: list[PriceKind]
    #: The piers that it shares its design with.
    partners: list[str]


def same(old: Any, new: Any) -> bool:
    """But for the last digits, which differ between machines."""
    if all(isinstance(one, int | float) for one in (old, new)):
        return math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-12)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(same, old, new))
    return bool(old == new)


def _trace(outcome: Outcome) -> int:
    figures = [*(check["ratio"] for check in outcome["checks"]), *(line["amount"] for line in outcome["bill"])]
    items = [item["about"] for item in outcome.get("open_items", ())]
    verdict = outcome["ok"], outcome["error"], "ruled_out" in outcome
    return hash(repr((outcome["design"], [one and f"{one:.9g}" for one in figures], items, verdict)))


class Side:
    def __init__(self, results: Results) -> None:
        if results.kind != "optimize":
            raise refuse(
                results.store.location,
                Text(
                    "holds the results of {}; compare needs those of optimize",
                    "`{}` の結果である。`compare` には `optimize` の結果が必要である。",
                ).format(results.kind),
            )
        self.results, self.name = results, results.store.location
        self.version = f"{results.attrs['pierfit_version']} (calculation {results.attrs.get('code_digest')})"
        given, usual = results.attrs["settings"], settings_json(Settings())  # an older store lacks the later settings
        self.prices, self.rules, self.methods = (given.get(name, {}) for name in ("prices", "rules", "methods"))
        own = {name: part for name, part in (usual | given).items() if name not in ("prices", "rules")}
        self.settings = dict(flattened(own | {"goals": usual["goals"] | own["goals"]}))
        #: Of every price that any bill used, placeholders too.
        self.unit_yen: dict[PriceKind, float] = {}
        self._names: dict[frozenset[str], frozenset[str]] = {}
        self.piers = {
            results.ids[row]: self._state(row, pier.inputs, pier.answer)
            for row, pier in enumerate(results.piers(detail=False))
        }
        self.pending = {name for name, pier in self.piers.items() if pier.status == PENDING}

    def _state(self, row: int, inputs: dict[str, Any], answer: Answer) -> PierState:
        tried, results = {}, self.results
        for one in answer["outcomes"]:
            self.unit_yen |= {(line["price"], line["kind"]): line["unit_yen"] for line in one["bill"] if line["price"]}
            names, sampled = frozenset((*one["design"], *one["values"])), "search" in one or "uncertainty" in one
            tried[one["method"]] = Tried(_trace(one), self._names.setdefault(names, names), sampled)
        standing, best = standing_of(inputs["id"], answer), chosen(answer)
        decided = answer.get("chosen_by") == "design"
        built = best if needs_work(standing.status) or decided else None
        stands = is_settled(standing.status) or standing.status == "inconclusive"
        return PierState(
            row=row,
            status=standing.status,
            method=standing.method if built else EXISTING if stands else None,
            design=built["design"] if built else {},
            cost_yen=standing.cost_yen,
            firm={"firm": True, "open": False}.get(standing.certainty or ""),
            decided=decided,
            inputs=inputs,
            defaulted=None if results.array(DEFAULTED) is None else results.cell(DEFAULTED, row).split(),
            digest=results.cell(PIER_DIGEST, row),
            tried=tried,
            bill=[(line["price"], line["kind"]) for line in (built["bill"] if built else ()) if line["price"]],
            partners=[pier for pier in answer["shared"]["piers"] if pier != inputs["id"]] if "shared" in answer else [],
        )

    def citations(self, name: str, methods: Collection[str]) -> str:
        """The clauses of the checks, the steps and the rules behind those methods' outcomes for a pier.

        The force on a foundation that is not checked decides nothing. Its steps would make every railway wall cite
        the road specification. So would the steps on the way to a value, which are left out too.
        """
        [pier], found = self.results.piers([self.piers[name].row]), list[str]()
        details = pier.details()
        for one in (one for one in pier.answer["outcomes"] if one["method"] in methods):
            rules = (*one["rests_on"], *one.get("confirmed_rules", ()))
            found += (rule["clause"] for rule in rules if rule.get("id") not in CONSTANTS)  # those are only in reach
            found += (check["clause"] for check in one["checks"])
            checked = any(foundation.is_its_check(check["name"]) for check in one["checks"])
            steps = (step for step in details.get(one["method"], {}).get("steps", ()) if step.name in one["values"])
            found += (step.clause for step in steps if checked or not foundation.is_its_check(step.name))
        return "\n".join(found)

    def given_yen(self, price: str, kind: Any) -> float | None:
        """The study's own price; None where a placeholder stands."""
        own = self.prices.get(price)
        if not isinstance(own, Mapping):
            return own  # type: ignore[no-any-return]
        spellings = {str(kind), str(float(kind))} if isinstance(kind, int | float) else {str(kind)}
        return next((yen for name, yen in own.items() if name in spellings), None)
