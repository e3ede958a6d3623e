"""Commands that run a study."""

from pathlib import Path
from typing import Annotated, Any

import typer

from pierfit import studies
from pierfit.studies.api import printing, unopened
from pierfit.studies.cli.shared import (
    Input,
    Json,
    Language,
    Overwrite,
    Text,
    argument,
    command,
    flag,
    option,
    output_option,
    say,
    wrote,
)

OutputStore = Annotated[
    str,
    output_option(
        "OUT.zarr",
        Text(
            "The store to write or resume: a folder, a .zarr.zip, or a URL.",
            "出力または再開する結果データ。フォルダ、.zarr.zip、URL のいずれか。",
        ),
    ),
]
Workers = Annotated[
    int | None,
    option(
        "N",
        Text(
            "Start a private Ray with N workers; 0 runs in this process. Default: by the work.",
            "専用の Ray をこのワーカー数で起動する。0 では並列化しない。省略すると計算量に応じて決める。",
        ),
    ),
]
Address = Annotated[
    str | None,
    option(
        "ray://HOST:PORT",
        Text(
            "Drive this Ray cluster. On one of its nodes: HOST:PORT, or auto.",
            "この Ray クラスタで計算する。そのノード上では「ホスト:ポート」か `auto` でもよい。",
        ),
    ),
]
Reuse = Annotated[
    str | None,
    option(
        "OLD.zarr",
        Text(
            "Copy the piers that are unchanged from this store.", "変更のない橋脚の結果を、この結果データから引き継ぐ。"
        ),
    ),
]
Search = Annotated[
    str | None,
    option(
        "exact|optuna",
        Text(
            "Default: exact, unless a variable is continuous or a space too dear.",
            "探索方法。省略すると厳密探索とし、連続な設計変数がある場合や計算量が過大な場合は Optuna を用いる。",
        ),
    ),
]
Trials = Annotated[
    int | None,
    option(
        "N",
        Text(
            "Optuna's trials for each pier and method (300). Raise it to go on with a study.",
            "橋脚・工法ごとの Optuna の試行回数（300）。増やして再実行すると続きから探索する。",
        ),
    ),
]
Seed = Annotated[
    int | None,
    option(
        "S",
        Text(
            "Seed of the trials and of uncertain inputs' samples (0).",
            "試行と、不確かな入力の標本に用いる乱数の種（0）。",
        ),
    ),
]
_NO_SHEETS = Text(
    "--inputs checks nothing, and so writes no sheets; leave out -o",
    "--inputs では照査を行わないため、計算書は出力できない。-o を外すこと。",
)


def _run(workers: int | None, address: str | None, overwrite: bool) -> dict[str, Any]:
    return {"workers": workers, "address": address, "overwrite": overwrite, "progress": True}


@command(
    "pierfit check piers.csv",
    "pierfit check ledger.xlsx --inputs",
    "pierfit check as-built.toml --json",
    "pierfit check as-built.toml --pier 5P -o 5P.html --lang ja",
    ja="各橋脚の現況、または指定した案を照査する。",
)
def check(
    study: Input,
    json: Json = False,
    inputs: Annotated[
        bool,
        flag(
            Text(
                "Show how each column and value was understood, and stop.",
                "各列と値をどう解釈したかを表示する。照査は行わない。",
            ),
            "--inputs",
        ),
    ] = False,
    output: Annotated[
        Path | None,
        output_option(
            "FILE", Text("Also write the calculations, as .html or .docx.", "計算書（.html または .docx）も出力する。")
        ),
    ] = None,
    pier: Annotated[
        list[str] | None,
        option("ID", Text("Only this pier. May be repeated.", "この橋脚だけを対象とする。複数回指定できる。")),
    ] = None,
    overwrite: Overwrite = False,
    workers: Workers = None,
    address: Address = None,
    *,
    lang: Language,
) -> None:
    """Check each pier, as it stands or with the one design given."""
    if inputs:
        if output:
            raise typer.BadParameter(say(_NO_SHEETS))
        printing.print_inputs(study, pier or (), json)
        return
    run = _run(workers, address, overwrite)
    printing.print_store(unopened(studies.check)(study, output, piers=pier or (), lang=lang, **run), json)
    if output:
        typer.echo(wrote(output), err=json)


@command(
    "pierfit optimize piers.csv -o results.zarr",
    "pierfit optimize study.toml -o results.zarr --workers 4 --json",
    "pierfit optimize study.toml -o results.zarr --search optuna --trials 1000 --seed 1",
    ja="各橋脚について、全工法のうち最も安い成立案を求める。",
)
def optimize(
    study: Input,
    output: OutputStore,
    json: Json = False,
    search: Search = None,
    trials: Trials = None,
    seed: Seed = None,
    workers: Workers = None,
    address: Address = None,
    overwrite: Overwrite = False,
    reuse: Reuse = None,
) -> None:
    """Find the cheapest passing design of each pier, over all its methods."""
    run = _run(workers, address, overwrite)
    options: dict[str, Any] = {"search": search, "trials": trials, "seed": seed, "reuse": reuse}
    printing.print_store(unopened(studies.optimize)(study, output, **options, **run), json)


@command(
    "pierfit sweep sweep-side-members.toml -o sweep.zarr",
    "pierfit export sweep.zarr -o sweep.csv",
    ja="設計変数のすべての組合せを計算する（全数計算）。",
)
def sweep(
    study: Input,
    output: OutputStore,
    workers: Workers = None,
    address: Address = None,
    overwrite: Overwrite = False,
    reuse: Reuse = None,
    max_designs: Annotated[
        float, option("N", Text("Refuse a larger sweep.", "案の数がこれを超える全数計算は行わない。"), min=1, max=1e18)
    ] = 1e9,
    batch_designs: Annotated[
        int,
        option(
            "N",
            Text("Designs in a batch, which sets the memory.", "一度に計算する案の数。メモリ使用量がこれで決まる。"),
        ),
    ] = 2**20,
) -> None:
    """Evaluate every combination of a study's variables."""
    run = _run(workers, address, overwrite) | {"max_designs": int(max_designs), "batch_designs": batch_designs}
    printing.print_store(unopened(studies.sweep)(study, output, reuse=reuse, **run))


@command(
    "pierfit spectra spectra.toml -o spectra.zarr",
    'pierfit spectra "kobe.txt unit=gal step_s=0.01" -o kobe.zarr',
    "pierfit report spectra.zarr -o spectra.html",
    ja="地震波形の所要降伏震度スペクトルと弾性応答スペクトルを求める。",
)
def spectra(
    study: Annotated[
        str,
        argument(
            "INPUT",
            Text(
                "A study file with [spectra], or one record alone.", "[spectra] のある検討ファイル、または地震波形1つ。"
            ),
        ),
    ],
    output: OutputStore,
    workers: Workers = None,
    address: Address = None,
    overwrite: Overwrite = False,
) -> None:
    """Compute required-yield-coefficient and elastic spectra of records."""
    printing.print_store(unopened(studies.spectra)(study, output, **_run(workers, address, overwrite)))
