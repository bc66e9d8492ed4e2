"""A student's own problem, their answers and their hand-in. No result reaches this page."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from html import escape
from uuid import uuid4

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Variant
from pumpbench.homework.files.assignment import file_stem
from pumpbench.homework.files.hand_in import write_hand_in
from pumpbench.homework.grading import HandIn
from pumpbench.homework.mistakes import Feedback, feedback
from pumpbench.homework.questions import Question
from pumpbench.homework.students import MAX_ID_LENGTH, canonical_id, check_id
from pumpbench.homework.ui.answer_sheet import MAX_ANSWER_LENGTH, AnswerSheet
from pumpbench.homework.ui.problem import show_problem
from pumpbench.homework.ui.widgets import download, remembered
from pumpbench.homework.variants import variant_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import remark_on
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.visitor.session import Session
from pumpbench.widgets.markup import show_table, show_text

Answers = dict[str, float | None]

_PAUSE = "400ms"  # after which typing is kept, even if the field is never left
_FIELD_WIDTH = 330
_CHECKED, _FINISHED = "hw-checked", "hw-finished"


def show_assignment(session: Session, assignment: Assignment) -> None:
    reader, sheet = session.reader, AnswerSheet(session)
    say = reader.say
    st.html(f'<h1 class="hw-title">{escape(assignment.title.strip() or say("Homework"))}</h1>')
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        _field(say("Student ID"), "id", sheet.id, sheet.keep_id, MAX_ID_LENGTH, 190, is_live=False)
        # Leaving the field is what sends it, and on a phone that needs something to press.
        st.button(say("Show my problem"), "hw-show", type="secondary" if sheet.id else "primary")
    if not sheet.id.strip():
        hint = say("Type your ID as it is on the class list. Your numbers are drawn from it.")
        show_text(hint, "caption")
        return
    try:
        check_id(sheet.id)
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
        return
    inputs = assignment, canonical_id(sheet.id)
    variant = remembered("variant", inputs, lambda: variant_for(assignment, sheet.id))
    show_problem(assignment, variant.scenario, reader)
    st.subheader(say("Your answers"), anchor=False)
    _show_answers(assignment, variant, sheet, reader)


def _field(
    label: str,
    key: str,
    kept: str,
    keep: Callable[[str], None],
    most: int,
    width: int = _FIELD_WIDTH,
    is_live: bool = True,
) -> None:
    """Shows a text field. It outranks the address, which lacks what was typed while offline."""
    pause = _PAUSE if is_live else False
    text = st.text_input(
        label, kept[:most], most, f"hw-{key}", autocomplete="off", live=pause, width=width
    )
    if text != kept:
        keep(text)


def _show_answers(
    assignment: Assignment, variant: Variant, sheet: AnswerSheet, reader: Reader
) -> None:
    say = reader.say
    rules = say(
        "An answer within {tolerance} % is right. Use a decimal comma or point. Your answers stay "
        "in this page's link, so you can reload the page, or keep the link to go on later.",
        tolerance=assignment.tolerance_pct,
    )
    show_text(rules, "caption")
    answers: Answers = {}
    places = {}
    with st.container(key="hw-answers", horizontal=True):
        for question in assignment.questions:
            with st.container(gap="xsmall", width=_FIELD_WIDTH, key=f"hw-question-{question.key}"):
                answers |= _show_question(question, sheet, reader)
                places[question.key] = st.empty()
    _field(say("Your name (optional)"), "name", sheet.name, sheet.keep_name, MAX_NAME_LENGTH)
    with st.container(horizontal=True, gap="xsmall"):
        if assignment.practice and st.button(say("Check my answers"), "hw-check"):
            told = feedback(assignment, variant, answers, reader.units)
            st.session_state[_CHECKED] = (variant, reader.units), answers, told
        # A button first, since a download alone could leave before the last answer has arrived.
        is_finishing = st.button(say("Prepare my hand-in"), "hw-finish", type="primary")
    for key, verdict in _feedback_that_holds(variant, answers, reader).items():
        with places[key]:
            _show_feedback(verdict, reader)
    is_readable = len(answers) == len(assignment.ask)
    if is_finishing and not is_readable:
        show_text(say("Correct or clear the answers in red first."), "danger")
    state = sheet.student, assignment, answers
    if is_finishing and is_readable:
        hand_in = HandIn(sheet.student, assignment, variant.givens, answers, datetime.now(UTC))
        st.session_state[_FINISHED] = state, hand_in
    if (finished := st.session_state.get(_FINISHED)) and finished[0] == state:
        with st.container(border=True, gap="xsmall", key="hw-hand-in"):
            _show_hand_in(finished[1], reader)
    if is_finishing:
        _scroll_to_the_end()


def _scroll_to_the_end() -> None:
    """Scrolls to the hand-in, which on a phone would appear below the screen."""
    st.html(
        f"<script>/* {uuid4()}, so that it runs each time */ setTimeout(() => document"
        ".querySelector('.st-key-homework')?.scrollIntoView({block: 'end'}), 200)</script>",
        unsafe_allow_javascript=True,
    )


def _show_question(question: Question, sheet: AnswerSheet, reader: Reader) -> Answers:
    """Shows a question's field, and gives the answer by its key, or nothing if it is unreadable."""
    unit = reader.units[question.dimension]
    # transport.js gives these a phone's number pad, which has no minus sign.
    with st.container(key=None if question.can_be_negative else f"keypad-{question.key}"):
        _field(
            _without_markdown(reader.heading(question.label, question.dimension)),
            f"answer-{question.key}-{unit.symbol}",
            sheet.typed(question).shown(question, reader),
            partial(sheet.keep_answer, question, unit),
            MAX_ANSWER_LENGTH,
        )
    typed = sheet.typed(question)
    try:
        reading = typed.reading()
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
        return {}
    remark = remark_on(typed.text, reading, typed.unit.symbol, reader.language) if reading else None
    if remark and remark.is_doubt:
        show_text(reader.tell(remark.phrase), "caption")
    return {question.key: typed.value(question)}


