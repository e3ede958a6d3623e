"""One state of a bent in its calculation: its tables, the balances that they close, and what is read off them."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.piles import beam
from pierfit.kernels.mechanics.piles.frame import Event
from pierfit.kernels.piers.pile_bent import terms
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB
from pierfit.kernels.piers.pile_bent.states import Frames, State
from pierfit.kernels.piers.pile_bent.tallies import DownPile, UnderCap
from pierfit.kernels.piers.pile_bent.terms import CAP_HEIGHT, CAP_WEIGHT, COUNT, DECK, INERTIA, NF, WEIGHT, ZS, Piles

#: The formulas of some steps, by their names.
Found = dict[str, str | Working]
BARE, WHOLE = (STUB, PILE), (STUB, JACKET, PILE)
_LARGEST = {
    BARE: ("bare", Text("in the bare pile", "既設部の"), "b"),
    (JACKET,): ("jacket", Text("in the jacket", "補強部の"), "j"),
    (PILE,): ("below", Text("below the jacket", "補強下端以深の"), "t"),
    WHOLE: ("most", Text("in the pile", "杭体の"), "max"),
}
#: What the names of each length's points of moment-curvature start with, in a jacketed bent.
_SECTIONS = {STUB: "pile_", JACKET: "jacket_", PILE: "below_"}


def frames_of(bent: Piles, numbers: Numbers) -> Frames:
    return numbers.once("frames", lambda: Frames(bent.site, bent.bodies(numbers)))


def rows_of(
    find: Callable[[Numbers], Mapping[str, str | Working]], rows: Iterable[tuple[str, str, str, str, Source]]
) -> Iterator[StepRow]:
    """Steps whose formulas come from one analysis, which is made once. A design that was not analysed has none."""

    def formula(name: str) -> Aside:
        return Aside(lambda numbers: numbers.once(find, lambda: find(numbers)).get(name), "beta_per_m")

    for name, en, ja, symbol, source in rows:
        yield name, en, ja, symbol, formula(name), source


def surface(case: Case) -> str:
    return f"{{ds=level{case:d}_surface_m}}"


def shaken_weight(bent: Piles, case: Case, lower: str = "") -> str:
    """The pile's own weight down to the ground that holds it. That below the start has the factor ``lower``."""
    depth = surface(case) if bent.site.ground.surface_m[case] else ""
    if not bent.jacket:
        return f"{WEIGHT} × ({ZS} + {depth})" if depth else f"{WEIGHT} × {ZS}"
    below = f"{terms.JACKET_WEIGHT} × {terms.Z0}"
    if depth:
        in_jacket = f"{terms.JACKET_WEIGHT} × ({terms.Z0} + min({depth}, {terms.TIP}))"
        below = f"({in_jacket} + {WEIGHT} × max({depth} − {terms.TIP}, 0))"
    return f"{WEIGHT} × ({ZS} − {terms.Z0}) + {f'{lower} × ' * bool(lower)}{below}"


