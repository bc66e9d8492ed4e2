"""Worked solution: how would I get these numbers by hand?"""

from pumpbench.exports.ui.downloads import show_downloads
from pumpbench.solution.ui.chapters import show_chapter
from pumpbench.solution.ui.opening import ask_flow, show_answer, show_contents, show_title
from pumpbench.solution.working import work_out
from pumpbench.solution.writing.blocks import Chapter
from pumpbench.widgets.sessions import current

session = current()
scenario, reader = session.scenario, session.reader

show_title(scenario, reader)
flow = ask_flow(session)
working = work_out(scenario, reader, flow)
show_answer(working)
chapters = [*working.chapters, Chapter("files", reader.say("Report and files"), [])]
show_contents(chapters, reader)
for number, chapter in enumerate(chapters, 1):
    show_chapter(working, number, chapter)
show_downloads(session, scenario, flow=flow)
