"""The section that is taken when the user chooses none, or else the question that only the user can answer."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from fem_torsion._common.wording import counted
from fem_torsion.drawing.audit import Doubt, doubt_about
from fem_torsion.drawing.choosing import Choice
from fem_torsion.drawing.findings import Found
from fem_torsion.drawing.outcome import Part, ReadOptions
from fem_torsion.drawing.salvage import salvaged
from fem_torsion.drawing.views import View
from fem_torsion.drawing.walled_sheets import lone_wall
from fem_torsion.drawing.weighing import weigh_bare, weigh_sheet
from fem_torsion.errors import DrawingError, InputError

MOST_AMENDED = 4  # of the likeliest views, and of the parts of each


@dataclass(frozen=True)
class Question:
    found: Found  # with the candidates that the question adds
    cause: InputError  # a fault of the drawing, or the opening words of the question
    likeliest: Sequence[int]
    is_fault: bool = False
    unread: View | None = None  # a further view that may be the section, and is faulty


def decided(found: Found, options: ReadOptions) -> Choice | Question:
    sheet, views = found.sheet, found.views
    if not views:
        return Question(found, found.first_fault, (), is_fault=True)
    verdict = (
        weigh_bare(views, sheet.drawing, found.is_annotated) if sheet.is_bare else weigh_sheet(views, sheet.drawing)
    )
    if verdict.parts and not sheet.doubt:
        if options.thickness is None and (wall := lone_wall(sheet, views, verdict.rivals[0])):
            return Question(found, wall, found.numbers(verdict.parts), is_fault=True)
        return _audited(found, verdict.parts, (*verdict.notes, *_notes_on_the_rest(found, verdict.parts)))

    likeliest: list[int] = []
    for rank, view in enumerate(verdict.rivals):
        amended = _amendments(found, options, view) if rank < MOST_AMENDED else []
        found = found.amended_by(amended)
        likeliest += [*found.numbers(amended), *found.numbers(view.parts)]
    unread = next((view for view in verdict.rivals if view.fault), None)
    if sheet.doubt and found.candidates:
        return Question(found, InputError(sheet.doubt), likeliest, unread=unread)
    if not any(view.parts for view in verdict.rivals) or (len(verdict.rivals) == 1 and unread):
        return Question(found, verdict.rivals[0].fault or found.first_fault, likeliest, is_fault=True)
    return Question(found, InputError("the sheet shows several views"), likeliest, unread=unread)


def _audited(found: Found, parts: Sequence[Part], notes: Sequence[str]) -> Choice | Question:
    doubts = [(part, _doubt(found, part)) for part in parts[:MOST_AMENDED]]
    first = next((doubt for _, doubt in doubts if doubt), None)
    if not first:
        return Choice(found.numbers(parts), notes=notes)
    found = found.amended_by([each for _, doubt in doubts if doubt for each in doubt.instead])
    return Question(found, DrawingError(first.cause, (first.point,)), [*found.amended, *found.numbers(parts)])


def _may_be_spoilt(found: Found, view: View) -> bool:
    """Whether there is annotation, among strokes that are outlines."""
    return found.is_annotated and not found.readings[view.number].has_walls


def _doubt(found: Found, part: Part) -> Doubt | None:
    view = next(view for view in found.views if any(each is part for each in view.parts))
    return doubt_about(part, found.sheet.views[view.number]) if _may_be_spoilt(found, view) else None


def _amendments(found: Found, options: ReadOptions, rival: View) -> list[Part]:
    """What a view shows, if it is faulty or its parts are in doubt."""
    doubts = (_doubt(found, part) for part in rival.parts[:MOST_AMENDED])
    parts = [each for doubt in doubts if doubt for each in doubt.instead]
    faulty = next((view for view in found.views if view.fault and view.fault is rival.fault), None)
    if faulty and _may_be_spoilt(found, faulty) and not options.materials:
        parts += salvaged(found.sheet.views[faulty.number], faulty.fault)
    return parts


def _notes_on_the_rest(found: Found, parts: Sequence[Part]) -> list[str]:
    taken = set(map(id, parts))
    left = [view for view in found.views if view.fault or not taken.issuperset(map(id, view.parts))]
    if found.sheet.is_bare and all(view.kind == "symbol" for view in left):
        return []
    kinds = Counter(
        view.kind if view.kind != "section" else "other view" if taken.isdisjoint(map(id, view.parts)) else "loose part"
        for view in left
    )
    if not kinds:
        return []
    main = next(view for view in found.views if not taken.isdisjoint(map(id, view.parts)))
    what = "what is hatched" if main.hatched else "the view"
    others = ", ".join(counted(count, kind) for kind, count in kinds.items())
    advice = "Choose another with `part=N` or `pick=(X, Y)`."
    return [f"took {what} at {main.place} for the section, and left out {others}. {advice}"]
