"""All that a drawing offers, before anything is chosen: its views, and the numbered candidates in them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fem_torsion.drawing.annotation import Sheet, survey
from fem_torsion.drawing.centre_lines import with_walls
from fem_torsion.drawing.contents import Drawing, Stroke
from fem_torsion.drawing.cut_faces import with_hatching
from fem_torsion.drawing.faults import OpenOutline
from fem_torsion.drawing.outcome import Candidate, Part, ReadOptions
from fem_torsion.drawing.parts import Reading, curves_of, read_outlines
from fem_torsion.drawing.plates import are_square
from fem_torsion.drawing.views import View, classified, views_of
from fem_torsion.drawing.walled_sheets import views_beside_walls, with_dashed_walls
from fem_torsion.errors import InputError
from fem_torsion.geometry.curve_array import signed_area
from fem_torsion.geometry.tolerances import drawing_size


@dataclass(frozen=True)
class Found:
    sheet: Sheet
    readings: Sequence[Reading]  # of each of the sheet's views
    views: Sequence[View]
    candidates: tuple[Candidate, ...]

    def numbers(self, parts: Sequence[Part]) -> list[int]:
        wanted = set(map(id, parts))
        return [number for number, candidate in enumerate(self.candidates) if id(candidate.regions) in wanted]

    def amended_by(self, parts: Sequence[Part]) -> "Found":
        """With further candidates, behind the others, whose numbers stay."""
        return replace(self, candidates=(*self.candidates, *(Candidate(part, is_amended=True) for part in parts)))

    @property
    def amended(self) -> list[int]:
        return [number for number, candidate in enumerate(self.candidates) if candidate.is_amended]

    def drawn_with(self, fault: InputError) -> Drawing | None:
        """The view that has this fault."""
        views = zip(self.sheet.views, self.readings, strict=True)
        own = Drawing(tuple(Stroke((it,)) for it in fault.curves)) if isinstance(fault, OpenOutline) else None
        return next((view for view, reading in views if reading.fault is fault), own)

    @property
    def is_annotated(self) -> bool:
        """Whether anything is drawn that bounds no material."""
        has_other_lines = any(
            it.strays or it.is_by_cells or (it.is_guess and not are_square(it.outlines)) for it in self.readings
        )
        marks = (mark for mark in self.sheet.drawing.marks if mark.role != "other layer")
        return not self.sheet.is_bare or has_other_lines or any(marks)

    @property
    def first_fault(self) -> InputError:
        faulty = max(self.readings, key=lambda reading: (not reading.is_open, len(reading.strays)))
        return faulty.fault or InputError("nothing is drawn that encloses an area.")


def find(drawing: Drawing, options: ReadOptions) -> Found:
    if options.thickness is not None:
        drawing = with_dashed_walls(drawing)
    sheet = survey(drawing, options.gap, [name.casefold() for name in options.materials])
    size = drawing_size(curves) if (curves := curves_of(drawing)) else 0.0
    beside = views_beside_walls(sheet, options)
    readings = [
        _read(view, replace(options, thickness=None) if n in beside else options, size)
        for n, view in enumerate(sheet.views)
    ]
    found = [(n, each) for n, view in enumerate(sheet.views) for each in views_of(view, readings[n])]
    views = classified([replace(view, kind=beside.get(n, view.kind), number=n) for n, view in found], sheet)
    candidates = [Candidate(part, view.kind) for view in views for part in view.parts]
    if len(candidates) > 1:
        areas = {id(each): sum(map(signed_area, each.regions[0].loops)) for each in candidates}
        drawn = {id(part): rank for rank, part in enumerate(part for each in readings for part in each.parts)}
        largest = max(areas.values())
        candidates.sort(key=lambda each: (-round(areas[id(each)] / largest, 9), drawn[id(each.regions)]))
    if sheet.plate and (plate := read_outlines(sheet.plate, options).parts):
        candidates.append(Candidate(tuple(region for part in plate for region in part), "plate"))
    return Found(sheet, readings, views, tuple(candidates))


def _read(view: Drawing, options: ReadOptions, sheet_size: float) -> Reading:
    try:
        walled, notes = with_walls(view, options, sheet_size)
    except InputError as fault:
        return Reading(fault=fault, has_walls=True)
    reading = with_hatching(walled, read_outlines(walled, options), options)
    has_walls = walled is not view and set(curves_of(walled)) != set(curves_of(view))
    return replace(reading, notes=(*notes, *reading.notes), has_walls=has_walls)
