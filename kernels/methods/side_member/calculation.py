"""The calculation of a side-member design, in the order of the thesis's worked example (appendix 4.3)."""

import functools
from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import THESIS
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, StepRow, Working, looked_up, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import MODULUS_MPA
from pierfit.kernels.mechanics.sections import cracked
from pierfit.kernels.methods.side_member import limit_steps, take_off
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, DETAILING
from pierfit.kernels.methods.side_member.terms import ASA, BR, CONTACT, DR, FCK, FSYA, HR, LR, layers_of, levels
from pierfit.kernels.piers.wall import retrofit_steps, shear_steps
from pierfit.kernels.piers.wall.calculation import BARS, stem_steps
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.section_steps import (
    ES,
    OWN_BARS_YIELD,
    Rectangle,
    Row,
    Steel,
    Yielding,
    at_yield,
    compressed,
    elastic_table,
    own_steel,
    yield_rows,
)
from pierfit.kernels.piers.wall.strength import Segment, wall_of
from pierfit.kernels.piers.wall.terms import BOTTOM, EC, FSY, HE, TOP, D, N, Z, bounded, width_above, with_bars
from pierfit.kernels.standards.railway import side_members as thesis
from pierfit.kernels.standards.railway.damage_mode import SAFE_DAMAGE_MODE
from pierfit.kernels.standards.railway.railway_shear import CONCRETE_SHARE, SHORT_SPAN, TIE_SHARE, TIES

_COMPOSITE, _REACH, _REPAIRED = THESIS.cite("eq. 6.1"), THESIS.cite("eq. 6.2"), THESIS.cite("eq. 6.3")
_ECR, _FSYR, _BOTH = "{Ecr=member_modulus_mpa}", "{fsyr=member_yield_mpa}", f"(2 × {BR})"
_XE, _XR, _PROUD = "{xe=@neutral_axis_mm}", "{xr=@member_axis_mm}", "{Δh=member_offset_mm}"
_RATIOS = {"reach_ratio": "{(Lr/d)=@reach_ratio}", "stiffness_ratio": "{(EIr/EIe)=@stiffness_ratio}"}
_MYT, _MYR, _M13 = "{MyT=@yield_moment_knm}", "{MyrT=@member_moment_knm}", "{M1.3rT=@member_design_moment_knm}"

_MEMBERS = Text("the members", "補強部材")
_ALONE = Text(
    "The outermost bars of both members yield, under no axial force",
    "両側の補強部材の最外縁鉄筋が軸力なしで降伏する状態",
)
_CAPPED = Text("no credit is taken beyond the range of the experiments", "実験範囲を超える分は補強効果に見込まない")
_UNCAPPED = Text(
    "the members' forces follow from the ratios in full", "補強部材の断面力は、上限で低減しない比から求める"
)


def _steel(book: RuleBook, numbers: Numbers) -> Steel:
    rows = [
        Row(bar, 2 * count, bars.area_mm2(bar), depth_mm)
        for count, bar, near_mm in layers_of(book, numbers)
        for depth_mm in (near_mm, numbers["design.depth_mm"] - near_mm)
    ]
    return Steel(Text("the bars of both members", "補強部材の軸方向鉄筋（両側分）"), "r", _FSYR, rows)


def _face_steel(book: RuleBook, numbers: Numbers) -> Working:
    rows = [Row(bar, count, bars.area_mm2(bar), near_mm) for count, bar, near_mm in layers_of(book, numbers)]
    table = Steel(Text("one end face of one member", "補強部材1本の片面の鉄筋"), "", _FSYR, rows).tally(rows)
    count, each, area, depth = table.columns
    depth = Column(depth.name, Text("from that face", "表面からの距離"), "c", cells=depth.cells)
    table = table._replace(columns=[depth, count, each, area._replace(total="member_face_sum_mm2")])
    return Working("{ΣAs=member_face_sum_mm2}", tables=[table])


