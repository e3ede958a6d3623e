"""Draws the piers that a pier might really be, and the prices that it might cost, from a scrambled Sobol sequence."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pierfit.kernels.core.checks import Check, Verdict, judge
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Designs, Method, UnsolvableError
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.inputs.piers import variant
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.open_items import NO_CHECKS
from pierfit.studies.model.outcomes import reason_for
from pierfit.studies.model.study import Settings
from pierfit.studies.model.uncertainty import key_of
from pierfit.studies.search.problem import stream

_EDGE = 1e-12
_FAILING = Verdict(np.array(False), np.array(np.inf), np.array(-1, np.int16))


class Judged(NamedTuple):
    """A batch of designs on one sample. ``trouble`` says why none of them could be judged; all then fail."""

    verdict: Verdict
    checks: Sequence[Check] = ()
    quantities: Sequence[Quantity] = ()
    trouble: str = ""


class Line(NamedTuple):
    price: str
    amount: float
    unit_yen: float


class Scatter:
    """What is uncertain about one pier and method. A sample is a row of shares: one for each of ``names``."""

    def __init__(self, method: Method[Any], pier: Pier, settings: Settings) -> None:
        uncertainty = settings.goals.uncertainty
        assert uncertainty
        self.method, self.pier, self.settings, self.uncertainty = method, pier, settings, uncertainty
        self._row = pier.flat()
        named = uncertainty.of(pier)
        #: Keys that would scatter about the pier's own value, which it does not give.
        self.unset = [name for name, one in named.items() if one.is_relative and name not in self._row]
        self.inputs = {name: one for name, one in named.items() if name not in self.unset}
        used = {price.name for price in method.prices}
        self.prices = {name: one for name, one in uncertainty.prices.items() if name in used}
        self.names = [*self.inputs, *self.prices]

    def shares(self, count: int, purpose: str, sets: int = 1) -> Floats:
        """Each ``purpose`` has samples of its own. Further ``sets`` are further columns, independent of the first."""
        from scipy.stats import qmc

        sequence = qmc.Sobol(sets * len(self.names), rng=stream(self.settings.goals.seed, self.pier.id, purpose))
        return np.asarray(np.clip(sequence.random(count), _EDGE, 1 - _EDGE))

    def changes(self, shares: Floats) -> list[tuple[Any, ...]]:
        """The values of the uncertain keys in each sample."""
        columns = []
        for column, (name, distribution) in zip(shares.T, self.inputs.items(), strict=False):
            drawn, key = distribution.draw(column, self._row.get(name)), key_of(self.pier, name)
            whole = distribution.kind != "choice" and key and key.field.annotation in (int, int | None)
            columns.append((np.rint(drawn).astype(int) if whole else drawn).tolist())
        return list(zip(*columns, strict=True)) if columns else [()] * len(shares)

    def sample(self, change: tuple[Any, ...]) -> Pier:
        """Raises `UnsolvableError` if the keys make no valid pier."""
        try:
            return variant(self.pier, dict(zip(self.inputs, change, strict=True)))
        except InputError as error:
            problem = error.faults[0].texts[1]
            raise UnsolvableError(Text("no valid pier: {}", "橋脚として成立しない：{}").format(problem)) from error

    def judged(self, change: tuple[Any, ...], designs: Designs) -> Judged:
        try:
            found = self.method.evaluate(self.sample(change), designs)
        except Exception as error:
            return Judged(_FAILING, trouble=reason_for(error).en)
        if not found.checks:
            return Judged(_FAILING, trouble=NO_CHECKS.text.en)
        return Judged(judge(found.checks), found.checks, found.quantities)

    def bill(self, quantities: Sequence[Quantity]) -> list[Line]:
        """The lines of one design whose price is uncertain."""
        return [
            Line(line.price.name, float(line.amount), float(self.settings.prices.unit_yen(line.price, line.by)))
            for line in quantities
            if line.price and line.price.name in self.prices
        ]

    def extra_yen(self, bills: Sequence[Sequence[Line]], shares: Floats) -> Floats:
        """What the drawn prices add to each sample's cost. The grades and sizes of one price move together."""
        extra = np.zeros(len(bills))
        for column, (name, distribution) in zip(shares.T[len(self.inputs) :], self.prices.items(), strict=True):
            lines = [(i, one.amount, one.unit_yen) for i, bill in enumerate(bills) for one in bill if one.price == name]
            if lines:
                rows, amounts, unit_yen = map(np.array, zip(*lines, strict=True))
                drawn_yen = np.maximum(distribution.draw(column[rows], unit_yen).astype(np.float64), 0)
                np.add.at(extra, rows, amounts * (drawn_yen - unit_yen))
        return extra
