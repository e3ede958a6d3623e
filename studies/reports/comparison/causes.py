"""What differs between two studies, and which of it bears on one pier."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from pierfit.kernels.core.keys import locate
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.rules import CONSTANTS, Constant, figures_in
from pierfit.kernels.methods import registry
from pierfit.studies.model.rules import FIELDS, declared, part_name, plain, within_reach
from pierfit.studies.reports.comparison.sides import PierState, Side, same
from pierfit.studies.reports.conditions import Address, flattened

Kind = Literal["input", "price", "rule", "setting", "version", "unknown"]

#: Tables and goals that change no pier's answer.
_IDLE = ("overheads", "sweep")
#: Goals that do so only where trials or samples had a part.
_SAMPLING = ("search", "trials", "seed", "objectives")


class Cause(NamedTuple):
    """None stands for a blank, a placeholder, or a setting that was not given."""

    kind: Kind
    name: str
    old: Any = None
    new: Any = None
    #: The grade of a price, or the figure of a rule that has several.
    part: str | None = None
    #: Another pier, with which this one shares its design.
    of_pier: str | None = None


def _kind_name(kind: Any) -> str:
    return f"{kind:g}" if isinstance(kind, float) else str(kind).removesuffix(".0")


def _differing(old: dict[Any, Any], new: dict[Any, Any]) -> Iterator[tuple[Any, Any, Any]]:
    return ((key, old.get(key), new.get(key)) for key in old | new if not same(old.get(key), new.get(key)))


def _default_of(type_name: str, name: str) -> Any:
    located = locate(kind.model, name) if (kind := registry.pier_types().get(type_name)) else None
    return plain(located[0].field.default) if located else None


class Differences:
    """Each list of causes covers the whole study."""

    def __init__(self, old: Side, new: Side) -> None:
        self.old, self.new = old, new
        self.version = [Cause("version", "pierfit", old.version, new.version)] * (old.version != new.version)
        self.prices = [
            Cause("price", name, before, after, _kind_name(kind[0]) if kind else None)
            for (name, *kind), before, after in _differing(dict(flattened(old.prices)), dict(flattened(new.prices)))
        ]
        self.rules = [cause for name in sorted(old.rules | new.rules) for cause in self._values_of(name)]
        self.reviews = [
            Cause("rule", name, before, after, field)
            for name in sorted(old.rules | new.rules)
            for field, before, after in _differing(old.rules.get(name, {}), new.rules.get(name, {}))
            if field in FIELDS and field != "value"
        ]
        self.settings = {
            at: Cause("setting", ".".join(at).removeprefix("goals."), before, after)
            for at, before, after in _differing(old.settings, new.settings)
        }
        if old.methods.keys() != new.methods.keys():
            self.settings["methods",] = Cause(
                "setting", "methods", list(old.methods) or None, list(new.methods) or None
            )
        self._general, self._by_pier = list[Address](), dict[str, list[Address]]()
        for at in self.settings:
            pier = at[1] if at[0] == "design" else at[3] if at[:3] == ("goals", "uncertainty", "pier") else None
            (self._general if pier is None else self._by_pier.setdefault(pier, [])).append(at)

    def _values_of(self, name: str) -> Iterator[Cause]:
        usual = plain(one.value) if isinstance(one := declared().get(name), Constant) else None
        old, new = (side.rules.get(name, {}).get("value", usual) for side in (self.old, self.new))
        before, after = dict(figures_in(old)), dict(figures_in(new))
        if before.keys() != after.keys():
            yield Cause("rule", name, old, new)
            return
        for path, *figures in _differing(before, after):
            yield Cause("rule", name, figures[0], figures[1], part_name(path) or None)

    def inputs_of(self, old: PierState, new: PierState) -> Iterator[Cause]:
        """A blank is a range, so filling one in is a change even where its default is typed."""
        for name, before, after in _differing(old.inputs, new.inputs):
            lone = after if before is None else before if after is None else None
            # One version fills in the default of a key that the other lacks.
            if not (self.version and lone is not None and same(lone, _default_of(new.inputs["type"], name))):
                yield Cause("input", name, before, after)
        if old.defaulted is not None and new.defaulted is not None:
            for name in sorted(set(old.defaulted) ^ set(new.defaulted)):
                if same(value := old.inputs.get(name), new.inputs.get(name)):
                    yield Cause("input", name, *((None, value) if name in old.defaulted else (value, None)))

    def _prices_of(self, old: PierState, new: PierState) -> Iterator[Cause]:
        """Which of two designs is the cheaper, and by how much, depends on their two bills alone."""
        rivals = old.method == new.method or not (old.decided or new.decided)
        priced = new.bill or ("goals", "bounds", "cost_yen", "high") in self.new.settings
        for price, kind in dict.fromkeys([*old.bill * rivals, *new.bill]) if priced and new.method != EXISTING else ():
            sides = self.old, self.new
            given = [side.given_yen(price, kind) for side in sides]
            yen = [
                side.unit_yen.get((price, kind)) if own is None else own for side, own in zip(sides, given, strict=True)
            ]
            if not same(*given) and not same(*yen):
                by_kind = None in given or any(isinstance(side.prices.get(price), dict) for side in sides)
                yield Cause("price", price, yen[0], yen[1], _kind_name(kind) if by_kind and kind is not None else None)

    def _rules_of(self, name: str, moved: set[str], *, explained: bool) -> list[Cause]:
        """Those in reach that it cites. If neither they nor anything else explains the move, all in reach."""
        type_name = self.new.piers[name].inputs["type"]
        methods = registry.methods_for(type_name) if self.rules and type_name in registry.pier_types() else {}
        reaches = [within_reach(type(method)) for one, method in methods.items() if one in moved]
        if not (near := [cause for cause in self.rules if any(cause.name in reach for reach in reaches)]):
            return []
        text = "\n".join(side.citations(name, moved) for side in (self.old, self.new))
        cited = [cause for cause in near if any(mark in text for mark in self._marks_of(cause.name))]
        return cited if cited or explained else near

    def _marks_of(self, constant: str) -> list[str]:
        """Its id, the office's own clause for it, and its standard: a calculation does not cite all that it reads."""
        names = constant, (source := CONSTANTS[constant].source).id
        clauses = (side.rules.get(name, {}).get("clause") for side in (self.old, self.new) for name in names)
        return [constant, source.standard.name.en, *filter(None, clauses)]

    def _bears(self, at: Address, old: PierState, new: PierState, moved: set[str]) -> bool:
        """A setting that is not known here is taken to bear on any pier whose figures moved."""
        tried = [pier.tried[name] for pier in (old, new) for name in moved if name in pier.tried]
        goal = at[1] if at[0] == "goals" else ""
        if at[0] in ("design", "same_design", *_IDLE):
            return at[0] == "design" or (at[0] == "same_design" and bool(old.partners or new.partners))
        if at == ("methods",):
            allowed = [{one for one in moved if one in (side.methods or moved)} for side in (self.old, self.new)]
            return bool((allowed[0] ^ allowed[1]) - {EXISTING})
        if at[0] == "methods":
            return at[1] in moved and any(
                at[2] in pier.tried[at[1]].names for pier in (old, new) if at[1] in pier.tried
            )
        if goal == "bounds":
            return bool(moved - {EXISTING}) and any(at[2] in one.names for one in tried)
        if goal == "uncertainty":
            target = any(("goals", "max_failure_probability") in side.settings for side in (self.old, self.new))
            return target and at[2] != "prices" and (at[2] != "inputs" or at[3] in old.inputs | new.inputs)
        if goal in _SAMPLING:
            return any(one.sampled for one in tried)
        return bool(moved - {EXISTING} if goal == "max_utilization" or at[0] == "detailing" else moved)

    def _own(self, name: str) -> list[Cause]:
        """Rules and settings act through the methods whose figures moved: those chosen, or any if none was."""
        old, new = self.old.piers[name], self.new.piers[name]
        methods = {EXISTING, *(one for pier in (old, new) for one in ([pier.method] if pier.method else pier.tried))}
        traces = [{method: one.trace for method, one in pier.tried.items()} for pier in (old, new)]
        moved = {method for method in methods if traces[0].get(method) != traces[1].get(method)}
        places = [at for at in (*self._by_pier.get(name, ()), *self._general) if self._bears(at, old, new, moved)]
        inputs, settings = list(self.inputs_of(old, new)), [self.settings[at] for at in places]
        rules = self._rules_of(name, moved, explained=bool(inputs or settings))
        return [*inputs, *self._prices_of(old, new), *rules, *settings]

    def causes_of(self, name: str) -> list[Cause]:
        """For a pier that is in both stores, and changed. There is at least one."""
        old, new, found = self.old.piers[name], self.new.piers[name], self._own(name)
        if old.partners != new.partners and ("same_design",) not in self.settings:
            found.append(Cause("setting", "same_design", old.partners or None, new.partners or None, "with"))
        for partner in (one for one in new.partners if one in self.old.piers and one not in self.old.pending):
            found += [
                cause._replace(of_pier=partner)
                for cause in self._own(partner)
                if cause.kind == "input" or cause not in found
            ]
        if found or self.version:
            return found + self.version
        return [Cause("unknown", "reading" if old.digest != new.digest else "libraries")]
