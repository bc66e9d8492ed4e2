"""What the drawing needs to know: the parts, their paths, and channels for what moves."""

from typing import Any

from pumpbench.bench.axes import Axes
from pumpbench.bench.figures import title_of
from pumpbench.bench.frames import Frames
from pumpbench.charts import styles
from pumpbench.hydraulics.operation import Operation
from pumpbench.hydraulics.profile import gauge_readings, pipe_levels
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.quantities import QUANTITIES

# Numbers that follow from others, so that their sliders move along with those.
_LIQUID_VALUES = {
    "density_kg_m3": "density",
    "viscosity_mpa_s": "viscosity",
    "kinematic_viscosity_cst": "kinematic_viscosity",
    "vapor_pressure_kpa": "vapor_pressure",
}


def scene(scenario: Scenario, operation: Operation, axes: Axes, frames: Frames) -> dict[str, Any]:
    reader, installation = frames.reader, operation.installation
    levels = pipe_levels(installation)
    numbers = {path: number for number, path in enumerate(operation.pipes, 1)}

    def pipes(prefix: str) -> list[dict[str, Any]]:
        paths = [f"{prefix}.{index}" for index in range(len(part_at(scenario, prefix)))]
        return [
            {
                "path": path,
                "number": numbers[path],
                "name": title_of(scenario, path, reader),
                "startLevel": frames.plain(f"{path}.start", levels[path][0]),
                "endLevel": frames.plain(f"{path}.end", levels[path][1]),
                "hasOwnEnd": path in installation.end_levels,
                "velocity": frames.plain(f"{path}.moving", operation.pipes[path].velocity),
                "fittings": _fittings(scenario, path, frames),
            }
            for path in paths
        ]

    def tank(path: str) -> dict[str, Any]:
        return {"path": path, "name": title_of(scenario, path, reader)}

    inlet, outlet = gauge_readings(operation)
    full_scale = axes.window.high_head * installation.specific_weight.max()
    rise = installation.outlets[0].tank.level - installation.source.level
    return {
        "source": tank("source"),
        "suction": pipes("suction"),
        "pumps": [
            {
                "path": pump.path,
                "name": title_of(scenario, pump.path, reader),
                "colour": styles.PUMP_COLOURS[index % 4]
                if len(installation.pumps) > 1
                else styles.BLUE,
                "flow": frames.numbers(f"{pump.path}.flow_m3_h", flow, "flow"),
            }
            for index, (pump, flow) in enumerate(
                zip(installation.pumps, operation.pump_flows, strict=True)
            )
        ],
        "inParallel": installation.in_parallel,
        "discharge": pipes("discharge"),
        "outlets": [
            tank(f"outlets.{index}")
            | {
                "pipes": pipes(f"outlets.{index}.pipes"),
                "hasCheckValve": scenario.outlets[index].check_valve,
                "flow": frames.numbers(f"outlets.{index}.flow_m3_h", flow, "flow"),
            }
            for index, flow in enumerate(operation.outlet_flows)
        ],
        "gauges": [
            {"name": name, "pressure": frames.numbers(f"gauge.{index}", pressure, "pressure")}
            for index, (name, pressure) in enumerate(
                [(reader.say("Inlet gauge"), inlet), (reader.say("Outlet gauge"), outlet)]
            )
        ],
        "fullScale": reader.units["pressure"].from_si(float(full_scale)),
        "rise": frames.numbers("rise", rise, "length"),
        "units": {name: reader.units[name].symbol for name in ("flow", "length", "pressure")},
    }


def record_dependent_values(operation: Operation, frames: Frames) -> None:
    installation = operation.installation
    values = {
        f"fluid.{key}": getattr(installation.liquid, name) for key, name in _LIQUID_VALUES.items()
    }
    values["site.atmospheric_pressure_kpa"] = installation.atmospheric_pressure
    for path, in_si in values.items():
        frames.plain(f"value.{path}", QUANTITIES[path.partition(".")[2]].unit.from_si(in_si))


def _fittings(scenario: Scenario, pipe_path: str, frames: Frames) -> list[dict[str, Any]]:
    return [
        {
            "path": f"{pipe_path}.fittings.{index}",
            "name": title_of(scenario, f"{pipe_path}.fittings.{index}", frames.reader),
            "kind": fitting.kind,
            "count": fitting.count,
            "isValve": fitting.is_valve,
        }
        for index, fitting in enumerate(part_at(scenario, pipe_path).fittings)
        if fitting.count
    ]
