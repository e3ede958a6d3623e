"""The steps behind the limits of a side-member design: the pier above it, its fit, and its anchors."""

import functools
from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Column, Formula, Numbers, Step, StepRow, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import anchorage, detailing, rows
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, COVER_MM, DETAILING
from pierfit.kernels.methods.side_member.limits import ABOVE, CLEAR
from pierfit.kernels.methods.side_member.terms import ASA, BR, CONTACT, FCK, FSYA, HR, INSIDE, layers_of
from pierfit.kernels.piers.wall import calculation as wall
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.piers.wall.terms import BE, HE, LA, MYB, D, bounded, width_above, with_bars
from pierfit.kernels.standards.railway import side_members as thesis
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE

_ROWS_TO_A_TABLE = 30
_PITCH, _BAND = "{smin=anchor_least_pitch_mm}", "{bmin=anchor_least_band_mm}"
_HALF, _CONE = "{ymax=anchor_half_band_mm}", "anchor_level_cone_kn"

_PACKED = Text(
    "Rows are packed from one edge, in whole millimetres, each as near the last as the bars of pier and member allow.",
    "既設橋脚と補強部材の鉄筋を避け、最小間隔以上を保って、一方の縁から 1 mm 単位で詰めて配置したときの段数。",
)
_NO_ROW = Text("no row misses the bars within that band", "配置できる範囲に、鉄筋を避けられる位置がない")
_OUTERMOST = Text(
    "the outermost row that misses the bars, and its mirror image", "鉄筋を避けた最も外側の位置とその対称位置"
)


def _least_pitch(book: RuleBook, size: str) -> str:
    gap = book[detailing.BAR_GAP]
    return f"{size} + max({gap['mm']:g}, {gap['diameters']:g} × {size})"


def _size(bar: str) -> str:
    return known(f"φ({bar})", bars.size_mm(bar))


def _row_width(book: RuleBook, numbers: Numbers) -> str:
    layers = layers_of(book, numbers)
    widths = (f"({known('n', count)} − 1) × ({_least_pitch(book, _size(bar))})" for count, bar, _ in layers)
    return f"{max(widths, key=numbers.work)} + 2 × {known('c', book[detailing.FIRST_ROW_MM])}"


def _packed(pier: WallPier, numbers: Numbers) -> list[rows.Packed]:
    return numbers.once("packed", lambda: rows.packed(pier, numbers.design))


def _clear_rows(pier: WallPier, numbers: Numbers) -> Working:
    fitting = _packed(pier, numbers)[:-1]
    if not fitting:
        return Working("0", words=_NO_ROW)
    y, bar, tables = "{y=row.at_mm}", "{yb=row.bar_mm}", list[Tally]()
    for first in range(0, len(fitting), _ROWS_TO_A_TABLE):
        at_mm, bar_mm, reach_mm = zip(*fitting[first : first + _ROWS_TO_A_TABLE], strict=True)
        # fmt: off
        columns = [
            Column("at_mm", Text("from the pier's middle", "橋脚の中心からの位置"), "y", cells=at_mm),
            Column("spare_mm", Text("within the band by", "配置範囲の縁までの余裕"), "Δy", f"{_HALF} − abs({y})"),
            Column("bar_mm", Text("nearest bar", "最も近い鉄筋の位置"), "yb", cells=bar_mm),
            Column("radii_mm", Text("its radius and the anchor's", "鉄筋とアンカーの半径の和"), "Σr", cells=reach_mm),
            Column("clear_mm", Text("clear of it by", "鉄筋とのあき"), "Δ", f"abs({y} − {bar}) − {{Σr=row.radii_mm}}"),
            Column("count", Text("rows", "段数"), "n", "1", total=f"anchor_packed{len(tables) + 1}_count"),
        ]
        # fmt: on
        labels = [str(first + n + 1) for n in range(len(at_mm))]
        tables.append(Tally(Text("rows that miss the bars", "鉄筋を避けたアンカーの位置"), labels, columns))
    return Working(" + ".join(f"{{Σn={table.columns[-1].total}}}" for table in tables), words=_PACKED, tables=tables)


def _clear_band(pier: WallPier, numbers: Numbers) -> Working:
    first_mm = _packed(pier, numbers)[0].at_mm
    if first_mm >= 0:
        return Working("0", words=_NO_ROW)
    return Working(f"2 × {known('y1', -first_mm)}", words=_OUTERMOST)


# fmt: off
def at_cutoff(book: RuleBook) -> list[StepRow]:
    least = f"{book[thesis.LEAST_REACH_RATIO]:g} × {D}"
    return [("least_reach_mm", "least reach", "必要な補強範囲", "Lr,min", Aside(least), thesis.SCOPE)]


