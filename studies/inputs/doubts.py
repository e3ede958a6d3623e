"""What an unread column or condition may have meant. If its key is blank, the pier's answer is not firm."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pierfit.kernels.core.coverage import OpenItem, Subject
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.headings import vocabularies
from pierfit.studies.inputs.tables import words
from pierfit.studies.inputs.tables.cells import CellReader, split_number
from pierfit.studies.inputs.tables.vocabulary import without_bracket
from pierfit.studies.model.faults import nearest
from pierfit.studies.model.mentions import mention, mentions

_FIGURE = r"^(?![-+]?[0.]+(?![0-9.]))[-+]?[0-9.]"
_BAR = r"(?<![a-z])(d(6|1[0369]|2[259]|3[258]|[45]1)|φ[0-9]{1,2})(?![0-9])"
_GRADE = r"(?<![a-z])u?s[dr] ?[2-6][0-9]"
_TIES = "帯鉄筋|フープ|スターラップ|横拘束|せん断補強|横筋|^ties?|(cross|wall)tie|hoop|stirrup"
_CUTOFF = "段落|途中定着|筋.*(変化|減|切断|定着|終)|cutof|curtail|terminat"
_WET = "単位.*重量|γ|密度|unitweight|density"


class _Sign(NamedTuple):
    """A cell whose heading and value have these patterns may be meant for the keys that have the third."""

    heading: str
    value: str
    keys: str
    #: Whether a stem is in doubt even with no such key blank, since it is then not the stem that was checked.
    always: bool = False


_SIGNS = (
    _Sign(_CUTOFF, "", r"cutoff\d+_(height_mm|bars)"),
    _Sign("", r"([段断]落と?し|カットオフ|途中定着|cut-?off)(?!.{0,2}(な[しい]|無))(?<!no cut-off)|筋.{0,3}(半減|減少)",
          "cutoff1_(height_mm|bars)"),
    _Sign(_TIES, _GRADE, "(tie|hoop)_grade"),
    _Sign(_TIES, "", "tie|hoop"),
    _Sign("", _GRADE, "(bar|tie|hoop)_grade"),
    _Sign("側[方面].*筋|短辺.*筋|sidebar", "", "side_bars"),
    _Sign("", _BAR, "side_bars|cutoff1_bars|tie|bars", always=True),
    _Sign("段数|筋.*[列層]数|layers", "^([2-9]|1\\.5)", "base_bars", always=True),
    _Sign("", r"^([2-9]|1\.5)段$|([2-9]|1\.5)段配筋", "base_bars", always=True),
    _Sign("", "丸鋼", "bar_grade", always=True),
    _Sign("地盤(?!高|面|標高|反力|改良)|ground(?!water|level)|(site|soil)(class|type|profile|categ)|^gc$", "",
          "ground_type"),
    _Sign("", r"(?<![a-z])(i{1,3}|[1-3一二三]) ?種地盤|地盤.{0,8}(i|[1-3]) ?種|^第?(i{1,3}|[1-3一二三]) ?種$",
          "ground_type"),
    _Sign("地域|地震|zone|region|^cz", r"^([abc][12]?(?![a-z])|[01]\.|1$|[強中弱]震?)", "region"),
    _Sign("", r"(?<![a-z])[abc][12]? ?地域|地域.{0,5}(?<![a-z])([ab][12]|c)(?![a-z0-9])", "region"),
    _Sign("^補正係数$", r"^[01]\.", "region"),
    _Sign("交角|斜角|skew", _FIGURE, "skew_deg"),
    _Sign("支承|bearing", "弾性|分散|免震|elast|isolat", "bearing_type"),
    _Sign("", r"小判|楕円|^円([形柱]|$)|^(oval|circular|round)$", "shape", always=True),
    _Sign("中空|hollow", "", "hollow.*|void.*", always=True),
    _Sign("", "中空(?!床版|桁|スラブ)|^hollow$", "hollow.*|void.*", always=True),
    _Sign("偏心|eccentr", "", ".*eccentr.*", always=True),
    _Sign("(?<!点検)周期|^period|naturalperiod", _FIGURE, "period_s"),
    _Sign(r"^c[ud']?$|粘着|一軸|^qu$|cohesion", _FIGURE, r"layer\d+_cohesion_kpa"),
    _Sign("^φ.?$|摩擦角|抵抗角|^phi|friction", _FIGURE, r"layer\d+_friction_deg"),
    _Sign(_WET, _FIGURE, r"layer\d+_effective_weight_kn_m3"),
    _Sign("変形係数|^e[0o]?$|modulus", _FIGURE, r"layer\d+_modulus_kpa"),
    _Sign("細粒|^fc$|fines", _FIGURE, r"layer\d+_fines_pct"),
    _Sign("塑性指数|^ip$|plasticity", _FIGURE, r"layer\d+_plasticity_index"),
    _Sign("液状化|低減係数|^(de|fl)$|liquef", "", r"layer\d+_de_level2"),
    _Sign("流動|spreading", "", "spreading_distance_m"),
    _Sign("地下水|孔内水位|groundwater|watertable", _FIGURE, "groundwater_depth_m"),
    _Sign("腐食|減肉|corro", _FIGURE, "pile_corrosion_mm"),
    _Sign("活荷重|liveload", _FIGURE, "live_load_kn"),
    _Sign("^(?!.*(単位|活荷重|制限|unit|live)).*(反力|重量|軸力|死荷重|weight|reaction|axial|deadload)", _FIGURE,
          "base_axial_kn|superstructure_kn|(pier|long|trans)_weight_kn"),
    _Sign("^(w[up]|rd)$", _FIGURE, "base_axial_kn|superstructure_kn|(pier|long|trans)_weight_kn"),
    _Sign("慣性力|重心|作用(高|位置)|inertia", _FIGURE, "(long|trans)_(inertia_height_m|shear_span_mm)"),
)  # fmt: skip
_HEIGHT = re.compile("(?<![標全限盤])高(?![架速欄])|位置|height|^h[a-z]?[0-9]?$")
#: Bars, shapes and heights under such a heading are not the pier's.
_ELSEWHERE = re.compile(
    "フーチング|底版|基礎|杭|橋台|床版|桁|支承|(?<!橋)梁|はり|高欄|上部(?!.{0,2}筋)|(?<!断)補強|巻き?立|道路|河川"
    "|footing|foundation|pile|deck|girder|bearing|abutment|beam|jacket|retrofit"
)
#: The subject of a key, by the first pattern that its name has. One with None cannot overturn a verdict.
_SUBJECTS: dict[str, Subject | None] = {
    "_yen|^max_.*_mm|buried|^exclude|^checked|^edition|^directions|^tension_rule|^id$|^type$": None,
    "cutoff": "cutoffs",
    "tie|hoop": "shear",
    "layer[0-9]|ground|water|boring|spreading|liquef": "ground",
    "motions|records": "records",
    "^cap_": "cap",
    "bars": "base",
    "grade|mpa|corrosion": "materials",
    "_kn|region|period|inertia|shear_span|importance|performance|coefficient": "demand",
    "": "shape",
}
_PART = re.compile(r"^(?:地層|layer)([0-9]*)|^第?([0-9]+)層目?")


class _Heading(NamedTuple):
    """What a heading suggests for one type of pier, whatever its value."""

    signs: list[tuple[re.Pattern[str], tuple[str, ...], bool]]
    spelt_like: str | None
    is_height: bool
    is_elsewhere: bool


@functools.cache
def _headings(type_name: str) -> dict[str, str]:
    return vocabularies()[type_name].headings()


@functools.cache
def _choices(type_name: str) -> dict[str, str]:
    """The key behind each word that only a choice has, such as A1 or 中掘り."""
    keys = (key for key in vocabularies()[type_name].keys.values() if bool not in key.types and _subject(key.name))
    return {
        word: key.name for key in keys for word in CellReader(key).words if len(word) > 1 and word not in words.UNKNOWN
    }


def _subject(name: str) -> Subject | None:
    return next(about for pattern, about in _SUBJECTS.items() if re.search(pattern, name))


@functools.lru_cache(maxsize=4096)
def _heading(type_name: str, heading: str) -> _Heading:
    known, whole, bare = _headings(type_name), words.fold(heading), words.fold(without_bracket(heading)[0])
    spelt_like = nearest(whole, known, 0.82) or nearest(bare, known, 0.82 if bare.isascii() else 0.74)
    if not spelt_like and re.search(f"{_CUTOFF}|地層|layer", whole):
        spelt_like = nearest(whole, known, 0.3 if re.search(_CUTOFF, whole) else 0.7)
    if re.fullmatch(r"t1?\((s|sec|秒)\)", whole) and "period" in known:
        spelt_like = "period"
    part, elsewhere = _PART.match(bare), bool(_ELSEWHERE.search(bare))
    layer, rest = (f"layer{part[1] or part[2] or 1}_", bare[part.end() :]) if part else ("layer1_", bare)
    names = [name for name in dict.fromkeys(known.values()) if not re.match(r"layer\d", name) or layer in name]
    signs = []
    for sign in _SIGNS:
        keys = tuple(sorted(name for name in names if re.fullmatch(sign.keys, name)))
        always = sign.always and "stem_height_mm" in names
        of_the_stem = sign.always or sign.heading in ("", _CUTOFF, _TIES)
        if (keys or always) and re.search(sign.heading, rest) and not (elsewhere and of_the_stem):
            signs.append((re.compile(sign.value), keys, always))
    is_height = bool(_HEIGHT.search(bare)) and not elsewhere and "cutoff1_height_mm" in names
    return _Heading(signs, known[spelt_like] if spelt_like else None, is_height, elsewhere)


@functools.lru_cache(maxsize=65536)
def _suspected(type_name: str, heading: str, text: str) -> tuple[tuple[str, ...], bool]:
    """The keys that a cell may be meant for, and whether it is in doubt even if they are given."""
    value, found = unicodedata.normalize("NFKC", text[:200]).lower(), _heading(type_name, heading)
    if value in words.NONE or value in ("×", "0", "no", "false"):
        return (), False
    keys, always = next(((keys, always) for sign, keys, always in found.signs if sign.search(value)), ((), False))
    if found.spelt_like and (meaning := vocabularies()[type_name].meaning(found.spelt_like)):
        reader = CellReader(meaning.key)
        takes = split_number(text)[0] if float in meaning.key.types else reader.accepted(text) is not None
        if found.spelt_like in keys or (takes and not keys):
            return (found.spelt_like,), always
    if not (keys or found.is_elsewhere) and (choice := _choices(type_name).get(words.fold(value))):
        return (choice,), False
    return keys, always


def suspected_keys(type_name: str, heading: str, text: str) -> Sequence[str]:
    """Those that a column with a cell of that text may be meant for."""
    return _suspected(type_name, heading, text)[0]


def hint(type_name: str, heading: str, text: str, given: set[str]) -> Text | None:
    """For a column with a cell of that text, in a table whose other columns have the ``given`` keys."""
    keys = [name for name in suspected_keys(type_name, heading, text) if name not in given]
    if keys and "effective_weight" in keys[0] and not re.search("有効|水中|effective|submerged", heading):
        return Text(
            "{} is another weight: under water, about 9 kN/m3 less than the wet one.",
            "{}はこれとは別の重量であり、水位以下では湿潤重量より約 9 kN/m³ 小さい。",
        ).format(mention(keys[0]))
    return (
        Text("Is it {}?", "{}のことであれば、見出しを改めること。").format(
            Text(" or ", "または").join(map(mention, keys[:2]))
        )
        if keys
        else None
    )


def looks_structural(type_name: str, text: str) -> bool:
    """Whether a title or a note tells something of the piers."""
    return any(any(_suspected(type_name, "", clause)) for clause in _clauses(text))


def tells_of_site_or_cutoffs(text: str) -> bool:
    """The same for a sheet with no piers, whose bars and shapes may be those of anything."""
    keys, always = _suspected("column_pier", "", text) if len(text) > 2 else ((), False)
    return bool(keys and not always and re.match("ground|region|cutoff", keys[0]))


@functools.lru_cache(maxsize=65536)
def may_matter(type_name: str, heading: str, text: str) -> bool:
    """False for a cell that leaves no pier of that type in doubt."""
    clauses = _clauses(text)
    return _heading(type_name, heading).is_height or any(any(_suspected(type_name, heading, one)) for one in clauses)


def _clauses(text: str) -> list[str]:
    """A remark may tell of several keys: the whole of it, and then each of its longer parts."""
    parts = [part for part in re.split(r"[、。，;/／\n]|, ", text[:2000]) if len(part.strip()) > 2]
    return list(dict.fromkeys([text, *map(str.strip, parts)]))


def doubts(type_name: str, unread: Iterable[tuple[str, str]], given: Mapping[str, Any]) -> Iterator[OpenItem]:
    """Of a pier with the ``given`` keys, for the heading and the text of each cell that was not read."""
    told = set()
    for heading, text in ((heading, clause) for heading, whole in unread for clause in _clauses(whole)):
        keys, always = _suspected(type_name, heading, text)
        if (keys or always) and (heading, keys) in told:
            continue
        if not (keys or always):
            if not (_heading(type_name, heading).is_height and _is_within_stem(text, given)):
                continue
            keys = ("cutoff1_height_mm",)
        if keys == ("region",) and "region_factor" in given:
            continue
        if len(keys) > 4 and "cutoff1_bars" in given and not _may_be_another_cutoff(heading, text, given):
            continue
        blank = tuple(name for name in keys if name not in given)
        if (about := _subject((blank or keys or ["bars" if re.search(_BAR, text.lower()) else ""])[0])) and (
            blank or always
        ):
            told.add((heading, keys))
            yield _item(about, blank[:2], heading, text[:40])


def _is_within_stem(text: str, given: Mapping[str, Any]) -> bool:
    """Whether a figure, in m or in mm, is a height on the stem."""
    digits, stem_mm = split_number(text)[0].replace(",", ""), given.get("stem_height_mm")
    if not (re.fullmatch(r"[0-9]+\.?[0-9]*", digits) and isinstance(stem_mm, int | float)):
        return False
    return any(300 <= float(digits) * mm < stem_mm for mm in (1, 1000))


def _may_be_another_cutoff(heading: str, text: str, given: Mapping[str, Any]) -> bool:
    if re.search("数|count|number", heading) and text.isdecimal():
        return f"cutoff{text}_bars" not in given
    return bool(re.search(_BAR, text.lower())) or (bool(_HEIGHT.search(heading)) and _is_within_stem(text, given))


@functools.lru_cache(maxsize=4096)
def _item(about: Subject, blank: tuple[str, ...], heading: str, text: str) -> OpenItem:
    cell = f"{heading}: {text}" if heading else text
    if not blank:
        en = f'"{cell}" was not read, and may describe this pier. Put it under its key, or answer for it.'
        return OpenItem(
            about, ("checked_elsewhere",), Text(en, f"「{cell}」は読み込んでおらず、照査に反映していない。")
        )
    en = f'"{cell}" was not read, and {" or ".join(blank)} is blank. Give the key, or name the column under [columns].'
    ja = f"「{cell}」は読み込んでおらず、{mentions(blank).ja}は未入力である。該当する項目に入力すること。"
    return OpenItem(about, blank, Text(en, ja))
