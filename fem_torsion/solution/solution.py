"""The result of a solve, in the drawing's own coordinates."""

import inspect
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fem_torsion._common.arrays import Floats
from fem_torsion._common.plane import Pair, to_pair
from fem_torsion._common.record import Record, as_lists, attributes
from fem_torsion.errors import InputError
from fem_torsion.geometry.material import modulus_of
from fem_torsion.geometry.moments import moments
from fem_torsion.geometry.points import PointLike, PointsLike, points_in
from fem_torsion.section import Section, boundary_of
from fem_torsion.solution import notes
from fem_torsion.solution.cuts import cut_notes, cut_records
from fem_torsion.solution.record import material_record, properties_record, section_record, stresses_record
from fem_torsion.solution.results import MeshSummary, Part, Progress, mesh_summary
from fem_torsion.strength.grades import has_strength
from fem_torsion.strength.results import Strength
from fem_torsion.stress.cuts import by_strength
from fem_torsion.stress.loads import Loads, given_loads
from fem_torsion.stress.plain import plain_moduli, walled_shape
from fem_torsion.stress.properties import Properties, properties_of
from fem_torsion.stress.solver import StressSolver
from fem_torsion.stress.stresses import Stresses
from fem_torsion.torsion.margins import warping_margins
from fem_torsion.units import LENGTH, MOMENT, STRESS, Amount, UnitContext

