"""Continuous piecewise polynomials on a mesh, and the integrals that weak forms are made of.

A function is its values at the nodes of every element: (elements, nodes). An integrand is its values at the quadrature
points of every element: (elements, points), complex for a vector.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion.fem.element import element_of, last_order_of
from fem_torsion.mesh.mesh import NEXT, BoundaryEdges, Mesh


def dof_count(mesh: Mesh, order: int) -> int:
    edges = int(mesh.edges.max()) + 1
    return mesh.vertex_count + (order - 1) * edges + (order - 1) * (order - 2) // 2 * len(mesh)


class Space:
    """Isoparametric: the elements' shapes are polynomials of the same order, through nodes on the true section."""

    def __init__(self, mesh: Mesh, order: int, nodes: Points | None = None) -> None:
        """The nodes (elements, nodes) may be given, if they are known already."""
        self.mesh = mesh
        self.element = element_of(order)
        self.nodes = mesh.position(self.element.nodes) if nodes is None else nodes

    @cached_property
    def z(self) -> Points:
        z: Points = _times(self.nodes, self.element.values)
        return z

    @cached_property
    def _rates(self) -> Floats:
        """(x or y, ξ or η, elements, points). NumPy is quicker on these than on complex numbers."""
        return _parts(self.nodes - self.nodes[:, :1])[:, None] @ self.element.basis_gradients

    @cached_property
    def jacobian(self) -> Floats:
        return _determinant(*self._rates)

    @cached_property
    def weights(self) -> Floats:
        return self.jacobian * self.element.weights

    @property
    def folded(self) -> Bools:
        """(elements,): where a polynomial of low order folds an element that the true curves do not."""
        return np.asarray(~(self.jacobian > 0).all(axis=1))

    @property
    def order(self) -> int:
        return self.element.order

    @cached_property
    def skeleton(self) -> Ints:
        """(elements, 3 order): a number for each node on vertices and edges, which its elements share."""
        mesh, inner = self.mesh, np.arange(self.order - 1)
        forward = (mesh.triangles < mesh.triangles[:, NEXT])[..., None]
        on_edges = mesh.vertex_count + mesh.edges[..., None] * len(inner) + np.where(forward, inner, inner[::-1])
        return np.hstack([mesh.triangles, on_edges.reshape(len(mesh), -1)])

    def skeleton_on(self, edges: BoundaryEdges) -> Ints:
        """(edges, order + 1): the numbers of the nodes on these edges."""
        inner = 3 + edges.edge[:, None] * (self.order - 1) + np.arange(self.order - 1)
        nodes: Ints = self.skeleton[edges.element[:, None], np.column_stack([edges.edge, NEXT[edges.edge], inner])]
        return nodes

    def value(self, function: Floats) -> Floats:
        return function @ self.element.values

    def gradient(self, function: Floats) -> Points:
        return _gradient((function - function[:, :1]) @ self.element.basis_gradients, self._rates, self.jacobian)

    def last_order(self, function: Floats) -> Floats:
        """What a function loses on elements of one order less, which shows how far it is from converged."""
        return function @ last_order_of(self.order)

    def integrals(self, integrand: Any) -> Any:
        """(elements,)"""
        return np.einsum("eq,eq->e", integrand, self.weights)

    def stiffness(self, elements: slice = slice(None)) -> Floats:
        """(elements, nodes, nodes): ∫ ∇u·∇v."""
        nodes, count = self.nodes[elements], len(self.element.nodes)
        curved = self.mesh.patches.curved[self.mesh.patch[elements]].any(axis=1)
        matrices: Floats = _metric(_parts(nodes.T[1:3, :, None] - nodes[:, :1])) @ self.element.affine_stiffness_table
        matrices[curved] = _metric(self._rates[:, :, elements][:, :, curved]) @ self.element.stiffness_table
        return matrices.reshape(-1, count, count)

    def source_load(self, source: Floats) -> Floats:
        """(elements, nodes): ∫ source v."""
        return (source * self.weights) @ self.element.values.T

    def flux_load(self, flux: Points) -> Floats:
        """(elements, nodes): ∫ flux·∇v."""
        by_xi, by_eta = self.element.basis_gradients * self.element.weights
        across_xi, across_eta = _determinant(_parts(flux), self._rates)
        load: Floats = across_eta @ by_xi.T - across_xi @ by_eta.T
        return load

    def probe(self, elements: Ints, barycentric: Floats) -> "Probe":
        """At coordinates (k, 3) in each of the elements, or (elements, k, 3)."""
        return Probe(self, elements, self.element.basis(barycentric))


