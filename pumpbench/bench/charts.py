"""The bench's charts: Plotly traces whose points are channels of the frames."""

from dataclasses import replace
from typing import Any

from pumpbench.bench.axes import Axes
from pumpbench.bench.frames import Frames
from pumpbench.charts import styles
from pumpbench.charts.elements import Chart, Element
from pumpbench.charts.figures import in_words, layout_of, look_of
from pumpbench.charts.performance import performance_charts
from pumpbench.hydraulics.operation import Operation
from pumpbench.notation.phrases import Phrase

# Of a pinned bench, only the layers that are compared stay on the charts.
_PINNED = {
    "system",
    "pump",
    "operating_point",
    "efficiency",
    "power",
    "npsh_required",
    "npsh_available",
}
_PINNED_OPACITY = 0.35


def charts(
    operation: Operation,
    axes: Axes,
    frames: Frames,
    pinned: Operation | None = None,
    second: str | None = None,
) -> list[dict[str, Any]]:
    """Returns the head chart, then those that share the place below it, or only `second`."""
    reader = frames.reader
    tops = {name: top for name, top in axes.tops.items() if second in (None, name)}
    views: list[dict[str, Any]] = [
        {
            "name": chart.name,
            "title": in_words(chart.y.title, reader),
            "layout": layout_of(chart, reader),
            "traces": _traces(chart, frames),
            "config": styles.CONFIG,
        }
        for chart in performance_charts(operation, axes.window, tops)
    ]
    if pinned is not None:
        for view, chart in zip(views, performance_charts(pinned, axes.window, tops), strict=True):
            view["traces"][:0] = [trace | {"rank": 2} for trace in _traces(_faint(chart), frames)]
    return views


def _faint(chart: Chart) -> Chart:
    """Returns a pinned bench's chart: its main curves, faint, under one entry of the legend."""
    elements = [
        replace(
            element,
            style=element.style | {"opacity": _PINNED_OPACITY},
            legend=Phrase("Pinned") if element.legend else "",
            is_backdrop=True,
            tag=None,
        )
        for element in chart.elements
        if element.name in _PINNED
    ]
    return replace(chart, name=f"pinned.{chart.name}", elements=elements)


def _traces(chart: Chart, frames: Frames) -> list[dict[str, Any]]:
    def trace(stem: str, element: Element) -> dict[str, Any]:
        entry: dict[str, Any] = {
            "name": element.name,
            "x": frames.numbers(f"{stem}.x", element.points[0], chart.x.dimension),
            "y": frames.numbers(f"{stem}.y", element.points[1], chart.y.dimension),
            "style": look_of(element),
            "legend": in_words(element.legend, frames.reader),
            "rank": int(element.is_backdrop),
        }
        if (tag := element.tag) and isinstance(tag.content, str):
            entry["tag"] = {"along": tag.along, "text": tag.content}
        elif tag:
            percent = frames.numbers(f"{stem}.percent", tag.content, "percent")
            entry["tag"] = {"along": tag.along, "percent": percent}
        return entry

    return [trace(f"{chart.name}.{at}", element) for at, element in enumerate(chart.elements)]
