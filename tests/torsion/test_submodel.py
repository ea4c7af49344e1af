import math

import numpy as np
import pytest
import shapely
from pytest import approx

import fem_torsion as ft
from fem_torsion.geometry.corners import corners_of
from fem_torsion.mesh.initial import initial_mesh
from fem_torsion.mesh.refine import refined
from fem_torsion.section import boundary_of
from fem_torsion.solution.solution import solver_of
from fem_torsion.torsion.adaptive import solve_on
from fem_torsion.torsion.submodel import solve_submodel
from fem_torsion.torsion.target import SolveTarget

CORE = ft.shapes.circle(1).with_material(ft.Material(G=3.0, E=7.8))
SHAFTS = {
    "ellipse": (ft.shapes.ellipse(2, 1), 8 * math.pi / 5),
    "hollow ellipse": (ft.shapes.ellipse(2, 1).difference(ft.shapes.ellipse(1, 0.5)), 8 * math.pi / 5 * 15 / 16),
    "cored": (ft.shapes.tube(d=2, t=0.5).with_material(ft.Material(G=1.0, E=2.6)).union(CORE), math.pi / 32 * 18),
}


def refined_near(point, mesh):
    is_near = abs(mesh.vertices.mean(axis=1) - point) < 0.3
    return refined(mesh, is_near.astype(int), np.zeros(1, dtype=int))


@pytest.mark.parametrize("order", [2, 3])
@pytest.mark.parametrize("name", SHAFTS)
def test_a_submodel_across_a_wall_keeps_the_closed_form_within_narrower_bounds(name, order):
    section, J = SHAFTS[name]
    mesh = initial_mesh(boundary_of(section), 0.06)
    target = SolveTarget(order, 1e-6, 10**6, corners_of(mesh.boundary))
    before, finer = solve_on(mesh, target), refined_near(0.75j, mesh)
    after, whole = solve_submodel(before, finer, target), solve_on(finer, target)
    assert after.bounds.lower[0] <= J <= after.bounds.upper[0]
    assert after.bounds.relative_error < before.bounds.relative_error
    assert after.bounds.relative_error == approx(whole.bounds.relative_error, rel=0.02)


def test_a_part_that_lies_wholly_in_the_submodel_has_nothing_to_hold_it():
    mesh = initial_mesh(boundary_of(ft.shapes.circle(2).union(ft.shapes.circle(0.2).moved(2, 0))), 0.1)
    target = SolveTarget(3, 1e-6, 10**6, corners_of(mesh.boundary))
    assert solve_submodel(solve_on(mesh, target), refined_near(2, mesh), target) is None


def test_the_peak_and_the_constants_of_a_faceted_ellipse_come_through_a_submodel():
    turns = np.linspace(0, math.tau, 500, endpoint=False)
    solution = ft.solve(ft.Section.from_shapely(shapely.Polygon(np.column_stack([2 * np.cos(turns), np.sin(turns)]))))
    iterate = solver_of(solution).iterate
    assert solution.converged
    assert iterate.whole is not iterate.fields
    assert solution.Wt == approx(math.pi, rel=2e-3)  # π a b² / 2
    assert solution.Cw == approx(math.pi * 8 / 24 * (3 / 5) ** 2, rel=2e-4)  # the facets lose about 1e-4
    assert solution.properties(nu=0).shear_areas[0] == approx(2 * math.pi * 12 * 13 / 176, rel=1e-3)  # Cowper (1966)
