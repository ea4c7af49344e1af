"""What a checking engineer must agree with before relying on the numbers."""

import math
from typing import TYPE_CHECKING

from fem_torsion._common.record import Record
from fem_torsion.geometry.corners import SHARP
from fem_torsion.solution.solution import Solution

if TYPE_CHECKING:
    from fem_torsion.members.member import Member

_ELASTIC = (
    "Materials are linear elastic and isotropic. Strains are small, and the section keeps its shape in its plane."
)
_NO_DESIGN = "No partial factors are applied, and nothing is checked against yield, buckling, fatigue or a design code."
_YIELD = (
    "Yield follows von Mises: it is at fy in tension and in compression, and at fy/√3 in shear. The utilisation is the "
    "peak elastic von Mises stress over fy, without residual stresses. A nominal value rests on a nominal peak."
)
_ONLY_YIELD = (
    "No partial factors are applied, and nothing is checked against buckling, fatigue, fracture or a design code. The "
    "stresses are peaks, where design codes take the lower stress of a plain wall."
)
_PLASTIC = (
    "Plastic values alone take the materials as perfectly plastic and ductile, and the walls as stocky enough not to "
    "buckle. No two of them act together. The plastic torque is that of Nadai's sand heap, for a bar that is free to "
    "warp."
)
_SIGNS = (
    "The axes x and y are the drawing's, and z points at the viewer. Moments follow the right hand, so a "
    "positive torque is anticlockwise; tension is positive. Second moments are about the centroid."
)
_BOUNDS = (
    "J lies between two bounds: the upper from the warping function, the lower from Prandtl's stress function. They "
    "are proved for the meshed shape, and widened by an estimate of its distance from the true curves and of "
    "rounding. The margins of Cw, the shear centre, Wt and the shear areas are estimates, and not bounds."
)
_FREE = "J, Wt and the stress from a torque are those of Saint-Venant: a straight, prismatic bar that is free to warp."
_PLAIN_SHAFT = "The stress in the plain shaft is 16T/πd³, and Kt is the peak stress over it."
_PLAIN_WALLS = (
    "Stresses in the walls are those that design guides tabulate, and leave out the peak in a fillet. That of "
    "torsion is "
    "T t/J, or T/(2 A t) in a hollow section, and Kt is the peak stress over it. A shear flow is spread evenly over "
    "the wall's thickness. Bending is taken on the outer fibre, and warping on the wall's centre line, except in a "
    "tee or an angle."
)

OF_STUDY = (_ELASTIC, _FREE, _SIGNS)
OF_SWEEP = (_ELASTIC, _FREE, _BOUNDS, "Each error is that of the hand formula, relative to the finite elements.")


def of_section(solution: Solution) -> list[str]:
    return [_ELASTIC, _FREE, *_of_solution(solution), _SIGNS]


def of_member(member: "Member") -> list[str]:
    return [
        _ELASTIC,
        _theory(member),
        "The member is straight, and its analysis is of first order: the torque does not grow as it twists. Supports "
        "are rigid, the member has no weight but the loads listed, and local stresses under loads are not included.",
        *(_of_solution(member.solution) if member.solution else ()),
        f"{_SIGNS} z runs from the first end.",
    ]


def of_strength(record: Record) -> list[str]:
    """What a solution's or a member's record says of yield, and what it does not check."""
    said = [_PLASTIC] if "strength" in record or "properties" in record else []
    return [*said, _YIELD, _ONLY_YIELD] if "strength" in record else [*said, _NO_DESIGN]


def _theory(member: "Member") -> str:
    if member.constants is None:
        return "The bar is in free torsion: nothing restrains its warping, and a shoulder concentrates no stress."
    if member.theory == "saint_venant":
        return "The section does not warp, or its Cw is taken as zero, so the twist is Saint-Venant's: T = G J θ′."
    if member.theory == "vlasov":
        return "The twist follows Vlasov's theory, T = G J θ′ − E Cw θ‴, without the shear deformation of warping."
    return (
        "The twist follows the theory of restrained torsion with warping shear deformation: T = G J θ′ + Tw, with "
        "Tw = G Js (θ′ − η) = −E Cw η″, where the section warps by η ψ."
    )


def _of_solution(solution: Solution) -> list[str]:
    section = solution.section
    said = [
        _BOUNDS,
        "The shear centre is Trefftz's. ψ and Cw are taken about it, and shear forces act there unless stated.",
    ]
    if len(section.materials) > 1:
        said.append(
            "The materials are perfectly bonded. The area is geometric; the centroid, I and Cw are weighted by E, and "
            f"J by G, over the moduli of {section.materials[0].name or 'the first material'}."
        )
    if solution.Wt_plain:
        said.append(_PLAIN_SHAFT if "shaft" in solution.Wt_plain else _PLAIN_WALLS)
    if section.parts > 1:
        said.append("Separate parts twist together and pass no shear to each other.")
    if solution.singular_corners:
        said.append(
            f"At a re-entrant corner that turns by more than {math.degrees(SHARP):.0f}°, and at some joints between "
            "materials, the elastic shear stress is unbounded. A nominal peak leaves out the boundary within one wall "
            "thickness of such a point, or a third of the way to the next corner if that is less. It is never below "
            "the mean stress across a neck, or across a cut from such a point."
        )
    return said
