"""Each kind of annotation is known by its own structure, on one layer and exploded; what only resembles it stays."""

import cmath
import math

import numpy as np
import pytest
import shapely

import fem_torsion as ft
from fem_torsion.drawing.contents import Area, Stroke, Text
from fem_torsion.geometry.curves import Line
from fem_torsion.geometry.fillets import rounded_polygon
from fem_torsion.geometry.paths import circular_arc, polygon, polyline
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import to_shapely
from tests.sketch import box, drawn, loose, reading_of

CHANNEL = polygon([0, 40, 40 + 6j, 6 + 6j, 6 + 54j, 40 + 54j, 40 + 60j, 60j])
CHANNEL_AREA = 40 * 60 - 34 * 48
CHANNEL_HATCH = [(Line(y * 1j, 6 + (y + 6) * 1j),) for y in range(2, 54, 4)]
BAR = box(0, 0, 60, 40)


def roles_in(*paths, **options):
    return {mark.role for mark in reading_of(*paths, **options).marks}


def hatching_of(outline, *holes, step=2.7):
    """Strokes at 45°."""
    lines = shapely.MultiLineString([[(x - 200, -200), (x + 200, 200)] for x in np.arange(-200.3, 200, step)])
    pieces = shapely.get_parts(lines.intersection(to_shapely([Region(outline, holes)], 256)))
    return [(Line(complex(*piece.coords[0]), complex(*piece.coords[-1])),) for piece in pieces]


def letter_L(at):
    return polygon(at + z for z in (0, 2.4, 2.4 + 0.5j, 0.5 + 0.5j, 0.5 + 3.5j, 3.5j))


@pytest.mark.parametrize("pieces", [lambda path: [path], loose], ids=["polyline", "lines"])
@pytest.mark.parametrize("hatch", ["strokes", "area"])
def test_only_the_cells_that_hatching_crosses_are_material(pieces, hatch):
    end_plate = (Line(40 + 6j, 40 + 54j),)
    strokes, areas = (CHANNEL_HATCH, []) if hatch == "strokes" else ([], [Area((CHANNEL,))])
    assert drawn(*pieces(CHANNEL), end_plate, *strokes, areas=areas).area == pytest.approx(CHANNEL_AREA)


def test_hatching_that_runs_square_to_the_edges_of_a_turned_profile_is_hatching():
    turned = polygon(side.start * cmath.rect(1, math.pi / 4) for side in CHANNEL)
    assert drawn(turned, *hatching_of(turned)).area == pytest.approx(CHANNEL_AREA)
    assert roles_in(turned, *hatching_of(turned)) == {"hatching"}


def test_cross_hatching_that_runs_square_to_the_edges_of_a_turned_rectangle_is_hatching():
    turn = cmath.rect(1, math.pi / 4)
    strokes = [Line(x, x + 40j) for x in range(3, 60, 4)] + [Line(y * 1j, 60 + y * 1j) for y in range(1, 40, 4)]
    paths = [polygon(side.start * turn for side in BAR), *((Line(it.start * turn, it.end * turn),) for it in strokes)]
    assert roles_in(*paths) == {"hatching"} and drawn(*paths).area == pytest.approx(2400)


def test_a_line_that_runs_with_the_hatching_into_a_hole_does_not_cost_the_hole():
    hole, dash = circular_arc(30 + 20j, 6), (Line(33.5 + 23.5j, 37 + 27j),)
    assert drawn(BAR, hole, dash, *hatching_of(BAR, hole)).area == pytest.approx(2400 - 36 * math.pi)


def test_two_pairs_of_axes_whose_ends_come_near_each_other_are_no_open_outline():
    axes = [(Line(-12 * way, 12 * way),) for way in (1, cmath.rect(1, 0.15))]
    assert drawn(circular_arc(0, 10), circular_arc(0, 8), *axes).area == pytest.approx(36 * math.pi)


def test_a_hatched_profile_in_front_of_an_end_plate_is_no_hole():
    assert drawn(box(-10, -10, 50, 70), CHANNEL, *CHANNEL_HATCH).area == pytest.approx(CHANNEL_AREA)


