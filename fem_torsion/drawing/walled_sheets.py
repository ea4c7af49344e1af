"""Sheets whose section is drawn as the centre line of its walls, beside views that are drawn as usual."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools
from fem_torsion._common.plane import cross
from fem_torsion.drawing.annotation import Sheet
from fem_torsion.drawing.annotation.frames import CAPTION
from fem_torsion.drawing.annotation.linework import Excerpts, Linework, Pieces
from fem_torsion.drawing.contents import Drawing, Stroke
from fem_torsion.drawing.faults import OpenOutline
from fem_torsion.drawing.outcome import Kind, ReadOptions
from fem_torsion.drawing.parts import curves_of, read_outlines
from fem_torsion.drawing.views import BUILT_UP, View, are_in_line, captioned, classified, views_of
from fem_torsion.drawing.weighing import touched

BENT = 0.01  # of its size squared: the least area of the hull of a profile. That of an axis has none
SMALLEST = 0.5  # of the depth of a view: the profile of the bar that it shows. The end of a cutting plane is smaller


def with_dashed_walls(drawing: Drawing) -> Drawing:
    """The drawing with its bent centre lines as strokes.

    The straight ones are axes, and the circles pass through bolts.
    """
    dashed = Drawing(tuple(Stroke(mark.path) for mark in drawing.marks if mark.role == "centre or hidden line"))
    if not any(stroke.path for stroke in dashed.strokes):
        return drawing
    lines = Linework.of(dashed, None)
    pieces = lines.pieces
    walls = Excerpts(dashed).drawing(lines.only(_are_bent(pieces)[pieces.label])).strokes
    if not walls:
        return drawing
    paths = {wall.path for wall in walls}
    return replace(
        drawing,
        strokes=(*drawing.strokes, *walls),
        marks=tuple(mark for mark in drawing.marks if mark.path not in paths),
        notes=(*drawing.notes, "took the bent ones among the centre lines for those of walls after all."),
    )


def views_beside_walls(sheet: Sheet, options: ReadOptions) -> dict[int, Kind]:
    """The numbers and kinds of the views that a thickness does not apply to."""
    if options.thickness is None or len(sheet.views) < 2:
        return {}
    readings = [read_outlines(view, options) for view in sheet.views]
    drawn = [
        (n, view) for n, each in enumerate(sheet.views) for view in views_of(each, replace(readings[n], is_open=False))
    ]
    views = classified([view for _, view in drawn], sheet)
    has_open_profile = any(view.fault and view.kind == "section" and not view.is_plain for view in views)
    kinds: dict[int, Kind] = {}
    for (number, _), view in zip(drawn, views, strict=True):
        if view.kind != "section":
            kinds[number] = view.kind
        elif has_open_profile and view.is_plain:  # it is higher than the centre line, by the thickness
            kinds[number] = "side view"
    return kinds


def lone_wall(sheet: Sheet, views: Sequence[View], winner: View) -> OpenOutline | None:
    """A bent line that stands apart on a sheet, and is dimensioned, captioned, or in line with the view that won.

    It is too plain to count as a view. Yet it may be a cold-formed section, and that view the elevation of its bar.
    """
    if sheet.is_bare or winner.has_hatching or winner.has_side_view:
        return None
    unseen = [each for number, each in enumerate(sheet.views) if all(view.number != number for view in views)]
    dashed = [Stroke(mark.path) for mark in sheet.drawing.marks if mark.role == "centre or hidden line"]
    strokes = Drawing((*(stroke for each in unseen for stroke in each.strokes), *dashed))
    if not curves_of(strokes):
        return None
    lines = Linework.of(strokes, None)
    pieces, captions = lines.pieces, [text for text in sheet.drawing.texts if CAPTION.search(text.words)]
    distance = shapely.distance(pieces.hulls, shapely.GeometryCollection([view.silhouette for view in views]))
    depth = min(np.ptp(cross(axis, winner.outline)) for axis in winner.axes)
    is_apart = (distance > BUILT_UP * pieces.sizes) & (pieces.sizes > SMALLEST * depth)
    for piece in np.flatnonzero(_are_bent(pieces) & is_apart).tolist():
        wall = View((), (), pieces.hulls[piece], np.zeros((0, 2), dtype=complex))
        is_named = wall in captioned([*views, wall], captions) or bool(touched([wall], sheet.drawing, "dimension"))
        if is_named or any(are_in_line(winner, wall, axis) for axis in winner.axes):
            curves = curves_of(Excerpts(strokes).drawing(lines.only(pieces.label == piece)))
            fault = OpenOutline(
                f"the open line at {wall.place} may be the section, and the view at {winner.place} the side of its bar."
                "\nDraw both faces of its walls.",
                (curves[0].start,),
            )
            fault.curves = tuple(curves)
            return fault
    return None


def _are_bent(pieces: Pieces) -> Bools:
    return np.asarray((pieces.hull_areas > BENT * pieces.sizes**2) & ~pieces.is_circle)
