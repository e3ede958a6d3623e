"""Gathers a study's piers, from its own tables and from its inventory."""

import functools
import itertools
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, cast

from pierfit.kernels.components.stem.keys import SolidStem
from pierfit.kernels.core.keys import Doubt, Pier, keys_of, locate
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs import weights
from pierfit.studies.inputs.account import Account
from pierfit.studies.inputs.attachments import Attachments
from pierfit.studies.inputs.doubts import doubts, may_matter
from pierfit.studies.inputs.edits import Edits, Line, edited, read_edits
from pierfit.studies.inputs.headings import read_glossary, row_keys, type_named, understood
from pierfit.studies.inputs.inventory import Inventory
from pierfit.studies.inputs.piers import all_flat_names, read_pier
from pierfit.studies.inputs.pitches import LEAST_PITCH_MM, crowded_counts, crowding, usual_length_mm
from pierfit.studies.inputs.rows import Row, RowReader
from pierfit.studies.inputs.tables.reader import BATCH_ROWS
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.faults import Fault, InputError, listed, printable, quoted, unknown_key, wrong_value
from pierfit.studies.model.mentions import mention, mentions, one_of
from pierfit.studies.model.places import placed

_USUAL_PITCH_MM = 50
#: What a ``[[pier]]`` table may have besides keys, as a ledger has other columns.
_CARRIED = ("route", "bridge")
_PARTING = Text(
    ' (to tell them apart by another column, map both to "id" under [columns])',
    "別の列で区別するには、`[columns]` で両方の列を `id` に対応付けること。",
)
_RANGE = re.compile(r"(?i)[0-9]\s*[~〜]\s*[a-z]|以外|除[くき]|その他|他[はの]|から[a-z]|except|other|\bto\b")
_JOINING = Text(
    ' (name their bridges in a column 橋梁名, or map several columns to "id" under [columns])',
    "「橋梁名」の列に橋梁名を入力するか、`[columns]` で複数の列を `id` に対応付けること。",
)


class _Named(NamedTuple):
    place: str
    #: Empty if nothing gives it. With none, the name of its sheet or a title may be the bridge's.
    bridge: str
    sheet: str
    #: Its place among the piers; None if it has faults.
    index_: int | None


class Origin(NamedTuple):
    """All that a pier was made from."""

    row: Row
    layers_in: str | None
    notes: list[str]


