"""The calculation of a side-member design."""

import functools
from collections.abc import Iterator

from pierfit.kernels.core.documents import JIS, THESIS
from pierfit.kernels.core.rules import CONFIRMED, RuleBook
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.bars import tabulated
from pierfit.kernels.methods.side_member import anchorage
from pierfit.kernels.methods.side_member.bill import site_steps
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, ANCHOR_PITCH, COVER_MM, DETAILING
from pierfit.kernels.methods.side_member.limits import CLEAR
from pierfit.kernels.piers.wall import calculation as wall
from pierfit.kernels.piers.wall.calculation import HE, N, stiffness_formula, tension_steel_formula
from pierfit.kernels.piers.wall.evaluation import FIRST_YIELD
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway import railway_shear as shear
from pierfit.kernels.standards.railway import side_members as thesis

_BARS, _COMPOSITE, _REACH = JIS.cite("G 3112", CONFIRMED), THESIS.cite("eq. 6.1"), THESIS.cite("eq. 6.2")
_BR, _HR, _DR = "{br=design.width_mm}", "{hr=design.depth_mm}", "{dr=member_effective_depth_mm}"
_FC, _FA, _LR, _X = "{fc=design.concrete_mpa}", "{f_ya=anchor_yield_mpa}", "{Lr=@reach_mm}", "{x=@neutral_axis_mm}"


# fmt: off
@functools.lru_cache(maxsize=4)
def _member_rows(book: RuleBook) -> list[StepRow]:
    bond, cover, grade = book[thesis.BOND], f"{book[COVER_MM]:g}", "{grade=design.bar_grade}"
    hole, inside = (f"{cover} + {bond['length_factor']:g} × {_FA} × φ({{bar=design.anchor}}) / (4 × min("
        f"{bond['strength_factor']:g} × {fc}^(2/3), {bond['most_mpa']:g}))" for fc in ("{fc=pier.concrete_mpa}", _FC))
    stirrups = ("2 × {legs=design.stirrup_legs} × A({bar=design.stirrup}) × min(fy({grade=design.stirrup_grade}), "
        f"{book[shear.TIES]['most_yield_mpa']:g}) / {{s=design.stirrup_spacing_mm}}")
    return [
        ("member_length_mm", "length of a member", "補強部材長", "L",
         "{top=design.top_mm} − {bottom=design.bottom_mm}", DETAILING),
        ("member_effective_depth_mm", "its effective depth", "補強部材の有効高さ", "dr",
         Text(f"{_HR} − depth of the first layer", f"{_HR} − 芯かぶり"), DETAILING),
        ("member_face_steel_mm2", "bars at one end face", "引張鉄筋量", "A_r", tabulated("Σ n A"), _BARS),
        ("member_steel_pct", "steel ratio", "引張鉄筋比", "p_r",
         f"100 × {{A_r=member_face_steel_mm2}} / ({_BR} × {_DR})", thesis.TESTED),
        ("member_yield_moment_knm", "first yield of both members", "補強部材の降伏曲げ耐力", "M_yr",
         Text(f"εs EI / ({_DR} − x), of 2 × {_BR} × {_HR} with {grade}, N = 0",
              f"εs EI / ({_DR} − x)（断面 2 × {_BR} × {_HR}、{grade}、N = 0）"), FIRST_YIELD),
        ("member_stirrup_shear_kn", "stirrups' shear", "せん断補強鉄筋のせん断耐力", "V_s",
         tabulated(shear.tie_formula(book, stirrups, _DR)), shear.TIE_SHARE),
        ("anchor_area_mm2", "area of an anchor", "アンカーの断面積", "A_a", tabulated("A({bar=design.anchor})"), _BARS),
        ("anchor_yield_mpa", "its yield strength", "アンカーの降伏強度", "f_ya",
         tabulated("fy({grade=design.anchor_grade})"), _BARS),
        ("anchor_embedment_mm", "its hole in the pier", "既設橋脚内の定着長", "e", tabulated(hole), thesis.EMBEDMENT),
        ("anchor_member_embedment_mm", "its length in the member", "補強部材内の定着長", "e_r",
         tabulated(f"min(max({inside}, {book[anchorage.DEPTH_DIAMETERS]:g} × φ({{bar=design.anchor}})), "
                   f"{_BR} − {cover})"), thesis.EMBEDMENT),
        *_detailing_rows(book),
    ]


