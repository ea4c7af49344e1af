"""From closed outlines to regions: which enclose material, which are holes, and which cannot be believed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import numpy as np

from fem_torsion._common.wording import counted, format_point
from fem_torsion.drawing.faults import UnclearAreas
from fem_torsion.drawing.slivers import Sliver, slivers
from fem_torsion.errors import DrawingError
from fem_torsion.geometry.booleans import near_contacts
from fem_torsion.geometry.boundary import Boundary
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.graphs import components
from fem_torsion.geometry.material import Material
from fem_torsion.geometry.overlay import Cell, Overlay, overlay
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.tolerances import CONTACT, EXACT, GAP

KEEP = "If they should not touch, pass `gap=0`."

MOST_BITES = 2  # a slot is a rectangle and two circles
COPY = 0.9  # of an outline's area
ASTRAY = 1e-3  # of an outline's area: the most that a self-crossing may enclose and be a slip of the pen
SHARED_EDGE = 10 * GAP  # of the drawing's size: a hole that runs along the outside for less only touches it


@dataclass(frozen=True)
class Outline:
    path: Path
    material: Material | None = None
    group: int = 0  # outlines nest only within their group; the groups' material is then united


@dataclass(eq=False)
class _Shape:
    """The inside of an outline, and of all that repeat it."""

    cells: frozenset[Cell]
    outlines: list[int]
    depth: int = 0
    solid: bool = True
    material: Material | None = None
    lost: set[Cell] = field(default_factory=set)  # to the shapes inside it
    bites: int = 0  # how many smaller holes overlap this one


def nested(outlines: Sequence[Outline], size: float, gap: float | None) -> tuple[list[Region], list[str]]:
    """The regions, and notes on what was repaired or assumed. The gap is the user's, if any."""
    paths = [outline.path for outline in outlines]
    near = list(slivers(paths, size))
    closed = [line for line in near if _is_slip(line, outlines, size, gap)]
    laid = overlay(paths, 2 * max((line.width for line in closed), default=0), EXACT if gap == 0 else CONTACT)
    insides, notes = _insides(laid, size, max(gap or 0, GAP * size))
    shapes, united = _placed(insides, outlines, laid, size)
    filling = _filling(shapes, laid, size)
    _refuse_holes_on_the_boundary(shapes, laid, filling, size)
    regions = laid.regions(filling, _cracks(laid, filling, size))
    notes += _notes_on_united(united, laid, size)
    if gap != 0:
        notes += _notes_on_opened_walls(shapes, paths, laid)
    return regions, notes + _notes_on(near, closed, regions, size)


def _is_slip(line: Sliver, outlines: Sequence[Outline], size: float, gap: float | None) -> bool:
    if gap is not None:
        return line.width <= gap
    first, second = (outlines[number].material for number in line.loops)
    return line.width <= CONTACT * size or not line.even or first != second


def _notes_on(near: list[Sliver], closed: list[Sliver], regions: list[Region], size: float) -> list[str]:
    notes, bridged = [], max((line.width for line in closed), default=0)
    if bridged > CONTACT * size:
        point = next(line.point for line in closed if line.width == bridged)
        notes.append(f"joined outlines that run up to {bridged:.2g} apart, as at {format_point(point, size)}. {KEEP}")
    if (rest := [line for line in near if line.width > 2 * bridged]) and regions:
        filled = Boundary(regions).sides.winding(np.array([line.point for line in rest]))
        if line := next((line for line, winding in zip(rest, filled, strict=True) if not winding), None):
            notes.append(
                f"outlines run only {line.width:.2g} apart at {format_point(line.point, size)}, and are NOT joined "
                f"there. If they should be, pass `gap={2 * line.width:.1g}`."
            )
    return notes


def _notes_on_united(united: list[tuple[_Shape, _Shape]], laid: Overlay, size: float) -> list[str]:
    """Plates overlap by design. An outline that covers nearly all of another is a copy that has slipped."""
    notes = [f"united {counted(len(united), 'outline')} with others that overlap."] if united else []
    for shape, other in united:
        shared, whole = (sum(map(laid.areas.__getitem__, it)) for it in (shape.cells & other.cells, other.cells))
        if shared > COPY * whole:
            where = format_point(_point_beside(shape.cells - other.cells, laid), size)
            return [*notes, f"the outline at {where} is drawn TWICE, a little apart, and both count. Delete one."]
    return notes


