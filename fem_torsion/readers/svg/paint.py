"""What the picture shows. Outlines give the section, so paint only tells paper apart, and warns where it disagrees."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from tinycss2.color3 import parse_color

from fem_torsion._common.arrays import Points
from fem_torsion._common.plane import extent, to_pairs
from fem_torsion._common.wording import format_point
from fem_torsion.geometry.curve_array import CurveArray, flattened
from fem_torsion.geometry.curves import Path
from fem_torsion.readers.svg.node import Node
from fem_torsion.readers.svg.shapes import is_closed

Paint: TypeAlias = Literal["none", "white", "pale", "ink"]

# The least share of red, of green and of blue
_WHITE = 0.96  # "whitesmoke", which no eye tells from the page
_PALE = 0.81  # #d0d0d0, darker than the tints that programs give a page
_WHOLE_PAGE = 0.999  # of its width and height; a background is rounded apart from the page
_SLIVER = 0.002  # of an area: what the chords of two tracings of one outline can differ by
_SMALL = 0.05  # of the drawing's size: no letter or arrowhead is larger
_CONVEX = 0.98  # of the area of its hull: a bar or a bolt fills this much, and a letter does not
_CHORDS = 16  # for each curved piece
_MOST_COMPARED = 200  # loops, the largest; each may be held against every other


@dataclass(frozen=True, eq=False)
class Shape:
    node: Node
    outlines: list[Path]  # on the page, and clipped
    fill: Paint
    stroke: Paint

    @property
    def is_white(self) -> bool:
        """Whether nothing of it shows on a white page."""
        return self.fill == "white" and self.stroke in ("none", "white")


def paint_of(node: Node, name: Literal["fill", "stroke"]) -> Paint:
    if node.is_transparent(f"{name}-opacity") or (name, node.tag) == ("fill", "line"):
        return "none"
    colour = node.keyword(name, "black" if name == "fill" else "none")
    return _paint(node.keyword("color", "black") if colour == "currentcolor" else colour)


@cache
def _paint(colour: str) -> Paint:
    """A gradient, a pattern and a colour that is not understood all count as ink."""
    if colour == "none":
        return "none"
    rgba = parse_color(re.sub(r"(?<=[\d%])(\s+|\s*/\s*)(?=[\d.])", ",", colour))
    if rgba is None or isinstance(rgba, str):
        return "ink"
    return (
        "none"
        if rgba.alpha == 0
        else "white"
        if min(rgba[:3]) >= _WHITE
        else "pale"
        if min(rgba[:3]) >= _PALE
        else "ink"
    )


def is_background(shape: Shape, page: Node) -> bool:
    if shape.fill not in ("white", "pale") or shape.stroke not in ("none", shape.fill) or not page.viewport:
        return False
    size, whole = extent(flattened(shape.outlines[0])), page.to_page.vector(page.viewport)
    return bool(size.real >= _WHOLE_PAGE * abs(whole.real) and size.imag >= _WHOLE_PAGE * abs(whole.imag))


def _traced(paths: Sequence[Path]) -> list[Points]:
    """Points along each path, from its start to its end."""
    if not paths:
        return []
    curves = CurveArray([curve for path in paths for curve in path])
    index, t, _ = curves.divided(_CHORDS)
    firsts = np.searchsorted(index, np.cumsum([len(path) for path in paths[:-1]]))
    runs = np.split(curves.at(index, t), firsts)
    return [np.append(points, path[-1].end) for points, path in zip(runs, paths, strict=True)]


class Picture:
    """The closed outlines of some shapes as polygons, in the order in which they are painted."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        closed = [(shape, loop) for shape in shapes for loop in shape.outlines if is_closed(loop)]
        traced = zip(closed, _traced([loop for _, loop in closed]), strict=True)
        loops = [(shape, points) for (shape, _), points in traced if len(points) > 3 and np.isfinite(points).all()]
        rings = np.array([shapely.linearrings(to_pairs(points)) for _, points in loops], dtype=object)
        self._shapes = [shape for shape, _ in loops]
        self._windings = np.where(shapely.is_ccw(rings), 1, -1).tolist()
        polygons = np.asarray(shapely.polygons(rings), dtype=object)
        self._polygons = shapely.make_valid(polygons, method="structure", keep_collapsed=False)
        self._areas = shapely.area(self._polygons)
        self._tree = shapely.STRtree(self._polygons)
        shapely.prepare(self._polygons)
        self._size = abs(extent(np.concatenate([points for _, points in loops]))) if loops else 0.0

    def paper(self, texts: Points) -> set[Shape]:
        """The white shapes that lie on nothing. One that is alone inside an unfilled outline is that outline's hole."""
        white = {shape for shape in self._shapes if shape.is_white}
        if len(white) == len(set(self._shapes)):  # a white section, made for a dark page
            return set()
        for index, shape in enumerate(self._shapes):
            if shape in white and self._is_on_something(index, texts):
                white.remove(shape)
        return white

    def notes(self) -> list[str]:
        """On the first place of each kind where a person would see another section than the outlines give."""
        compared = [index for index in np.argsort(-self._areas, kind="stable") if not self._is_annotation(index)]
        compared = compared[:_MOST_COMPARED]
        found: dict[str, shapely.Point] = {}
        for rank, index in enumerate(compared):
            near = set(self._tree.query(self._polygons[index], "intersects").tolist())
            larger = [each for each in compared[:rank] if each in near]
            around = [each for each in larger if self._holds(each, index)]
            if around and (remark := self._on_nested(index, around)):
                found.setdefault(remark, self._own_point(index))
            for other in set(larger) - set(around):
                if place := self._place_of_cut(index, other):
                    found.setdefault(
                        "the paint of one shape cuts into another at {}, but their outlines are united", place
                    )
        return [remark.format(format_point(complex(at.x, at.y), self._size)) + "." for remark, at in found.items()]

    def _on_nested(self, index: int, around: list[int]) -> str:
        """Paint should change across each outline inside another, unless the drawing is all in lines there."""
        inside, outside = (self._is_inked(self._own_point(each)) for each in (index, around[-1]))
        if inside and outside:
            return (
                "the area at {} is painted like material, but an outline inside another is read as a hole, "
                "unless it is on the layer of another material"
            )
        if inside and len(around) == 1:
            return "the painted area at {} lies inside an unpainted outline, and is a hole unless that is a frame"
        if inside or outside:
            return ""
        if any(self._is_inked(self._own_point(each)) for each in around[-2:-1]):
            return "the area at {} is not painted, but an outline inside a hole is read as material"
        is_unseen = self._shapes[index].is_white
        return "the outline at {} is painted white on white, and is read all the same" if is_unseen else ""

    def _place_of_cut(self, index: int, other: int) -> shapely.Point | None:
        """Where two filled outlines overlap, if the paint there is not that of both."""
        one, two = self._polygons[[index, other]]
        parts = [one & two, one - two, two - one]
        if (
            "none" in (self._shapes[index].fill, self._shapes[other].fill)
            or min(p.area for p in parts) <= _SLIVER * one.area
        ):
            return None
        points = [self._own_point(index, part) for part in parts]
        return points[0] if len(set(map(self._is_inked, points))) > 1 else None

    def _is_on_something(self, index: int, texts: Points) -> bool:
        polygon = self._polygons[index]
        others = [each for each in self._tree.query(polygon) if not self._shapes[each].is_white]
        if any(each < index and self._shapes[each].fill != "none" and self._overlap(index, each) for each in others):
            return True
        others = [each for each in others if self._overlap(index, each)]
        is_enclosed = bool(others) and all(self._holds(each, index) for each in others)
        return is_enclosed and not shapely.contains_xy(polygon, texts.real, texts.imag).any()

    def _overlap(self, one: int, other: int) -> bool:
        shared = self._polygons[one] & self._polygons[other]
        return bool(shared.area > _SLIVER * self._areas[[one, other]].min())

    def _holds(self, outer: int, inner: int) -> bool:
        """Not for one outline that is drawn twice, as it is to fill it and to stroke it."""
        margin = _SLIVER * self._areas[inner]
        if self._areas[outer] - self._areas[inner] <= margin:
            return False
        around, within = self._polygons[outer], self._polygons[inner]
        return bool(around.covers(within) or (within - around).area <= margin)

    def _own_point(self, index: int, part: BaseGeometry | None = None) -> shapely.Point:
        """Inside this outline, or a part of it, and outside the smaller outlines as far as can be."""
        own = self._polygons[index] if part is None else part
        smaller = self._areas < (1 - _SLIVER) * self._areas[index]
        while True:
            point = own.representative_point()
            over = [each for each in self._tree.query(point, "within") if smaller[each]]
            if not over:
                return point
            largest = over[self._areas[over].argmax()]
            smaller[largest] = False
            if (own := own - self._polygons[largest]).is_empty:
                return point

    def _is_inked(self, point: shapely.Point) -> bool:
        """The painter's algorithm: the last shape whose fill rule covers the point."""
        windings: dict[Shape, int] = {}
        for index in sorted(self._tree.query(point, "within"), reverse=True):
            windings[self._shapes[index]] = windings.get(self._shapes[index], 0) + self._windings[index]
        for shape, winding in windings.items():
            if shape.fill != "none" and (winding % 2 if shape.node.keyword("fill-rule") == "evenodd" else winding):
                return shape.fill != "white"
        return False

    def _is_annotation(self, index: int) -> bool:
        """Whether a loop has no area, or may be of a letter or an arrowhead."""
        shape, polygon = self._shapes[index], self._polygons[index]
        if not self._areas[index]:
            return True
        hull = polygon.convex_hull
        if shape.fill in ("none", "white") or 2 * shapely.minimum_bounding_radius(hull) > _SMALL * self._size:
            return False
        is_triangle = len(shape.outlines[0]) == 3
        return len(shape.outlines) > 1 or is_triangle or polygon.area < _CONVEX * hull.area
