"""What a log does not measure is derived, and so is still a blank: a pass is tried at its other plausible values."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.coverage import Blank
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.borings.derivation import strength_keys, usual_weight_kn_m3

_STRENGTHS = ("cohesion_kpa", "friction_deg")


class Guessed(NamedTuple):
    """Of one layer."""

    prefix: str
    #: Its keys that nobody gave.
    derived: Collection[str]
    may_be_clay: bool
    #: That of its weakest test, and the effective overburden at its middle.
    least_n: float
    middle_kpa: float


def blanks(layers: Mapping[str, Any], guessed: Sequence[Guessed], book: RuleBook) -> Iterator[Blank]:
    weakest, cleanest, as_clay = dict[str, Any](), dict[str, Any](), dict[str, Any]()
    for one in guessed:
        soil, n_value = layers[f"{one.prefix}soil"], layers[f"{one.prefix}n_value"]
        for name, value in strength_keys("", soil, one.least_n, one.middle_kpa, book).items():
            if name in one.derived and value < layers.get(one.prefix + name, value):
                (weakest if name in _STRENGTHS else cleanest)[one.prefix + name] = value
        if one.may_be_clay and isinstance(n_value, int | float) and "friction_deg" in one.derived:
            clay = {"soil": "clay", "friction_deg": 0.0} | strength_keys("", "clay", n_value, one.middle_kpa, book)
            if "effective_weight_kn_m3" in one.derived:
                lighter = usual_weight_kn_m3("sand", n_value, 0, book) - usual_weight_kn_m3("clay", n_value, 0, book)
                clay["effective_weight_kn_m3"] = layers[f"{one.prefix}effective_weight_kn_m3"] - lighter
            as_clay |= {one.prefix + name: value for name, value in clay.items()}
    if weakest:
        what = Text("A layer's measured strength", "地層の強度定数の試験値")
        yield Blank("ground", tuple(weakest), what, [weakest])
    if cleanest:
        yield Blank("ground", tuple(cleanest), Text("A layer's measured fines", "細粒分含有率の試験値"), [cleanest])
    if as_clay:
        keys = tuple(name for name in as_clay if name.endswith("_soil"))
        yield Blank("ground", keys, Text("Whether a layer is sand or clay", "砂質土か粘性土かの区分"), [as_clay])


def flooding(layers: Mapping[str, Any], flooded: Mapping[str, Any]) -> Blank:
    """``flooded`` are the same layers with water at design ground."""
    lighter = {name: value for name, value in flooded.items() if name.endswith("_kn_m3") and value < layers[name]}
    trial = {"groundwater_depth_m": 0.0} | lighter
    return Blank("ground", ("groundwater_depth_m",), Text("The water table", "地下水位"), [trial])
