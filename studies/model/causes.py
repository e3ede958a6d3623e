"""What the system and libraries say of a failure. Their own words stay in the Japanese only as a quoted detail."""

import errno
import re
import tomllib

from pierfit.kernels.core.text import Text

_IN_USE = "アクセスが拒否された。Excel などで開いていれば閉じ、アクセス権を確認すること。"
_SYSTEM = {
    errno.ENOENT: "ファイルまたはフォルダが見つからない。名前と場所を確認すること。",
    errno.EACCES: _IN_USE,
    errno.EPERM: _IN_USE,
    errno.EBUSY: "他のプログラムが使用中である。閉じてからやり直すこと。",
    errno.EEXIST: "同じ名前のファイルまたはフォルダが既にある。",
    errno.EISDIR: "ファイルではなくフォルダである。",
    errno.ENOTDIR: "パスの途中に、フォルダでないものがある。",
    errno.ENOTEMPTY: "フォルダが空でない。",
    errno.ENOSPC: "ディスクの空き容量が足りない。",
    errno.EDQUOT: "ディスクの割当て容量を超えた。",
    errno.EFBIG: "ファイルが大きすぎる。",
    errno.EROFS: "読取り専用の場所である。",
    errno.ENAMETOOLONG: "名前が長すぎる。",
    errno.ELOOP: "リンクが循環している。",
    errno.EMFILE: "同時に開いているファイルが多すぎる。",
    errno.EIO: "ディスクの読み書きに失敗した。",
    errno.ECONNREFUSED: "接続を拒否された。",
    errno.ETIMEDOUT: "応答がなく、時間切れとなった。",
}
_TOML = {
    "Invalid value": "値を読み取れない。",
    "Invalid statement": "「キー = 値」の形でも、表の見出しでもない。",
    "Expected '=' after": "キーの後に「=」がない。",
    "Expected newline": "値の後に余分な文字がある。",
    "Expected ']": "表の見出しの角括弧が閉じていない。",
    "Cannot overwrite|Duplicate": "同じキーが2回書かれている。",
    "Cannot declare|Cannot redefine|Cannot mutate": "同じ表が2回書かれている。",
    "Unclosed array": "リストの角括弧が閉じていないか、カンマが抜けている。",
    "Unclosed inline": "波括弧が閉じていないか、カンマが抜けている。",
    "Unterminated|Illegal character '.n'|Expected \"'": "引用符が閉じていない。",
    "Unescaped|Invalid hex|Escaped character": "文字列の中の「\\」を読み取れない。",
    "Invalid initial character": "キーに使えない文字がある。",
    "Illegal character|Found invalid character": "使えない文字がある。",
}


def detail(words: object) -> Text:
    return Text(str(words), f"（詳細：「{words}」）")


def reason_of(error: OSError) -> Text:
    """Without the file's name."""
    words = error.strerror or str(error)
    return Text(words, _SYSTEM.get(error.errno or 0) or detail(words).ja)


def cause_of(error: BaseException) -> Text:
    """In English it is ``str(error)``."""
    if isinstance(text := getattr(error, "text", None), tuple):
        return Text(*text)
    if isinstance(error, OSError) and error.errno in _SYSTEM:
        return Text(str(error), (f"{error.filename}：" if error.filename else "") + reason_of(error).ja)
    if isinstance(error, tomllib.TOMLDecodeError):
        at = re.search(r"at line (\d+), column (\d+)", str(error))
        what = next((ja for pattern, ja in _TOML.items() if re.match(pattern, str(error))), detail(error).ja)
        return Text(str(error), (f"{at[1]}行目の{at[2]}文字目：" if at else "ファイルの末尾：") + what)
    return detail(error)
