"""The faults of a drawing that an option may get round. Their messages name none, since each is tried first."""

import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.plane import to_pair
from fem_torsion.errors import DrawingError


class OpenOutline(DrawingError):
    """Curves do not close. A gap may bridge them, or they may be the centre lines of walls."""

    corners: tuple[complex, ...] = ()  # the start, middle and end of each curve
    bridge: float | None = None  # the gap that would close them, if that invents little

    @property
    def hull(self) -> BaseGeometry:
        """What the curves run round."""
        return shapely.MultiPoint([to_pair(point) for point in self.corners]).convex_hull


class UnclearAreas(DrawingError):
    """Lines enclose areas, and do not tell which of them are material. The user can pick those."""


class HatchedHole(UnclearAreas):
    """A hatch fills what the outlines leave empty. It may be a core of another material."""
