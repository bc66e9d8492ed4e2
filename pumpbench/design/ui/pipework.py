"""The questions about pipes: their material, lengths and fittings."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pumpbench.design.brief import SIDES, Brief, Series
from pumpbench.design.pipes import paths_on
from pumpbench.design.sites import with_fittings_by, with_material, with_wall
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import show_fields, show_heading
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.edits import can_remove_pipe, with_item, with_new_pipe, without
from pumpbench.scenario.fittings import FITTING_TYPES
from pumpbench.scenario.library import Material
from pumpbench.scenario.model import Scenario, pipes_of
from pumpbench.scenario.names import name_of
from pumpbench.scenario.parameters import parameters_in
from pumpbench.scenario.paths import part_at, with_value
from pumpbench.scenario.pipe import Fitting, Pipe
from pumpbench.scenario.presets import WALLS
from pumpbench.scenario.quantities import QUANTITIES
from pumpbench.widgets.fields import choice, set_field
from pumpbench.widgets.markup import hidden_label, show_text

# A site with more shows one pipe at a time, since hundreds of fields take seconds to draw.
MOST_PIPES_SHOWN, MOST_FITTINGS_SHOWN = 12, 40
_SHOWN_PIPE = "design-shown-pipe"


def ask_pipework(form: Form) -> None:
    say, brief = form.reader.say, form.brief
    show_heading(say("Pipes and fittings"))
    show_fields(form, partial(_ask_material, form), partial(_ask_wall_figure, form))
    if not brief.site.suction:
        form.button("add-suction", say("Add a suction pipe"), _with_suction)
    sized = [
        path for side in SIDES if brief.size(side) != "own" for path in paths_on(brief.site, side)
    ]
    for path, pipe in _pipes_to_show(form).items():
        with st.container(key=f"design-pipe-{path}", border=True, gap="xsmall"):
            show_text(_name(form, path), "title")
            keys = ["length_m"] if path in sized else ["length_m", "diameter_mm"]
            keys += _other_keys(brief.site, path)
            fields = [partial(form.site_number, f"{path}.{key}") for key in keys]
            show_fields(form, *fields, partial(_offer_fittings, form, path))
            for index in range(len(pipe.fittings)):
                _ask_fitting(form, f"{path}.fittings.{index}")
            if len(list(pipes_of(brief.site))) > 2 and can_remove_pipe(brief.site, path):
                _offer_removal(form, path, say("Remove this pipe"))
            form.show_notes()


def ask_walls(form: Form) -> list[Callable[[], None]]:
    """Gives the fields that choose which tables the sizes and the fittings come from."""
    say = form.reader.say
    series: dict[Series, str] = {"pvc": say("PVC"), "steel": say("Steel")}
    tables = {"k": say("K from the table"), "length": say("Length from the PVC table")}
    table, *others = _tables_in_use(form.brief.site)
    return [
        partial(
            form.pick,
            "series",
            say("Commercial sizes"),
            series,
            form.brief.series,
            partial(_in_series, form),
        ),
        partial(
            form.pick,
            "tables",
            say("Loss in fittings"),
            tables,
            None if others else table,
            lambda brief, table: replace(brief, site=with_fittings_by(brief.site, table)),
            say("As on the bench"),
        ),
    ]


def _pipes_to_show(form: Form) -> dict[str, Pipe]:
    """Returns all the pipes by their paths, or asks which one to show if the site is large."""
    pipes = dict(pipes_of(form.brief.site))
    fittings = sum(len(pipe.fittings) for pipe in pipes.values())
    if len(pipes) <= MOST_PIPES_SHOWN and fittings <= MOST_FITTINGS_SHOWN:
        return pipes
    path = choice(form.reader.say("Pipe to edit"), _SHOWN_PIPE, list(pipes), partial(_name, form))
    return {path: pipes[path]}


def _with_suction(brief: Brief) -> Brief:
    set_field(_SHOWN_PIPE, None)  # so that a large site shows its first pipe, which is the new one
    return replace(brief, site=with_new_pipe(brief.site, "suction", 0))


def _name(form: Form, path: str) -> str:
    return form.reader.say("{name}", name=name_of(form.brief.site, path))


def _other_keys(site: Scenario, path: str) -> list[str]:
    """Returns the figures of a pipe from the bench that count, and that no other field shows."""
    shown = {
        "length_m",
        "diameter_mm",
        site.model.wall_key if _shared_wall(site) is not None else "",
    }
    keys = [key for key in parameters_in(site, path) if key not in shown]
    return keys if part_at(site, path).end_level_m is None else [*keys, "end_level_m"]


def _in_series(form: Form, brief: Brief, series: Series) -> Brief:
    """Changes the series of sizes, and gives each side the size last picked from the new one."""
    names = [f"{side}_size" for side in SIDES if brief.size(side) != "own"]
    brief = form.with_earlier(brief, f"series {brief.series}", f"series {series}", names)
    return replace(brief, series=series)


def _shared_wall(site: Scenario) -> float | None:
    key = site.model.wall_key
    figures = {None if pipe.friction_factor else getattr(pipe, key) for _, pipe in pipes_of(site)}
    return figures.pop() if len(figures) == 1 else None


def _ask_material(form: Form) -> None:
    say, site = form.reader.say, form.brief.site
    materials = [
        Material(
            name=say("{name}", name=wall.label),
            roughness_mm=wall.roughness_mm,
            hazen_williams_c=wall.hazen_williams_c,
        )
        for wall in WALLS.values()
    ]
    pvc = materials[0]
    materials += form.session.library.materials
    pipe, shared = next(pipes_of(site))[1], _shared_wall(site)
    alike = [
        material
        for material in materials
        if shared and getattr(material, site.model.wall_key) == shared
    ]
    # Several materials share one C, so the roughness decides among them.
    alike.sort(key=lambda material: material.roughness_mm != pipe.roughness_mm)

    def put(brief: Brief, material: Material) -> Brief:
        form.forget_typing("wall")
        walled = with_material(brief.site, material)
        return replace(_in_series(form, brief, "pvc" if material == pvc else "steel"), site=walled)

    names = {material: material.name for material in materials}
    in_use = next(iter(alike), None)
    form.pick("material", say("Material"), names, in_use, put, say("Choose a material…"))


def _ask_wall_figure(form: Form) -> None:
    key, shared = form.brief.site.model.wall_key, _shared_wall(form.brief.site)

    def put(brief: Brief, value: float | None) -> Brief:
        return (
            brief if value is None else replace(brief, site=with_wall(brief.site, **{key: value}))
        )

    if_empty = form.reader.say("As on the bench") if shared is None else None
    form.number("wall", QUANTITIES[key], shared, put, if_empty)


def _tables_in_use(site: Scenario) -> list[str]:
    fittings = (fitting for _, pipe in pipes_of(site) for fitting in pipe.fittings)
    tables = dict.fromkeys(fitting.by for fitting in fittings if not fitting.has_own_figure)
    return list(tables) or ["k"]


def _offer_fittings(form: Form, path: str) -> None:
    say, table = form.reader.say, _tables_in_use(form.brief.site)[0]
    names = {
        Fitting.model_validate({"kind": kind, "by": table}): form.reader.tell(listed.label)
        for kind, listed in FITTING_TYPES.items()
        if kind != "reducer"  # its bores are what is being chosen
    }
    names |= {Fitting(k=1): say("My own K"), Fitting(equivalent_length_m=1): say("My own length")}
    names |= {fitting: fitting.name for fitting in form.session.library.fittings}

    def put(brief: Brief, fitting: Fitting) -> Brief:
        site, list_path = brief.site, f"{path}.fittings"
        for index, present in enumerate(part_at(site, list_path)):
            if present.kind and present.model_copy(update={"count": 1}) == fitting:
                return replace(
                    brief, site=with_value(site, f"{list_path}.{index}.count", present.count + 1)
                )
        return replace(brief, site=with_item(site, list_path, fitting.model_dump()))

    form.pick(f"{path}.add", say("Add a fitting"), names, None, put, say("Choose…"))


def _ask_fitting(form: Form, path: str) -> None:
    fitting, name = part_at(form.brief.site, path), _name(form, path)
    named = FITTING_TYPES[fitting.kind].label if fitting.kind else Phrase("Fitting")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        form.site_number(f"{path}.count", Phrase("{part}: count", part=named), is_bare=True)
        if fitting.has_own_figure:
            by_k, unit = fitting.k is not None, form.reader.units["length"].symbol
            show_text(f"{name}, K" if by_k else f"{name}, L ({unit})")
            form.site_number(f"{path}.{'k' if by_k else 'equivalent_length_m'}", is_bare=True)
        else:
            show_text(name)
        with st.container(key=f"design-drop-{path}", width="content"):
            label = f"{form.reader.say('Remove this fitting')}: {name}"
            _offer_removal(form, path, hidden_label(label))
    form.show_notes()
    details = {
        "opening_pct": fitting.opening_pct not in (None, 100),
        "clogged_pct": fitting.kind == "filter",
        "from_diameter_mm": fitting.from_diameter_mm is not None,
    }
    keys = [key for key, counts in details.items() if counts]
    show_fields(form, *(partial(form.site_number, f"{path}.{key}") for key in keys))


def _offer_removal(form: Form, path: str, label: str) -> None:
    def remove(brief: Brief) -> Brief:
        form.forget_typing(path.rpartition(".")[0])
        return replace(brief, site=without(brief.site, path))

    form.button(f"remove-{path}", label, remove, type="tertiary", icon=":material/close:")
