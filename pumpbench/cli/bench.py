"""The commands `solve`, `duty`, `link` and `fit`."""

import argparse
from functools import partial

from pumpbench.cli.options import Answer, Commands, add_command, add_flow, number
from pumpbench.cli.plain_text import describe_results
from pumpbench.hydraulics.solve import duty, solve
from pumpbench.scenario.file import load
from pumpbench.scenario.link import link_to


def register(commands: Commands) -> None:
    add_command(commands, "solve", _solve, "find the operating point")
    add_flow(add_command(commands, "duty", _duty, "give the head and NPSH available at a flow"))
    link = add_command(commands, "link", _link, "print the link to a bench")
    link.add_argument("--base", required=True, metavar="URL", help="the app's address")
    files = "CSV, TXT, XLSX, XLS, ODS or EPANET's INP"
    _add_fit_options(add_command(commands, "fit", _fit, "fit a pump's curves", files))


def _add_fit_options(fit: argparse.ArgumentParser) -> None:
    fit.add_argument("--flow-column", metavar="C", help="its heading, letter or number")
    fit.add_argument(
        "--head-column", metavar="C", action="append", help="likewise; repeat it for each impeller"
    )
    fit.add_argument("--flow-unit", metavar="U", help="if the file states none: m3/h, L/s, gpm…")
    fit.add_argument("--head-unit", metavar="U", help="if the file states none: m, ft, bar…")
    fit.add_argument(
        "--decimal-mark", choices=(".", ","), metavar="M", help="if the file leaves it open: . or ,"
    )
    test = fit.add_argument_group("for the raw readings of a pump test")
    for side in ("inlet", "outlet"):
        test.add_argument(f"--{side}-column", metavar="C", help=f"the {side} gauge's column")
    test.add_argument(
        "--inlet-reads",
        choices=("vacuum", "pressure", "absolute"),
        help="what a positive number on the inlet gauge is",
    )
    for option, metavar, unit, purpose in (
        ("--gauge-height-m", "Z", "m", "the outlet gauge's height above the inlet gauge"),
        ("--inlet-bore-mm", "D", "mm", "the bore at the inlet gauge"),
        ("--outlet-bore-mm", "D", "mm", "the bore at the outlet gauge"),
        ("--speed-rpm", "N", "rpm", "the speed, if the file states none"),
    ):
        test.add_argument(option, type=partial(number, unit=unit), metavar=metavar, help=purpose)


def _solve(options: argparse.Namespace) -> Answer:
    scenario = load(options.file)
    results = solve(scenario).to_dict()
    return results, describe_results(scenario, results)


def _duty(options: argparse.Namespace) -> Answer:
    scenario = load(options.file)
    results = duty(scenario, options.flow_m3_h)
    return results, describe_results(scenario, results)


def _link(options: argparse.Namespace) -> Answer:
    link = link_to(load(options.file), options.base)
    return {"link": link}, link


def _fit(options: argparse.Namespace) -> Answer:
    from pumpbench.pumps.importer.choosing import Names
    from pumpbench.pumps.importer.instruments import Setup
    from pumpbench.pumps.importer.report import Options, describe_report, fit_report

    columns: Names = {
        "flow": [options.flow_column] if options.flow_column else [],
        "head": options.head_column or [],
        "inlet": [options.inlet_column] if options.inlet_column else [],
        "outlet": [options.outlet_column] if options.outlet_column else [],
    }
    figures = {name: getattr(options, name) for name in Setup.FIGURES}
    setup = Setup(options.inlet_reads, **figures)
    said = Options(options.flow_unit, options.head_unit, options.decimal_mark, columns, setup)
    report = fit_report(options.file, said)
    return report, describe_report(report)
