"""Rectangles among loose lines: the plates of a built-up section, once they have been exploded."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

import numpy as np

from fem_torsion._common.plane import dot
from fem_torsion.drawing.join_state import JoinState
from fem_torsion.drawing.loops import pieces_of
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Line, Path
from fem_torsion.geometry.planar_graph import PlanarGraph

RIGHT_ANGLE = 1e-4  # radians: what rounding does to the corner of a plate that is turned


def take_plates(state: JoinState) -> JoinState:
    """Where outlines share corners, the lines do not say which belongs to which. If they are all plates, they do."""
    graph = state.graph
    if max(Counter(chain(*graph.ends)).values(), default=0) <= 2:
        return state
    drawn = Counter(half // 2 for half in chain(*graph.pieces))
    plates: list[list[int]] = []
    taken: set[int] = set()
    for edges in pieces_of(graph):
        if len(edges) > 4 and all(isinstance(graph.edges[edge], Line) for edge in edges):
            found = _rectangles(graph, Counter({edge: drawn[edge] for edge in edges}))
            plates += found
            taken.update(edges if found else ())
    if not plates:
        return state
    rest = [
        curve for curve, halves in zip(state.rest, graph.pieces, strict=True) if halves and halves[0] // 2 not in taken
    ]
    return state.taking([tuple(map(graph.curve, plate)) for plate in plates], rest)


def are_square(loops: Sequence[Path]) -> bool:
    """Whether all their sides are parallel or at right angles, as in plates but not in a perspective."""
    sides = CurveArray([curve for loop in loops for curve in loop])
    return bool(sides.straight.all() and (abs(np.sin(2 * np.angle(sides.chord / sides.chord[0]))) < RIGHT_ANGLE).all())


def _rectangles(graph: PlanarGraph, left: Counter[int]) -> list[list[int]]:
    """The half-edges of rectangles that use each edge as often as it is drawn, or none."""
    leaving = graph.leaving([2 * edge + back for edge in left for back in (0, 1)])

    def turns(half: int) -> list[int]:
        chord = _chord(graph, half)
        onward = (other for other in leaving[graph.tail(half ^ 1)] if left[other // 2])
        return [
            other
            for other in onward
            if abs(dot(chord, _chord(graph, other))) <= RIGHT_ANGLE * abs(chord * _chord(graph, other))
        ]

    def through(edge: int) -> list[list[int]]:
        walks = [[2 * edge]]
        for _ in range(3):
            walks = [[*walk, half] for walk in walks for half in turns(walk[-1])]
        return [walk for walk in walks if graph.tail(walk[-1] ^ 1) == graph.tail(walk[0])]

    plates = []
    while left := +left:
        # An edge with a choice waits, as the cell between four plates is a rectangle too.
        choices = ((edge, through(edge)) for edge in left)
        found = next((walks for edge, walks in choices if len(walks) <= left[edge]), [])
        if not found:
            return []
        plates.append(found[0])
        left.subtract(half // 2 for half in found[0])
    return plates


def _chord(graph: PlanarGraph, half: int) -> complex:
    edge = graph.edges[half // 2]
    return edge.end - edge.start
