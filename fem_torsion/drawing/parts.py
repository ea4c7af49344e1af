"""The parts that the strokes and filled areas of one view make."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, compress

import numpy as np

from fem_torsion._common.wording import format_point
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.hatches import weigh_hatches
from fem_torsion.drawing.join_state import JoinState
from fem_torsion.drawing.joining import sort_into_loops
from fem_torsion.drawing.nesting import Outline, nested
from fem_torsion.drawing.openings import nothing_closed
from fem_torsion.drawing.outcome import Part, ReadOptions
from fem_torsion.errors import DrawingError, InputError
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.curves import Curve, Path
from fem_torsion.geometry.material import Material
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.tolerances import GAP, drawing_size


@dataclass(frozen=True)
class Reading:
    """What one view was made into: its parts, or else the fault that prevents them."""

    parts: tuple[Part, ...] = ()
    hatched: tuple[Part, ...] = ()  # those of the parts that are
    fault: InputError | None = None
    outlines: tuple[Path, ...] = ()
    strays: tuple[Curve, ...] = ()
    joined: tuple[complex, ...] = ()  # where gaps were closed
    notes: tuple[str, ...] = ()
    is_guess: bool = False  # some area was taken for material only because open lines enclose it
    is_open: bool = False  # the fault is only that nothing comes near closing
    has_walls: bool = False  # its strokes are their centre lines, and no outlines
    has_hatching: bool = False
    is_by_cells: bool = False  # the hatching chose the material among all that the lines enclose


@dataclass(frozen=True)
class _Joined:
    """The strokes of one material, or the edges of one filled area, sorted into loops as far as they could be."""

    state: JoinState
    fault: InputError | None
    material: Material | None
    group: int  # 0 for strokes, and from 1 for areas

    @property
    def outlines(self) -> list[Outline]:
        return [Outline(loop, self.material, self.group) for loop in self.state.loops]


def curves_of(drawing: Drawing) -> list[Curve]:
    edges = (path for area in drawing.areas for path in area.paths)
    return [curve for path in chain((stroke.path for stroke in drawing.strokes), edges) for curve in path]


def parts_of(regions: Sequence[Region]) -> tuple[Part, ...]:
    """The regions, grouped into those that are bonded to each other."""
    if len(regions) == 1:
        return (tuple(regions),)
    part = Boundary(regions).part
    return tuple(tuple(regions[i] for i in np.flatnonzero(part == number).tolist()) for number in range(part.max() + 1))


def read_outlines(drawing: Drawing, options: ReadOptions) -> Reading:
    """Join the curves into loops, and nest the loops."""
    curves = curves_of(drawing)
    if not curves or not (size := drawing_size(curves)):
        nothing = InputError("nothing is drawn that has any size.\nCheck the file, and the layers chosen.")
        return Reading(fault=nothing, is_open=True)
    joined = _join_all(drawing, options, size)
    states = [each.state for each in joined]
    reading = Reading(
        fault=next((each.fault for each in joined if each.fault), None),
        outlines=tuple(loop for state in states for loop in state.loops),
        strays=tuple(curve for state in states for curve in state.rest),
        joined=tuple(point for state in states for point in state.joined),
        notes=tuple(note for state in states for note in (*state.notes, *_notes_on_strays(state))),
        is_guess=any(state.is_guess for state in states),
    )
    if reading.fault:
        return reading
    try:
        regions, hatched, notes = _nest_all(joined, drawing, size, options.gap)
    except InputError as fault:
        return replace(reading, fault=fault)
    if not regions:
        return replace(reading, fault=nothing_closed(curves, size), is_open=True)
    parts = parts_of(regions)
    marked = tuple(part for part in parts if any(region.outline in hatched for region in part))
    return replace(reading, parts=parts, hatched=marked, notes=(*reading.notes, *notes))


def _join_all(drawing: Drawing, options: ReadOptions, size: float) -> list[_Joined]:
    gap = GAP * size if options.gap is None else options.gap
    materials = {name.casefold(): material for name, material in options.materials.items()}
    by_material: dict[Material | None, list[Path]] = {}
    for stroke in drawing.strokes:
        by_material.setdefault(materials.get(stroke.layer.casefold()), []).append(stroke.path)
    groups: list[tuple[Sequence[Path], Material | None, int]] = [(paths, it, 0) for it, paths in by_material.items()]
    groups += [(area.paths, materials.get(area.layer.casefold()), n) for n, area in enumerate(drawing.areas, start=1)]

    joined = []
    for paths, material, group in (each for each in groups if any(each[0])):
        state, fault = sort_into_loops(paths, size, gap, () if group else _labels(drawing))
        joined.append(_Joined(state, fault or (_stray_edge(state) if group else None), material, group))
    return joined


def _labels(drawing: Drawing) -> list[complex]:
    return [text.point for text in drawing.texts if text.shown]


def _nest_all(
    joined: list[_Joined], drawing: Drawing, size: float, gap: float | None
) -> tuple[list[Region], list[Path], list[str]]:
    """The regions, the outlines of those that a filled area marks as hatched, and notes."""
    stroked = [outline for each in joined if not each.group for outline in each.outlines]
    areas = [each.outlines for each in joined if each.group and each.state.loops]
    regions, notes = nested(stroked, size, gap) if stroked else ([], [])
    if not areas:
        return regions, [], notes
    if not regions:
        regions, notes = nested([*stroked, *chain(*areas)], size, gap)
        return regions, [], notes

    weighed = weigh_hatches(regions, [nested(area, size, gap)[0] for area in areas], _labels(drawing), size)
    hatched = [] if weighed.apart else [region.outline for region in compress(regions, weighed.hatched)]
    if added := [*chain(*(areas[number] for number in weighed.apart)), *map(Outline, weighed.islands)]:
        regions, notes = nested([*stroked, *added], size, gap)
    if weighed.islands:
        notes.append(f"took a hole at {format_point(weighed.islands[0][0].start, size)} that only a hatch shows.")
    return regions, hatched, notes


def _longest(curves: Sequence[Curve]) -> Curve:
    return max(curves, key=lambda curve: abs(curve.end - curve.start))


def _notes_on_strays(state: JoinState) -> list[str]:
    if not state.rest:
        return []
    count = len(state.rest)
    strays = f"{count} open curves that bound nothing, the longest" if count > 1 else "an open curve"
    return [f"left out {strays} at {format_point(_longest(state.rest).at(0.5), state.size)}."]


def _stray_edge(state: JoinState) -> DrawingError | None:
    """The edge of a filled area must be whole, since no curve of it can be a stray."""
    if not state.rest or not state.loops:
        return None
    longest = _longest(state.rest)
    if abs(longest.end - longest.start) <= state.gap:
        return None
    return DrawingError(
        f"a filled area has an edge at {format_point(longest.at(0.5), state.size)} that bounds nothing, such as a slit "
        "of no width.\nRemove it, or give the slit a width.",
        (longest.at(0.5),),
    )
