"""The ``pierfit`` command: finds its commands, and turns errors into exit statuses."""

import atexit
import gc
import importlib
import io
import itertools
import logging
import os
import pkgutil
import sys
from collections.abc import Sequence

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.cluster.resources import collect_seldom
from pierfit.studies.api.speech import LANGUAGES, STAND_INS, Text, language, process_speaking, say
from pierfit.studies.cli import commands, japanese
from pierfit.studies.cli.shared import app

_FAULTS = Text(
    "{}\n{:,} fault{} in the input. Nothing was written.", "{}\n入力に誤りが {:,} 件ある。何も出力していない。"
)
_STOPPED = Text(
    "pierfit stopped: {}: {}\nSet PIERFIT_DEBUG=1 to see where.",
    "pierfit が異常終了した（`{}: {}`）。\n環境変数 PIERFIT_DEBUG=1 を設定すると、発生箇所を表示する。",
)


def main() -> None:
    """Exit status: 0 if it ran (failing piers are an answer), 2 for bad input, 1 for anything else."""
    collect_seldom()
    atexit.register(gc.freeze)  # spares the last collection, which takes 0.2 s once Numba is loaded
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=STAND_INS)  # a Windows console may lack a character of a pier's name
    log = logging.getLogger("pierfit")
    log.handlers, log.propagate = [logging.StreamHandler()], False
    log.setLevel(logging.INFO)
    for module in pkgutil.iter_modules(commands.__path__, f"{commands.__name__}."):
        importlib.import_module(module.name)
    with process_speaking(_language_in(sys.argv[1:])):
        try:
            _run()
        except Exception as error:
            message, status = _ending(error)
            log.error("%s", say(message))
            sys.exit(status)


def _language_in(arguments: Sequence[str]) -> str:
    """The last ``--lang``, before or after the command's name. Click refuses a value that is no language."""
    words = [part for word in itertools.takewhile("--".__ne__, arguments) for part in word.split("=", 1)]
    given = [value for name, value in itertools.pairwise(words) if name == "--lang" and value in LANGUAGES]
    return given[-1] if given else language()


def _run() -> None:
    """In English, Click reports a usage error itself."""
    sys.exit(app(prog_name="pierfit", standalone_mode=language() == "en") or 0)


def _ending(error: Exception) -> tuple[Text | str, int]:
    """What to say, and the exit status."""
    if hasattr(error, "format_message"):  # Click's, whose classes Typer does not export
        return japanese.usage_error(error), 2
    text = Text(*getattr(error, "text", [str(error)] * 2)) if isinstance(error, studies.InputError | RunError) else ""
    if isinstance(error, studies.InputError):
        return _FAULTS.format(text, len(error.faults), "s" * (len(error.faults) != 1)), 2
    if isinstance(error, RunError):
        return text, 1
    if os.environ.get("PIERFIT_DEBUG"):
        raise error
    return _STOPPED.format(type(error).__name__, error), 1
