"""Hatching that is drawn as strokes: parallel, evenly spaced lines that end on other curves."""

from collections.abc import Iterator

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion._common.plane import cross, dot, to_pairs
from fem_torsion.drawing.annotation.linework import SAME_POINT, Linework, as_points, unit
from fem_torsion.geometry.graphs import components

PARALLEL = 0.01  # radians: what rounding does to the direction of a short stroke
LANDING = 4  # times the usual reach, since programs trim their strokes to a rough copy of the outline
FEWEST_GAPS = 3  # alike in width; fewer may be the two faces of two webs
REGULAR = 0.3  # of all gaps: a pattern may have several widths, and two patterns may interleave
EVEN = 0.05  # of a gap: by how much another may differ and be alike
OBLIQUE = 0.3  # of the ends. The rows of a table and the edges in a side view are evenly spaced too, but end squarely
INSET = 0.1  # of a stroke: so much may reach over an edge, where it was trimmed roughly
SLANTING = 0.15  # radians from the sheet's axes, along which the rules of a table run
FEWEST_SQUARE = 6  # strokes, where they end squarely
AT_CORNERS = 0.6  # of the strokes. The edges of a bar in perspective are parallel too, but start from its corners


def hatch_strokes(lines: Linework) -> Bools:
    """Which curves are strokes of hatching."""
    strokes = np.flatnonzero(_stands_alone(lines))
    found = np.zeros(len(lines), dtype=bool)
    if len(strokes) <= FEWEST_GAPS:
        return found
    for parallel in _by_direction(lines, strokes[~_are_ticks(lines, strokes)]):
        for family in _families(lines, parallel, strokes):
            found[_within(lines, parallel, family)] = True
    return found & ~lines.links_among(found)  # an edge may run with the hatching


def bounds_hatching(lines: Linework, ends: Points) -> Bools:
    """Which curves belong to an outline at which several of these ends of strokes stop, as none do at a letter."""
    end, curve = lines.near(ends, SAME_POINT * lines.size)
    piece = np.unique(np.column_stack([lines.pieces.label[curve], end]), axis=0)[:, 0]
    return np.asarray(np.bincount(piece, minlength=len(lines.pieces)) >= FEWEST_GAPS)[lines.pieces.label]


def holds_hatching_back(lines: Linework, ends: Points) -> Bools:
    """Which curves belong to an outline at which these strokes stop, and which none crosses. A few stop by chance."""
    strokes = ends.reshape(-1, 2)
    inner = shapely.linestrings(to_pairs(strokes + INSET * (strokes[:, ::-1] - strokes)))
    crossed = lines.tree.query(inner, "crosses")[1]
    return bounds_hatching(lines, ends) & ~np.isin(lines.pieces.label, lines.pieces.label[crossed])


def _stands_alone(lines: Linework) -> Bools:
    """Lines that are no link of a chain, as each side of an outline is."""
    if (lines.degree == 2).all():
        return np.zeros(len(lines), dtype=bool)
    alone = lines.open_lines & (np.bincount(lines.path)[lines.path] == 1) & ~(lines.degree > 2).all(axis=1)
    curve, side = np.nonzero(alone[:, None] & (lines.degree == 2))
    point, other = lines.near(lines.ends[curve, side], lines.reach)
    stops_short = (
        abs(lines.ends[other] - lines.ends[curve, side][point, None]).min(axis=1, initial=np.inf) <= lines.reach
    )
    is_link = ~np.isin(
        np.arange(len(curve)), point[~stops_short]
    )  # strokes of cross-hatching meet too, but on an outline
    return np.asarray(alone & ~lines.mask(curve[is_link]))


def _by_direction(lines: Linework, strokes: Ints) -> Iterator[Ints]:
    if len(strokes) <= FEWEST_GAPS:
        return
    angles = np.angle(lines.chord[strokes]) % np.pi
    order = np.argsort(angles)
    steps = np.diff(angles[order], append=angles[order[0]] + np.pi)
    shift = -1 - int(steps.argmax())  # start behind the widest step, as directions run round
    for parallel in np.split(np.roll(strokes[order], shift), np.flatnonzero(np.roll(steps, shift) > PARALLEL) + 1):
        if len(parallel) > FEWEST_GAPS:
            yield parallel


