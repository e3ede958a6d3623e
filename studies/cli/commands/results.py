"""Commands that read a store."""

from pathlib import Path
from typing import Annotated, Any

from pierfit import studies
from pierfit.studies.api import printing
from pierfit.studies.cli.shared import (
    Json,
    Language,
    Overwrite,
    StoreName,
    Text,
    argument,
    command,
    flag,
    option,
    output_option,
    wrote,
)


@command(
    "pierfit report results.zarr -o report.html",
    "pierfit report results.zarr -o 5P.html --pier 5P --lang ja",
    "pierfit report results.zarr -o calculations.docx --bridge NAME --job job.toml",
    ja="結果データから、閲覧・印刷・送付できる報告書を出力する。",
)
def report(
    store: StoreName,
    output: Annotated[
        Path,
        output_option(
            "FILE", Text("A name in .html, or in .docx for Word.", "出力先。.html、または Word 用の .docx。")
        ),
    ],
    pier: Annotated[
        list[str] | None,
        option(
            "ID",
            Text(
                "Only this pier, as a calculation sheet. May be repeated.",
                "この橋脚だけを計算書として出力する。複数回指定できる。",
            ),
        ),
    ] = None,
    bridge: Annotated[
        list[str] | None,
        option(
            "NAME",
            Text("Only this bridge's piers. May be repeated.", "この橋梁の橋脚だけを出力する。複数回指定できる。"),
        ),
    ] = None,
    job: Annotated[
        Path | None,
        option("FILE.toml", Text("The job's particulars, for the cover.", "表紙に記す業務名・発注者などのファイル。")),
    ] = None,
    overwrite: Overwrite = False,
    *,
    lang: Language,
) -> None:
    """Write a store as one HTML file to explore, print and mail, or as a Word document."""
    only: dict[str, Any] = {"piers": pier or (), "bridges": bridge or ()}
    print(wrote(studies.report(store, output, job=job, lang=lang, overwrite=overwrite, **only)))


@command(
    "pierfit export results.zarr -o results.xlsx --lang ja",
    "pierfit export results.zarr -o bill.csv --table bill",
    "pierfit export results.zarr -o 5P.dxf --pier 5P",
    "pierfit export results.zarr -o results.zarr.zip",
    ja="結果データを Excel ブック、CSV などの形式で出力する。",
)
def export(
    store: StoreName,
    output: Annotated[
        str,
        output_option(
            "FILE",
            Text(
                "A name in .xlsx, .csv, .dxf, .geojson or .nc; or in .zarr.zip, to pack the store.",
                "拡張子は .xlsx、.csv、.dxf、.geojson、.nc のいずれか。.zarr.zip では結果データを1ファイルにまとめる。",
            ),
        ),
    ],
    table: Annotated[
        str | None,
        option(
            "NAME",
            Text(
                "Only this table: summary, designs, checks, bill ...",
                "この表だけを出力する。集計（`summary`）、採用案（`designs`）、照査結果（`checks`）、内訳（`bill`）など。",
            ),
        ),
    ] = None,
    overwrite: Overwrite = False,
    pier: Annotated[
        list[str] | None,
        option(
            "ID",
            Text(
                "Only this pier, in .dxf or .geojson. May be repeated.",
                ".dxf と .geojson で、この橋脚だけを出力する。複数回指定できる。",
            ),
        ),
    ] = None,
    *,
    lang: Language,
) -> None:
    """Write a store as an Excel workbook, CSV, drawings for CAD, GeoJSON or NetCDF, or pack it into one file."""
    path = studies.export(store, output, table=table, lang=lang, overwrite=overwrite, piers=pier or ())
    print(wrote(output if "://" in output else path))


@command(
    "pierfit plan results.zarr --budget 50M --years 5 --benefit bridges",
    "pierfit plan results.zarr --budget 3e7,5e7,5e7 --importance traffic --together bridge",
    ja="年度ごとの予算内で、どの橋脚をいつ補強するかを決める。\n\n"
    "補強計画は結果データに保存され（以前の計画は置き換わる）、`report` と `export` の出力に含まれる。",
)
def plan(
    store: Annotated[
        str, argument("STORE", Text("The Zarr store that optimize wrote.", "`optimize` が出力した結果データ。"))
    ],
    budget: Annotated[
        list[str],
        option(
            "YEN",
            Text(
                "A year's budget. Repeat it, or use commas, for more years.",
                "1年の予算（円）。複数年では、繰り返すかカンマで区切る。",
            ),
        ),
    ],
    years: Annotated[
        int | None,
        option("N", Text("Plan so many years; the last budget repeats.", "計画の年数。最後の予算が以降の年にも続く。")),
    ] = None,
    first_year: Annotated[int, option("YEAR", Text("The number of the first year.", "初年度の番号。"))] = 1,
    importance: Annotated[
        str | None,
        option(
            "COLUMN", Text("A column of figures that multiply each pier's benefit.", "各橋脚の便益に乗じる重要度の列。")
        ),
    ] = None,
    benefit: Annotated[
        str | None,
        option(
            "MEASURE",
            Text(
                "What a year with a pier retrofitted is worth: shortfall (1 - 1/utilization, the default), piers (1 "
                "each), probability (the fall in its chance of failing), or a column of your own figures. Or bridges "
                "(recommended) or routes: each counts once its last deficient pier is done.",
                "補強済みの1年あたりの便益。耐力不足の程度（`shortfall`、1 − 1/照査比、既定）、基数（`piers`）、"
                "照査を満足しない確率の減少（`probability`）、または独自の数値の列。橋梁数（`bridges`、推奨）と"
                "路線数（`routes`）では、要補強の橋脚がすべて完了した時点で便益を数える。",
            ),
        ),
    ] = None,
    together: Annotated[
        str | None,
        option(
            "COLUMN",
            Text(
                "Retrofit the piers of a bridge in one year, or not at all.",
                "この列の値が同じ橋脚は、同じ年度にまとめて補強するか、すべて先送りする。",
            ),
        ),
    ] = None,
    bridges: Annotated[
        str | None,
        option(
            "COLUMN",
            Text(
                "Each pier's bridge, if not under a usual heading.",
                "橋梁名の列。見出しが一般的なものでない場合に指定する。",
            ),
        ),
    ] = None,
    routes: Annotated[
        str | None,
        option(
            "COLUMN", Text("Each pier's route, likewise.", "路線名の列。見出しが一般的なものでない場合に指定する。")
        ),
    ] = None,
    columns: Annotated[
        Path | None,
        option(
            "FILE",
            Text(
                "A CSV file or workbook with more columns, by id.",
                "橋脚番号ごとの追加の列がある CSV ファイルまたは Excel ブック。",
            ),
        ),
    ] = None,
    carry_over: Annotated[
        bool,
        flag(Text("Money left in a year may be spent later.", "予算の残額を翌年度以降に繰り越す。"), "--carry-over"),
    ] = False,
    gap: Annotated[
        float | None,
        option(
            "SHARE",
            Text(
                "Stop this near the best possible (0.01; 0 for few piers).",
                "最適値との差がこの割合以下になれば終了する（0.01。橋脚が少なければ 0）。",
            ),
        ),
    ] = None,
    time_limit: Annotated[
        float, option("SECONDS", Text("Or stop after this time.", "この時間が過ぎれば終了する。"))
    ] = 60.0,
    no_save: Annotated[
        bool,
        flag(
            Text("Print the plan, and leave the store as it is.", "計画を表示するだけで、結果データには保存しない。"),
            "--no-save",
        ),
    ] = False,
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
