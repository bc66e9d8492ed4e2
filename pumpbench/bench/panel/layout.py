"""The whole panel: the few main sliders, then everything else a click away."""

from collections.abc import Iterator

from pumpbench.bench.panel.controls import Control, Controls
from pumpbench.bench.panel.library import library_group
from pumpbench.bench.panel.pipes import pipe_group
from pumpbench.bench.panel.pumps import pumps_group
from pumpbench.bench.panel.wanted_flow import wanted_flow_group
from pumpbench.hydraulics.assembly import has_one_way_fitting
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import edits
from pumpbench.scenario.examples import is_about_npsh
from pumpbench.scenario.model import Scenario, pipes_of, tanks_of, valves_of
from pumpbench.scenario.names import FORMULA_NAMES
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.presets import liquid_key
from pumpbench.scenario.walls import with_friction
from pumpbench.visitor.earlier_values import given_walls
from pumpbench.visitor.session import Message

MOST_OUTLETS = 3  # that the drawing holds well; a file may have more


def panel(controls: Controls) -> list[Control]:
    numbered = list(enumerate((path for path, _ in pipes_of(controls.scenario)), 1))
    suction = len(controls.scenario.suction)
    items = [
        *_main_sliders(controls),
        *(
            pipe_group(controls, path, number, is_open=number == suction + 1)
            for number, path in numbered[suction:] + numbered[:suction]
        ),
        controls.group("fluid", Phrase("Liquid"), _liquid(controls)),
        pumps_group(controls),
        controls.group("tanks", Phrase("Tanks and branches"), _tanks(controls)),
        wanted_flow_group(controls),
        controls.group("site", Phrase("Site and method"), _site(controls)),
        library_group(controls),
    ]
    return [item for item in items if item is not None]


def _main_sliders(controls: Controls) -> Iterator[Control | None]:
    scenario = controls.scenario
    source, *outlets = (path for path, _ in tanks_of(scenario))
    for path in (*outlets, source):
        yield controls.number(f"{path}.level_m", Phrase("{part}: level", part=controls.name(path)))
    throttles = [path for path in valves_of(scenario) if not path.startswith("suction")]
    if throttles:
        name, pipe = controls.name(throttles[0]), throttles[0].partition(".fittings")[0]
        part = f"{name} ({controls.name(pipe)})" if len(scenario.outlets) > 1 else name
        label = Phrase("{part}: opening", part=part)
        yield controls.number(f"{throttles[0]}.opening_pct", label)
    else:
        first = "discharge.0" if scenario.discharge else "outlets.0.pipes.0"
        yield controls.button(
            "valve.add",
            Phrase("Add a valve"),
            lambda bench: edits.with_new_fitting(bench, first, "gate_valve"),
        )
    if is_about_npsh(scenario):
        yield controls.number("fluid.water_temperature_c")
    for index in range(len(scenario.pumps)):
        label = Phrase("{part}: speed", part=controls.name(f"pumps.{index}"))
        yield controls.number(f"pumps.{index}.speed_ratio", label)


def _liquid(controls: Controls) -> Iterator[Control | None]:
    yield controls.select(
        "fluid.preset",
        Phrase("Liquid"),
        liquid_key(controls.scenario.fluid),
        controls.earlier.liquids(controls.scenario),
        controls.earlier.with_liquid,
    )
    for key in (
        "water_temperature_c",
        "density_kg_m3",
        "viscosity_mpa_s",
        "kinematic_viscosity_cst",
        "vapor_pressure_kpa",
    ):
        yield controls.number(f"fluid.{key}")
    yield controls.flag("model.viscosity_correction", Phrase("Correct the pump for viscosity"))


def _tanks(controls: Controls) -> Iterator[Control | None]:
    scenario = controls.scenario
    for path, _ in tanks_of(scenario):
        items = [controls.number(f"{path}.pressure_kpa")]
        if path != "source":
            items.append(controls.number(f"{path}.exit_k"))
            items.append(controls.flag(f"{path}.check_valve", Phrase("Check valve")))
            if has_one_way_fitting(part_at(scenario, path).pipes).any():
                words = Phrase("A check valve among its pipe's fittings already stops back flow.")
                items.append(controls.note(f"{path}.one_way", words))
        items.append(controls.naming(f"{path}.name"))
        if path != "source" and len(scenario.outlets) > 1:
            items.append(controls.removing(path, Phrase("Remove this tank")))
        yield controls.group(path, controls.name(path), items)
    if len(scenario.outlets) < MOST_OUTLETS:
        yield controls.button("outlets.add", Phrase("Add a tank"), edits.with_new_outlet)
    if not scenario.suction:
        yield controls.button(
            "suction.add",
            Phrase("Add a suction pipe"),
            lambda bench: edits.with_new_pipe(bench, "suction", 0),
        )
    if not scenario.discharge and len(scenario.outlets) > 1:
        yield controls.button(
            "discharge.add",
            Phrase("Add a pipe before the branches"),
            lambda bench: edits.with_new_pipe(bench, "discharge", 0),
        )


def _site(controls: Controls) -> Iterator[Control | None]:
    def choose_formula(scenario: Scenario, formula: str) -> Scenario:
        changed = with_friction(scenario, formula, given_walls(controls.session))
        needed = (f"{path}.{changed.model.wall_key}" for path, _ in pipes_of(scenario))
        if any(part_at(changed, path) != part_at(scenario, path) for path in needed):
            words = Phrase(
                "Each pipe took the figure that this formula needs from the nearest material. "
                "Check it under the pipe."
            )
            controls.session.message = Message(words, control="model.friction")
        return changed

    yield controls.number("site.altitude_m")
    yield controls.number("site.atmospheric_pressure_kpa")
    yield controls.number("site.gravity_m_s2")
    yield controls.select(
        "model.friction",
        Phrase("Friction"),
        controls.scenario.model.friction,
        FORMULA_NAMES,
        choose_formula,
    )
    yield controls.number("model.loss_multiplier")
    yield controls.naming("name")
