"""Clicks the controls of widgets/downloads.py in an AppTest, as their script does in a browser."""

import json
from dataclasses import dataclass
from itertools import count

_REQUESTS = count()


@dataclass(frozen=True)
class Taken:
    name: str | None  # of the file; a copied text has none
    content: bytes
    problem: str  # why nothing was made


def header_of(element):
    return json.loads(element.proto.bytes.partition(b"\n")[0])


def _controls(page):
    elements = page.get("bidi_component")
    ours = (element for element in elements if element.proto.component_name == "pumpbench_download")
    return {header_of(element)["key"]: element for element in ours}


def offered(page):
    """Returns what each control shows, by its key: `label`, and `fileName` or `text`."""
    return {key: header_of(element) for key, element in _controls(page).items()}


def take(page, key, follows_edit=False):
    """Runs the page until the control with this key has handed everything over."""
    request = {"id": str(next(_REQUESTS)), "followsEdit": follows_edit}
    content = b""
    while True:
        page.session_state[key] = {"request": request | {"start": len(content)}}
        element = _controls(page.run())[key]
        header = header_of(element)
        content += element.proto.bytes.partition(b"\n")[2]
        if len(content) == header["answer"]["size"]:
            break
    page.session_state[key] = {"request": None}
    page.run()
    return Taken(header.get("fileName"), content, header["answer"]["problem"])
