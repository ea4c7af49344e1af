"""The words of a refusal. An option is named only after the drawing has been read with it."""

from collections.abc import Sequence
from dataclasses import replace

from fem_torsion.drawing.choosing import described, shortlist
from fem_torsion.drawing.deciding import Question
from fem_torsion.drawing.findings import Found
from fem_torsion.drawing.outcome import ReadOptions
from fem_torsion.drawing.remedies import Case, Trial, further_options, remedies
from fem_torsion.errors import DrawingError, InputError


def refusal_for(question: Question, options: ReadOptions, trial: Trial) -> InputError:
    cause, found = question.cause, question.found
    points = cause.points if isinstance(cause, DrawingError) else ()
    if question.is_fault:
        words = _with_remedies(cause, found, options, trial)
        if len(shown := [view for view in found.views if view.kind == "section"]) > 1:
            words = f"the likeliest of {len(shown)} views cannot be read: {words}"
        if offers := _offers(question, question.likeliest, options, trial):
            words += f"\nOr take an outline that closes by itself, with `part=N`:{offers}"
        return cause if words == str(cause) else DrawingError(words, points)

    offers = _offers(question, shortlist(found.candidates, question.likeliest), options, trial)
    words = f"{cause}:{offers}\nChoose one or several, with `part=N` or `pick=(X, Y)`."
    if (view := question.unread) and view.fault:
        words += f"\nThe view at {view.place} cannot be read: {_with_remedies(view.fault, found, options, trial)}"
    return DrawingError(words, points)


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
