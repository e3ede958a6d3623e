"""Serves the workbench on this machine's loopback, until Ctrl+C."""

import contextlib
import errno
import importlib.resources
import logging
import secrets
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uvicorn
from fastapi import FastAPI, HTTPException, Request, Response

from pierfit import studies
from pierfit.cluster.errors import RunError
from pierfit.studies.api.live.folder import STALE, StaleError
from pierfit.studies.api.live.opened import shown
from pierfit.studies.api.live.results import styles
from pierfit.studies.api.live.troubles import Text, TroubleError, trouble_of
from pierfit.studies.workbench.guard import Guard
from pierfit.studies.workbench.routes import api, reply
from pierfit.studies.workbench.session import Session

HOST = "127.0.0.1"
#: A browser keeps the cluster's address by port, so the same one is taken whenever it is free.
_USUAL_PORT = 8730
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
#: FastAPI would otherwise send traces wherever the environment names a collector.
_PRIVATE: dict[str, Any] = {"telemetry": dict.fromkeys(("auto_configure", "tracing", "metrics", "logs"), False)}
_NO_PORT = Text(
    "Port {} cannot be used ({}). Leave --port out, and a free one is found.",
    "ポート {} は使えない（{}）。--port を省略すれば、空いているポートを用いる。",
)


def _code() -> dict[str, tuple[bytes, str]]:
    """By address: the page's modules, and the report's, which they import as they are."""
    found = {}
    for package in ("workbench", "reports"):
        for file in (importlib.resources.files(f"pierfit.studies.{package}") / "page").iterdir():
            if kind := _TYPES.get(Path(file.name).suffix):
                found[f"{package}/page/{file.name}"] = file.read_bytes(), kind
    joined = b"\n".join(found[f"reports/page/{name}"][0] for name in styles())
    return found | {"reports/page/all.css": (joined, "text/css")}


def application(session: Session, lang: str) -> FastAPI:
    app, code = FastAPI(openapi_url=None, **_PRIVATE), _code()
    shell = (importlib.resources.files("pierfit.studies.workbench") / "page/shell.html").read_text(encoding="utf-8")
    code[""] = shell.format(lang=lang).encode(), "text/html"
    app.state.session = session
    app.include_router(api)

    @app.get("/{name:path}")
    async def page(name: str) -> Response:
        if name not in code:
            raise HTTPException(404)
        return Response(code[name][0], media_type=code[name][1])

    def refuse(request: Request, error: Exception) -> Response:
        if isinstance(error, StaleError):
            return reply({"troubles": [STALE]}, 409)
        trouble = trouble_of(error)
        texts = [shown(text, session.folder.path) for text in trouble.texts]
        return reply({"troubles": texts}, 500 if trouble.is_ours else 422)

    for kind in (StaleError, TroubleError, studies.InputError, RunError, OSError, Exception):
        app.add_exception_handler(kind, refuse)
    return app


def _listening(port: int | None) -> socket.socket:
    listener = socket.socket()
    # On Windows another program could otherwise bind the same port, and be sent the token.
    listener.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
    try:
        listener.bind((HOST, _USUAL_PORT if port is None else port))
        listener.listen()
    except OSError as error:
        listener.close()
        if port is None:
            return _listening(0)
        raise RunError(_NO_PORT.format(port, errno.errorcode.get(error.errno or 0, error))) from error
    return listener


def serve(place: Path, port: int | None, lang: str, tell: Callable[[str, Path], None], *, browser: bool) -> None:
    """``tell`` is given the address, with its token, and the folder."""
    logging.getLogger("pierfit").setLevel(logging.ERROR)  # the page shows the readers' warnings
    sys.setswitchinterval(0.001)  # reading a long ledger must not hold up the thread of a what-if
    with _listening(port) as listener, contextlib.closing(Session(place)) as session:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(32)
        guarded = Guard(application(session, lang), port, token)
        options: dict[str, Any] = {"lifespan": "off", "ws": "none", "proxy_headers": False, "server_header": False}
        config = uvicorn.Config(guarded, log_level="warning", access_log=False, timeout_graceful_shutdown=1, **options)
        tell(address := f"http://{HOST}:{port}/?token={token}", session.folder.path)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
