"""One design of one pier, written out in full as plain data. This is the JSON that users get and the store keeps."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NotRequired, TypedDict

import numpy as np

from pierfit.kernels.core.checks import Check, judge
from pierfit.kernels.core.coverage import Subject
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, Design, Evaluation, Method, UnsolvableError
from pierfit.kernels.core.prices import PriceList, Quantity
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.open_items import Item, Row, as_items, coverage_of, openness_of
from pierfit.studies.model.rules import citation, cited, cited_by_check
from pierfit.studies.model.spaces import one_design
from pierfit.studies.model.titles import all_called


class CheckResult(TypedDict):
    name: str
    demand: float | None
    capacity: float | None
    ratio: float | None
    ok: bool
    unit: str
    limit: bool
    title: str
    title_ja: str
    clause: str
    provenance: str
    confirmed_by: NotRequired[str]
    #: More is better: the capacity is the value found, and the demand the value required.
    at_least: NotRequired[bool]


class BillLine(TypedDict):
    name: str
    title: str
    title_ja: str
    amount: float | None
    unit: str
    price: str | None
    kind: Any
    unit_yen: float
    cost_yen: float | None
    placeholder: bool


class Chance(TypedDict):
    """A design under the study's distributions. Samples that are ``unsolved`` are among the ``failures``."""

    samples: int
    failures: int
    failure_probability: float
    failure_probability_low: float
    failure_probability_high: float
    confidence: float
    #: How many of the solved failures each check governs.
    failures_by_check: dict[str, int]
    unsolved: int
    unsolved_examples: list[str]
    cost_mean_yen: float | None
    cost_p05_yen: float | None
    cost_p95_yen: float | None
    #: By input or price: ``utilization_first``, ``utilization_total``, the same for ``cost`` and, unless nearly all
    #: samples pass or nearly all fail, for ``failure``.
    sobol: dict[str, dict[str, float]]


class Tried(TypedDict):
    """The ``values`` of a variable that a search had: their two ends if they are ``ordered``, else the first few."""

    count: int
    values: list[Any]
    ordered: bool
    #: The design found has one of the ends, so a better one may lie beyond.
    edge: bool


class Cheaper(TypedDict):
    """A design that differs in one variable, by one step. It ``fails`` no check only if cost alone did not choose."""

    value: Any
    saving_yen: float
    fails: str | None
    #: The check's title in English and Japanese, where the design itself has no such check.
    fails_title: NotRequired[list[str]]
    ratio: float | None


class Outcome(TypedDict):
    """None stands for a number that is not finite. ``error`` is why there is no answer, if there is none."""

    pier: str
    method: str
    ok: bool
    governing: str | None
    utilization: float | None
    design: dict[str, Any]
    values: dict[str, float | None]
    checks: list[CheckResult]
    bill: list[BillLine]
    placeholder_prices: list[str]
    rests_on: list[dict[str, str]]
    #: The rules and changed values behind it that the study's rule book confirms, if there are any.
    confirmed_rules: NotRequired[list[dict[str, str]]]
    warnings: list[str]
    warnings_ja: list[str]
    error: str | None
    #: An outcome that passes with none is firm. Those of a store from before 0.2 lack these three.
    open_items: NotRequired[list[Item]]
    answered: NotRequired[list[Subject]]
    coverage: NotRequired[list[Row]]
    #: The Japanese of its clauses and reasons, by their English. The store keeps it apart, and the JSON leaves it out.
    japanese: NotRequired[dict[str, str]]
    #: Why a pier that passes as it stands is not shown to be adequate: its open items, in a sentence each.
    inconclusive: NotRequired[str]
    uncertainty: NotRequired[Chance]
    # After a search:
    ranked: NotRequired[bool]
    proven_optimal: NotRequired[bool]
    ruled_out: NotRequired[str]
    windows: NotRequired[list[dict[str, Any]]]
    #: By variable: of the design chosen, and ``tried`` of every method where nothing passes.
    tried: NotRequired[dict[str, Tried]]
    why: NotRequired[dict[str, Cheaper]]
    #: If Optuna searched: ``trials``, ``seed``, ``used_up`` and ``why``.
    search: NotRequired[dict[str, Any]]


def finite(value: Any) -> float | None:
    number = float(value)
    return number if math.isfinite(number) else None


def kept(outcome: Outcome, text: Text) -> str:
    """The English of a reason, for the JSON. The outcome keeps the Japanese."""
    outcome.setdefault("japanese", {})[text.en] = text.ja
    return text.en


def text_in(outcome: Outcome, english: str) -> Text:
    """A reason that was `kept`, in both languages again."""
    return Text(english, outcome.get("japanese", {}).get(english, english))


def reason_for(error: Exception) -> Text:
    """Why a pier has no answer. Anything but `UnsolvableError` is our fault, yet must not stop the other piers."""
    if isinstance(error, UnsolvableError):
        return error.reason
    cause = f"{type(error).__name__}: {error}"
    return Text(
        f"pierfit failed on this pier ({cause}). Please report it, with the pier's row.",
        f"この橋脚の計算でプログラムの不具合が生じた（`{cause}`）。橋脚の入力行を添えて報告すること。",
    )


