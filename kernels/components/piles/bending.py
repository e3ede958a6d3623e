"""The steps of the points of moment-curvature of a bare or a jacketed pile, each a state in balance.

Names start with ``~`` as in `calculation`, whose `section_steps` come first.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.components import section_state
from pierfit.kernels.components.piles import calculation, rules
from pierfit.kernels.components.piles.calculation import AREA, BARS, BENDING, EC, MODULUS, RI, RS, YIELD, R, given
from pierfit.kernels.components.piles.curves import OTHER, PLACE, STRAIN, ULTIMATE
from pierfit.kernels.components.piles.curves import YIELD as AT_YIELD
from pierfit.kernels.components.piles.pile import ConcretePile, Pile, SteelPile
from pierfit.kernels.components.section_state import ES, Layers, Names, Pivot, Strained, layers_of, steel_stress
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import PARABOLA, TENSILE_FACTOR
from pierfit.kernels.mechanics.sections.fibres import Section
from pierfit.kernels.mechanics.sections.states import State, first_state
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.standards.road import piles
from pierfit.kernels.standards.road.piles import CURVES

_E, _SLACK = section_state.STRAIN, "{εp0=~pile_tendon_strain}"
_AT_YIELD = Text("yield", "降伏時"), "y", "yield"
_AT_ULTIMATE = Text("the ultimate", "終局時"), "u", "ultimate"
_STRETCHED = Text("yield in tension", "引張側の降伏時"), "yt", "tension_yield"
_TYPE1 = Text("the ultimate of type 1", "終局時（タイプⅠ）"), "uⅠ", "type1_ultimate"
_CRUSHES = Text("It crushes before it yields.", "降伏より先に終局に達する。")
#: The jacket's radii to the mortar's outer face and to the corroded plate's, and the plate's strength.
RM, RJ, PLATE = "{rm=jacket_mortar_radius_mm}", "{rj=jacket_plate_radius_mm}", "{σsy=jacket_yield_mpa}"


class Loaded(NamedTuple):
    """A section under its axial force, with what defines each of its points."""

    section: Section
    parts: Sequence[Layers]
    #: As `Pile.targets`; and by point and fibre, the same as formulas.
    targets: Floats
    pivots: dict[int, Sequence[Pivot]]
    depth: str
    axial: str


# fmt: off
def law_rows(pile: Pile) -> Iterator[StepRow]:
    """For `steps_at` with ``pile_``. A steel pile's ``wall_parameter`` comes before them."""
    if isinstance(pile, SteelPile):
        c = pile.book[piles.LAST_STRAIN]
        times = f"max({c['stocky']:g} − {c['slope']:g} × {{Rt=~pile_wall_parameter}}, {pile.least_rise:g})"
        yield "last_strain", "ultimate strain", "許容ひずみ", "εa", Aside(f"{times} × {YIELD} / {ES}"), CURVES
        return
    assert isinstance(pile, ConcretePile)
    yield from calculation.confinement_rows(pile)
    if pile.prestress_mpa:
        prestress, area = given(pile, "σce", "prestress_mpa"), given(pile, "Ap", "tendon_area_mm2")
        force = f"10⁶ × {AREA}" + f" + {ES} / {EC} × {BARS}" * bool(pile.pier.bars)
        yield ("tendon_strain", "strain at which the tendons are slack", "PC鋼材の応力度が 0 となる断面のひずみ", "εp0",
            Aside(f"{prestress} / {EC} + {prestress} × ({force}) / ({ES} × {area})"), piles.MATERIALS)
# fmt: on


