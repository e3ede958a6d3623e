"""The cap as a free body, from its left end to its right: its own load, and what each pile puts on it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.steps import Aside, Column, StepRow, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.piles.beam import RESIDUAL_SLOPE
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.pile_bent.mesh import Frame
from pierfit.kernels.piers.pile_bent.rules import CAP
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.piers.pile_bent.states import State
from pierfit.kernels.piers.pile_bent.terms import COUNT, HEAD, SPACING

_Q, _A, _SPAN = "{q=cap_load_kn_per_m}", "{a=cap_overhang_m}", "({x=row.place_m} − {x(i−1)=above.place_m})"
_SHEAR = f"{{S(i−1)=above.shear_kn}} − {_Q} × {_SPAN} + {{Vd=row.dead_kn}} + {{V=row.more_kn}}"
_MOMENT = (
    f"{{M(i−1)=above.moment_knm}} + {{S(i−1)=above.shear_kn}} × {_SPAN} − {_Q} × {_SPAN}² / 2"
    " + {md=row.dead_knm} + {m=row.more_knm}"
)
_SHAKEN = Text(
    "The dead load's forces are those of the linear frame. In the design state V is ΔN less the pile's share of the "
    "deck's overturning, and m is S0 hc / 2 − M0.",
    "死荷重による力は線形のラーメンによる。照査時の V は ΔN から上部構造の転倒モーメントの分担を引いた値、"
    "m は S0 hc/2 − M0 である。",
)
_LIFTED = Text(
    "A linear frame under the dead load, while the jack lifts pile {}, which is the worst.",
    "死荷重と、最も不利となる杭{}を引き抜く圧入反力による線形のラーメン解析。",
)


def load_rows() -> Iterator[StepRow]:
    """For `steps_at` with ``cap_``."""
    length = "{lc=pier.cap_length_m}"
    yield "load_kn_per_m", "dead load along it", "等分布の死荷重", "q", Aside(f"{COUNT} × {HEAD} / {length}"), CAP
    yield "overhang_m", "overhang", "張出し長", "a", Aside(f"({length} − ({COUNT} − 1) × {SPACING}) / 2"), CAP


class _Beam(NamedTuple):
    table: Tally
    moment: str
    shear: str


def _at_piles(
    moments_knm: Floats, shears_kn: Floats, end_knm: float = 0.0, end_kn: float = 0.0
) -> tuple[Floats, Floats]:
    """Each pile's upward force and clockwise moment, from the forces by span and those of an overhang."""
    forces_kn = np.append(shears_kn[:, 0], end_kn) - np.append(-end_kn, shears_kn[:, -1])
    return forces_kn, np.append(moments_knm[:, 0], -end_knm) - np.append(-end_knm, moments_knm[:, -1])


