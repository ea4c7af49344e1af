"""The words of a refusal. An option is named with its value only after the drawing has been read with it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

from fem_torsion.drawing.choosing import described, shortlist
from fem_torsion.drawing.deciding import Question
from fem_torsion.drawing.gaps import OpenOutline
from fem_torsion.drawing.outcome import ReadOptions
from fem_torsion.drawing.stated import ScaleConflict
from fem_torsion.errors import DrawingError, InputError

MOST_WIDENINGS = 3  # of a gap, where bridging one opening brings a wider one to light

Trial: TypeAlias = Callable[[ReadOptions], InputError | None]  # what reading with these options is refused for


def refusal_for(question: Question, options: ReadOptions, trial: Trial) -> InputError:
    cause, found = question.cause, question.found
    points = cause.points if isinstance(cause, DrawingError) else ()
    if question.is_fault:
        fault = _with_gap(cause, options, trial) if isinstance(cause, OpenOutline) else cause
        if not (offers := _offers(question, question.likeliest, options, trial)):
            return fault
        return DrawingError(f"{fault}\nOr take an outline that closes by itself, with `part=N`:{offers}", points)
    offers = _offers(question, shortlist(found.candidates, question.likeliest), options, trial)
    unread = f"\nThe view at {view.place} cannot be read: {view.fault}" if (view := question.unread) else ""
    return DrawingError(
        f"{cause}:{offers}\nChoose with `part=N` or `pick=(X, Y)`, one or several, or with `layers`.{unread}", points
    )


def _offers(question: Question, numbers: Sequence[int], options: ReadOptions, trial: Trial) -> str:
    """A line for each of these candidates that can be chosen."""
    further = {number: _further_options(trial(replace(options, parts=(number + 1,)))) for number in numbers}
    if not question.is_fault and all(each is None for each in further.values()):
        further = dict.fromkeys(numbers, "")  # the obstacle is not in the choice, and the next message will name it
    found = question.found
    remarks = dict.fromkeys(() if question.is_fault else found.amended, ", without the doubtful lines")
    return "".join(
        f"\n{described(found.candidates, number)}{remarks.get(number, '')}{also}"
        for number, also in further.items()
        if also is not None
    )


def _with_gap(fault: OpenOutline, options: ReadOptions, trial: Trial) -> InputError:
    refusal: InputError | None = fault
    gap = options.gap or 0.0
    for _ in range(MOST_WIDENINGS):
        if not (isinstance(refusal, OpenOutline) and refusal.bridge and refusal.bridge > gap):
            break
        gap = refusal.bridge
        refusal = trial(replace(options, gap=gap))
    also = _further_options(refusal)
    return fault if also is None else fault.advising(f"`gap={gap:g}`{also}{',' if also else ''}")


def _further_options(refusal: InputError | None) -> str | None:
    """What a choice needs besides, after its trial ended so. None if nothing will help."""
    if isinstance(refusal, ScaleConflict):
        return ", with " + " or ".join(f"`scale={factor:.6g}`" for factor in refusal.scales)
    return None if refusal else ""
