"""Many curves of all kinds, packed so that one NumPy expression evaluates them together."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from fem_torsion._common.arrays import Floats, Ints, Points, ragged_indices
from fem_torsion._common.plane import cross, dot, extent
from fem_torsion.geometry.curves import Arc, Bezier, Curve, Line, arc_offset, arc_velocity, casteljau, homogeneous

_nodes, _weights = np.polynomial.legendre.leggauss(20)
GAUSS_T, GAUSS_WEIGHTS = (_nodes + 1) / 2, _weights / 2  # exact to rounding on a quarter turn

_FLAT = 1e-9  # a line is an arc with no bow and, to double precision, no sweep
_SETTLED = 1e-13  # a step in t that rounding alone may cause


class CurveArray:
    """In each method, `index` says which curve and `t` where on it; the two broadcast against each other."""

    def __init__(self, curves: Sequence[Curve]) -> None:
        self.curves = tuple(curves)
        self.start = np.array([curve.start for curve in curves], dtype=complex)
        self.end = np.array([curve.end for curve in curves], dtype=complex)
        self.chord = self.end - self.start
        self.straight = np.array([isinstance(curve, Line) for curve in curves], dtype=bool)
        self._is_polygon = bool(self.straight.all())
        self._bow = np.array([curve.bow if isinstance(curve, Arc) else 0 for curve in curves], dtype=complex)
        self._sweep = np.array([curve.sweep if isinstance(curve, Arc) else _FLAT for curve in curves])
        self._is_span = np.array([isinstance(curve, Bezier) for curve in curves], dtype=bool)
        self._span_rank = np.cumsum(self._is_span) - 1
        self._spans = _packed([curve for curve in curves if isinstance(curve, Bezier)])

    def __len__(self) -> int:
        return len(self.curves)

    def at(self, index: Any, t: Any) -> Points:
        points: Points = self.start[index] + self.offset(index, t)
        return points

    def offset(self, index: Any, t: Any) -> Points:
        """From the start of a curve to its point at t."""
        if self._is_polygon:
            return np.asarray(t * self.chord[index])
        offset: Points = arc_offset(self.chord[index], self._bow[index], self._sweep[index], t)
        if len(self._spans):
            chosen, controls, u = self._on_spans(index, t)
            weighted, weight = casteljau(controls, u).T
            offset[chosen] = weighted / weight
        return offset

    def velocity(self, index: Any, t: Any) -> Points:
        if self._is_polygon:
            return np.asarray(np.ones_like(t) * self.chord[index])
        velocity: Points = arc_velocity(self.chord[index], self._bow[index], self._sweep[index], t)
        if len(self._spans):
            chosen, controls, u = self._on_spans(index, t)
            u = u.clip(1e-7, 1 - 1e-7)  # a doubled control point stops the curve dead at its end
            weighted, weight = casteljau(controls, u).T
            weighted_rate, weight_rate = (controls.shape[-1] - 1) * casteljau(np.diff(controls), u).T
            velocity[chosen] = (weighted_rate - weighted / weight * weight_rate) / weight
        return velocity

    def _on_spans(self, index: Any, t: Any) -> tuple[Any, Any, Any]:
        index, t = np.broadcast_arrays(index, t)
        chosen = self._is_span[index]
        return chosen, self._spans[self._span_rank[index[chosen]]], t[chosen][:, None]

    @property
    def each(self) -> Ints:
        """(curves, 1): the index that pairs every curve with every t."""
        return np.arange(len(self))[:, None]

    @cached_property
    def quadrature(self) -> tuple[Points, Points]:
        """(curves, Gauss points): the points z and the steps dz of a line integral along each curve."""
        return self.at(self.each, GAUSS_T), self.velocity(self.each, GAUSS_T) * GAUSS_WEIGHTS

    @cached_property
    def lengths(self) -> Floats:
        lengths: Floats = abs(self.quadrature[1]).sum(axis=1)
        return lengths

    @cached_property
    def size(self) -> float:
        """The diagonal of the box around the curves, roughly: the scale for tolerances."""
        return abs(extent(self.at(self.each, np.array([0, 0.5, 1]))))

    def swept_areas(self, pole: Any) -> Floats:
        """The signed area between each curve and its pole. Round a loop they sum to its area."""
        z, dz = self.quadrature
        areas: Floats = cross(z - np.reshape(pole, (-1, 1)), dz).sum(axis=1) / 2
        return areas

    def divided(self, pieces: int) -> tuple[Ints, Floats, Floats]:
        """Each line whole and each other curve in equal steps of t: the index, first t and last t of every step."""
        counts = np.where(self.straight, 1, pieces)
        index, rank = ragged_indices(counts)
        return index, rank / counts[index], (rank + 1) / counts[index]

    def nearest(self, index: Ints, points: Points, t: Floats, steps: int = 8) -> Floats:
        """The t at which each curve comes nearest to its point, found from a first guess."""
        for _ in range(1 if self._is_polygon else steps):
            velocity, before = self.velocity(index, t), t
            t = (t + dot(points - self.at(index, t), velocity) / (abs(velocity) ** 2 + 1e-300)).clip(0, 1)
            if not (abs(t - before) > _SETTLED).any():
                break
        return t

    def farthest(self, direction: complex) -> complex:
        """The point of the curves that lies farthest in a direction."""
        low, high = np.zeros((len(self), 1)), np.ones((len(self), 1))
        for _ in range(1 if self._is_polygon else 6):
            t = low + (high - low) * np.linspace(0, 1, 17)
            points = self.at(self.each, t)
            best = np.take_along_axis(t, dot(points, direction).argmax(axis=1, keepdims=True), axis=1)
            low, high = (best - (high - low) / 16).clip(0), (best + (high - low) / 16).clip(max=1)
        return complex(points.flat[dot(points, direction).argmax()])

    def winding(self, points: Points) -> Ints:
        """How many times the curves, which form closed loops, go anticlockwise round each point."""
        point, index = np.divmod(np.arange(len(points) * len(self)), len(self))
        t0, step, angles = np.zeros(len(index)), 1.0, np.zeros(len(points))
        while len(index):
            a, b = self.at(index, t0) - points[point], self.at(index, t0 + step) - points[point]
            as_chord = self.straight[index] | (abs(a + b) > 2 * abs(b - a)) | (step < 1e-12)
            angles += np.bincount(point[as_chord], np.angle(b * a.conj())[as_chord], len(points))
            point, index, t0, step = point[~as_chord], index[~as_chord], t0[~as_chord], step / 2
            point, index, t0 = np.tile(point, 2), np.tile(index, 2), np.concatenate([t0, t0 + step])
        return np.rint(angles / (2 * np.pi)).astype(int)


def flattened(path: Sequence[Curve], pieces: int = 16) -> Points:
    """Points along a path, from its start to its end, with each curved piece in so many steps."""
    array = CurveArray(path)
    index, t0, _ = array.divided(pieces)
    return np.append(array.at(index, t0), array.end[-1])


def signed_area(loop: Sequence[Curve]) -> float:
    """Positive for an anticlockwise loop."""
    return float(CurveArray(loop).swept_areas(loop[0].start).sum())


def _packed(spans: Sequence[Bezier]) -> Any:
    """(spans, 2, control points): in homogeneous coordinates, and all of the highest degree among them."""
    counts = [len(span.points) for span in spans]
    packed = np.empty((len(spans), 2, max(counts, default=0)), dtype=complex)
    for count in set(counts):
        alike = [number for number, own in enumerate(counts) if own == count]
        packed[alike] = _elevated(homogeneous([spans[number] for number in alike]), packed.shape[2])
    return packed


def _elevated(controls: Any, count: int) -> Any:
    """The same spans with more control points."""
    while (present := controls.shape[-1]) < count:
        share = np.arange(1, present) / present
        inner = share * controls[..., :-1] + (1 - share) * controls[..., 1:]
        controls = np.concatenate([controls[..., :1], inner, controls[..., -1:]], axis=-1)
    return controls
