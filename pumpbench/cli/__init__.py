"""The `pumpbench` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from pumpbench.cli import bench, export, homework, selection, serving
from pumpbench.notation.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130  # as a shell reports Ctrl+C


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page lacks ε and −
            stream.reconfigure(errors="replace")
    try:
        _run(_parser().parse_args(arguments))
    except InputError as error:
        return _stop(str(error), BAD_INPUT)
    except KeyboardInterrupt:
        return _stop("Interrupted.", INTERRUPTED)
    except BrokenPipeError:  # a reader such as `head` has seen enough
        return 0
    except OSError as error:
        return _stop(f"The command could not finish: {error.strerror or error}.", BAD_INPUT)
    finally:
        _drop_unwritable_output()
    return 0


def _run(options: argparse.Namespace) -> None:
    if options.command is None:
        serving.serve(options.host, options.port, options.base_path)
        return
    content, text = options.answer(options)
    print(json.dumps(content, indent=2, allow_nan=False) if options.json else text, flush=True)


def _stop(message: str, status: int) -> int:
    with suppress(OSError):
        print(f"pumpbench: {message}", file=sys.stderr)
    return status


def _drop_unwritable_output() -> None:
    """Keeps Python from trying it again on its way out, and complaining."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pumpbench", description="A virtual pump bench. With no command, runs the app."
    )
    serving.add_options(parser)
    commands = parser.add_subparsers(dest="command", title="commands")
    for module in (bench, selection, export, homework):
        module.register(commands)
    return parser