def _alone(book: RuleBook, numbers: Numbers) -> Yielding:
    steel, depth_mm = _steel(book, numbers), numbers["design.depth_mm"]
    steel_mm2 = sum(row.amount * row.each for row in steel.faces)
    both = cracked.Rectangle(numbers.work(_ECR), numbers.work(_BOTH), depth_mm, steel_mm2, 0.0)
    axis_mm = cracked.neutral_axis_mm(both, cracked.NO_FLANKS, numbers.work(DR), 1.0, 0.0)
    return Yielding(Rectangle(_ECR, _BOTH, HR, [steel], ""), DR, _FSYR, axis_mm, _ALONE)


def _concrete_terms(pier: WallPier, cutoff: Segment, numbers: Numbers, xr: str, power: str) -> tuple[str, str]:
    """Ec b x to that power, of the pier and of both members."""
    own = compressed(_XE, numbers.work(_XE), HE, pier.depth_mm, power)
    members = compressed(xr, numbers.work(xr), HR, numbers.work(HR), power)
    return f"{EC} × {width_above(pier, cutoff.number)} × {own}", f"2 × {_ECR} × {BR} × {members}"


def _composite(pier: WallPier, cutoff: Segment, numbers: Numbers) -> Working:
    slope, xr = f"{FSY} / ({D} − {_XE})", f"({_XE} + {_PROUD})"
    own, own_kn, _ = elastic_table(own_steel(pier, cutoff.section.height_mm), "composite_", _XE, slope)
    members, members_kn, _ = elastic_table(_steel(pier.book, numbers), "composite_", xr, slope)
    concrete = " + ".join(_concrete_terms(pier, cutoff, numbers, xr, "²"))
    balance = f"{slope} / {ES} × ({concrete}) / 2000 = {N} + {own_kn} + {members_kn}"
    return Working(balance=balance, words=at_yield(OWN_BARS_YIELD), tables=[own, members])


def _beyond(book: RuleBook, numbers: Numbers) -> list[str]:
    """The ratios that are capped at the range of the experiments."""
    enforced = numbers.design["tested_range"] == "enforce"
    return [name for name in _RATIOS if enforced and numbers[f"@{name}"] > book[thesis.TESTED_MOST][name]]


def _repaired(book: RuleBook, numbers: Numbers) -> Working:
    capped = {name: f"{book[thesis.TESTED_MOST][name]:g}" for name in _beyond(book, numbers)}
    formula = f"{_MYT} × (1 + {book[thesis.SHARE_FACTOR]:g} × {' × '.join((_RATIOS | capped).values())})"
    because = "; ".join(f"{_RATIOS[name]} > {most}" for name, most in capped.items())
    return Working(formula, because, words=_CAPPED if capped else None)


def _design_moment(book: RuleBook, numbers: Numbers) -> str | Working:
    safe = f"{book[SAFE_DAMAGE_MODE]:g}"
    if _beyond(book, numbers):
        return Working(f"{safe} / ({{S=@damage_mode}} × (1 + {{r=@share}})) × {_MYR}", words=_UNCAPPED)
    return f"{safe} / {{S'=@damage_mode_after}} × {_MYR}"


