"""The states of a pile group's pushover as tables, each with the balance of its footing."""

import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.foundation import footing
from pierfit.kernels.components.foundation.calculation import terms
from pierfit.kernels.components.foundation.calculation.terms import DIAMETER, KHG, KV, WF, T
from pierfit.kernels.components.foundation.group import BEFORE, Above, Group
from pierfit.kernels.components.foundation.keys import ACROSS, PREFIXES
from pierfit.kernels.components.foundation.rules import CASES
from pierfit.kernels.core.steps import Column, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles import group as solver
from pierfit.kernels.mechanics.piles.beam import Nodes
from pierfit.kernels.mechanics.piles.frame import Event, Stop
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.standards.road import foundations

#: The state at yield, among `Group.places`.
AT_YIELD = len(BEFORE)
#: What a pushover gives at each state, as in `Response.demands`.
DEMANDS = ("rotation_rad", "shear_kn", *footing.Forces._fields)
_X, _N, _MH = "{x=row.x_m}", "{N=row.axial_kn}", "{Mt=row.head_knm}"
_BALANCED = Text(
    "{} The footing is in balance: the soil's reactions, the piles' forces and their moment against the loads.",
    "{}フーチングについて、水平力、鉛直力、モーメントがつり合う。",
)
_PUSHED_IN = Text("The front row reaches its limit of push.", "最前列の杭が押込み支持力の上限値に達する。")
_ALL_YIELD = Text("The last row of piles yields.", "全ての杭の杭体が降伏する。")
_DRIFTS = Text("The sway reaches the most that counts as yield.", "水平変位が、降伏とみなす上限に達する。")
_ON_THE_WAY = Text("A state of the pushover.", "プッシュオーバー解析の途中の状態。")


class State(NamedTuple):
    #: As `mechanics.piles.group.push` leaves them.
    own: Floats
    nodes: Nodes
    rows: solver.Rows


class Pushover(NamedTuple):
    states: list[State]
    #: As [demand, state], before the largest so far is taken.
    demands: Floats
    yield_knm: Floats
    most_m: float

    @property
    def coefficient(self) -> float:
        return float(self.states[AT_YIELD].own[solver.FACTOR]) if self.states else 0.0


@functools.lru_cache(maxsize=16)
def pushover(group: Group, direction: str, liquefied: bool, above: Above) -> Pushover:
    """`mechanics.piles.group.trace` once more, to keep what the piles do at each state. Empty if they cannot stand."""
    nodes, rows, curves, held, loading = model = group.model(direction, liquefied, above)
    if not (held.push_kn > 0 and np.isfinite(curves[:, beam.YIELD]).all()):
        return Pushover([], np.empty((0, 0)), curves[:, beam.YIELD], held.most_m)
    own, knee, found = np.zeros(solver.AXIAL + 2 * len(rows)), loading.knee, {}
    solver.push(*model, Stop(math.inf, held.most_m, Event.YIELD), own)
    factor, sway_m = float(own[solver.FACTOR]), float(own[solver.SWAY])
    for n in [*range(AT_YIELD, -1, -1), *range(AT_YIELD + 1, len(group.places))]:
        place = float(group.places[n])
        if n < AT_YIELD and factor > knee:
            solver.push(*model, Stop(knee + place * (factor - knee), sway_m, Event.LOAD), own)
        elif n > AT_YIELD and factor > 0:
            solver.push(*model, Stop(math.inf, place * sway_m, Event.LOAD), own)
        found[n] = State(own.copy(), nodes.copy(), rows.copy())
    states = [found[n] for n in sorted(found)]
    demands = group.demands(direction, above, np.array([one.own for one in states]))
    return Pushover(states, demands, curves[:, beam.YIELD], held.most_m)


class Named(NamedTuple):
    """The prefixes of the steps of a direction, of one of its weights, and of that in one soil case."""

    direction: str
    side: int
    liquefied: bool = False

    @property
    def at(self) -> str:
        return PREFIXES[self.direction]

    @property
    def weight(self) -> str:
        return f"{self.at}{('lighter', 'heavier')[self.side]}_"

    @property
    def case(self) -> str:
        return self.weight + CASES[self.liquefied][0]

    @property
    def mark(self) -> str:
        """After a symbol, to tell it from that of another pushover."""
        return "L" * self.liquefied + "'" * self.side

    def state(self, n: int) -> str:
        return f"{self.case}state{n}_"

    def coefficient(self, n: int) -> str:
        return f"{{{'khy' if n == AT_YIELD else 'kh'}{self.mark}={self.state(n)}coefficient}}"

    def limit(self, name: str) -> str:
        symbol = "PNU" if name == "push" else "PTU"
        return f"{{{symbol}=foundation_{CASES[self.liquefied][0]}{name}_limit_kn}}"

    def sway(self, n: int, height: str) -> str:
        """At the inertia height, in m."""
        at, mark = self.state(n), self.mark
        return f"{{u{mark}={at}shift_m}} + {{θ{mark}={at}rotation_rad}} × ({height} + {T}) / 1000"


