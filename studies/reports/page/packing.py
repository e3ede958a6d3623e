"""Packs piers into small, separately compressed blocks, which the page opens on demand. page/unpack.js unpacks them.

Most of a pier's record is text that its neighbours have too. A block keeps each such thing once, in ``shared``, and a
pier holds its position there and the numbers.
"""

import base64
import functools
import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pydantic_core import to_json

from pierfit.kernels.core.explain import Figure, Mark
from pierfit.studies.model.standings import certainty_of
from pierfit.studies.model.statuses import verdict_of
from pierfit.studies.model.titles import title_of
from pierfit.studies.reports.document.blocks import Document
from pierfit.studies.reports.document.job import Job
from pierfit.studies.reports.document.piers import Brief
from pierfit.studies.reports.document.volumes import details_of, pier_document
from pierfit.studies.reports.fronts import with_points
from pierfit.studies.reports.labels import as_cited, both, input_label, reason_text
from pierfit.studies.reports.page.documents import Packer
from pierfit.studies.store.details import encode_chapter
from pierfit.studies.store.results import PierRecord

BLOCK_PIERS = 256
#: The page shows four or five digits of a result, and a drawing has about a thousand dots to a side.
_DIGITS, _OUTLINE_DIGITS, _CURVE_DIGITS = 7, 5, 4
_LONGEST_OUTLINE = 12
_REMARKS = ("method", "ok", "governing", "ranked", "proven_optimal")
_REASONS = ("error", "inconclusive", "ruled_out")


def encoded(value: Any) -> str:
    """Compressed JSON in base 64, which no text of a user's can break out of."""
    return base64.b64encode(zlib.compress(to_json(value, inf_nan_mode="null"), 9)).decode()


def rounded(value: Any, digits: int = _DIGITS) -> Any:
    """To so many significant digits, but never coarser than a whole unit, so that a cost is right to the yen."""
    if type(value) is not float or value - value != 0:
        return value
    value = round(value, 2) if abs(value) >= 10 ** (digits - 2) and digits == _DIGITS else float(f"{value:.{digits}g}")
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


#: A drawing has each of its coordinates many times.
_rounded_often = functools.lru_cache(maxsize=2**16)(rounded)


@functools.cache
def _japanese_of(key: str) -> str:
    return title_of(key).ja


def with_titles(item: Mapping[str, Any]) -> dict[str, Any]:
    """An open item, with the Japanese headings of the keys that would close it."""
    return {**item, "titles": {key: _japanese_of(key) for key in item["keys"]}}


class Pool:
    """What piers have in common, each thing once."""

    packed: list[Any]

    def __init__(self) -> None:
        self._places: dict[bytes, int] = {}
        self._shared: list[Any] = []
        #: By their identity, since a document has the very figures that its pier's view has.
        self._figures: dict[int, tuple[Figure, int]] = {}
        self._packer = Packer(self._share, self._figure)

    @property
    def encoded(self) -> str:
        return encoded(self.packed)

    def _share(self, value: Any) -> int:
        place = self._places.setdefault(to_json(value), len(self._shared))
        if place == len(self._shared):
            self._shared.append(value)
        return place

    def _figure(self, figure: Figure) -> int:
        if id(figure) not in self._figures:
            options = figure.to_scale, figure.log_x, figure.log_y, figure.y_names
            frame = self._share([figure.title, figure.x_label, figure.y_label, *options])
            self._figures[id(figure)] = figure, self._share([frame, list(map(self._mark, figure.marks))])
        return self._figures[id(figure)][1]

    def _mark(self, mark: Mark) -> list[Any]:
        digits = (
            _DIGITS
            if mark.kind == "dimension"
            else _OUTLINE_DIGITS
            if len(mark.x) <= _LONGEST_OUTLINE
            else _CURVE_DIGITS
        )
        points = ([_rounded_often(one, digits) for one in axis] for axis in (mark.x, mark.y))
        return [
            self._share([mark.kind, mark.role, mark.label]),
            *points,
            *([] if mark.ratio is None else [rounded(mark.ratio)]),
        ]


class Volumes(Pool):
    """Documents of several piers, which name the piers whose chapters they take in."""

    def __init__(self, documents: Iterable[Document]) -> None:
        super().__init__()
        self.packed = [self._shared, *zip(*map(self._packer.packed, documents), strict=True)]


