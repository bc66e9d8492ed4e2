"""Results as a person reads them in a terminal."""

from typing import Any

from pumpbench.hydraulics.results import RESULTS
from pumpbench.notation.errors import excerpt
from pumpbench.notation.reader import UNKNOWN, Reader
from pumpbench.notation.units import METRIC
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import name_of

_READER = Reader()
_COMPONENT_COLUMNS = {
    "velocity_m_s": "v (m/s)",
    "reynolds": "Re",
    "regime": "Regime",
    "friction_factor": "f",
    "k": "K",
    "equivalent_length_m": "L_eq (m)",
    "loss_m": "Loss (m)",
}


def describe_results(scenario: Scenario, results: dict[str, Any]) -> str:
    """Writes the dictionary that `solve` or `duty` gives as text."""

    def name(path: str) -> str:
        return excerpt(_READER.say("{name}", name=name_of(scenario, path)))

    summary = [["Status", results["status"]]] if "status" in results else []
    summary += [
        [_READER.tell(RESULTS[key].label), _measure(results, key)]
        for key in RESULTS
        if key in results
    ]
    for group in ("pumps", "outlets"):
        if len(results.get(group, ())) > 1:
            summary += [
                [name(f"{group}.{index}"), _measure(part, "flow_m3_h")]
                for index, part in enumerate(results[group])
            ]
    components = [["Component", *_COMPONENT_COLUMNS.values()]] + [
        [
            ("" if row["kind"] == "pipe" else "  ") + name(row["path"]),
            *(_figure(row[key]) for key in _COMPONENT_COLUMNS),
        ]
        for row in results["components"]
    ]
    warnings = [f"! {excerpt(item['message'], 500)}" for item in results.get("warnings", ())]
    blocks = [aligned(summary), aligned(components), "\n".join(warnings)]
    return "\n\n".join(block for block in blocks if block)


def _figure(value: float | str | None) -> str:
    if value is None:
        return UNKNOWN
    return value if isinstance(value, str) else _READER.number(value, 4)


def _measure(results: dict[str, Any], key: str) -> str:
    if results[key] is None:
        return UNKNOWN
    return f"{_figure(results[key])} {METRIC[RESULTS[key].dimension].symbol}"


def aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
