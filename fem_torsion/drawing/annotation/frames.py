"""The frame of a sheet and its title block. A rectangle round all else may as well be the outside of a plate."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.arrays import Bools, Points
from fem_torsion._common.plane import from_pairs
from fem_torsion.drawing.annotation.details import windows
from fem_torsion.drawing.annotation.linework import (
    SAME_POINT,
    Linework,
    Shapes,
    as_points,
    centres_of,
    clusters,
    is_rectangle,
    unit,
)
from fem_torsion.drawing.contents import Text
from fem_torsion.geometry.graphs import components

BORDER_LAYER = re.compile(r"border|title|sheet[ _-]?frame", re.IGNORECASE)
CAPTION = re.compile(r"sect(ion|\.)|schnitt|coupe|secci[oó]n|sezione|profil|\b([A-Z]) ?- ?\2\b", re.IGNORECASE)

CORNER = 0.1  # of a side: so much of each end may be missing, where the corner is rounded
LONG = 0.5  # of all that it holds: a piece of a frame. Centring marks and the ticks of zones are shorter
INNER_BORDER = 0.7  # of the outer one's area
MARGINAL = 0.1  # of a frame's size: a stamp or a mark that lies outside it
PEN_WIDTH = 0.002  # of the sheet's size: a wide line may be drawn as its two edges
CELL = 0.2  # of a frame's area: the largest cell of a title block
FILLING = 0.8  # of a rectangle's area: the hull of its hatching, whose strokes miss the corners
CROWDED = 0.5  # of a rectangle's area. Where the outlines within cover more, it is a wall round cells
ROOMY = 0.25  # of the same: the most that a view covers, if nothing else shows that it is a view
THIN_WALLED = 0.6  # of its hull: an outline that covers less is a profile, since nobody cuts such a hole
CENTRED = 0.02  # of a rectangle's size
TITLE_TEXTS = 3  # in the cells of a frame that has other things beside it

_ISO = [(297, 210), (420, 297), (594, 420), (841, 594), (1189, 841)]
_ANSI = [(11, 8.5), (17, 11), (22, 17), (34, 22), (44, 34)]
_PAPERS = np.array([*_ISO, *_ANSI, *(25.4 * np.array(_ANSI))])
PAPER_TOLERANCE = 0.002  # the sizes of the A series are rounded to whole millimetres

Belief = Literal["certain", "likely", "doubtful"]


@dataclass(frozen=True)
class Signs:
    """What has been recognised on a sheet so far."""

    texts: Sequence[Text]
    measured: Points  # the ends of the lines of dimensions
    hatched: Shapes  # the hulls of what is hatched
    on_border_layer: Bools  # runs over all curves of the drawing


@dataclass(frozen=True, eq=False)
class Frame:
    curves: Bools
    margin: BaseGeometry  # all of the sheet but the field that the views stand in
    belief: Belief


def frames(lines: Linework, signs: Signs) -> list[Frame]:
    """A frame that has other drawings beside it is known only by its title block."""
    if not signs.texts and len(lines.pieces) < 2:
        return []
    label = clusters(lines)
    sizes = np.zeros(label.max(initial=-1) + 1)
    np.maximum.at(sizes, label, lines.pieces.sizes[lines.pieces.label])
    large = np.flatnonzero(sizes > MARGINAL * sizes.max(initial=0))
    found = (_frame(lines, label == number, signs, is_alone=len(large) == 1) for number in large)
    return [frame for frame in found if frame]


def _frame(lines: Linework, own: Bools, signs: Signs, is_alone: bool) -> Frame | None:
    borders = _borders(lines.only(own))
    if not borders:
        return None
    paper, inner = borders[0], borders[-1]
    within = own & _is_within(lines, inner)
    rules, cells = _title_block(lines, within, inner)
    in_cells = shapely.covers(shapely.union_all(cells).buffer(lines.reach), lines.shapes)
    contents = within & ~rules & ~in_cells
    if not (lines.pieces.having(contents) & (lines.pieces.hull_areas > 0)).any():
        return None

    margin = shapely.union_all([paper.difference(inner), *cells])
    titles = shapely.intersects(shapely.union_all(cells), as_points([text.point for text in signs.texts])).sum()
    on_sides = own & ~within & shapely.dwithin(lines.shapes, inner.boundary, lines.reach)
    belief: Belief | None
    if signs.on_border_layer[lines.number[on_sides]].all() or titles >= TITLE_TEXTS:
        belief = "certain"
    elif not is_alone or _is_material(paper, lines.reach, signs):
        belief = None
    elif titles or len(cells) > 1:
        belief = "certain"
    else:
        belief = _belief(paper, inner, lines.only(contents), signs)
    return Frame(own & ~contents, margin, belief) if belief else None


def _borders(lines: Linework) -> list[BaseGeometry]:
    """The rectangle round these curves, if it is drawn, and those that run just inside it."""
    borders: list[BaseGeometry] = []
    whole = shapely.area(shapely.convex_hull(shapely.multilinestrings(lines.shapes)))
    while lines.straight.any():
        least = INNER_BORDER * (borders[0].area if borders else whole)
        if not (
            box := next(
                (box for box in _boxes(lines, bool(borders)) if box.area > least and _is_drawn(box, lines)), None
            )
        ):
            break
        borders.append(box)
        lines = lines.only(_is_within(lines, box))
    return borders


def _boxes(lines: Linework, is_inner: bool) -> Iterator[BaseGeometry]:
    """Where a border may run: round the large pieces, or, since marks may hang on it, round the largest free field."""
    is_large = (lines.pieces.sizes > LONG * lines.pieces.sizes.max())[lines.pieces.label]
    yield shapely.oriented_envelope(shapely.multilinestrings(lines.shapes[is_large]))
    is_side = lines.straight & (abs(lines.chord) > LONG * abs(lines.chord).max())
    if is_side.any():
        yield shapely.oriented_envelope(shapely.multilinestrings(lines.shapes[is_side]))
    if is_inner:
        is_rule = lines.straight & (abs(lines.chord) > MARGINAL * abs(lines.chord).max())
        noded = shapely.union_all(lines.shapes[is_rule], grid_size=SAME_POINT * lines.size)
        fields = shapely.oriented_envelope(shapely.get_parts(shapely.polygonize([noded])))
        yield from sorted(fields, key=lambda field: -field.area)[:2]


def _corners(box: BaseGeometry) -> Points:
    return from_pairs(shapely.get_coordinates(box))


def _is_drawn(box: BaseGeometry, lines: Linework) -> bool:
    corners = _corners(box)
    stations = (corners[:-1, None] + np.diff(corners)[:, None] * np.linspace(CORNER, 1 - CORNER, 41)).ravel()
    return all(len(np.unique(lines.near(it, lines.reach)[0])) == len(it) for it in (stations[::10], stations))


def _is_within(lines: Linework, box: BaseGeometry) -> Bools:
    """The curves that lie inside a rectangle, and are neither its sides nor its rounded corners."""
    middles = shapely.line_interpolate_point(lines.shapes, 0.5, normalized=True)
    within: Bools = shapely.intersects(box.buffer(-lines.reach), middles)
    rounds = ~lines.straight & shapely.dwithin(box.boundary, as_points(lines.ends), lines.reach).reshape(-1, 2).all(1)
    return within & ~rounds


def _title_block(lines: Linework, within: Bools, box: BaseGeometry) -> tuple[Bools, Shapes]:
    """The ruled lines that hang on a frame, and the small cells that they make with it."""
    reach = PEN_WIDTH * lines.size
    side = unit(np.diff(_corners(box))[0])
    turned = lines.chord / side
    ruled = within & lines.straight & (np.minimum(abs(turned.real), abs(turned.imag)) <= reach)
    rules = lines.only(ruled)
    end, other = rules.near(rules.ends.ravel(), reach)
    group = components(len(rules), end // 2, other)
    touches = shapely.dwithin(box.boundary, as_points(rules.ends), reach).reshape(-1, 2).any(axis=1)
    hanging = np.isin(group, group[touches])

    ink = shapely.union_all(shapely.buffer([box.boundary, *rules.shapes[hanging]], reach, quad_segs=1))
    cells = shapely.get_parts(box.difference(ink))
    cells = shapely.buffer(cells[shapely.area(cells) < CELL * box.area], 2 * reach, join_style="mitre")
    return np.isin(lines.number, rules.number[hanging]), cells


def _is_material(paper: BaseGeometry, reach: float, signs: Signs) -> bool:
    """Whether hatching spans the rectangle, or it is dimensioned from outside."""
    is_hatched = (shapely.area(signs.hatched) > FILLING * paper.area).any()
    return bool(is_hatched or not shapely.intersects(paper.buffer(-reach), as_points(signs.measured)).all())


def _belief(paper: BaseGeometry, inner: BaseGeometry, contents: Linework, signs: Signs) -> Belief | None:
    """Of a plain rectangle, by what stands between it and the outlines within."""
    pieces = contents.pieces
    views = shapely.get_parts(shapely.union_all(pieces.hulls[pieces.areas > 0]))
    covered = shapely.area(views).sum() / inner.area
    ground = inner.difference(shapely.union_all(views))
    texts = [text for text in signs.texts if ground.intersects(as_points(text.point)[0])]
    is_paper = _is_paper(paper)

    is_hatched = shapely.contains_properly(inner.buffer(-contents.reach), signs.hatched).any()
    if is_hatched or (texts and is_paper):
        return "certain"
    if covered > CROWDED:
        return "doubtful" if texts and len(views) == 1 and not _is_centred(views[0], inner) else None
    has_core = bool(shapely.contains_properly(views[:, None], pieces.hulls[pieces.areas > 0]).any())
    is_profile = has_core or bool((pieces.areas < THIN_WALLED * pieces.hull_areas)[pieces.areas > 0].any())
    are_bores = pieces.is_circle[pieces.areas > 0].all() and (len(views) != 1 or _is_centred(views[0], inner))
    is_captioned = any(CAPTION.search(text.words) for text in texts)
    is_dimensioned = shapely.intersects(ground, as_points(signs.measured)).any()
    if is_captioned or _show_a_bar(views, contents) or (texts and len(windows(contents))):
        return "likely"
    if is_dimensioned and (is_profile or not are_bores):
        return "likely"
    if covered < ROOMY and ((has_core and paper is inner) or (is_profile and (texts or is_paper))):
        return "likely"
    return "doubtful" if texts or is_paper or is_dimensioned else None


def _show_a_bar(views: Shapes, contents: Linework) -> bool:
    """Whether one of the views is a rectangle with lines along it, and as high or as wide as another."""
    loose = as_points(contents.middle[contents.open_lines & (contents.degree != 2).all(axis=1)])
    bounds = np.reshape(shapely.bounds(views), (-1, 4))
    for view, own in zip(views[is_rectangle(views)], bounds[is_rectangle(views)], strict=True):
        is_level = abs(bounds - own) < CENTRED * 2 * shapely.minimum_bounding_radius(view)
        in_line = (is_level[:, :2] & is_level[:, 2:]).any(axis=1).sum() > 1
        if in_line and shapely.covers(view.buffer(-contents.reach), loose).any():
            return True
    return False


def _is_centred(shape: BaseGeometry, box: BaseGeometry) -> bool:
    own, other = centres_of([shape, box])
    return bool(abs(own - other) < CENTRED * 2 * shapely.minimum_bounding_radius(box))


def _is_paper(box: BaseGeometry) -> bool:
    sides = np.sort(abs(np.diff(_corners(box)[:3])))[::-1]
    return bool((abs(sides / _PAPERS - 1).max(axis=1) < PAPER_TOLERANCE).any())
