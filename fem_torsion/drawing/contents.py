"""What a reader finds in a file, before anything is joined, nested or checked."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from fem_torsion._common.arrays import Points
from fem_torsion.geometry.curves import Path

UNKNOWN_LETTER = "\N{REPLACEMENT CHARACTER}"  # stands in a text for each letter that is only drawn

Role: TypeAlias = Literal[
    "hatching", "centre or hidden line", "dimension", "lettering", "detail mark", "frame", "other layer", "not used"
]


@dataclass(frozen=True)
class Stroke:
    """One line, arc, polyline or spline. It is closed if it ends where it starts."""

    path: Path
    layer: str = ""
    width: float = 0.0  # of a polyline that is equally wide all along
    hatched: bool = False  # the file paints a pattern beside it, so it bounds a cut face
    inked: bool = False  # it is the outer edge of a patch of ink, as that of a letter is, and no pen draws it


@dataclass(frozen=True)
class Area:
    """What the file itself marks as filled: a hatch, a face, a polygon with its holes, a group of elements.

    The paths may come in any order and direction, and need not be whole loops. Loops inside loops alternate.
    """

    paths: tuple[Path, ...]
    layer: str = ""
    triangles: Points | None = field(default=None, compare=False)  # (elements, 3), where the file is a mesh
    other_layers: tuple[str, ...] = ()  # further groups of a mesh that hold these elements, the smallest first


@dataclass(frozen=True)
class Mark:
    """Curves that bound no material, and what they were taken for."""

    path: Path
    role: Role


@dataclass(frozen=True)
class Text:
    point: complex  # about its middle
    words: str = ""  # empty where they are not known
    height: float = 0.0  # of its letters; zero where that is not known
    shown: bool = True


@dataclass(frozen=True)
class Dimension:
    """A length that a drawing states."""

    points: tuple[complex, ...]  # where it is measured
    drawn: float
    stated: float | None = None  # None where it states no number
    rounding: float = 0.0  # how far the true length may be from the one stated
    typed: bool = False  # the number is a text of its own, and not a multiple of what is drawn


@dataclass(frozen=True)
class Drawing:
    strokes: tuple[Stroke, ...] = ()
    areas: tuple[Area, ...] = ()
    units: str | None = None  # as declared, by a symbol such as "mm" or "in"
    notes: tuple[str, ...] = ()  # what the reader repaired, assumed or left out
    texts: tuple[Text, ...] = ()
    dimensions: tuple[Dimension, ...] = ()
    marks: tuple[Mark, ...] = ()  # what the file itself shows to be annotation, such as dashed lines

    @property
    def layers(self) -> Counter[str]:
        """How many strokes and areas lie on each."""
        return Counter(stroke.layer for stroke in self.strokes) + Counter(area.layer for area in self.areas)
