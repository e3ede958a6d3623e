"""What could still overturn a pass. Every job asks here, for one design or for a batch.

A blank is a range, not a guess: a design that passes is tried, as built, at the worst plausible values of each blank,
and then at the worst of them all together.
"""

import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Verdict, judge
from pierfit.kernels.core.coverage import SUBJECTS, Blank, OpenItem, Subject, Topic
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Designs, Evaluation, Method, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.kernels.numerics.arrays import Bools, Floats, Mask
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.titles import setting_text

State = Literal["checked", "answered", "open", "not_covered"]
STATES: dict[State, Text] = {
    "checked": Text("checked", "照査済み"),
    "answered": Text("answered for", "別途確認済み"),
    "open": Text("open", "未確定"),
    "not_covered": Text("not covered", "対象外"),
}
NO_CHECKS = OpenItem("demand", (), Text("No check could be made.", "照査を行えない。"))


class Item(TypedDict):
    about: Subject
    keys: list[str]
    text: str
    text_ja: str


class Row(TypedDict):
    about: Subject | None
    title: str
    title_ja: str
    state: State


def _any(masks: Iterable[Mask]) -> Bools:
    return functools.reduce(np.logical_or, map(np.asarray, masks), np.array(False))


class Openness(NamedTuple):
    """Of a batch. ``answered`` are the subjects that ``checked_elsewhere`` closed, or spared a trial."""

    items: list[OpenItem]
    answered: list[Subject]

    @property
    def is_open(self) -> Bools:
        return _any(item.when for item in self.items)


def openness_of(method: Method[Any], pier: Pier, designs: Designs, found: Evaluation, verdict: Verdict) -> Openness:
    """What the evaluation and the readers know to be open, and each blank that overturns a design which passes."""
    if method.name == OTHER:  # it rests on none of the pier's keys
        items = [item for item in found.open_items if item.about not in pier.answered_for]
        return Openness(items, [item.about for item in found.open_items if item not in items])
    known, blanks = _known(pier, found), list(registry.pier_types()[pier.type_name].blanks(pier))
    blanks += (one for one in pier.doubts if isinstance(one, Blank))
    subjects = [item.about for item in known] + [blank.about for blank in blanks]
    answered = [about for about in dict.fromkeys(subjects) if about in pier.answered_for]
    items = [item for item in known if item.about not in answered]
    if not (items or found.checks):  # nobody can answer for a verdict that rests on nothing
        items.append(NO_CHECKS)
    if (blanks := [blank for blank in blanks if blank.about not in answered]) and verdict.ok.any():
        derived = {name: np.asarray(found.values[value]) for name, value in method.derived.items()}
        trials = _Trials(method, pier, derived | dict(designs), verdict, known)
        items += (item for item in trials.items(blanks) if np.any(item.when))
    return Openness(items, answered)


def _known(pier: Pier, found: Evaluation) -> list[OpenItem]:
    return [item for item in (*found.open_items, *pier.doubts) if isinstance(item, OpenItem) and np.any(item.when)]


class _Tried(NamedTuple):
    fails: Bools
    utilization: Floats


