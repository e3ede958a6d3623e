"""Fixtures of the tests of stores."""

import pytest

from pierfit.studies.jobs.optimize import SearchBatch
from pierfit.studies.jobs.sweep.batch import SweepBatch


@pytest.fixture
def solved(monkeypatch):
    """The names of the piers that are solved from now on."""
    names = []
    for kind in (SearchBatch, SweepBatch):

        def solve(self, piece, inner=kind.solve):
            names.append(piece.id)
            return inner(self, piece)

        monkeypatch.setattr(kind, "solve", solve)
    return names
