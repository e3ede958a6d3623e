"""The steps of the works: the room for them, the force of pressing layer by layer, and the quantities."""

import itertools
import math
from collections.abc import Iterator

from pierfit.kernels.components.ground import calculation as ground
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, StepRow, Tally, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.ssp import works
from pierfit.kernels.methods.ssp.works import COFFERDAM_M, HEADROOM, PULLOUT, TIP_MARGIN_M
from pierfit.kernels.piers.pile_bent import cap_steps
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import CAP
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.piers.pile_bent.terms import COUNT, DJ, EMBEDDED, HEAD, TIP, Z0, ZS, D
from pierfit.kernels.standards.road import pressing
from pierfit.kernels.standards.road.pressing import EDGE, PRESSING, WATER

GAP, PLATE = "{g=design.clearance_mm}", "{tj=design.plate_thickness_mm}"
_LENGTH, _LOT, _WATER = "{lj=jacket_length_m}", "{ll=design.lot_length_m}", "{hw=pier.water_level_m}"
_CLEAR, _DAMS, _Z, _L = "{Hc=works_clear_height_m}", "{nd=works_cofferdams}", "{z=row.depth_m}", "{l=row.length_m}"
_TAKE_OFF = SSP.cite("II 9.1")


def _cofferdams(pier: PileBent) -> Aside:
    none, one = Text("none", "不要"), Text("one for each pile", "杭ごとに設置")
    least = f"{pier.book[pressing.OVER_WATER_M]['without_cofferdam']:g}"

    def taken(numbers: Numbers) -> Working:
        if not pier.water_depth_m:
            return Working("0", f"{_WATER} ≤ 0", result=none)
        if not works.cofferdams(pier, numbers.work(Z0)):
            return Working("0", f"{Z0} ≥ {_WATER}; {_CLEAR} ≥ {least}", result=none)
        return Working(
            "1", f"{Z0} < {_WATER}" if numbers.holds(f"{Z0} < {_WATER}") else f"{_CLEAR} < {least}", result=one
        )

    return Aside(taken)


# fmt: off
def _room_rows(pier: PileBent) -> Iterator[StepRow]:
    book, jack, source = pier.book, pier.book[HEADROOM], HEADROOM.source
    clear = "{H=pier.headroom_m}" if pier.headroom_m is not None else ZS + f" − {_WATER}" * bool(pier.water_depth_m)
    yield "clear_height_m", "clear height under the cap", "梁下空間", "Hc", Aside(clear), WATER
    yield "cofferdams", "cofferdam", "簡易仮締切", "nd", _cofferdams(pier), WATER
    if pier.water_depth_m:
        yield "room_m", "room for the jack", "作業空頭", "H", Aside(f"{_CLEAR} + {_DAMS} × {_WATER}"), source
    yield ("needed_room_m", "room that the jack needs", "必要な作業空頭", "Hreq",
        Aside(f"max({jack['lots']:g} × {_LOT} + {jack['spare_m']:g}, {jack['least_m']:g})"), source)
    yield ("deepest_m", "deepest tip of a jacket", "補強下端の深さの上限", "",
        Aside(f"{EMBEDDED} − {book[TIP_MARGIN_M]:g}"), TIP_MARGIN_M.source)
    yield ("spacing_m", "spacing that the jackets need", "補強鋼板に必要な杭間隔", "", Aside(f"{DJ} / 1000"),
        pressing.DETAILS)
    if pier.max_gravel_mm is not None:
        yield ("clearance_mm", "clearance that the stones need", "礫径に対して必要なクリアランス", "",
            Aside(f"{{dmax=pier.max_gravel_mm}} + {book[pressing.STONE_MARGIN_MM]:g}"), pressing.STONES)


def _reached(site: Site, numbers: Numbers, within_m: float = -1e-9) -> list[int]:
    """The layers that the edge touches, or enters by more than ``within_m``."""
    tops_m, tip_m = site.soil.bounds_m[:-1], numbers["jacket_depth_m"]
    return [n for n, top_m in enumerate(tops_m, 1) if top_m < site.bent.embedded_m and tip_m - top_m >= within_m]