class Roster:
    def __init__(
        self,
        study: Path,
        tables: Mapping[str, Entries],
        warnings: list[Text],
        account: Account | None,
        book: RuleBook,
        *,
        keep: bool = False,
    ) -> None:
        """If it is to ``keep`` what it read, a pier can be read `again`."""
        faults = tables["defaults"].faults
        self.piers: list[Pier] = []
        self.carried: list[dict[str, str]] = []
        self.files: list[Path] = []
        self.edits, self.readers = Edits(tables["edits"], keep=keep), list[RowReader]()
        #: By pier, if they are kept.
        self.origins: list[Origin] | None = [] if keep else None
        self._why_none = Text("", "")
        self._study, self._faults, self._warnings, self._account = study, faults, warnings, account
        self._named: dict[str, list[_Named]] = {}
        #: For each warning, with {} for its piers, the piers that it is about.
        self._odd: dict[Text, list[str]] = defaultdict(list)
        self._glossary = read_glossary(tables["columns"])
        self._book, self._attachments = book, Attachments(study, tables["motions"], tables["soils"], book)
        defaults, place = tables["defaults"].raw, tables["defaults"].place
        own = {
            name: {k: v for k, v in defaults.items() if k in row_keys(name) or locate(kind.model, k)}
            for name, kind in registry.pier_types().items()
        }
        known = {name for keys in own.values() for name in keys}
        faults += [unknown_key(place, name, all_flat_names()) for name in defaults if name not in known]
        self._default_type = type_named(str(defaults.get("type", "")))
        if "type" in defaults and self._default_type is None:
            tables["defaults"].wrong("type", one_of(mentions(registry.pier_types())))
        self._stems = set(filter(weights.is_stem, own))
        self._for_bents = [name for name in weights.BENTS_DEFAULTS if name in defaults]
        for keys in (keys for name, keys in own.items() if weights.is_stem(name)):
            for name in self._for_bents:
                keys.pop(name, None)
        self._defaults = {name: understood(keys, name) for name, keys in own.items()}

    def add_tables(self, tables: Any) -> None:
        if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
            self._faults.append(
                Fault(
                    str(self._study),
                    Text(
                        "each pier is a table headed [[pier]], in double brackets",
                        "各橋脚は、二重の角括弧の `[[pier]]` を見出しとする表に書くこと。",
                    ),
                )
            )
            return
        for n, table in enumerate(tables, 1):
            kind = type_named(str(table["type"])) if "type" in table else self._default_type
            carried = {name: str(table[name]) for name in _CARRIED if name in table}
            place, bridge, line = f"{self._study}, [[pier]] {n}", carried.get("bridge", ""), None
            if self.edits:
                texts = functools.partial(_texts_of, table)
                line = Line(place, f"[[pier]]!{n}", text_of(table.get("id", "")), bridge, table, texts, kind=kind)
                self.edits.meet(line)
                kind = line.kind
            keys = understood({name: value for name, value in table.items() if name not in carried}, kind)
            row = Row(place, keys | ({"type": kind} if kind else {}), carried, self._study.parent, bridge=bridge)
            self._add(self.edits.applied(row, line) if line and line.edits else row)

    def add_inventory(self, inventory: Inventory) -> None:
        self.files += [inventory.path] * inventory.is_file
        if self._account is not None:
            self._account.tables = inventory.accounts
        try:
            for table in inventory.tables(self._glossary, self._default_type):
                first, layers_in = len(self.piers), inventory.path.name if inventory.has_layers else None
                table.edits = self.edits or None
                self.readers += [table] * (self.origins is not None)
                for row in _in_batches(table.rows(), self._faults):
                    self._add(row, layers_in)
                for note in table.notes:
                    self._add_note(note, range(first, len(self.piers)))
        except InputError as error:
            self._faults += error.faults
        if inventory.others:
            self._why_none = Text(" that pierfit covers, only {}", "あるのは対象外の構造物（{}）だけである。").format(
                listed(inventory.others)
            )
        elif inventory.examples:
            self._why_none = Text(
                ", only the template's examples, which are passed over until they are changed",
                "あるのはひな形の記入例だけであり、記入例は書き換えるまで読み飛ばす。",
            )

    @property
    def carried_ja(self) -> dict[str, str]:
        return self._attachments.borings.japanese

    def close(self) -> None:
        self._tell_apart()
        self.edits.close(has_rows=bool(self._named))
        self._attachments.borings.close()
        for library in (self._attachments.motions, self._attachments.borings):
            self.files += library.files
            self._warnings += dict.fromkeys(library.warnings)
        if not self.piers and not self._faults:
            expected = Text(
                'rows under the headings, [[pier]] or inventory = "piers.csv"',
                '見出しの下に橋脚の行を入力するか、`[[pier]]` または `inventory = "piers.csv"` を書くこと。',
            )
            self._faults.append(
                Fault(
                    str(self._study),
                    Text("has no piers{}; expected {}", "橋脚がない。{}{}").format(self._why_none, expected),
                )
            )
        for text, ids in self._odd.items():
            names = listed(ids, each=quoted)
            self._warnings.append(Text(text.en.replace("{}", names.en), text.ja.replace("{}", names.ja)))
        if self._for_bents and any(weights.is_stem(pier.type_name) for pier in self.piers):
            self._warnings.append(
                Text(
                    "[defaults] gives {} to pile bents only.", "`[defaults]` の{}は、パイルベント橋脚にのみ適用する。"
                ).format(mentions(self._for_bents))
            )
        alike: dict[str, str] = {}
        for name in self._named:
            if (first := alike.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)) != name:
                self._warnings.append(
                    Text(
                        '"{}" and "{}" differ only in case or width, and are two piers.',
                        "「{}」と「{}」は大文字・小文字または全角・半角だけが異なるが、別の橋脚として扱った。",
                    ).format(first, name)
                )

    def _tell_apart(self) -> None:
        """Piers of one name on different bridges are named with their bridges. Any other name stays as it is."""
        taken, by_sheet = set(self._named), False
        for name, group in [(name, group) for name, group in self._named.items() if len(group) > 1]:
            seen: dict[str, _Named] = {}
            by_sheet |= any(not one.bridge for one in group)
            for one in group:
                bridge = printable(one.bridge or one.sheet)
                first = seen.setdefault(bridge, one) if bridge and (group[0].bridge or group[0].sheet) else group[0]
                if first is not one or f"{bridge} {name}" in taken:
                    other = (
                        placed(first.place)
                        if first is not one
                        else Text('the pier "{} {}"', "橋脚「{} {}」").format(bridge, name)
                    )
                    expected = Text(
                        "a name of its own; {} has it too{}", "他と重複しない名前。同じ名前が {} にもある。{}"
                    ).format(other, _PARTING if one.bridge else _JOINING)
                    self._faults.append(wrong_value(one.place, "id", name, expected))
                elif one.index_ is not None and bridge:
                    self.piers[one.index_] = self.piers[one.index_].changed({"id": f"{bridge} {name}"})
                    taken.add(f"{bridge} {name}")
                    if self._account is not None:
                        self._account.rename(one.place, f"{bridge} {name}")
        if by_sheet:
            self._name_by_sheet()

    def _name_by_sheet(self) -> None:
        for one in (one for group in self._named.values() for one in group):
            if one.index_ is not None and one.sheet and not one.bridge:
                self.carried[one.index_].setdefault("bridge", printable(one.sheet))

    def take_sheets_for_bridges(self) -> None:
        """For a study that needs bridges, where nothing names any and the piers stand on several sheets."""
        piers = [one for group in self._named.values() for one in group]
        sheets = list(dict.fromkeys(one.sheet for one in piers if one.sheet))
        if len(sheets) > 1 and not any(one.bridge for one in piers) and not any("bridge" in c for c in self.carried):
            self._warnings.append(
                Text(
                    "No column names the bridges, so each sheet was taken for one: {}.",
                    "橋梁名の列がないため、各シートを1橋とみなした：{}。",
                ).format(listed(sheets))
            )
            self._name_by_sheet()

    def _add_note(self, note: str, table: range) -> None:
        """It is about the piers that it names, or else about all those of its table."""
        text = unicodedata.normalize("NFKC", note)
        named = set(re.findall("[A-Za-z0-9]+(?:-[A-Za-z0-9]+)*", text)) if not _RANGE.search(text) else set()
        named = {name for name in named if not name.isdigit()}
        for n in [n for n in table if unicodedata.normalize("NFKC", self.piers[n].id) in named] or table:
            pier, carried = self.piers[n], self.carried[n]
            carried["note"] = f"{carried['note']} / {note}" if "note" in carried else note
            self.piers[n] = _noted(pier, note)
            if self.origins is not None:
                self.origins[n].notes.append(note)

    def again(self, index: int, edits: Entries) -> Pier:
        """The pier as those edits of its own would leave it. Raises `InputError`, and changes nothing."""
        assert self.origins is not None
        (row, layers_in, notes), before = self.origins[index], len(self._faults)
        pier, _ = self._pier_of(edited(row._replace(carried=dict(row.carried)), read_edits(edits)), layers_in, [])
        faults, self._faults[before:] = [*edits.faults, *self._faults[before:]], []
        if faults or pier is None:
            raise InputError(faults)
        return functools.reduce(_noted, notes, pier.changed({"id": self.piers[index].id}))

    def _add(self, row: Row, layers_in: str | None = None) -> None:
        if isinstance(name := row.keys.get("id"), str) and not name.isprintable() and printable(name) != name:
            row.keys["id"] = printable(name).strip()
            self._warnings.append(
                Text(
                    '{}: the id has control characters, and was read as "{}".',
                    "{}：橋脚番号に制御文字があるため、「{}」として読み込んだ。",
                ).format(placed(row.place), row.keys["id"])
            )
        origin = None if self.origins is None else Origin(row._replace(carried=dict(row.carried)), layers_in, [])
        pier, keys = self._pier_of(row, layers_in, odd := list[Text]())
        if pier is not None:
            self.piers.append(pier)
            self.carried.append(row.carried)
            if self.origins is not None and origin:
                self.origins.append(origin)
            for oddity in odd:
                self._odd[oddity].append(pier.id)
        if "id" in row.keys:
            named = _Named(row.place, row.bridge, row.group, None if pier is None else len(self.piers) - 1)
            self._named.setdefault(str(row.keys["id"]), []).append(named)
        if self._account is not None:
            defaults = self._defaults.get(str(row.keys.get("type")), {})
            self._account.add(row, row.bridge or row.group, defaults, keys or row.keys, pier)

    def _pier_of(self, row: Row, layers_in: str | None, odd: list[Text]) -> tuple[Pier | None, dict[str, Any] | None]:
        """With its keys, once defaults and files have filled them in. Without a pier there are faults."""
        type_name = str(row.keys.get("type"))
        faults, defaults = self._faults, self._defaults.get(type_name, {})
        unread = [cell for cell in row.carried.items() if cell[0] not in row.harmless and may_matter(type_name, *cell)]
        keys, found = self._attachments.filled(row, defaults, row.bridge or row.group, layers_in)
        before = len(faults)
        is_stem, as_inertia = keys is not None and type_name in self._stems, False
        if keys is not None and is_stem and (row.gives_inertia or not keys.keys().isdisjoint(weights.BENTS_DEFAULTS)):
            as_inertia, as_reaction = weights.settle(keys, row.gives_inertia)
            found += [weights.NO_REACTION] * as_reaction
            odd += [weights.AS_INERTIA] * as_inertia
        if (pier := None if keys is None else read_pier(keys, row.place, faults, self._book, odd)) is None:
            faults[before:] = [_with_source(fault, row, defaults) for fault in faults[before:]]
            return None, keys
        if is_stem and (as_inertia or row.span_is_along):
            found += weights.blanks(pier, as_inertia, row.span_is_along)
        _look_for_slips(pier, odd, found)
        if unread or found:
            pier = pier.with_doubts(dict.fromkeys(doubts(type_name, unread, {**defaults, **row.keys})))
            pier = pier.with_doubts(found)
        return pier, keys


