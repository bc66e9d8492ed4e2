"""A pipe's controls."""

from collections.abc import Iterator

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

_AGE_IGNORED = Phrase("The pipe's age now has no effect: this figure must allow for it.")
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
    return controls.select(
        f"{path}.size",
        Phrase("Size"),
        next((key for key, bore in bores.items() if bore == pipe.diameter_mm), None),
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
        needs_c = scenario.model.friction == "hazen_williams" or key in saved
        plain = edits.with_friction(scenario, "colebrook")
        changed = edits.with_keys(
            plain,
            path,
            roughness_mm=walls[key].roughness_mm,
            hazen_williams_c=walls[key].hazen_williams_c if needs_c else None,
            friction_factor=None,
        )
        return edits.with_friction(changed, scenario.model.friction)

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
        lambda bench, on: edits.with_fixed_friction(
            bench, path, USUAL_FRICTION_FACTOR if on else None
        ),
    )
    yield controls.toggle(
        f"{path}.own_end",
        Phrase("Set the level at its end"),
        pipe.end_level_m is not None,
        lambda bench, on: edits.with_keys(
            bench, path, end_level_m=_end_level(bench, path) if on else None
        ),
    )
    if pipe.end_level_m is not None:
        yield controls.number(f"{path}.end_level_m")
    if pipe.roughness_mm is not None:
        yield _keeping_material(controls, path, pipe.roughness_mm)
    yield controls.button(
        f"{path}.add",
        Phrase("Add a pipe after it"),
        lambda bench: edits.with_new_pipe(bench, parent, int(index) + 1),
    )
    if edits.can_remove_pipe(controls.scenario, path):
        yield controls.removing(path, Phrase("Remove this pipe"))


def _end_level(scenario: Scenario, path: str) -> float:
    return round(pipe_levels(assemble(scenario))[path][1].item(), 2)


def _keeping_material(controls: Controls, path: str, roughness_mm: float) -> Control:
    def keep_as(scenario: Scenario, name: str) -> None:
        pipe = part_at(scenario, path)
        figures = pipe.model_dump(include={"roughness_mm", "hazen_williams_c"})
        keep(controls.session, Material, figures | {"name": name.strip()}, f"{path}.keep")

    label = Phrase(
        "To keep {roughness} as a material of yours, name it",
        roughness=Measure(roughness_mm / 1000, "bore"),
    )
    return controls.text(f"{path}.keep", label, "", keep_as)
