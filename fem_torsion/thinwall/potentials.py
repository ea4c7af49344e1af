"""The potential at the nodes of a network of conductors, as the warping is at the joints of thin walls."""

import numpy as np
import qdldl
from scipy.sparse import csc_matrix

from fem_torsion._common.arrays import Floats, Ints
from fem_torsion.geometry.graphs import components


def potentials(tail: Ints, head: Ints, conductance: Floats, slack: Floats, inflow: Floats) -> Floats:
    """The w for which the flows `conductance (w[head] - w[tail] - slack)` balance the inflow at every node.

    The first node of each connected piece is held near zero by a spring.
    """
    count, is_link = len(inflow), tail != head
    tail, head, conductance, slack = tail[is_link], head[is_link], conductance[is_link], slack[is_link]
    held = np.unique(components(count, tail, head), return_index=True)[1]
    rows, columns = np.r_[tail, head, np.minimum(tail, head), held], np.r_[tail, head, np.maximum(tail, head), held]
    springs = np.full(len(held), np.median(conductance) if len(conductance) else 1.0)
    upper = csc_matrix((np.r_[conductance, conductance, -conductance, springs], (rows, columns)), shape=(count, count))
    pull = np.bincount(head, conductance * slack, count) - np.bincount(tail, conductance * slack, count)
    return np.asarray(qdldl.Solver(upper, upper=True).solve(pull - inflow))
