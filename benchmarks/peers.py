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

    yield "| section | ours, ms | warping alone, ms | its settings | the whole job, ms | its settings |"
    yield "|---|---|---|---|---|---|"
    rows = []
    for case in CASES:
        alone, whole = with_ngsolve.tuned(case), with_ngsolve.tuned(case, whole_job=True)
        rows.append(times := best_times(partial(ours, case), alone.run, whole.run, rounds=40))
        own, first, second = (f"{1e3 * time:.1f}" for time in times)
        yield f"| {case.name} | {own} | {first} | {alone.settings} | {second} | {whole.settings} |"
    own, first, second = map(geometric_mean, zip(*rows, strict=True))
    yield f"{own / first:.2f} times NGSolve's time for warping alone, and {own / second:.2f} times for the whole job."
    yield f"NGSolve itself takes {second / first:.2f} times as long for the whole job as for warping alone."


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
