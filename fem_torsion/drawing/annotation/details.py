"""Details: the circle that marks a place on a view, and the circle in which that place is shown enlarged."""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Ints
from fem_torsion.drawing.annotation.linework import Linework, as_points, clusters
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Text

DETAIL = re.compile(r"\b(d[eé]tail|detalle|dettaglio|einzelheit)", re.IGNORECASE)

_NAME = re.compile(rf"\s*([A-Z]|{UNKNOWN_LETTER})\s*")
RIM = 0.02  # of a circle's diameter: what comes so near its rim ends there
BOLTS = 3  # circles on a larger one are holes
NAMED = 2.5  # heights of a letter: how far it may stand from the circle that it names


def circles_across(lines: Linework, texts: Sequence[Text]) -> Ints:
    """The pieces that are circles across a larger outline: the marks of details, or bars that are welded on."""
    pieces = lines.pieces
    is_dot = pieces.sizes < min((text.height for text in texts if text.height), default=0)
    circles = np.flatnonzero(pieces.is_circle & ~pieces.having(lines.filled) & ~is_dot)
    rims = RIM * pieces.sizes[circles]
    rank, other = shapely.STRtree(pieces.shapes).query(shapely.buffer(pieces.hulls[circles], -rims), "intersects")
    leaves = ~shapely.covers(shapely.buffer(pieces.hulls[circles], rims)[rank], pieces.shapes[other])
    is_outline = (pieces.areas[other] > 0) & (pieces.sizes[other] > pieces.sizes[circles[rank]])
    circle, crossed = circles[rank[leaves & is_outline]], other[leaves & is_outline]
    is_bolt_circle = pieces.is_circle[crossed] & (np.bincount(crossed)[crossed] >= BOLTS)
    return np.unique(circle[~np.isin(crossed, circle) & ~is_bolt_circle])  # a hole is no mark for lying under one


def detail_marks(lines: Linework, texts: Sequence[Text]) -> Bools:
    """Circles across a larger outline, with a letter by them or a detail elsewhere."""
    pieces = lines.pieces
    circles = circles_across(lines, texts) if texts or shows_a_detail(lines) else np.zeros(0, dtype=int)
    if len(circles) and not (len(windows(lines)) or any(DETAIL.search(text.words) for text in texts)):
        names = [text for text in texts if _NAME.fullmatch(text.words)]
        reach = [NAMED * text.height for text in names]
        _, named = shapely.STRtree(pieces.hulls[circles]).query(as_points([t.point for t in names]), "dwithin", reach)
        circles = circles[named]
    return np.isin(pieces.label, circles)


def shows_a_detail(lines: Linework) -> bool:
    """Whether a window stands beside something else. That makes a sheet, even with nothing written on it."""
    return bool((lines.degree == 1).any() and len(windows(lines)) and clusters(lines).any())


def windows(lines: Linework) -> Ints:
    """The pieces that are circles at which an outline within is cut off."""
    pieces = lines.pieces
    circles = np.flatnonzero(pieces.is_circle)
    curve, side = np.nonzero(lines.degree == 1)
    ends, middles = as_points(lines.ends[curve, side]), as_points(lines.middle[curve])
    rank, end = shapely.STRtree(ends).query(pieces.shapes[circles], "dwithin", RIM * pieces.sizes[circles])
    centres = as_points(pieces.centres[circles[rank]])
    is_inside = shapely.intersects(pieces.hulls[circles[rank]], middles[end])
    is_diameter = shapely.distance(centres, middles[end]) < RIM * pieces.sizes[circles[rank]]
    return circles[np.bincount(rank[is_inside & ~is_diameter], minlength=len(circles)) >= 2]
