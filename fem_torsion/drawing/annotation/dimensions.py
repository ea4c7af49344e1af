"""Dimensions and leaders that are drawn line by line. Each is found from its arrowheads, ticks or dots."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from fem_torsion._common.arrays import Bools, Ints, Points
from fem_torsion._common.plane import cross, dot
from fem_torsion.drawing.annotation.linework import Linework, as_points, unit
from fem_torsion.drawing.contents import Text

LARGEST_HEAD = 0.1  # of the drawing's size
LARGEST_DOT = 0.025  # of the same. Larger circles are holes
DOT_REACH = 1.1  # diameters from its centre: where its line may stop, since a dot is often drawn with a wide pen
BLUNTEST = np.radians(95)  # between the barbs of an arrowhead
EQUAL_BARBS = 0.05  # of their length
ON_AXIS = 0.12  # of a head's length: how far a line may pass from its axis, as an arc does
AT_TIP = 0.2  # of that: how far from the tip the curve that it points at may pass
TICK_SLANT = (0.45, 0.9)  # the cosine between a tick and its line: 45°, give or take 20°
BOLDEST_TICK = 0.25  # of its length
BLOT = 1.5  # heights of the text: the longest head
ACROSS = 0.45  # of its area: how far from half of it may lie within an outline. A weld only touches


@dataclass(frozen=True)
class Head:
    """An arrowhead, a tick or a dot."""

    tip: complex
    length: float
    curves: tuple[int, ...]
    shafts: tuple[int, ...]  # the lines that it sits on
    direction: complex  # in which it points; either way along its line, if it is no arrow


def heads_of(lines: Linework) -> list[Head]:
    if (lines.degree == 2).all():
        return []
    arrows = list(_arrowheads(lines))
    dots = list(_dots(lines, lines.mask([shaft for head in arrows for shaft in head.shafts])))
    return [*arrows, *_ticks(lines), *_not_holes(dots, lines)]


def dimension_lines(lines: Linework, heads: Sequence[Head]) -> Bools:
    """Which curves are these heads, their lines, and the extension lines through their tips."""
    found = lines.mask([curve for head in heads for curve in (*head.curves, *head.shafts)])
    if not heads:
        return found
    rest = lines.only(~found)
    tips, lengths = np.array([head.tip for head in heads]), np.array([head.length for head in heads])
    head, curve = rest.near(tips, ON_AXIS * lengths)
    head, curve = head[rest.open_lines[curve]], curve[rest.open_lines[curve]]

    # An arrow may point at the outline itself. But only an extension line stops at the tip, or in mid-air.
    ends = rest.ends[curve]
    end, other = rest.near(ends.ravel(), rest.reach)
    is_crossed = abs(cross(unit(rest.chord[other]), unit(rest.chord[curve[end // 2]]))) > ON_AXIS
    is_held = np.isin(np.arange(ends.size), end[is_crossed | ~rest.open_lines[other]]).reshape(-1, 2)
    at_tip = abs(ends - tips[head, None]) <= ON_AXIS * lengths[head, None]
    stops = (rest.degree[curve] == 1) & (at_tip | ~is_held)
    found |= np.isin(lines.number, rest.number[curve[stops.any(axis=1)]])
    return found & ~lines.links_among(found)  # a tick may sit on an edge, which then serves as an extension line


def blots(lines: Linework, texts: Sequence[Text]) -> Bools:
    """Patches of ink of a letter's size that lie across an outline, as a head does whose line was not found."""
    pieces, heights = lines.pieces, [text.height for text in texts if text.height]
    if not heights:
        return np.zeros(len(lines), dtype=bool)
    is_small = pieces.sizes < BLOT * np.median(heights)
    patches = np.flatnonzero(is_small & pieces.having(lines.filled | lines.inked) & (pieces.areas > 0))
    outlines = pieces.insides[~is_small]
    patch, outline = shapely.STRtree(outlines).query(pieces.insides[patches], "overlaps")
    share = shapely.area(shapely.intersection(pieces.insides[patches[patch]], outlines[outline]))
    return np.isin(pieces.label, patches[patch[abs(share / pieces.areas[patches[patch]] - 0.5) < ACROSS]])


def _arrowheads(lines: Linework) -> Iterator[Head]:
    """Two equal barbs that are free or closed by a base, with a line along their axis."""
    corners = list(_barbs(lines))
    by_vertex: dict[int, list[int]] = {}
    for curve, pair in enumerate(lines.vertex.tolist() if corners else ()):
        for vertex in pair:
            by_vertex.setdefault(vertex, []).append(curve)
    for barbs, tip, tails in corners:
        base = _base(lines, barbs, tails, by_vertex)
        if base is None:
            continue
        axis = tip - lines.ends[barbs, tails].mean()
        curves = (*barbs.tolist(), *base)
        if shafts := _shafts(lines, tip, axis, curves):
            yield Head(tip, abs(axis), curves, shafts, unit(axis))


