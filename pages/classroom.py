"""Lessons to project, and homework to share."""

from pumpbench.app.classroom import show_classroom
from pumpbench.widgets.sessions import current

show_classroom(current())
