"""Steps that say which term of a rule governs, or which figure of a standard was taken."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text

_GOVERNS = Text("{} governs.", "{}で決まる。")


def _extreme(pick: Callable[..., str], terms: Mapping[str, Text]) -> Callable[[Numbers], Working]:
    formula = f"{pick.__name__}({', '.join(terms)})"

    def taken(numbers: Numbers) -> Working:
        return Working(formula, words=_GOVERNS.format(terms[pick(terms, key=numbers.work)]))

    return taken


def least(terms: Mapping[str, Text]) -> Callable[[Numbers], Working]:
    """The ``min`` of these formulas, each with its name. Of equal ones the first is named."""
    return _extreme(min, terms)


def greatest(terms: Mapping[str, Text]) -> Callable[[Numbers], Working]:
    return _extreme(max, terms)


def figure_of(symbol: str, number: float, words: Text) -> Aside:
    """A figure on a line of its own, with the grade, bar or class that it is of."""
    return Aside(Working(known(symbol, number), words=words))


def serving(name: str, rows: Iterable[StepRow], *, all_aside: bool = False) -> Iterator[StepRow]:
    """The same rows, whose asides are left out where the value ``name`` is lacking."""
    for at, en, ja, symbol, given, source in rows:
        formula: Formula | Aside = given
        if isinstance(given, Aside):
            formula = Aside(given.formula, given.serves or name)
        elif all_aside:
            formula = Aside(given, name)
        yield at, en, ja, symbol, formula, source