def _barbs(lines: Linework) -> Iterator[tuple[Ints, complex, Ints]]:
    """Pairs of short, equal lines that make a sharp corner: the lines, the corner, and their other ends."""
    is_short = lines.straight & (abs(lines.chord) < LARGEST_HEAD * lines.size)
    in_long_loop = lines.closed & (np.bincount(lines.pieces.label)[lines.pieces.label] > 4)
    ends = np.flatnonzero(np.repeat(is_short & ~in_long_loop, 2))
    ends = ends[np.argsort(lines.vertex.flat[ends], kind="stable")]
    for lag in range(1, 6):  # two arrows and three lines may meet at a point
        a, b = ends[:-lag], ends[lag:]
        ratio = abs(lines.chord[a // 2]) / np.maximum(abs(lines.chord[b // 2]), 1e-300)
        angle = abs(np.angle(lines.outward.flat[a] / lines.outward.flat[b]))
        paired = (lines.vertex.flat[a] == lines.vertex.flat[b]) & (abs(ratio - 1) < EQUAL_BARBS)
        for pair in np.column_stack([a, b])[paired & (angle > EQUAL_BARBS) & (angle < BLUNTEST)]:
            yield pair // 2, complex(lines.ends.flat[pair[0]]), 1 - pair % 2


def _base(lines: Linework, barbs: Ints, tails: Ints, by_vertex: dict[int, list[int]]) -> list[int] | None:
    """The one or two curves that close an arrowhead, and none for an open one. None if the barbs lead on elsewhere."""
    left, right = (set(by_vertex[vertex]) - set(barbs.tolist()) for vertex in lines.vertex[barbs, tails].tolist())
    base = sorted(left | right)
    is_notched = len(left) == len(right) == 1 and len(set(lines.vertex[base].ravel().tolist())) == 3
    return base if left == right or is_notched else None


def _shafts(lines: Linework, tip: complex, axis: complex, head: tuple[int, ...]) -> tuple[int, ...]:
    """The open curves along the axis of a head.

    A centre line through a triangular hole neither stops nor is crossed, but by the edge of a hatch.
    """
    reach = ON_AXIS * abs(axis)
    station, curve = lines.near(tip - axis * np.array([0, 0.5, 1, 1.4]), reach * np.array([AT_TIP, 1, 1, 1]))
    at_tip, in_head, at_base, behind = (set(curve[station == n].tolist()) - set(head) for n in range(4))
    stubs = {n for n in at_base if lines.straight[n] and abs(lines.ends[n] - (tip - axis)).min() <= reach / 4}
    along = [n for n in sorted(at_base & (in_head | behind | stubs)) if not lines.in_ring[n]]
    along = [n for n in along if not lines.straight[n] or abs(cross(unit(axis), unit(lines.chord[n]))) < 2 * ON_AXIS]
    stopping = [n for n in along if abs(lines.ends[n, :, None] - [tip, tip - axis]).min() <= reach]
    corners = lines.ends[list(head)].ravel()
    copies = {n for n in at_tip if (abs(lines.ends[n, :, None] - corners).min(axis=1) <= AT_TIP * reach).all()}
    is_crossed = bool(at_tip - set(along) - copies)
    return tuple(n for n in along if n in stopping or (is_crossed and (lines.degree[n] == 1).any()))


def _ticks(lines: Linework) -> Iterator[Head]:
    """Short strokes that slant through the crossing of two lines, near the end of one of them."""
    middles, chords, curves = _short_strokes(lines)
    tick, line = lines.near(middles, ON_AXIS / 2 * abs(chords))
    slant = abs(dot(unit(chords[tick]), unit(lines.chord[line])))
    crossed = np.where(lines.straight[line], (slant > TICK_SLANT[0]) & (slant < TICK_SLANT[1]), True)
    crossed &= np.bincount(tick[crossed], minlength=len(curves))[tick] >= 2
    overhang = abs(lines.ends[line] - middles[tick, None]).min(axis=1, initial=np.inf)
    is_loose = (lines.degree[line] == 1).any(axis=1) | (np.bincount(line[crossed], minlength=len(lines))[line] >= 2)
    on_shaft = crossed & ~lines.in_ring[line] & is_loose & (overhang <= 2 * abs(chords[tick]))
    for n, shaft in zip(tick[on_shaft].tolist(), line[on_shaft].tolist(), strict=True):
        yield from _both_ways(lines, complex(middles[n]), abs(chords[n]), curves[n], shaft)


def _short_strokes(lines: Linework) -> tuple[Points, Points, list[tuple[int, ...]]]:
    """The middle, the chord and the curves of each. A bold one is drawn as a slender rectangle."""
    pieces, longest = lines.pieces, LARGEST_HEAD * lines.size
    thin = np.flatnonzero(lines.open_lines & (lines.degree == 1).all(axis=1) & (abs(lines.chord) < longest))
    is_slender = pieces.hull_areas < BOLDEST_TICK * pieces.sizes**2
    is_bold = pieces.is_regular & is_slender & (pieces.sizes < longest) & (np.bincount(pieces.label) == 4)
    bold = np.flatnonzero(is_bold[pieces.label])
    sides = bold[np.lexsort((abs(lines.chord[bold]), pieces.label[bold]))].reshape(-1, 4)  # the longest last
    return (
        np.r_[lines.middle[thin], pieces.centres[is_bold]],
        np.r_[lines.chord[thin], lines.chord[sides[:, -1]]],
        [*zip(thin.tolist()), *map(tuple, sides.tolist())],
    )


def _dots(lines: Linework, has_arrow: Bools) -> Iterator[Head]:
    """Tiny circles in which a line ends at right angles to another, or by which a line passes through an outline.

    The centre lines of a hole do neither: they run on through it, and it is clear of the outline.
    """
    pieces = lines.pieces
    small = np.flatnonzero((pieces.sizes < LARGEST_DOT * lines.size) & pieces.is_regular)
    circles = small[pieces.is_circle[small]]
    rank, curve = lines.near(pieces.centres[circles], DOT_REACH * pieces.sizes[circles])
    is_filled = pieces.having(lines.filled | lines.inked) & (pieces.sizes < LARGEST_DOT / 2 * lines.size)
    for number, piece in enumerate(circles.tolist()):
        size, centre = float(pieces.sizes[piece]), complex(pieces.centres[piece])
        near = curve[(rank == number) & (pieces.sizes[pieces.label[curve]] > 2 * size)]
        crossing = near[shapely.distance(lines.shapes[near], as_points(centre)) < ON_AXIS * size]
        is_on_outline = (pieces.areas[pieces.label[crossing]] > 0).any()
        apart = abs(lines.ends[near] - centre)
        heading, end = (each[near, apart.argmin(axis=1)] for each in (lines.outward, lines.ends))
        ends_in_it = (apart.min(axis=1) < DOT_REACH * size) & (abs(cross(heading, end - centre)) < ON_AXIS * size)
        is_crossed = (abs(dot(heading[:, None], unit(lines.chord[crossing]))) < 2 * ON_AXIS).any(axis=1)
        runs_through = np.isin(near, crossing) & (lines.degree[near] == 1).any(axis=1)
        is_shaft = (ends_in_it & (is_crossed | is_filled[piece])) | (is_on_outline & runs_through)
        is_shaft &= ~has_arrow[near] & (~pieces.has_cycle[pieces.label[near]] | (lines.degree[near] != 2).any(axis=1))
        within = tuple(lines.tree.query(pieces.hulls[piece].buffer(ON_AXIS * size), "covers").tolist())
        for shaft in near[is_shaft].tolist():
            yield from _both_ways(lines, centre, 2 * size, within, shaft)


def _not_holes(dots: Sequence[Head], lines: Linework) -> Iterator[Head]:
    """A dimension has a dot at each end, and that of a leader is solid. A lone circle is a hole that a line ends in."""
    tips, lengths = np.array([dot.tip for dot in dots]), np.array([dot.length for dot in dots])
    for head in dots:
        has_peer = ((abs(lengths / head.length - 1) < ON_AXIS) & (abs(tips - head.tip) > head.length / 4)).any()
        rim = [curve for curve in head.curves if lines.in_ring[curve]]
        if has_peer or (lines.filled | lines.inked)[rim].all():
            yield head


def _both_ways(lines: Linework, tip: complex, length: float, curves: tuple[int, ...], shaft: int) -> Iterator[Head]:
    """A tick or a dot stands for an arrow that points to it from each side on which its line goes on."""
    for end in lines.ends[shaft].tolist():
        if abs(end - tip) > 2 * length or abs(end - tip) == abs(lines.ends[shaft] - tip).max():
            yield Head(tip, length, curves, (shaft,), unit(tip - end))
