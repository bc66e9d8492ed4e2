"""The link, its QR code, the file, and a look at what students will get."""

import ipaddress
from functools import partial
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
from pumpbench.homework.ui.widgets import SOLVING, variants_key
from pumpbench.homework.variants import variants_for
from pumpbench.notation.errors import InputError
from pumpbench.notation.reader import Reader
from pumpbench.scenario.link import PARAMETER as BENCH
from pumpbench.scenario.qr_code import qr_code
from pumpbench.widgets.downloads import copy_field, download_button
from pumpbench.widgets.fields import text_field
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.page_address import page_address
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.remembered import remembered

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
    if draft.has_refused_field:
        show_text(say("Correct the field in red to get the link."), "hint")
        return
    with st.container(gap="xsmall", key="hw-link"):
        _show_link(draft)
    download_button(
        say("Save the assignment"),
        "hw-save",
        f"{file_stem(assignment.title) or file_stem(say('Homework'))}.json",
        "application/json",
        lambda: write_assignment(assignment).encode(),
        on_taken=draft.hold,
    )
    keeping = say(
        "The server stores nothing: keep this file or the link, to grade later. A change to the "
        "bench, the ranges or the questions makes another assignment, with a new link to send."
    )
    show_text(keeping, "caption")


def is_local(address: str) -> bool:
    """Says whether only this computer can reach the address.

    >>> is_local("http://[::1]:8501/classroom"), is_local("http://192.168.0.7:8501")
    (True, False)
    """
    host = urlsplit(address).hostname or "localhost"
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        return host.split(".")[-1] == "localhost"
    return number.is_loopback or number.is_unspecified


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
    draft.put_in_address()
    session.students_query, session.on_shared = dict(parse_qsl(urlsplit(link).query)), draft.hold
    copy_field(say("Link for the students"), "hw-copy", link, on_taken=draft.hold)
    if is_local(link):
        local = say(
            "This link works only on this computer. Open the saved assignment in a pumpbench that "
            "your students can reach, and send the link from there. In the classroom, start it "
            "with “pumpbench --host 0.0.0.0” and open the address that it prints."
        )
        show_text(local, "warning")
    code = remembered("qr", link, lambda: qr_code(link))
    with st.container(horizontal=True, gap="small"):
        if code is None:
            show_text(say("This assignment is too large for a QR code. Send its link."), "hint")
        else:
            source = remembered("qr-image", link, lambda: code.data_uri)
            st.html(f'<img class="hw-qr" src="{source}" alt="{escape(say("QR code"))}">', width=230)
        with st.container(gap="xsmall", width="content"):
            st.link_button(
                say("Open as a student"),
                link,
                key="hw-as-student",
                on_click=draft.hold,
                icon=":material/open_in_new:",
            )
            if code:
                name = f"{file_stem(draft.assignment.title, 'qr')}.png"
                download_button(
                    say("QR code"),
                    "hw-qr",
                    name,
                    "image/png",
                    lambda: code.png,
                    on_taken=draft.hold,
                )


def show_preview(assignment: Assignment, reader: Reader) -> None:
    say = reader.say
    with st.expander(say("Preview the variants"), key="hw-preview"):
        typed = text_field(say("Try an ID"), "hw-try", _SAMPLE_IDS[0], most=MAX_ID_LENGTH + 1)
        ids = list(dict.fromkeys((typed or _SAMPLE_IDS[0], *_SAMPLE_IDS)))
        try:
            check_id(ids[0])
            inputs = variants_key(assignment), ids
            with progress_bar(reader.tell(SOLVING)) as progress:
                work = partial(variants_for, assignment, ids, progress)
                variants = remembered("preview", inputs, work)
        except InputError as error:
            show_text(reader.tell(error.phrase), "danger")
            return
        show_sheet(key_sheet(assignment, list(map(Student, ids)), variants, reader), reader)
        show_text(say("What the student {id} sees", id=ids[0]), "title")
        show_problem(assignment, variants[0].scenario, reader)
