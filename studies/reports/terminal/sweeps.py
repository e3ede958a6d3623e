"""What a sweep found, on standard output. It reads the batches' notes and not the designs, so it is quick."""

from pierfit.studies.reports.terminal import common
from pierfit.studies.reports.terminal.common import MOST_ROWS, Remarks, console, counted, number
from pierfit.studies.reports.terminal.estimates import print_cost_basis
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results
from pierfit.studies.store.sweeps import Sweep

_FIGURES = ("designs", "firm", "open", "cheapest (yen)", "cheapest firm")
_UNSERVED = "No method of this study serves it, so it was not swept."


def print_sweep(store: Store) -> None:
    sweep, out = Sweep(Results(store)), console()
    tallies = [(pier.name, method, tally) for pier in sweep.piers for method, tally in sorted(pier.methods.items())]
    rows: list[common.Row] = []
    for name, method, one in tallies[:MOST_ROWS]:
        figures = one.designs, one.firm, one.passing - one.firm, one.least_yen, one.least_firm_yen
        rows.append(((name, method, *map(number, figures)), "yellow" if one.least_yen != one.least_firm_yen else None))
    common.print_table(out, ("pier", "method", *_FIGURES), rows, _FIGURES)
    out.print("A design that passes is firm, or has an open item.", style="dim")
    if len(tallies) > MOST_ROWS:
        out.print(f"These are the first {MOST_ROWS} rows; report and export give all.")
    designs = counted(sum(tally.designs for *_, tally in tallies), "design")
    swept = counted(len({name for name, *_ in tallies}), "pier")
    out.print(f"\n{store.location} holds {designs} of {swept}. By the cheapest pass of each:", style="bold")
    common.print_totals(out, list(map(sweep.standing, sweep.piers)))
    print_cost_basis(out)
    common.print_open_items(out, ((name, tally.open_items) for name, _, tally in tallies))
    remarks = Remarks(sweep.results.attrs["placeholder_prices"])
    for pier in sweep.piers:
        reason = (
            f"Some or all designs are unsolved: {pier.error}" if pier.error else None if pier.methods else _UNSERVED
        )
        remarks.add(pier.name, reason, pier.warnings)
    remarks.print(out)