def _notes_on_opened_walls(shapes: list[_Shape], paths: list[Path], laid: Overlay) -> list[str]:
    """A hole that all but touches another outline is opened there, which may change J many times over."""
    holes = {number for shape in shapes if not shape.solid for number in shape.outlines}
    if len({vertex for ends in laid.graph.ends for vertex in ends}) == len(laid.runs) == sum(map(len, laid.runs)):
        return []  # the outlines are rings that do not meet
    meeting: dict[int, set[int]] = defaultdict(set)
    for ends, run in zip(laid.graph.ends, laid.runs, strict=True) if holes else ():
        for vertex in ends:
            meeting[vertex].update(run)
    touching = {number for met in meeting.values() if len(met) > 1 and met & holes for number in met}
    return near_contacts([Region(paths[number]) for number in sorted(touching)], KEEP) if touching else []


def _placed(
    insides: dict[int, frozenset[Cell]], outlines: Sequence[Outline], laid: Overlay, size: float
) -> tuple[list[_Shape], list[tuple[_Shape, _Shape]]]:
    """The shapes, from the largest to the smallest, and each that is drawn as lines with one that it overlaps."""
    shapes: dict[tuple[int, frozenset[Cell]], _Shape] = {}
    for number, cells in sorted(insides.items(), key=lambda item: -sum(laid.areas[cell] for cell in item[1])):
        shapes.setdefault((outlines[number].group, cells), _Shape(cells, [])).outlines.append(number)
    stacks: dict[tuple[int, Cell], list[_Shape]] = defaultdict(list)
    united = []
    for (group, cells), shape in shapes.items():
        equals = _place(shape, [stacks[group, cell] for cell in cells], outlines, laid, size)
        _refuse_crossing_holes(shape, equals, laid, size)
        united += [(shape, other) for other in equals[:1] if group == 0]
    return list(shapes.values()), united


def _insides(laid: Overlay, size: float, gap: float) -> tuple[dict[int, frozenset[Cell]], list[str]]:
    """The cells inside each outline. One that winds both ways, or twice, crosses itself."""
    wound: dict[int, dict[int, list[Cell]]] = defaultdict(lambda: defaultdict(list))
    for cell in laid.areas:
        for outline, winding in cell:
            wound[outline][winding].append(cell)
    insides, trimmed = {}, []
    for outline, cells in sorted(wound.items()):
        areas = {winding: sum(laid.areas[cell] for cell in cells[winding]) for winding in cells}
        main = max(areas, key=areas.__getitem__)
        if (astray := sum(areas.values()) - areas[main]) > min(gap**2, ASTRAY * areas[main]):
            point = _self_crossing(laid, outline)
            raise DrawingError(
                f"the outline crosses itself at {format_point(point, size)}.\n"
                "Redraw it there, or check the order of its points.",
                (point,),
            )
        if astray > 0:
            trimmed.append(_self_crossing(laid, outline))
        insides[outline] = frozenset(cell for winding in cells if winding * main > 0 for cell in cells[winding])
    return insides, [f"trimmed a microscopic self-crossing at {format_point(point, size)}." for point in trimmed]


