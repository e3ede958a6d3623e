"""Bars that are given by their pitch, as D32@125, are counted over the face that they lie on."""

import functools
from collections.abc import Iterator, Mapping
from typing import Any

from pierfit.kernels.components.stem.keys import Reinforced
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.keys import Conflict, Pier
from pierfit.kernels.core.text import Text, TextError
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.bars import Face, Written
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import quoted
from pierfit.studies.model.mentions import mention

#: Centre to centre, in diameters. Closer bars are possible, but nobody would detail them so.
USUAL_SPACING = 2.0
#: A count from here up may be a pitch in mm.
LEAST_PITCH_MM = 75
#: The share by which a count and a pitch, given together, may disagree.
_SLACK = 0.15


@functools.lru_cache(maxsize=8192)
def has_pitch(text: str) -> bool:
    try:
        return any(layer.pitch_mm for layer in bars.written(text))
    except ValueError:
        return False  # its key will say why


def crowding(name: str, group: str) -> OpenItem:
    en = f'The bars of {name}, "{group}", all but touch. If that is no pitch, nor all faces together, check their bond.'
    ja = (
        f"{mention(name).ja}「{group}」は鉄筋のあきがほとんどない。間隔や全周の本数でなければ、付着を別途確認すること。"
    )
    return OpenItem("cutoffs" if name.startswith("cutoff") else "base", (name, "checked_elsewhere"), Text(en, ja))


@functools.lru_cache(maxsize=8192)
def usual_length_mm(group: str) -> float:
    """What its fullest layer takes at the closest usual spacing."""
    return USUAL_SPACING * max(layer.bars * bars.size_mm(layer.bar) for layer in bars.layers(group))


def crowded_counts(face: Face) -> list[int]:
    placed = enumerate(bars.layers(face.group))
    return [layer.bars for n, layer in placed if face.spacing(n, layer.bars, layer.bar) < USUAL_SPACING]


def _text(layers: list[tuple[int, Written]]) -> str:
    return ", ".join(f"{count}-{one.bar}" + (f"@{one.depth_mm}" if one.depth_mm else "") for count, one in layers)


def stand_in(text: str) -> str:
    """Bars in as many layers, with which a pier can be made that knows its faces."""
    return _text([(1, layer) for layer in bars.written(text)])


def counted(pier: Pier, typed: Mapping[str, Any]) -> Iterator[tuple[str, str | Conflict]]:
    """For each key that was ``typed`` with a pitch, its bars by count, or why those are not known."""
    faces = {face.key: face for face in pier.faces()} if isinstance(pier, Reinforced) else {}
    layers = {name: list(enumerate(bars.written(text))) for name, text in typed.items()}
    # Whoever wrote one pitch after a dash wrote the pier's others so too.
    dashed = any(_cannot_be_a_count(faces[name], *layer) for name in faces.keys() & layers for layer in layers[name])
    for name, text in typed.items():
        try:
            yield name, _text([(_count(faces.get(name), n, one, dashed), one) for n, one in layers[name]])
        except ValueError as error:
            yield name, Conflict(name, text, cause_of(error))


def _cannot_be_a_count(face: Face, layer: int, one: Written) -> bool:
    return one.either and face.spacing(layer, one.bars or 0, one.bar) < USUAL_SPACING


def _count(face: Face | None, layer: int, one: Written, dashed: bool) -> int:
    if not one.pitch_mm:
        return one.bars or 0
    as_count, as_pitch = quoted(f"{one.bars or 20}-{one.bar}"), quoted(f"{one.bar}ctc{one.pitch_mm:g}")
    if face is None:
        if one.bars and not one.either:
            return one.bars
        raise TextError(
            Text(
                "a count, such as {}: a pitch does not tell how many of these bars there are",
                "{}のような本数と径。この鉄筋は、間隔からは本数が決まらない。",
            ).format(as_count)
        )
    by_pitch = face.count_at(layer, one.pitch_mm)
    if one.bars is None:
        return by_pitch
    if not one.either:
        if abs(one.bars - by_pitch) > max(2, _SLACK * by_pitch):
            raise TextError(
                Text(
                    "a count that goes with its pitch, which gives {} bars on this face",
                    "間隔と整合する本数。この間隔では、この面の本数は {} 本となる。",
                ).format(by_pitch)
            )
        return one.bars
    if by_pitch != one.bars and not dashed:
        raise TextError(
            Text(
                "{} if that is the count, or {} if it is the pitch ({} bars)", "本数であれば{}、間隔であれば{}（{} 本）"
            ).format(as_count, as_pitch, by_pitch)
        )
    return by_pitch
