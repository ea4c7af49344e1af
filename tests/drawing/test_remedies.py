"""A refusal names the fault that is the cause, and only those options that get round it."""

import math
import re
from ast import literal_eval

import pytest

import fem_torsion as ft
from fem_torsion.drawing.contents import Area, Stroke, Text
from fem_torsion.drawing.picking import enclosures_in
from fem_torsion.geometry.curve_array import signed_area
from fem_torsion.geometry.curves import Line
from fem_torsion.geometry.paths import circular_arc, polygon, polyline
from fem_torsion.geometry.shapely_bridge import point_within
from fem_torsion.section import regions_of
from tests.drawing.test_annotation import BAR, CHANNEL, CHANNEL_HATCH, hatching_of
from tests.sketch import box, drawn, loose, reading_of

TITLE = [Text(-100j, "POS. 1", 3)]
BORE = circular_arc(30 + 20j, 10)
AXES = [(Line(-5 + 20j, 65 + 20j),), (Line(30 - 5j, 30 + 45j),)]
OPEN_BAR = polyline([11, 60, 60 + 40j, 40j, 0, 10])


def advice_on(*paths, **options):
    """Each option that the refusal names, with its value."""
    return dict(re.findall(r"`(\w+)=?([^`]*)`", str(reading_of(*paths, **options).refusal)))


def test_an_outline_that_axes_cut_into_areas_is_refused_for_its_gap_and_its_hole_is_not_offered():
    assert advice_on(OPEN_BAR, BORE, *AXES, labels=TITLE) == {"gap": "1"}
    assert drawn(OPEN_BAR, BORE, *AXES, labels=TITLE, gap=1).area == pytest.approx(2400 - 100 * math.pi)


def test_a_thickness_is_not_advised_for_an_open_hole():
    assert advice_on(BAR, polyline([11 + 10j, 50 + 10j, 50 + 30j, 10 + 30j, 10 + 10j])) == {"gap": "1"}


def test_no_line_is_advised_where_a_wide_arc_is_missing():
    assert "gap" not in advice_on(circular_arc(0, 10, 0, math.tau - 0.7))


def test_a_gap_in_one_of_several_views_is_advised_with_the_part_that_it_closes():
    others = [polygon(at + z for z in (0, 50, 50 + 5j, 5 + 5j, 5 + 45j, 45j)) for at in (200 + 90j, 300 - 200j)]
    sheet = [*others, polyline([11, 60, 60 + 40j, 30 + 25j, 40j, 0, 10])]
    advice = advice_on(*sheet, labels=TITLE)
    section = drawn(*sheet, labels=TITLE, gap=float(advice["gap"]), parts=[int(advice["part"])])
    assert section.area == pytest.approx(2400 - 450)


def test_the_layers_that_are_advised_hold_the_outline_and_its_hole():
    webs = [Stroke((Line(x + 10j, x + 30j),), "AID") for x in (28, 32)]
    sheet = [Stroke(BAR, "OUTER"), Stroke(box(10, 10, 50, 30), "INNER"), *webs]
    assert drawn(*sheet, layers=literal_eval(advice_on(*sheet)["layers"])).area == pytest.approx(1600)


def test_no_layer_is_advised_that_holds_only_the_hole():
    sides = [Line(-6, 66), Line(60 - 6j, 60 + 46j), Line(66 + 40j, -6 + 40j), Line(46j, -6j)]
    sheet = [*(Stroke((side,), "OUTER") for side in sides), Stroke(box(3, 3, 57, 37), "INNER")]
    assert advice_on(*sheet) == {"pick": "(X, Y)"}


def test_each_area_of_a_faulty_view_that_is_no_part_is_shown_with_a_point_that_picks_it():
    sheet = [box(0, 0, 10, 10), box(2, 2, 8, 8), *((Line(x + 2j, x + 8j),) for x in (4, 5))]
    points = map(point_within, enclosures_in(reading_of(*sheet), None).values())
    assert [drawn(*sheet, picks=[point]).area for point in points] == pytest.approx([18, 12, 6])


def test_a_picked_area_with_an_open_hole_in_it_has_a_warning():
    section = drawn(BAR, circular_arc(30 + 20j, 10, 0, 6), picks=[2 + 2j])
    assert "taken as MATERIAL" in section.notes[0]


@pytest.mark.parametrize(("layer", "is_advised"), [("CORE", True), ("TUBE", False)])
def test_materials_are_advised_for_a_hatched_hole_only_if_its_layer_can_tell_it_apart(layer, is_advised):
    tube = [Stroke(BAR, "TUBE"), Stroke(BORE, "TUBE")]
    advice = advice_on(*tube, areas=[Area((BAR, BORE), "TUBE"), Area((BORE,), layer)])
    assert ("materials" in advice) == is_advised