def _self_crossing(laid: Overlay, outline: int) -> complex:
    """The vertex round which the outline's winding number varies most."""
    windings = defaultdict(set)
    for half, cell in enumerate(laid.left):
        if outline in laid.runs[half // 2]:
            windings[laid.graph.curve(half).start].add(dict(cell).get(outline, 0))
    return max(windings, key=lambda vertex: max(windings[vertex]) - min(windings[vertex]))


def _place(
    shape: _Shape, stacks: list[list[_Shape]], outlines: Sequence[Outline], laid: Overlay, size: float
) -> list[_Shape]:
    """Put the shape among the larger ones stacked on its cells. Gives those of its own depth that it overlaps."""
    while all(any(other.depth == shape.depth for other in stack) for stack in stacks):
        shape.depth += 1
    met = list(dict.fromkeys(other for stack in stacks for other in stack))
    around = [other for other in met if other.depth == shape.depth - 1]
    parents = [other for other in around if shape.cells <= other.cells] or around
    equals = [other for other in met if other.depth == shape.depth]

    named = dict.fromkeys(outlines[number].material for number in shape.outlines)
    taken = {None, *(parent.material for parent in parents if parent.solid)}
    own = [material for material in named if material not in taken]
    if len(own) > 1:
        raise _contested(own, _point_beside(shape.cells, laid), size)
    shape.solid = bool(own) or not any(parent.solid for parent in parents)
    shape.material = own[0] if own else None

    for parent in parents:
        parent.lost |= shape.cells
    for other in equals:  # a hole cuts an inclusion
        if shape.solid != other.solid:
            solid, hole = (shape, other) if shape.solid else (other, shape)
            solid.lost |= hole.cells
    for stack in stacks:
        stack.append(shape)
    return equals


def _refuse_crossing_holes(shape: _Shape, equals: list[_Shape], laid: Overlay, size: float) -> None:
    """A hole that bites into another is a keyway. One that runs right across may be a web, or a circle of bolts."""
    for other in (other for other in equals if not shape.solid and not other.solid):
        own, theirs = shape.outlines[0], other.outlines[0]
        within = [
            edge
            for edge, run in enumerate(laid.runs)
            if own in run and theirs not in run and laid.left[2 * edge] in other.cells
        ]
        ends = np.array([laid.graph.ends[edge] for edge in within], dtype=int).reshape(-1, 2)
        stretches = len(np.unique(ends)) - len(ends)
        other.bites += 1
        if stretches > 1 or other.bites > MOST_BITES:
            point = _point_beside(shape.cells & other.cells, laid)
            raise UnclearAreas(
                f"outlines inside the section cross each other at {format_point(point, size)}: one may be a web, a "
                "part of a hole or a construction line.\n"
                "Draw each hole as one outline, and leave out construction lines.",
                (point,),
            )


def _filling(shapes: list[_Shape], laid: Overlay, size: float) -> dict[Cell, Material | None]:
    owners: dict[Cell, _Shape] = {}
    for shape in shapes:
        for cell in shape.cells - shape.lost if shape.solid else ():
            larger = owners.get(cell, shape)
            if larger.material != shape.material and not shape.cells < larger.cells:
                raise _contested([larger.material, shape.material], _point_beside([cell], laid), size)
            owners[cell] = shape
    return {cell: owners[cell].material for cell in laid.areas if cell in owners}


def _point_beside(cells: Collection[Cell], laid: Overlay) -> complex:
    return complex(laid.graph.curve(next(half for half, cell in enumerate(laid.left) if cell in cells)).at(0.5))


def _contested(materials: Sequence[Material | None], point: complex, size: float) -> DrawingError:
    names = " and ".join(material.name if material else "an unnamed one" for material in materials)
    return DrawingError(
        f"the materials {names} overlap beside {format_point(point, size)}.\n"
        "Trim one outline, or draw it wholly inside the other.",
        (point,),
    )


def _refuse_holes_on_the_boundary(
    shapes: list[_Shape], laid: Overlay, filling: dict[Cell, Material | None], size: float
) -> None:
    """An outline inside another is a hole, and one that shares an edge with another is united with it. Both?"""
    holes = {number for shape in shapes if not shape.solid for number in shape.outlines}
    outermost = {number for shape in shapes if shape.depth == 0 for number in shape.outlines}
    for edge, run in ((edge, run) for edge, run in enumerate(laid.runs) if len(run) > 1):
        sides = laid.left[2 * edge : 2 * edge + 2]
        shared = not holes.isdisjoint(run) and not outermost.isdisjoint(run)
        bare = not any(cell in filling for cell in sides) and not all(sides)
        if shared and bare and laid.lengths[edge] > SHARED_EDGE * size:
            point = laid.graph.edges[edge].at(0.5)
            raise UnclearAreas(
                f"an outline lies inside another and shares its edge at {format_point(point, size)}, so it may be a "
                "notch or a part.\nDraw a notch as a part of the outer outline; delete the inner outline otherwise.",
                (point,),
            )


def _cracks(laid: Overlay, filling: dict[Cell, Material | None], size: float) -> set[int]:
    """The edges along which an outline runs into its own material and back. Microscopic ones are slips of the pen."""
    retraced = [
        edge
        for edge, run in enumerate(laid.runs)
        if not any(run.values()) and laid.left[2 * edge] in filling and any(n in run for n, _ in laid.left[2 * edge])
    ]
    if not retraced:
        return set()
    ends = np.array(laid.graph.ends)
    on_a_boundary = set(np.delete(ends, retraced, axis=0).ravel().tolist())
    crack = components(ends.max() + 1, *ends[retraced].T)
    roots = Counter(crack[vertex] for vertex in set(ends[retraced].ravel().tolist()) & on_a_boundary)
    lengths = np.bincount(crack[ends[retraced, 0]], laid.lengths[retraced])
    for edge in retraced:
        if roots[crack[ends[edge, 0]]] > 1:
            a, b = laid.graph.edges[edge].start, laid.graph.edges[edge].end
            raise DrawingError(
                f"the outline runs back along itself between {format_point(a, size)} and {format_point(b, size)}, "
                "which may be a slit or only the way to a hole.\n"
                "Give the slit a width, or draw the hole as an outline of its own.",
                (a, b),
            )
    return {edge for edge in retraced if lengths[crack[ends[edge, 0]]] > GAP * size}
