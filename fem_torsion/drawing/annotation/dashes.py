"""Centre and hidden lines that are drawn dash by dash: pieces that follow each other across equal gaps."""

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, Points, sum_by_label
from fem_torsion.drawing.annotation.linework import IN_LINE, NARROWEST_GAP, Linework, mutually_nearest
from fem_torsion.geometry.graphs import components
from fem_torsion.geometry.proximity import near_pairs

WIDEST_GAP = 2.0  # times the longer dash beside it
LONGEST_GAP = 0.05  # of the drawing's size
BENDING = 0.4  # radians between a gap and its dashes, round a circle of eight
EQUAL = 0.1  # of a gap
FITTING = 1.3  # times its length: the size of an arrowhead


def dashes(lines: Linework) -> Bools:
    """Which curves are dashes."""
    if not (lines.degree == 1).any():
        return np.zeros(len(lines), dtype=bool)
    first, second, gap = _gaps(lines)
    run = components(len(lines.pieces), first, second)[first]
    order = np.lexsort((gap, run))
    is_repeated = (np.diff(run[order]) == 0) & (np.diff(gap[order]) <= EQUAL * gap[order][1:])
    regular = np.union1d(order[1:][is_repeated], order[:-1][is_repeated])
    return np.isin(lines.pieces.label, np.union1d(first[regular], second[regular]))


def _gaps(lines: Linework) -> tuple[Ints, Ints, Floats]:
    """The pieces on both sides of each gap between loose ends that point at each other, and its width."""
    is_chain = ~lines.pieces.having(lines.closed | (lines.degree.max(axis=1, initial=0) > 2))[lines.pieces.label]
    curve, side = np.nonzero((lines.degree == 1) & is_chain[:, None])
    points, outward, piece = lines.ends[curve, side], lines.outward[curve, side], lines.pieces.label[curve]
    length = sum_by_label(lines.pieces.label, abs(lines.chord))[piece]
    reach = np.minimum(WIDEST_GAP * length, LONGEST_GAP * lines.size)
    a, b = near_pairs((points, points + reach * outward, BENDING * reach), (points, points, 0.0))
    a, b = np.r_[a, b], np.r_[b, a]

    gap = points[b] - points[a]
    is_straight = lines.straight[curve[a]] & (abs(np.angle(-outward[a] / outward[b])) < IN_LINE)
    askew = np.maximum(abs(np.angle(gap / outward[a])), abs(np.angle(-gap / outward[b])))
    facing = (askew < np.where(is_straight, IN_LINE, BENDING)) & (piece[a] != piece[b])
    facing &= abs(gap) <= np.maximum(reach[a], reach[b])
    a, b = mutually_nearest(a[facing], b[facing], abs(gap[facing]))
    width = abs(points[a] - points[b])
    kept = (a < b) & (width >= NARROWEST_GAP * np.maximum(length[a], length[b]))
    kept[kept] = ~_are_bridged(lines, points[a[kept]], points[b[kept]])
    return piece[a[kept]], piece[b[kept]], width[kept]


def _are_bridged(lines: Linework, starts: Points, ends: Points) -> Bools:
    """Whether a small outline fills each gap, as an arrowhead does in a dimension line."""
    if not len(starts):
        return np.zeros(0, dtype=bool)
    point, curve = lines.near(np.r_[starts, ends], lines.reach)
    point, piece = np.unique(np.column_stack([point, lines.pieces.label[curve]]), axis=0).T
    pairs, counts = np.unique(np.column_stack([point % len(starts), piece]), axis=0, return_counts=True)
    gap, piece = pairs[counts == 2].T
    fits = lines.pieces.is_regular[piece] & (lines.pieces.sizes[piece] < FITTING * abs(ends - starts)[gap])
    return np.isin(np.arange(len(starts)), gap[fits])
