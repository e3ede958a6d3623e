"""The calculations of a column's plate and wrap, and what those of all its jackets share."""

import functools
from collections.abc import Callable, Iterable, Iterator

from pierfit.kernels.components.period import SHIFT
from pierfit.kernels.components.section_state import ES
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.bar_steps import COVER, area_of
from pierfit.kernels.core.branches import greatest, least, serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, cases, steps_at
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.materials.steel import stresses_of
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.jackets import detailing, parts, takeoff
from pierfit.kernels.methods.jackets.column import bill, evaluation
from pierfit.kernels.methods.jackets.takeoff import T
from pierfit.kernels.piers.column.calculation import Added, Case, Steel, steps
from pierfit.kernels.piers.column.calculation.cases import AG, DEPTH, WIDTH, strongest
from pierfit.kernels.piers.column.calculation.cutoffs import base_yield, demand
from pierfit.kernels.piers.column.calculation.section import inertia
from pierfit.kernels.piers.column.ductilities import with_sound_concrete
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.rules import JACKET
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS
from pierfit.kernels.standards.road.confinement import LARGEST_RATIO

STEM, HINGE_ZONE = "{H=pier.stem_height_mm}", "{Hp=hinge_zone_mm}"
PLATE_FY, PLATE_AREA = "{σsyp=plate_yield_mpa}", "{Ap=plate_area_mm2}"
SECTION, FIT = Text("the jacket", "巻立て"), Text("limits of fit and detailing", "構造細目")
_PLY = "{tf=sheet_ply_mm}"


def covered(pier: ColumnPier) -> takeoff.Covered:
    return takeoff.Covered(pier.book, pier.outline, "{p=old_perimeter_mm}", STEM)


def own_steps(pier: ColumnPier, place: Text | None, rows: Iterable[StepRow]) -> Iterator[Step]:
    """Of the jacket as a whole."""
    return steps_at("", place, serving(f"{pier.checked_directions[0]}_jacket_confinement_mpa", rows))


def of_grade(variable: str, yield_mpa: Callable[[str], float]) -> Aside:
    def named(numbers: Numbers) -> Working:
        grade = numbers.design[variable]
        return Working(known("σsy", yield_mpa(grade)), words=Text("Grade {}.", "材質は {}。").format(as_is(grade)))

    return Aside(named)


def _confines(pier: ColumnPier, tie_pitch: str) -> Callable[[Numbers], Working]:
    short, long = "{D0=pier.depth_mm}", "{B0=pier.width_mm}"
    aspect = f"max({long} / {short}, {short} / {long}) > {pier.book[detailing.WIDE_ASPECT]:g}"

    def taken(numbers: Numbers) -> Working:
        if not pier.book.enforces_detailing:
            return Working("1", words=Text("Detailing is not enforced.", "構造細目を判定に含めない。"))
        if not (tie_pitch and pier.width_mm > pier.along_mm):
            return Working(
                "0", aspect, words=Text("No ties pass through its long sides.", "長辺を貫通する鋼材がない。")
            )
        if numbers["jacket_confines"]:
            return Working("1", f"{tie_pitch} ≤ {short}", words=Text("The ties hold it.", "中間貫通鋼材で拘束される。"))
        words = Text("The ties are too far apart.", "中間貫通鋼材の間隔が短辺を超える。")
        return Working("0", f"{aspect}; {tie_pitch} > {short}", words=words)

    return taken


# fmt: off
def perimeter_row(pier: ColumnPier) -> StepRow:
    return ("old_perimeter_mm", "perimeter of the stem as it stands", "既設く体の周長", "p",
            Aside(site_works.perimeter_formula(pier.outline)), JACKET)


def wide_row(pier: ColumnPier, tie_pitch: str = "") -> StepRow:
    return ("jacket_confines", "whether the wide section is confined", "辺長比の大きい断面での横拘束の有無", "κ",
            _confines(pier, tie_pitch), detailing.WIDE)


