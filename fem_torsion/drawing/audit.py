"""The last check of a section, against what is drawn and not against how it was read.

Each recogniser can miss something, and what it misses ends up in the section in one of a few ways: as a bump or a bite
in an outline, as a hole, or as a part. These checks look for the traces, whatever caused them, and each gives the
section that would be left without.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Points
from fem_torsion._common.wording import format_point
from fem_torsion.drawing.annotation.hatching import FEWEST_GAPS
from fem_torsion.drawing.annotation.lettering import ALIKE, TITLE
from fem_torsion.drawing.annotation.linework import as_points, centres_of
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Drawing, Text
from fem_torsion.drawing.cut_faces import filled_by, strokes_on
from fem_torsion.drawing.outcome import Part
from fem_torsion.drawing.parts import curves_of
from fem_torsion.drawing.rings import LETTER, Rings, is_round, parts_from, rings_in, shape_of
from fem_torsion.drawing.salvage import holes_in
from fem_torsion.drawing.weighing import CONGRUENT
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.tolerances import GAP

PENNED = 0.5  # of its hull: the outline of a letter covers less, and a hole nearly always more

_DETOUR = "the lines at {} change a closed outline, and may be annotation"
_LETTER = "the small hole at {} may be a drawn letter"


@dataclass(frozen=True)
class Doubt:
    cause: str
    point: complex
    instead: tuple[Part, ...]  # what the part is, if the doubt is well founded


def doubt_about(part: Part, view: Drawing) -> Doubt | None:
    if len(part) > 1 or part[0].material:
        return None  # the user has said what is material, by the layers
    loops = part[0].loops
    size, rings = CurveArray(loops[0]).size, rings_in([stroke.path for stroke in view.strokes])
    courses = [_course_of(loop, rings, size, is_filled=bool(view.areas)) for loop in loops]
    outline = courses[0].ring
    traces = [(_DETOUR, course.astray) for course in courses if course.ring is not None]
    traces += [(_LETTER, course.astray) for course in courses[1:] if course.is_sign]
    traces = [(words, points) for words, points in traces if len(points)]
    if traces and outline is not None:
        loops = (rings.loops[outline], *holes_in(rings, outline, view))
    letters = list(_letters(loops[1:], view, size))
    traces += [(_LETTER, centres_of(shape_of(letter))) for letter in letters]
    if not traces:
        return None
    words, point = traces[0][0], complex(traces[0][1][0])
    instead = parts_from([loop for loop in loops if loop not in letters]) if letters or outline is not None else ()
    return Doubt(words.format(format_point(point, 100 * size)), point, instead[:1])


@dataclass(frozen=True, eq=False)
class _Course:
    """How a loop of the section runs along the rings of its view."""

    ring: int | None  # the one that it follows for most of its way
    astray: Points  # where it follows only signs, or else lines that no filled area vouches for
    is_sign: bool = False  # it follows nothing but signs


def _course_of(loop: Path, rings: Rings, size: float, *, is_filled: bool) -> _Course:
    if not rings.loops:
        return _Course(None, np.zeros(0, dtype=complex))
    sides, is_sign = CurveArray(loop), rings.are_signs(size)
    middles = sides.at(sides.each, 0.5).ravel()
    follows = rings.passing(middles, GAP * size)
    is_astray = ~follows[:, ~is_sign].any(axis=1) & (follows.any(axis=1) | (not is_filled))
    along = sides.lengths @ follows * ~is_sign
    return _Course(
        int(along.argmax()) if along.max() > sides.lengths.sum() / 2 else None,
        middles[is_astray],
        bool(is_astray.all() and follows.any() and not is_round(shape_of(loop))),
    )


def _letters(holes: Sequence[Path], view: Drawing, size: float) -> Iterator[Path]:
    """The holes that look like drawn letters; unless hatching stops at them, or one just like them does not."""
    words = [text for text in view.texts if UNKNOWN_LETTER in text.words]
    shapes = np.array([shape_of(hole) for hole in holes], dtype=object)
    is_suspect = np.array([_is_like_a_letter(shape, words, size) for shape in shapes], dtype=bool)
    if not is_suspect.any():
        return
    painted = [curve.start for stroke in view.strokes if stroke.hatched for curve in stroke.path]
    corners = shapely.get_coordinates([*strokes_on(view, curves_of(view)), filled_by(view, None, size)])
    stops, areas = np.r_[as_points(painted), shapely.points(corners)], shapely.area(shapes)
    for rank in np.flatnonzero(is_suspect).tolist():
        has_twin = np.isclose(areas[~is_suspect], areas[rank], rtol=CONGRUENT, atol=0).any()
        if not has_twin and shapely.dwithin(shapes[rank].boundary, stops, GAP * size).sum() <= FEWEST_GAPS:
            yield holes[rank]


def _is_like_a_letter(shape: BaseGeometry, words: Sequence[Text], section_size: float) -> bool:
    """Whether it is as small as the letters, and is as thin as a pen's stroke or stands beside a word."""
    height = np.median([word.height for word in words]) if words else LETTER / TITLE * section_size
    size = 2 * shapely.minimum_bounding_radius(shape)
    if shape.area < PENNED * shape.convex_hull.area:
        return bool(size < TITLE * height)
    reaches = [word.height * (len(word.words) + 1) / 2 for word in words]
    is_by_word = (shapely.distance(as_points([word.point for word in words]), shape) <= reaches).any()
    return bool(is_by_word and size < ALIKE * height and not is_round(shape))
