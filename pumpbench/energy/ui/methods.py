"""The name and look of each way to lower a flow, and remarks on them."""

from typing import Any

from pumpbench.charts import styles
from pumpbench.energy.control import METHODS, Method, Running
from pumpbench.energy.doubts import POWER_DOUBTS
from pumpbench.energy.ui.wording import starred
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Measure
from pumpbench.widgets.markup import Tone, show_text

Remark = tuple[Phrase, Phrase, Tone]  # the name of a method, what is said of it, and how gravely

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


def column_names(reader: Reader, ways: dict[Method, Running]) -> list[str]:
    return [
        starred(reader.tell(NAMES[method]), method in ways and ways[method].is_estimate)
        for method in METHODS
    ]


def show_remarks(reader: Reader, remarks: list[Remark]) -> None:
    """Shows each remark once, under the names of all the methods that it holds for."""
    names: dict[tuple[str, Tone], list[str]] = {}
    for name, phrase, tone in remarks:
        names.setdefault((reader.tell(phrase), tone), []).append(reader.tell(name))
    for (remark, tone), methods in names.items():
        show_text(f"{' / '.join(methods)} — {remark}", tone)


def doubts_about_cube_law(name: Phrase, full: Running) -> list[Remark]:
    """The cube law starts from the power at the full flow, and so shares the doubts about it."""
    return [
        (name, at_flow(notice.phrase, full), notice.severity)
        for notice in full.notices
        if notice.code in POWER_DOUBTS
    ]


def at_flow(remark: Phrase, running: Running) -> Phrase:
    return Phrase("{remark} That is at {flow}.", remark=remark, flow=Measure(running.flow, "flow"))


def assumed_efficiency(efficiency: float) -> Phrase:
    return Phrase(
        "A pump here has no efficiency curve, so {efficiency} is assumed at every flow. A "
        "real pump does worse when throttled, so these powers are rough.",
        efficiency=Measure(efficiency, "percent"),
    )