def hoop_rows(pier: ColumnPier, ratio: str, stress: str, shear: str) -> list[StepRow]:
    """From the volume ratio of its hoops, the stress at which they confine, and their strength in shear."""
    terms = {ratio: Text("The jacket's amount", "補強量"), f"{pier.book[LARGEST_RATIO]:g}": Text("The cap", "上限値")}
    held = "{κ=jacket_confines} × " * detailing.is_wide(pier.book, pier.outline)
    return [
        ("jacket_hoop_ratio", "volume ratio of the jacket's hoops", "巻立ての横拘束材の体積比", "ρj",
         Aside(least(terms)),
         JACKET),
        ("jacket_confinement_mpa", "the jacket's confinement", "巻立てによる横拘束応力", "qj",
         f"{held}{{ρj=@jacket_hoop_ratio}} × {stress}", JACKET),
        ("jacket_shear_kn_per_m", "its strength in shear", "巻立てのせん断補強量", "V", shear, JACKET),
    ]


def hinge_zone_row(pier: ColumnPier) -> StepRow:
    lengths = [f"{{Lp{way[0].upper()}={way}_hinge_length_mm}}" for way in pier.checked_directions]
    longer = f"max({', '.join(lengths)})" if len(lengths) > 1 else lengths[0]
    terms = {f"{pier.book[bill.HINGES_WRAPPED]:g} × {longer}": Text("The hinge length", "塑性ヒンジ長"),
             STEM: Text("The stem's height", "く体高さ")}
    return ("hinge_zone_mm", "height of what is added at the base", "基部の追加補強の高さ", "Hp", Aside(least(terms)),
            JACKET)


def footing_rows(pier: ColumnPier, reach: Aside) -> Iterator[StepRow]:
    """``reach`` is what the jacket needs of the footing, from the old face."""
    along = "depth_mm" if pier.depth_mm else "width_mm"
    sizes = ("footing_long_mm", along, "橋軸方向", "Along"), ("footing_trans_mm", "width_mm", "橋軸直角方向", "Across")
    terms = {f"max({{BF=pier.{footing}}} − {{B0=pier.{stem}}}, 0) / 2": Text(f"{en} the bridge it", ja)
             for footing, stem, ja, en in sizes if getattr(pier, footing)}
    if terms:
        yield ("footing_reach_mm", "footing that the jacket needs", "巻立てに必要なフーチングの張出し長", "", reach,
               detailing.IN_FOOTING)
        yield ("footing_overhang_mm", "footing beyond the stem", "フーチングの張出し長", "",
               Aside(least(terms) if len(terms) > 1 else next(iter(terms))), detailing.IN_FOOTING)


def _stiffness(pier: ColumnPier, direction: str, modulus: str, thickness: str, offset: str) -> Iterator[StepRow]:
    def grown(by: str) -> str:
        return inertia(pier.facing(direction), *(f"({size} + {by})" if by else size for size in (DEPTH, WIDTH)))

    inner = f"2 × {offset}" * bool(offset)
    yield ("skin_mm4", "second moment of area of 1 mm of its thickness",
           "巻立ての厚さ 1 mm あたりの断面二次モーメント", "I1",
           Aside(f"{grown(' + '.join(filter(None, [inner, '2'])))} − ({grown(inner)})"), SHIFT)
    yield ("jacket_stiffness_knm2", "its stiffness, for the period", "巻立ての曲げ剛性（固有周期の算定用）", "EIj",
           f"{modulus} × {thickness} × {{I1=@skin_mm4}} / 10⁹", SHIFT)


def _plate_rows(pier: ColumnPier) -> Iterator[StepRow]:
    book, reach = pier.book, f"{pier.book[parts.REACH_DIAMETERS]:g}"
    bar, grout = area_of("Ab", bars.layers(pier.base_bars)[0].bar), known("tg", book[parts.GROUT_MM])
    yield perimeter_row(pier)
    yield ("plate_yield_mpa", "yield strength of the plate", "鋼板の降伏点", "σsyp",
           of_grade("grade", lambda grade: stresses_of(book, grade).yield_mpa), JACKET)
    yield ("plate_area_mm2", "area of the plate", "鋼板の断面積", "Ap",
           Aside(f"{covered(pier).round_at(grout)} × {T}"), JACKET)
    yield ("plate_reach_mm", "height from which it stiffens the stem", "鋼板が剛性に寄与し始める高さ", "z0",
           Aside(f"{reach} × √(4 × {bar} / π)"), JACKET)
    for n, size_mm in enumerate(cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars), 1):
        z, (en, ja) = f"{{z=pier.cutoff{n}_height_mm}}", cutoffs.place(n)
        terms = {PLATE_AREA: Text("The whole plate", "鋼板の全断面")} | {
            f"{PLATE_AREA} × {length} / ({reach} × {known('φ', size_mm)})": words for length, words in (
                (z, Text("Its bond below", "下側の定着長")),
                    (f"({STEM} − {z})", Text("Its bond above", "上側の定着長")))}
        yield (f"plate_cutoff{n}_mm2", f"plate that works at {en}", f"{ja}で有効な鋼板の断面積", "Aj",
               Aside(least(terms)),
               JACKET)
    yield wide_row(pier)


