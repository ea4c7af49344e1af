"""How much refinement will meet a target: levels of bisection for each element, and layers for each corner.

A good forecast saves solves. It cannot spoil a result, which is judged by its bounds alone.
"""

import numpy as np

from fem_torsion._common.arrays import Floats, Ints, sum_by_label
from fem_torsion._common.plane import cross
from fem_torsion.geometry.corners import SINGULAR_EXPONENT, SMOOTH
from fem_torsion.geometry.moments import mean_thickness
from fem_torsion.geometry.proximity import least_distance
from fem_torsion.mesh.mesh import Mesh
from fem_torsion.mesh.refine import layers_to
from fem_torsion.torsion.target import Iterate, SolveTarget

AIM = 0.7  # the share of the tolerance that a forecast aims at, since it is only roughly right
CORNERS_AIM = 0.2  # the share that the first mesh leaves to the tips of the corners; their layers take much of the rest
CORNER_STEP = 0.41  # a forecast shrinks the elements at a corner in steps of this ratio, which one layer achieves
MAX_LEVELS = 2  # between two solves: the forecast is no good further ahead
KINK_LAYERS = 2  # the peak is sought very near a slight kink, and halving alone would take many solves to get there
LAYERED_EXPONENT = 2.2  # corners gain from layers up to about a right angle of material
REENTRANT_ERROR, CONVEX_ERROR = 0.8, 4.0  # the constants in the error at a corner, chosen by trial on rolled shapes
FEW_ELEMENTS = 150  # on a first mesh so small, a second solve costs far more than an order or a layer to spare
WIDE_FAN = 0.25  # of a square of wall: a corner's elements that are larger reach to where the stress may have its peak
# Shares of the tolerance on the peak stress:
CORNER_SHARE = 0.1  # what one corner may take of it, since a few may lie near the peak
POLLUTION = 0.05  # what one element elsewhere may take, since a score of them add up
HARMLESS = 0.01  # an error in J below this cannot be what holds the peak back
STALL_GAIN = 3  # how much less each element may take, each time that the peak stalls


def a_priori_layers(mesh: Mesh, target: SolveTarget) -> Ints:
    """The error at a corner is known well enough from its exponent and the size of its elements to save a solve."""
    exponents = _corner_exponents(mesh, target)
    corners = np.flatnonzero(np.isfinite(exponents))
    layers = np.zeros(len(exponents), dtype=int)
    if not len(corners) or target.order < 3:
        return layers
    areas = cross(*(mesh.vertices[:, 1:] - mesh.vertices[:, :1]).T) / 2
    thickness = mean_thickness(mesh.boundary)
    fan_areas, exponent = sum_by_label(mesh.triangles.ravel(), areas.repeat(3))[corners], exponents[corners]
    # In units of the energy in a square of wall. The peak stress nearby needs it small, whatever J needs.
    errors = (
        np.where(exponent < 1, REENTRANT_ERROR, CONVEX_ERROR)
        * (exponent - 1) ** 2
        * (fan_areas / thickness**2 / target.order**4) ** exponent
    )
    allowed = min(
        CORNERS_AIM * target.tolerance / len(corners) * areas.sum() / thickness**2, CORNER_SHARE * target.peak_tolerance
    )
    layers[corners] = layers_to((allowed / errors) ** (0.5 / exponent))
    if len(mesh) <= FEW_ELEMENTS:
        layers[corners] = np.maximum(layers[corners], fan_areas > WIDE_FAN * thickness**2)
    return layers


