"""The one interface of every retrofit method. A pier as it stands is the method ``existing``, with no variables.

Check, sweep, search, store and reports are written against this alone; docs/adding-a-method.md is the guide.
"""

import abc
import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.coverage import Blank, OpenItem, Topic
from pierfit.kernels.core.explain import Figure
from pierfit.kernels.core.keys import Conflict, Model, Pier
from pierfit.kernels.core.prices import Price, PriceList, Quantity
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.steps import Step
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Mask

P = TypeVar("P", bound=Pier)

EXISTING = "existing"

#: One value for each variable.
Design: TypeAlias = Mapping[str, Any]
#: A batch: one array for each variable, and all of them broadcast together. A sweep gives each variable an axis of its
#: own, a search gives flat lists, and one design has arrays of no dimension. A variable that may be left out and was
#: (a derived length, say) is absent.
Designs: TypeAlias = Mapping[str, NDArray[Any]]
#: A design space: the values of each variable, as flat arrays. Every combination is a design.
Axes: TypeAlias = Mapping[str, NDArray[Any]]


def open_grid(axes: Axes) -> Designs:
    """Every combination as one batch, in which each variable has an axis of its own, in the order given."""
    return dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij", sparse=True, copy=False), strict=True))


class UnsolvableError(Exception):
    """Nothing can be said of this pier. The ``reason`` is in an engineer's words."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return self.reason.en


class Notice(NamedTuple):
    """A warning, for the designs ``when`` it holds."""

    text: Text
    when: Mask = True


@dataclass
class Evaluation:
    """What a method finds for a batch. Every array broadcasts over it, and none needs the batch's full shape.

    A design that could not be solved has NaN in a check, which fails it, and a notice that says why. A value that does
    not apply to a design is NaN. Which names there are may depend on the pier, but never on the batch's values.
    """

    values: dict[str, Array] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    #: Put the lines that span the fewest variables first: a sweep then adds up the cost sooner.
    quantities: list[Quantity] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    #: Rules that the verdict rests on, besides those of the checks themselves.
    basis: list[Source] = field(default_factory=list)
    #: Of designs that cost the same, the search takes the one with the least of this.
    preference: Array = 0.0
    #: What could overturn a pass, as far as that is known without trying the pier's blanks.
    open_items: list[OpenItem] = field(default_factory=list)

    def copy(self) -> "Evaluation":
        """One that the caller may add to, where this one is cached."""
        lists = list(self.checks), list(self.quantities), list(self.notices), list(self.basis)
        return Evaluation(dict(self.values), *lists, self.preference, list(self.open_items))

    def all_values(self) -> dict[str, Array]:
        """The values, and the total of each quantity."""
        totals: dict[str, Array] = {}
        for line in self.quantities:
            totals[line.name] = totals.get(line.name, 0.0) + line.amount
        return self.values | totals


class Proposal(NamedTuple):
    """The best design by the checks that a method's own search knows of."""

    design: Design
    #: By those checks, as `checks.miss_of` gives it.
    miss: float


class NoVariables(Model):
    pass


