"""The words of a refusal. An option is named only after the drawing has been read with it."""

from collections.abc import Sequence
from dataclasses import replace

from fem_torsion.drawing.annotation.linework import as_points, hull_of
from fem_torsion.drawing.choosing import described, shortlist
from fem_torsion.drawing.deciding import Question
from fem_torsion.drawing.faults import NotEnclosed, OpenOutline, UnclearAreas
from fem_torsion.drawing.findings import Found
from fem_torsion.drawing.outcome import ReadOptions
from fem_torsion.drawing.remedies import Case, Trial, further_options, picking, remedies
from fem_torsion.drawing.views import View
from fem_torsion.drawing.weighing import touched
from fem_torsion.errors import DrawingError, InputError

MOST_TRIED = 4  # views, besides the one at fault


def refusal_for(question: Question, options: ReadOptions, trial: Trial) -> InputError:
    cause, found = question.cause, question.found
    points = cause.points if isinstance(cause, DrawingError) else ()
    if question.is_fault:
        words = _with_remedies(cause, found, options, trial)
        shown = [view for view in found.views if view.kind == "section"]
        if len(shown) > 1 and (own := [view for view in shown if view.fault is cause]):
            words = f"the likeliest of {len(shown)} views cannot be read: {words}"
            if not isinstance(cause, UnclearAreas) and not _is_vouched_for(own, found):
                words += _picking_elsewhere(shown, found, options, trial)
        if offers := _offers(question, question.likeliest, options, trial):
            is_amended = not set(question.likeliest).isdisjoint(found.amended)
            what = "an outline that closes by itself" if is_amended else "what can be read, if it is the whole section"
            words += f"\nOr take {what}, with `part=N`:{offers}"
        return cause if words == str(cause) else DrawingError(words, points)

    offers = _offers(question, shortlist(found.candidates, question.likeliest), options, trial)
    words = f"{cause}:{offers}\nChoose one or several, with `part=N` or `pick=(X, Y)`."
    if (view := question.unread) and view.fault:
        words += f"\nThe view at {view.place} cannot be read: {_with_remedies(view.fault, found, options, trial)}"
    return DrawingError(words, points)


def refusal_of_pick(miss: NotEnclosed, found: Found, options: ReadOptions, trial: Trial) -> InputError:
    """The point may lie in an outline that is open."""
    spot = as_points(miss.points)[0]
    for view in found.views:
        if isinstance(view.fault, OpenOutline) and hull_of(view.fault.curves).intersects(spot):
            words = f"{str(miss).splitlines()[0][:-1]}: {_with_remedies(view.fault, found, options, trial)}"
            return DrawingError(words, view.fault.points)
    return miss


def _is_vouched_for(views: Sequence[View], found: Found) -> bool:
    """Whether the sheet dimensions them. Its other faulty views are then rather pictures."""
    return bool(touched(views, found.sheet.drawing, "dimension"))


def _picking_elsewhere(views: Sequence[View], found: Found, options: ReadOptions, trial: Trial) -> str:
    for view in sorted(views, key=lambda view: -view.size)[:MOST_TRIED]:
        drawn = found.sheet.views[view.number]
        if isinstance(view.fault, UnclearAreas) and (words := picking(Case(view.fault, drawn, options, trial))):
            return f"\nIf the section is in another view, such as that at {view.place}, {words}"
    return ""


def _with_remedies(fault: InputError, found: Found, options: ReadOptions, trial: Trial) -> str:
    view = found.drawn_with(fault)
    return "\n".join([str(fault), *(remedies(Case(fault, view, options, trial)) if view else ())])


def _offers(question: Question, numbers: Sequence[int], options: ReadOptions, trial: Trial) -> str:
    """A line for each of these candidates that can be chosen."""
    further = {number: further_options(trial(replace(options, parts=(number + 1,)))) for number in numbers}
    if not question.is_fault and all(each is None for each in further.values()):
        further = dict.fromkeys(numbers, "")  # the obstacle is not in the choice, and the next message will name it
    found = question.found
    remarks = dict.fromkeys(() if question.is_fault else found.amended, ", without the doubtful lines")
    return "".join(
        f"\n{described(found.candidates, number)}{remarks.get(number, '')}{also}"
        for number, also in further.items()
        if also is not None
    )
