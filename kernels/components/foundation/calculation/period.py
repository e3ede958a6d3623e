"""The steps of a foundation's springs for the period, and of its sway under the pier's weights."""

import functools
import itertools
import math
from collections.abc import Iterator, Mapping

import numpy as np

from pierfit.kernels.components.foundation.calculation import terms
from pierfit.kernels.components.foundation.calculation.terms import AREA, COUNT, DIAMETER, KV, PLACE, WF, T
from pierfit.kernels.components.foundation.group import Group, group_of
from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.site import Site, site_of
from pierfit.kernels.components.ground.calculation import THICKNESS, fraction, layer_label
from pierfit.kernels.components.period import PIER_SHARE
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Step, StepRow, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.standards.road import foundations, liquefaction, resistance
from pierfit.kernels.standards.road.foundations import DYNAMIC_SOIL

_ED, _BETA = "{ED=foundation_dynamic_kpa}", "{β=foundation_dynamic_beta_per_m}"
_K1, _K2, _K4 = (f"{{K{n}=foundation_k{n}_{unit}}}" for n, unit in ((1, "kn_per_m"), (2, "kn"), (4, "knm_per_rad")))
_H, _M = "{H0=@swaying_shear_kn}", "{M0=@swaying_moment_knm}"
_WET = Text("{}, under water", "{}（地下水位以深）")


def sway(direction: str) -> str:
    """δf in m, as `site_steps` derive it."""
    return f"{{δf={PREFIXES[direction]}sway_m}}"


def _moduli(site: Site, top_m: float, end_m: float, down_to_m: float, mean: str) -> Tally:
    """E_D of the soil from ``top_m`` ``down_to_m``. What lies above ``end_m`` counts in the mean, by its formula."""
    soil, book, rows = site.soil, site.book, []
    c, speed, water_m = book[foundations.DYNAMIC_MODULUS], book[liquefaction.WAVE_SPEED], soil.given.water_table_m
    for (n, is_wet), group in itertools.groupby(soil.slices, lambda one: (one.number, one.top_m >= water_m - 1e-9)):
        run = list(group)
        low_m, high_m = max(run[0].top_m, top_m), run[-1].bottom_m
        if run[-1] is soil.slices[-1] and site.pier.foundation_type == "piles":
            high_m = math.inf
        if low_m < min(high_m, down_to_m) - 1e-9:
            layer, label = run[0].layer, layer_label(soil, n)
            kind, weight = "clay" if layer.soil == "clay" else "sand", layer.effective_weight_kn_m3
            cells = min(layer.n_value, speed[f"hard_{kind}"]), speed[f"{kind}_m_s"], weight
            buoyancy, length_m = book[resistance.BUOYANCY_KN_M3] * is_wet, max(min(high_m, end_m) - low_m, 0.0)
            rows.append((_WET.format(label) if is_wet else label, *cells, buoyancy, length_m))
    labels, blows, factors, weights, buoyancies, lengths_m = zip(*rows, strict=True)
    wave = f"{c['speed_share']:g} × max({{a=row.factor}} × {{N=row.blows}}^(1/3), {speed['least_m_s']:g})"
    mass = f"({{γ'=row.weight_kn_m3}} + {{γw=row.water_kn_m3}}) / {known('g', GRAVITY_M_S2)}"
    # fmt: off
    return Tally(Text("dynamic modulus of the soil", "地盤の動的変形係数"), labels, [
        Column("blows", Text("blow count, up to that of the base", "N値（基盤面の値以下）"), "N", cells=blows),
        Column("factor", Text("factor", "係数"), "a", cells=factors),
        Column("speed", Text("shear wave speed (m/s)", "せん断弾性波速度（m/s）"), "VSD", wave),
        Column("weight_kn_m3", Text("effective unit weight", "有効単位体積重量"), "γ'", cells=weights),
        Column("water_kn_m3", Text("buoyancy", "浮力分"), "γw", cells=buoyancies),
        Column("modulus_kpa", Text("dynamic modulus", "動的変形係数"), "EDi",
            f"2 × (1 + {known('νD', c['poisson'])}) × {mass} × {{VSD=row.speed}}²"),
        Column("length_m", Text("{} in the mean", "平均に用いる{}").format(THICKNESS), "l", cells=lengths_m,
            total="foundation_dynamic_depth_m"),
        Column("share_kpa", Text("share of the mean", "平均への寄与"), "ED",
            f"{{EDi=row.modulus_kpa}} × {{l=row.length_m}} {mean}", total="foundation_dynamic_kpa"),
    ])
    # fmt: on


