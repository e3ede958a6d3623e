"""The chapters of one pier."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import chosen, outcome_by
from pierfit.studies.model.outcomes import Outcome, placeholder_warning
from pierfit.studies.model.standings import Standing, standing_of, subjects_of
from pierfit.studies.model.statuses import is_acceptable, is_settled
from pierfit.studies.reports import labels
from pierfit.studies.reports.document import money, summary, tables, wording
from pierfit.studies.reports.document.blocks import Block, Paragraph, Part, Section
from pierfit.studies.reports.document.calculation import Calculation, Worked, calculation_of, worked
from pierfit.studies.reports.document.job import Job
from pierfit.studies.reports.document.references import works_in
from pierfit.studies.reports.document.wording import NONE, heading
from pierfit.studies.store.inputs import CARRIED_JA
from pierfit.studies.store.results import PierRecord

_AS_IT_STANDS = Text("The pier as it stands", "現況の照査")
_ADOPTED, _OTHER = Text("After retrofit: {}", "補強後の照査（{}）"), Text("{} ({})", "{}の照査（{}）")
_QUANTITIES = Text("Quantities", "数量計算書")
_OMITTED = Text(
    "A step whose formula and numbers are all the same as in “{}” is not repeated.",
    "式と数値がすべて「{}」と同じ計算は省略する。",
)
_NOT_THE_ANSWER = Text("This design is not the pier's answer.", "この案は採用案ではない。")
_NOT_TO_BUILD = Text(
    "These quantities are of a design that is not adopted. Its cost is added to nothing.",
    "採用案ではない案の数量であり、その工事費は合計に含めない。",
)
_FAILING = Text("These quantities are of a design that does not pass.", "成立しない案の数量である。")
_REVIEW = Text("Rules to review before signing:", "確認を要する規定・仮定:")


class Brief(NamedTuple):
    """What a document of several piers says of each, outside its own chapters."""

    priced: money.Priced
    type_title: Text
    status: Text
    #: Its method, its utilization as it stands and with its design, and what is open.
    cells: tuple[Text, Part, Part, Text]
    works: frozenset[str]
    confirmed: frozenset[Text]
    edition: int | None


class Chapters(NamedTuple):
    brief: Brief
    summary: Section
    #: From the design conditions to the quantities; and those that follow the estimate.
    main: list[Section]
    further: list[Section]


def _sections(*parts: tuple[Text, Sequence[Block]]) -> list[Block]:
    return [Section(title, blocks) for title, blocks in parts if blocks]


def _cautions(pier: PierRecord, outcome: Outcome) -> list[Block]:
    """That of placeholder prices stands with the costs."""
    prices = placeholder_warning(outcome["placeholder_prices"]).en[:30]
    texts = (Text(*pair) for pair in zip(outcome["warnings"], outcome["warnings_ja"], strict=True))
    own = [text for text in texts if not text.en.startswith(prices)]
    rules = [Paragraph(wording.cite(rule, pier.japanese), "note") for rule in outcome["rests_on"]]
    return [*(Paragraph(wording.with_code(text), "item") for text in own), *[Paragraph(_REVIEW)] * bool(rules), *rules]


def _checking(
    pier: PierRecord, outcome: Outcome, detail: Mapping[str, Any], own: Worked, steps: Calculation, first: Text
) -> list[Block]:
    symbols = {name: symbol for step in reversed(own.steps) for name, symbol in step.keys.items()}
    working: list[Block] = [Paragraph(_OMITTED.format(first), "note")] if steps.omits else []
    working += [steps.checking] if steps.checking.forms else []
    verdict = Paragraph([wording.VERDICT, Text(": ", ": "), wording.verdict(outcome)])
    return [Paragraph(why, "alert") for why in summary.objections(pier, outcome)] + _sections(
        (wording.DESIGN, tables.design(outcome, symbols, pier.inputs["type"])),
        (Text("Drawings and plots", "図面・グラフ"), list(tables.chapter(detail))),
        (Text("Calculation", "計算"), working),
        (Text("Checks", "照査結果"), [*tables.checks(outcome, pier.japanese), verdict]),
        (Text("Cautions", "注意事項"), _cautions(pier, outcome)),
    )


def _quantities(pier: PierRecord, outcome: Outcome, steps: Calculation) -> list[Block]:
    return _sections(
        (Text("Take-off", "数量計算"), [steps.takeoff] if steps.takeoff.forms else []),
        (Text("Bill of quantities", "数量総括・直接工事費内訳"), money.bill(outcome, pier.inputs["type"])),
    )


def _outcome_chapters(
    pier: PierRecord, job: Job, details: Mapping[str, Any], names: Mapping[str, Text], steps: Mapping[str, Worked]
) -> Iterator[Section]:
    """After ``optimize``, each method's are printed only in its own document. The comparison comes before them."""
    answer, kind, first = pier.answer, pier.inputs["type"], None
    for outcome in answer["outcomes"]:
        method, detail = outcome["method"], details.get(outcome["method"], {})
        is_answer, only = method == answer["method"], "" if job.checked or method == EXISTING else method
        adopted = job.checked or (is_answer and is_settled(answer["status"]))
        title = (
            _ADOPTED.format(names[method])
            if adopted
            else _OTHER.format(names[method], summary.role_of(answer, outcome))
        )
        title = _AS_IT_STANDS if method == EXISTING else title
        blocks: list[Block] = [Paragraph(_NOT_THE_ANSWER, "alert")] * bool(only and not adopted)
        if only and not is_answer and not steps[method].steps:  # a large study keeps no calculation of it
            yield Section(title, [*blocks, *tables.chapter(detail)], True, only)
            continue
        if only and not is_answer:  # the summary has the answer's
            blocks += [*tables.open_items(outcome.get("open_items", ()), kind), *tables.answered(outcome)]
        own = calculation_of(pier, outcome, steps[method], first and first[1])
        blocks += _checking(pier, outcome, detail, steps[method], own, first[0] if first else title)
        yield Section(title, blocks, True, only)
        first = first or (None if only else (title, steps[method]))
        if method == EXISTING and not job.checked and (compared := list(summary.comparison(pier, names, details))):
            yield Section(Text("Comparison of methods", "工法比較表"), compared, True)
        if outcome["bill"]:
            alerts = [Paragraph(_FAILING if adopted else _NOT_TO_BUILD, "alert")] * (
                not (adopted and is_acceptable(outcome))
            )
            several = job.checked and len(answer["outcomes"]) > 1
            title = Text("{}: {}", "{}（{}）").format(_QUANTITIES, names[method]) if several else _QUANTITIES
            yield Section(title, [*alerts, *_quantities(pier, outcome, own)], True, only)


