"""Fills a pier's layers from the boring that it names. Each file is read once."""

import re
import statistics
from pathlib import Path
from typing import Any

from pierfit.kernels.components.ground.keys import SoilLayer
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.keys import Doubt, keys_of
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.resistance import is_very_soft
from pierfit.studies.inputs import largest
from pierfit.studies.inputs.borings import derivation, guesses
from pierfit.studies.inputs.borings.guesses import Guessed
from pierfit.studies.inputs.borings.listing import Logs, read_listing
from pierfit.studies.inputs.borings.log import BoringRequest, Log, Stratum
from pierfit.studies.inputs.borings.soils import CLASSES, may_be_clay, plain_name, safe_class, soil_class
from pierfit.studies.inputs.doubts import doubts
from pierfit.studies.inputs.tables.sheet import COMPOUND, ZIP
from pierfit.studies.inputs.tables.words import fold
from pierfit.studies.inputs.text import decode, named_file, read_bytes
from pierfit.studies.inputs.values import Entries, is_number, read_value
from pierfit.studies.model.borings import ASSUMPTIONS, HEADINGS_JA
from pierfit.studies.model.faults import Fault, InputError, listed, once, refuse, remark, wrong_value
from pierfit.studies.model.mentions import COMMAS, mention, one_of

_THINNEST_M = 0.001
_MOST_LAYERS = 999
_SOIL = keys_of(SoilLayer)["soil"]


def read_logs(path: Path) -> Logs:
    content = read_bytes(path, largest.BORING_BYTES)
    declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*.euc-jp", content, re.IGNORECASE)
    text = "" if content.startswith((ZIP, COMPOUND)) else decode(content, path, "euc_jp" if declared else None)[0]
    if text.lstrip().startswith("<"):
        from pierfit.studies.inputs.borings.exchange import read_exchange

        return {("", ""): read_exchange(text, path)}
    return read_listing(path)


