"""The faults of a drawing that an option may get round. Their messages name none, since each is tried first."""

from fem_torsion.errors import DrawingError
from fem_torsion.geometry.curves import Curve


class OpenOutline(DrawingError):
    """Curves do not close. A gap may bridge them, or they may be the centre lines of walls."""

    curves: tuple[Curve, ...] = ()
    is_near: bool = False  # they all but close, across the line between the two points of the fault
    bridge: float | None = None  # the gap that would close them, if that invents little


class UnclearAreas(DrawingError):
    """Lines enclose areas, and do not tell which of them are material. The user can pick those."""


class HatchedHole(UnclearAreas):
    """A hatch fills what the outlines leave empty. It may be a core of another material."""


class NotEnclosed(DrawingError):
    """A point that the user picked lies in no area."""