def _brief(
    pier: PierRecord, job: Job, standing: Standing, names: Mapping[str, Text], steps: Mapping[str, Worked]
) -> Brief:
    answer, best, name = pier.answer, chosen(pier.answer), pier.inputs["id"]
    rules: list[Any] = [rule for one in answer["outcomes"] for rule in (*one["checks"], *one["rests_on"])]
    clauses = {rule["clause"] for rule in rules}
    clauses |= {step.cite.clause.en for own in steps.values() for step in own.steps}
    own_rules = (rule for one in answer["outcomes"] for rule in one.get("confirmed_rules", ()))
    confirmed = frozenset(
        wording.cite(rule, pier.japanese).clause for rule in own_rules if not works_in(rule["clause"])
    )
    before, after = outcome_by(answer, EXISTING), best if best and best["method"] != EXISTING else None
    method, is_open = names[after["method"]] if after else NONE, standing.certainty == "open"
    refused = after and not job.checked and not is_settled(standing.status)
    shown = Text("{} ({})", "{}（{}）").format(method, summary.role_of(answer, after)) if after and refused else method
    placeholders = bool(after and after["placeholder_prices"])
    ratios = (summary.utilization(one) if one else NONE for one in (before, after))
    return Brief(
        money.Priced(
            name, job.bridges.get(name, ""), standing.status, method, standing.cost_yen, is_open, placeholders
        ),
        heading(labels.type_titles().get(kind := pier.inputs["type"]) or Text(kind, kind)),
        summary.status_text(standing),
        (shown, *ratios, wording.listed(map(tables.subject, subjects_of(standing.items)))),  # type: ignore[arg-type]
        frozenset().union(*map(works_in, clauses)),
        confirmed,
        pier.inputs.get("edition"),
    )


def pier_chapters(pier: PierRecord, job: Job, details: Mapping[str, Any]) -> Chapters:
    answer, standing = pier.answer, standing_of(pier.inputs["id"], pier.answer)
    own = {one["method"]: details.get(one["method"], {}) for one in answer["outcomes"]}
    names = {name: heading(Text(*detail.get("title", labels.method_title(name)))) for name, detail in own.items()}
    steps = {one["method"]: worked(pier, one, own[one["method"]], tallies=job.tallies) for one in answer["outcomes"]}
    printed = [steps[name] for name in steps if job.checked or name in (EXISTING, answer["method"])]
    symbols = {name: s for one in reversed(printed) for step in reversed(one.steps) for name, s in step.keys.items()}
    best = chosen(answer)
    conditions = _sections(
        (
            Text("The pier and its loads", "構造諸元・材料・作用"),
            [*tables.conditions(pier, symbols), *tables.carried(pier, job.columns, job.attrs.get(CARRIED_JA, {}))],
        ),
        (Text("What the verdict covers", "照査の範囲"), tables.coverage(best) if best else []),
    )
    return Chapters(
        _brief(pier, job, standing, names, steps),
        Section(
            Text("Summary", "結果の概要"),
            [*job.cautions, *summary.summary(pier, standing, names, details, job.checked)],
        ),
        [
            Section(Text("Design conditions", "設計条件"), conditions, True),
            *_outcome_chapters(pier, job, details, names, steps),
        ],
        [
            Section(heading(Text(*one["title"])), list(tables.chapter(one)))
            for name, one in details.items()
            if name not in own
        ],
    )
