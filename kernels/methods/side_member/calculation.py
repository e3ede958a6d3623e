"""The calculation sheet of a side-member design."""

from collections.abc import Iterator

from pierfit.kernels.core.documents import JIS, THESIS
from pierfit.kernels.core.explain import Step, steps_at
from pierfit.kernels.core.rules import CONFIRMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.side_member.limits import DETAILING, EMBEDMENT, TESTED
from pierfit.kernels.methods.side_member.sections import weak_cutoffs
from pierfit.kernels.piers.wall.evaluation import FIRST_YIELD, concrete_shear_formula, stem_steps, stiffness_formula
from pierfit.kernels.piers.wall.keys import WallPier

_BARS = JIS.cite("G 3112", CONFIRMED)
_BR, _HR, _DR = "{br=design.width_mm}", "{hr=design.depth_mm}", "{dr=member_effective_depth_mm}"
_FA, _AA = "{f_ya=anchor_yield_mpa}", "{A_a=anchor_area_mm2}"
_BOND = "100 + 0.6 × {f_ya=anchor_yield_mpa} × φ({bar=design.anchor}) / (4 × min(0.28 × {fc=%s}^(2/3), 4.2))"

# fmt: off
_MEMBER = [
    ("member_length_mm", "length of a member", "補強部材長", "L",
     "{top=design.top_mm} − {bottom=design.bottom_mm}", DETAILING),
    ("member_effective_depth_mm", "its effective depth", "補強部材の有効高さ", "dr",
     f"{_HR} − depth of the first layer", DETAILING),
    ("member_face_steel_mm2", "bars at one end face", "引張鉄筋量", "A_r", "Σ n A", _BARS),
    ("member_steel_pct", "steel ratio", "引張鉄筋比", "p_r",
     f"100 × {{A_r=member_face_steel_mm2}} / ({_BR} × {_DR})", TESTED),
    ("member_yield_moment_knm", "first yield of both members", "補強部材の降伏曲げ耐力", "M_yr",
     f"εs EI / ({_DR} − x), of 2 × {_BR} × {_HR} with {{grade=design.bar_grade}}, N = 0", FIRST_YIELD),
    ("member_stirrup_shear_kn", "stirrups' shear", "せん断補強鉄筋のせん断耐力", "V_s",
     "2 × {legs=design.stirrup_legs} × A({bar=design.stirrup}) × min(fy({grade=design.stirrup_grade}), 400)"
     f" × ({_DR} / 1.15) / {{s=design.stirrup_spacing_mm}} / 1.1 / 1000", THESIS.cite("eq. 6.14")),
    ("anchor_area_mm2", "area of an anchor", "アンカーの断面積", "A_a", "A({bar=design.anchor})", _BARS),
    ("anchor_yield_mpa", "its yield strength", "アンカーの降伏強度", "f_ya", "fy({grade=design.anchor_grade})", _BARS),
    ("anchor_embedment_mm", "its hole in the pier", "既設橋脚内の定着長", "e", _BOND % "pier.concrete_mpa", EMBEDMENT),
    ("anchor_member_embedment_mm", "its length in the member", "補強部材内の定着長", "e_r",
     f"min({_BOND % 'design.concrete_mpa'}, {_BR} − 100)", EMBEDMENT),
]
_CUTOFF = [
    ("reach_mm", "reach", "補強範囲", "Lr",
     "min({z=pier.@height_mm} − {bottom=design.bottom_mm}, {top=design.top_mm} − {z=pier.@height_mm})",
     THESIS.cite("eq. 6.2")),
    ("reach_ratio", "reach ratio", "補強範囲有効高さ比", "Lr/d", "{Lr=@reach_mm} / {d=@effective_depth_mm}",
     THESIS.cite("eq. 6.2")),
    ("neutral_axis_mm", "neutral axis of pier and members", "合成断面の中立軸", "x",
     "root of C(x) − T(x) = {N=@axial_kn}, at first yield of the pier's bars", THESIS.cite("eq. 6.1")),
]
_COMPOSITE = [
    ("member_stiffness_knm2", "stiffness of both members", "補強部材の曲げ剛性", "EIr",
     f"(2 Ec({{fc=design.concrete_mpa}}) × {_BR} × ({{x=@neutral_axis_mm}} + ({_HR} − {{he=pier.depth_mm}}) / 2)³ / 3"
     " + 2 Es Σ A y²) / 10⁹", THESIS.cite("eq. 6.1")),
    ("stiffness_ratio", "stiffness ratio", "補強部材曲げ剛性比", "EIr/EIe",
     "{EIr=@member_stiffness_knm2} / {EIe=@pier_stiffness_knm2}", THESIS.cite("eq. 6.1")),
    ("share", "the members' share", "補強部材の分担比", "r",
     "0.183 × {(Lr/d)=@reach_ratio} × {(EIr/EIe)=@stiffness_ratio}", THESIS.cite("eq. 6.5")),
    ("damage_mode_after", "damage-mode coefficient after", "補強後の損傷形態判別係数", "S'",
     "{S=@damage_mode} × (1 + 0.183 × {(Lr/d)=@reach_ratio} × {(EIr/EIe)=@stiffness_ratio}),"
     " the ratios capped at 5.4 and 3.2 if tested_range is enforce", THESIS.cite("eq. 6.3")),
    ("member_moment_knm", "the members' moment", "補強部材の分担曲げモーメント", "M_r",
     "{r=@share} × {M_yT=@yield_moment_knm}", THESIS.cite("eq. 6.5")),
    ("member_design_moment_knm", "their moment at S' = 1.3", "S' = 1.3 時の分担曲げモーメント", "M_13",
     "1.3 × {M_r=@member_moment_knm} / ({S=@damage_mode} × (1 + {r=@share}))", THESIS.cite("eq. 6.6")),
    ("member_shear_kn", "their shear then", "S' = 1.3 時の分担せん断力", "V_13",
     "1000 × {M_13=@member_design_moment_knm} / {Lr=@reach_mm}", THESIS.cite("eq. 6.8")),
    ("member_tension_steel_mm2", "their tension steel", "引張側鋼材の断面積", "A_rs", f"Σ A depth / {_DR}",
     THESIS.cite("eq. 6.13")),
    ("member_concrete_shear_kn", "their concrete's shear", "コンクリートのせん断耐力", "V_c",
     f"(0.75 + 1.4 × {_DR} / {{Lr=@reach_mm}}) × "
     + concrete_shear_formula("{fc=design.concrete_mpa}", f"(2 × {_BR})", _DR, "{A_rs=@member_tension_steel_mm2}"),
     THESIS.cite("eq. 6.11")),
    ("member_shear_capacity_kn", "their shear capacity", "補強部材のせん断耐力", "V_yr",
     "{V_c=@member_concrete_shear_kn} + {V_s=member_stirrup_shear_kn}", THESIS.cite("eq. 6.10")),
    ("anchor_area_needed_mm2", "anchor area needed", "必要アンカー鋼材量", "A_req",
     f"10⁶ × {{M_r=@member_moment_knm}} / (0.7 × {_FA} × {{Lr=@reach_mm}})", THESIS.cite("eq. 6.15")),
    ("anchor_count", "anchors within the reach, one side", "補強範囲のアンカー本数", "n_a",
     "{rows=design.anchor_rows} × (floor(({Lr=@reach_mm} − 150) / {s=design.anchor_spacing_mm}) + 1)", DETAILING),
    ("anchor_pct", "anchor ratio", "アンカー鉄筋比", "p_a",
     f"100 × {{n_a=@anchor_count}} × {_AA} / ({{Lr=@reach_mm}} × min({_HR}, {{he=pier.depth_mm}}))", TESTED),
]
# fmt: on


def steps(pier: WallPier) -> Iterator[Step]:
    yield from stem_steps(pier)
    yield from steps_at("", None, _MEMBER)
    for n, _, _, section in weak_cutoffs(pier):
        formula = stiffness_formula(section, "{x=@neutral_axis_mm}")
        own = (
            "pier_stiffness_knm2",
            "stiffness of the pier",
            "既設橋脚の曲げ剛性",
            "EIe",
            formula,
            THESIS.cite("eq. 6.1"),
        )
        yield from steps_at(f"cutoff{n}_", Text(f"cut-off {n}", f"段落し{n}"), [*_CUTOFF, own, *_COMPOSITE])