def test_the_flanks_of_a_corrugated_sheet_are_no_hatching():
    zigzag = [5 * n + 4j * (n % 2) for n in range(15)]
    outline = polygon([*zigzag, *(z + 1j for z in zigzag[::-1])])
    assert roles_in(*loose(outline), (Line(35 - 3j, 35 + 8j),), areas=[Area((outline,))]) == {"not used"}


def test_a_circle_of_dashes_is_hidden_and_no_open_hole():
    dashes = [circular_arc(30 + 20j, 10, n * math.tau / 12, 0.35) for n in range(12)]
    assert roles_in(BAR, *dashes) == {"centre or hidden line"}
    assert drawn(BAR, *dashes).area == pytest.approx(2400)


def test_a_hole_with_narrow_equal_gaps_is_refused_and_not_taken_for_dashes():
    with pytest.raises(ft.InputError, match="open between"):
        drawn(BAR, *(circular_arc(30 + 20j, 10, n * math.pi / 2, math.pi / 2 - 0.02) for n in range(4)))


HEADS = {
    "open": lambda tip, way: loose(polyline([tip - way * (3 + 0.6j), tip, tip - way * (3 - 0.6j)])),
    "closed": lambda tip, way: [polygon([tip - way * (3 + 0.6j), tip, tip - way * (3 - 0.6j)])],
    "tick": lambda tip, way: [(Line(tip - 1 - 1j, tip + 1 + 1j),)],
    "bold tick": lambda tip, way: [polygon(tip + (1 + 1j) * z for z in (1 + 0.1j, -1 + 0.1j, -1 - 0.1j, 1 - 0.1j))],
    "dot": lambda tip, way: [circular_arc(tip, 0.5)],
}


def dimension(head):
    """Under the bar, with extension lines that close a rectangle with it."""
    return [*loose(polyline([0, -10j, 60 - 10j, 60])), *HEADS[head](-10j, -1), *HEADS[head](60 - 10j, 1)]


@pytest.mark.parametrize("head", HEADS)
def test_an_exploded_dimension_is_known_by_its_heads(head):
    assert drawn(*loose(BAR), *dimension(head)).area == pytest.approx(2400)
    assert roles_in(BAR, *dimension(head)) == {"dimension"}


@pytest.mark.parametrize("head", HEADS)
def test_the_figure_of_an_exploded_dimension_is_checked(head):
    assert drawn(BAR, *dimension(head), labels=[Text(30 - 8j, "60", 3)]).area == pytest.approx(2400)
    with pytest.raises(ft.InputError, match="`scale=2`"):
        drawn(BAR, *dimension(head), labels=[Text(30 - 8j, "120", 3)])


def test_small_holes_with_centre_lines_are_neither_arrowheads_nor_dots():
    holes = [polygon([13 + 18j, 17 + 18j, 15 + 22j]), circular_arc(45 + 20j, 0.8)]
    axes = [(Line(x - 3j, x + 43j),) for x in (15, 45)] + [(Line(41 + 20j, 49 + 20j),)]
    assert drawn(BAR, *holes, *axes, labels=[Text(50j, "PLATE", 3)]).area == pytest.approx(2400 - 8 - 0.64 * math.pi)


def test_arrows_that_are_drawn_as_the_outline_of_their_ink_are_no_parts():
    arrow = polygon(z - 8j for z in (0, 3 + 0.8j, 3 + 0.1j, 25 + 0.1j, 25 - 0.1j, 3 - 0.1j, 3 - 0.8j))
    section = drawn(BAR, arrow, box(-0.2, -10, 0, -1), labels=[Text(30 - 8j, "60", 3)])
    assert (section.area, section.parts) == (pytest.approx(2400), 1)


def test_outlined_letters_are_left_out_beside_the_section_and_on_it():
    word, on_the_bar = [letter_L(10 + 3 * n + 50j) for n in range(5)], [letter_L(20 + 3 * n + 20j) for n in range(2)]
    section = drawn(circular_arc(30 + 20j, 25), *word, *on_the_bar)
    assert (section.area, section.holes, section.parts) == (pytest.approx(625 * math.pi), 0, 1)


