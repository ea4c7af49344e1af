import pytest

import fem_torsion as ft
from fem_torsion.drawing.contents import UNKNOWN_LETTER, Area, Dimension, Stroke, Text
from fem_torsion.drawing.hatches import weigh_hatches
from fem_torsion.geometry.curves import Line
from fem_torsion.geometry.fillets import rounded_polygon
from fem_torsion.geometry.paths import circular_arc, polygon, polyline
from fem_torsion.section import regions_of
from tests.sketch import box, drawn, loose

TUBE = [box(50, 60, 90, 120), box(55, 65, 85, 115)]
TUBE_AREA = 40 * 60 - 30 * 50
SIDE_VIEW = box(130, 60, 250, 120)
TITLE = [polyline([200, 200 + 30j, 300 + 30j]), (Line(200 + 15j, 300 + 15j),), (Line(250, 250 + 30j),)]


@pytest.mark.parametrize(
    "furniture",
    [
        [box(0, 0, 300, 200), box(200, 0, 300, 30)],
        [*loose(box(0, 0, 300, 200)), *TITLE],
        [box(-10, -10, 310, 210), box(0, 0, 300, 200), (Line(150 - 10j, 150),), *TITLE],
        [box(0, 0, 297, 210)],
    ],
    ids=["title box", "ruled title block", "double border", "A4"],
)
def test_a_frame_and_its_title_block_are_left_out(furniture):
    section = drawn(*furniture, *TUBE, labels=[210 + 5j])
    assert (section.area, section.holes) == (pytest.approx(TUBE_AREA), 1)
    assert "left out the sheet's frame and title block." in section.notes


def test_a_rectangle_that_may_be_a_frame_is_left_to_the_user():
    strokes, labels = [box(0, 0, 300, 200), circular_arc(100 + 100j, 20)], [210 + 5j]
    with pytest.raises(ft.InputError, match=r"may be a frame(.|\n)*part 1: 40 × 40(.|\n)*part 2: 300 × 200"):
        drawn(*strokes, labels=labels)
    assert [drawn(*strokes, labels=labels, parts=[part]).holes for part in (1, 2)] == [0, 1]


@pytest.mark.parametrize("labels", [[], [70 + 90j], [70 + 130j, 100 + 90j]], ids=["bare", "name", "dimensions"])
def test_a_rectangular_tube_is_no_frame(labels):
    assert drawn(*TUBE, labels=labels).area == pytest.approx(TUBE_AREA)


def test_a_tube_of_the_size_of_a_sheet_of_paper_is_no_frame():
    assert drawn(box(0, 0, 297, 210), box(5, 5, 292, 205)).holes == 1


def test_a_side_view_is_left_out_and_keeps_its_number():
    assert drawn(*TUBE, SIDE_VIEW, labels=[70 + 130j]).area == pytest.approx(TUBE_AREA)
    areas = [drawn(*TUBE, SIDE_VIEW, labels=[70 + 130j], parts=[part]).area for part in (1, 2)]
    assert areas == pytest.approx([120 * 60, TUBE_AREA])


def test_the_hatched_view_is_the_section():
    section = drawn(box(0, 0, 300, 200), *TITLE, *TUBE, SIDE_VIEW, areas=[Area(tuple(TUBE))], labels=[210 + 5j])
    assert section.area == pytest.approx(TUBE_AREA)


def test_a_layer_is_chosen_whatever_its_case():
    assert drawn(*(Stroke(loop, "Cut") for loop in TUBE), SIDE_VIEW, layers=["CUT"]).area == pytest.approx(TUBE_AREA)


def test_a_layer_or_a_part_that_is_not_there_is_refused_with_those_that_are():
    with pytest.raises(ft.InputError, match=r"layer Cutt\.\nChoose from: Cut"):
        drawn(Stroke(SIDE_VIEW, "Cut"), layers=["Cutt"])
    with pytest.raises(ft.InputError, match=r"no part 2\. The drawing has:\n  part 1"):
        drawn(SIDE_VIEW, parts=[2])


def test_a_frame_on_a_border_layer_needs_no_text():
    assert drawn(Stroke(box(0, 0, 300, 200), "Border"), *TUBE).area == pytest.approx(TUBE_AREA)


@pytest.mark.parametrize(
    "furniture",
    [[box(0, 0, 300, 200), box(200, 3, 295, 30)], [rounded_polygon([(side.start, 5) for side in box(0, 0, 300, 200)])]],
    ids=["title block clear of the frame", "rounded frame"],
)
def test_a_frame_of_an_unusual_kind_is_never_taken_for_material(furniture):
    assert drawn(*furniture, *TUBE, labels=[210 + 5j]).area == pytest.approx(TUBE_AREA)


def test_a_side_view_is_known_without_any_text():
    assert drawn(*TUBE, SIDE_VIEW).area == pytest.approx(TUBE_AREA)


def test_a_narrow_rectangle_in_line_with_a_profile_is_left_to_the_user():
    with pytest.raises(ft.InputError, match="several views"):
        drawn(*TUBE, box(130, 60, 140, 120))


def test_an_exploded_dimension_and_its_arrowhead_are_no_material():
    dimension, arrowhead = polyline([50 + 60j, 50 + 40j, 90 + 40j, 90 + 60j]), polygon([50 + 40j, 53 + 39j, 53 + 41j])
    section = drawn(*TUBE, *loose(dimension), arrowhead, areas=[Area((arrowhead,))], labels=[70 + 42j])
    assert (section.area, section.parts) == (pytest.approx(TUBE_AREA), 1)