def plate_section(pier: ColumnPier) -> Iterator[Step]:
    return own_steps(pier, SECTION, _plate_rows(pier))


def in_plate(pier: ColumnPier, jacket: evaluation.JacketOf, anchors: Steel | None = None) -> Iterator[Step]:
    def rows(direction: str) -> list[StepRow]:
        stiffness = _stiffness(pier, direction, ES, T, known("tg", pier.book[parts.GROUT_MM]))
        return [*hoop_rows(pier, f"4 × {T} / {WIDTH}", PLATE_FY, f"2 × {T} × {PLATE_FY}"), *stiffness]

    def at_cutoff(n: int) -> Steel:
        return Steel(Text("plate", "鋼板"), f"{{Aj=plate_cutoff{n}_mm2}}", PLATE_FY)

    return steps(pier, Added(jacket, rows, at_base=anchors, at_cutoff=at_cutoff, skin_from="{z0=plate_reach_mm}"))


def room_rows(pier: ColumnPier, thickness: str | Working) -> Iterator[StepRow]:
    if pier.max_jacket_thickness_mm is not None:
        yield "room_taken_mm", "room that the jacket takes", "巻立てが占める厚さ", "", Aside(thickness), parts.FIT


def plate_takeoff(pier: ColumnPier) -> Iterator[StepRow]:
    width, depth = "{B0=pier.width_mm}", "{D0=pier.depth_mm}"
    flat = {"rectangular": covered(pier).perimeter, "oval": f"2 × ({width} − {depth})", "circular": "0"}[pier.shape]
    return iter([*takeoff.plate(covered(pier)), *takeoff.collar(pier.book, flat)])


def plate(pier: ColumnPier) -> Iterator[Step]:
    yield from plate_section(pier)
    yield from in_plate(pier, evaluation.plate_jacket)
    yield from own_steps(pier, FIT, room_rows(pier, f"{known('tg', pier.book[parts.GROUT_MM])} + {T}"))
    yield from parts.site_steps(pier.book, pier.outline, "steel_jacket")
    yield from own_steps(pier, None, plate_takeoff(pier))


def _bridging(case: Case, n: int) -> Iterator[StepRow]:
    """The vertical sheet at a cut-off. Where the cut-off fails by itself, the sheet's rule replaces its check."""
    pier, at, mf, z = case.whole, f"cutoff{n}_", "{Mf=@sheet_moment_knm}", f"{{z=pier.cutoff{n}_height_mm}}"
    my = f"{{MyT=@{at}yield_moment_knm}}"
    mt = f"{{MT=@{at}moment_demand_knm}}"
    needed = f"{{Sreq=@{at}least_damage_mode}}"
    size = known("φ", cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)[n - 1])
    bond, room, fails = "{Lf=sheet_bond_mm}", f"{{Lr=@{at}sheet_room_mm}}", f"{my} / {mt} < {needed}"
    base = f"max({strongest(case, with_sound_concrete(pier), 'Mu', 'ultimate_moment_knm')}, {base_yield(case)})"
    terms = {demand(case, n, base): Text("The base's strength", "基部の曲げ耐力"),
             f"{needed} × {mt}": Text("The damage-mode coefficient required", "損傷形態判別係数の必要値")}

    def if_bridged(formula: Callable[[Numbers], Working | str]) -> Aside:
        return Aside(lambda numbers: formula(numbers) if numbers.work(mf) and numbers.holds(fails) else None)

    yield (f"{at}sheet_room_mm", "length that the sheet has for its bond", "シートの定着に使える長さ", "Lr",
           Aside(f"max(min({z} − {pier.book[BOND_LOSS_DIAMETERS]:g} × {size}, {STEM} − {z}), 0)"),
           bonded_sheet.SHEET_RULE)
    yield (f"{at}sheet_knm", "sheet that counts at the cut-off", "段落し部で見込むシートの負担モーメント", "Mf'", cases(
        Working(mf, f"{bond} ≤ {room}", words=Text("It has its bond length.", "定着長を確保できる。")),
        Working(mf, fails, words=Text("The cut-off needs it, so its bond length is checked.",
                                      "段落し部にシートが必要であり、定着長は別に照査する。")),
        Working("0", f"{bond} > {room}", words=Text("It lacks its bond length.", "定着長が足りないため見込まない。")),
    ), bonded_sheet.SHEET_LEVER)
    yield (f"{at}sheet_demand_knm", "moment that the cut-off must bear with its sheet",
           "シート補強部の作用曲げモーメント", "Md",
           if_bridged(greatest(terms)), bonded_sheet.SHEET_RULE)
    yield (f"{at}sheet_capacity_knm", "its strength with the sheet", "シート補強部の曲げ耐力", "Mr",
           if_bridged(lambda _: f"{my} + {mf}"), bonded_sheet.SHEET_RULE)


