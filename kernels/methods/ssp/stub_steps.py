"""The steps of the pier part. Names start with ``~``, since a calculation may hold the stub of another state too."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from pierfit.kernels.components import level2
from pierfit.kernels.components.ground.calculation import ROMAN
from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles.calculation import RI, YIELD, shear_formula
from pierfit.kernels.components.section_state import ES
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.ssp import shaking_steps
from pierfit.kernels.methods.ssp.pier_part import PierPart
from pierfit.kernels.methods.ssp.response import SYNTHETIC
from pierfit.kernels.methods.ssp.shaking_steps import DY, KY, MY, PHI_Y, H, W
from pierfit.kernels.piers.pile_bent.calculation import BARE
from pierfit.kernels.piers.pile_bent.rules import USUAL_CORROSION_MM, WALL_LOSS
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.piers.pile_bent.terms import CAP_HEIGHT, CAP_WEIGHT, DECK, HEAD, INERTIA, Z0, ZS, D
from pierfit.kernels.standards.road import ductility, road_shear
from pierfit.kernels.standards.road.piles import CONCRETE_STUB, CURVES, RESIDUAL, STEEL_RESIDUAL, STEEL_STUB
from pierfit.kernels.standards.road.seismic import MOTION_TYPES
from pierfit.kernels.standards.road.steel_spectra import SPECTRA

PLACE, HINGE = Text("pier part", "橋脚部"), SSP.cite("II 7.2.1, eq. 7.2.4")
LENGTH, AXIAL, P = "{lp=~pier_length_m}", "{Np=~pier_axial_kn}", "{P=~pier_capacity_kn}"
_WEIGHT, _MU, _PHI_U = (
    "{w=~pile_weight_kn_per_m}",
    "{Mu=~pile_ultimate_moment_knm}",
    "{φu=~pile_ultimate_curvature_per_m}",
)
_MT, _PHI_T = "{Myt=~pile_tension_yield_moment_knm}", "{φyt=~pile_tension_yield_curvature_per_m}"
#: The weight whose inertia the stub carries.
ABOVE_START = f"({DECK['long']} + {CAP_WEIGHT} + {_WEIGHT} × {LENGTH})"


def _stretch(phi_a: str, m_a: str, phi_b: str, m_b: str) -> str:
    return f"({m_b} − {m_a}) × ({phi_a} × (2 × {m_a} + {m_b}) + {phi_b} × ({m_a} + 2 × {m_b})) / 6"


def _allowable() -> Aside:
    first, scale = f"{PHI_Y} × {MY}² / 3", f"({H} / {_MU})²"
    words = Text("∫ φ y dy over the height, with Mu at the base.", "基部が Mu のときの、全高にわたる ∫ φ y dy。")
    three = f"({first} + {_stretch(PHI_Y, MY, _PHI_T, _MT)} + {_stretch(_PHI_T, _MT, _PHI_U, _MU)}) × {scale}"
    two = f"({first} + {_stretch(PHI_Y, MY, _PHI_U, _MU)}) × {scale}"
    has_knee = f"{PHI_Y} < {_PHI_T} < {_PHI_U}; {MY} < {_MT} < {_MU}"
    return Aside(cases(Working(three, has_knee, words=words), Working(two, words=words)))


def of_type(n: int, rows: Iterable[StepRow]) -> Iterator[Step]:
    return steps_at(f"pier_type{n}_", Text(f"pier part, type {n}", f"橋脚部（タイプ{ROMAN[n]}）"), rows)


# fmt: off
class Stub(NamedTuple):
    site: Site
    part: Callable[[Numbers], PierPart]
    #: As terms: the start, if it is above the ground, and the pile's corrosion.
    start: str = Z0
    corrosion: str = "{tc=pier.pile_corrosion_mm}"

    def strength(self, other: bool = True) -> Iterator[Step]:
        """With the ``other`` point of moment-curvature, or without."""
        site, pile, clause = self.site, self.site.pile, STEEL_STUB if self.site.pier.is_steel else CONCRETE_STUB
        own = f"{CAP_WEIGHT} × ({LENGTH} + {CAP_HEIGHT} / 2) + {_WEIGHT} × {LENGTH}² / 2"
        yield from steps_at("pier_", PLACE, [
            ("length_m", "length of the bare pile", "無補強の長さ", "lp",
             Aside(f"{ZS} − {self.start}" if self.start else ZS, "pier_height_m"), clause),
            ("height_m", "height", "高さ", "h", Aside(f"{LENGTH} + {CAP_HEIGHT} + {INERTIA['long']}"), clause),
            ("axial_kn", "axial force", "軸力", "Np", Aside(f"{HEAD} + {_WEIGHT} × {LENGTH}"), clause),
            ("equivalent_weight_kn", "equivalent weight", "等価重量", "W", Aside(f"{DECK['long']} + ({own}) / {H}"),
             SSP.cite("eq. 7.2.3")),
        ])
        rows = [*bending.law_rows(pile), *bending.point_rows(pile, lambda _: bending.bare(pile, AXIAL), other)]
        if site.pier.is_steel:
            usual_mm, wall, source = site.pier.book[USUAL_CORROSION_MM], "{t=pier.pile_thickness_mm}", CURVES
            if site.pier.pile_corrosion_mm > usual_mm:
                wall, source = f"({wall} − ({self.corrosion} − {usual_mm:g}))", WALL_LOSS
            rows.insert(0, ("wall_parameter", "slenderness of its wall", "径厚比パラメータ", "Rt",
                Aside(f"({RI} + {wall} / 2) / {wall} × {YIELD} / {ES} × √(3 × (1 − [ν=0.3]²))"), source))
        yield from steps_at("pile_", BARE, rows)
        yield from steps_at("pier_", PLACE,
            [("capacity_kn", "strength", "水平耐力", "P", Aside(f"{_MU} / {H}"), clause)])

    def at_yield(self) -> Iterator[Step]:
        """Of a steel stub."""
        return steps_at("pier_", PLACE, [
            ("yield_displacement_m", "yield displacement", "降伏変位", "δy", Aside(f"{PHI_Y} × {H}² / 3"), SPECTRA),
            ("yield_coefficient", "yield coefficient", "降伏震度", "ky", Aside(f"{MY} / ({H} × {W})"), SPECTRA),
            ("period_s", "period", "固有周期", "T",
             Aside(f"{self.site.pier.book[ductility.PERIOD_FACTOR]:g} × √({DY} / {KY})"), SPECTRA),
        ])

    def response_rows(self, n: int) -> Iterator[StepRow]:
        """What `hinge` needs under one motion type."""
        if self.site.pier.is_steel:
            yield from shaking_steps.record_rows(self.site, self.part, n)
            yield from shaking_steps.spectrum_rows(self.site, self.part, n)
        else:
            moment = _MU if n == 2 else "{Mu=~pile_type1_ultimate_moment_knm}"
            yield "capacity_kn", "strength", "地震時保有水平耐力", "Pa", Aside(f"{moment} / {H}"), CONCRETE_STUB

    def hinge(self) -> Step:
        def steel(numbers: Numbers) -> str:
            each = (shaking_steps.sure_m(self.site, self.part, n, numbers) for n in MOTION_TYPES)
            return f"{DY} / max({', '.join(each)})"

        each = (f"{{Pa{ROMAN[n]}=~pier_type{n}_capacity_kn}} / ({{k{ROMAN[n]}=type{n}_seismic_coefficient}} × {W})"
                for n in MOTION_TYPES)
        title = Text("pier part: yield over the larger response", "橋脚部: 降伏と応答の比（1 以下で塑性ヒンジを形成）")
        return Step("pier_hinge_ratio", title, "",
            Aside(steel if self.site.pier.is_steel else f"min({', '.join(each)})"),
            HINGE)

    def _residual_rows(self, n: int, share: str, at_yield: str, capacity: str) -> Iterator[StepRow]:
        force = f"{{k=type{n}_seismic_coefficient}} × {W}"
        response = cases(Working(f"(1 + ({force} / {capacity})²) / 2", f"{force} > {capacity}"),
            Working(f"{force} / {capacity}", f"{force} ≤ {capacity}"))
        yield "response_ductility", "response ductility", "応答塑性率", "μr", Aside(response, "@residual_m"), RESIDUAL
        yield ("residual_m", "residual displacement", "残留変位", "δR",
            f"{share} × max({{μr=@response_ductility}} − 1, 0) × {at_yield}", RESIDUAL)

    def _steel_rows(self, n: int) -> Iterator[StepRow]:
        def response(numbers: Numbers) -> str:
            both = ("{δs=@spectrum_displacement_m}", "@spectrum_displacement_m"), ("{δr=@records_m}", "@records_m")
            there = [term for term, name in both if name in numbers]
            return f"max({', '.join(there)})" if len(there) > 1 else there[0]

        c = self.site.pier.book[STEEL_RESIDUAL]
        yield ("displacement_m", "response displacement", "応答変位", "δm", response,
            STEEL_STUB if self.site.pier.motions(n) else SPECTRA)
        yield from shaking_steps.synthetic_rows(self.site, self.part, n)
        share = f"{known('cR', c['share'])} × (1 − {known('r', c['hardening'])})"
        yield from self._residual_rows(n, share, f"{_PHI_T} × {H}² / 3", P)

    def _concrete_rows(self, n: int, wrap: str) -> Iterator[StepRow]:
        pier, d_y, capacity = self.site.pier, "{δy=@yield_displacement_m}", "{Pa=@capacity_kn}"
        book, hinge, first = pier.book, "{Lp=pier_hinge_length_m}", "{δy0=pier_first_yield_m}"
        phi_u = _PHI_U if n == 2 else "{φu=pile_type1_ultimate_curvature_per_m}"
        factor = known("α", level2.safety_factor(pier, n, pier.performance))
        reduced = f"{{k=type{n}_seismic_coefficient}} / √(2 × {{μa=@allowable_ductility}} − 1)"
        least = f"{book[ductility.LEAST_STRENGTH]:g} × {known('cz', self.site.region_factors[n])}"
        yield ("yield_displacement_m", "yield displacement", "降伏変位", "δy", f"{capacity} × {H} / {MY} × {first}",
            CONCRETE_STUB)
        yield ("ultimate_displacement_m", "ultimate displacement", "終局変位", "δu",
            f"{first} + ({phi_u} − {PHI_Y}) × {hinge} × ({H} − {hinge} / 2)", CONCRETE_STUB)
        yield ("allowable_ductility", "allowable ductility", "許容塑性率", "μa",
            f"max(1 + ({{δu=@ultimate_displacement_m}} − {d_y}) / ({factor} × {d_y}), 1)", level2.safety_source(pier,
                n))
        yield ("demand_kn", "strength that is needed", "必要な水平耐力", "khc W", Aside(cases(
            Working(f"{reduced} × {W}", f"{reduced} ≥ {least}"), Working(f"{least} × {W}", f"{reduced} < {least}"))),
            ductility.STRENGTH)
        yield ("shear_capacity_kn", "shear capacity", "せん断耐力", "Ps",
            shear_formula(book[road_shear.CYCLIC_FACTOR][n], wrap), road_shear.CYCLIC)
        yield from self._residual_rows(n, known("cR", book[ductility.RESIDUAL_SHARE]), d_y, capacity)

    def checks(self, wrap: str = "") -> Iterator[Step]:
        """Of a stub that is to yield. ``wrap`` is a term for what a wrap adds to its shear capacity."""
        book, is_steel = self.site.pier.book, self.site.pier.is_steel
        rows: list[StepRow] = [("allowable_displacement_m", "allowable displacement", "許容変位", "δa", _allowable(),
            STEEL_STUB)]
        if is_steel:
            yield from self.at_yield()
        else:
            rows = [("hinge_length_m", "length of the hinge", "塑性ヒンジ長", "Lp",
                     ductility.hinge_formula(book, H, f"{D} / 1000"), CONCRETE_STUB),
                ("first_yield_m", "displacement at first yield", "初降伏変位", "δy0", Aside(f"{PHI_Y} × {H}² / 3"),
                 CONCRETE_STUB)]
        if self.site.pier.importance == "B":
            rows.append(("allowable_residual_m", "allowable residual displacement", "許容残留変位", "δRa",
                Aside(f"{H} / {book[ductility.HEIGHT_OVER_RESIDUAL]:g}"), RESIDUAL))
        yield from steps_at("pier_", PLACE, rows)
        for n in MOTION_TYPES:
            own = self._steel_rows(n) if is_steel else self._concrete_rows(n, wrap)
            yield from of_type(n, [*self.response_rows(n), *own])
        yield self.hinge()
        yield from steps_at("pier_", PLACE, [("history_hinge_ratio", "yield over the larger mean peak",
            "降伏変位と時刻歴応答変位の比", "", Aside(_shaken_hinge), SYNTHETIC)] * is_steel)
# fmt: on


def _shaken_hinge(numbers: Numbers) -> str | None:
    names = {n: f"pier_type{n}_history_displacement_m" for n in MOTION_TYPES}
    if not any(name in numbers for name in names.values()):
        return None
    each = (f"{{δ{ROMAN[n]}={name if name in numbers else f'pier_type{n}_records_m'}}}" for n, name in names.items())
    return f"{DY} / max({', '.join(each)})"


def coefficient_step(strength: str = P) -> Step:
    title = Text("foundation part: seismic coefficient", "基礎部: 設計水平震度")
    words = Text("Rounded to two decimals.", "小数点以下2桁に丸める。")
    formula = Working(f"max(floor({strength} / {W} × 100 + 0.5), 1) / 100", words=words)
    return Step("foundation_coefficient", title, "khp", Aside(formula), SSP.cite("eq. 7.3.1"))
