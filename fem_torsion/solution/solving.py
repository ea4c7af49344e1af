"""From a section to its solution."""

import math
from collections import deque
from collections.abc import Iterator
from functools import cache, partial
from numbers import Integral

import numpy as np

from fem_torsion._common.log import log
from fem_torsion._common.memory import keep_freed_memory
from fem_torsion._common.plane import Affine
from fem_torsion.errors import InputError
from fem_torsion.fem.element import MAX_ORDER
from fem_torsion.fem.space import dof_count
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.corners import Corners, corners_of
from fem_torsion.geometry.moments import mean_thickness
from fem_torsion.mesh.from_triangles import mesh_from_triangles
from fem_torsion.mesh.initial import initial_mesh
from fem_torsion.mesh.mesh import Mesh
from fem_torsion.mesh.sizing import Unmeshable
from fem_torsion.section import Section, boundary_of, moments_of, pieces_of, regions_of, triangles_of
from fem_torsion.solution.results import Progress
from fem_torsion.solution.solution import Solution
from fem_torsion.stress.solver import StressSolver
from fem_torsion.torsion.adaptive import refine_until, solve_on
from fem_torsion.torsion.defaults import DEFAULT_MAX_DOFS, DEFAULT_TOLERANCE
from fem_torsion.torsion.refinement_plan import FEW_ELEMENTS
from fem_torsion.torsion.target import SolveTarget
from fem_torsion.units import LENGTH, Amount, UnitContext, length_in

DEFAULT_ORDER = 5
DETAILED = 1500  # elements: where small features force more than this on a first mesh, one order less is quicker
FEW_CORNERS = 0.01  # singular ones to each element; the layers round more would need a second solve at that order
FIRST_MESH_LIMIT = 2_000_000  # unknowns, which take about 8 GB
UNBONDED_TOLERANCE = 1e-3  # for the parts of a built-up section alone, whose J is given to three digits
LEAST_TOLERANCE = 1e-11  # a hundred times what rounding leaves in J


def solve(
    section: Section,
    tol: float = DEFAULT_TOLERANCE,
    order: int | None = None,
    mesh_size: Amount | None = None,
    *,
    max_dofs: int = DEFAULT_MAX_DOFS,
) -> Solution:
    """Solve the torsion of a section, on a mesh that is refined until J and the peak stress are accurate.

    Args:
        section: the section, from `read`, `shapes` or `Section.from_shapely`.
        tol: refine until both bounds are within this fraction of J.
        order: the degree of the elements, from 1 to 10. By default it is 6 for a simple section, 4 for a drawing with
            much fine detail, and 5 for any other.
        mesh_size: mesh with elements of this length, smaller only where the shape needs it, and do not refine.
        max_dofs: stop refining before there are more unknowns than this.

    Returns:
        The solution. A missed tolerance raises nothing, so see its `converged` and its `warnings`.

    Raises:
        InputError: if an argument is out of range, or if the section is too fine to be meshed.
        GmshError: if gmsh cannot be loaded, or fails.

    Example:
        >>> import fem_torsion as ft
        >>> round(ft.solve(ft.shapes.rectangle(b=1, d=1)).J, 5)
        0.14058
    """
    return deque(solutions(section, tol, order, mesh_size, max_dofs), maxlen=1)[0]


def solutions(
    section: Section, tol: float, order: int | None, mesh_size: Amount | None, max_dofs: int
) -> Iterator[Solution]:
    """Yield the solution on each mesh in turn."""
    _check_section(section, mesh_size)
    check_accuracy(tol, order, mesh_size, max_dofs)
    keep_freed_memory()
    size = None if mesh_size is None else length_in(section.units, mesh_size, "the mesh size")
    mesh, corners = _first_mesh(section, order or (DEFAULT_ORDER - 1), size, max(max_dofs, FIRST_MESH_LIMIT))
    target = SolveTarget(int(order or _default_order(mesh, corners)), tol, max_dofs, corners)
    adaptive = mesh_size is None and triangles_of(section) is None
    history: tuple[Progress, ...] = ()
    unbonded_J = _unbonded_J(section)
    for iterate in refine_until(target, mesh) if adaptive else [solve_on(mesh, target)]:
        bounds, dofs = iterate.bounds, dof_count(iterate.fields.space.mesh, target.order)
        log.info("%d unknowns: J within %.1e, the peak %.1e", dofs, bounds.relative_error, iterate.peak.relative_error)
        history += (Progress(dofs, float(bounds.lower.sum()), float(bounds.upper.sum())),)
        yield Solution(section, history, StressSolver(section, target, iterate, adaptive), unbonded_J)


