"""Paths that lie somewhere in space, and the one plane in which a section's paths are seen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from fem_torsion._common.arrays import Floats, Points
from fem_torsion._common.plane import Affine
from fem_torsion.errors import InputError
from fem_torsion.geometry.curves import Line, Path
from fem_torsion.geometry.paths import mapped
from fem_torsion.readers.limits import MAX_COORDINATE

FLATNESS = 1e-5  # of the size: how far a point may lie off the plane
_PARALLEL = 1e-5  # radians; seen from this far off its normal, a length is short by 5e-11
_XY, _UNMOVED = np.eye(2, 3), np.eye(4, 3).tolist()


@dataclass(frozen=True)
class Plane:
    origin: Floats  # (3,)
    axes: Floats  # (2, 3): where a unit step along x and along y leads

    @classmethod
    @lru_cache(maxsize=16)
    def level(cls, z: float) -> "Plane":
        """Parallel to xy, with its origin on the z axis. Nearly every path lies in one, and so takes a short way."""
        return cls(np.array([0, 0, z]), _XY)

    @classmethod
    def facing(cls, normal: Floats, point: Floats) -> "Plane":
        """The plane through the point. Its axes are (x, y), (y, z) or (x, z), or as near to them as it allows."""
        nearest = int(np.argmax(abs(normal).round(9)))
        first, second = np.delete(np.eye(3), nearest, axis=0)
        normal = unit(normal)
        if np.hypot(normal @ first, normal @ second) <= _PARALLEL:
            normal = np.eye(3)[nearest]
        x_axis = unit(first - (first @ normal) * normal)
        y_axis = np.cross(normal, x_axis)
        return cls((point @ normal) * normal, np.array([x_axis, y_axis * np.sign(y_axis @ second)]))

    @classmethod
    def nearest_to(cls, points: Floats) -> "Plane":
        if not np.ptp(points[:, 2]) > 1e-12 * size_of(points):
            return cls.level(points[0, 2])
        centre = points.mean(axis=0)
        _, directions = np.linalg.eigh((points - centre).T @ (points - centre))
        return cls.facing(directions[:, 0], centre)

    @classmethod
    def through(cls, points: Floats, way_out: str) -> "Plane":
        """The plane in which all the points (n, 3) lie."""
        usable = (abs(points) <= MAX_COORDINATE).all(axis=1)
        if not usable.all():
            raise InputError(
                f"the point {triple(points[~usable][0])} is not made of numbers within ±{MAX_COORDINATE:g}.\n"
                "Correct or delete it."
            )
        plane = cls.nearest_to(points)
        heights = abs(plane.heights(points))
        if heights.max() > FLATNESS * size_of(points):
            raise InputError(
                f"the geometry is not in one plane: the point {triple(points[heights.argmax()])} lies "
                f"{heights.max():.3g} off the plane that fits best.\n{way_out}"
            )
        return plane

    @property
    def normal(self) -> Floats:
        return unit(np.cross(*self.axes))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user must know to find the results' x and y in the file."""
        if np.array_equal(self.axes, np.eye(2, 3)):
            return ()
        x_axis, y_axis = (triple(axis.round(6)) for axis in self.axes)
        return (f"the section is not parallel to the xy plane: its x runs along {x_axis} and its y along {y_axis}.",)

    def heights(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.normal

    def direction(self, vectors: Floats) -> Points:
        """The projections of vectors (n, 3). This and `project` need axes that are orthonormal."""
        projections: Points = vectors @ (self.axes[0] + 1j * self.axes[1])
        return projections

    def project(self, points: Floats) -> Points:
        return self.direction(points - self.origin)


@dataclass(frozen=True)
class SpacePath:
    path: Path  # in the coordinates of `plane`, whose axes may be stretched and skewed
    plane: Plane
    sample_points: Floats  # (n, 3): if these points lie in a plane, so does the path

    @classmethod
    def in_plane(cls, path: Path, plane: Plane) -> "SpacePath":
        points = [point for curve in path for point in (curve.start, curve.end)]
        points += [curve.at(1 / 3) for curve in path if not isinstance(curve, Line)]
        return cls(path, plane, plane.origin + np.array(points, dtype=complex).view(float).reshape(-1, 2) @ plane.axes)

    @classmethod
    def from_points(cls, points: ArrayLike, draw: Callable[[Sequence[complex]], Path]) -> "SpacePath":
        """The path that `draw` makes of its corners or control points (n, 3)."""
        sample_points = np.array(points, dtype=float).reshape(-1, 3)
        if not len(sample_points):
            return cls((), Plane.level(0.0), sample_points)
        x, y, z = sample_points.T.tolist()
        if min(z) == max(z):
            return cls(draw(list(map(complex, x, y))), Plane.level(z[0]), sample_points)
        plane = Plane.nearest_to(sample_points)
        return cls(draw(plane.project(sample_points).tolist()), plane, sample_points)

    def moved(self, matrix: Floats) -> "SpacePath":
        """The image under a map (4, 3), whose rows are the images of the three axes and of the origin."""
        if matrix.tolist() == _UNMOVED:
            return self
        linear, shift = matrix[:3], matrix[3]
        plane = Plane(self.plane.origin @ linear + shift, self.plane.axes @ linear)
        return SpacePath(self.path, plane, self.sample_points @ linear + shift)

    def seen_in(self, view: Plane) -> Path:
        if self.plane.axes is view.axes is _XY:
            return self.path
        x_axis, y_axis = view.direction(self.plane.axes).tolist()
        affine = Affine(x_axis, y_axis, complex(view.project(self.plane.origin)))
        return self.path if affine == Affine() else mapped(self.path, affine)


def unit(vector: Floats) -> Floats:
    return vector / np.linalg.norm(vector)


def size_of(points: Floats) -> float:
    return float(np.linalg.norm(np.ptp(points, axis=0)))


def triple(point: Floats) -> str:
    return "({:.7g}, {:.7g}, {:.7g})".format(*(point + 0.0))
