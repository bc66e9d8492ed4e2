"""The command `export`."""

import argparse
from pathlib import Path

from pumpbench.cli.options import Answer, Commands, add_command
from pumpbench.exports.kinds import EXPORTS, Order
from pumpbench.files.disk import write_file
from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import LANGUAGES, Phrase
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import SYSTEMS, Units
from pumpbench.scenario.file import load
from pumpbench.scenario.link import LOCAL_APP, link_to


def register(commands: Commands) -> None:
    export = add_command(commands, "export", _export, "write a report, drawing or EPANET file")
    export.add_argument(
        "--output", required=True, metavar="OUT", help=f"a name ending in {', '.join(EXPORTS)}"
    )
    export.add_argument("--lang", choices=LANGUAGES, default="en", help="the file's language (en)")
    export.add_argument("--units", choices=SYSTEMS, default="metric", help="its units (metric)")
    export.add_argument(
        "--base",
        default=LOCAL_APP,
        metavar="URL",
        help="the app that a report links to (%(default)s)",
    )


def _export(options: argparse.Namespace) -> Answer:
    export = EXPORTS.get(Path(options.output).suffix.lower())
    if export is None:
        raise InputError(
            Phrase(
                "--output must end in one of {endings}, and “{name}” does not.",
                endings=", ".join(EXPORTS),
                name=excerpt(options.output, 200),
            )
        )
    scenario, reader = load(options.file), Reader(options.lang, Units(options.units))
    if options.base != LOCAL_APP:  # a mistyped address is refused, not left out of the report
        link_to(scenario, options.base)
    order = Order(scenario, reader, options.base, {"lang": options.lang, "units": options.units})
    notes = [reader.tell(note) for note in export.notes(scenario)]
    write_file(options.output, export.make(order), inputs=[options.file])
    done = reader.say("Wrote {name}.", name=excerpt(options.output, 200))
    text = "\n".join([done, *(f"! {note}" for note in notes)])
    return {"output": options.output, "notes": notes}, text
