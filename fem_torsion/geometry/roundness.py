"""Round parts, which alone do not warp."""

import numpy as np

from fem_torsion._common.arrays import Bools
from fem_torsion._common.plane import dot
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.moments import moments

ROUND = 1e-7  # the sine of the angle by which a boundary may stray from a circle about the centroid, and still be one


def parts_that_warp(boundary: Boundary) -> Bools:
    """(parts,): all but those whose boundaries are circles about one centre."""
    part = boundary.part[boundary.region]
    if (has_a_line := np.bincount(part, boundary.sides.straight) > 0).all():
        return has_a_line
    z, dz = boundary.sides.quadrature
    centres = np.array([moments(boundary, boundary.part == number).centroid for number in range(part.max() + 1)])
    arm = z - centres[part, None]
    strays = (abs(dot(arm, dz)) > ROUND * abs(arm * dz)).any(axis=1)
    return np.bincount(part, strays) > 0
