import math

import numpy as np
import pytest
from pytest import approx

import fem_torsion as ft


@pytest.fixture(scope="module")
def bar():
    return ft.solve(ft.shapes.rectangle(b=2, d=4).moved(10, 20))


@pytest.fixture(scope="module")
def channel():
    """Its mid-line is 200 by 80."""
    return ft.solve(ft.shapes.channel(d=201, b=80.5, tf=1, tw=1).moved(-0.5, 0))


def test_moments_follow_the_right_hand_and_tension_is_positive(bar):
    stress = bar.under(ft.Loads(N=8, Mx=32 / 3, My=8 / 3)).at([(10, 22), (11, 20), (50, 50)])
    assert stress.sigma[:2] == approx([1 + 2, 1 - 1])
    assert np.isnan([stress.sigma[2], stress.tau_y[2], stress.von_mises[2]]).all()


def test_without_contraction_a_rectangle_has_the_parabola_of_the_textbooks(bar):
    y = np.linspace(-2, 2, 7)
    stress = bar.under(ft.Loads(Vy=8), nu=0).at(np.column_stack([np.full(7, 10.6), 20 + y]))
    assert stress.tau_y == approx(1.5 * (1 - y**2 / 4), abs=1e-6)


def test_a_shaft_in_bending_and_torsion_has_the_principal_stresses_of_mohrs_circle():
    stresses = ft.solve(ft.shapes.circle(d=2)).under(ft.Loads(Mx=6 * math.pi / 4, T=4 * math.pi / 2))
    peaks = [stresses.peak(name).value for name in ("sigma_1", "sigma_3", "tau", "von_mises")]
    assert peaks == approx([8, -8, 4, math.sqrt(36 + 48)], rel=1e-4)
    assert stresses.peak("sigma", sign=-1).point == approx((0, -1), abs=1e-2)


@pytest.mark.parametrize(("order", "tol"), [(1, 1e-2), (2, 1e-4), (4, 1e-6)])
def test_shear_in_a_circle_peaks_at_its_centre_whatever_the_order(order, tol):
    peak = ft.solve(ft.shapes.circle(d=2), tol, order).under(ft.Loads(Vx=math.pi), nu=0.3).peak("tau")
    assert peak.value == approx(3.6 / 2.6, rel=1e-4)
    assert peak.point == approx((0, 0), abs=0.02)
    assert not peak.nominal


@pytest.mark.parametrize(("order", "tol"), [(1, 0.1), (2, 1e-3), (4, 1e-6)])
def test_a_thin_channel_has_the_shear_flows_of_thin_wall_theory_whatever_the_order(channel, order, tol):
    solution, h, b = ft.solve(channel.section, tol, order), 200, 80
    e, Ix = 3 * b**2 / (h + 6 * b), h**2 * (h + 6 * b) / 12
    Cw = b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h)
    assert solution.under(ft.Loads(Vy=Ix)).at([(0, 0)]).tau_y == approx(h * (b + h / 4) / 2, rel=1e-3)
    assert solution.under(ft.Loads(Tw=Cw)).at([(e, h / 2)]).tau == approx((b - e) ** 2 * h / 4, rel=1e-3)
    assert solution.under(ft.Loads(B=Cw)).at([(b, h / 2)]).sigma == approx(-(b - e) * h / 2, rel=1e-3)


def test_a_shear_beside_the_shear_centre_brings_its_torque(channel):
    loads = channel.under(ft.Loads(Vy=2, T=1, shear_at=(0, 7))).loads
    assert loads == approx({"Vy": 2, "T": 1 + 2 * 3 * 80**2 / 680}, rel=1e-3)


def test_the_causes_add_up_to_the_whole(channel):
    stresses, points = channel.under(ft.Loads(N=1, Mx=2, My=3, Vx=4, Vy=5, T=6, Tw=7, B=8)), [(40, 100.2), (0.3, 9)]
    assert len(stresses.by_cause) == 6
    for name in ("sigma", "tau_x", "tau_y"):
        parts = [getattr(share.at(points), name) for share in stresses.by_cause.values()]
        assert sum(parts) == approx(getattr(stresses.at(points), name))


def test_beside_sharp_corners_only_peaks_that_hold_shear_are_nominal(channel):
    stresses = channel.under(ft.Loads(Mx=1e6, T=1))
    assert [stresses.peak(name).nominal for name in ("sigma", "tau", "von_mises")] == [False, True, True]
    assert not channel.under(ft.Loads(Mx=1)).peak().nominal
    assert stresses.peak("tau").value == approx(1 / channel.Wt_nominal, rel=1e-3)


def test_no_point_of_the_field_exceeds_the_peak(bar):
    stresses = bar.under(ft.Loads(Mx=1, Vy=5, Vx=1, B=0.2, Tw=1))
    field = stresses.field()
    a, b, c = (field.points[field.triangles] @ [1, 1j]).T
    assert ((b - a).conj() * (c - a)).imag.sum() / 2 == approx(8)
    assert 0.99 < field.stress.von_mises.max() / stresses.peak().value <= 1 + 1e-6


def test_loads_with_units_give_megapascals_on_a_drawing_in_millimetres():
    stresses = ft.solve(ft.shapes.rectangle(b=60, d=100).with_units("mm")).under(ft.Loads(Mx="5 kN*m"))
    assert (stresses.peak().value, stresses.force_units) == (approx(50), "N")


def test_a_fixed_mesh_that_is_too_coarse_for_shear_says_so():
    solution = ft.solve(ft.shapes.i_section(300, 150, 10.7, 7.1, 15), order=1, mesh_size=50, max_dofs=100)
    stresses = solution.under(ft.Loads(Vy=1))
    assert not stresses.converged
    assert "transverse and warping shear" in stresses.warnings[0]


@pytest.mark.parametrize(
    ("section", "loads", "message"),
    [
        (ft.shapes.tube(d=4, t=1).moved(3, 1), ft.Loads(B=1), "does not warp"),
        (ft.shapes.circle(1).union(ft.shapes.circle(1).moved(3, 0)), ft.Loads(Vy=1), "separate parts"),
        (ft.shapes.circle(1), ft.Loads(N=math.nan), "N must be a number"),
        (ft.shapes.circle(1), ft.Loads(Vx=1, shear_at=3), "pair"),
        (ft.shapes.circle(1), {"N": 1}, "need Loads"),
    ],
)
def test_loads_that_a_section_cannot_carry_are_refused(section, loads, message):
    with pytest.raises(ft.InputError, match=message):
        ft.solve(section).under(loads)


def test_an_unknown_component_is_refused_with_the_known_ones(bar):
    with pytest.raises(ft.InputError, match="von_mises"):
        bar.under(ft.Loads(N=1)).peak("mises")


def test_bending_leaves_the_nominal_peak_of_the_torsion_stress_alone():
    stepped = ft.shapes.rectangle(b=4, d=1).union(ft.shapes.rectangle(b=1, d=0.1).moved(0, 0.5))
    solution = ft.solve(stepped)
    assert solution.under(ft.Loads(T=1, Mx=5)).peak("tau").value == pytest.approx(1 / solution.Wt_nominal, rel=1e-4)


@pytest.mark.parametrize("order", [4, 5, 6])
@pytest.mark.parametrize("B", [1.0, -1.0])
def test_of_two_equal_and_opposite_peaks_the_tensile_one_is_given(order, B):
    solution = ft.solve(ft.shapes.i_section(200, 100, 10, 6, 12), order=order)
    stresses = solution.under(ft.Loads(B=B))
    assert stresses.peak("sigma").value == pytest.approx(-stresses.peak("sigma", sign=-1).value, rel=1e-4)
