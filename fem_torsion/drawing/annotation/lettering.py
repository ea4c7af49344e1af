"""Letters that are drawn as outlines or strokes: small marks of a pen, side by side and alike in size.

The cells of an extrusion may look like that too. So the size of the lettering is taken from words that stand clear of
every profile, and only then is it looked for on them.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Floats, Ints, sum_by_label
from fem_torsion.drawing.annotation.details import RIM, windows
from fem_torsion.drawing.annotation.dimensions import Head
from fem_torsion.drawing.annotation.linework import SQUARE, Linework, Pieces, Shapes, as_points, is_rectangle
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Text
from fem_torsion.geometry.graphs import components

LARGEST = 0.1  # of the drawing's size: a letter
HEADLINE = 6.0  # heights of the typed text, or lengths of an arrowhead: the same
SHORT = 0.06  # of the drawing's size: a letter of a short word. A pair of channels is rarely drawn so small
TINY = 0.015  # of the same. So small a thing in a row of its like is a letter, however fat
SPACING = 0.75  # of a letter's size: the gap to the next, even across a space
ALIKE = 1.7  # the ratio of the sizes of two letters of one text
TWIN = 1.001  # the same, of two holes of one drill
PEN = 0.2  # of a letter's size: the width of its strokes, in a bold font
HOLLOWED = 0.85  # of its hull: the most that a letter covers, unless it is a bar or a dot
CONVEX = 0.99  # of its hull: rods and laminations cover more, however tiny they are
LONG_WORD = 4  # letters. Two or three shapes side by side may be the parts of a section
TITLE = 3.0  # times the usual letter of a sheet: the largest
FIGURE = 3.0  # lengths of an arrowhead: the largest figure of a dimension
BAR = 0.3  # of a letter's size: the hydraulic diameter of a bar or a dot in its font
ROUNDED = 0.7  # of the rectangle round it: an ellipse covers more, and a triangle less
OVAL = 0.8  # the width of an O over its height
HYPHEN = 0.25  # of a letter's size: the shortest stroke that joins letters into a word
DOT = 0.4  # of a letter's size. A larger circle beside a text is a hole
SPUR = 0.005  # of a frame's size: half the width of its boldest line
BOX = 0.9  # of a frame's area: what is left when that is pared off all round


def lettering(
    lines: Linework, heads: list[Head], dimension_lines: Shapes, texts: Sequence[Text]
) -> tuple[Bools, list[Text]]:
    """Which curves are letters, and the words that they make, of which only the place and the size are known."""
    pieces = lines.pieces
    heights = [text.height for text in texts if text.height] or [head.length for head in heads]
    small = pieces.sizes < min(LARGEST * lines.size, HEADLINE * np.median(heights) if heights else np.inf)
    if small.sum() < 2 - bool(heads):
        return np.zeros(len(lines), dtype=bool), []
    depth, on_profile = _enclosure(pieces, small)
    if not heads and (small & ~on_profile & ~pieces.is_circle).sum() < 2:
        return np.zeros(len(lines), dtype=bool), []
    is_inner, is_no_hole = _is_inner(pieces, small), small & _is_no_hole(pieces, small)
    glyph = small & _is_penned(pieces, is_inner, on_profile) & ~is_inner & ~_is_in_window(pieces)
    larger, smaller = _neighbours(pieces, small)
    is_bar = (pieces.hull_areas[smaller] == 0) & (pieces.sizes[smaller] > HYPHEN * pieces.sizes[larger])
    is_alike = (pieces.sizes[smaller] * ALIKE > pieces.sizes[larger]) | is_bar
    in_word = is_alike & ~pieces.is_circle[larger] & ~pieces.is_circle[smaller]
    word = components(len(pieces), larger[in_word], smaller[in_word])
    length = np.where(glyph, np.bincount(word, glyph)[word], 0)
    is_figure = glyph & _is_by_dimension(pieces, heads, dimension_lines)

    is_short = (length >= 2) & ~on_profile & (pieces.sizes < SHORT * lines.size)
    sure = ~on_profile & (is_figure | (length >= LONG_WORD) | _recurs(pieces.sizes, word, is_short))
    if not sure.any():
        is_like_no_part = ~pieces.is_loop | (is_no_hole & (pieces.areas < HOLLOWED * pieces.hull_areas))
        is_like_no_part &= is_short | (pieces.areas == 0) | _has_counter(pieces, small)
        sure = ~on_profile & (length >= 2) & is_like_no_part
    sure &= pieces.sizes <= TITLE * (np.median(pieces.sizes[sure]) if sure.any() else 0)
    straddles = _straddles(pieces, small)
    may_be = np.where(
        on_profile, is_figure | (length >= 2) | (glyph & straddles) | (is_no_hole & ~pieces.is_circle), glyph
    )
    is_letter = (may_be & _is_like(pieces.sizes, pieces.sizes[sure])) | (is_figure & (length >= 2))

    # Bars, dots, counters and round letters are known only by their neighbours.
    is_stroked = pieces.is_loop[sure].sum() < sure.sum() / 2
    is_oval = small & is_stroked & _is_oval(pieces) & _is_like(pieces.sizes, pieces.sizes[sure | is_letter])
    has_neighbour = np.isin(np.arange(len(pieces)), np.r_[larger, smaller])
    is_letter |= is_oval & (straddles | (has_neighbour & _is_by_dimension(pieces, heads, dimension_lines)))
    is_hole = pieces.is_circle & ~_is_slashed(pieces, small)
    is_outlined = pieces.is_loop[sure].sum() > sure.sum() / 2  # such a font has no bare circle in its sign Ø
    is_hole |= pieces.is_circle & on_profile & is_outlined
    has_twin = _any_between(pieces.sizes[is_hole & on_profile], pieces.sizes / TWIN, pieces.sizes * TWIN)
    is_hole |= pieces.is_circle & on_profile & has_twin  # a hole that a letter crosses is still one of its pattern
    is_dot = pieces.sizes[smaller] < DOT * pieces.sizes[larger]
    leads, follows = np.r_[larger, smaller], np.r_[smaller, larger]
    may_follow = np.r_[is_dot | ~is_hole[smaller], is_alike & ~is_hole[larger]]
    may_follow &= (depth[leads] == depth[follows]) | straddles[leads] | is_no_hole[follows]
    may_follow &= pieces.sizes[follows] < ALIKE * pieces.sizes[is_letter].max(initial=0)
    is_thin = 4 * pieces.areas[follows] <= BAR * pieces.sizes[leads] * shapely.length(pieces.shapes[follows])
    is_degree_sign = np.r_[is_dot, np.zeros_like(is_dot)]
    may_follow &= is_thin | is_degree_sign | (is_no_hole | glyph | is_oval | (pieces.is_circle & ~is_hole))[follows]
    may_follow |= is_inner[follows] & shapely.covers(pieces.hulls[leads], pieces.hulls[follows])
    while (new := may_follow & is_letter[leads] & ~is_letter[follows]).any():
        is_letter[follows[new]] = True
    in_word = is_letter[larger] & is_letter[smaller]
    word = components(len(pieces), larger[in_word], smaller[in_word])
    return is_letter[pieces.label], _texts(pieces, word, is_letter & ~is_inner)


def _enclosure(pieces: Pieces, small: Bools) -> tuple[Ints, Bools]:
    """How many much larger outlines run round each piece, and whether one of those is other than a frame or a box."""
    around = np.where(pieces.areas > 0, pieces.insides, pieces.hulls)
    piece, outline = shapely.STRtree(around).query(as_points(pieces.centres[small]), "intersects")
    piece = np.flatnonzero(small)[piece]
    larger = pieces.sizes[outline] > 2 * ALIKE * pieces.sizes[piece]
    outlines = np.unique(outline[larger])
    on_profile = larger & np.isin(outline, outlines[~_is_box(around[outlines], pieces.sizes[outlines])])
    return np.bincount(piece[larger], minlength=len(pieces)), np.isin(np.arange(len(pieces)), piece[on_profile])


def _is_box(shapes: Shapes, sizes: Floats) -> Bools:
    """Whether each is a rectangle but for thin spurs, such as the ticks of a frame that is drawn as its ink."""
    cores = shapely.buffer(shapely.simplify(shapes, SPUR / 10 * sizes), -SPUR * sizes, join_style="mitre")
    return np.asarray(is_rectangle(shapes) | (is_rectangle(cores) & (shapely.area(cores) > BOX * shapely.area(shapes))))


def _nested(pieces: Pieces, small: Bools, *, copies: bool) -> tuple[Ints, Ints]:
    """Pairs of a small outline and of a counter within it. Of two copies, the later is the inner."""
    rings = np.flatnonzero(small & (pieces.areas > 0))
    outer, inner = (rings[each] for each in shapely.STRtree(pieces.shapes[rings]).query(pieces.insides[rings]))
    smaller = ((pieces.areas[inner] < pieces.areas[outer]) | (inner > outer)) & ~pieces.is_circle[outer]
    if not copies:
        smaller &= pieces.areas[inner] < HOLLOWED * pieces.areas[outer]
    smaller[smaller] = shapely.covers(pieces.hulls[outer[smaller]], pieces.hulls[inner[smaller]])  # far quicker
    smaller[smaller] = shapely.covers(pieces.insides[outer[smaller]], pieces.shapes[inner[smaller]])
    return outer[smaller], inner[smaller]


def _is_inner(pieces: Pieces, small: Bools) -> Bools:
    return np.isin(np.arange(len(pieces)), _nested(pieces, small, copies=True)[1])


def _has_counter(pieces: Pieces, small: Bools) -> Bools:
    return np.isin(np.arange(len(pieces)), _nested(pieces, small, copies=False)[0])


def _is_no_hole(pieces: Pieces, small: Bools) -> Bools:
    """A hole is one plain loop, which is not filled and has no branches and no counter."""
    is_branched = ~pieces.is_loop & (pieces.areas > 0)
    is_ink = _is_only_filled(pieces, small) | pieces.having(pieces.lines.inked)
    return np.asarray(_has_counter(pieces, small) | is_branched | is_ink)


def _straddles(pieces: Pieces, small: Bools) -> Bools:
    own, outlines = np.flatnonzero(small), pieces.shapes[~small & (pieces.areas > 0)]
    return np.isin(np.arange(len(pieces)), own[shapely.STRtree(outlines).query(pieces.shapes[own], "crosses")[0]])


def _is_in_window(pieces: Pieces) -> Bools:
    """What a detail shows may be small and bent too, but it is cut off by the circle round it."""
    circles = windows(pieces.lines)
    rims = RIM * pieces.sizes[circles]
    circle, own = shapely.STRtree(pieces.hulls).query(shapely.buffer(pieces.hulls[circles], rims), "covers")
    is_cut_off = shapely.dwithin(pieces.shapes[circles[circle]], pieces.shapes[own], pieces.lines.reach)
    return np.isin(np.arange(len(pieces)), own[is_cut_off])


def _is_only_filled(pieces: Pieces, small: Bools) -> Bools:
    """The edge of a filled area that is no island in a larger one."""
    filled = pieces.having(pieces.lines.filled)
    around = shapely.STRtree(pieces.insides[filled & ~small]).query(as_points(pieces.centres), "intersects")[0]
    return filled & ~np.isin(np.arange(len(pieces)), around)


def _is_penned(pieces: Pieces, is_inner: Bools, on_profile: Bools) -> Bools:
    """Whether a pen could have drawn it: a bent stroke, or a slender outline that is no mere bar."""
    outer, inner = _nested(pieces, pieces.sizes < LARGEST * pieces.lines.size, copies=False)
    perimeters, hull_areas = shapely.length(pieces.shapes), pieces.hull_areas
    ink = pieces.areas - sum_by_label(outer, pieces.areas[inner], len(pieces))
    edge = perimeters + sum_by_label(outer, perimeters[inner], len(pieces))
    is_slender = (2 * ink < PEN * pieces.sizes * edge) & (ink < HOLLOWED * hull_areas)
    is_bent = hull_areas > PEN / 2 * pieces.sizes**2
    is_speck = (pieces.sizes < TINY * pieces.lines.size) & ~on_profile & ~is_inner & (ink < CONVEX * hull_areas)
    penned: Bools = np.where(pieces.is_loop, is_slender | is_speck, is_bent) & ~pieces.is_circle
    penned[outer[pieces.is_circle[inner]]] = False  # a small part with a bore
    return penned


def _neighbours(pieces: Pieces, small: Bools) -> tuple[Ints, Ints]:
    """Pairs of small pieces that are as near each other as letters, the larger first."""
    own = np.flatnonzero(small)
    hulls = pieces.hulls[own]
    a, b = (own[each] for each in shapely.STRtree(hulls).query(hulls, "dwithin", SPACING * pieces.sizes[own]))
    larger = (a != b) & (pieces.sizes[a] >= pieces.sizes[b])
    return a[larger], b[larger]


def _is_oval(pieces: Pieces) -> Bools:
    """The O and the zero of a stroked font are plain loops, and differ from most holes only in being narrow."""
    box = shapely.area(shapely.oriented_envelope(pieces.hulls))
    is_round = (pieces.areas > ROUNDED * box) & (pieces.areas < SQUARE * box)
    return np.asarray(is_round & (shapely.minimum_clearance(shapely.oriented_envelope(pieces.hulls)) ** 2 < OVAL * box))


def _is_slashed(pieces: Pieces, small: Bools) -> Bools:
    """The circle of a sign for a diameter has one stroke through it, where the centre mark of a hole has two."""
    circles = np.flatnonzero(small & pieces.is_circle)
    circle, _ = shapely.STRtree(pieces.shapes[small]).query(pieces.insides[circles], "crosses")
    return np.isin(np.arange(len(pieces)), circles[np.bincount(circle, minlength=len(circles)) == 1])


def _is_by_dimension(pieces: Pieces, heads: list[Head], dimension_lines: Shapes) -> Bools:
    if not heads:
        return np.zeros(len(pieces), dtype=bool)
    own = np.flatnonzero(pieces.sizes < FIGURE * np.median([head.length for head in heads]))
    near, _ = shapely.STRtree(dimension_lines).query(pieces.hulls[own], "dwithin", pieces.sizes[own])
    return np.isin(np.arange(len(pieces)), own[near])


def _recurs(sizes: Floats, word: Ints, in_word: Bools) -> Bools:
    """Whether a piece is in a word, and another word has letters of its size."""
    words = np.unique(word[in_word])
    size = (sum_by_label(word, sizes) / np.bincount(word))[words]
    ordered = np.sort(size)
    count = np.searchsorted(ordered, size * ALIKE**0.5) - np.searchsorted(ordered, size / ALIKE**0.5)
    return np.asarray(in_word & np.isin(word, words[count > 1]))


def _is_like(sizes: Floats, known: Floats) -> Bools:
    return _any_between(known, sizes / ALIKE, sizes * ALIKE**0.5)


def _any_between(known: Floats, low: Floats, high: Floats) -> Bools:
    ordered = np.sort(known)
    return np.asarray(np.searchsorted(ordered, high) > np.searchsorted(ordered, low))


def _texts(pieces: Pieces, word: Ints, is_letter: Bools) -> list[Text]:
    letters = np.flatnonzero(is_letter)
    own = np.unique(word[letters], return_inverse=True)[1]
    counts, heights = np.bincount(own), np.zeros(len(np.unique(own)))
    np.maximum.at(heights, own, pieces.sizes[letters])
    middles = sum_by_label(own, pieces.centres[letters]) / counts
    words = zip(middles.tolist(), counts.tolist(), heights.tolist(), strict=True)
    return [Text(middle, UNKNOWN_LETTER * count, height) for middle, count, height in words]
