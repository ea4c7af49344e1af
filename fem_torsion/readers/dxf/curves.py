"""The exact geometry of single DXF entities, in the coordinates of the block that holds them."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
import shapely
from ezdxf.entities.boundary_paths import ArcEdge, EllipseEdge, LineEdge, PolylinePath
from ezdxf.lldxf import const
from ezdxf.math import Vec3, open_uniform_knot_vector

from fem_torsion._common.plane import to_pairs
from fem_torsion.errors import InputError
from fem_torsion.geometry import paths
from fem_torsion.geometry.curve_array import flattened
from fem_torsion.geometry.curves import Line, Path
from fem_torsion.readers.space import Plane, SpacePath


def line(entity: Any) -> SpacePath:
    start, end = entity.dxf.start.xyz, entity.dxf.end.xyz
    if start[2] != end[2] or start == end:
        return SpacePath.from_points([start, end], paths.polyline)
    # A drawing may have many thousands, and nearly all are level.
    return SpacePath((Line(complex(*start[:2]), complex(*end[:2])),), Plane.level(start[2]), np.array([start, end]))


def circle(entity: Any) -> SpacePath:
    centre = entity.dxf.center
    return _in_ocs(paths.circular_arc(_xy(centre), _radius(entity)), entity, centre.z)


def arc(entity: Any) -> SpacePath:
    dxf = entity.dxf
    angles = _start_and_sweep(math.radians(dxf.start_angle), math.radians(dxf.end_angle))
    return _in_ocs(paths.circular_arc(_xy(dxf.center), _radius(entity), *angles), entity, dxf.center.z)


def ellipse(entity: Any) -> SpacePath:
    dxf = entity.dxf
    minor_axis = entity.ocs().uz if dxf.extrusion.is_null else dxf.extrusion
    minor_axis = minor_axis.cross(dxf.major_axis).normalize(dxf.major_axis.magnitude)
    path = paths.elliptical_arc(0, 1, 1j * dxf.ratio, *_start_and_sweep(dxf.start_param, dxf.end_param))
    return SpacePath.in_plane(path, Plane(np.array(dxf.center.xyz), np.array([dxf.major_axis.xyz, minor_axis.xyz])))


def light_polyline(entity: Any) -> SpacePath:
    elevation = entity.dxf.elevation
    return _in_ocs(_bulged(entity.get_points("xyb"), entity.closed), entity, getattr(elevation, "z", elevation))


def polyline(entity: Any) -> SpacePath:
    vertices = [v.dxf for v in entity.vertices if not v.dxf.flags & const.VTX_SPLINE_FRAME_CONTROL_POINT]
    if entity.is_3d_polyline or not vertices:
        corners = [vertex.location.xyz for vertex in vertices]
        return SpacePath.from_points(corners, partial(paths.polyline, closed=entity.is_closed))
    path = _bulged([(vertex.location.x, vertex.location.y, vertex.bulge) for vertex in vertices], entity.is_closed)
    return _in_ocs(path, entity, Vec3(entity.dxf.elevation).z or vertices[0].location.z)


def spline(entity: Any) -> SpacePath:
    dxf = entity.dxf
    if len(entity.control_points):
        shape = dxf.degree, list(entity.knots), list(entity.weights), entity.closed
        return SpacePath.from_points(entity.control_points, lambda points: _controlled(points, *shape))
    controls, knots = _fitted(entity.fit_points, dxf.get("start_tangent"), dxf.get("end_tangent"), entity.closed)
    return SpacePath.from_points(controls, partial(paths.spline, knots=knots))


CURVES: dict[str, Callable[[Any], SpacePath]] = {
    "LINE": line,
    "CIRCLE": circle,
    "ARC": arc,
    "ELLIPSE": ellipse,
    "LWPOLYLINE": light_polyline,
    "POLYLINE": polyline,
    "SPLINE": spline,
}


def widths(entity: Any) -> tuple[float, float]:
    """The least and the greatest width of a polyline, and zeros for every other curve."""
    dxf = entity.dxf
    if entity.dxftype() == "LWPOLYLINE":
        pairs, default, closed = entity.get_points("se"), (dxf.const_width, dxf.const_width), entity.closed
    elif entity.dxftype() == "POLYLINE":
        pairs = [(vertex.dxf.start_width, vertex.dxf.end_width) for vertex in entity.vertices]
        default, closed = (dxf.default_start_width, dxf.default_end_width), entity.is_closed
    else:
        return 0.0, 0.0
    drawn = pairs if closed else pairs[:-1]  # the widths at a vertex are those of the side that leaves it
    values = [abs(float(value)) for pair in drawn for value in (pair if any(pair) else default)]
    return min(values, default=0.0), max(values, default=0.0)


def is_arrow(entity: Any) -> bool:
    """Whether this is an open polyline with one wide stretch, at an end, which tapers to a point."""
    if entity.dxftype() != "LWPOLYLINE" or entity.closed or entity.dxf.const_width:
        return False
    widths = entity.get_points("se")[:-1]
    wide = [rank for rank, pair in enumerate(widths) if max(pair) > 0]
    return wide in ([0], [len(widths) - 1]) and min(widths[wide[0]]) == 0


def hatch(entity: Any) -> tuple[SpacePath, ...]:
    """The curves that bound what a HATCH or an MPOLYGON fills. The gap left round a text is no hole."""
    loops = [_edges(loop) for loop in entity.paths if not loop.path_type_flags & const.BOUNDARY_PATH_TEXTBOX]
    loops = [loop for loop in loops if loop]
    style = entity.dxf.hatch_style if entity.dxftype() == "HATCH" else const.HATCH_STYLE_NESTED
    if style != const.HATCH_STYLE_NESTED and len(loops) > 1:
        deepest = 1 if style == const.HATCH_STYLE_OUTERMOST else 0
        loops = [loop for loop, depth in zip(loops, _depths(loops), strict=True) if depth <= deepest]
    edges = tuple(_in_ocs(edge, entity, Vec3(entity.dxf.elevation).z) for loop in loops for edge in loop)
    if entity.dxftype() == "MPOLYGON":
        shift = entity.ocs().to_wcs(Vec3(entity.dxf.get("offset_vector", (0, 0))))
        return tuple(edge.moved(np.vstack([np.eye(3), shift.xyz])) for edge in edges)
    return edges


def faces(entity: Any) -> list[SpacePath]:
    """The polygons of a SOLID, a TRACE, a 3DFACE or a mesh."""
    if entity.dxftype() in ("SOLID", "TRACE", "3DFACE"):
        polygons = [entity.wcs_vertices()]
    else:
        from ezdxf.render.mesh import MeshBuilder

        build = MeshBuilder.from_mesh if entity.dxftype() == "MESH" else MeshBuilder.from_polyface
        polygons = list(build(entity).faces_as_vertices())
    return [SpacePath.from_points([corner.xyz for corner in corners], paths.polygon) for corners in polygons]


def _edges(loop: Any) -> list[Path]:
    if isinstance(loop, PolylinePath):
        edges = [_bulged(loop.vertices, closed=True)]
    else:
        edges = [_edge(edge) for edge in loop.edges]
    return [edge for edge in edges if edge]


def _edge(edge: Any) -> Path:
    if isinstance(edge, LineEdge):
        return paths.polyline([_xy(edge.start), _xy(edge.end)])
    if isinstance(edge, ArcEdge | EllipseEdge):
        start, sweep = _start_and_sweep(math.radians(edge.start_angle), math.radians(edge.end_angle))
        if isinstance(edge, ArcEdge):
            path = paths.circular_arc(_xy(edge.center), edge.radius, start, sweep)
        else:
            if sweep != math.tau:  # the file gives true angles, not the ellipse's parameter
                start, sweep = _start_and_sweep(edge.start_param, edge.end_param)
            major_axis = _xy(edge.major_axis)
            path = paths.elliptical_arc(_xy(edge.center), major_axis, 1j * edge.ratio * major_axis, start, sweep)
        return path if edge.ccw else paths.reverse(path)  # ezdxf holds the angles of both kinds anticlockwise
    if edge.control_points:
        controls = [_xy(point) for point in edge.control_points]
        return _controlled(controls, edge.degree, edge.knot_values, edge.weights, edge.periodic)
    points, knots = _fitted(edge.fit_points, edge.start_tangent, edge.end_tangent, edge.periodic)
    return paths.spline([_xy(point) for point in points], knots)


def _depths(loops: list[list[Path]]) -> list[int]:
    """How many of the other loops enclose each. The flags that should tell are often wrong."""
    rings = [to_pairs(flattened([curve for edge in loop for curve in edge])) for loop in loops]
    shapes = [shapely.make_valid(shapely.Polygon(np.vstack([ring, ring[:2]]))) for ring in rings]
    return [
        sum(other.area > shape.area and other.intersection(shape).area > 0.99 * shape.area for other in shapes)
        for shape in shapes
    ]


def _controlled(
    points: Sequence[complex], degree: int, knots: Sequence[float], weights: Sequence[float], closed: bool
) -> Path:
    """A spline by its control points. Where the file leaves out the knots, they are evenly spaced."""
    if not 1 <= degree < min(len(points), paths.MAX_DEGREE + 1):
        raise InputError(f"a spline of degree {degree} cannot have {len(points)} control points.\nRedraw it.")
    if not knots and closed and points[0] != points[-1]:
        points, weights = [*points, *points[:degree]], [*weights, *weights[:degree]]
        knots = range(len(points) + degree + 1)
    knots = knots or open_uniform_knot_vector(len(points), degree + 1)
    if len(knots) != len(points) + degree + 1:
        raise InputError(
            f"a spline of degree {degree} with {len(points)} control points cannot have {len(knots)} knots.\nRedraw it."
        )
    return paths.spline(points, knots, weights or None)


def _fitted(fit_points: Any, start_tangent: Any, end_tangent: Any, closed: bool) -> tuple[Any, list[float]]:
    """The control points (n, 3) and knots of AutoCAD's spline through the points: a cubic in the length of chord."""
    from scipy.interpolate import make_interp_spline

    points = np.array([Vec3(point).xyz for point in fit_points]).reshape(-1, 3)
    points = np.vstack([points, points[:1]]) if closed else points
    points = points[np.diff(points, axis=0, prepend=np.nan).any(axis=1)]
    if len(points) < 2:
        raise InputError("a spline has neither control points nor two fit points.\nRedraw or delete it.")
    lengths = np.cumsum(np.linalg.norm(np.diff(points, axis=0, prepend=points[:1]), axis=1))
    tangents = [Vec3() if tangent is None else Vec3(tangent) for tangent in (start_tangent, end_tangent)]
    ends: Any = [[(2, np.zeros(3))] if t.is_null else [(1, np.array(t.normalize().xyz))] for t in tangents]
    periodic = closed and all(tangent.is_null for tangent in tangents)
    fit = make_interp_spline(lengths, points, k=3, bc_type="periodic" if periodic else ends)
    return fit.c, fit.t.tolist()