def _top_rows(pier: WallPier) -> list[StepRow]:
    demand = Aside(lambda numbers: f"{MYB} × (1 − {wall.top_height(numbers)} / {LA})")
    return [
        ("demand_knm", "moment when the base yields", "基部降伏時の曲げモーメント", "MU", demand, ABOVE),
        ("margin_knm", "the same with its margin", "余裕を見込んだ曲げモーメント", "MU'",
         Aside(f"{pier.book[SAFE_DAMAGE_MODE]:g} × {{MU=@demand_knm}}"), ABOVE),
        *wall.top_rows(pier, "@demand_knm"),
    ]


@functools.lru_cache(maxsize=4)
def _fit_rows(book: RuleBook) -> list[StepRow]:
    def deepest(numbers: Numbers) -> str:
        depth_mm = max(near_mm for *_, near_mm in layers_of(book, numbers))
        return f"{known('cn', depth_mm)} + {known('sr', book[detailing.ROW_PITCH_MM])} / 2"

    def anchorage_length(numbers: Numbers) -> str:
        largest = max((bar for _, bar, _ in layers_of(book, numbers)), key=bars.size_mm)
        return f"{book[thesis.ANCHORAGE_DIAMETERS]:g} × {_size(largest)}"

    return [
        ("pier_aspect", "the pier's width over its depth", "既設橋脚の辺長比", "be/he", Aside(f"{BE} / {HE}"),
         thesis.SCOPE),
        ("member_most_depth_mm", "greatest depth of a member", "補強部材の断面高さの上限", "hr,max",
         Aside(f"{book[thesis.LARGEST_DEPTH_RATIO]:g} × {HE}"), thesis.LARGEST_DEPTH_RATIO.source),
        ("member_least_length_mm", "least length of a member", "補強部材の最小長さ", "Lmin",
         Aside(f"2 × {known('ea', book[ANCHOR_EDGE_MM])}"), DETAILING),
        ("bar_anchorage_mm", "anchorage of a member's bars", "軸方向鉄筋の必要定着長", "ld", Aside(anchorage_length),
         thesis.ANCHORAGE_DIAMETERS.source),
        ("bar_row_width_mm", "width that the widest row of bars needs", "軸方向鉄筋1段の配置に必要な幅", "breq",
         Aside(functools.partial(_row_width, book)), DETAILING),
        ("bar_rows_depth_mm", "depth that the rows of one face need", "片面の軸方向鉄筋の配置に必要な高さ", "hreq",
         Aside(deepest), DETAILING),
        ("bar_rows_room_mm", "room for them", "片面の軸方向鉄筋を配置できる高さ", "hr/2", Aside(f"{HR} / 2"),
         DETAILING),
        ("stirrup_least_pitch_mm", "least pitch of the stirrups", "せん断補強鉄筋の最小間隔", "ss,min",
         Aside(with_bars(_least_pitch(book, "φ<stirrup>"))), DETAILING),
    ]


def _layout_rows(pier: WallPier) -> list[StepRow]:
    book, source = pier.book, thesis.ANCHOR_ROWS.source
    edge = known("ea", book[ANCHOR_EDGE_MM])
    return [
        ("anchor_least_pitch_mm", "their least pitch", "アンカーの最小間隔", "smin",
         Aside(with_bars(f"{book[detailing.ANCHOR_PITCH]:g} × φ<anchor>")), DETAILING),
        ("anchor_rows_width_mm", "width that their rows need", "全段の配置に必要な接合面の幅", "hj1",
         Aside(f"({{nr=design.anchor_rows}} − 1) × {_PITCH} + 2 × {edge}"), DETAILING),
        ("anchor_least_band_mm", "least distance of the outer rows", "最外縁アンカーの最小間隔", "bmin",
         Aside(f"{book[thesis.ANCHOR_ROWS]['band_share']:g} × {HE}"), source),
        ("anchor_band_width_mm", "width that this needs", "最外縁アンカーの配置に必要な接合面の幅", "hj2",
         Aside(f"{_BAND} + 2 × {edge}"), source),
        ("anchor_half_band_mm", "how far from the middle they may lie", "橋脚の中心からの配置範囲", "ymax",
         Aside(f"{CONTACT} / 2 − {edge}"), DETAILING),
        ("anchor_clear_rows", "rows of anchors that miss the bars", "鉄筋を避けて配置できるアンカーの段数", "nmax",
         functools.partial(_clear_rows, pier), CLEAR),
        ("anchor_clear_band_mm", "distance of the outer rows", "鉄筋を避けた最外縁アンカーの間隔", "ba",
         functools.partial(_clear_band, pier), CLEAR),
    ]