def test_a_side_view_with_a_break_in_it_is_left_out():
    left = polygon([130 + 60j, 170 + 60j, 172 + 80j, 168 + 100j, 170 + 120j, 130 + 120j])
    right = polygon([216 + 60j, 216 + 120j, 176 + 120j, 174 + 100j, 178 + 80j, 176 + 60j])
    assert drawn(*TUBE, left, right, labels=[70 + 130j]).area == pytest.approx(TUBE_AREA)


def test_a_short_side_view_with_holes_is_known_by_its_edges():
    side = [box(130, 60, 190, 120), circular_arc(160 + 90j, 4), (Line(130 + 65j, 190 + 65j),)]
    assert drawn(*TUBE, *side, labels=[70 + 130j]).area == pytest.approx(TUBE_AREA)


def test_both_ends_of_a_bar_are_one_section():
    other_end = [box(290, 60, 330, 120), box(295, 65, 325, 115)]
    assert drawn(*TUBE, SIDE_VIEW, *other_end, labels=[70 + 130j]).area == pytest.approx(TUBE_AREA)


def test_a_small_sign_does_not_win_over_a_dimensioned_view_that_looks_like_a_table():
    labels, measured = [Text(20 + 20j, "S355", 3), Text(40 + 20j, "FLAT", 3)], Dimension((0, 100), 100, 100)
    with pytest.raises(ft.InputError, match="several views:\n  part 1: 100 × 40"):
        drawn(box(0, 0, 100, 40), box(120, 50, 140, 56), labels=labels, dimensions=[measured])


def test_the_side_view_of_a_section_in_two_parts_is_left_out():
    upper, lower = (polygon([5j + way * z for z in (1j, 40 + 1j, 40 + 30j, 35 + 30j, 35 + 6j, 6j)]) for way in (1, -1))
    assert drawn(upper, lower, box(80, -25, 250, 35), labels=[70 + 130j]).area == pytest.approx(2 * (200 + 120))


def test_a_small_hatched_view_wins_over_an_elevation_but_not_over_a_profile_with_its_side_view():
    small, labels = box(0, 0, 12, 6), [70 + 130j]
    measured = [Dimension((130 + 60j, 250 + 60j), 120, 120)]
    assert drawn(small, SIDE_VIEW, areas=[Area((small,))], labels=labels, dimensions=measured).area == pytest.approx(72)
    with pytest.raises(ft.InputError, match="several views:\n  part 2: 40 × 60"):
        drawn(small, *TUBE, SIDE_VIEW, areas=[Area((small,))], labels=labels)


def test_a_dimensioned_sign_does_not_win_over_a_much_larger_profile():
    sign, size = box(200, 60, 206, 66), Dimension((200 + 60j, 206 + 60j), 6)
    with pytest.raises(ft.InputError, match=r"several views:\s+part 1: 40 × 60"):
        drawn(*TUBE, sign, dimensions=[size], labels=[Text(203 + 50j, "6", 2)])


def test_a_sign_on_the_mark_of_a_detail_does_not_win_either():
    marks = [(circular_arc(195 + 63j, 8), "detail mark")]
    with pytest.raises(ft.InputError, match=r"several views:\s+part 1: 40 × 60"):
        drawn(*TUBE, box(200, 60, 206, 66), marks=marks, labels=[Text(70 + 50j, "40", 2)])


def hatching(west, south, east, north):
    """Level strokes, which will do as well as slanting ones."""
    return [((Line(complex(west, y), complex(east, y)),), "hatching") for y in range(south + 1, north, 2)]


def test_a_bore_whose_outline_is_broken_is_not_filled_where_the_hatching_shows_it():
    around = [(0, 0, 60, 20), (0, 40, 60, 60), (0, 20, 20, 40), (40, 20, 60, 40)]
    marks = [mark for each in around for mark in hatching(*each)]
    with pytest.raises(ft.InputError, match=r"leaves the place at \(30, 30[.\d]*\) bare"):
        drawn(box(0, 0, 60, 60), (Line(20 + 25j, 20 + 35j),), marks=marks)


def test_a_drawn_letter_across_the_edge_of_a_hatched_section_is_no_material():
    letter = polygon([30 - 1j, 31 - 1j, 31 + 0.8j, 30 + 0.8j])
    word = Text(30 - 20j, UNKNOWN_LETTER * 2, 2.5)
    section = drawn(box(0, 0, 60, 20), letter, marks=hatching(0, 0, 60, 20), labels=[word])
    assert section.area == pytest.approx(1200)


def test_a_hole_like_a_letter_beside_a_drawn_word_is_left_to_the_user():
    word = Text(25 + 21j, UNKNOWN_LETTER * 3, 2.5)
    strokes, labels = [polygon([0, 60, 50 + 40j, 40j]), box(20, 20, 21.5, 22.5)], [word]
    with pytest.raises(ft.InputError, match=r"may be a drawn letter:\n  part 2: .*\n  part 1: .*1 hole"):
        drawn(*strokes, labels=labels)
    assert drawn(*strokes, labels=labels, parts=[1]).holes == 1


def test_the_counter_of_a_filled_letter_on_the_material_is_no_hole():
    letter = Area((box(20, 20, 23, 24), box(21, 21, 22, 23)))
    plate, filled = (drawn(*paths, areas=areas) for paths, areas in (([box(0, 0, 60, 40)], []), ([], [letter])))
    assert weigh_hatches(regions_of(plate), [regions_of(filled)], [], 72).islands == []