# fmt: off
@functools.lru_cache(maxsize=4)
def _member_rows(book: RuleBook) -> list[StepRow]:
    def depth(numbers: Numbers) -> str:
        return f"{HR} − {known('c', min(near_mm for *_, near_mm in layers_of(book, numbers)))}"

    stirrups = "{Aw=member_stirrup_mm2} × {fwyd=member_stirrup_mpa} / {ss=design.stirrup_spacing_mm}"
    return [
        ("member_length_mm", "length of a member", "補強部材長", "L", bounded(f"{TOP} − {BOTTOM}", 0), DETAILING),
        ("member_offset_mm", "how far it stands proud of each wide face", "既設橋脚の面からの張出し", "Δh",
         Aside(f"({HR} − {HE}) / 2"), _COMPOSITE),
        ("member_contact_mm", "depth over which it touches the pier", "既設橋脚との接合面の幅", "hj",
         Aside(f"min({HR}, {HE})"), DETAILING),
        ("member_effective_depth_mm", "its effective depth", "補強部材の有効高さ", "dr", depth, DETAILING),
        ("member_face_steel_mm2", "bars at one end face", "引張鉄筋量", "Ar", functools.partial(_face_steel, book),
         BARS),
        ("member_steel_pct", "steel ratio", "引張鉄筋比", "pr", f"100 × {{Ar=member_face_steel_mm2}} / ({BR} × {DR})",
         thesis.TESTED),
        ("member_modulus_mpa", "modulus of the concrete", "コンクリートのヤング係数", "Ecr",
         Aside(looked_up(book, MODULUS_MPA, FCK)), MODULUS_MPA.source),
        *shear_steps.strength_rows(book, "member_", FCK),
        ("member_yield_mpa", "yield strength of the main bars", "軸方向鉄筋の降伏強度", "fsyr",
         Aside(with_bars("fsy<bar_grade>")), BARS),
        *yield_rows("member_yield_", Text("first yield of both members", "補強部材の降伏曲げ耐力（両側分）"), "Mydr",
                    functools.partial(_alone, book)),
        ("member_stirrup_mm2", "area of one level of stirrups, in both", "せん断補強鉄筋1段の断面積（両側分）", "Aw",
         Aside(with_bars("2 × {n=design.stirrup_legs} × A<stirrup>")), TIE_SHARE),
        ("member_stirrup_mpa", "their design strength", "せん断補強鉄筋の設計降伏強度", "fwyd",
         Aside(bounded("fsy<stirrup_grade>", most=book[TIES]["most_yield_mpa"])), TIE_SHARE),
        ("member_stirrup_shear_kn", "stirrups' shear", "せん断補強鉄筋が負担するせん断耐力", "Vsdr",
         shear_steps.tie_formula(book, stirrups, DR), TIE_SHARE),
        ("anchor_area_mm2", "area of an anchor", "アンカー1本の断面積", "Asa", with_bars("A<anchor>"), BARS),
        ("anchor_yield_mpa", "its yield strength", "アンカーの降伏強度", "fsya", with_bars("fsy<anchor_grade>"), BARS),
    ]


def _stiffness_rows(pier: WallPier, cutoff: Segment) -> list[StepRow]:
    def stiffness(n: int, of: str, numbers: Numbers) -> str:
        concrete = _concrete_terms(pier, cutoff, numbers, _XR, "³")[n]
        return f"{concrete} / 3 / 10⁹ + {{ΣEsI{of}=@composite_{of}_sum_knm2}}"

    return [
        ("reach_mm", "reach", "補強範囲", "Lr", bounded(f"min({Z} − {BOTTOM}, {TOP} − {Z})", 0), _REACH),
        ("neutral_axis_mm", "neutral axis of pier and members", "合成断面の中立軸位置", "xe",
         functools.partial(_composite, pier, cutoff), _COMPOSITE),
        ("member_axis_mm", "the same from the members' edge", "補強部材の圧縮縁からの中立軸位置", "xr",
         Aside(f"{_XE} + {_PROUD}"), _COMPOSITE),
        ("pier_stiffness_knm2", "stiffness of the pier", "既設橋脚の曲げ剛性", "EIe",
         functools.partial(stiffness, 0, "e"),
         _COMPOSITE),
        ("member_stiffness_knm2", "stiffness of both members", "補強部材の曲げ剛性", "EIr",
         functools.partial(stiffness, 1, "r"), _COMPOSITE),
        ("stiffness_ratio", "stiffness ratio", "補強部材曲げ剛性比", "EIr/EIe",
         "{EIr=@member_stiffness_knm2} / {EIe=@pier_stiffness_knm2}", _COMPOSITE),
        ("reach_ratio", "reach ratio", "補強範囲有効高さ比", "Lr/d", f"{LR} / {D}", _REACH),
    ]


