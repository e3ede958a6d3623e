"""A state of a bent as tables in balance: one pile from its head to its tip, and the piles' heads under the cap.

Shear, moment, tilt and displacement run from row to row, so a state that is out of balance does not end at 0.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from pierfit.kernels.core.steps import Column, Tally
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Floats, Ints
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB
from pierfit.kernels.piers.pile_bent.states import Solved, State
from pierfit.kernels.piers.pile_bent.terms import CAP_HEIGHT, COUNT, INERTIA, SPACING

#: The ground that resists, down to where the moment has fallen to this share of its largest, has about so many rows.
_FADED, _ROWS = 0.03, 5
_PARTS = {STUB: Text("bare", "既設部"), JACKET: Text("jacket", "補強部"), PILE: Text("bare", "既設部")}
_HEAD, _DEPTH = Text("head", "杭頭"), Text("depth of its bottom", "下端の深さ")
_LENGTH, _NET = "({z=row.depth_m} − {z(i−1)=above.depth_m})", "({F=row.load_kn} − {R=row.reaction_kn})"
_SHEAR = f"{{S(i−1)=above.shear_kn}} + {_NET}"
_MOMENT = f"{{M(i−1)=above.moment_knm}} + {{S(i−1)=above.shear_kn}} × {_LENGTH} + {_NET} × {{e=row.arm_m}}"
_TILT = "{θ(i−1)=above.tilt_rad}"
_MOVED = f"{{u(i−1)=above.displacement_mm}} − 1000 × ({_TILT} × {_LENGTH} − {{Δθ=row.turn_rad}} × {{e=row.arm_m}})"
_SYMBOLS = {"depth_m": "z", "shear_kn": "S", "moment_knm": "M", "tilt_rad": "θ", "displacement_mm": "u"}


def _over(above: Floats, below: Floats) -> Floats:
    return np.divide(above, below, out=np.zeros(len(above)), where=below != 0)


class DownPile:
    """The tables of one pile. Ask for every cell before the `tables`, which have a row for each node that is read.

    Names start with ``at``. The first row is the head, and each other has the nodes below the row before.
    """

    def __init__(self, pile: Solved, at: str, title: Text) -> None:
        self.pile, self.at, self.title, self._read = pile, at, title, defaultdict[str, set[int]](set)
        self.reactions, self.loads = f"{{ΣR={at}reactions_kn}}", f"{{ΣF={at}loads_kn}}"

    def cell(self, column: str, node: int) -> str:
        self._read[column].add(node)
        place = f"({self.pile.depths_m[node]:.4g})".replace("-", "−") if node else "0"
        return f"{{{_SYMBOLS[column]}{place}={self.at}node{node}_{column}}}"

    def moment(self, parts: tuple[int, ...]) -> str:
        return f"abs({self.cell('moment_knm', self.pile.largest_moment(parts))})"

    def shear(self, parts: tuple[int, ...]) -> str:
        cells = [self.cell("shear_kn", node) for node in self.pile.largest_shear(parts)]
        return f"abs({' + '.join(cells)})" + " / 2" * (len(cells) - 1)

    def displacement_mm(self, depth_m: float, depth: str = "") -> str:
        """`beam.displacement_at`, as one term. ``depth`` is that depth's own, and is needed if it is no node's."""
        depths_m = self.pile.depths_m
        if abs(depths_m[node := int(np.argmin(abs(depths_m - depth_m)))] - depth_m) < 1e-9:
            return self.cell("displacement_mm", node)
        first = min(int(np.searchsorted(depths_m, depth_m)), len(depths_m) - 1) - 1
        u_1, u_2, z_1, z_2 = (self.cell(one, first + i) for one in ("displacement_mm", "depth_m") for i in (0, 1))
        return f"({u_1} + ({u_2} − {u_1}) × ({depth} − {z_1}) / ({z_2} − {z_1}))"

    def pivot_m(self) -> str:
        """`beam.pivot_depth_m`."""
        moved_m = self.pile.displacements_m
        if not len(crossings := np.flatnonzero((moved_m[:-1] > 0) & (moved_m[1:] <= 0))):
            return self.cell("depth_m", len(moved_m) - 1)
        first = int(crossings[0])
        u_1, u_2, z_1, z_2 = (self.cell(one, first + i) for one in ("displacement_mm", "depth_m") for i in (0, 1))
        return f"{z_1} + ({z_2} − {z_1}) × {u_1} / ({u_1} − {u_2})"

    def _cuts(self) -> Ints:
        pile, sizes = self.pile, abs(self.pile.moments_knm)
        ground, last = int(np.argmin(abs(pile.depths_m))), len(sizes) - 1
        cuts = {0, ground, last, int(sizes.argmax()), *(np.flatnonzero(np.diff(pile.parts)) + 1).tolist()}
        cuts = cuts.union(*self._read.values())
        faded = int(np.flatnonzero(sizes >= _FADED * sizes.max())[-1])
        step = max(-((ground - faded) // _ROWS), 1)
        cuts |= {one for one in range(ground, faded + 1, step) if all(2 * abs(one - cut) > step for cut in cuts)}
        return np.array(sorted(cuts))

    def tables(self) -> list[Tally]:
        """That of the forces; and that of the deformation, if any of its cells is read."""
        pile, cuts = self.pile, self._cuts()
        depths_m, starts, rows = pile.depths_m[cuts], np.append(0, cuts[1:-1] + 1), cuts.tolist()
        labels = [_HEAD, *(_PARTS[part] for part in pile.parts[cuts[1:] - 1].tolist())]
        #: From each node down to the end of its row.
        arms_m = depths_m[np.maximum(np.searchsorted(cuts, np.arange(len(pile.parts))), 1)] - pile.depths_m

        def by_row(values: Floats, firsts: Ints = starts) -> Floats:
            return np.append(0.0, np.add.reduceat(values, firsts))

        def column(name: str, title: Text, symbol: str, cells: Floats, formula: str = "", total: str = "") -> Column:
            read = [(rows.index(node), f"{self.at}node{node}_{name}") for node in sorted(self._read.get(name, ()))]
            return Column(name, title, symbol, formula, cells.tolist(), total and self.at + total, read)

        springs_kn_per_m, net_kn = pile.nodes["spring_kn_per_m"] * ~pile.yielded, pile.loads_kn - pile.reactions_kn
        stiffness, yields = by_row(springs_kn_per_m), bool(pile.yielded.any())
        reaction = "{K=row.spring_kn_per_m} × {um=row.mean_mm} / 1000" + " + {Ry=row.limit_kn}" * yields
        # fmt: off
        forces = [
            column("depth_m", _DEPTH, "z", depths_m),
            column("load_kn", Text("load", "水平荷重"), "F", by_row(pile.loads_kn), total="loads_kn"),
            column("spring_kn_per_m", Text("springs still elastic", "弾性域の地盤ばね"), "K", stiffness),
            column("mean_mm", Text("their mean displacement", "その平均変位"), "um",
                1e3 * _over(by_row(springs_kn_per_m * pile.displacements_m), stiffness)),
            *[column("limit_kn", Text("springs at their limit", "上限値に達したばねの反力"), "Ry",
                by_row(pile.reactions_kn * pile.yielded))] * yields,
            column("reaction_kn", Text("soil reaction", "地盤反力"), "R", by_row(pile.reactions_kn), reaction,
                "reactions_kn"),
            column("arm_m", Text("F − R above the bottom", "F − R の下端からの高さ"), "e",
                _over(by_row(net_kn * arms_m), by_row(net_kn))),
            column("shear_kn", Text("shear", "せん断力"), "S", np.append(pile.head_kn, pile.shears_kn[cuts[1:]]),
                _SHEAR),
            column("moment_knm", Text("moment", "曲げモーメント"), "M", np.append(pile.moments_knm[cuts[:-1]], 0.0),
                _MOMENT),
        ]
        tables = [Tally(Text("{}: forces", "{}の断面力").format(self.title), labels, forces)]
        if not self._read.keys() & {"tilt_rad", "displacement_mm"}:
            return tables
        turns_rad, offsets_m, tilts_rad = pile.bends
        turned_rad = by_row(turns_rad, cuts[:-1])
        return [*tables, Tally(Text("{}: displacements", "{}の変位").format(self.title), labels, [
            Column("depth_m", _DEPTH, "z", cells=depths_m.tolist()),
            column("turn_rad", Text("∫ φ dz, by M-φ", "M-φ 関係による ∫ φ dz"), "Δθ", turned_rad),
            column("arm_m", Text("its centre above the bottom", "その図心の下端からの高さ"), "e",
                _over(by_row(offsets_m + turns_rad * arms_m[1:], cuts[:-1]), turned_rad)),
            column("tilt_rad", Text("tilt", "傾斜角"), "θ", tilts_rad[cuts], f"{_TILT} − {{Δθ=row.turn_rad}}"),
            column("displacement_mm", Text("displacement", "水平変位"), "u", 1e3 * pile.displacements_m[cuts], _MOVED),
        ])]
        # fmt: on


class UnderCap:
    """The table of the piles' heads in the frame across the bridge. The push runs from the first pile to the last."""

    def __init__(self, state: State, at: str, spacing_m: float, limits: tuple[str, str] | None = None) -> None:
        """``limits`` are how much less and more than the dead load a pile can carry, as formulas."""
        self.at, piles, self.count = at, state.piles, len(state.piles)
        change = "{KV'=head_spring_kn_per_m} × {w=row.settlement_mm} / 1000"
        change = f"min(max({change}, −({limits[0]})), {limits[1]})" if limits else change
        places_m = [spacing_m * (p - (self.count - 1) / 2) for p in range(self.count)]
        # fmt: off
        self._columns = {one.name: one for one in (
            Column("place_m", Text("place", "杭の位置"), "x", cells=places_m),
            Column("shear_kn", Text("shear at the head", "杭頭のせん断力"), "S0", cells=[one.head_kn for one in piles],
                total=f"{at}shears_kn"),
            Column("moment_knm", Text("moment at the head", "杭頭の曲げモーメント"), "M0",
                cells=[one.moments_knm[0] for one in piles], total=f"{at}moments_knm"),
            Column("settlement_mm", Text("settlement", "沈下量"), "w",
                cells=(1e3 * state.settlements_m).round(10).tolist()),
            Column("change_kn", Text("change of axial force", "軸力の変動"), "ΔN", change),
            Column("couple_knm", Text("its moment", "そのモーメント"), "ΔN x", "{ΔN=row.change_kn} × {x=row.place_m}",
                total=f"{at}couples_knm"),
        )}
        # fmt: on
        self._piles = piles
        self.shears, self.moments = f"{{ΣS0={at}shears_kn}}", f"{{ΣM0={at}moments_knm}} + {{Σ(ΔN x)={at}couples_knm}}"

    def cell(self, name: str, pile: int) -> str:
        column, own = self._columns[name], f"{self.at}pile{pile + 1}_{name}"
        self._columns[name] = column._replace(read=list(dict.fromkeys([*column.read, (pile, own)])))
        return f"{{{column.symbol}({pile + 1})={own}}}"

    def add(self, name: str, title: Text, symbol: str, cells: Sequence[float]) -> None:
        """A figure of each pile, from a table like that of the one that is shown."""
        self._columns.setdefault(name, Column(name, title, symbol, cells=cells))

    def largest(self, name: str, title: Text, symbol: str, cells: Sequence[float]) -> str:
        self.add(name, title, symbol, cells)
        return self.cell(name, int(np.argmax(cells)))

    def head_mm(self, pile: int) -> str:
        moved_mm = [1e3 * one.displacements_m[0] for one in self._piles]
        self.add("head_mm", Text("displacement of the head", "杭頭の変位"), "u0", moved_mm)
        return self.cell("head_mm", pile)

    def sway_m(self) -> str:
        """At the deck's inertia: the cap's mean sway, and its overall tilt on the arm."""
        self.head_mm(0)
        self.add("tilt_rad", Text("tilt of the head", "杭頭の傾斜角"), "θ0", [one.bends[2][0] for one in self._piles])
        formula = f"{{u0=row.head_mm}} + 1000 × {{θ0=row.tilt_rad}} × {CAP_HEIGHT} / 2"
        title, total = Text("displacement of the cap's axis", "はり軸線の変位"), f"{self.at}sways_mm"
        self._columns["cap_mm"] = Column("cap_mm", title, "uc", formula, total=total)
        drop = f"({self.cell('settlement_mm', self.count - 1)} − {self.cell('settlement_mm', 0)})"
        tilted = f"({CAP_HEIGHT} / 2 + {INERTIA['trans']}) × {drop} / (({COUNT} − 1) × {SPACING})"
        return f"({{Σuc={total}}} / {COUNT} + {tilted}) / 1000"

    def table(self) -> Tally:
        labels = [Text("pile {}", "杭{}").format(p + 1) for p in range(self.count)]
        return Tally(Text("each pile of the frame", "ラーメンの各杭"), labels, list(self._columns.values()))