def _steel_parts(pile: Pile, section: Section) -> Iterator[Layers]:
    """A steel pile's tube, or a concrete one's bars and tendons."""
    if isinstance(pile, SteelPile):
        yield layers_of(section, 0, Text("steel pipe", "鋼管"), steel_stress(YIELD, pile.plate.hardening))
        return
    if has_bars := bool(pile.pier.bars):
        yield layers_of(section, 1, Text("bars", "軸方向鉄筋"), steel_stress(YIELD))
    if pile.pier.pile_kind == "pc":
        c, strong = pile.book[piles.TENDON], given(pile, "σpu", "tendon_ultimate_mpa")
        proof, peak = f"{c['yield']:g} × {strong}", f"{c['peak_strain']:g}"
        first = f"max(min({ES} × ({_E} − {_SLACK}), {proof}), −{proof})"
        beyond = f"min(max(({_SLACK} − {_E} − {proof} / {ES}) / ({peak} − {proof} / {ES}), 0), 1)"
        second = f"({c['yield']:g} − {c['peak']:g}) × {strong} × {beyond}"
        yield layers_of(section, 1 + has_bars, Text("tendons, up to their yield", "PC鋼材（降伏まで）"), first, "p")
        yield layers_of(section, 2 + has_bars, Text("tendons, beyond it", "PC鋼材（降伏後の増分）"), second, "p2")


def bare(pile: Pile, axial: str, law: str = "~pile_") -> Loaded:
    """``law`` starts the names of a concrete pile's `confinement_rows`."""
    parts, strain = list(_steel_parts(pile, pile.section)), f"({YIELD} / {ES})"
    pivots: dict[int, Sequence[Pivot]]
    if isinstance(pile, SteelPile):
        near, far = f"(({R} − {RI}) / 2)", f"((3 × {R} + {RI}) / 2)"
        last = Text("The compressed mid-wall reaches its ultimate strain", "圧縮側の板厚中心が許容ひずみに達する")
        pivots = {
            AT_YIELD: [
                Pivot(near, strain, False, Text("The compressed mid-wall yields", "圧縮側の板厚中心が降伏する"))
            ],
            OTHER: [Pivot(far, strain, True, Text("The stretched mid-wall yields", "引張側の板厚中心が降伏する"))],
            ULTIMATE: [Pivot(near, "{εa=~pile_last_strain}", False, last)],
        }
        return Loaded(pile.section, parts, pile.targets, pivots, f"(2 × {R})", axial)
    near, far, peak = f"({R} − {RS})", f"({R} + {RS})", f"{{εcc={law}peak_strain}}"
    stress = section_state.confined_stress(EC, peak, f"{{Edes={law}descent_mpa}}", f"{{n={law}power}}")
    parts.insert(0, layers_of(pile.section, 0, Text("concrete", "コンクリート"), stress, "c"))
    crushed = Text("Concrete at the compressed bars reaches its ultimate", "圧縮鉄筋位置で終局ひずみに達する")
    pivots = {
        AT_YIELD: [Pivot(far, strain, True, Text("The outermost bar yields", "最外縁の引張鉄筋が降伏する"))],
        OTHER: [Pivot(near, peak, False, crushed)],
        ULTIMATE: [Pivot(near, f"{{εcu={law}last_strain}}", False, crushed)],
    }
    if pile.pier.pile_kind == "pc":
        c = pile.book[piles.TENDON]
        left = f"max({c['yield']:g} × {given(pile, 'σpu', 'tendon_ultimate_mpa')} / {ES} − {_SLACK}, 10⁻⁶)"
        yields = Pivot(far, left, True, Text("The outermost tendon yields", "最外縁のPC鋼材が降伏する"))
        words = Text("The outermost tendon breaks", "最外縁のPC鋼材が終局ひずみに達する")
        breaks = Pivot(far, f"({c['last_strain']:g} − {_SLACK})", True, words)
        pivots = {point: [*own, breaks] for point, own in pivots.items()}
        pivots[AT_YIELD] = [pivots[AT_YIELD][0] if pile.pier.bars else yields, yields]
    return Loaded(pile.section, parts, pile.targets, pivots, f"(2 × {R})", axial)


