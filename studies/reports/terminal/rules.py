"""The list of rules and constants."""

from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.rules import figures_in
from pierfit.kernels.core.text import Text
from pierfit.studies.reports.labels import PROVENANCES
from pierfit.studies.reports.rules.chapter import worded
from pierfit.studies.reports.terminal.common import COST
from pierfit.studies.reports.terminal.layout import console, table, tell

_MOST_FIGURES = 6
_ID, _VALUE, _MEANING = Text("id", "ID"), Text("value", "値"), Text("meaning and clause", "内容と出典")
_COUNTS = Text(
    "{} rules, with {} constants. {} rules are recalled or assumed.",
    "規定 {} 件、定数 {} 件。うち未確認または仮定の規定は {} 件。",
)
_NEXT = Text(
    "-o rules.xlsx writes a workbook in which to confirm them. It has every figure, and so has --json.",
    "`-o rules.xlsx` で、確認用の Excel ブックを出力できる。ブックと --json には、すべての数値を出力する。",
)


def _value(value: Any) -> Text:
    figures = {} if value is None else dict(figures_in(value))
    short = {path: float(f"{one:.5g}") if isinstance(one, float) else one for path, one in figures.items()}
    return Text("({} figures)", "（数値 {} 個）").format(len(short)) if len(short) > _MOST_FIGURES else worded(short)


def print_rules(rules: Sequence[Mapping[str, Any]]) -> None:
    """A constant under its rule does not repeat the clause."""
    out, ranked = console(), (Text("piers", "基数"), COST) * ("piers" in rules[0])
    folding = [_VALUE, _MEANING, *[_ID] * (out.width < 120)]
    rows = table(_ID, _VALUE, _MEANING, Text("provenance", "出典の確度"), *ranked, right=ranked, folding=folding)
    rows.columns[1].max_width, above = 28, None
    for one in rules:
        is_rule, clause = one["kind"] == "rule", Text(one["clause"], one["clause_ja"])
        words = [clause if is_rule else Text(one["meaning"], one["meaning_ja"])]
        words += [Text(" ({})", "（{}）").format(clause)] * (not is_rule and clause != above)
        words += [Text(" [confirmed by {}]", "［確認者: {}］").format(one["confirmed_by"])] * bool(one["confirmed_by"])
        counts = [f"{one['piers']:,}", f"{one['cost_yen']:,.0f}"] if ranked else []
        name = Text("{}{}", "{}`{}`").format("  " * (not is_rule), one["id"])
        provenance = Text(one["provenance"], PROVENANCES[one["provenance"]].ja)
        rows.add(
            name, _value(one["value"]), Text("", "").join(words), provenance, *counts, style="bold" if is_rule else None
        )
        above = clause if is_rule else above
    out.print(rows)
    own = [one for one in rules if one["kind"] == "rule"]
    to_review = sum(one["provenance"] in ("recalled", "assumed") for one in own)
    tell(out, _COUNTS.format(len(own), len(rules) - len(own), to_review))
    tell(out, _NEXT)
