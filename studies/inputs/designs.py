"""Reads what the office decides: ``[design."ID"]`` for one pier, and ``same_design`` for a bridge."""

from collections.abc import Sequence
from typing import Any

from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import Method
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.roster import Roster
from pierfit.studies.inputs.settings import read_choice
from pierfit.studies.inputs.tables.words import fold, is_bridge
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.bridges import bridges_in, routes_in, spelt_alike
from pierfit.studies.model.elsewhere import ELSEWHERE, OTHER
from pierfit.studies.model.faults import VARIABLE, listed, nearest, nearest_is, quoted, unknown_key
from pierfit.studies.model.mentions import mention, mentions
from pierfit.studies.model.study import Chosen, Goals


def read_designs(table: Entries, piers: Sequence[Pier]) -> dict[str, Chosen]:
    by_id, found = {pier.id: pier for pier in piers} if table.raw else {}, {}
    faulty_piers = bool(table.faults)  # they are missing from ``piers``, and have been named
    for name in table.raw:
        own = table.table(name, quoted=True)
        if name not in by_id and not faulty_piers:
            own.fault(
                Text("the study has no such pier{}", "この橋脚は検討対象にない。{}").format(
                    nearest_is(nearest(name, by_id))
                )
            )
        elif name in by_id and own.raw is table.raw[name] and (method := _method(own, by_id[name])):
            found[name] = _chosen(own, method)
    return found


def _method(own: Entries, pier: Pier) -> Method[Any] | None:
    serving, name = registry.methods_for(pier.type_name) | {OTHER: ELSEWHERE}, own.raw.get("method")
    if not (isinstance(name, str) and name in serving):
        own.wrong(
            "method",
            Text("one that serves a {}: {}", "{}に適用できる工法（{}）").format(
                mention(pier.type_name), mentions(serving)
            ),
        )
    elif name in pier.excluded_methods:
        own.wrong(
            "method",
            Text(
                "one that the pier's exclude_methods does not rule out",
                "この橋脚の除外工法（`exclude_methods`）にない工法",
            ),
        )
    else:
        return serving[name]
    return None


def _chosen(own: Entries, method: Method[Any]) -> Chosen:
    """A variable that the method has only on another type of pier is left for the result to warn of."""
    classes = [method, *(other for other in registry.all_methods() if other.name == method.name)]
    models = {name: one.variables for one in reversed(classes) for name in keys_of(one.variables)}
    names = [name for name in own.known(["method", *models], VARIABLE) if name != "method"]
    read = {name: read_choice(models[name], name, own.raw[name], own.place, own.faults) for name in names}
    if method is ELSEWHERE and "cost_yen" not in own.raw:
        own.wrong("cost_yen", Text("the direct cost of the work, in yen", "工事の直接工事費（円）"))
    return Chosen(method.name, {name: choice for name, choice in read.items() if choice})


def read_groups(top: Entries, roster: Roster, goals: Goals, warnings: list[Text]) -> tuple[str | None, list[str]]:
    """The column that ``same_design`` names, and each pier's group. "bridge" and "route" may have any heading."""
    name = top.get(
        "same_design",
        lambda value: isinstance(value, str),
        Text('the heading of a column, such as "bridge"', '「橋梁名」や `"bridge"` のような列の見出し'),
    )
    if name is None:
        return None, []
    if goals.max_failure_probability or goals.search == "optuna":
        top.fault(
            Text(
                'same_design is searched exactly, so it cannot go with max_failure_probability or search = "optuna"',
                "諸元を統一する単位（`same_design`）は厳密探索で解くため、"
                '照査を満足しない確率の上限（`max_failure_probability`）や `search = "optuna"` とは併用できない。',
            )
        )
    if is_bridge(name):
        roster.take_sheets_for_bridges()
    carried = roster.carried
    headings = list(dict.fromkeys(heading for cells in carried for heading in cells))
    if named := bridges_in if is_bridge(name) else routes_in if fold(name) == "route" else None:
        groups = named(headings, [[cells.get(heading, "") for heading in headings] for cells in carried])
    else:
        own = next((heading for heading in headings if fold(heading) == fold(name)), "")
        groups = spelt_alike([cells.get(own, "") for cells in carried])
    if carried and not any(groups):
        top.faults.append(unknown_key(f"{top.place}, same_design", name, headings, Text("column", "列")))
    elif alone := [quoted(pier.id) for pier, group in zip(roster.piers, groups, strict=True) if not group]:
        warnings.append(
            Text(
                "same_design leaves out the piers with no {}: {}.",
                "「{}」が空欄の橋脚は、諸元の統一（`same_design`）の対象としない：{}。",
            ).format(name, listed(alone))
        )
    return name, groups
