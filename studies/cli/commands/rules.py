"""The command that lists the rules."""

from pathlib import Path
from typing import Annotated

from pierfit import studies
from pierfit.studies.api import printing
from pierfit.studies.cli.shared import (
    Json,
    Language,
    Overwrite,
    Text,
    argument,
    command,
    output_option,
    say,
)

_WROTE = Text(
    'Wrote {}. Fill in its yellow cells, and name it in the study: rules = "{}"',
    '{} を出力した。黄色のセルに記入し、検討ファイルに `rules = "{}"` と書くこと。',
)


@command(
    "pierfit rules",
    "pierfit rules results.zarr -o rules.xlsx --lang ja",
    ja="確認や変更のために、すべての規定と定数を一覧にする。\n\n"
    '記入したブックは、検討ファイルに `rules = "ファイル.xlsx"` と書いて用いる。`[rules."ID"]` の表でも指定できる。',
)
def rules(
    store: Annotated[
        str | None,
        argument(
            "[STORE]",
            Text(
                "Rank them by the piers and yen that rest on each here.",
                "この結果データで各規定に依存する橋脚の基数と工事費の順に並べる。",
            ),
        ),
    ] = None,
    output: Annotated[
        Path | None,
        output_option("FILE.xlsx", Text("Write a workbook to fill in.", "記入用の Excel ブックを出力する。")),
    ] = None,
    overwrite: Overwrite = False,
    json: Json = False,
    *,
    lang: Language,
) -> None:
    """List every rule and constant, for an office to confirm or change.

    A study takes the workbook as rules = "FILE.xlsx", or tables headed [rules."ID"].
    """
    found = studies.rules(store, output, lang=lang, overwrite=overwrite)
    if output and not json:
        print(say(_WROTE.format(output, output.name)))
    else:
        printing.print_rules(found, json)
