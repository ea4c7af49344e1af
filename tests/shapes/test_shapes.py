import math
import re

import pytest
from scipy.integrate import quad

import fem_torsion as ft
from fem_torsion import shapes
from fem_torsion.section import boundary_of
from fem_torsion.shapes.catalogue import CATALOGUE, from_text, with_dimension

FILLET = 1 - math.pi / 4  # the area of one of unit radius
ROOT3 = math.sqrt(3)


def _strip_area(radius, b):
    """Of the part of a half circle that lies within b/2 of its axis."""
    return b / 2 * math.sqrt(radius**2 - b**2 / 4) + radius**2 * math.asin(b / 2 / radius)


def _involute_area(n, module, tip, root):
    """From the gear maker's formula for the thickness of a tooth at any radius."""
    base = n * module / 2 * ROOT3 / 2

    def thickness(radius):
        pressure = math.acos(min(base / radius, 1))
        return radius * (math.pi / n + 2 * (1 / ROOT3 - math.pi / 6) - 2 * (math.tan(pressure) - pressure))

    return math.pi * root**2 + n * quad(thickness, root, tip, points=[max(base, root)], epsabs=0, epsrel=1e-12)[0]


AREAS = {
    "angle:d=100,b=60,t=8,r=10,rt=8": 8 * 152 + FILLET * (100 - 2 * 64),
    "angle:d=100,b=60,t=8,tb=5": 800 + 52 * 5,
    "box:d=60,b=100,tf=8,tw=4,ri=3": 6000 - 44 * 92 + 4 * 9 * FILLET,
    # The web and the triangle of the bulb, less its rounded apex of 30°, with a fillet that turns by 60°
    "bulb-flat:d=200,t=9,c=28,r=8,rt=2": (
        1800 + (20 + 8 * (2 + ROOT3)) ** 2 / 2 / ROOT3 - 64 * (2 + 2 / ROOT3 - math.pi / 4) - 3 * 4 * FILLET
    ),
    "channel:d=100,b=50,tf=8,tw=5,r=42": 800 + 84 * 5 + 2 * 42**2 * FILLET,
    "circle:d=2": math.pi,
    "cruciform:d=100,b=80,t=10,tb=6,r=35": 1000 + 70 * 6 + 4 * 35**2 * FILLET,
    "d-shaft:d=2,h=1": math.pi / 2,
    "d-shaft:d=2,h=1.5": math.pi / 3 - math.sqrt(3) / 4,
    "din-keyed-shaft:d=40,r=0": 400 * math.pi - (6 * math.sqrt(364) + 400 * math.asin(0.3) - 12 * 15),
    "double-d-shaft:d=2,h=0.5": math.pi / 3 + ROOT3 / 2,
    "ellipse:a=2,b=1": 2 * math.pi,
    "elliptical-tube:a=5,b=3,t=1": math.pi * (15 - 8),
    "grooved-shaft:d=2,r=1": math.pi / 3 + math.sqrt(3) / 2,
    "hat:d=50,b=40,c=20,t=2,r=5": 2 * (38 + 96 + 38) - 4 * FILLET * (25 - 9),
    "i:d=300,b=150,tf=10,tw=8,r=15": 3000 + 280 * 8 + 4 * 225 * FILLET,
    "involute-spline:n=20,module=2": _involute_area(20, 2, 21, 18.5),
    "involute-spline:n=8,module=2": _involute_area(8, 2, 9, 6.5),  # its root lies inside the base circle
    "keyed-shaft:d=2,b=1,h=0.5,r=0.25": 5 * math.pi / 6 - math.sqrt(3) / 4 + 0.5 + FILLET / 8,
    "lipped-cee:d=100,b=50,c=15,t=3,r=15": 3 * (97 + 94 + 27) - 4 * FILLET * (225 - 144),
    "lipped-cee:d=100,b=50,c=0,t=3,r=3": 3 * (97 + 97) - 2 * FILLET * 9,
    "lipped-zee:d=100,b=50,c=15,t=3": 3 * (97 + 94 + 27),
    "multi-cell-box:d=100,b=300,tf=5,tw=6,cells=3,ti=2": 30_000 - 90 * 284,
    "naca:code=0012,chord=2": 4 * 1.2 * (0.2969 / 1.5 - 0.1260 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1015 / 5),
    "polygon:n=6,side=1": 1.5 * math.sqrt(3),
    "rectangle:b=4,d=2,r=1": 4 + math.pi,
    "rhs:d=200,b=100,t=6,r=15": 20_000 - 188 * 88 - 4 * FILLET * (225 - 81),
    "sector:r=2,angle=360": 4 * math.pi,
    "sector:r=2,angle=120,ri=1": math.pi,
    "slit-tube:d=8,t=1": 7 * math.pi,
    "sloping-channel:d=200,b=75,tf=11.5,tw=8.5,slope=0.08": 200 * 8.5 + 2 * 66.5 * 11.5,
    "sloping-i:d=200,b=90,tf=10,tw=8,slope=0,r=10,rt=10": 200 * 8 + 2 * 82 * 10,
    "straight-spline:n=6,d=26,dr=23,b=6": math.pi * 11.5**2 + 6 * (_strip_area(13, 6) - _strip_area(11.5, 6)),
    "tee:d=80,b=80,tf=9,tw=9,r=9,rt=9": 9 * 151,
    # Its webs lean by 3 in 4, so that each is 10 along x
    "trapezoidal-box:d=410,b=1500,bt=1000,bb=400,tf=10,tfb=20,tw=8": 15_000 + 20 * 415 + 2 * 10 * 380,
    "trapezoidal-box:d=60,b=100,bt=100,bb=100,tf=8,tfb=8,tw=4,ri=22": 6000 - 44 * 92 + 4 * 22**2 * FILLET,
    "tube:d=4,t=1": 3 * math.pi,
    "unequal-i:d=300,b=200,tf=20,bb=100,tfb=10,tw=8,r=46": 5000 + 270 * 8 + 4 * 46**2 * FILLET,
    "welded-i:d=300,b=200,tf=20,tw=8,a=5,bb=100": 6000 + 260 * 8 + 4 * 25,
    "welded-i:d=300,b=200,tf=20,tw=8,a=0,tfb=10": 6000 + 270 * 8,
    "zee:d=100,b=55,tf=8,tw=6,r=8,rt=4": 600 + 2 * 49 * 8 + 2 * FILLET * 48,
}


