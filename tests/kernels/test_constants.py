"""Every declared constant reaches a result through the pier's rule book, in compiled code too."""

import collections
import contextlib
import functools
import importlib
import pickle
import pkgutil
from collections.abc import Mapping

import numpy as np
import pytest

import pierfit.kernels
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.rules import AS_DECLARED, ASSUMED, CONSTANTS, DesignTable, RuleBook, Source
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.rules import book_in
from pierfit.studies.model.rules import plain
from tests.kernels import probes
from tests.support import make_pier, synthetic_row

MODULES = [importlib.import_module(m.name) for m in pkgutil.walk_packages(pierfit.kernels.__path__, "pierfit.kernels.")]
#: A cap or a floor may bite only once it has moved far.
FACTORS = (1.07, 0.5, 2.0, 0.1, 10.0, 0.01, 100.0)


class Watched(RuleBook):
    """Notes what is read. It equals no other book, so nothing comes from a cache."""

    def __init__(self):
        super().__init__({"a book of its own": id(self)})
        self.ids = set()

    def __getitem__(self, constant):
        self.ids.add(constant.id)
        return super().__getitem__(constant)


def shown(result):
    with np.printoptions(precision=10, threshold=10**6, floatmode="maxprec"):
        return repr(result)


@functools.cache
def readers():
    """By a constant's id, the probes that read it, each with what it gives as declared."""
    found = collections.defaultdict(list)
    for module in pkgutil.iter_modules(probes.__path__, f"{probes.__name__}."):
        for probe in importlib.import_module(module.name).PROBES:
            result = shown(probe(book := Watched()))
            for name in book.ids:
                found[name].append((probe, result, book))  # the book is kept, so that no other gets its id
    return found


def scaled(value, field, factor, name=None):
    """With each number of that name scaled. Keys such as 2 or "A1" are cases, and no names."""
    if isinstance(value, Mapping):
        return {k: scaled(v, field, factor, k if str(k).islower() else name) for k, v in value.items()}
    if hasattr(value, "_fields"):
        return value._make(scaled(v, field, factor, k) for k, v in value._asdict().items())
    if isinstance(value, tuple):
        return tuple(scaled(v, field, factor, name) for v in value)
    return value if name != field else value * factor if value else factor


def fields(value, name=None):
    items = value._asdict() if hasattr(value, "_fields") else dict(enumerate(value)) if type(value) is tuple else value
    if not isinstance(items, Mapping):
        return {name}
    return set().union(*(fields(v, k if str(k).islower() else name) for k, v in items.items()))


def book_with(constant, value):
    """As a study's table gives it, unless the reader takes so large a change for a slip."""
    read = book_in({"rules": {constant.id: {"value": plain(value)}}})
    return read if read[constant] == value else RuleBook({constant.id: value})


def bites(constant, field):
    for factor in FACTORS:
        book = book_with(constant, scaled(constant.value, field, factor))
        for probe, declared, _ in readers()[constant.id]:
            with np.errstate(all="ignore"), contextlib.suppress(ArithmeticError):
                if shown(probe(book)) != declared:
                    return True
    return False


@pytest.mark.parametrize("name", sorted(CONSTANTS))
def test_perturbing_a_constant_changes_some_result(name):
    constant = CONSTANTS[name]
    assert readers()[name], "no probe reads it: add one in tests/kernels/probes"
    assert [field for field in fields(constant.value) if not bites(constant, field)] == []


def test_a_constant_says_what_it_is_in_both_languages():
    assert [c.id for c in CONSTANTS.values() if not c.meaning.en or c.meaning.ja.isascii()] == []
    assert all(list(c.value) == sorted(c.value) for c in CONSTANTS.values() if isinstance(c, DesignTable))


def test_an_id_names_one_rule():
    sources = {value for module in MODULES for value in vars(module).values() if isinstance(value, Source)}
    sources |= {constant.source for constant in CONSTANTS.values()}
    counts = collections.Counter([*(source.id for source in sources), *CONSTANTS])
    assert [name for name, count in counts.items() if count > 1] == []


def test_a_table_has_no_value_beyond_its_ends_unless_it_says_so(monkeypatch):
    monkeypatch.setattr("pierfit.kernels.core.rules.CONSTANTS", {})
    source, x = OUR_STUDY.cite("1", ASSUMED), np.array([0.0, 1.0, 1.5, 3.0])
    holding, ending = (source.table(how, {1: 10, 2: 20}, "a", "あ", beyond=how) for how in ("hold", "nan"))
    np.testing.assert_array_equal(AS_DECLARED.read(holding, x), [10, 10, 15, 20])
    np.testing.assert_array_equal(AS_DECLARED.read(ending, x), [np.nan, 10, 15, np.nan])
    with pytest.raises(ValueError, match="declared twice"):
        source.constant("hold", 1.0, *Text("a", "あ"))


def test_a_book_travels_with_its_pier_and_tells_it_from_the_same_pier_under_another():
    pier = make_pier(synthetic_row("column_pier", 0))
    other = pickle.loads(pickle.dumps(pier.under(RuleBook({"road.residual_share": 0.5}))))
    assert other.book[CONSTANTS["road.residual_share"]] == 0.5
    assert other != pier
    assert other.flat() == pier.flat()
    assert other.under(RuleBook()) == pier
