"""The words of Japanese ledgers, beyond the one heading that each key declares."""

import functools
import re
import unicodedata

from pierfit.kernels.core.text import Text
from pierfit.studies.model.bridges import BRIDGE_HEADING

#: Other headings for a key. One of these gives way to a column that has the key's own name.
SYNONYMS = {
    "id": ("橋脚名", "橋脚名称", "橋脚No", "橋脚ID", "下部工番号", "pier", "pier id", "pier no", "pier name"),
    "type": ("橋脚種別", "橋脚タイプ", "橋脚型式", "下部工形式", "形式", "pier type"),
    "region": ("地域別区分",),
    "width_mm": ("橋脚幅", "く体幅", "断面幅", "壁幅", "直角方向幅", "橋軸直角方向幅", "幅直角方向", "断面直角方向"),
    "depth_mm": ("橋脚厚", "く体厚", "断面厚", "壁厚", "橋軸方向幅", "幅橋軸方向", "断面橋軸方向", "thickness"),
    "hollow_width_mm": ("中空部の橋軸直角方向幅",),
    "hollow_depth_mm": ("中空部の橋軸方向幅",),
    "stem_height_mm": ("橋脚高さ", "柱高"),
    "shear_span_mm": ("せん断支間",),
    "shape": ("形状",),
    "concrete_mpa": ("設計基準強度", "コンクリート設計基準強度", "f'ck", "σck", "concrete strength"),
    "bar_grade": ("主鉄筋種別", "鉄筋規格", "材質"),
    "bar_yield_mpa": ("鉄筋降伏強度", "主鉄筋降伏強度"),
    "base_bars": ("主鉄筋", "基部鉄筋"),
    "bar_depth_mm": ("かぶり", "主鉄筋かぶり", "主鉄筋芯かぶり", "cover"),
    "base_axial_kn": ("軸力",),
    "superstructure_kn": ("分担重量", "上部工分担重量", "慣性力重量", "inertia weight"),
    "dead_load_kn": ("上部工反力", "上部工死荷重反力"),
    "height_mm": ("位置",),
    "tie": ("帯鉄筋",),
    "hoop": ("帯鉄筋",),
    "soil": ("土質名", "土質区分", "soil name", "name"),
    "n_value": ("N", "平均N値"),
    "cohesion_kpa": ("c",),
    "friction_deg": ("φ", "せん断抵抗角"),
    "effective_weight_kn_m3": ("γ'", "水中単位体積重量", "水中単位重量", "submerged unit weight"),
    "bottom_m": ("深度", "depth", "bottom depth"),
    "boring": ("ボーリング", "柱状図", "ボーリングデータ"),
}
#: For these titles the key's own heading is a shorter word. The title is a synonym, and gives way to it.
SHORT_TITLES = {
    "橋軸直角方向幅": "幅",
    "橋軸方向幅": "厚さ",
    "中空部の橋軸直角方向幅": "中空幅",
    "中空部の橋軸方向幅": "中空厚さ",
}
_ALONG, _ACROSS = (
    ("橋軸方向", "橋軸", "longitudinal", "long"),
    ("直角方向", "橋軸直角方向", "直角", "transverse", "trans"),
)
_WEIGHTS = ("分担重量", "上部工分担重量", "上部工重量", "weight", "superstructure")
_SPANS = ("せん断スパン", "せん断支間", "shear span")
#: The headings of a quantity in one direction, which may stand before it or after it.
DIRECTED = {
    name: [heading for way in ways for what in quantities for heading in (way + what, what + way)]
    for name, ways, quantities in (
        ("long_weight_kn", _ALONG, _WEIGHTS),
        ("trans_weight_kn", _ACROSS, _WEIGHTS),
        ("shear_span_mm", _ALONG, _SPANS),
        ("trans_shear_span_mm", _ACROSS, _SPANS),
    )
}
_AS_CENTRE = Text(
    "the depth to the bars' centre, not the clear cover", "純かぶりではなく、鉄筋中心までの距離として扱う"
)
#: What a synonym is taken to mean, where ledgers differ.
CAUTIONS = {
    ("bar_depth_mm", "かぶり"): _AS_CENTRE,
    ("bar_depth_mm", "主鉄筋かぶり"): _AS_CENTRE,
    ("bar_depth_mm", "cover"): _AS_CENTRE,
    ("stem_height_mm", "橋脚高さ"): Text(
        "the height of the stem alone, without footing or cap beam",
        "フーチングと梁を含まない、く体だけの高さとして扱う",
    ),
    ("base_bars", "主鉄筋"): Text(
        "the bars of one face (of a circle: all), not of the whole section",
        "断面全体ではなく、片面の鉄筋（円形断面では全周）として扱う",
    ),
}

