"""A mesh that fills a section exactly, however coarse it is.

The first triangles are the patches. Each is mapped onto the section, with its edges on the true curves. Refinement
divides a patch in its own barycentric coordinates, so no element ever leaves the boundary or turns inside out.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Ints, Points
from fem_torsion.geometry.boundary import Boundary

NEXT, PREVIOUS = np.array([1, 2, 0]), np.array([2, 0, 1])  # edge k runs from vertex k to vertex NEXT[k]


@dataclass(frozen=True, eq=False)
class Patches:
    boundary: Boundary
    points: Points  # (vertices,)
    triangles: Ints  # (patches, 3), anticlockwise
    region: Ints  # (patches,)
    side: Ints  # (patches, 3): the side of the boundary on which each edge lies, or -1
    span: Floats  # (patches, 3, 2): that side's t at the ends of the edge

    @cached_property
    def curved(self) -> Bools:
        """(patches, 3)"""
        curved: Bools = (self.side >= 0) & ~self.boundary.sides.straight[self.side]
        return curved

    @cached_property
    def start_vertex(self) -> Ints:
        """(sides,): the vertex at which each side starts."""
        leading = (self.side >= 0) & (self.span[..., 0] == 0)
        vertex = np.empty(len(self.boundary.sides), dtype=int)
        vertex[self.side[leading]] = self.triangles[leading]
        return vertex

    def position(self, patch: Ints, barycentric: Floats) -> Points:
        """(n, k) points from (n,) patches and (n, k, 3) coordinates.

        This is Gordon and Hall's transfinite blending: each edge's bow fades smoothly into the patch.
        """
        corners = self.points[self.triangles[patch]]
        legs = corners - corners[:, :1]
        points: Points = corners[:, :1] + barycentric[..., 1] * legs[:, 1:2] + barycentric[..., 2] * legs[:, 2:]
        row, edge = np.nonzero(self.curved[patch])
        if len(row):
            a, b = barycentric[row, :, edge], barycentric[row, :, NEXT[edge]]
            u = ((1 + b - a) / 2).clip(1e-7, 1 - 1e-7)
            t0, t1 = self.span[patch[row], edge].T[..., None]
            start, end = corners[row, edge, None], corners[row, NEXT[edge], None]
            bow = (
                self.boundary.sides.at(self.side[patch[row], edge, None], t0 + u * (t1 - t0))
                - start
                - u * (end - start)
            )
            np.add.at(points, row, bow * (a * b / (u * (1 - u))))
        return points

    def tangents(self, patch: Ints, barycentric: Floats) -> tuple[Points, Points]:
        """The rates of `position` from vertex 0 towards vertices 1 and 2, by central differences."""
        steps = 1e-4 * np.array([[-1, 1, 0], [1, -1, 0], [-1, 0, 1], [1, 0, -1]])
        n, k, _ = barycentric.shape
        z = self.position(patch, (barycentric[:, :, None] + steps).reshape(n, 4 * k, 3)).reshape(n, k, 4)
        return (z[..., 0] - z[..., 1]) / 2e-4, (z[..., 2] - z[..., 3]) / 2e-4


@dataclass(frozen=True, eq=False)
class BoundaryEdges:
    """The edges of elements that lie on the boundary. A bonded side is met twice, once from each region."""

    element: Ints
    edge: Ints
    side: Ints
    span: Floats  # (edges, 2): the side's t at both ends

    def __getitem__(self, chosen: Ints | Bools) -> "BoundaryEdges":
        return BoundaryEdges(self.element[chosen], self.edge[chosen], self.side[chosen], self.span[chosen])

    def barycentric(self, u: Floats) -> Floats:
        """(edges, k, 3) for the places u along each edge, (k,) or (edges, k)."""
        start, end = np.eye(3)[self.edge, None], np.eye(3)[NEXT[self.edge], None]
        coordinates: Floats = start + u[..., None] * (end - start)
        return coordinates


@dataclass(frozen=True, eq=False)
class Mesh:
    patches: Patches
    triangles: Ints  # (elements, 3), anticlockwise; the patches' vertices keep their numbers
    patch: Ints  # (elements,)
    corners: Floats  # (elements, 3, 3): the barycentric coordinates of each vertex in the patch

    @classmethod
    def of(cls, patches: Patches) -> "Mesh":
        count = len(patches.triangles)
        return cls(patches, patches.triangles, np.arange(count), np.tile(np.eye(3), (count, 1, 1)))

    def __len__(self) -> int:
        return len(self.triangles)

    def __getitem__(self, chosen: Bools) -> "Mesh":
        """Some of the elements. Their vertices keep their numbers."""
        return Mesh(self.patches, self.triangles[chosen], self.patch[chosen], self.corners[chosen])

    @property
    def boundary(self) -> Boundary:
        return self.patches.boundary

    @cached_property
    def region(self) -> Ints:
        return self.patches.region[self.patch]

    @cached_property
    def part(self) -> Ints:
        return self.boundary.part[self.region]

    @cached_property
    def vertex_count(self) -> int:
        return int(self.triangles.max()) + 1

    @cached_property
    def edges(self) -> Ints:
        """(elements, 3): a number for each edge, which its two elements share."""
        a, b = self.triangles, self.triangles[:, NEXT]
        keys = np.minimum(a, b) * self.vertex_count + np.maximum(a, b)
        return np.unique(keys, return_inverse=True)[1].reshape(-1, 3)

    @cached_property
    def vertices(self) -> Points:
        """(elements, 3)"""
        return self.patches.position(self.patch, self.corners)

    @cached_property
    def boundary_edges(self) -> BoundaryEdges:
        on_patch_edge = (self.corners[:, :, PREVIOUS] == 0) & (self.patches.side[self.patch, None] >= 0)
        element, edge, patch_edge = np.nonzero(on_patch_edge & on_patch_edge[:, NEXT])
        u = self.corners[element[:, None], np.column_stack([edge, NEXT[edge]]), NEXT[patch_edge, None]]
        t0, t1 = self.patches.span[self.patch[element], patch_edge].T[..., None]
        return BoundaryEdges(element, edge, self.patches.side[self.patch[element], patch_edge], t0 + u * (t1 - t0))

    def position(self, barycentric: Floats, elements: Ints | slice = slice(None)) -> Points:
        """(elements, k) points of the true section, from coordinates (k, 3) or (elements, k, 3)."""
        return self.patches.position(self.patch[elements], barycentric @ self.corners[elements])
