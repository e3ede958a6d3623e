"""Commands for a study on a cluster."""

import logging
from typing import Annotated, Literal

from pierfit import studies
from pierfit.studies.api import printing, unopened
from pierfit.studies.cli.shared import (
    Input,
    Json,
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

JobName = Annotated[str, argument("JOB", Text("The name that submit printed.", "`submit` が表示したジョブ名。"))]
Url = Annotated[
    str | None,
    option(
        "URL",
        Text(
            "The cluster's Jobs API, as http://head:8265. Default: RAY_API_SERVER_ADDRESS.",
            "クラスタの Jobs API（例: http://head:8265）。省略すると RAY_API_SERVER_ADDRESS を用いる。",
        ),
    ),
]
_SUBMITTED = Text(
    "It runs without this machine now. Next: pierfit status, and pierfit fetch.",
    "以後はこの計算機を止めても計算は続く。進捗の確認は `pierfit status`、結果の取得は `pierfit fetch` で行う。",
)


@command(
    "pierfit submit study.toml --address http://head:8265",
    "pierfit submit study.toml --kind sweep -o s3://bucket/sweep.zarr --address http://head:8265",
    ja="Ray クラスタで検討を開始し、ジョブ名を表示する。",
)
def submit(
    study: Input,
    address: Url = None,
    output: Annotated[
        str | None,
        output_option(
            "OUT.zarr",
            Text(
                "A URL, or a path on the head node. Default: there.",
                "URL、またはヘッドノード上のパス。省略するとヘッドノードに置く。",
            ),
        ),
    ] = None,
    kind: Annotated[
        Literal["optimize", "sweep", "spectra"], flag(Text("The command to run there.", "クラスタで実行するコマンド。"))
    ] = "optimize",
    overwrite: Overwrite = False,
    reuse: Annotated[
        str | None,
        option(
            "JOB",
            Text(
                "Copy the piers that are unchanged from this job, or its store.",
                "変更のない橋脚の結果を、このジョブかその結果データから引き継ぐ。",
            ),
        ),
    ] = None,
    search: Annotated[str | None, option("NAME", Text("As for optimize.", "`optimize` と同じ。"))] = None,
    trials: Annotated[int | None, option("N", Text("As for optimize.", "`optimize` と同じ。"))] = None,
    seed: Annotated[int | None, option("S", Text("As for optimize.", "`optimize` と同じ。"))] = None,
    max_designs: Annotated[
        float | None, option("N", Text("As for sweep.", "`sweep` と同じ。"), min=1, max=1e18)
    ] = None,
    batch_designs: Annotated[int | None, option("N", Text("As for sweep.", "`sweep` と同じ。"))] = None,
) -> None:
    """Start a study on a Ray cluster, and print the job's name."""
    options = {"search": search, "trials": trials, "seed": seed, "batch_designs": batch_designs}
    options["max_designs"] = None if max_designs is None else int(max_designs)
    job = studies.submit(study, output, address=address, kind=kind, overwrite=overwrite, reuse=reuse, **options)
    print(job, flush=True)
    logging.getLogger("pierfit").info(say(_SUBMITTED))


@command(
    "pierfit status --address http://head:8265",
    "pierfit status pierfit-3fa85f64 --json",
    ja="クラスタ上の検討の進捗を表示する。",
)
def status(
    job: Annotated[
        str | None, argument("[JOB]", Text("One job. Default: all.", "ジョブ名。省略するとすべて表示する。"))
    ] = None,
    address: Url = None,
    json: Json = False,
) -> None:
    """Show how far the studies on a cluster have come."""
    printing.print_jobs(studies.status(job, address=address), json)


@command("pierfit logs pierfit-3fa85f64 --follow --address http://head:8265", ja="ジョブのログを表示する。")
def logs(
    job: JobName,
    address: Url = None,
    follow: Annotated[
        bool, flag(Text("Go on until the job ends.", "ジョブが終わるまで表示を続ける。"), "--follow", "-f")
    ] = False,
) -> None:
    """Print a job's log."""
    printing.print_log(studies.logs(job, address=address, follow=follow))


@command(
    "pierfit cancel pierfit-3fa85f64 --address http://head:8265",
    ja="ジョブを中止する。同じ検討を再投入すると続きから計算する。",
)
def cancel(job: JobName, address: Url = None) -> None:
    """Stop a job. Submitting its study again carries on."""
    printing.print_jobs([studies.cancel(job, address=address)])


@command(
    "pierfit fetch pierfit-3fa85f64 -o results.zarr --address http://head:8265",
    ja="ジョブの結果データをクラスタから取得する。",
)
def fetch(
    job: JobName,
    output: Annotated[str, output_option("OUT.zarr", Text("Where to put the copy.", "複製の保存先。"))],
    address: Url = None,
    wait: Annotated[bool, flag(Text("Wait for the job to end.", "ジョブの終了を待つ。"), "--wait")] = False,
    overwrite: Overwrite = False,
) -> None:
    """Copy a job's results from the cluster."""
    unopened(studies.fetch)(job, output, address=address, wait=wait, overwrite=overwrite)
    print(wrote(output))
