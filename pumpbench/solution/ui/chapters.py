"""Shows a chapter of the working, with its charts drawn in their places."""

from html import escape

import streamlit as st

from pumpbench.solution.charts.working import charts_for
from pumpbench.solution.working import Working
from pumpbench.solution.writing.blocks import Block, Chapter, Chart
from pumpbench.solution.writing.html import blocks_html
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.plots import plot


def show_chapter(working: Working, number: int, chapter: Chapter) -> None:
    heading = f'<h2 class="pw-chapter" id="{chapter.name}">{number}. {escape(chapter.title)}</h2>'
    waiting: list[Block] = []
    for block in (*chapter.blocks, None):
        if block is not None and not isinstance(block, Chart):
            waiting.append(block)
            continue
        if html := heading + blocks_html(waiting, working.solved.reader.language):
            st.html(f'<div class="pw-blocks">{html}</div>')
        heading, waiting = "", []
        if block is not None:
            _show_charts(working, block)


def _show_charts(working: Working, place: Chart) -> None:
    charts, caption = charts_for(working, place)
    columns = st.columns(len(charts)) if len(charts) > 1 else [st.container()]
    for column, chart in zip(columns, charts, strict=True):
        with column:
            plot(chart, working.solved.reader)
    if caption:
        show_text(caption, "caption")
