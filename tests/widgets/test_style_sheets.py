"""What Safari needs of every style sheet."""

import re

import pytest

from pumpbench.locations import PACKAGE

SHEETS = {path.relative_to(PACKAGE).as_posix(): path for path in sorted(PACKAGE.rglob("*.css"))}
GUARDED = re.compile(r"^@supports \(color: light-dark\(.*?^\}", re.S | re.M)


@pytest.fixture(params=SHEETS)
def rules(request):
    return re.sub(r"/\*.*?\*/", "", SHEETS[request.param].read_text(encoding="utf-8"), flags=re.S)


def test_user_select_has_its_prefix_and_light_dark_has_a_fallback(rules):
    plain = re.findall(r"(?<![\w-])user-select: (\w+)", rules)
    assert re.findall(r"-webkit-user-select: (\w+)", rules) == plain
    unguarded = GUARDED.sub("", rules)
    assert "light-dark(" not in unguarded
    guarded = re.findall(r"([\w-]+): light-dark\(.*;", rules)
    assert [name for name in guarded if f"{name}:" not in unguarded] == []
