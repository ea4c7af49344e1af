"""The section, and the drawing round it as it was understood. All is in the coordinates of the results."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from fem_torsion._common.plane import extent, to_pair
from fem_torsion._common.record import Record
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.outcome import Interpretation
from fem_torsion.drawing.stated import SCALES
from fem_torsion.errors import DrawingError, InputError
from fem_torsion.geometry.curve_array import flattened
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.regions import Region
from fem_torsion.page.answers.form import Form
from fem_torsion.page.answers.polylines import of_paths
from fem_torsion.page.answers.solving import Reading, reading_of
from fem_torsion.page.messages import notes_of, refusal_of
from fem_torsion.section import Section, regions_of
from fem_torsion.shapes.titles import title_of
from fem_torsion.tables.digits import significant
from fem_torsion.units import length_ratio, length_unit

MOST_CANDIDATES = 200  # that can be clicked; a sheet with more has letters or hatching among them
MOST_CIRCLED = 200


def drawing(form: Form) -> Record:
    reading = reading_of(form)
    record: Record = {"sheet": _sheet(*reading.understood, _factor(reading))} if reading.understood else {}
    if isinstance(reading.outcome, InputError):
        notes = reading.understood[1].notes if reading.understood else ()
        return record | {"refusal": refusal_of(reading.outcome), "notes": notes_of(notes)}
    return record | {"section": _section(reading.outcome), "notes": notes_of(reading.outcome.notes)}


def _factor(reading: Reading) -> float:
    """From the drawing's own numbers to those of the results."""
    options, scale = reading.options, reading.options.scale or 1.0
    factor = scale if SCALES[0] <= scale <= SCALES[1] else 1.0
    units = options.units or (reading.understood[0].units if reading.understood else None)
    with suppress(InputError):  # the refusal has it
        if units and options.output_units:
            factor *= length_ratio(length_unit(units), length_unit(options.output_units))
    return factor


def _section(section: Section) -> Record:
    west, south, east, north = section.bounds
    materials = section.materials or (None,)
    return {
        "title": title_of(section),
        "units": section.units,
        "size": f"{significant(east - west)} × {significant(north - south)}",
        "box": section.bounds,
        "centroid": section.centroid,
        "materials": [material.name or "material" for material in section.materials],
        "fills": [of_paths(_loops([it for it in regions_of(section) if it.material == own])) for own in materials],
    }


def _sheet(drawing: Drawing, outcome: Interpretation, factor: float) -> Record:
    marks: defaultdict[str, list[Path]] = defaultdict(list)
    for mark in outcome.marks:
        marks[mark.role] += [(curve,) for curve in mark.path]
    faults = outcome.refusal.points if isinstance(outcome.refusal, DrawingError) else ()
    return {
        "factor": factor,
        "units": drawing.units,
        "layers": [{"name": name, "count": count} for name, count in sorted(drawing.layers.items())],
        "candidates": [_candidate(outcome, rank, factor) for rank in range(len(outcome.candidates))[:MOST_CANDIDATES]],
        "picked": of_paths(_loops(outcome.picked), factor),
        "outlines": of_paths(outcome.outlines or _unread(drawing, outcome), factor),
        "marks": {role: of_paths(paths, factor, chords=12) for role, paths in marks.items()},
        "joined": [to_pair(factor * point) for point in outcome.joined[:MOST_CIRCLED]],
        "faults": [to_pair(factor * point) for point in faults[:MOST_CIRCLED]],
    }


def _candidate(outcome: Interpretation, rank: int, factor: float) -> Record:
    candidate = outcome.candidates[rank]
    points = factor * np.concatenate([flattened(region.outline) for region in candidate.regions])
    span = extent(points)
    return {
        "number": rank + 1,
        "kind": candidate.kind,
        "chosen": rank in outcome.chosen,
        "size": f"{significant(span.real, 3)} × {significant(span.imag, 3)}",
        "corner": to_pair(points[(points.imag - points.real).argmax()]),  # the top left one, for its number
        "outline": of_paths(_loops(candidate.regions), factor, chords=12),
    }


def _unread(drawing: Drawing, outcome: Interpretation) -> list[Path]:
    """All that is drawn, if the refusal came before any of it was understood."""
    if outcome.candidates or outcome.marks:
        return []
    return [*(stroke.path for stroke in drawing.strokes), *(path for area in drawing.areas for path in area.paths)]


def _loops(regions: Sequence[Region]) -> list[Path]:
    return [loop for region in regions for loop in region.loops]
