"""The name and look of each way to lower a flow, and remarks on them."""

from typing import Any

from pumpbench.charts import styles
from pumpbench.energy.control import Method
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.widgets.markup import Tone, show_text

NAMES: dict[Method, Phrase] = {
    "throttle": Phrase("Throttling"),
    "speed": Phrase("Speed control"),
    "trim": Phrase("Trimming"),
}
CUBE_LAW = Phrase("Cube law")

LINES: dict[Method, dict[str, Any]] = {
    "throttle": styles.LINES["system"] | {"color": styles.WINE},
    "speed": styles.LINES["power"],
}
MARKERS: dict[Method, dict[str, Any]] = {
    "throttle": {"color": styles.WINE, "size": 11, "symbol": "square"},
    "speed": {"color": styles.PURPLE, "size": 11},
    "trim": {"color": styles.GREEN, "size": 17, "symbol": "diamond-open", "line": {"width": 2}},
}


def show_remarks(reader: Reader, remarks: list[tuple[Method, Phrase, Tone]]) -> None:
    """Shows each remark once, under the names of all the methods that it holds for."""
    names: dict[tuple[str, Tone], list[str]] = {}
    for method, phrase, tone in remarks:
        names.setdefault((reader.tell(phrase), tone), []).append(reader.tell(NAMES[method]))
    for (remark, tone), methods in names.items():
        show_text(f"{' / '.join(methods)} — {remark}", tone)
