"""The command that compares two stores."""

from pathlib import Path
from typing import Annotated

from pierfit.studies.api import printing
from pierfit.studies.cli.shared import (
    Json,
    Language,
    Overwrite,
    Text,
    argument,
    command,
    output_option,
)


@command(
    "pierfit compare last-year.zarr results.zarr",
    "pierfit compare old.zarr new.zarr -o changes.xlsx --lang ja",
    ja="判定、工法、補強諸元、工事費が変わった橋脚と、その要因を示す。",
)
def compare(
    old: Annotated[
        str,
        argument(
            "OLD",
            Text(
                "A store that optimize wrote, in any version.",
                "`optimize` が出力した結果データ。どのバージョンのものでもよい。",
            ),
        ),
    ],
    new: Annotated[str, argument("NEW", Text("Another.", "比較するもう一方の結果データ。"))],
    output: Annotated[
        Path | None,
        output_option(
            "FILE",
            Text(
                "Also write a workbook (.xlsx) or a page (.html).",
                "Excel ブック（.xlsx）またはページ（.html）にも出力する。",
            ),
        ),
    ] = None,
    overwrite: Overwrite = False,
    json: Json = False,
    *,
    lang: Language,
) -> None:
    """Say which piers changed in status, method, design or cost, and what changed with them."""
    printing.print_comparison(old, new, output, lang=lang, overwrite=overwrite, as_json=json)