def _detailing_rows(book: RuleBook) -> list[StepRow]:
    cone, inside, edge = book[anchorage.CONE_FACTORS], "{e_r=anchor_member_embedment_mm}", f"{book[ANCHOR_EDGE_MM]:g}"
    across = (f"(min({book[thesis.ANCHOR_ROWS]['band_share']:g} × {HE}, 2 × {inside})"
        f" + 2 × min({edge} + max({_HR} − {HE}, 0) / 2, {inside}))")
    pitch, band = f"{book[ANCHOR_PITCH]:g} φ", f"min({_HR}, {HE}) − 2 × {edge}"
    return [
        ("anchor_level_yield_kn", "yield force of a level of anchors", "アンカー1列の降伏耐力", "T_y",
         f"{{rows=design.anchor_rows}} × {{A_a=anchor_area_mm2}} × {_FA} / 1000", anchorage.CONE),
        ("anchor_level_cone_kn", "what their cones hold", "アンカー1列のコーン状破壊耐力", "T_c",
         f"{cone['reduction']:g} × {cone['strength']:g} × √({_FC}) × π / 4 × {across}"
         f" × min({{s=design.anchor_spacing_mm}}, 2 × {inside}) / 1000", anchorage.CONE),
        ("anchor_clear_rows", "rows of anchors that miss the bars", "鉄筋を避けて配置できるアンカーの段数", "n_max",
         Text(f"the most rows {pitch} apart within {band} that cut no bar of the pier or the member",
              f"幅 {band} の中に {pitch} 以上の間隔で、既設橋脚と補強部材の鉄筋を避けて並ぶ段数"), CLEAR),
        ("anchor_clear_band_mm", "distance of the outer rows", "最外縁アンカーの間隔", "b_a",
         Text(f"{band}, less what the two rows move in to miss the bars",
              f"{band} から、鉄筋を避けて内側へ寄せた分を引いた値"), CLEAR),
    ]


_REACH_ROWS: list[StepRow] = [
    ("reach_mm", "reach", "補強範囲", "Lr",
     "min({z=pier.@height_mm} − {bottom=design.bottom_mm}, {top=design.top_mm} − {z=pier.@height_mm})", _REACH),
    ("reach_ratio", "reach ratio", "補強範囲有効高さ比", "Lr/d", f"{_LR} / {{d=@effective_depth_mm}}", _REACH),
    ("neutral_axis_mm", "neutral axis of pier and members", "合成断面の中立軸", "x",
     Text(f"root of C(x) − T(x) = {N}, at first yield of the pier's bars",
          f"C(x) − T(x) = {N} の解（既設鉄筋の初降伏時）"), _COMPOSITE),
]


