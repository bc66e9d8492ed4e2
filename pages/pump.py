"""How a maker's points, or one's own readings, become a pump's curves."""

from pumpbench.pumps.ui.layout import show_inputs_and_curves, show_title
from pumpbench.pumps.ui.sources import choose_source
from pumpbench.widgets.sessions import current

session = current()

show_title(session.reader)
source = choose_source(session)
show_inputs_and_curves(session, source)
