"""Lessons to project, and homework to share."""

from pumpbench.app.classroom import show_classroom
from pumpbench.app.sessions import current

show_classroom(current())