@functools.lru_cache(maxsize=4)
def _sharing_rows(book: RuleBook) -> list[StepRow]:
    k = thesis.factors(book, enforce=True)
    safe, reach, stiff = f"{k.safe_damage_mode:g}", f"{k.most_reach_ratio:g}", f"{k.most_stiffness_ratio:g}"
    share = f"{k.share:g} × {{(Lr/d)=@reach_ratio}} × {{(EIr/EIe)=@stiffness_ratio}}"
    after, moment = f"{{S=@damage_mode}} × (1 + {share})", "{M_r=@member_moment_knm}"
    return [
        ("member_stiffness_knm2", "stiffness of both members", "補強部材の曲げ剛性", "EIr",
         tabulated(f"(2 Ec({_FC}) × {_BR} × ({_X} + ({_HR} − {HE}) / 2)³ / 3 + 2 Es Σ A y²) / 10⁹"), _COMPOSITE),
        ("stiffness_ratio", "stiffness ratio", "補強部材曲げ剛性比", "EIr/EIe",
         "{EIr=@member_stiffness_knm2} / {EIe=@pier_stiffness_knm2}", _COMPOSITE),
        ("share", "the members' share", "補強部材の分担比", "r", share, thesis.SHARE),
        ("damage_mode_after", "damage-mode coefficient after", "補強後の損傷形態判別係数", "S'",
         Text(f"{after}, the ratios capped at {reach} and {stiff} if tested_range is enforce",
              f"{after}（tested_range が enforce なら各比の上限は {reach}、{stiff}）"), THESIS.cite("eq. 6.3")),
        ("member_moment_knm", "the members' moment", "補強部材の分担曲げモーメント", "M_r",
         "{r=@share} × {M_yT=@yield_moment_knm}", thesis.SHARE),
        ("member_design_moment_knm", f"their moment at S' = {safe}", f"S' = {safe} 時の分担曲げモーメント", "M_13",
         f"{safe} × {moment} / ({{S=@damage_mode}} × (1 + {{r=@share}}))", THESIS.cite("eq. 6.6")),
        ("member_shear_kn", "their shear then", f"S' = {safe} 時の分担せん断力", "V_13",
         f"1000 × {{M_13=@member_design_moment_knm}} / {_LR}", THESIS.cite("eq. 6.8")),
        ("member_tension_steel_mm2", "their tension steel", "引張側鋼材の断面積", "A_rs", tension_steel_formula(_DR),
         THESIS.cite("eq. 6.13")),
        ("member_concrete_shear_kn", "their concrete's shear", "コンクリートのせん断耐力", "V_c",
         f"({k.span_base:g} + {k.span_slope:g} × {_DR} / {_LR}) × "
         + shear.concrete_formula(book, _FC, f"(2 × {_BR})", _DR, "{A_rs=@member_tension_steel_mm2}"),
         shear.CONCRETE_SHARE),
        ("member_shear_capacity_kn", "their shear capacity", "補強部材のせん断耐力", "V_yr",
         "{V_c=@member_concrete_shear_kn} + {V_s=member_stirrup_shear_kn}", THESIS.cite("eq. 6.10")),
        ("anchor_area_needed_mm2", "anchor area needed", "必要アンカー鋼材量", "A_req",
         f"10⁶ × {moment} / ({book[thesis.FRICTION]:g} × {_FA} × {_LR})", thesis.ANCHORS),
        ("anchor_count", "anchors within the reach, one side", "補強範囲のアンカー本数", "n_a",
         f"{{rows=design.anchor_rows}} × (floor(({_LR} − {book[ANCHOR_EDGE_MM]:g}) / {{s=design.anchor_spacing_mm}})"
         " + 1)", DETAILING),
        ("anchor_pct", "anchor ratio", "アンカー鉄筋比", "p_a",
         f"100 × {{n_a=@anchor_count}} × {{A_a=anchor_area_mm2}} / ({_LR} × min({_HR}, {HE}))", thesis.TESTED),
    ]
# fmt: on


def steps(pier: WallPier) -> Iterator[Step]:
    yield from wall.steps(pier) if pier.column else wall.stem_steps(pier)
    yield from steps_at("", None, _member_rows(pier.book))
    for cutoff in wall_of(pier).weak:
        formula = stiffness_formula(cutoff.section, _X)
        own = "pier_stiffness_knm2", "stiffness of the pier", "既設橋脚の曲げ剛性", "EIe", formula, _COMPOSITE
        yield from steps_at(cutoff.prefix, cutoff.place, [*_REACH_ROWS, own, *_sharing_rows(pier.book)])
    yield from wall.retrofit_steps(pier)
    yield from site_steps(pier)
