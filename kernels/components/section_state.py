"""The steps of a section's state: its neutral axis, its concrete and steel in balance, its curvature and its moment.

The kernel gives the neutral axis and where the rows lie. Every strain, stress, force and moment is then worked out from
the printed formulas, so a wrong state does not balance. Signs are those of `sections.fibres`; z is the depth from the
compressed face.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.steps import Aside, Column, Numbers, StepRow, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.fibres import Law, Section
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.mechanics.sections.rows import lumped, slices
from pierfit.kernels.mechanics.sections.solids import Solid
from pierfit.kernels.mechanics.sections.states import State
from pierfit.kernels.numerics.arrays import Floats

#: A row's strain, for the formula of a stress.
STRAIN = "{ε=row.strain}"
ES = known("Es", STEEL_MODULUS_MPA)
_Z = "{z=row.depth_mm}"


def steel_stress(yield_mpa: str, hardening: float = 0.0) -> str:
    """`fibres.steel`."""
    plain = f"max(min({ES} × {STRAIN}, {yield_mpa}), −{yield_mpa})"
    return f"(1 − {hardening:g}) × {plain} + {hardening:g} × {ES} × {STRAIN}" if hardening else plain


def parabola_stress(peak_mpa: str, peak_strain: str) -> str:
    """`fibres.parabola` and `solids.design_parabola`, in compression."""
    return f"{peak_mpa} × (1 − (1 − min({STRAIN} / {peak_strain}, 1))²)"


def confined_stress(modulus_mpa: str, peak_strain: str, descent_mpa: str, power: str) -> str:
    """`fibres.confined`, in compression. Its ``power`` is n = Ec εcc / (Ec εcc − σcc)."""
    rising = f"min({STRAIN}, {peak_strain})"
    curve = f"{modulus_mpa} × {rising} × (1 − ({rising} / {peak_strain})^({power} − 1) / {power})"
    return f"{curve} − {descent_mpa} × max({STRAIN} − {peak_strain}, 0)"


class Shape(NamedTuple):
    """An `Outline` as formulas, each one term."""

    depth: str
    width: str
    radius: str = ""
    circular: bool = False


class Concrete(NamedTuple):
    """A solid. It has one table, and another for its hollow if that reaches into the compressed part."""

    solid: Solid
    stress: str
    shape: Shape
    void: Shape | None = None
    title: Text = Text("concrete", "コンクリート")
    #: Of its totals: ΣFc and ΣMc.
    subscript: str = "c"


class Layers(NamedTuple):
    """Fibres of one law, in any order: bars, a plate, or strips of concrete. Many are lumped, without error."""

    title: Text
    y_mm: Floats
    area_mm2: Floats
    law: Law
    stress: str
    subscript: str = "s"


def layers_of(section: Section, part: int, title: Text, stress: str, subscript: str = "s") -> Layers:
    own = slice(section.starts[part], section.starts[part + 1])
    law: Law = tuple(section.laws[part].tolist())
    return Layers(title, section.y_mm[own].copy(), section.area_mm2[own].copy(), law, stress, subscript)


class Pivot(NamedTuple):
    """The fibre whose strain defines the state. Its formulas are one term each."""

    #: From the compressed face; empty for the face itself.
    depth: str
    #: Its size, which is positive.
    strain: str
    in_tension: bool
    #: Such as "the outermost bar yields".
    words: Text
    #: That no other limit was passed before, where several compete. It may use `strain_at`.
    because: str = ""

    def arm(self, axis: str) -> str:
        return f"({self.depth} − {axis})" if self.in_tension else f"({axis} − {self.depth})" if self.depth else axis

    def strain_at(self, depth: str, axis: str) -> str:
        """Compression is positive."""
        return f"{self.strain} × ({axis} − {depth}) / {self.arm(axis)}"


class Strained(NamedTuple):
    """A section in one state."""

    parts: Sequence[Concrete | Layers]
    state: State
    pivot: Pivot
    #: The overall depth, as a formula of one term. Moments are taken about half of it, where y is 0.
    depth: str
    #: The axial force in kN, as a formula.
    axial: str


class Names(NamedTuple):
    """Of the steps of one state. The curvature and the moment may be values of the kernel, or may not."""

    #: What the names of its own steps start with: ``first_yield_`` gives ``first_yield_axis_mm``.
    at: str
    #: "first yield", "初降伏時"
    title: Text
    #: ``y0`` gives xy0, φy0 and My0.
    subscript: str
    #: In 1/m and kN m. Empty leaves the step out.
    curvature: str
    moment: str

    @property
    def axis(self) -> str:
        return f"{{x{self.subscript}=@{self.at}axis_mm}}"


_DEPTH, _AREA = Text("depth", "圧縮縁からの距離"), Text("area", "断面積")
_THICKNESS, _WIDTH = Text("thickness", "分割厚"), Text("width", "幅")
_STRAIN, _STRESS = Text("strain", "ひずみ"), Text("stress", "応力度")
_FORCE, _MOMENT = Text("force", "軸方向力"), Text("moment", "図心回りのモーメント")
_HOLLOW = Text("less the hollow", "中空部の控除")
_SLICED = Text("{}, in slices at Gauss's points", "{}（圧縮域をガウスの積分点で分割）")
_LUMPED = Text(
    "{}; a range of layers is lumped with no change of force or moment",
    "{}。範囲で示す段は、力とモーメントが変わらないように集約",
)
_SOLVED = Text(
    "{}. Sections stay plane, and compression is positive. The depth is found at which the forces balance.",
    "{}。平面保持を仮定し、圧縮を正として、軸方向力がつり合う位置を繰返し計算で求める。",
)


def _width(shape: Shape, whole: str) -> str:
    if not shape.radius:
        return shape.width
    if shape.circular and shape.depth == whole:
        return f"2 × √({_Z} × ({whole} − {_Z}))"
    r = shape.radius
    inside = f"{_Z}, {whole} − {_Z}" if shape.depth == whole else f"{shape.depth} / 2 − abs({whole} / 2 − {_Z})"
    return f"{shape.width} − 2 × {r} + 2 × √({r}² − ({r} − min({inside}, {r}))²)"


class _Rows(NamedTuple):
    """A table as far as its geometry."""

    title: Text
    labels: Sequence[str]
    columns: list[Column]
    area: str
    stress: str
    subscript: str


def _rows(part: Concrete | Layers, state: State, depth: str, half_mm: float) -> Iterator[_Rows]:
    if isinstance(part, Layers):
        labels, y_mm, area_mm2 = lumped(part.y_mm, part.area_mm2, part.law, state)
        title = _LUMPED.format(part.title) if any("–" in label for label in labels) else part.title
        columns = [Column("depth_mm", _DEPTH, "z", cells=[half_mm - y for y in y_mm])]
        columns.append(Column("area_mm2", _AREA, "A", cells=area_mm2))
        yield _Rows(title, labels, columns, "{A=row.area_mm2}", part.stress, part.subscript)
        return
    fillings: list[tuple[Outline, Shape, Text, str, str]]
    fillings = [(part.solid.outline, part.shape, _SLICED.format(part.title), "", part.subscript)]
    if part.void:
        fillings.append((part.solid.void, part.void, _HOLLOW, "−", "v"))
    for outline, shape, title, sign, subscript in fillings:
        y_mm, thickness_mm = slices(part.solid, outline, state)
        columns = [
            Column("depth_mm", _DEPTH, "z", cells=[half_mm - y for y in y_mm]),
            Column("thickness_mm", _THICKNESS, "Δz", cells=thickness_mm),
            Column("width_mm", _WIDTH, "b", _width(shape, depth)),
        ]
        labels, area = [str(n + 1) for n in range(len(y_mm))], sign + "{b=row.width_mm} × {Δz=row.thickness_mm}"
        yield _Rows(title, labels, columns, area, part.stress, subscript)


class _Shown(NamedTuple):
    axis: Working
    curvature: str
    moment: str


def _shown(names: Names, strained: Strained | None, numbers: Numbers) -> _Shown | None:
    if strained is None or not 0 < strained.state.curvature_per_mm < math.inf:
        return None
    parts, state, pivot, depth, axial = strained
    half_mm, tables, forces, moments = numbers.work(depth) / 2, list[Tally](), [], []
    for rows in itertools.chain.from_iterable(_rows(part, state, depth, half_mm) for part in parts):
        if not rows.labels:
            continue
        area, force, moment = (f"@{names.at}sum{len(tables) + 1}_{unit}" for unit in ("mm2", "kn", "knm"))
        given = [column._replace(total=area) if column.name == "area_mm2" else column for column in rows.columns]
        columns = [
            Column("strain", _STRAIN, "ε", pivot.strain_at(_Z, names.axis)),
            Column("stress_mpa", _STRESS, "σ", rows.stress),
            Column("force_kn", _FORCE, "F", f"{rows.area} × {{σ=row.stress_mpa}} / 1000", total=force),
            Column("moment_knm", _MOMENT, "M", f"{{F=row.force_kn}} × ({depth} / 2 − {_Z}) / 1000", total=moment),
        ]
        tables.append(Tally(rows.title, rows.labels, given + columns))
        forces.append(f"{{ΣF{rows.subscript}={force}}}")
        moments.append(f"{{ΣM{rows.subscript}={moment}}}")
    axis = Working(
        because=pivot.because,
        balance=f"{' + '.join(forces)} = {axial}",
        words=_SOLVED.format(pivot.words),
        tables=tables,
        value=half_mm + state.centre_strain / state.curvature_per_mm,
    )
    return _Shown(axis, f"1000 × {pivot.strain} / {pivot.arm(names.axis)}", " + ".join(moments))


def state_rows(names: Names, solve: Callable[[Numbers], Strained | None], source: Source) -> list[StepRow]:
    """Rows for `steps_at`. ``solve`` is asked once a design, and gives None, or a state of NaN, if there is none."""

    def part(n: int) -> Aside:
        def formula(numbers: Numbers) -> str | Working | None:
            shown = numbers.once(numbers.named(names.axis), lambda: _shown(names, solve(numbers), numbers))
            return shown[n] if shown else None

        return Aside(formula)

    (en, ja), tag = names.title, names.subscript
    rows: list[StepRow] = [
        (f"{names.at}axis_mm", f"neutral axis at {en}", f"{ja}の中立軸位置", f"x{tag}", part(0), source),
        (names.curvature, f"curvature at {en}", f"{ja}の曲率", f"φ{tag}", part(1), source),
        (names.moment, f"moment at {en}", f"{ja}の曲げモーメント", f"M{tag}", part(2), source),
    ]
    return [row for row in rows if row[0]]
