"""A pipe's controls."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from pumpbench.bench.panel.controls import Control, Controls, Options, Words
from pumpbench.bench.panel.fittings import fittings_group
from pumpbench.bench.panel.library import keep
from pumpbench.hydraulics.assembly import assemble
from pumpbench.hydraulics.line import USUAL_FRICTION_FACTOR
from pumpbench.hydraulics.profile import pipe_levels
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.units import Measure
from pumpbench.scenario import edits
from pumpbench.scenario.library import Material
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at, with_value
from pumpbench.scenario.pipe import Pipe
from pumpbench.scenario.presets import WALLS, Wall, is_plastic, sizes
from pumpbench.scenario.walls import figures_of, wall_keys
from pumpbench.visitor.earlier_values import given_walls
from pumpbench.visitor.session import Message

_AGE_IGNORED = Phrase("The pipe's age now has no effect: this figure must allow for it.")
_WALL_ASSUMED = Phrase("This pipe's material is not known, so one is assumed. Check it above.")
_NO_RUST = Phrase("The usual rate is for iron and steel. Plastic does not rust: give it about 0.")


def pipe_group(controls: Controls, path: str, number: int, is_open: bool) -> Control:
    scenario = controls.scenario
    pipe: Pipe = part_at(scenario, path)
    wall = scenario.model.wall_key if pipe.friction_factor is None else "friction_factor"
    ignores_age = pipe.age_years > 0 and wall != "roughness_mm"
    items = [
        controls.number(f"{path}.length_m"),
        controls.number(f"{path}.diameter_mm"),
        _size_choice(controls, path, pipe),
        controls.number(f"{path}.{wall}"),
        _material_choice(controls, path, pipe, wall),
        controls.note(f"{path}.aged", _AGE_IGNORED) if ignores_age else None,
        fittings_group(controls, path),
        controls.group(f"{path}.more", Phrase("More"), _more(controls, path, pipe, wall)),
    ]
    return controls.group(path, controls.name(path), items, badge=number, isOpen=is_open)


def _size_choice(controls: Controls, path: str, pipe: Pipe) -> Control:
    bores = {f"{kind} {size.name}": size.bore_mm for kind in sizes() for size in sizes()[kind]}
    groups: list[tuple[Words, Options]] = [
        (title, {f"{kind} {size.name}": f"{prefix} {size.name}" for size in sizes()[kind]})
        for kind, title in (("pvc", Phrase("PVC")), ("steel", Phrase("Steel")))
        for prefix in [controls.words(title)]
    ]
    alike = [key for key, bore in bores.items() if bore == pipe.diameter_mm]  # large sizes, twice
    return controls.select(
        f"{path}.size",
        Phrase("Size"),
        next(iter(alike if is_plastic(pipe.roughness_mm) else alike[::-1]), None),
        groups,
        lambda scenario, key: with_value(scenario, f"{path}.diameter_mm", bores[key]),
        Phrase("Choose a commercial size…"),
    )


def _material_choice(controls: Controls, path: str, pipe: Pipe, wall_key: str) -> Control:
    saved = {
        f"own {item.name}": Wall(item.name, item.roughness_mm, item.hazen_williams_c)
        for item in controls.session.library.materials
    }
    walls = saved | WALLS

    def is_used(wall: Wall) -> bool:
        same_c = wall_key != "hazen_williams_c" or wall.hazen_williams_c == pipe.hazen_williams_c
        return wall.roughness_mm == pipe.roughness_mm and same_c

    def choose(scenario: Scenario, key: str) -> Scenario:
        # A link is shorter without C, which a change of formula fills in when it is needed.
        formula, chosen = scenario.model.friction, walls[key]
        c = chosen.hazen_williams_c if formula == "hazen_williams" or key in saved else None
        keys = wall_keys(part_at(scenario, path), formula, chosen.roughness_mm, c)
        _leave_wall(controls, scenario, path)
        return edits.with_keys(scenario, path, **keys)

    return controls.select(
        f"{path}.material",
        Phrase("Material"),
        next((key for key, wall in walls.items() if is_used(wall)), None),
        [
            ("", {key: wall.label for key, wall in WALLS.items()}),
            (Phrase("My library"), {key: wall.label for key, wall in saved.items()}),
        ],
        choose,
        Phrase("Choose a material…"),
    )


def _more(controls: Controls, path: str, pipe: Pipe, wall: str) -> Iterator[Control | None]:
    parent, _, index = path.rpartition(".")
    yield controls.naming(f"{path}.name")
    if wall == "roughness_mm":
        yield controls.number(f"{path}.age_years")
        yield controls.number(f"{path}.ageing_mm_per_year")
        if is_plastic(pipe.roughness_mm) and pipe.ageing_mm_per_year:
            yield controls.note(f"{path}.plastic", _NO_RUST)
    yield controls.toggle(
        f"{path}.fixed",
        Phrase("Fix the friction factor"),
        wall == "friction_factor",
        partial(_fix_friction, controls, path),
    )
    yield controls.toggle(
        f"{path}.own_end",
        Phrase("Set the level at its end"),
        pipe.end_level_m is not None,
        partial(_set_end_level, controls, path),
    )
    if pipe.end_level_m is not None:
        yield controls.number(f"{path}.end_level_m")
    if pipe.roughness_mm is not None:
        yield _keeping_material(controls, path)
    yield controls.button(
        f"{path}.add",
        Phrase("Add a pipe after it"),
        lambda bench: edits.with_new_pipe(bench, parent, int(index) + 1),
    )
    if edits.can_remove_pipe(controls.scenario, path):
        yield controls.removing(path, Phrase("Remove this pipe"))


def _leave_wall(controls: Controls, scenario: Scenario, path: str) -> None:
    """Notes the fixed factor, or the wall in both of its figures, as the formula may change."""
    pipe: Pipe = part_at(scenario, path)
    position, roughness, c = "fixed", None, pipe.hazen_williams_c
    if pipe.friction_factor is None:
        position = "free"
        roughness, c = figures_of(pipe, scenario.model.wall_key, given_walls(controls.session))
    values = {
        "roughness_mm": roughness,
        "hazen_williams_c": c,
        "friction_factor": pipe.friction_factor,
    }
    controls.earlier.leave(scenario, path, position, values)


def _fix_friction(controls: Controls, path: str, scenario: Scenario, on: bool) -> Scenario:
    if on == (part_at(scenario, path).friction_factor is not None):
        return scenario
    _leave_wall(controls, scenario, path)
    earlier = controls.earlier.back_at(scenario, path, "fixed" if on else "free")
    pipe: Pipe = part_at(earlier or scenario, path)
    if on:
        factor = pipe.friction_factor or USUAL_FRICTION_FACTOR
        return with_value(scenario, f"{path}.friction_factor", factor)
    if earlier is None:
        controls.session.message = Message(_WALL_ASSUMED, control=f"{path}.fixed")
    keys = wall_keys(pipe, scenario.model.friction, pipe.roughness_mm, pipe.hazen_williams_c)
    return edits.with_keys(scenario, path, **keys)


def _set_end_level(controls: Controls, path: str, scenario: Scenario, on: bool) -> Scenario:
    if (level := part_at(scenario, path).end_level_m) is not None:
        controls.earlier.leave(scenario, path, "own end", {"end_level_m": level})
    if not on:
        return edits.with_keys(scenario, path, end_level_m=None)
    drawn = round(pipe_levels(assemble(scenario))[path][1].item(), 2)
    earlier = controls.earlier.back_at(scenario, path, "own end")
    return earlier or edits.with_keys(scenario, path, end_level_m=drawn)


def _keeping_material(controls: Controls, path: str) -> Control:
    def figures(scenario: Scenario) -> dict[str, Any]:
        pipe = part_at(scenario, path)
        roughness, c = figures_of(pipe, scenario.model.wall_key, given_walls(controls.session))
        return {"roughness_mm": roughness, "hazen_williams_c": pipe.hazen_williams_c and c}

    def keep_as(scenario: Scenario, name: str) -> None:
        keep(controls.session, Material, figures(scenario) | {"name": name.strip()}, f"{path}.keep")

    label = Phrase(
        "To keep {roughness} as a material of yours, name it",
        roughness=Measure(figures(controls.scenario)["roughness_mm"] / 1000, "bore"),
    )
    return controls.text(f"{path}.keep", label, "", keep_as)