def _under_footing(site: Site) -> Iterator[StepRow]:
    plate, top_m = f"{site.book[resistance.REACTION]['plate_m']:g}", site.pier.underside_m
    end_m = min(top_m + math.sqrt(site.area_m2), site.soil.bounds_m[-1])
    table = _moduli(site, top_m, end_m, end_m, "/ {Σl=foundation_dynamic_depth_m}")
    words = Text("ED is the mean down to √AF below the footing.", "ED は、底面から深さ √AF までの平均とする。")
    reaction = Working(f"{_ED} / {plate} × (√({AREA}) / {plate})^(−3/4)", words=words, tables=[table])
    title = "subgrade reaction for the period", "固有周期算定用の鉛直方向地盤反力係数"
    yield "vertical_reaction_kn_m3", *title, "kV", Aside(reaction), DYNAMIC_SOIL


def _characteristic(group: Group) -> Working:
    site, top_m = group.site, max(group.site.pier.underside_m, 0.0)
    beta_per_m, plate = group.characteristic(site.below(moduli_kpa=site.dynamic_kpa))[0], site.soil.ground.plate_m
    end_m, d = top_m + 1 / beta_per_m, f"({DIAMETER} / 1000)"
    k_h = f"{_ED} / {plate:g} × (√({d} / {_BETA}) / {plate:g})^(−3/4)"
    return Working(
        balance=f"{{Σl=foundation_dynamic_depth_m}} = 1 / {_BETA}; "
        f"{_BETA} = ({k_h} × {d} / (4 × {{EI=pile_bending_knm2}}))^(1/4)",
        words=Text(
            "β is iterated for, with the mean ED down to 1 / β, until it gives itself back.",
            "深さ 1/β までの ED の平均を用い、仮定した β と算出した β が一致するまで繰り返す。",
        ),
        tables=[_moduli(site, top_m, end_m, max(site.pier.deepest_m, end_m), f"× {_BETA}")],
        value=beta_per_m,
    )


def _deflected(group: Group, sway_m: float, slope: float, title: Text, force: str, moment: str) -> Tally:
    """The soil's reactions on an elastic pile whose head is held so."""
    nodes, curves = group.elastic_beam(group.dynamic_springs)
    beam.condense(nodes)
    beam.recover(nodes, curves, sway_m, slope, 0.0, 0.0)
    (labels, starts), reactions_kn = terms.bands(group.depths_m), nodes["spring_kn_per_m"] * nodes["u0"]
    arms_m = group.depths_m - group.depths_m[0]
    springs, forces, moments = (
        np.add.reduceat(one, starts) for one in (nodes["spring_kn_per_m"], reactions_kn, reactions_kn * arms_m)
    )
    moves_m = np.divide(forces, springs, out=np.zeros_like(forces), where=springs > 0).round(10)
    # fmt: off
    return Tally(title, labels, [
        Column("spring_kn_per_m", Text("springs, Σ kH D Δz", "地盤ばね Σ kH D Δz"), "k", cells=springs.tolist()),
        Column("moved_m", Text("their mean displacement", "ばねの平均変位"), "u", cells=moves_m.tolist()),
        Column("force_kn", Text("reaction", "地盤反力"), "p", "{k=row.spring_kn_per_m} × {u=row.moved_m}", total=force),
        Column("moment_knm", Text("its moment about the head", "杭頭回りのモーメント"), "p z",
            cells=moments.round(4).tolist(), total=moment),
    ])
    # fmt: on


@functools.lru_cache(maxsize=4)
def _of_piles(group: Group) -> list[StepRow]:
    plate = f"{group.site.soil.ground.plate_m:g}"
    shifted = Text("the head moved by 1 m, without turning", "杭頭を回転させずに 1 m 変位させたとき")
    turned = Text("the head turned by 1 rad, without moving", "杭頭を変位させずに 1 rad 回転させたとき")
    solved = Text("An elastic pile on springs of kH in each layer.", "各層の kH をばねとする弾性床上のはりによる。")
    reciprocal = Text("The two tables agree, by reciprocity.", "相反定理により、2つの表の値は一致する。")
    tables = (
        _deflected(group, 1.0, 0.0, shifted, "@shifted_kn", "@shifted_knm"),
        _deflected(group, 0.0, 1.0, turned, "@turned_kn", "@turned_knm"),
    )
    # fmt: off
    return [
        ("dynamic_beta_per_m", "characteristic value for the period", "固有周期算定用の杭の特性値", "β",
         Aside(_characteristic(group)), DYNAMIC_SOIL),
        ("dynamic_per_m", "kH over ED, for the period", "固有周期算定用の kH と ED の比", "kH/ED",
         Aside(f"(√({DIAMETER} / 1000 / {_BETA}) / {plate})^(−3/4) / {plate}"), DYNAMIC_SOIL),
        ("k1_kn_per_m", "spring of a pile's head: shear by sway", "杭頭のばね定数（水平力／変位）", "K1",
         Aside(Working("{Σp=@shifted_kn}", words=solved, tables=tables[:1])), DYNAMIC_SOIL),
        ("k4_knm_per_rad", "spring of a pile's head: moment by tilt", "杭頭のばね定数（モーメント／回転角）", "K4",
         Aside(Working("{Σpz=@turned_knm}", tables=tables[1:])), DYNAMIC_SOIL),
        ("k2_kn", "spring of a pile's head: moment by sway", "杭頭のばね定数（モーメント／変位）", "K2",
         Aside(Working("{Σpz=@shifted_knm}", balance="{Σpz=@shifted_knm} = {Σp=@turned_kn}", words=reciprocal)),
         DYNAMIC_SOIL),
    ]


