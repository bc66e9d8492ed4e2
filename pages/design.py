"""Design: I need this flow, so which pipes, pump and motor?"""

import streamlit as st

from pumpbench.design.offers import pumps_on_offer
from pumpbench.design.plan import plan_for
from pumpbench.design.ui.answer import show_ranking, show_summary
from pumpbench.design.ui.choices import ask_choices, ask_sizes
from pumpbench.design.ui.form import Form
from pumpbench.design.ui.inputs import ask_brief
from pumpbench.design.ui.opening import show_opening
from pumpbench.design.ui.working import show_duty, show_longest_pipe, show_take_away, show_working
from pumpbench.design.working.chapters import solved_design
from pumpbench.notation.errors import InputError
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.remembered import remembered
from pumpbench.widgets.sessions import current

session = current()
reader, form = session.reader, Form(session)

show_opening(form)
questions, answers = st.columns([2, 3], gap="medium")
answers = answers.container(key="design-answers", gap="xsmall")
with questions.container(key="design-questions", gap="xsmall"):
    ask_brief(form)
try:
    inputs = form.brief, pumps_on_offer(form.pumps.on_offer, unnamed=reader.say("My pump"))
    with answers, progress_bar(reader.say("Trying the pumps…")) as progress:
        plan = remembered("design", inputs, lambda: plan_for(*inputs, progress))
except InputError as error:
    with answers:
        show_text(reader.tell(error.phrase), "danger")
        ask_sizes(form, None)
else:
    solved = solved_design(plan, reader)
    with answers:
        show_summary(form, plan)
        ask_choices(form, plan, solved)
    show_duty(plan, solved)
    show_ranking(form, plan, solved)
    chapters = show_working(plan, solved)
    take_away = st.container()  # above the inverse problem, which the report may still hold
    chapters += show_longest_pipe(form, plan, solved)
    with take_away:
        show_take_away(form, plan, chapters)
