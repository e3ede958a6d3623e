"""The printed workbook's totals, as formulas: by status, method and bridge, and on down to the contract total.

No formula has a user's text in it, or looks for one as a pattern.
"""

from collections.abc import Callable, Mapping, Sequence

from pierfit.kernels.core.text import Text
from pierfit.studies.model.bridges import numbered
from pierfit.studies.model.estimates import Estimate
from pierfit.studies.model.standings import CERTAINTIES, Certainty, Standing, total_of
from pierfit.studies.model.statuses import STATUSES, needs_work
from pierfit.studies.reports.estimate import TITLE
from pierfit.studies.reports.tables.costs import Billed, Piers
from pierfit.studies.reports.tables.paper import Column, Formula, Input, Paper, Sheet
from pierfit.studies.reports.tables.wording import Words

_TOTAL = Text("total", "合計")
_UNANSWERED = Text("piers not in the total", "合計に含まない基数")
#: Excel takes so many arguments, in so many letters.
_MOST_RUNS = 150
#: Each line of an estimate that is a share: the line that it is a share of. And each sum: its first line.
_BASES = {
    "common_temporary_yen": "direct_yen",
    "site_management_yen": "net_yen",
    "general_management_yen": "prime_yen",
    "tax_yen": "price_yen",
}
_FIRSTS = {"net_yen": "direct_yen", "prime_yen": "net_yen", "price_yen": "prime_yen", "contract_total_yen": "price_yen"}
_RATES = Text(
    "The rates are the study's [overheads], the same for every size of contract. Amounts are shown to the yen, and "
    "nothing is rounded.",
    "率は検討条件の [overheads] により、工事規模によらず一定とする。金額は円単位で表示し、端数処理は行わない。",
)


def summary_sheet(paper: Paper, words: Words) -> Sheet:
    columns = [Column(words.heading("status"), 24)]
    for prefix in ("", "firm_", "open_"):
        columns += [
            Column(words.heading(f"{prefix}piers"), 8, "count"),
            Column(words.heading(f"{prefix}cost_yen"), 17, "yen"),
        ]
    return Sheet(paper, words.of(Text("summary", "総括表")), columns)


def write_totals(sheet: Sheet, words: Words, piers: Piers, standings: Sequence[Standing], known: bool) -> str:
    """By status and by method. It gives the cell of the total. Unless ``known``, nothing is firm or open."""
    costs, certainties = piers.column("G"), piers.column("F")

    parts: Sequence[Certainty | None] = (None, "firm", "open") if known else (None,)
    blanks = [None] * (6 - 2 * len(parts))

    def table(groups: Mapping[str, Sequence[Standing]], letter: str) -> int:
        first = sheet.last + 1
        for title, own in groups.items():
            cells: list[Formula | None] = []
            for part in parts:
                where = f"{piers.column(letter)},$A{sheet.last + 1}"
                where += f',{certainties},"{words.of(CERTAINTIES[part])}"' if part else ""
                count, cost_yen = total_of(own, part)
                priced = any(one.cost_yen is not None for one in own)
                cells += [Formula(f"=COUNTIFS({where})", count)]
                cells += [Formula(f"=SUMIFS({costs},{where})", cost_yen) if priced else None]
            sheet.add([title, *cells, *blanks])
        everyone = [one for own in groups.values() for one in own]
        figures = zip("BCDEFG", (one for part in parts for one in total_of(everyone, part)), strict=False)
        sums = (Formula(f"=SUM({at}{first}:{at}{sheet.last})", figure) for at, figure in figures)
        return sheet.add([words.of(_TOTAL), *sums, *blanks], "total")

    order = {name: n for n, name in enumerate(STATUSES)}
    by_status = sorted(standings, key=lambda one: order.get(one.status, len(order)))
    sheet.head()
    total = table(_grouped(by_status, lambda one: piers.terms(one)[0]), "D")
    sheet.note("")
    headings = [f"{prefix}{key}" for prefix in ("", "firm_", "open_") for key in ("piers", "cost_yen")]
    if retrofits := [one for one in standings if one.cost_yen]:
        sheet.head([words.heading(key) for key in ("method", *headings)])
        titles = {piers.terms(one)[1] for one in retrofits}
        by_method = _grouped(standings, lambda one: piers.terms(one)[1])
        table({title: by_method[title] for title in sorted(titles)}, "E")
        sheet.note("")
    return sheet.at("C", total)


def _grouped(standings: Sequence[Standing], key: Callable[[Standing], str]) -> dict[str, list[Standing]]:
    groups: dict[str, list[Standing]] = {}
    for one in standings:
        groups.setdefault(key(one), []).append(one)
    return groups


def estimate_sheet(paper: Paper, words: Words) -> Sheet:
    columns = [Column(words.heading("item"), 32), Column(words.of(Text("basis", "算定")), 26)]
    columns += [
        Column(words.of(Text("rate", "率")), 9, "rate"),
        Column(words.of(Text("yen a bridge", "1橋あたり (円)")), 13, "yen"),
    ]
    return Sheet(paper, words.of(TITLE), [*columns, Column(words.of(Text("amount (yen)", "金額 (円)")), 19, "yen")])


