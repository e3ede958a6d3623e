"""Commands that read a store."""

from pathlib import Path
from typing import Annotated, Any

import typer

from pierfit import studies
from pierfit.studies.api import printing
from pierfit.studies.cli.shared import Json, Language, Overwrite, StoreName, command, option, output_option


@command("pierfit report results.zarr -o report.html", "pierfit report results.zarr -o 5P.html --pier 5P --lang ja")
def report(
    store: StoreName,
    output: Annotated[Path, output_option("FILE.html", "The page to write.")],
    pier: Annotated[list[str] | None, option("ID", "Only this pier, as a calculation sheet. May be repeated.")] = None,
    lang: Annotated[Language, typer.Option(help="The language in which the page opens.")] = "en",
    overwrite: Overwrite = False,
) -> None:
    """Write a store as one HTML file to explore, print and mail."""
    print(f"Wrote {studies.report(store, output, piers=pier or (), lang=lang, overwrite=overwrite)}")


@command(
    "pierfit export results.zarr -o results.xlsx --lang ja",
    "pierfit export results.zarr -o bill.csv --table bill",
    "pierfit export results.zarr -o results.zarr.zip",
)
def export(
    store: StoreName,
    output: Annotated[str, output_option("FILE", "A name in .xlsx, .csv or .nc; or in .zarr.zip, to pack the store.")],
    table: Annotated[str | None, option("NAME", "Only this table: summary, designs, checks, bill ...")] = None,
    lang: Annotated[Language, typer.Option(help="The language of the headings.")] = "en",
    overwrite: Overwrite = False,
) -> None:
    """Write a store as an Excel workbook, a CSV file or NetCDF, or pack it into one file."""
    path = studies.export(store, output, table=table, lang=lang, overwrite=overwrite)
    print(f"Wrote {output if '://' in output else path}")


@command(
    "pierfit plan results.zarr --budget 50M --years 5 --benefit bridges",
    "pierfit plan results.zarr --budget 3e7,5e7,5e7 --importance traffic --together bridge",
)
def plan(
    store: Annotated[str, typer.Argument(metavar="STORE", help="The Zarr store that optimize wrote.")],
    budget: Annotated[list[str], option("YEN", "A year's budget. Repeat it, or use commas, for more years.")],
    years: Annotated[int | None, option("N", "Plan so many years; the last budget repeats.")] = None,
    first_year: Annotated[int, option("YEAR", "The number of the first year.")] = 1,
    importance: Annotated[
        str | None, option("COLUMN", "A column of figures that multiply each pier's benefit.")
    ] = None,
    benefit: Annotated[
        str | None,
        option(
            "MEASURE",
            "What a year with a pier retrofitted is worth: shortfall (1 - 1/utilization, the default), piers (1 "
            "each), probability (the fall in its chance of failing), or a column of your own figures. Or bridges "
            "(recommended) or routes: each counts once its last deficient pier is done.",
        ),
    ] = None,
    together: Annotated[
        str | None, option("COLUMN", "Retrofit the piers of a bridge in one year, or not at all.")
    ] = None,
    bridges: Annotated[str | None, option("COLUMN", "Each pier's bridge, if not under a usual heading.")] = None,
    routes: Annotated[str | None, option("COLUMN", "Each pier's route, likewise.")] = None,
    columns: Annotated[Path | None, option("FILE", "A CSV file or workbook with more columns, by id.")] = None,
    carry_over: Annotated[bool, typer.Option("--carry-over", help="Money left in a year may be spent later.")] = False,
    gap: Annotated[float | None, option("SHARE", "Stop this near the best possible (0.01; 0 for few piers).")] = None,
    time_limit: Annotated[float, option("SECONDS", "Or stop after this time.")] = 60.0,
    no_save: Annotated[bool, typer.Option("--no-save", help="Print the plan, and leave the store as it is.")] = False,
    json: Json = False,
) -> None:
    """Choose what to retrofit in which year, within yearly budgets.

    The plan is added to the store, in place of an earlier one, so that report and export show it.
    """
    options: dict[str, Any] = {"years": years, "first_year": first_year, "carry_over": carry_over, "gap": gap}
    options |= {"importance": importance, "benefit": benefit, "together": together, "columns": columns}
    options |= {"bridges": bridges, "routes": routes}
    found = studies.plan(store, budget, time_limit_s=time_limit, save=not no_save, **options)
    printing.print_plan(found, json)
