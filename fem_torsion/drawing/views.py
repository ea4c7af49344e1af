"""The views of a sheet, each with what was read of it and what kind of view it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Ints, Points
from fem_torsion._common.plane import cross, dot, from_pairs
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.annotation import Sheet
from fem_torsion.drawing.annotation.details import DETAIL
from fem_torsion.drawing.annotation.linework import (
    ROUND,
    Shapes,
    as_points,
    centres_of,
    enclosed_by,
    is_rectangle,
    polylines,
    unit,
)
from fem_torsion.drawing.contents import Drawing, Text
from fem_torsion.drawing.faults import OpenOutline
from fem_torsion.drawing.figures import stated_length
from fem_torsion.drawing.outcome import Kind, Part
from fem_torsion.drawing.parts import Reading, curves_of
from fem_torsion.errors import InputError
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve, Line, Path
from fem_torsion.geometry.graphs import components
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import GAP

BUILT_UP = 0.1  # of the smaller part's size: parts that are so near each other belong together
BLOCKY = 0.85  # of the rectangle round it: what the side view of a bar covers, for all its chamfers and breaks
PLAIN = 0.998  # the same, for one with nothing but four corners
HOLLOW = 0.3  # of an outline's area. Larger holes make it a tube, and smaller ones may be drilled across a bar
LEVEL = 0.02  # of their height: how well two views of one bar line up
LONGER = 2.0  # a view that is so many times as long as another in line with it shows the bar's length
LENGTHWISE = 0.8  # of a side view's length: an edge of the bar
SYMBOL = 0.2  # of the largest view's size: the most that a balloon, an arrow or a sign measures
LETTER_SIZED = 4.0  # heights of the text: the width of the same
SPECK = 0.03  # of the largest view's size: so small a thing is no view, whatever the text
CAPTIONED = 0.75  # of a view's size: how far its caption may stand from it
FEWEST_JOINTS = 3  # Open curves with fewer are a leader or a cutting plane, and no outline with a side missing
MOST_VIEWS = 60  # are compared with each other

SCALE = re.compile(r"(?<![\d:.])(\d+(?:\.\d+)?) ?: ?(\d+(?:\.\d+)?)(?![\d:])")


@dataclass(frozen=True, eq=False)
class View:
    parts: tuple[Part, ...]
    hatched: tuple[Part, ...]
    silhouette: BaseGeometry  # all that its outermost lines enclose
    lines: Points  # (lines, 2): the ends of the straight ones among its strokes
    fault: InputError | None = None
    notes: tuple[str, ...] = ()
    kind: Kind = "section"
    has_side_view: bool = False
    outlines: tuple[Path, ...] = ()  # the closed ones, where a fault prevents the parts
    is_by_cells: bool = False  # the hatching chose its material among all that the lines enclose
    is_open: bool = False  # it is a few loose lines
    has_hatching: bool = False  # known even where a fault prevents the parts
    bore: float = 0.0  # the area of a large hole in it, where a fault prevents the parts
    number: int = 0  # of the curves that it was read from, among the views of the sheet

    @cached_property
    def size(self) -> float:
        return float(2 * shapely.minimum_bounding_radius(self.silhouette))

    @cached_property
    def outline(self) -> Points:
        return from_pairs(shapely.get_coordinates(self.silhouette.convex_hull))

    @cached_property
    def fullness(self) -> float:
        """The share that it covers of the rectangle round it."""
        return float(self.silhouette.area / (shapely.oriented_envelope(self.silhouette).area or 1))

    @cached_property
    def hollowness(self) -> float:
        holes = to_shapely([Region(hole) for part in self.parts for region in part for hole in region.holes], 8)
        return float(max(holes.area, self.bore) / (self.silhouette.area or 1))

    @cached_property
    def axes(self) -> Points:
        """The directions of the sides of the rectangle round it."""
        return np.asarray(
            unit(np.diff(from_pairs(shapely.get_coordinates(shapely.oriented_envelope(self.silhouette)))[:3]))
        )

    @property
    def is_blocky(self) -> bool:
        return self.fullness > BLOCKY and self.hollowness < HOLLOW

    @property
    def is_round(self) -> bool:
        """Whether it is a solid disc, as the window of a detail is."""
        return bool(self.silhouette.area > ROUND * np.pi / 4 * self.size**2 and not self.hollowness)

    @property
    def is_plain(self) -> bool:
        return self.fullness > PLAIN and not self.hollowness

    @property
    def place(self) -> str:
        return format_point(centres_of(self.silhouette)[0], 100 * self.size)

    def holds(self, texts: Sequence[Text]) -> int:
        """How many of the texts stand in it."""
        return int(shapely.intersects(self.silhouette, as_points([text.point for text in texts])).sum())

    def is_ruled(self, axis: complex) -> bool:
        """Whether lines run through it from end to end."""
        along, across, margin = dot(axis, self.outline), cross(axis, self.outline), 2 * GAP * self.size
        stations, offsets = dot(axis, self.lines), cross(axis, self.lines)
        is_inner = ((offsets > across.min() + margin) & (offsets < across.max() - margin)).all(axis=1)
        is_within = ((stations > along.min() - margin) & (stations < along.max() + margin)).all(
            axis=1
        )  # no centre line
        is_long = (np.ptp(stations, axis=1) > LENGTHWISE * np.ptp(along)) & (np.ptp(offsets, axis=1) < margin)
        return bool((is_inner & is_within & is_long).any())


def views_of(drawing: Drawing, reading: Reading) -> Iterator[View]:
    """The view that these curves make; or several, if their parts lie far apart."""
    curves = curves_of(drawing)
    is_open = bool(reading.fault) and not reading.outlines and _joints(curves) < FEWEST_JOINTS
    if not curves or (is_open and reading.is_open and not reading.has_hatching):
        return
    lines = np.array([(c.start, c.end) for c in curves if isinstance(c, Line)], dtype=complex).reshape(-1, 2)
    if reading.fault or (len(reading.parts) > 1 and reading.is_by_cells):
        bridges = (
            [Line(*reading.fault.points)] if isinstance(reading.fault, OpenOutline) and reading.fault.is_near else []
        )
        strokes = shapely.MultiLineString(list(polylines(CurveArray([*curves, *bridges]))))
        (faces,) = enclosed_by(np.array([strokes], dtype=object), GAP * shapely.minimum_bounding_radius(strokes))
        silhouette = faces if faces.convex_hull.area > strokes.convex_hull.area / 2 else strokes
        yield View(
            reading.parts,
            reading.hatched,
            silhouette,
            lines,
            reading.fault,
            reading.notes,
            outlines=reading.outlines,
            is_open=is_open,
            has_hatching=reading.has_hatching,
            bore=_bore(strokes, faces) if reading.fault else 0.0,
        )
        return
    shapes = np.array([to_shapely([Region(region.outline) for region in part], 8) for part in reading.parts])
    group = built_up(shapes)
    for number in range(group.max() + 1):
        parts = tuple(reading.parts[rank] for rank in np.flatnonzero(group == number))
        hatched = tuple(part for part in parts if part in reading.hatched)
        yield View(
            parts,
            hatched,
            shapely.union_all(shapes[group == number]),
            lines,
            notes=reading.notes,
            has_hatching=bool(hatched),
            is_by_cells=reading.is_by_cells,
        )


def _bore(strokes: BaseGeometry, whole: BaseGeometry) -> float:
    """The area of the largest face that is clear of the outside, if that is large enough to make a tube."""
    grid = GAP * shapely.minimum_bounding_radius(strokes)
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(strokes, grid_size=grid)]))
    largest = shapely.area(faces[shapely.contains(whole.buffer(-grid), faces)]).max(initial=0)
    return float(largest) if largest > HOLLOW * whole.area else 0.0


def _joints(curves: Sequence[Curve]) -> int:
    return 2 * len(curves) - len({point for curve in curves for point in (curve.start, curve.end)})


def built_up(shapes: Shapes) -> Ints:
    """A label for each shape, which it shares with those that are close beside it or within its hull."""
    if len(shapes) < 2:
        return np.zeros(len(shapes), dtype=int)
    hulls = shapely.convex_hull(shapes)
    sizes = 2 * shapely.minimum_bounding_radius(hulls)
    a, b = shapely.STRtree(hulls).query(hulls, "dwithin", BUILT_UP * sizes)
    return components(len(shapes), a[sizes[a] <= sizes[b]], b[sizes[a] <= sizes[b]])


def classified(views: Sequence[View], sheet: Sheet) -> list[View]:
    """The views with their kinds. Whatever has a side view is a section, whatever else it looks like."""
    if len(views) == 1:
        return list(views)
    largest = sorted(views, key=lambda view: -view.size)[:MOST_VIEWS]
    texts = [text for text in sheet.drawing.texts if text.shown]
    tables = [view for view in largest if _is_table(view, texts)]
    pairs = _sides_and_ends(largest, tables)
    sides, ends = {side for side, _ in pairs}, {end for _, end in pairs}
    size = max((view.size for view in largest if view not in sides and view not in tables), default=0.0)
    details = captioned(views, [text for text in texts if DETAIL.search(text.words)])

    def kind(view: View) -> Kind:
        if view.kind != "section":
            return view.kind
        if view in sides:
            return "side view"
        if view in ends:
            return "section"
        if view in tables:
            return "table"
        if is_symbol(view.silhouette, size, texts):
            return "symbol"
        if view in details or any(window.buffer(LEVEL * view.size).covers(view.silhouette) for window in sheet.windows):
            return "detail"
        return (
            "side view" if view.is_plain and not view.has_hatching and any(map(view.is_ruled, view.axes)) else "section"
        )

    return [replace(view, kind=kind(view), has_side_view=view in ends) for view in views]


def is_symbol(shape: BaseGeometry, size: float, texts: Sequence[Text]) -> bool:
    """Whether a shape is a speck beside a view of this size, or is small and either holds text or is no larger."""
    own = 2 * shapely.minimum_bounding_radius(shape)
    heights = [text.height for text in texts if text.height]
    if own < SPECK * size or not heights or own >= size:
        return bool(own < SPECK * size)
    if own < SYMBOL * size and own < LETTER_SIZED / 2 * np.median(heights):
        return True
    is_held = shapely.intersects(shape, as_points([text.point for text in texts]))
    held = list(compress(texts, is_held))
    return bool(
        own < sum(text.height * (len(text.words) + LETTER_SIZED) for text in held)
        and 4 * shape.area / shape.length < LETTER_SIZED * max(text.height for text in held)
        and shape.area > BLOCKY * shape.convex_hull.area
    )


def captioned(views: Sequence[View], captions: Sequence[Text]) -> list[View]:
    """The views that these texts stand nearest to."""
    named = [view for view in views if view.size >= SPECK * max(other.size for other in views)] if captions else []
    found = []
    for caption in captions if named else ():
        distances = shapely.distance([view.silhouette.convex_hull for view in named], as_points(caption.point)[0])
        if distances.min() <= CAPTIONED * named[distances.argmin()].size + LETTER_SIZED * caption.height:
            found.append(named[distances.argmin()])
    return found


def _is_table(view: View, texts: Sequence[Text]) -> bool:
    """A rectangle with several texts in it, or with a text and rules both ways."""
    if view.has_hatching or view.hollowness or not is_rectangle(view.silhouette):
        return False
    count = view.holds([text for text in texts if text.words and not stated_length(text.words)])
    return count > 1 or bool(view.holds(texts) and all(map(view.is_ruled, view.axes)))


def _sides_and_ends(views: Sequence[View], tables: Sequence[View]) -> list[tuple[View, View]]:
    """Each side view, with each view that may show the end of its bar."""
    halves = {half: axis for pair in combinations(views, 2) for axis in _axes_of_break(*pair) for half in pair}
    return [
        (side, end)
        for side in views
        for end in views
        if end not in tables and end not in halves
        if (are_in_line(side, end, halves[side]) if side in halves else is_side_view(side, end))
    ]


def _axes_of_break(first: View, second: View) -> list[complex]:
    """The direction of a long bar, if these are its ends: ragged towards each other, and together a rectangle."""
    if any(view.has_hatching or view.is_plain or not view.is_blocky for view in (first, second)):
        return []
    whole = shapely.GeometryCollection([first.silhouette, second.silhouette])
    box = shapely.oriented_envelope(whole).area
    if whole.convex_hull.area < PLAIN * box or whole.area < BLOCKY * box:
        return []
    return [axis for axis in first.axes if are_in_line(first, second, axis)]


def is_side_view(side: View, end: View) -> bool:
    return side is not end and side.is_blocky and any(_shows_length(side, end, axis) for axis in side.axes)


def are_in_line(first: View, second: View, axis: complex) -> bool:
    """Whether two views stand one behind the other along an axis, and reach equally far across it."""
    own, other = dot(axis, first.outline), dot(axis, second.outline)
    is_beside = own.min() >= other.max() or other.min() >= own.max()
    own, other = cross(axis, first.outline), cross(axis, second.outline)
    return bool(is_beside and max(abs(own.min() - other.min()), abs(own.max() - other.max())) < LEVEL * np.ptp(own))


def _shows_length(side: View, end: View, axis: complex) -> bool:
    """Whether two views are in line, and the first is rather the bar seen from its side."""
    if not are_in_line(side, end, axis):
        return False
    length, width = np.ptp(dot(axis, side.outline)), np.ptp(dot(axis, end.outline))
    height = np.ptp(cross(axis, side.outline))
    if side.has_hatching or not side.is_plain:
        shows_edges = not side.has_hatching and not end.is_blocky and side.is_ruled(axis)
        return bool(shows_edges or (length > LONGER * width and length > height))
    if side.is_ruled(axis):
        return not (end.is_plain and end.is_ruled(axis))
    if end.is_blocky and end.fullness > PLAIN:  # its holes, if it has any, may be drilled across a flat bar
        return bool(end.has_hatching or (length > LONGER * width and not end.is_ruled(axis)))
    return bool(end.has_hatching or length * (1 if end.is_blocky else LONGER) >= width)
