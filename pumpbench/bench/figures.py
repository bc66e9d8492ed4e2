"""The bench's numbers: readouts, tables and notices, as channels of the frames."""

from typing import Any

import numpy as np

from pumpbench.bench.frames import Frames
from pumpbench.hydraulics.arrays import Array
from pumpbench.hydraulics.doubts import estimated
from pumpbench.hydraulics.finding import Finding
from pumpbench.hydraulics.findings import findings
from pumpbench.hydraulics.friction import regime
from pumpbench.hydraulics.notices import gravest_first, notice_of
from pumpbench.hydraulics.operation import STATUSES, Operation
from pumpbench.hydraulics.pipes import PipeFlow
from pumpbench.hydraulics.results import MAIN_RESULTS, PUMP_RESULTS, RESULTS
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Dimension
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.names import REGIME_NAMES, name_of


def title_of(scenario: Scenario, path: str, reader: Reader) -> str:
    name = name_of(scenario, path)
    return name if isinstance(name, str) else reader.tell(name)


def readouts(
    operation: Operation, frames: Frames, pinned: Operation | None
) -> list[dict[str, Any]]:
    shown = []
    for key in (*MAIN_RESULTS, *(key for key in RESULTS if key not in MAIN_RESULTS)):
        result = RESULTS[key]
        before = pinned and frames.numbers(f"pinned.{key}", result.of(pinned), result.dimension)
        shown.append(
            {
                "key": frames.numbers(key, result.of(operation), result.dimension),
                "label": frames.reader.tell(result.label),
                "unit": frames.reader.units[result.dimension].symbol,
                "isMain": key in MAIN_RESULTS,
                "pinned": before,
            }
        )
    return shown


def record_notices(scenario: Scenario, operation: Operation, frames: Frames) -> None:
    """Records each notice once, with blanks that the browser fills from the frame in view.

    Writing it out for every frame would take a third of a preview's time.
    """
    reader, found, listed = frames.reader, findings(operation), []
    for finding in gravest_first(found):
        notice, stem = notice_of(scenario, finding), f"{finding.path}.{finding.name}"
        blanks = {"part": "{part}"}
        for name, (values, dimension) in finding.values.items():
            channel = frames.numbers(f"{stem}.{name}", values, dimension)
            blanks[name] = f"{{{channel}}} {reader.units[dimension].symbol}".strip()
        holds = frames.plain(stem, finding.holds.astype(np.float64))
        part = title_of(scenario, notice.path, reader) if notice.path else ""
        listed.append((holds, notice.severity, reader.say(notice.phrase.template, **blanks), part))
    frames.texts("notices", [tuple(listed)])
    _record_estimates(found, len(scenario.pumps), frames)
    frames.texts("status", [STATUSES[index] for index in _each(operation.status_index, frames)])


def _record_estimates(found: list[Finding], pump_count: int, frames: Frames) -> None:
    """Records, under a result's channel and ".estimate", the frames in which it is one."""
    masks = estimated(found)
    for path in (f"pumps.{index}" for index in range(pump_count) if pump_count > 1):
        own = estimated(finding for finding in found if finding.path == path)
        masks |= {f"{path}.{key}": own[key] for key in PUMP_RESULTS if key in own}
    for name, mask in masks.items():
        frames.plain(f"{name}.estimate", mask.astype(np.float64))


def tables(scenario: Scenario, operation: Operation, frames: Frames) -> list[dict[str, Any]]:
    shown = [_component_table(scenario, operation, frames)]
    if len(scenario.outlets) > 1:
        shown.insert(0, _outlet_table(scenario, operation, frames))
    if len(scenario.pumps) > 1:
        shown.insert(0, _pump_table(scenario, operation, frames))
    return shown


def _each(values: Any, frames: Frames) -> list[Any]:
    return np.broadcast_to(values, frames.count).tolist()


def _pump_table(scenario: Scenario, operation: Operation, frames: Frames) -> dict[str, Any]:
    reader, results = frames.reader, {key: RESULTS[key] for key in PUMP_RESULTS}
    return {
        "title": reader.say("Each pump"),
        "headings": [
            reader.say("Pump"),
            *(reader.heading(result.label, result.dimension) for result in results.values()),
        ],
        "rows": [
            {
                "name": " · ".join(
                    filter(None, (title_of(scenario, duty.pump.path, reader), pump.name))
                ),
                "cells": [
                    frames.numbers(f"{duty.pump.path}.{key}", result.of(duty), result.dimension)
                    for key, result in results.items()
                ],
            }
            for pump, duty in zip(scenario.pumps, operation.pumps, strict=True)
        ],
    }


def _outlet_table(scenario: Scenario, operation: Operation, frames: Frames) -> dict[str, Any]:
    reader = frames.reader
    return {
        "title": reader.say("Each tank"),
        "headings": [reader.say("Tank"), reader.heading(Phrase("Flow into it"), "flow")],
        "rows": [
            {
                "name": title_of(scenario, f"outlets.{index}", reader),
                "cells": [frames.numbers(f"outlets.{index}.flow_m3_h", flow, "flow")],
            }
            for index, flow in enumerate(operation.outlet_flows)
        ],
    }


def _component_table(scenario: Scenario, operation: Operation, frames: Frames) -> dict[str, Any]:
    reader = frames.reader
    return {
        "title": reader.say("Every component"),
        "headings": [
            reader.say("Component"),
            reader.heading(Phrase("Head loss"), "length"),  # first, since a phone shows few columns
            reader.heading(Phrase("Velocity"), "velocity"),
            reader.say("Reynolds number"),
            reader.say("Regime"),
            reader.say("Friction factor"),
            "K",
            reader.heading(Phrase("Equivalent length"), "length"),
        ],
        "rows": [
            row for state in operation.pipes.values() for row in _rows(scenario, state, frames)
        ],
    }


def _rows(scenario: Scenario, state: PipeFlow, frames: Frames) -> list[dict[str, Any]]:
    reader, pipe = frames.reader, state.pipe
    names = {key: reader.tell(name) for key, name in REGIME_NAMES.items()}
    regimes = [names[regime(at)] if at >= 0 else "—" for at in _each(state.reynolds, frames)]

    def cell(path: str, key: str, values: Array, dimension: Dimension = "ratio") -> str:
        return frames.numbers(f"{path}.{key}", values, dimension)

    shared = [
        cell(pipe.path, "velocity_m_s", state.velocity, "velocity"),
        cell(pipe.path, "reynolds", state.reynolds),
        frames.texts(f"{pipe.path}.regime", regimes),
        cell(pipe.path, "friction_factor", state.friction_factor),
    ]
    rows: list[dict[str, Any]] = [
        {
            "name": title_of(scenario, pipe.path, reader),
            "cells": [
                cell(pipe.path, "loss_m", state.straight_loss, "length"),
                *shared,
                None,
                cell(pipe.path, "equivalent_length_m", state.straight_length, "length"),
            ],
        }
    ]
    for fitting in pipe.fittings:
        name, count = title_of(scenario, fitting.path, reader), int(fitting.count[0])
        rows.append(
            {
                "name": name if count == 1 else f"{name} × {count}",
                "isInner": True,
                "cells": [
                    cell(fitting.path, "loss_m", state.fitting_loss(fitting), "length"),
                    *shared,
                    cell(fitting.path, "k", state.fitting_k(fitting)),
                    cell(
                        fitting.path, "equivalent_length_m", state.fitting_length(fitting), "length"
                    ),
                ],
            }
        )
    return rows
