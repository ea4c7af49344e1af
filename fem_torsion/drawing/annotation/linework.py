"""The curves of a drawing in the form that the recognisers ask their questions of.

They only label curves, so they may work on polylines. The exact curves are kept for joining.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion._common.plane import to_pairs
from fem_torsion.drawing.contents import Area, Drawing, Mark, Role, Stroke
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve, Path
from fem_torsion.geometry.graphs import components
from fem_torsion.geometry.proximity import close_points
from fem_torsion.geometry.tolerances import GAP, drawing_size

Shapes: TypeAlias = NDArray[Any]  # of shapely's geometries

SAME_POINT = 1e-5  # of the drawing's size: what is lost where coordinates are written with six digits
SAME_LINE = 0.03  # of a piece's size: how far apart two copies of its curves may run
NARROWEST_GAP = 0.04  # of the longer dash beside it. Anything narrower is a fault in an outline
IN_LINE = 0.03  # radians between a gap and the dashes of a straight line
MANY_CORNERS = 200
CHORDS = 8  # for each curved piece, which turns through a quarter at the most
CHORD_ERROR = 0.004  # of such a piece's length: how far those chords stray from it
ROUND = 0.985  # of the circle round it: the area of a circle in those chords, or in 24 facets
SQUARE = 0.98  # of the rectangle round it: the area of a rectangle, even one with its corners rounded off


@dataclass(frozen=True, eq=False)
class Linework:
    """Arrays run over curves. A closed stroke and a filled area share their vertices with nothing else."""

    size: float  # of the drawing
    reach: float  # curves that come so near each other touch
    number: Ints  # of each curve among all those of the drawing
    path: Ints  # the number of the path that it belongs to
    closed: Bools  # it belongs to a closed stroke or to the edge of a filled area
    filled: Bools  # it belongs to the edge of a filled area
    inked: Bools  # it belongs to the outer edge of a patch of ink
    straight: Bools
    ends: Points  # (curves, 2)
    outward: Points  # (curves, 2): the unit tangent at each end, which points away from the curve
    vertex: Ints  # (curves, 2)
    shapes: Shapes

    @classmethod
    def of(cls, drawing: Drawing, gap: float | None) -> "Linework":
        """The strokes, then the edges of the areas, then the marks."""
        paths = _paths(drawing)
        curves = CurveArray([curve for path in paths for curve in path])
        path = np.repeat(np.arange(len(paths)), [len(each) for each in paths])
        strokes, areas = len(drawing.strokes), [n for n, area in enumerate(drawing.areas) for _ in area.paths]
        size = drawing_size([curve for each in paths[: strokes + len(areas)] for curve in each])

        is_loop = np.array([bool(each) and abs(each[0].start - each[-1].end) <= SAME_POINT * size for each in paths])
        group = np.where(is_loop, np.arange(len(paths)), -1)
        group[strokes : strokes + len(areas)] = len(paths) + np.array(areas, dtype=int)
        ends = np.column_stack([curves.start, curves.end])
        vertex = _vertices(ends.ravel(), np.repeat(group[path], 2), SAME_POINT * size, GAP * size, gap or 0)
        welded = ends.ravel()[np.unique(vertex, return_index=True)[1]][vertex].reshape(-1, 2)
        return cls(
            size,
            GAP * size,
            np.arange(len(curves)),
            path,
            group[path] >= 0,
            group[path] >= len(paths),
            np.isin(path, [number for number, stroke in enumerate(drawing.strokes) if stroke.inked]),
            curves.straight,
            ends,
            unit(curves.velocity(curves.each, np.array([0.0, 1.0])) * [-1, 1]),
            vertex.reshape(-1, 2),
            polylines(curves, welded),
        )

    def __len__(self) -> int:
        return len(self.number)

    def only(self, chosen: Bools) -> "Linework":
        if chosen.all():
            return self
        arrays = {field.name: getattr(self, field.name) for field in fields(self)}
        fewer: dict[str, Any] = {name: it[chosen] for name, it in arrays.items() if isinstance(it, np.ndarray)}
        return replace(self, **fewer)

    @cached_property
    def chord(self) -> Points:
        return self.ends[:, 1] - self.ends[:, 0]

    @cached_property
    def middle(self) -> Points:
        """Of the chord."""
        return self.ends[:, 0] + self.chord / 2

    @cached_property
    def degree(self) -> Ints:
        """(curves, 2): how many ends meet at each end. One is a loose end."""
        return np.bincount(self.vertex.ravel())[self.vertex]

    @cached_property
    def open_lines(self) -> Bools:
        return self.straight & ~self.closed

    @cached_property
    def in_ring(self) -> Bools:
        """Whether each belongs to a closed outline, be that one stroke or many."""
        return self.closed | self.pieces.is_regular[self.pieces.label]

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    @cached_property
    def pieces(self) -> "Pieces":
        """The sets of curves that hang together end to end."""
        label = components(int(self.vertex.max(initial=0)) + 1, *self.vertex.T)[self.vertex[:, 0]]
        return Pieces(self, np.unique(label, return_inverse=True)[1])

    def near(self, points: Points, distance: Floats | float) -> tuple[Ints, Ints]:
        """Pairs of a point and a curve that passes within its distance."""
        if not len(points):
            return np.zeros(0, dtype=int), np.zeros(0, dtype=int)
        spots, distances = as_points(points), np.broadcast_to(distance, points.shape)
        error = np.where(self.straight, 0, CHORD_ERROR * abs(self.chord))
        point, curve = self.tree.query(spots, "dwithin", distances + error.max(initial=0))
        within = shapely.distance(spots[point], self.shapes[curve]) <= distances[point] + error[curve]
        return point[within], curve[within]

    def links_among(self, chosen: Bools) -> Bools:
        """Those that join the end of a chain of the other curves to more of them, as the edge of an outline does."""
        degree = np.bincount(self.vertex[~chosen].ravel(), minlength=self.vertex.max(initial=0) + 1)[self.vertex]
        chain_ends = self.vertex[~chosen[:, None] & (degree == 1) & (self.degree[:, ::-1] > 1)]
        return np.asarray(chosen & np.isin(self.vertex, chain_ends).any(axis=1) & (degree > 0).all(axis=1))

    def mask(self, curves: Any) -> Bools:
        chosen = np.zeros(len(self), dtype=bool)
        chosen[np.asarray(curves, dtype=int)] = True
        return chosen


@dataclass(frozen=True, eq=False)
class Pieces:
    """Arrays run over pieces, but for `label`."""

    lines: Linework
    label: Ints  # the piece of each curve

    def __len__(self) -> int:
        return int(self.label.max(initial=-1)) + 1

    def having(self, curves: Bools) -> Bools:
        return np.bincount(self.label[curves], minlength=len(self)) > 0

    @cached_property
    def shapes(self) -> Shapes:
        order = np.argsort(self.label, kind="stable")
        return np.asarray(shapely.multilinestrings(self.lines.shapes[order], indices=self.label[order]), dtype=object)

    @cached_property
    def hulls(self) -> Shapes:
        return np.asarray(shapely.convex_hull(self.shapes))

    @cached_property
    def hull_areas(self) -> Floats:
        return shapely.area(self.hulls)

    @cached_property
    def sizes(self) -> Floats:
        """The diameter of the circle round each."""
        hulls = self.hulls.copy()
        is_fine = shapely.get_num_coordinates(hulls) > MANY_CORNERS  # finding the circle takes their square in time
        hulls[is_fine] = shapely.simplify(hulls[is_fine], SAME_POINT * shapely.length(hulls[is_fine]))
        return 2 * shapely.minimum_bounding_radius(hulls)

    @cached_property
    def centres(self) -> Points:
        return centres_of(self.hulls)

    @cached_property
    def is_regular(self) -> Bools:
        """Whether two ends meet at each vertex."""
        return ~self.having(self.lines.degree.max(axis=1) > 2) & ~self.having(self.lines.degree.min(axis=1) < 2)

    @cached_property
    def has_cycle(self) -> Bools:
        """Whether some of its curves make a ring end to end, and not merely by crossing."""
        first = np.unique(self.lines.vertex, return_index=True)[1] // 2
        return np.bincount(self.label) >= np.bincount(self.label[first])

    @cached_property
    def insides(self) -> Shapes:
        """What each encloses, which is empty for an open one. Its curves may cross, or be drawn twice."""
        insides = np.full(len(self), shapely.Polygon(), dtype=object)
        insides[self.is_regular] = shapely.build_area(self.shapes[self.is_regular])
        rough = ~self.is_regular & (self.hull_areas > 0)
        insides[rough] = enclosed_by(self.shapes[rough], SAME_POINT * self.lines.size)
        return insides

    @cached_property
    def is_loop(self) -> Bools:
        """Whether it is one closed outline and no more, however often that is drawn."""
        rough = np.flatnonzero(~self.is_regular & (self.areas > 0))
        apart = shapely.hausdorff_distance(self.shapes[rough], shapely.boundary(self.insides[rough]), densify=0.5)
        return self.is_regular | np.isin(np.arange(len(self)), rough[apart < SAME_LINE * self.sizes[rough]])

    @cached_property
    def areas(self) -> Floats:
        return shapely.area(self.insides)

    @cached_property
    def is_circle(self) -> Bools:
        return self.areas > ROUND * np.pi / 4 * self.sizes**2


def unit(vectors: Any) -> Any:
    return np.exp(1j * np.angle(vectors))


def as_points(points: Any) -> Shapes:
    return np.asarray(shapely.points(to_pairs(np.asarray(points, dtype=complex).reshape(-1))))


def hull_of(curves: Sequence[Curve]) -> BaseGeometry:
    return shapely.GeometryCollection(list(polylines(CurveArray(curves)))).convex_hull


def centres_of(shapes: Any) -> Points:
    """The middle of the box round each shape."""
    west, south, east, north = np.reshape(shapely.bounds(shapes), (-1, 4)).T
    return np.asarray((west + east + 1j * (south + north)) / 2, dtype=complex)


def enclosed_by(shapes: Shapes, grid: float) -> Shapes:
    """All that each set of lines encloses, once they are snapped to a grid and cut where they cross."""
    noded = np.asarray(shapely.union_all(shapes[:, None], grid_size=grid, axis=1))
    faces = np.asarray(shapely.polygonize(noded[:, None]))
    return np.asarray(shapely.union_all(faces[:, None], axis=1))


def is_rectangle(shapes: Any) -> Any:
    return shapely.area(shapes) > SQUARE * shapely.area(shapely.oriented_envelope(shapes))


def clusters(lines: Linework) -> Ints:
    """A label for each curve, which it shares with all that touch it, and with all that lies within their hull."""
    label, hulls = lines.pieces.label, lines.pieces.hulls
    while len(hulls) > 1:
        merged = components(len(hulls), *shapely.STRtree(hulls).query(hulls, "dwithin", lines.reach))
        if merged.max() + 1 == len(hulls):
            break
        order = np.argsort(merged, kind="stable")
        hulls = np.asarray(shapely.convex_hull(shapely.geometrycollections(hulls[order], indices=merged[order])))
        label = merged[label]
    return label


class Excerpts:
    """The way back from the numbers of curves to the strokes and areas of their drawing."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing, self._paths = drawing, _paths(drawing)
        self._curves = [curve for path in self._paths for curve in path]
        self._area_of = [number for number, area in enumerate(drawing.areas) for _ in area.paths]

    def drawing(self, lines: Linework) -> Drawing:
        """The drawing with only these of its strokes and areas."""
        if len(lines) == len(self._curves):
            return self._drawing
        strokes: list[Stroke] = []
        edges: dict[int, list[Path]] = {}
        for number, path in self._runs(lines):
            edge = number - len(self._drawing.strokes)
            if edge < 0:
                stroke = self._drawing.strokes[number]
                strokes.append(stroke if len(path) == len(stroke.path) else replace(stroke, path=path))
            elif edge < len(self._area_of):
                edges.setdefault(self._area_of[edge], []).append(path)
        areas: list[Area] = [replace(self._drawing.areas[n], paths=tuple(paths)) for n, paths in edges.items()]
        return replace(self._drawing, strokes=tuple(strokes), areas=tuple(areas))

    def marks(self, lines: Linework, role: Role) -> list[Mark]:
        return [Mark(path, role) for _, path in self._runs(lines)] if len(lines) else []

    def _runs(self, lines: Linework) -> list[tuple[int, Path]]:
        """The unbroken stretches of each path, with its number."""
        breaks = np.flatnonzero((np.diff(lines.number) != 1) | (np.diff(lines.path) != 0)) + 1
        firsts, lasts = (np.r_[0, breaks], np.r_[breaks, len(lines)] - 1) if len(lines) else (breaks, breaks)
        runs = zip(
            lines.path[firsts].tolist(), lines.number[firsts].tolist(), lines.number[lasts].tolist(), strict=True
        )
        return [(path, tuple(self._curves[first : last + 1])) for path, first, last in runs]


