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

from fem_torsion._common.wording import format_point
from fem_torsion.drawing.annotation.hatching import FEWEST_GAPS
from fem_torsion.drawing.annotation.lettering import ALIKE, TITLE
from fem_torsion.drawing.annotation.linework import as_points, centres_of
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Drawing, Text
from fem_torsion.drawing.cut_faces import filled_by, strokes_on
from fem_torsion.drawing.outcome import Part
from fem_torsion.drawing.parts import curves_of
from fem_torsion.drawing.rings import parts_from, rings_in, shape_of
from fem_torsion.drawing.weighing import CONGRUENT
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.tolerances import GAP

SIGN = 0.4  # of the size of a section: the largest letter, box or circle that is drawn across its outline
LETTER = 0.12  # of the same: the largest letter that is written on it
PENNED = 0.5  # of its hull: the outline of a letter covers less, and a hole nearly always more
ROUND = 0.75  # of its size squared: a circle covers more

_DETOUR = "the lines at {} change a closed outline, and may be annotation"
_LETTER = "the small hole at {} may be a drawn letter"


@dataclass(frozen=True)
class Doubt:
    cause: str
    point: complex
    instead: tuple[Part, ...]  # what the part is, if the doubt is well founded


@dataclass(frozen=True)
class _Trace:
    loop: int  # of the part, whose outline is the first
    words: str
    point: complex
    instead: Path = ()


def doubt_about(part: Part, view: Drawing) -> Doubt | None:
    if len(part) > 1 or part[0].material:
        return None  # the user has said what is material, by the layers
    loops = part[0].loops
    size = CurveArray(loops[0]).size
    traces = [*_detours(loops, view, size), *_letters(loops, view, size)]
    if not traces:
        return None
    amended = {trace.loop: trace.instead for trace in traces}
    kept = [loop for rank, own in enumerate(loops) if (loop := amended.get(rank, own))]
    cause = traces[0].words.format(format_point(traces[0].point, 100 * size))
    return Doubt(cause, traces[0].point, parts_from(list(dict.fromkeys(kept))))


def _detours(loops: Sequence[Path], view: Drawing, size: float) -> Iterator[_Trace]:
    """Loops that follow closed outlines most of the way but not all, and small holes that follow none.

    A small outline is no help if it lies across a large one or has branches, since letters, boxes and arrowheads do.
    A filled area vouches for any other line.
    """
    rings = rings_in([stroke.path for stroke in view.strokes])
    if not rings.loops:
        return
    is_sign = (rings.lies_across & (rings.sizes < SIGN * size)) | (~rings.is_plain & (rings.sizes < LETTER * size))
    edges = CurveArray([curve for loop in rings.loops for curve in loop])
    owner = np.repeat(np.arange(len(rings.loops)), [len(loop) for loop in rings.loops])
    for rank, loop in enumerate(loops):
        sides = CurveArray(loop)
        middles = sides.at(sides.each, 0.5).ravel()
        near = project_points(middles, edges, GAP * size)
        follows = np.zeros((len(loop), len(rings.loops)), dtype=bool)
        follows[near.point, owner[near.curve]] = True
        is_astray = ~follows[:, ~is_sign].any(axis=1) & (follows.any(axis=1) | (not view.areas))
        along = sides.lengths @ follows * ~is_sign
        if is_astray.any() and along.max() > sides.lengths.sum() / 2:
            yield _Trace(rank, _DETOUR, complex(middles[is_astray][0]), rings.loops[int(along.argmax())])
        elif rank and is_astray.all() and follows.any() and not _is_round(shape_of(loop)):
            yield _Trace(rank, _LETTER, complex(middles.mean()))


def _letters(loops: Sequence[Path], view: Drawing, size: float) -> Iterator[_Trace]:
    """The holes that look like drawn letters; unless hatching stops at them, or one just like them does not."""
    words = [text for text in view.texts if UNKNOWN_LETTER in text.words]
    shapes = np.array([shape_of(hole) for hole in loops[1:]], dtype=object)
    is_suspect = np.array([_is_like_a_letter(shape, words, size) for shape in shapes], dtype=bool)
    if not is_suspect.any():
        return
    painted = [curve.start for stroke in view.strokes if stroke.hatched for curve in stroke.path]
    corners = shapely.get_coordinates([*strokes_on(view, curves_of(view)), filled_by(view, None, size)])
    stops, areas = np.r_[as_points(painted), shapely.points(corners)], shapely.area(shapes)
    for rank in np.flatnonzero(is_suspect).tolist():
        has_twin = np.isclose(areas[~is_suspect], areas[rank], rtol=CONGRUENT, atol=0).any()
        if not has_twin and shapely.dwithin(shapes[rank].boundary, stops, GAP * size).sum() <= FEWEST_GAPS:
            yield _Trace(rank + 1, _LETTER, complex(centres_of(shapes[rank])[0]))


def _is_like_a_letter(shape: BaseGeometry, words: Sequence[Text], section_size: float) -> bool:
    """Whether it is as small as the letters, and is as thin as a pen's stroke or stands beside a word."""
    height = np.median([word.height for word in words]) if words else LETTER / TITLE * section_size
    size = 2 * shapely.minimum_bounding_radius(shape)
    if shape.area < PENNED * shape.convex_hull.area:
        return bool(size < TITLE * height)
    reaches = [word.height * (len(word.words) + 1) / 2 for word in words]
    is_by_word = (shapely.distance(as_points([word.point for word in words]), shape) <= reaches).any()
    return bool(is_by_word and size < ALIKE * height and not _is_round(shape))


def _is_round(shape: BaseGeometry) -> bool:
    return bool(shape.area > ROUND * (2 * shapely.minimum_bounding_radius(shape)) ** 2)
