"""What the server needs behind a proxy, inside a frame, and with no internet."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from urllib.parse import urlsplit

import streamlit as st
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket

# Plotly uses these if it finds them in sys.modules, even while another thread is importing them.
_LOOKED_FOR_BY_PLOTLY = ("numpy", "pandas", "PIL.Image")


@asynccontextmanager
async def imports_first(_: object) -> AsyncIterator[None]:
    """Finishes, before any script runs, the imports that would break others' charts half way.

    Streamlit imports pandas where a page least expects it, as for the pause of a live text field.
    """
    for name in _LOOKED_FOR_BY_PLOTLY:
        import_module(name)
    yield


class KnownOriginsOnly:
    """Refuses another site's websocket, as Streamlit would after asking a host on the internet.

    Streamlit checks whether the site is this computer's public address, and no setting stops that.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            socket = WebSocket(scope, receive, send)
            if not _is_known(socket.headers.get("origin"), socket.headers.get("host")):
                await socket.close(1008)
                return
        await self._app(scope, receive, send)


def _is_known(origin: str | None, host: str | None) -> bool:
    if origin is None or not st.get_option("server.enableCORS"):
        return True
    listed = [*st.get_option("server.corsAllowedOrigins"), st.get_option("browser.serverAddress")]
    try:
        names = {urlsplit(url if "//" in url else f"//{url}").hostname for url in listed} - {None}
        site = urlsplit(origin)
    except ValueError:
        return False
    return site.netloc == host or site.hostname in {"localhost", "127.0.0.1", *names}


def refuse(request: Request, error: Exception) -> Response:
    """Answers 404 to an upload for another replica's visitor, so that nginx tries the next."""
    is_upload = "/_stcore/upload_file/" in request.url.path
    detail = error.detail if isinstance(error, HTTPException) else ""
    return PlainTextResponse(detail, 404 if is_upload else 400)
