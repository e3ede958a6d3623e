"""Every reference case. Each figure's source and tolerance stand beside it in the case's ``.expect.toml``."""

import tomllib

import pytest

from docs import generate
from tests.support import CASES


@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in CASES.glob("*.expect.toml")))
def test_case_agrees(name):
    expected = tomllib.loads((CASES / f"{name}.expect.toml").read_text(encoding="utf-8"))
    answer = generate.answer_of(name, expected.get("command"))
    assert answer["error"] is None
    if "ok" in expected:
        assert answer["ok"] is expected["ok"]
    wanted = {
        key: pytest.approx(figure["value"], rel=figure.get("rel", 0), abs=figure.get("abs", 0))
        for key, figure in expected["values"].items()
    }
    assert {key: answer["values"].get(key) for key in wanted} == wanted
