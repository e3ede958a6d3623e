"""The checker itself must let nothing through, and the steps' own machinery must say what it does."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierfit.kernels.core.calculator import work
from pierfit.kernels.core.documents import PATENT
from pierfit.kernels.core.rules import AS_DECLARED
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, Tally, Working, cases, looked_up, worked_out
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.kernels.standards.road import road_shear
from pierfit.studies.reports.document.formulas import figure
from tests.sheets.calculator import agree
from tests.sheets.checker import faults_in
from tests.support import case, make_pier

WORDS, SOURCE = Text("words", "説明"), PATENT.cite("eq. 5")
ROOT = Working(balance="{x=x}² = 2", words=WORDS)
LAYERS = Tally(WORDS, ["1", "2"], [
    Column("area_mm2", WORDS, "A", cells=[100, 300]),
    Column("force_kn", WORDS, "F", "{A=row.area_mm2} × {fc=pier.concrete_mpa} / 1000", total="sum_kn"),
])  # fmt: skip


def running(*cells):
    doubled = Column("x_m", WORDS, "x", "2 × {x=above.x_m}", cells, read=[(2, "last_m")])
    return Working("{x3=last_m}", tables=[Tally(WORDS, ["1", "2", "3"], [doubled])])


def followed(monkeypatch, formula, value, **outcome):
    pier = make_pier(case("column-patent")["pier"][0], concrete_mpa=30)
    method = type(registry.methods_for("column_pier")["existing"])
    monkeypatch.setattr(method, "steps", lambda self, pier: [Step("x", WORDS, "x", formula, SOURCE)])
    blank = {"method": "existing", "design": {}, "utilization": None, "checks": [], "bill": []}
    return faults_in(pier, blank | {"values": {"x": value, "later": 2.0}} | outcome)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("√({fc=pier.concrete_mpa}) / 10³", 30**0.5 / 1000),
        (ROOT, 2**0.5),
        (Working("{ΣF=sum_kn}", tables=[LAYERS]), 12.0),
        (running(3, 6, 12), 12.0),
        (cases(Working("1", "{fc=pier.concrete_mpa} < 21"), Working("2", "21 ≤ {fc=pier.concrete_mpa} ≤ 40")), 2.0),
    ],
)
def test_what_can_be_followed_is_accepted(monkeypatch, formula, value):
    assert followed(monkeypatch, formula, value) == {}


@pytest.mark.parametrize(
    ("formula", "value", "why"),
    [
        ("Σ σ A y", 1.0, "cannot be keyed in"),
        ("k × {fc=pier.concrete_mpa}", 30.0, "cannot be keyed in"),
        ("{fc=pier.concrete_mpa} / 7", 30 / 7 + 2e-4, "gives"),
        ("{a=later}", 2.0, "not derived above"),
        ("[A=1.41421356]", 2**0.5, "looks computed"),
        ("", 1.0, "has no formula"),
        (Working(words=WORDS), 1.0, "has no formula"),
        (ROOT, 1.42, "does not close"),
        (Working(balance="1 + 1 = 2", words=WORDS), 5.0, "in which it stands"),
        (Working(balance="{x=x} = {x=x}", words=WORDS), 5.0, "does not close"),
        (Working("1", "{fc=pier.concrete_mpa} < 21"), 1.0, "does not hold"),
        (Working("{ΣF=sum_kn}", tables=[LAYERS]), 12.01, "gives"),
        (running(3, 6, 13), 13.0, "gives"),
        (running(3, 6, 12), 6.0, "gives"),
    ],
)
def test_what_cannot_is_refused(monkeypatch, formula, value, why):
    assert why in followed(monkeypatch, formula, value)["x"]


def test_a_check_or_a_quantity_that_no_step_derives_is_refused(monkeypatch):
    checks, bill = [{"name": "a", "demand": 1 / 3, "capacity": 1.0}], [{"name": "b", "price": "p", "amount": 3.0}]
    assert followed(monkeypatch, "2", 2.0, checks=checks, bill=bill).keys() == {"check a", "bill b"}


@pytest.mark.parametrize("table", [road_shear.MEAN_STRESS_MPA, road_shear.CRUSHING_MPA, road_shear.STEEL_FACTOR])
def test_a_table_is_printed_as_the_rule_book_reads_it(table):
    for x in [*table.value, *np.geomspace(0.01, 100, 30)]:
        numbers = Numbers({}, {}, {"x": float(x)})
        [step] = worked_out([Step("y", WORDS, "y", Aside(looked_up(AS_DECLARED, table, "{x=x}")), SOURCE)], numbers)
        assert numbers["y"] == pytest.approx(AS_DECLARED.read(table, x))
        assert numbers.holds(step.working.because)


def test_an_aside_is_left_out_where_it_serves_nothing_or_lacks_a_number():
    asides = [Aside("2 × {a=@a}", "@a"), Aside("2", "@absent"), Aside("{b=absent}"), Aside("{a=@a} / 0")]
    steps = [Step(f"s{n}", WORDS, "", aside, SOURCE).replacing("@", "own_") for n, aside in enumerate(asides)]
    numbers = Numbers({}, {}, {"own_a": 3.0})
    assert [step.name for step in worked_out(steps, numbers)] == ["s0"]
    assert numbers["s0"] == 6


@pytest.mark.parametrize("formula", ["__import__('os')", "x", "(1).real", "min.__self__"])
def test_the_calculator_takes_nothing_but_arithmetic(formula):
    with pytest.raises(ValueError, match="not arithmetic"):
        work(formula, {})


def test_a_rounded_figure_keeps_its_zeros():
    shown = [figure(one) for one in (1.2, 1.200004, -0.5, 0, 123456.7, 9999.97, 2.5e13, 1 / 3e7)]
    assert shown == ["1.2", "1.2000", "−0.5", "0", "123457", "10000", "2.5×10¹³", "3.3333×10⁻⁸"]


@given(st.floats(-1e15, 1e15).filter(lambda value: abs(value) > 1e-15))
def test_a_figure_is_its_number_but_for_the_rounding_that_it_shows(value):
    assert agree(figure(value), f"{value:.17e}")
