"""Margins on the warping constant and the shear centre, by the dual-weighted residual method (Becker and Rannacher).

Each is an integral ∫ E f ψ dA. If χ solves the warping problem's matrix for the load E f, the error of that integral is
∫ G ∇e·∇(χ − v) dA for the error e of ψ and any v of the finite elements. The two stresses of torsion say how large e is
on each element. How far χ is from the elements is estimated by what it loses at one order less.
"""

from dataclasses import dataclass

import numpy as np

from fem_torsion._common.arrays import Floats, sum_by_label
from fem_torsion._common.plane import dot
from fem_torsion.fem.threads import one_blas_thread
from fem_torsion.mesh.mesh import NEXT
from fem_torsion.torsion.bounds import misfit_of
from fem_torsion.torsion.problems import Fields
from fem_torsion.torsion.target import Iterate
from fem_torsion.torsion.warping import Warping, warping_of

SAFETY = 2.0  # at a singular corner the last order does not show all that further ones would add
ROUNDING = 1e-7  # of Cw, and of the size for the shear centre: ten times what is lost in walls 1/1000 of the size


@dataclass(frozen=True, eq=False)
class WarpingMargins:
    Cw: Floats  # (parts,)
    shear_centre: Floats  # (parts,): a distance


@one_blas_thread()
def warping_margins(iterate: Iterate, warping: Warping) -> WarpingMargins:
    """After a submodel they are those of the last whole solve, whose factors exist, plus what has changed since."""
    before = warping if iterate.whole is iterate.fields else warping_of(iterate.whole)
    margins = _estimated(iterate.whole, before)
    return WarpingMargins(
        margins.Cw + abs(warping.Cw - before.Cw), margins.shear_centre + abs(warping.shear_centre - before.shear_centre)
    )


def _estimated(fields: Fields, warping: Warping) -> WarpingMargins:
    space, mesh, G = fields.space, fields.space.mesh, fields.G
    E, parts = mesh.boundary.E[mesh.region], len(warping.Cw)
    error = np.subtract(*fields.stresses(space))
    energies = space.integrals(dot(error, error)) / G
    misfit = misfit_of(space)
    edges = misfit.probe

    def error_of(f: Floats) -> Floats:
        """(parts,): of ∫ E f ψ dA."""
        dual = fields.neumann.solve(space.source_load(E[:, None] * space.value(f)))
        lost = space.gradient(space.last_order(dual))
        of_mesh = SAFETY * sum_by_label(mesh.part, np.sqrt(energies * G * space.integrals(dot(lost, lost))))
        of_solver = abs(sum_by_label(mesh.part, space.integrals(dot(error, space.gradient(dual)))))
        per_area = abs(fields.stress(edges) * edges.gradient(dual))
        per_area += E[edges.elements, None] * abs(edges.value(f) * edges.value(warping.psi))
        of_shape = sum_by_label(mesh.part[edges.elements], (per_area * misfit.areas).sum(axis=1), parts)
        return np.asarray(of_mesh + of_solver + of_shape)

    spacing = abs(mesh.vertices - mesh.vertices[:, NEXT]).max(axis=1) / space.order
    square_of_error = sum_by_label(mesh.part, E / G * spacing**2 * energies)  # ∫ E e², which counts where Cw is tiny
    Cw = 2 * error_of(warping.psi) + square_of_error + ROUNDING * warping.Cw
    centre = np.hypot(*map(error_of, warping.tilts)) + ROUNDING * mesh.boundary.sides.size + mesh.boundary.rounding
    return WarpingMargins(np.where(warping.warps, Cw, 0), centre)
