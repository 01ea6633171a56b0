"""What a release makes public keeps working. public_surface.txt lists it, one fact a line.

To add to the surface, run this file: it appends the new facts. Never remove a line.
"""

import ast
import inspect
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
import typer

from minseq import METHODS, OBJECTIVES
from minseq_cli._app import _app
from minseq_properties import ledger

RECORD = Path(__file__).with_name("public_surface.txt")
DOCS = Path(__file__).parents[1] / "docs"
ROOTS = ["minseq", "minseq_proofs", "minseq_properties", "minseq_cli"]
MODULES = ROOTS + [
    module.name
    for root in ROOTS
    for module in pkgutil.walk_packages(import_module(root).__path__, f"{root}.")
    if not re.search(r"\._|\.internal\b|\.thesis\.|\.beyond\b", module.name)
]


def parameters(name, function):
    found = inspect.signature(function).parameters.values()
    yield f"{name} requires {[p.name for p in found if p.default is p.empty]}"
    for k, p in enumerate(found):
        yield f"{name} takes {p.name}" + f" at {k}" * (p.kind != p.KEYWORD_ONLY)


def surface():
    seen = set()
    for module in map(import_module, MODULES):
        for short in module.__all__:
            name, value = f"{module.__name__}.{short}", getattr(module, short)
            yield name
            if id(value) in seen or not getattr(value, "__module__", "").startswith("minseq"):
                continue
            seen.add(id(value))
            if inspect.isfunction(inspect.unwrap(value)):
                yield from parameters(name, value)
            elif inspect.isclass(value):
                members = vars(value)
                for member in sorted({*members, *inspect.get_annotations(value)}):
                    if member == "__init__" or not member.startswith("_"):
                        yield f"{name}.{member}"
                        if inspect.isfunction(members.get(member)) or isinstance(
                            members.get(member), classmethod
                        ):
                            yield from parameters(f"{name}.{member}", getattr(value, member))
    for name, command in typer.main.get_command(_app()).commands.items():
        for parameter in command.params:
            yield from (f"minseq {name} {flag}" for flag in parameter.opts if flag[0] == "-")
    yield from (f"method {method}" for method in METHODS)
    yield from (f"objective {objective}" for objective in OBJECTIVES)
    yield from (f"claim {claim.id}" for claim in ledger())


def test_nothing_public_is_lost_or_added_by_accident():
    recorded, offered = set(RECORD.read_text().splitlines()), set(surface())
    assert recorded - offered == set(), "this breaks programs written against a release"
    assert offered - recorded == set(), "if this is meant to be public, run tests/test_surface.py"


@pytest.mark.parametrize("name", MODULES)
def test_a_name_is_exported_or_has_an_underscore(name):
    module = import_module(name)
    defined = []
    for node in ast.parse(Path(module.__file__).read_text("utf-8")).body:
        targets = getattr(node, "targets", [getattr(node, "target", node)])
        defined += [getattr(x, "id", None) or getattr(x, "name", "_") for x in targets]
    assert [x for x in defined if x[0] != "_" and x not in module.__all__] == []


def test_the_api_page_names_every_export():
    page = (DOCS / "api.md").read_text("utf-8")
    names = {name for module in MODULES for name in import_module(module).__all__}
    assert sorted(name for name in names if f"`{name}`" not in page) == []


def test_the_thesis_map_names_real_functions():
    names = (DOCS / "thesis-map.md").read_text("utf-8").split("`")[1::2]
    dotted = [name for name in names if name.isidentifier() or name.replace(".", "").isidentifier()]
    assert len(dotted) > 50
    for name in dotted:
        assert pkgutil.resolve_name(name if name.startswith("minseq") else f"minseq.{name}")


@pytest.mark.parametrize(
    "code", ["import minseq", "import minseq_cli; minseq_cli.main(['--help'])"]
)
def test_start_up_loads_no_heavy_library(code):
    heavy = "distributed highspy hypothesis matplotlib networkx numba numpy openpyxl sympy z3"
    code += "; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()[-1]
    assert set(heavy.split()) & set(loaded.split()) == set()


if __name__ == "__main__":
    old = RECORD.read_text().splitlines() if RECORD.exists() else []
    RECORD.write_text("".join(f"{fact}\n" for fact in sorted({*old, *surface()})))
