"""What a sweep found, on standard output. It reads the batches' notes and not the designs, so it is quick."""

from pierfit.kernels.core.explain import PIER
from pierfit.kernels.core.text import Text
from pierfit.studies.model.standings import CERTAINTIES
from pierfit.studies.model.titles import called
from pierfit.studies.reports.labels import both
from pierfit.studies.reports.terminal import common
from pierfit.studies.reports.terminal.common import METHOD, MOST_ROWS, Remarks, counted, number
from pierfit.studies.reports.terminal.estimates import print_cost_basis
from pierfit.studies.reports.terminal.layout import Row, console, print_table, tell
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results
from pierfit.studies.store.sweeps import Sweep

_FIGURES = (
    Text("designs", "案の数"),
    CERTAINTIES["firm"],
    CERTAINTIES["open"],
    Text("cheapest (yen)", "最安 (円)"),
    Text("cheapest firm", "確定の最安 (円)"),
)
_KINDS = Text("A design that passes is firm, or has an open item.", "成立案を、確定と未確定に分けて数えた。")
_FIRST = Text(
    "These are the first {} rows; report and export give all.",
    "最初の {} 行を示した。`report`、`export` ですべて出力できる。",
)
_HOLDS = Text(
    "\n{0} holds {1} of {2}. By the cheapest pass of each:",
    "\n{2}の計 {1}を {0} に保存した。各橋脚の最安の成立案は次のとおり。",
)
_UNSERVED = Text(
    "No method of this study serves it, so it was not swept.", "この検討には適用できる工法がないため、計算していない。"
)
_UNSOLVED = Text("Some or all designs are unsolved: {}", "計算できなかった案がある。{}")


def print_sweep(store: Store) -> None:
    sweep, out = Sweep(Results(store)), console()
    tallies = [(pier.name, method, tally) for pier in sweep.piers for method, tally in sorted(pier.methods.items())]
    rows: list[Row] = []
    for name, method, one in tallies[:MOST_ROWS]:
        figures = map(number, (one.designs, one.firm, one.passing - one.firm, one.least_yen, one.least_firm_yen))
        rows.append(((name, called(method), *figures), "yellow" if one.least_yen != one.least_firm_yen else None))
    print_table(out, (PIER, METHOD, *_FIGURES), rows, _FIGURES)
    tell(out, _KINDS, "dim")
    if len(tallies) > MOST_ROWS:
        tell(out, _FIRST.format(MOST_ROWS))
    designs = counted(sum(tally.designs for *_, tally in tallies), "design")
    tell(out, _HOLDS.format(store.location, designs, counted(len({name for name, *_ in tallies}), "pier")), "bold")
    common.print_totals(out, list(map(sweep.standing, sweep.piers)))
    print_cost_basis(out)
    common.print_open_items(out, ((name, tally.open_items) for name, _, tally in tallies))
    remarks = Remarks(sweep.results.attrs["placeholder_prices"])
    for pier in sweep.piers:
        unsolved = _UNSOLVED.format(both(pier.error, pier.japanese)) if pier.error else None
        remarks.add(
            pier.name, unsolved or (None if pier.methods else _UNSERVED), map(Text._make, pier.warnings.items())
        )
    remarks.print(out)
