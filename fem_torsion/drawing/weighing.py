"""Which of the views is the section. Each kind of evidence narrows the field, the strongest first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from fem_torsion._common.plane import cross, dot
from fem_torsion._common.wording import counted, format_point
from fem_torsion.drawing.annotation.frames import CAPTION, ROOMY, THIN_WALLED
from fem_torsion.drawing.annotation.linework import as_points, centres_of, is_rectangle
from fem_torsion.drawing.contents import Drawing, Role
from fem_torsion.drawing.outcome import Part
from fem_torsion.drawing.rings import shape_of
from fem_torsion.drawing.views import (
    BUILT_UP,
    MOST_VIEWS,
    SYMBOL,
    View,
    are_in_line,
    built_up,
    captioned,
    is_side_view,
    is_symbol,
)
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import GAP

MEASURED = 0.15  # of a view's size: how near the lines of its dimensions come to it
BAR_LINES = 16  # No picture of a plain bar has more
PEER = 0.4  # of the size of the parts of a view: a piece that is so large is no sign
MINOR = 0.25  # of the largest rival's size: a smaller view with nothing to speak for it is a sign or a logo
CONGRUENT = 1e-3  # of their area: twins, of which a drafter dimensions only one
MOST_PARTS = 4  # loose ones, in a built-up section such as four angles
SKEWED = 0.02  # of the share of its hull: what the facets of a picture change
SPECK_AREA = 1e-3  # of the largest part's: so little adds less than a millionth to J

FAR_APART = "lie far apart, and are taken as ONE section"


@dataclass(frozen=True)
class Verdict:
    rivals: tuple[View, ...]  # the likeliest first
    parts: tuple[Part, ...] = ()  # of the section; none if the matter is not clear
    notes: tuple[str, ...] = ()


def weigh_sheet(views: Sequence[View], drawing: Drawing) -> Verdict:
    field = _narrowed(_assembled(views), lambda view: view.kind != "symbol")
    field = shown = _narrowed(field, lambda view: view.kind != "table")
    if _hatching_is_in_doubt(field, drawing):
        return Verdict(tuple(sorted(field, key=lambda view: view.kind != "section")))
    field = _narrowed(field, lambda view: view.kind != "side view")
    field = _narrowed(field, lambda view: view.kind != "detail")

    named = captioned(shown, [text for text in drawing.texts if CAPTION.search(text.words)])
    marked, dimensioned = touched(field, drawing, "detail mark"), touched(field, drawing, "dimension")
    field = _narrowed(field, lambda view: view in marked)
    field = _narrowed(field, lambda view: view.has_hatching)
    field = _narrowed(field, lambda view: any(_are_twins(view, other) for other in named))
    field = _narrowed(field, lambda view: any(_are_twins(view, other) for other in dimensioned))
    field = _narrowed(field, lambda view: view.has_side_view)
    field = _narrowed(field, lambda view: not (view.is_plain and view.holds(drawing.texts)))
    field = _narrowed(field, lambda view: not view.is_open)
    field = _narrowed(field, lambda view: not any(_is_perspective(view, other) for other in field))
    largest = max(view.size for view in field)
    field = _narrowed(field, lambda view: view.size >= MINOR * largest)
    if _are_both_ends(field, shown):
        field = _narrowed(field, lambda view: view in named or view in dimensioned)[:1]
    if len(field) > 1:
        return Verdict(tuple(sorted(field, key=lambda view: view.is_blocky)))
    if field[0] not in named and (rivals := _overshadowing(field[0], views, drawing)):
        return Verdict((*rivals, *field))
    if field[0] not in (*named, *marked) and (rivals := _spoilt_ends(field[0], shown, drawing)):
        return Verdict((*rivals, *field))
    is_vouched_for = field[0].has_hatching or field[0].has_side_view or field[0] in (*named, *marked, *dimensioned)
    if field[0].is_plain and not is_vouched_for and len(shown) > 1:
        return Verdict((*field, *(view for view in shown if view not in field)))
    return _for_view(field[0], drawing)


def _are_both_ends(field: Sequence[View], views: Sequence[View]) -> bool:
    """Whether they are two of a kind, with their side view between them."""
    if len(field) != 2 or not all(view.has_side_view and view.parts for view in field):
        return False
    first, second = (to_shapely([region for part in view.parts for region in part], 8) for view in field)
    are_alike = np.allclose([first.area, first.length], [second.area, second.length], rtol=CONGRUENT, atol=0)
    between = shapely.GeometryCollection([first, second]).convex_hull
    return are_alike and any(view.kind == "side view" and between.contains(view.silhouette.centroid) for view in views)


def _overshadowing(winner: View, views: Sequence[View], drawing: Drawing) -> list[View]:
    """Much larger views that may be the section. Unless it is hatched, the winner may be only a sign beside them."""
    if winner.has_side_view:
        return []
    larger = [view for view in views if view.kind != "side view" and MINOR * view.size > winner.size]
    if winner.has_hatching:
        return [view for view in larger if view.has_side_view]
    is_marked = bool(touched([winner], drawing, "detail mark"))
    larger = [view for view in larger if not (is_marked and view.kind == "detail")]
    shaped = [view for view in larger if view.kind in ("section", "detail") and view.parts and not view.is_plain]
    dimensioned = touched(larger, drawing, "dimension")
    return [view for view in larger if view.has_side_view or view in shaped or view in dimensioned]


def _spoilt_ends(winner: View, views: Sequence[View], drawing: Drawing) -> list[View]:
    """Faulty views of which a plain rectangle may be the side view. A fault hides the shape that would tell."""
    if not winner.is_plain or winner.has_hatching or winner.fault:
        return []
    faulty = [view for view in views if view.fault and not view.is_open and view.kind in ("section", "side view")]
    dimensioned = touched(faulty, drawing, "dimension")
    in_line = [view for view in faulty if any(are_in_line(winner, view, axis) for axis in winner.axes)]
    ends = [view for view in faulty if view.size < winner.size or view.kind == "section"]
    return [view for view in ends if view in (*dimensioned, *in_line) or len(view.lines) > BAR_LINES]


def _hatching_is_in_doubt(field: Sequence[View], drawing: Drawing) -> bool:
    """A bar that is cut along its length is hatched, and so is the end face in a perspective. Neither is a section."""
    sections = [view for view in field if view.kind == "section"]
    if not any(view.has_hatching for view in sections):
        return any(view.has_hatching for view in field if view.kind == "side view")
    dimensioned = touched(sections, drawing, "dimension")
    are_pictures = all(view.is_by_cells and view not in dimensioned for view in sections if view.has_hatching)
    return are_pictures and any(view.parts for view in dimensioned)


def _for_view(view: View, drawing: Drawing) -> Verdict:
    """Many parts, or parts far apart, are rather a layout for cutting, or the two sides of a bush.

    A small loose part may be a sign that was not recognised. So may all the parts, beside a piece that cannot be read.
    """
    if view.fault and (_has_unread_part(view) or (not view.hatched and (view.has_hatching or _is_mostly_unread(view)))):
        return Verdict((view,))
    parts = view.hatched or tuple(p for p in view.parts if not is_symbol(to_shapely(p, 8), view.size, drawing.texts))
    parts = parts or view.parts
    if len(parts) < 2:
        return Verdict((view,), parts)
    shapes = np.array([to_shapely(part, 8) for part in parts], dtype=object)
    (own, _), gaps = shapely.STRtree(shapes).query_nearest(shapes, return_distance=True, exclusive=True)
    are_far = (gaps > BUILT_UP * 2 * shapely.minimum_bounding_radius(shapes[own])).any()
    sizes = shapely.minimum_bounding_radius(shapes)
    if are_far or sizes.min() < SYMBOL * sizes.max() or (len(parts) > MOST_PARTS and not view.hatched):
        return Verdict((view,))
    return Verdict(
        (view,), parts, (f"took {len(parts)} parts that are not joined for one section, whose J is their sum.",)
    )


def _has_unread_part(view: View) -> bool:
    """Whether a piece that cannot be read is about as large as the parts beside it, as one channel of a pair is."""
    parts = to_shapely([Region(region.outline) for part in view.parts for region in part], 8)
    unread = view.silhouette.difference(parts.buffer(GAP * view.size))
    return bool(shapely.minimum_bounding_radius(unread) > PEER * shapely.minimum_bounding_radius(parts))


def _is_mostly_unread(view: View) -> bool:
    read = sum(shape_of(part[0].outline).area for part in view.parts)
    return bool(read < view.silhouette.area / 2)


def weigh_bare(views: Sequence[View], drawing: Drawing, is_annotated: bool) -> Verdict:
    """Without any sign of a sheet, parts add however far apart they are: twin girders are drawn so.

    But unlike parts may be views or symbols, if some lines bound nothing, or if they are just two rectangles in line.
    """
    verdict = _added_up(views, drawing)
    is_pair = len(views) == 2 and all(view.is_plain and not view.has_hatching for view in views)
    may_be_views = is_annotated or (is_pair and any(are_in_line(views[0], views[1], it) for it in views[0].axes))
    if may_be_views and _are_strangers(verdict.parts):
        return Verdict(
            tuple(sorted(views, key=lambda it: (not it.hatched, it.kind != "section", it.is_round, -it.size)))
        )
    return verdict


def _are_strangers(parts: Sequence[Part]) -> bool:
    """Whether they stand apart in groups that are not alike."""
    if len(parts) < 2:
        return False
    shapes = np.array([to_shapely(part, 8) for part in parts], dtype=object)
    areas = np.bincount(built_up(shapes), shapely.area(shapes))
    return bool(np.ptp(areas) > CONGRUENT * areas.max())


def _added_up(views: Sequence[View], drawing: Drawing) -> Verdict:
    if len(views) == 1:
        return Verdict(tuple(views), views[0].hatched or views[0].parts, _notes_on_border(views[0]))
    if hatched := tuple(part for view in views for part in view.hatched):
        field = [view for view in views if view.hatched]
        return Verdict((field[0],), hatched, _notes_on_far_parts(field))
    plain = [view for view in views[:MOST_VIEWS] if view.is_plain]
    shaped = [view for view in views[:MOST_VIEWS] if not all(is_rectangle(to_shapely(part, 8)) for part in view.parts)]
    sides = [
        (side, axis) for side in plain for axis in side.axes if any(are_in_line(side, end, axis) for end in shaped)
    ]
    if any(side.kind == "side view" and (side.is_ruled(axis) or _is_long(side, axis)) for side, axis in sides):
        return weigh_sheet(views, drawing)
    if sides:
        return Verdict((*shaped, *(view for view in views if view not in shaped)))

    main = max(views, key=lambda view: view.silhouette.area)
    specks = [view for view in views if _is_speck(view, main, views)]
    field = [view for view in views if view not in specks]
    notes = _notes_on_far_parts(field)
    if specks:
        where = format_point(centres_of(specks[0].silhouette)[0], main.size)
        notes += (f"left out {counted(len(specks), 'speck')} far from all else, as at {where}.",)
    return Verdict((main,), tuple(part for view in field for part in view.parts), notes)


def _is_long(view: View, axis: complex) -> bool:
    """A narrow rectangle beside a profile may be a plate of the same section."""
    return bool(np.ptp(dot(axis, view.outline)) > np.ptp(cross(axis, view.outline)))


def _narrowed(field: Sequence[View], test: Callable[[View], bool]) -> Sequence[View]:
    """Those that pass a test. Where none does, it tells nothing."""
    return [view for view in field if test(view)] or field


def _assembled(views: Sequence[View]) -> list[View]:
    """The views, with sections that stand close together made one: a pair of channels is one section."""
    sections = [view for view in views if view.kind == "section" and not view.is_open]
    group = built_up(np.array([view.silhouette for view in sections], dtype=object))
    members = [[sections[rank] for rank in np.flatnonzero(group == number)] for number in np.unique(group)]
    joined = [*map(_as_one, members)]
    wholes = [view for view in joined if len(view.parts) > 1]  # a side view is in line with none of their parts
    joined = [replace(it, kind="side view") if any(is_side_view(it, end) for end in wholes) else it for it in joined]
    return [*joined, *(view for view in views if view not in sections)]


def _as_one(views: list[View]) -> View:
    if len(views) == 1:
        return views[0]
    return View(
        tuple(part for view in views for part in view.parts),
        tuple(part for view in views for part in view.hatched),
        shapely.union_all([view.silhouette for view in views]),
        np.concatenate([view.lines for view in views]),
        next((view.fault for view in views if view.fault), None),
        tuple(note for view in views for note in view.notes),
        has_hatching=any(view.has_hatching for view in views),
        has_side_view=any(view.has_side_view for view in views),
    )


def touched(field: Sequence[View], drawing: Drawing, role: Role) -> list[View]:
    """The views that the marks of a role come near."""
    points = [point for mark in drawing.marks if mark.role == role for point in (mark.path[0].start, mark.path[-1].end)]
    if role == "dimension":
        points += [point for dimension in drawing.dimensions for point in dimension.points]
    spots = shapely.multipoints(as_points(points))
    return [view for view in field if shapely.dwithin(view.silhouette, spots, MEASURED * view.size)]


def _are_twins(view: View, other: View) -> bool:
    return bool(abs(view.silhouette.area - other.silhouette.area) <= CONGRUENT * other.silhouette.area)


def _is_perspective(view: View, other: View) -> bool:
    """Whether a view that makes no section holds a skewed copy of another. Skewing keeps the share of the hull."""
    if not view.fault or not other.parts or other.fault or other.is_plain:
        return False
    shapes = [shape_of(loop) for loop in (other.parts[0][0].outline, *view.outlines)]
    shares = shapely.area(shapes) / np.maximum(shapely.area(shapely.convex_hull(shapes)), 1e-300)
    return bool((abs(shares[1:] / shares[0] - 1) < SKEWED).any())


def _is_speck(view: View, main: View, views: Sequence[View]) -> bool:
    if view.kind != "symbol" or view.silhouette.area > SPECK_AREA * main.silhouette.area:
        return False
    others = [other.silhouette for other in views if other.kind != "symbol"]
    return bool(shapely.distance(others, view.silhouette).min(initial=np.inf) > MINOR * main.size)


def _notes_on_border(view: View) -> tuple[str, ...]:
    """A bare rectangle round one thin-walled outline is a plate, as a die is. But a frame looks just the same."""
    holes = [hole for part in view.parts for region in part for hole in region.holes]
    if len(holes) != 1 or view.hatched or not is_rectangle(view.silhouette):
        return ()
    hole = shape_of(holes[0])
    if not hole.area / THIN_WALLED < hole.convex_hull.area < ROOMY * view.silhouette.area:
        return ()
    inside = format_point(complex(*hole.point_on_surface().coords[0]), view.size)
    return (
        "took the outer rectangle for material, and the profile in it for a HOLE. If it is a frame, pass "
        f"`pick={inside}`.",
    )


def _notes_on_far_parts(field: Sequence[View]) -> tuple[str, ...]:
    if len(field) < 2:
        return ()
    count = sum(len(view.hatched or view.parts) for view in field)
    return (
        f"the {count} parts {FAR_APART}, whose J is their sum. If they are separate "
        "sections, choose one with `part=N`.",
    )
