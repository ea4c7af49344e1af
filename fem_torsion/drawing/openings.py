"""Outlines that do not close. They are refused, since leaving one out could lose a hole or a part."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TypeAlias

import numpy as np
import shapely

from fem_torsion._common.plane import cross, to_pair, to_pairs
from fem_torsion._common.wording import format_point, rounded
from fem_torsion.drawing.annotation.linework import hull_of
from fem_torsion.drawing.faults import OpenOutline
from fem_torsion.drawing.gaps import OWN_START, Gap, LooseEnds
from fem_torsion.drawing.join_state import JoinState
from fem_torsion.drawing.loops import is_labelled, pieces_of
from fem_torsion.drawing.overshoots import OVERSHOOT, undecided
from fem_torsion.geometry.curve_array import CurveArray, flattened
from fem_torsion.geometry.curves import Curve, Line, Path
from fem_torsion.geometry.graphs import biconnected_components
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.planar_graph import Meet, build_planar_graph
from fem_torsion.geometry.tolerances import CONTACT, GAP

ALMOST_CLOSED = 0.5  # the gaps of a loop that almost closes, over the length that is drawn
ALL_BUT_CLOSED = 0.15  # the same, for one that nothing can explain away
BRIDGED = 0.15  # the same, for one that a line may close. With more missing, the line would be an invention
BROKEN = 0.35  # the same, for one that lacks no more than a side of a square
SQUARE_CORNER = 0.75  # the same, for two sides of a triangle. The knee of a leader is blunter
NARROW = 0.05  # of an outline's size: a line across such a gap invents little, whatever is missing
CLEAR = 10 * GAP  # of the drawing's size: how far within a chain an outline must lie to be surrounded by it
ASKEW = 0.1  # radians: twice the angle by which a gap may stray from the line or the normal of a side
PARALLEL = 1e-3  # radians
ARROWHEAD = 0.05  # of the drawing's size
SMALLEST = 0.03  # of the drawing's size: an outline that is broken, and no sign

Opening: TypeAlias = tuple[list[Curve], list[Gap]]


def refuse_open_loops(state: JoinState) -> None:
    """Raise if leftover curves almost close, or run round an outline."""
    if not state.rest:
        return
    ends = LooseEnds(state.graph)
    for curves, gaps in chain(_almost_closed(ends), _open_chains(ends, state)):
        is_certain = _is_chain(curves) and (_share(curves, gaps) <= ALL_BUT_CLOSED or _encloses(curves, state))
        if not _is_symbol(curves, state.size) and (is_certain or not _is_annotation(curves, state)):
            is_attached = _are_passed(gaps, state.loops, state.gap)
            raise undecided(curves[0], state) if is_attached else _fault(curves, gaps, ends, state.size)


def broken_outline(state: JoinState, loops: Sequence[Path]) -> OpenOutline | None:
    """A chain of the rest that all but closes, though the loops that were then made do not pass its ends.

    Centre lines cut such a chain into areas, so the bolder steps of joining find another fault, or another shape.
    """
    ends, size, own = LooseEnds(state.graph), state.size, state.loops
    for curves, gaps in _almost_closed(ends):
        is_outline = _is_chain(curves) and CurveArray(curves).size > SMALLEST * size and not _is_symbol(curves, size)
        is_broken = is_outline and _share(curves, gaps) <= BROKEN and not _meets_itself(curves, size)
        if is_broken and not (_are_passed(gaps, loops, OVERSHOOT * size) or _are_passed(gaps, own, state.gap)):
            return _fault(curves, gaps, ends, size)
    return None


def _are_passed(gaps: Sequence[Gap], loops: Sequence[Path], reach: float) -> bool:
    """Whether all their ends lie on these loops."""
    looped = CurveArray([curve for loop in loops for curve in loop])
    return bool(loops) and len(np.unique(project_points(np.ravel(gaps), looped, reach).point)) == 2 * len(gaps)


def _is_chain(curves: Sequence[Curve]) -> bool:
    """Lone lines that nearly meet are more often axes and construction lines."""
    ends = {point for curve in curves for point in (curve.start, curve.end)}
    return len(ends) < 2 * len(curves) or not all(isinstance(curve, Line) for curve in curves)


def _encloses(curves: list[Curve], state: JoinState) -> bool:
    """Whether a chain runs round an area by itself, or round all the outlines."""
    is_round_all = bool(state.loops) and hull_of(curves).buffer(-CLEAR * state.size).covers(hull_of(state.looped))
    return len(curves) > 2 and (is_round_all or (_is_one_piece(curves, state) and _meets_itself(curves, state.size)))


def _is_one_piece(curves: list[Curve], state: JoinState) -> bool:
    return len(pieces_of(build_planar_graph(curves, state.exact, Meet.AT_ENDS))) == 1


def _share(curves: Sequence[Curve], gaps: Sequence[Gap]) -> float:
    return float(sum(abs(a - b) for a, b in gaps) / CurveArray(curves).lengths.sum())


def _meets_itself(curves: Sequence[Curve], size: float) -> bool:
    """As an outline does whose sides run past a corner."""
    graph = build_planar_graph(curves, CONTACT * size, Meet.ANYWHERE)
    return any(len(block) > 1 for block in biconnected_components(graph.ends))


def _fault(curves: list[Curve], gaps: list[Gap], ends: LooseEnds, size: float) -> OpenOutline:
    widest = max(gaps, key=lambda gap: abs(gap[0] - gap[1]))
    can_bridge = _share(curves, gaps) <= BRIDGED and _bridges_only_loops(ends, widest)
    can_bridge &= all(abs(a - b) <= NARROW * CurveArray(curves).size or _lacks_a_line(ends, a, b) for a, b in gaps)
    fault = open_between(*widest, curves, size, can_bridge=can_bridge and not _meets_itself(curves, size))
    fault.is_near = _share(curves, gaps) <= BROKEN
    return fault


def _lacks_a_line(ends: LooseEnds, a: complex, b: complex) -> bool:
    """Whether a gap runs along or square to the curves on both sides of it. Otherwise an arc may be missing."""
    directions = [curve.at(1e-4) - curve.start for curve in ends.curves if curve.start in (a, b)]
    return bool((abs(np.sin(2 * np.angle(np.divide(directions, b - a)))) < ASKEW).all())


def _bridges_only_loops(ends: LooseEnds, widest: Gap) -> bool:
    """Whether a gap so wide would join no other ends than those of loops that almost close."""
    meant = {point for _, gaps in _almost_closed(ends) for gap in gaps for point in gap}
    reach = _rounded_up(abs(widest[0] - widest[1]))
    return all(meant.issuperset(ends.points[list(pair)].tolist()) for pair in ends.within(reach))


def _almost_closed(ends: LooseEnds) -> list[Opening]:
    """The curves and the gaps of each loop that would close if near ends were bridged.

    The most nearly closed come first. Each chain is tried alone too, as the nearest end may be that of a centre line.
    """
    reach = ALMOST_CLOSED * ends.piece_length
    alone = _closed_by(ends, list(ends.pairs(reach, lambda a, b, _: ends.piece[a] == ends.piece[b])))
    together = _closed_by(ends, list(ends.pairs(reach, lambda *_: True)))
    return sorted([*alone, *together], key=lambda opening: _share(*opening))


def _closed_by(ends: LooseEnds, bridges: Sequence[tuple[int, int]]) -> Iterator[Opening]:
    graph, count = ends.graph, len(ends.graph.edges)
    links = [(graph.tail(ends.halves[a]), graph.tail(ends.halves[b])) for a, b in bridges]
    for block in biconnected_components([*graph.ends, *links]):
        edges = [edge for edge in block if edge < count]
        gaps = [tuple(ends.points[list(bridges[edge - count])].tolist()) for edge in block if edge >= count]
        if edges and gaps and sum(abs(a - b) for a, b in gaps) <= ALMOST_CLOSED * ends.lengths[edges].sum():
            yield [graph.edges[edge] for edge in edges], gaps


def _open_chains(ends: LooseEnds, state: JoinState) -> Iterator[Opening]:
    """Chains with a wider gap that still run round an outline, or that lie in one and lack a side of a hole."""
    outline_points = shapely.MultiPoint(to_pairs(np.array([loop[0].start for loop in state.loops], dtype=complex)))
    for number, edges in enumerate(pieces_of(ends.graph)):
        curves, own = [ends.graph.edges[edge] for edge in edges], ends.points[ends.piece == number]
        if len(own) != 2:
            continue
        if len(curves) < 3 and all(isinstance(curve, Line) for curve in curves):
            is_sharp = abs(own[0] - own[1]) <= SQUARE_CORNER * ends.lengths[edges].sum()
            if is_sharp and all(_is_inside(point, state) for point in own):
                yield curves, [(own[0], own[1])]
            continue
        hull = shapely.MultiPoint(to_pairs(np.concatenate([flattened([curve], 4) for curve in curves]))).convex_hull
        is_slot = len(curves) > 2 and abs(own[0] - own[1]) <= OWN_START * ends.lengths[edges].sum()
        if hull.buffer(-CLEAR * state.size).intersects(outline_points) or (is_slot and _is_inside(own.mean(), state)):
            yield curves, [(own[0], own[1])]


def _is_inside(point: complex, state: JoinState) -> bool:
    return any(CurveArray(loop).winding(np.array([point]))[0] for loop in state.loops)


def _is_annotation(curves: list[Curve], state: JoinState) -> bool:
    """Whether these are lines that cross each other or an outline, or that stand outside with text by them."""
    if not state.loops or not all(isinstance(curve, Line) for curve in curves):
        return False
    graph = build_planar_graph([*curves, *state.looped], CONTACT * state.size, Meet.ANYWHERE)
    if any(len(halves) > 1 for halves in graph.pieces[: len(curves)]):
        return True
    return is_labelled(curves, state.labels, state.size) and not _is_inside(curves[0].at(0.5), state)


def _is_symbol(curves: list[Curve], size: float) -> bool:
    """Whether these are parallel lines, as in hatching, the two strokes of a small arrowhead, or two axes."""
    if not all(isinstance(curve, Line) for curve in curves):
        return False
    chords = np.array([curve.end - curve.start for curve in curves])
    if (abs(cross(chords, chords[0])) <= PARALLEL * abs(chords * chords[0])).all():
        return True
    middles = (shapely.LineString([to_pair(it.at(0.25)), to_pair(it.at(0.75))]) for it in curves)
    return len(curves) == 2 and bool(abs(chords).max() < ARROWHEAD * size or shapely.crosses(*middles))


def open_between(a: complex, b: complex, curves: Sequence[Curve], size: float, *, can_bridge: bool) -> OpenOutline:
    a, b = sorted((complex(a), complex(b)), key=lambda point: (point.real, point.imag))
    fault = OpenOutline(
        f"the outline is open between {format_point(a, size)} and {format_point(b, size)}, "
        f"a gap of {rounded(abs(a - b), 3)}.\nClose it in the drawing.",
        (a, b),
    )
    fault.curves = tuple(curves)
    fault.bridge = float(f"{_rounded_up(abs(a - b)):.2g}") if can_bridge else None
    return fault


def nothing_closed(curves: Sequence[Curve], size: float) -> OpenOutline:
    ends = [point for curve in curves for point in (curve.start, curve.end)]
    loose = [point for point, count in zip(*np.unique(ends, return_counts=True), strict=True) if count == 1]
    if len(loose) == 2 and len(curves) > 1:
        return open_between(loose[0], loose[1], curves, size, can_bridge=False)
    fault = OpenOutline(
        f"there is no closed outline that encloses an area; the curves start at {format_point(ends[0], size)}.\n"
        "Close the outline in the drawing, or check the layers chosen.",
        tuple(loose[:100]),
    )
    fault.curves = tuple(curves)
    return fault


def _rounded_up(gap: float) -> float:
    """To two digits."""
    step = 10.0 ** (np.floor(np.log10(gap)) - 1)
    return float(np.ceil(gap / step - 1e-9) * step)
