"""The questions: the flow, the site and the margins."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import show_fields, show_heading
from pumpbench.design.ui.pipework import ask_pipework, ask_walls
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario.edits import with_keys
from pumpbench.scenario.model import tanks_of
from pumpbench.scenario.names import FORMULA_NAMES, outlet_letter
from pumpbench.scenario.presets import liquid_key
from pumpbench.scenario.walls import with_friction
from pumpbench.visitor.earlier_values import given_walls
from pumpbench.widgets.markup import show_text

_LIQUID_KEYS = ("density_kg_m3", "viscosity_mpa_s", "vapor_pressure_kpa")


def ask_brief(form: Form) -> None:
    say = form.reader.say
    show_heading(say("What you need"))
    show_fields(
        form, partial(form.brief_number, "wanted_m3_h"), partial(form.brief_number, "hours")
    )
    show_heading(say("Your site"))
    show_fields(form, *_per_tank(form, "level_m", Phrase("{part}: level")))
    show_text(say("Levels are from the pump's axis, and negative below it."), "caption")
    show_fields(form, *_conditions(form))
    ask_pipework(form)
    show_heading(say("Margins"))
    show_fields(
        form,
        partial(form.brief_number, "flow_margin_pct"),
        partial(form.brief_number, "npsh_margin_m"),
        partial(form.brief_number, "motor_margin_pct", say("10 to 50, by power")),
        partial(form.brief_number, "assumed_efficiency_pct"),
    )
    with st.expander(say("Liquid, pressures and method"), key="design-more"):
        _ask_more(form)


def _per_tank(form: Form, key: str, label: Phrase) -> list[Callable[[], None]]:
    """Gives a field for each tank, named by its place, since labels read names as Markdown."""
    site = form.brief.site
    names = [Phrase("Source tank")]
    if len(site.outlets) == 1:
        names.append(Phrase("Upper tank"))
    else:
        letters = map(outlet_letter, range(len(site.outlets)))
        names += [Phrase("Tank {letter}", letter=letter) for letter in letters]
    return [
        partial(form.site_number, f"{path}.{key}", label.given(part=name))
        for (path, _), name in zip(tanks_of(site), names, strict=True)
    ]


def _conditions(form: Form) -> list[Callable[[], None]]:
    site = form.brief.site
    keys = _LIQUID_KEYS if site.fluid.water_temperature_c is None else ("water_temperature_c",)
    air = "altitude_m" if site.site.atmospheric_pressure_kpa is None else "atmospheric_pressure_kpa"
    paths = [*(f"fluid.{key}" for key in keys), f"site.{air}"]
    return [partial(form.site_number, path) for path in paths]


def _ask_more(form: Form) -> None:
    say, site = form.reader.say, form.brief.site
    liquid = partial(
        form.pick,
        "liquid",
        say("Liquid"),
        {key: form.reader.tell(label) for key, label in form.earlier.liquids(site).items()},
        liquid_key(site.fluid),
        lambda brief, key: replace(brief, site=form.earlier.with_liquid(brief.site, key)),
    )
    friction = partial(
        form.pick,
        "friction",
        say("Friction"),
        FORMULA_NAMES,
        site.model.friction,
        lambda brief, formula: replace(
            brief, site=with_friction(brief.site, formula, given_walls(form.session))
        ),
    )
    curves = partial(
        form.pick,
        "correction",
        say("Pump curves"),
        {False: say("On water"), True: say("Corrected for viscosity")},
        site.model.viscosity_correction,
        lambda brief, on: replace(
            brief, site=with_keys(brief.site, "model", viscosity_correction=on)
        ),
    )
    show_fields(form, liquid, curves)
    show_fields(form, *_per_tank(form, "pressure_kpa", Phrase("{part}: gauge pressure")))
    show_fields(form, *_per_tank(form, "exit_k", Phrase("{part}: exit loss coefficient"))[1:])
    if len(site.outlets) > 1:  # with one tank, the design flow cannot run backwards
        show_fields(form, *(partial(_ask_check_valve, form, at) for at in range(len(site.outlets))))
    show_fields(form, friction, *ask_walls(form))
    paths = ("model.loss_multiplier", "site.gravity_m_s2")
    show_fields(form, *(partial(form.site_number, path) for path in paths))


def _ask_check_valve(form: Form, index: int) -> None:
    say, path = form.reader.say, f"outlets.{index}"
    form.pick(
        f"{path}.check_valve",
        say("Tank {letter}", letter=outlet_letter(index)),
        {False: say("No check valve"), True: say("Check valve")},
        form.brief.site.outlets[index].check_valve,
        lambda brief, on: replace(brief, site=with_keys(brief.site, path, check_valve=on)),
    )
