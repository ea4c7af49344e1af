"""The options that get round a fault of a drawing. Each is tried, and is named only if it gives a section there."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.wording import format_point, listed
from fem_torsion.drawing.annotation.linework import as_points, enclosed_by, hull_of, polylines
from fem_torsion.drawing.choosing import summary
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.cut_faces import strokes_on
from fem_torsion.drawing.faults import HatchedHole, OpenOutline, UnclearAreas
from fem_torsion.drawing.outcome import Interpretation, ReadOptions
from fem_torsion.drawing.parts import curves_of
from fem_torsion.drawing.picking import enclosed_point
from fem_torsion.drawing.rings import rings_in
from fem_torsion.drawing.salvage import DOMINANT
from fem_torsion.drawing.stated import ScaleConflict
from fem_torsion.errors import InputError
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.material import Material
from fem_torsion.geometry.shapely_bridge import to_shapely
from fem_torsion.geometry.tolerances import GAP, drawing_size

MOST_WIDENINGS = 3  # of a gap, where bridging one opening brings a wider one to light
USUAL_WALL = 0.01  # of a view's size: the thickness that is tried
MOST_WALLS = 500  # curves. A centre line has fewer, and more would take seconds to thicken

_PLAIN_NAME = re.compile(r'[^"`\\]+')  # of a layer, that a message can quote

Trial: TypeAlias = Callable[[ReadOptions], Interpretation]  # the drawing, read with other options


@dataclass(frozen=True)
class Case:
    """A fault, the view that has it, and the options that it was found with."""

    fault: InputError
    view: Drawing
    options: ReadOptions
    trial: Trial

    @property
    def size(self) -> float:
        return drawing_size(curves_of(self.view))


def remedies(case: Case) -> Iterator[str]:
    """A sentence for each."""
    if isinstance(case.fault, OpenOutline):
        yield from _by_gap(case, case.fault)
        yield from _by_thickness(case, case.fault)
    if isinstance(case.fault, HatchedHole):
        yield from _by_materials(case)
    yield from _by_layers(case)
    if isinstance(case.fault, UnclearAreas) and (words := picking(case)):
        yield f"Or {words}"


def further_options(outcome: Interpretation) -> str | None:
    """What a choice needs besides, after its trial ended so. None if nothing will help."""
    if isinstance(outcome.refusal, ScaleConflict):
        return ", with " + " or ".join(f"`scale={factor:.6g}`" for factor in outcome.refusal.scales)
    return None if outcome.refusal else ""


def _by_gap(case: Case, fault: OpenOutline) -> Iterator[str]:
    """On a sheet, the bridged outline may then be one of several to choose from."""
    options, outcome = case.options, Interpretation(refusal=fault)
    for _ in range(MOST_WIDENINGS):
        bridge = outcome.refusal.bridge if isinstance(outcome.refusal, OpenOutline) else None
        if not bridge or bridge <= (options.gap or 0):
            break
        outcome = case.trial(options := replace(options, gap=bridge))
    if options == case.options:
        return
    bridged = [
        number
        for number, each in enumerate(outcome.candidates)
        if not each.is_amended and _runs_through(to_shapely(each.regions).boundary, fault.points, case.size)
    ]
    if (also := further_options(outcome)) is not None and not set(bridged).isdisjoint(outcome.chosen):
        yield f"Or bridge it by a line, with `gap={options.gap:g}`{also}."
    elif len(bridged) == 1:
        part = bridged[0] + 1
        if (also := further_options(case.trial(replace(options, parts=(part,))))) is not None:
            regions = outcome.candidates[bridged[0]].regions
            yield f"Or bridge it by a line, with `gap={options.gap:g}` and `part={part}`{also}: {summary(regions)}."


def _runs_through(line: BaseGeometry, points: Sequence[complex], size: float) -> bool:
    """Whether it runs straight across a gap. So wide a gap may also have joined those ends to others."""
    return bool(shapely.dwithin(line, as_points([*points, sum(points) / 2]), USUAL_WALL * size).all())


def _by_thickness(case: Case, fault: OpenOutline) -> Iterator[str]:
    """Not if the curves lie in a closed outline or run round one: then a hole is open, or the outside of a tube is."""
    view = case.view
    if case.options.thickness is not None or view.areas or len(curves_of(view)) > MOST_WALLS:
        return
    rings, hull = rings_in([stroke.path for stroke in view.strokes]).shapes, hull_of(fault.curves)
    if (shapely.contains_properly(rings, hull) | shapely.contains_properly(hull, rings)).any():
        return
    walled = replace(case.options, thickness=USUAL_WALL * case.size * (case.options.scale or 1))
    on_wall, outcome, choice = complex(fault.curves[0].at(0.5)), case.trial(walled), ""
    if not _chosen_in(outcome).intersects(as_points(on_wall)[0]):
        outcome = case.trial(replace(walled, picks=(on_wall,)))
        choice = f" and `pick={format_point(on_wall, case.size)}`"
    if (also := further_options(outcome)) is not None and outcome.chosen:
        yield f"If it is the centre line of a wall, pass `thickness=T`{choice}{also}."


def _by_materials(case: Case) -> Iterator[str]:
    layers = case.view.layers
    if len(layers) > 1 and not case.options.materials:
        materials = {layer: Material(G=1.0, name=layer) for layer in layers}
        if (also := further_options(case.trial(replace(case.options, materials=materials)))) is not None:
            names = listed(sorted(layers))
            yield f"If it is a core in a sleeve, give a modulus to each of the layers {names} with `materials`{also}."


def _by_layers(case: Case) -> Iterator[str]:
    """Leave out the layers on which nothing closes, unless their lines run round the section or a place in it."""
    view = case.view
    drawn = view.layers
    if len(drawn) < 2 or case.options.materials:
        return
    closed = sorted(name for name in drawn if rings_in([it.path for it in view.strokes if it.layer == name]).loops)
    if not 0 < len(closed) < len(drawn) or not all(map(_PLAIN_NAME.fullmatch, closed)):
        return
    outcome = case.trial(replace(case.options, layers=closed))
    section, also = _chosen_in(outcome), further_options(outcome)
    if also is None or not _stands_for(case, section, closed):
        return
    regions = [region for number in outcome.chosen for region in outcome.candidates[number].regions]
    names = ", ".join(f'"{name}"' for name in closed)
    yield f"Or read only the closed outlines, with `layers=[{names}]`{also}: {summary(regions)}."


def _stands_for(case: Case, section: BaseGeometry, layers: Sequence[str]) -> bool:
    """Whether a section from these layers is what the view shows, whatever the lines on the others are."""
    whole = hull_of(curves_of(case.view))
    if not whole.intersects(section) or 2 * shapely.minimum_bounding_radius(section) < DOMINANT * case.size:
        return False
    hatching = shapely.MultiLineString(list(strokes_on(case.view, curves_of(case.view))))
    if hatching.intersection(section).length < hatching.length / 2:
        return False
    others = [stroke.path for stroke in case.view.strokes if stroke.layer not in layers]
    if not others:
        return True
    lines = shapely.multilinestrings(polylines(CurveArray([curve for path in others for curve in path])))
    (enclosed,) = enclosed_by(np.array([lines], dtype=object), GAP * case.size)
    is_surrounded = enclosed.buffer(-GAP * case.size).covers(section)
    is_open = isinstance(case.fault, OpenOutline) and hull_of(case.fault.curves).intersects(section)
    return not (is_surrounded or is_open or len(rings_in(others).bays_in(section, case.size)))


def picking(case: Case) -> str:
    """The end of a sentence that advises it, or nothing."""
    if (point := enclosed_point(case.view, case.options.gap)) is None:
        return ""
    also = further_options(case.trial(replace(case.options, picks=(point, point))))
    return "" if also is None else f"choose the areas that are material, with `pick=(X, Y)` for each{also}."


def _chosen_in(outcome: Interpretation) -> BaseGeometry:
    return to_shapely([region for number in outcome.chosen for region in outcome.candidates[number].regions])