def plan_refinement(iterate: Iterate, target: SolveTarget, target_fraction: float, stalls: int) -> tuple[Ints, Ints]:
    """What meets the target, or with an `target_fraction` below 1 only gains that share of the missing digits of J.

    Each time that the peak stress `stalls`, it is taken to be spoilt from farther away, and by the error in J.
    """
    tolerance = target.tolerance - iterate.bounds.rounding
    error = max(iterate.bounds.relative_error - iterate.bounds.rounding, tolerance)
    wanted_error = error * (AIM * tolerance / error) ** target_fraction
    if stalls and target_fraction == 1 and iterate.bounds.relative_error > HARMLESS * target.peak_tolerance:
        wanted_error = min(wanted_error, iterate.bounds.relative_error / 4)
    mesh = iterate.fields.space.mesh
    exponents = _corner_exponents(mesh, target)
    corner = mesh.triangles[np.arange(len(mesh)), exponents[mesh.triangles].argmin(axis=1)]
    at_corner = np.isfinite(exponents[corner])

    # One step cuts the error of each piece by `gain`. A halving makes four pieces of an element; a layer leaves one.
    gain = np.where(
        at_corner, CORNER_STEP ** (2 * exponents[corner].clip(max=LAYERED_EXPONENT)), 0.25 ** (target.order + 1)
    )
    pieces = np.where(at_corner, 1.0, 4.0)
    steps = _steps_for_J(iterate, gain, pieces, wanted_error)
    levels = np.zeros(len(mesh), dtype=int)
    if iterate.peak.relative_error > target.peak_tolerance and target_fraction == 1:
        levels = _steps_to(AIM * target.peak_tolerance, iterate.peak.errors, 0.5**target.order)
        steps = np.maximum(
            steps,
            _steps_to(
                POLLUTION * target.peak_tolerance / STALL_GAIN**stalls, _pollution(iterate, levels), gain * pieces
            ),
        )
        beside_a_kink = at_corner & (abs(exponents[corner] - 1) < 1 - SINGULAR_EXPONENT) & (levels > 1)
        steps = np.maximum(steps, KINK_LAYERS * beside_a_kink)

    layers = np.zeros(mesh.vertex_count, dtype=int)
    np.maximum.at(layers, corner[at_corner], layers_to(CORNER_STEP ** steps[at_corner]))
    return np.maximum(levels, np.where(at_corner, 0, steps)).clip(max=MAX_LEVELS), layers


def _steps_for_J(iterate: Iterate, gain: Floats, pieces: Floats, wanted_error: float) -> Ints:
    """Error equidistribution gives the fewest elements. Bisect for the error that each of them may keep."""
    errors, part = iterate.bounds.errors, iterate.fields.space.mesh.part
    low, high = np.full(part.max() + 1, 1e-6 * wanted_error / len(errors)), np.ones(part.max() + 1)
    for _ in range(8):
        allowed = np.sqrt(low * high)
        enough = sum_by_label(part, errors * (gain * pieces) ** _steps_to(allowed[part], errors, gain)) <= wanted_error
        low, high = np.where(enough, allowed, low), np.where(enough, high, allowed)
    return np.where((sum_by_label(part, errors) > wanted_error)[part], _steps_to(low[part], errors, gain), 0)


def _pollution(iterate: Iterate, doubtful: Ints) -> Floats:
    """How much each element disturbs the stress in the doubtful ones, relative to the peak. It fades as 1 / r²."""
    space = iterate.fields.space
    centres, areas = space.mesh.vertices.mean(axis=1), space.weights.sum(axis=1)
    distance = least_distance(centres, centres[doubtful > 0], np.zeros(np.count_nonzero(doubtful)))
    energies = iterate.bounds.errors * (iterate.bounds.lower + iterate.bounds.upper)[space.mesh.part] * iterate.fields.G
    pollution: Floats = energies / iterate.peak.stress**2 / (distance**2 + areas)
    return pollution


def _corner_exponents(mesh: Mesh, target: SolveTarget) -> Floats:
    """(vertices,): the exponent where layers do better than halving, and infinity elsewhere."""
    exponents = np.full(mesh.vertex_count, np.inf)
    is_corner = (target.corners.exponents < LAYERED_EXPONENT) & (abs(target.corners.exponents - 1) > SMOOTH)
    exponents[mesh.patches.start_vertex[is_corner]] = target.corners.exponents[is_corner]
    return exponents


def _steps_to(allowed: Floats | float, errors: Floats, gain: Floats | float) -> Ints:
    """How many steps, each of which multiplies the error by the gain, bring it down to what is allowed."""
    steps: Ints = np.ceil(np.log(np.maximum(errors / allowed, 1)) / -np.log(gain)).astype(int)
    return steps
