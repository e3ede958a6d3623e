"""The one function from a design to its open items, on a made-up pier type whose ratio is a closed form."""

import numpy as np
import pytest

from pierfit.kernels.core.checks import Check, Rule, judge
from pierfit.kernels.core.coverage import Blank, OpenItem, Topic
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.keys import Pier, key
from pierfit.kernels.core.method import Evaluation, Existing, PierType, UnsolvableError
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.piers import variant
from pierfit.studies.model import statuses
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.open_items import openness_of
from pierfit.studies.model.outcomes import outcome_of
from tests.support import make_pier, synthetic_row

WORDS = Text("It", "それ")
SOIL_TRIALS = [{"soil": 0.5}, {"soil": 1.5}]
RULE = Rule(WORDS, OUR_STUDY.cite("1", ASSUMED))


class Post(Pier):
    type_name = "post"
    load: float | None = key("load", "荷重", default=None)
    soil: float = key("factor", "係数", default=1.0)
    rust: float = key("factor", "係数", default=1.0)


class AsItStands(Existing):
    """Its ratio is load × soil × rust / size."""

    pier_model = Post
    steps = figures = None

    def evaluate(self, pier, designs):
        if pier.load == 0.125 and pier.rust > 1:
            raise UnsolvableError(WORDS)
        checks = (
            [Check("ratio", RULE, pier.load * pier.soil * pier.rust, designs.get("size", 1.0))] if pier.load else []
        )
        return Evaluation(checks=checks, open_items=[OpenItem("cap", (), WORDS, pier.load == 0.25 and pier.soil > 1)])


def blanks(pier):
    if pier.is_blank("soil"):
        yield Blank("ground", ("soil",), WORDS, SOIL_TRIALS)
    if pier.is_blank("rust"):
        yield Blank("materials", ("rust",), WORDS, [{"rust": 1.2}])


@pytest.fixture(autouse=True)
def post(monkeypatch):
    topics = [Topic(WORDS, "ground"), Topic(WORDS, "shear"), Topic(WORDS, "foundation", checked=False)]
    kind = PierType(WORDS, (), AsItStands(), dict, 0, blanks, lambda pier: topics)
    monkeypatch.setitem(registry.pier_types(), "post", kind)


def outcome(**keys):
    return outcome_of(AsItStands(), Post(id="1", **keys), {}, PriceList())


def subjects(**keys):
    return [item["about"] for item in outcome(**keys)["open_items"]]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"load": 0.55}, []),  # 0.55 × 1.5 × 1.2 = 0.99
        ({"load": 0.6}, ["ground", "materials"]),  # 0.9 and 0.72 alone, but 1.08 together
        ({"load": 0.6, "rust": 1.0}, []),
        ({"load": 0.7}, ["ground"]),
        ({"load": 0.9}, ["ground", "materials"]),
        ({"load": 0.9, "soil": 1.0, "rust": 1.0}, []),  # a default that is typed is no blank
        ({"load": 0.9, "checked_elsewhere": "地盤、Materials"}, []),
        ({"load": 0.125}, ["materials"]),  # its worst has no answer
        ({"load": 0.25}, ["ground"]),  # its worst opens another subject
        ({}, ["demand"]),
        ({"checked_elsewhere": "demand"}, ["demand"]),
    ],
)
def test_a_blank_is_open_only_if_its_worst_overturns_the_pass(keys, expected):
    found = outcome(**keys)
    assert found["ok"]
    assert subjects(**keys) == expected
    assert statuses.verdict_of(found) == ("inconclusive" if expected else "pass")
    answer = statuses.optimized_answer(Post(id="1"), found, [], [], True)
    assert answer["status"] == ("inconclusive" if expected else "adequate")
    assert statuses.is_firm_answer(answer) == (not expected)


def test_blanks_that_matter_only_together_are_open_and_an_idle_one_is_not(monkeypatch):
    def evaluate(self, pier, designs):
        return Evaluation(checks=[Check("ratio", RULE, 0.9 * min(pier.soil, pier.rust) if pier.soil > 1 else 0.9, 1.0)])

    def with_idle(pier):
        return [*blanks(pier), Blank("demand", ("load",), WORDS, [{"load": 5.0}])]

    monkeypatch.setattr(AsItStands, "evaluate", evaluate)
    monkeypatch.setitem(registry.pier_types(), "post", PierType(WORDS, (), AsItStands(), dict, 0, with_idle))
    monkeypatch.setitem(globals(), "SOIL_TRIALS", [{"soil": 1.5}])
    assert subjects() == ["ground", "materials"]


def test_an_item_says_how_bad_the_worst_is():
    [item] = outcome(load=0.7)["open_items"]
    assert (item["keys"], item["text"]) == (["soil"], "It is blank. At its worst (soil = 1.5), the ratio is 1.05.")


def test_answering_never_hides_a_failure():
    found = outcome(load=1.1, checked_elsewhere="ground, materials, base, shear")
    assert statuses.verdict_of(found) == "fail"


def test_the_table_tells_checked_answered_open_and_not_covered_apart():
    def states(**keys):
        return {row["about"]: row["state"] for row in outcome(load=0.9, **keys)["coverage"]}

    assert states() == {"ground": "open", "shear": "checked", "foundation": "not_covered", "materials": "open"}
    answered = states(checked_elsewhere="ground, shear, foundation")
    assert answered == {"ground": "answered", "shear": "checked", "foundation": "answered", "materials": "open"}


def test_a_batch_is_open_where_its_designs_are():
    pier, method, sizes = Post(id="1", load=0.6), AsItStands(), np.array([0.5, 0.7, 0.8, 1.0, 1.1])

    def is_open(size):
        found = method.evaluate(pier, {"size": size})
        return openness_of(method, pier, {"size": size}, found, judge(found.checks)).is_open

    assert is_open(sizes).tolist() == [bool(is_open(np.array(size))) for size in sizes] == [0, 1, 1, 1, 0]


def test_a_blank_stays_blank_and_differs_from_its_default():
    row = synthetic_row("column_pier", 0)
    blank, typed = make_pier(row, ground_type=None), make_pier(row, ground_type=2)
    assert blank.flat() == typed.flat()
    assert len({blank, typed, make_pier(blank.typed())}) == 2
    assert variant(blank, {"concrete_mpa": 30}).is_blank("ground_type")
    assert blank.changed({"ground_type": 2}) == typed


def test_an_unknown_subject_is_refused():
    with pytest.raises(InputError, match=r"checked_elsewhere.*expected subjects separated by commas"):
        make_pier(synthetic_row("column_pier", 0), checked_elsewhere="base, everything")
