"""A study as it was understood: its piers, its settings, and what it asks of ``optimize``."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, Union

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.model.uncertainty import Uncertainty

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

MARGIN = "margin"


@dataclass(frozen=True)
class Objective:
    name: str
    maximize: bool = False


COST = Objective("cost_yen")


@dataclass(frozen=True)
class Bound:
    """On a design variable or a value. None leaves that side open."""

    low: float | None
    high: float | None


@dataclass(frozen=True)
class Goals:
    #: Below 1, a margin that every retrofit must keep.
    max_utilization: float = 1.0
    max_failure_probability: float | None = None
    #: Cost comes first. With more, each pier gets a front.
    objectives: tuple[Objective, ...] = (COST,)
    bounds: dict[str, Bound] = field(default_factory=dict)
    #: "exact" or "optuna". None takes the exact search wherever it can be afforded.
    search: str | None = None
    #: For each pier and method that Optuna searches.
    trials: int = 300
    seed: int = 0
    uncertainty: Uncertainty | None = None


class Interval(NamedTuple):
    """A continuous variable: ``{ from, to }`` with no step."""

    low: float
    high: float


Choice: TypeAlias = list[Any] | Interval
#: What a study gives for one method on one pier type, by variable.
Given: TypeAlias = Mapping[str, Choice]


class Chosen(NamedTuple):
    """A design for one pier: a method, and any of its variables."""

    method: str
    given: Given


@dataclass(frozen=True)
class SweepOptions:
    #: Values to store beside the verdict and the cost. None keeps all in a small sweep, and none in a large one.
    keep: list[str] | None = None
    pier: dict[str, list[Any]] = field(default_factory=dict)


PathLike: TypeAlias = str | os.PathLike[str]
#: A file, a DataFrame, a dict for each pier, or a study as a dict.
StudyLike: TypeAlias = Union[PathLike, "pd.DataFrame", Sequence[Mapping[str, Any]], Mapping[str, Any]]
#: A store's path or URL, or the tree that a public function returned for it.
StoreLike: TypeAlias = Union[PathLike, "xr.DataTree"]


@dataclass(frozen=True)
class Settings:
    """All of a study but its piers. It is small, and travels with every batch."""

    #: The methods that the study names, each with what it gives for each pier type.
    methods: dict[str, dict[str, Given]] = field(default_factory=dict)
    prices: PriceList = field(default_factory=PriceList)
    sweep: SweepOptions = field(default_factory=SweepOptions)
    goals: Goals = field(default_factory=Goals)
    #: By pier. A batch carries only those of its own.
    designs: Mapping[str, Chosen] = field(default_factory=dict)
    #: The column by which piers share one design.
    same_design: str | None = None
    #: Every pier of the study is under it.
    book: RuleBook = AS_DECLARED
    #: They bear on totals and plans, and on no pier's result.
    overheads: Overheads | None = None
    #: Those of ``[job]``, which bear on nothing but a document's cover.
    particulars: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Study:
    path: Path
    piers: list[Pier]
    #: For each pier, the cells of the inventory's other columns.
    carried: list[dict[str, str]]
    settings: Settings
    #: What was odd in the input without being a fault.
    warning_texts: list[Text]
    #: Every file that was read, the study's own first.
    files: list[Path]
    #: Under ``same_design``, each pier's cell in that column.
    groups: list[str] = field(default_factory=list)
    #: The Japanese of those carried headings and cells that are pierfit's own words.
    carried_ja: Mapping[str, str] = field(default_factory=dict)

    @property
    def warnings(self) -> list[str]:
        return [text.en for text in self.warning_texts]

    def settings_for(self, piers: Iterable[Pier]) -> Settings:
        if not (designs := self.settings.designs):
            return self.settings
        return replace(self.settings, designs={pier.id: designs[pier.id] for pier in piers if pier.id in designs})

    def sharing(self) -> dict[tuple[str, str], list[Pier]]:
        """The piers that may share a design, by their group and type. One with a design of its own keeps that."""
        found: dict[tuple[str, str], list[Pier]] = {}
        for pier, group in zip(self.piers, self.groups, strict=False):
            if group and pier.id not in self.settings.designs:
                found.setdefault((group, pier.type_name), []).append(pier)
        return {name: piers for name, piers in found.items() if len(piers) > 1}
