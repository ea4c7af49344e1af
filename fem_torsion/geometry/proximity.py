"""Which points and segments lie near which, without comparing all with all."""

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Floats, Ints, Points, ragged_indices
from fem_torsion._common.plane import cross, extent, to_pairs

_FEW = 5_000  # pairs; fewer are compared directly
_SWEPT = 40  # pairs for each box; a sweep that would compare more is slower than building a tree
_FAR_TOO_MANY = 4_000_000  # pairs, for the memory that a sweep takes
_ALL_AT_ONCE, _WITHOUT_A_TREE = 40_000, 4_000_000  # distances; so many take less time than importing the k-d tree
_RUN = 16  # points
_SLANT = 0.618  # of a sweep, which along an axis would meet a whole row of a drawing at once


def near_pairs(
    first: tuple[Points, Points, Floats | float], second: tuple[Points, Points, Floats | float]
) -> tuple[Ints, Ints]:
    """Index pairs of segments (start, end, margin) whose boxes, grown by their margins, overlap."""
    mine, theirs = _boxes(*first), _boxes(*second)
    i: Ints
    j: Ints
    if len(first[0]) * len(second[0]) <= _FEW:
        i, j = np.nonzero(_overlap(mine[..., None], theirs))
    elif (candidates := _swept(mine, theirs)) is None:
        i, j = shapely.STRtree(np.asarray(shapely.box(*theirs))).query(shapely.box(*mine))
    else:
        i, j = candidates
        overlap = _overlap(mine.take(i, axis=1), theirs.take(j, axis=1))
        i, j = np.divmod(np.sort(i[overlap] * theirs.shape[1] + j[overlap]), theirs.shape[1])
    return i, j


def _boxes(start: Points, end: Points, margin: Floats | float) -> Floats:
    """(4, boxes): west, south, east and north."""
    return np.array(
        [
            np.minimum(start.real, end.real) - margin,
            np.minimum(start.imag, end.imag) - margin,
            np.maximum(start.real, end.real) + margin,
            np.maximum(start.imag, end.imag) + margin,
        ]
    )


def _overlap(mine: Floats, theirs: Floats) -> Bools:
    overlap: Bools = (mine[0] <= theirs[2]) & (mine[1] <= theirs[3]) & (mine[2] >= theirs[0]) & (mine[3] >= theirs[1])
    return overlap


def _swept(mine: Floats, theirs: Floats) -> tuple[Ints, Ints] | None:
    """Sweep and prune: the pairs whose shadows on one line overlap, so that one starts within the other.

    None if they are too many.
    """
    (low, high), (their_low, their_high) = (boxes[::2] + _SLANT * boxes[1::2] for boxes in (mine, theirs))
    order, their_order = np.argsort(low), np.argsort(their_low)
    first, after = np.searchsorted(their_low[their_order], [low, np.nextafter(high, np.inf)])
    their_first, their_after = np.searchsorted(low[order], [their_low, their_high], side="right")
    counts, their_counts = (after - first).clip(0), (their_after - their_first).clip(0)
    if counts.sum() + their_counts.sum() > min(_SWEPT * (len(low) + len(their_low)), _FAR_TOO_MANY):
        return None
    (i, rank), (j, their_rank) = ragged_indices(counts), ragged_indices(their_counts)
    return np.append(i, order[their_first[j] + their_rank]), np.append(their_order[first[i] + rank], j)


def close_points(points: Points, others: Points, distance: float) -> tuple[Ints, Ints]:
    i, j = near_pairs((points, points, distance), (others, others, 0.0))
    close = abs(points[i] - others[j]) <= distance
    return i[close], j[close]


def depth_of_material(origins: Points, directions: Points, reach: Floats, start: Points, end: Points) -> Floats:
    """How far each ray runs before it leaves the material, which lies left of the segments; at most its reach."""
    ray, segment = near_pairs((origins, origins + reach * directions, 0.0), (start, end, 0.0))
    chord, offset = (end - start)[segment], start[segment] - origins[ray]
    leaving = cross(directions[ray], chord)
    along = cross(offset, directions[ray])
    hit = (leaving > 0) & (along >= -1e-9 * leaving) & (along <= (1 + 1e-9) * leaving)
    ray, distance = ray[hit], cross(offset, chord)[hit] / leaving[hit]
    ahead = distance > 1e-7 * reach[ray]
    depth = reach.copy()
    np.minimum.at(depth, ray[ahead], distance[ahead])
    return depth


def least_distance(points: Points, others: Points, heights: Floats) -> Floats:
    """From each point to the nearest of the others, when those are lifted out of the plane by their heights."""
    if len(points) * len(others) <= _ALL_AT_ONCE:
        return np.asarray(np.sqrt(_squares(points[:, None], others, heights).min(axis=1)))
    if len(points) * len(others) <= _WITHOUT_A_TREE:
        return _least_by_runs(points, others, heights)
    from scipy.spatial import KDTree

    tree = KDTree(np.column_stack([to_pairs(others), heights]), balanced_tree=False)
    return np.asarray(tree.query(np.column_stack([to_pairs(points), np.zeros(len(points))]))[0])


def _squares(points: Points, others: Points, heights: Floats) -> Floats:
    squares: Floats = (points.real - others.real) ** 2 + heights**2
    squares += (points.imag - others.imag) ** 2
    return squares


def _least_by_runs(points: Points, others: Points, heights: Floats) -> Floats:
    """In runs of points that lie close together. Few of the others can be the nearest to any of a run."""
    strip = (abs(extent(points)) or 1) / np.sqrt(len(points) / _RUN)
    order = np.lexsort((points.imag, points.real // strip))
    runs = np.pad(points[order], (0, -len(points) % _RUN), mode="edge").reshape(-1, _RUN)
    middles = runs.mean(axis=1, keepdims=True)
    distances = np.sqrt(_squares(middles, others, heights))
    reach = distances.min(axis=1) + 2 * abs(runs - middles).max(axis=1)
    run, other = np.nonzero(distances <= reach[:, None])
    squares = _squares(runs[run], others[other, None], heights[other, None])
    least = np.minimum.reduceat(squares, np.searchsorted(run, np.arange(len(runs))))
    return np.asarray(np.sqrt(least).ravel()[np.argsort(order)])
