"""Whether a mesh is fine enough for the peak stress, which is on the boundary: |τ|² is subharmonic in each material."""

from dataclasses import dataclass

import numpy as np

from fem_torsion._common.arrays import Floats
from fem_torsion.geometry.corners import Corners
from fem_torsion.torsion.problems import Fields
from fem_torsion.torsion.search import counted_boundary

ERROR_SAFETY = 1.5  # on the vector between the two stresses; their magnitudes alone may agree by chance


@dataclass(frozen=True, eq=False)
class PeakEstimate:
    """From samples along the boundary. The peak itself is sought only on the last mesh."""

    stress: float  # the greatest sample, per unit twist and unit G
    errors: Floats  # (elements,): by how much, relative to that, the stress on its boundary might exceed it
    of_rims: float = 0.0  # what the rims of submodels may add, since the last whole solve

    @property
    def relative_error(self) -> float:
        return float(self.errors.max()) + self.of_rims


def estimate_peak(fields: Fields, corners: Corners) -> PeakEstimate:
    cells = counted_boundary(fields.space.mesh, corners)
    compatible, equilibrated = fields.stresses(cells.probe(fields.space))
    stress = abs(compatible + equilibrated) / 2
    ceilings = stress.max(axis=1) + ERROR_SAFETY * abs(compatible - equilibrated).max(axis=1)
    ceiling = np.zeros(len(fields.space.mesh))
    np.maximum.at(ceiling, cells.elements, ceilings)
    return PeakEstimate(float(stress.max()), (ceiling / stress.max() - 1).clip(0))
