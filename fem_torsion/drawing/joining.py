"""From loose paths to closed loops.

The steps go from the safest to the boldest, and each sees only what those before it left over. So a loop that closes
exactly is never touched by a repair that its neighbour needs, and a slit in it stays open however narrow it is.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, compress

import numpy as np

from fem_torsion._common.wording import counted, format_point
from fem_torsion.drawing.duplicates import without_duplicates
from fem_torsion.drawing.gaps import with_gaps_closed
from fem_torsion.drawing.join_state import REPEATS, JoinState
from fem_torsion.drawing.loops import all_loops, pieces_of, ring, rings
from fem_torsion.drawing.openings import broken_outline, refuse_open_loops
from fem_torsion.drawing.overshoots import take_attached, take_overshooting
from fem_torsion.drawing.plates import take_plates
from fem_torsion.errors import InputError
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve, Line, Path
from fem_torsion.geometry.graphs import biconnected_components
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.paths import reverse
from fem_torsion.geometry.planar_graph import Meet, build_planar_graph
from fem_torsion.geometry.proximity import close_points
from fem_torsion.geometry.tolerances import CONTACT, DUPLICATE, EXACT, rounding

DOUBLING_BACK = 1e-3  # radians: a sharper corner is a curve that runs back along a copy of itself


def sort_into_loops(
    paths: Sequence[Path], size: float, gap: float, labels: Sequence[complex]
) -> tuple[JoinState, InputError | None]:
    """The last state, in which the `rest` are strays; or the one that was reached, and the fault that stopped it."""
    exact = min(EXACT * size, gap) + rounding(np.array([curve.start for path in paths for curve in path]))
    state = _take_runs(JoinState(size, gap, exact, tuple(labels)), paths)
    safe, fault = _after(state, take_plates, _take_rings, _join_by_snapping, _take_with_gaps)
    state, fault = (safe, fault) if fault else _after(safe, take_overshooting, take_attached)
    if (fault or state.rest != safe.rest) and (broken := broken_outline(safe, () if fault else state.loops)):
        return safe, broken
    if fault:
        return state, fault
    try:
        refuse_open_loops(state)
        return without_duplicates(state), None
    except InputError as refusal:
        return state, refusal


def _after(state: JoinState, *steps: Callable[[JoinState], JoinState]) -> tuple[JoinState, InputError | None]:
    try:
        for step in steps:
            state = step(state) if state.rest else state
    except InputError as fault:
        return state, fault
    return state, None


def _take_runs(state: JoinState, paths: Sequence[Path]) -> JoinState:
    """Closed paths, and paths that follow each other in the file until they close."""
    cleaned = [_without_degenerate_curves(path, min(CONTACT * state.size, state.gap)) for path in paths if path]
    loops: list[Path] = []
    rest: list[Curve] = []
    run: list[Curve] = []
    for path in filter(None, cleaned):
        if len(path) > 1 and abs(path[0].start - path[-1].end) <= state.exact:
            loops.append(_welded(path))
            continue
        if run and abs(run[-1].end - path[0].start) <= state.exact:
            run += path
        elif run and abs(run[-1].end - path[-1].end) <= state.exact:
            run += reverse(path)
        else:
            rest += run
            run = list(path)
        if len(run) > 1 and abs(run[0].start - run[-1].end) <= state.exact and _is_plain_ring(run, state.exact):
            loops.append(_welded(run))
            run = []
    if degenerate := cleaned.count(()):
        state = state.noting(f"dropped {counted(degenerate, 'piece')} of no length.")
    return replace(state, loops=tuple(loops), rest=(*rest, *run))


def _take_rings(state: JoinState) -> JoinState:
    """Curves that meet end to end, in any order."""
    graph = state.graph
    if sum(map(len, graph.pieces)) > len(graph.edges):
        state = state.noting(REPEATS)
    return state.taking(*rings(graph, list(biconnected_components(graph.ends))))


def _join_by_snapping(state: JoinState) -> JoinState:
    """What becomes one plain ring when all is merged that lies within some distance: the least that will do.

    This sorts out copies that overlap and are not quite alike. Mere gaps are left to the next step, which is gentler.
    """
    widest = 0.0
    for distance in _snapping_distances(state):
        graph = build_planar_graph(state.rest, distance, Meet.AT_TEES)
        repeats = np.bincount(np.fromiter(chain(*graph.pieces), dtype=int) // 2) > 1
        pieces = [edges for edges in pieces_of(graph) if distance <= CONTACT * state.size or repeats[edges].any()]
        found = [(edges, loop) for edges in pieces if (loop := ring(graph, edges))]
        if not found:
            continue
        used = {edge for edges, _ in found for edge in edges}
        if repeats[list(used)].any():
            state = state.noting(REPEATS)
        unused = [not halves or halves[0] // 2 not in used for halves in graph.pieces]
        state, widest = state.taking([loop for _, loop in found], compress(state.rest, unused)), distance
    return state.noting(f"joined ends that were less than {widest:.2g} apart.") if widest > state.exact else state


def _snapping_distances(state: JoinState) -> Iterator[float]:
    """Rising tenfold, but only those at which something may change: new ends meet, or two curves meet in two places."""
    limit = min(DUPLICATE * state.size, state.gap)
    curves = CurveArray(state.rest)
    ends = np.r_[curves.start, curves.end]
    near = project_points(ends, curves, max(limit, state.exact))
    near = near[near.point % len(curves) != near.curve]
    pair = np.sort([near.point % len(curves), near.curve], axis=0).T @ [len(curves), 1]
    _, first, pair = np.unique(pair, return_index=True, return_inverse=True)
    spread = abs(ends[near.point] - ends[near.point[first[pair]]])  # from where the two come closest
    to_end = abs(ends[near.point] - ends.reshape(2, -1)[:, near.curve]).min(axis=0)
    apart, tried = np.r_[near.distance, to_end], -1.0
    for distance in (state.exact, *(limit / 10**power for power in (3, 2, 1, 0) if limit / 10**power > state.exact)):
        are_new = distance <= max(CONTACT * state.size, state.exact) and ((apart > tried) & (apart <= distance)).any()
        if are_new or (spread[near.distance <= distance] > distance).any():
            yield (tried := distance)


def _take_with_gaps(state: JoinState) -> JoinState:
    """Loops and networks that close once each loose end is joined to the nearest other one."""
    curves, closed = with_gaps_closed(state.graph, state.gap, state.size)
    if closed:
        a, b = max(closed, key=lambda pair: abs(pair[0] - pair[1]))
        gaps = f"{len(closed)} gaps, the widest" if len(closed) > 1 else "a gap"
        state = replace(state, joined=tuple(point for _, point in closed))
        state = state.noting(f"closed {gaps} of {abs(a - b):.2g} at {format_point(b, state.size)}.")
    graph = build_planar_graph(curves, state.exact, Meet.AT_ENDS) if closed else state.graph
    loops, rest = all_loops(graph, state.size, state.labels)
    if sum(map(len, loops)) + len(rest) > len(graph.edges):
        state = replace(state, is_guess=True).noting(
            "left out lines that only divide an area, and took the area whole."
        )
    return state.taking(loops, rest)


def _without_degenerate_curves(path: Path, length: float) -> Path:
    """Curves no longer than this are dropped, and their neighbours stretched to meet."""
    if len(path) == 1:
        return path if abs(path[0].end - path[0].start) > length else ()
    kept: list[Curve] = []
    for curve in path:
        start = kept[-1].end if kept else path[0].start
        if abs(curve.end - start) > length:
            kept.append(curve if curve.start == start else _stretched(curve, start, curve.end))
    if kept and kept[-1].end != path[-1].end:
        kept[-1] = _stretched(kept[-1], kept[-1].start, path[-1].end)
    return tuple(curve for curve in kept if curve.start != curve.end)


def _stretched(curve: Curve, start: complex, end: complex) -> Curve:
    is_degenerate = abs(curve.end - curve.start) < abs(end - start) / 2
    return Line(start, end) if is_degenerate else curve.with_ends(start, end)


def _welded(run: Sequence[Curve]) -> Path:
    """The loop in which each curve ends exactly where the next starts."""
    starts = [curve.start for curve in (*run[1:], run[0])]
    return tuple(c if c.end == end else c.with_ends(c.start, end) for c, end in zip(run, starts, strict=True))


def _is_plain_ring(run: Sequence[Curve], exact: float) -> bool:
    """Whether the run visits no vertex twice and never doubles back, as a run through duplicates would."""
    curves = CurveArray(run)
    leaving, arriving = curves.velocity(curves.each, np.array([0.0, 1.0])).T
    doubles_back = abs(np.angle(-leaving * np.roll(arriving, 1).conj())) < DOUBLING_BACK
    return not doubles_back.any() and len(close_points(curves.start, curves.start, exact)[0]) == len(run)
