"""The calculations of the three jackets on a wall pier, after that of the pier as it stands."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, Numbers, Step, StepRow, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.materials.steel import PLATE_STRESSES, stresses_of
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.jackets import limit_steps, parts, takeoff
from pierfit.kernels.methods.jackets.takeoff import T
from pierfit.kernels.methods.jackets.wall import ring_steps
from pierfit.kernels.methods.jackets.wall.evaluation import PAST, RING, TOP, top_bar_mm
from pierfit.kernels.piers.wall import calculation as wall
from pierfit.kernels.piers.wall import retrofit_steps, terms
from pierfit.kernels.piers.wall.evaluation import ULTIMATE, WEIGHTS, YIELD_COEFFICIENT
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import Segment, wall_of
from pierfit.kernels.piers.wall.terms import BE, BOTTOM, HE, LA, MYB, D, H, Z, bounded, with_bars
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, REPAIRED, STOPPED_BARS
from pierfit.kernels.standards.railway.railway_shear import SHEAR
from pierfit.kernels.standards.road.confinement import LARGEST_YIELD_MPA

_M, _L, _ZT = "{MuB'=jacket_base_moment_knm}", "{L=jacket_length_mm}", terms.TOP
_DEMAND = "jacket_demand_knm", "moment when the base is at M_u", "基部が曲げ耐力に達するときの曲げモーメント", "M1"
_HOOPS = "jacket_shear_kn_per_m", "the jacket's strength in shear", "巻立てのせん断補強量", "qj"
_RING_YIELD = "ring_yield_mpa", "yield strength of the added steel", "補強鋼材の降伏強度", "fsyj"
_AFTER = "shear_capacity_after_kn", "shear capacity with the jacket", "巻立てを見込んだせん断耐力", "Vyd'"
_JACKET, _SHEARED = Text("the jacket", "巻立て"), Text("{}, with the jacket", "{}（補強後）")
_COVERED = Text("the jacket covers all of this length of the stem", "巻立てがこの区間の全体を覆う")
_UNCOVERED = Text(
    "part of this length is bare, so the jacket does not count", "巻立てのない部分があるため、巻立ては見込まない"
)


class _Jacket(NamedTuple):
    #: Of its own materials and fit, with ``jacket_shear_kn_per_m``.
    rows: Sequence[StepRow]
    at_cutoff: Callable[[Segment], Iterable[StepRow]]
    #: Of its finished face from the old one.
    thickness: str
    take_off: Iterable[StepRow]
    #: The length that its own bars or sheet need to begin to work, if any.
    bond: str = ""
    of_concrete: bool = False


def _covered(pier: WallPier) -> takeoff.Covered:
    return takeoff.Covered(pier.book, pier.outline, site_works.PERIMETER, _L)


def _repaired(symbol: str, name: str) -> StepRow:
    formula = f"{{{symbol}=@{name}}} / {{MT=@moment_demand_knm}}"
    return "damage_mode_after", "damage-mode coefficient after", "補強後の損傷形態判別係数", "S'", formula, REPAIRED


def _with_hoops(pier: WallPier, one: Segment, force: str) -> str:
    return f"{{Vyd=@shear_capacity_kn}} + {wall.hoop_formula(pier, one, force)}"


def _shear_after(pier: WallPier, one: Segment) -> Formula:
    low = Z if one.number else "0"
    high = f"{{z'=pier.cutoff{one.number + 1}_height_mm}}" if one.number < len(pier.cutoffs) else H
    raised, own = _with_hoops(pier, one, "{qj=jacket_shear_kn_per_m}"), "{Vyd=@shear_capacity_kn}"
    return cases(
        Working(raised, f"{BOTTOM} ≤ {low}; {_ZT} ≥ {high}", words=_COVERED),
        Working(own, f"{BOTTOM} > {low}", words=_UNCOVERED),
        Working(own, f"{_ZT} < {high}", words=_UNCOVERED),
    )


# fmt: off
def _reach_rows(pier: WallPier, one: Segment, jacket: _Jacket) -> list[StepRow]:
    size = f"max({known('φ', one.bar_mm)}, φ<bar>)" if jacket.of_concrete else known("φ", one.bar_mm)
    return [
        ("reach_mm", "reach of the jacket", "補強範囲", "Lr", f"min({Z} − {BOTTOM}, {_ZT} − {Z})", RING),
        ("least_reach_mm", "least reach", "必要な補強範囲", "Lr,min",
         Aside(with_bars(f"max({pier.book[parts.REACH_DIAMETERS]:g} × {size}, {D})")), PAST),
    ]


def _top_rows(pier: WallPier, jacket: _Jacket) -> list[StepRow]:
    def demand(numbers: Numbers) -> str:
        height = f"max({_ZT} − {{lb=@bond_mm}}, 0)"
        return f"{MYB} × (1 − {height if numbers.holds(f'{height} ≤ {H}') else f'min({height}, {H})'} / {LA})"

    old = wall.bond_loss(pier, top_bar_mm(pier))
    return [
        ("bond_mm", "length below it in which the jacket does not count", "補強が有効とならない上端からの長さ", "lb",
         Aside(with_bars(f"max({jacket.bond}, {old})" if jacket.bond else old)), TOP),
        ("demand_knm", "moment there when the base yields", "基部降伏時の曲げモーメント", "MU", Aside(demand), TOP),
        *wall.top_rows(pier, "@yield_moment_knm"),
        ("damage_mode", "damage-mode coefficient", "損傷形態判別係数", "S",
         "{MyU=@yield_moment_knm} / {MU=@demand_knm}",
         TOP),
    ]


def _steps(pier: WallPier, jacket: _Jacket) -> Iterator[Step]:
    rooms = "min({tmax=pier.max_jacket_thickness_mm}, {bmax=pier.max_member_width_mm})"
    yield from retrofit_steps.as_it_stands(pier)
    yield from steps_at("", _JACKET, [
        ("jacket_length_mm", "length of the jacket", "巻立ての長さ", "L", Aside(bounded(f"{_ZT} − {BOTTOM}", 0)), RING),
        ("jacket_room_mm", "room round the pier", "巻立て厚の上限", "", Aside(rooms), parts.FIT),
        *jacket.rows,
    ])
    if jacket.of_concrete:
        yield from retrofit_steps.weight_steps(pier, f"2 × {T} × ({BE} + {HE} + 2 × {T}) × {_L}")
    base = "{MuB=base_ultimate_moment_knm}" + f" + {{Wr=added_weight_kn}} × {HE} / 2 / 1000" * jacket.of_concrete
    for one in wall_of(pier).segments:
        place = _SHEARED.format(one.place)
        if not one.number:
            yield from steps_at("", place, [
                ("jacket_base_moment_knm", "ultimate moment of the base", "基部の曲げ耐力", "MuB'", base, ULTIMATE),
                ("jacket_base_shear_kn", "shear at that moment", "基部が曲げ耐力に達するときのせん断力", "Vmu'",
                 f"1000 × {_M} / {LA}", STOPPED_BARS),
            ])
        if any(one.number == weak.number for weak in wall_of(pier).weak):
            yield from steps_at(one.prefix, place, [*_reach_rows(pier, one, jacket), *jacket.at_cutoff(one)])
        yield from steps_at(one.prefix, place, [(*_AFTER, Aside(_shear_after(pier, one)), SHEAR)])
    if wall_of(pier).weak:
        yield from steps_at("top_", Text("upper end of the jacket", "巻立ての上端"), _top_rows(pier, jacket))
    yield from retrofit_steps.effects(pier)
    yield from site_works.steps_round(pier.book, pier.outline, jacket.thickness, site_works.OWN_ENDS)
    yield from steps_at("", None, jacket.take_off)


def _steel_rows(pier: WallPier, one: Segment, ring: ring_steps.Ring) -> Iterator[StepRow]:
    yield from ring_steps.bending_rows(pier, one, ring)
    yield _repaired("My1", "jacket_yield_moment_knm")
    yield ("jacket_shift_mm", "how far below it the moment is taken", "曲げモーメントのシフト量", "ls",
           Aside(f"max({D}, {wall.bond_loss(pier, one.bar_mm)})"), STOPPED_BARS)
    yield *_DEMAND, f"{_M} × (1 − max({Z} − {{ls=@jacket_shift_mm}}, 0) / {LA})", STOPPED_BARS
    yield from ring_steps.strength_rows(pier, one, ring)


def cased(pier: WallPier, own_rows: Sequence[StepRow], inset: str) -> Iterator[Step]:
    """In concrete or mortar whose bars lie so deep."""
    book, ring = pier.book, ring_steps.Ring("{ts=ring_thickness_mm}", f"({T} − {inset})", in_concrete=True)
    rows: list[StepRow] = [
        *own_rows,
        *limit_steps.gaps(book),
        ("ring_thickness_mm", "the new bars as a plate", "軸方向鉄筋の換算板厚", "ts",
         Aside(with_bars("A<bar> / {sj=design.bar_spacing_mm}")), RING),
        (*_RING_YIELD, Aside(with_bars("fsy<bar_grade>")), wall.BARS),
        ("jacket_hoop_mpa", "design strength of the new hoops", "補強帯鉄筋の設計降伏強度", "fwyj",
         Aside(bounded("fsy<tie_grade>", most=book[LARGEST_YIELD_MPA])), LARGEST_YIELD_MPA.source),
        (*_HOOPS,
         with_bars("(2 + {n=design.cross_ties}) × A<tie> × {fwyj=jacket_hoop_mpa} / {s=design.tie_spacing_mm}"),
         RING),
    ]
    holes = "drilling_m", "length of holes", "削孔長", "", f"{{nt=cross_tie_count}} × {HE} / 1000", RING
    take_off = [*takeoff.casing(_covered(pier), takeoff.Cage(inset)), holes]
    bond = f"{book[BOND_LOSS_DIAMETERS]:g} × φ<bar>"
    return _steps(pier, _Jacket(rows, lambda one: _steel_rows(pier, one, ring), T, take_off, bond, of_concrete=True))


def concrete(pier: WallPier) -> Iterator[Step]:
    return cased(pier, [limit_steps.largest_bar(pier.book)], known("cj", pier.book[parts.BAR_DEPTH_MM]))


def plate(pier: WallPier) -> Iterator[Step]:
    def strength(numbers: Numbers) -> str:
        return known(f"fsy({numbers.design['grade']})", stresses_of(pier.book, numbers.design["grade"]).yield_mpa)

    grout = known("tg", pier.book[parts.GROUT_MM])
    ring = ring_steps.Ring(T, f"({grout} + {T} / 2)", in_concrete=False)
    rows: list[StepRow] = [
        ("jacket_overall_mm", "thickness with its mortar", "モルタルを含む巻立て厚", "", Aside(f"{grout} + {T}"),
         parts.FIT),
        (*_RING_YIELD, Aside(strength), PLATE_STRESSES.source),
        (*_HOOPS, f"2 × {T} × {{fsyj=ring_yield_mpa}}", RING),
    ]
    take_off = takeoff.plate(_covered(pier))
    return _steps(pier, _Jacket(rows, lambda one: _steel_rows(pier, one, ring), f"{grout} + {T}", take_off))


def _sheet_rows(pier: WallPier, one: Segment) -> list[StepRow]:
    checked, rule = "{z1=@bonded_mm}", bonded_sheet.SHEET_RULE
    arm = f"{pier.book[bonded_sheet.LEVER_SHARE]:g} × {D}"
    return [
        (*_DEMAND, f"{_M} × (1 − {checked} / {LA})", rule),
        ("sheet_moment_knm", "moment that the sheet adds", "シートが負担する曲げモーメント", "Mf",
         Aside(f"{{Tf=sheet_tension_kn_per_m}} × {terms.width_above(pier, one.number)} × {arm} / 10⁶"),
         bonded_sheet.SHEET_LEVER),
        ("jacket_moment_knm", "yield moment with the sheet", "シート補強後の曲げ耐力", "My1",
         "{MyT=@yield_moment_knm} + {Mf=@sheet_moment_knm}", bonded_sheet.SHEET_LEVER),
        _repaired("My1", "jacket_moment_knm"),
        ("sheet_room_mm", "length in which the sheet can bond", "確保できるシートの定着長", "la",
         Aside(f"min({checked} − {BOTTOM}, {_ZT} − {Z})"), rule),
    ]


def sheet(pier: WallPier) -> Iterator[Step]:
    book, rule, ply = pier.book, bonded_sheet.SHEET_RULE, "{tf=sheet_ply_mm}"
    strength, bond = known("ffu", book[carbon.SHEET_STRENGTH_MPA]), "{lf=sheet_anchorage_mm}"
    rows: list[StepRow] = [
        ("sheet_ply_mm", "thickness of one ply", "シート1層の厚さ", "tf", Aside("{w=design.sheet_g_m2} / 1800"), rule),
        ("sheet_tension_kn_per_m", "force of the vertical plies", "軸方向シートの単位幅あたりの引張力", "Tf",
         Aside(f"{book[bonded_sheet.BENDING_SHARE]:g} × {strength} × {{nv=design.vertical_layers}} × {ply}"), rule),
        ("sheet_anchorage_mm", "bond length of the vertical sheet", "シートの必要定着長", "lf",
         f"{{Tf=sheet_tension_kn_per_m}} / {known('τb', book[bonded_sheet.BOND_MPA])}", rule),
        (*_HOOPS, f"2 × {{n=design.layers}} × {ply} × {book[carbon.SHEET_DESIGN_SHARE]:g} × {strength}", RING),
    ]
    take_off = takeoff.sheet(_covered(pier), f"2 × {BE}")
    return _steps(pier, _Jacket(rows, lambda one: _sheet_rows(pier, one), "0", take_off, bond))


def whole_stem(pier: WallPier) -> Iterator[Step]:
    """What a column's jacket does for the wall's own checks."""
    at = f"{LONGITUDINAL}_"
    for one in wall_of(pier).segments:
        after = Aside(_with_hoops(pier, one, f"{{qj={at}jacket_shear_kn_per_m}}"))
        yield from steps_at(one.prefix, _SHEARED.format(one.place), [(*_AFTER, after, SHEAR)])
    gain = f"{{My0={at}first_yield_moment_knm}} − {{My0b={at}bare_first_yield_moment_knm}}"
    overturning = f"({wall.OVERTURNING} + {{Wr=added_weight_kn}} × {H} / 2 / 1000)"
    yield from steps_at("", _SHEARED.format(wall_of(pier).segments[0].place), [
        ("added_weight_kn", *retrofit_steps.WEIGHT, "Wr", f"{{Wj={at}added_weight_kn}}", WEIGHTS),
        ("yield_coefficient_after", *retrofit_steps.COEFFICIENT_AFTER, "khy'",
         f"({wall.BASE_STRENGTH} + {gain}) / {overturning}", YIELD_COEFFICIENT),
    ])
# fmt: on