def _unbonded_J(section: Section) -> float | None:
    """The sum of J over the parts of a built-up section. None for any other, or if a part cannot be solved alone."""
    if len(pieces := pieces_of(section)) < 2:
        return None
    log.info("solving each of the %d parts alone, and then the whole", len(pieces))
    total = 0.0
    for piece in pieces:
        found = solutions(piece, UNBONDED_TOLERANCE, None, None, DEFAULT_MAX_DOFS)
        try:  # the peak stress is not waited for
            total += next(each.J for each in found if each.J_upper - each.J_lower <= 2 * UNBONDED_TOLERANCE * each.J)
        except (InputError, StopIteration):
            return None
    return total


def _default_order(mesh: Mesh, corners: Corners) -> int:
    if len(mesh) <= FEW_ELEMENTS:
        return DEFAULT_ORDER + 1
    edges = abs(mesh.vertices[:, 1] - mesh.vertices[:, 0])
    is_detailed = len(mesh) > DETAILED and np.median(edges) < mean_thickness(mesh.boundary) / 2
    return DEFAULT_ORDER - 1 if is_detailed and len(corners.singular) < FEW_CORNERS * len(mesh) else DEFAULT_ORDER


def _check_section(section: Section, mesh_size: Amount | None) -> None:
    if not isinstance(section, Section):
        raise InputError(f"solve needs a Section, not {type(section).__name__}.\nGet one from read() or from shapes.")
    if section.units is None and section.materials and section.materials[0].units:
        raise InputError(
            "the moduli have a unit, but the section has none.\nSay what it is drawn in with `with_units()`."
        )
    if mesh_size is not None and triangles_of(section) is not None:
        raise InputError("a mesh that is kept has its size already.\nLeave out `mesh_size` or `keep_mesh`.")


def check_accuracy(tol: float, order: int | None, mesh_size: Amount | None, max_dofs: int) -> None:
    if not LEAST_TOLERANCE <= tol < 1:
        raise InputError(f"the tolerance must be at least {LEAST_TOLERANCE:g} and below 1, not {tol:g}.")
    if order is not None and not (isinstance(order, Integral) and 1 <= order <= MAX_ORDER):
        raise InputError(f"the order must be a whole number from 1 to {MAX_ORDER}, not {order}.")
    if mesh_size is not None:
        UnitContext("m").positive(mesh_size, LENGTH, "the mesh size")
    if not max_dofs >= 1:
        raise InputError(f"the budget of unknowns must be positive, not {max_dofs}.")


def _first_mesh(section: Section, order: int, mesh_size: float | None, limit: int) -> tuple[Mesh, Corners]:
    """In coordinates from the centroid."""
    to_centroid = Affine(origin=-moments_of(section).centroid)
    regions = [region.mapped(to_centroid) for region in regions_of(section)]
    rounding = float(np.spacing(abs(boundary_of(section).sides.start).max()))  # of the coordinates as drawn
    boundary = Boundary(regions, section.materials[0] if section.materials else None, rounding)
    perimeter, corners = float(boundary.sides.lengths.sum()), cache(partial(corners_of, boundary))
    if triangles_of(section) is not None:
        mesh = mesh_from_triangles(boundary, regions, to_centroid(triangles_of(section)))
    else:
        # Only linear elements cannot follow the solution across a plain wall, however long they are.
        largest = min(mesh_size or (4 * section.area / perimeter if order == 1 else math.inf), boundary.sides.size / 4)
        _check_count(order**2 * (1.15 * section.area / largest + perimeter / 2) / largest, limit)
        try:
            mesh = initial_mesh(boundary, largest, meanwhile=corners)
        except Unmeshable as error:
            raise Unmeshable(error.point - to_centroid.origin, boundary.sides.size) from None
    _check_count(dof_count(mesh, order), 2 * limit)
    return mesh, corners()


def _check_count(dofs: float, limit: int) -> None:
    if dofs > limit:
        raise InputError(
            f"the first mesh would have about {dofs:.1g} unknowns, and the limit is {limit:,}.\n"
            "Choose a larger `mesh_size` or another `order`, simplify the drawing, or raise `max_dofs`."
        )
