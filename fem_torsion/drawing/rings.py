"""The outlines of a view that close by themselves, end to end, whatever else crosses or touches them.

Joining asks what all the curves make together, so one line that nothing explains can spoil it. Rings do not depend on
such lines. They give a second opinion on a section, and a way out where joining fails.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion.drawing.annotation.linework import SAME_POINT, Shapes, as_points, polylines
from fem_torsion.drawing.contents import Drawing, Stroke
from fem_torsion.drawing.gaps import with_gaps_closed
from fem_torsion.drawing.hatches import TRACED
from fem_torsion.drawing.loops import enclosures, pieces_of, ring
from fem_torsion.drawing.outcome import Part, ReadOptions
from fem_torsion.drawing.parts import read_outlines
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve, Path
from fem_torsion.geometry.graphs import biconnected_components, components
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.planar_graph import Meet, build_planar_graph
from fem_torsion.geometry.proximity import close_points
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import GAP, drawing_size

SIGN = 0.4  # of the size of a section: the largest letter, box or circle that is drawn across its outline
LETTER = 0.12  # of the same: the largest letter that is written on it
ROUND = 0.75  # of its size squared: a circle covers more
COUNTER = 0.8  # of a letter's area: the most that a space within it takes. A larger ring is a copy
BAY = 0.02  # of the size of a view: the side of the smallest area that matters
CROSSING = 0.02  # of a ring's area: so much lies on each side of an outline that it crosses. A weld only touches


@dataclass(frozen=True, eq=False)
class Rings:
    """Arrays run over the rings."""

    loops: Sequence[Path]
    is_plain: Bools  # it is no face of a network
    is_branched: Bools  # it is such a face, or has a tail that is shorter than itself
    loose: Sequence[Curve]  # the curves that are in no ring

    @cached_property
    def shapes(self) -> Shapes:
        return np.array([shape_of(loop) for loop in self.loops], dtype=object)

    @cached_property
    def sizes(self) -> Floats:
        return 2 * shapely.minimum_bounding_radius(self.shapes)

    @cached_property
    def chains(self) -> Shapes:
        """The loose curves that hang together by their ends."""
        if not self.loose:
            return np.zeros(0, dtype=object)
        loose = CurveArray(self.loose)
        ends = np.r_[loose.start, loose.end]
        own, other = close_points(ends, ends, SAME_POINT * loose.size)
        chain = components(len(loose), own % len(loose), other % len(loose))
        order = np.argsort(chain, kind="stable")
        return np.asarray(shapely.multilinestrings(polylines(loose)[order], indices=chain[order]))

    @cached_property
    def lies_across(self) -> Bools:
        """Whether each crosses a larger ring. The face of a network counts for less than any plain ring."""
        own, other = shapely.STRtree(self.shapes).query(self.shapes, "overlaps")
        rank = self.sizes + self.is_plain * self.sizes.max(initial=0) * (self.sizes > self.sizes.max(initial=0) / 2)
        own, other = own[rank[own] < rank[other]], other[rank[own] < rank[other]]
        share = shapely.area(shapely.intersection(self.shapes[own], self.shapes[other])) / shapely.area(
            self.shapes[own]
        )
        is_crossing = (share > CROSSING) & (share < 1 - CROSSING)
        own, other = own[is_crossing], other[is_crossing]
        return np.isin(np.arange(len(self.loops)), own[~np.isin(other, own)])  # a hole is no sign for lying under one

    def are_signs(self, size: float) -> Bools:
        """On a section of this size: small rings that lie across others, or have branches or counters as letters do."""
        is_letter = (self.sizes < LETTER * size) & ~is_round(self.shapes)
        small = np.flatnonzero(is_letter)
        own, other = shapely.STRtree(self.shapes).query(self.shapes[small], "contains_properly")
        is_counter = shapely.area(self.shapes[other]) < COUNTER * shapely.area(self.shapes[small[own]])
        is_letter &= self.is_branched
        is_letter[np.r_[small[own[is_counter]], other[is_counter]]] = True
        return np.asarray(is_letter | (self.lies_across & (self.sizes < SIGN * size)))

    def passing(self, points: Points, reach: float) -> tuple[Ints, Ints]:
        """Pairs of a point and a ring that passes through it."""
        near = project_points(points, CurveArray([curve for loop in self.loops for curve in loop]), reach)
        owner = np.repeat(np.arange(len(self.loops)), [len(loop) for loop in self.loops])
        point, ring = np.unique(np.column_stack([near.point, owner[near.curve]]), axis=0).T
        return point, ring

    def bays_in(self, shape: BaseGeometry, size: float) -> Shapes:
        """What open chains of curves run round within a shape. Each may be a hole whose outline is broken."""
        bays = shapely.convex_hull(shapely.intersection(self.chains, shape))
        return np.asarray(bays[shapely.area(bays) > (BAY * size) ** 2])

    def only(self, chosen: Bools) -> list[Path]:
        return list(compress(self.loops, chosen))


def rings_in(paths: Sequence[Path]) -> Rings:
    curves = [curve for path in paths for curve in path]
    size = drawing_size(curves) if curves else 0.0
    is_closed = [len(path) > 1 and abs(path[0].start - path[-1].end) <= SAME_POINT * size for path in paths]
    loops, faces = list(compress(paths, is_closed)), []
    rest = [curve for path, closed in zip(paths, is_closed, strict=True) if not closed for curve in path]
    loose: list[Curve] = []
    is_branched = [False] * len(loops)
    if rest and size:
        rest, _ = with_gaps_closed(build_planar_graph(rest, SAME_POINT * size, Meet.AT_ENDS), GAP * size, size)
        graph = build_planar_graph(rest, SAME_POINT * size, Meet.AT_ENDS)
        lengths = np.array([abs(edge.end - edge.start) for edge in graph.edges])
        connected = np.zeros(len(lengths))  # the length of all that hangs together with each edge
        for edges in pieces_of(graph):
            connected[edges] = lengths[edges].sum()
        for edges in biconnected_components(graph.ends):
            if loop := ring(graph, edges):
                loops.append(loop)
                is_branched.append(1 + SAME_POINT < connected[edges[0]] / lengths[edges].sum() < 2)
            elif len(edges) > 1:
                faces += [tuple(map(graph.curve, face)) for face in enclosures(graph, edges)[1]]
            else:
                loose.append(graph.edges[edges[0]])
    is_plain = np.arange(len(loops) + len(faces)) < len(loops)
    return Rings([*loops, *faces], is_plain, np.array(is_branched + [True] * len(faces), dtype=bool), loose)


def without_axes(paths: Sequence[Path]) -> list[Curve]:
    """The curves, but for lines that cross a ring and end in mid-air on both sides, as centre lines do."""
    curves, rings = [curve for path in paths for curve in path], rings_in(paths)
    if not rings.loops:
        return curves
    array = CurveArray(curves)
    lines = polylines(array)
    is_axis = array.straight & ~are_held(array, lines, TRACED * drawing_size(curves)).any(axis=1)
    is_axis[is_axis] = shapely.crosses(lines[is_axis, None], rings.shapes).any(axis=1)
    return list(compress(curves, ~is_axis))


def are_held(curves: CurveArray, lines: Shapes, reach: float) -> Bools:
    """(curves, 2): whether each end touches another of the lines, among which is that of its own curve."""
    ends = as_points(np.column_stack([curves.start, curves.end]))
    end, _ = shapely.STRtree(lines).query(ends, "dwithin", reach)
    return (np.bincount(end, minlength=len(ends)) > 1).reshape(-1, 2)


def shape_of(loop: Path) -> BaseGeometry:
    return to_shapely([Region(loop)], 8)


def is_round(shapes: Any) -> Any:
    return shapely.area(shapes) > ROUND * (2 * shapely.minimum_bounding_radius(shapes)) ** 2


def parts_from(loops: Sequence[Path]) -> tuple[Part, ...]:
    """What these outlines make by themselves; nothing if that is faulty."""
    return read_outlines(Drawing(tuple(map(Stroke, loops))), ReadOptions()).parts
