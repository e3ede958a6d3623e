"""The printed workbook's sheets of designs, of the methods compared, of checks and of remarks."""

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.outcomes import placeholder_warning
from pierfit.studies.model.standings import CERTAINTIES, Standing, certainty_of
from pierfit.studies.model.statuses import cures_pier, is_settled
from pierfit.studies.model.titles import check_title
from pierfit.studies.reports import labels
from pierfit.studies.reports.tables.paper import Column, Kind, Paper, Sheet
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.store.results import PierRecord

AS_OPTIMIZED = Text(
    "Costs here are at the study's prices, and do not follow the sheet of unit prices.",
    "この表の工事費は最適化時の単価によるもので、単価表の変更は反映されない。",
)
_HOW_CHECKS_READ = Text(
    "Of each pier as it stands, and of its design or nearest miss. A check holds if demand ≤ limit, or "
    "computed ≥ required.",
    "現況と、採用案または最も近い案の照査である。作用値 ≦ 制限値、または 計算値 ≧ 必要値 であれば満足する。",
)
_INSTEAD = Text("A firm alternative is {}, at {:,.0f} yen.", "確定する代案は{}（{:,.0f} 円）である。")
_UNPROVEN = Text("It is not proven to be the cheapest.", "最安であることは証明されていない。")
_KINDS: dict[str, Kind] = {"cost_yen": "yen", "utilization": "ratio", "ratio": "ratio"}


class Answers:
    def __init__(self, paper: Paper, words: Words) -> None:
        def sheet(title: Text, **widths: float) -> Sheet:
            columns = [Column(words.heading(key), width, _KINDS.get(key, "")) for key, width in widths.items()]
            return Sheet(paper, words.of(title), columns, filtered=True)

        self._words = words
        self._designs = sheet(Text("designs", "補強諸元"), pier=15, status=13, method=22, firm=9, design=91)
        self._alternatives = sheet(
            Text("alternatives", "工法比較"),
            pier=12, method=17, chosen=9, ok=9, firm=9, cost_yen=14, utilization=11, governing=23, design=48,
        )  # fmt: skip
        self._alternatives.note(words.of(AS_OPTIMIZED))
        self._checks = sheet(
            Text("checks", "照査結果"),
            pier=11, method=13, check=25, demand=10, capacity=10, computed=11, required=10, unit=8, ratio=8, ok=9,
            clause=26, provenance=13,
        )  # fmt: skip
        self._checks.note(words.of(_HOW_CHECKS_READ))
        self._remarks = sheet(Text("remarks", "理由・注意事項"), pier=15, status=15, remark=120)

    def add(self, pier: PierRecord, standing: Standing) -> None:
        words, answer, best = self._words, pier.answer, chosen(pier.answer)
        status = words.cell("status", standing.status)
        if best and cures_pier(answer):  # a nearest miss must not be taken for something to build
            design = words.design(best, pier.inputs["type"])
            certainty = words.of(CERTAINTIES[standing.certainty]) if standing.certainty else None
            self._designs.add([standing.pier, status, words.cell("method", best["method"]), certainty, design])
        self._add_alternatives(pier)
        self._add_checks(pier)
        remarks = [words.stored(answer["reason"], pier.japanese, answer["outcomes"])]
        if instead := standing.firm_instead:
            remarks.append(words.of(_INSTEAD.format(labels.method_title(instead[0]), instead[1] or 0.0)))
        if best:
            remarks += [words.of(_UNPROVEN)] * (cures_pier(answer) and not answer["proven_optimal"])
            of_prices = placeholder_warning(best["placeholder_prices"]).en  # which the unit prices show
            warnings = map(Text, best["warnings"], best["warnings_ja"])
            remarks += words.said((text for text in warnings if text.en != of_prices), answer["outcomes"])
        for remark in filter(None, remarks):
            self._remarks.add([standing.pier, status, remark])

    def _add_alternatives(self, pier: PierRecord) -> None:
        words, taken = self._words, pier.answer["method"] if is_settled(pier.answer["status"]) else None
        for one in pier.answer["outcomes"]:
            reason = words.stored(one["error"] or one.get("ruled_out"), pier.japanese, [one])
            design = "\n".join(filter(None, [reason, words.design(one, pier.inputs["type"])]))
            certainty = words.of(CERTAINTIES[own]) if (own := certainty_of(one)) else None
            chosen_one = words.cell("chosen", True) if one["method"] == taken else None
            verdict = words.cell("ok", one["ok"]) if one["checks"] else None
            figures = one["values"].get("cost_yen") or None, one["utilization"], words.name(one["governing"], [one])
            self._alternatives.add(
                [one["pier"], words.cell("method", one["method"]), chosen_one, verdict, certainty, *figures, design]
            )

    def _add_checks(self, pier: PierRecord) -> None:
        words = self._words
        for one in (one for one in pier.answer["outcomes"] if one["method"] in (EXISTING, pier.answer["method"])):
            whose = one["pier"], words.cell("method", one["method"])
            for check in one["checks"]:
                demand, capacity = check["demand"], check["capacity"]
                figures = (None, None, capacity, demand) if check.get("at_least") else (demand, capacity, None, None)
                source = labels.both(check["clause"], pier.japanese)
                clause, kind = labels.as_cited(source, check["provenance"], check.get("confirmed_by"))
                ratio = check["ratio"]
                ratio = max(ratio, 1.001) if ratio and ratio > 1 and not check["ok"] else ratio  # never shown as 1.000
                verdict = words.unit(check["unit"]), ratio, words.cell("ok", check["ok"])
                cited = words.sentence(words.of(clause)), words.cell("provenance", kind)
                row = [*whose, words.sentence(words.of(check_title(check))), *figures, *verdict, *cited]
                self._checks.add(row, "plain" if check["ok"] else "failing")

    def close(self) -> None:
        for sheet in (self._designs, self._alternatives, self._checks, self._remarks):
            sheet.close()
