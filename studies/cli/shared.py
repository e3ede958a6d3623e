"""The Typer application, and the arguments that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)

Language = Literal["en", "ja"]
Input = Annotated[Path, typer.Argument(metavar="INPUT", help="A study file (TOML), or an inventory alone.")]
Store = Annotated[str, typer.Argument(metavar="STORE", help="The Zarr store that sweep or optimize wrote.")]
OutputStore = Annotated[
    str,
    typer.Option("--output", "-o", metavar="OUT.zarr", help="The Zarr store to write or to resume: a folder or a URL."),
]
Workers = Annotated[
    int | None,
    typer.Option(metavar="N", help="Start a private Ray with N workers; 0 runs in this process. Default: by the work."),
]
Address = Annotated[
    str | None,
    typer.Option(metavar="ray://HOST:PORT", help="Drive this Ray cluster. On one of its nodes: HOST:PORT, or auto."),
]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the output if it exists.")]
Reuse = Annotated[
    str | None, typer.Option(metavar="OLD.zarr", help="Copy the piers that are unchanged from this store.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of tables.")]


def examples(*lines: str) -> str:
    """An epilog that the help does not wrap."""
    return "\b\nExamples:\n" + "\n".join(f"  {line}" for line in lines)


def _version(asked: bool) -> None:
    if asked:
        import importlib.metadata

        print(f"pierfit {importlib.metadata.version('pierfit')}")
        raise typer.Exit


@app.callback(
    epilog=examples(
        "pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr", "pierfit check --help"
    )
)
def _pierfit(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """The cheapest seismic retrofit for every bridge pier of an inventory.

    It supports an engineer's judgement and certifies nothing.
    """
