"""Commands that write inputs to start from."""

import re
from pathlib import Path
from typing import Annotated

from pierfit import studies
from pierfit.studies.cli.shared import (
    Language,
    Overwrite,
    Text,
    argument,
    command,
    option,
    output_option,
    say,
    wrote,
)


@command(
    "pierfit init my-study",
    "pierfit optimize my-study/study.toml -o results.zarr",
    ja="検討ファイルの例、台帳の例、Excel の入力様式を出力する。",
)
def init(
    folder: Annotated[Path, argument("FOLDER", Text("Where to put the files.", "ファイルを置くフォルダ。"))] = Path(),
    *,
    lang: Language,
) -> None:
    """Write a commented study, an inventory and an Excel template to start from."""
    for path in (written := studies.init(folder, lang=lang)):
        print(wrote(path))
    study = str(written[0].with_name("study.toml"))
    quoted = f'"{study}"' if re.search(r"[\s()&;']", study) else study  # as cmd, PowerShell and sh all take it
    print(say(Text("Next: {}", "次に実行するコマンド: `{}`").format(f"pierfit optimize {quoted} -o results.zarr")))


@command(
    "pierfit synth --piers 500 -o trial.csv",
    "pierfit synth --piers 50 --type wall_pier --seed 7 -o walls.csv",
    ja="試用のための架空の台帳を作る。",
)
def synth(
    piers: Annotated[int, option("N", Text("How many piers.", "橋脚の基数。"))],
    output: Annotated[Path, output_option("FILE.csv", Text("The inventory to write.", "出力する台帳。"))],
    pier_type: Annotated[
        str | None,
        option(
            "T", Text("One pier type. Default: a mix.", "橋脚形式を1つに限る。省略すると各形式が混在する。"), "--type"
        ),
    ] = None,
    seed: Annotated[
        int, option("S", Text("The same seed gives the same piers.", "乱数の種。同じ値なら同じ橋脚になる。"))
    ] = 0,
    overwrite: Overwrite = False,
) -> None:
    """Make up an inventory, labelled as synthetic, for trials."""
    path = studies.synth(output, piers=piers, pier_type=pier_type, seed=seed, overwrite=overwrite)
    print(say(Text("Wrote {:,} synthetic piers to {}", "架空の橋脚 {:,} 基を {} に出力した。").format(piers, path)))
