"""The quick way to make many piers gives what their models give."""

import pickle

import numpy as np
import pytest

from pierfit.kernels.core.keys import keys_of, parts_of
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods import registry
from pierfit.studies.inputs import piers
from tests.studies.inputs.ledgers import WALL, grid, refusal, save
from tests.support import synthetic_row


@pytest.mark.parametrize("kind", registry.pier_types())
def test_piers_and_faults_are_the_same_either_way(kind, monkeypatch):
    model = registry.pier_types()[kind].model
    for one in (model, *(group.model for group in parts_of(model).values())):
        declared = one.__pydantic_decorators__
        assert not any((declared.model_validators, declared.field_validators, one.__pydantic_post_init__))
        assert not any(field.default_factory for field in one.model_fields.values())
    rows = [synthetic_row(kind, seed) for seed in range(3)]
    rows += [
        rows[0] | {name: odd}
        for name in list(rows[0])[::3]
        for odd in (1, True, -1.0, 0.0, "7", [1], None, float("nan"))
    ]

    record = Motion("a", 0.01, np.array([0.0, 3.0, -3.0]))
    keys = [key.name for key in keys_of(model).values() if Motion in key.types]
    rows += [rows[0] | {name: value} for name in keys for value in (record, (record,) * 3, "a")]

    def read(many):
        monkeypatch.setattr(piers, "_MANY", many)
        faults = []
        made = [pickle.loads(pickle.dumps(piers.read_pier(row, "here", faults))) for row in rows]
        return [pier and (repr(pier), list(pier.typed())) for pier in made], faults

    assert read(-1) == read(10**9)


def test_faults_are_told_in_the_order_of_their_rows(tmp_path):
    changes = [{"width_mm": 9}, {"type": "?"}, {"width_mm": 8}, {"depth_mm": "#REF!"}]
    lines = refusal(save(tmp_path / "a.csv", grid(*(WALL | one | {"id": f"P{n}"} for n, one in enumerate(changes)))))
    assert [line.split("row ")[1][0] for line in lines.splitlines()] == ["2", "3", "4", "5"]
