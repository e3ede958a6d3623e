"""Help and usage errors in Japanese. Click has no words for them, and cannot wrap a text that has no spaces."""

import re
import shutil
from collections.abc import Iterator, Sequence
from typing import Any

from pierfit.studies.api.speech import width_of, wrapped

#: The Japanese of each help text, by its English. `shared` fills it as commands are declared.
JAPANESE = {"Show this message and exit.": "この説明を表示する。"}
_METAVARS = {
    "OPTIONS": "オプション", "COMMAND": "コマンド", "ARGS": "引数", "INPUT": "入力", "STORE": "結果データ",
    "FILE": "ファイル", "FOLDER": "フォルダ", "OUT": "出力", "OLD": "変更前", "NEW": "変更後", "NAME": "名前",
    "JOB": "ジョブ", "ID": "橋脚番号", "N": "数", "S": "整数", "T": "橋脚形式", "YEN": "金額", "YEAR": "年度",
    "COLUMN": "列名", "MEASURE": "指標", "SHARE": "割合", "SECONDS": "秒数", "HOST": "ホスト", "PORT": "ポート",
    "LANG": "言語", "BRIDGE": "橋梁名",
}  # fmt: skip
_MOST_COLUMNS, _WIDEST_TERM = 110, 30
#: Click's messages. The first that matches is taken.
_ERRORS = (
    (r"Missing command", "コマンドの指定がない。"),
    (r"Missing \w+ '([^']+)'(?: / '([^']+)')?", "{} の指定がない。"),
    (r"No such command '(.*?)'\. Did you mean '(.*?)'", "`{}` というコマンドはない。`{}` ではないか。"),
    (r"No such command '(.*)'", "`{}` というコマンドはない。"),
    (r"No such option:? '?([^\s']+).*?(?:options: |mean ')([\w-]+)", "`{}` というオプションはない。`{}` ではないか。"),
    (r"No such option:? '?([^\s']+)", "`{}` というオプションはない。"),
    (r"Option '(.*)' requires", "`{}` には値が必要である。"),
    (r"Option '(.*)' does not take", "`{}` に値は指定できない。"),
    (r"Got unexpected extra arg\S+ \((.*)\)", "余分な引数がある（`{}`）。空白を含む名前は引用符で囲むこと。"),
    (r"Invalid value for '([^']+)'.*?: .*one of (.*?)\.?$", "{} には {} のいずれかを指定すること。"),
    (r"Invalid value for '([^']+)'.*?: .*range (.*?)\.?$", "{} は {} の範囲で指定すること。"),
    (r"Invalid value for '([^']+)'.*?: .*greater than or equal to (\S+)", "{} には {} 以上の値を指定すること。"),
    (r"Invalid value for '([^']+)'.*?: .*less than or equal to (\S+)", "{} には {} 以下の値を指定すること。"),
    (r"Invalid value for '([^']+)'.*?: .*valid int", "{} には整数を指定すること。"),
    (r"Invalid value for '([^']+)'.*?: .*valid (?:float|number)", "{} には数値を指定すること。"),
    (r"Invalid value for '([^']+)'", "{} の値が正しくない。"),
    (r"Invalid value: (.*)", "{}"),
)


def _terms(text: str) -> str:
    text = re.sub(r" <(?:path|str|text|int|float)[a-z ]*>| PATH| TEXT|[{}]", "", text)
    return re.sub(r"(?<![A-Za-z-])[A-Z]+(?![A-Za-z])", lambda word: _METAVARS.get(word[0], word[0]), text)


def _usage(context: Any) -> str:
    return f"使い方: {context.command_path} {_terms(' '.join(context.command.collect_usage_pieces(context)))}"


def _words(english: str | None) -> str:
    return JAPANESE.get(" ".join((english or "").split()), english or "")


def _entry(parameter: Any, context: Any) -> tuple[str, str]:
    term, english = parameter.get_help_record(context)
    notes = "［必須］" * parameter.required
    if parameter.name != "lang" and (default := re.search(r"\[default: \(?([^];)]+)", english)):
        notes += f"［既定値: `{default[1]}`］" if default[1].isalpha() else f"［既定値: {default[1]}］"
    return _terms(term), _words(parameter.help) + notes


def _section(title: str, entries: Sequence[tuple[str, str]], width: int) -> Iterator[str]:
    indent = 4 + min(max((width_of(term) for term, _ in entries), default=0), _WIDEST_TERM)
    yield from ["", f"{title}:"] if entries else []
    for term, words in entries:
        head = f"  {term}  "
        if width_of(head) > indent:
            yield head.rstrip()
            head = ""
        for line in wrapped(words, width - indent):
            yield head + " " * (indent - width_of(head)) + line
            head = ""


def help_of(context: Any) -> str:
    command, width = context.command, max(min(shutil.get_terminal_size().columns, _MOST_COLUMNS) - 2, 50)
    lines = [_usage(context), "", *(f"  {line}".rstrip() for line in wrapped(_words(command.help), width - 2))]
    shown = [one for one in command.get_params(context) if not one.hidden]
    for title, kind in (("引数", "argument"), ("オプション", "option")):
        lines += _section(title, [_entry(one, context) for one in shown if one.param_type_name == kind], width)
    commands = getattr(command, "commands", {}).items()
    lines += _section("コマンド", [(name, _words(one.help).partition("\n")[0]) for name, one in commands], width)
    if examples := (command.epilog or "").splitlines()[2:]:
        lines += ["", "例:", *examples]
    return "\n".join(lines)


def usage_error(error: Any) -> str:
    message, context = " ".join(error.format_message().split()), getattr(error, "ctx", None)
    if type(error).__name__ == "NoArgsIsHelpError":
        return help_of(context)
    for pattern, japanese in _ERRORS:
        if found := re.match(pattern, message):
            first, *rest = found.groups() or [""]
            first = _terms(first) if pattern.startswith(("Missing", "Invalid value for")) else first
            message = japanese.format(first, *(re.sub("'", "`", one or "") for one in rest))
            break
    hint = [_usage(context), f"説明は `{context.command_path} --help` で表示できる。", ""] if context else []
    return "\n".join([*hint, f"エラー: {message}"])
