"""Loose ends: closing the small gaps between them, and refusing a drawing for the large ones."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import TypeAlias

import numpy as np
import shapely

from fem_torsion._common.arrays import Floats, Points, sum_by_label
from fem_torsion._common.plane import cross, to_pair, to_pairs
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.faults import OpenOutline
from fem_torsion.drawing.join_state import JoinState
from fem_torsion.drawing.loops import free_ends, is_labelled, pieces_of, with_start
from fem_torsion.geometry.curve_array import CurveArray, flattened
from fem_torsion.geometry.curves import Curve, Line
from fem_torsion.geometry.graphs import biconnected_components
from fem_torsion.geometry.planar_graph import Meet, PlanarGraph, build_planar_graph
from fem_torsion.geometry.proximity import near_pairs
from fem_torsion.geometry.tolerances import CONTACT, GAP

ALMOST_CLOSED = 0.5  # the gaps of a loop that almost closes, over the length that is drawn
ALL_BUT_CLOSED = 0.15  # the same, for one that nothing can explain away
BRIDGED = 0.15  # the same, for one that a line may close. With more missing, the line would be an invention
OWN_START = 0.9  # of a chain's length: ends that are farther apart are those of a line, and not of a gap
CLEAR = 10 * GAP  # of the drawing's size: how far within a chain an outline must lie to be surrounded by it
PARALLEL = 1e-3  # radians
ARROWHEAD = 0.05  # of the drawing's size

Gap: TypeAlias = tuple[complex, complex]


class LooseEnds:
    """The free ends of a graph, each with the connected piece that it belongs to."""

    def __init__(self, graph: PlanarGraph) -> None:
        self.graph = graph
        self.halves = free_ends(graph)
        self.curves = [graph.curve(half) for half in self.halves]
        self.points: Points = np.array([curve.start for curve in self.curves], dtype=complex)
        self.lengths = CurveArray(graph.edges).lengths
        piece = np.zeros(len(graph.edges), dtype=int)
        for number, edges in enumerate(pieces_of(graph)):
            piece[edges] = number
        self.piece = piece[[half // 2 for half in self.halves]]
        self.piece_length: Floats = sum_by_label(piece, self.lengths)[self.piece]

    def pairs(self, reach: Floats, suits: Callable[[int, int, float], bool]) -> Iterator[tuple[int, int]]:
        """Ends that face each other within the reach of either, the closest first, and each end once."""
        i, j = near_pairs((self.points, self.points, reach), (self.points, self.points, 0.0))
        distance = abs(self.points[i] - self.points[j])
        order = np.argsort(distance, kind="stable")
        order = order[((i != j) & (distance <= reach[i]))[order]]
        taken: set[int] = set()
        for a, b, apart in zip(i[order].tolist(), j[order].tolist(), distance[order].tolist(), strict=True):
            if a not in taken and b not in taken and suits(a, b, apart):
                taken |= {a, b}
                yield a, b

    def within(self, gap: float) -> Iterator[tuple[int, int]]:
        """The pairs that a gap joins."""

        def not_its_own_start(a: int, b: int, apart: float) -> bool:
            return bool(self.piece[a] != self.piece[b] or apart < OWN_START * self.piece_length[a])

        return self.pairs(np.full(len(self.points), gap * (1 + 1e-9)), not_its_own_start)


def with_gaps_closed(graph: PlanarGraph, gap: float, size: float) -> tuple[list[Curve], list[Gap]]:
    """The curves, and the pairs of ends that were joined: by moving them if they are close, and else by a line."""
    ends, curves, closed = LooseEnds(graph), list(graph.edges), []

    for a, b in ends.within(gap):
        shorter, longer = sorted((ends.curves[a], ends.curves[b]), key=lambda curve: abs(curve.end - curve.start))
        closed.append((shorter.start, longer.start))
        if abs(shorter.start - longer.start) > min(GAP * size, abs(shorter.end - shorter.start) / 4):
            curves.append(Line(shorter.start, longer.start))
            continue
        point = _meeting_point(shorter, longer)
        for half in (ends.halves[a], ends.halves[b]):
            curves[half // 2] = with_start(curves[half // 2], half, point)
    return curves, closed


def _meeting_point(shorter: Curve, longer: Curve) -> complex:
    """Where the tangents cross, if that is near. Else the longer curve stays, as moving it would change more area."""
    a, b = (curve.at(1e-4) - curve.start for curve in (shorter, longer))
    apart = shorter.start - longer.start
    if abs(cross(apart, a)) * abs(b) >= 2 * abs(apart) * abs(cross(b, a)):
        return longer.start
    return complex(longer.start + b * cross(apart, a) / cross(b, a))


def refuse_open_loops(state: JoinState) -> None:
    """Raise if leftover curves almost close, or run round an outline: leaving them out could lose a hole."""
    if not state.rest:
        return
    ends = LooseEnds(state.graph)
    for curves, gaps in chain(_almost_closed(ends), _open_chains(ends, state)):
        share = sum(abs(a - b) for a, b in gaps) / CurveArray(curves).lengths.sum()
        if not _is_symbol(curves, state.size) and (share <= ALL_BUT_CLOSED or not _is_annotation(curves, state)):
            widest = max(gaps, key=lambda gap: abs(gap[0] - gap[1]))
            can_bridge = share <= BRIDGED and _bridges_only_loops(ends, widest)
            raise open_between(*widest, curves, state.size, can_bridge=can_bridge)


def _bridges_only_loops(ends: LooseEnds, widest: Gap) -> bool:
    """Whether a gap so wide would join no other ends than those of loops that almost close."""
    meant = {point for _, gaps in _almost_closed(ends) for gap in gaps for point in gap}
    reach = _rounded_up(abs(widest[0] - widest[1]))
    return all(meant.issuperset(ends.points[list(pair)].tolist()) for pair in ends.within(reach))


def _almost_closed(ends: LooseEnds) -> Iterator[tuple[list[Curve], list[Gap]]]:
    """The curves and the gaps of each loop that would close if near ends were bridged."""
    graph, count = ends.graph, len(ends.graph.edges)
    bridges = list(ends.pairs(ALMOST_CLOSED * ends.piece_length, lambda *_: True))
    links = [(graph.tail(ends.halves[a]), graph.tail(ends.halves[b])) for a, b in bridges]
    for block in biconnected_components([*graph.ends, *links]):
        edges = [edge for edge in block if edge < count]
        gaps = [tuple(ends.points[list(bridges[edge - count])].tolist()) for edge in block if edge >= count]
        if edges and gaps and sum(abs(a - b) for a, b in gaps) <= ALMOST_CLOSED * ends.lengths[edges].sum():
            yield [graph.edges[edge] for edge in edges], gaps


def _open_chains(ends: LooseEnds, state: JoinState) -> Iterator[tuple[list[Curve], list[Gap]]]:
    """Chains with a wider gap that still run round an outline, or that lie in one and lack about a side of a slot."""
    outline_points = shapely.MultiPoint(to_pairs(np.array([loop[0].start for loop in state.loops], dtype=complex)))
    for number, edges in enumerate(pieces_of(ends.graph)):
        curves, own = [ends.graph.edges[edge] for edge in edges], ends.points[ends.piece == number]
        if len(own) != 2 or (len(curves) < 3 and all(isinstance(curve, Line) for curve in curves)):
            continue
        hull = shapely.MultiPoint(to_pairs(np.concatenate([flattened([curve], 4) for curve in curves]))).convex_hull
        is_slot = len(curves) > 2 and abs(own[0] - own[1]) <= OWN_START * ends.lengths[edges].sum()
        if hull.buffer(-CLEAR * state.size).intersects(outline_points) or (is_slot and _is_inside(own.mean(), state)):
            yield curves, [(own[0], own[1])]


def _is_inside(point: complex, state: JoinState) -> bool:
    return any(CurveArray(loop).winding(np.array([point]))[0] for loop in state.loops)


def _is_annotation(curves: list[Curve], state: JoinState) -> bool:
    """Whether these are lines that cross each other or an outline, or that stand outside with text by them."""
    if not state.loops or not all(isinstance(curve, Line) for curve in curves):
        return False
    graph = build_planar_graph([*curves, *state.looped], CONTACT * state.size, Meet.ANYWHERE)
    if any(len(halves) > 1 for halves in graph.pieces[: len(curves)]):
        return True
    return is_labelled(curves, state.labels, state.size) and not _is_inside(curves[0].at(0.5), state)


def _is_symbol(curves: list[Curve], size: float) -> bool:
    """Whether these are parallel lines, as in hatching, the two strokes of a small arrowhead, or two axes."""
    if not all(isinstance(curve, Line) for curve in curves):
        return False
    chords = np.array([curve.end - curve.start for curve in curves])
    if (abs(cross(chords, chords[0])) <= PARALLEL * abs(chords * chords[0])).all():
        return True
    middles = (shapely.LineString([to_pair(it.at(0.25)), to_pair(it.at(0.75))]) for it in curves)
    return len(curves) == 2 and bool(abs(chords).max() < ARROWHEAD * size or shapely.crosses(*middles))


def open_between(a: complex, b: complex, curves: Sequence[Curve], size: float, *, can_bridge: bool) -> OpenOutline:
    a, b = sorted((complex(a), complex(b)), key=lambda point: (point.real, point.imag))
    fault = OpenOutline(
        f"the outline is open between {format_point(a, size)} and {format_point(b, size)}, a gap of {abs(a - b):.3g}.\n"
        "Close it in the drawing.",
        (a, b),
    )
    fault.corners = _corners_of(curves)
    fault.bridge = float(f"{_rounded_up(abs(a - b)):.2g}") if can_bridge else None
    return fault


def nothing_closed(curves: Sequence[Curve], size: float) -> OpenOutline:
    ends = [point for curve in curves for point in (curve.start, curve.end)]
    loose = [point for point, count in zip(*np.unique(ends, return_counts=True), strict=True) if count == 1]
    if len(loose) == 2 and len(curves) > 1:
        return open_between(loose[0], loose[1], curves, size, can_bridge=False)
    fault = OpenOutline(
        f"there is no closed outline that encloses an area; the curves start at {format_point(ends[0], size)}.\n"
        "Close the outline in the drawing, or check the layers chosen.",
        tuple(loose[:100]),
    )
    fault.corners = _corners_of(curves)
    return fault


def _corners_of(curves: Sequence[Curve]) -> tuple[complex, ...]:
    return tuple(point for curve in curves for point in (curve.start, curve.at(0.5), curve.end))


def _rounded_up(gap: float) -> float:
    """To two digits."""
    step = 10.0 ** (np.floor(np.log10(gap)) - 1)
    return float(np.ceil(gap / step - 1e-9) * step)
