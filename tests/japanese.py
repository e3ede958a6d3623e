"""Finds what does not belong in a Japanese text: English words, raw names, and terms that docs/glossary.md forbids.

Symbols, units, the names of products and files, and code that the user is to type (in backticks, after ``--``, or a
table such as ``[prices]``) belong. So does the users' own text, which a test names as ``own``.
"""

import re

#: Each with the glossary's term.
FORBIDDEN = {
    r"MPa": "N/mm²",
    r"kPa": "kN/m²",
    r"(?<![A-Za-z_])(?:mm|cm|m)[23](?![\d.,A-Za-z_])|/s2": "mm², m³",
    r"kN[ ・]?m(?![A-Za-z])": "kN·m",
    r"(?<![A-Za-z])I{1,3} ?種|(?<![\d.])[123]種地盤": "Ⅰ種, Ⅱ種, Ⅲ種",
    r"タイプ ?(?:I{1,2}(?![A-Za-z])|[12１２])": "タイプⅠ, タイプⅡ",
    r"レベル ?[ⅠⅡI１２]": "レベル1, レベル2",
    r"(?<![A-Za-z\d])H(?:14|24|29)(?!\d)|20(?:02|12|17) ?年版": "平成24年道示",
    r"道示 ?(?:IV|V|III)(?![A-Za-z])": "道示Ⅴ",
    r"k_h\w*|c_z|c_s(?![a-z])|[στ]_(?:ck|sy|sa|c)(?![a-z])": "khc, cz, cs, σck, σsy, τc",
    r"(?<!橋軸)直角方向": "橋軸直角方向",
    r"主鉄筋|主筋": "軸方向鉄筋",
    r"帯筋|フープ": "帯鉄筋",
    r"段落とし|カットオフ": "段落し",
    r"躯体": "く体",
    r"剪断": "せん断",
    r"巻き立て|巻立(?!て)": "巻立て",
    r"利用率|検定比": "照査比",
    r"支配的?な?(?:照査|要因)": "決定要因",
    r"現状": "現況",
    r"ストア": "結果データ",
    r"スタディ": "検討",
    r"スイープ|掃引": "全数計算",
    r"フロント": "パレート解",
    r"クラスター": "クラスタ",
    r"フォルダー": "フォルダ",
    r"〜": "～",
}
NAMES = """
pierfit Optuna Sobol Ray Zarr Excel Word NetCDF GeoJSON Python Windows PowerShell LibreOffice Numba NumPy Linux macOS
Shift_JIS Unicode Kubernetes KubeRay Docker DataFrame Newmark Rayleigh Takeda Clough Newton Chang Ctrl Enter Esc Tab
Shift Watanabe ASCII HTTPS
"""
#: Units, functions, and symbols that look like words.
SYMBOLS = "Edes rad gal kine tonf sqrt sinh cosh tanh asin acos atan ceil floor round clip fsya fsyj fsyr fwyd fwyj"
_SHORT_WORDS = """
an as by if in is it no of on or so to up we add all and any are bad bar bay bed but can cap cut day did dry due
end far few fit fix for gap get got had has how its job key law leg let lie lot low map may met mid mix nan new nil non
nor not now odd off old one our out own pay per put raw rib row run say see set six ten the tie tip too top toe try two
use via was way web wet who why yen yes yet you inf
"""
_SHORT = frozenset(_SHORT_WORDS.split()) | {"NaN", "TRUE", "NULL", "NONE", "Yes", "No", "Not", "The", "Key", "Row"}
_ALLOWED = frozenset((NAMES + SYMBOLS).split())
_SUFFIXES = "toml|csv|tsv|xlsx|xlsm|xls|ods|html?|zarr|zip|nc|json|geojson|docx|dxf|md|txt|xml|pdf|png|bat|cmd|lock"
_CODE = re.compile(
    r"`[^`\n]*`"
    r"|(?<![A-Za-z0-9-])--[a-z][a-z-]*"
    r"|\[\[?[a-z_]+(?:\.[^\]\s]+)*\]\]?"
    r"|[a-z][a-z0-9]*://[!-~]*"
    rf"|[A-Za-z0-9_.~:/\\*-]*\.(?:{_SUFFIXES})(?![A-Za-z])"
    r"|(?<![A-Za-z0-9²³)])(?:/[A-Za-z0-9_.-]+){2,}"
    r"|(?:PIERFIT|RAY|AWS)_[A-Z_]+"
    r"|(?<![0-9A-Za-z])(?=[a-f]*\d)[0-9a-f]{8,}"
    r"|Jobs API"
)
#: One that follows a Greek letter is a subscript.
_TOKEN = re.compile(r"(?<![A-Za-z0-9_Α-ω])_*[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*")
_SUBSCRIPTED = re.compile(r"[A-Za-z]{0,3}(?:max|min|req|eff|lim)|[A-Z][a-z]{3}(?<![aeiou]..)(?<![aeiou].)|kh[a-z]{1,2}")


def _is_word(letters):
    if letters in _ALLOWED or len(letters) < 4:
        return letters in _SHORT
    if letters.isupper():
        return len(letters) > 4 or letters in _SHORT
    if not (letters[1:].islower() or re.search("[a-z]{4}", letters)) or _SUBSCRIPTED.fullmatch(letters):
        return False
    return bool(re.search("[aeiou]|^.[^y]y.|^..[^s]y$", letters.lower()))


def _is_foreign(token):
    if token in _ALLOWED:
        return False
    is_raw_name = re.match(r"[a-z][a-z0-9]{2,}_[a-z0-9]|rc_", token)
    return bool(is_raw_name) or any(map(_is_word, re.findall("[A-Za-z]+", token)))


def foreign_in(text, own=()):
    """Each English word, raw name and forbidden term of a text, once."""
    for words in sorted((one for one in map(str, own) if one and one in text), key=len, reverse=True):
        text = re.sub(rf"(?<![A-Za-z_]){re.escape(words)}(?![A-Za-z_])", "□", text)
    text = _CODE.sub("□", text)
    found = [token for token in _TOKEN.findall(text) if _is_foreign(token)]
    found += [f"{used} (write {term})" for wrong, term in FORBIDDEN.items() for used in re.findall(wrong, text)]
    return list(dict.fromkeys(found))


def assert_japanese(texts, own=()):
    """Of one text or several. It fails with each line that is at fault."""
    own = list(own)
    lines = dict.fromkeys(line for text in ([texts] if isinstance(texts, str) else texts) for line in text.splitlines())
    faults = [f"{found} in: {line.strip()[:300]}" for line in lines if (found := foreign_in(line, own))]
    assert not faults, f"{len(faults)} lines are not Japanese:\n" + "\n".join(faults[:60])
