"""The machine is noisy, so rivals take turns and each is judged by its best time."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from typing import NamedTuple


class Tuned(NamedTuple):
    """A peer with its settings chosen for one section."""

    run: Callable[[], object]
    settings: str
    error: float


def python(*arguments: object, threads: int | None = None) -> None:
    """As a user runs it, with no limit on the threads of libraries, or else with so many threads of BLAS."""
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    environment |= {"OPENBLAS_NUM_THREADS": str(threads)} if threads else {}
    subprocess.run([sys.executable, *map(str, arguments)], env=environment, check=True, capture_output=True)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_times(*rivals: Callable[[], object], rounds: int = 7) -> list[float]:
    times = [[seconds(work) for work in rivals] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]
