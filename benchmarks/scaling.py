"""How time and memory grow, and the assembler alone."""

import multiprocessing
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import shapely

import fem_torsion as ft
from benchmarks.sections import CASES, deck
from benchmarks.timing import best_times, seconds
from fem_torsion.fem.space import Space
from fem_torsion.fem.system import assemble, upper_triangles
from fem_torsion.mesh.initial import initial_mesh
from fem_torsion.mesh.mesh import Mesh
from fem_torsion.section import boundary_of


def _solved(section: ft.Section) -> int:
    solution = ft.solve(section)
    assert solution.converged
    assert solution.Cw
    return solution.mesh.dofs


def _deck(cells: int) -> int:
    return _solved(deck(cells).section())


def _facets(count: int) -> int:
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return _solved(ft.Section.from_shapely(shapely.Polygon(np.column_stack([2 * np.cos(turns), np.sin(turns)]))))


def _holes(count: int) -> int:
    """In three rows."""
    plate = ft.shapes.rectangle(10 * (count // 3), 30).moved(5 * (count // 3 - 1), 10)
    return _solved(plate.difference(*(ft.shapes.circle(5).moved(10 * (k // 3), 10 * (k % 3)) for k in range(count))))


def _sheet(folder: str, count: int) -> int:
    section = ft.read(_sheet_with(count, folder))
    assert abs(section.area - 3600) < 1e-6
    return _solved(section)


def _sheet_with(count: int, folder: str) -> Path:
    """An angle, and beside it rows of stroked letters L, of two lines each. It is drawn once."""
    import ezdxf

    path = Path(folder, f"{count}.dxf")
    if not path.exists():
        document = ezdxf.new()
        space = document.modelspace()
        space.add_lwpolyline([(0, 0), (100, 0), (100, 20), (20, 20), (20, 100), (0, 100)], close=True)
        for row, column in (divmod(k, 100) for k in range(count // 2)):
            x, y = 120 + 2 * column, 4 * row
            space.add_line((x, y + 2), (x, y))
            space.add_line((x, y), (x + 1.4, y))
        document.saveas(path)
    return path


def _square(mesh_size: float) -> int:
    solution = ft.solve(CASES[0].section(), order=4, mesh_size=mesh_size)
    assert abs(solution.J / CASES[0].J - 1) < 1e-9
    return solution.mesh.dofs


def _measured(work: Callable[[], int]) -> tuple[int, float, float, float]:
    """Unknowns, seconds, the memory in GB before, and its peak. For a process of its own."""
    import resource

    import psutil

    def peak() -> float:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)

    _deck(1)
    before, dofs = psutil.Process().memory_info().rss / 1e9, []
    time = seconds(lambda: dofs.append(work()))
    return dofs[0], time, before, peak()


def _in_new_process(work: Callable[[], int]) -> tuple[int, float, float, float]:
    with multiprocessing.get_context("forkserver").Pool(1) as pool:
        return pool.apply(_measured, (work,))


def growth() -> Iterator[str]:
    yield _tenfold("cells", _deck, 10)
    yield _tenfold("facets", _facets, 500)
    yield _tenfold("holes", _holes, 30)
    with tempfile.TemporaryDirectory() as folder:
        yield _tenfold("curves on a sheet", partial(_sheet, folder), 2000)


def _tenfold(name: str, work: Callable[[int], int], count: int) -> str:
    small, large = partial(work, count), partial(work, 10 * count)
    ten_small, once = best_times(lambda: [small() for _ in range(10)], large, rounds=3)  # equally exposed to noise
    memory = [after - before for _, _, before, after in map(_in_new_process, (small, large))]
    return (
        f"{10 * count:,} {name} against {count:,}: {10 * once / ten_small:.1f} times the time ({once:.2f} s), and "
        f"{memory[1] / memory[0]:.1f} times the memory added to the process ({memory[1]:.2f} GB)."
    )


def million() -> Iterator[str]:
    dofs, time, _, memory = _in_new_process(partial(_square, 0.00428))
    yield f"{dofs:,} unknowns of order 4, both problems: {memory:.2f} GB at the peak, {time:.0f} s."


def assembly() -> Iterator[str]:
    import skfem
    from skfem.models import laplace

    patches = initial_mesh(boundary_of(CASES[0].section()), 0.0048).patches
    points = np.array([patches.points.real, patches.points.imag])
    triangles = np.ascontiguousarray(patches.triangles.T)

    def ours():
        space = Space(Mesh.of(patches), 2)
        return assemble(upper_triangles(space.stiffness()), space.skeleton)

    def theirs():
        return laplace.assemble(skfem.Basis(skfem.MeshTri(points, triangles), skfem.ElementTriP2(), intorder=2))

    assert np.isclose(ours().trace(), theirs().trace(), rtol=1e-10)
    own, other = best_times(ours, theirs, rounds=5)
    yield f"P2 assembly of {len(triangles.T):,} elements: {other / own:.2f} times as fast as scikit-fem ({own:.2f} s)."
