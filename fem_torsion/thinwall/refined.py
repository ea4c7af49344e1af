"""J and Cw from thin-wall theory on the whole medial axis of an outline, with nothing squared up.

Fillets, bulbs, lips and rounded ends all count here, as they do not in a centre-line model or a handbook formula. So
the difference estimates what those leave out, from the geometry alone, and that decides their range.
"""

from typing import NamedTuple

import numpy as np
import shapely

from fem_torsion._common.arrays import Floats, Points
from fem_torsion._common.plane import cross, to_pairs
from fem_torsion.thinwall.medial import Axes, MedialAxis
from fem_torsion.thinwall.network import Network
from fem_torsion.thinwall.potentials import potentials

# Both are fitted to the finite elements, on other seeds of validation/random_shapes.py than those that check them.
SHORT_CUT = 0.5  # of the taper: the flow round a cell cuts each corner, so that ∫ ds/t there is less than on the axis
WEDGE = 2 / 3  # of the taper squared: material between faces that converge holds less than a strip's t²/3
SHORTEST_LINK = 1e-6  # mean thicknesses; circles that coincide would conduct without limit


class Refined(NamedTuple):
    J_cells: float  # from the flow round the cells
    J_walls: float  # from the twist of every wall about itself, whether it is on a cell or not
    Cw: float

    @property
    def J(self) -> float:
        return self.J_cells + self.J_walls


def refined(parts: Axes, net: Network) -> Refined:
    """Summed over the parts. Each point takes the moduli of the nearest wall of the network."""
    samples = shapely.STRtree(np.asarray(shapely.points(to_pairs(net.z.ravel()))))
    total = np.zeros(3)
    for outline, axis in parts:
        centres = shapely.points(to_pairs(outline.origin - net.origin + outline.scale * axis.centre))
        is_mixed = np.ptp(net.G) or np.ptp(net.E)
        wall = np.asarray(samples.nearest(centres)) // net.z.shape[1] if is_mixed else np.zeros(len(axis.t), dtype=int)
        total += np.multiply(_of_axis(axis, net.G[wall, 0], net.E[wall, 0]), outline.scale ** np.array([4, 4, 6]))
    return Refined(*total.tolist())


def _of_axis(axis: MedialAxis, G: Floats, E: Floats) -> Refined:
    first, second, third = axis.triangles.T
    areas = cross(second - first, third - first).clip(0) / 2
    J_cells, w = _flow_round_cells(axis, G)
    J_walls = float((G * areas) @ (axis.t**2 / 3 * (1 - WEDGE * axis.taper**2)))

    # There is no shear between the axis and the faces, so ψ is linear in a triangle: the midpoint rule is exact.
    middles = (axis.triangles + np.roll(axis.triangles, 1, axis=1)) / 2
    psi = w[:, None] - cross(axis.centre[:, None], middles)
    return Refined(J_cells, J_walls, _warping_constant(psi.ravel(), middles.ravel(), np.repeat(E * areas / 3, 3)))


def _flow_round_cells(axis: MedialAxis, G: Floats) -> tuple[float, Floats]:
    """Bredt's J, and the warping at each node: the flows q = G t (dw/ds + moment arm) balance at all of them."""
    (tail, head), nodes = axis.links.T, len(axis.t)
    start, end = axis.centre[tail], axis.centre[head]
    t, taper = (G * axis.t)[axis.links].mean(axis=1), axis.taper[axis.links].mean(axis=1)
    conductance = t / (abs(end - start).clip(SHORTEST_LINK) * (1 - SHORT_CUT * taper))
    swept = cross(start, end)
    w = potentials(tail, head, conductance, -swept, np.zeros(nodes))
    return float(conductance @ (w[head] - w[tail] + swept) ** 2), w


def _warping_constant(psi: Floats, points: Points, weights: Floats) -> float:
    """∫ ψ² dA, once the mean and the tilt are taken out."""
    roots = np.sqrt(weights)
    planes = np.column_stack([roots, roots * points.real, roots * points.imag])
    rest = roots * psi - planes @ np.linalg.lstsq(planes, roots * psi)[0]
    return float(rest @ rest)
