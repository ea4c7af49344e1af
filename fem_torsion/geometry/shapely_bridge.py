"""Regions as shapely's geometry, whose polygons have straight edges only."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.plane import to_pairs
from fem_torsion.geometry.curve_array import flattened
from fem_torsion.geometry.regions import Region


def to_shapely(regions: Sequence[Region], pieces: int = 32) -> BaseGeometry:
    """The union of the regions, with each curved piece in so many chords."""
    rings = [[to_pairs(flattened(loop, pieces)) for loop in region.loops] for region in regions]
    polygons = [shapely.Polygon(outline, holes) for outline, *holes in rings]
    return shapely.union_all(shapely.make_valid(polygons, method="structure", keep_collapsed=False))


def point_within(shape: BaseGeometry) -> complex:
    """One that is far from the edge, and has few digits."""
    (radius,) = shapely.maximum_inscribed_circle([shape])
    x, y = (round(value, -int(np.floor(np.log10(radius.length / 2 or 1)))) + 0.0 for value in radius.coords[0])
    return complex(x, y)