def _sheet_rows(pier: ColumnPier) -> Iterator[StepRow]:
    book, strength = pier.book, known("σf", pier.book[carbon.SHEET_STRENGTH_MPA])
    yield perimeter_row(pier)
    yield ("sheet_ply_mm", "thickness of one ply's fibres", "シート1層の設計厚さ", "tf",
           Aside("{w=design.sheet_g_m2} / 1800"),
           JACKET)
    yield ("sheet_shear_mpa", "stress of the sheet in shear", "せん断補強に見込むシートの応力度", "σfs",
           Aside(f"{book[carbon.SHEET_DESIGN_SHARE]:g} × {strength}"), carbon.SHEET_DESIGN_SHARE.source)
    if pier.cutoffs:
        bonded = f"{{σfb=sheet_bending_mpa}} × {{nv=design.vertical_layers}} × {_PLY}"
        yield ("sheet_bending_mpa", "stress of the vertical sheet", "軸方向シートに見込む応力度", "σfb",
               Aside(f"{book[bonded_sheet.BENDING_SHARE]:g} × {strength}"), bonded_sheet.SHEET_RULE)
        yield ("sheet_bond_mm", "bond length that it needs", "シートの必要定着長", "Lf",
               Aside(f"{bonded} / {known('τ', book[bonded_sheet.BOND_MPA])}"), bonded_sheet.SHEET_RULE)
    yield wide_row(pier)


def _in_sheet(pier: ColumnPier, direction: str) -> list[StepRow]:
    book, plies = pier.book, f"{{nv=design.vertical_layers}} × {_PLY}"
    ratio = f"4 × ({{n=design.layers}} + {{nh=design.hinge_layers}}) × {_PLY} / {WIDTH}"
    shear = f"2 × {{n=design.layers}} × {_PLY} × {{σfs=sheet_shear_mpa}}"
    width, arm = f"{AG} / {DEPTH}", f"{book[bonded_sheet.LEVER_SHARE]:g} × ({DEPTH} − {COVER})"
    return [
        *hoop_rows(pier, ratio, known("σfc", book[carbon.SHEET_CONFINING_MPA]), shear),
        *_stiffness(pier, direction, known("Ef", book[carbon.SHEET_MODULUS_MPA]), plies, ""),
        ("sheet_moment_knm", "vertical sheet's moment", "シートの負担モーメント", "Mf",
         f"{{σfb=sheet_bending_mpa}} × {plies} × {width} × {arm} / 10⁶", bonded_sheet.SHEET_LEVER),
    ]
# fmt: on


def sheet(pier: ColumnPier) -> Iterator[Step]:
    added = Added(evaluation.sheet_jacket, functools.partial(_in_sheet, pier), skin_from="0", bridging=_bridging)
    lines = takeoff.sheet(on := covered(pier), on.perimeter, f"{{nh=design.hinge_layers}} × {HINGE_ZONE}")
    yield from own_steps(pier, SECTION, _sheet_rows(pier))
    yield from steps(pier, added)
    yield from parts.site_steps(pier.book, pier.outline, "cfrp_wrap")
    yield from own_steps(pier, None, [hinge_zone_row(pier), *lines])
