"""The command that opens the workbench."""

from pathlib import Path
from typing import Annotated

from pierfit.studies.cli.shared import Language, Text, argument, command, flag, option, say

_FOLDER = Text(
    "The folder to work in, or a study file in it. Default: this folder.",
    "作業フォルダ、またはその中の検討ファイル。省略すると現在のフォルダ。",
)
_PORT = Text(
    "The port, on this machine alone. Default: a free one.",
    "この計算機の中だけで用いるポート。省略すると空いているもの。",
)
_NO_BROWSER = Text("Only print the address.", "アドレスを表示するだけで、ブラウザを開かない。")
_OPEN = Text(
    "The workbench for {} is at\n\n    {}\n\nKeep that address to yourself. Leave this window open; Ctrl+C ends it.",
    "{} のワークベンチを次のアドレスで開く。\n\n    {}\n\nアドレスは他人に知らせないこと。"
    "使用中はこのウィンドウを閉じないこと。Ctrl+C で終了する。",
)


@command(
    "pierfit ui my-study",
    "pierfit ui my-study --port 9000 --no-browser",
    ja="台帳の取込みから成果物の出力までを、ブラウザで行う。",
)
def ui(
    folder: Annotated[Path, argument("[FOLDER]", _FOLDER)] = Path(),
    port: Annotated[int | None, option("N", _PORT, min=0, max=65535)] = None,
    no_browser: Annotated[bool, flag(_NO_BROWSER, "--no-browser")] = False,
    *,
    lang: Language,
) -> None:
    """Do the whole job in a browser, from a ledger to its documents."""
    from pierfit.studies.workbench.server import serve

    def tell(address: str, path: Path) -> None:
        print(say(_OPEN.format(path, address)), flush=True)

    serve(folder.expanduser(), port, lang, tell, browser=not no_browser)