class Block(Pool):
    """With no ``job`` its piers have no documents."""

    def __init__(self, piers: Sequence[PierRecord], job: Job | None = None) -> None:
        super().__init__()
        #: Of the pier that is being added.
        self._japanese: Mapping[str, str] | None = None
        self.briefs: dict[int, Brief] = {}
        views, shapes, own = dict[int, Any](), dict[int, Any](), dict[int, Any]()
        # Compression looks back only 32 kB, so like parts, of piers of one type, go next to each other.
        for place in sorted(range(len(piers)), key=lambda i: (piers[i].inputs["type"], piers[i].answer["status"])):
            details = details_of(pier := piers[place])
            views[place] = self._pier(pier, details)
            if job:
                document, self.briefs[place] = pier_document(pier, job, details)
                shapes[place], own[place] = self._packer.packed(document)
            self._figures.clear()
        self.packed = [self._shared, views, shapes, own]

    def _record(self, record: Mapping[str, Any]) -> list[Any]:
        """The record with null for each number, shared; then the numbers."""
        form = {name: None if type(value) is float else value for name, value in record.items()}
        return [self._share(form), *(rounded(record[name]) for name, value in form.items() if value is None)]

    def _cited(self, rule: Mapping[str, Any]) -> dict[str, Any]:
        clause, kind = as_cited(both(rule["clause"], self._japanese), rule["provenance"], rule.get("confirmed_by"))
        return {**rule, "clause": self._share(clause), "provenance": kind}

    def _outcome(self, outcome: Any) -> list[Any]:
        remarks = {name: outcome[name] for name in _REMARKS if name in outcome} | {"status": verdict_of(outcome)}
        remarks |= {"certainty": certainty_of(outcome), "answered": outcome.get("answered", [])}
        reasons = {
            name: reason_text(outcome[name], self._japanese, [outcome]) for name in _REASONS if outcome.get(name)
        }
        if outcome.get("open_items"):  # which say the same
            reasons.pop("inconclusive", None)
        return [
            self._share(remarks | reasons),
            rounded(outcome["utilization"]),
            self._share(list(outcome["design"])),
            list(outcome["design"].values()),
            rounded(outcome["values"].get("cost_yen")),
            [self._record(self._cited(check)) for check in outcome["checks"]],
            [self._record(line) for line in outcome["bill"]],
            [self._share(texts) for texts in zip(outcome["warnings"], outcome["warnings_ja"], strict=True)],
            self._share([self._share(self._cited(rule)) for rule in outcome["rests_on"]]),
            [self._window(window) for window in outcome.get("windows", ())],
            [self._share(with_titles(item)) for item in outcome.get("open_items", ())],
            self._share([self._share(row) for row in outcome.get("coverage", ())]),
        ]

    def _window(self, window: Mapping[str, Any]) -> list[Any]:
        ratios = [rounded(ratio, _CURVE_DIGITS) for ratio in window["utilization"]]
        passing = list(map(int, window["ok"]))
        of_any = (
            [window["feasible_ranges"], list(map(rounded, window["cheapest_yen"]))] if "cheapest_yen" in window else []
        )
        return [window["variable"], window["ranges"], self._share(window["points"]), passing, ratios, *of_any]

    def _detail(self, detail: Mapping[str, Any]) -> list[Any]:
        rest = {name: part for name, part in detail.items() if name not in ("steps", "values", "figures")}
        return [
            self._share(encode_chapter(rest)),
            [self._figure(figure) for figure in detail.get("figures", ())],
        ]

    def _pier(self, pier: PierRecord, details: Mapping[str, Any]) -> list[Any]:
        self._japanese, answer = pier.japanese, pier.answer
        keys = [self._share([name, *input_label(pier.inputs["type"], name, one)]) for name, one in pier.inputs.items()]
        return [
            self._share(keys),
            list(pier.inputs.values()),
            self._share(answer["reason"] and reason_text(answer["reason"], pier.japanese, answer["outcomes"])),
            [self._outcome(outcome) for outcome in answer["outcomes"]],
            {name: self._detail(detail) for name, detail in with_points(details, answer).items()},
            self._share(None if pier.defaulted is None else sorted(pier.defaulted)),
        ]
