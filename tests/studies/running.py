"""Small runs in this process, and ways to stop them at a chosen file."""

import contextlib
import itertools
from pathlib import Path

import pytest

from pierfit import studies
from tests.cluster.support import DESIGNS


class Killed(BaseException):
    pass


def sweep(study, store, **options):
    return studies.sweep(study, store, **{"workers": 0, "batch_designs": DESIGNS} | options)


def optimize(study, store, **options):
    return studies.optimize(study, store, workers=0, **options)


@contextlib.contextmanager
def failing(when, error=Killed, step="replace"):
    """Stop at the file for which ``when(path)`` holds, just before it would appear (or be removed)."""
    inner = getattr(Path, step)

    def act(path, *arguments, **options):
        if when(path):
            raise error
        return inner(path, *arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Path, step, act)
        yield


def at_file(number):
    count = itertools.count()
    return lambda _: next(count) == number


def at_third_note(path):
    return path.parent.name == "batch_note" and path.name.startswith("c.2")


def half_done(run, study, store, **options):
    with failing(at_third_note), pytest.raises(Killed):
        run(study, store, **options)
