"""Overriding what the design recommends: the pump, its setting and the sizes."""

from dataclasses import replace
from functools import partial
from typing import Any

from pumpbench.design.brief import SIDES, Brief, Side
from pumpbench.design.choice import Adjustment
from pumpbench.design.offers import fingerprint
from pumpbench.design.pipes import paths_on
from pumpbench.design.plan import Plan
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.layout import show_blocks, show_fields, show_heading
from pumpbench.design.working.pipes import sizes_table
from pumpbench.design.working.pump import (
    setting_name,
)
from pumpbench.design.working.summary import SIDE_NAMES, bore_name
from pumpbench.scenario.presets import sizes
from pumpbench.solution.solved_bench import SolvedBench

_AUTOMATIC = "automatic"  # in a list, where None stands for nothing chosen


def ask_choices(form: Form, plan: Plan, solved: SolvedBench) -> None:
    show_heading(form.reader.say("Choose otherwise"))
    _ask_pump(form, plan)
    if plan.as_rated is not None:
        _ask_setting(form, plan)
    ask_sizes(form, plan)
    show_blocks(form.reader, [sizes_table(solved)])


def ask_sizes(form: Form, plan: Plan | None) -> None:
    """Asks for the sizes even with no plan, since a size can be what prevents one."""
    sides = [side for side in SIDES if paths_on(form.brief.site, side)]
    show_fields(form, *(partial(_ask_size, form, plan, side) for side in sides))


def _ask_pump(form: Form, plan: Plan) -> None:
    say, ranking = form.reader.say, plan.ranking
    names = {_AUTOMATIC: say("The one that uses least energy")}
    for place, verdict in enumerate(ranking.candidates, 1):
        names[fingerprint(verdict.candidate.pump)] = f"{place}. {verdict.candidate.pump.name}"
    for verdict in ranking.rejected:
        pump = verdict.candidate.pump
        names[fingerprint(pump)] = say("{pump} (rejected as it comes)", pump=pump.name)

    def put(brief: Brief, choice: str) -> Brief:
        leaving, entering = f"pump {brief.pump or _AUTOMATIC}", f"pump {choice}"
        brief = form.with_earlier(brief, leaving, entering, ["means"])
        return replace(brief, pump=None if choice == _AUTOMATIC else choice)

    form.pick("pump", say("Pump"), names, plan.brief.pump or _AUTOMATIC, put, say("Choose…"))


def _ask_setting(form: Form, plan: Plan) -> None:
    names: dict[Any, str] = {_AUTOMATIC: form.reader.say("As it comes")}
    for method, found in plan.adjustments.items():
        if isinstance(found, Adjustment):
            names[method] = setting_name(form.reader, method, found)
    form.pick(
        "means",
        form.reader.say("Trim or speed, to give just the design flow"),
        names,
        plan.brief.means if plan.adjustment else _AUTOMATIC,
        lambda brief, choice: replace(brief, means=None if choice == _AUTOMATIC else choice),
    )


def _ask_size(form: Form, plan: Plan | None, side: Side) -> None:
    say, choice = form.reader.say, form.brief.size(side)
    advised = plan.sizing.recommended[side].name if plan else ""
    names: dict[Any, str] = {_AUTOMATIC: say("Recommended: {size}", size=advised).rstrip(": ")}
    names["own"] = say("My own bore")
    names |= {size.bore_mm: size.name for size in sizes()[form.brief.series]}
    if isinstance(choice, float):
        names.setdefault(choice, bore_name(form.reader, choice))

    def put(brief: Brief, picked: Any) -> Brief:
        change: dict[str, Any] = {f"{side}_size": None if picked == _AUTOMATIC else picked}
        return replace(brief, **change)

    form.pick(f"{side}_size", form.reader.tell(SIDE_NAMES[side]), names, choice or _AUTOMATIC, put)
