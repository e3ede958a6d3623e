"""The command that sets the language for good."""

from typing import Annotated

from pierfit.studies.api.speech import set_language
from pierfit.studies.cli.shared import Language, Text, argument, command, say

_WHICH = Text(
    "en or ja. Default: show the one in force.", "日本語は `ja`、英語は `en`。省略すると現在の言語を表示する。"
)


@command(
    "pierfit language ja", ja="以後の表示と出力の言語を設定する。\n\n--lang と PIERFIT_LANG は、この設定より優先する。"
)
def language(choice: Annotated[Language | None, argument("[LANG]", _WHICH)] = None) -> None:
    """Set the language of every later command.

    --lang and PIERFIT_LANG come before this setting.
    """
    print(
        set_language(choice)
        if choice
        else say(Text("pierfit speaks English (en).", "表示言語は日本語（`ja`）である。"))
    )
