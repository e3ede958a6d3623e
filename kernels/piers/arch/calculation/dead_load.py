"""An arch's weight, its reactions and sag under that, and its periods."""

import functools
from collections.abc import Iterator

import numpy as np

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.core.units import GRAVITY_M_S2
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.fibre_frame.frame import ABOUT_Y, X, Y, Z
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.analyses import Analysis
from pierfit.kernels.piers.arch.calculation import terms
from pierfit.kernels.piers.arch.calculation.terms import RISE, SPAN, X_M
from pierfit.kernels.piers.arch.keys import GROUPS, Arch
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.standards.road.arch_diagnosis import FRAME

_LENGTH, _THICKNESS, _WEIGHT = Text("length", "部材長"), Text("thickness", "部材厚"), Text("weight", "重量")
_TURNING = Text("moment about the crown", "クラウン回りのモーメント")
_HORIZONTAL, _VERTICAL = Text("horizontal force", "水平力"), Text("vertical force", "鉛直力")
_PARTS = [*GROUPS.values(), Text("springs", "支点ばね")]
_WORK = Text("end forces times their displacements", "材端力と変位の積")
_DECK_M = f"({SPAN} + 2 × {{La=pier.side_span_m}})"
_H, _W = "{H=thrust_kn}", "{W=weight_kn}"


def _weighed(group: str, weight: str) -> list[Column]:
    return [
        Column("weight_kn", _WEIGHT, "W", weight, total=f"{group}_half_kn"),
        Column("moment_knm", _TURNING, "W x", f"{{W=row.weight_kn}} × {X_M}", total=f"{group}_half_knm"),
    ]