def _reactions_kn(nodes: Nodes) -> Floats:
    return np.asarray(
        np.clip(nodes["spring_kn_per_m"] * nodes["displacement_m"], -nodes["yield_kn"], nodes["yield_kn"])
    )


# fmt: off
def _movement(state: State, own: str) -> Tally:
    tilt_rad, first = state.own[solver.TILT], state.rows[0]
    sinks_m = round(first["settlement_m"] - first["x_m"] * tilt_rad, 12)
    moves = {
        ("shift_m", "u"): (Text("sway", "水平変位"), state.nodes["displacement_m"][0, 0]),
        ("settlement_m", "v"): (Text("settlement", "鉛直変位"), sinks_m),
        ("rotation_rad", "θ"): (Text("tilt", "回転角"), tilt_rad),
    }
    columns = [Column(name, title, symbol, cells=[cell], read=[(0, own + name)])
               for (name, symbol), (title, cell) in moves.items()]
    return Tally(Text("movement of the footing", "フーチングの変位"), [Text("underside", "底面中心")], columns)


def _rows(state: State, names: Named, own: str) -> list[Column]:
    count, kinds, lines = len(state.rows), state.rows["kind"], terms.piles(ACROSS[names.direction], "m")
    heavy, light = f"{{N0={names.weight}dead_kn}}", f"{{N0'={names.weight}buoyed_kn}}"
    spring = f"{KV} × ({{v={own}settlement_m}} + {_X} × {{θ={own}rotation_rad}})"
    axial = f"{heavy} + min(max({spring}, −{names.limit('pull')} − {light}), {names.limit('push')} − {heavy})"
    reactions_kn = _reactions_kn(state.nodes).sum(axis=1)
    in_elements_kn = np.diff(state.nodes["moment_knm"]) / np.diff(state.nodes["depth_m"])
    shears_kn = np.maximum(np.abs(reactions_kn), np.abs(in_elements_kn).max(axis=1))
    return [
        Column("x_m", Text("from the centre", "中心からの距離"), "x", cells=state.rows["x_m"].round(9).tolist()),
        Column("axial_kn", Text("axial force", "杭頭の軸力"), "N", axial, total=f"{own}axial_kn",
               read=[(count - 1, f"{own}front_kn")]),
        Column("soil_kn", Text("the soil's reactions", "水平地盤反力の合計"), "H", cells=reactions_kn[kinds].tolist(),
               total=f"{own}soil_kn"),
        Column("head_knm", Text("moment at the head", "杭頭モーメント"), "Mt",
               cells=state.own[-count:].round(6).tolist(), read=[(count - 1, f"{own}front_knm")]),
        Column("moment_knm", Text("moment about the centre", "中心回りのモーメント"), "M", f"{_N} × {_X} + {_MH}",
               total=f"{own}moment_knm"),
        Column("largest_kn", Text("largest shear", "最大せん断力"), "S", cells=shears_kn[kinds].tolist()),
        Column("shear_kn", Text("that of the whole row", "同、1列分"), "m S", f"{lines} × {{S=row.largest_kn}}",
               total=f"{own}shear_kn"),
    ]


def _lifts(rows: list[Column], names: Named, own: str) -> list[Column]:
    """`footing.on_piles`: a pile astride a section counts in part."""
    lines, half = terms.piles(ACROSS[names.direction], "m"), f"{terms.size(names.direction)} / 2000"
    face, shear = f"{terms.stem(names.direction)} / 2000", f"({half} − {{lS={names.at}shear_overhang_m}})"
    columns = [one._replace(total="", read=()) for one in rows if one.name in ("x_m", "axial_kn", "head_knm")]
    sides = ("bottom", Text("front", "前趾"), _X, "+"), ("top", Text("back", "後趾"), f"−{_X}", "−")
    for name, side, x, sign in sides:
        past_face, past_shear = (f"min(max(1000 × ({x} − {at}) / {DIAMETER} + 0.5, 0), 1)"
                                 for at in (face, shear))
        moment = f"{lines} × ({_N} × max({x} − {face}, 0) {sign} {_MH} × {past_face})"
        columns += [
            Column(f"{name}_moment_knm", Text("moment on the {}", "{}の曲げモーメント").format(side), "Mp", moment,
                   total=f"{own}{name}_moment_knm"),
            Column(f"{name}_shear_kn", Text("shear on the {}", "{}のせん断力").format(side), "Sp",
                   f"{lines} × {_N} × {past_shear}", total=f"{own}{name}_shear_kn"),
        ]
    return columns


