"""Whatever worked at a092560 still does. ``a092560.toml`` lists it, and today's product must offer at least that."""

import json
import pickle
import tomllib

import pytest
import xarray as xr

from pierfit import studies
from pierfit.studies.inputs.tables.words import SHORT_TITLES, fold
from tests.promises import details
from tests.promises.surface import FOLDER, surface

PROMISED = tomllib.loads((FOLDER / "a092560.toml").read_text(encoding="utf-8"))
#: The sections whose entries are parameters: what the user gives, and not what the product gives back.
_GIVEN = ("functions", "commands", "keys")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("promises")


@pytest.fixture(scope="module")
def today(folder):
    return surface(folder)


def lost(promised, offered, place):
    """What is gone or changed. A table or a list of names may grow, and a range may widen."""
    name = place.rpartition(" > ")[2]
    if isinstance(promised, dict) and isinstance(offered, dict):
        for key, value in promised.items():
            if key in offered:
                yield from lost(value, offered[key], f"{place} > {key}")
            elif not (key in ("required", "range", "choices") and place.startswith(_GIVEN)):
                yield f"{place} > {key} is gone"
    elif name == "ja":
        if fold(promised) != fold(SHORT_TITLES.get(offered, offered)):
            yield f"{place}: the heading {promised} is no longer read"
    elif name == "range":
        if offered[0] > promised[0] or offered[1] < promised[1]:
            yield f"{place} narrowed to {offered}"
    elif isinstance(promised, list) and name != "in_order" and all(isinstance(one, str) for one in promised):
        yield from (f"{place} > {one} is gone" for one in promised if one not in offered)
    elif promised != (offered[: len(promised)] if name == "in_order" else offered):
        yield f"{place} was {promised!r}, and is {offered!r}"


def demanded(promised, offered, place):
    """What would stop a call or a file that worked, or change its meaning."""
    for name, now in offered.items():
        if isinstance(now, dict):
            new = ("required", "range", "choices", "default") if name in promised else ("required",)
            was = promised.get(name, {})
            for what in (what for what in new if what in now and what not in was):
                if not (what == "default" and was.get("required")):
                    yield f"{place} > {name} now has {what} = {now[what]!r}"


def broken(section, promised, offered):
    found = list(lost(promised, offered, section))
    for name in promised.keys() & offered.keys() if section in _GIVEN else ():
        found += demanded(promised[name], offered[name], f"{section} > {name}")
    return found


@pytest.mark.parametrize("section", PROMISED)
def test_all_that_was_offered_still_is(section, today):
    assert broken(section, PROMISED[section], today[section]) == []


@pytest.mark.usefixtures("today")
def test_a_method_keeps_its_design_and_windows_whether_it_is_the_nearest_miss_or_does_not_fit(folder):
    """a092560 named the jacket of each bent as its nearest miss. Two cannot be pressed in, and are now alternatives."""
    stored = xr.open_datatree(folder / "designs.zarr", engine="zarr")["answer"]
    answers = [json.loads(text) for text in stored.sel(pier=["soft", "steel", "concrete"]).values]
    assert [answer["method"] for answer in answers] == ["ssp", "existing", "existing"]
    for answer in answers:
        [jacket] = (outcome for outcome in answer["outcomes"] if outcome["method"] == "ssp")
        assert all(jacket[name] for name in ("design", "values", "checks", "bill", "ruled_out", "windows"))


_KEY = {"ja": "幅", "default": 2, "range": [1, 9], "choices": ["a", "b"]}


@pytest.mark.parametrize(
    ("offered", "kept"),
    [
        ({"a": _KEY | {"range": [0, 10], "choices": ["c", "b", "a"]}, "new": {"default": 1}}, True),
        ({"a": _KEY, "in_order": ["x", "y", "z"], "b": {"default": 1}}, True),
        ({"a": _KEY | {"range": [2, 10]}}, False),
        ({"a": _KEY | {"choices": ["a"]}}, False),
        ({"a": _KEY | {"default": 3}}, False),
        ({"a": _KEY | {"ja": "厚さ"}}, False),
        ({"a": _KEY | {"required": True}}, False),
        ({"a": _KEY, "new": {"required": True}}, False),
        ({"a": _KEY, "b": {"range": [0, 1]}}, False),
        ({"a": _KEY, "in_order": ["y", "x"]}, False),
        ({"renamed": _KEY}, False),
    ],
)
def test_only_additions_are_let_through(offered, kept):
    others = {"b": {"required": True}, "in_order": ["x", "y"]}
    assert (broken("keys", {"pier": others | {"a": _KEY}}, {"pier": others | offered}) == []) == kept


def test_bad_input_is_a_value_error_with_its_faults(tmp_path):
    (path := tmp_path / "piers.csv").write_text("id,type,width_mm\nP1,wall_pier,9\n", encoding="utf-8")
    with pytest.raises(ValueError, match="width_mm") as raised:
        studies.check(path, workers=0)
    assert isinstance(raised.value, studies.InputError)
    assert len(faults := raised.value.faults) > 1
    assert all(str(fault) == f"{fault.place}: {fault.problem}" == f"{fault[0]}: {fault[1]}" for fault in faults)
    assert pickle.loads(pickle.dumps(raised.value)).faults == faults


@pytest.mark.usefixtures("today")
def test_steps_figures_marks_and_tables_are_stored_in_the_order_of_format_1(folder):
    trees = [xr.open_datatree(store, engine="zarr") for store in folder.glob("*.zarr")]
    assert [details.misplaced(tree) for tree in trees] == [set()] * 4
    for kind, fields in details.FORMAT_1.items():
        records = [record for tree in trees for record in details.records_of(tree)[kind].values()]
        assert [name for n, name in enumerate(fields) if not any(record[n] for record in records)] == []
