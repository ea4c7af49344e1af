"""Where the first mesh has its nodes: by curvature, wall thickness and short edges.

Sizes are set at the joints and on curves, and grow steadily away from them. So a plain straight wall gets long
elements, which lose nothing: there the solution is a polynomial of degree two.
"""

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, ragged_indices
from fem_torsion._common.plane import cross, dot
from fem_torsion._common.wording import format_point
from fem_torsion.errors import InputError
from fem_torsion.geometry.boundary import ACUTE, Boundary
from fem_torsion.geometry.corners import thickness_at
from fem_torsion.geometry.proximity import depth_of_material, least_distance, near_pairs
from fem_torsion.mesh.boundary_nodes import BoundaryNodes

MAX_TURN = np.radians(31)  # along one segment
HOLLOW_TURN = np.radians(19)  # the same in fillets and holes, where the stress is high and varies quickly
THICKNESS_SHARE = 0.85  # the size at a joint, over the thickness there
GROWTH = 1.0  # of the size, for each unit of distance; from 1.43 on, the demand beside a source would be missed
WALL_OVER_BOW = 5  # a curved segment bows by no more than this part of the wall behind it
MAX_NODES = 400_000  # a first mesh with more would exceed its limit of unknowns at any order
TOO_LONG = 1.4  # of the size wanted: a longer segment is divided before its demand is measured
SLACK = 0.25  # of a segment: a side that needs so little more than a whole number of them gets no extra one
SHORTEST = 1e-10  # of the size: rounding would turn the triangles at a shorter segment inside out
UNEVEN = 1.3  # times MAX_TURN, so that the equal steps of a circle are not divided again
CUSP_MISMATCH = 0.02  # between the two sides of the element in a cusp; more would fold it
BETWEEN = 0.55  # of the bow, from midway between chord and curve: the space between them, and a tenth more


def boundary_nodes_for(boundary: Boundary, largest: float) -> BoundaryNodes:
    """No segment is much longer than `largest`."""
    turn = np.where(cross(boundary.tangents[:, 0], boundary.tangents[:, 1]) < 0, HOLLOW_TURN, MAX_TURN)
    nodes = BoundaryNodes.at_vertices(boundary).divided(np.ceil(boundary.turning / turn).clip(1).astype(int))
    if nodes.curved.any():
        nodes = _following_thin_walls(untangled(_following_bends(nodes)))
    return untangled(_spaced(nodes, *_demand(nodes, largest)))


def _demand(nodes: BoundaryNodes, largest: float) -> tuple[BoundaryNodes, Floats]:
    """Nodes that follow the wanted size closely enough, and how many segments each of their own calls for."""
    sources, sizes = _sizes(nodes, largest)
    points = nodes.start[sources]
    while True:
        wanted = GROWTH * least_distance((nodes.start + nodes.end) / 2, points, sizes / GROWTH)
        share = nodes.lengths / wanted
        if not len(too_long := np.flatnonzero(share > TOO_LONG)):
            return nodes, np.maximum(share, nodes.lengths / largest)
        nodes = _split(nodes, too_long.repeat(3), np.tile([0.25, 0.5, 0.75], len(too_long)))


def _spaced(nodes: BoundaryNodes, fine: BoundaryNodes, demand: Floats) -> BoundaryNodes:
    """With each segment divided into pieces that share its demand equally."""
    along, fine_along = (np.append(each.side + each.t, len(each.boundary.sides)) for each in (nodes, fine))
    met = np.append(0, np.cumsum(demand))
    at_nodes = np.interp(along, fine_along, met)
    counts = np.ceil(np.diff(at_nodes) - SLACK).clip(1).astype(int)
    segment, rank = ragged_indices(counts - 1)
    places = np.interp(at_nodes[segment] + (np.diff(at_nodes) / counts)[segment] * (rank + 1), met, fine_along)
    is_own = nodes.boundary.twin[nodes.side[segment]] < nodes.side[segment]  # twins must not be divided twice
    return nodes.split(segment[is_own], ((places - along[segment]) / np.diff(along)[segment])[is_own])


def _split(nodes: BoundaryNodes, segments: Ints, u: Floats | float = 0.5) -> BoundaryNodes:
    shortest = segments[nodes.lengths[segments].argmin()]
    size = nodes.boundary.sides.size
    if len(nodes) > MAX_NODES or nodes.lengths[shortest] < SHORTEST * size:
        raise Unmeshable(complex(nodes.start[shortest]))
    return nodes.split(segments, u)


class Unmeshable(InputError):
    """Raised with the place, which the caller may want to give in other coordinates."""

    def __init__(self, point: complex, size: float = 1.0) -> None:
        super().__init__(
            f"the section cannot be meshed near {format_point(point, size)}: a wall or a gap there is too fine."
            "\nWiden it or remove it in the drawing."
        )
        self.point = point


