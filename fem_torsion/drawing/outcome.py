"""What a user says of a drawing, and what is understood of it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from fem_torsion.drawing.contents import Drawing, Mark
from fem_torsion.errors import InputError
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.material import Material
from fem_torsion.geometry.regions import Region

Part = tuple[Region, ...]
Kind = Literal["section", "side view", "detail", "table", "symbol", "plate"]


@dataclass(frozen=True)
class ReadOptions:
    """What the user says of a drawing. Materials go by the names of their layers.

    Points and the gap are in the drawing's own numbers, before `scale`.
    """

    layers: Collection[str] = ()
    parts: Collection[int] = ()
    gap: float | None = None
    materials: Mapping[str, Material] = field(default_factory=dict)
    picks: Collection[complex] = ()
    scale: float | None = None
    thickness: float | None = None
    fit_arcs: bool = False
    units: str | None = None  # where the user names it


@dataclass(frozen=True)
class Candidate:
    """A connected piece of material that the section may consist of, in the drawing's own numbers."""

    regions: Part
    kind: Kind = "section"
    is_amended: bool = False  # it stands for a view that is faulty or in doubt, and may lie over another candidate


@dataclass(frozen=True)
class Interpretation:
    """What was understood of a drawing: all of it, or as much as there was when it had to be refused."""

    section: tuple[Region, ...] = ()  # multiplied by the scale; none if it was refused
    refusal: InputError | None = None
    candidates: tuple[Candidate, ...] = ()  # the largest first; `part` counts them from 1
    chosen: tuple[int, ...] = ()  # counted from 0
    picked: tuple[Region, ...] = ()  # enclosed areas that the user chose, and that are no candidates
    unread: tuple[Drawing, ...] = ()  # the faulty views, if the user is asked; the largest first
    outlines: tuple[Path, ...] = ()  # the closed ones that made no candidate
    marks: tuple[Mark, ...] = ()  # all other curves, with what they were taken for
    joined: tuple[complex, ...] = ()  # where gaps were closed
    notes: tuple[str, ...] = ()


def accepted(outcome: Interpretation) -> tuple[Region, ...]:
    """The regions of the section. Raises the refusal, if there is one."""
    if outcome.refusal:
        raise outcome.refusal
    return outcome.section