def mortar_strength(pile: Pile) -> str:
    """No more than that of a concrete pile, which is given the same law."""
    mortar = known("σck", pile.book[piles.MORTAR_MPA]["strength"])
    return mortar if pile.pier.is_steel else f"min({mortar}, {calculation.strength(pile)})"


def jacketed(pile: Pile, axial: str, plate_mm: float, gap_mm: float, yield_mpa: float) -> Loaded:
    (section, targets), law = pile.jacket_section(plate_mm, gap_mm, yield_mpa), pile.book[PARABOLA]
    stress = section_state.parabola_stress(f"{law.peak_share:g} × {{σm=jacket_mortar_mpa}}", f"{law.peak_strain:g}")
    last, strain = len(section.laws) - 1, f"({PLATE} / {ES})"
    parts = [layers_of(section, 0, Text("concrete", "コンクリート"), stress, "c")] * (not pile.pier.is_steel)
    parts += [*_steel_parts(pile, section), layers_of(section, last - 1, Text("mortar", "充填モルタル"), stress, "m")]
    parts.append(layers_of(section, last, Text("plate", "補強鋼板"), steel_stress(PLATE, pile.plate.hardening), "j"))
    near, far = f"(({RJ} − {RM}) / 2)", f"((3 × {RJ} + {RM}) / 2)"
    crushes = Text("The mortar crushes", "充填モルタルの圧縮縁が終局ひずみに達する")
    end = Pivot(f"({RJ} − {RM})", f"{pile.plate.crushing_strain:g}", False, crushes)
    if times := pile.plate.yield_strains:
        words = Text("The compressed plate reaches its ultimate strain", "圧縮側の補強鋼板が許容ひずみに達する")
        end = Pivot(near, f"({times:g} × {PLATE} / {ES})", False, words)
    first = [
        Pivot(far, strain, True, Text("The stretched plate yields first", "引張側の補強鋼板が先に降伏する")),
        Pivot(near, strain, False, Text("The compressed plate yields first", "圧縮側の補強鋼板が先に降伏する")),
    ]
    return Loaded(section, parts, targets, {AT_YIELD: first, ULTIMATE: [end, end]}, f"(2 × {RJ})", axial)


def _solved(loaded: Loaded, axial_kn: float) -> dict[int, Strained]:
    found = {}
    for point, pivots in loaded.pivots.items():
        places_mm, strains = loaded.targets[point, PLACE], loaded.targets[point, STRAIN]
        state = State._make(first_state(loaded.section, 1e3 * axial_kn, places_mm, strains))
        reached = (state.centre_strain + state.curvature_per_mm * places_mm) / strains
        found[point] = Strained(loaded.parts, state, pivots[int(reached.argmax())], loaded.depth, loaded.axial)
    return found


