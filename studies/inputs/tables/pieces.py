"""Bars whose size, count, pitch and number of layers stand in columns of their own."""

import re
from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.keys import Model, key, keys_of
from pierfit.kernels.core.text import Text, TextError
from pierfit.kernels.materials import bars
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.inputs.tables.vocabulary import COUNT, PITCH, SIZE, TIERS


class _Pitch(Model):
    pitch_mm: float = key("pitch of the bars", "間隔", within=(20, 1500))


PITCH_KEY = keys_of(_Pitch)["pitch_mm"]


def joined_bars(whole: str | None, pieces: Mapping[str, Any]) -> str | None:
    """As one cell would give them. ``whole`` is the cell of the key itself. Raises what was expected."""
    counts, sizes, pitches = (_each(pieces.get(piece, "")) for piece in (COUNT, SIZE, PITCH))
    if whole and not sizes and all(re.fullmatch(r"\D\d\d?", one) for one in _each(whole)):
        whole, sizes = None, _each(whole)
    if not (counts or sizes):
        layers = _each(whole or "") if pitches or TIERS in pieces else []
        if not layers:
            return whole
    else:
        sizes *= max(len(counts), len(pitches)) if len(sizes) == 1 else 1
        if whole or not sizes or len(counts or pitches) != len(sizes):
            raise TextError(
                Text(
                    "a size and a count, or a pitch, for each layer, given once",
                    "段ごとに1回ずつの、径と本数（または間隔）",
                )
            )
        layers = [f"{count}-{size}" for count, size in zip(counts, sizes, strict=True)] if counts else sizes
    for n, pitch in enumerate(pitches[: len(layers)]):
        layers[n] += "" if re.search("(?i)[@＠]|ctc", layers[n]) else f"ctc{pitch}"
    return _in_tiers(", ".join(layers), text_of(pieces.get(TIERS, "")))


def _each(cell: Any) -> list[str]:
    return [one.strip() for one in re.split("[,、，+＋\n]", text_of(cell)) if one.strip()]


def _in_tiers(text: str, typed: str) -> str:
    if not typed:
        return text
    try:
        layers = bars.written(text)
    except ValueError:
        return text
    tiers = float(found[1]) if (found := re.fullmatch(r"(\d(?:\.5)?)\s*段?(?:配筋)?", typed)) else 0.0
    if 0 <= len(layers) - tiers < 1:
        return text
    if len(layers) == 1 and layers[0].bars is None and tiers and tiers.is_integer():
        return ", ".join([text] * int(tiers))
    raise TextError(
        Text(
            'each layer by itself, as in "56-D32, 28-D32" or a count of "56+28": a number of layers (段数) '
            'of {} does not tell whether "{}" is one layer or all of them',
            "「56-D32, 28-D32」や本数「56+28」のような段ごとの値。段数が {} というだけでは、"
            "「{}」が1段分か全段の合計か分からない。",
        ).format(typed, text)
    )
