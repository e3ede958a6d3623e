"""The steps of an I-section pier's skeleton: its four breaks in rising order, and the area under it."""

from collections.abc import Iterator
from typing import NamedTuple

from pierfit.kernels.core.branches import least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working, cases
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section.calculation.strengths import EI, GA, MC, MY, QC, QY, H
from pierfit.kernels.piers.i_section.skeleton import SKELETON
from pierfit.kernels.standards.road.i_section import LAST_SLOPE

PF, PA, DY = "{Pf=flexure_yield_kn}", "{Pa=capacity_kn}", "{δy=yield_disp_mm}"
_PC, _A1, _B1 = "{Pc=flexure_crack_kn}", "{α1=flexure_alpha_1}", "{β1=shear_alpha_1}"
BENDS, SHEARS = Text("bending first", "曲げ降伏先行型"), Text("shear first", "せん断破壊先行型")


class _Kink(NamedTuple):
    load: str
    title: Text
    in_bending: bool
    #: The flexibility that is added beyond it, over the first.
    added: str


def _kinks(book: RuleBook, numbers: Numbers) -> list[_Kink]:
    last = known("α2", book[LAST_SLOPE])
    kinks = [
        _Kink(_PC, Text("cracking in bending", "曲げひび割れ"), True, f"(1 / {_A1} − 1)"),
        _Kink(QC, Text("cracking in shear", "せん断ひび割れ"), False, f"(1 / {_B1} − 1)"),
        _Kink(PF, Text("yield in bending", "曲げ降伏"), True, f"(1 / {last} − 1 / {_A1})"),
        _Kink(QY, Text("the shear strength", "せん断耐力"), False, f"(1 / {last} − 1 / {_B1})"),
    ]
    return sorted(kinks, key=lambda one: numbers.work(one.load))


def _break(book: RuleBook, n: int) -> Iterator[StepRow]:
    p = f"{{P{n}=break{n}_kn}}"

    def load(numbers: Numbers) -> Working:
        kinks = _kinks(book, numbers)
        return Working(kinks[n - 1].load, " ≤ ".join(one.load for one in kinks), words=kinks[n - 1].title)

    def bent(numbers: Numbers) -> str:
        """∫ φ x dx. A kink at the load Pk is reached (Pk / P) H below the top."""
        passed = (one for one in _kinks(book, numbers)[: n - 1] if one.in_bending)
        more = "".join(f" + {one.added} × (1 − {one.load} / {p})² × (1 + {one.load} / (2 × {p}))" for one in passed)
        return f"{p} × {H}³ / (3 × 10⁶ × {EI})" + f" × (1{more})" * bool(more)

    def sheared(numbers: Numbers) -> str:
        passed = (one for one in _kinks(book, numbers)[: n - 1] if not one.in_bending)
        more = "".join(f" + {one.added} × ({p} − {one.load})" for one in passed)
        return f"({p}{more}) × {H} / {GA}" if more else f"{p} × {H} / {GA}"

    en, ja = f"break {n}: ", f"第{n}折点の"
    yield f"break{n}_kn", en + "load", ja + "荷重", f"P{n}", load, SKELETON
    yield f"break{n}_bent_mm", en + "displacement by bending", ja + "曲げ変位", f"δb{n}", Aside(bent), SKELETON
    yield f"break{n}_sheared_mm", en + "displacement by shear", ja + "せん断変位", f"δs{n}", Aside(sheared), SKELETON
    whole = f"{{δb{n}=break{n}_bent_mm}} + {{δs{n}=break{n}_sheared_mm}}"
    yield f"break{n}_mm", en + "displacement" + " (not a capacity)" * (n == 4), ja + "変位", f"δ{n}", whole, SKELETON


def _at_capacity(numbers: Numbers) -> int:
    """The number of that break."""
    return min(range(1, 5), key=lambda n: abs(numbers[f"break{n}_kn"] - numbers["capacity_kn"]))


def _energy(last: int) -> str:
    p, d = ([f"{{{symbol}{n}=break{n}_{unit}}}" for n in range(1, 5)] for symbol, unit in (("P", "kn"), ("δ", "mm")))
    areas = [f"{p[0]} × {d[0]}", *(f"({p[n - 1]} + {p[n]}) × ({d[n]} − {d[n - 1]})" for n in range(1, last))]
    return f"({' + '.join(areas)}) / 2000"


def _yield(numbers: Numbers) -> Working:
    n = _at_capacity(numbers)
    return Working(f"{{δ{n}=break{n}_mm}}", f"{PA} = {{P{n}=break{n}_kn}}")


# fmt: off
def rows(book: RuleBook) -> list[StepRow]:
    return [
        ("flexure_crack_kn", "load at cracking in bending", "曲げひび割れ荷重", "Pc", Aside(f"1000 × {MC} / {H}"),
         SKELETON),
        ("flexure_yield_kn", "load at yield", "曲げ降伏荷重", "Pf", f"1000 × {MY} / {H}", SKELETON),
        ("shear_margin", "shear margin", "せん断余裕度", "Qy/Pf", f"{QY} / {PF}", SKELETON),
        ("shear_first", "failure mode", "破壊形態", "",
         cases(Working("1", f"{QY} < {PF}", result=SHEARS), Working("0", f"{QY} ≥ {PF}", result=BENDS)), SKELETON),
        ("capacity_kn", "capacity", "地震時保有水平耐力", "Pa",
         least({PF: Text("Bending", "曲げ"), QY: Text("Shear", "せん断")}), SKELETON),
        *(row for n in (1, 2, 3, 4) for row in _break(book, n)),
        ("yield_disp_mm", "displacement at capacity", "保有水平耐力時の変位", "δy", _yield, SKELETON),
        ("yield_energy_knm", "energy up to capacity", "保有水平耐力までの吸収エネルギー", "Ey",
         lambda numbers: _energy(_at_capacity(numbers)), SKELETON),
        ("energy_knm", "energy up to break 4", "第4折点までの吸収エネルギー", "E", _energy(4), SKELETON),
    ]
# fmt: on
