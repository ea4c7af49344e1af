"""J and Cw by NGSolve, tuned for each section with the answer known.

It solves the warping problem alone, or Prandtl's too, so that it bounds J as we do. It never seeks the peak stress.
"""

import math
from functools import partial
from itertools import product

import ngsolve as ng
import numpy as np
from netgen.geom2d import SplineGeometry

from benchmarks.sections import Case
from benchmarks.timing import Tuned, best_times
from fem_torsion.geometry.curves import Arc
from fem_torsion.section import boundary_of

TOLERANCE = 1e-6


def _solve(boundary, size: float, order: int, layers: int, with_bounds: bool) -> tuple[list[float], float]:
    """The upper bound on J, perhaps the lower one too, and Cw."""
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
    return [J, _lower_bound(space, stiffness.mat, boundary.loop.max())] if with_bounds else [J], Cw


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


def tuned(case: Case, with_bounds: bool = False) -> Tuned:
    ng.SetNumThreads(1)
    ng.ngsglobals.msg_level = 0
    section = case.section()
    boundary = boundary_of(section)
    thickness = 2 * section.area / boundary.sides.lengths.sum()
    good = []
    for share, layers in product(
        (0.5, 1, 2, 4, 8, 100), range(7) if (boundary.interior_angle > 1.1 * math.pi).any() else [0]
    ):
        for order in range(2, 11):
            run = partial(_solve, boundary, share * thickness, order, layers, with_bounds)
            bounds = run()[0]
            if (error := max(abs(np.mean(bounds) - case.J), np.ptp(bounds) / 2) / case.J) <= TOLERANCE:
                good.append(Tuned(run, f"order {order}, size {share * thickness:.3g}, {layers} layers", error))
                break
    return min(good, key=lambda trial: best_times(trial.run, rounds=3))