def _beam(site: Site, more_kn: Floats, more_knm: Floats, at: str, cause: Text) -> _Beam:
    """Under the dead load, and so much more from each pile."""
    pier, (dead_knm, dead_kn), count = site.pier, site.cap_dead_load, site.pier.pile_count
    (load_kn_per_m, overhang_m), steps = site.cap_load, dead_kn.shape[1] - 1
    own_kn, own_knm = _at_piles(dead_knm, dead_kn, *site.overhang_forces)
    own_kn, own_knm, more_kn, more_knm = (np.pad(one, 1).round(7) for one in (own_kn, own_knm, more_kn, more_knm))
    places_m = np.array([0.0, *(overhang_m + pier.pile_spacing_m * np.arange(count)), pier.cap_length_m])
    spans_m = np.diff(places_m, prepend=0.0)
    shears_kn = np.cumsum(own_kn + more_kn - load_kn_per_m * spans_m)
    moments_knm = np.cumsum(
        np.append(0.0, shears_kn[:-1]) * spans_m - load_kn_per_m * spans_m**2 / 2 + own_knm + more_knm
    )
    shears_kn[-1] = moments_knm[-1] = 0.0

    x_m, starts = pier.pile_spacing_m * np.arange(steps + 1) / steps, slice(1, count)
    along_kn = shears_kn[starts, None] - load_kn_per_m * x_m
    along_knm = moments_knm[starts, None] + (shears_kn[starts, None] + along_kn) / 2 * x_m
    (p, i), (other, j) = (divmod(int(abs(one).argmax()), steps + 1) for one in (along_knm, along_kn))
    x, moment = SPACING if i == steps else f"({i} / {steps} × {SPACING})", f"{{M({p + 1})={at}pile{p + 1}_knm}}"
    moment += f" + {{S({p + 1})={at}pile{p + 1}_kn}} × {x} − {_Q} × {x}² / 2" * bool(i)
    shear = f"{{S({other + 1})={at}pile{other + 1}_kn}}" + f" − {_Q} × {SPACING}" * bool(j)
    ends = Text("left end", "左端"), Text("right end", "右端")
    labels = [ends[0], *(Text("pile {}", "杭{}").format(n + 1) for n in range(count)), ends[1]]
    # fmt: off
    table = Tally(Text("forces along the cap", "つなぎ梁の断面力"), labels, [
        Column("place_m", Text("place", "位置"), "x", cells=places_m.tolist()),
        Column("dead_kn", Text("reaction to dead load", "死荷重による杭反力"), "Vd", cells=own_kn.tolist()),
        Column("dead_knm", Text("its moment", "同 モーメント"), "md", cells=own_knm.tolist()),
        Column("more_kn", Text("force from {}", "{}による鉛直力").format(cause), "V", cells=more_kn.tolist()),
        Column("more_knm", Text("its moment", "同 モーメント"), "m", cells=more_knm.tolist()),
        Column("shear_kn", Text("shear to its right", "右側のせん断力"), "S", _SHEAR, shears_kn.tolist(),
            read=[(n + 1, f"{at}pile{n + 1}_kn") for n in sorted({p, other})]),
        Column("moment_knm", Text("moment to its right", "右側の曲げモーメント"), "M", _MOMENT, moments_knm.tolist(),
            read=[(p + 1, f"{at}pile{p + 1}_knm")]),
    ])
    # fmt: on
    return _Beam(table, f"max(abs({moment}), {_Q} × {_A}² / 2)", f"max(abs({shear}), {_Q} × {_A})")


def shaken(site: Site, frame: Frame, state: State) -> dict[str, str | Working]:
    """The largest moment and shear in that state of the frame."""
    joints, link_m = frame.joints, frame.cap.link_m
    elastic_kn = joints["axial_kn_per_m"] * state.settlements_m
    held_kn = np.clip(elastic_kn, -joints["pull_kn"], joints["push_kn"])
    forces_kn = held_kn + RESIDUAL_SLOPE * (elastic_kn - held_kn) - state.stop.factor * joints["down_kn"]
    moments_knm = np.array([link_m * pile.head_kn - pile.moments_knm[0] for pile in state.piles])
    beam = _beam(site, forces_kn, moments_knm, "@cap_", Text("the earthquake", "地震"))
    return {"cap_moment_knm": Working(beam.moment, words=_SHAKEN, tables=[beam.table]), "cap_shear_kn": beam.shear}


def lifted(site: Site, force_kn: float) -> Working:
    """`Site.lifted_cap_knm`."""
    (dead_knm, _), each_knm = site.cap_dead_load, force_kn * site.cap_lifts
    sizes_knm = (dead_knm * np.sign(each_knm) + abs(each_knm)).max(axis=(1, 2))
    pile, words = int(sizes_knm.argmax()), Text("The dead load alone is the worst.", "死荷重のみの場合が最大となる。")
    lifts = bool(sizes_knm[pile] > abs(dead_knm).max())
    moments_knm = each_knm[pile] * lifts
    shears_kn = np.diff(moments_knm[:, [0, -1]]) / site.pier.pile_spacing_m
    beam = _beam(site, *_at_piles(moments_knm, shears_kn), "press_cap_", Text("pressing", "圧入"))
    return Working(beam.moment, words=_LIFTED.format(pile + 1) if lifts else words, tables=[beam.table])