def test_every_shape_in_the_catalogue_has_an_area_to_check():
    assert {text.partition(":")[0] for text in AREAS} == set(CATALOGUE)


@pytest.mark.parametrize(("text", "area"), AREAS.items(), ids=list(AREAS))
def test_a_shape_has_the_area_of_its_closed_form_and_can_be_solved(text, area):
    section = from_text(text)
    assert section.area == pytest.approx(area, rel=1e-10)
    assert section.parts == 1
    assert ft.solve(section, 1e-2).converged


@pytest.mark.parametrize(
    ("text", "parameter"),
    [
        ("angle:d=100,b=60,t=8,rt=9", "rt"),
        ("angle:d=100,b=60,t=8,r=50,rt=8", "r"),
        ("angle:d=100,b=60,t=8,tb=0", "tb"),
        ("box:d=60,b=100,tf=30,tw=4", "tf"),
        ("bulb-flat:d=30,t=9,c=28,r=8", "d"),
        ("bulb-flat:d=200,t=9,c=7,r=8", "r"),
        ("din-keyed-shaft:d=0.04,r=0", "d"),
        ("din-keyed-shaft:d=501,r=1", "d"),
        ("double-d-shaft:d=2,h=1", "h"),
        ("involute-spline:n=20,module=2,r=1.3", "r"),
        ("involute-spline:n=20,module=2,angle=45", "d"),
        ("involute-spline:n=20,module=2,d=48", "d"),
        ("involute-spline:n=20,module=2,d=42,dr=35,t=6", "dr"),
        ("straight-spline:n=8,d=26,dr=23,b=9", "b"),
        ("straight-spline:n=8,d=26,dr=23,b=6,r=2.2", "r"),
        ("trapezoidal-box:d=60,b=90,bt=100,bb=50,tf=8,tfb=8,tw=4", "bt"),
        ("trapezoidal-box:d=60,b=100,bt=100,bb=20,tf=8,tfb=8,tw=14", "tw"),
        ("trapezoidal-box:d=60,b=100,bt=100,bb=50,tf=8,tfb=8,tw=4,ri=23", "ri"),
        ("unequal-i:d=300,b=200,tf=20,bb=100,tfb=10,tw=8,r=47", "r"),
        ("welded-i:d=300,b=200,tf=20,tw=8,a=33,bb=100", "a"),
        ("cruciform:d=100,b=80,t=80", "t"),
        ("d-shaft:d=2,h=2", "h"),
        ("elliptical-tube:a=5,b=3,t=3", "t"),
        ("grooved-shaft:d=2,r=2", "r"),
        ("hat:d=50,b=40,c=2,t=2", "c"),
        ("keyed-shaft:d=40,b=12,h=0.5", "h"),
        ("keyed-shaft:d=40,b=12,h=39.5", "h"),
        ("lipped-cee:d=100,b=50,c=50,t=3", "c"),
        ("lipped-zee:d=100,b=50,c=15,t=3,r=16", "r"),
        ("multi-cell-box:d=100,b=300,tf=5,tw=6,cells=2.5", "cells"),
        ("multi-cell-box:d=100,b=300,tf=5,tw=6,cells=3,ti=150", "ti"),
        ("naca:code=2400,chord=1", "code"),
        ("naca:code=2012,chord=1", "code"),
        ("naca:code=9140,chord=1", "code"),
        ("polygon:n=2,side=1", "n"),
        ("sector:r=1,angle=361", "angle"),
        ("slit-tube:d=8,t=1,gap=6", "gap"),
        ("sloping-i:d=200,b=90,tf=11,tw=7,slope=14", "slope"),
        ("sloping-channel:d=200,b=75,tf=11.5,tw=8.5,slope=0.08,rt=11", "rt"),
        ("tee:d=80,b=80,tf=80,tw=9", "tf"),
        ("zee:d=100,b=55,tf=8,tw=55", "tw"),
    ],
)
def test_an_impossible_shape_is_refused_by_the_name_of_the_parameter(text, parameter):
    with pytest.raises(ft.InputError, match=rf"^{re.escape(text.partition(':')[0])}: {parameter} "):
        from_text(text)


