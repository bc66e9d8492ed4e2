"""What a test does when this computer lacks a program that it needs."""

import os
from typing import NoReturn

import pytest


def lacking(reason: str) -> NoReturn:
    """Skips a test whose tool is missing, except in CI, where that would hide it for good."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)
