"""The first mesh of a section: gmsh fills the polygon of the nodes, and its edges are bent onto the true curves."""

import re
from contextlib import suppress
from functools import partial

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Ints, Points
from fem_torsion._common.plane import cross, to_pairs
from fem_torsion._process import gmsh_process
from fem_torsion._process.child import Work
from fem_torsion.errors import GmshError
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.graphs import components
from fem_torsion.mesh import gmsh_job
from fem_torsion.mesh.boundary_nodes import BoundaryNodes
from fem_torsion.mesh.mesh import NEXT, PREVIOUS, Mesh, Patches
from fem_torsion.mesh.sizing import Unmeshable, boundary_nodes_for, untangled

INWARD_GROWTH = 0.7  # of the size, for each unit of distance from the boundary
FACETED_GROWTH = 2.0  # the same behind fine facets, which are far shorter than the stresses need
FINE_FACET = np.radians(3)  # the turn from one to the next, at the most
MANY_FACETS = 1000  # on a smooth curve, joining them one by one takes a time that grows as their square
ATTEMPTS = 16  # at a mesh with no distorted patch; each halves the curved edges of those that were
NEEDLE = 30  # a triangle's height over its base; well-graded meshes have a tenth of it
MOST_NEEDLES = 200  # where there are more, a whole curve is finely faceted, and the mesh grades itself
SEED_RATIO = 2.5  # between the distances of successive seeds from the base of a needle
FLAT = 0.8  # a triangle's base over its other two sides: above this, its angle at the apex exceeds 106°
SQUEEZED = 0.2  # the least Jacobian of a curved patch over that of the straight one; elements lose accuracy below it
PARTING = 1e-4  # of the shorter segment: enough for gmsh to tell two nodes apart, too little to change the triangles

_CHECKPOINTS = np.array(
    [[998, 1, 1], [1, 998, 1], [1, 1, 998], [499, 499, 2], [2, 499, 499], [499, 2, 499], [334, 333, 333]]
) / 1e3  # fmt: skip


def initial_mesh(boundary: Boundary, largest: float, meanwhile: Work = tuple) -> Mesh:
    """A mesh with no edge much longer than `largest`, for a boundary that lies about the origin.

    `meanwhile` is called each time that gmsh has been set to work.
    """
    nodes, seeds = boundary_nodes_for(boundary, largest), list[tuple[int, complex]]()
    for attempt in range(ATTEMPTS):
        patches, segment = _filled(nodes, seeds, largest, meanwhile)
        if attempt == 0 and (seeds := _seeds_in_needles(patches)):
            patches, segment = _filled(nodes, seeds, largest, meanwhile)
        distorted = _distorted(patches)
        if not distorted.any():
            return Mesh.of(patches)
        ears, middles = _ears(patches, distorted)
        seeds += zip(patches.region[ears].tolist(), middles.tolist(), strict=True)
        nodes = untangled(nodes.split(segment[(distorted & ~ears)[:, None] & patches.curved]))
    raise Unmeshable(complex(patches.points[patches.triangles[distorted][0, 0]]))


def _seeds_in_needles(patches: Patches) -> list[tuple[int, complex]]:
    """Inner points that grade the mesh away from a tiny side, where gmsh has joined it to far vertices by needles.

    Bisection keeps a needle's shape, so refinement would converge slowly there. Each seed comes with its region.
    """
    corners = patches.points[patches.triangles]
    patch, edge = np.nonzero(patches.side >= 0)
    start, end, apex = (corners[patch, corner] for corner in (edge, NEXT[edge], PREVIOUS[edge]))
    middle, width = (start + end) / 2, abs(end - start)
    slenderness = abs(apex - middle) / width
    needles = np.flatnonzero(slenderness > NEEDLE)

    seeds: list[tuple[int, complex]] = []
    for needle in needles[np.argsort(width[needles], kind="stable")][:MOST_NEEDLES]:
        fractions = SEED_RATIO ** -np.arange(1, np.log(slenderness[needle]) / np.log(SEED_RATIO))
        for point in (middle[needle] + fractions * (apex[needle] - middle[needle])).tolist():
            if all(abs(point - other) > abs(point - middle[needle]) / 2 for _, other in seeds):
                seeds.append((int(patches.region[patch[needle]]), point))
    return seeds


def _ears(patches: Patches, distorted: Bools) -> tuple[Bools, Points]:
    """The flat patches with two edges on the boundary, and the middles of their third edges.

    Shorter segments would only make them flatter. They need a vertex inside.
    """
    corners = patches.points[patches.triangles]
    legs = abs(corners[:, NEXT] - corners)
    base = (patches.side < 0) & (legs > FLAT * (legs.sum(axis=1, keepdims=True) - legs))
    ears = distorted & base.any(axis=1) & ((patches.side >= 0).sum(axis=1) == 2)
    return ears, ((corners + corners[:, NEXT]) / 2)[base & ears[:, None]]