def _families(lines: Linework, parallel: Ints, strokes: Ints) -> Iterator[Ints]:
    """The sets of the parallel strokes that hatch one view."""
    end, target = lines.near(lines.ends[parallel].ravel(), LANDING * lines.reach)
    other = ~np.isin(target, parallel)
    end, target = end[other], target[other]
    slant = dot(unit(lines.chord[parallel[end // 2]]), unit(lines.chord[target]))
    ends = np.arange(2 * len(parallel)).reshape(-1, 2)
    lands = np.isin(ends, end).all(axis=1)
    on_outline = ~np.isin(target, strokes)  # and not on a rule of a table, or on the other strokes of cross-hatching
    is_square = np.isin(ends, end[on_outline & lines.straight[target] & (abs(slant) < PARALLEL)])
    is_oblique = np.isin(ends, end[on_outline & (abs(slant) < np.cos(PARALLEL))]) & ~is_square
    from_corner = abs(lines.ends[target] - lines.ends[parallel].flat[end][:, None]).min(axis=1, initial=np.inf)
    at_corner = np.isin(ends, end[on_outline & (from_corner <= SAME_POINT * lines.size)])

    piece = lines.pieces.label[target]
    view = components(len(parallel) + len(lines.pieces), end // 2, len(parallel) + piece)[: len(parallel)]
    for number in np.flatnonzero(np.bincount(view[lands]) > FEWEST_GAPS):
        family = lands & (view == number)
        end_obliquely = is_oblique[family].mean() >= OBLIQUE and not is_square[family].any(axis=1).all()
        are_strokes = end_obliquely or (is_square[family].any() and _hatch_a_turned_profile(lines, parallel[family]))
        are_edges = at_corner[family].any(axis=1).mean() > AT_CORNERS
        if are_strokes and not are_edges and _is_evenly_spaced(lines, parallel[family]):
            yield parallel[family]


def _hatch_a_turned_profile(lines: Linework, strokes: Ints) -> bool:
    """Hatching ends squarely on a profile that is turned as far as it is.

    The edges in a side view differ from it in being equally long, and in that no further strokes cross them.
    """
    chords = lines.chord[strokes]
    is_slanting = abs(np.sin(2 * np.angle(chords[0]))) > 2 * SLANTING
    if len(strokes) < FEWEST_SQUARE or not is_slanting:
        return False
    crossings = lines.tree.query(lines.shapes[strokes], "crosses")[1]
    is_cross_hatched = np.count_nonzero(lines.open_lines[crossings]) >= FEWEST_SQUARE * len(strokes)
    return bool(is_cross_hatched or np.ptp(abs(chords)) > EVEN * abs(chords).max())


def _is_evenly_spaced(lines: Linework, strokes: Ints) -> bool:
    gaps = np.diff(np.sort(_offsets(lines, strokes, strokes)))
    gaps = np.sort(gaps[gaps > 10 * SAME_POINT * lines.size])  # the pieces of one line, on both sides of a hole
    alike = np.searchsorted(gaps, gaps * (1 + 2 * EVEN)) - np.arange(len(gaps))
    return bool(alike.max(initial=0) >= max(FEWEST_GAPS, REGULAR * len(gaps)))


def _offsets(lines: Linework, strokes: Ints, family: Ints) -> Floats:
    direction = unit(np.sqrt((lines.chord[family] ** 2).sum()))
    offsets: Floats = cross(direction, lines.middle[strokes] - lines.middle[family[0]])
    return offsets


def _within(lines: Linework, parallel: Ints, family: Ints) -> Ints:
    """The family, and the strokes among it that stop short of the outline: at a text, or in a dashed pattern.

    A line that runs across an outline at which the family stops is none of them, but a piece of a centre line.
    """
    hull = shapely.MultiPoint(as_points(lines.ends[family])).convex_hull.buffer(lines.reach)
    others = np.setdiff1d(parallel[shapely.covers(hull, lines.shapes[parallel])], family)
    if not len(others):
        return family
    is_edge = lines.in_ring & bounds_hatching(lines, lines.ends[family].ravel())
    inset = np.minimum(LANDING * lines.reach, abs(lines.chord[others]) / 3) * unit(lines.chord[others])
    inner = shapely.linestrings(to_pairs(lines.ends[others] + inset[:, None] * [1, -1]))
    stroke, curve = lines.tree.query(inner, "crosses")
    return np.append(family, np.delete(others, stroke[is_edge[curve]]))


def _are_ticks(lines: Linework, strokes: Ints) -> Bools:
    """The tick of a dimension slants as hatching does, but has two lines through its middle and none at its ends."""
    at_middle, _ = lines.near(lines.middle[strokes], lines.reach / 4)
    at_end, _ = lines.near(lines.ends[strokes].ravel(), lines.reach)
    is_crossed = np.bincount(at_middle, minlength=len(strokes)) > 2  # each stroke is counted itself
    return np.asarray(is_crossed & (np.bincount(at_end // 2, minlength=len(strokes)) < 4))
