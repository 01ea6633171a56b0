"""No package imports a private name of another. `.importlinter` holds the other rules."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

PACKAGES = ["minseq", "minseq_proofs", "minseq_properties", "minseq_cli"]


def private_imports(source, package):
    """The names with a leading underscore that this source takes from our other packages."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for name in (prefix + alias.name for alias in node.names):
                root, *parts = name.split(".")
                private = any(part[0] == "_" and not part.endswith("__") for part in parts)
                if private and root in PACKAGES and root != package:
                    yield name


def test_each_form_of_private_import_is_seen():
    source = "import minseq._a\nfrom minseq._b import c\ndef f():\n from minseq.d import _e, g"
    assert list(private_imports(source, "minseq_cli")) == [
        "minseq._a",
        "minseq._b.c",
        "minseq.d._e",
    ]
    assert list(private_imports(source, "minseq")) == []


@pytest.mark.parametrize("package", PACKAGES)
def test_no_private_name_crosses_packages(package):
    folder = Path(import_module(package).__file__).parent
    found = [
        f"{path.relative_to(folder)}: {name}"
        for path in sorted(folder.rglob("*.py"))
        for name in private_imports(path.read_text("utf-8"), package)
    ]
    assert not found, "\n".join(found)
