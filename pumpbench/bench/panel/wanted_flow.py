"""The controls that solve for a wanted flow."""

from pumpbench.bench.panel.controls import Control, Controls, Words
from pumpbench.bench.tracks import display_for
from pumpbench.bench.typed import read_typed
from pumpbench.hydraulics.find import setting_for, with_setting
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import METRIC, Measure
from pumpbench.scenario.model import Scenario, valves_of
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.visitor.session import Message


def wanted_flow_group(controls: Controls) -> Control | None:
    if not controls.scenario.pumps:
        return None
    session, reader, preferences = controls.session, controls.reader, controls.preferences
    methods = _methods(controls)
    unit, label = reader.units["flow"], Phrase("Wanted flow")

    def chosen() -> str:
        return preferences.method if preferences.method in methods else next(iter(methods))

    def set_flow(_: Scenario, text: str) -> None:
        preferences.wanted_flow = None
        display, valid = reader.units.display("flow"), QUANTITIES["flow_m3_h"].valid
        flow_m3_h = read_typed(session, "wanted.flow", text, reader.tell(label), display, valid)
        preferences.wanted_flow = METRIC["flow"].to_si(flow_m3_h)

    def solve(scenario: Scenario) -> Scenario:
        flow, paths = preferences.wanted_flow, chosen().split()
        if not flow:
            raise InputError(Phrase("Type a wanted flow above zero first."))
        value = setting_for(scenario, paths, flow)
        display = display_for(scenario, paths[0], reader.units, preferences.speed_unit)
        found = Phrase(
            "{method}: {value} gives {flow}.",
            method=methods[chosen()],
            value=f"{reader.number(display.shown(value), 4)} {display.symbol}",
            flow=Measure(flow, "flow", 6),
        )
        session.message = Message(found, control="wanted.solve")
        return with_setting(scenario, paths, value)

    wanted = preferences.wanted_flow
    shown = "" if wanted is None else reader.figure(wanted, "flow", 6)
    items = [
        controls.text("wanted.flow", label, shown, set_flow, unit.symbol),
        controls.select(
            "wanted.method",
            Phrase("Change"),
            chosen(),
            methods,
            lambda _, key: setattr(preferences, "method", key),
        ),
        controls.button("wanted.solve", Phrase("Find the setting"), solve),
    ]
    return controls.group("wanted", Phrase("Solve for a flow"), items)


def _methods(controls: Controls) -> dict[str, Words]:
    """Names each control method. Its key is the paths that it changes, with spaces between."""
    pumps = [f"pumps.{index}" for index in range(len(controls.scenario.pumps))]
    methods: dict[str, Words] = {}
    for key in ("speed_ratio", "trim_ratio"):
        label = controls.words(QUANTITIES[key].label)
        if len(pumps) > 1:
            every = " ".join(f"{path}.{key}" for path in pumps)
            methods[every] = f"{controls.reader.say('All pumps')}: {label}"
        methods |= {f"{path}.{key}": f"{controls.name(path)}: {label}" for path in pumps}
    for path in valves_of(controls.scenario):
        pipe = controls.name(path.partition(".fittings")[0])
        methods[f"{path}.opening_pct"] = f"{pipe}: {controls.name(path)}"
    return methods
