"""The three kinds of exact curve. Each runs from `start` at t = 0 to `end` at t = 1.

Make them with the functions of `paths`, which keep each piece to a quarter turn at the most.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from fem_torsion._common.plane import Affine, cross, dot


@dataclass(frozen=True, slots=True)
class Line:
    start: complex
    end: complex

    def at(self, t: Any) -> Any:
        return self.start + t * (self.end - self.start)

    def part(self, t0: float, t1: float) -> "Line":
        return Line(self.at(t0), self.at(t1))

    def reversed(self) -> "Line":
        return Line(self.end, self.start)

    def mapped(self, affine: Affine) -> "Line":
        return Line(affine(self.start), affine(self.end))

    def with_ends(self, start: complex, end: complex) -> "Line":
        return Line(start, end)


@dataclass(frozen=True, slots=True)
class Arc:
    """An arc of a circle or an ellipse. It is given by its chord, which stays accurate however flat the arc is."""

    start: complex
    end: complex
    bow: complex  # from the middle of the chord to the middle of the arc
    sweep: float  # positive; the angle at the centre of a circle, the eccentric angle of an ellipse

    @property
    def is_circular(self) -> bool:
        chord = self.end - self.start
        return abs(self.bow + 0.5j * chord * self.bulge) <= 1e-9 * abs(chord)

    @property
    def bulge(self) -> float:
        """The tangent of a quarter of the sweep, positive when the arc turns left, as in DXF."""
        return math.copysign(math.tan(self.sweep / 4), cross(self.bow, self.end - self.start))

    @property
    def centre(self) -> complex:
        return (self.start + self.end) / 2 + self.bow * (1 - 0.5 / math.sin(self.sweep / 4) ** 2)

    def at(self, t: Any) -> Any:
        return self.start + arc_offset(self.end - self.start, self.bow, self.sweep, t)

    def part(self, t0: float, t1: float) -> "Arc":
        sweep = self.sweep * abs(t1 - t0)
        angle, half = self.sweep * (t0 + t1 - 1) / 2, self.sweep / 2
        along = (self.end - self.start) / 2 * math.sin(angle) / math.sin(half)
        across = self.bow * math.cos(angle) / (2 * math.sin(half / 2) ** 2)
        bow = (along + across) * 2 * math.sin(sweep / 4) ** 2
        return Arc(complex(self.at(t0)), complex(self.at(t1)), bow, sweep)

    def reversed(self) -> "Arc":
        return Arc(self.end, self.start, self.bow, self.sweep)

    def mapped(self, affine: Affine) -> "Arc":
        return Arc(affine(self.start), affine(self.end), affine.vector(self.bow), self.sweep)

    def with_ends(self, start: complex, end: complex) -> "Arc":
        """The similar arc between two other points."""
        return Arc(start, end, self.bow * (end - start) / (self.end - self.start), self.sweep)


@dataclass(frozen=True, slots=True)
class Bezier:
    """One span of a rational spline."""

    points: tuple[complex, ...]
    weights: tuple[float, ...]

    @property
    def start(self) -> complex:
        return self.points[0]

    @property
    def end(self) -> complex:
        return self.points[-1]

    def at(self, t: Any) -> Any:
        weighted, weight = (casteljau(row, np.asarray(t)) for row in homogeneous([self])[0])
        return self.start + weighted / weight

    def part(self, t0: float, t1: float) -> "Bezier":
        degree = len(self.points) - 1
        rows = homogeneous([self])[0, :, None]
        for step in range(degree):  # new control point k is the blossom at t1, k times, and t0 otherwise
            t = np.where(np.arange(degree + 1) > step, t1, t0)[:, None]
            rows = (1 - t) * rows[..., :-1] + t * rows[..., 1:]
        weighted, weights = rows[..., 0]
        return Bezier(tuple((self.start + weighted / weights).tolist()), tuple(weights.real.tolist()))

    def reversed(self) -> "Bezier":
        return Bezier(self.points[::-1], self.weights[::-1])

    def mapped(self, affine: Affine) -> "Bezier":
        return Bezier(tuple(map(affine, self.points)), self.weights)

    def with_ends(self, start: complex, end: complex) -> "Bezier":
        """The similar span between two other points."""
        factor = (end - start) / (self.end - self.start)
        return Bezier((start, *(start + factor * (p - self.start) for p in self.points[1:-1]), end), self.weights)


Curve: TypeAlias = Line | Arc | Bezier
Path: TypeAlias = tuple[Curve, ...]  # each curve starts where the one before it ends


def arc_offset(chord: Any, bow: Any, sweep: Any, t: Any) -> Any:
    """From the start of an arc to its point at t."""
    half = sweep / 2
    behind, ahead = np.sin(t * half), (1 - t) * half
    return behind * (chord * (np.cos(ahead) / np.sin(half)) + bow * (np.sin(ahead) / np.sin(half / 2) ** 2))


def arc_velocity(chord: Any, bow: Any, sweep: Any, t: Any) -> Any:
    half = sweep / 2
    angle = (2 * t - 1) * half
    return half * (chord * (np.cos(angle) / np.sin(half)) - bow * (np.sin(angle) / np.sin(half / 2) ** 2))


def homogeneous(spans: Sequence[Bezier]) -> Any:
    """(spans, 2, degree + 1), for one degree: the weighted control points, measured from the start, and the weights."""
    points, weights = np.array([span.points for span in spans]), np.array([span.weights for span in spans])
    return np.stack([(points - points[:, :1]) * weights, weights], axis=1)


def casteljau(coefficients: Any, t: Any) -> Any:
    """The polynomial whose Bernstein coefficients lie along the last axis."""
    t = t[..., None]
    while coefficients.shape[-1] > 1:
        coefficients = (1 - t) * coefficients[..., :-1] + t * coefficients[..., 1:]
    return coefficients[..., 0]


def turning(curve: Curve) -> float:
    """How far the tangent turns along the curve, at the most, in radians."""
    match curve:
        case Line():
            return 0.0
        case Arc():
            first, last = arc_velocity(curve.end - curve.start, curve.bow, curve.sweep, np.array([0.0, 1.0]))
            return abs(math.atan2(cross(first, last), dot(first, last)))
        case Bezier():
            legs = [end - start for start, end in pairwise(curve.points)]
            least = 1e-9 * max(map(abs, legs))
            return sum(abs(cmath.phase(b / a)) for a, b in pairwise(leg for leg in legs if abs(leg) > least))
