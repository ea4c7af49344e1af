"""A picture of what was understood of a drawing, with each curve in the colour of what it was taken for."""

from collections.abc import Iterable, Mapping
from itertools import cycle

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.plane import from_pairs, to_pair, to_pairs
from fem_torsion.drawing.contents import Role
from fem_torsion.drawing.outcome import Interpretation
from fem_torsion.errors import DrawingError
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Path
from fem_torsion.geometry.paths import polyline
from fem_torsion.geometry.shapely_bridge import point_within, to_shapely
from fem_torsion.plotting.canvas import DPI, draw_paths
from fem_torsion.plotting.layout import Panel, arrange, new_axes
from fem_torsion.plotting.plan import frame_view

COLOURS: dict[Role, str] = {
    "hatching": "#009e73",
    "centre or hidden line": "#cc79a7",
    "dimension": "#e69f00",
    "lettering": "#6a3d9a",
    "detail mark": "#17becf",
    "frame": "#8c564b",
    "other layer": "#bbbbbb",
    "not used": "#e31a1c",
}
MATERIAL, NOT_CHOSEN, HOLE, AMENDED = "#9ecae1", "#eeeeee", "#08519c", "#0072b2"
TINTS = ("#fff3bf", "#d8f0d2", "#fde0dd", "#e5def5", "#ffe2c2")  # of enclosed areas, which only tell them apart
BADGE = 0.2  # inches across
ROOM = 10 + 6.5j  # inches
MOST_NUMBERS, MOST_RINGS = 40, 20  # more would hide the drawing, so further numbers are left out and rings shrink

_STANDING_OFF = np.r_[0, np.outer([1.2, 2.3, 3.4], np.exp(0.25j * np.pi * np.arange(1, 9))).ravel()]  # in badges


def interpretation_figure(
    outcome: Interpretation, title: str, units: str | None, enclosures: Mapping[str, BaseGeometry]
) -> Figure:
    figure = Figure(dpi=DPI)
    ax = new_axes(figure)
    _draw_candidates(ax, outcome)
    _draw_enclosures(ax, enclosures.values())
    if outcome.outlines:
        draw_paths(ax, outcome.outlines, lw=1, label="closed outline")
    for role, colour in COLOURS.items():
        _draw_curves(ax, (mark.path for mark in outcome.marks if mark.role == role), colour, role)

    faults = outcome.refusal.points if isinstance(outcome.refusal, DrawingError) else ()
    for points, colour, size, label in ((outcome.joined, "#1b9e77", 7, "gap closed"), (faults, "red", 16, "fault")):
        if points:
            x, y = [point.real for point in points], [point.imag for point in points]
            ax.plot(x, y, "o", mfc="none", mec=colour, ms=size if len(points) <= MOST_RINGS else size / 3, label=label)

    inches = _frame(ax, units)
    parts = {str(n): to_shapely(it.regions, 8) for n, it in enumerate(outcome.candidates[:MOST_NUMBERS], start=1)}
    _name_shapes(ax, {**parts, **enclosures}, np.ptp(ax.get_xlim()) / inches.real)
    arrange(figure, [Panel(ax, inches, ax.get_legend_handles_labels()[0])], title)
    return figure


def _frame(ax: Axes, units: str | None) -> complex:
    """Round all that is drawn, which may be nothing at all."""
    for patch in ax.patches:
        ax.update_datalim(patch.get_path().vertices)
    low, high = from_pairs(ax.dataLim.get_points()) if np.isfinite(ax.dataLim.extents).all() else (0j, 1 + 1j)
    margin = (0.03 * abs(high - low) or 1) * (1 + 1j)
    view = high - low + 2 * margin
    return frame_view(ax, low - margin, high + margin, min(ROOM.real / view.real, ROOM.imag / view.imag), units)


def _draw_candidates(ax: Axes, outcome: Interpretation) -> None:
    for number, candidate in reversed(list(enumerate(outcome.candidates))):
        loops = [loop for region in candidate.regions for loop in region.loops]
        if number in outcome.chosen:
            draw_paths(ax, loops, facecolor=MATERIAL, label="material", zorder=1.1)
        else:
            label = "not chosen" if candidate.kind in ("section", "plate") else f"{candidate.kind}, not chosen"
            draw_paths(ax, loops, facecolor="none" if candidate.kind == "plate" else NOT_CHOSEN, label=label)
            if candidate.is_amended:  # it may lie under another
                draw_paths(ax, loops, edgecolor=AMENDED, lw=1.2, ls=(0, (4, 3)), zorder=2.1, label="closes by itself")
    if outcome.picked:
        loops = [loop for region in outcome.picked for loop in region.loops]
        draw_paths(ax, loops, facecolor=MATERIAL, label="material", zorder=1.1)
    regions = [region for number in outcome.chosen for region in outcome.candidates[number].regions]
    if holes := [hole for region in (*regions, *outcome.picked) for hole in region.holes]:
        draw_paths(ax, holes, edgecolor=HOLE, lw=1.2, label="hole", zorder=1.2)


def _draw_enclosures(ax: Axes, shapes: Iterable[BaseGeometry]) -> None:
    for shape, tint in zip(shapes, cycle(TINTS), strict=False):
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
        loops = [polyline(from_pairs(shapely.get_coordinates(ring))) for ring in rings]
        draw_paths(ax, loops, facecolor=tint, lw=0, label="enclosed area", zorder=0.9)


def _name_shapes(ax: Axes, shapes: Mapping[str, BaseGeometry], inch: float) -> None:
    """Parts by their numbers, and areas by their letters. The badge of a small one stands off, on a leader."""
    badges: list[complex] = []
    for name, shape in shapes.items():
        inside = point_within(shape)
        spots = inside + BADGE * inch * _STANDING_OFF[int(shape.area < (BADGE * inch) ** 2) :]
        room = abs(spots[:, None] - np.array(badges)).min(axis=1, initial=BADGE * inch)
        badges.append(complex(spots[room.argmax()]))
        (x, y), (to_x, to_y) = to_pair(badges[-1]), to_pair(inside)
        if badges[-1] != inside:
            ax.plot([x, to_x], [y, to_y], "k.-", lw=0.5, ms=3, markevery=[1], scalex=False, scaley=False, zorder=2.5)
        frame = {"boxstyle": "circle,pad=0.2" if name.isdigit() else "round,pad=0.2", "fc": "w", "lw": 0.6}
        ax.text(x, y, name, ha="center", va="center", size=8, bbox=frame)


def _draw_curves(ax: Axes, paths: Iterable[Path], colour: str, label: str) -> None:
    if curves := CurveArray([curve for path in paths for curve in path]):
        points = to_pairs(curves.at(curves.each, np.linspace(0, 1, 13)))
        ax.add_collection(LineCollection(list(points), colors=colour, linewidths=0.7, label=label))
