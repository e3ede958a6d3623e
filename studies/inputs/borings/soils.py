"""What a soil's name tells. In a Japanese name the last word is the main soil, and those before it qualify it."""

import re
import unicodedata

CLASSES = ("clay", "sand", "gravel")

_MAIN = {
    "clay": "粘土|粘性土|シルト|ローム|有機質土|腐植土|泥炭|ピート|黒ぼく|黒ボク|ヘドロ|シルト質土|粘土質土"
    "|clay|silt|peat|loam",
    "sand": "砂|砂質土|まさ土?|マサ土?|真砂土?|しらす|シラス|sand",
    "gravel": "礫|礫質土|砂利|玉石|砕石|gravel|cobbles",
}
_MAN_MADE = "盛り?土|埋め?土|埋め?戻し?土?|埋め?立て?土|表土|表層土?|耕作?土|客土|崩積土|崖錐(?:堆積物)?"
_PAVING = "アスファルト|コンクリート|舗装|路盤|路床|捨て?石|topsoil|fill|madeground|pavement"
_ROCK = "岩(?:盤|類|塊|層)?|チャート|ホルンフェルス|土丹|転石|風化[帯部]|rock|stone|granite|shale|tuff"
#: Soils that may be fine or coarse.
_EITHER = (
    "火山灰|火山砕屑|火砕|軽石|浮石|スコリア|互層|土砂|混り土$|改良土|崩壊土|廃棄物|瓦礫|がれき|ガラ|ash$|pumice|scoria"
)
_FINES = "(?:シルト|粘土|粘性土|細粒分)"


def plain_name(name: str) -> str:
    name = re.sub(r"\s", "", unicodedata.normalize("NFKC", name).lower())
    return re.sub("[混交雑]じ?り|まじり|マジリ|混(?![合入在])", "混り", re.sub("れき|レキ", "礫", name))


def soil_class(name: str) -> str | None:
    """None where the name does not decide: fill, rock, or an alternation of different soils."""
    name = plain_name(name)
    if inner := re.fullmatch(rf"(?:{_MAN_MADE})[(:・](.+?)\)?", name):
        name = inner[1]
    name = re.sub(r"\([^()]*\)$", "", name)
    if name.endswith("互層"):
        name = name.removesuffix("互層").removesuffix("の")
        if not re.search("[・、,/と~〜]", name):
            return None
    name = re.sub(r"^.*混り", "", name) if not re.search("混り.*[・、,/と~〜]", name) else name
    found = {_main(part.removesuffix("層")) for part in re.split("[・、,/~〜]|と|and(?<!sand)", name)}
    return found.pop() if len(found) == 1 else None


def safe_class(name: str) -> str | None:
    """Fill, rock, ash and alternations count as clean sand, which has the least skin friction and may liquefy."""
    name = plain_name(name)
    rock = re.search(f"(?:{_ROCK})(?:の?互層|[iv0-9]{{1,3}})?(?:\\(.*\\))?$", name)
    return "sand" if rock or may_be_clay(name) or re.search(_PAVING, name) else None


def may_be_clay(name: str) -> bool:
    """Of a name that has no class of its own."""
    parts = re.split("[・、,/~〜]|と|and(?<!sand)", name := plain_name(name))
    return bool(re.search(f"{_MAN_MADE}|{_EITHER}|topsoil|fill|madeground", name)) or all(map(_main, parts))


def _main(name: str) -> str | None:
    return next((kind for kind, words in _MAIN.items() if re.search(f"(?:{words})$(?<!土砂)", name)), None)


def least_fines_pct(name: str) -> float:
    """The least fines that a coarse soil's name allows: 質 means 15 % or more, and 混じり 5 % (JGS 0051, recalled)."""
    name = plain_name(name)
    return 15.0 if re.search(f"{_FINES}質|silty|clayey", name) else 5.0 if re.search(f"{_FINES}混り", name) else 0.0
