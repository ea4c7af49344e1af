"""The adaptive loop."""

from collections.abc import Iterator

import numpy as np

from fem_torsion.fem.space import Space, dof_count
from fem_torsion.fem.threads import one_blas_thread
from fem_torsion.mesh.mesh import Mesh
from fem_torsion.mesh.refine import graded, refined
from fem_torsion.torsion.bounds import bounds_of
from fem_torsion.torsion.peak import estimate_peak
from fem_torsion.torsion.problems import solve_fields
from fem_torsion.torsion.refinement_plan import a_priori_layers, plan_refinement
from fem_torsion.torsion.submodel import solve_submodel
from fem_torsion.torsion.target import Iterate, SolveTarget

MAX_SOLVES = 30  # several times what the hardest section of the campaign needs
WHOLE_EVERY = 6  # solves at the most, in case the rim of the submodels holds the peak back
STALL = 0.6  # a refinement that leaves more of the error in the peak stress was made in the wrong place
UNFOLDINGS = 6  # each quarters the distance between a folded element's edge and its curve
# Of the missing digits of J: the whole with the peak stress, the whole without it, then as many as the budget allows.
FRACTIONS = (1, 0.99, 0.7, 0.5, 0.35, 0.2, 0.1, 0.05)


def refine_until(target: SolveTarget, first: Mesh) -> Iterator[Iterate]:
    """Yield ever better iterates. The last one meets the target, unless the budget of unknowns ran out."""
    mesh = graded(first, a_priori_layers(first, target))
    if dof_count(mesh, target.order) > target.max_dofs:
        mesh = first
    last_peak_error, stalls, submodelled = np.inf, 0, None
    for solves in range(1, MAX_SOLVES + 1):
        yield (iterate := submodelled or solve_on(mesh, target))
        stalls += iterate.peak.relative_error > max(target.peak_tolerance, STALL * last_peak_error)
        aim = iterate.attainable(target)
        if iterate.meets(aim) or (finer := _next_mesh(iterate, aim, stalls)) is None:
            return
        mesh, last_peak_error = finer, iterate.peak.relative_error
        is_for_the_peak = iterate.bounds.relative_error <= aim.tolerance
        submodelled = solve_submodel(iterate, mesh, target) if is_for_the_peak and solves % WHOLE_EVERY else None


@one_blas_thread()
def solve_on(mesh: Mesh, target: SolveTarget) -> Iterate:
    fields = solve_fields(valid_space(mesh, target.order))
    return Iterate(fields, bounds_of(fields), estimate_peak(fields, target.corners), fields)


def valid_space(mesh: Mesh, order: int) -> Space:
    """Elements that are folded are divided, since smaller ones come closer to the true curves."""
    for _ in range(UNFOLDINGS):
        space = Space(mesh, order)
        if not (folded := space.folded).any():
            return space
        mesh = refined(mesh, folded.astype(int), np.zeros(1, dtype=int))
    raise ArithmeticError("an element of the mesh is inside out. This is a fault in fem-torsion: please report it.")


def _next_mesh(iterate: Iterate, target: SolveTarget, stalls: int) -> Mesh | None:
    """The mesh forecast to meet the target, or the nearest to it that the budget allows."""
    mesh = iterate.fields.space.mesh
    dofs = dof_count(mesh, target.order)
    for target_fraction in FRACTIONS:
        levels, layers = plan_refinement(iterate, target, target_fraction, stalls)
        if dofs * (4.0**levels).mean() <= target.max_dofs:
            finer = refined(mesh, levels, layers)
            if dofs < dof_count(finer, target.order) <= target.max_dofs:
                return finer
    return None
