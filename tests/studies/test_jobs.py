"""What every job has: progress, cancelling, and answers that stand whatever becomes of their drawings."""

import contextlib
import json
import subprocess
import sys

import numpy as np
import pytest

from pierfit import studies
from pierfit.kernels.core.explain import Figure, Mark, Table
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.api import unopened
from pierfit.studies.jobs import execute
from pierfit.studies.jobs.check import CheckJob
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model.answers import outcome_by
from pierfit.studies.search import chapters
from pierfit.studies.store.arrays import json_text
from pierfit.studies.store.details import decode_chapter, encode_chapter
from pierfit.studies.store.places import InMemory, store_at
from pierfit.studies.store.results import Results
from tests.cluster.support import contents, small_study, walls
from tests.studies.test_dispatch import Workers
from tests.support import CASES, write_study

AS_BUILT = CASES / "side-5p-as-built.toml"
SIDE_MEMBER = type(registry.methods_for("wall_pier")["side_member"])


def test_a_job_tells_its_progress_and_a_cancelled_one_carries_on(tmp_path):
    job, told = search_job(small_study(tmp_path / "study.toml", walls(8))), []
    options = {"workers": 0, "progress": lambda *reading: told.append(reading)}
    with pytest.raises(execute.CancelledError):
        execute.execute(job, store_at(tmp_path / "a.zarr"), RunOptions(**options, cancelled=lambda: len(told) == 2))
    assert told == [(0, 8, "piers"), (2, 8, "piers")]
    execute.execute(job, store_at(tmp_path / "a.zarr"), RunOptions(**options))
    assert [done for done, _, _ in told[2:]] == [2, 4, 6, 8]
    execute.execute(job, store_at(tmp_path / "b.zarr"), RunOptions(workers=0))
    assert contents(tmp_path / "a.zarr") == contents(tmp_path / "b.zarr")


def test_a_check_is_cancelled_likewise(tmp_path):
    job = CheckJob(write_study(tmp_path / "study.toml", {"pier": walls(8)}))
    with pytest.raises(execute.CancelledError):
        execute.execute(job, InMemory(), RunOptions(workers=0, cancelled=lambda: True))


def test_a_pier_that_kills_its_worker_is_the_only_one_that_a_check_loses(tmp_path, monkeypatch):
    study = write_study(tmp_path / "study.toml", {"pier": walls(8)})
    sound, runner = studies.check(study, workers=0), Workers(lambda task: task.batch.number == 1 and 0 in task.todo)
    monkeypatch.setattr(execute, "open_runner", lambda *_: contextlib.nullcontext(runner))
    got = studies.check(study)
    assert ["it died" in reason for reason in got["reason"].values] == [n == 2 for n in range(8)]
    assert not got["ok"].values[2]
    assert got["existing/utilization"].drop_isel(pier=2).equals(sound["existing/utilization"].drop_isel(pier=2))


def test_the_tree_of_a_check_has_the_verdicts_alone():
    tree = studies.check(AS_BUILT, workers=0)
    assert {name: array.dtype for name, array in tree.data_vars.items()} == {
        "status": object,
        "ok": bool,
        "firm": bool,
        "open_about": object,
        "open_items": object,
        "reason": object,
        "outcomes": object,
    }
    assert list(tree.attrs) == ["kind", "placeholder_prices", "input_warnings", "input_warnings_ja"]
    [outcome] = json.loads(tree["outcomes"].item())
    assert tree["side_member/check_ratio"].values.tolist() == [[check["ratio"] for check in outcome["checks"]]]


@pytest.mark.parametrize(("arguments", "absent"), [(["--help"], "numpy"), (["check", str(AS_BUILT)], "zarr xarray")])
def test_a_short_command_loads_nothing_that_it_can_do_without(arguments, absent):
    line = [sys.executable, "-X", "importtime", "-m", "pierfit.studies", *arguments]
    log = subprocess.run(line, capture_output=True, encoding="utf-8", check=True).stderr
    loaded = {entry.rpartition("|")[2].strip() for entry in log.splitlines()}
    assert "typer" in loaded
    assert loaded.isdisjoint(absent.split())


def broken(*_):
    raise ZeroDivisionError("no scale")


def not_for_json(*_):
    return [Figure(*[Text("a", "a")] * 3, [Mark("line", "guide", np.ones(2), np.ones(2))])]


@pytest.mark.parametrize("command", ["check", "optimize"])
@pytest.mark.parametrize(
    ("part", "fault", "said"),
    [
        ("figures", broken, "The drawing failed (ZeroDivisionError: no scale)"),
        ("figures", not_for_json, "The drawing failed (PydanticSerializationError"),
        ("steps", broken, "Writing out the steps failed (ZeroDivisionError: no scale)"),
    ],
)
def test_an_answer_stands_when_its_drawing_or_its_steps_fail(tmp_path, monkeypatch, command, part, fault, said):
    def run(name):
        output = tmp_path / f"{name}.{'html' if command == 'check' else 'zarr'}"
        return next(Results(unopened(getattr(studies, command))(AS_BUILT, output, workers=0)).piers())

    sound = run("sound")
    monkeypatch.setattr(SIDE_MEMBER, part, fault)
    got = run("broken")
    assert got.answer == sound.answer
    assert outcome_by(got.answer, "side_member")["checks"]
    [(english, japanese)] = got.details()["side_member"]["text"]
    assert english.startswith(said)
    assert "作成に失敗した" in japanese
    assert "text" not in sound.details()["side_member"]


def test_an_answer_stands_when_a_chapter_fails(tmp_path, monkeypatch):
    monkeypatch.setattr(chapters, "_front", broken)
    study = small_study(tmp_path / "study.toml", walls(4), objectives=["margin"])
    piers = Results(unopened(studies.optimize)(study, tmp_path / "out.zarr", workers=0)).piers()
    pier = next(pier for pier in piers if pier.answer["status"] == "retrofit")
    assert pier.answer["front"]["points"]
    assert pier.details()["front"]["text"][0][0].startswith("The drawing failed")


def test_figures_and_tables_have_the_order_of_format_1_and_later_fields_are_passed_over():
    a, b, c = (Text(word, word.upper()) for word in "abc")
    mark = Mark(kind="line", role="guide", x=[1], y=[2], label=c, ratio=0.5)
    figure = Figure(title=a, x_label=b, y_label=c, marks=[mark], to_scale=True, log_x=False, log_y=None, y_names=[a])
    table = Table(title=a, headings=[b], rows=[[c, 1]])
    stored = json.loads(json_text(encode_chapter({"figures": [figure], "tables": [table]})))
    marks = [["line", "guide", [1], [2], ["c", "C"], 0.5]]
    assert stored["figures"] == [[["a", "A"], ["b", "B"], ["c", "C"], marks, True, False, None, [["a", "A"]]]]
    assert stored["tables"] == [[["a", "A"], [["b", "B"]], [[["c", "C"], 1]]]]
    stored["steps"] = [["name", ["a", "A"], "symbol", "formula", ["clause", "printed"]]]
    later = {name: [[*form, "a later field"] for form in forms] for name, forms in stored.items()}
    read = decode_chapter(later)
    assert (read["tables"], json_text(read["figures"])) == ([table], json_text([figure]))
    assert (read["steps"][0].formula, read["steps"][0].clause) == ("formula", "clause")
