"""J and Cw by NGSolve, tuned for each section with the answer known.

It solves the warping problem alone, or it does the whole job: it solves Prandtl's problem too, so that it bounds J as
we do, and it samples the stress along the boundary for the peak. It estimates no error of that, and never refines.
"""

import math
from functools import partial
from itertools import product

import ngsolve as ng
import numpy as np
from netgen.geom2d import SplineGeometry

from benchmarks.sections import Case
from benchmarks.timing import Tuned, best_times
from fem_torsion.geometry.corners import corners_of
from fem_torsion.geometry.curves import Arc
from fem_torsion.geometry.moments import mean_thickness
from fem_torsion.section import boundary_of
from fem_torsion.torsion.target import PEAK_TOLERANCE

TOLERANCE = 1e-6
SAMPLES, INSET = 9, 1e-4  # on each side, and how far inside it they lie, in thicknesses


def _solve(boundary, size: float, order: int, layers: int, whole_job: bool):
    """The upper bound on J and perhaps the lower one, Cw, the stress and the mesh."""
    geometry = SplineGeometry()
    reentrant = boundary.interior_angle > 1.1 * math.pi
    points = [
        geometry.AppendPoint(z.real, z.imag, hpref=int(sharp))
        for z, sharp in zip(boundary.sides.start, reentrant, strict=True)
    ]
    for side, curve in enumerate(boundary.sides.curves):
        start, end = points[side], points[boundary.following[side]]
        name = f"loop{boundary.loop[side]}"
        if isinstance(curve, Arc):  # a quarter circle, whose tangents meet here
            apex = curve.start + curve.end - curve.centre
            geometry.Append(["spline3", start, geometry.AppendPoint(apex.real, apex.imag), end], bc=name)
        else:
            geometry.Append(["line", start, end], bc=name)
    mesh = ng.Mesh(geometry.GenerateMesh(maxh=size))
    if layers:
        mesh.RefineHP(layers, 0.2)
    if not boundary.sides.straight.all():
        mesh.Curve(order)

    space = ng.H1(mesh, order=order)
    u, v = space.TnT()
    stiffness = ng.BilinearForm(ng.grad(u) * ng.grad(v) * ng.dx, symmetric=True).Assemble()
    load = ng.LinearForm(ng.CF((ng.y, -ng.x)) * ng.grad(v) * ng.dx).Assemble()
    free = space.FreeDofs()
    free.Clear(0)
    psi = ng.GridFunction(space)
    psi.vec.data = stiffness.mat.Inverse(free, inverse="sparsecholesky") * load.vec

    stress, terms = ng.grad(psi) + ng.CF((-ng.y, ng.x)), (ng.CF(1), ng.x, ng.y, psi)
    integrands = ng.CF((stress * stress, *(a * b for a in terms for b in terms)))
    J, *flat = ng.Integrate(integrands.Compile(), mesh, order=2 * order)
    gram = np.reshape(flat, (4, 4))
    Cw = gram[3, 3] - gram[3, :3] @ np.linalg.solve(gram[:3, :3], gram[:3, 3])
    if not whole_job:
        return [J], Cw, stress, mesh
    along_boundary = mesh.MapToAllElements(ng.IntegrationRule(ng.SEGM, 2 * order), ng.BND)
    ng.BoundaryFromVolumeCF(ng.Norm(stress))(along_boundary).max()
    return [J, _lower_bound(space, stiffness.mat, boundary.loop.max())], Cw, stress, mesh


def _samples(boundary):
    """Points just inside the boundary, wherever the stress counts towards the peak."""
    intervals, sides = corners_of(boundary).intervals, boundary.sides
    counted = np.flatnonzero(intervals[:, 0] < intervals[:, 1])
    t = np.linspace(*intervals[counted].clip(1e-4, 1 - 1e-4).T, SAMPLES, axis=1)
    along = sides.velocity(counted[:, None], t)
    return (sides.at(counted[:, None], t) + 1j * INSET * mean_thickness(boundary) * along / abs(along)).ravel()


def _lower_bound(space, matrix, holes: int) -> float:
    """Prandtl's function is one that is zero on every boundary, plus a harmonic one for each hole."""
    load = ng.LinearForm(ng.CF((-ng.x, -ng.y)) * ng.grad(space.TestFunction()) * ng.dx).Assemble().vec
    inverse = matrix.Inverse(~space.GetDofs(space.mesh.Boundaries(".*")), inverse="sparsecholesky")
    functions = [(inverse * load).Evaluate()]
    for hole in range(1, holes + 1):
        lid = ng.GridFunction(space)
        lid.Set(1, definedon=space.mesh.Boundaries(f"loop{hole}"))
        functions.append((lid.vec - inverse * (matrix * lid.vec)).Evaluate())
    works = np.array([ng.InnerProduct(load, each) for each in functions])
    energies = [[ng.InnerProduct((matrix * a).Evaluate(), b) for b in functions] for a in functions]
    return works @ np.linalg.solve(energies, works)


def _peak(stress, mesh, samples) -> float:
    """Finding given points takes long, so this judges a mesh and is not timed. Coarse elements may miss a few."""
    points = mesh(samples.real, samples.imag)
    return ng.Norm(stress)(points[points["nr"] >= 0]).max(initial=0)


def tuned(case: Case, whole_job: bool = False) -> Tuned:
    ng.SetNumThreads(1)
    ng.ngsglobals.msg_level = 0
    boundary = boundary_of(case.section())
    thickness, samples = mean_thickness(boundary), _samples(boundary)
    most_layers = 6 if (boundary.interior_angle > 1.1 * math.pi).any() else 0
    true_peak = _peak(*_solve(boundary, thickness / 4, 9, most_layers, False)[2:], samples) if whole_job else math.nan
    good = []
    for share, layers in product((0.5, 1, 2, 4, 8, 100), range(most_layers + 1)):
        for order in range(2, 11):
            run = partial(_solve, boundary, share * thickness, order, layers, whole_job)
            bounds, _, stress, mesh = run()
            error = max(abs(np.mean(bounds) - case.J), np.ptp(bounds) / 2) / case.J
            if error > TOLERANCE or (whole_job and abs(_peak(stress, mesh, samples) / true_peak - 1) > PEAK_TOLERANCE):
                continue
            good.append(Tuned(run, f"order {order}, size {share * thickness:.3g}, {layers} layers", error))
            break
    return min(good, key=lambda trial: best_times(trial.run, rounds=3))
