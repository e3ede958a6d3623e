"""The columns that one calculation analyses: the design itself, and those that a rule compares it with.

They share what is the same. In a formula, ``@`` stands for a case's own steps, ``¶`` for those of its concrete's law
and first yield, ``§`` for those of its section, and ``#`` for those of its direction.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.components.stem.layout import Bending, bending_of
from pierfit.kernels.core.branches import serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.capacity import Jacket, has_old_hinge
from pierfit.kernels.piers.column.keys import ColumnPier

H, FC = "{h=pier.shear_span_mm}", "{σck=pier.concrete_mpa}"
FY, HOOP_FY, HOOP = "{σsy=column_yield_mpa}", "{σsyh=column_hoop_yield_mpa}", "{Ah=column_hoop_mm2}"
DEPTH, WIDTH, AG = "{D=§overall_depth_mm}", "{B=§overall_width_mm}", "{Ag=§gross_area_mm2}"
N, WJ, AS = "{N=§axial_kn}", "{Wj=§added_weight_kn}", "{As=column_steel_mm2}"
PU, DY = "{Pu=@capacity_kn}", "{δy=@yield_disp_mm}"


class Steel(NamedTuple):
    """A jacket's vertical steel, as formulas of one term each."""

    title: Text
    area: str
    yield_mpa: str
    #: From the compressed face to the farthest of it, if it is bars. A plate's yield is not the section's first.
    depth: str = ""


class Added(NamedTuple):
    """What the calculation needs to know of a jacket."""

    jacket: Callable[[ColumnPier, Designs, str], Jacket]
    #: By direction. They give ``jacket_confinement_mpa`` and ``jacket_shear_kn_per_m``.
    rows: Callable[[str], Sequence[StepRow]]
    #: The depth of its bars, if it is of concrete.
    bar_depth: str = ""
    at_base: Steel | None = None
    #: By the cut-off's number.
    at_cutoff: Callable[[int], Steel] | None = None
    #: `Jacket.skin_from_mm`, if its rows give ``jacket_stiffness_knm2``.
    skin_from: str = ""
    #: By direction and cut-off: the rows of vertical sheet, which give ``sheet_knm`` and the damage-mode coefficient.
    bridging: Callable[["Case", int], Iterable[StepRow]] | None = None


_SOUND = Text("with sound concrete", "健全なコンクリート")
_BARE, _EMPTY = Text("as it stands", "現況"), Text("by a jacket's rules with nothing added", "補強量ゼロの巻立て")


class Case(NamedTuple):
    #: As it was given.
    whole: ColumnPier
    direction: str
    added: Added | None
    #: ``bare_`` or ``empty_jacket_``, if it is not the design.
    kind: str = ""
    sound: ColumnPier | None = None

    @property
    def pier(self) -> ColumnPier:
        return (self.sound or self.whole).loaded(self.direction)

    @property
    def bending(self) -> Bending:
        return bending_of(self.pier, self.direction)

    @property
    def fitted(self) -> bool:
        return bool(self.added) or self.kind == "empty_jacket_"

    @property
    def old_hinge(self) -> bool:
        return has_old_hinge(self.whole, self.fitted)

    @property
    def at(self) -> str:
        return f"{self.direction}_{'sound_' * bool(self.sound)}{self.kind}"

    @property
    def concrete_mpa(self) -> str:
        return known("σck*", self.sound.concrete_mpa) if self.sound else FC

    @property
    def material(self) -> str:
        """What the names of its concrete's properties start with."""
        return "column_sound_" if self.sound else "column_"

    def without_jacket(self, kind: str = "bare_") -> "Case":
        return self._replace(added=None, kind=kind)

    def steps(self, rows: Iterable[StepRow], place: Text | None = None) -> Iterator[Step]:
        """A comparison's rows are all asides. Nothing is shown of a direction that has no values."""
        own, way = f"{self.direction}_", rules.DIRECTIONS[self.direction]
        bare, sound = "bare_" * bool(self.kind), "sound_" * bool(self.sound)
        if marks := [*[_EMPTY if "empty" in self.kind else _BARE] * bool(bare), *[_SOUND] * bool(sound)]:
            way = Text("{}, for comparison {}", "{}（比較用、{}）").format(way, Text(" and ", "、").join(marks))
        rows = serving("#axial_kn", rows, all_aside=bool(marks))
        swaps = (("¶", own + sound + bare), ("§", own + bare), ("#", own))
        steps = (step._replace(swaps=step.swaps + swaps) for step in steps_at(self.at, place or way, rows))
        return iter(self.whole.citing_span(self.direction, steps))


def strongest(case: Case, sound: ColumnPier | None, symbol: str, name: str) -> str:
    """A value of the curve that sets the period and the demands: that with sound concrete, where its own is weak."""
    return f"{{{symbol}{'*' * bool(sound)}={case._replace(sound=sound).at}{name}}}"
