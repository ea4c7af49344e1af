"""The plain wall or the plain shaft, on whose stress design guides and charts of stress concentration are based."""

import math
from collections.abc import Mapping

import numpy as np

from fem_torsion.geometry.curves import Arc
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.named_shape import Shape
from fem_torsion.geometry.roundness import parts_that_warp
from fem_torsion.section import Section, boundary_of, moments_of, regions_of, shape_of

I_SHAPES = ("i", "sloping-i", "unequal-i", "welded-i")
CHANNELS = ("channel", "sloping-channel")
HOLLOW = ("rhs", "box")
_WALLED = (*I_SHAPES, *CHANNELS, *HOLLOW, "tee", "angle")
_SHAFTS = ("keyed-shaft", "din-keyed-shaft", "grooved-shaft", "d-shaft", "double-d-shaft")
_SPLINES = ("straight-spline", "involute-spline")

# Recognition takes up to a tenth of a second, so it is tried only on an outline that is made like these shapes.
LONG_FACE = 0.02  # of the perimeter: a shorter straight side is a toe or a facet
MOST_FACES = {0: 12, 1: 8}  # long ones, by the number of holes: the sides of an I, and of a box
SQUARE = 1e-2  # radians: faces this near to parallel or to a right angle count as such
LEAST_SQUARE = 0.4  # of the perimeter, in faces square to each other. An I whose flanges slope has about half
LEAST_BENDS = 2.75 * math.pi  # the turns of the outline, either way: 2π if it is convex, and 3π round an angle

SAME_CIRCLE = 1e-4  # of the radius: the rounding in a drawing's arcs
LEAST_FILLED = 0.6  # of its circle: a drawn shaft fills more, and a ring or a crescent less


def walled_shape(section: Section) -> Shape | None:
    """The I, channel, tee, angle or rectangular hollow section that this is, by its name or by its outline."""
    if (shape := shape_of(section)) is None and _is_of_few_plates(section):
        from fem_torsion.shapes.recognition import recognise

        shape = recognise(section)
    return shape if shape and shape.name in _WALLED else None


def plain_moduli(section: Section, shape: Shape | None, J: float) -> dict[str, float]:
    """A torque over the stress in each plain wall of the section's `walled_shape`, or in the plain shaft."""
    if shape is None:
        d = _shaft_diameter(section)
        return {} if d is None else {"shaft": math.pi * d**3 / 16}
    if shape.name in HOLLOW:
        return {wall: 2 * _enclosed_area(shape) * t for wall, t in thicknesses(shape).items()}
    return {wall: J / t for wall, t in thicknesses(shape).items()}


def thicknesses(shape: Shape) -> dict[str, float]:
    """By the name of each wall. That of a sloping flange is its mean."""
    size = dict(shape.dimensions)
    if shape.name == "angle":
        return dict(zip(leg_names(size), (size["t"], size.get("tb", size["t"])), strict=True))
    if shape.name == "rhs":
        return {"wall": size["t"]}
    top, bottom = flange_names(size)
    return {top: size["tf"], bottom: size.get("tfb", size["tf"]), "web": size["tw"]}


def flange_names(size: Mapping[str, float]) -> tuple[str, str]:
    are_equal = (size.get("bb", size["b"]), size.get("tfb", size["tf"])) == (size["b"], size["tf"])
    return ("flange", "flange") if are_equal else ("top flange", "bottom flange")


def leg_names(size: Mapping[str, float]) -> tuple[str, str]:
    """Of the legs d and b, by what tells them apart however the angle is turned."""
    t, tb = size["t"], size.get("tb", size["t"])
    if size["d"] != size["b"]:
        return ("long leg", "short leg") if size["d"] > size["b"] else ("short leg", "long leg")
    if t != tb:
        return ("thick leg", "thin leg") if t > tb else ("thin leg", "thick leg")
    return "leg", "leg"


def _enclosed_area(shape: Shape) -> float:
    """By the centre line of the walls, for Bredt's formula."""
    size = dict(shape.dimensions)
    tf, tw = (size["t"], size["t"]) if shape.name == "rhs" else (size["tf"], size["tw"])
    outer = size.get("r", 0)
    radius = (outer + size.get("ri", max(outer - tf, 0))) / 2
    return (size["d"] - tf) * (size["b"] - tw) - (4 - math.pi) * radius**2


def _is_of_few_plates(section: Section) -> bool:
    boundary = boundary_of(section)
    sides, bends = boundary.sides, boundary.turning.sum() + abs(boundary.interior_angle - math.pi).sum()
    perimeter = sides.lengths.sum()
    faces = sides.chord[sides.straight & (sides.lengths > LONG_FACE * perimeter)]
    if not 0 < len(faces) <= MOST_FACES.get(section.holes, 0) or bends < LEAST_BENDS:
        return False
    are_square = abs(np.sin(2 * np.angle(faces[:, None] / faces))) < 2 * SQUARE
    return bool((are_square @ abs(faces)).max() > LEAST_SQUARE * perimeter)


def _shaft_diameter(section: Section) -> float | None:
    """Of a solid round bar before it was cut, or of the root circle of a named spline."""
    shape, boundary = shape_of(section), boundary_of(section)
    if shape and shape.name in _SHAFTS:
        return dict(shape.dimensions)["d"]
    if shape and shape.name in _SPLINES:
        centre = np.array([moments_of(section).centroid])
        return 2 * float(project_points(centre, boundary.sides, boundary.sides.size).distance.min())
    if shape or section.holes or len(regions_of(section)) > 1 or not parts_that_warp(boundary).any():
        return None
    return _uncut_diameter(section)


def _uncut_diameter(section: Section) -> float | None:
    """That of a circle which holds the whole section, and of which over half is left."""
    sides = boundary_of(section).sides
    arcs = [side for side in sides.curves if isinstance(side, Arc) and side.is_circular and side.bulge > 0]
    if not arcs:
        return None
    longest = max(arcs, key=lambda arc: abs(arc.end - arc.start))
    centre, radius = longest.centre, abs(longest.start - longest.centre)
    slack = SAME_CIRCLE * radius
    rim = [arc for arc in arcs if abs(arc.centre - centre) < slack and abs(arc.start - centre) > radius - slack]
    holds_all = abs(sides.quadrature[0] - centre).max() < radius + slack
    is_solid = section.area > LEAST_FILLED * math.pi * radius**2
    return 2 * radius if holds_all and is_solid and sum(arc.sweep for arc in rim) > math.pi else None
