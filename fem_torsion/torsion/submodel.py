"""Submodelling: after a local refinement, both problems are solved again only there.

The rest keeps its values, and holds the rim of the submodel. ψ and φ stay continuous and φ stays constant along each
boundary, which is all that the bounds on J ask of them.

Holding the rim can shift both stresses to one side, as in a neck, and their difference would not show that. The shift
is estimated by the change in stress along the rim. So this change must be small, and it counts as an error of the peak.
"""

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, sum_by_label
from fem_torsion.fem.element import element_of
from fem_torsion.fem.space import Space
from fem_torsion.fem.system import FIXED, CondensedStiffness, System
from fem_torsion.fem.threads import one_blas_thread, side_by_side
from fem_torsion.geometry.graphs import components
from fem_torsion.mesh.mesh import Mesh
from fem_torsion.mesh.refine import kept_from
from fem_torsion.torsion.bounds import shares_of, summed
from fem_torsion.torsion.peak import PeakEstimate, estimate_peak
from fem_torsion.torsion.problems import Fields, dirichlet_dof_map, prandtl_load, warping_load
from fem_torsion.torsion.target import Iterate, SolveTarget

SURROUND = 2  # layers of unchanged elements round the new ones, across which the change fades
RIM_SHARE = 0.1  # of the tolerance on the peak stress; beyond it, the whole is solved
LARGEST = 0.5  # of the mesh; a larger submodel saves too little
LEAST_ELEMENTS = 100  # of the mesh; on fewer, a whole solve is as quick


@one_blas_thread()
def solve_submodel(iterate: Iterate, finer: Mesh, target: SolveTarget) -> Iterate | None:
    """The iterate on a refinement of its mesh. None if that needs a whole solve."""
    if len(finer) < LEAST_ELEMENTS:
        return None
    old = iterate.fields
    origin = kept_from(old.space.mesh, finer)
    inside = _with_surround(finer, origin < 0)
    is_held = np.isin(finer.part, finer.part[~inside]).all()
    if inside.mean() > LARGEST or not is_held or (submodel := Space(finer[inside], target.order)).folded.any():
        return None

    nodes = old.space.nodes[origin]
    nodes[inside] = submodel.nodes
    space, G = Space(finer, target.order, nodes), finer.boundary.G[finer.region]
    psi, phi, shares = old.psi[origin], old.phi[origin], iterate.bounds.shares[:, origin]
    stiffness, own_G = CondensedStiffness(submodel), G[inside]
    prandtl_unknowns = dirichlet_dof_map(space)[space.skeleton]
    psi[inside], phi[inside] = side_by_side(
        lambda: _solved_within(inside, psi, space.skeleton, stiffness, own_G, warping_load(submodel, own_G)),
        lambda: _solved_within(inside, phi, prandtl_unknowns, stiffness, 1 / own_G, prandtl_load(submodel)),
        len(own_G),
    )
    own = Fields(submodel, own_G, psi[inside], phi[inside])
    on_rim = np.asarray(np.isin(submodel.mesh.triangles, finer.triangles[~inside]).any(axis=1))
    of_rims = iterate.peak.of_rims + _change_on_rim(own, on_rim, old, origin[inside][on_rim])
    if not of_rims <= RIM_SHARE * target.peak_tolerance:
        return None
    shares[:, inside] = shares_of(own)
    samples = iterate.peak.samples[:, origin]
    samples[:, inside] = estimate_peak(own, target.corners).samples
    return Iterate(
        Fields(space, G, psi, phi), summed(shares, finer.part), PeakEstimate(samples, of_rims), iterate.whole
    )


def _change_on_rim(own: Fields, on_rim: Bools, old: Fields, origin: Ints) -> float:
    """Of the two stresses, relative to them and in the root mean square: the greatest round any piece of the submodel.

    `origin` has the numbers that the elements on the rim had in the old mesh.
    """
    mesh, points = own.space.mesh, element_of(2).nodes
    after = np.array(own.stresses(own.space.probe(np.flatnonzero(on_rim), points)))
    before = np.array(old.stresses(old.space.probe(origin, points)))
    piece = components(mesh.vertex_count, mesh.triangles[:, :2].ravel(), mesh.triangles[:, 1:].ravel())
    _, piece = np.unique(piece[mesh.triangles[on_rim, 0]], return_inverse=True)
    areas = own.space.weights[on_rim].sum(axis=1)
    squares = areas * (abs(np.array([after - before, after])) ** 2).sum(axis=(1, 3))
    return float(np.sqrt((sum_by_label(piece, squares[0]) / sum_by_label(piece, squares[1])).max()))


def _with_surround(mesh: Mesh, chosen: Bools) -> Bools:
    for _ in range(SURROUND):
        is_reached = np.zeros(mesh.vertex_count, dtype=bool)
        is_reached[mesh.triangles[chosen]] = True
        chosen = np.asarray(is_reached[mesh.triangles].any(axis=1))
    return chosen


def _solved_within(
    inside: Bools, function: Floats, unknowns: Ints, stiffness: CondensedStiffness, conductivity: Floats, load: Floats
) -> Floats:
    """The function on the submodel, held at every unknown that an element outside has too.

    `function` and `unknowns` are of the whole mesh, and the rest is of the submodel.
    """
    submodel, n = stiffness.space, unknowns.shape[1]
    held = np.full(unknowns.max() + 2, np.nan)
    held[unknowns[~inside]] = function[~inside, :n]
    held[FIXED] = 0
    is_free = np.isnan(held[unknowns[inside]])

    lifting = np.zeros(load.shape)
    lifting[:, :n] = np.where(is_free, 0, held[unknowns[inside]])
    dof_map = np.full(submodel.skeleton.max() + 1, FIXED)
    dof_map[submodel.skeleton] = np.where(is_free, unknowns[inside], FIXED)
    reaction = conductivity[:, None] * np.einsum("eij,ej->ei", submodel.stiffness(), lifting)
    return lifting + System(stiffness, conductivity, dof_map).solve(load - reaction)