def _edge_rows(site: Site, n: int) -> Iterator[StepRow]:
    book, phi, n_q = site.pier.book, "{φ=pier.@friction_deg} × π / 180", "{Nq=@press_nq}"
    c, weight = book[pressing.BEARING_FACTORS], "{γ'=pier.@effective_weight_kn_m3}"
    cover, cohesion = f"{known('Df', book[pressing.EDGE_DEPTH_M])} × {weight}", "{c=pier.@cohesion_kpa}"
    rows: list[tuple[str, str, str, str, str | Working]] = []
    edge: str | Working = Working(f"{cohesion} × {known('Nc', c['clay'])} + {cover}", "{φ=pier.@friction_deg} = 0")
    if math.radians(site.pier.layers[n - 1].friction_deg) > 1e-6:
        edge = f"{cohesion} × {{Nc=@press_nc}} + {cover} × {n_q} + {weight} × {PLATE} / 1000 × {{Nγ=@press_ng}} / 2"
        rows = [
            ("nq", "bearing factor for the cover", "支持力係数（上載圧）", "Nq",
             f"exp(π × tan({phi})) × tan(π / 4 + {phi} / 2)²"),
            ("nc", "bearing factor for cohesion", "支持力係数（粘着力）", "Nc", f"({n_q} − 1) / tan({phi})"),
            ("ng", "bearing factor for the weight", "支持力係数（自重）", "Nγ",
             f"({n_q} − 1) × tan({c['angle']:g} × {phi})"),
        ]

    def if_reached(formula: str | Working) -> Aside:
        return Aside(lambda numbers: formula if n in _reached(site, numbers) else None, "press_force_kn")

    rows.append(("edge_kpa", "pressure under the edge", "鋼板先端の抵抗力度", "qd", edge))
    for name, en, ja, symbol, formula in rows:
        yield f"press_{name}", en, ja, symbol, if_reached(formula), EDGE


def _places(site: Site, numbers: Numbers) -> tuple[list[int], list[Text], list[Column]]:
    """The edge at the surface, and as deep as it goes in each layer."""
    layers, tip_m = _reached(site, numbers), min(numbers["jacket_depth_m"], site.bent.embedded_m)
    depths_m = [0.0, *(round(min(tip_m, site.soil.bounds_m[n]), 9) for n in layers)]
    lengths_m = [0.0, *(round(below - above, 9) for above, below in itertools.pairwise(depths_m))]
    return layers, [ground.SURFACE, *(ground.layer_label(site.soil, n) for n in layers)], [
        Column("depth_m", Text("depth of the edge", "鋼板先端の深さ"), "z", cells=depths_m),
        Column("length_m", Text("length in the layer", "層内の圧入長"), "l", f"{_Z} − {{z(i−1)=above.depth_m}}",
            lengths_m),
    ]


def _summed(name: str, symbol: str, title: Text, each_kpa: list[float], lengths: Column) -> list[Column]:
    """A friction of each layer, and its running sum over the lengths."""
    sums = list(itertools.accumulate(f * length for f, length in zip([0.0, *each_kpa], lengths.cells, strict=True)))
    return [Column(f"{name}_kpa", title, symbol, cells=[0.0, *each_kpa]),
        Column(f"{name}_kn_per_m", Text("its running sum", "その累計"), f"Σ{symbol} l",
            f"{{Σ(i−1)=above.{name}_kn_per_m}} + {{{symbol}=row.{name}_kpa}} × {_L}", sums)]


def _force(site: Site, numbers: Numbers) -> Working:
    (layers, labels, columns), c = _places(site, numbers), site.pier.book[pressing.FRICTION_KPA]
    depths_m, lengths = c["depths_m"], columns[1]
    used = 1 + sum(columns[0].cells[-1] > depth_m for depth_m in depths_m[:2])
    for i, depth_m in enumerate(depths_m[:used]):
        title = Text("friction with the edge at {:g} m", "周面摩擦力度（先端の深さ {:g} m）").format(depth_m)
        columns += _summed(f"skin{i}", f"fs{i + 1}", title, [c[site.pier.layers[n - 1].soil][i] for n in layers],
            lengths)
    sums = [f"{{Σfs{i + 1} l=row.skin{i}_kn_per_m}}" for i in range(used)]
    skin = " + ".join([sums[0], *(f"({high} − {low}) × min(max(({_Z} − {a:g}) / ({b:g} − {a:g}), 0), 1)"
        for (low, high), (a, b) in zip(itertools.pairwise(sums), itertools.pairwise(depths_m), strict=False))])
    force = f"π × ({DJ} × ({skin}) + ({DJ} − {PLATE}) × {PLATE} / 1000 × {{qd=row.edge_kpa}}) / 1000"
    columns += [
        Column("edge_kpa", Text("pressure under the edge", "鋼板先端の抵抗力度"), "qd",
            cells=[0.0, *(numbers[f"layer{n}_press_edge_kpa"] for n in layers)]),
        Column("force_kn", Text("force", "圧入力"), "F", force,
            read=[(i, f"press_row{i}_kn") for i in range(len(labels))]),
    ]
    each = ", ".join(f"{{F{i}=press_row{i}_kn}}" for i in range(1, len(labels)))
    table = Tally(Text("force of pressing, by the edge's depth", "鋼板先端の深さごとの圧入力"), labels, columns)
    return Working(f"max({each})" if len(layers) > 1 else each or "0", tables=[table])


