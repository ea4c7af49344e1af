"""The areas that lines enclose, for a user to pick the material among them where the drawing leaves it unclear."""

from collections.abc import Sequence
from string import ascii_lowercase

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.wording import counted, format_point
from fem_torsion.drawing.annotation.linework import as_points, hull_of
from fem_torsion.drawing.cells import Cells, cells_in
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.cut_faces import strokes_on
from fem_torsion.drawing.faults import NotEnclosed
from fem_torsion.drawing.hatch_checks import STRAYING
from fem_torsion.drawing.hatches import TRACED
from fem_torsion.drawing.outcome import Interpretation, ReadOptions
from fem_torsion.drawing.parts import curves_of
from fem_torsion.drawing.rings import rings_in, without_axes
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import point_within, to_shapely
from fem_torsion.geometry.tolerances import drawing_size

ENCLOSED = 0.25  # of the hull of a view. Smaller areas are only where its lines happen to cross
MOST_SEARCHED = 8  # views


def areas_at(
    points: Sequence[complex], views: Sequence[Drawing], options: ReadOptions
) -> tuple[list[Region], list[str]]:
    """The regions that the enclosed areas at these points make, and notes on what lies in and beside them."""
    material = next(iter(options.materials.values())) if len(options.materials) == 1 else None
    regions: list[Region] = []
    spots, is_found = as_points(points), np.zeros(len(points), dtype=bool)
    taken, enclosed, doubts = 0, 0, []
    for view in views:
        if not shapely.dwithin(hull := hull_of(curves_of(view)), spots, hull.length / 10).any():
            continue
        cells = _cells_of(view, options.gap)
        holds = shapely.intersects(cells.shapes[:, None], spots) & ~is_found
        if (chosen := np.asarray(holds.any(axis=1))).any():
            regions += cells.regions(chosen, material)
            is_found |= holds.any(axis=0)
            taken, enclosed = taken + int(chosen.sum()), enclosed + len(chosen)
            doubts += _notes_on_bays(view, shapely.union_all(cells.shapes[chosen]))
    if not is_found.all():
        point = points[int(is_found.argmin())]
        raise NotEnclosed(
            f"no lines enclose the point ({point.real:.15g}, {point.imag:.15g}).\n"
            "Pick a point in the material, in the drawing's own numbers.",
            (point,),
        )
    share = f", and left out {enclosed - taken:,} more that the lines there enclose" if taken < enclosed else ""
    return regions, [*doubts, f"took {counted(taken, 'picked area')} as material{share}."]


def enclosures_in(outcome: Interpretation, gap: float | None) -> dict[str, BaseGeometry]:
    """The largest areas of the views that cannot be read, by letters; but for those that lie in a candidate."""
    shapes = [shape for view in outcome.unread[:MOST_SEARCHED] for shape in _cells_of(view, gap).shapes if shape.area]
    shapes.sort(key=lambda shape: -shape.area)
    offered = shapely.STRtree([to_shapely(candidate.regions) for candidate in outcome.candidates] if shapes else [])
    shapes = [shape for shape in shapes if not len(offered.query(shape.point_on_surface(), "intersects"))]
    return dict(zip(ascii_lowercase, shapes, strict=False))


def enclosed_point(view: Drawing, gap: float | None) -> complex | None:
    """A point in the largest area of a view, if its lines enclose much of it, and all that is hatched."""
    shapes, curves = _cells_of(view, gap).shapes, curves_of(view)
    enclosed, strokes = shapely.union_all(shapes), strokes_on(view, curves)
    astray = shapely.length(shapely.difference(strokes, enclosed)).sum()
    is_much = enclosed.convex_hull.area > ENCLOSED * hull_of(curves).area
    if not is_much or astray > STRAYING * shapely.length(strokes).sum():
        return None
    return point_within(shapes[shapely.area(shapes).argmax()])


def _paths_of(view: Drawing) -> list[Path]:
    return [stroke.path for stroke in view.strokes] or [path for area in view.areas for path in area.paths]


def _cells_of(view: Drawing, gap: float | None) -> Cells:
    return cells_in(without_axes(_paths_of(view)), gap)


def _notes_on_bays(view: Drawing, picked: BaseGeometry) -> list[str]:
    size = drawing_size(curves_of(view))
    bays = rings_in(_paths_of(view)).bays_in(picked.buffer(-TRACED * size), size)
    bays = bays[shapely.area(shapely.intersection(bays, picked)) > shapely.area(bays) / 2]
    return [
        f"open lines run round the place at {format_point(point, 100 * size)}, which was taken as MATERIAL. If it is a "
        "hole, close its outline."
        for point in (point_within(bay.intersection(picked)) for bay in bays[:1])
    ]
