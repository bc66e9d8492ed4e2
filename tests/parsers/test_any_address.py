"""Links, and the other parameters of an address that hold data."""

import json
import math
import textwrap
from dataclasses import fields
from urllib.parse import quote

from hypothesis import example, given
from hypothesis import strategies as st

import pumpbench
from pumpbench.design import link as design_link
from pumpbench.design.brief import NUMBERS, Brief
from pumpbench.design.plan import plan_for
from pumpbench.homework.files.assignment import decode_assignment, read_assignment_link
from pumpbench.homework.ui.answer_sheet import AnswerSheet
from pumpbench.lab.comparison import compare, student_points
from pumpbench.lab.logbook import Entry, completed, read_log, write_log
from pumpbench.lab.reduction import judge_efficiency, judge_head
from pumpbench.lab.rig import rig_for
from pumpbench.lab.working import work_reading
from pumpbench.scenario import link
from pumpbench.scenario.catalogue import catalogue
from pumpbench.visitor.address import Address
from pumpbench.visitor.session import Session
from tests.homework.classes import saved_assignment
from tests.hydraulics import bench_strategies
from tests.parsers.mutations import (
    as_json,
    as_token,
    documents,
    json_files,
    numbers,
    rearranged,
    spliced,
    words,
)
from tests.parsers.outcomes import READERS, attempt, check_message, check_solves, tries
from tests.parsers.seeds import ASSIGNMENTS, BENCHES, VOCABULARY
from tests.saved.saved_files import saved_link, saved_query
from tests.tally import meets_at_least, tally

ASSIGNMENT = saved_assignment()
PUMPS = list(catalogue().values())[::12]
RIG = rig_for(PUMPS[0])
LOG = write_log(
    [completed(RIG, Entry(RIG.openings[at], RIG.read(at, None, 0))) for at in (0, 4, 8)]
)

figures = numbers.map(str)
bench_tokens = documents(BENCHES, VOCABULARY).map(as_json).map(as_token)


@tries(30)
@given(bench_strategies.benches(), st.text(max_size=20))
def test_a_link_gives_back_the_same_bench(content, name):
    scenario = pumpbench.load(content | {"name": name})
    assert link.decode(link.encode(scenario)) == scenario


@meets_at_least(30, "decode refused")
@tries(100)
@given(spliced(st.just(saved_query("bench")["bench"]), words))
def test_a_damaged_link_never_gives_another_bench(token):
    assert attempt(link.decode, token) in (None, pumpbench.load(BENCHES[0]))


@meets_at_least(10, "opened", "refused")
@tries(100)
@given(
    st.fixed_dictionaries(
        {"bench": bench_tokens},
        optional=dict.fromkeys(
            ["lang", "units", "flow", "power"],
            st.sampled_from(["pt-BR", "us", "L_s", "cv"]) | words,
        ),
    )
)
def test_any_address_opens_a_bench_that_solves(query):
    session = Session(Address.from_query(query))
    check_solves(session.scenario)
    assert session.reader.measure(1.0, "flow")
    tally("opened" if session.message is None else "refused")
    if session.message is None:
        assert link.decode(session.token) == session.scenario
    else:
        check_message(session.message.phrase)


@meets_at_least(5, "decode_assignment accepted", "decode_assignment refused")
@tries(60)
@given(json_files(ASSIGNMENTS, VOCABULARY).map(as_token))
def test_any_assignment_or_draft_parameter_is_refused_or_has_questions(token):
    if assignment := attempt(decode_assignment, token):
        assert len(assignment.questions) == len(assignment.ask) > 0


@meets_at_least(30, "read_assignment_link refused")
@tries(100)
@given(spliced(st.just(saved_link("assignment")), words))
def test_a_damaged_pasted_link_never_gives_another_assignment(text):
    assert attempt(read_assignment_link, text) in (None, ASSIGNMENT)