def _paths(drawing: Drawing) -> list[Sequence[Curve]]:
    edges = [path for area in drawing.areas for path in area.paths]
    return [*(stroke.path for stroke in drawing.strokes), *edges, *(mark.path for mark in drawing.marks)]


def polylines(curves: CurveArray, ends: Points | None = None) -> Shapes:
    """Each curve in a few chords, and with other ends (curves, 2) if those are given."""
    ends = np.column_stack([curves.start, curves.end]) if ends is None else ends
    shapes = np.empty(len(curves), dtype=object)
    shapes[curves.straight] = shapely.linestrings(to_pairs(ends[curves.straight]))
    curved = np.flatnonzero(~curves.straight)
    points = curves.at(curved[:, None], np.linspace(0, 1, CHORDS + 1))
    points[:, [0, -1]] = ends[curved]
    shapes[curved] = shapely.linestrings(to_pairs(points))
    return shapes


def _vertices(points: Points, group: Ints, same: float, slip: float, gap: float) -> Ints:
    """A number for each end. Ends of one group share it if they coincide, or are loose and the nearest across a gap."""
    order = np.lexsort((points.imag, points.real, group))
    is_new = np.r_[True, (np.diff(points[order]) != 0) | (np.diff(group[order]) != 0)]
    vertex: Ints = (np.cumsum(is_new) - 1)[np.argsort(order)]

    lone = np.flatnonzero(np.bincount(vertex)[vertex] == 1)
    if not len(lone):
        return vertex
    i, j = close_points(points[lone], points, same)
    alike = group[lone[i]] == group[j]
    vertex = components(int(vertex.max()) + 1, vertex[lone[i[alike]]], vertex[j[alike]])[vertex]

    lone = np.flatnonzero(np.bincount(vertex)[vertex] == 1)
    i, j = (lone[each] for each in close_points(points[lone], points[lone], max(slip, gap)))
    across, own, other = points[j] - points[i], points[i] - points[i ^ 1], points[j ^ 1] - points[j]
    in_line = np.maximum(abs(np.angle(across * own.conj())), abs(np.angle(across * other.conj()))) < IN_LINE
    are_dashes = in_line & (abs(across) > np.maximum(gap, NARROWEST_GAP * np.maximum(abs(own), abs(other))))
    facing = (group[i] == group[j]) & (i // 2 != j // 2) & ~are_dashes
    i, j = mutually_nearest(i[facing], j[facing], abs(points[i] - points[j])[facing])
    return components(int(vertex.max()) + 1, vertex[i], vertex[j])[vertex]


def nearest(first: Ints, distance: Floats) -> Ints:
    """Of pairs with these distances, the closest one that each of the first members has."""
    order = np.argsort(distance, kind="stable")
    return order[np.unique(first[order], return_index=True)[1]]


def mutually_nearest(first: Ints, second: Ints, distance: Floats) -> tuple[Ints, Ints]:
    """Those of the pairs in which neither member has a closer one."""
    both = np.intersect1d(nearest(first, distance), nearest(second, distance))
    return first[both], second[both]
