"""The state of the work of sorting curves into loops. Each step of `joining` takes one and gives the next."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from fem_torsion.geometry.curves import Curve, Path
from fem_torsion.geometry.intersections import covered
from fem_torsion.geometry.planar_graph import Meet, PlanarGraph, build_planar_graph
from fem_torsion.geometry.tolerances import DUPLICATE

REPEATS = "dropped curves that repeat others."


@dataclass(frozen=True)
class JoinState:
    size: float  # of the drawing
    gap: float  # loose ends that are so far apart are joined
    exact: float  # points that are so far apart are one
    labels: tuple[complex, ...]  # where text stands
    loops: tuple[Path, ...] = ()
    rest: tuple[Curve, ...] = ()
    joined: tuple[complex, ...] = ()  # where gaps were closed
    notes: tuple[str, ...] = ()
    is_guess: bool = False  # some area was taken for material only because open lines enclose it

    @property
    def looped(self) -> list[Curve]:
        return [curve for loop in self.loops for curve in loop]

    @cached_property
    def graph(self) -> PlanarGraph:
        """Of the rest, where it meets exactly and end to end."""
        return build_planar_graph(self.rest, self.exact, Meet.AT_ENDS)

    def noting(self, *notes: str) -> "JoinState":
        return replace(self, notes=(*self.notes, *notes))

    def taking(self, loops: Iterable[Path], rest: Iterable[Curve]) -> "JoinState":
        """With these loops too, and with that rest, less what only repeats a loop."""
        taken = replace(self, loops=(*self.loops, *loops), rest=tuple(rest))
        if taken == self:  # and so its graph is kept
            taken = self
        repeats = covered(taken.rest, taken.looped, DUPLICATE * self.size)
        if not repeats.any():
            return taken
        kept = tuple(curve for curve, is_repeat in zip(taken.rest, repeats, strict=True) if not is_repeat)
        return replace(taken, rest=kept).noting(REPEATS)