def test_a_row_of_slender_cells_in_a_profile_is_no_lettering():
    assert drawn(circular_arc(30 + 20j, 25), *(letter_L(20 + 3 * n + 20j) for n in range(5))).holes == 5


def test_small_holes_that_are_drawn_twice_are_no_lettering():
    holes = [box(10 + 4 * n, 10, 13 + 4 * n, 13) for n in range(5)]
    assert drawn(BAR, *loose(*holes, *holes)).holes == 5


def test_a_named_circle_across_the_outline_marks_a_detail_and_a_bare_one_is_a_bar():
    circle = circular_arc(60 + 40j, 8)
    assert drawn(BAR, circle, labels=[Text(68 + 48j, "B", 3)]).area == pytest.approx(2400)
    assert drawn(BAR, circle).area == pytest.approx(2400 + 48 * math.pi)


@pytest.mark.parametrize("turn", [1, cmath.rect(1, 0.4)], ids=["upright", "turned"])
def test_a_bare_border_round_a_bar_with_a_bore_is_a_frame(turn):
    border = polygon(turn * side.start for side in box(-70, -50, 130, 90))
    loops = [*loose(border), polygon(turn * side.start for side in BAR), circular_arc(turn * (30 + 20j), 5)]
    assert drawn(*loops).area == pytest.approx(2400 - 25 * math.pi)
    assert drawn(*loops, parts=[2]).area == pytest.approx(200 * 140 - 2400 + 25 * math.pi)


def test_a_rectangle_on_the_layer_of_a_material_is_no_frame():
    materials = {"concrete": ft.Material(G=1), "steel": ft.Material(G=6)}
    tube = [Stroke(circular_arc(0, radius), "steel") for radius in (10, 8)]
    section = drawn(Stroke(box(-50, -40, 50, 40), "concrete"), *tube, materials=materials)
    assert section.area == pytest.approx(8000 - 64 * np.pi)


def test_a_lone_letter_in_ink_on_the_section_is_no_hole():
    word = [letter_L(10 + 3 * n + 50j) for n in range(5)]
    assert drawn(circular_arc(30 + 20j, 25), *word, Stroke(letter_L(20 + 20j), inked=True)).holes == 0
    with pytest.raises(ft.InputError, match="may be a drawn letter"):  # with no ink, it could be either
        drawn(circular_arc(30 + 20j, 25), *word, letter_L(20 + 20j))
    assert drawn(circular_arc(30 + 20j, 25), *word, letter_L(20 + 20j), parts=[1]).holes == 1


def test_a_degree_sign_on_the_section_is_no_hole():
    word, figure = [letter_L(10 + 3 * n + 50j) for n in range(5)], [letter_L(20 + 3 * n + 20j) for n in range(2)]
    assert drawn(circular_arc(30 + 20j, 25), *word, *figure, circular_arc(26 + 23j, 0.75)).holes == 0


def test_a_frame_in_ink_with_ticks_on_it_hides_no_lettering():
    frame = polygon([-50 - 50j, 50 - 50j, 50 - 60j, 50.4 - 60j, 50.4 - 50j, 150 - 50j, 150 + 90j, -50 + 90j])
    word = [letter_L(10 + 3 * n + 50j) for n in range(5)]
    assert "lettering" in roles_in(frame, box(-49.6, -49.6, 149.6, 89.6), BAR, *word)


def test_a_filleted_profile_beside_large_text_is_no_arrow():
    corners = [0, 8, 8 + 0.8j, 0.6 + 0.8j, 0.6 + 19.2j, 8 + 19.2j, 8 + 20j, 20j]
    channel = rounded_polygon(list(zip(corners, [0, 0, 0, 1.2, 1.2, 0, 0, 0], strict=True)))
    section = drawn(channel, box(30, 0, 70, 20), labels=[Text(-12 + 10j, "h", 6)])
    assert section.area == pytest.approx(160 - 7.4 * 18.4 + 2 * 1.2**2 * (1 - math.pi / 4))


