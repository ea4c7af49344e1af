"""Walls that join end to end, as arrays: functions along them, and flows that balance at their nodes.

A function is a (walls, samples) array of its values at Chebyshev points, which integrates it to rounding. In a
tapered wall the points crowd towards the thin end, so that ds/t is the same for all.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from fem_torsion._common.arrays import Floats, sum_by_label
from fem_torsion.geometry.graphs import biconnected_components, components
from fem_torsion.geometry.material import Material
from fem_torsion.thinwall.midline import Midline, arc_heading, arc_point
from fem_torsion.thinwall.potentials import potentials
from fem_torsion.thinwall.walls import Wall

_DEGREE = 32
_SAMPLES = chebyshev.chebpts2(_DEGREE + 1)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_SAMPLES, _DEGREE)).T
_RUNNING = _TO_SERIES @ chebyshev.chebval(_SAMPLES, chebyshev.chebint(np.eye(_DEGREE + 1), lbnd=-1))
_FINE = _TO_SERIES @ chebyshev.chebvander(np.linspace(-1, 1, 1025), _DEGREE).T


class Network:
    """Points are measured from `origin`, and moduli are multiples of the reference material's."""

    def __init__(self, walls: Sequence[Wall], reference: Material | None) -> None:
        nodes, numbers = np.unique([Midline(wall).ends for wall in walls], return_inverse=True)
        self.tail, self.head = numbers.reshape(-1, 2).T
        node_part = components(len(nodes), self.tail, self.head)
        self.part = node_part[self.tail]
        self.parts = int(node_part.max()) + 1
        self.cells = len(walls) - len(nodes) + self.parts
        self.on_cell = np.zeros(len(walls), dtype=bool)
        for block in biconnected_components(list(zip(self.tail.tolist(), self.head.tolist(), strict=True))):
            self.on_cell[block] = len(block) > 1

        self.G = np.array([[wall.material.G / reference.G if wall.material and reference else 1] for wall in walls])
        self.E = np.array([[wall.material.E / reference.E if wall.material and reference else 1] for wall in walls])
        first, last = np.array([wall.t for wall in walls]).T[..., None]
        self._taper = np.where(first == last, 1e-100, np.log(last / first))  # never zero, as it divides
        growth = self._taper * (_SAMPLES + 1) / 2
        fraction = np.expm1(growth) / np.expm1(self._taper)
        self.t = first * np.exp(growth)
        lengths = np.array([[wall.length] for wall in walls])
        self._speed = lengths * np.exp(growth) * self._taper / (2 * np.expm1(self._taper))

        self.origin = complex(nodes.mean())
        turn = np.radians([[wall.sweep] for wall in walls])
        arcs = nodes[self.tail, None] - self.origin, nodes[self.head, None] - self.origin, turn, fraction
        self.z, self.tangent = arc_point(*arcs), arc_heading(*arcs)
        self.ds = self._speed * _RUNNING[:, -1]

        self._nodes = len(nodes)

    def integral(self, function: Any) -> Any:
        """(walls,): ∫ f ds over each wall."""
        return (function * self.ds).sum(axis=1)

    def running(self, function: Any) -> Floats:
        """∫ f ds from the start of each wall."""
        return np.asarray((function * self._speed) @ _RUNNING)

    def mean(self, function: Any) -> Any:
        """(walls, 1): the mean over each wall's part, weighted by E t."""
        stiffness = self.E * self.t
        means = sum_by_label(self.part, self.integral(stiffness * function)) / sum_by_label(
            self.part, self.integral(stiffness)
        )
        return means[self.part, None]

    def at(self, function: Floats, walls: Any, fraction: Any) -> Floats:
        """The values in these walls at these shares of their lengths; the two broadcast against each other."""
        taper = self._taper[walls, 0]
        x = 2 * np.log1p(fraction * np.expm1(taper)) / taper - 1
        return np.asarray(chebyshev.chebval(x, (function @ _TO_SERIES).T[:, walls], tensor=False))

    def solve_shear_flow(self, dq_ds: Any, moment_arm: Any) -> tuple[Floats, Floats]:
        """The shear flow q and the warping w with the given dq/ds, and q = G t (dw/ds + moment_arm).

        The flows balance at every node, and w has one value there. That is the cell equations, with no cells to find.
        """
        compliance = 1 / (self.G * self.t)
        gained = self.running(dq_ds)
        conductance = 1 / self.integral(compliance)
        slack = self.integral(gained * compliance - moment_arm)  # what w gains along a wall whose flow starts from 0
        w = potentials(self.tail, self.head, conductance, slack, sum_by_label(self.head, gained[:, -1], self._nodes))
        q = (conductance * (w[self.head] - w[self.tail] - slack))[:, None] + gained
        return q, w[self.tail, None] + self.running(q * compliance - moment_arm)


def greatest(function: Floats) -> float:
    """The greatest magnitude, between the samples too."""
    return float(abs(function @ _FINE).max())