@dataclass(frozen=True, eq=False)
class Probe:
    """Evaluates functions at chosen places, as a Space does at its quadrature points. Results are (elements, k)."""

    space: Space
    elements: Ints
    basis: Floats

    @cached_property
    def z(self) -> Points:
        z: Points = self.value(self.space.nodes)
        return z

    @property
    def tangents(self) -> Points:
        """(2, elements, k): the rates of z in ξ and η."""
        tangents: Points = self._rates[0] + 1j * self._rates[1]
        return tangents

    def value(self, function: Any) -> Any:
        return self._interpolated(function[self.elements])

    def gradient(self, function: Floats) -> Points:
        return _gradient(self._derivatives(function), self._rates, self._jacobian)

    @cached_property
    def _rates(self) -> Floats:
        nodes = self.space.nodes[self.elements]
        offsets = _parts(nodes - nodes[:, :1])[:, None]
        return np.asarray(self._interpolated(offsets @ self.space.element.diff_matrices))

    @cached_property
    def _jacobian(self) -> Floats:
        flattest = 1e-14 * (self._rates**2).sum(axis=(0, 1))  # the tip of a cusp has no area at all
        return np.asarray(np.maximum(_determinant(*self._rates), flattest))

    def _derivatives(self, function: Any) -> Any:
        nodal = function[self.elements]
        return self._interpolated((nodal - nodal[:, :1]) @ self.space.element.diff_matrices)

    def _interpolated(self, nodal: Any) -> Any:
        if self.basis.ndim == 2:
            return _times(nodal, self.basis.T)
        if np.iscomplexobj(nodal):
            return self._interpolated(nodal.real) + 1j * self._interpolated(nodal.imag)
        return np.einsum("ekn,...en->...ek", self.basis, nodal)


def _parts(points: Points) -> Floats:
    return np.array([points.real, points.imag])


def _determinant(first: Floats, second: Floats) -> Floats:
    """Of two pairs of arrays."""
    determinant: Floats = first[0] * second[1]
    determinant -= first[1] * second[0]
    return determinant


def _metric(rates: Floats) -> Floats:
    """(elements, 3 points): the weights in ∇u·∇v dA of the products of the derivatives in ξ and η."""
    (x_xi, x_eta), (y_xi, y_eta) = rates
    products = np.array([x_eta**2 + y_eta**2, -(x_xi * x_eta + y_xi * y_eta), x_xi**2 + y_xi**2])
    return np.hstack(list(products / _determinant(*rates)))


def _gradient(derivatives: Floats, rates: Floats, jacobian: Floats) -> Points:
    """By Cramer's rule."""
    gradient = np.empty(jacobian.shape, dtype=complex)
    np.divide(_determinant(derivatives, rates[1]), jacobian, out=gradient.real)
    np.divide(_determinant(rates[0], derivatives), jacobian, out=gradient.imag)
    return gradient


def _times(values: Any, table: Floats) -> Any:
    """values @ table, without making a complex copy of the table."""
    if not np.iscomplexobj(values):
        return values @ table
    product = np.empty((len(values), table.shape[1]), dtype=complex)
    product.real, product.imag = _parts(values) @ table
    return product