def write_estimate(sheet: Sheet, words: Words, estimate: Estimate, direct: str) -> dict[str, int]:
    """From the cell of the ``direct`` cost. It gives each line's row."""
    sheet.note(words.of(_RATES))
    rows, titles = dict[str, int](), {line.name: line.title for line in estimate.lines}
    sheet.head()
    for line in estimate.lines:
        row, basis, rate, each = sheet.last + 1, line.basis, None, None
        if line.name in _BASES:
            text, rate = f"=E{rows[_BASES[line.name]]}*C{row}", Input(line.rate or 0.0)
            basis = Text("{} × rate", "{} × 率").format(titles[_BASES[line.name]])
        elif line.name in _FIRSTS:
            text = f"=SUM(E{rows[_FIRSTS[line.name]]}:E{row - 1})"
        elif line.name == "setup_yen":
            text, each = f"={len(estimate.sites)}*D{row}", Input(estimate.overheads.setup_yen_per_bridge)
            basis = Text("bridges with retrofits: {:,}", "要補強の橋梁 {:,} 橋").format(len(estimate.sites))
        else:
            text = f"={direct}"
        cells = [words.of(line.title), basis and words.of(basis), rate, each, Formula(text, line.amount_yen)]
        rows[line.name] = sheet.add(cells, "total" if line.name in _FIRSTS else "plain")
    for caution in estimate.cautions():
        sheet.note(words.of(caution))
    return rows


def bridge_sheet(paper: Paper, words: Words, with_estimate: bool) -> Sheet:
    columns = [Column(words.heading("bridge"), 30), Column(words.heading("piers"), 9, "count")]
    columns += [Column(words.of(title), 11, "count") for title in (Text("retrofits", "要補強の基数"), _UNANSWERED)]
    columns += [Column(words.heading("cost_yen"), 19, "yen")]
    columns += [Column(words.of(Text("contract total (yen)", "請負工事費 (円)")), 19, "yen")] * with_estimate
    return Sheet(paper, words.of(Text("bridges", "橋梁別")), columns)


def _runs(bills: Sequence[Billed]) -> list[str]:
    """The ranges that have these piers' totals, and no other's."""
    runs: list[Billed] = []
    for bill in bills:
        if runs and (runs[-1].sheet, runs[-1].last + 1) == (bill.sheet, bill.first):
            runs[-1] = runs[-1]._replace(last=bill.last)
        else:
            runs.append(bill)
    return [f"{run.sheet}!$H${run.first}:$H${run.last}" for run in runs]


def contract_formula(sheet: Sheet, rows: Mapping[str, int]) -> str:
    """Of one bridge, whose direct cost is at ``{}``, by the rates on the estimate's sheet."""
    temporary, *later = (f"(1+{sheet.at('C', rows[name])})" for name in _BASES)
    return f"=({{}}*{temporary}+{sheet.at('D', rows['setup_yen'])})*{'*'.join(later)}"


def write_bridges(
    sheet: Sheet,
    words: Words,
    piers: Piers,
    own: Sequence[tuple[str, Standing, Billed | None]],
    contract: tuple[Estimate, str] | None,
) -> None:
    """``own`` has each pier's bridge. One that names none stands alone, as it does in the estimate."""
    groups: dict[int, list[tuple[str, Standing, Billed | None]]] = {}
    for number, pier in zip(numbered([bridge for bridge, _, _ in own]), own, strict=True):
        groups.setdefault(number, []).append(pier)
    sheet.head()
    sums = [0.0] * (5 if contract else 4)
    for group in groups.values():
        standings, row = [one for _, one, _ in group], sheet.last + 1
        runs, cost_yen = _runs([bill for _, _, bill in group if bill]), total_of(standings)[1]
        cost: Formula | float | None = cost_yen if any(one.cost_yen is not None for one in standings) else None
        if len(runs) > _MOST_RUNS:  # a ledger that is not in the order of its bridges
            cost = Formula(f"=SUMPRODUCT(--EXACT({piers.column('B')},A{row}),{piers.column('G')})", cost_yen)
        elif runs:
            cost = Formula(f"=SUM({','.join(runs)})", cost_yen)
        retrofits = sum(
            needs_work(one.status) or (one.status == "feasible" and bool(one.cost_yen)) for one in standings
        )
        cells = [len(group), retrofits, sum(one.cost_yen is None for one in standings), cost]
        if contract:
            estimate, formula = contract
            cells.append(
                Formula(formula.format(f"E{row}"), estimate.overheads.contract_yen(cost_yen, 1)) if retrofits else None
            )
        sheet.add([group[0][0] or f"({standings[0].pier})", *cells])
        figures = (cell.value if isinstance(cell, Formula) else cell or 0 for cell in cells)
        sums = [so_far + float(figure) for so_far, figure in zip(sums, figures, strict=True)]
    totals = (
        Formula(f"=SUM({at}{sheet.top + 1}:{at}{sheet.last})", one) for at, one in zip("BCDEF", sums, strict=False)
    )
    sheet.add([words.of(_TOTAL), *totals], "total")