class Shown:
    """Read all that is wanted before `working`. In a frame, one ``pile`` has its own tables."""

    def __init__(self, bent: Piles, state: State, at: str, case: Case, pile: int = 0, model: str = "") -> None:
        """``model`` is ``long``, ``trans``, ``pinned`` or ``flow``."""
        self.bent, self.state, self.case, self.index, self.model = bent, state, case, pile, model
        own = "liquefied_" * (case == Case.LEVEL2)
        self._limits = f"{{PTU={own}pull_limit_kn}} + {NF}", f"{{PNU={own}push_limit_kn}} − {NF}"
        is_linear, self.cap = bool(np.isinf(state.piles[0].curves[:, beam.YIELD]).all()), None
        if model == "trans":
            self.cap = UnderCap(state, at, bent.site.bent.spacing_m, None if is_linear else self._limits)
        title = Text("pile {}", "杭{}").format(pile + 1) if self.cap else Text("the pile", "杭体")
        self.pile, self._is_linear = DownPile(state.piles[pile], at, title), is_linear

    def moment(self, parts: tuple[int, ...]) -> str:
        """The largest in those lengths of any pile."""
        own, (name, where, tag) = self.pile.moment(parts), _LARGEST[parts]
        if not self.cap:
            return own
        cells = [abs(one.moments_knm[one.largest_moment(parts)]) for one in self.state.piles]
        title = Text("largest moment {}", "{}最大曲げモーメント").format(where)
        return self.cap.largest(f"{name}_knm", title, f"M{tag}", cells)

    def shear(self, parts: tuple[int, ...]) -> str:
        own, (name, where, tag) = self.pile.shear(parts), _LARGEST[parts]
        if not self.cap:
            return own
        cells = [abs(one.shears_kn[one.largest_shear(parts)].mean()) for one in self.state.piles]
        return self.cap.largest(
            f"{name}_kn", Text("largest shear {}", "{}最大せん断力").format(where), f"S{tag}", cells
        )

    def sway_m(self) -> str:
        if self.cap:
            return self.cap.sway_m()
        moved, tilt = (self.pile.cell(name, 0) for name in ("displacement_mm", "tilt_rad"))
        return f"{moved} / 1000 + {tilt} × ({CAP_HEIGHT} + {INERTIA['long']})"

    def level_m(self, height_m: float) -> str:
        """The first pile's displacement at a node of that height. In a frame it is the head."""
        return f"{self.cap.head_mm(0) if self.cap else self.pile.displacement_mm(-height_m)} / 1000"

    def event(self, most_m: str) -> tuple[str, Text]:
        """The equation of what ended a push that was to end at the sway ``most_m``, and its words."""
        event, piles = self.state.stop.event, self.state.piles
        if event == Event.SWAY:
            return f"{self.sway_m()} = {most_m}", Text("the sway reaches its goal", "変位が所定の値に達する")
        bound, point, tag = (beam.YIELD, "yield", "y") if event == Event.YIELD else (beam.ULTIMATE, "ultimate", "u")
        ratio, node, part = piles[self.index].nearest(bound)
        if self.cap:
            title = Text("largest M over M{}", "M/M{} の最大値").format(tag)
            self.cap.add("ratio", title, f"M/M{tag}", [one.nearest(bound)[0] for one in piles])
            if event == Event.YIELD and ratio < 1 - 1e-6:
                settled = self.cap.cell("settlement_mm", int(self.state.settlements_m.argmax()))
                words = Text("a pile reaches its push limit", "杭頭反力が押込み支持力の上限値に達する")
                return f"{{KV'=head_spring_kn_per_m}} × {settled} / 1000 = {self._limits[1]}", words
        words = Text("a section reaches its ultimate", "杭体が終局に達する")
        if event == Event.YIELD:
            words = (
                Text("every pile yields", "全ての杭が降伏する")
                if self.cap
                else Text("the pile yields", "杭体が降伏する")
            )
        name = f"{_SECTIONS[part] if self.bent.jacket else 'pile_'}{point}_moment_knm"
        return f"abs({self.pile.cell('moment_knm', node)}) = {{M{tag}={name}}}", words

    def _balances(self, k: str) -> list[str]:
        pile, way = self.pile, "long" if self.model == "long" else "trans"
        if self.model == "flow":
            return [f"{pile.reactions} = {k} × {{PF=spreading_force_kn}}"]
        scaled = self.model == "long" and self.bent.jacket and not self._is_linear
        own = shaken_weight(self.bent, self.case, f"{terms.KHG} / {terms.KHP}" if scaled else "")
        above = f"({DECK[way]} + {CAP_WEIGHT})"
        tilting = f"({DECK[way]} × ({CAP_HEIGHT} + {INERTIA[way]}) + {CAP_WEIGHT} × {CAP_HEIGHT} / 2)"
        found = [f"{pile.reactions} = {pile.cell('shear_kn', 0)} + {k} × ({own})"]
        if self.cap:
            return [
                f"{self.cap.shears} = {k} × {COUNT} × {above}",
                f"{self.cap.moments} = {k} × {COUNT} × {tilting}",
                *found,
            ]
        at_head = [f"{pile.cell('shear_kn', 0)} = {k} × {above}"]
        return at_head + [f"{pile.cell('moment_knm', 0)} = {k} × {tilting}"] * (self.model == "long") + found

    def _springs(self) -> Text:
        bent = self.bent.site.bent
        factor = 1.0 if self._is_linear else bent.trans_stiffness if self.cap else bent.long_stiffness
        words = Text("K sums {}DE kH D l", "K は {}DE kH D l の和").format(
            f"{factor:.4g} × " * (abs(factor - 1) > 1e-9)
        )
        if self._is_linear:
            return words
        words = Text("{}, and Ry sums DE pHU D l", "{}、Ry は DE pHU D l の和").format(words)
        sand = Text("{} (in sand pHU is {:g} pU on the last pile, and {:g} pU on the others)",
                    "{}（砂の pHU は最前列の杭で {:g} pU、他の杭で {:g} pU）")  # fmt: skip
        has_sand = self.cap and any(one.soil != "clay" for one in self.bent.site.pier.layers)
        return sand.format(words, bent.sand_factor, bent.trailing_sand_factor) if has_sand else words

    def working(self, k: str, formula: str = "", event: tuple[str, Text] | None = None) -> Working:
        """Under the load factor ``k``: a step that is read off the tables, or else is the ``k`` of that event."""
        balances = [*self._balances(k), *event[:1]] if event else self._balances(k)
        words = Text(
            "A beam on springs, with loads and springs at nodes {:g} m apart, solved until S and M end at 0. {}.",
            "荷重とばねを {:g} m ごとの節点に集めた弾性床上の梁を、杭先端で S と M が 0 となるように解く。{}。",
        ).format(self.bent.site.bent.element_m, self._springs())
        if event:
            words = Text("The load grows until {}. {}", "{}まで荷重を漸増する。{}").format(event[1], words)
        tables = [self.cap.table(), *self.pile.tables()] if self.cap else self.pile.tables()
        value = None if formula else self.state.stop.factor
        return Working(formula, balance="; ".join(balances), words=words, tables=tables, value=value)


def deciding_pile(state: State) -> int:
    """That which ended the push: the last to yield, or the first at its ultimate."""
    if state.stop.event == Event.YIELD:
        return int(np.argmin([one.nearest(beam.YIELD)[0] for one in state.piles]))
    return int(np.argmax([one.nearest(beam.ULTIMATE)[0] for one in state.piles]))
