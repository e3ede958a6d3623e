"""The calculation sheets of ``check``, which has no store: its outcomes take the form of a store's records."""

import importlib.metadata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from pydantic_core import from_json

from pierfit.kernels.methods import registry
from pierfit.studies.model.outcomes import Outcome, detail_of
from pierfit.studies.model.study import Study
from pierfit.studies.reports.page.assembly import write_page
from pierfit.studies.reports.reporting import pier_parts
from pierfit.studies.reports.results import PierRecord
from pierfit.studies.reports.terminal import verdict_of
from pierfit.studies.search.sections import sections_of
from pierfit.studies.store.inputs import json_text, pier_json, settings_json

#: More piers than this open as a list, and not as one long document.
_MOST_SHEETS = 20
_WORST_FIRST = ("error", "fail", "inconclusive", "pass")


def write_sheets(study: Study, outcomes: Sequence[Sequence[Outcome]], path: Path, lang: str) -> None:
    columns = list(dict.fromkeys(heading for cells in study.carried for heading in cells))
    attrs = {
        "kind": "check",
        "complete": True,
        "source": study.path.name,
        "pierfit_version": importlib.metadata.version("pierfit"),
        "settings": settings_json(study.settings),
        "input_warnings": study.warnings,
        "placeholder_prices": sorted({name for own in outcomes for one in own for name in one["placeholder_prices"]}),
    }
    head = {"attrs": attrs, "columns": columns, "sheets": len(outcomes) <= _MOST_SHEETS, "piers": len(outcomes)}
    write_page(path, study.path.name, lang, pier_parts(_records(study, outcomes, columns), head))


def _records(study: Study, outcomes: Sequence[Sequence[Outcome]], columns: Sequence[str]) -> Iterator[PierRecord]:
    for pier, cells, own in zip(study.piers, study.carried, outcomes, strict=True):
        methods = registry.methods_for(pier.type_name)
        worst = min(own, key=lambda outcome: _WORST_FIRST.index(verdict_of(outcome)))
        answer: Any = {"status": verdict_of(worst), "method": worst["method"], "outcomes": own}
        detail: Any = {outcome["method"]: detail_of(methods[outcome["method"]], pier, outcome) for outcome in own}
        detail |= sections_of(pier, answer, {})
        carried = [cells.get(heading, "") for heading in columns]
        yield PierRecord(from_json(pier_json(pier)), carried, *from_json(json_text([answer, detail])))
