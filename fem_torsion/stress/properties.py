"""The properties of a section beyond those of torsion."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from fem_torsion._common.plane import Pair, dot, to_pair
from fem_torsion._common.wording import listed
from fem_torsion.geometry.material import name_among
from fem_torsion.geometry.moduli import extreme_fibre, plastic_modulus, third_moment
from fem_torsion.section import Section, boundary_of, moments_of, regions_of
from fem_torsion.stress.evaluator import Evaluator
from fem_torsion.stress.solver import StressSolver
from fem_torsion.stress.unit_loads import UnitLoadStresses
from fem_torsion.units import length_ratio


@dataclass(frozen=True)
class Axis:
    """The properties for bending about one axis through the centroid.

    The upper side is +y for the x axis and +x for the y axis. Those of axes 1 and 2 are the same, turned by the
    section's `principal_angle`.

    Attributes:
        r: the radius of gyration, a length.
        Wel_upper: the elastic modulus of the upper side, in length³: the moment over the greatest stress there.
        Wel_lower: the same for the lower side.
        Wpl: the plastic modulus, in length³. None for several materials, unless all have the same fy.
        plastic_axis: the height above the centroid of the line that halves the area. None as for Wpl.
        beta: the monosymmetry constant with the upper side in compression, a length. None for separate parts.
    """

    r: float
    Wel_upper: float
    Wel_lower: float
    Wpl: float | None
    plastic_axis: float | None
    beta: float | None


@dataclass(frozen=True)
class Properties:
    """The properties of a section beyond those of torsion. Get them from `Solution.properties`.

    Those that need a shear centre are None for separate parts. With several materials, Js and the shear areas are the
    rigidities over the first material's G.

    Attributes:
        about_x: for bending about the x axis through the centroid.
        about_y: for bending about the y axis.
        about_1: for bending about the major principal axis.
        about_2: for bending about the minor principal axis.
        nu: the Poisson's ratio that flexure was solved with.
        r0: the polar radius of gyration about the shear centre, a length.
        Wn: the greatest magnitude of the warping function, in length².
        Js: the secondary torsion constant, in length⁴: a warping torque stores the energy Tw² / (2 G Js).
        shear_areas: As for Vx and for Vy, in length²: a shear force stores the energy V² / (2 G As).
        shear_factors: A/As for x and for y, and the term that couples them. With several materials, A is weighted by
            G as As is, so that the factors do not depend on which material comes first.
        elastic_shear_centre: the point (x, y) where a shear force leaves the fibre at the centroid untwisted.
        converged: whether flexure and secondary warping met their tolerance.
        warnings: what a user of these values must know, beyond the solution's own warnings.
        shear_areas_margin: the estimated greatest error of each of the shear areas, in length².
        Wt_plastic: the plastic torsional modulus, in length³: the fully plastic torque over the yield stress in shear.
            None for several materials, unless all have the same fy.
        Wt_plastic_margin: the estimated greatest error of that.
        perimeter: the length of the outside of all the parts, without the holes.
        hole_perimeter: the length of the edges of all the holes.
        mass_per_length: in kg/m if the materials have units, and else their density times length². None unless every
            material has a density.
    """

    about_x: Axis
    about_y: Axis
    about_1: Axis
    about_2: Axis
    nu: float
    r0: float | None = None
    Wn: float | None = None
    Js: float | None = None
    shear_areas: Pair | None = None
    shear_factors: tuple[float, float, float] | None = None
    elastic_shear_centre: Pair | None = None
    converged: bool = True
    warnings: tuple[str, ...] = ()
    shear_areas_margin: Pair | None = None
    Wt_plastic: float | None = None
    Wt_plastic_margin: float | None = None
    perimeter: float = 0.0
    hole_perimeter: float = 0.0
    mass_per_length: float | None = None


def properties_of(solver: StressSolver, nu: float) -> Properties:
    from fem_torsion.plastic.heap import accuracy_notes, notes_on_nominal, plastic_modulus_of

    section, boundary, elastic = solver.section, boundary_of(solver.section), beam_properties(solver, nu)
    plastic = plastic_modulus_of(section) if _is_of_one_strength(section) else None
    notes = [*elastic.warnings, *_notes_on_mass(section)]
    if plastic:
        notes += [*accuracy_notes(*plastic), *notes_on_nominal(1 / solver.torsion_peak.value, plastic[0])]
    return replace(
        elastic,
        Wt_plastic=plastic[0] if plastic else None,
        Wt_plastic_margin=plastic[1] if plastic else None,
        perimeter=float(boundary.sides.lengths[~boundary.is_interface & (boundary.hole < 0)].sum()),
        hole_perimeter=float(boundary.sides.lengths[boundary.hole >= 0].sum()),
        mass_per_length=_mass_per_length(section),
        warnings=tuple(notes),
    )


def beam_properties(solver: StressSolver, nu: float) -> Properties:
    """Only those of bending, shear and buckling."""
    section, moments = solver.section, moments_of(solver.section)
    if section.parts > 1:
        return Properties(*_axes(section, None), nu)
    solved = solver.energies(nu)
    unit_loads = solved.unit_loads
    centre = complex(unit_loads.warping.shear_centre[0])
    across, up = unit_loads.flexures["Vx"], unit_loads.flexures["Vy"]
    xx, yy, xy = across.work(across), up.work(up), across.work(up)
    area, evaluator = shear_weighted_area(section), Evaluator(section, unit_loads, {})
    return Properties(
        *_axes(section, centre),
        nu,
        r0=math.sqrt((moments.Ixx + moments.Iyy) / moments.weighted_area + abs(centre) ** 2),
        Wn=evaluator.greatest(lambda probe: abs(evaluator.warping(probe))).value,
        Js=secondary_constant(unit_loads),
        shear_areas=(1 / xx, 1 / yy),
        shear_factors=(area * xx, area * yy, area * xy),
        elastic_shear_centre=to_pair(moments.centroid + complex(up.torque, -across.torque)),
        converged=solved.converged,
        warnings=solved.warnings + solver.assumptions(nu),
        shear_areas_margin=(solved.energy_errors[0] / xx, solved.energy_errors[1] / yy),
    )


def secondary_constant(unit_loads: UnitLoadStresses) -> float:
    return 1 / unit_loads.secondary.work(unit_loads.secondary) if unit_loads.warps else 0.0


def shear_weighted_area(section: Section) -> float:
    """∫ G dA over the first material's G."""
    return float(boundary_of(section).G @ boundary_of(section).areas)


