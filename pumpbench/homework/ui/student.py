"""A student's own problem, their answers and their hand-in. No result reaches this page."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from html import escape

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.draws import Variant
from pumpbench.homework.files.assignment import PARAMETER, assignment_code, file_stem
from pumpbench.homework.files.hand_in import write_hand_in
from pumpbench.homework.grading import HandIn
from pumpbench.homework.mistakes import Feedback, feedback
from pumpbench.homework.questions import Question
from pumpbench.homework.students import MAX_ID_LENGTH, canonical_id, check_id
from pumpbench.homework.ui.answer_sheet import MAX_ANSWER_LENGTH, AnswerSheet
from pumpbench.homework.ui.draft import open_as_draft
from pumpbench.homework.ui.problem import show_problem
from pumpbench.homework.ui.widgets import SOLVING
from pumpbench.homework.variants import variants_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.phrases import Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.typed import remark_on
from pumpbench.scenario.part import MAX_NAME_LENGTH
from pumpbench.visitor.session import Session
from pumpbench.widgets.downloads import download_button
from pumpbench.widgets.markup import Tone, show_text
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.remembered import remembered

Answers = dict[str, float | None]

_FIELD_WIDTH = 330
_CHECKED, _HANDED, _LAST_ID = "hw-checked", "hw-handed", "hw-last-id"


def show_assignment(session: Session, assignment: Assignment) -> None:
    reader, sheet = session.reader, AnswerSheet(session, assignment_code(assignment))
    say = reader.say
    st.html(f'<h1 class="hw-title">{escape(assignment.title.strip() or say("Homework"))}</h1>')
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        _ask_id(sheet, say("Student ID"))
        # Leaving the field is what sends it, and on a phone that needs something to press.
        st.button(say("Show my problem"), "hw-show", type="secondary" if sheet.id else "primary")
    if not sheet.id.strip():
        hint = say("Type your ID as it is on the class list. Your numbers are drawn from it.")
        show_text(hint, "caption")
        label = say("For the instructor: edit or grade")
        st.button(label, "hw-edit", on_click=_edit, args=(session, assignment), type="tertiary")
        return
    try:
        check_id(sheet.id)
    except InputError as error:
        show_text(reader.tell(error.phrase), "danger")
        return
    with progress_bar(reader.tell(SOLVING)) as progress:
        work = partial(variants_for, assignment, [sheet.id], progress)
        (variant,) = remembered("variant", (assignment, canonical_id(sheet.id)), work)
    show_problem(assignment, variant.scenario, reader)
    st.subheader(say("Your answers"), anchor=False)
    _show_answers(assignment, variant, sheet, reader)


def _ask_id(sheet: AnswerSheet, label: str) -> None:
    """Shows the ID's field, which outranks the address unless a link has just changed that.

    A restarted server first gets the address as the page was opened, which may lack the ID.
    """
    start = sheet.id[:MAX_ID_LENGTH]
    if st.session_state.get(_LAST_ID, sheet.id) != sheet.id:
        st.session_state["hw-id"], start = start, ""  # Streamlit takes only one of the two
    text = st.text_input(label, start, MAX_ID_LENGTH, "hw-id", autocomplete="off", width=190)
    if text != sheet.id:
        sheet.keep_id(text)
    st.session_state[_LAST_ID] = sheet.id


def _edit(session: Session, assignment: Assignment) -> None:
    for name in (PARAMETER, "student", "student_name", "answers"):
        session.keep(name, None)
    session.keep("room", "homework")
    open_as_draft(session, assignment)


def _field(label: str, key: str, kept: str, keep: Callable[[str], None], most: int) -> None:
    """Shows a text field. It outranks the address, which lacks what was typed while offline."""
    # Being live, it is kept after a pause in typing. A pause given as text would import pandas.
    text = st.text_input(
        label, kept[:most], most, f"hw-{key}", autocomplete="off", live=True, width=_FIELD_WIDTH
    )
    if text != kept[:most]:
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
    aside = say("Answers that were typed under another ID come back with that ID.")
    show_text(f"{rules} {aside}" if sheet.has_others else rules, "caption")
    answers: Answers = {}
    places = {}
    with st.container(key="hw-answers", horizontal=True):
        for question in assignment.questions:
            with st.container(gap="xsmall", width=_FIELD_WIDTH, key=f"hw-question-{question.key}"):
                answers |= _show_question(question, sheet, reader)
                places[question.key] = st.empty()
    label = say("Your name (optional)")
    _field(label, f"name-{sheet.key}", sheet.name, sheet.keep_name, MAX_NAME_LENGTH)
    hand_in = HandIn(sheet.student, assignment, variant.givens, answers, datetime.now(UTC))
    status = st.container()  # above the button, since on a phone nothing below it may be in view
    with st.container(horizontal=True, gap="xsmall", key="hw-hand-in"):
        if assignment.practice and st.button(say("Check my answers"), "hw-check"):
            told = feedback(assignment, variant, answers, reader.units)
            st.session_state[_CHECKED] = (variant, reader.units), answers, told
        _offer_hand_in(hand_in, sheet, reader)
    with status:
        _show_what_was_handed(hand_in, sheet, reader)
    for key, verdict in _feedback_that_holds(variant, answers, reader).items():
        with places[key]:
            _show_feedback(verdict, reader)


def _show_question(question: Question, sheet: AnswerSheet, reader: Reader) -> Answers:
    """Shows a question's field, and gives the answer by its key, or nothing if it is unreadable."""
    unit = reader.units[question.dimension]
    # transport.js gives these a phone's number pad, which has no minus sign.
    with st.container(key=None if question.can_be_negative else f"keypad-{question.key}"):
        _field(
            _without_markdown(reader.heading(question.label, question.dimension)),
            f"answer-{sheet.key}-{question.key}-{unit.symbol}",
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


def _offer_hand_in(hand_in: HandIn, sheet: AnswerSheet, reader: Reader) -> None:
    def written() -> bytes:
        if len(hand_in.answers) < len(hand_in.assignment.ask):
            raise InputError(Phrase("Correct or clear the answers in red first."))
        return write_hand_in(hand_in).encode()

    def taken() -> None:
        st.session_state[f"{_HANDED}-{sheet.key}"] = hand_in.student, hand_in.answers

    title = hand_in.assignment.title.strip() or reader.say("Homework")
    download_button(
        reader.say("Download the hand-in file"),
        f"hw-hand-in-{sheet.key}",  # a click that also changes the ID must not hand in a blank
        f"{file_stem(hand_in.student.id, title)}.json",
        "application/json",
        written,
        primary=True,
        on_taken=taken,
    )


def _show_what_was_handed(hand_in: HandIn, sheet: AnswerSheet, reader: Reader) -> None:
    """Says what to do with the file, and where the last one that was downloaded falls short."""
    say, handed = reader.say, st.session_state.get(f"{_HANDED}-{sheet.key}")
    blanks = list(hand_in.answers.values()).count(None)
    tone: Tone = "caption" if handed is None else "hint"
    words = say("This page sends nothing. Give the hand-in file to your instructor.")
    if handed is not None and handed != (hand_in.student, hand_in.answers):
        words, tone = say("Your file lacks your latest change. Download it again."), "warning"
    elif handed is not None and blanks:
        words, tone = (
            f"{say('Blank answers in your file: {count}.', count=blanks)} {words}",
            "warning",
        )
    st.html(f'<p class="pb-text pb-{tone}" role="status">{escape(words)}</p>')