#: Under a heading for another part of the bridge, a plain word such as 幅 is not the pier's.
OTHER_PART = re.compile(
    r"(フーチング|底版|基礎|杭|横?梁|はり|張出し?|上部工|上部構造|主?桁|床版|橋台|支承|道路|橋梁|補強|巻き?立て?"
    r"|footing|foundation|pile|cap|beam|deck|girder|abutment|bearing|road|bridge|retrofit|jacket)"
    r"(部|工|後|寸法|諸元|断面|形状|size|dimensions)*"
    r"|.*(段落し|地層|cutoff|layer).*"
)
PLAIN_WORDS = re.compile(
    r"幅|厚|形式|形状|種別|(芯|主鉄筋)?被|(主|帯)?鉄筋.{0,2}|コンクリート強度|設計基準強度|降伏強度"
    r"|width|depth|thickness|type|shape|cover|concrete"
)

DITTO = frozenset(("〃", "同上", "仝", "々", "↑", '"', "″", "”", "“", "＂", "''", "ditto", "Ditto", "上に同じ"))
DASHES = frozenset(dash * n for dash in "-‐‑‒–—―−－ーｰ─━/／" for n in (1, 2, 3))
BLANK = DASHES | {""}
NONE = frozenset(("なし", "無", "無し", "該当なし", "n/a", "none"))
UNKNOWN = frozenset(("不明", "不詳", "未確認", "未調査", "?", "unknown"))
#: The keys in which such a word is kept, since their blank means that there is no cut-off.
CUTOFF_PLACE = re.compile(r"cutoff(\d{1,3})_(?:height_mm|bars)")
NOTE = re.compile(r"(?i)[※*＊#＃]|[(（]?注|備考|凡例|出典|以上|以下余白|(notes?|source|remarks?)\b")
#: Structures that a ledger lists among its piers, and that pierfit does not check.
OTHER_STRUCTURE = re.compile(
    "橋台|ラーメン|門[型形]|[2-9二三多]本?柱|鋼製|鋼橋脚|逆t|重力式|控え?壁|箱式|盛りこぼし|カルバート|擁壁|トレッスル|ロッキング|ロッカー"
    "|石積|れんが|レンガ|煉瓦|主塔|abutment|frame|portal|steelpier|culvert|retaining|masonry|tower"
)
_BRIDGE_TITLE = re.compile(
    r"(?i)[【\[<■●◆○\s]*(?:(?:橋梁名?|橋名|bridge)\s*:\s*([^】\]>]{1,30})"
    r"|([^※、。:]{1,25}?(?:橋梁?|橋りょう| bridge| viaduct)))[】\]>\s]*(?:の?(?:橋脚|下部工)(?:一覧|諸元|台帳)?表?)?"
)
#: What heads the headings of a table that runs down a column.
CORNER = re.compile(r"(?i)項\s*目|諸\s*元|名\s*称|items?|name")
TOTAL = re.compile(r"(総?合|小|総)?計|平均|(sub|grand)?totals?|sum|average")

_SAME = {
    "躯体": "く体",
    "軀体": "く体",
    "剪断": "せん断",
    "段落とし": "段落し",
    "カットオフ": "段落し",
    "被り": "被",
    "かぶり": "被",
    "橋軸直角方向": "直角方向",
    "軸方向鉄筋": "主鉄筋",
    "主筋": "主鉄筋",
    "帯筋": "帯鉄筋",
    "ピッチ": "間隔",
    "材質": "種別",
    "高さ": "高",
    "厚さ": "厚",
    "長さ": "長",
    "タイプii": "タイプ2",
    "タイプi": "タイプ1",
}
_SAME_PATTERN = re.compile("|".join(_SAME))


@functools.lru_cache(maxsize=16384)
def fold(text: str) -> str:
    """One spelling for words that differ only in width, case, spacing or a common variant."""
    text = re.sub(r"[\s_\-‐・.:の※*\u200b\ufeff]", "", unicodedata.normalize("NFKC", text).lower())
    return _SAME_PATTERN.sub(lambda found: _SAME[found[0]], text)


def is_bridge(heading: str) -> bool:
    return bool(BRIDGE_HEADING.fullmatch(fold(heading)))


def bridge_in(title: str) -> str:
    """The bridge that a title such as 【北高架橋】 names, if any."""
    found = _BRIDGE_TITLE.fullmatch(unicodedata.normalize("NFKC", title))
    return (found[1] or found[2]).strip() if found else ""
