"""``--reuse``: takes the results of unchanged piers from an earlier store."""

import logging
from collections.abc import Mapping
from typing import Any, NamedTuple

from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import Study
from pierfit.studies.store.batches import whole_batches
from pierfit.studies.store.inputs import pier_json
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results

_log = logging.getLogger("pierfit")


class Earlier(NamedTuple):
    """A store that the same pierfit made with the same settings. It need not be complete."""

    results: Results
    #: Where each pier is in it, if its keys are unchanged.
    rows: dict[str, int]


def open_earlier(store: Store, study: Study, attrs: Mapping[str, Any]) -> Earlier | None:
    """None, with a warning, if no pier's result can be trusted to be the same."""
    results = Results(store, consolidated=False)
    if results.kind != attrs["kind"]:
        raise refuse(store.location, f"holds the results of {results.kind}; --reuse needs those of {attrs['kind']}")
    if results.attrs.get("code_digest") != attrs["code_digest"]:
        why = "it was made by another version of pierfit"
    elif (old := results.attrs["settings"]) != attrs["settings"]:
        changed = (name for name, given in attrs["settings"].items() if old.get(name) != given)
        why = "the study has other " + " and ".join(changed).replace("sweep", "[sweep] options")
    elif len(results.notes) != sum(1 for _ in whole_batches(store, store.sizes())):
        why = "some of its files are missing or cut short"
    else:
        piers = {pier.id: pier for pier in study.piers}
        named = ((name, row) for row, name in enumerate(results.ids) if name in piers)
        rows = {name: row for name, row in named if pier_json(piers[name]) == results.cell("inputs", row)}
        _log.info("%s of %s piers are unchanged in %s.", f"{len(rows):,}", f"{len(piers):,}", store.location)
        return Earlier(results, rows)
    _log.warning("Warning: nothing is taken from %s, since %s. Every pier is computed.", store.location, why)
    return None
