"""What a sweep found, on standard output. It reads the batches' notes and not the designs, so it is quick."""

from pierfit.studies.reports.terminal import MOST_ROWS, console, number, print_placeholders, print_warnings, table
from pierfit.studies.store.reading import open_store, records, texts


def print_sweep(store: str) -> None:
    root, out = open_store(store), console()
    piers = list(texts(root, "pier"))
    totals: dict[tuple[int, str], tuple[int, int, float | None]] = {}
    for note in records(root, "batch_note"):
        for pier in note["piers"]:
            designs, passing, least_yen = totals.get((pier["index"], note["method"]), (0, 0, None))
            least_yen = min((yen for yen in (least_yen, pier["least_yen"]) if yen is not None), default=None)
            totals[pier["index"], note["method"]] = designs + pier["designs"], passing + pier["passing"], least_yen
    figures = ("designs", "passing", "cheapest passing (yen)")
    rows = table("pier", "method", *figures, right=figures)
    for (index, method), (designs, passing, least_yen) in sorted(totals.items())[:MOST_ROWS]:
        rows.add_row(piers[index], method, f"{designs:,}", f"{passing:,}", number(least_yen))
    out.print(rows)
    out.print(
        f"{sum(total[0] for total in totals.values()):,} designs of {len(piers):,} piers are in {store}.", style="bold"
    )
    warnings: dict[str, list[str]] = {}
    for pier, reason, own in zip(piers, texts(root, "reason"), records(root, "warnings"), strict=True):
        for text in [*([reason] if reason else []), *own]:
            warnings.setdefault(text, []).append(pier)
    print_warnings(out, warnings)
    print_placeholders(out, root.attrs["placeholder_prices"])  # type: ignore[arg-type]
