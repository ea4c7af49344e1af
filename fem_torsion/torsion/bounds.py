"""Bounds on J, and each element's share of the distance between them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fem_torsion._common.arrays import Floats, Ints, Points, sum_by_label
from fem_torsion._common.plane import cross, dot
from fem_torsion.fem.element import line_rule
from fem_torsion.fem.space import Probe, Space
from fem_torsion.fem.threads import side_by_side
from fem_torsion.mesh.mesh import NEXT
from fem_torsion.torsion.problems import Fields

SHAPE_SAFETY = 2.0  # on the first-order effect of the distance between the elements' edges and the true curves
ROUNDING = 1e-13  # of J, for the sums
PLACEMENT = 1e-15  # of the section's size: how well a point can be put anywhere


@dataclass(frozen=True, eq=False)
class Bounds:
    lower: Floats  # (parts,)
    upper: Floats  # (parts,)
    errors: Floats  # (elements,): over a part they sum to half its gap over its J, rounding apart
    rounding: float  # what rounding adds to the relative error of the worst part, which no refinement removes
    shares: Floats  # from `shares_of`

    @property
    def relative_error(self) -> float:
        """Of the midpoint, in the worst part."""
        return float(((self.upper - self.lower) / (self.upper + self.lower)).max())


class Misfit(NamedTuple):
    """|δ| ds at Gauss points along the boundary, with the distance δ from the elements' edges to the true curves."""

    probe: Probe
    of_shape: Floats  # since a polynomial cannot follow a curve
    of_rounding: Floats  # since no coordinate is exact

    @property
    def areas(self) -> Floats:
        return self.of_shape + self.of_rounding


def bounds_of(fields: Fields) -> Bounds:
    return summed(shares_of(fields), fields.space.mesh.part)


def shares_of(fields: Fields) -> Floats:
    """(5, elements): of the upper and the lower bound, their gap, and the allowances for shape and for placement."""
    space, G = fields.space, fields.G

    def upper_bound() -> tuple[Points, Floats]:
        stress = fields.compatible(space)
        return stress, space.integrals(dot(stress, stress)) / G

    def lower_bound() -> tuple[Points, Floats]:
        stress = fields.equilibrated(space)
        return stress, 2 * space.integrals(cross(space.z, stress)) - space.integrals(dot(stress, stress)) / G

    (compatible, upper), (equilibrated, lower) = side_by_side(upper_bound, lower_bound, len(G))
    gap = compatible - equilibrated
    return np.array([upper, lower, space.integrals(dot(gap, gap)) / G, *_allowances(fields)])


def summed(shares: Floats, part: Ints) -> Bounds:
    upper, lower, _, of_shape, of_placement = (sum_by_label(part, share) for share in shares)
    rounding = of_placement + ROUNDING * upper
    allowance, J = of_shape + rounding, (upper + lower) / 2
    errors = (shares[2] / 2 + shares[3]) / J[part]
    return Bounds((lower - allowance).clip(0), upper + allowance, errors, float((rounding / J).max()), shares)


def _allowances(fields: Fields) -> list[Floats]:
    """Moving the boundary outwards by δ adds ∮ |τ|² δ / G ds to J."""
    probe, *misfits = misfit_of(fields.space)
    density = np.maximum(*map(abs, fields.stresses(probe))) ** 2 / fields.G[probe.elements, None]
    return [sum_by_label(probe.elements, (density * it).sum(axis=1), len(fields.G)) for it in misfits]


def misfit_of(space: Space) -> Misfit:
    mesh = space.mesh
    edges = mesh.boundary_edges
    u, weights = line_rule(space.order + 2)
    barycentric = edges.barycentric(u)
    probe = space.probe(edges.element, barycentric)
    direction = (np.eye(3)[NEXT] - np.eye(3))[edges.edge, 1:].T[..., None]
    step = (direction * probe.tangents).sum(axis=0) * weights
    missed = abs(cross(mesh.position(barycentric, edges.element) - probe.z, step))
    doubt = SHAPE_SAFETY * PLACEMENT * mesh.boundary.sides.size + mesh.boundary.rounding
    return Misfit(probe, SHAPE_SAFETY * missed, doubt * abs(step))