class BoringLibrary:
    """The borings of one study. ``soils`` is its ``[soils]``: the class of each name that does not decide its own."""

    def __init__(self, soils: Entries, book: RuleBook) -> None:
        self._book, self._rules = book, derivation.rules_in(book)
        self.files: list[Path] = []
        self.warnings: list[Text] = []
        #: For the headings and cells that it adds to those carried along.
        self.japanese: dict[str, str] = {}
        self._logs: dict[Path, Logs | InputError] = {}
        #: For the layers that a file lists under a name, the bridge of the pier that took them.
        self._taken: dict[tuple[Path, tuple[str, str]], str] = {}
        self._soils = {plain_name(name): soil_class(str(kind)) for name, kind in soils.raw.items()}
        for name in (name for name in soils.raw if self._soils[plain_name(name)] is None):
            soils.wrong(name, one_of(COMMAS.join(map(_SOIL.choice, CLASSES))))

    def filled(
        self, keys: dict[str, Any], bridge: str, folder: Path, place: str, carried: dict[str, str]
    ) -> tuple[dict[str, Any], list[Doubt]]:
        """The keys, with layers in place of the boring. Those that the pier gives itself are kept."""
        faults: list[Fault] = []
        asked = {
            name: read_value(BoringRequest, name, keys.get(name), place, faults) for name in keys_of(BoringRequest)
        }
        keys = {name: value for name, value in keys.items() if name not in asked}
        if faults:
            raise InputError(faults)
        if asked["boring"] is None:
            return keys, []
        path = named_file(folder, asked["boring"])
        log = self._log_of(path, bridge, str(keys.get("id")), place)
        offset_m, notes = _offset(log, asked["boring_offset_m"], asked["design_ground_elevation_m"], place)
        water_m, on_water = derivation.water_table(log, offset_m)
        was_dry = False
        if is_number(given_m := keys.get("groundwater_depth_m")):
            water_m = float(keys["groundwater_depth_m"])
        elif given_m is None:
            level_m = keys.get("water_level_m")
            if is_number(level_m) and level_m and -level_m < water_m:
                water_m = max(-level_m, 0.0)
                on_water = Text(
                    "the water table follows water_level_m, which is above the hole's",
                    "地下水位には、孔内水位より高い施工時水位（`water_level_m`）を用いた",
                )
            keys["groundwater_depth_m"], was_dry = water_m, water_m > 0 and not any(map(is_number, log.water_m))
            notes.append(on_water)
        layers, rules, found, guessed = self._layers(path, log, keys, offset_m, water_m, notes, place)
        name = re.split(r"[/\\]", asked["boring"])[-1]
        carried |= {"boring": name, ASSUMPTIONS: "; ".join(one.en for one in (*notes, *rules)) + "."}
        self.japanese |= HEADINGS_JA | {carried[ASSUMPTIONS]: "。".join(one.ja for one in (*notes, *rules)) + "。"}
        self.warnings += [Text("{}: {}.", "{}：{}。").format(name, Text("; ", "。").join(notes))] * bool(notes)
        self.warnings += [
            Text(
                "Layers from a boring assume that {}.", "ボーリング柱状図から求めた地層には、次の仮定を用いた：{}。"
            ).format(rule)
            for rule in rules
        ]
        blanks = list(guesses.blanks(layers, guessed, self._book))
        if was_dry:  # which says little of a wet season
            flooded = self._layers(path, log, keys, offset_m, 0.0, [], place)[0]
            blanks.append(guesses.flooding(layers, flooded))
        return layers | keys, [*found, *blanks, *derivation.sources_of(rules, self._book)]

    def lists(self, path: Path, bridge: str, pier: str) -> bool:
        """Whether a table has layers under the pier's name. True too if it has faults, which are then told."""
        try:
            return _name_in(once(self._logs, path, lambda: self._read(path)), bridge, pier) is not None
        except InputError:
            return True

    def close(self) -> None:
        for path, logs in self._logs.items():
            if isinstance(logs, dict) and (left := [" ".join(n).strip() for n in logs if (path, n) not in self._taken]):
                self.warnings.append(
                    Text(
                        "{}: no pier took the layers of {}.", "{}：「{}」の地層は、どの橋脚にも用いられていない。"
                    ).format(path.name, listed(left))
                )

    def _log_of(self, path: Path, bridge: str, pier: str, place: str) -> Log:
        logs = once(self._logs, path, lambda: self._read(path))
        if (name := next(iter(logs)) if len(logs) == 1 else _name_in(logs, bridge, pier)) is None:
            others = listed([" ".join(name).strip() for name in logs])
            raise refuse(
                place,
                Text(
                    "{} has layers for {}, but none under this pier's name",
                    "{} には「{}」の地層があるが、この橋脚の名前のものはない。",
                ).format(path.name, others),
            )
        if self._taken.setdefault((path, name), bridge) != bridge and len(logs) > 1:
            raise refuse(
                place,
                Text(
                    "{} does not say on which bridge its {} is; give it a column 橋梁名",
                    "{} の「{}」がどの橋梁のものか分からない。「橋梁名」の列を加えること。",
                ).format(path.name, name[1]),
            )
        return logs[name]

    def _read(self, path: Path) -> Logs:
        logs = read_logs(path)
        self.files.append(path)
        self.warnings += [remark(path.name, warning) for log in logs.values() for warning in log.warnings]
        return logs

    def _class(self, stratum: Stratum) -> str | None:
        classes = {soil_class(name) for name in (stratum.name, stratum.second_name or stratum.name)}
        return self._soils.get(plain_name(stratum.name)) or (classes.pop() if len(classes) == 1 else None)

    def _layers(
        self, path: Path, log: Log, keys: dict[str, Any], offset_m: float, water_m: float, notes: list[Text], place: str
    ) -> tuple[dict[str, Any], list[Text], list[OpenItem], list[Guessed]]:
        """The keys of every layer below design ground, the rules behind some, what is open, and what was guessed."""
        strata = [stratum for stratum in log.strata if stratum.bottom_m - offset_m >= _THINNEST_M]
        if not 0 < len(strata) <= _MOST_LAYERS:
            raise refuse(
                place,
                Text(
                    "{} has {} layers below design ground; expected 1 to {}",
                    "{} には設計地盤面より下の地層が {} 層ある。1～{} 層とすること。",
                ).format(path.name, len(strata), _MOST_LAYERS),
            )
        layers, used, faults = dict[str, Any](), set[str](), list[Fault]()
        found, guessed = dict[str, OpenItem](), list[Guessed]()
        above_kpa = derivation.overburden_kpa(offset_m, self._book)
        for n, stratum in enumerate(strata, 1):
            prefix, top_m = f"layer{n}_", max(stratum.top_m, offset_m)
            also = Text(" (with {})", "（「{}」を含む）").format(stratum.second_name) if stratum.second_name else ""
            span = Text("{}{} at {:g} to {:g} m", "深さ {2:g}～{3:g} m の「{0}」{1}").format(
                stratum.name, also, stratum.top_m, stratum.bottom_m
            )
            own = stratum.given | {key.removeprefix(prefix): v for key, v in keys.items() if key.startswith(prefix)}
            soil, thickness_m = own.get("soil", self._class(stratum)), round(stratum.bottom_m - top_m, 6)
            if "thickness_m" in own:
                problem = Text(
                    "{} is given, and a boring too; expected one or the other",
                    "{}とボーリング柱状図の両方が入力されている。どちらか一方にすること。",
                ).format(mention(prefix + "thickness_m"))
                faults.append(Fault(place, problem, f"{prefix}thickness_m"))
            for heading, text in stratum.unread.items():
                given = keys | {prefix + key: value for key, value in own.items()}
                for item in doubts(keys["type"], [(f"地層{n} {heading}", text)], given):
                    found.setdefault(heading, item)
            either = soil is None and (may_be_clay(stratum.name) or bool(self._class(stratum._replace(second_name=""))))
            if soil is None and (soil := "sand" if either else safe_class(stratum.name)):
                notes.append(
                    Text(
                        "{} is taken for {} that may liquefy, on the safe side",
                        "{}は、安全側に、液状化のおそれのある{}とみなした",
                    ).format(span, _SOIL.choice(soil))
                )
            if soil not in CLASSES:
                ask = Text(
                    'add "{}" = "sand" (or clay, or gravel) under [soils], or give the pier {}',
                    '`[soils]` に `"{}" = "砂質土"`（または粘性土、礫質土）を加えるか、橋脚に{}を入力すること。',
                ).format(stratum.name, mention(prefix + "soil"))
                faults.append(
                    Fault(
                        str(path),
                        Text(
                            "the name of {} does not tell sand from clay; {}",
                            "{}は、名称から砂質土か粘性土かを判定できない。{}",
                        ).format(span, ask),
                    )
                )
                continue
            derived: dict[str, Any] = {}
            tests = [] if "n_value" in own else derivation.tests_in(log, top_m, stratum.bottom_m)
            blows = [derivation.n_of(test, self._book) for test in tests]
            if "n_value" in own:
                pass
            elif tests:
                derived["n_value"] = round(statistics.fmean(blows), 1)
            elif log.tests:
                alike = [other for other in log.strata if self._class(other) == soil]
                derived["n_value"] = round(derivation.borrowed_n(log, stratum, alike, self._book), 1)
                notes.append(
                    Text(
                        "{} has no test, and takes the least N nearby, {:g}",
                        "{}には貫入試験がないため、付近の最小の N値 {:g} を用いた",
                    ).format(span, derived["n_value"])
                )
            else:
                faults.append(
                    Fault(
                        place,
                        Text(
                            "{} has no penetration test; give {} for {}",
                            "{0} には標準貫入試験がない。{2}について、{1}を入力すること。",
                        ).format(path.name, mention(prefix + "n_value"), span),
                    )
                )
                continue
            n_value = max(n_value, 0) if is_number(n_value := (derived | own)["n_value"]) else 0
            submerged = min(max((stratum.bottom_m - offset_m - water_m) / thickness_m, 0.0), 1.0)
            usual = derived["effective_weight_kn_m3"] = derivation.usual_weight_kn_m3(
                soil, n_value, submerged, self._book
            )
            own_kpa = thickness_m * (weight if is_number(weight := own.get("effective_weight_kn_m3", usual)) else usual)
            derived |= derivation.strength_keys(stratum.name, soil, n_value, above_kpa + own_kpa / 2, self._book)
            least_n = min(blows, default=n_value)
            guessed.append(Guessed(prefix, derived.keys() - own.keys(), either, least_n, above_kpa + own_kpa / 2))
            above_kpa += own_kpa
            cohesion_kpa, bottom_m = (derived | own).get("cohesion_kpa", 0), stratum.bottom_m - offset_m
            if soil == "clay" and is_number(cohesion_kpa) and is_very_soft(self._book, cohesion_kpa, bottom_m):
                derived |= {"de_level1": 0.0, "de_level2": 0.0}
            if {"de_level1", "de_level2"} <= own.keys():
                derived.pop("fines_pct", None)
            used |= derived.keys() - own.keys()
            layer = {"soil": soil, "thickness_m": thickness_m} | derived | own
            layers |= {prefix + key: value for key, value in layer.items()}
        if faults:
            raise InputError(faults)
        if unread := dict.fromkeys(heading for stratum in strata for heading in stratum.unread):
            notes.append(Text("not used: {}", "使用していない列：「{}」").format(", ".join(unread)))
        return layers, [rule for key, rule in self._rules.items() if key in used], list(found.values()), guessed


