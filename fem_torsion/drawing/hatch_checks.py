"""Where the hatching of a view and its outlines disagree, one of them is faulty, and the view is refused."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools
from fem_torsion._common.plane import from_pairs
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.annotation.linework import Shapes, as_points, centres_of
from fem_torsion.drawing.cells import Cells
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Drawing, Text
from fem_torsion.drawing.faults import HatchedHole, UnclearAreas
from fem_torsion.drawing.hatches import TRACED
from fem_torsion.drawing.parts import Reading, curves_of
from fem_torsion.drawing.rings import rings_in
from fem_torsion.errors import DrawingError
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import drawing_size

STRAYING = 0.05  # of the strokes' length: so much may lie off the material, where they were trimmed roughly
BARE = 2.0  # mean spacings of the strokes: no hatched place is so far from them, even where one is missing
FEWEST_STOPS = 2  # of the hatching, at the outline of a hole. One may be chance
PARTIAL = 0.4  # of an outline's area. The hull of even four strokes covers more


def refuse_partial_hatching(reading: Reading, strokes: Shapes) -> None:
    """A view that is cut open only in places shows lines beside the hatching, and is no cross-section."""
    if not (len(strokes) and reading.hatched and reading.strays):
        return
    material = to_shapely([region for part in reading.hatched for region in part], 8)
    hull = shapely.MultiLineString(list(strokes)).convex_hull
    bare, strays = material.difference(hull), as_points([curve.at(0.5) for curve in reading.strays])
    if bare.area > (1 - PARTIAL) * material.area and shapely.contains(bare, strays).sum() > 1:
        point = complex(*hull.centroid.coords[0])
        raise UnclearAreas(
            f"the hatching at {format_point(point, drawing_size(reading.outlines[0]))} covers only a little of the "
            "outline round it.\nIf this view is the section, hatch all of its material.",
            (point,),
        )


def refuse_stray_hatching(reading: Reading, strokes: Shapes) -> None:
    """Hatching that lies beside the parts shows material whose outline is broken."""
    if not (len(strokes) and reading.parts):
        return
    astray = shapely.difference(strokes, to_shapely([region for part in reading.parts for region in part], 8))
    if shapely.length(astray).sum() > 2 * STRAYING * shapely.length(strokes).sum():
        point = complex(centres_of(astray[shapely.length(astray).argmax()])[0])
        raise DrawingError(
            f"the hatching at {format_point(point, drawing_size(reading.outlines[0]))} lies in no closed outline.\n"
            "Close the outline round it.",
            (point,),
        )


def refuse_bare_patches(reading: Reading, strokes: Shapes, texts: Sequence[Text]) -> None:
    """Material that the hatching leaves bare, away from any text, is a hole that was lost or a mark that was added."""
    if not (len(strokes) and reading.hatched):
        return
    material = to_shapely([region for part in reading.hatched for region in part], 8)
    if not (core := bare_patches(material, strokes, texts)).is_empty:
        point, size = complex(*core.point_on_surface().coords[0]), drawing_size(reading.hatched[0][0].outline)
        raise UnclearAreas(
            f"the hatching leaves the place at {format_point(point, size)} bare, though the outlines make it material."
            "\nMend the outline there.",
            (point,),
        )


def bare_patches(material: BaseGeometry, strokes: Shapes, texts: Sequence[Text]) -> BaseGeometry:
    reach = BARE * material.area / shapely.length(strokes).sum()
    words = shapely.buffer(as_points([it.point for it in texts]), [it.height * (len(it.words) + 1) / 2 for it in texts])
    bare = material.difference(shapely.union_all([*shapely.buffer(strokes, reach, quad_segs=2), *words]))
    return bare.buffer(-reach / 4)


def refuse_lost_edges(reading: Reading, view: Drawing, strokes: Shapes) -> None:
    """Open lines within the material at which the hatching stops are the outline of a hole, and it is broken."""
    chains, reach = rings_in([stroke.path for stroke in view.strokes]).chains, TRACED * drawing_size(curves_of(view))
    if not len(chains):
        return
    inside = to_shapely([region for part in reading.parts for region in part]).buffer(-2 * reach)
    chains = shapely.intersection(chains[shapely.area(shapely.convex_hull(chains)) > (5 * reach) ** 2], inside)
    edges = [curve.start for area in view.areas for path in area.paths for curve in path]
    stops = as_points(np.r_[from_pairs(shapely.get_coordinates(strokes)), edges])
    chain, stop = shapely.STRtree(stops).query(chains, "dwithin", reach / 2)
    if len(chain) and (counts := np.bincount(chain)).max() >= FEWEST_STOPS:
        point = complex(*stops[stop[chain == counts.argmax()][0]].coords[0])
        raise DrawingError(
            f"the hatching stops at lines at {format_point(point, reach / TRACED)} that enclose nothing.\n"
            "If they are the outline of a hole, close it.",
            (point,),
        )


def refuse_hatched_islands(cells: Cells, chosen: Bools, texts: Sequence[Text], size: float) -> None:
    """But for those of the size of the drawn letters: a hatch often runs on under a figure."""
    heights = [text.height for text in texts if UNKNOWN_LETTER in text.words]
    is_letter = 2 * shapely.minimum_bounding_radius(cells.shapes) <= (np.median(heights) if heights else 0)
    islands = np.flatnonzero(chosen & (cells.parent >= 0) & chosen[cells.parent] & ~is_letter)
    if len(islands):
        point = complex(*shapely.point_on_surface(cells.shapes[islands[0]]).coords[0])
        raise HatchedHole(
            f"a hatch fills the place at {format_point(point, size)}, which the outlines leave empty.\n"
            "Mend the hatch or the outlines, so that they agree.",
            (point,),
        )
