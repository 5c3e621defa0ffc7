"""Takes whole requests from uvicorn (ASGI), and gives them to Django (WSGI) in their turn.

A thread is used only while Django works, so a slow connection holds up nobody else.
"""

import asyncio
import logging
import sys
import time
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from urllib.parse import unquote_to_bytes
from wsgiref.types import WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.utils import timezone

from config import admission
from config.serving.balance import Balance
from config.serving.connections import QUIET_SECONDS
from config.serving.threads import Threads
from config.serving.turns import Turns

_BODY_IN_MEMORY = 64 * 1024
_CLOSE = (b"connection", b"close")

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

logger = logging.getLogger(__name__)


@dataclass
class _Reply:
    status: int = 408
    headers: list[tuple[bytes, bytes]] = field(default_factory=lambda: [_CLOSE])
    parts: list[bytes] = field(default_factory=list)

    def start(
        self, status: str, headers: list[tuple[str, str]], _error: object = None
    ) -> Callable[[bytes], None]:
        self.status = int(status[:3])
        self.headers = [(name.encode(), text.strip().encode("latin-1")) for name, text in headers]
        return self.parts.append


class Gateway:
    def __init__(self, application: WSGIApplication, balance: Balance) -> None:
        self._application = application
        self._balance = balance
        self._threads = Threads()
        self._turns = Turns()
        self._warned_at = float("-inf")

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        with SpooledTemporaryFile(_BODY_IN_MEMORY) as body:
            environ = _environ(scope, body)
            reply = _Reply()
            if await _read_body(environ, receive):
                with self._balance.counting():
                    reply = await self._answer(environ)
                if self._balance.is_overloaded:
                    reply.headers.append(_CLOSE)
        await send(
            {"type": "http.response.start", "status": reply.status, "headers": reply.headers}
        )
        await send({"type": "http.response.body", "body": b"".join(reply.parts)})

    async def _answer(self, environ: WSGIEnvironment) -> _Reply:
        # Counted from the last byte, or answers could be sent long after their request was opened.
        environ[admission.ARRIVED_AT] = timezone.now()
        turns = self._turns
        if not (turns.take_if_quiet() or await turns.take(_urgency(environ))):
            self._warn()
            # The first of our middleware answers this without the database, so it needs no thread.
            return self._run(environ | {admission.IS_TURNED_AWAY: True})
        with turns.taken():
            return await self._threads.run(partial(self._run, environ))

    def _run(self, environ: WSGIEnvironment) -> _Reply:
        reply = _Reply()
        content = self._application(environ, reply.start)
        try:
            reply.parts.extend(content)
        finally:
            if hasattr(content, "close"):
                content.close()
        return reply

    def _warn(self) -> None:
        if time.monotonic() - self._warned_at > 60:
            self._warned_at = time.monotonic()
            logger.warning("The site is overloaded, and is turning some requests away.")


def _urgency(environ: WSGIEnvironment) -> admission.Urgency:
    # A request object changes the paths in its environ, so it gets a copy.
    return admission.urgency_of(WSGIRequest(dict(environ)))


def _environ(scope: Message, body: IO[bytes]) -> WSGIEnvironment:
    environ: WSGIEnvironment = {}
    for name, value in scope["headers"]:
        # "X_Name" would pass for "X-Name", and a proxy may have checked only the second.
        if b"_" not in name:
            key = name.decode("latin-1").upper().replace("-", "_")
            key = key if key in ("CONTENT_LENGTH", "CONTENT_TYPE") else f"HTTP_{key}"
            text = value.decode("latin-1")
            environ[key] = f"{environ[key]},{text}" if key in environ else text
    host, port = scope["server"] or ("", 0)
    return environ | {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0] if scope["client"] else "",
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": body,
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }


async def _read_body(environ: WSGIEnvironment, receive: Receive) -> bool:
    """Fill `wsgi.input`. False means that the sender went away or fell silent.

    A body that is too large is read and dropped, because a browser shows our refusal only after it
    has sent everything. Past ten times the limit it is not even read.
    """
    if not environ.keys() & {"CONTENT_LENGTH", "HTTP_TRANSFER_ENCODING"}:
        return True
    kept, read = settings.MAX_REQUEST_BYTES, 10 * settings.MAX_REQUEST_BYTES
    if int(environ.get("CONTENT_LENGTH", 0)) > read:
        return True
    body, size, has_more = environ["wsgi.input"], 0, True
    while has_more and size <= read:
        try:
            async with asyncio.timeout(QUIET_SECONDS):
                message = await receive()
        except TimeoutError:
            return False
        if message["type"] == "http.disconnect":
            return False
        size += len(message["body"])
        if size <= kept:
            body.write(message["body"])
        has_more = message["more_body"]
    body.seek(0)
    environ["CONTENT_LENGTH"] = str(size)
    return True
