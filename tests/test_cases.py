"""Every reference case. Each figure's source and tolerance stand beside it in the case's ``.expect.toml``."""

import json
import tomllib

import pytest

from pierfit import studies
from pierfit.studies.search.answers import as_json
from tests.support import CASES


@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in CASES.glob("*.expect.toml")))
def test_case_agrees(name, tmp_path):
    expected = tomllib.loads((CASES / f"{name}.expect.toml").read_text(encoding="utf-8"))
    if expected.get("command") == "optimize":
        tree = studies.optimize(CASES / f"{name}.toml", tmp_path / "out.zarr", workers=0)
        answer = as_json(json.loads(tree["answer"].values[0]))
    else:
        [answer] = json.loads(studies.check(CASES / f"{name}.toml", workers=0)["outcomes"].values[0])
    assert answer["error"] is None
    assert answer["ok"] is expected.get("ok", True)
    wanted = {
        key: pytest.approx(figure["value"], rel=figure.get("rel", 0), abs=figure.get("abs", 0))
        for key, figure in expected["values"].items()
    }
    assert {key: answer["values"].get(key) for key in wanted} == wanted
