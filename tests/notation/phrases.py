"""Finds every sentence that the source can show."""

import ast

from pumpbench.locations import APP, PACKAGE


def templates_in_source():
    """Each literal given to Phrase(...) or say(...), with the file that holds it."""
    found = {}
    for path in [*PACKAGE.rglob("*.py"), *(APP / "pages").glob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not (isinstance(node, ast.Call) and node.args):
                continue
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if name in ("Phrase", "say") and isinstance(node.args[0], ast.Constant):
                found.setdefault(node.args[0].value, path.relative_to(APP).as_posix())
    return found
