"""A field's values on small triangles and along the boundary, in the drawing's coordinates."""

from dataclasses import dataclass

import numpy as np

from fem_torsion._common.arrays import Floats, Ints, Points
from fem_torsion.fem.sampling import lattice, lattice_numbers
from fem_torsion.mesh.mesh import NEXT
from fem_torsion.plotting.quantities import Field

# Of the size of what is shown: a smaller element is drawn as one triangle, or as four.
_SPECK, _SMALL = 1 / 500, 1 / 120


@dataclass(frozen=True, eq=False)
class Surface:
    points: Points
    triangles: Ints
    values: Floats


@dataclass(frozen=True, eq=False)
class Trace:
    """Along one loop of the boundary, with the material on the left."""

    points: Points
    values: Floats
    sides: Ints  # of the boundary, on which each point lies
    t: Floats  # where on them


def surface_of(field: Field, budget: int, centre: complex = 0, reach: float | None = None) -> Surface:
    """At most about so many triangles: on all of the field, or on a square that reaches so far from its centre.

    Those of one material share their points, so that a contour is one unbroken line.
    """
    mesh, chosen = field.space.mesh, field.elements
    sizes = abs(mesh.vertices - mesh.vertices[:, NEXT]).max(axis=1)
    if reach:
        chosen = chosen & (abs(mesh.vertices.mean(axis=1) + field.origin - centre) < 1.5 * reach + sizes)
    rank = np.digitize(sizes / (3 * reach if reach else mesh.boundary.sides.size), [_SPECK, _SMALL])
    most = int(np.clip(np.sqrt(budget / max((rank[chosen] > 0).sum(), 1)), min(field.space.order, 2), 24))
    steps = np.array([1, min(most, 2), most])[rank]
    pieces = [_sampled(field, np.flatnonzero(chosen & (steps == each)), each) for each in sorted({1, 2, most})]
    starts = np.cumsum([0, *(len(piece.points) for piece in pieces[:-1])])
    return Surface(
        np.concatenate([piece.points for piece in pieces]),
        np.vstack([piece.triangles + start for piece, start in zip(pieces, starts, strict=True)]),
        np.concatenate([piece.values for piece in pieces]),
    )


def _sampled(field: Field, elements: Ints, steps: int) -> Surface:
    if not len(elements):
        return Surface(np.empty(0, dtype=complex), np.empty((0, 3), dtype=int), np.empty(0))
    mesh, (barycentric, triangles) = field.space.mesh, lattice(steps)
    probe, number = field.space.probe(elements, barycentric), lattice_numbers(mesh, steps, mesh.region, elements)
    points = np.empty(number.max() + 1, dtype=complex)
    points[number] = probe.z + field.origin
    values = np.bincount(number.ravel(), field.values(probe).ravel()) / np.bincount(number.ravel())
    return Surface(points, number[:, triangles].reshape(-1, 3), values)


def traces_of(field: Field, count: int = 4000) -> list[Trace]:
    """About so many points in all, with both ends of every element's edge among them."""
    mesh = field.space.mesh
    edges = mesh.boundary_edges[np.lexsort((mesh.boundary_edges.span[:, 0], mesh.boundary_edges.side))]
    edges = edges[field.elements[edges.element]]
    u = np.linspace(0, 1, int(np.clip(count / len(edges.side), 5, 33)))
    probe = field.space.probe(edges.element, edges.barycentric(u))
    points, values, loop = probe.z + field.origin, field.values(probe), mesh.boundary.loop[edges.side]
    t = edges.span[:, :1] + np.diff(edges.span) * u
    return [
        Trace(points[own].ravel(), values[own].ravel(), np.repeat(edges.side[own], len(u)), t[own].ravel())
        for own in (loop == number for number in np.unique(loop))
    ]
