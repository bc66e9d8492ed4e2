"""EPANET's toolkit, which the test extra installs only on the systems that have a wheel of it."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tests.missing_tools import lacking

try:
    from epanet import toolkit as en
except ModuleNotFoundError:
    en = None


@contextmanager
def new_project() -> Iterator[Any]:
    """An empty EPANET project. Every use of `en` starts here, so that its test can be skipped."""
    if en is None:
        lacking('EPANET is not installed. With a C compiler, pip install -e ".[epanet]" builds it.')
    project = en.createproject()
    try:
        yield project
    finally:
        en.deleteproject(project)


def solve_project(project: Any) -> None:
    en.initH(project, 0)
    with warnings.catch_warnings():  # it warns of each pump that cannot deliver
        warnings.simplefilter("ignore")
        en.runH(project)
