"""``--reuse``: takes the results of unchanged piers from an earlier store."""

import functools
import logging
from collections.abc import Mapping
from typing import Any, Protocol, runtime_checkable

import zarr
from pydantic_core import from_json

from pierfit.studies.jobs.resume import NOTES, whole_batches
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import Study
from pierfit.studies.store.inputs import pier_json
from pierfit.studies.store.reading import open_store, texts
from pierfit.studies.store.writing import writer_for

_log = logging.getLogger("pierfit")


class Earlier:
    """A store that the same pierfit made with the same settings. It need not be complete."""

    def __init__(self, root: zarr.Group, study: Study) -> None:
        self.root = root
        #: Where each pier is in the store, if its keys are unchanged.
        self.rows: dict[str, int] = {}
        piers = {pier.id: pier for pier in study.piers}
        for row, (name, inputs) in enumerate(zip(texts(root, "pier"), texts(root, "inputs"), strict=True)):
            if name in piers and pier_json(piers[name]) == inputs:
                self.rows[name] = row
        self.array = functools.cache(root.__getitem__)
        self._chunk = functools.lru_cache(maxsize=16)(self._read_chunk)

    def _read_chunk(self, name: str, start: int) -> Any:
        array: Any = self.array(name)
        return array[start : start + array.chunks[0]]

    def record(self, name: str, row: int) -> Any:
        """An element of a root array of JSON, or None if it was not computed."""
        array: Any = self.array(name)
        within = row % array.chunks[0]
        text = self._chunk(name, row - within)[within]
        return from_json(text) if text else None


@runtime_checkable
class Reusing(Protocol):
    """A job that can take results over."""

    study: Study

    def recall(self, earlier: Earlier, batch: Any, piece: Any) -> Any:
        """What ``batch.solve(piece)`` would give, or None if the store cannot tell."""


def open_earlier(location: str, job: Reusing, attrs: Mapping[str, Any]) -> Earlier | None:
    """None, with a warning, if no pier's result can be trusted to be the same."""
    open_store(location)
    store = writer_for(location)
    root = store.open()  # an unfinished store may have arrays that its consolidated metadata lacks
    if root.attrs.get("kind") != attrs["kind"]:
        raise refuse(location, f"holds the results of {root.attrs.get('kind')}; --reuse needs those of {attrs['kind']}")
    if root.attrs.get("code_digest") != attrs["code_digest"]:
        why = "it was made by another version of pierfit"
    elif (settings := root.attrs.get("settings")) != attrs["settings"]:
        old = settings if isinstance(settings, dict) else {}
        why = "the study has other " + " and ".join(
            "[sweep] options" if name == "sweep" else name
            for name, given in attrs["settings"].items()
            if old.get(name) != given
        )
    elif sum(map(bool, texts(root, NOTES))) != sum(1 for _ in whole_batches(store, store.sizes())):
        why = "some of its files are missing or cut short"
    else:
        earlier = Earlier(root, job.study)
        _log.info(
            "%s of %s piers are unchanged in %s.", f"{len(earlier.rows):,}", f"{len(job.study.piers):,}", location
        )
        return earlier
    _log.warning("Warning: nothing is taken from %s, since %s. Every pier is computed.", location, why)
    return None
