"""The design itself, and the ranking that it comes from."""

import math
from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from pumpbench.design.cautions import about_choice, about_duty, about_pipes
from pumpbench.design.choice import highest_lift
from pumpbench.design.plan import Plan
from pumpbench.design.ui.chart import show_design_chart
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import ANSWER, DOWNLOADS, show_blocks, show_heading, show_link
from pumpbench.design.working.pump import (
    energy_unit,
    offers,
    ranking_blocks,
    rejections,
)
from pumpbench.design.working.shared import told
from pumpbench.design.working.summary import parts_of
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.pumps.ui.placing import BENCH_PAGE
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Step
from pumpbench.solution.writing.terms import Term
from pumpbench.widgets.markup import show_text


def show_summary(form: Form, plan: Plan) -> None:
    reader, parts = form.reader, parts_of(plan, form.reader)
    show_heading(reader.say("Your design"), ANSWER)
    tiles = "".join(
        f"<div><dt>{escape(label)}</dt><dd>{escape(name)}</dd></div>"
        for label, name in parts.items()
    )
    st.html(f'<div class="pw-blocks"><dl class="pw-answer pd-summary">{tiles}</dl></div>')
    show_blocks(reader, told(reader, [*about_duty(plan), *about_choice(plan), *about_pipes(plan)]))
    _show_linked_pumps(form, plan)
    _show_remedies(form, plan)
    _offer_ways_on(form, plan)
    show_design_chart(plan, reader)
    show_blocks(reader, [], _operating_point(plan, form))


def show_ranking(form: Form, plan: Plan, solved: SolvedBench) -> None:
    show_heading(form.reader.say("The pumps, ranked"))
    show_blocks(form.reader, [*ranking_blocks(plan, solved), rejections(plan, solved)])
    if plan.as_rated is not None:
        name = plan.as_rated.candidate.pump.name
        show_text(form.reader.say("{pump}: to give just the design flow", pump=name), "title")
        show_blocks(form.reader, offers(plan, solved))


def _offer_ways_on(form: Form, plan: Plan) -> None:
    say = form.reader.say
    with st.container(horizontal=True, vertical_alignment="center"):
        is_pressed = st.button(
            say("Open it on the bench"),
            "design-open",
            type="primary" if plan.is_met else "secondary",
            icon=":material/arrow_forward:",
        )
        show_link(say("Report and files"), DOWNLOADS)
    if is_pressed and form.refusal:  # on the bench, nothing would show that a figure was refused
        words = say("{problem} Correct it first.", problem=form.refusal.phrase)
        show_text(words, "danger")
    elif is_pressed:
        try:
            form.session.open(plan.bench)
        except InputError as error:
            show_text(form.reader.tell(error.phrase), "danger")
        else:
            st.switch_page(BENCH_PAGE)


def _show_linked_pumps(form: Form, plan: Plan) -> None:
    say = form.reader.say
    if too_large := form.pumps.keep_those_of(plan):
        words = say(
            "This design's link has no room for {pumps}, so it may open with another result. "
            "Send your library's file with it.",
            pumps=excerpt(", ".join(pump.name for pump in too_large), 200),
        )
        show_text(words, "warning")
    if form.pumps.leaves_out_library:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            words = say("This is the design as its link gave it, without your library's pumps.")
            show_text(words, "hint")
            form.button("rank-mine", say("Rank mine too"), lambda brief: brief)


def _show_remedies(form: Form, plan: Plan) -> None:
    if plan.remedies:
        show_text(form.reader.say("What would help"), "title")
    for remedy in plan.remedies:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            show_text(form.reader.tell(remedy.phrase), "hint")
            if remedy.changes:
                changes: dict[str, Any] = {"pump": None, "means": None, **remedy.changes}
                change = partial(replace, **changes)
                form.button(f"try-{remedy.code}", form.reader.say("Do this"), change)
    form.show_notes()


def _operating_point(plan: Plan, form: Form) -> list[Step]:
    """Lists the chosen pump's figures, unless it was rejected and may be outside its data."""
    if plan.chosen is None or plan.chosen.reasons:
        return []
    say, units, candidate = form.reader.say, form.reader.units, plan.chosen.candidate
    figures = {
        "flow_m3_h": (say("Operating flow"), candidate.flow, units["flow"]),
        "head_m": (say("Head"), candidate.head, units["length"]),
        "efficiency_pct": (say("Efficiency"), candidate.efficiency, units["percent"]),
        "shaft_power_kw": (say("Shaft power"), candidate.shaft_power, units["power"]),
        "energy_kwh_m3": (say("Energy"), candidate.kwh_per_m3, energy_unit(form.reader)),
        "highest_suction_lift_m": (
            say("Highest suction lift"),
            highest_lift(plan.duty, plan.chosen),
            units["length"],
        ),
    }
    return [
        Step(label, Term("", value, unit), key=key)
        for key, (label, value, unit) in figures.items()
        if math.isfinite(value)
    ]