def _without_markdown(label: str) -> str:
    """Blanks all but letters, digits and harmless marks, since a label may hold a tank's name."""
    return "".join(
        letter if letter.isalnum() or letter in " ()/%·,'°" else " " for letter in label
    ).replace("//", " ")


def _feedback_that_holds(variant: Variant, answers: Answers, reader: Reader) -> dict[str, Feedback]:
    """Gives the feedback on the answers that are still as they were checked."""
    problem, checked, told = st.session_state.get(_CHECKED, (None, {}, {}))
    if problem != (variant, reader.units):
        return {}
    return {key: told[key] for key in checked if key in answers and checked[key] == answers[key]}


def _show_feedback(verdict: Feedback, reader: Reader) -> None:
    tone = {"right": "hint hw-right", "blank": "caption"}.get(verdict.code, "warning")
    st.html(f'<p class="pb-text pb-{tone}" role="status">{escape(reader.tell(verdict.phrase))}</p>')


def _show_hand_in(hand_in: HandIn, reader: Reader) -> None:
    say, rows = reader.say, []
    for question in hand_in.assignment.questions:
        value, unit = hand_in.answers[question.key], reader.units[question.dimension]
        figure = say("Blank") if value is None else reader.number(question.in_unit(value, unit))
        rows.append((reader.heading(question.label, question.dimension), figure))
    show_table([say("Student ID"), hand_in.student.id], rows)
    name = f"{file_stem(hand_in.student.id, hand_in.assignment.title or say('Homework'))}.json"
    label = say("Download the hand-in file")
    download(
        label, "hand-in-file", name, "application/json", write_hand_in(hand_in), type="primary"
    )
    show_text(say("Nothing has been sent. Give this file to your instructor."), "hint")