def _rib(layout: Layout, gamma: str) -> Working:
    """A chord of a parabola has the slope of the curve at its middle."""
    arch, half = layout.arch, np.flatnonzero((layout.group == "rib") & layout.left)
    if len(half) <= terms.MOST_ROWS:
        run = f"{SPAN} / ({{np=pier.panels}} × {{ne=pier.elements_per_member}})"
        labels = [terms.element_name(layout, one) for one in half.tolist()]
        chord = f"{run} × √(1 + (8 × {RISE} × {X_M} / {SPAN}²)²)"
        length = Column("length_m", _LENGTH, "L", chord, total="rib_half_m")
        columns = [terms.from_crown(layout, half.tolist()), length]
        columns.append(Column("thickness_mm", _THICKNESS, "h", terms.rib_thickness(arch, X_M)))
    else:  # by bay, each with its elements' length, mean thickness and centre of weight
        bays = half.reshape(arch.panels // 2, -1)
        length_m, area = layout.length_m[bays], layout.length_m[bays] * layout.sections.thickness_mm[bays]
        x_m = -(area * layout.ends_m[bays, :, X].mean(axis=-1)).sum(axis=1) / area.sum(axis=1)
        labels = [member.title for member in layout.members[: len(bays)]]
        columns = [terms.from_crown(layout, [])._replace(cells=x_m)]
        columns.append(Column("length_m", _LENGTH, "L", cells=length_m.sum(axis=1), total="rib_half_m"))
        columns.append(Column("thickness_mm", _THICKNESS, "h", cells=area.sum(axis=1) / length_m.sum(axis=1)))
    side = "{h=row.thickness_mm} × {L=row.length_m} / 1000"
    columns.append(Column("side_m2", Text("area of a side", "側面積"), "hL", side, total="rib_half_m2"))
    weight = f"{gamma} × {{b=pier.rib_width_mm}} × {{hL=row.side_m2}} / 1000"
    table = Tally(Text("the left half of the rib", "アーチリブ（左半分）"), labels, columns + _weighed("rib", weight))
    return Working("2 × {ΣW=rib_half_kn}", tables=[table])


def _posts(layout: Layout, gamma: str) -> Working:
    feet = np.flatnonzero((layout.group == "post") & layout.left)[:: layout.arch.elements_per_member].tolist()
    columns = [terms.from_crown(layout, feet)]
    columns.append(Column("length_m", _LENGTH, "L", terms.post_length(X_M), total="post_half_m"))
    columns += _weighed("post", f"{gamma} × {{A=post_area_mm2}} × {{L=row.length_m}} / 10⁶")
    labels = [layout.members[layout.member[one]].title for one in feet]
    table = Tally(Text("the posts of the left half", "支柱（左半分）"), labels, columns)
    return Working("2 × {ΣW=post_half_kn}", tables=[table])


def _held(analysis: Analysis) -> Floats:
    """What acts on the ends of each element, as [element, end, displacement], with the weight that is lumped there."""
    layout, forces = analysis.layout, analysis.frames["in_plane"].end_forces()
    forces[..., Z] += (layout.weight_kn_per_m * layout.length_m / 2)[:, None]
    return forces


def _thrust(analysis: Analysis) -> Working:
    layout, part, frame = analysis.layout, analysis.parts["in_plane"], analysis.frames["in_plane"]
    nodes, ends = [part.springing, part.deck_ends[0], part.crown], part.structure.end_nodes
    on = np.array([_held(analysis)[(ends == node) & layout.left[:, None]].sum(axis=0) for node in nodes]).round(6)
    at_m, own = part.structure.nodes_m[ends], frame.end_forces()
    # In an element's own balance, what its end forces leave over is its axial force times its sway.
    sway_knm = -(own[..., ABOUT_Y] + at_m[..., Z] * own[..., X] - at_m[..., X] * own[..., Z])[layout.left].sum()
    x_m, _, z_m = part.structure.nodes_m[nodes].T
    turning = f"{{V=row.vertical_kn}} × {X_M} − {{H=row.horizontal_kn}} × {{y=row.y_m}} + {{M=row.end_knm}}"
    columns = [
        terms.from_crown(layout, [])._replace(cells=[*abs(x_m), 0]),
        Column("y_m", Text("below the crown", "クラウンからの下がり"), "y", cells=[*(layout.arch.rise_m - z_m), 0]),
        Column("horizontal_kn", _HORIZONTAL, "H", cells=[*on[:, X], 0]),
        Column("vertical_kn", _VERTICAL, "V", cells=[*on[:, Z], 0], total="half_vertical_kn"),
        Column("end_knm", Text("moment", "モーメント"), "M", cells=[*on[:, ABOUT_Y], sway_knm]),
        Column("moment_knm", _TURNING, "Mo", turning, total="half_turning_knm"),
    ]
    labels = [Text("springing", "スプリンギング"), Text("deck end", "桁端"), Text("crown", "クラウン")]
    title = Text(
        "forces on the left half: rightward, upward, clockwise", "左半分に働く力（右向き、上向き、時計回りを正）"
    )
    weights = f"{{ΣWr x=rib_half_knm}} + {{ΣWp x=post_half_knm}} + {{Wd=deck_weight_kn}} × {_DECK_M} / 8"
    return Working(
        balance=f"{{ΣV=half_vertical_kn}} = {_W} / 2; {{ΣMo=half_turning_knm}} = {weights}",
        words=Text(
            "H at the springing, by the frame under its weight. The left half is in balance.",
            "自重による骨組解析でのスプリンギングの H。左半分について、鉛直力とモーメントがつり合う。",
        ),
        tables=[Tally(title, [*labels, Text("P–Δ of its elements", "各要素のP–Δ効果")], columns)],
    )


def _springing(analysis: Analysis) -> Working:
    layout = analysis.layout
    members = [layout.first("rib"), layout.first("post")]
    ends, chords_m = analysis.frames["in_plane"].end_forces()[members, 0], np.diff(layout.ends_m[members], axis=1)[:, 0]
    along = "{H=row.horizontal_kn} × cos({θ=row.slope_rad}) + {V=row.vertical_kn} × sin({θ=row.slope_rad})"
    columns = [
        Column("slope_rad", Text("slope", "傾斜角"), "θ", cells=np.arctan2(chords_m[:, Z], chords_m[:, X]).tolist()),
        Column("horizontal_kn", _HORIZONTAL, "H", cells=ends[:, X].tolist(), total="springing_horizontal_kn"),
        Column("vertical_kn", _VERTICAL, "V", cells=ends[:, Z].tolist()),
        Column("axial_kn", Text("axial force", "軸力"), "N", along),
    ]
    labels = [terms.element_name(layout, one) for one in members]
    return Working(
        balance=f"{{ΣH=springing_horizontal_kn}} = {_H}",
        words=Text("the rib's end forces, resolved along it", "アーチリブの材端力の、軸線方向の成分。"),
        tables=[Tally(Text("end forces at the springing", "スプリンギングの材端力"), labels, columns)],
    )


def _by_part(analysis: Analysis, of_elements: Floats, of_springs: float = 0.0) -> list[float]:
    return [*(float(of_elements[analysis.layout.group == group].sum()) for group in GROUPS), of_springs]


def _times_weight(analysis: Analysis, at_ends: Floats) -> list[float]:
    return _by_part(analysis, analysis.layout.weight_kn_per_m * analysis.layout.length_m * at_ends.mean(axis=1))


def _sag(analysis: Analysis) -> Working:
    frame = analysis.frames["in_plane"]
    shape = -1000 * frame.end_moves_m(frame.displacements)[..., Z] / analysis.dead_crown_mm
    work_knm = _by_part(analysis, frame.work_knm(), frame.springs_work_knm(frame.displacements))
    loaded = Text("weights times their sag over the crown's", "重量と、クラウンを 1 としたたわみの積")
    columns = [
        Column("loaded_kn", loaded, "Σ W φ", cells=_times_weight(analysis, shape), total="dead_loaded_kn"),
        Column("work_knm", _WORK, "Σ F u", cells=work_knm, total="dead_work_knm"),
    ]
    return Working(
        balance="{δd=dead_crown_mm} / 1000 × {ΣWφ=dead_loaded_kn} = {ΣFu=dead_work_knm}",
        words=Text(
            "by the frame under its weight. The work of the weights equals that of the members' forces.",
            "自重による骨組解析。重量のする仕事と、部材力のする仕事が等しい。",
        ),
        tables=[Tally(Text("work under dead load", "死荷重による仕事"), _PARTS, columns)],
    )


@functools.lru_cache(maxsize=8)
def _period(analysis: Analysis, at: str, axis: int, number: int) -> Working:
    """Rayleigh's quotient of the mode, which is scaled to a largest movement of 1 m."""
    frame = analysis.frames["in_plane" if axis == X else "out_of_plane"]
    mode = frame.mode((analysis.long_periods_s if axis == X else analysis.trans_periods_s)[number])
    mode = mode / max(frame.end_moves_m(mode).ravel(), key=abs)
    moves_m, work_knm = frame.end_moves_m(mode), frame.elastic_work_knm(mode)
    swayed, squared = (_times_weight(analysis, one) for one in (moves_m[..., axis].round(12), (moves_m**2).sum(axis=2)))
    stiffness = _by_part(analysis, work_knm, frame.springs_work_knm(mode))
    columns = [
        Column("swayed_kn", Text("weights times their sway", "重量と加振方向成分の積"), "Σ W φh",
               cells=np.round(swayed, 3).tolist(), total=f"{at}_swayed_kn"),
        Column("squared_kn", Text("weights times their movement squared", "重量とモードの2乗の積"), "Σ W φ²",
               cells=squared, total=f"{at}_squared_kn"),
        Column("stiffness_kn_per_m", _WORK, "φᵀKφ", cells=stiffness, total=f"{at}_stiffness_kn_per_m"),
    ]  # fmt: skip
    return Working(
        f"2 × π × √({{ΣWφ²={at}_squared_kn}} / ({known('g', GRAVITY_M_S2)} × {{φᵀKφ={at}_stiffness_kn_per_m}}))",
        words=Text("Rayleigh's quotient of the mode, unloaded and uncracked", "無載荷・全断面有効のモードのレイリー商"),
        tables=[
            Tally(Text("the mode φ, whose largest part is 1", "固有モード φ（最大値を 1 とする）"), _PARTS, columns)
        ],
    )


def steps(arch: Arch) -> Iterator[Step]:
    layout, gamma = Layout(arch), known("γ", arch.book[UNIT_WEIGHT_KN_M3])

    def analysed(numbers: Numbers) -> Analysis:
        return terms.shaken(arch, numbers).analysis

    # fmt: off
    yield from steps_at("", None, [
        ("rib_weight_kn", "weight of the rib", "アーチリブの重量", "Wr", Aside(lambda _: _rib(layout, gamma)), FRAME),
        ("deck_weight_kn", "weight of the deck and its surfacing", "補剛桁の重量と橋面荷重", "Wd",
         Aside(f"({gamma} × {{A=deck_area_mm2}} / 10⁶ + {{w=pier.deck_load_kn_per_m}}) × {_DECK_M}"), FRAME),
        ("post_weight_kn", "weight of the posts", "支柱の重量", "Wp", Aside(lambda _: _posts(layout, gamma)), FRAME),
        ("weight_kn", "weight", "総重量", "W", "{Wr=rib_weight_kn} + {Wd=deck_weight_kn} + {Wp=post_weight_kn}", FRAME),
        ("thrust_kn", "thrust under dead load", "死荷重時の水平反力", "H", lambda n: _thrust(analysed(n)), FRAME),
        ("springing_axial_kn", "the rib's axial force at the springing", "スプリンギング部の死荷重軸力", "N",
         lambda n: _springing(analysed(n)), FRAME),
        ("dead_crown_mm", "the crown's sag", "クラウン部の死荷重たわみ", "δd", lambda n: _sag(analysed(n)), FRAME),
    ])
    for at, title, axis, number in (
        ("long_period", Text("first period along the bridge", "橋軸方向の1次固有周期"), X, 0),
        ("long_period2", Text("second period along the bridge", "橋軸方向の2次固有周期"), X, 1),
        ("trans_period", Text("first period across the bridge", "橋軸直角方向の1次固有周期"), Y, 0),
    ):
        def period(numbers: Numbers, at: str = at, axis: int = axis, number: int = number) -> Working:
            return _period(analysed(numbers), at, axis, number)

        share = f"100 × {{ΣWφh={at}_swayed_kn}}² / ({{ΣWφ²={at}_squared_kn}} × {_W})"
        yield Step(f"{at}_s", title, f"T{number + 1}", period, FRAME)
        yield Step(f"{at}_mass_pct", Text("its effective mass", "そのモードの有効質量率"), "", Aside(share), FRAME)
    # fmt: on