def blank_outcome(pier: Pier, method: Method[Any], error: Text | None = None) -> Outcome:
    outcome = Outcome(
        pier=pier.id,
        method=method.name,
        ok=False,
        governing=None,
        utilization=None,
        design={},
        values={},
        checks=[],
        bill=[],
        placeholder_prices=[],
        rests_on=[],
        warnings=[],
        warnings_ja=[],
        error=None,
        open_items=[],
    )
    outcome["error"] = kept(outcome, error) if error else None
    add_warnings(outcome, [method.notice] if method.notice else [])
    return outcome


def add_warnings(outcome: Outcome, texts: Iterable[Text]) -> None:
    for text in dict.fromkeys(texts):
        outcome["warnings"].append(text.en)
        outcome["warnings_ja"].append(text.ja)


def placeholder_warning(names: Sequence[str]) -> Text:
    return Text(
        f"The cost uses placeholder prices, which are guesses and not market prices: {', '.join(names)}. "
        "Set your own under [prices].",
        f"工事費には仮の単価（市場価格ではない）を用いている: {all_called(names).ja}。[prices] で単価を設定すること。",
    )


def outcome_of(
    method: Method[Any],
    pier: Pier,
    design: Design,
    prices: PriceList,
    found: Evaluation | None = None,
    *,
    cautious: bool = True,
) -> Outcome:
    """Unless it is ``cautious``, it lacks the method's `cautions`, which take more evaluations."""
    found = found or method.evaluate(pier, one_design(design))
    verdict = judge(found.checks)
    checks = [check for check in found.checks if check.applies]
    outcome = blank_outcome(pier, method)
    outcome["ok"] = bool(verdict.ok)
    outcome["governing"] = found.checks[verdict.governing].name if verdict.governing >= 0 else None
    outcome["utilization"] = finite(verdict.utilization)
    outcome["design"] = dict(design)
    outcome["checks"] = [_check_result(check, pier.book) for check in checks]
    outcome["bill"] = [_bill_line(line, prices) for line in found.quantities if line.amount != 0]
    values = found.all_values() | {"cost_yen": prices.cost_yen(found.quantities)}
    outcome["values"] = {name: number for name, value in values.items() if (number := finite(value)) is not None}
    sources = cited(
        method, pier, [*(check.rule.source for check in checks), *found.basis, *(pier.read_by if checks else ())]
    )
    outcome["rests_on"] = [{"id": source.id, **citation(source)} for source in sources if source.needs_review]
    if confirmed := [{"id": source.id, **citation(source)} for source in sources if source.confirmed_by]:
        outcome["confirmed_rules"] = confirmed
    sources += (cited_by_check(check.rule, pier.book) for check in checks if check.rule.set_by)
    outcome["japanese"] = {source.clause.en: source.clause.ja for source in sources}
    add_warnings(outcome, (notice.text for notice in found.notices if notice.when))
    add_warnings(outcome, method.cautions(pier, one_design(design), found) if verdict.ok and cautious else ())
    if names := sorted({str(line["price"]) for line in outcome["bill"] if line["placeholder"]}):
        outcome["placeholder_prices"] = names
        add_warnings(outcome, [placeholder_warning(names)])
    openness = openness_of(method, pier, one_design(design), found, verdict)
    items = outcome["open_items"] = as_items(openness.items)
    outcome["answered"] = openness.answered
    outcome["coverage"] = [] if method.name == OTHER else coverage_of(pier, openness)
    if items and outcome["ok"] and method.name == EXISTING:
        why = Text(" ".join(item["text"] for item in items), "".join(item["text_ja"] for item in items))
        outcome["inconclusive"] = kept(outcome, why)
    return outcome


def _check_result(check: Check, book: RuleBook) -> CheckResult:
    ratio, rule, source = check.ratio, check.rule, cited_by_check(check.rule, book)
    result = CheckResult(
        name=check.name,
        demand=finite(check.demand),
        capacity=finite(check.capacity),
        ratio=finite(ratio),
        ok=bool(check.holds(ratio)),
        unit=rule.unit,
        limit=rule.limit,
        title=rule.title.en,
        title_ja=rule.title.ja,
        clause=source.clause.en,
        provenance=source.provenance.value,
    )
    if source.confirmed_by:
        result["confirmed_by"] = source.confirmed_by
    if rule.at_least:
        result["at_least"] = True
    return result


def _bill_line(line: Quantity, prices: PriceList) -> BillLine:
    kind = None if line.by is None else np.asarray(line.by).item()
    unit_yen = float(prices.unit_yen(line.price, line.by))
    return BillLine(
        name=line.name,
        title=line.title.en,
        title_ja=line.title.ja,
        amount=finite(line.amount),
        unit=unit_of(line.name),
        price=line.price.name if line.price else None,
        kind=kind,
        unit_yen=unit_yen,
        cost_yen=finite(line.amount * unit_yen),
        placeholder=line.price is not None and prices.is_placeholder(line.price, kind),
    )