@functools.lru_cache(maxsize=4)
def _sharing_rows(book: RuleBook) -> list[StepRow]:
    def tension(numbers: Numbers) -> Working:
        return shear_steps.tension_steel(_steel(book, numbers), numbers.work(_XR), DR, "@member_tension_sum_mm2")

    safe, span, na = f"{book[SAFE_DAMAGE_MODE]:g}", book[SHORT_SPAN], "{na=@anchor_count}"
    factors = ["{fvcd=member_shear_strength_mpa}"]
    return [
        ("share", "the members' share", "補強部材の分担比", "r",
         f"{book[thesis.SHARE_FACTOR]:g} × {' × '.join(_RATIOS.values())}", thesis.SHARE),
        ("repaired_moment_knm", "yield moment with the members", "補強後の降伏曲げ耐力", "My(e+r)T",
         Aside(functools.partial(_repaired, book)), _REACH),
        ("damage_mode_after", "damage-mode coefficient after", "補強後の損傷形態判別係数", "S'",
         "{My(e+r)T=@repaired_moment_knm} / {MT=@moment_demand_knm}", _REPAIRED),
        ("member_moment_knm", "the members' moment", "既設初降伏時の補強部材の分担曲げモーメント", "MyrT",
         f"{{r=@share}} × {_MYT}", thesis.SHARE),
        ("member_design_moment_knm", f"their moment at S' = {safe}", f"S' = {safe} のときの分担曲げモーメント",
         "M1.3rT",
         functools.partial(_design_moment, book), THESIS.cite("eq. 6.6")),
        ("member_shear_kn", "their shear then", f"S' = {safe} のときの分担せん断力", "S1.3rT", f"1000 × {_M13} / {LR}",
         THESIS.cite("eq. 6.8")),
        ("member_tension_steel_mm2", "their tension steel", "補強部材の引張側鋼材の断面積", "Ars", tension,
         THESIS.cite("eq. 6.13")),
        *shear_steps.factor_rows(book, "member_", _BOTH, DR, "{Ars=@member_tension_steel_mm2}"),
        ("member_span_factor", "factor for a short span", "せん断スパン比による係数", "βa",
         Aside(f"{span['base']:g} + {span['slope']:g} × {DR} / {LR}"), CONCRETE_SHARE),
        ("member_concrete_shear_kn", "their concrete's shear", "補強部材のコンクリートが負担するせん断耐力", "Vcdr",
         "{βa=@member_span_factor} × " + shear_steps.concrete_formula(book, "member_", factors, _BOTH, DR),
         CONCRETE_SHARE),
        ("member_shear_capacity_kn", "their shear capacity", "補強部材のせん断耐力", "Vydr",
         "{Vcdr=@member_concrete_shear_kn} + {Vsdr=member_stirrup_shear_kn}", THESIS.cite("eq. 6.10")),
        ("anchor_area_needed_mm2", "anchor area needed", "必要アンカー鋼材量", "Areq",
         f"10⁶ × {_MYR} / ({known('μ', book[thesis.FRICTION])} × {FSYA} × {LR})", thesis.ANCHORS),
        ("anchor_count", "anchors within the reach, one side", "補強範囲のアンカー本数（片側）", "na",
         levels("{nr=design.anchor_rows}", f"({LR} − {known('ea', book[ANCHOR_EDGE_MM])})", "anchor"), DETAILING),
        ("anchor_steel_mm2", "their area", "配置するアンカー鋼材量", "ΣAsa", Aside(f"{na} × {ASA}"), thesis.ANCHORS),
        ("anchor_pct", "anchor ratio", "アンカー鉄筋比", "pa", f"100 × {{ΣAsa=@anchor_steel_mm2}} / ({LR} × {CONTACT})",
         thesis.TESTED),
    ]
# fmt: on


def steps(pier: WallPier) -> Iterator[Step]:
    yield from stem_steps(pier)
    yield from retrofit_steps.as_it_stands(pier)
    yield from steps_at("", _MEMBERS, _member_rows(pier.book))
    for cutoff in wall_of(pier).weak:
        place = Text("{}, with the members", "{}（補強後）").format(cutoff.place)
        rows = [*_stiffness_rows(pier, cutoff), *_sharing_rows(pier.book), *limit_steps.at_cutoff(pier.book)]
        yield from steps_at(cutoff.prefix, place, rows)
    yield from limit_steps.steps(pier)
    yield from retrofit_steps.weight_steps(pier, f"2 × {BR} × {HR} × {{L=member_length_mm}}")
    yield from retrofit_steps.effects(pier)
    yield from take_off.steps(pier)