def test_ipn_200_has_the_second_moments_of_the_steel_tables():
    section = shapes.sloping_i(200, 90, 11.3 - 0.14 * 7.5 / 4, 7.5, slope=0.14, r=7.5, rt=4.5)
    assert (section.Ixx / 1e4, section.Iyy / 1e4) == pytest.approx((2140, 117), rel=0.005)


def test_a_cambered_airfoil_has_its_centroid_above_the_chord_and_a_symmetric_one_on_it():
    assert shapes.naca(12, 1).centroid[1] == pytest.approx(0, abs=1e-12)
    assert shapes.naca(12, 1).bounds[3] == pytest.approx(0.06, rel=1e-3)
    assert 0.02 < shapes.naca(4412, 1).centroid[1] < 0.04


def test_a_slit_of_no_width_leaves_no_hole():
    assert (shapes.tube(8, 1).holes, shapes.slit_tube(8, 1).holes, shapes.slit_tube(8, 1, 0.5).holes) == (1, 0, 0)


def test_a_dimension_can_be_added_to_a_text_or_changed_in_it():
    assert from_text(with_dimension("rectangle:d=2", "b", 3.0)).area == pytest.approx(6)
    assert from_text(with_dimension("rectangle: b = 1, d=2", "b", 3.0)).area == pytest.approx(6)
    assert from_text(with_dimension("rectangle:b=1,d=2", "h", 3.0)).area == pytest.approx(3)


