"""The take-off formula of each line of the bill, for both members."""

import functools
from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Formula, Numbers, Step, StepRow, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.methods import site_works
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, COVER_MM, DETAILING
from pierfit.kernels.methods.side_member.terms import ASA, BR, CONTACT, HOLE, HR, INSIDE, LENGTH, levels
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.terms import with_bars

_DENSITY, _ANCHORS = known("ρ", 1e9 * STEEL_T_PER_MM3), "{Na=anchor_total}"
_NEEDED, _ROOM = "{lreq=anchor_needed_mm}", "{lmax=anchor_room_mm}"
_PLATES = cases(
    Working(_ANCHORS, f"{_ROOM} < {_NEEDED}", words=Text("each is cut short", "定着長が不足するため定着板を設ける")),
    Working("0", f"{_ROOM} ≥ {_NEEDED}", words=Text("each has its full length", "所要の定着長を確保できる")),
)


# fmt: off
@functools.lru_cache(maxsize=4)
def _rows(book: RuleBook) -> list[StepRow]:
    def stirrup(numbers: Numbers) -> str:
        leg, across = (
            f"({one})" if numbers.work(one) >= 0 else f"max({one}, 0)"
            for one in (f"{size} − 2 × {known('cs', book[COVER_MM])}" for size in (HR, BR))
        )
        return f"{{n=design.stirrup_legs}} × {leg} + 2 × {across}"

    table: list[tuple[str, str, str, str, Formula | Aside]] = [
        ("blasting_m2", "blasting", "表面処理", "", f"2 × {CONTACT} × {LENGTH} / 10⁶"),
        ("formwork_m2", "formwork", "型枠", "", f"2 × (2 × {HR} + 2 × {BR} − {CONTACT}) × {LENGTH} / 10⁶"),
        ("concrete_m3", "concrete", "コンクリート", "", f"2 × {BR} × {HR} × {LENGTH} / 10⁹"),
        ("main_bars_t", "main bars", "軸方向鉄筋", "Wm",
         Aside(f"2 × 2 × {{Ar=member_face_steel_mm2}} × {LENGTH} × {_DENSITY} / 10⁹")),
        ("stirrup_length_mm", "length of one level of stirrups", "せん断補強鉄筋1段の長さ", "ls", Aside(stirrup)),
        ("stirrup_levels", "levels of stirrups in both members", "せん断補強鉄筋の段数（両側分）", "Ns",
         Aside(levels("2", LENGTH, "stirrup"))),
        ("stirrups_t", "stirrups", "せん断補強鉄筋", "Ww",
         Aside(with_bars(f"{{Ns=stirrup_levels}} × {{ls=stirrup_length_mm}} × A<stirrup> × {_DENSITY} / 10⁹"))),
        ("anchor_total", "anchors", "アンカー", "Na",
         levels("2 × {nr=design.anchor_rows}", f"({LENGTH} − 2 × {known('ea', book[ANCHOR_EDGE_MM])})", "anchor")),
        ("drilling_m_by_size", "holes: m × mm of bar", "削孔長 m × 径 mm", "",
         with_bars(f"{_ANCHORS} × {HOLE} / 1000 × φ<anchor>")),
        ("anchor_plate_count", "end plates", "定着板", "", _PLATES),
        ("anchor_bars_t", "anchor bars", "アンカー鉄筋", "Wa",
         Aside(f"{_ANCHORS} × ({HOLE} + {INSIDE}) × {ASA} × {_DENSITY} / 10⁹")),
        ("rebar_t", "all bars", "鉄筋の合計", "", "{Wm=main_bars_t} + {Ww=stirrups_t} + {Wa=anchor_bars_t}"),
    ]
    return [(*row, DETAILING) for row in table]
# fmt: on


def steps(pier: WallPier) -> Iterator[Step]:
    trench = known("w", pier.book[site_works.TRENCH_MM])
    pits = f"2 × ({BR} + {trench}) × ({HR} + 2 × {trench}) / 10⁶"
    yield from site_works.steps(f"2 × ({HR} + 2 × {BR})", pits, site_works.OWN_ENDS)
    yield from steps_at("", None, _rows(pier.book))