def bending_axes(section: Section) -> dict[str, tuple[complex, float]]:
    """For each axis, the direction of its upper side and the second moment about it."""
    turn = cmath.rect(1, math.radians(section.principal_angle))
    return {"x": (1j, section.Ixx), "y": (1 + 0j, section.Iyy), "1": (1j * turn, section.I1), "2": (turn, section.I2)}


def _is_of_one_strength(section: Section) -> bool:
    strengths = {material.fy for material in section.materials}
    return len(section.materials) < 2 or (len(strengths) == 1 and None not in strengths)


def _mass_per_length(section: Section) -> float | None:
    densities = [it.material.density for it in regions_of(section) if it.material and it.material.density]
    if len(densities) < len(regions_of(section)):
        return None
    mass = float(boundary_of(section).areas @ densities)
    return mass * length_ratio(section.units or "m", "m") ** 2 if section.materials[0].units else mass


def _notes_on_mass(section: Section) -> tuple[str, ...]:
    lacking = [name_among(section.materials, it) for it in section.materials if it.density is None]
    if len(lacking) in (0, len(section.materials)):
        return ()
    return (f"there is no mass per length, since the density of {listed(lacking)} is not known.",)


def _axes(section: Section, shear_centre: complex | None) -> tuple[Axis, Axis, Axis, Axis]:
    x, y, major, minor = (_axis(section, up, I, shear_centre) for up, I in bending_axes(section).values())
    return x, y, major, minor


def _axis(section: Section, up: complex, I: float, shear_centre: complex | None) -> Axis:
    boundary, centroid = boundary_of(section), moments_of(section).centroid
    alike = np.ones(len(boundary.E))
    Wpl, level = plastic_modulus(boundary, centroid, up, alike) if _is_of_one_strength(section) else (None, None)
    return Axis(
        r=math.sqrt(I / moments_of(section).weighted_area),
        Wel_upper=I / extreme_fibre(boundary, centroid, up, boundary.E),
        Wel_lower=I / extreme_fibre(boundary, centroid, -up, boundary.E),
        Wpl=Wpl,
        plastic_axis=level,
        beta=None if shear_centre is None else 2 * dot(shear_centre, up) - third_moment(boundary, centroid, up) / I,
    )
