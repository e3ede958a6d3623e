"""The ``pierfit`` command: finds its commands, and turns errors into exit statuses."""

import atexit
import gc
import importlib
import io
import logging
import os
import pkgutil
import sys

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.cluster.resources import collect_seldom
from pierfit.studies.cli import commands
from pierfit.studies.cli.shared import app


def main() -> None:
    """Exit status: 0 if it ran (failing piers are an answer), 2 for bad input, 1 for anything else."""
    collect_seldom()
    atexit.register(gc.freeze)  # spares the last collection, which takes 0.2 s once Numba is loaded
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows console may lack a character of a pier's name
    log = logging.getLogger("pierfit")
    log.handlers, log.propagate = [logging.StreamHandler()], False
    log.setLevel(logging.INFO)
    for module in pkgutil.iter_modules(commands.__path__, f"{commands.__name__}."):
        importlib.import_module(module.name)
    try:
        app(prog_name="pierfit")
    except studies.InputError as error:
        count = len(error.faults)
        log.error("%s\n%s in the input. Nothing was written.", error, "1 fault" if count == 1 else f"{count:,} faults")
        sys.exit(2)
    except RunError as error:
        log.error("%s", error)
        sys.exit(1)
    except Exception as error:
        if os.environ.get("PIERFIT_DEBUG"):
            raise
        log.error("pierfit stopped: %s: %s\nSet PIERFIT_DEBUG=1 to see where.", type(error).__name__, error)
        sys.exit(1)
