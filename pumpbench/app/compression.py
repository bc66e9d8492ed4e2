"""Compresses Streamlit's own scripts, once each. It sends them raw, and a hall shares one Wi-Fi."""

import gzip
import re

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_KEPT_HEADERS = ("content-type", "cache-control")


class CompressedScripts:
    def __init__(self, app: ASGIApp, base: str) -> None:
        self._app = app
        self._script = re.compile(rf"{re.escape(base)}/static/(js|css)/[\w-][\w.-]*\.\1", re.ASCII)
        self._responses: dict[str, Response] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        response = None
        if scope.get("method") == "GET" and self._script.fullmatch(scope["path"]):
            response = await self._compressed(scope, receive)
        await (response or self._app)(scope, receive, send)

    async def _compressed(self, scope: Scope, receive: Receive) -> Response | None:
        if "gzip" not in Headers(scope=scope).get("accept-encoding", ""):
            return None
        name = scope["path"].lower()  # some disks give one file for every spelling
        if name not in self._responses:
            messages: list[Message] = []

            async def collect(message: Message) -> None:
                messages.append(message)

            await self._app({**scope, "headers": []}, receive, collect)
            start, *parts = messages
            given = Headers(raw=start["headers"])
            if start["status"] != 200 or "html" in given.get("content-type", "html"):
                return None
            content = await run_in_threadpool(
                gzip.compress, b"".join(part["body"] for part in parts), 6
            )
            headers = {key: given[key] for key in _KEPT_HEADERS if key in given}
            headers |= {"content-encoding": "gzip", "vary": "Accept-Encoding"}
            self._responses[name] = Response(content, headers=headers)
        return self._responses[name]
