"""Where the stress is unbounded, and which intervals of the boundary count towards its peak.

Near a vertex the torsion stress varies as r^(exponent - 1). All here follows from the geometry, and none from a mesh.
"""

from dataclasses import dataclass

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.proximity import depth_of_material

SHARP = np.radians(15.05)  # a boundary that turns by less has a facet or a kink there, not a corner
SMOOTH = 1e-4  # radians; one that turns by less than this does not turn at all
SINGULAR_EXPONENT = np.pi / (np.pi + SHARP)
SLIT = 3  # a recess is a slit if it is this many times as deep as it is wide, and narrower than the wall is thick
CHORDS = 32  # to each curved side, for rays to hit: they stray from a quarter circle by 3e-4 of its radius


@dataclass(frozen=True, eq=False)
class Corners:
    """Arrays run over the sides of a boundary, and describe the vertex at the start of each."""

    exponents: Floats
    intervals: Floats  # (sides, 2): the range of t in which the peak is sought; empty if the first exceeds the last
    radii: Floats  # of the zone that is left out round the vertex; zero where there is none
    flanks: Floats  # the way along the boundary to the next corner, behind or ahead, whichever is longer

    @property
    def singular(self) -> Ints:
        """The sides that start at a singular corner."""
        return np.flatnonzero(self.exponents < SINGULAR_EXPONENT)


def corners_of(boundary: Boundary) -> Corners:
    """Leave out a zone of the boundary round each singular corner and each kink.

    Beside a singular corner the zone is one wall thickness long, or a third of the way to the next corner. The end of
    a slit, whose stress grows without bound as the slit narrows, is left out whole. Beside a kink the zone is a sixth
    of the facet, where a polygon has the stress of the smooth curve that it stands for; but it is no more than the wall
    thickness, or the radius of a curved side, times the kink's angle.
    """
    exponent = _exponents(boundary)
    lengths, turn = boundary.sides.lengths, abs(boundary.interior_angle - np.pi)
    singular = exponent < SINGULAR_EXPONENT
    kink = np.pi * abs(1 / exponent - 1)  # the turn, or what it amounts to where materials meet
    weak = ~singular & (kink > SMOOTH) & (kink <= SHARP)
    if not (singular | weak).any():
        return Corners(exponent, np.tile([0.0, 1.0], (len(lengths), 1)), 0 * lengths, 0 * lengths)

    radius = lengths / np.maximum(boundary.turning, 1e-12)
    facet = _distances_to(weak | (turn > SMOOTH), boundary).min(axis=0)
    facet = np.minimum(facet, np.minimum(radius, radius[boundary.preceding]) * kink)
    widest = facet / 6  # of the zone beside a kink
    runs = _distances_to(singular | (turn > SHARP), boundary).clip(max=boundary.sides.size)
    flanks = runs.max(axis=0)

    thickness, sides = np.zeros(len(lengths)), np.flatnonzero(singular | weak)
    enough = np.where(singular, flanks, widest / np.maximum(kink, SMOOTH)).clip(max=boundary.sides.size)
    thickness[sides] = thickness_at(boundary, sides, enough[sides], *chords_of(boundary))
    over_a_slit = np.minimum(thickness, flanks / SLIT) / 2  # from both its corners, this covers the end of a slit
    at_corner = np.minimum(np.maximum(runs / 3, over_a_slit), thickness)
    at_kink = np.minimum(widest, kink * thickness)
    behind, ahead = np.where(singular, at_corner, np.where(weak, at_kink, 0))

    first = _propagate(ahead, boundary.preceding, lengths[boundary.preceding])
    last = _propagate(behind, boundary.following, lengths)[boundary.following]
    return Corners(exponent, np.column_stack([first / lengths, 1 - last / lengths]), np.minimum(behind, ahead), flanks)


def _exponents(boundary: Boundary) -> Floats:
    """The exponent at the start of each side: π over the angle of material, where one material lies there."""
    exponent: Floats = np.pi / np.maximum(boundary.interior_angle, 1e-3)
    next_wedge = np.where(boundary.is_interface, boundary.twin, -1)[
        boundary.preceding
    ]  # anticlockwise round the vertex
    for joint in np.flatnonzero(np.bincount(boundary.vertex) > 1):
        members = np.flatnonzero(boundary.vertex == joint)
        fan = [members[np.argmin(boundary.is_interface[members])]]
        while len(fan) < len(members):
            fan.append(next_wedge[fan[-1]])
        exponent[members] = _bonded_exponent(
            boundary.interior_angle[fan], boundary.G[boundary.region[fan]], closed=boundary.is_interface[fan[0]]
        )
    return exponent


def _bonded_exponent(angles: Floats, moduli: Floats, closed: bool) -> float:
    """The least exponent at which r^exponent f(θ) carries its value and its flux through all the wedges; at most 1."""
    trial = np.linspace(0, 1, 2001)[1:]
    transfer = np.eye(2)[None]
    for angle, G in zip(angles, moduli, strict=True):
        cos, sin = np.cos(trial * angle), np.sin(trial * angle)
        transfer = np.array([[cos, sin / G], [-G * sin, cos]]).transpose(2, 0, 1) @ transfer
    misfit = np.trace(transfer, axis1=1, axis2=2) - 2 if closed else transfer[:, 1, 0]
    return float(trial[misfit >= 0].min(initial=1.0))


def chords_of(boundary: Boundary) -> tuple[Points, Points]:
    """The starts and the ends of short segments that follow the sides."""
    index, t0, t1 = boundary.sides.divided(CHORDS)
    return boundary.sides.at(index, t0), boundary.sides.at(index, t1)


def rays_at(boundary: Boundary, sides: Ints) -> Points:
    """(3, sides): unit vectors into the material from the start of these sides: the two normals and the bisector.

    They stop a degree short of the normals, lest they graze a square corner. A narrow wedge has only its bisector.
    """
    angle = boundary.interior_angle[sides]
    normal = np.where(angle > 0.9 * np.pi, np.radians(89), angle / 2)
    rays: Points = boundary.tangents[sides, 0] * np.exp(1j * np.array([normal, angle / 2, angle - normal]))
    return rays


def thickness_at(boundary: Boundary, sides: Ints, reach: Floats, start: Points, end: Points) -> Floats:
    """The shortest of the three rays through the material, across the segments given; at most `reach`."""
    origins, directions = np.tile(boundary.sides.start[sides], 3), rays_at(boundary, sides).ravel()
    thickness: Floats = depth_of_material(origins, directions, np.tile(reach, 3), start, end).reshape(3, -1).min(axis=0)
    return thickness


def _distances_to(marked: Bools, boundary: Boundary) -> Floats:
    """(2, sides): along the loop from the start of each side to the nearest other marked start, behind and ahead."""
    lengths, far = boundary.sides.lengths, boundary.sides.lengths.sum()
    marks = np.where(marked, far, 0.0)
    behind = (
        far
        - _propagate(marks, boundary.preceding, lengths[boundary.preceding])[boundary.preceding]
        + lengths[boundary.preceding]
    )
    ahead = far - _propagate(marks, boundary.following, lengths)[boundary.following] + lengths
    return np.array([behind, ahead])


def _propagate(reach: Floats, neighbour: Ints, distance: Floats) -> Floats:
    """The most that is left of any reach once it has travelled here along the loop, by pointer jumping."""
    for _ in range(len(reach).bit_length()):
        reach = np.maximum(reach, reach[neighbour] - distance)
        neighbour, distance = neighbour[neighbour], distance + distance[neighbour]
    return reach