def _noted(pier: Pier, note: str) -> Pier:
    return pier.with_doubts(doubts(pier.type_name, [("", note)], pier.typed()))


def _texts_of(table: Mapping[str, Any], kind: str | None) -> dict[str, str]:
    return {name: text_of(value) for name, value in table.items()}


def _in_batches(rows: Iterator[Row], faults: list[Fault]) -> Iterator[Row]:
    """Reads ahead, but keeps the faults in the order of their rows."""
    batch, known = list[Row](), len(faults)
    for row in itertools.chain(rows, [None]):
        if row is None or len(faults) > known or len(batch) == BATCH_ROWS:
            later, faults[known:] = faults[known:], []
            yield from batch
            faults += later
            batch, known = [], len(faults)
        if row is not None:
            batch.append(row)


def _look_for_slips(pier: Pier, odd: list[Text], found: list[Doubt]) -> None:
    keys = pier.__dict__
    for name in _pitch_keys(type(pier)):
        if (keys[name] or _USUAL_PITCH_MM) < _USUAL_PITCH_MM:
            odd.append(_close_pitch(name))
    if "base_bars" in keys and usual_length_mm(keys["base_bars"]) > 0.8 * keys["width_mm"]:  # else it has room
        counts = crowded_counts(next(cast(SolidStem, pier).faces()))
        if counts and (item := crowding("base_bars", keys["base_bars"])) not in pier.doubts:
            odd.append(
                Text(
                    "base_bars of {} leaves less than a diameter between its bars. Is that a pitch, or both faces?",
                    "橋脚{}の基部軸方向鉄筋（`base_bars`）は、鉄筋のあきが鉄筋径より小さい。"
                    "間隔や両面の本数を入力していないか確認すること。",
                )
            )
            found += [item] * (max(counts) >= LEAST_PITCH_MM)


