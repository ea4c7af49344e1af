"""Loose ends, and closing the small gaps between them."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from fem_torsion._common.arrays import Floats, Points, sum_by_label
from fem_torsion._common.plane import cross
from fem_torsion.drawing.loops import free_ends, pieces_of, with_start
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve, Line
from fem_torsion.geometry.planar_graph import PlanarGraph
from fem_torsion.geometry.proximity import near_pairs
from fem_torsion.geometry.tolerances import GAP

OWN_START = 0.9  # of a chain's length: ends that are farther apart are those of a line, and not of a gap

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