def point_rows(
    pile: Pile, load: Callable[[Numbers], Loaded], other: bool = False, wanted: Callable[[Numbers], bool] | None = None
) -> Iterator[StepRow]:
    """Yield and ultimate, as `curves` gives them, for `steps_at`; and a bare pile's ``other`` point.

    They are ``yield_moment_knm``, ``ultimate_curvature_per_m`` and so on; the other is ``tension_yield_`` or
    ``type1_ultimate_``. The ultimate is left out where it is not ``wanted`` and does not come first.
    """
    rise = f"{pile.book[rules.LEAST_RISE]:g}"

    def states(numbers: Numbers) -> dict[int, Strained]:
        def solve() -> dict[int, Strained]:
            return _solved(loaded := load(numbers), numbers.work(loaded.axial))

        return numbers.once(numbers.named("@points"), solve)

    def curvature(numbers: Numbers, point: int) -> float:
        return states(numbers)[point].state.curvature_per_mm

    def yields(numbers: Numbers) -> bool:
        return curvature(numbers, AT_YIELD) < curvature(numbers, ULTIMATE)

    def rows(point: int, title: Text, tag: str, name: str) -> Iterator[StepRow]:
        def solve(numbers: Numbers) -> Strained | None:
            if point == AT_YIELD and not yields(numbers):
                return None
            return (
                None
                if point == ULTIMATE and wanted and yields(numbers) and not wanted(numbers)
                else states(numbers)[point]
            )

        names = Names(f"{name}_", title, tag, f"{name}_curvature_per_m", f"{name}_moment_knm")
        *first, (_, en, ja, symbol, summed, _) = section_state.state_rows(names, solve, CURVES)

        def moment(numbers: Numbers) -> str | Working | None:
            assert isinstance(summed, Aside)
            assert callable(summed.formula)
            total, rises = summed.formula(numbers), point == ULTIMATE or (point == OTHER and not pile.pier.is_steel)
            if total and rises and yields(numbers) and curvature(numbers, AT_YIELD) < curvature(numbers, point):
                return f"max({total}, {rise} × {{My=@yield_moment_knm}})"
            return total

        yield from (*first, (names.moment, en, ja, symbol, Aside(moment), CURVES))

    def early(term: str) -> Aside:
        return Aside(lambda numbers: None if yields(numbers) else Working(f"{term} / {rise}", words=_CRUSHES))

    yield from rows(AT_YIELD, *_AT_YIELD)
    if other:
        yield from rows(OTHER, *(_STRETCHED if pile.pier.is_steel else _TYPE1))
    yield from rows(ULTIMATE, *_AT_ULTIMATE)
    source, phi_u, m_u = rules.LEAST_RISE.source, "{φu=@ultimate_curvature_per_m}", "{Mu=@ultimate_moment_knm}"
    yield "yield_curvature_per_m", "curvature at yield", "降伏時の曲率", "φy", early(phi_u), source
    yield "yield_moment_knm", "moment at yield", "降伏時の曲げモーメント", "My", early(m_u), source


# fmt: off
def plastic_rows(axial: str) -> list[StepRow]:
    """`SteelPile.unjacketed_points`, under the names of `point_rows`."""
    share = f"{axial} / {{RPU=~pile_squash_kn}}"
    return [
        ("yield_moment_knm", "moment at yield", "降伏時の曲げモーメント", "My",
         Aside(f"(1 − {share}) × {YIELD} × {MODULUS} × 1000"), CURVES),
        ("yield_curvature_per_m", "curvature at yield", "降伏時の曲率", "φy",
         Aside(f"{{My=@yield_moment_knm}} / {BENDING}"), CURVES),
        ("ultimate_moment_knm", "plastic moment", "全塑性モーメント", "Mp",
         Aside(f"4 / 3 × ({R}³ − {RI}³) × {YIELD} × cos(π / 2 × {share}) / 10⁶"), CURVES),
        ("ultimate_curvature_per_m", "curvature at that moment", "全塑性モーメント時の曲率", "φp",
         Aside(f"{{Mp=@ultimate_moment_knm}} / {BENDING}"), CURVES),
    ]


def cracking_rows(pile: Pile, axial: str) -> list[StepRow]:
    """Of a jacket on a concrete pile, for `steps_at` with ``jacket_``."""
    tensile = f"{pile.book[TENSILE_FACTOR]:g} × {{σm=@mortar_mpa}}^(2/3)"
    strain = f"{tensile} / {known('Em', pile.mortar_modulus_mpa)} + {axial} / {{EAj=@stretch_kn}}"
    return [
        ("cracking_curvature_per_m", "curvature at cracking", "ひび割れ時の曲率", "φc",
         Aside(f"1000 × ({strain}) / {RM}"), CURVES),
        ("cracking_moment_knm", "moment at cracking", "ひび割れ時の曲げモーメント", "Mc",
         Aside("{EIj=@bending_knm2} × {φc=@cracking_curvature_per_m}"), CURVES),
    ]
# fmt: on
