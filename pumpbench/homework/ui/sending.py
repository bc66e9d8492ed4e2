"""The link, its QR code, the file, and a look at what students will get."""

import ipaddress
from html import escape
from urllib.parse import parse_qsl, urlsplit

import streamlit as st

from pumpbench.homework.assignment import Assignment
from pumpbench.homework.files.assignment import assignment_link, file_stem, write_assignment
from pumpbench.homework.files.tables import key_sheet
from pumpbench.homework.students import MAX_ID_LENGTH, Student, check_id
from pumpbench.homework.survey import Survey, copied_share
from pumpbench.homework.ui.draft import Draft
from pumpbench.homework.ui.problem import show_problem, show_sheet
from pumpbench.homework.ui.widgets import download, remembered, variants_key
from pumpbench.homework.variants import variants_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.scenario.link import PARAMETER as BENCH
from pumpbench.scenario.qr_code import qr_code
from pumpbench.widgets.fields import text_field
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.page_address import page_address

_OFTEN_PCT = 5
_SAMPLE_IDS = ("2024001", "2024002", "2024003", "2024004", "2024005")


def show_sending(draft: Draft, found: Survey) -> None:
    reader, assignment = draft.session.reader, draft.assignment
    say = reader.say
    with st.container(gap="xsmall"):
        show_text(reader.tell(found.verdict), "caption" if found.share == 1 else "warning")
        if (copied := round(100 * copied_share(assignment, found.variants))) >= _OFTEN_PCT:
            words = say(
                "Answers copied from a classmate would all pass about {share} % of the time. Wider "
                "ranges, a varied speed or a smaller tolerance make that rarer.",
                share=copied,
            )
            show_text(words, "caption")
        for caution in found.cautions:
            show_text(reader.tell(caution), "warning")
    if draft.faults or draft.has_refused_number:
        show_text(say("Correct the field in red to get the link."), "hint")
        return
    with st.container(gap="xsmall", key="hw-link"):
        _show_link(draft)
    download(
        say("Save the assignment"),
        "save",
        f"{file_stem(assignment.title) or file_stem(say('Homework'))}.json",
        "application/json",
        write_assignment(assignment),
        on_click=draft.hold,
    )
    keeping = say(
        "The server stores nothing: keep this file or the link, to grade later. A change to the "
        "bench, the ranges or the questions makes another assignment, with a new link to send."
    )
    show_text(keeping, "caption")


def is_local(address: str) -> bool:
    """
    >>> is_local("http://[::1]:8501/classroom"), is_local("http://192.168.0.7:8501")
    (True, False)
    """
    host = urlsplit(address).hostname or "localhost"
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        return host.split(".")[-1] == "localhost"
    return number.is_loopback or number.is_unspecified


def _pictures(link: str) -> tuple[str, bytes] | None:
    code = qr_code(link)
    return (code.data_uri, code.png) if code else None


def _show_link(draft: Draft) -> None:
    session = draft.session
    say = session.reader.say
    chosen = session.address.to_query() | {"lang": session.reader.language, BENCH: None}
    preferences = {name: value for name, value in chosen.items() if value is not None}
    try:
        link = assignment_link(draft.assignment, page_address(), preferences)
    except InputError as error:
        show_text(session.reader.tell(error.phrase), "danger")
        return
    session.students_query = dict(parse_qsl(urlsplit(link).query))
    show_text(say("Link for the students"), "title")
    st.code(link, language=None)
    if is_local(link):
        local = say(
            "This link works only on this computer. Open the saved assignment in a pumpbench that "
            "your students can reach, and send the link from there. In the classroom, start it "
            "with “pumpbench --host 0.0.0.0” and open the address that it prints."
        )
        show_text(local, "warning")
    image = remembered("qr", link, lambda: _pictures(link))
    with st.container(horizontal=True, gap="small"):
        if image is None:
            show_text(say("This assignment is too large for a QR code. Send its link."), "hint")
        else:
            st.html(
                f'<img class="hw-qr" src="{image[0]}" alt="{escape(say("QR code"))}">', width=230
            )
        with st.container(gap="xsmall", width="content"):
            st.link_button(say("Open as a student"), link, icon=":material/open_in_new:")
            if image is not None:
                download(say("QR code"), "qr", "qr.png", "image/png", image[1])


def show_preview(assignment: Assignment, reader: Reader) -> None:
    say = reader.say
    with st.expander(say("Preview the variants"), key="hw-preview"):
        typed = text_field(say("Try an ID"), "hw-try", _SAMPLE_IDS[0], most=MAX_ID_LENGTH + 1)
        ids = list(dict.fromkeys((typed or _SAMPLE_IDS[0], *_SAMPLE_IDS)))
        try:
            check_id(ids[0])
            inputs = variants_key(assignment), ids
            variants = remembered("preview", inputs, lambda: variants_for(assignment, ids))
        except InputError as error:
            show_text(reader.tell(error.phrase), "danger")
            return
        show_sheet(key_sheet(assignment, list(map(Student, ids)), variants, reader), reader)
        show_text(say("What the student {id} sees", id=ids[0]), "title")
        show_problem(assignment, variants[0].scenario, reader)
