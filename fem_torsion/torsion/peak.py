"""Whether a mesh is fine enough for the peak stress, which is on the boundary: |τ|² is subharmonic in each material."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem_torsion._common.arrays import Floats
from fem_torsion.geometry.corners import Corners
from fem_torsion.torsion.problems import Fields
from fem_torsion.torsion.search import counted_boundary

ERROR_SAFETY = 1.5  # on the vector between the two stresses; their magnitudes alone may agree by chance


@dataclass(frozen=True, eq=False)
class PeakEstimate:
    """From samples along the boundary. The peak itself is sought only on the last mesh."""

    samples: Floats  # (2, elements): the greatest on the boundary of each, and the most that the stress there may be
    of_rims: float = 0.0  # what the rims of submodels may add, since the last whole solve

    @cached_property
    def stress(self) -> float:
        """The greatest sample, per unit twist and unit G."""
        return float(self.samples[0].max())

    @cached_property
    def errors(self) -> Floats:
        """(elements,): by how much, relative to that, the stress on its boundary might exceed it."""
        return np.asarray((self.samples[1] / self.stress - 1).clip(0))

    @property
    def relative_error(self) -> float:
        return float(self.errors.max()) + self.of_rims


def estimate_peak(fields: Fields, corners: Corners) -> PeakEstimate:
    cells = counted_boundary(fields.space.mesh, corners)
    compatible, equilibrated = fields.stresses(cells.probe(fields.space))
    greatest = abs(compatible + equilibrated).max(axis=1) / 2
    samples = np.zeros((2, len(fields.space.mesh)))
    np.maximum.at(samples[0], cells.elements, greatest)
    np.maximum.at(samples[1], cells.elements, greatest + ERROR_SAFETY * abs(compatible - equilibrated).max(axis=1))
    return PeakEstimate(samples)
