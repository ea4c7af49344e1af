"""Finer meshes from coarser ones: bisection anywhere, and geometric grading in layers round a corner."""

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, ragged_indices
from fem_torsion.mesh.mesh import NEXT, Mesh

# The size of each layer round a corner, over that of the one outside it; the last is repeated. A thin layer is the more
# accurate, and the outer ones hold most of the energy.
LAYER_RATIOS = (0.4, 0.31, 0.25, 0.2)
SMALLEST = 1e-11  # of the section's size; rounding blurs smaller elements
SMALLEST_AT_TIP = 1e-5  # of a pinched patch, whose width there goes with the square of this

_LAYER_SIZES = np.cumprod(np.pad((1, *LAYER_RATIOS), (0, 40), mode="edge"))


def layers_to(size: Floats) -> Ints:
    """How many layers it takes to make the elements at a corner this share of their present size."""
    return np.searchsorted(-_LAYER_SIZES[:-1], -size)


def refined(mesh: Mesh, levels: Ints, layers: Ints) -> Mesh:
    """Halve each element so many times, then put so many layers round each of the patches' vertices."""
    while (levels := np.where(_refinement_headroom(mesh) > 1, levels, 0)).max() > 0:
        mesh, parent = _bisected(mesh, mesh.edges[levels > 0])
        levels = levels[parent] - 1
    return graded(mesh, layers)


def graded(mesh: Mesh, layers: Ints) -> Mesh:
    """Replace the fan of elements round each vertex by rings that shrink towards it."""
    if not layers.any():
        return mesh
    wanted = np.pad(layers, (0, mesh.vertex_count - len(layers)))[mesh.triangles] > 0
    if (crowded := wanted & wanted[:, NEXT]).any():
        mesh, _ = _bisected(mesh, mesh.edges[crowded])
    layers = np.pad(layers, (0, mesh.vertex_count - len(layers)))
    fan, apex = np.nonzero(layers[mesh.triangles])
    turned = fan[:, None], (apex[:, None] + np.arange(3)) % 3
    triangles, corners = mesh.triangles[turned], mesh.corners[turned]

    np.minimum.at(layers, triangles[:, 0], (layers_to(1 / _refinement_headroom(mesh)[fan]) - 1).clip(0))
    count = layers[triangles[:, 0]]

    # A spoke is an edge that leaves the apex. It gains one vertex for each layer, numbered inwards.
    spokes = mesh.edges[turned][:, [0, 2]]
    gained = np.zeros(mesh.edges.max() + 1, dtype=int)
    gained[spokes] = count[:, None]
    first_gained = (mesh.vertex_count + np.cumsum(gained) - gained)[spokes]

    def ring(member: Ints, depth: Ints) -> tuple[Ints, Floats]:
        vertices = np.where(depth[:, None] > 0, first_gained[member] + depth[:, None] - 1, triangles[member, 1:])
        tip = corners[member, :1]
        return vertices, tip + (corners[member, 1:] - tip) * _LAYER_SIZES[depth, None, None]

    member, depth = ragged_indices(count)
    quads, quad_corners = map(np.hstack, zip(ring(member, depth), ring(member, depth + 1), strict=True))
    core, core_corners = ring(np.arange(len(fan)), count)
    spoke_lengths = abs(mesh.vertices[turned][:, 1:] - mesh.vertices[fan, apex, None])[member]
    by_shorter_diagonal = np.where(spoke_lengths[:, :1] < spoke_lengths[:, 1:], [0, 1, 3, 0, 3, 2], [0, 1, 2, 1, 3, 2])
    halves = np.arange(len(member))[:, None], by_shorter_diagonal

    kept = np.setdiff1d(np.arange(len(mesh)), fan, assume_unique=True)
    return Mesh(
        mesh.patches,
        np.vstack([mesh.triangles[kept], quads[halves].reshape(-1, 3), np.hstack([triangles[:, :1], core])]),
        mesh.patch[np.concatenate([kept, fan[member].repeat(2), fan])],
        np.vstack(
            [mesh.corners[kept], quad_corners[halves].reshape(-1, 3, 3), np.hstack([corners[:, :1], core_corners])]
        ),
    )


def kept_from(mesh: Mesh, finer: Mesh) -> Ints:
    """(elements of the finer mesh,): the number that each had before the refinement, or -1 if it is new."""
    keys, wanted = (each.triangles[:, 0] * finer.vertex_count + each.triangles[:, 1] for each in (mesh, finer))
    order = np.argsort(keys)
    found = order[np.searchsorted(keys, wanted, sorter=order).clip(max=len(mesh) - 1)]
    return np.where((mesh.triangles[found] == finer.triangles).all(axis=1), found, -1)


def _bisected(mesh: Mesh, edges: Ints) -> tuple[Mesh, Ints]:
    """Rivara's longest-edge bisection: halve these edges, and before them the longest edge of every element touched.

    The second result is the parent of each new element.
    """
    parent = np.arange(len(mesh))
    turned = parent[:, None], (_edge_lengths(mesh).argmax(axis=1)[:, None] + np.arange(3)) % 3
    triangles, corners, own_edges = mesh.triangles[turned], mesh.corners[turned], mesh.edges[turned]

    marked = _closure(edges, own_edges)
    midpoints = np.where(marked, mesh.vertex_count + np.cumsum(marked) - 1, -1)[own_edges]
    whole = midpoints[:, 0] < 0
    triangles[whole], corners[whole] = mesh.triangles[whole], mesh.corners[whole]
    while (split := midpoints[:, 0] >= 0).any():
        # Vertex 3 is the middle of edge 0. Each half has one of the other two edges as its own edge 0.
        halves = [2, 0, 3, 1, 2, 3]
        vertices = np.column_stack([triangles[split], midpoints[split, 0]])
        places = np.hstack([corners[split], corners[split, :2].mean(axis=1, keepdims=True)])
        inherited = np.full((2 * split.sum(), 3), -1)
        inherited[:, 0] = midpoints[split][:, [2, 1]].ravel()
        triangles = np.vstack([triangles[~split], vertices[:, halves].reshape(-1, 3)])
        corners = np.vstack([corners[~split], places[:, halves].reshape(-1, 3, 3)])
        midpoints = np.vstack([midpoints[~split], inherited])
        parent = np.concatenate([parent[~split], parent[split].repeat(2)])
    return Mesh(mesh.patches, triangles, mesh.patch[parent], corners), parent


def _closure(edges: Ints, longest_first: Ints) -> Bools:
    marked = np.zeros(longest_first.max() + 1, dtype=bool)
    while edges.size:
        marked[edges] = True
        flags = marked[longest_first]
        edges = longest_first[~flags[:, 0] & (flags[:, 1] | flags[:, 2]), 0]
    return marked


def _edge_lengths(mesh: Mesh) -> Floats:
    lengths: Floats = abs(mesh.vertices[:, NEXT] - mesh.vertices)
    return lengths


def _refinement_headroom(mesh: Mesh) -> Floats:
    """How many times smaller each element may still be made."""
    room: Floats = _edge_lengths(mesh).max(axis=1) / (SMALLEST * mesh.boundary.sides.size)
    if mesh.boundary.pinched.any():
        at_tip = np.isin(mesh.triangles, mesh.patches.start_vertex[mesh.boundary.pinched]).any(axis=1)
        room[at_tip] = np.minimum(room[at_tip], np.ptp(mesh.corners[at_tip], axis=1).max(axis=1) / SMALLEST_AT_TIP)
    return room