def test_an_arrowhead_that_interrupts_its_line_is_no_part_of_the_section():
    """Outside a short dimension, each head has only a stub behind it. The three lines are then spaced like dashes."""
    lines = [(Line(a + 20j, b + 20j),) for a, b in [(52, 53), (56, 62), (65, 66)]]
    heads = [*HEADS["closed"](56 + 20j, 1), *HEADS["closed"](62 + 20j, -1)]
    assert drawn(BAR, *lines, *heads).area == pytest.approx(2400)


def test_an_edge_with_ticks_on_it_is_no_dimension_line():
    lines = [(Line(x - 0.5j, x + 8j),) for x in (2, 58)]
    ticks = [tick for x in (2, 58) for tick in HEADS["tick"](x, 1)]
    assert drawn(*loose(BAR), *lines, *ticks).area == pytest.approx(2400)


def test_ticks_among_the_hatching_are_ticks():
    hatch = [*CHANNEL_HATCH, *((Line(x + y * 1j, x + 6 + (y + 6) * 1j),) for x in range(8, 34, 4) for y in (0, 54))]
    inside = [*loose(polyline([6 + 21j, 20 + 21j, 20 + 41j, 6 + 41j])), *HEADS["tick"](20 + 21j, 1)]
    reading = reading_of(CHANNEL, *hatch, *inside, *HEADS["tick"](20 + 41j, 1))
    assert {mark.role for mark in reading.marks if abs(mark.path[0].start - (20 + 31j)) < 12} == {"dimension"}


def test_an_edge_that_runs_with_the_hatching_stays():
    outline = polygon([0, 60, 60 + 40j, 30 + 40j, 30 + 30j, 20 + 20j, 10 + 20j, 10 + 40j, 40j])
    shape = to_shapely([Region(outline)])
    rays = [shapely.LineString([(x, 0), (x + 40, 40)]) for x in np.arange(-38.05, 60, 2)]
    cuts = shapely.get_parts(shapely.intersection(shape, rays))
    strokes = [polyline([complex(*z) for z in cut.coords]) for cut in cuts]
    assert drawn(*loose(outline), *strokes).area == pytest.approx(2400 - 400 + 50)


def test_the_edges_of_a_bar_in_perspective_are_no_hatching():
    corners = [0, 20, 20 + 5j, 20 + 10j, 20 + 15j, 20 + 20j, 20j]
    far = polyline([z + 30 + 12j for z in corners[1:]])
    assert "hatching" not in roles_in(polygon(corners), far, *((Line(z, z + 30 + 12j),) for z in corners[1:]))


def test_a_view_that_is_cut_open_only_in_a_place_is_refused():
    hatch = [(Line(x + 34j, x + 6 + 40j),) for x in range(1, 54, 4)]
    edges = [(Line(34j, 58 + 34j),), (Line(58 + 2j, 58 + 30j),), (Line(10 + 2j, 10 + 20j),)]
    with pytest.raises(ft.InputError, match="covers only a little"):
        drawn(BAR, *hatch, *edges)


def test_a_nameless_circle_across_one_of_several_views_is_left_to_the_user():
    sheet, labels = [CHANNEL, circular_arc(0, 5), box(80, 0, 200, 60)], [Text(70j, "RAIL", 3)]
    with pytest.raises(ft.InputError, match=r"may mark a detail(.|\n)*:\n  part 2: 40 × 60"):
        drawn(*sheet, labels=labels)
    assert drawn(*sheet, labels=labels, parts=[2]).area == pytest.approx(CHANNEL_AREA)
    assert drawn(*sheet, labels=labels, parts=[2, 3]).area == pytest.approx(CHANNEL_AREA + 0.75 * 25 * math.pi)


def test_figures_that_cannot_be_read_get_a_note_on_the_scale():
    notes = drawn(BAR, *dimension("open"), *(letter_L(24 + 3 * n - 9j) for n in range(4))).notes
    assert any("could not read the figures" in note for note in notes)


