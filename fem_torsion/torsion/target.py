"""What a solve aims for, and how far one mesh has come."""

import math
from dataclasses import dataclass, replace

from fem_torsion.geometry.corners import Corners
from fem_torsion.torsion.bounds import Bounds
from fem_torsion.torsion.peak import PeakEstimate
from fem_torsion.torsion.problems import Fields

PEAK_TOLERANCE = 1e-3  # finer than any load or strength is known
ABOVE_ROUNDING = 1.1


@dataclass(frozen=True, eq=False)
class SolveTarget:
    order: int
    tolerance: float
    max_dofs: int
    corners: Corners

    @property
    def peak_tolerance(self) -> float:
        """Linear elements have one stress each: it is only as good as the square root of the error in J."""
        return max(PEAK_TOLERANCE, math.sqrt(self.tolerance)) if self.order == 1 else PEAK_TOLERANCE


@dataclass(frozen=True, eq=False)
class Iterate:
    fields: Fields
    bounds: Bounds
    peak: PeakEstimate
    whole: Fields  # the last that were solved on a whole mesh: these, or those that a submodel has improved

    def attainable(self, target: SolveTarget) -> SolveTarget:
        """The target, unless rounding alone takes up nearly all of it: refining far below that would gain nothing."""
        return replace(target, tolerance=max(target.tolerance, ABOVE_ROUNDING * self.bounds.rounding))

    def meets(self, target: SolveTarget) -> bool:
        return self.bounds.relative_error <= target.tolerance and self.peak.relative_error <= target.peak_tolerance
