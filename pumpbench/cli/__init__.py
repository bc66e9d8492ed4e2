"""The `pumpbench` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence

from pumpbench.cli import bench, export, homework, selection, serving
from pumpbench.notation.errors import InputError

BAD_INPUT = 2


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page lacks ε and −
            stream.reconfigure(errors="replace")
    try:
        if options.command is None:
            serving.serve(options.host, options.port, options.base_path)
            return 0
        content, text = options.answer(options)
    except InputError as error:
        print(f"pumpbench: {error}", file=sys.stderr)
        return BAD_INPUT
    try:
        print(json.dumps(content, indent=2, allow_nan=False) if options.json else text, flush=True)
    except BrokenPipeError:  # a reader such as `head` has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pumpbench", description="A virtual pump bench. With no command, runs the app."
    )
    serving.add_options(parser)
    commands = parser.add_subparsers(dest="command", title="commands")
    for module in (bench, selection, export, homework):
        module.register(commands)
    return parser
