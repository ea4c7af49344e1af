import ast
import re
from types import SimpleNamespace

import pytest

import fem_torsion as ft
from fem_torsion.cli import spelling
from fem_torsion.cli.spelling import FLAGS, with_flags
from tests.places import ROOT

ONLY_FOR_THE_COMMAND = ("page/answers/command.py", "page/messages.py", "cli/", "batch/cluster.py", "batch/results.py")


@pytest.mark.parametrize(
    ("python", "command"),
    [
        ("pass `gap=3` to bridge it", "pass --gap 3 to bridge it"),
        ('such as `plane="z=10"`', "such as --plane z=10"),
        ("`pick=(10, -2.5)`", "--pick 10,-2.5"),
        ("`filleted(R)` or `with_units()`", "--fillet R or --units"),
        ("`keep_mesh=True`, `layers`", "--keep-mesh, --layer"),
        ('with `layers=["0", "CUT"]`:', "with --layer 0 --layer CUT:"),
        ("the layer `my own` or `name`", "the layer `my own` or `name`"),
    ],
)
def test_an_argument_is_spelt_as_its_flag(python, command):
    assert with_flags(python) == command


@pytest.mark.parametrize(
    ("platform", "line"), [("win32", r'inspect C:\a.dxf "my b.dxf"'), ("linux", r"inspect 'C:\a.dxf' 'my b.dxf'")]
)
def test_a_suggested_command_can_be_pasted_into_the_shell(monkeypatch, platform, line):
    monkeypatch.setattr(spelling, "sys", SimpleNamespace(platform=platform))
    assert spelling.command_line(["inspect", r"C:\a.dxf", "my b.dxf"]) == line


def test_the_library_names_the_argument_and_the_command_the_flag(run, results):
    (warning,) = ft.solve(ft.shapes.angle(10, 10, 1), tol=1e-3).warnings
    assert "`filleted(R)`" in warning
    assert "--fillet R" in run("solve angle:d=10,b=10,t=1 --tol 1e-3")[2]
    assert "--fillet R" in results("solve angle:d=10,b=10,t=1 --tol 1e-3")["warnings"][0]


def test_no_message_of_the_library_names_a_flag():
    package = ROOT / "fem_torsion"
    named = []
    for file in package.rglob("*.py"):
        if not file.relative_to(package).as_posix().startswith(ONLY_FOR_THE_COMMAND):
            nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts = [node.value for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
            named += [text for text in texts if set(re.findall(r"--[a-z-]+", str(text))) & set(FLAGS.values())]
    assert named == []
