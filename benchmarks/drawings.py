"""What a user waits for on real drawings: whole commands, and reading and solving against an earlier commit.

The drawings are other people's, so they are not in the project. FEM_TORSION_SHARED names their folder.
"""

import compileall
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from subprocess import PIPE

from benchmarks.timing import best_times, python

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("FEM_TORSION_SHARED", ROOT.parent / "shared"))
EARLIER = "eb70f98"  # version 0.1.0, which needs svgelements too
IMPORTS = "import scipy.sparse.linalg, ezdxf, shapely, matplotlib.figure"

# Runs in either version. A refusal counts as an answer, and has taken its time.
_SERVER = """
import contextlib, json, sys
import fem_torsion as ft
for line in sys.stdin:
    with contextlib.suppress(ft.InputError):
        ft.solve(ft.read(json.loads(line)))
    print(flush=True)
"""


def commands() -> Iterator[str]:
    compileall.compile_dir(ROOT / "fem_torsion", quiet=1)  # as pip does, and has done for the libraries
    solve = partial(python, "-m", "fem_torsion", "solve", SHARED / "cad" / "mullion_box.dxf")
    with tempfile.TemporaryDirectory() as folder:
        plot, report = Path(folder, "plot.png"), Path(folder, "sheet.html")
        options = {
            "alone": (),
            "--plot": ("--plot", plot),
            "--torque and --report": ("--torque", "1e5", "--report", report),
            "--properties": ("--properties",),
        }
        yardsticks = (partial(python, "-c", IMPORTS, threads=threads) for threads in (None, 1))
        imports, quickest, *times = best_times(*yardsticks, *(partial(solve, *it) for it in options.values()))
    for name, time in zip(options, times, strict=True):
        yield (
            f"`solve` of a mullion, {name}: {time / imports:.2f} times the imports ({time:.2f} s), "
            f"or {time / quickest:.2f} times those with one thread of BLAS."
        )


def against_earlier() -> Iterator[str]:
    drawings = sorted((SHARED / "cad").glob("*.dxf"))
    awkward = [SHARED / "misread" / name for name in ("tiny_facets.dxf", "lettering.svg")]
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", EARLIER, "fem_torsion"], cwd=ROOT, check=True, capture_output=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        with _server(Path(folder)) as earlier, _server(ROOT) as present:
            times = {
                path: best_times(partial(_ask, earlier, path), partial(_ask, present, path), rounds=4)
                for path in (*drawings, *awkward)
            }
    gains = {path: before / now for path, (before, now) in times.items()}
    gain, usual = geometric_mean(gains[path] for path in drawings), geometric_mean(times[it][1] for it in drawings)
    yield f"{len(drawings)} DXF drawings, read and solved: {gain:.2f} times as fast as {EARLIER} ({usual:.2f} s)."
    for path in awkward:
        yield f"{path.name}: {gains[path]:.2f} times as fast ({times[path][1]:.2f} s)."


def _server(checkout: Path) -> subprocess.Popen[str]:
    command, environment = [sys.executable, "-c", _SERVER], os.environ | {"PYTHONPATH": str(checkout)}
    return subprocess.Popen(command, env=environment, cwd=checkout, stdin=PIPE, stdout=PIPE, text=True)


def _ask(server: subprocess.Popen[str], path: Path) -> None:
    print(json.dumps(str(path)), file=server.stdin, flush=True)
    if not server.stdout.readline():
        raise RuntimeError(f"the solve of {path} crashed")