def _front_pile(group: Group, state: State, own: str) -> Tally:
    nodes, (labels, starts) = state.nodes[state.rows["kind"][-1]], terms.bands(group.depths_m)
    reactions_kn, arms_m = _reactions_kn(nodes), group.depths_m - group.depths_m[0]
    each = nodes["spring_kn_per_m"], nodes["yield_kn"], reactions_kn, reactions_kn * arms_m
    springs, limits, forces, moments = (np.add.reduceat(one, starts).round(6).tolist() for one in each)
    return Tally(Text("the soil beside a pile of the front row", "最前列の杭の水平地盤反力"), labels, [
        Column("spring_kn_per_m", Text("springs, Σ kHE D Δz", "地盤ばね Σ kHE D Δz"), "k", cells=springs),
        Column("limit_kn", Text("their limits, Σ pHU D Δz", "上限値 Σ pHU D Δz"), "pU", cells=limits),
        Column("force_kn", Text("reaction", "地盤反力"), "p", cells=forces, total=f"{own}front_soil_kn"),
        Column("moment_knm", Text("its moment about the head", "杭頭回りのモーメント"), "p z", cells=moments,
               total=f"{own}front_soil_knm"),
    ])
# fmt: on


def _yielding(group: Group, found: Pushover, names: Named, height: str) -> tuple[Text, str, list[Column]]:
    """Why the group yields, the equation of that, and the columns that it needs."""
    state, own = found.states[AT_YIELD], names.state(AT_YIELD)
    kinds, x_m = state.rows["kind"], state.rows["x_m"]
    largest_knm = np.abs(state.nodes["moment_knm"]).max(axis=1)[kinds]
    last = int((shares := largest_knm / found.yield_knm[kinds]).argmin())
    loaded = f"{{My={names.weight}yield_moment_knm}}"
    behind = "{My0=foundation_unloaded_yield_moment_knm}"
    limit = loaded if group.pile.pier.is_steel or x_m[last] > -1e-9 else behind
    columns = [
        Column("largest_knm", Text("largest moment", "最大曲げモーメント"), "Mmax", cells=largest_knm.tolist(),
               read=[(last, f"{own}last_knm")]),
        Column("yield_knm", Text("yield moment", "降伏曲げモーメント"), "My", cells=found.yield_knm[kinds].tolist()),
    ]  # fmt: skip
    if abs(shares[last] - 1) < 1e-4:
        return _ALL_YIELD, f"{{Mmax={own}last_knm}} = {limit}", columns
    if state.own[solver.SWAY] < found.most_m * (1 - 1e-9):
        return _PUSHED_IN, f"{{N={own}front_kn}} = {names.limit('push')}", columns
    drift, free = group.site.book[foundations.ANALYSIS]["most_drift"], f" − {terms.underside(group.site.pier)}"
    most = f"{drift:g} × (({height} + {T}) / 1000{free * bool(group.free_m)})"
    return _DRIFTS, f"{names.sway(AT_YIELD, height)} = {most}", columns


def shown(group: Group, found: Pushover, names: Named, n: int, height: str, with_lifts: bool) -> Working:
    """The seismic coefficient of one state. The footing's own is khg once that has reached the knee."""
    state, own, k, lines = (
        found.states[n],
        names.state(n),
        names.coefficient(n),
        terms.piles(ACROSS[names.direction], "m"),
    )
    rows, labels = _rows(state, names, own), [str(i + 1) for i in range(len(state.rows))]
    early = f"{KHG} × min({k} / {{kh0={names.weight}knee}}, 1) × {WF}"
    balances = [
        f"{k} × {{ΣW={names.weight}swaying_kn}} + {early} = {lines} × {{ΣH={own}soil_kn}}",
        f"{{ΣN={own}axial_kn}} = {terms.piles(names.direction, 'nr')} × {{N0={names.weight}dead_kn}}",
        f"{k} × {{ΣWh={names.weight}swaying_knm}} + {early} × {T} / 2000 = {lines} × {{ΣM={own}moment_knm}}",
    ]
    why, more, tables = _ON_THE_WAY, list[Column](), []
    if n == AT_YIELD:
        why, reached, more = _yielding(group, found, names, height)
        balances += [reached] + [f"{{Σpz={own}front_soil_knm}} = −{{Mt={own}front_knm}}"] * (not group.hinged)
        tables.append(_front_pile(group, state, own))
    elif n > AT_YIELD:
        balances.append(f"{names.sway(n, height)} = {group.places[n]:.5g} × ({names.sway(AT_YIELD, height)})")
    if with_lifts:
        tables.append(
            Tally(
                Text("what the piles put on the footing", "杭反力によるフーチングの断面力"),
                labels,
                _lifts(rows, names, own),
            )
        )
    each = Tally(Text("a pile of each row, from the back", "各列の杭1本の断面力（後列から）"), labels, rows + more)
    return Working(
        balance="; ".join(balances),
        words=_BALANCED.format(why),
        tables=[_movement(state, own), each, *tables],
        value=float(state.own[solver.FACTOR]),
    )