def _movement(pier: OnFoundation, direction: str) -> Iterator[tuple[str, str, str, str, str]]:
    """Of the footing's underside."""
    if pier.foundation_type == "spread":
        spring, share = f"{{kV=foundation_vertical_reaction_kn_m3}} × {AREA}", pier.book[foundations.DYNAMIC_MODULUS]
        shift = f"{_H} / ({fraction(share['shear'])} × {spring})"
        tilt = f"12 × {_M} / ({spring} × ({terms.size(direction)} / 1000)²)"
    else:
        hinged, axx, axa, aaa = group_of(pier).hinged, "{Axx=@axx_kn_per_m}", "{Axα=@axa_kn}", "{Aαα=@aaa_knm_per_rad}"
        squares = f"({terms.piles(direction, 'nr')}² − 1) × {{s=pier.@spacing_m}}² / 12"
        squares = squares if pier.pile_line(direction)[0] > 1 else "0"
        yield (
            "axx_kn_per_m",
            "spring of the group in sway",
            "杭基礎の水平ばね",
            "Axx",
            f"{COUNT} × ({_K1} − {_K2}² / {_K4})" if hinged else f"{COUNT} × {_K1}",
        )
        yield "axa_kn", "its coupling", "杭基礎の連成ばね", "Axα", "0" if hinged else f"{COUNT} × {_K2}"
        yield (
            "aaa_knm_per_rad",
            "its spring in tilt",
            "杭基礎の回転ばね",
            "Aαα",
            f"{COUNT} × ({KV} × {squares}{f' + {_K4}' * (not hinged)})",
        )
        determinant = f"({axx} × {aaa} − {axa}²)"
        shift, tilt = f"({aaa} × {_H} + {axa} × {_M}) / {determinant}", f"({axa} × {_H} + {axx} × {_M}) / {determinant}"
    yield "shift_m", "sway of the footing", "基礎の水平変位", "δ0", shift
    yield "tilt_rad", "its tilt", "基礎の回転角", "θ0", tilt


def _sway(pier: OnFoundation, direction: str, deck: str, height: str) -> Iterator[StepRow]:
    share, wp = f"{pier.book[PIER_SHARE]:g}", "{Wp=pier.pier_weight_kn}"
    below = f"{wp} × ({{Hs=pier.stem_height_mm}} / 2 + {T}) + {WF} × {T} / 2"
    for name, en, ja, symbol, formula in (
        (
            "swaying_shear_kn",
            "weights that set the period",
            "固有周期算定用の水平力",
            "H0",
            f"{deck} + {share} × ({wp} + {WF})",
        ),
        (
            "swaying_moment_knm",
            "their moment at the underside",
            "固有周期算定用の底面のモーメント",
            "M0",
            f"({deck} × ({height} + {T}) + {share} × ({below})) / 1000",
        ),
        *_movement(pier, direction),
        (
            "sway_m",
            "sway at the inertia height",
            "基礎の変形による慣性力作用位置の変位",
            "δf",
            f"{{δ0=@shift_m}} + {{θ0=@tilt_rad}} × ({height} + {T}) / 1000",
        ),
    ):
        yield name, en, ja, symbol, Aside(formula), DYNAMIC_SOIL


# fmt: on


def steps(pier: OnFoundation, decks: Mapping[str, tuple[str, str]]) -> Iterator[Step]:
    if pier.foundation_type == "spread":
        yield from steps_at("foundation_", PLACE, _under_footing(site_of(pier)))
    elif decks:
        yield from steps_at("foundation_", PLACE, _of_piles(group_of(pier)))
    for direction, deck in decks.items():
        yield from steps_at(PREFIXES[direction], terms.place_of(direction), _sway(pier, direction, *deck))
