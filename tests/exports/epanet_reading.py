"""Opens an exported file in EPANET itself."""

import os
import re
from contextlib import contextmanager

import pumpbench
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.notation.reader import Reader
from tests.hydraulics.epanet_toolkit import en, new_project, solve_project


@contextmanager
def opened(scenario, folder, reader=None):
    """EPANET's project for the exported file, solved."""
    file = folder / "bench.inp"
    file.write_bytes(EXPORTS[".inp"].make(Order(scenario, reader or Reader())))
    with new_project() as project:
        en.open(project, str(file), os.devnull, "")
        en.openH(project)
        solve_project(project)
        yield project


def words_kept(content, folder):
    """The title, the objects' comments and the map's labels, once EPANET has saved the file."""
    ours, saved = folder / "ours.inp", folder / "saved.inp"
    ours.write_bytes(content)
    with new_project() as project:
        en.open(project, str(ours), os.devnull, "")
        en.saveinpfile(project, str(saved))
    with new_project() as project:
        en.open(project, str(saved), os.devnull, "")
        comments = [
            en.getcomment(project, kind, index + 1)
            for kind, count in ((en.LINK, en.LINKCOUNT), (en.NODE, en.NODECOUNT))
            for index in range(en.getcount(project, count))
        ]
        title = [line.strip() for line in en.gettitle(project)]
    labels = re.findall(r'^ *\S+ +\S+ +"(.*)"', saved.read_text(), re.MULTILINE)
    return title, " ".join(comments), " ".join(labels)


def link_value(project, name, code):
    return en.getlinkvalue(project, en.getlinkindex(project, name), code)


def worst_gap(scenario, folder, reader=None):
    """Between our flows and EPANET's, through each pump and into each tank."""
    results = pumpbench.solve(scenario).to_dict()
    ours = [part["flow_m3_h"] for part in results["pumps"] + results["outlets"]]
    names = [f"Pump{number}" for number in range(1, len(scenario.pumps) + 1)]
    last_pipe = len(scenario.suction) + len(scenario.discharge)
    for outlet in scenario.outlets:
        last_pipe += len(outlet.pipes)
        names.append(f"Pipe{last_pipe}")
    with opened(scenario, folder, reader) as project:
        in_m3_h = {en.CMH: 1, en.LPS: 3.6, en.GPM: 0.22712470704}
        unit = in_m3_h[en.getflowunits(project)]
        theirs = [unit * link_value(project, name, en.FLOW) for name in names]
    # EPANET's accuracy is that of all flows together, so a trickle is judged against a hundredth
    # of the greatest flow. Where nothing flows, that is 0.1 m³/h: its shut links leak a little.
    least = (max(map(abs, ours)) or 10) / 100
    return max(abs(a - b) / max(abs(a), least) for a, b in zip(ours, theirs, strict=True))
