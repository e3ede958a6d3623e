"""Checks the name of an output file before any work is done, and writes the file whole or not at all."""

import contextlib
import os
from collections.abc import Callable, Collection, Iterator
from pathlib import Path

from pierfit.kernels.core.text import Text
from pierfit.studies.model.causes import reason_of
from pierfit.studies.model.faults import InputError, refuse
from pierfit.studies.model.mentions import as_code
from pierfit.studies.model.paths import user_path
from pierfit.studies.model.study import PathLike
from pierfit.studies.store.disk import patiently, replace_durably

PAGE_SUFFIXES = (".html", ".htm")
_LANGUAGES = ("en", "ja")


def _held_open(path: Path, error: OSError) -> InputError:
    return refuse(
        path,
        Text("cannot be written: {}. If it is open in Excel, close it.", "書き込めない。{}").format(reason_of(error)),
    )


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A name to write to, which takes the place of ``path`` if all goes well."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.touch()
        yield partial
        replace_durably(partial, path)
    except PermissionError as error:
        raise _held_open(path, error) from error
    finally:
        with contextlib.suppress(OSError):
            patiently(partial.unlink)


def head_of(path: Path) -> bytes:
    with patiently(lambda: path.open("rb")) as file:
        return file.read(2**16)


def is_page(path: Path) -> bool:
    return " · pierfit</title>".encode() in head_of(path)


def free_path(
    output: PathLike, suffixes: Collection[str], lang: str, overwrite: bool, is_ours: Callable[[Path], bool]
) -> Path:
    """Only a file that is empty, or that ``is_ours`` knows for an earlier output of its kind, is ever replaced."""
    path = user_path(output)
    if lang not in _LANGUAGES:
        raise refuse(
            "--lang",
            Text('is "{}"; expected {}', "「{}」は使用できない。{} とすること。").format(
                lang, Text(" or ", " または ").join(map(as_code, _LANGUAGES))
            ),
        )
    if path.suffix.lower() not in suffixes:
        raise refuse(
            path,
            Text("expected a name that ends in {}", "名前の末尾は {} のいずれかとすること。").format(
                Text(" or ", "、").join(map(as_code, suffixes))
            ),
        )
    if path.is_dir():
        raise refuse(path, Text("is a folder; choose another name", "フォルダである。別の名前を指定すること。"))
    if path.exists() and not overwrite:
        raise refuse(
            path,
            Text(
                "already exists; choose another name, or add --overwrite",
                "既に存在する。別の名前を指定するか、--overwrite を付けること。",
            ),
        )
    try:
        theirs = path.exists() and path.stat().st_size > 0 and not is_ours(path)
    except PermissionError as error:
        raise _held_open(path, error) from error
    if theirs:
        problem = Text(
            "is an input, or is not what this command writes, and so --overwrite does not replace it",
            "入力ファイルであるか、このコマンドの出力ではないため、--overwrite でも置き換えない。",
        )
        raise refuse(
            path,
            Text(
                "{}; choose another name, or remove it yourself", "{}別の名前を指定するか、手動で削除すること。"
            ).format(problem),
        )
    if not path.parent.is_dir():
        raise refuse(
            path,
            Text("cannot be written: there is no folder {}", "書き込めない。フォルダ {} がない。").format(path.parent),
        )
    return path
