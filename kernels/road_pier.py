"""The keys of every pier that is checked by the road bridge specification, and what their overrides leave on a result.

A study overrides a coefficient or a factor for all its piers at once in ``[defaults]``.
"""

from typing import ClassVar

from pierfit.kernels.keys import Pier, key, keys_of
from pierfit.kernels.method import Evaluation, Notice
from pierfit.kernels.seismic import given_source
from pierfit.kernels.text import Text

_COEFFICIENT, _FACTOR = (0.05, 5), (1, 10)


class RoadPier(Pier):
    #: The keys that replace a figure of the specification. A pier type may list more of its own.
    overrides: ClassVar[tuple[str, ...]] = (
        "region_factor",
        "type1_standard_coefficient",
        "type2_standard_coefficient",
        "type1_safety_factor",
        "type2_safety_factor",
    )

    type1_standard_coefficient: float | None = key(
        "k_hc0 of type 1 motion, before c_z (the specification's)",
        "設計水平震度の標準値タイプI",
        default=None,
        within=_COEFFICIENT,
    )
    type2_standard_coefficient: float | None = key(
        "k_hc0 of type 2 motion, before c_z (the specification's)",
        "設計水平震度の標準値タイプII",
        default=None,
        within=_COEFFICIENT,
    )
    type1_safety_factor: float | None = key(
        "f in μa = 1 + (δu − δy) / (f δy), type 1 (3.0; 2.4 for no collapse)",
        "安全係数タイプI",
        default=None,
        within=_FACTOR,
    )
    type2_safety_factor: float | None = key(
        "the same for type 2 (1.5; 1.2 for no collapse)", "安全係数タイプII", default=None, within=_FACTOR
    )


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
