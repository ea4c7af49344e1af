"""Where exact curves touch points and each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion._common.plane import cross, dot
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve
from fem_torsion.geometry.proximity import near_pairs

_FLAT = 0.1  # a step's margin over its length; within this it keeps to 30° of its chord


@dataclass(frozen=True, eq=False)
class _Chords:
    """The curves in short steps, each of which stays within `margin` of its chord."""

    curve: Ints
    t0: Floats
    t1: Floats
    start: Points
    end: Points
    margin: Floats

    @classmethod
    def of(cls, curves: CurveArray) -> "_Chords":
        curve, t0, t1 = curves.divided(4)
        start, end = curves.at(curve, t0), curves.at(curve, t1)
        shares = np.array([[0.25], [0.5], [0.75]])
        bow = abs(cross(end - start, curves.at(curve, t0 + shares * (t1 - t0)) - start)).max(axis=0)
        return cls(curve, t0, t1, start, end, 1.5 * bow / np.maximum(abs(end - start), 1e-300))

    def wholly_aside(self, mine: Ints, theirs: Ints, reach: float) -> Bools:
        chord = (self.end - self.start)[mine]
        offsets = cross(chord, np.array([self.start[theirs], self.end[theirs]]) - self.start[mine])
        limit = (self.margin[mine] + self.margin[theirs] + reach) * abs(chord)
        aside: Bools = (offsets.min(axis=0) > limit) | (offsets.max(axis=0) < -limit)
        return aside

    def lead_on(self, mine: Ints, theirs: Ints) -> Bools:
        """Where one curve goes on from the end of the other, so that these steps of them can meet nowhere else."""
        chord, their_chord = (self.end - self.start)[mine], (self.end - self.start)[theirs]
        is_flat = self.margin < _FLAT * abs(self.end - self.start)
        is_joined = (self.t1[mine] == 1) & (self.t0[theirs] == 0)
        is_joined &= abs(self.end[mine] - self.start[theirs]) <= 1e-10 * np.minimum(abs(chord), abs(their_chord))
        onward: Bools = is_joined & is_flat[mine] & is_flat[theirs] & (dot(chord, their_chord) >= 0)
        return onward


@dataclass(frozen=True, eq=False)
class Projections:
    """Pairs of a point and a curve, with the place where the curve comes nearest to the point."""

    point: Ints
    curve: Ints
    t: Floats
    distance: Floats

    def __getitem__(self, chosen: Ints | Bools) -> "Projections":
        return Projections(self.point[chosen], self.curve[chosen], self.t[chosen], self.distance[chosen])


def project_points(points: Points, curves: CurveArray, reach: Floats | float) -> Projections:
    """Each pair within reach of each other, once, the closest pairs first. Each point may have its own reach."""
    reach = np.broadcast_to(reach, len(points))
    chords = _Chords.of(curves)
    point, step = near_pairs((points, points, reach), (chords.start, chords.end, chords.margin))
    chord, offset = (chords.end - chords.start)[step], points[point] - chords.start[step]
    share = (dot(offset, chord) / np.maximum(dot(chord, chord), 1e-300)).clip(0, 1)
    near = abs(offset - share * chord) <= reach[point] + chords.margin[step]
    point, step, curve = point[near], step[near], chords.curve[step[near]]
    t = curves.nearest(curve, points[point], chords.t0[step] + share[near] * (chords.t1 - chords.t0)[step])
    found = Projections(point, curve, t, abs(curves.at(curve, t) - points[point]))
    found = found[np.argsort(found.distance, kind="stable")]
    found = found[np.sort(np.unique(found.point * len(curves) + found.curve, return_index=True)[1])]
    return found[found.distance <= reach[found.point]]


def covered(curves: Sequence[Curve], others: Sequence[Curve], reach: float) -> Bools:
    """Which curves lie along the others from end to end."""
    if not curves or not others:
        return np.zeros(len(curves), dtype=bool)
    array = CurveArray(curves)
    samples = array.at(array.each, np.linspace(0, 1, 7))
    near = np.isin(np.arange(samples.size), project_points(samples.ravel(), CurveArray(others), reach).point)
    return np.asarray(near.reshape(samples.shape).all(axis=1))


def intersections(curves: CurveArray, reach: float) -> tuple[Ints, Floats, Ints, Floats]:
    """Where two curves cross or graze: one curve and its t, the other and its t. A place may come repeatedly.

    The joint at which one curve leads on to the next may be left out.
    """
    chords = _Chords.of(curves)
    boxes = chords.start, chords.end, chords.margin + reach
    i, j = near_pairs(boxes, boxes)
    rank = np.argsort(np.argsort(abs(chords.end - chords.start)))
    shorter_first = (chords.curve[i] != chords.curve[j]) & (rank[i] < rank[j])
    i, j = i[shorter_first], j[shorter_first]
    possible = ~chords.wholly_aside(i, j, reach) & ~chords.wholly_aside(j, i, reach)
    possible &= ~chords.lead_on(i, j) & ~chords.lead_on(j, i)
    from_both_ends = np.concatenate([chords.t0[i[possible]], chords.t1[i[possible]]])  # a step may be crossed twice
    i, j = np.tile(i[possible], 2), np.tile(j[possible], 2)
    ta, tb, distance = _closest_approach(curves, chords, i, j, from_both_ends)
    met = distance <= reach
    return chords.curve[i[met]], ta[met], chords.curve[j[met]], tb[met]


def _closest_approach(
    curves: CurveArray, chords: _Chords, i: Ints, j: Ints, ta: Floats
) -> tuple[Floats, Floats, Floats]:
    """Newton's method along step i from ta, for a zero of its distance from the curve of step j.

    Where the curves graze it only halves the way each time, and where they just miss it wanders: so keep the best.
    """
    a, b, low, high = chords.curve[i], chords.curve[j], chords.t0[i], chords.t1[i]
    tb: Floats = (chords.t0[j] + chords.t1[j]) / 2
    best = np.array([ta, tb, np.full(len(i), np.inf)])
    active = np.arange(len(i))
    for _ in range(30):
        if not len(active):
            break
        point = curves.at(a[active], ta)
        tb = curves.nearest(b[active], point, tb, steps=2)
        miss = curves.at(b[active], tb) - point
        better = abs(miss) < best[2, active]
        best[:, active[better]] = np.array([ta, tb, abs(miss)])[:, better]

        along_a, along_b = curves.velocity(a[active], ta), curves.velocity(b[active], tb)
        slant = cross(along_a, along_b)
        step = cross(miss, along_b) / np.where(abs(slant) > 1e-13 * abs(along_a * along_b), slant, np.inf)
        moved = (ta + step).clip(low[active], high[active])
        moving = abs(moved - ta) > 1e-13
        active, ta, tb = active[moving], moved[moving], tb[moving]
    return best[0], best[1], best[2]
