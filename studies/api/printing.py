"""What the command line prints. Each function imports only what it needs, since a command is short."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pierfit.kernels.core.text import Text
from pierfit.studies.model.language import say

if TYPE_CHECKING:
    import xarray as xr

    from pierfit.studies.model.study import PathLike
    from pierfit.studies.store.places import Store


def print_store(store: "Store", as_json: bool = False) -> None:
    from pierfit.studies.reports.terminal.piers import print_piers

    if (kind := store.attributes()["kind"]) in ("check", "optimize"):
        print_piers(store, kind, as_json)
        return
    from pierfit.studies.reports.terminal import spectra, sweeps

    (sweeps.print_sweep if kind == "sweep" else spectra.print_spectra)(store)


def print_plan(plan: "xr.Dataset", as_json: bool) -> None:
    from pierfit.studies.reports.terminal import plans

    plans.print_plan(plan, as_json)


def print_comparison(
    old: "PathLike", new: "PathLike", output: "PathLike | None", *, lang: str, overwrite: bool, as_json: bool
) -> None:
    from pierfit.studies.api.compare import compared
    from pierfit.studies.reports.terminal import comparison, print_json

    found = compared(old, new, output, lang, overwrite)
    if as_json:
        print_json(change.as_json() for change in found.changes)
        return
    comparison.print_comparison(found)
    if output:
        print(say(Text("Wrote {}", "{} を出力した。").format(output)))


def print_jobs(statuses: Sequence[Mapping[str, Any]], as_json: bool = False) -> None:
    from pierfit.studies.reports.terminal import print_json, progress

    (print_json if as_json else progress.print_jobs)(statuses)


def print_log(lines: Iterable[str]) -> None:
    from pierfit.studies.reports.terminal.progress import reworded

    for line in lines:
        print(reworded(line), flush=True)


def print_inputs(source: "PathLike", piers: Iterable[str], as_json: bool) -> None:
    """How an input was understood, even if it has faults. Those are raised afterwards."""
    from pierfit.studies.inputs.account import Account
    from pierfit.studies.inputs.study import read_study
    from pierfit.studies.model.faults import InputError, refuse
    from pierfit.studies.reports.terminal import inputs

    wanted = frozenset(piers)
    try:
        read_study(source, account := Account(wanted, None if as_json or wanted else inputs.MOST_PIERS))
    except InputError as error:
        inputs.print_account(vars(account), error.faults, as_json)
        raise
    inputs.print_account(vars(account), [], as_json)
    if absent := wanted - {pier["pier"] for pier in account.piers}:
        raise refuse("--pier", Text("the study has no pier {}", "橋脚「{}」はない。").format(", ".join(sorted(absent))))


def print_rules(rules: Sequence[Mapping[str, Any]], as_json: bool) -> None:
    from pierfit.studies.reports.terminal import print_json
    from pierfit.studies.reports.terminal import rules as listing

    if as_json:
        print_json(rules)
    else:
        listing.print_rules(rules)
