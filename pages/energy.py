"""Energy: what does it cost, what matters most, and should I throttle or slow down?"""

from pumpbench.energy.ui.studies import choose_study, show_study
from pumpbench.widgets.sessions import current

session = current()

study = choose_study(session)
show_study(session, study)