_KEYS = (
    "J J_lower J_upper converged Cw Cw_margin shear_centre shear_centre_margin Wt Wt_nominal Wt_margin peak_point "
    "singular_corners Wt_plain Kt"
)


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The torsion of a section: its constants with their margins, and its fields. Get one from `solve`.

    Lengths are in the section's unit, and points are in the drawing's coordinates. With several materials, J and Cw
    are the rigidities over the first material's G and E. Whatever is costly is computed when it is first asked for.

    Attributes:
        section: the section that was solved.
        history: the bounds on J on each mesh in turn, the last of which is this solution's.

    Example:
        >>> import math
        >>> import fem_torsion as ft
        >>> solution = ft.solve(ft.shapes.ellipse(a=2, b=1))
        >>> solution.J_lower < 8 * math.pi / 5 < solution.J_upper
        True
    """

    __signature__ = inspect.Signature()

    section: Section
    history: tuple[Progress, ...]
    _solver: StressSolver
    _unbonded_J: float | None = None  # of a built-up section: the sum of its parts' own

    def __repr__(self) -> str:
        return f"<Solution J={self.J:.9g} ± {(self.J_upper - self.J_lower) / 2:.1g}, converged={self.converged}>"

    def _repr_html_(self) -> str:
        """For notebooks. This is one of the two imports that run upwards, and the import contract lists it."""
        from fem_torsion.reporting.notebook import solution_html

        return solution_html(self)

    @property
    def J(self) -> float:
        """The torsion constant of T = G J θ′, in length⁴, midway between its bounds. Separate parts add."""
        return (self.J_lower + self.J_upper) / 2

    @property
    def J_lower(self) -> float:
        """A lower bound on the true torsion constant, in length⁴, from Prandtl's stress function."""
        return self.history[-1].J_lower

    @property
    def J_upper(self) -> float:
        """An upper bound on the true torsion constant, in length⁴, from the warping function."""
        return self.history[-1].J_upper

    @property
    def converged(self) -> bool:
        """Whether J and the peak stress are both within their tolerances. If not, `warnings` says why."""
        return self._solver.iterate.meets(self._solver.target)

    @property
    def Cw(self) -> float | None:
        """The warping constant ∫ ψ² dA about the shear centre, in length⁶. None for separate parts: see `by_part`."""
        return float(self._solver.plain.warping.Cw[0]) if self.section.parts == 1 else None

    @property
    def Cw_margin(self) -> float | None:
        """The estimated greatest error of the warping constant Cw, in length⁶. None for separate parts."""
        return self.by_part[0].Cw_margin if self.section.parts == 1 else None

    @property
    def GJ(self) -> float | None:
        """The torsional rigidity, in force × length². None for a section with no material."""
        return self.section.materials[0].G * self.J if self.section.materials else None

    @property
    def ECw(self) -> float | None:
        """The warping rigidity, in force × length⁴. None for a section with no material, and for separate parts."""
        return self.section.materials[0].E * self.Cw if self.section.materials and self.Cw is not None else None

    @property
    def shear_centre(self) -> Pair | None:
        """The point (x, y) about which the section twists when its warping is restrained. None for separate parts.

        This is Trefftz's definition, which does not depend on Poisson's ratio. For the other one, see
        `Properties.elastic_shear_centre`.
        """
        return self._shear_centre_of(0) if self.section.parts == 1 else None

    @property
    def shear_centre_margin(self) -> float | None:
        """The estimated greatest distance from `shear_centre` to the true one. None for separate parts."""
        return self.by_part[0].shear_centre_margin if self.section.parts == 1 else None

    @property
    def Wt(self) -> float | None:
        """The torsional modulus, in length³: a torque over the peak shear stress that it causes.

        None where a singular corner makes that stress unbounded: see `Wt_nominal`.
        """
        return None if len(self._solver.target.corners.singular) else self.Wt_nominal

    @property
    def Wt_nominal(self) -> float:
        """A torque over its nominal peak shear stress, in length³. Without singular corners it is the same as Wt.

        The nominal peak leaves out a zone round each singular corner, but is never below the mean stress in a neck.
        """
        return 1 / self._solver.torsion_peak.value

    @property
    def Wt_margin(self) -> float:
        """The estimated greatest error of the torsional modulus `Wt_nominal`, and so of Wt, in length³."""
        return self.Wt_nominal * self._solver.torsion_peak_error

    @cached_property
    def Wt_plain(self) -> dict[str, float]:
        """A torque over the stress that design guides tabulate, in length³, by the name of the wall or "shaft".

        It is J/t for each wall of an I, a channel, a tee or an angle, Bredt's 2 A t for a rectangular hollow section,
        and πd³/16 for a round shaft with keyways, flats, grooves or splines. Any other section has none.
        """
        return plain_moduli(self.section, walled_shape(self.section), self.J)

    @property
    def Kt(self) -> float | None:
        """The stress concentration factor: the peak stress of torsion over the greatest of those from `Wt_plain`.

        None where that has no entry, or where a singular corner makes the peak unbounded.
        """
        return min(self.Wt_plain.values()) / self.Wt if self.Wt_plain and self.Wt else None

    @property
    def peak_point(self) -> Pair:
        """The point (x, y) at which the peak stress of `Wt_nominal` acts; one of the places, if there are several."""
        return to_pair(self._solver.torsion.point_of(self._solver.torsion_peak))

    @cached_property
    def singular_corners(self) -> tuple[Pair, ...]:
        """The points (x, y) at which the elastic shear stress is unbounded, the strongest singularity first."""
        corners = self._solver.target.corners
        sides = by_strength(self._solver.iterate.fields, corners) if len(corners.singular) > 1 else corners.singular
        return tuple(dict.fromkeys(map(to_pair, boundary_of(self.section).sides.start[sides])))

    @cached_property
    def by_part(self) -> tuple[Part, ...]:
        """The constants of each separate piece of the section. A section in one piece has one."""
        boundary, iterate, warping = boundary_of(self.section), self._solver.iterate, self._solver.plain.warping
        margins, parts = warping_margins(iterate, warping), []
        for number in range(self.section.parts):
            own = moments(boundary, boundary.part == number)
            lower, upper = float(iterate.bounds.lower[number]), float(iterate.bounds.upper[number])
            torsion = (lower + upper) / 2, lower, upper, float(warping.Cw[number]), self._shear_centre_of(number)
            errors = float(margins.Cw[number]), float(margins.shear_centre[number])
            parts.append(Part(own.area, to_pair(own.centroid), *torsion, *errors))
        return tuple(parts)

    @cached_property
    def mesh(self) -> MeshSummary:
        """The last mesh: the order and the number of its elements, and its points and triangles."""
        return mesh_summary(self._solver.torsion.space, self._solver.torsion.origin)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """The section's notes, and all else that a user of the numbers must know, as sentences."""
        of_shape = notes.of_shape(self.section, self.singular_corners)
        of_bond = notes.of_bond(self.section, self.J, self._unbonded_J)
        return (*self.section.notes, *of_bond, *of_shape, *notes.of_accuracy(self._solver))

    def warping(self, points: PointsLike) -> Floats:
        """The warping function ψ at points (n, 2), in length², and NaN outside the material.

        A point moves along +z by θ′ψ. In each part ψ is taken about the shear centre, and has zero mean.
        """
        torsion = self._solver.torsion
        return np.asarray(torsion.at(points_in(self.section.units, points), torsion.warping))

    def prandtl(self, points: PointsLike) -> Floats:
        """Prandtl's stress function φ at points (n, 2), in length², and NaN outside the material and in holes.

        It has ∇²φ = −2, is zero on the outside, and is level round each hole.
        """
        torsion = self._solver.torsion
        return np.asarray(torsion.at(points_in(self.section.units, points), torsion.prandtl))

    def stress(self, points: PointsLike, torque: Amount = 1.0) -> Floats:
        """The shear stresses τzx and τzy, (n, 2), at points (n, 2) under an anticlockwise torque.

        They are NaN outside the material, and in the unit that `Stresses` describes.
        """
        stress = self.under(Loads(T=torque)).at(points)
        return np.stack([stress.tau_x, stress.tau_y], axis=-1)

    def under(self, loads: Loads, nu: float | None = None) -> Stresses:
        """All the stresses that a set of loads causes. Further load cases reuse what has been solved.

        Args:
            loads: the forces and moments on the section.
            nu: Poisson's ratio, which affects only transverse shear; by default the materials', or else 0.3.

        Raises:
            InputError: if only some of the loads have units, or if the section cannot carry one of them.
        """
        return self._solver.under(loads, nu)

    def properties(self, nu: float | None = None) -> Properties:
        """The elastic and plastic moduli, the shear areas, the constants of buckling, the perimeter and the mass.

        Args:
            nu: Poisson's ratio, which affects the shear areas; by default the materials', or else 0.3.
        """
        return properties_of(self._solver, self._solver.poisson_ratio(nu))

    def strength(self, loads: Loads | None = None, *, fy: Amount | None = None, nu: float | None = None) -> Strength:
        """The torques and moments at first yield and at full plasticity, and how near the loads are to first yield.

        Args:
            loads: add their utilisation.
            fy: the yield strength of every material that has none of its own. In shear it is fy/√3.
            nu: Poisson's ratio, as in `under`.

        Raises:
            InputError: if no yield strength is known, or if only some of the loads and strengths have units.
        """
        from fem_torsion.strength.assessment import strength_of

        return strength_of(self._solver, loads, fy, nu)

    def twist(self, torque: Amount, length: Amount, G: Amount | None = None) -> float:
        """The angle between the ends of a bar that is free to warp, in radians, with the sign of the torque.

        Args:
            torque: the torque all along the bar.
            length: the length of the bar.
            G: the shear modulus; by default that of the first material.

        Raises:
            InputError: if no shear modulus is known, or if only some of the three have units.
        """
        context = UnitContext(self.section.units)
        T, L = context.number(torque, MOMENT, "the torque"), context.positive(length, LENGTH, "the length")
        own = None if G is not None else modulus_of(self.section.materials, "G", None, context)
        return self._twist(T, L, own if G is None else context.positive(G, STRESS, "G"))

    def to_dict(
        self,
        loads: Loads | None = None,
        *,
        length: Amount | None = None,
        G: Amount | None = None,
        nu: float | None = None,
        properties: bool = False,
        fy: Amount | None = None,
        cuts: Sequence[tuple[PointLike, PointLike]] = (),
    ) -> dict[str, Any]:
        """The record that `fem-torsion solve --json` prints, as dictionaries, lists and plain values.

        Args:
            loads: add their peak stresses.
            length: add the twist and the warping of a bar of this length, under the torque of the loads.
            G: the shear modulus for that; by default that of the first material.
            nu: Poisson's ratio, as in `under`.
            properties: add the values of `properties`.
            fy: add the values of `strength`, which the materials' own yield strengths do too.
            cuts: add the shear flow across each of these, given by its two ends as in `Stresses.shear_flow`.

        Raises:
            InputError: if only some of the loads, lengths and moduli have units.
        """
        loads = Loads() if loads is None else loads
        record = self._constants() | self._of_torque(loads, length, G, fy)
        warnings = [*self.warnings]
        if properties:
            found = self.properties(nu)
            record["properties"] = properties_record(found)
            warnings += found.warnings
        if given_loads(loads) - {"T"}:
            stresses = self.under(loads, nu)
            record["stresses"] = stresses_record(stresses)
            warnings += stresses.warnings
        if has_strength([self.section], fy):
            from fem_torsion.strength.assessment import strength_record

            strength = self.strength(loads if given_loads(loads) else None, fy=fy, nu=nu)
            record["strength"] = strength_record(strength)
            warnings += strength.warnings
        if len(cuts):
            record["cuts"] = cut_records(self.under(loads, nu), cuts)
            warnings += cut_notes(record["cuts"], max(record["size"]))
        return dict(as_lists(record | {"warnings": list(dict.fromkeys(warnings))}))

    def _constants(self) -> Record:
        rigidities = material_record(self.section) | attributes(self, "GJ ECw") if self.section.materials else {}
        parts, mesh = [asdict(part) for part in self.by_part], self.mesh._asdict()
        record = section_record(self.section) | attributes(self, _KEYS) | rigidities
        return record | {"by_part": parts, "mesh": mesh, "warnings": self.warnings}

    def _of_torque(self, loads: Loads, length: Amount | None, G: Amount | None, fy: Amount | None) -> Record:
        """What the torque does to a bar that is free to warp, and the unit of force."""
        if G is not None and length is None:
            raise InputError("G serves only for the twist, which needs a length too.\nGive one, or leave out G.")
        context, record = UnitContext(self.section.units), {}
        modulus = modulus_of(self.section.materials, "G", None, context)
        if fy is not None:
            context.positive(fy, STRESS, "`fy`")
        torque = self._solver.numbers(loads, context).get("T", 0.0)
        if "T" in given_loads(loads) or length is not None:
            nominal = abs(torque) / self.Wt_nominal
            record = {"torque": torque, "peak_stress": self.Wt and nominal, "peak_stress_nominal": nominal}
        if length is not None:
            L = context.positive(length, LENGTH, "the length")
            twist = self._twist(
                torque, L, modulus if G is None else modulus_of(self.section.materials, "G", G, context)
            )
            record |= {"twist": twist, "warping_displacement": abs(twist) / L * self._solver.peak_warping}
        return record | {"force_units": context.force} if context.force else record

    def _twist(self, torque: float, length: float, G: float | None) -> float:
        if G is None:
            raise InputError("the twist needs the shear modulus.\nGive G.")
        return torque * length / (G * self.J)

    def _shear_centre_of(self, part: int) -> Pair:
        return to_pair(self._solver.torsion.origin + self._solver.plain.warping.shear_centre[part])


def solver_of(solution: Solution) -> StressSolver:
    """How the rest of the package reaches a solution's mesh and fields. Its `torsion` is their `Evaluator`."""
    return solution._solver