class _Trials(NamedTuple):
    method: Method[Any]
    pier: Pier
    built: Designs
    verdict: Verdict
    known: Sequence[OpenItem]

    def tried(self, changes: Mapping[str, Any]) -> _Tried:
        """A design fails the trial too if a subject opens there that was not open before."""
        try:
            found = self.method.evaluate(pier := self.pier.changed(changes), self.built)
        except UnsolvableError:
            return _Tried(self.verdict.ok, np.array(np.inf))
        ok, utilization, _ = judge(found.checks)
        for item in _known(pier, found):
            if item.about not in pier.answered_for:
                was_open = _any(one.when for one in self.known if one.about == item.about)
                ok = ok & (was_open | ~np.asarray(item.when))
        return _Tried(self.verdict.ok & ~ok, utilization)

    def items(self, blanks: Sequence[Blank]) -> Iterator[OpenItem]:
        # For each blank and design, the worst of its trials; -1 where all are better than the default. One that
        # changes nothing alone may yet matter together with another.
        worst, harmless = [], self.verdict.ok
        for blank in blanks:
            results = [self.tried(changes) for changes in blank.trials]
            floor = self.verdict.utilization * (1 - TOLERANCE)
            worst.append(np.argmax(np.broadcast_arrays(floor, *(one.utilization for one in results)), axis=0) - 1)
            fails = _any(one.fails for one in results)
            harmless = harmless & ~fails
            if fails.any():
                n = max(range(len(results)), key=lambda n: (results[n].fails.any(), results[n].utilization.max()))
                text = _text(blank, blank.trials[n], results[n], self.pier.type_name, alone=True)
                yield OpenItem(blank.about, blank.keys, text, fails)
        harmless, *worst = np.broadcast_arrays(harmless, *worst)
        for picks in np.unique((stacked := np.stack(worst, axis=-1))[harmless], axis=0).tolist():
            if len(taken := [(one, one.trials[n]) for one, n in zip(blanks, picks, strict=True) if n >= 0]) > 1:
                yield from self._together(taken, (stacked == picks).all(axis=-1) & harmless)

    def _together(self, taken: Sequence[tuple[Blank, Mapping[str, Any]]], designs: Bools) -> Iterator[OpenItem]:
        """Open are the blanks that a joint failure needs, or all of them where it needs none in particular."""

        def without(left_out: int | None) -> dict[str, Any]:
            return {name: v for n, (_, trial) in enumerate(taken) if n != left_out for name, v in trial.items()}

        result = self.tried(without(None))
        if (fails := result.fails & designs).any():
            needed = [~self.tried(without(n)).fails for n in range(len(taken))]
            for (blank, trial), its in zip(taken, needed, strict=True):
                text = _text(blank, trial, result, self.pier.type_name, alone=False)
                yield OpenItem(blank.about, blank.keys, text, fails & (its | ~_any(needed)))


def _text(blank: Blank, changes: Mapping[str, Any], result: _Tried, pier_type: str, *, alone: bool) -> Text:
    shown = ", ".join(f"{name} = {f'{v:.4g}' if isinstance(v, float) else v}" for name, v in changes.items())
    values = {name: float(f"{v:.4g}") if isinstance(v, float) else v for name, v in changes.items()}
    shown_ja = "、".join(setting_text(name, value, pier_type=pier_type).ja for name, value in values.items())
    en, ja = ("", "") if alone else (", with the other blanks at theirs", "他の未入力項目とともに")
    if result.utilization.ndim == 0 and 1 + TOLERANCE < (ratio := float(result.utilization)) < np.inf:
        outcome = Text(f"the ratio is {max(ratio, 1.01):.2f}", f"照査比は {max(ratio, 1.01):.2f} となる")
    else:
        outcome = Text("a pass is not shown", "照査を満足するとは言えない")
    if doubt := blank.doubt:
        return Text(f"{doubt.en}{en} ({shown}), {outcome.en}.", f"{doubt.ja}（{shown_ja}）とすると、{outcome.ja}。")
    return Text(
        f"{blank.what.en} is blank. At its worst{en} ({shown}), {outcome.en}.",
        f"{blank.what.ja}が未入力である。{ja}最も不利な値（{shown_ja}）とすると、{outcome.ja}。",
    )


def as_items(items: Sequence[OpenItem]) -> list[Item]:
    once = dict.fromkeys((item.about, item.keys, item.text) for item in items)
    return [Item(about=about, keys=list(keys), text=text.en, text_ja=text.ja) for about, keys, text in once]


def coverage_of(pier: Pier, openness: Openness) -> list[Row]:
    """What was checked, answered for, left open and not covered."""
    topics, opened = list(registry.pier_types()[pier.type_name].topics(pier)), [item.about for item in openness.items]
    listed = {topic.about for topic in topics}
    others = (about for about in dict.fromkeys([*opened, *openness.answered]) if about not in listed)

    def state(topic: Topic) -> State:
        if topic.about in opened:
            return "open"
        if topic.about in (openness.answered if topic.checked else pier.answered_for):
            return "answered"
        return "checked" if topic.checked else "not_covered"

    topics += [Topic(SUBJECTS[about], about) for about in others]
    return [
        Row(about=topic.about, title=topic.title.en, title_ja=topic.title.ja, state=state(topic)) for topic in topics
    ]
