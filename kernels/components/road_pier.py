"""The keys of every pier that is checked by the road bridge specification, and what their overrides leave on a result.

A study overrides a coefficient or a factor for all its piers at once in ``[defaults]``.
"""

from typing import ClassVar

from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.keys import Pier, key, keys_of
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import ASSUMED, RuleBook, Source
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3

_COEFFICIENT, _FACTOR = (0.05, 5), (1, 10)

_LIGHT_PIER = Text(
    "pier_weight_kn is less than the stem alone weighs, which understates the earthquake's force. Is it in tf?",
    "橋脚重量がく体だけの自重より小さく、慣性力を過小に評価している。単位が tf ではないか確認すること。",
)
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
        "設計水平震度の標準値タイプI", "タイプIの k_hc0。c_z を乗じる前の値（示方書の値）", default=None,
        within=_COEFFICIENT)
    type2_standard_coefficient: float | None = key("k_hc0 of type 2 motion, before c_z (the specification's)",
        "設計水平震度の標準値タイプII", "タイプIIの k_hc0。c_z を乗じる前の値（示方書の値）", default=None,
        within=_COEFFICIENT)
    type1_safety_factor: float | None = key("f in μa = 1 + (δu − δy) / (f δy), type 1 (3.0; 2.4 for no collapse)",
        "安全係数タイプI", "μa = 1 + (δu − δy) / (f δy) の f、タイプI（3.0。耐震性能3では 2.4）", default=None,
        within=_FACTOR)
    type2_safety_factor: float | None = key("the same for type 2 (1.5; 1.2 for no collapse)", "安全係数タイプII",
        "μa = 1 + (δu − δy) / (f δy) の f、タイプII（1.5。耐震性能3では 1.2）", default=None, within=_FACTOR)
    # fmt: on


def given_source(name: str, value: float) -> Source:
    given = f"{name} = {value:g}"
    en, ja = f"{given}, given in place of the specification's figure", f"示方書の値に代えて入力値 {given} を使用"
    return OUR_STUDY.worded(name, ASSUMED, en, ja)


def note_overrides(found: Evaluation, pier: RoadPier, unused: tuple[str, ...] = ()) -> None:
    """Put each override that the pier has, but for those ``unused``, into the verdict's basis and its warnings."""
    for name in pier.overrides:
        if name not in unused and (value := getattr(pier, name)) is not None:
            given, ja = f"{name} = {value:g}", keys_of(type(pier))[name].title.ja
            found.basis.append(given_source(name, value))
            text = Text(
                f"The study gives {given} in place of the specification's figure.",
                f"{ja}には、示方書の値に代えて入力値（{given}）を用いている。",
            )
            found.notices.append(Notice(text))


def weight_notices(book: RuleBook, deck_kn: float, pier_kn: float, stem_mm3: float) -> list[Notice]:
    """A weight typed in tf is within its key's range, and makes a pier pass."""
    stem_kn, least = book[UNIT_WEIGHT_KN_M3] * stem_mm3 / 1e9, book[LEAST_WEIGHTS]
    share = f"1/{least['stem_over_deck']:g}"
    light_deck = Text(
        f"superstructure_kn is under {'a third' if share == '1/3' else share} of the stem's own weight, which is "
        "unusual. Is it in tf?",
        f"上部工重量がく体の自重の {share} 未満であり、通常より小さい。単位が tf ではないか確認すること。",
    )
    light_pier = Notice(_LIGHT_PIER, pier_kn < least["pier_over_stem"] * stem_kn)
    return [light_pier, Notice(light_deck, deck_kn < stem_kn / least["stem_over_deck"])]
