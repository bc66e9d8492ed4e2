"""Changes to a bench's shape. Each gives a new scenario that is ready to run."""

from collections.abc import Callable
from typing import Any, Literal

from pumpbench.scenario.fittings import FITTING_TYPES, Kind
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.paths import edited, locate, part_at, with_part
from pumpbench.scenario.pipe import Fitting, Pipe
from pumpbench.scenario.pump import Pump

NEW_PIPE_LENGTH_M = 10.0

LossBasis = Literal["tabled_k", "tabled_length", "own_k", "own_length"]
PipeContent = dict[str, Any]

_WALL_KEYS = {"diameter_mm", "roughness_mm", "friction_factor", "hazen_williams_c"}
PUMP_SETTINGS = {"speed_ratio", "trim_ratio", "motor_efficiency_pct"}
MOST_PUMPS = 4  # as many as the bench's drawing holds


def with_keys(scenario: Scenario, path: str, /, **keys: object) -> Scenario:
    return with_part(scenario, path, part_at(scenario, path).model_dump(mode="json") | keys)


def with_item(scenario: Scenario, path: str, item: object, index: int | None = None) -> Scenario:
    """Adds an item to the list at `path`, by default at its end."""
    items: list[object] = list(part_at(scenario, path))
    items.insert(len(items) if index is None else index, item)
    return with_part(scenario, path, items)


def without(scenario: Scenario, path: str) -> Scenario:
    part_at(scenario, path)  # refuses an item that is already gone
    parent, _, index = path.rpartition(".")
    items = list(part_at(scenario, parent))
    del items[int(index)]
    return with_part(scenario, parent, items)


def with_pump_model(scenario: Scenario, path: str, model: Pump) -> Scenario:
    """Puts another pump in the same place, run in the same way."""
    settings = part_at(scenario, path).model_dump(include=PUMP_SETTINGS)
    return with_part(scenario, path, model.model_dump(mode="json") | settings)


def with_new_pipe(scenario: Scenario, path: str, index: int) -> Scenario:
    """Adds a short pipe to the list at `path`, of the same bore and wall as its neighbour."""
    pipes = part_at(scenario, path) or [next(pipes_of(scenario))[1]]
    if path == "discharge" and not scenario.discharge:
        pipes = scenario.outlets[0].pipes
    return with_item(scenario, path, _pipe_like(pipes[max(index - 1, 0)]), index)


def can_remove_pipe(scenario: Scenario, path: str) -> bool:
    parent = path.rpartition(".")[0]
    if parent == "suction" or len(part_at(scenario, parent)) > 1:
        return True
    if parent == "discharge":
        return bool(scenario.outlets[0].pipes)
    return bool(scenario.discharge) and len(scenario.outlets) == 1


def with_new_outlet(scenario: Scenario) -> Scenario:
    """Adds a branch like the last one, with a valve, to a tank at about the same level."""
    last = scenario.outlets[-1]
    pipe = (last.pipes or scenario.discharge)[-1]
    if not last.pipes:  # each of several outlets needs a pipe of its own
        scenario = with_item(scenario, "outlets.0.pipes", _pipe_like(pipe))
    branch = _pipe_like(pipe) | {"length_m": pipe.length_m, "fittings": [_fitting("gate_valve")]}
    level = round(last.level_m - 0.05 * abs(last.level_m - scenario.source.level_m), 1)
    return with_item(scenario, "outlets", {"level_m": level, "pipes": [branch]})


def with_new_fitting(scenario: Scenario, pipe_path: str, kind: Kind | None) -> Scenario:
    fitting = _fitting(kind)
    if kind == "reducer":
        fitting["from_diameter_mm"] = _bore_before(scenario, pipe_path)
    return with_item(scenario, f"{pipe_path}.fittings", fitting)


def loss_basis(fitting: Fitting) -> LossBasis:
    if fitting.has_own_figure:
        return "own_length" if fitting.k is None else "own_k"
    return "tabled_k" if fitting.by == "k" else "tabled_length"


def with_loss_basis(scenario: Scenario, path: str, basis: LossBasis) -> Scenario:
    kind = part_at(scenario, path).kind
    keys: dict[str, object] = {"k": None, "equivalent_length_m": None}
    keys["by"] = "length" if basis == "tabled_length" else "k"
    if basis == "own_k":
        keys["k"] = (FITTING_TYPES[kind].k if kind else 0) or 1.0
    elif basis == "own_length":
        keys["equivalent_length_m"] = 1.0
    if kind == "reducer":
        before = _bore_before(scenario, path.partition(".fittings")[0])
        keys["from_diameter_mm"] = before if basis == "tabled_k" else None
    return with_keys(scenario, path, **keys)


def with_each_pipe(
    scenario: Scenario, change: Callable[[str, PipeContent], None], **model: object
) -> Scenario:
    """Sets `model`'s keys, and gives `change` each pipe's path and its content to alter."""
    content = scenario.model_dump(mode="json")
    content["model"] |= model
    for path, _ in pipes_of(scenario):
        pipes, index = locate(content, path)
        change(path, pipes[index])
    return edited(scenario, content)


def _pipe_like(pipe: Pipe) -> dict[str, Any]:
    return pipe.model_dump(include=_WALL_KEYS) | {"length_m": NEW_PIPE_LENGTH_M}


def _fitting(kind: Kind | None) -> dict[str, Any]:
    if kind is None:
        return {"k": 1.0}
    return {"kind": kind, "opening_pct": 100.0 if FITTING_TYPES[kind].throttling else None}


def _bore_before(scenario: Scenario, pipe_path: str) -> float:
    """The bore before a reducer: the upstream pipe's if it differs, or else a quarter larger."""
    parent, _, index = pipe_path.rpartition(".")
    upstream = part_at(scenario, parent)[: int(index)]
    if parent.startswith("outlets"):
        upstream = scenario.discharge + upstream
    bore: float = part_at(scenario, pipe_path).diameter_mm
    if upstream and upstream[-1].diameter_mm != bore:
        return upstream[-1].diameter_mm
    return round(1.25 * bore, 1)
