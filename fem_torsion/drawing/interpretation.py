"""The one way from a drawing, of whatever format, to the regions of a section. It is a drafter's:

1. `annotation` recognises hatching, dashes, dimensions, lettering and the frame, and splits the rest into views.
2. `parts` reads each view alone, and `cut_faces` lets its hatching say what is material.
3. `views` tells side views, details and tables, and `weighing` finds the section; or the user does, by `choosing`.
4. `audit` checks it against the outlines as they are drawn, and `stated` against the drawing's own dimensions.
5. Where doubt remains, `remedies` tries the ways out, and `advice` lists those that work.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from numbers import Real

from fem_torsion._common.plane import Affine
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.advice import refusal_for, refusal_of_pick
from fem_torsion.drawing.choosing import Choice, chosen_by_user, on_layers
from fem_torsion.drawing.contents import Drawing, Mark
from fem_torsion.drawing.deciding import Question, decided
from fem_torsion.drawing.faults import NotEnclosed
from fem_torsion.drawing.findings import Found, find
from fem_torsion.drawing.outcome import Candidate, Interpretation, ReadOptions
from fem_torsion.drawing.parts import parts_of
from fem_torsion.drawing.stated import SCALES, check_dimensions, notes_on_unit
from fem_torsion.errors import DrawingError, InputError
from fem_torsion.geometry.booleans import combined
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import drawing_size


def interpret(drawing: Drawing, options: ReadOptions) -> Interpretation:
    """What a drawing means. A refusal is not raised but returned, with all that was understood until then."""
    try:
        _check(options)
        found, decision = _surveyed(drawing, options)
    except InputError as refusal:
        return Interpretation(refusal=refusal, notes=drawing.notes)
    outcome = _concluded(found, decision, options)

    def trial(others: ReadOptions) -> Interpretation:
        only_chooses = replace(others, parts=options.parts, picks=options.picks) == options
        try:
            return _concluded(*((found, decision) if only_chooses else _surveyed(drawing, others)), others)
        except InputError as refusal:
            return Interpretation(refusal=refusal)

    if isinstance(outcome.refusal, NotEnclosed):
        advised = refusal_of_pick(outcome.refusal, found, options, trial)
    elif isinstance(decision, Question) and outcome.refusal is decision.cause:
        advised = refusal_for(decision, options, trial)
    else:
        return outcome
    faulty = sorted((view for view in found.views if view.fault), key=lambda view: -view.size)
    return replace(outcome, refusal=advised, unread=tuple(found.sheet.views[view.number] for view in faulty))


def as_it_stands(regions: Sequence[Region], notes: Sequence[str]) -> Interpretation:
    """Of a section that was built, and needed no interpreting."""
    candidates = tuple(map(Candidate, parts_of(regions)))
    return Interpretation(tuple(regions), None, candidates, tuple(range(len(candidates))), notes=tuple(notes))


def _check(options: ReadOptions) -> None:
    if options.gap is not None and not 0 <= options.gap < math.inf:
        raise InputError(f"the gap must be a length of zero or more, not {options.gap:g}.")
    if not all(map(cmath.isfinite, options.picks)):
        raise InputError("a point to pick must be a pair of finite numbers.")
    if options.scale is not None and not (isinstance(options.scale, Real) and SCALES[0] <= options.scale <= SCALES[1]):
        raise InputError(f"the scale must be a factor from {SCALES[0]:g} to {SCALES[1]:g}, not {options.scale!r}.")


def _surveyed(drawing: Drawing, options: ReadOptions) -> tuple[Found, Choice | Question]:
    """The decision is made even if the user chooses, since a question may add candidates."""
    found = find(on_layers(drawing, options), options)
    decision = decided(found, options)
    return decision.found if isinstance(decision, Question) else found, decision


def _concluded(found: Found, decision: Choice | Question, options: ReadOptions) -> Interpretation:
    outcome = _understood(found)
    try:
        if options.parts and not found.candidates and isinstance(decision, Question):
            raise decision.cause
        choice = chosen_by_user(found, options) if options.parts or options.picks else decision
        if isinstance(choice, Question):
            raise choice.cause
        outcome = _with_choice(outcome, found, choice)
        return _with_section(outcome, found, options)
    except InputError as refusal:
        return replace(outcome, refusal=refusal)


def _understood(found: Found) -> Interpretation:
    strays = [Mark((curve,), "not used") for reading in found.readings for curve in reading.strays]
    return Interpretation(
        candidates=found.candidates,
        outlines=tuple(loop for each in found.readings if each.fault or each.is_by_cells for loop in each.outlines),
        marks=(*found.sheet.drawing.marks, *strays),
        joined=tuple(point for reading in found.readings for point in reading.joined),
        notes=found.sheet.drawing.notes,
    )


def _with_choice(outcome: Interpretation, found: Found, choice: Choice) -> Interpretation:
    """Only the repairs of what was chosen matter."""
    parts = {id(found.candidates[number].regions) for number in choice.numbers}
    repairs = [note for view in found.views if not parts.isdisjoint(map(id, view.parts)) for note in view.notes]
    is_plate = any(found.candidates[number].kind == "plate" for number in choice.numbers)
    is_framed = any(mark.role == "frame" for mark in outcome.marks) and not is_plate
    frame = ["left out the sheet's frame and title block."] if is_framed else []
    if not set(found.amended).isdisjoint(choice.numbers):
        repairs.append("took an outline that closes by itself, and left out the other lines in its view.")
    notes = dict.fromkeys([*choice.notes, *outcome.notes, *repairs, *frame])
    return replace(outcome, chosen=tuple(choice.numbers), picked=tuple(choice.picked), notes=tuple(notes))


def _with_section(outcome: Interpretation, found: Found, options: ReadOptions) -> Interpretation:
    drawing = found.sheet.drawing
    regions = [region for number in outcome.chosen for region in outcome.candidates[number].regions]
    if regions and (outcome.picked or ((found.sheet.doubt or found.amended) and len(outcome.chosen) > 1)):
        regions = combined([*regions, *outcome.picked])
    regions = regions or list(outcome.picked)
    if options.materials and (bare := [region for region in regions if region.material is None]):
        point = bare[0].outline[0].start
        raise DrawingError(
            f"the region at {format_point(point, drawing_size(bare[0].outline))} lies on a layer with no material.\n"
            "Name one with `materials`, or leave the layer out with `layers`.",
            (point,),
        )

    notes = []
    if drawing.dimensions or drawing.texts:
        section = to_shapely([Region(region.outline) for region in regions], 8)
        others = [v.silhouette for v in found.views if v.kind != "symbol" and not v.silhouette.intersects(section)]
        notes += check_dimensions(drawing, section, others, options)
    if options.scale not in (None, 1):
        regions = [region.mapped(Affine.similarity(options.scale or 1)) for region in regions]
        notes.append(f"multiplied the drawing by {options.scale:.6g}.")
    notes += [] if options.units else notes_on_unit(regions, drawing.units)
    return replace(outcome, section=tuple(regions), notes=(*outcome.notes, *notes))
