"""Joining a cluster, with a stand-in for Ray whose client server fails to start."""

from types import SimpleNamespace

import pytest

from pierfit.cluster.connecting import _join
from pierfit.cluster.errors import RunError

FAILED = ConnectionAbortedError("RuntimeError: Starting Ray client server failed. See the logs.")


def ray_that_raises(errors):
    def init(**options):
        if errors:
            raise errors.pop(0)

    return SimpleNamespace(init=init, shutdown=lambda: None)


def test_a_client_server_that_did_not_start_is_tried_again():
    _join(ray_that_raises(errors := [FAILED] * 3), "ray://head:10001")
    assert errors == []


@pytest.mark.parametrize("errors", [[FAILED] * 4, [ValueError("another Python")]], ids=["too often", "another cause"])
def test_other_failures_are_reported(errors):
    with pytest.raises(RunError, match="cannot be joined"):
        _join(ray_that_raises(list(errors)), "ray://head:10001")
