"""What hatches say about a drawing that has outlines too. The outlines give the shape, being the more exact."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.plane import to_pairs
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.faults import HatchedHole
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely

TRACED = 2e-3  # of the drawing's size: a hatch's edge may be a rough copy of the outline
SYMBOL = 0.03  # a smaller hatch is an arrowhead or a mark
OVERLAP = 1e-3  # of a hatch's area: what a rough edge may share with a neighbour
BLOT = 0.02  # of an outline's area: a filled shape on it that covers less is a letter or a sign
BARE = 0.98  # of an island's area: so much must be without a hatch, give or take that rough edge


@dataclass(frozen=True)
class Weighed:
    apart: list[int]  # the hatches that are parts of their own
    islands: list[Path]  # holes that only the hatches show
    hatched: list[bool]  # for each outlined region


def weigh_hatches(
    outlined: Sequence[Region], hatches: Sequence[Sequence[Region]], labels: Sequence[complex], size: float
) -> Weighed:
    shapes = [to_shapely([region]) for region in outlined]
    material = shapely.union_all(shapes)
    enclosed = shapely.union_all([to_shapely([Region(region.outline)]) for region in outlined])
    margin = material.buffer(TRACED * size)

    apart: list[int] = []
    within: list[Region] = []
    for number, regions in enumerate(hatches):
        hatch = to_shapely(regions)
        beyond = hatch.difference(margin)
        is_core = {region.material for region in regions}.isdisjoint([None, *(it.material for it in outlined)])
        if 2 * shapely.minimum_bounding_radius(hatch) < SYMBOL * size:
            continue
        if beyond.is_empty:
            within += regions
        elif hatch.intersection(material if is_core else enclosed).area <= OVERLAP * hatch.area:
            apart.append(number)
        else:
            point = complex(*beyond.representative_point().coords[0])
            raise HatchedHole(
                f"a hatch fills the place at {format_point(point, size)}, which the outlines leave empty.\n"
                "Mend the hatch or the outlines, so that they agree.",
                (point,),
            )

    hatched = to_shapely(within)
    bare, text = material.difference(hatched), shapely.MultiPoint(to_pairs(np.array(labels, dtype=complex)))
    faces = [region for region in within if not _is_blot(to_shapely([Region(region.outline)]), shapes)]
    holes = [(hole, to_shapely([Region(hole)])) for region in faces for hole in region.holes]
    islands = [
        hole
        for hole, shape in holes
        if shape.intersection(bare).area > BARE * shape.area and not shape.intersects(text)
    ]
    filled = shapely.union_all([hatched.buffer(TRACED * size), *(shape for _, shape in holes)])
    return Weighed(apart, islands, [shape.intersection(filled).area > shape.area / 2 for shape in shapes])


def _is_blot(filled: BaseGeometry, outlined: Sequence[BaseGeometry]) -> bool:
    """The counters of a filled letter are no holes in what it is written on."""
    return any(filled.area < BLOT * shape.area and shape.covers(filled) for shape in outlined)
