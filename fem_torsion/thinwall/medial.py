"""The medial axis of an outline: the centres of the circles that touch it twice, from a Delaunay triangulation."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Floats, Ints, Points, ragged_indices
from fem_torsion._common.plane import cross, dot, from_pairs, to_pairs
from fem_torsion._common.wording import format_point
from fem_torsion.errors import InputError
from fem_torsion.geometry.graphs import components
from fem_torsion.geometry.proximity import least_distance
from fem_torsion.section import Section
from fem_torsion.thinwall.outline import INSET, InsetOutline, outlines

STEP = 0.15  # between points on the boundary, as a share of the thickness there
THINNEST = 0.05  # of the mean thickness; a wall that is thinner still gets no more points
GENTLE = 0.005  # radians: a lesser turn between two chords is no corner
SPARSEST = 8  # steps between points in a plain wall, far from any corner, where the medial axis is straight
CORNER_REACH = 3  # thicknesses: the steps grow by one with each such distance from a corner
DEEPEST = 2.0  # mean thicknesses; a wall that is thicker still gets no fewer points
SHAKE = 1e-5  # a hundredth of the inset, so that shaking moves no point across a crack
MAX_POINTS = 200_000  # more would take many seconds to triangulate
MAX_ROUNDS = 12  # of halving the steps of the boundary that the triangulation has missed


@dataclass(frozen=True, eq=False)
class MedialAxis:
    centre: Points  # (nodes,)
    t: Floats  # (nodes,): the diameter of the circle
    taper: Floats  # (nodes,): the sine of half the angle between the faces that it touches; zero in an even wall
    links: Ints  # (links, 2)
    triangles: Points  # (nodes, 3): the points of the boundary that each circle passes through. They tile the material


Axes: TypeAlias = list[tuple[InsetOutline, MedialAxis]]  # the outline and the axis of each part of a section


def medial_axes(section: Section) -> Axes:
    return [(outline, medial_axis(outline)) for outline in outlines(section)]


def medial_axis(outline: InsetOutline) -> MedialAxis:
    points, following = _sampled(outline)
    for _ in range(MAX_ROUNDS):
        mesh = _delaunay(points)
        on_boundary = np.append(following, [-1] * 4)[mesh.triangles] == np.roll(mesh.triangles, -1, axis=1)
        missed = ~np.isin(np.arange(len(points)), mesh.triangles[on_boundary])
        if not missed.any():
            triangles, links = _inside(mesh, on_boundary)
            centre, radius, taper = _circles(points, following, triangles, _circumcentres(mesh, triangles))
            return MedialAxis(centre, 2 * (radius + INSET), taper, links, points[triangles])
        trouble = outline.origin + outline.scale * points[missed][0]
        points, following = _divided(points, following, 1 + missed)
    raise InputError(
        f"the outline is too fine to trace at {format_point(trouble, outline.scale)}.\n"
        "Write its centre line as a model."
    )


def _sampled(outline: InsetOutline) -> tuple[Points, Ints]:
    """Points round the boundary, closer together in thin walls and near corners, and the one that follows each."""
    vertices, following = outline.sides
    sides = vertices[following] - vertices
    turns = abs(np.angle(sides[following] / sides))
    corners = vertices[following][turns >= min(GENTLE, turns.max())]
    points, following = _divided(vertices, following, np.ceil(abs(sides) / (SPARSEST * STEP)))
    chords = points[following] - points
    middles = points + chords / 2
    thickness = outline.depth(middles, 1j * chords / abs(chords), reach=DEEPEST).clip(THINNEST)
    plainness = (least_distance(middles, corners, np.zeros(len(corners))) / thickness / CORNER_REACH).clip(1, SPARSEST)
    return _divided(points, following, np.ceil(abs(chords) / (STEP * thickness * plainness)))


def _divided(points: Points, following: Ints, steps: Floats | Ints) -> tuple[Points, Ints]:
    if steps.sum() > MAX_POINTS:
        raise InputError(
            f"the outline is too slender or too intricate to trace: it needs more than {MAX_POINTS:,} points.\n"
            "Write its centre line as a model."
        )
    counts = steps.astype(int)
    side, rank = ragged_indices(counts)
    onward, ends = np.arange(len(side)) + 1, np.cumsum(counts)
    onward[ends - 1] = (ends - counts)[following]
    return points[side] + (points[following] - points)[side] * rank / counts[side], onward


class _Delaunay(NamedTuple):
    points: Points
    triangles: Ints  # anticlockwise
    beyond: Ints  # (triangles, 3): the one across the edge that leaves each corner, or -1


def _delaunay(points: Points) -> _Delaunay:
    """Some triangles reach out to a frame of four more points. SciPy's would take longer to import than this to run."""
    frame = 3 * abs(points).max() * np.array([1, 1j, -1, -1j])
    # Many points on one line or one circle take quadratic time, unless they are shaken.
    shake = np.random.default_rng(0).uniform(-SHAKE, SHAKE, (len(points) + 4, 2))
    shaken = np.append(points, frame) + from_pairs(shake)
    corners = from_pairs(shapely.get_coordinates(shapely.delaunay_triangles(shapely.LineString(to_pairs(shaken)))))
    order = np.argsort(shaken)
    triangles = order[np.searchsorted(shaken[order], corners.reshape(-1, 4)[:, :3])]
    is_clockwise = cross(*(shaken[triangles[:, 1:]] - shaken[triangles[:, :1]]).T) < 0
    triangles[is_clockwise] = triangles[is_clockwise, ::-1]

    tails, heads = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    _, edge, twin = np.intersect1d(tails * len(shaken) + heads, heads * len(shaken) + tails, True, return_indices=True)
    beyond = np.full(triangles.size, -1)
    beyond[edge] = twin // 3
    return _Delaunay(shaken, triangles, beyond.reshape(-1, 3))


