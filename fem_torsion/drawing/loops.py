"""The closed loops in a graph of curves."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from fem_torsion._common.wording import format_point
from fem_torsion.drawing.faults import UnclearAreas
from fem_torsion.geometry.curve_array import CurveArray, signed_area
from fem_torsion.geometry.curves import Curve, Line, Path
from fem_torsion.geometry.faces import face_cycles
from fem_torsion.geometry.graphs import biconnected_components, components
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.planar_graph import Meet, PlanarGraph, build_planar_graph
from fem_torsion.geometry.tolerances import CONTACT, DUPLICATE

LABEL_REACH = 0.08  # of the drawing's size: how far its text stands from a dimension line
OFF_CENTRE = 0.43  # along a curve: a place where no copy of it is likely to have a joint


def pieces_of(graph: PlanarGraph) -> list[list[int]]:
    """The edges of each connected piece."""
    if not graph.edges:
        return []
    tails, heads = np.array(graph.ends).T
    label = components(max(tails.max(), heads.max()) + 1, tails, heads)[tails]
    order = np.argsort(label, kind="stable")
    return [edges.tolist() for edges in np.split(order, np.flatnonzero(np.diff(label[order])) + 1)]


def free_ends(graph: PlanarGraph) -> list[int]:
    """The half-edges that leave a vertex which no other edge reaches."""
    return [halves[0] for halves in graph.leaving(range(2 * len(graph.edges))).values() if len(halves) == 1]


def with_start(edge: Curve, half: int, point: complex) -> Curve:
    """The edge, with the end that this half of it starts from moved to the point."""
    return edge.with_ends(edge.start, point) if half % 2 else edge.with_ends(point, edge.end)


def ring(graph: PlanarGraph, edges: Sequence[int]) -> Path | None:
    """The loop that these connected edges make, if they make just one and it encloses something."""
    if len(edges) < 2 or set(Counter(vertex for edge in edges for vertex in graph.ends[edge]).values()) != {2}:
        return None
    loop = tuple(map(graph.curve, face_cycles(graph, edges)[0]))
    return None if is_sliver(loop) else loop


def is_sliver(loop: Path) -> bool:
    """Whether the loop only goes out along a curve and comes back along a copy of it."""
    curves = CurveArray(loop)
    width = DUPLICATE * curves.size
    if abs(curves.swept_areas(loop[0].start).sum()) > width * curves.lengths.sum() / 2:
        return False
    near = project_points(curves.at(np.arange(len(loop)), OFF_CENTRE), curves, 2 * width)
    return len(np.unique(near.point[near.point != near.curve])) == len(loop)


def rings(graph: PlanarGraph, groups: Sequence[Sequence[int]]) -> tuple[list[Path], list[Curve]]:
    """The groups of edges that are rings, and the curves of all the others."""
    found = [(edges, ring(graph, edges)) for edges in groups]
    rest = sorted(edge for edges, loop in found if loop is None for edge in edges)
    return [loop for _, loop in found if loop is not None], [graph.edges[edge] for edge in rest]


def all_loops(graph: PlanarGraph, size: float, labels: Sequence[complex]) -> tuple[list[Path], list[Curve]]:
    """The rings, and the cells of every network of shared edges; and the curves that lie on no loop."""
    loops, rest = [], []
    for edges in biconnected_components(graph.ends):
        curves = [graph.edges[edge] for edge in edges]
        if loop := ring(graph, edges):
            loops.append(loop)
        elif len(edges) > 1 and (cells := cells_of(curves, size, labels)):
            loops += cells
        else:
            rest += curves
    return loops, rest


def enclosures(graph: PlanarGraph, edges: Sequence[int]) -> tuple[list[int], list[list[int]]]:
    """The walk round the outside of a block of edges, and the walks round its faces."""
    outside, *faces = sorted(face_cycles(graph, edges), key=lambda walk: signed_area(list(map(graph.curve, walk))))
    return outside, faces


def is_labelled(curves: Sequence[Curve], labels: Sequence[complex], size: float) -> bool:
    """Whether text stands by these curves, as it does by a dimension line."""
    return bool(labels) and len(project_points(np.array(labels), CurveArray(curves), LABEL_REACH * size).point) > 0


def cells_of(network: list[Curve], size: float, labels: Sequence[complex]) -> list[Path]:
    """A face on the outside of a network is material. One within is a hole only if that is what every edge says.

    Text nearby means that some face may lie between a dimension line and the part. On a sheet, a face that is closed
    by one line may be the inside of a channel, with the edge of an end plate seen behind it.
    """
    graph = build_planar_graph(network, CONTACT * size, Meet.ANYWHERE)
    loops = []
    for edges in biconnected_components(graph.ends):
        outside, faces = enclosures(graph, edges)
        boundary = {half ^ 1 for half in outside}
        outer = [face for face in faces if not boundary.isdisjoint(face)]
        inner = [face for face in faces if boundary.isdisjoint(face)]
        are_adjacent = len({half // 2 for face in outer for half in face}) != sum(map(len, outer))
        is_bay = any(_is_closed_by_one_line(graph, face, boundary) for face in outer)
        if are_adjacent and (inner or is_labelled(network, labels, size) or (labels and is_bay)):
            point = graph.curve((inner or outer)[0][0]).at(0.5)
            raise UnclearAreas(
                f"loose lines enclose several areas beside {format_point(point, size)}, and it is not clear which are "
                "material.\nMake each outline a closed polyline.",
                (point,),
            )
        loops += [tuple(map(graph.curve, face)) for face in outer]
    return [loop for loop in loops if not is_sliver(loop)]


def _is_closed_by_one_line(graph: PlanarGraph, face: list[int], boundary: set[int]) -> bool:
    exposed = [graph.curve(half) for half in face if half in boundary]
    return len(exposed) == 1 and isinstance(exposed[0], Line)
