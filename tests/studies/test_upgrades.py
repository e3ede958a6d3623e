"""Which changes of pierfit and of a pier end resuming and ``--reuse``, and which do not."""

import ast
import dataclasses
import io
import sys
import tokenize

import pytest

from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.optimize import SearchBatch
from pierfit.studies.jobs.sweep.batch import SweepBatch
from pierfit.studies.jobs.versions import calculation_sources, digest_of, read_sources, without_prose
from pierfit.studies.store.inputs import describe_inputs
from tests.cluster.support import small_study, walls
from tests.studies.running import optimize, sweep
from tests.studies.test_books import LENIENT
from tests.support import make_pier

SOURCES = read_sources()
CALCULATION = calculation_sources(SOURCES)


def survives(edit, *prefixes):
    edited = {name: edit(text) if name.startswith(prefixes) else text for name, text in SOURCES.items()}
    assert edited != SOURCES
    return digest_of(calculation_sources(edited)) == digest_of(CALCULATION)


def test_edits_of_reports_commands_readers_and_prose_change_nothing():
    others = ("reports", "cli", "api", "remote", "planning", "inputs.study", "inputs.tables", "inputs.inventory")
    assert survives(lambda text: text + "\nEDITED = 1\n", "cluster", *(f"studies.{name}" for name in others))
    assert survives(lambda text: f'"""Said otherwise."""\n\n# A remark\n{text}\n\n', "kernels", "studies")


@pytest.mark.parametrize("module", ["kernels.core.checks", "studies.model.statuses", "studies.store.answers"])
def test_an_edit_of_a_calculation_is_seen(module):
    assert not survives(lambda text: text + "\nEDITED = 1\n", module)


@pytest.mark.parametrize(
    "source",
    [
        'a = {\n    "key":\n    """text"""\n}\n',
        'a = (\n    "text"\n)\n',
        'a = \\\n    "text"\n',
        'a = "# text"\n',
        "a = '''\n# text\n'''\n",
        '"text".join(a)\n',
        'a = "(" # )\nf(\n"text"\n)\n',
    ],
)
def test_a_text_that_is_a_value_counts(source):
    assert without_prose(source) != without_prose(source.replace("text", "other"))


def tokens(source):
    found = tokenize.generate_tokens(io.StringIO(source).readline)
    return [one.string for one in found if one.type != tokenize.COMMENT and one.string.strip()]


def test_nothing_but_prose_is_left_out_of_any_module_as_python_parses_it():
    for name in (name for name in CALCULATION if "." not in name[-5:]):
        lines = SOURCES[name].split("\n")
        for node in ast.walk(ast.parse(SOURCES[name])):
            if isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str):
                lines[node.lineno - 1 : node.end_lineno] = [""] * (node.end_lineno - node.lineno + 1)
        assert tokens("\n".join(lines)) == tokens(CALCULATION[name]), name


@pytest.mark.parametrize(("run", "batch"), [(optimize, SearchBatch), (sweep, SweepBatch)])
def test_all_that_runs_while_a_batch_is_computed_counts(tmp_path, monkeypatch, run, batch):
    ran = set()

    def traced(method):
        def call(*arguments):
            sys.setprofile(lambda frame, *_: ran.add(frame.f_globals.get("__name__", "")))
            try:
                return method(*arguments)
            finally:
                sys.setprofile(None)

        return call

    uncertainty = {
        "samples": 16,
        "sensitivity_samples": 16,
        "inputs": {"concrete_mpa": {"distribution": "lognormal", "cov": 0.05}},
    }
    more = {"sweep": {"pier": {"concrete_mpa": [21, 24]}}} if run is sweep else {"uncertainty": uncertainty}
    run(study := small_study(tmp_path / "study.toml", walls(1), **more), tmp_path / "compiled.zarr")
    for name in ("solve", "pack"):
        monkeypatch.setattr(batch, name, traced(getattr(batch, name)))
    run(study, tmp_path / "traced.zarr")
    ours = {name.removeprefix("pierfit.") for name in ran if name.startswith(("pierfit.kernels", "pierfit.studies"))}
    assert "studies.store.arrays" in ours
    assert ours - CALCULATION.keys() == set()


def test_a_blank_is_not_the_same_value_typed(tmp_path, solved):
    piers = walls(2)
    pier = make_pier(piers[1])
    name, default = next(item for item in pier.flat().items() if item[0] not in pier.typed())
    optimize(small_study(tmp_path / "a.toml", piers), tmp_path / "a.zarr")
    typed = small_study(tmp_path / "b.toml", [piers[0], piers[1] | {name: default}])
    assert read_study(typed).piers[1].flat() == pier.flat()
    with pytest.raises(ValueError, match="of other inputs"):
        optimize(typed, tmp_path / "a.zarr")
    solved.clear()
    optimize(typed, tmp_path / "b.zarr", reuse=tmp_path / "a.zarr")
    assert solved == ["wall_pier-1"]


def test_a_readers_doubts_and_an_overridden_constant_are_inputs_too(tmp_path):
    study = read_study(small_study(tmp_path / "a.toml", walls(1)))
    [pier] = study.piers
    piers = pier, pier.under(LENIENT), pier.with_doubts([OpenItem("base", (), Text("unread", "未読"))])
    layouts = [describe_inputs(dataclasses.replace(study, piers=[one]), "optimize") for one in piers]
    assert len({layout.attrs["inputs_digest"] for layout in layouts}) == 3
