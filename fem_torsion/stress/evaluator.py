"""The one interface through which the package reads the fields of a `Solution` or of `Stresses`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fem_torsion._common.arrays import Bools, Floats, Points
from fem_torsion.errors import InputError
from fem_torsion.fem.sampling import values_at
from fem_torsion.fem.space import Probe, Space
from fem_torsion.geometry.corners import Corners
from fem_torsion.geometry.material import Material
from fem_torsion.section import Section, moments_of, regions_of
from fem_torsion.stress.components import COMPONENTS, Component, Stress
from fem_torsion.stress.loads import NORMAL
from fem_torsion.stress.unit_loads import UnitLoadStresses
from fem_torsion.torsion.search import (
    Cells,
    Found,
    Sites,
    counted_boundary,
    first_of_the_best,
    greatest,
    interior,
    whole_boundary,
)

OPPOSITE = 1e-4  # a tenth of the tolerance on a peak: stresses that differ by less but for their sign are a tie


@dataclass(frozen=True, eq=False)
class Evaluator:
    """ψ, φ and the stress under one set of loads, at probes of `space`, whose coordinates run from the centroid."""

    section: Section
    unit_loads: UnitLoadStresses
    loads: Mapping[str, float]  # those that are not zero, by the names of `Loads`

    @property
    def space(self) -> Space:
        return self.unit_loads.space

    @property
    def corners(self) -> Corners:
        return self.unit_loads.corners

    @property
    def origin(self) -> complex:
        """Of the space's coordinates, in the drawing."""
        return moments_of(self.section).centroid

    def under(self, loads: Mapping[str, float]) -> "Evaluator":
        """For other loads, of kinds that this space was made fine enough for."""
        return replace(self, loads={name: value for name, value in loads.items() if value})

    def warping(self, probe: Probe) -> Floats:
        return np.asarray(probe.value(self.unit_loads.warping.psi))

    def prandtl(self, probe: Probe) -> Floats:
        return np.asarray(probe.value(self.unit_loads.fields.phi))

    def stress(self, probe: Probe) -> Stress:
        """With nothing left out, so that at a singular corner it depends on the mesh."""
        return self.counted_stress(Sites(probe, np.ones(probe.z.shape, dtype=bool)))

    def counted_stress(self, sites: Sites) -> Stress:
        """As it counts towards a peak: with no shear beside a singular corner, and with the mean shear on a cut."""
        sigma, tau = np.zeros(sites.counted.shape), np.zeros(sites.counted.shape, dtype=complex)
        for name, value in self.loads.items():
            if name in NORMAL:
                sigma += value * self.unit_loads.normal(name, sites.probe)
            elif sites.cuts is not None:
                tau += value * self.unit_loads.mean_shear(name)[sites.cuts, None]
            elif sites.counted.any():
                tau += value * np.where(sites.counted, self.unit_loads.shear(name, sites.probe), 0)
        return Stress(sigma, tau.real, tau.imag)

    def at(self, points: Points, function: Callable[[Probe], Any]) -> Any:
        """A function of probes, at points of the drawing. It is NaN at those outside the section."""
        return values_at(self.space, points - self.origin, function)

    def point_of(self, found: Found) -> complex:
        """In the drawing."""
        return complex(found.site.probe.z.item() + self.origin)

    def greatest(self, function: Callable[[Probe], Floats], inside: bool = False) -> Found:
        """The maximum of a bounded function: on the boundary, or in all the elements."""
        no_zones = replace(self.corners, radii=0 * self.corners.radii)
        cells = interior(self.space.mesh, no_zones) if inside else whole_boundary(self.space.mesh)
        return greatest(self.space, [cells], lambda sites: function(sites.probe))

    def peak(self, component: Component, sign: int = 0, material: str | Material | None = None) -> Found:
        """The greatest magnitude of a stress, or with a sign the greatest value times that sign.

        Of two that are equal and opposite, as in a symmetric section, the positive one is found on any mesh.
        """
        if sign not in (-1, 0, 1):
            raise InputError(f"the sign must be 1, -1 or 0, not {sign!r}.")

        def score(sites: Sites) -> Floats:
            values: Floats = getattr(self.counted_stress(sites), component)
            return sign * values if sign else np.maximum(values, -(1 - OPPOSITE) * values)

        chosen = self.elements_of(material)
        found = [greatest(self.space, self._cells(component, chosen), score)]
        if self.is_nominal(component) and len(cuts := self.unit_loads.cuts):
            means = np.where(chosen[cuts.middles.element], score(cuts.sites())[:, 0], -np.inf)
            found.append(Found(float(means.max()), cuts.sites([int(means.argmax())])))
        best = first_of_the_best(found)
        return best if sign else Found(abs(getattr(self.counted_stress(best.site), component)).item(), best.site)

    def sites(self, component: Component, material: str | Material | None = None) -> list[Sites]:
        """A fixed set of samples from which `peak` would start, for comparing many load cases."""
        chosen = self.elements_of(material)
        sites = [it.sites(it.probe(self.space)) for it in self._cells(component, chosen) if len(it.elements)]
        own = (
            np.flatnonzero(chosen[self.unit_loads.cuts.middles.element]).tolist() if self.is_nominal(component) else []
        )
        return [*sites, self.unit_loads.cuts.sites(own)] if own else sites

    def has_shear(self, component: Component = "tau") -> bool:
        return component != "sigma" and any(name not in NORMAL for name in self.loads)

    def is_nominal(self, component: Component) -> bool:
        """Whether the true peak of this stress is unbounded."""
        return self.has_shear(component) and len(self.corners.singular) > 0

    def _cells(self, component: Component, chosen: Bools) -> list[Cells]:
        if component not in COMPONENTS:
            raise InputError(f"there is no stress called {component}.\nUse one of: {', '.join(COMPONENTS)}.")
        mesh = self.space.mesh
        cells = [counted_boundary(mesh, self.corners)] if self.has_shear(component) else []
        if cells and self.loads.keys() - {"T", *NORMAL}:  # the stresses of those others peak on the boundary
            cells.append(interior(mesh, self.corners))
        if not cells or not component.startswith("tau"):
            cells.append(whole_boundary(mesh))
        own = [each[chosen[each.elements]] for each in cells]
        if any(len(each.elements) for each in own):
            return own
        inside = interior(mesh, self.corners)  # all of a small piece's boundary lies beside singular corners
        return [inside[chosen[inside.elements]]]

    def elements_of(self, material: str | Material | None) -> Bools:
        """(elements,): those of a material, or of any with this name, or all."""
        if isinstance(material, Material):
            return np.array([it.material == material for it in regions_of(self.section)])[self.space.mesh.region]
        names = [region.material.name if region.material else None for region in regions_of(self.section)]
        if material is not None and material not in names:
            known = ", ".join(sorted(filter(None, set(names)))) or "none"
            raise InputError(f"the section has no material called {material}.\nIts named materials are: {known}.")
        return np.array([material in (None, name) for name in names])[self.space.mesh.region]
