"""The field for the students' hand-ins, which the tab's storage keeps."""

from collections import Counter

import streamlit as st

from pumpbench.bench.opening import read_stored_file
from pumpbench.homework.files import collected
from pumpbench.homework.files.assignment import decode_assignment
from pumpbench.homework.files.stored_hand_ins import pack_hand_ins, unpack_hand_ins
from pumpbench.homework.grading import PackedHandIn, Received, problem_test
from pumpbench.homework.ui.draft import Draft
from pumpbench.homework.ui.widgets import File, take_files, variants_key
from pumpbench.notation.errors import InputError
from pumpbench.notation.progress import Progress
from pumpbench.visitor.session import Session
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.progress import progress_bar
from pumpbench.widgets.remembered import remembered

_STORED, _OPENED = "homework.hand_ins", "homework.opened"
_WAITING, _FAULT = "hw-waiting-hand-ins", "hw-hand-ins-fault"


def ask_hand_ins(draft: Draft) -> list[Received]:
    """Shows the field, and returns all the files that it has received."""
    session, reader = draft.session, draft.session.reader
    label = reader.say("The students' hand-in files, or a zip of them")
    take_files(reader, label, "hand-ins", queue_hand_ins, many=True)
    show_text(reader.tell(collected.LIMITS), "caption")
    _take_opened_file(session)
    with progress_bar(reader.say("Reading the files…")) as progress:
        _read_waiting_files(session, progress)
    try:
        received, fault = _received(session), st.session_state.get(_FAULT)
    except InputError as error:
        received, fault = [], error.phrase
    if fault is not None:
        show_text(reader.tell(fault), "danger")
    passed_over = sum(file.content is None for file in received)
    if session.stored(_STORED) is not None:
        with st.container(horizontal=True, vertical_alignment="center"):
            show_text(reader.say("Files received: {count}", count=len(received) - passed_over))
            st.button(reader.say("Remove"), "hw-drop-hand-ins", on_click=_drop, args=(session,))
    if passed_over:
        words = reader.say("Passed over, since they are not hand-ins: {count}", count=passed_over)
        show_text(words, "caption")
    _offer_their_assignment(draft, received)
    return received


def queue_hand_ins(files: list[File]) -> None:
    """Leaves files for the page to read in its place, where it can show the progress."""
    st.session_state[_WAITING] = [*st.session_state.get(_WAITING, []), *files]


def _take_opened_file(session: Session) -> None:
    """Takes the file that the toolbar's Open has left, unless the editor took it before."""
    opened = session.stored(_OPENED)
    try:
        content = read_stored_file(opened, bytes)
    except InputError:  # there is none, or the editor tells of its damage
        return
    if b"hand_in_version" in content.replace(b"\0", b""):  # in any Unicode encoding
        queue_hand_ins([(opened["name"], content)])
        session.store(_OPENED, None)


def _read_waiting_files(session: Session, progress: Progress) -> None:
    if not (files := st.session_state.get(_WAITING)):
        return
    try:
        packed = pack_hand_ins(_received(session) + collected.read_hand_ins(files, progress))
    except InputError as error:
        st.session_state[_FAULT] = error.phrase
    else:
        st.session_state[_FAULT] = None
        session.store(_STORED, packed)
    files.clear()  # in place, since any use of the state could stop the run before this


def _received(session: Session) -> list[Received]:
    packed = session.stored(_STORED)
    return remembered("hand-ins", packed, lambda: [] if packed is None else unpack_hand_ins(packed))


def _drop(session: Session) -> None:
    session.store(_STORED, None)
    st.session_state[_FAULT] = None


def _offer_their_assignment(draft: Draft, received: list[Received]) -> None:
    """Offers to open the hand-ins' assignment, for an instructor who lacks its file or link."""
    tokens = Counter(
        file.content.token for file in received if isinstance(file.content, PackedHandIn)
    )
    if not tokens:
        return
    usual, assignment, say = tokens.most_common(1)[0][0], draft.assignment, draft.session.reader.say

    def open_theirs() -> None:
        try:
            draft.open(decode_assignment(usual))
        except InputError as error:
            st.session_state[_FAULT] = error.phrase

    inputs = variants_key(assignment), usual
    if remembered("usual", inputs, lambda: problem_test(assignment)(usual)) is False:
        words = say(
            "Most of these files answer another assignment than the one above. Open the one "
            "that you sent, or take it from them and check its tolerance."
        )
        show_text(words, "warning")
        st.button(say("Open their assignment"), on_click=open_theirs)