def _name_in(logs: Logs, bridge: str, pier: str) -> tuple[str, str] | None:
    """Names match as they are typed, or else whatever their width, case and spacing."""
    wanted = [(bridge, pier), ("", f"{bridge} {pier}"), ("", pier)]
    if name := next((name for name in wanted if name in logs), None):
        return name
    alike = {(fold(bridge), fold(pier)), ("", fold(bridge + pier)), ("", fold(pier))}
    found = [n for n in logs if (fold(n[0]) if bridge else "", fold(n[1])) in alike or fold("".join(n)) == fold(pier)]
    return found[0] if len(found) == 1 else None


def _offset(log: Log, offset_m: float | None, elevation_m: float | None, place: str) -> tuple[float, list[Text]]:
    """The depth of design ground in the hole, and what was assumed."""
    if elevation_m is None:
        return (
            (0.0, [Text("design ground is the top of the hole", "設計地盤面は孔口とした")])
            if offset_m is None
            else (offset_m, [])
        )
    if offset_m is not None or log.elevation_m is None:
        why = "" if offset_m is not None else Text(": the boring gives no elevation", "柱状図に孔口標高がない。")
        expected = Text(
            "boring_offset_m alone{}", "空欄とし、孔口から設計地盤面までの深さ（`boring_offset_m`）だけによる指定。{}"
        ).format(why)
    elif elevation_m > log.elevation_m:
        expected = Text(
            "at most {:g}, the top of the boring, above which the soil is not known",
            "孔口標高 {:g} m 以下。これより上の地盤は不明である。",
        ).format(log.elevation_m)
    else:
        return round(log.elevation_m - elevation_m, 6), []
    raise InputError([wrong_value(place, "design_ground_elevation_m", elevation_m, expected)])