@pytest.mark.parametrize("sleeve", [[], [Area((BAR, BORE), "TUBE")]], ids=["bare", "hatched"])
def test_a_core_that_only_its_hatch_shows_fills_its_sleeve(sleeve):
    materials = {name: ft.Material(G=modulus, name=name) for name, modulus in (("TUBE", 8), ("CORE", 1))}
    section = drawn(
        Stroke(BAR, "TUBE"), Stroke(BORE, "TUBE"), areas=[*sleeve, Area((BORE,), "CORE")], materials=materials
    )
    areas = {region.material.name: sum(map(signed_area, region.loops)) for region in regions_of(section)}
    assert areas == pytest.approx({"TUBE": 2400 - 100 * math.pi, "CORE": 100 * math.pi})


@pytest.mark.parametrize("hatching", [[], CHANNEL_HATCH], ids=["bare", "hatched"])
def test_one_channel_of_a_pair_is_not_solved_alone_where_the_other_is_open(hatching):
    corners = [-3 + 30j, -3, -43, -43 + 6j, -9 + 6j, -9 + 54j, -43 + 54j, -43 + 60j, -3 + 60j, -3 + 31j]
    with pytest.raises(ft.InputError, match="open between"):
        drawn(CHANNEL, polyline(corners), *hatching, labels=TITLE)


def test_a_small_hole_with_a_gap_is_not_lost_among_hatched_areas():
    whole, broken = circular_arc(30 + 20j, 3), circular_arc(30 + 20j, 3, 0, 6)
    with pytest.raises(ft.InputError, match="open between"):
        drawn(BAR, broken, *hatching_of(BAR, whole), labels=TITLE)


def test_a_triangular_hole_that_lacks_a_side_is_refused():
    with pytest.raises(ft.InputError, match="open between"):
        drawn(BAR, polyline([15 + 10j, 30 + 32j, 45 + 10j]))


def test_the_side_view_is_not_taken_where_the_tube_beside_it_is_faulty():
    tube = [*loose(polyline([0, 60, 60 + 40j, 40j])), (Line(45j, -5j),), box(3, 3, 57, 37)]
    with pytest.raises(ft.InputError):
        drawn(*tube, box(100, 0, 300, 40), labels=TITLE)


@pytest.mark.parametrize("corners", [[30, 0, 40j, 30 + 40j], [30, 0, 40j]], ids=["channel", "angle"])
@pytest.mark.parametrize("linetype", ["solid", "dashed"])
def test_the_elevation_beside_a_plain_centre_line_is_not_taken_for_the_section(corners, linetype):
    wall, elevation = polyline(corners), [box(80, 0, 140, 40), circular_arc(110 + 20j, 3)]
    strokes, marks = ([wall], []) if linetype == "solid" else ([], [(wall, "centre or hidden line")])
    labels = [Text(15 - 10j, "SECTION A-A", 3)]
    assert "thickness" in advice_on(*strokes, *elevation, marks=marks, labels=labels)
    length = sum(abs(side.end - side.start) for side in wall)
    assert drawn(*strokes, *elevation, marks=marks, labels=labels, thickness=1).area == pytest.approx(length)


def test_a_point_in_the_wall_of_a_tube_with_a_hatched_core_picks_the_tube():
    hatches = [Area((BAR, BORE)), Area((BORE,))]
    assert drawn(BAR, BORE, areas=hatches, labels=TITLE, picks=[2 + 2j]).area == pytest.approx(2400 - 100 * math.pi)


def test_the_outline_of_a_picked_area_is_no_open_hole_in_it():
    sides = [(Line(0, 66),), polyline([60, 60 + 40j, 40j, 0])]
    assert not any("MATERIAL" in note for note in drawn(*sides, BORE, picks=[2 + 2j]).notes)


def test_a_point_in_another_view_that_is_open_is_refused_with_the_gap_that_closes_it():
    sheet = [box(100, 100, 130, 190), OPEN_BAR]
    options = {"areas": [Area((sheet[0],))], "labels": TITLE, "picks": [30 + 20j]}
    assert advice_on(*sheet, **options)["gap"] == "1"
    assert drawn(*sheet, **options, gap=1).area == pytest.approx(2400)


def test_an_outline_that_is_drawn_twice_a_little_apart_has_a_warning():
    assert any("TWICE" in note for note in drawn(BAR, box(0.3, 0.3, 60.3, 40.3)).notes)
    assert not any("TWICE" in note for note in drawn(BAR, box(50, 10, 100, 30)).notes)


def test_a_side_with_a_gap_at_each_end_is_not_taken_to_be_missing():
    assert advice_on(polyline([1j, 40j, 60 + 40j, 60 + 1j]), polyline([0, 30, 60]))["gap"] == "1"
    assert advice_on(polyline([0, 60, 60 + 40j, 40j]), (Line(1j, 39j),))["gap"] == "1"
