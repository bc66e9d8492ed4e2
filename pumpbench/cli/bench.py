"""The commands `solve`, `duty`, `link` and `fit`."""

import argparse

from pumpbench.cli.options import Answer, Commands, add_command, add_flow
from pumpbench.cli.plain_text import describe_results
from pumpbench.hydraulics.solve import duty, solve
from pumpbench.scenario.file import load
from pumpbench.scenario.link import link_to


def register(commands: Commands) -> None:
    add_command(commands, "solve", _solve, "find the operating point")
    add_flow(add_command(commands, "duty", _duty, "give the head and NPSH available at a flow"))
    link = add_command(commands, "link", _link, "print the link to a bench")
    link.add_argument("--base", required=True, metavar="URL", help="the app's address")
    fit = add_command(commands, "fit", _fit, "fit a pump's curves", "CSV, TXT, XLSX, XLS or ODS")
    fit.add_argument("--flow-unit", metavar="U", help="if the file states none: m3/h, L/s, gpm…")
    fit.add_argument("--head-unit", metavar="U", help="if the file states none: m, ft, bar…")
    fit.add_argument(
        "--decimal-mark", choices=(".", ","), metavar="M", help="if the file leaves it open: . or ,"
    )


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
    from pumpbench.pumps.importer.report import describe_report, fit_report

    report = fit_report(options.file, options.flow_unit, options.head_unit, options.decimal_mark)
    return report, describe_report(report)
