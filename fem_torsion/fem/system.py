"""Assembly and solution of ∫ k ∇u·∇v = load, with k constant on each element."""

from functools import cache
from typing import Any

import numpy as np
import qdldl
from scipy.sparse import csc_matrix

from fem_torsion._common.arrays import Bools, Floats, Ints
from fem_torsion.fem.space import Space
from fem_torsion.fem.threads import in_blocks

FIXED = -1


class CondensedStiffness:
    """The element matrices for k = 1, after static condensation of the interior nodes.

    Systems on one space share it.
    """

    def __init__(self, space: Space) -> None:
        count, n = len(space.mesh), space.element.skeleton
        interior = len(space.element.nodes) - n
        self.space = space
        self.interior_inverse = np.empty((count, interior, interior))
        self.extension = np.empty((count, interior, n))  # from the skeleton to the interior
        self.condensed = np.empty((count, n * (n + 1) // 2))  # the upper triangles
        in_blocks(self._condense, count)

    def _condense(self, block: slice) -> None:
        matrices, n = self.space.stiffness(block), self.space.element.skeleton
        self.interior_inverse[block] = inverse = np.linalg.inv(matrices[:, n:, n:])
        self.extension[block] = extension = -inverse @ matrices[:, n:, :n]
        self.condensed[block] = upper_triangles(matrices[:, :n, :n] + matrices[:, :n, n:] @ extension)


def upper_triangles(matrices: Floats) -> Floats:
    rows, columns = _upper(n := matrices.shape[-1])
    return np.asarray(matrices.reshape(-1, n * n).take(rows * n + columns, axis=1))


@cache
def _upper(n: int) -> tuple[Ints, Ints]:
    rows, columns = np.triu_indices(n)
    return rows, columns


def assemble(triangles: Floats, unknowns: Ints) -> "csc_matrix[np.float64]":
    """The upper triangle of the sum of symmetric element matrices, from their own and their unknowns (elements, n).

    Unknowns that are FIXED are left out.
    """
    count, (i, j) = int(unknowns.max()) + 1, _upper(unknowns.shape[1])
    numbers = np.where(unknowns == FIXED, count, unknowns).astype(np.int32)  # a last column, which is cut off
    first, second = numbers.take(i, axis=1), numbers.take(j, axis=1)
    is_tied = (first == second) & (i != j) & (first < count)  # two nodes share an unknown, and the entry counts twice
    values = np.where(is_tied, 2 * triangles, triangles) if is_tied.any() else triangles
    places = np.minimum(first, second).ravel(), np.maximum(first, second).ravel()
    whole: Any = csc_matrix((values.ravel(), places), shape=(count + 1, count + 1))
    end = whole.indptr[count]
    return csc_matrix((whole.data[:end], whole.indices[:end], whole.indptr[:-1]), shape=(count, count))


class System:
    """Factorized once, for any number of loads.

    `dof_map` has an entry for each node of the skeleton: FIXED holds it at zero, and equal entries share one unknown.
    """

    def __init__(self, stiffness: CondensedStiffness, conductivity: Floats, dof_map: Ints) -> None:
        numbers = np.cumsum(np.bincount(dof_map + 1)[1:] > 0) - 1
        self._unknowns = np.append(numbers, FIXED)[dof_map][stiffness.space.skeleton]
        self._stiffness, self._conductivity = stiffness, conductivity
        self._factors: Any = None  # no cached_property: before Python 3.12 it lets only one thread at a time work

    def factorize(self) -> None:
        """L D Lᵀ, by approximate minimum degree. The matrix is positive definite, so it needs no pivoting."""
        if self._factors is None and self._unknowns.max() != FIXED:
            self._factors = qdldl.Solver(self._matrix(), upper=True)

    def __getstate__(self) -> dict[str, Any]:
        """The factors do not pickle; they are made again when needed."""
        return vars(self) | {"_factors": None}

    def solve(self, load: Floats) -> Floats:
        """The function (elements, nodes) from the load (elements, nodes)."""
        self.factorize()
        return self._solved(load)

    def solve_held(self, is_held: Bools, load: Floats) -> Floats:
        """As `solve`, with these nodes (elements, 3 order) held at zero too. The system is then left factorized.

        Both matrices have one pattern, so they share the assembly and the ordering, which cost twice the arithmetic.
        """
        matrix = self._matrix()
        is_free = np.ones(matrix.shape[0] + 1, dtype=bool)
        is_free[self._unknowns[is_held]] = False
        rows, columns = matrix.indices, np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
        values = matrix.data
        matrix.data = np.where(is_free[rows] & is_free[columns], values, rows == columns)
        self._factors = qdldl.Solver(matrix, upper=True)
        function = self._solved(load, is_free[:-1])
        matrix.data = values
        self._factors.update(matrix, upper=True)
        return function

    def _matrix(self) -> "csc_matrix[np.float64]":
        matrices = self._stiffness.condensed
        if (self._conductivity != 1).any():
            matrices = self._conductivity[:, None] * matrices
        return assemble(matrices, self._unknowns)

    def _solved(self, load: Floats, is_free: Bools | bool = True) -> Floats:
        extension, n = self._stiffness.extension, self._unknowns.shape[1]
        condensed = load[:, :n] + np.einsum("eis,ei->es", extension, load[:, n:])
        right = np.bincount(self._unknowns.ravel() + 1, condensed.ravel())[1:] * is_free
        skeleton = np.append(self._factors.solve(right) if len(right) else right, 0.0)[self._unknowns]
        loaded = np.einsum("eij,ej->ei", self._stiffness.interior_inverse, load[:, n:]) / self._conductivity[:, None]
        return np.hstack([skeleton, np.einsum("eis,es->ei", extension, skeleton) + loaded])
