"""The boldest steps of joining: for curves that do not meet end to end, but end on others or run past them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from fem_torsion._common.wording import format_point
from fem_torsion.drawing.faults import UnclearAreas
from fem_torsion.drawing.join_state import JoinState
from fem_torsion.drawing.loops import cells_of, enclosures, free_ends, is_labelled, pieces_of, with_start
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve, Line
from fem_torsion.geometry.graphs import biconnected_components
from fem_torsion.geometry.intersections import project_points
from fem_torsion.geometry.planar_graph import Meet, build_planar_graph
from fem_torsion.geometry.proximity import close_points
from fem_torsion.geometry.tolerances import CONTACT

OVERSHOOT = 0.02  # of the drawing's size: lines that cross within this of their ends make a corner
SPECK = 0.005  # of the drawing's size: the way round an area that is too small to have been meant
BY_CHANCE = 1.5  # times the way round an area: lines that run on for longer only happen to enclose it
SIDE_BY_SIDE = 0.2  # the sine of the angle between two lines that may be the faces of a web


def take_overshooting(state: JoinState) -> JoinState:
    """Loops whose curves end on each other, or run a little past each other at the corners."""
    curves = landed(state, state.rest)
    graph = build_planar_graph(curves, CONTACT * state.size, Meet.ANYWHERE)
    lengths = CurveArray(graph.edges).lengths
    owners: dict[int, set[int]] = {}
    for number, halves in enumerate(graph.pieces):
        for half in halves:
            owners.setdefault(half // 2, set()).add(number)

    loops, used = [], set()
    for block in (edges for edges in biconnected_components(graph.ends) if len(edges) > 1):
        sources = {number for edge in block for number in owners[edge]}
        stubs = sorted({half // 2 for number in sources for half in graph.pieces[number]} - set(block))
        if stubs and lengths[block].sum() < SPECK * state.size:  # as where fine centre lines cross
            continue
        if stubs:
            length, point = lengths[stubs].max(), graph.edges[stubs[lengths[stubs].argmax()]].at(0.5)
            if length <= max(OVERSHOOT * state.size, state.gap):
                state = state.noting(f"trimmed overshoots of up to {length:.2g}, at {format_point(point, state.size)}.")
            elif lengths[stubs].sum() < BY_CHANCE * lengths[block].sum():
                raise UnclearAreas(
                    f"lines enclose an area, but run {length:.3g} past a corner of it, near "
                    f"{format_point(point, state.size)}.\n"
                    "Trim them if they are an outline; otherwise delete them.",
                    (point,),
                )
            else:  # they cross by chance, as centre lines do
                continue
        cells = cells_of([graph.edges[edge] for edge in block], state.size, state.labels)
        state = replace(state, is_guess=state.is_guess or len(cells) > 1)
        loops += cells
        used |= sources
    return state.taking(loops, [curve for number, curve in enumerate(curves) if number not in used])


def take_attached(state: JoinState) -> JoinState:
    """Chains from outline to outline. Outside the outlines they add an area, whose shared edge was drawn once.

    A sheet has too many other lines for that guess. There, those that lead back to the outline that they leave are
    a dimension if text stands by them, and an edge seen behind the section if they are single lines.
    """
    chains, strays = _attached(state)
    if not chains:
        return state
    middles = np.array([curve.at(0.5) for curve in chains])
    depth = np.sum([CurveArray(loop).winding(middles) != 0 for loop in state.loops], axis=0)
    _refuse_webs(list(compress(chains, (depth > 0) & (depth % 2 == 0))), state)
    outer, inner = list(compress(chains, depth == 0)), list(compress(chains, depth > 0))
    if not outer:
        return state
    if state.labels:
        if _join_outlines(outer, state) or not (
            _are_single_lines(outer, state) or is_labelled(outer, state.labels, state.size)
        ):
            raise undecided(outer[0], state)
        return state

    graph = build_planar_graph(outer + state.looped, CONTACT * state.size, Meet.ANYWHERE)
    new = {half // 2 for halves in graph.pieces[: len(outer)] for half in halves}
    loops = []
    for block in (edges for edges in biconnected_components(graph.ends) if not new.isdisjoint(edges)):
        outside, faces = enclosures(graph, block)
        for face in (face for face in faces if any(half // 2 in new for half in face)):
            if {half ^ 1 for half in outside}.isdisjoint(face):
                raise undecided(graph.curve(next(half for half in face if half // 2 in new)), state)
            loops.append(tuple(map(graph.curve, face)))
    state = state.noting(
        f"took what the open lines at {format_point(outer[0].at(0.5), state.size)} enclose as material."
    )
    return replace(state, loops=(*state.loops, *loops), rest=(*inner, *strays), is_guess=True)


def _join_outlines(chains: list[Curve], state: JoinState) -> bool:
    """Whether some chain leads from one outline to another, as the face of a web does."""
    graph = build_planar_graph(chains, CONTACT * state.size, Meet.AT_ENDS)
    owner = np.repeat(np.arange(len(state.loops)), [len(loop) for loop in state.loops])
    for edges in pieces_of(graph):
        ends = np.array([point for edge in edges for point in (graph.edges[edge].start, graph.edges[edge].end)])
        if len(set(owner[project_points(ends, CurveArray(state.looped), state.gap).curve].tolist())) > 1:
            return True
    return False


def _are_single_lines(chains: list[Curve], state: JoinState) -> bool:
    graph = build_planar_graph(chains, CONTACT * state.size, Meet.AT_ENDS)
    return len(pieces_of(graph)) == len(graph.edges) and all(isinstance(curve, Line) for curve in chains)


def _attached(state: JoinState) -> tuple[list[Curve], list[Curve]]:
    """The curves that are held at both ends, and the others. A dimension line hangs by strokes with a free end."""
    chains = landed(state, state.looped) if state.loops else []
    strays: list[Curve] = []
    while chains:
        graph = build_planar_graph(chains + state.looped, CONTACT * state.size, Meet.AT_TEES)
        on_loops = {edge for edges in biconnected_components(graph.ends) if len(edges) > 1 for edge in edges}
        held = np.array([all(half // 2 in on_loops for half in halves) for halves in graph.pieces[: len(chains)]])
        if held.all():
            break
        chains, strays = list(compress(chains, held)), [*strays, *compress(chains, ~held)]
    return chains, strays


def landed(state: JoinState, targets: Sequence[Curve]) -> list[Curve]:
    """The rest, with each free end that is within the gap of a target moved onto the nearest one."""
    graph, array = state.graph, CurveArray(targets)
    halves = free_ends(graph)
    near = project_points(np.array([graph.curve(half).start for half in halves], dtype=complex), array, state.gap)
    moved, done = list(graph.edges), set()
    for end, target, point in zip(near.point, near.curve, array.at(near.curve, near.t).tolist(), strict=True):
        loose = graph.curve(halves[end])
        is_own = abs(targets[target].at(0.5) - loose.at(0.5)) <= state.exact
        if end not in done and not is_own and abs(point - loose.start) < abs(loose.end - loose.start) / 4:
            moved[halves[end] // 2] = with_start(moved[halves[end] // 2], halves[end], point)
            done.add(end)
    return moved


def _refuse_webs(in_holes: list[Curve], state: JoinState) -> None:
    """Across a hole only centre lines are harmless: single lines, no two of them side by side."""
    if not _are_single_lines(in_holes, state):
        raise undecided(in_holes[0], state)
    lines = CurveArray(in_holes)
    middles, directions = (lines.start + lines.end) / 2, lines.chord / abs(lines.chord)
    a, b = close_points(middles, middles, abs(lines.chord).max(initial=0) / 2)
    beside = (abs(middles[a] - middles[b]) > state.gap) & (abs((directions[a] / directions[b]).imag) < SIDE_BY_SIDE)
    if beside.any():
        raise undecided(in_holes[a[beside][0]], state)


def undecided(curve: Curve, state: JoinState) -> UnclearAreas:
    return UnclearAreas(
        f"open lines divide the space at {format_point(curve.at(0.5), state.size)}, and it is not clear which side is "
        "material.\nGive each part and each hole a closed outline of its own.",
        (curve.at(0.5),),
    )