def test_h_is_the_depth_unless_the_shape_has_an_h_of_its_own():
    assert from_text("i:h=300,b=150,tf=10,tw=8") == shapes.i_section(300, 150, 10, 8)
    assert from_text("d-shaft:d=2,h=1").area == pytest.approx(math.pi / 2)
    with pytest.raises(ft.InputError, match=r"(?s)d is given twice.*h is another name for d"):
        from_text("i:d=300,h=280,b=150,tf=10,tw=8")
    with pytest.raises(ft.InputError, match="h is not a dimension"):
        from_text("ellipse:a=2,h=1")


def test_a_decimal_comma_is_named_as_the_fault():
    with pytest.raises(ft.InputError, match="the value of tf has a comma"):
        from_text("i:d=300,b=150,tf=10,7,tw=8")


def test_a_slope_may_be_a_percentage_but_a_length_may_not():
    assert from_text("tee:d=80,b=80,tf=9,tw=9,slope=8 %") == shapes.tee(80, 80, 9, 9, slope=0.08)
    with pytest.raises(ft.InputError, match="r must be a number"):
        from_text("tee:d=80,b=80,tf=9,tw=9,r=8%")


@pytest.mark.parametrize(
    ("d", "t", "c", "r", "area"),
    [(120, 6, 17, 5, 931), (200, 9, 28, 8, 2360), (300, 11, 43, 13, 4670), (430, 15, 62.5, 19.5, 9410)],
)
def test_a_bulb_flat_has_the_area_of_a_mills_table(d, t, c, r, area):
    """The table has three digits, and rounds the other corners by a radius that it does not give."""
    section = shapes.bulb_flat(d, t, c, r)
    assert section.area == pytest.approx(area, rel=0.003)
    assert section.bounds == pytest.approx((0, 0, t + c, d))


@pytest.mark.parametrize(("d", "b", "h"), [(6, 2, 1.2), (17, 5, 3), (17.1, 6, 3.5), (40, 12, 5), (500, 100, 31)])
def test_a_row_of_din_6885_includes_its_largest_shaft_in_any_unit(d, b, h):
    for section in (shapes.din_keyed_shaft(d, 0), shapes.din_keyed_shaft(f"{d / 1000} m", 0)):
        assert (section.units, section.area) == ("mm", pytest.approx(shapes.keyed_shaft(d, b, h).area))
        assert f"{b} mm wide and {h} mm deep" in section.notes[0]


@pytest.mark.parametrize(
    ("text", "teeth"),
    [
        ("involute-spline:n=20,module=2,r=0.8,dr=36.4", 20),
        ("involute-spline:n=8,module=2,r=0.1", 8),
        ("involute-spline:n=24,module=1,angle=45,d=24.8,dr=22.8,r=0.25", 24),
        ("straight-spline:n=6,d=26,dr=23,b=6,r=0.3", 6),
    ],
)
def test_a_splines_fillets_are_tangent_so_that_only_the_tips_have_corners(text, teeth):
    angles = boundary_of(from_text(text)).interior_angle
    corners = angles[abs(angles - math.pi) > 1e-4]
    assert len(corners) == 2 * teeth
    assert (corners < math.pi).all()


def test_a_full_root_leaves_no_sliver_between_two_fillets():
    sine = math.sin(math.pi / 8)
    section = shapes.straight_spline(8, d=30, dr=23, b=6, r=(11.5 * sine - 3) / (1 - sine))
    assert boundary_of(section).sides.lengths.min() > 0.5
    assert ft.solve(section, 1e-2).singular_corners == ()
