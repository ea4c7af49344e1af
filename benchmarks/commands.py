"""Whole processes: starting up, and a batch on two cores."""

import compileall
import os
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import fem_torsion
from benchmarks.timing import best_times, python

SHAFT = Path(__file__).parent.parent / "meshes" / "keyed_shaft.dxf"
SOLVES = "import fem_torsion as ft\nfor k in range(50): ft.solve(ft.shapes.i_section(200 + k, 150, 12, 8, k % 20))"


def startup() -> Iterator[str]:
    compileall.compile_dir(Path(fem_torsion.__file__).parent, quiet=1)  # as pip does, and has done for the libraries
    solve, usage, imports = best_times(
        partial(python, "-m", "fem_torsion", "solve", SHAFT),
        partial(python, "-m", "fem_torsion", "--help"),
        partial(python, "-c", "import scipy.sparse.linalg, ezdxf, gmsh"),
    )
    yield (
        f"`solve` of a simple DXF takes {solve / imports:.2f} times as long as importing its libraries "
        f"({solve:.2f} s); `--help` takes {usage / imports:.2f} times."
    )


@contextmanager
def _on_cores(count: int) -> Iterator[None]:
    """For the processes that start meanwhile. A single job would else use a second core, for gmsh and for a thread."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(cores)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def batch() -> Iterator[str]:
    shapes = [f"i:d={200 + k},b=150,tf=12,tw=8,r={k % 20}" for k in range(0, 900, 3)]

    def run(jobs: int) -> None:
        with tempfile.TemporaryDirectory() as folder, _on_cores(jobs):
            python("-m", "fem_torsion", "batch", *shapes, "--output", Path(folder, "out.csv"), "--jobs", jobs)

    def unrelated(count: int) -> None:
        """The most that the machine allows: the same work twice, in processes that share nothing."""
        with _on_cores(count), ThreadPoolExecutor(count) as pool:
            list(pool.map(partial(python, "-c", threads=1), [SOLVES] * 2))

    rivals = (partial(work, count) for work in (run, unrelated) for count in (1, 2))
    one, two, in_turn, together = best_times(*rivals, rounds=5)
    yield f"`batch` of {len(shapes)} I-sections: {one / two:.2f} times as fast on two cores as on one ({two:.1f} s)."
    yield f"Two unrelated processes that solve them: {in_turn / together:.2f} times as fast together as in turn."
