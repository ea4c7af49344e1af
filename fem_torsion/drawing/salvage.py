"""What a view that cannot be read may still offer: an outline that closes by itself, with the holes in it."""

from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools
from fem_torsion.drawing.annotation.linework import Shapes, as_points, enclosed_by, hull_of, polylines
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.cut_faces import filled_by, strokes_on
from fem_torsion.drawing.faults import HatchedHole, OpenOutline
from fem_torsion.drawing.hatch_checks import PARTIAL, STRAYING, bare_patches
from fem_torsion.drawing.hatches import TRACED
from fem_torsion.drawing.outcome import Part
from fem_torsion.drawing.parts import curves_of
from fem_torsion.drawing.rings import BAY, LETTER, Rings, are_held, is_round, parts_from, rings_in
from fem_torsion.errors import InputError
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import GAP, drawing_size

DOMINANT = 0.45  # of the size of a view. A smaller outline is one face of a picture, and not what the view shows
LARGE = 0.1  # the same, where nothing is written, and so all that is drawn is one view
MOST_SALVAGED = 4  # outlines of one view


def salvaged(view: Drawing, fault: InputError | None) -> list[Part]:
    """The hatched ones, if there are any. None is offered whose shape the fault or other loose lines may change."""
    paths = [stroke.path for stroke in view.strokes]
    if parts := _among(rings_in(paths), view, fault):
        return parts
    hull = hull_of(curves_of(view))
    marks = [mark.path for mark in view.marks if mark.role == "dimension"]
    middles = as_points([path[0].at(0.5) for path in marks])
    edges = list(compress(marks, shapely.dwithin(hull, middles, GAP * hull.length)))  # if taken for extension lines
    return _among(rings_in([*paths, *edges]), view, fault) if edges else []


def _among(rings: Rings, view: Drawing, fault: InputError | None) -> list[Part]:
    size, hatching = drawing_size(curves_of(view)), _Hatching(view)
    hatched, others = [], []
    for outline in _outermost(rings, size, DOMINANT if view.texts else LARGE)[:MOST_SALVAGED]:
        holes = holes_in(rings, outline, view, keeps_cores=isinstance(fault, HatchedHole))
        for part in parts_from([rings.loops[outline], *holes])[:1]:
            shape = to_shapely(part, 8)
            if hatching.avoids(shape):
                continue
            if hatching.spans(shape):
                is_covered = hatching.runs_over(rings.bays_in(shape, size), shape).all() and hatching.fills(shape)
                hatched += [part] if is_covered else []
            elif not (
                _is_surrounded(shape, rings, size)
                or _is_in_question(shape, rings, fault, size)
                or _is_overlaid(shape, rings, outline)
            ):
                others.append(part)
    return hatched or others


def holes_in(rings: Rings, outline: int, view: Drawing, *, keeps_cores: bool = False) -> list[Path]:
    """The rings within one, but for signs and those that hatching runs over. One larger than a letter may be a core."""
    is_within = shapely.contains_properly(rings.shapes[outline], rings.shapes) & ~rings.lies_across
    is_within &= ~rings.are_signs(rings.sizes[outline])
    is_core = keeps_cores & (rings.sizes > LETTER * rings.sizes[outline])
    return rings.only(is_within & (is_core | ~_Hatching(view).runs_over(rings.shapes, rings.shapes[outline])))


class _Hatching:
    def __init__(self, view: Drawing) -> None:
        curves = curves_of(view)
        self._strokes = shapely.MultiLineString(list(strokes_on(view, curves)))
        self._texts = view.texts
        self._fill = filled_by(view, None, drawing_size(curves))

    def spans(self, shape: BaseGeometry) -> bool:
        own = shapely.union(self._strokes.intersection(shape).convex_hull, self._fill)
        return bool(own.intersection(shape).area > (1 - PARTIAL) * shape.area)

    def avoids(self, shape: BaseGeometry) -> bool:
        """Whether nearly all the strokes lie beside it."""
        return bool(self._strokes.intersection(shape).length < STRAYING * self._strokes.length)

    def fills(self, shape: BaseGeometry) -> bool:
        return self._strokes.is_empty or bare_patches(shape, shapely.get_parts(self._strokes), self._texts).is_empty

    def runs_over(self, shapes: Shapes, whole: BaseGeometry) -> Bools:
        """Whether each of the shapes is hatched at least half as densely as the whole that they lie in."""
        areas, density = shapely.area(shapes), self._strokes.intersection(whole).length / whole.area
        is_stroked = (
            shapely.length(shapely.intersection(shapes, self._strokes)) > density / 2 * areas + GAP * areas**0.5
        )
        return np.asarray(is_stroked | (shapely.area(shapely.intersection(shapes, self._fill)) > areas / 2))


def _outermost(rings: Rings, size: float, least: float) -> list[int]:
    """The large rings that lie in no other, each once, and the plain ones first."""
    kept = np.flatnonzero(~rings.lies_across & (rings.sizes > least * size))
    kept = kept[np.lexsort((-rings.sizes[kept], ~rings.is_plain[kept]))]
    shapes = rings.shapes[kept]
    outer, inner = shapely.STRtree(shapes).query(shapely.buffer(shapes, GAP * size), "covers")
    return list(np.delete(kept, inner[outer < inner]))


def _is_surrounded(shape: BaseGeometry, rings: Rings, size: float) -> bool:
    """Whether loose lines run round it. It may then be a hole in an outline that is broken."""
    if not rings.loose:
        return False
    outlines = [_enclosed(rings.chains, size), *shapely.convex_hull(rings.chains)]
    return bool(shapely.contains(outlines, shape.buffer(GAP * size)).any())


def _enclosed(lines: Shapes, size: float) -> BaseGeometry:
    enclosed: BaseGeometry = enclosed_by(np.array([shapely.GeometryCollection(list(lines))]), GAP * size)[0]
    return enclosed


def _is_overlaid(shape: BaseGeometry, rings: Rings, outline: int) -> bool:
    """Whether another ring, which is no hole and no sign, covers a part of it. That may be a notch or a web."""
    share = shapely.area(shapely.intersection(rings.shapes, shape)) / shape.area
    is_sign = rings.are_signs(rings.sizes[outline]) | (rings.lies_across & is_round(rings.shapes))
    return bool((rings.is_plain & ~is_sign & (share > BAY**2) & (share < 1 - BAY**2)).any())


def _is_in_question(shape: BaseGeometry, rings: Rings, fault: InputError | None, size: float) -> bool:
    """Whether open lines may be a hole in it or run round it, or lines with no free end divide it."""
    inner = shape.buffer(-GAP * size)
    if isinstance(fault, OpenOutline) and hull_of(fault.curves).intersects(inner):
        return True
    if not rings.loose:
        return False
    if _enclosed(rings.chains[shapely.covers(inner, rings.chains)], size).area > (BAY * size) ** 2:
        return True
    loose = CurveArray(rings.loose)
    lines = polylines(loose)
    is_held = are_held(loose, np.r_[lines, shapely.boundary(rings.shapes)], TRACED * size).all(axis=1)
    signs = shapely.union_all(shapely.convex_hull(rings.shapes[rings.are_signs(size)])).buffer(TRACED * size)
    return bool((is_held & shapely.intersects(inner, lines) & ~shapely.covers(signs, lines)).any())