def _radius(entity: Any) -> float:
    if not entity.dxf.hasattr("radius"):  # ezdxf would make it 1
        raise InputError("it has no radius.\nRedraw or delete it.")
    return float(abs(entity.dxf.radius))


def _start_and_sweep(start: float, end: float) -> tuple[float, float]:
    """Anticlockwise from one angle to the other. A whole turn stays whole, however the file rounded it.

    Only 6.283185 is taken for a whole turn although it falls short: anything else that does may be a slit.
    """
    whole = -1e-12 < abs(end - start) - math.tau < 2e-3 or abs(abs(end - start) - 6.283185) < 1e-12
    return start, math.tau if whole else (end - start) % math.tau


def _bulged(vertices: Sequence[Sequence[float]], closed: bool) -> Path:
    return paths.polyline(map(_xy, vertices), [vertex[2] for vertex in vertices], closed=closed)


def _in_ocs(path: Path, entity: Any, elevation: float) -> SpacePath:
    """Flat entities are stored in a coordinate system of their own, which follows from their extrusion direction."""
    if not entity.dxf.hasattr("extrusion") or entity.dxf.extrusion.xyz == (0, 0, 1):
        return SpacePath.in_plane(path, Plane.level(float(elevation)))
    ocs = entity.ocs()
    return SpacePath.in_plane(path, Plane(np.array(ocs.uz.xyz) * elevation, np.array([ocs.ux.xyz, ocs.uy.xyz])))


def _xy(point: Any) -> complex:
    return complex(point[0], point[1])