def _inside(mesh: _Delaunay, on_boundary: Bools) -> tuple[Ints, Ints]:
    """The triangles of material and the pairs that adjoin, given which corners a step of the boundary leaves."""
    beyond = mesh.beyond
    pairs = np.column_stack([np.nonzero(on_boundary)[0], beyond[on_boundary]])
    graph = np.column_stack([np.repeat(np.arange(len(beyond)), 3), beyond.ravel()])
    is_open = ~np.isin(graph @ [len(beyond), 1], np.sort(pairs) @ [len(beyond), 1])
    links = graph[is_open & (graph[:, 0] < graph[:, 1])]
    label = components(len(beyond), *links.T)
    inside = np.isin(label, label[pairs[:, 0]])
    return mesh.triangles[inside], (np.cumsum(inside) - 1)[links[inside[links[:, 0]]]]


def _circumcentres(mesh: _Delaunay, triangles: Ints) -> Points:
    a, b, c = mesh.points[triangles].T
    twice_area = cross(b - a, c - a).clip(1e-30)
    return np.asarray(a + 0.5j * (abs(c - a) ** 2 * (b - a) - abs(b - a) ** 2 * (c - a)) / twice_area)


def _circles(points: Points, following: Ints, triangles: Ints, centre: Points) -> tuple[Points, Floats, Floats]:
    """The centre, radius and taper of each circumcircle, once it is shrunk to touch the boundary between the points."""
    corner = points[triangles][..., None]
    sides = points[np.stack([following[triangles], np.argsort(following)[triangles]], axis=-1)] - corner
    spokes = centre[:, None, None] - corner
    spokes = spokes - sides * (dot(spokes, sides) / abs(sides) ** 2).clip(0, 1)
    spokes = np.take_along_axis(spokes, abs(spokes).argmin(axis=-1, keepdims=True), axis=-1)[..., 0]

    normals = np.exp(1j * np.angle(spokes))
    node = np.arange(len(triangles))
    first = abs(normals + np.roll(normals, -1, axis=1)).argmin(axis=1)  # with the next, the most nearly opposite pair
    one, other = (node, first), (node, (first + 1) % 3)
    across = normals[one] - normals[other]
    shift = across * (abs(spokes[other]) - abs(spokes[one])) / (abs(across) ** 2).clip(1)
    radius = abs(spokes[one]) + dot(shift, normals[one])
    return centre + shift, radius.clip(0), abs(normals[one] + normals[other]) / 2
