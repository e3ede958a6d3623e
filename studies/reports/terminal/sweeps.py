"""What a sweep found, on standard output. It reads the batches' notes and not the designs, so it is quick."""

from pierfit.studies.reports.terminal.common import MOST_ROWS, Remarks, console, counted, number, print_warnings, table
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results
from pierfit.studies.store.sweeps import Sweep


def print_sweep(store: Store) -> None:
    results, out = Results(store), console()
    piers = dict(zip(results.ids, Sweep(results).piers, strict=True))
    tallies = [(name, method, tally) for name, pier in piers.items() for method, tally in sorted(pier.methods.items())]
    figures = ("designs", "passing", "cheapest (yen)")
    rows = table("pier", "method", *figures, right=figures)
    for name, method, tally in tallies[:MOST_ROWS]:
        rows.add_row(name, method, f"{tally.designs:,}", f"{tally.passing:,}", number(tally.least_yen))
    out.print(rows)
    if len(tallies) > MOST_ROWS:
        out.print(f"These are the first {MOST_ROWS} rows; report and export give all.")
    designs = counted(sum(tally.designs for *_, tally in tallies), "design")
    swept = counted(len({name for name, *_ in tallies}), "pier")
    out.print(f"\n{store.location} holds {designs} of {swept}.", style="bold")
    remarks = Remarks(results.attrs["placeholder_prices"])
    for name, pier in piers.items():
        remarks.add(name, pier.error, pier.warnings)
    if unserved := [name for name, pier in piers.items() if not pier.methods and not pier.error]:
        print_warnings(out, {"No method of this study serves it, so it was not swept.": unserved}, "Note")
    remarks.print(out, "Error")
