"""DXF: which entities of a drawing may be material, and the plane in which they lie."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from fem_torsion._common.wording import counted, on_layers
from fem_torsion.drawing.centre_lines import PEN_WIDTH
from fem_torsion.drawing.contents import Area, Drawing, Mark, Role, Stroke
from fem_torsion.errors import InputError
from fem_torsion.readers.dxf import annotation, curves, regions
from fem_torsion.readers.dxf.blocks import Placed, placed_entities
from fem_torsion.readers.dxf.document import declared_unit, load
from fem_torsion.readers.space import Plane, SpacePath, size_of

_WITHOUT_SHAPE = {"POINT", "VIEWPORT", "LIGHT", "SUN", "SEQEND"}
_BROKEN_LINETYPE = re.compile(r"CENT(ER|RE)|DASH|DOT|PHANTOM|HIDDEN|DIVIDE|ISO(0[2-9]|1\d)W")
_CENTRE_LAYER = re.compile(r"[\W\d_]*(cent(er|re)[\W_]*(lines?|marks?)?|ax[ie]s)[\W\d_]*", re.IGNORECASE)
_DIMENSION_LAYER = re.compile(r"[\W\d_]*(dims?|dimensions?)[\W\d_]*|.*-anno-dims", re.IGNORECASE)
_SAME_WIDTH = 1e-6  # widths that differ by a smaller share are one, rounded in two ways

_Reason: TypeAlias = tuple[str, Role]


@dataclass(frozen=True)
class _Shape:
    source: Placed
    paths: tuple[SpacePath, ...]  # in the world's coordinates
    filled: bool


def read(path: Path) -> Drawing:
    return drawing_of(load(path))


def drawing_of(document: Any) -> Drawing:
    """What the model space of an ezdxf document holds."""
    shapes: list[_Shape] = []
    labels: list[Placed] = []
    left_out: defaultdict[str, list[Placed]] = defaultdict(list)
    for placed in placed_entities(document):
        if placed.kind in annotation.KINDS:
            labels.append(placed)
        elif placed.kind in _WITHOUT_SHAPE:
            continue
        elif placed.hidden:
            left_out["frozen, switched off or invisible"].append(placed)
        elif (found := _shapes(placed)) is None:
            left_out[f"{placed.kind} cannot be read"].append(placed)
        elif not found and placed.kind in ("ARC", "ELLIPSE"):
            left_out["an arc that ends at the angle where it starts"].append(placed)
        else:
            shapes += found
    notes = [f"left out {_described(entities)}: {reason}." for reason, entities in left_out.items()]
    if not shapes:
        if any(entity.dxftype() != "VIEWPORT" for entity in document.layouts.active_layout()):
            notes.append("only model space is read, not paper space.")
        return Drawing(notes=tuple(notes))

    kept, explaining = _without_annotation(shapes, document)
    if kept:
        notes += [
            f"left out {_described(shape.source for shape in group)}: {why}.{_closed_among(group, role)}"
            for (why, role), group in explaining.items()
        ]
    else:
        notes += [f"with nothing else in the drawing, read the entities that are {why}." for why, _ in explaining]
        kept, explaining = shapes, {}
    sample_points = np.vstack([path.sample_points for shape in kept for path in shape.paths])
    view = Plane.through(sample_points, "Flatten the drawing, or freeze the layers that are not part of the section.")
    size = size_of(sample_points)
    units, unit_notes = declared_unit(document)
    notes += [*_fit_notes(kept), *view.notes, *unit_notes]
    texts, dimensions, dimension_lines = annotation.annotation(labels, view)
    marks = [
        Mark(path.seen_in(view), role)
        for (_, role), group in explaining.items()
        for shape in group
        for path in shape.paths
        if np.isfinite(path.sample_points).all()
    ]
    return Drawing(
        strokes=tuple(Stroke(s.paths[0].seen_in(view), s.source.layer, _width(s, size)) for s in kept if not s.filled),
        areas=tuple(Area(tuple(p.seen_in(view) for p in s.paths), s.source.layer) for s in kept if s.filled),
        units=units,
        notes=tuple(notes),
        texts=texts,
        dimensions=dimensions,
        marks=(*marks, *dimension_lines),
    )


def _shapes(placed: Placed) -> list[_Shape] | None:
    """None for an entity of a kind that is not understood."""
    entity, kind = placed.entity, placed.kind
    if hasattr(entity, "sab") and kind != "REGION":
        raise placed.error(
            "its shape is a solid or a surface in ACIS, a closed format.\n"
            "Export it as STEP or STL, draw its section as a REGION, or freeze the layer."
        )
    is_mesh = kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh)
    groups: list[tuple[SpacePath, ...]]
    try:
        if kind in ("HATCH", "MPOLYGON"):
            groups, filled = [curves.hatch(entity)], True
        elif kind == "REGION":
            groups, filled = regions.faces(entity), True
        elif is_mesh or kind in ("SOLID", "TRACE", "3DFACE", "MESH"):
            groups, filled = [(face,) for face in curves.faces(entity)], True
        elif kind in curves.CURVES:
            groups, filled = [(curves.CURVES[kind](entity),)], False
        elif kind == "MLINE":
            return [shape for line in _lines_of_multiline(placed) for shape in _shapes(line) or ()]
        else:
            return None
    except InputError as error:
        raise placed.error(error) from None
    except (ArithmeticError, ValueError, TypeError, AttributeError, IndexError) as error:
        raise placed.error(f"its geometry is damaged ({error}).\nRedraw or delete it.") from error
    moved = (tuple(path.moved(placed.matrix[:, :3]) for path in group if path.path) for group in groups)
    return [_Shape(placed, paths, filled) for paths in moved if paths]


def _lines_of_multiline(placed: Placed) -> Iterator[Placed]:
    """Each line has a linetype of its own, so that the middle one of a wall may be a centre line."""
    defined = placed.entity.doc.linetypes
    for element in placed.entity.style.elements if placed.entity.style else ():
        if not defined.has_entry(element.linetype):  # ezdxf would refuse it, though its name says enough
            defined.new(element.linetype)
    for line in placed.entity.virtual_entities():
        if line.dxftype() in curves.CURVES:
            own = line.dxf.linetype.upper()
            yield replace(placed, entity=line, linetype=placed.linetype if own in ("BYLAYER", "BYBLOCK") else own)


def _without_annotation(shapes: list[_Shape], document: Any) -> tuple[list[_Shape], dict[_Reason, list[_Shape]]]:
    """The shapes that may be material, and those that only explain the drawing, by the reason to think so."""
    broken = {name: _is_broken(name, document) for name in {shape.source.linetype for shape in shapes}}
    sides = Counter(side for shape in shapes if shape.source.kind == "SOLID" for side in _sides(shape))

    by_layer = {name: _reason_in_name(name) for name in {shape.source.layer for shape in shapes}}

    def reason(shape: _Shape) -> _Reason | None:
        if why := by_layer[shape.source.layer]:
            return why
        if not shape.filled and broken[shape.source.linetype]:
            return "drawn as centre, hidden or dashed lines", "centre or hidden line"
        if shape.source.kind == "SOLID" and [sides[side] for side in _sides(shape)] == [1, 1, 1]:
            return "lone filled triangles, like arrowheads", "dimension"
        if not shape.filled and curves.is_arrow(shape.source.entity):
            return "polylines that taper to a point, like arrowheads", "dimension"
        return None

    kept: list[_Shape] = []
    explaining: defaultdict[_Reason, list[_Shape]] = defaultdict(list)
    for shape in shapes:
        why = reason(shape)
        (explaining[why] if why else kept).append(shape)
    return kept, explaining


def _reason_in_name(layer: str) -> _Reason | None:
    if _DIMENSION_LAYER.fullmatch(layer):
        return "on a layer named for dimensions", "dimension"
    return ("on a layer named for centre lines", "centre or hidden line") if _CENTRE_LAYER.fullmatch(layer) else None


def _is_broken(linetype: str, document: Any) -> bool:
    has_gaps = document.linetypes.has_entry(linetype) and any(
        tag.code == 49 and tag.value < 0 for tag in document.linetypes.get(linetype).pattern_tags.tags
    )
    return bool(has_gaps or _BROKEN_LINETYPE.search(linetype))


def _sides(face: _Shape) -> Iterator[frozenset[tuple[float, ...]]]:
    corners = [tuple(corner) for corner in face.paths[0].sample_points.tolist()]
    return (frozenset(side) for side in zip(corners, corners[1:] + corners[:1], strict=True) if side[0] != side[1])


def _closed_among(shapes: list[_Shape], role: Role) -> str:
    paths = [shape.paths[0].path for shape in shapes if not shape.filled]
    closed = sum(path[0].start == path[-1].end for path in paths)
    advice = "draw a hole or a part in continuous lines, on the section's layer"
    return f" That includes {counted(closed, 'closed outline')}: {advice}." if closed and role != "dimension" else ""


def _width(shape: _Shape, size: float) -> float:
    """The width of a polyline, in the world's units. One that varies counts as none, if it is as thin as a pen's."""
    narrowest, widest = curves.widths(shape.source.entity)
    if not widest:
        return 0.0
    least, most = np.linalg.svd(shape.paths[0].plane.axes, compute_uv=False)[::-1] * (narrowest, widest)
    if math.isclose(least, most, rel_tol=_SAME_WIDTH):
        return float(most)
    if not most <= PEN_WIDTH * size:
        raise shape.source.error(
            f"the polyline has a width of {widest:g} in places, which may be a wall or only a thick pen.\n"
            "Give a wall one width all along, or draw both its faces; for a pen, set the width to 0."
        )
    return 0.0


def _fit_notes(shapes: list[_Shape]) -> list[str]:
    fitted = [s.source for s in shapes if s.source.kind == "SPLINE" and not len(s.source.entity.control_points)]
    return [f"drew {_described(fitted)} through fit points as AutoCAD does; other programs differ."] if fitted else []


def _described(entities: Iterable[Placed]) -> str:
    layers = [entity.layer for entity in entities]
    return f"{counted(len(layers), 'entity', 'entities')}{on_layers(layers)}"
