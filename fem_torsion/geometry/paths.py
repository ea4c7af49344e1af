"""Paths from the ways in which drawings state them: polylines, arcs, ellipses and splines."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from fem_torsion._common.plane import Affine
from fem_torsion.errors import InputError
from fem_torsion.geometry.curves import Arc, Bezier, Curve, Line, Path, turning

QUARTER_TURN = math.pi / 2 * (1 + 1e-6)
MAX_DEGREE = 25  # OpenCASCADE's limit, and well above any drawing program's


def polyline(points: Iterable[complex], bulges: Sequence[float] = (), *, closed: bool = False) -> Path:
    """Lines through the points, or arcs where the point before has a bulge, as in DXF. Repeated points are skipped."""
    corners = [complex(point) for point in points]
    ends = pairwise(corners + corners[:1] if closed else corners)
    padded = [*bulges, *[0.0] * len(corners)]
    return tuple(
        curve for (a, b), bulge in zip(ends, padded, strict=False) if a != b for curve in bulged(a, b, float(bulge))
    )


def polygon(points: Iterable[complex]) -> Path:
    return polyline(points, closed=True)


def bulged(start: complex, end: complex, bulge: float) -> Path:
    """The circular arc that turns left through 4 atan(bulge)."""
    if abs(bulge) < 1e-12:
        return (Line(start, end),)
    return split_to_quarter_turns(Arc(start, end, -0.5j * (end - start) * bulge, 4 * math.atan(abs(bulge))))


def elliptical_arc(centre: complex, u: complex, v: complex, start: float = 0.0, sweep: float = math.tau) -> Path:
    """The points centre + u cos(angle) + v sin(angle), from the angle `start` through `sweep`, of either sign."""
    if not all(map(cmath.isfinite, (centre, u, v, start, sweep))) or abs(sweep) > 1.001 * math.tau:
        raise InputError("an arc has a centre, radius or angle that is not a usable number.\nRedraw it.")
    if sweep == 0 or u == v == 0:
        return ()
    count = math.ceil(abs(sweep) / QUARTER_TURN)
    angles = [start + sweep * (half / (2 * count)) for half in range(2 * count + 1)]
    radii = [complex(u * math.cos(angle) + v * math.sin(angle)) for angle in angles]
    if abs(abs(sweep) - math.tau) < 1e-12:
        radii[-1] = radii[0]
    step = abs(sweep) / count
    arcs = (
        Arc(centre + a, centre + b, middle * 2 * math.sin(step / 4) ** 2, step)
        for a, middle, b in zip(radii[:-1:2], radii[1::2], radii[2::2], strict=True)
    )
    if v == 1j * u:  # a circle turns by just its sweep
        return tuple(arcs)
    return tuple(piece for arc in arcs for piece in split_to_quarter_turns(arc))


def circular_arc(centre: complex, radius: float, start: float = 0.0, sweep: float = math.tau) -> Path:
    """Angles are in radians, anticlockwise from the x axis. The default is the whole circle."""
    return elliptical_arc(centre, radius, 1j * radius, start, sweep)


def bezier(points: Iterable[complex], weights: Iterable[float] | None = None) -> Path:
    controls = tuple(map(complex, points))
    if not all(map(cmath.isfinite, controls)):
        raise InputError("a spline has a control point that is not a number.\nRedraw it.")
    if len(set(controls)) < 2:
        return ()
    if _is_straight(controls):
        return (Line(controls[0], controls[-1]),)
    return split_to_quarter_turns(
        Bezier(controls, (1.0,) * len(controls) if weights is None else tuple(map(float, weights)))
    )


def _is_straight(controls: tuple[complex, ...]) -> bool:
    """Drawing programs write lines as splines too."""
    if controls[0] == controls[-1]:
        return False
    along = [(point - controls[0]) / (controls[-1] - controls[0]) for point in controls[1:-1]]
    return all(abs(point.imag) <= 1e-12 and abs(point.real - 0.5) <= 0.5 + 1e-12 for point in along)


def spline(points: Sequence[complex], knots: Sequence[float], weights: Sequence[float] | None = None) -> Path:
    """A B-spline, rational or not, clamped or not, as its spans. The degree follows from the number of knots."""
    degree = len(knots) - len(points) - 1
    knot, weight = np.asarray(knots, dtype=float), np.ones(len(points)) if weights is None else np.asarray(weights)
    if not 1 <= degree <= min(MAX_DEGREE, len(points) - 1) or not np.isfinite(knot).all() or (np.diff(knot) < 0).any():
        raise InputError(f"a spline's {len(knots)} knots do not suit its {len(points)} control points.\nRedraw it.")
    if len(weight) != len(points) or not (np.isfinite(weight) & (weight > 0)).all():
        raise InputError("a spline needs one positive weight for each control point.\nRedraw it.")

    span = degree + np.flatnonzero(np.diff(knot)[degree : len(points)] > 1e-12 * np.ptp(knot))
    first = (span - degree)[:, None, None]
    rows = np.array([np.subtract(points, points[0]) * weight, weight])[:, first + np.arange(degree + 1)]
    for step in range(degree):  # de Boor's algorithm on the blossom: (2, spans, Bézier points, de Boor points)
        t = np.where(np.arange(degree + 1) > step, knot[span + 1, None], knot[span, None])[..., None]
        index = first + np.arange(step + 1, degree + 1)
        share = (t - knot[index]) / (knot[index + degree - step] - knot[index])
        rows = (1 - share) * rows[..., :-1] + share * rows[..., 1:]
    weighted, span_weights = rows[..., 0]
    spans = zip(points[0] + weighted / span_weights, span_weights.real, strict=True)
    return tuple(curve for controls, control_weights in spans for curve in bezier(controls, control_weights))


def split_to_quarter_turns(curve: Curve, max_depth: int = 16) -> Path:
    """The curve in pieces of at most a quarter turn, which lie near their chords and cannot cross themselves."""
    if not turning(curve) > QUARTER_TURN and not (isinstance(curve, Arc) and curve.sweep > QUARTER_TURN):
        return (curve,)
    if max_depth == 0 or _is_lost_in_rounding(curve):  # a cusp, or a turn that is only noise
        return (Line(curve.start, curve.end),)
    first, second = curve.part(0, 0.5), curve.part(0.5, 1)
    if second.start not in (curve.start, curve.end) and first.start != first.end and second.start != second.end:
        first, second = first.with_ends(curve.start, second.start), second.with_ends(second.start, curve.end)
    return split_to_quarter_turns(first, max_depth - 1) + split_to_quarter_turns(second, max_depth - 1)


def _is_lost_in_rounding(curve: Curve) -> bool:
    """Whether an arc is no larger than a few of the steps between the numbers that its ends can have."""
    return isinstance(curve, Arc) and abs(curve.end - curve.start) + abs(curve.bow) <= 8 * math.ulp(abs(curve.start))


def reverse(path: Path) -> Path:
    return tuple(curve.reversed() for curve in path[::-1])


def mapped(path: Path, affine: Affine) -> Path:
    """The image of a path under any affine map. A stretch turns circular arcs into elliptical ones."""
    images = tuple(curve.mapped(affine) for curve in path)
    if affine.y_axis in (1j * affine.x_axis, -1j * affine.x_axis):
        return images
    return tuple(piece for image in images for piece in split_to_quarter_turns(image))
