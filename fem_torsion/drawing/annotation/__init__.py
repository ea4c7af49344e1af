"""Telling what explains a drawing from what it shows, before anything is joined.

Each recogniser is a function from curves to those that it knows. It sees only what the ones before it left.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools, Points
from fem_torsion._common.wording import counted
from fem_torsion.drawing.annotation.dashes import dashes
from fem_torsion.drawing.annotation.details import circles_across, detail_marks, shows_a_detail, windows
from fem_torsion.drawing.annotation.dimensions import blots, dimension_lines, heads_of
from fem_torsion.drawing.annotation.frames import BORDER_LAYER, Frame, Signs, frames
from fem_torsion.drawing.annotation.hatching import bounds_hatching, hatch_strokes, holds_hatching_back
from fem_torsion.drawing.annotation.lettering import lettering
from fem_torsion.drawing.annotation.linework import Excerpts, Linework, Shapes, as_points, clusters
from fem_torsion.drawing.annotation.measuring import measured
from fem_torsion.drawing.annotation.ribbons import ribbons
from fem_torsion.drawing.contents import Drawing, Mark, Role, Text
from fem_torsion.drawing.hatches import SYMBOL

OUTSIZED = 5.0  # heights of the usual text: no arrowhead is so large, and no letter even of a title

_FRAME_OR_PLATE = "the rectangle round the drawing may be a frame, or the outside of the last of these"
_MARK_OR_BAR = "a circle across an outline may mark a detail, or be a bar that belongs to it"


@dataclass(frozen=True)
class Sheet:
    """A drawing with its annotation turned into marks, texts and dimensions. A bare outline is one with none."""

    drawing: Drawing
    views: tuple[Drawing, ...]  # what stands apart, each with all the annotation; a bare drawing is one view
    is_bare: bool = True
    windows: tuple[BaseGeometry, ...] = ()  # the circles in which details are shown
    plate: Drawing | None = None  # the drawing with its frame, if that may be material
    doubt: str = ""  # what only the user can settle, by choosing among the parts


def survey(drawing: Drawing, gap: float | None, material_layers: Collection[str]) -> Sheet:
    """A rectangle on the layer of a material is no frame, unless that is certain and the material is the only one."""
    if not drawing.texts and (not drawing.strokes or len(drawing.strokes) + len(drawing.areas) == 1):
        return Sheet(drawing, (drawing,))
    given = [mark for mark in drawing.marks if mark.role == "dimension"]
    source = replace(drawing, marks=tuple(given))
    whole, excerpts = Linework.of(source, gap), Excerpts(source)
    is_given = whole.path >= len(drawing.strokes) + sum(len(area.paths) for area in drawing.areas)
    roles = np.full(len(whole), "", dtype=object)

    def without(role: Role, lines: Linework, chosen: Bools) -> Linework:
        roles[lines.number[chosen]] = role
        return lines.only(~chosen)

    lines = without("hatching", whole, hatch_strokes(whole))
    lines = without("centre or hidden line", lines, dashes(lines))
    heads = heads_of(lines)
    dimensions = tuple(measured(lines, heads, drawing.dimensions, drawing.texts))
    is_dimension = dimension_lines(lines, heads) | is_given[lines.number]
    measuring = lines.only(is_dimension)
    lines = without("dimension", lines, is_dimension)
    hatched_to = whole.ends[roles == "hatching"].ravel()
    is_edge = bounds_hatching(lines, hatched_to)
    is_letter, words = lettering(lines, heads, measuring.shapes, drawing.texts)
    lines = without("lettering", lines, is_letter & ~is_edge)
    texts = (*drawing.texts, *words)
    set_aside = whole.only(np.isin(roles, ["dimension", "lettering"]) & ~is_given)
    if (is_outline := _are_outlines(set_aside, roles[set_aside.number] == "lettering", hatched_to, texts)).any():
        roles[set_aside.number[is_outline]] = ""
        lines = whole.only(roles == "")
    lines = without("dimension", lines, ribbons(lines, texts) | blots(lines, texts))
    is_mark = detail_marks(lines, texts)
    is_mark &= ~holds_hatching_back(lines, hatched_to) if is_mark.any() else False
    framed = lines = without("detail mark", lines, is_mark)

    ends = np.array(
        [*whole.ends[roles == "dimension"].ravel(), *(point for each in dimensions for point in each.points)],
        dtype=complex,
    )
    layers = [stroke.layer for stroke in drawing.strokes]
    on_border_layer = np.isin(whole.path, [n for n, layer in enumerate(layers) if BORDER_LAYER.search(layer)])
    is_material = np.isin(lines.path, [n for n, layer in enumerate(layers) if layer.casefold() in material_layers])
    signs = Signs(
        [t for t in texts if t.shown], ends, _hatched(drawing, lines, whole.only(roles == "hatching")), on_border_layer
    )
    borders = [
        each
        for each in frames(lines, signs)
        if not is_material[each.curves].any() or (each.belief == "certain" and len(material_layers) == 1)
    ]
    lines = without("frame", lines, np.any([np.zeros(len(lines), dtype=bool), *(f.curves for f in borders)], axis=0))

    found = {role: whole.only((roles == role) & ~is_given) for role in get_args(Role)}
    is_bare = not (texts or heads or dimensions or borders or shows_a_detail(lines))
    marks: list[Mark] = [mark for role, each in found.items() for mark in excerpts.marks(each, role)]
    margins = shapely.union_all([frame.margin for frame in borders])
    in_margin = shapely.intersects(margins, as_points([text.point for text in texts]))

    def excerpt(chosen: Linework) -> Drawing:
        return replace(
            excerpts.drawing(chosen),
            texts=tuple(text for text, is_title in zip(texts, in_margin, strict=True) if not is_title),
            dimensions=dimensions,
            marks=(*drawing.marks, *marks),
            notes=(*drawing.notes, *_notes(found, len(words))),
        )

    rest = excerpt(lines)
    if is_bare or not len(lines):
        return Sheet(rest, (rest,), is_bare)
    label = clusters(lines)
    doubt = _FRAME_OR_PLATE if any(frame.belief == "doubtful" for frame in borders) else ""
    if label.any() and not len(signs.hatched) and len(circles := circles_across(lines, texts)):
        label = np.where(np.isin(lines.pieces.label, circles), -1 - lines.pieces.label, label)
        doubt = doubt or _MARK_OR_BAR
    views = [excerpts.drawing(lines.only(label == number)) for number in dict.fromkeys(label.tolist())]
    return Sheet(
        rest,
        tuple(replace(rest, strokes=view.strokes, areas=view.areas) for view in views),
        is_bare,
        tuple(lines.pieces.hulls[windows(lines)]),
        excerpt(framed) if _may_be_material(borders) else None,
        doubt,
    )


def _are_outlines(set_aside: Linework, is_letter: Bools, hatched_to: Points, texts: Sequence[Text]) -> Bools:
    """Rings that were taken for arrowheads or letters, though they dwarf the text or hatching stops at them."""
    if not len(set_aside):
        return np.zeros(0, dtype=bool)
    pieces, heights = set_aside.pieces, [text.height for text in texts if text.height]
    is_large = pieces.sizes > (OUTSIZED * np.median(heights) if heights else np.inf)
    is_ring = pieces.is_regular | (pieces.has_cycle & pieces.having(is_letter))
    return is_ring[pieces.label] & (is_large[pieces.label] | bounds_hatching(set_aside, hatched_to))


def _hatched(drawing: Drawing, lines: Linework, strokes: Linework) -> Shapes:
    """The hull of each hatched outline and of the hatch strokes; but not of filled symbols, such as corner marks."""
    painted = np.isin(lines.path, [number for number, stroke in enumerate(drawing.strokes) if stroke.hatched])
    filled = lines.pieces.having(lines.filled | painted) & (lines.pieces.sizes > SYMBOL * lines.size)
    stroked = [shapely.convex_hull(shapely.multilinestrings(strokes.shapes))] if len(strokes) else []
    return np.array([*lines.pieces.hulls[filled], *stroked], dtype=object)


def _may_be_material(borders: list[Frame]) -> bool:
    return any(frame.belief != "certain" for frame in borders)


def _notes(found: dict[Role, Linework], words: int) -> list[str]:
    paths = {role: len(np.unique(lines.path)) for role, lines in found.items()}
    phrases: dict[Role, str] = {
        "hatching": f"{counted(paths['hatching'], 'stroke')} of hatching",
        "centre or hidden line": f"{counted(paths['centre or hidden line'], 'dash', 'dashes')} of centre or hidden "
        "lines",
        "dimension": f"{counted(paths['dimension'], 'piece')} of dimensions",
        "lettering": f"{counted(words, 'word')} of lettering",
        "detail mark": "the circle that marks a detail",
    }
    named = [phrase for role, phrase in phrases.items() if paths[role]]
    return [f"left out as annotation: {', '.join(named)}."] if named else []
