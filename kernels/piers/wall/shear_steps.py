"""The steps of the railway's shear capacity, one factor to a line: the twins of `railway_shear`."""

from collections.abc import Sequence

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Column, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.wall.section_steps import AT, Steel
from pierfit.kernels.piers.wall.terms import N, bounded
from pierfit.kernels.standards.railway.railway_shear import AXIAL, CONCRETE, CONCRETE_SHARE, SHEAR, TIES


def tension_steel(steel: Steel, beyond_mm: float, d: str, total: str, more: str = "") -> Working:
    """Eq. 6.13, of the rows that are deeper than that."""
    rows = [row for row in steel.rows([beyond_mm]) if row.depth_mm > beyond_mm]
    if not rows:
        return Working("0", words=Text("no bar is in tension", "引張側に鉄筋がない"))
    counted = Column("counted_mm2", Text("area that counts", "換算断面積"), "As'", f"{{As=row.area_mm2}} × {AT} / {d}")
    table = steel.tally(rows, counted._replace(total=total))
    title = Text("{}, on the tension side", "{}（引張側）").format(table.title)
    return Working(f"{{ΣAs'={total}}}{more}", tables=[table._replace(title=title)])


# fmt: off
def strength_rows(book: RuleBook, at: str, concrete: str) -> list[StepRow]:
    """``AT + shear_strength_mpa``."""
    k = book[CONCRETE]
    strength = bounded(f"{k.strength_factor:g} × {{f'cd=@{at}design_mpa}}^(1/3)", most=k.most_strength_mpa)
    return [
        (f"{at}design_mpa", "design strength of the concrete", "コンクリートの設計圧縮強度", "f'cd",
         Aside(f"{concrete} / {known('γc', k.gamma_c)}"), CONCRETE_SHARE),
        (f"{at}shear_strength_mpa", "its strength in shear", "コンクリートの設計せん断強度", "fvcd", Aside(strength),
         CONCRETE_SHARE),
    ]


def factor_rows(book: RuleBook, at: str, b: str, d: str, steel: str) -> list[StepRow]:
    k = book[CONCRETE]
    return [
        (f"{at}depth_factor", "factor for the effective depth", "有効高さによる係数", "βd",
         Aside(bounded(f"(1000 / {d})^(1/4)", most=k.most_beta_d)), CONCRETE_SHARE),
        (f"{at}tension_ratio", "ratio of tension steel", "引張側鋼材比", "pc", Aside(f"{steel} / ({b} × {d})"),
         CONCRETE_SHARE),
        (f"{at}steel_factor", "factor for the tension steel", "引張側鋼材比による係数", "βp",
         Aside(bounded(f"(100 × {{pc=@{at}tension_ratio}})^(1/3)", most=k.most_beta_p)), CONCRETE_SHARE),
    ]


def axial_rows(book: RuleBook, at: str, axial_n: float, depth: str, moment: str) -> list[StepRow]:
    k, share = book[AXIAL], f"{{M0=@{at}decompression_knm}} / {moment}"
    factor = f"1 + {k['compression' if axial_n >= 0 else 'tension']:g} × {share}"
    return [
        (f"{at}decompression_knm", "moment that cancels the axial stress at one face",
         "軸力による応力度を引張縁で打ち消す曲げモーメント", "M0", Aside(f"{N} × {depth} / 6 / 1000"), SHEAR),
        (f"{at}axial_factor", "factor for the axial force", "軸力による係数", "βn", bounded(factor, 0, k["most"]),
         SHEAR),
    ]
# fmt: on


def concrete_formula(book: RuleBook, at: str, more: Sequence[str], b: str, d: str) -> str:
    """After `factor_rows`. ``more`` is its other factors and its strength."""
    factors = " × ".join([f"{{βd=@{at}depth_factor}}", f"{{βp=@{at}steel_factor}}", *more])
    return f"{factors} × {b} × {d} / {known('γb', book[CONCRETE].gamma_b)} / 1000"


def tie_formula(book: RuleBook, force: str, d: str) -> str:
    """Of ties, plates or sheet that hold that force for each mm of height."""
    return f"{force} × ({d} / {book[TIES]['depth_over_arm']:g}) / {known('γb', book[TIES]['gamma_b'])} / 1000"
