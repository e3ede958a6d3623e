"""The token of a cluster. It is kept where Ray keeps it, and never put in an argument, a message or a job."""

import contextlib
import os
import sys
from pathlib import Path

from pierfit.cluster.errors import RunError, Words, said

_WHERE = Words(
    "Put the cluster's token in RAY_AUTH_TOKEN, in the file that RAY_AUTH_TOKEN_PATH names, or in ~/.ray/auth_token.",
    "クラスタのトークンは、環境変数 RAY_AUTH_TOKEN、RAY_AUTH_TOKEN_PATH が指すファイル、"
    "`~/.ray/auth_token` のいずれかに置くこと。",
)


def find_token() -> str | None:
    if os.environ.get("RAY_AUTH_MODE", "").lower() == "disabled":
        return None
    token = os.environ.get("RAY_AUTH_TOKEN", "").strip()
    if not token:
        named = os.environ.get("RAY_AUTH_TOKEN_PATH")
        try:
            token = Path(named or Path.home() / ".ray" / "auth_token").read_text("utf-8-sig", "replace").strip()
        except OSError as error:
            if named:
                raise RunError(
                    Words(
                        "The token cannot be read from RAY_AUTH_TOKEN_PATH: {}.",
                        "RAY_AUTH_TOKEN_PATH からトークンを読み込めない（{}）。",
                    ).format(said(error, error.strerror))
                ) from None
    if not (token.isascii() and token.isprintable()):
        raise RunError(
            Words("The token is not one line of plain ASCII text. {}", "トークンが1行の ASCII 文字列でない。{}").format(
                _WHERE
            )
        )
    return token or None


def token_missing(address: str) -> RunError:
    return RunError(
        Words(
            "The cluster at {} needs a token, and none was found. {}",
            "クラスタ {} にはトークンが必要であるが、見つからない。{}",
        ).format(address, _WHERE)
    )


def token_refused(address: str) -> RunError:
    return RunError(
        Words(
            "The cluster at {} refused the token. {} If it has no authentication, set RAY_AUTH_MODE=disabled.",
            "クラスタ {} がトークンを拒否した。{}認証のないクラスタでは `RAY_AUTH_MODE=disabled` とする。",
        ).format(address, _WHERE)
    )


def forget_token() -> None:
    """Ray keeps the first token that it reads, which would shut this process out of any other cluster."""
    with contextlib.suppress(KeyError, AttributeError):  # Ray is not loaded, or has renamed this, which is not public
        sys.modules["ray._raylet"].AuthenticationTokenLoader.instance().reset_cache()
