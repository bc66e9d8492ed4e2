"""The command `select`."""

import argparse

from pumpbench.cli.options import Answer, Commands, add_command, add_flow, number
from pumpbench.files.disk import read_file
from pumpbench.scenario.file import load
from pumpbench.scenario.json_file import MAX_FILE_BYTES
from pumpbench.scenario.library_file import read_library

_MARGINS = {
    "flow_margin_pct": "added to the flow (10)",
    "npsh_margin_m": "kept above the NPSH required (0.6)",
    "motor_margin_pct": "added to the shaft power (10 to 50, by power)",
    "assumed_efficiency_pct": "for the least motor (75)",
}


def register(commands: Commands) -> None:
    select = add_command(commands, "select", _select, "rank the catalogue for a wanted flow")
    add_flow(select)
    select.add_argument("--library", metavar="FILE", help="rank this library's pumps too")
    for name, purpose in _MARGINS.items():
        select.add_argument(f"--{name.replace('_', '-')}", type=number, metavar="X", help=purpose)


def _select(options: argparse.Namespace) -> Answer:
    from pumpbench.cli.selection_report import describe_selection, selection_report
    from pumpbench.design.brief import Brief, check_number
    from pumpbench.design.offers import pumps_on_offer
    from pumpbench.design.plan import plan_for
    from pumpbench.design.sites import series_of

    site = load(options.file)
    check_number("wanted_m3_h", options.flow_m3_h, called="flow_m3_h")
    margins = {name: value for name in _MARGINS if (value := getattr(options, name)) is not None}
    brief = Brief(
        site,
        options.flow_m3_h,
        series=series_of(site),
        suction_size="own",
        discharge_size="own",
        **margins,
    )
    library = options.library and read_library(read_file(options.library, MAX_FILE_BYTES))
    report = selection_report(plan_for(brief, pumps_on_offer(library.pumps if library else ())))
    return report, describe_selection(report)
