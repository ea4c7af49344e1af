"""The job that gmsh does for us: fill polygons with triangles, adding no point to their edges."""

from typing import Any

import numpy as np

from fem_torsion._common.arrays import Ints, Points

FRONTAL_DELAUNAY, DELAUNAY, MESH_ADAPT = 6, 5, 1
_LINE, _TRIANGLE = 1, 2  # gmsh's types of element


def fill(
    gmsh: Any,
    corners: Points,
    regions: list[list[Ints]],
    seeds: list[tuple[int, complex]],
    largest: float,
    growth: float,
    algorithm: int,
    divide_and_conquer: bool = False,
) -> tuple[Points, list[Ints]]:
    """The points, the corners first, and the triangles of each region.

    A region is its loops, and a loop the numbers of its corners. The seeds are inner points, with their regions, that
    are to be vertices. All should lie about the origin and span about 1, since gmsh's tolerances are absolute.
    gmsh first joins the corners alone, one by one or by `divide_and_conquer`, which is less robust.
    """
    for name, value in {
        "Geometry.AutoCoherence": 0,
        "Mesh.Algorithm": algorithm,
        "Mesh.MeshOnlyEmpty": 1,
        "Mesh.MeshSizeExtendFromBoundary": 0,  # it would spread the size of one short edge over the whole surface
        "Mesh.MeshSizeFromPoints": 0,
        "Mesh.OldInitialDelaunay2D": divide_and_conquer,
        "Mesh.RandomFactor": 1e-11,
        "Mesh.Renumber": 0,
    }.items():
        gmsh.option.setNumber(name, value)

    geo, mesh = gmsh.model.geo, gmsh.model.mesh
    for tag, point in enumerate([*corners.tolist(), *(seed for _, seed in seeds)], start=1):
        geo.addPoint(point.real, point.imag, 0, tag=tag)
    polylines = [[geo.addPolyline([*(loop + 1), loop[0] + 1]) for loop in loops] for loops in regions]
    for own in polylines:
        geo.addPlaneSurface([geo.addCurveLoop([polyline]) for polyline in own])
    geo.synchronize()
    for tag, (region, _) in enumerate(seeds, start=len(corners) + 1):
        mesh.embed(0, [tag], 2, region + 1)
    for loops, own in zip(regions, polylines, strict=True):
        for loop, polyline in zip(loops, own, strict=True):
            _set_edges(mesh, polyline, loop + 1, corners[loop])

    size = mesh.field.add("Extend")
    mesh.field.setNumbers(size, "CurvesList", [polyline for own in polylines for polyline in own])
    mesh.field.setNumber(size, "SizeMax", largest)
    mesh.field.setNumber(size, "DistMax", largest / growth)
    mesh.field.setAsBackgroundMesh(size)
    mesh.generate(2)

    triangles = [mesh.getElementsByType(_TRIANGLE, surface + 1)[1] for surface in range(len(regions))]
    used = np.union1d(np.concatenate(triangles), np.arange(1, len(corners) + 1, dtype=np.uint64))
    tags, xyz, _ = mesh.getNodes()
    points = (xyz[0::3] + 1j * xyz[1::3])[np.intersect1d(tags, used, return_indices=True)[1]]
    return points, [np.searchsorted(used, nodes).reshape(-1, 3) for nodes in triangles]


def _set_edges(mesh: Any, polyline: int, tags: Ints, corners: Points) -> None:
    """Handing gmsh the mesh of a loop is much quicker than letting it mesh each edge."""
    xyz = np.column_stack([corners.real, corners.imag, np.zeros(len(corners))])
    mesh.addNodes(0, int(tags[0]), tags[:1], xyz[0])
    mesh.addNodes(1, polyline, tags[1:], xyz[1:].ravel(), np.arange(1, len(tags)) / len(tags))
    mesh.addElementsByType(polyline, _LINE, [], np.column_stack([tags, np.roll(tags, -1)]).ravel())
