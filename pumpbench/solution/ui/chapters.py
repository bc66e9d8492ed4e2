"""Shows a chapter of the working, with its charts drawn in their places."""

from html import escape

import streamlit as st

from pumpbench.solution.charts.working import figures_for
from pumpbench.solution.working import Working
from pumpbench.solution.writing.blocks import Block, Chapter, Chart
from pumpbench.solution.writing.html import blocks_html
from pumpbench.widgets.markup import show_text
from pumpbench.widgets.plots import show_chart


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
            _show_figures(working, block)


def _show_figures(working: Working, chart: Chart) -> None:
    figures, caption = figures_for(working, chart)
    places = st.columns(len(figures)) if len(figures) > 1 else [st.container()]
    for place, figure in zip(places, figures, strict=True):
        with place:
            show_chart(figure.traces, figure.layout, figure.description, figure.height)
    if caption:
        show_text(caption, "caption")