def _following_bends(nodes: BoundaryNodes) -> BoundaryNodes:
    """Ellipses and splines bend unevenly, so equal steps may leave too much of a turn in one."""
    for _ in range(8):
        curved = np.flatnonzero(nodes.curved)
        t = nodes.parameter(curved, np.linspace(0, 1, 5)[:, None])
        velocity = nodes.boundary.sides.velocity(nodes.side[curved], t)
        bent = curved[abs(np.angle(velocity[1:] * velocity[:-1].conj())).sum(axis=0) > UNEVEN * MAX_TURN]
        if not len(bent):
            break
        nodes = nodes.split(bent)
    return nodes


def _following_thin_walls(nodes: BoundaryNodes) -> BoundaryNodes:
    while True:
        curved = np.flatnonzero(nodes.curved & ~_beside_acute_tip(nodes))
        middle = nodes.boundary.sides.at(nodes.side[curved], nodes.parameter(curved, 0.5))
        inward = 1j * (nodes.end - nodes.start)[curved] / nodes.lengths[curved]
        bow = dot(middle - nodes.start[curved], inward)
        reach = WALL_OVER_BOW * abs(bow)
        origin = middle - inward * bow.clip(max=0) * 1.01  # on the material's side of both the curve and its chord
        thin = curved[depth_of_material(origin, inward, reach, nodes.start, nodes.end) < reach]
        if not len(thin):
            return nodes
        nodes = untangled(_split(nodes, thin))


def _beside_acute_tip(nodes: BoundaryNodes) -> Bools:
    tip = (nodes.t == 0) & (nodes.boundary.interior_angle[nodes.side] < ACUTE)
    beside: Bools = tip | tip[nodes.following]
    return beside


def _sizes(nodes: BoundaryNodes, largest: float) -> tuple[Ints, Floats]:
    """The nodes that set a size, and those sizes."""
    boundary, vertices = nodes.boundary, nodes.first
    sizes = np.minimum(nodes.lengths, nodes.lengths[nodes.preceding]).clip(max=largest)
    blunt = np.flatnonzero(boundary.interior_angle >= ACUTE)
    reach = sizes[vertices[blunt]] / THICKNESS_SHARE
    sizes[vertices[blunt]] = THICKNESS_SHARE * thickness_at(boundary, blunt, reach, nodes.start, nodes.end)
    sources = np.flatnonzero(nodes.curved | (nodes.t == 0))
    return sources, sizes[sources]


def untangled(nodes: BoundaryNodes) -> BoundaryNodes:
    """With enough nodes that the chords, like the curves, do not cross."""
    if not nodes.curved.any():
        return nodes
    for _ in range(60):
        (over, u_over), (longer, u_longer) = _over_nodes(nodes), _longer_at_cusps(nodes)
        segments, u = np.concatenate([over, longer]), np.concatenate([u_over, u_longer])
        if not len(segments):
            break
        segments, once = np.unique(segments, return_index=True)
        nodes = _split(nodes, segments, u[once])
    return nodes


def _over_nodes(nodes: BoundaryNodes) -> tuple[Ints, Floats]:
    """The segments that have a node between curve and chord, and how far along it lies.

    If there are none, chords cross only where their curves do.
    """
    boundary, curved = nodes.boundary, np.flatnonzero(nodes.curved)
    margin = nodes.lengths[curved] * MAX_TURN / 4
    i, node = near_pairs((nodes.start[curved], nodes.end[curved], margin), (nodes.start,) * 2 + (0.0,))
    segment = curved[i]
    start, chord = nodes.start[segment], (nodes.end - nodes.start)[segment]
    target = (nodes.start[node] - start) / chord
    over = (abs(target.real - 0.5) < 0.5 - 1e-7) & (abs(target.imag) < MAX_TURN / 4)
    over &= boundary.region[nodes.side[node]] == boundary.region[nodes.side[segment]]
    segment, start, chord, target = segment[over], start[over], chord[over], target[over]
    u = target.real
    for _ in range(4 if len(segment) else 0):
        on_curve = (boundary.sides.at(nodes.side[segment], nodes.parameter(segment, u)) - start) / chord
        u = (u + (target - on_curve).real).clip(1e-7, 1 - 1e-7)
    bow = cross(chord, boundary.sides.at(nodes.side[segment], nodes.parameter(segment, u)) - start) / abs(chord) ** 2
    between = abs(target.imag - bow / 2) < BETWEEN * abs(bow)
    return segment[between], u[between]


def _longer_at_cusps(nodes: BoundaryNodes) -> tuple[Ints, Floats]:
    """The one element in a curved cusp is valid only if its two sides are as long as each other."""
    ahead = nodes.first[nodes.boundary.interior_angle < ACUTE]
    behind = nodes.preceding[ahead]
    ratio = nodes.lengths[behind] / nodes.lengths[ahead]
    uneven = (nodes.curved[ahead] | nodes.curved[behind]) & (abs(ratio - 1) > CUSP_MISMATCH)
    segment, u = np.where(ratio < 1, ahead, behind), np.where(ratio < 1, ratio, 1 - 1 / ratio)
    return segment[uneven], u[uneven]
