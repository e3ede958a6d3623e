"""The Typer application, and the arguments that several commands share.

All help is given in both languages: a command's as its docstring and ``ja``, and a parameter's as a `Text`.
"""

import functools
import inspect
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import typer
from typer.core import TyperCommand, TyperGroup

from pierfit.studies.api.speech import Text, language, say
from pierfit.studies.cli import japanese

__all__ = ["Text", "say"]

F = TypeVar("F", bound=Callable[..., None])
Language = Literal["en", "ja"]


class _Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return japanese.help_of(ctx) if language() == "ja" else super().get_help(ctx)


class _Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return japanese.help_of(ctx) if language() == "ja" else super().get_help(ctx)


app = typer.Typer(
    cls=_Group,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _help(words: Text | str) -> str:
    if isinstance(words, str):
        return words
    japanese.JAPANESE[" ".join(words.en.split())] = words.ja
    return words.en


def option(metavar: str, words: Text | str, *flags: str, **limits: Any) -> Any:
    return typer.Option(*flags, metavar=metavar, help=_help(words), **limits)


def flag(words: Text, *flags: str, **more: Any) -> Any:
    """An option with no value, or with one of a choice."""
    return typer.Option(*flags, help=_help(words), **more)


def argument(metavar: str, words: Text) -> Any:
    return typer.Argument(metavar=metavar, help=_help(words))


def output_option(metavar: str, words: Text | str) -> Any:
    return option(metavar, words, "--output", "-o")


def wrote(path: object) -> str:
    return say(Text("Wrote {}", "{} を出力した。").format(path))


_LANG = Text(
    "The language of messages, and of any file written. PIERFIT_LANG or pierfit language sets the default.",
    "表示と出力ファイルの言語。既定値は PIERFIT_LANG か `pierfit language` で変えられる。",
)
#: `app.main` has read it before Click does, since help and errors need it too.
_Lang = Annotated[Language, flag(_LANG, "--lang")]


def _epilog(examples: Iterable[str]) -> str:
    """One that the help does not wrap."""
    return "\b\nExamples:\n" + "\n".join(f"  {line}" for line in examples)


def command(*examples: str, ja: str = "", name: str | None = None) -> Callable[[F], F]:
    """Every command takes ``--lang``. One that has a parameter ``lang`` is given the language in force."""

    def declare(function: F) -> F:
        own = inspect.signature(function).parameters

        @functools.wraps(function)
        def run(**given: Any) -> None:
            del given["lang"]
            function(**given, **({"lang": language()} if "lang" in own else {}))

        lang = inspect.Parameter("lang", inspect.Parameter.KEYWORD_ONLY, default="en", annotation=_Lang)
        parameters = [*(one for one in own.values() if one.name != "lang"), lang]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {one.name: one.annotation for one in parameters}
        if ja:
            _help(Text(function.__doc__ or "", ja))
        app.command(name, cls=_Command, epilog=_epilog(examples) if examples else None)(run)
        return function

    return declare


Input = Annotated[
    Path, argument("INPUT", Text("A study file (TOML), or an inventory alone.", "検討ファイル（TOML）、または台帳。"))
]
StoreName = Annotated[
    str,
    argument(
        "STORE", Text("The Zarr store that sweep or optimize wrote.", "`sweep` か `optimize` が出力した結果データ。")
    ),
]
Overwrite = Annotated[
    bool,
    flag(Text("Replace what pierfit wrote there before.", "pierfit が以前に出力したものを上書きする。"), "--overwrite"),
]
Json = Annotated[bool, flag(Text("Print JSON in place of tables.", "表の代わりに JSON を出力する。"), "--json")]


def _version(asked: bool) -> None:
    if asked:
        import importlib.metadata

        print(f"pierfit {importlib.metadata.version('pierfit')}")
        raise typer.Exit


_EXAMPLES = "pierfit init my-study", "pierfit optimize my-study/study.toml -o results.zarr", "pierfit check --help"
_ABOUT = Text(
    "The cheapest seismic retrofit for every bridge pier of an inventory.\n\n"
    "It supports an engineer's judgement and certifies nothing.\n\n"
    "For Japanese, add --lang ja, or once run: pierfit language ja",
    "台帳のすべての橋脚について、最も安い耐震補強案を求める。\n\n"
    "技術者の判断を支援するものであり、設計の妥当性を保証するものではない。",
)
_Version = Annotated[
    bool, flag(Text("Print the version.", "バージョンを表示する。"), "--version", callback=_version, is_eager=True)
]
_FirstLang = Annotated[Language | None, flag(_LANG, "--lang")]


@app.callback(help=_help(_ABOUT), epilog=_epilog(_EXAMPLES))
def _pierfit(version: _Version = False, lang: _FirstLang = None) -> None:
    pass