@functools.cache
def _close_pitch(name: str) -> Text:
    return Text(
        "{} of {{}} is under {} mm, which is unusual. Is it in cm?",
        "橋脚{{}}の{}は {} mm 未満であり、通常より小さい。cm で入力していないか確認すること。",
    ).format(mention(name), _USUAL_PITCH_MM)


@functools.cache
def _pitch_keys(model: type[Pier]) -> list[str]:
    """A pitch in cm is within its key's range, which allows for specimens, and makes a pier stronger than it is."""
    return [name for name in keys_of(model) if name.endswith("_spacing_mm")]


def _with_source(fault: Fault, row: Row, defaults: Mapping[str, Any]) -> Fault:
    """Say where a value came from, if its key does not show that."""
    name = fault.problem.partition(" ")[0]
    heading, text = row.typed().get(name, (name, ""))
    place, problem = fault.texts
    if heading != name:
        where = Text(heading, heading.replace(" (above the header)", "（見出しより上の条件）"))
        return Fault(
            place,
            Text('{} [read from "{}" under "{}"]', "{0}（「{2}」に入力された「{1}」による）").format(
                problem, text[:80], where
            ),
            fault.key,
        )
    return (
        Fault(place, Text("{} [from the defaults]", "{}（`[defaults]` の値による）").format(problem), fault.key)
        if name in defaults.keys() - row.keys
        else fault
    )
