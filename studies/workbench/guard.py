"""Lets in only the page that was opened from the printed address.

Data needs the token in a header, which a page of another origin cannot send. A browser would also send a cookie to
every other port of this machine, so the cookie is another secret, and opens only the page's own code.
"""

import secrets
from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

from fastapi import HTTPException, Request
from fastapi.responses import PlainTextResponse

Message = MutableMapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

UPLOADS = "/api/files"
UPLOAD_BYTES, REQUEST_BYTES = 100_000_000, 1_000_000
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"cross-origin-opener-policy", b"same-origin"),
    (b"cross-origin-resource-policy", b"same-origin"),
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"no-referrer"),
    (b"cache-control", b"no-store"),
]
_REFUSALS = {
    400: "pierfit answers only at the address that it printed.\npierfit は、起動時に表示したアドレスでのみ応答する。",
    401: "Open the address that pierfit printed when it started. It is new each time.\n"
    "pierfit が起動時に表示したアドレスを開くこと。アドレスは起動のたびに変わる。",
    403: "pierfit answers only its own page.\npierfit は、自身のページからの要求にのみ応答する。",
    413: "That is more than pierfit takes at once.\n一度に受け付ける大きさを超えている。",
}


def _is(given: str | None, secret: str) -> bool:
    return secrets.compare_digest((given or "").encode("utf-8", "replace"), secret.encode())


class Guard:
    """Stands before the whole application."""

    def __init__(self, app: Callable[[Message, Receive, Send], Awaitable[None]], port: int, token: str) -> None:
        self._app, self._token, self._pass = app, token, secrets.token_urlsafe(32)
        self._hosts, self._cookie = (f"127.0.0.1:{port}", f"localhost:{port}"), f"pierfit-{port}"

    def _refusal(self, request: Request, most_bytes: int) -> int | None:
        headers, path = request.headers, request.scope["path"]
        if len(hosts := headers.getlist("host")) != 1 or hosts[0] not in self._hosts:
            return 400
        if any(origin != f"http://{hosts[0]}" for origin in headers.getlist("origin")):
            return 403
        is_code = request.method == "GET" and not path.startswith("/api/")
        has_pass = is_code and (self._opens(request) or _is(request.cookies.get(self._cookie), self._pass))
        if not (has_pass or _is(headers.get("authorization"), f"Bearer {self._token}")):
            return 401
        return 413 if int(headers.get("content-length", 0)) > most_bytes else None

    def _opens(self, request: Request) -> bool:
        return request.scope["path"] == "/" and _is(request.query_params.get("token"), self._token)

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return
        request, headers = Request(scope), list(_HEADERS)
        left = UPLOAD_BYTES if scope["path"] == UPLOADS else REQUEST_BYTES

        async def counted() -> Message:
            """A body need not state its length."""
            nonlocal left
            if (left := left - len((message := await receive()).get("body", b""))) < 0:
                raise HTTPException(413)
            return message

        async def marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], *headers]
            await send(message)

        if status := self._refusal(request, left):
            await PlainTextResponse(_REFUSALS[status], status)(scope, receive, marked)
            return
        if self._opens(request):
            headers.append((b"set-cookie", f"{self._cookie}={self._pass}; HttpOnly; SameSite=Strict; Path=/".encode()))
        await self._app(scope, counted, marked)
