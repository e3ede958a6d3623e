"""What a pile's section is made from, under the names of a bent's keys."""

from typing import NamedTuple, Protocol

from pierfit.kernels.core.rules import RuleBook


class PileKeys(Protocol):
    # fmt: off
    @property
    def book(self) -> RuleBook: ...
    @property
    def pile_kind(self) -> str: ...
    @property
    def is_steel(self) -> bool: ...
    @property
    def pile_diameter_mm(self) -> float: ...
    @property
    def pile_thickness_mm(self) -> float | None: ...
    @property
    def pile_grade(self) -> str | None: ...
    @property
    def pile_corrosion_mm(self) -> float: ...
    @property
    def plate_corrosion_mm(self) -> float: ...
    @property
    def concrete_mpa(self) -> float | None: ...
    @property
    def bars(self) -> str | None: ...
    @property
    def yield_mpa(self) -> float: ...
    @property
    def bar_depth_mm(self) -> float | None: ...
    @property
    def hoop(self) -> str | None: ...
    @property
    def hoop_spacing_mm(self) -> float | None: ...
    @property
    def hoop_yield_mpa(self) -> float: ...
    @property
    def tendon_area_mm2(self) -> float | None: ...
    @property
    def tendon_ultimate_mpa(self) -> float | None: ...
    @property
    def prestress_mpa(self) -> float | None: ...
    # fmt: on


class BarePile(NamedTuple):
    """`PileKeys` of a pile that is no bent's."""

    book: RuleBook
    pile_kind: str
    pile_diameter_mm: float
    pile_thickness_mm: float | None
    pile_grade: str | None
    pile_corrosion_mm: float
    concrete_mpa: float | None
    bars: str | None
    yield_mpa: float
    bar_depth_mm: float | None
    hoop: str | None
    hoop_spacing_mm: float | None
    hoop_yield_mpa: float
    tendon_area_mm2: float | None
    tendon_ultimate_mpa: float | None
    prestress_mpa: float | None
    plate_corrosion_mm: float = 0.0

    @property
    def is_steel(self) -> bool:
        return self.pile_kind == "steel"