class Method(abc.ABC, Generic[P]):
    """One method on one pier type. Classes for different pier types may share a name."""

    name: ClassVar[str]
    title: ClassVar[Text]
    pier_model: ClassVar[type[Pier]]
    #: Declares the variables. A default is the value of a single design that leaves the variable out.
    variables: ClassVar[type[Model]] = NoVariables
    prices: ClassVar[tuple[Price, ...]] = ()
    #: A method that is not ranked runs only when a study names it, and never competes with another.
    ranked: ClassVar[bool] = True
    #: What every output on this method must say.
    notice: ClassVar[Text | None] = None
    #: Variables with the cheapest cost reported at each of their values, and so the window in which any design passes.
    windows: ClassVar[tuple[str, ...]] = ()
    #: Cheap, independent variables, which a sampling search leaves to the exact one within each trial.
    inner: ClassVar[tuple[str, ...]] = ()
    #: Variables that are derived from the pier when left out, each with the value that shows the result. A design that
    #: is tried on other piers (samples of an uncertain one) must keep them as built.
    derived: ClassVar[Mapping[str, str]] = {}
    #: Heights and lengths, which each pier keeps to itself where the piers of a bridge share one design.
    lengths: ClassVar[tuple[str, ...]] = ()
    #: Its `least_quantities` are the true ones.
    billed_without_analysis: ClassVar[bool] = False

    @abc.abstractmethod
    def evaluate(self, pier: P, designs: Designs) -> Evaluation:
        """Values, checks and quantities of a batch. Raises `UnsolvableError` if the pier itself has no answer."""

    def cautions(self, pier: P, design: Designs, found: Evaluation) -> Iterable[Text]:
        """Warnings on one design that passes, where finding them takes more evaluations than a batch can afford."""
        return ()

    def catalogue(self, pier: P, given: Axes) -> dict[str, Sequence[Any]]:
        """The default values to try for each variable. Those ``given`` replace them, and may make some needless."""
        return {}

    def spans(self, pier: P, axes: Axes) -> dict[str, Sequence[Any]]:
        """Every value that a ``derived`` variable could take. ``optimize`` searches these where ``axes`` lack it."""
        return {}

    def other_forms(self, pier: P, given: Collection[str]) -> list[dict[str, list[Any]]]:
        """Values which, given besides those named, open a space with other variables. ``optimize`` searches each."""
        return []

    def unused(self, pier: P, given: Axes) -> Collection[str]:
        """Variables that mean nothing on this pier. Its designs lack them, whatever the study gives."""
        return ()

    def unsuited(self, pier: P) -> Text | None:
        """Why ``optimize`` need not try this method on the pier at all, as a clause: "its piles are of steel"."""
        return None

    def conflicts(self, pier: P, axes: Axes) -> Iterator[Conflict]:
        """Why a study that asks for these designs on this pier is bad input, if it is."""
        return iter(())

    def seconds(self, pier: P, designs: int) -> float:
        """A rough time to evaluate so many designs of a grid on one core. It sizes batches, and affects no result."""
        return 1e-3 + 1e-7 * designs

    def search_seconds(self, pier: P, axes: Axes) -> float:
        """The same for the exact search of a space."""
        return self.seconds(pier, math.prod(map(len, axes.values())))

    def least_quantities(self, pier: P, designs: Designs) -> list[Quantity] | None:
        """Optional, where analysis is dear: quantities known without it, each no larger than the true one.

        The exact search then visits designs by rising least cost, and stops once that passes the best cost found.
        """
        return None

    def search(self, pier: P, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal | None:
        """Optional, where a space is too large to enumerate: an exact search that uses the method's structure.

        It returns the cheapest design that passes with a utilization of ``most_utilization`` (1 or less) at most or,
        if there is none, the cheapest of those with the least `checks.miss_of`. None leaves the search to the study.
        It may leave checks out, but must add none: `evaluate` has the last word, and if that rejects the proposal,
        the study searches on.
        """
        return None

    def search_together(
        self, piers: Sequence[P], axes: Sequence[Axes], prices: PriceList, most_utilization: float, below_yen: float
    ) -> list[Design] | None:
        """Optional: `search` for several piers, whose passing designs may differ only in their ``lengths``.

        The list is empty unless they cost less than ``below_yen`` together. None leaves the search to the study.
        """
        return None

    def profile(
        self, pier: P, axes: Axes, prices: PriceList, most_utilization: float, variable: str
    ) -> list[Design | None] | None:
        """Optional, where it beats a search for each: the cheapest passing design at each value of one of ``windows``.

        None in the list means that nothing passes there. As with `search`, `evaluate` has the last word.
        """
        return None

    @abc.abstractmethod
    def steps(self, pier: P) -> Iterator[Step]:
        """The calculation, in order: a step for every value, and for all that a checker needs on the way to it."""

    @abc.abstractmethod
    def figures(self, pier: P, design: Design, values: Mapping[str, float]) -> list[Figure]:
        """Drawings to scale of one design, and the plots that an engineer expects of the method."""


class Existing(Method[P]):
    name = EXISTING
    title = Text("as it stands", "現況")


@dataclass(frozen=True)
class PierType:
    title: Text
    #: Other Japanese words for this type, as ledgers have them.
    ja_names: tuple[str, ...]
    existing: Existing[Any]
    #: Makes up the keys of a plausible pier, without ``id`` and ``type``.
    synthetic: Callable[[np.random.Generator], dict[str, Any]]
    #: Its weight in a synthetic inventory of mixed types.
    share: float
    #: The blanks of a pier that may matter, and what its verdict does and does not cover.
    blanks: Callable[[Any], Iterable[Blank]] = lambda pier: ()
    topics: Callable[[Any], Iterable[Topic]] = lambda pier: ()

    @property
    def model(self) -> type[Pier]:
        return self.existing.pier_model
