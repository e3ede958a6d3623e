"""The Typer application, and the arguments that several commands share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import typer

F = TypeVar("F", bound=Callable[..., None])
app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _epilog(examples: Iterable[str]) -> str:
    """One that the help does not wrap."""
    return "\b\nExamples:\n" + "\n".join(f"  {line}" for line in examples)


def command(*examples: str) -> Callable[[F], F]:
    return app.command(epilog=_epilog(examples))


def option(metavar: str, words: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=words)


def output_option(metavar: str, words: str) -> Any:
    return option(metavar, words, "--output", "-o")


Language = Literal["en", "ja"]
Input = Annotated[Path, typer.Argument(metavar="INPUT", help="A study file (TOML), or an inventory alone.")]
StoreName = Annotated[str, typer.Argument(metavar="STORE", help="The Zarr store that sweep or optimize wrote.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace what pierfit wrote there before.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of tables.")]


def _version(asked: bool) -> None:
    if asked:
        import importlib.metadata

        print(f"pierfit {importlib.metadata.version('pierfit')}")
        raise typer.Exit


_EXAMPLES = "pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr", "pierfit check --help"
_Version = Annotated[bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")]


@app.callback(epilog=_epilog(_EXAMPLES))
def _pierfit(version: _Version = False) -> None:
    """The cheapest seismic retrofit for every bridge pier of an inventory.

    It supports an engineer's judgement and certifies nothing.
    """