def _hold(site: Site, numbers: Numbers) -> Working:
    (layers, labels, columns), safety = _places(site, numbers), known("n", site.pier.book[pressing.HOLD_SAFETY])
    skins_kpa, rows = site.soil.skins_kpa(site.pier.pile_installation), range(len(labels))
    title = Text("skin friction of the pile", "既設杭の最大周面摩擦力度")
    held = f"{HEAD} + ({{Pu=press_friction_kn}} − π × {D} / 1000 × {{Σf l=row.skin_kn_per_m}}) / {safety}"
    columns += [
        *_summed("skin", "f", title, [skins_kpa[n - 1] for n in layers], columns[1]),
        Column("held_kn", Text("allowable pull-out", "許容引抜き力"), "Pa", held,
            read=[(i, f"press_row{i}_held_kn") for i in rows]),
        Column("force_kn", Text("force", "圧入力"), "F", cells=[numbers[f"press_row{i}_kn"] for i in rows]),
        Column("ratio", Text("ratio", "照査比"), "F/Pa", "{F=row.force_kn} / {Pa=row.held_kn}"),
    ]
    table = Tally(Text("hold of the pile, by the edge's depth", "鋼板先端の深さごとの許容引抜き力"), labels, columns)
    words = Text("The check is made in the row of the largest ratio.", "照査は、照査比が最大となる行で行う。")
    return Working(f"{{Pa{rows[-1]}=press_row{rows[-1]}_held_kn}}", words=words, tables=[table])


def _pressing_rows(site: Site) -> list[StepRow]:
    bare = [ground.Stretch(site.bent.embedded_m, site.bent.diameter_m, installation=site.pier.pile_installation)]

    def blows(numbers: Numbers, soils: tuple[str, ...]) -> Working:
        layers = (n for n in _reached(site, numbers, 1e-9) if site.pier.layers[n - 1].soil in soils)
        each = [f"{{N{n}=pier.layer{n}_n_value}}" for n in layers]
        if not each:
            return Working("0", words=Text("It enters none.", "該当する地層には圧入しない。"))
        return Working(f"max({', '.join(each)})" if len(each) > 1 else each[0])

    return [
        ("n_value", "N of the hardest soil entered", "圧入する地盤のN値の最大値", "N",
         lambda numbers: blows(numbers, ("clay", "sand", "gravel")), pressing.SCOPE),
        ("sand_n_value", "N of the densest sand entered", "圧入する砂のN値の最大値", "Ns",
         lambda numbers: blows(numbers, ("sand",)), pressing.SCOPE),
        ("force_kn", "largest force of pressing", "必要圧入力", "F", lambda numbers: _force(site, numbers), PRESSING),
        ("friction_kn", "skin friction of the pile before it is jacketed", "圧入前の既設杭の周面摩擦力", "Pu",
         Aside(lambda _: ground.friction(site.soil, "press_friction_sum_kn", bare, lambda _: 1.0)), PULLOUT),
        ("allowable_pullout_kn", "allowable pull-out at the last depth", "圧入完了時の許容引抜き力", "Pa",
         lambda numbers: _hold(site, numbers), PULLOUT),
        ("cap_moment_knm", "moment in the cap while pressing", "圧入時のつなぎ梁の曲げモーメント", "M",
         lambda numbers: cap_steps.lifted(site, numbers["press_force_kn"]), CAP),
    ]


