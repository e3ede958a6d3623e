"""The keys of every pier that is checked by the road bridge specification, and what their overrides leave on a result.

A study overrides a coefficient or a factor for all its piers at once in ``[defaults]``.
"""

from collections.abc import Iterator
from typing import Any, ClassVar

from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.keys import Pier, key, keys_of
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3

_COEFFICIENT, _FACTOR = (0.05, 5), (1, 10)

# fmt: off
_SLIPS = OUR_STUDY.rule("weight_slips", ASSUMED, "weights that suggest a slip of the unit", "単位の誤りが疑われる重量")
LEAST_WEIGHTS = _SLIPS.constant("least_weights", {"pier_over_stem": 0.9, "stem_over_deck": 3.0},
    "ratios to the stem's own weight, beyond which a weight is warned of", "警告の対象とする、く体の自重との比")
# fmt: on


class RoadPier(Pier):
    #: The keys that replace a figure of the specification. A pier type may list more of its own.
    overrides: ClassVar[tuple[str, ...]] = (
        "region_factor",
        "type1_standard_coefficient",
        "type2_standard_coefficient",
        "type1_safety_factor",
        "type2_safety_factor",
    )

    # fmt: off
    type1_standard_coefficient: float | None = key("k_hc0 of type 1 motion, before c_z (the specification's)",
        "設計水平震度の標準値タイプⅠ", "タイプⅠの khc0。cz を乗じる前の値（示方書の値）", default=None,
        within=_COEFFICIENT)
    type2_standard_coefficient: float | None = key("k_hc0 of type 2 motion, before c_z (the specification's)",
        "設計水平震度の標準値タイプⅡ", "タイプⅡの khc0。cz を乗じる前の値（示方書の値）", default=None,
        within=_COEFFICIENT)
    type1_safety_factor: float | None = key("f in μa = 1 + (δu − δy) / (f δy), type 1 (the specification's)",
        "安全係数タイプⅠ", "μa = 1 + (δu − δy) / (f δy) の f、タイプⅠ（示方書の値）", default=None,
        within=_FACTOR)
    type2_safety_factor: float | None = key("the same for type 2 (the specification's)", "安全係数タイプⅡ",
        "μa = 1 + (δu − δy) / (f δy) の f、タイプⅡ（示方書の値）", default=None, within=_FACTOR)
    # fmt: on

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """Lists the rule of each override, so that an office can confirm it."""
        super().__pydantic_init_subclass__(**options)
        for name in cls.overrides:
            given_source(name)


def given_source(name: str, value: float | None = None) -> Source:
    given = name if value is None else f"{name} = {value:g}"
    en, ja = f"{given}, given in place of the specification's figure", f"示方書の値に代えて入力値 `{given}` を使用"
    return OUR_STUDY.worded(name, ASSUMED, en, ja)


def note_overrides(found: Evaluation, pier: RoadPier, unused: tuple[str, ...] = ()) -> None:
    """Put each override that the pier has, but for those ``unused``, into the verdict's basis and its warnings."""
    for name in pier.overrides:
        if name not in unused and (value := getattr(pier, name)) is not None:
            given, ja = f"{name} = {value:g}", keys_of(type(pier))[name].title.ja
            found.basis.append(given_source(name, value))
            text = Text(
                f"The study gives {given} in place of the specification's figure.",
                f"{ja}には、示方書の値に代えて入力値（`{given}`）を用いている。",
            )
            found.notices.append(Notice(text))


def too_light(pier: Pier, name: str, weight_kn: float, stem_mm3: float) -> Iterator[OpenItem]:
    """For a key whose weight includes the stem's. One typed in tf, or as 0, takes most of the earthquake away."""
    stem_kn = pier.book[UNIT_WEIGHT_KN_M3] * stem_mm3 / 1e9
    if weight_kn < pier.book[LEAST_WEIGHTS]["pier_over_stem"] * stem_kn:
        en = f"{name} is {weight_kn:,.0f} kN, but the stem alone weighs {stem_kn:,.0f} kN. Give all the weight, in kN."
        ja = (
            f"{keys_of(type(pier))[name].title.ja}（`{name}`）は {weight_kn:,.0f} kN であるが、"
            f"く体だけで {stem_kn:,.0f} kN ある。全重量を kN で入力すること。"
        )
        yield OpenItem("demand", (name,), Text(en, ja))


def light_deck(pier: Pier, deck_kn: float, stem_mm3: float) -> Iterator[OpenItem]:
    """The same for the deck, which may truly be so light. The engineer then answers for it."""
    stem_kn = pier.book[UNIT_WEIGHT_KN_M3] * stem_mm3 / 1e9
    if deck_kn < stem_kn / pier.book[LEAST_WEIGHTS]["stem_over_deck"]:
        en = (
            f"The deck weighs {deck_kn:,.0f} kN on a stem of {stem_kn:,.0f} kN, which is unusually little. Is it in tf?"
        )
        ja = f"上部工重量 {deck_kn:,.0f} kN は、く体の自重 {stem_kn:,.0f} kN に比べて小さい。単位が tf ではないか。"
        yield OpenItem("demand", ("superstructure_kn",), Text(en, ja))
