"""The warping problem and the Prandtl problem, on one mesh.

All is per unit twist and per unit G of the reference material, with z = x + iy measured from the centroid.
"""

from dataclasses import dataclass

import numpy as np

from fem_torsion._common.arrays import Floats, Ints, Points
from fem_torsion.fem.space import Probe, Space
from fem_torsion.fem.system import FIXED, CondensedStiffness, System
from fem_torsion.fem.threads import side_by_side


@dataclass(frozen=True, eq=False)
class Fields:
    space: Space
    G: Floats  # (elements,)
    psi: Floats  # (elements, nodes): the warping function about the centroid, up to a constant in each part
    phi: Floats  # (elements, nodes): Prandtl's stress function
    neumann: System  # of the warping problem; flexure and secondary warping share it

    def stresses(self, where: Space | Probe) -> tuple[Points, Points]:
        """τx + iτy twice over: from ψ, which is compatible, and from φ, which is in equilibrium."""
        G = self.G[where.elements, None] if isinstance(where, Probe) else self.G[:, None]
        strain = where.gradient(self.psi) + 1j * where.z
        return np.asarray(G * strain), -1j * where.gradient(self.phi)

    def stress(self, where: Space | Probe) -> Points:
        """The mean of the two, which lies at exactly half their distance from the truth (Prager and Synge)."""
        compatible, equilibrated = self.stresses(where)
        return (compatible + equilibrated) / 2


def solve_fields(space: Space) -> Fields:
    stiffness, G = CondensedStiffness(space), space.mesh.boundary.G[space.mesh.region]
    neumann = System(stiffness, G, _neumann_dof_map(space))

    def warping() -> Floats:
        """∫ G ∇ψ·∇v = ∫ G (y, -x)·∇v"""
        return neumann.solve(G[:, None] * space.flux_load(-1j * space.z))

    def prandtl() -> Floats:
        """∫ ∇φ·∇v / G = -∫ (x, y)·∇v"""
        return System(stiffness, 1 / G, _dirichlet_dof_map(space)).solve(space.flux_load(-space.z))

    psi, phi = side_by_side(warping, prandtl, len(G))
    return Fields(space, G, psi, phi, neumann)


def _neumann_dof_map(space: Space) -> Ints:
    dof_map = np.arange(space.skeleton.max() + 1)
    dof_map[space.skeleton[np.unique(space.mesh.part, return_index=True)[1], 0]] = FIXED
    return dof_map


def _dirichlet_dof_map(space: Space) -> Ints:
    """Zero on the outside of each part, and one unknown for the whole boundary of each hole."""
    boundary, edges = space.mesh.boundary, space.mesh.boundary_edges
    free = edges[~boundary.is_interface[edges.side]]
    hole = boundary.hole[free.side, None]
    dof_map = np.arange(space.skeleton.max() + 1)
    dof_map[space.skeleton_on(free)] = np.where(hole < 0, FIXED, len(dof_map) + hole)
    return dof_map