def test_a_large_triangular_cell_on_a_centre_line_is_no_arrowhead():
    cell, axis = polygon([30 + 3j, 45 + 37j, 15 + 37j]), (Line(30 - 4j, 30 + 44j),)
    section = drawn(BAR, cell, axis, box(100, 0, 500, 40), labels=[Text(50j, "PLANK", 3)], areas=[Area((BAR, cell))])
    assert section.area == pytest.approx(1890)


def test_two_large_letters_with_counters_are_a_caption():
    outside, counter = [0, 0.8, 1.4 + 1.5j, 3.6 + 1.5j, 4.2, 5, 2.5 + 6j], [1.7 + 2.2j, 3.3 + 2.2j, 2.5 + 4.3j]
    letters = [polygon(at + z for z in loop) for at in (22 + 50j, 30 + 50j) for loop in (outside, counter)]
    assert drawn(BAR, *letters).area == pytest.approx(2400)


def test_dots_are_known_on_dimensions_whose_lines_cross():
    lines = [*loose(polyline([60, 60 - 10j, -10j, 20j])), *loose(polyline([20j, -10 + 20j, -10, 30]))]
    dots = [Area((circular_arc(tip, 0.5),)) for tip in (60 - 10j, -10j, -10 + 20j, -10)]
    assert drawn(circular_arc(30 + 30j, 29), *lines, areas=dots).area == pytest.approx(841 * math.pi)


def test_a_head_across_the_outline_is_no_material_although_its_line_is_missing():
    dot = Stroke(circular_arc(60 + 20j, 0.6), inked=True)
    assert drawn(BAR, dot, labels=[Text(70 + 20j, "5", 3)]).area == pytest.approx(2400)


def test_a_stroke_of_hatching_that_was_missed_cuts_off_no_corner():
    missed = [(Line(x + 0j, 0 + x * 1j),) for x in (1, 5)]
    end_plate = (Line(40 + 6j, 40 + 54j),)
    assert drawn(*loose(CHANNEL), end_plate, *CHANNEL_HATCH, *missed).area == pytest.approx(CHANNEL_AREA)


def test_a_hatched_detail_is_left_out_although_nothing_is_written():
    centre, rim = 150 + 30j, math.sqrt(40**2 - 15**2)
    edges = polyline([centre - rim - 15j, centre - 15j, centre + 15j, centre - rim + 15j])
    hatch = [(Line(centre + x - 15j, centre + x + 10 + 15j),) for x in range(-35, -10, 4)]
    assert drawn(CHANNEL, *CHANNEL_HATCH, circular_arc(centre, 40), edges, *hatch).area == pytest.approx(CHANNEL_AREA)


def test_the_zeros_of_a_figure_on_the_section_are_no_holes_although_the_caption_is_larger():
    def seven(at, height):
        return polyline([at + height * z for z in (1j, 0.6 + 1j, 0.2)])

    zero = rounded_polygon([(32 - 8j + z, 0.85) for z in (0, 1.8, 1.8 + 3j, 3j)])
    caption, figure = [seven(4 * n + 62j, 4.4) for n in range(8)], [seven(x - 8j, 3) for x in (26, 29)]
    lines = [(Line(-10j, 60 - 10j),), *HEADS["open"](-10j, -1), *HEADS["open"](60 - 10j, 1)]
    assert drawn(circular_arc(30 + 15j, 42), *lines, *caption, *figure, zero).holes == 0


def test_the_mark_of_a_detail_stays_one_where_a_few_strokes_happen_to_end_on_it():
    strokes = hatching_of(CHANNEL, step=2.3)
    ends = [point for (stroke,) in strokes for point in (stroke.start, stroke.end)]
    a, b, c = (min(ends, key=lambda end: abs(end - near)) for near in (16, 16j, 6 + 18j))
    centre = a + (b - a) * (w := (c - a) / (b - a)) * (1 - w.conjugate()) / (2j * w.imag)  # of the circle through them
    mark, name = circular_arc(centre, abs(a - centre)), Text(centre + abs(a - centre) + 2, "B", 3)
    assert drawn(CHANNEL, mark, *strokes, labels=[name]).area == pytest.approx(CHANNEL_AREA)
