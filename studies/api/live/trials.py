"""One pier under changes that are not saved. It is read by the study's own readers, so keeping them changes nothing."""

import dataclasses
from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.api.live.changes import Change, changed
from pierfit.studies.api.live.ledger import guarded, name_of
from pierfit.studies.api.live.opened import Opened
from pierfit.studies.inputs.confinement import confined_to
from pierfit.studies.inputs.designs import read_designs
from pierfit.studies.inputs.setting_sheets import with_sheets
from pierfit.studies.inputs.settings import read_goals, read_prices
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, InputError, refuse
from pierfit.studies.model.spaces import refuse_bad_spaces
from pierfit.studies.model.study import Study

_MARGIN = "max_utilization"
_NOT_TRIED = Text("cannot be tried on one pier", "1基の試算では変更できない。")


def _can_try(change: Change, pier: str) -> bool:
    first, *rest = change.path
    if first == "edits":
        return len(rest) == 2 and rest[0] == pier and rest[1] not in ("id", "type") and change.value is not None
    return first in ("prices", _MARGIN) or (first == "design" and rest == [pier])


def trial_of(opened: Opened, pier: str, changes: Sequence[Change]) -> Study:
    """A study of that pier alone. Its keys, the prices, the margin and its design may change."""
    study, row, faults = opened.sound(), opened.row_of(pier), list[Fault]()
    if odd := next((change.path for change in changes if not _can_try(change, pier)), None):
        raise refuse(".".join(odd), _NOT_TRIED)
    entries = changed(opened.reading.entries, [guarded(opened, change) for change in changes])
    entries = with_sheets(entries, opened.reading.of_sheets)
    top = Entries(entries, str(opened.path), faults)
    assert opened.reading.roster
    with opened.lock, confined_to(opened.folder):
        tried = opened.reading.roster.again(row, top.table("edits").table(name_of(opened, pier), quoted=True))
    margin = read_goals(top._replace(raw={_MARGIN: entries.get(_MARGIN)}), []).max_utilization
    goals, designs = study.settings.goals, top.table("design")
    own: dict[str, Any] = {
        "prices": read_prices(top.table("prices"), []),
        "designs": read_designs(
            designs._replace(raw={pier: designs.raw[pier]} if pier in designs.raw else {}), [tried]
        ),
        # A front, or a chance of failing that no target asks for, would only delay the answer.
        "goals": dataclasses.replace(
            goals,
            max_utilization=margin,
            objectives=goals.objectives[:1],
            uncertainty=goals.uncertainty if goals.max_failure_probability else None,
        ),
    }
    if faults:
        raise InputError(faults)
    alone = Study(study.path, [tried], [study.carried[row]], dataclasses.replace(study.settings, **own), [], [])
    refuse_bad_spaces(alone, continuous=goals.search != "exact")
    return alone
