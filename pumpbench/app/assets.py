"""Serves the live bench's scripts and Plotly from this app, so that it needs no other host."""

import gzip
import hashlib
from functools import cache
from importlib.resources import files

import plotly
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from streamlit.components.v1 import declare_component

from pumpbench.app import drag_socket
from pumpbench.locations import PACKAGE
from pumpbench.widgets.page_address import base_path

PLOTLY = "plotly.min.js"
_WEB = PACKAGE / "bench" / "web"
_PLOTLY_FOLDER = files("plotly") / "package_data"
_TYPES = {"js": "text/javascript", "css": "text/css"}


@cache
def _bench_files() -> dict[str, bytes]:
    paths = sorted(path for path in _WEB.rglob("*") if path.suffix[1:] in _TYPES)
    return {path.relative_to(_WEB).as_posix(): path.read_bytes() for path in paths}


@cache
def folder() -> str:
    """Returns the scripts' folder, named after its content so that browsers may cache it."""
    digest = hashlib.sha256(plotly.__version__.encode() + b"".join(_bench_files().values()))
    return f"bench-assets/{digest.hexdigest()[:12]}/"


@cache
def _content(name: str, compressed: bool) -> bytes:
    content = (_PLOTLY_FOLDER / PLOTLY).read_bytes() if name == PLOTLY else _bench_files()[name]
    return gzip.compress(content, 6) if compressed else content


def _serve(request: Request) -> Response:
    name = request.path_params["name"]
    if name != PLOTLY and name not in _bench_files():
        return Response(status_code=404)
    compressed = "gzip" in request.headers.get("accept-encoding", "")
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if compressed:
        headers["Content-Encoding"] = "gzip"
    media_type = _TYPES[name.rpartition(".")[2]]
    return Response(_content(name, compressed), media_type=media_type, headers=headers)


def places() -> list[tuple[str, str]]:
    """Returns pairs of relative addresses for the bench's script and Plotly. Call it in a run.

    Some hosts do not pass an app's own routes through. The second pair is for those: Streamlit
    serves the folder of any declared component, though browsers do not keep it for as long.
    """
    scripts = declare_component("scripts", path=_WEB)
    charts = declare_component("charts", path=str(_PLOTLY_FOLDER))
    return [
        (f"{folder()}main.js", f"{folder()}{PLOTLY}"),
        (f"component/{scripts.name}/main.js", f"component/{charts.name}/{PLOTLY}"),
    ]


def routes() -> list[BaseRoute]:
    base = base_path()  # Streamlit does not put an app's own routes under it
    return [
        Route(f"{base}/{folder()}{{name:path}}", _serve),
        WebSocketRoute(f"{base}/bench-assets/drags", drag_socket.serve),
    ]
