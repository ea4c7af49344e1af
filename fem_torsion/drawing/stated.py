"""The section against what its drawing states: the lengths in its dimensions, its scale and its unit."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.plane import extent
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.annotation.linework import as_points
from fem_torsion.drawing.contents import Dimension, Drawing
from fem_torsion.drawing.outcome import ReadOptions
from fem_torsion.drawing.views import SCALE
from fem_torsion.errors import DrawingError
from fem_torsion.geometry.regions import Region
from fem_torsion.units import length_ratio

SCALES = (1e-12, 1e12)  # between them, a drawing's sixth moments neither overflow nor vanish
AGREEING = 3e-3  # of a length, besides the rounding of its figure: where an arrow's tip is drawn is not exact
EXACTLY = 1e-4  # the same, for a round factor to be taken as the one meant
OWN = 0.6  # of a view's size: how far from it the line of its dimension may lie
WIDEST, DEEPEST = 100.0, 10.0  # metres. Few bridges or hulls are wider or deeper
SMALLEST = 5e-4  # metres: a wire
SMALLEST_PROFILE, PROFILE_CURVES = 5e-3, 40  # metres, for an outline with so many curves: no die is so fine

_USUAL_UNITS = ("mm", "cm", "m", "in", "ft")
_NAMES = {"in": "inches", "ft": "feet"}
_FOR_SMALL_THINGS = ("µm", "nm", "Å", "µin", "thou")


class ScaleConflict(DrawingError):
    """The dimensions state other lengths than are drawn."""

    scales: tuple[float, ...] = ()  # each of which settles it


def check_dimensions(
    drawing: Drawing, section: BaseGeometry, others: Sequence[BaseGeometry], options: ReadOptions
) -> list[str]:
    """Notes on the lengths that the dimensions of a section state. Raises where they contradict what is drawn."""
    stating = [dimension for dimension in drawing.dimensions if dimension.stated]
    dimensions = [each for each in stating if _belongs(each, section, others)]
    if not dimensions and not any(each.typed or _agrees(each, 1) for each in stating):
        dimensions = stating  # one factor may hold for the whole sheet
    if not dimensions:
        return _notes_on_scale(drawing) if options.scale is None else []

    size, units = 2 * shapely.minimum_bounding_radius(section), options.units or drawing.units
    differing = [each for each in dimensions if not _agrees(each, options.scale or 1)]
    if not differing:
        return []
    first = _described(differing[0], size)
    if options.scale is not None:
        return [f"kept the scale that was given, although {first}."]
    for unit in _USUAL_UNITS if units else ():
        if all(_agrees(each, length_ratio(units or unit, unit)) for each in differing):
            return [
                f"took the dimensions to be in {_NAMES.get(unit, unit)}, and the drawing in "
                f"{_NAMES.get(units or '', units)}: {first}."
            ]
    ways = [(factor, _described(example, size)) for factor, example in _readings(dimensions)]
    ways += [(1.0, "as it is drawn")] if len(differing) == len(dimensions) else []
    ways = [(factor, reason) for factor, reason in ways if SCALES[0] <= factor <= SCALES[1]]
    conflict = ScaleConflict(
        "the dimensions state other lengths than are drawn.\nSay which hold:"
        + "".join(f"\n  `scale={factor:.6g}`: {reason}" for factor, reason in ways),
        tuple(each.points[0] for each in differing),
    )
    conflict.scales = tuple(factor for factor, _ in ways)
    raise conflict


def _belongs(dimension: Dimension, section: BaseGeometry, others: Sequence[BaseGeometry]) -> bool:
    points = as_points(dimension.points)
    own, *rivals = (shapely.distance(shape, points).mean() for shape in (section, *others))
    return bool(own <= min([*rivals, OWN * 2 * shapely.minimum_bounding_radius(section)]))


def _agrees(dimension: Dimension, factor: float, share: float = AGREEING) -> bool:
    length = factor * dimension.drawn
    return abs((dimension.stated or length) - length) <= dimension.rounding + share * length


def _readings(dimensions: list[Dimension]) -> list[tuple[float, Dimension]]:
    """Each factor that some dimensions agree on, with the longest of those."""
    readings = []
    left = sorted(dimensions, key=lambda each: -each.drawn)
    while left:
        exact = (left[0].stated or 0) / left[0].drawn
        rounded = (1.0, *(float(f"{exact:.{digits}g}") for digits in (1, 2)))
        alike = [each for each in left if _agrees(each, exact)]
        factor = next((it for it in rounded if all(_agrees(each, it, EXACTLY) for each in alike)), exact)
        readings.append((factor, left[0]))
        left = [each for each in left if each not in alike and not _agrees(each, factor)]
    return readings


def _described(dimension: Dimension, size: float) -> str:
    where = format_point(dimension.points[0], 100 * size)
    return f"the dimension at {where} says {dimension.stated:.6g} where {dimension.drawn:.6g} is drawn"


def _notes_on_scale(drawing: Drawing) -> list[str]:
    """A text may speak of the paper, while the file holds the true size. So only dimensions can refuse a drawing."""
    for text in drawing.texts:
        if (match := SCALE.search(text.words)) and 0 < float(match[1]) != float(match[2]) > 0:
            return [
                f"a text gives the scale {match[0]}, and no dimension tells whether the section is drawn so. It was "
                f"taken as it is drawn; otherwise pass `scale={float(match[2]) / float(match[1]):.6g}`."
            ]
    roles = {mark.role for mark in drawing.marks}
    if "dimension" in roles and ("lettering" in roles or any(each.stated is None for each in drawing.dimensions)):
        return [
            "could not read the figures of the dimensions, and took the section at the size at which it is drawn. If "
            "they state another, pass `scale=F`."
        ]
    return []


def notes_on_unit(regions: Sequence[Region], units: str | None) -> list[str]:
    """Many programs declare metres or millimetres whatever was drawn."""
    if not units:
        return []
    corners = np.array([curve.start for region in regions for loop in region.loops for curve in loop])
    span = extent(corners)
    short, long = sorted(side * length_ratio(units, "m") for side in (span.real, span.imag))
    smallest = SMALLEST_PROFILE if len(corners) > PROFILE_CURVES else SMALLEST
    if short <= DEEPEST and long <= WIDEST and (long >= smallest or units in _FOR_SMALL_THINGS):
        return []
    return [
        f"the file declares {units}, which makes the section {span.real:.4g} × {span.imag:.4g} {units} and is hard to "
        "believe. If it is drawn in another unit, name that with `units`."
    ]
