"""The last check of a section, against what is drawn and not against how it was read.

Each recogniser can miss something, and what it misses ends up in the section in one of a few ways: as a bump or a bite
in an outline, as a hole, or as a part. These checks look for the traces, whatever caused them, and each gives the
section that would be left without.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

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
    if len(part) > 1:
        return None  # the user has said what is material, by the layers
    loops = part[0].loops
    size, rings = CurveArray(loops[0]).size, rings_in([stroke.path for stroke in view.strokes])
    outline, traces = _compared(loops, rings, size, is_filled=bool(view.areas)) if rings.loops else (None, [])
    if traces and outline is not None:
        loops = (rings.loops[outline], *holes_in(rings, outline, view))
    letters = list(_letters(loops[1:], view, size))
    traces += [(_LETTER, complex(centres_of(shape_of(letter))[0])) for letter in letters]
    if not traces:
        return None
    words, point = traces[0]
    instead = parts_from([loop for loop in loops if loop not in letters]) if letters or outline is not None else ()
    return Doubt(
        words.format(format_point(point, 100 * size)),
        point,
        tuple(tuple(replace(region, material=part[0].material) for region in each) for each in instead[:1]),
    )


def _compared(
    loops: Sequence[Path], rings: Rings, size: float, *, is_filled: bool
) -> tuple[int | None, list[tuple[str, complex]]]:
    """The ring that the outline follows, and the places where a loop leaves its ring or a hole follows only signs.

    A loop may go on along another ring, as it does where plates are united. A filled area vouches for any loose line.
    """
    sides, is_sign = CurveArray([curve for loop in loops for curve in loop]), rings.are_signs(size)
    owner = np.repeat(np.arange(len(loops)), [len(loop) for loop in loops])
    middles = sides.at(sides.each, 0.5).ravel()
    side, ring = rings.passing(middles, GAP * size)
    on_ring, on_sign = (np.isin(np.arange(len(sides)), side[each[ring]]) for each in (~is_sign, is_sign))
    is_astray = ~on_ring & (on_sign | (not is_filled))

    def ring_of(loop: int) -> int | None:
        is_own = (owner[side] == loop) & ~is_sign[ring]
        along = np.bincount(ring[is_own], sides.lengths[side[is_own]], minlength=1)
        return int(along.argmax()) if along.max() > sides.lengths[owner == loop].sum() / 2 else None

    traces = []
    for loop in np.unique(owner[is_astray]).tolist():
        point = complex(middles[is_astray & (owner == loop)][0])
        if ring_of(loop) is not None:
            traces.append((_DETOUR, point))
        elif loop and is_astray[owner == loop].all() and on_sign[owner == loop].any():
            traces += [] if is_round(shape_of(loops[loop])) else [(_LETTER, point)]
    return ring_of(0), traces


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
