"""The warping problem and the Prandtl problem, on one mesh.

All is per unit twist and per unit G of the reference material, with z = x + iy measured from the centroid.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem_torsion._common.arrays import Floats, Ints, Points
from fem_torsion.fem.space import Probe, Space
from fem_torsion.fem.system import FIXED, CondensedStiffness, System
from fem_torsion.fem.threads import WORTH_A_THREAD, side_by_side


@dataclass(frozen=True, eq=False)
class Fields:
    space: Space
    G: Floats  # (elements,)
    psi: Floats  # (elements, nodes): the warping function about the centroid, up to a constant in each part
    phi: Floats  # (elements, nodes): Prandtl's stress function
    factorized: System | None = None  # `neumann`, if ψ came from it

    @cached_property
    def neumann(self) -> System:
        """Of the warping problem. Flexure and secondary warping share it."""
        return self.factorized or System(CondensedStiffness(self.space), self.G, _neumann_dof_map(self.space))

    def stresses(self, where: Space | Probe) -> tuple[Points, Points]:
        """τx + iτy twice over: from ψ, which is compatible, and from φ, which is in equilibrium."""
        return self.compatible(where), self.equilibrated(where)

    def compatible(self, where: Space | Probe) -> Points:
        G = self.G[where.elements, None] if isinstance(where, Probe) else self.G[:, None]
        return np.asarray(G * (where.gradient(self.psi) + 1j * where.z))

    def equilibrated(self, where: Space | Probe) -> Points:
        return -1j * where.gradient(self.phi)

    def stress(self, where: Space | Probe) -> Points:
        """The mean of the two, which lies at exactly half their distance from the truth (Prager and Synge)."""
        compatible, equilibrated = self.stresses(where)
        return (compatible + equilibrated) / 2


def solve_fields(space: Space) -> Fields:
    stiffness, G = CondensedStiffness(space), space.mesh.boundary.G[space.mesh.region]
    neumann = System(stiffness, G, _neumann_dof_map(space))
    if len(G) < WORTH_A_THREAD and (G == 1).all() and (space.mesh.boundary.hole < 0).all():
        phi = neumann.solve_held((dirichlet_dof_map(space) == FIXED)[space.skeleton], prandtl_load(space))
        return Fields(space, G, neumann.solve(warping_load(space, G)), phi, neumann)

    def meanwhile() -> tuple[Floats, Floats]:
        """Prandtl's system is the smaller, which leaves time for both loads."""
        return System(stiffness, 1 / G, dirichlet_dof_map(space)).solve(prandtl_load(space)), warping_load(space, G)

    phi, load = side_by_side(neumann.factorize, meanwhile, len(G))[1]
    return Fields(space, G, neumann.solve(load), phi, neumann)


def warping_load(space: Space, G: Floats) -> Floats:
    """∫ G ∇ψ·∇v = ∫ G (y, -x)·∇v"""
    return G[:, None] * space.flux_load(-1j * space.z)


def prandtl_load(space: Space) -> Floats:
    """∫ ∇φ·∇v / G = -∫ (x, y)·∇v"""
    return space.flux_load(-space.z)


def _neumann_dof_map(space: Space) -> Ints:
    """One vertex of each part is held. It is on the free boundary, where Prandtl's function is held too."""
    boundary, dof_map = space.mesh.boundary, np.arange(space.skeleton.max() + 1)
    free = np.flatnonzero(~boundary.is_interface)
    first = free[np.unique(boundary.part[boundary.region[free]], return_index=True)[1]]
    dof_map[space.mesh.patches.start_vertex[first]] = FIXED
    return dof_map


def dirichlet_dof_map(space: Space) -> Ints:
    """Zero on the outside of each part, and one unknown for the whole boundary of each hole."""
    boundary, edges = space.mesh.boundary, space.mesh.boundary_edges
    free = edges[~boundary.is_interface[edges.side]]
    hole = boundary.hole[free.side, None]
    dof_map = np.arange(space.skeleton.max() + 1)
    dof_map[space.skeleton_on(free)] = np.where(hole < 0, FIXED, len(dof_map) + hole)
    return dof_map
