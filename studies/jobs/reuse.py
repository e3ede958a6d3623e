"""``--reuse``: takes the results of unchanged piers from an earlier store."""

import logging
from collections.abc import Mapping
from typing import Any, NamedTuple

from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import Study
from pierfit.studies.store.contents import DamageError
from pierfit.studies.store.inputs import PIER_DIGEST, decisions_of, pier_digest, pier_json
from pierfit.studies.store.opening import verify
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results

_log = logging.getLogger("pierfit")


class Earlier(NamedTuple):
    """A store that the same pierfit made with the same settings. It need not be complete."""

    results: Results
    #: Where each pier is in it, if its keys are unchanged.
    rows: dict[str, int]


def _changed(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    """The settings that differ. Overheads bear on no pier's result, and a choice of design is in its piers' digests."""
    apart = ("overheads", "design", "same_design")
    return [name for name in {**new, **old} if old.get(name) != new.get(name) and name not in apart]


def open_earlier(store: Store, study: Study, attrs: Mapping[str, Any]) -> Earlier | None:
    """None, with a warning, if no pier's result can be trusted to be the same."""
    if (kind := store.attributes().get("kind", attrs["kind"])) != attrs["kind"]:
        raise refuse(store.location, f"holds the results of {kind}; --reuse needs those of {attrs['kind']}")
    try:
        verify(store)
    except DamageError as error:
        _log.warning("Warning: nothing is reused, since %s. Every pier is computed.", error.finding)
        return None
    results = Results(store, consolidated=False)
    if results.attrs.get("code_digest") != attrs["code_digest"]:
        why = "it was made by another version of pierfit"
    elif changed := _changed(results.attrs["settings"], attrs["settings"]):
        why = "the study has other " + " and ".join(changed).replace("sweep", "[sweep] options")
    else:
        decided = decisions_of(study)
        piers = {pier.id: pier_digest(pier, pier_json(pier), decided.get(pier.id)) for pier in study.piers}
        rows = {name: row for row, name in enumerate(results.ids) if piers.get(name) == results.cell(PIER_DIGEST, row)}
        _log.info("%s of %s piers are unchanged in %s.", f"{len(rows):,}", f"{len(piers):,}", store.location)
        return Earlier(results, rows)
    _log.warning("Warning: nothing is taken from %s, since %s. Every pier is computed.", store.location, why)
    return None
