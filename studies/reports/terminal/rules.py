"""The list of rules and constants."""

from collections.abc import Mapping, Sequence
from typing import Any

from pierfit.kernels.core.rules import figures_in
from pierfit.studies.reports.rules.chapter import worded
from pierfit.studies.reports.terminal.common import console, table

_MOST_FIGURES = 6


def _value(value: Any) -> str:
    figures = {} if value is None else dict(figures_in(value))
    short = {path: float(f"{one:.5g}") if isinstance(one, float) else one for path, one in figures.items()}
    return f"({len(short)} figures)" if len(short) > _MOST_FIGURES else str(worded(short))


def print_rules(rules: Sequence[Mapping[str, Any]], lang: str) -> None:
    """A constant under its rule does not repeat the clause."""
    out, suffix, ranked = console(), "_ja" * (lang == "ja"), ("piers", "cost (yen)") * ("piers" in rules[0])
    rows, above = table("id", "value", "meaning and clause", "provenance", *ranked, right=ranked), None
    for column in rows.columns[:3]:
        column.no_wrap = column.header == "id" and out.width >= 120
    rows.columns[1].max_width = 28
    for one in rules:
        is_rule, clause = one["kind"] == "rule", one["clause" + suffix]
        words = clause if is_rule else one["meaning" + suffix] + f" ({clause})" * (clause != above)
        words += f" [confirmed by {one['confirmed_by']}]" * bool(one["confirmed_by"])
        counts = [f"{one['piers']:,}", f"{one['cost_yen']:,.0f}"] if ranked else []
        cells = "  " * (not is_rule) + one["id"], _value(one["value"]), words, one["provenance"], *counts
        rows.add_row(*cells, style="bold" if is_rule else None)
        above = clause if is_rule else above
    out.print(rows)
    own = [one for one in rules if one["kind"] == "rule"]
    to_review = sum(one["provenance"] in ("recalled", "assumed") for one in own)
    out.print(f"{len(own)} rules, with {len(rules) - len(own)} constants. {to_review} rules are recalled or assumed.")
    out.print("-o rules.xlsx writes a workbook in which to confirm them. It has every figure, and so has --json.")
