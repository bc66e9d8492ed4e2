"""What the commands have in common."""

import argparse
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from pumpbench.notation.errors import excerpt
from pumpbench.notation.typed import read_in_unit

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = Any

Answer = tuple[dict[str, Any], str]  # for a program, and for a person


def add_command(
    commands: Commands,
    name: str,
    answer: Callable[[argparse.Namespace], Answer],
    purpose: str,
    file: str = "a scenario file",
) -> argparse.ArgumentParser:
    command = commands.add_parser(name, help=purpose, description=purpose)
    command.add_argument("file", metavar="FILE", help=file)
    command.add_argument("--json", action="store_true", help="print JSON")
    command.set_defaults(answer=answer)
    return command


def add_flow(command: argparse.ArgumentParser) -> None:
    flow = partial(number, unit="m³/h")
    command.add_argument(
        "--flow-m3-h", type=flow, required=True, metavar="Q", help="the flow, in m³/h"
    )


def number(text: str, unit: str = "") -> float:
    """Refuses the likes of 1,500, since a command has no reader to ask what they meant."""
    reading = read_in_unit(text, unit, "en")
    if reading is None:
        raise argparse.ArgumentTypeError(f"must be a number, such as 2.5, not “{excerpt(text)}”")
    if reading.ambiguous and "," in text:
        small, large = text.replace(",", "."), text.replace(",", "")
        raise argparse.ArgumentTypeError(f"{text} could be {small} or {large}: write one of those")
    return reading.value
