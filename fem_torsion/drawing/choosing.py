"""What the user chooses: layers, candidates by their numbers, and candidates or enclosed areas by points in them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
import shapely

from fem_torsion._common.plane import extent, to_pair
from fem_torsion._common.wording import counted, rounded
from fem_torsion.drawing.annotation.linework import as_points
from fem_torsion.drawing.contents import Drawing, Mark
from fem_torsion.drawing.findings import Found
from fem_torsion.drawing.outcome import Candidate, Part, ReadOptions
from fem_torsion.drawing.parts import Reading
from fem_torsion.drawing.picking import areas_at
from fem_torsion.errors import InputError
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.curve_array import signed_area
from fem_torsion.geometry.moments import moments
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import point_within, to_shapely

MOST_LISTED = 12  # candidates, in a message


@dataclass(frozen=True)
class Choice:
    numbers: Sequence[int]  # of the candidates, counted from 0
    picked: Sequence[Region] = ()  # enclosed areas that are no candidates
    notes: Sequence[str] = ()


def on_layers(drawing: Drawing, options: ReadOptions) -> Drawing:
    present = sorted(drawing.layers)
    for name in (*options.layers, *options.materials):
        if name.casefold() not in map(str.casefold, present):
            names = ", ".join(filter(None, present[:30]))
            raise InputError(
                f"nothing is drawn on layer {name}.\n"
                + (f"Choose from: {names}." if names else "The file has no layers.")
            )
    if not options.layers:
        return drawing
    wanted = set(map(str.casefold, options.layers))
    others = [Mark(stroke.path, "other layer") for stroke in drawing.strokes if stroke.layer.casefold() not in wanted]
    return replace(
        drawing,
        strokes=tuple(stroke for stroke in drawing.strokes if stroke.layer.casefold() in wanted),
        areas=tuple(area for area in drawing.areas if area.layer.casefold() in wanted),
        marks=(*drawing.marks, *others),
    )


def chosen_by_user(found: Found, options: ReadOptions) -> Choice:
    numbers, points = _by_points(list(options.picks), found)
    numbers |= _by_numbers(options.parts, found.candidates)
    _refuse_overlaps(numbers, found.candidates, bool(points))
    if not points:
        return Choice(sorted(numbers))
    return Choice(sorted(numbers), *areas_at(points, found.sheet.views, options))


def _by_numbers(numbers: Collection[int], candidates: Sequence[Candidate]) -> set[int]:
    """The candidates that the user counts from 1, counted from 0."""
    for number in sorted(numbers):
        if not 1 <= number <= len(candidates):
            lines = "".join(f"\n{described(candidates, each)}" for each in shortlist(candidates))
            raise InputError(f"there is no part {number}. The drawing has:{lines}")
    return {number - 1 for number in numbers}


def _by_points(points: Sequence[complex], found: Found) -> tuple[set[int], list[complex]]:
    """The candidates that hold one of these points, and the points that mean only the area that they are in.

    A point means that where its candidate holds several, or where it was only guessed that its areas belong together.
    """
    if not points:
        return set(), []
    guessed = found.numbers([part for reading in found.readings for part in _guessed(reading)])
    order = list(dict.fromkeys([*found.amended, *range(len(found.candidates))]))
    shapes = np.array([to_shapely(found.candidates[number].regions) for number in order], dtype=object)
    holders = [next(compress(order, shapely.intersects(shapes, spot)), None) for spot in as_points(points)]
    whole = {
        number
        for number in holders
        if number is not None
        and number not in guessed
        and (holders.count(number) == 1 or len(found.candidates[number].regions) > 1)
    }
    return whole, [point for point, number in zip(points, holders, strict=True) if number not in whole]


def _guessed(reading: Reading) -> list[Part]:
    """The parts that are several areas, which only open lines enclose or divide."""
    if not reading.is_guess:
        return []
    areas = [abs(signed_area(loop)) for loop in reading.outlines]
    return [part for part in reading.parts if not np.isclose(areas, signed_area(part[0].outline), atol=0).any()]


def _refuse_overlaps(chosen: Collection[int], candidates: Sequence[Candidate], with_areas: bool) -> None:
    for number in chosen:
        if candidates[number].kind == "plate" and (len(chosen) > 1 or with_areas):
            raise InputError(f"part {number + 1} has the others for holes.\nChoose it alone, or leave it out.")


def shortlist(candidates: Sequence[Candidate], first: Sequence[int] = ()) -> list[int]:
    """The candidates that a message lists, with these in front, and a plate that may be a frame at the end."""
    order = sorted(dict.fromkeys([*first, *range(len(candidates))]), key=lambda n: candidates[n].kind == "plate")
    return order if len(order) <= MOST_LISTED else [*order[: MOST_LISTED - 1], order[-1]]


def described(candidates: Sequence[Candidate], number: int) -> str:
    kind = candidates[number].kind
    doubt = "" if kind in ("section", "plate") else f", seems to be a {kind}"
    return f"  part {number + 1}: {summary(candidates[number].regions)}{doubt}"


def summary(regions: Sequence[Region]) -> str:
    """With a point in the material, by which it can be picked."""
    boundary, holes = Boundary(regions), sum(len(region.holes) for region in regions)
    span, measured = extent(boundary.sides.at(boundary.sides.each, np.linspace(0, 1, 9))), moments(boundary)
    where = "({:.15g}, {:.15g})".format(*to_pair(point_within(to_shapely(regions))))
    remarks = [counted(holes, "hole")] if holes and len(regions) == 1 else []
    return ", ".join([f"{span.real:.4g} × {span.imag:.4g} at {where}", f"area {rounded(measured.area, 4)}", *remarks])