def steps(site: Site) -> Iterator[Step]:
    yield from steps_at("works_", Text("works", "施工"), _room_rows(site.pier))
    for n in range(1, len(site.pier.layers) + 1):
        yield from steps_at(f"layer{n}_", ground.layer_place(n), _edge_rows(site, n))
    yield from steps_at("press_", None, _pressing_rows(site))


def _lots(numbers: Numbers) -> str:
    """A length of whole lots must not gain one by the last digit of its quotient."""
    plain = f"ceil({_LENGTH} / {_LOT})"
    is_same = numbers.work(plain) == math.ceil(numbers.work(f"{_LENGTH} / {_LOT}") - 1e-9)
    return plain if is_same else f"floor({_LENGTH} / {_LOT})"


def quantity_steps(pier: PileBent, more_scaffold: str = "") -> Iterator[Step]:
    """Of `bill.quantities`, in nominal sizes. ``more_scaffold`` is a term for that of another line."""
    dam, density, lots = pier.book[COFFERDAM_M], known("ρ", STEEL_T_PER_MM3 * 1e9), "{nl=jacket_lots}"
    face, buried = f"{COUNT} × π × {DJ} / 1000 × {Z0}", f"{COUNT} × max({TIP}, 0)"
    ring = f"π × ({D} / 1000 + {dam['wider']:g}) × (2 × {_WATER} + {dam['freeboard']:g})"

    def if_any(formula: str) -> Aside:
        return Aside(cases(Working(formula, f"{_DAMS} = 1"), Working("0", f"{_DAMS} = 0")))

    dams: list[StepRow] = [
        ("cofferdam_count", "cofferdams", "簡易仮締切", "", Aside(f"{COUNT} × {_DAMS}"), WATER),
        ("cofferdam_area_m2", "steel of the cofferdams", "簡易仮締切の鋼板", "", if_any(f"{COUNT} × {ring}"),
         COFFERDAM_M.source)]
    scaffold: list[StepRow] = [("scaffold_m2", "scaffolding", "足場", "", face, site_works.SITE)]
    if more_scaffold:
        scaffold = [("jacket_scaffold_m2", "scaffolding of the jackets", "補強部の足場", "", Aside(face),
            site_works.SITE),
            ("scaffold_m2", "scaffolding in all", "足場の合計", "", f"{{A1=jacket_scaffold_m2}} + {more_scaffold}",
             site_works.SITE)]
    return steps_at("", Text("quantities", "数量"), [
        ("press_setup_count", "setting up the jack", "圧入設備の設置・撤去", "",
         Working("1", words=Text("Once for the bent.", "橋脚1基につき1回。")), _TAKE_OFF),
        *dams * bool(pier.water_depth_m),
        ("paint_m2", "paint above ground", "塗装", "", face, _TAKE_OFF),
        *scaffold,
        ("plate_mass_t", "jacket plate", "補強鋼板", "",
         f"{COUNT} × π × ({DJ} − {PLATE}) × {PLATE} / 10⁶ × {_LENGTH} × {density}", _TAKE_OFF),
        ("mortar_m3", "mortar", "充填モルタル", "", f"{COUNT} × π × ({D} + {GAP}) × {GAP} / 10⁶ × {_LENGTH}",
            _TAKE_OFF),
        ("spoil_m3", "spoil", "排土", "", f"{buried} × π / 4 × ({DJ}² − {D}²) / 10⁶", _TAKE_OFF),
        ("reaction_plate_mass_t", "reaction plates", "反力用鋼板", "",
         f"{COUNT} × π × ({D} + {PLATE}) × {PLATE} / 10⁶ × {_LOT} × {density}", _TAKE_OFF),
        ("jacket_lots", "lots of one jacket", "杭1本当りのロット数", "nl", Aside(_lots), _TAKE_OFF),
        ("lot_count", "lots", "ロット数", "", f"{COUNT} × {lots}", _TAKE_OFF),
        ("weld_length_m", "site welds: two seams, and a ring between lots", "現場溶接（縦2本とロット間の周継手）", "",
         f"{COUNT} × (2 × {_LENGTH} + ({lots} − 1) × π × {DJ} / 1000)", _TAKE_OFF),
        ("press_length_m", "pressing in", "圧入", "", buried, _TAKE_OFF),
    ])
# fmt: on
