"""A comparison on standard output."""

from rich.table import Column

from pierfit.kernels.core.explain import PIER
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.faults import printable
from pierfit.studies.model.titles import COMMA, called
from pierfit.studies.reports.comparison import wording
from pierfit.studies.reports.comparison.changes import Change, Comparison
from pierfit.studies.reports.terminal.common import COST, LABELLED, METHOD, MORE, MOST_ROWS, STATUS, counted, number
from pierfit.studies.reports.terminal.estimates import print_cost_basis
from pierfit.studies.reports.terminal.layout import Rows, Words, console, grid, table, tell
from pierfit.studies.reports.terminal.piers import status_text

_ARROW = "->"
_MOST_LINES = 6
_FIRST = Text(
    "These are {}: changes of status, then the largest. --json and -o FILE give all.\n",
    "判定が変わったもの、増減の大きいものの順に {} 基を示した。--json か -o ですべて出力できる。\n",
)
_NOTHING = Text(" No pier changed in status, method, design or cost.", "判定・工法・諸元・工事費が変化した橋脚はない。")


def _pair(*ends: Words) -> Text:
    return as_is(f" {_ARROW} ").join(dict.fromkeys(ends))


def _printable(text: Text) -> Text:
    return Text(*map(printable, text))


def _cells(change: Change) -> list[Words]:
    ends = [pier for pier in (change.old, change.new) if pier]
    status = _pair(*(status_text(pier.status) for pier in ends))
    return [
        printable(change.pier),
        status if len(ends) == 2 else LABELLED.format(wording.CHANGES[change.change], status),
        _pair(*(called(pier.method) if pier.method else "-" for pier in ends)),
        _pair(*(number(pier.cost_yen) for pier in ends)),
        f"{change.cost_change_yen:+,.0f}" if round(change.cost_change_yen) else "",
    ]


def _notes(changes: list[Change]) -> Rows:
    rows = grid(Column(overflow="fold"), Column(style="dim", no_wrap=True), Column(overflow="fold"))
    for change in changes:
        design, causes = (
            list(map(_printable, of(change, _ARROW))) for of in (wording.design_texts, wording.cause_texts)
        )
        lines: list[tuple[Words, Words]] = [(Text("design", "諸元"), Text("; ", "、").join(design))] if design else []
        lines += [(Text("with", "関係"), text) for text in causes[:_MOST_LINES]]
        if more := len(causes[_MOST_LINES:]):
            lines.append(("", Text("... and {} more", "ほか {} 件").format(more)))
        for n, line in enumerate(lines):
            rows.add("" if n else printable(change.pier), *line)
    return rows


def _differences(differences: list[wording.Difference]) -> Rows:
    named = Text("name", "項目"), Text("old", "変更前"), Text("new", "変更後")
    count = Text("changed piers", "橋脚数")
    rows = table(Text("what differs", "条件の相違"), *named, count, right=[count], folding=named)
    for kind, name, old, new, piers in differences:
        rows.add(wording.KINDS[kind], *map(_printable, (name, old, new)), f"{piers:,}")
    return rows


def print_comparison(comparison: Comparison) -> None:
    out, changes = console(), comparison.changes
    if len(changes) > MOST_ROWS:
        changes = sorted(changes, key=lambda one: ("status" not in one.changed, -abs(one.cost_change_yen)))[:MOST_ROWS]
    if changes:
        gap = Text("change", "増減")
        rows = table(PIER, STATUS, METHOD, COST, gap, right=(COST, gap), folding=(STATUS, METHOD, COST))
        for change in changes:
            rows.add(*_cells(change))
        out.print(rows, "", _notes(changes), "")
    if len(changes) < len(comparison.changes):
        tell(out, _FIRST.format(MOST_ROWS))
    if differences := wording.differences_of(comparison):
        out.print(_differences(differences[:MOST_ROWS]))
        if more := len(differences[MOST_ROWS:]):
            tell(out, MORE.format(more))
        out.print()
    each, counts = Text("{0:,} {1}", "{1} {0:,}"), wording.counts_of(comparison).items()
    tally = COMMA.join(each.format(count, wording.COUNTED[name]) for name, count in counts if count)
    whole = counted(len(comparison.piers), "pier"), tally if tally.en else Text("none compared", "比較対象なし")
    tell(out, Text("{}: {}.{}", "全 {}: {}。{}").format(*whole, "" if changes else _NOTHING), "bold")
    for (en, ja), old_yen, new_yen in wording.totals_of(comparison):
        total = Text(en.capitalize(), ja), _pair(number(old_yen), number(new_yen))
        tell(out, Text("{} {} yen.", "{} {} 円。").format(*total), "bold")
    print_cost_basis(out)
