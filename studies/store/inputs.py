"""The part of every store that explains it: versions, the piers as they were understood, and the settings."""

import dataclasses
import functools
import hashlib
import importlib.metadata
from collections.abc import Iterable
from typing import Any, NamedTuple

from pydantic_core import from_json

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.studies.model import particulars, spaces
from pierfit.studies.model.blocks import blocks
from pierfit.studies.model.overheads import DIRECT_COST
from pierfit.studies.model.rules import recorded
from pierfit.studies.model.spectra import SpectraStudy
from pierfit.studies.model.study import Settings, Study
from pierfit.studies.store.arrays import SLAB, ArraySpec, Files, along, coordinate, described, json_text
from pierfit.studies.store.opening import FORMAT_VERSION

#: The variable that has `pier_digest`.
PIER_DIGEST = "pier_digest"
#: The one that names the keys which `pier_json` has only by default.
DEFAULTED = "defaulted"
#: The attribute that has the Japanese of the carried headings and cells that pierfit wrote.
CARRIED_JA = "carried_ja"


class Layout(NamedTuple):
    """A store before any batch has run. Its root's ``attrs`` have ``inputs_digest`` among them."""

    attrs: dict[str, Any]
    files: Files


def _plain(value: Any) -> Any:
    return list(map(_plain, value)) if isinstance(value, tuple) else str(value) if isinstance(value, Motion) else value


def pier_json(pier: Pier) -> str:
    """The pier's resolved keys. A record stands as its name and digest."""
    return json_text({name: _plain(value) for name, value in pier.flat().items()})


def defaulted_in(pier: Pier) -> str:
    return " ".join(sorted(pier.flat().keys() - pier.typed().keys()))


def pier_digest(pier: Pier, keys_json: str, decided: str | None = None) -> str:
    """Of all that its results depend on: `pier_json`, which keys were blank, and what it carries that is no key."""
    typed = pier.typed()
    values = (one for value in typed.values() for one in (value if isinstance(value, tuple) else (value,)))
    records = [(one.synthetic, one.fitted_to) for one in values if isinstance(one, Motion)]
    rest = [list(typed), records, pier.book, pier.doubts, [rule.id for rule in pier.read_by], decided]
    return hashlib.sha256(f"{keys_json}{rest!r}".encode()).hexdigest()[:32]


def decisions_of(study: Study) -> dict[str, str]:
    """By pier, what else its answer depends on: the design chosen for it, or the piers with which it may share one."""
    found = {pier: repr(choice) for pier, choice in study.settings.designs.items()}
    for name, piers in study.sharing().items():
        digests = [pier_digest(pier, pier_json(pier)) for pier in piers]
        found |= dict.fromkeys((pier.id for pier in piers), hashlib.sha256(repr((name, digests)).encode()).hexdigest())
    return found


def settings_json(settings: Settings) -> dict[str, Any]:
    rest: dict[str, Any] = {"sweep": dataclasses.asdict(settings.sweep), "goals": dataclasses.asdict(settings.goals)}
    rest |= spaces.resolved_choices(settings)
    rest |= {"detailing": "enforce" if settings.book.enforces_detailing else "warn"}
    rest |= {"overheads": dataclasses.asdict(settings.overheads)} if settings.overheads else {}
    rest |= {"rules": recorded(settings.book)}
    return dict(from_json(json_text({"methods": spaces.resolved(settings), "prices": settings.prices.given, **rest})))


@functools.cache
def release() -> str:
    return importlib.metadata.version("pierfit")


def root_attributes(kind: str, study: Study | SpectraStudy, settings: Any, digest: str) -> dict[str, Any]:
    return {
        "pierfit_format": FORMAT_VERSION,
        "pierfit_version": release(),
        "kind": kind,
        "source": study.path.name,
        "input_files": sorted({path.name for path in study.files}),
        "settings": settings,
        "inputs_digest": digest,
        "input_warnings": [one.en for one in study.warning_texts],
        "input_warnings_ja": [one.ja for one in study.warning_texts],
    }


def describe_inputs(study: Study, kind: str, arrays: Iterable[ArraySpec] = ()) -> Layout:
    """The root's attributes and its arrays of inputs, with the other ``arrays`` still empty."""
    count, settings = len(study.piers), settings_json(study.settings)
    columns = list(dict.fromkeys(heading for cells in study.carried for heading in cells))
    digest = hashlib.sha256(json_text([kind, settings, columns]).encode())
    types = along("pier", count, "pier_type", "text", "type of pier")
    inputs = along("pier", count, "inputs", "text", "the pier's resolved keys, as JSON")
    digests = along("pier", count, PIER_DIGEST, "text", "digest of the pier as it was typed, by which it is reused")
    defaulted = along("pier", count, DEFAULTED, "text", "those of its resolved keys that were left blank")
    about, shape = described("carried", "cells of the inventory's other columns"), (count, len(columns))
    carried = ArraySpec("carried", "text", ("pier", "column"), shape, (min(count, SLAB), len(columns)), about)
    files = coordinate("pier", [pier.id for pier in study.piers], "name of the pier")
    decided = decisions_of(study)
    if columns:
        files |= coordinate("column", columns, "heading in the inventory")
    for (slab,) in blocks([count], [SLAB]):
        texts = [pier_json(pier) for pier in study.piers[slab]]
        cells = [[row.get(heading, "") for heading in columns] for row in study.carried[slab]]
        own = [pier_digest(one, text, decided.get(one.id)) for one, text in zip(study.piers[slab], texts, strict=True)]
        digest.update(json_text([own, cells]).encode())
        files |= digests.encode(own, (slab,)) | defaulted.encode(list(map(defaulted_in, study.piers[slab])), (slab,))
        files |= inputs.encode(texts, (slab,)) | types.encode([pier.type_name for pier in study.piers[slab]], (slab,))
        if columns:
            files |= carried.encode(cells, (slab,))
    for array in arrays:
        files |= array.encode()
    more: dict[str, Any] = {"cost_basis": DIRECT_COST.en}
    more |= {particulars.ATTRIBUTE: dict(study.settings.particulars)} if study.settings.particulars else {}
    more |= {CARRIED_JA: dict(study.carried_ja)} if study.carried_ja else {}
    return Layout(root_attributes(kind, study, settings, digest.hexdigest()) | more, files)
