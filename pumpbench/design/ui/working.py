"""Below the answer: what the pump must meet, the working, and the inverse problem."""

from functools import partial

import streamlit as st

from pumpbench.design.plan import Plan
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import DOWNLOADS, show_blocks, show_fields, show_heading
from pumpbench.design.working.chapters import design_chapters, site_chapters
from pumpbench.design.working.duty import system_equation
from pumpbench.design.working.reach import reach_chapter, reach_verdict
from pumpbench.design.working.shared import motor_table
from pumpbench.design.working.summary import summary_chapter
from pumpbench.exports.ui.downloads import show_downloads
from pumpbench.notation.units import Dimension
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Group, Step, Text
from pumpbench.solution.writing.terms import Term
from pumpbench.widgets.markup import show_text


def show_duty(plan: Plan, solved: SolvedBench) -> None:
    say, duty, tile = solved.say, plan.duty, partial(_tile, solved)
    show_heading(say("What the pump must meet"))
    least, most = duty.best_flow_window
    tiles = [
        tile(say("Design flow"), duty.flow, "flow", "design_flow_m3_h"),
        tile(say("Head at the design flow"), duty.head, "length", "design_head_m"),
        tile(say("NPSH available"), duty.npsh_available, "length", "npsh_available_m"),
        tile(
            say("NPSH required, at most"), duty.most_npsh_required, "length", "most_npsh_required_m"
        ),
    ]
    limits = say(
        "To run well at the wanted {wanted}, its best-efficiency flow must lie between {least} and "
        "{most}. The highest suction lift is {lift}, less its NPSH required.",
        wanted=solved.measure(plan.brief.wanted_flow, "flow", 3),
        least=solved.measure(least, "flow", 3),
        most=solved.measure(most, "flow", 3),
        lift=solved.measure(duty.highest_lift, "length", 3),
    )
    blocks: list[Block] = [Text(limits), system_equation(duty, solved)]
    if duty.needs_pump:
        estimate = say(
            "A first estimate of the motor, at an efficiency of {efficiency}. Small pumps reach "
            "far less, so each one below has its own.",
            efficiency=solved.measure(plan.brief.si("assumed_efficiency_pct"), "percent"),
        )
        blocks += [Text(estimate), motor_table(solved, duty.motor, say("First estimate"))]
    show_blocks(solved.reader, blocks, tiles)


def show_working(plan: Plan, solved: SolvedBench) -> list[Chapter]:
    """Shows the working, and gives the chapters that a report of the designed bench lacks."""
    show_heading(solved.say("The working"))
    sizes, *others = design_chapters(plan, solved)
    chapters = enumerate([sizes, *site_chapters(solved), *others], 1)
    groups = [
        Group(f"{at}. {chapter.title}", chapter.blocks, folded=True) for at, chapter in chapters
    ]
    show_blocks(solved.reader, groups)
    return [sizes, *others]


def show_longest_pipe(form: Form, plan: Plan, solved: SolvedBench) -> list[Chapter]:
    """Shows the inverse problem, and gives its chapter for the report if a power was typed."""
    say, reach, tile = solved.say, plan.reach, partial(_tile, solved)
    show_heading(say("The longest pipe"))
    if reach is None:
        show_text(say("This needs a discharge pipe that carries the whole flow."), "caption")
        return []
    question = say(
        "The inverse problem: with a given power, how long can the discharge pipe be? The levels, "
        "sizes and fittings are those above. The answer is for an imagined pump of this power and "
        "efficiency, not for the one chosen. An empty field takes the first estimate's figure."
    )
    show_text(question, "caption")
    inputs, results = st.columns([2, 3], gap="medium")
    in_use: dict[str, tuple[float, Dimension]] = {
        "given_power_kw": (reach.shaft_power, "power"),
        "given_efficiency_pct": (reach.efficiency, "percent"),
        "given_flow_m3_h": (reach.flows.flow.item(), "flow"),
    }
    with inputs.container(key="design-inverse", gap="xsmall"):
        fields = [
            partial(form.brief_number, name, form.reader.figure(*figure, 4))
            for name, figure in in_use.items()
        ]
        show_fields(form, *fields)
    tiles = []
    if reach.length is not None:
        tiles = [
            tile(say("Longest pipe"), reach.length, "length", "longest_pipe_m"),
            tile(say("Head loss"), reach.head - reach.static_head, "length", "longest_pipe_loss_m"),
            tile(say("Reynolds number"), reach.state.reynolds.item(), "ratio", "reynolds"),
        ]
    chapter = reach_chapter(reach, solved)
    verdict = reach_verdict(reach, solved)
    with results:  # a verdict with no warning only repeats the first tile
        show_blocks(solved.reader, [] if verdict.tone == "hint" else [verdict], tiles)
    show_blocks(solved.reader, [Group(say("The working"), chapter.blocks[:-1], folded=True)])
    return [] if plan.brief.given_power_kw is None else [chapter]


def show_take_away(form: Form, plan: Plan, chapters: list[Chapter]) -> None:
    show_heading(form.reader.say("Report and files"), anchor=DOWNLOADS)
    chapters = [summary_chapter(plan, form.reader), *chapters]
    show_downloads(form.session, plan.bench, chapters, flow=plan.duty.flow)


def _tile(solved: SolvedBench, label: str, value: float, dimension: Dimension, key: str) -> Step:
    return Step(label, Term("", value, solved.reader.units[dimension]), key=key)