def _embedment_rows(pier: WallPier) -> list[StepRow]:
    book, bond, source = pier.book, pier.book[thesis.BOND], thesis.EMBEDMENT
    cover, least, room = known("cs", book[COVER_MM]), "{lmin=anchor_least_depth_mm}", "{lmax=anchor_room_mm}"
    narrowest = min(range(len(pier.cutoffs) + 1), key=lambda n: (n and pier.cutoffs[n - 1].width_mm) or pier.width_mm)

    def strength(concrete: str) -> Aside:
        return Aside(bounded(f"{bond['strength_factor']:g} × {concrete}^(2/3)", most=bond["most_mpa"]))

    def length(strength: str) -> str:
        return f"{cover} + {known('αd', bond['length_factor'])} × {FSYA} × φ<anchor> / (4 × {strength})"

    return [
        ("anchor_bond_mpa", "bond strength in the pier", "既設橋脚のコンクリートの付着強度", "fbe", strength(wall.FCK),
         source),
        ("anchor_embedment_mm", "its hole in the pier", "既設橋脚内の定着長", "le",
         with_bars(length("{fbe=anchor_bond_mpa}")), source),
        ("anchor_most_hole_mm", "longest hole", "削孔長の上限", "le,max", Aside(f"{width_above(pier, narrowest)} / 2"),
         DETAILING),
        ("anchor_member_bond_mpa", "bond strength in the member", "補強部材のコンクリートの付着強度", "fbr",
         strength(FCK),
         source),
        ("anchor_least_depth_mm", "least length in the member", "補強部材内の最小定着長", "lmin",
         Aside(with_bars(f"{book[anchorage.DEPTH_DIAMETERS]:g} × φ<anchor>")), anchorage.DEPTH),
        ("anchor_needed_mm", "length that needs no end plate", "定着板を要しない定着長", "lreq",
         Aside(with_bars(f"max({length('{fbr=anchor_member_bond_mpa}')}, {least})")), source),
        ("anchor_room_mm", "longest anchor that a member holds", "補強部材内に確保できる定着長", "lmax",
         Aside(bounded(f"{BR} − {cover}", 0)), anchorage.DEPTH),
        ("anchor_member_embedment_mm", "its length in the member", "補強部材内の定着長", "lr",
         f"min({{lreq=anchor_needed_mm}}, {room})", source),
    ]


def _cone_rows(book: RuleBook) -> list[StepRow]:
    cone, edge = book[anchorage.CONE_FACTORS], f"{known('ea', book[ANCHOR_EDGE_MM])} + max({{Δh=member_offset_mm}}, 0)"
    table: list[tuple[str, str, str, str, Formula | Aside]] = [
        ("anchor_level_yield_kn", "yield force of a level of anchors", "アンカー1列の降伏耐力", "Ty",
         f"{{nr=design.anchor_rows}} × {ASA} × {FSYA} / 1000"),
        ("anchor_cone_across_mm", "base of their cones, across the member", "コーンの底面の幅", "bc",
         Aside(f"min({_BAND}, 2 × {INSIDE}) + 2 × min({edge}, {INSIDE})", _CONE)),
        ("anchor_cone_up_mm", "the same up the member", "コーンの底面の高さ", "hc",
         Aside(f"min({{sa=design.anchor_spacing_mm}}, 2 × {INSIDE})", _CONE)),
        ("anchor_cone_mpa", "tensile strength of a cone", "コーン状破壊に対する引張強度", "ft",
         Aside(f"{cone['reduction']:g} × {cone['strength']:g} × √({FCK})", _CONE)),
        (_CONE, "what their cones hold", "アンカー1列のコーン状破壊耐力", "Tc",
         "{ft=anchor_cone_mpa} × π / 4 × {bc=anchor_cone_across_mm} × {hc=anchor_cone_up_mm} / 1000"),
    ]
    return [(*row, anchorage.CONE) for row in table]
# fmt: on


def steps(pier: WallPier) -> Iterator[Step]:
    if wall_of(pier).weak:
        yield from steps_at("top_", Text("upper end of the members", "補強部材の上端"), _top_rows(pier))
    yield from steps_at("", Text("scope and fit", "適用範囲と構造細目"), _fit_rows(pier.book))
    anchors = [*_embedment_rows(pier), *_layout_rows(pier), *_cone_rows(pier.book)]
    yield from steps_at("", Text("anchors", "アンカーの定着と配置"), anchors)
