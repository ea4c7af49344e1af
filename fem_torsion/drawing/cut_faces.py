"""What hatching says of a view: the cells that it crosses are material, and the others are not."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools
from fem_torsion._common.plane import from_pairs, to_pairs
from fem_torsion._common.wording import counted
from fem_torsion.drawing.annotation.hatching import PARALLEL
from fem_torsion.drawing.annotation.lettering import ALIKE
from fem_torsion.drawing.annotation.linework import Shapes, as_points, hull_of, polylines
from fem_torsion.drawing.cells import Cells, cells_in
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Drawing, Text
from fem_torsion.drawing.hatch_checks import (
    BARE,
    STRAYING,
    refuse_bare_patches,
    refuse_hatched_islands,
    refuse_lost_edges,
    refuse_partial_hatching,
    refuse_stray_hatching,
)
from fem_torsion.drawing.hatches import SYMBOL, TRACED
from fem_torsion.drawing.outcome import ReadOptions
from fem_torsion.drawing.parts import Reading, parts_of, read_outlines
from fem_torsion.drawing.rings import shape_of
from fem_torsion.errors import InputError
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve
from fem_torsion.geometry.proximity import close_points
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import GAP, drawing_size

SAME_AREA = 0.03  # by how much the cells may differ from a hatch that traces them roughly
SPARSE = 0.2  # of the density of the main hatching. That of a neighbouring part differs less


def with_hatching(view: Drawing, reading: Reading, options: ReadOptions) -> Reading:
    """The reading with its hatched parts named, or a new one where the outlines alone gave something else."""
    curves = [curve for stroke in view.strokes for curve in stroke.path]
    if not curves:
        return reading
    strokes = strokes_on(view, curves)
    has_hatching = bool(len(strokes) or view.areas or any(stroke.hatched for stroke in view.strokes))
    reading = replace(_with_hatched_parts(view, reading, strokes), has_hatching=has_hatching)
    if options.materials or not (view.areas or len(strokes)):
        return reading
    try:
        is_plain = _is_plain(reading, strokes)
        if not is_plain and (by_cells := _by_cells(view, curves, strokes, reading, options)):
            refuse_bare_patches(by_cells, strokes, view.texts)
            refuse_lost_edges(by_cells, view, strokes)
            return by_cells
        refuse_partial_hatching(reading, strokes)
        if not is_plain:
            refuse_stray_hatching(reading, strokes)
        if reading.strays or not is_plain:
            refuse_bare_patches(reading, strokes, view.texts)
        return reading
    except InputError as fault:
        return replace(reading, parts=(), hatched=(), fault=reading.fault or fault)


def strokes_on(view: Drawing, curves: list[Curve]) -> Shapes:
    """The strokes of hatching among these curves of a view."""
    ends = np.array([(m.path[0].start, m.path[-1].end) for m in view.marks if m.role == "hatching"], dtype=complex)
    if not len(ends):
        return np.zeros(0, dtype=object)
    hull = hull_of(curves)
    strokes = np.asarray(shapely.linestrings(to_pairs(ends)))
    return np.asarray(strokes[shapely.intersects(hull, shapely.centroid(strokes))])


def _with_hatched_parts(view: Drawing, reading: Reading, strokes: Shapes) -> Reading:
    painted = [stroke.path[0].start for stroke in view.strokes if stroke.hatched]
    if not reading.parts or not (painted or len(strokes)):
        return reading
    shapes = np.array([to_shapely(part, 8) for part in reading.parts], dtype=object)
    is_painted = shapely.distance(
        shapes, shapely.multipoints(as_points(painted))
    ) < TRACED * shapely.minimum_bounding_radius(shapes)
    is_hatched = _are_crossed(shapes, strokes) | is_painted | [part in reading.hatched for part in reading.parts]
    return replace(reading, hatched=tuple(compress(reading.parts, is_hatched)))


def _are_crossed(shapes: Shapes, strokes: Shapes) -> Bools:
    """By the middle half of some stroke, whose very ends may reach over an edge."""
    stations = shapely.line_interpolate_point(strokes[:, None], [0.25, 0.5, 0.75], normalized=True).ravel()
    return np.isin(np.arange(len(shapes)), shapely.STRtree(stations).query(shapes, "contains")[0])


def _are_evenly_crossed(shapes: Shapes, strokes: Shapes) -> Bools:
    """A few lines that only run with the hatching, such as the barbs of an arrow, do not make a large cell hatched."""
    is_crossed = _are_crossed(shapes, strokes)
    if is_crossed.sum() > 1:
        areas = shapely.area(shapes[is_crossed])
        lengths = shapely.length(shapely.intersection(shapes[is_crossed], shapely.multilinestrings(strokes)))
        spacing = areas[lengths.argmax()] / lengths.max()
        is_crossed[is_crossed] = (lengths > SPARSE * areas / spacing) | (areas < (BARE * spacing) ** 2)
    return is_crossed


def _is_plain(reading: Reading, strokes: Shapes) -> bool:
    """Whether each outline became a boundary as it is, and the hatching lies on the material."""
    if reading.fault or reading.is_guess:
        return False
    regions = [region for part in reading.parts for region in part]
    material = to_shapely(regions, 8)
    if shapely.length(shapely.difference(strokes, material)).sum() > STRAYING * shapely.length(strokes).sum():
        return False
    curves = CurveArray([curve for loop in reading.outlines for curve in loop])
    holes = to_shapely([Region(hole) for region in regions for hole in region.holes], 8)
    if shapely.intersects(holes.buffer(-2 * TRACED * curves.size), strokes).any():
        return False
    stations, boundary = as_points(curves.at(curves.each, np.linspace(0, 1, 5))), material.boundary
    shapely.prepare(boundary)
    return bool(shapely.dwithin(boundary, stations, 2 * TRACED * curves.size).all())


def _by_cells(
    view: Drawing, curves: list[Curve], strokes: Shapes, reading: Reading, options: ReadOptions
) -> Reading | None:
    """None where the cells do not fit the hatch."""
    size, curves = drawing_size(curves), _not_letters(curves, reading, view.texts)
    cells = cells_in(_not_crossed(_not_hatching(curves, strokes, size), strokes, size), options.gap)
    fill = filled_by(view, options.gap, size)
    is_filled = shapely.area(shapely.intersection(cells.shapes, fill)) > shapely.area(cells.shapes) / 2
    is_crossed = _are_evenly_crossed(cells.shapes, strokes)
    chosen = is_filled | is_crossed
    astray = shapely.length(shapely.difference(strokes, shapely.union_all(cells.shapes[chosen]))).sum()
    fits = abs(shapely.area(cells.shapes[is_filled]).sum() - fill.area) <= SAME_AREA * fill.area
    if not chosen.any() or not fits or astray > STRAYING * shapely.length(strokes).sum():
        return None
    refuse_hatched_islands(cells, chosen, view.texts, size)
    chosen |= _too_small_to_tell(cells, chosen, strokes, reading)

    parts = parts_of(cells.regions(chosen))
    others = "" if chosen.all() else f", and left out {counted(int((~chosen).sum()), 'other area')} that lines enclose"
    return Reading(
        parts,
        parts,
        outlines=tuple(compress(cells.loops, ~chosen)),
        notes=(f"took what is hatched{others}.",),
        has_hatching=True,
        is_by_cells=True,
    )


def _not_letters(curves: list[Curve], reading: Reading, texts: Sequence[Text]) -> list[Curve]:
    """An outline as small as the drawn letters, and across an edge, is one that was missed. A weld only touches."""
    heights = [text.height for text in texts if UNKNOWN_LETTER in text.words]
    if not heights or len(reading.outlines) < 2:
        return curves
    shapes = np.array([shape_of(loop) for loop in reading.outlines], dtype=object)
    is_small = 2 * shapely.minimum_bounding_radius(shapes) < ALIKE * np.median(heights)
    if is_small.all():
        return curves
    small, large = shapes[is_small], shapely.union_all(shapes[~is_small])
    inside = shapely.area(shapely.intersection(small, large)) / np.maximum(shapely.area(small), 1e-300)
    letters = shapely.union_all(shapely.convex_hull(small[(inside > STRAYING) & (inside < 1 - STRAYING)]))
    reach, lines = TRACED * float(np.median(heights)), polylines(CurveArray(curves))
    is_letter = shapely.covers(letters.buffer(10 * reach), lines) & ~shapely.covers(large.boundary.buffer(reach), lines)
    return list(compress(curves, ~is_letter))


def _not_hatching(curves: list[Curve], strokes: Shapes, size: float) -> list[Curve]:
    """A lone line along the hatching or square to it is a stroke that was missed, as one across a corner may be."""
    if not len(strokes):
        return curves
    array, longest = CurveArray(curves), strokes[shapely.length(strokes).argmax()]
    turn = np.angle((array.end - array.start) / np.diff(from_pairs(shapely.get_coordinates(longest))))
    ends = np.r_[array.start, array.end]
    own, other = close_points(ends, ends, GAP * size)
    is_linked = np.isin(np.arange(len(ends)), own[own % len(curves) != other % len(curves)]).reshape(2, -1).all(axis=0)
    return list(compress(curves, is_linked | ~array.straight | (abs(np.sin(2 * turn)) > 2 * PARALLEL)))


def _not_crossed(curves: list[Curve], strokes: Shapes, size: float) -> list[Curve]:
    """Hatching stops at every edge, so a curve that it runs across is none; unless it more often stops there."""
    if not len(strokes):
        return curves
    margin = np.minimum(2 * TRACED * size, shapely.length(strokes) / 2)
    inner = [shapely.line_interpolate_point(strokes, distance) for distance in (margin, -margin)]
    trimmed = shapely.shortest_line(*inner)[shapely.length(strokes) > 2 * margin]
    lines = polylines(CurveArray(curves))
    crossings = np.bincount(shapely.STRtree(trimmed).query(lines, "crosses")[0], minlength=len(curves))
    ends = as_points(from_pairs(shapely.get_coordinates(strokes)))
    stops = np.bincount(shapely.STRtree(ends).query(lines, "dwithin", TRACED * size)[0], minlength=len(curves))
    return list(compress(curves, (crossings == 0) | (stops > crossings)))


def filled_by(view: Drawing, gap: float | None, size: float) -> BaseGeometry:
    """What the filled areas cover, but for those that are symbols."""
    readings = [read_outlines(Drawing(areas=(area,)), ReadOptions(gap=gap)) for area in view.areas]
    shapes = [to_shapely([region for part in reading.parts for region in part]) for reading in readings]
    return shapely.union_all([each for each in shapes if 2 * shapely.minimum_bounding_radius(each) >= SYMBOL * size])


def _too_small_to_tell(cells: Cells, chosen: Bools, strokes: Shapes, reading: Reading) -> Bools:
    """Cells that fit between two strokes, as a weld may. They stay material if the outlines make them so."""
    if not len(strokes) or not reading.parts:
        return np.zeros(len(chosen), dtype=bool)
    spacing = shapely.area(cells.shapes[chosen]).sum() / shapely.length(strokes).sum()
    material = to_shapely([region for part in reading.parts for region in part])
    is_material = shapely.intersects(material, shapely.point_on_surface(cells.shapes))
    return np.asarray(is_material & (shapely.minimum_bounding_radius(cells.shapes) < spacing))