@tries(30)
@given(st.integers(20, 200), st.booleans(), st.sampled_from(["", ".", ">", "&lang=pt", "#top"]))
def test_a_link_that_a_mail_program_has_wrapped_is_the_same_assignment(width, is_nested, after):
    text = saved_link("assignment")
    text = f"https://mail.example.org/?url={quote(text, safe='')}" if is_nested else text
    assert read_assignment_link("\r\n".join(textwrap.wrap(text + after, width))) == ASSIGNMENT


def design_parameter(name):
    values = st.sampled_from(["own", "steel", "trim_ratio", None]) | figures | words
    if name in NUMBERS:
        values = st.sampled_from(NUMBERS[name].valid).map(str) | values
    return st.tuples(st.just(name), values)


@meets_at_least(10, "plan_for accepted")
@tries(60)
@given(
    st.just(saved_query("design")["site"]) | bench_tokens,
    st.lists(st.one_of(design_parameter(field.name) for field in fields(Brief)), max_size=4),
)
def test_any_design_link_gives_a_brief_that_can_be_planned_and_shared(site, changes):
    brief, problems = design_link.from_query(
        (saved_query("design") | {"site": site} | dict(changes)).get
    )
    for problem in problems:
        check_message(problem)
    query = design_link.to_query(brief)
    again, problems = design_link.from_query(query.get)
    assert (design_link.to_query(again), problems) == (query, [])
    if plan := attempt(plan_for, brief, PUMPS):
        assert math.isfinite(plan.duty.head)
        check_solves(plan.bench)


@st.composite
def edited_logs(draw):
    version, *rows = (row.split("*") for row in LOG.split("_"))
    for _ in range(draw(st.integers(1, 3))):
        cell = draw(st.sampled_from(["", "0", "1e-13", "1e13", "-1e13", "100", "1e100", "nan"]))
        rows[draw(st.integers(0, 2))][draw(st.integers(0, 6))] = cell
    return "_".join(map("*".join, [version, *rows]))


@meets_at_least(15, "read_log accepted", "read_log refused")
@tries(150)
@example("1_50*9e12*0*1000*400**")  # whose answers are far larger than any reading
@example("1_50*0.001*0*9999999999999*1*1*1")  # which is rounded up to the limit
@given(edited_logs() | spliced(st.just(LOG), words))
def test_any_readings_are_refused_or_can_be_judged_and_fitted(text):
    if not (entries := attempt(read_log, text)):
        return
    assert write_log(read_log(write_log(entries))) == write_log(entries)
    entries = [completed(RIG, entry) for entry in entries]
    assert len(read_log(write_log(entries))) == len(entries)
    for entry in entries:
        check_message(judge_head(RIG, entry.shown, entry.head).words)
        check_message(judge_efficiency(RIG, entry.shown, entry.efficiency, entry.head).words)
        assert work_reading(RIG, entry.shown, READERS[0])
    for name, points in student_points(entries).items():
        assert all(map(math.isfinite, compare(RIG, name, points).fitted))


ANSWERS = {"flow_m3_h": ["2,28", "L/s"], "head_m": ["61.5 ft", "ft"]}


@meets_at_least(10, "answer kept")
@tries(100)
@given(
    rearranged([ANSWERS], ["gpm", "m", "1e308"]).map(json.dumps)
    | spliced(st.just(json.dumps(ANSWERS)), words)
)
def test_any_kept_answers_can_be_shown_and_typed_over(text):
    session = Session(Address())
    session.keep("answers", text)
    sheet = AnswerSheet(session)
    for question in ASSIGNMENT.questions:
        typed = sheet.typed(question)
        tally("answer kept" if typed.text else "answer blank")
        typed.shown(question, session.reader).encode()
        assert math.isfinite(attempt(typed.value, question) or 0)
        sheet.keep_answer(question, typed.unit, "1,5")
        assert sheet.typed(question).reading().value == 1.5