def _filled(
    nodes: BoundaryNodes, seeds: list[tuple[int, complex]], largest: float, meanwhile: Work
) -> tuple[Patches, Ints]:
    boundary, size = nodes.boundary, nodes.boundary.sides.size
    corners, loop = _parted(nodes), boundary.loop[nodes.side]
    loop_region = boundary.region[np.flatnonzero(np.diff(boundary.loop, prepend=-1))]
    _check_simple(corners, loop, loop_region)
    regions: list[list[Ints]] = [[] for _ in boundary.part]
    for region, own in zip(loop_region, np.split(np.arange(len(loop)), np.cumsum(np.bincount(loop))), strict=False):
        regions[region].append(own)
    is_faceted = _is_finely_faceted(nodes)
    fill = partial(
        gmsh_process.run,
        gmsh_job.fill,
        corners / size,
        regions,
        [(n, point / size) for n, point in seeds],
        largest / size,
        FACETED_GROWTH if is_faceted else INWARD_GROWTH,
        seconds=20 + (len(nodes) + (size / largest) ** 2) / 500,  # many times what it needs
        meanwhile=meanwhile,
    )
    if is_faceted and len(nodes) > MANY_FACETS:
        with suppress(GmshError):
            return _accepted(nodes, *fill(gmsh_job.DELAUNAY, True))
    # The frontal algorithm makes the more regular mesh, but where sizes vary it leaves slivers at small details.
    is_uniform = nodes.lengths.min() > largest / 2
    for algorithm in (gmsh_job.FRONTAL_DELAUNAY, gmsh_job.DELAUNAY)[:: 1 if is_uniform else -1]:
        with suppress(GmshError):
            return _accepted(nodes, *fill(algorithm))
    return _accepted(nodes, *fill(gmsh_job.MESH_ADAPT))


def _is_finely_faceted(nodes: BoundaryNodes) -> bool:
    """Whether most segments are whole sides of a polygon that stands for a curve."""
    boundary = nodes.boundary
    is_facet = boundary.sides.straight & (abs(boundary.interior_angle - np.pi) < FINE_FACET)
    return bool(np.count_nonzero(is_facet & (np.bincount(nodes.side) == 1)) > len(nodes) / 2)


def _check_simple(corners: Points, loop: Ints, loop_region: Ints) -> None:
    """gmsh hangs on a polygon that crosses itself."""
    rings = np.asarray(shapely.linearrings(to_pairs(corners), indices=loop))
    polygons = np.asarray(shapely.polygons(rings, indices=loop_region))
    for reason in shapely.is_valid_reason(polygons):
        if where := re.search(r"\[(\S+) (\S+)\]", reason):
            raise Unmeshable(complex(*map(float, where.groups())))


def _accepted(nodes: BoundaryNodes, points: Points, by_region: list[Ints]) -> tuple[Patches, Ints]:
    points = np.concatenate([nodes.start, points[len(nodes) :] * nodes.boundary.sides.size])
    region = np.repeat(np.arange(len(by_region)), [len(triangles) for triangles in by_region])
    return patches_on(nodes, points, np.vstack(by_region), region)


def patches_on(nodes: BoundaryNodes, points: Points, triangles: Ints, region: Ints) -> tuple[Patches, Ints]:
    """The patches, and the segment on each of their edges, or -1. The nodes are the first of the points.

    Triangles that all run anticlockwise, and whose unpaired edges are just the segments, fill the polygon once.
    """
    boundary, count = nodes.boundary, len(nodes)
    a, b = triangles, triangles[:, NEXT]
    on_boundary = (a < count) & (nodes.following[np.minimum(a, count - 1)] == b)
    corners = points[triangles]
    fills = (
        on_boundary.sum() == count
        and np.array_equal(np.sort((a * len(points) + b)[~on_boundary]), np.sort((b * len(points) + a)[~on_boundary]))
        and (cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) > 0).all()
    )
    if not fills:
        raise GmshError("gmsh gave triangles that do not fill the section.")

    bonded = np.flatnonzero(boundary.is_interface[nodes.side])
    twin = boundary.twin[nodes.side[bonded]]
    across = nodes.first[twin] + np.bincount(nodes.side)[twin] - 1 - (bonded - nodes.first[boundary.twin[twin]])
    vertex = components(len(points), bonded, nodes.following[across])
    merged = np.empty(vertex.max() + 1, dtype=complex)
    merged[vertex] = points

    segment = np.where(on_boundary, a, -1)
    span = np.stack([nodes.t[segment], nodes.t_end[segment]], axis=-1)
    return Patches(
        boundary, merged, vertex[triangles], region, np.where(on_boundary, nodes.side[segment], -1), span
    ), segment


def _parted(nodes: BoundaryNodes) -> Points:
    """The nodes, with those that touch others drawn back into their own wedge: gmsh needs simple polygons."""
    boundary = nodes.boundary
    _, place, count = np.unique(nodes.start, return_inverse=True, return_counts=True)
    cracked = ((boundary.twin >= 0) & ~boundary.is_interface)[nodes.side]
    touching = np.where(nodes.t == 0, (count[place] > 1) & ~boundary.is_interface[nodes.side], cracked)
    ahead = nodes.end - nodes.start
    behind = -ahead[nodes.preceding]
    bisector = np.exp(1j * (np.angle(ahead) + np.angle(behind / ahead) % (2 * np.pi) / 2))
    parted: Points = nodes.start + touching * bisector * PARTING * np.minimum(abs(ahead), abs(behind))
    return parted


def _distorted(patches: Patches) -> Bools:
    """The patches whose curved edges squeeze some of them nearly flat. Only a pinched tip may be that."""
    bent, distorted = np.flatnonzero(patches.curved.any(axis=1)), np.zeros(len(patches.triangles), dtype=bool)
    if not len(bent):
        return distorted
    corners = patches.points[patches.triangles[bent]]
    straight = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    squeeze = cross(*patches.tangents(bent, np.tile(_CHECKPOINTS, (len(bent), 1, 1)))) / straight[:, None]
    is_tip = np.isin(patches.triangles[bent], patches.start_vertex[patches.boundary.pinched])
    distorted[bent] = (squeeze[:, :3] < np.where(is_tip, 0, SQUEEZED)).any(axis=1) | (squeeze[:, 3:] < SQUEEZED).any(
        axis=1
    )
    return distorted
