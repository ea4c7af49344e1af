"""From the section to J and Cw, meshing included, side by side with the peers."""

from collections.abc import Callable, Generator, Iterator
from functools import partial
from statistics import geometric_mean

import fem_torsion as ft
from benchmarks.sections import CASES, Case
from benchmarks.timing import Tuned, best_times


def ours(case: Case, order: int | None = None) -> float | None:
    solution = ft.solve(case.section(), order=order)
    if not (solution.converged and abs(solution.J / case.J - 1) <= 1e-6):
        raise AssertionError(f"{case.name}: {solution} misses {case.J}")
    return solution.Cw


def sectionproperties() -> Iterator[str]:
    from benchmarks import with_sectionproperties

    ratio = yield from _against(with_sectionproperties.tuned, rounds=3)
    yield f"{1 / ratio:.1f} times as fast as sectionproperties."


def ngsolve() -> Iterator[str]:
    from benchmarks import with_ngsolve

    ratio = yield from _against(with_ngsolve.tuned, rounds=25)
    yield f"{ratio:.2f} times NGSolve's time for the warping problem alone."
    ratio = yield from _against(partial(with_ngsolve.tuned, with_bounds=True), rounds=25)
    yield f"{ratio:.2f} times NGSolve's time for both bounds."


def _against(tuned: Callable[[Case], Tuned], rounds: int) -> Generator[str, None, float]:
    """Yield a table, and return the geometric mean of our time over the peer's."""
    yield "| section | ours, ms | the peer's, ms | its settings | its error |\n|---|---|---|---|---|"
    ratios = []
    for case in CASES:
        peer = tuned(case)
        own, other = best_times(partial(ours, case), peer.run, rounds=rounds)
        ratios.append(own / other)
        yield f"| {case.name} | {1e3 * own:.1f} | {1e3 * other:.1f} | {peer.settings} | {peer.error:.0e} |"
    return geometric_mean(ratios)


def orders() -> Iterator[str]:
    tried = range(2, 8)
    rows = [best_times(*(partial(ours, case, order) for order in tried), rounds=3) for case in CASES]
    means = [geometric_mean(column) for column in zip(*rows, strict=True)]
    yield "Time by order, over the best: " + ", ".join(
        f"{order}: {mean / min(means):.2f}" for order, mean in zip(tried, means, strict=True)
    )
