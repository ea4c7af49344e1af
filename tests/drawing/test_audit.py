"""What a recogniser misses must end in a question, and what a refusal offers must work."""

import math
import re

import numpy as np
import pytest
import shapely

import fem_torsion as ft
from fem_torsion.drawing.contents import Dimension, Drawing, Text
from fem_torsion.drawing.views import View
from fem_torsion.drawing.weighing import weigh_sheet
from fem_torsion.geometry.curves import Line
from fem_torsion.geometry.paths import circular_arc, polygon, polyline
from fem_torsion.geometry.regions import Region
from tests.drawing.test_annotation import BAR, CHANNEL, CHANNEL_AREA, CHANNEL_HATCH, HEADS, letter_L
from tests.sketch import box, drawn, loose, reading_of

TITLE = [Text(-30j, "POS. 1", 3)]
AXIS = (Line(30 - 4j, 30 + 44j),)


def offered(*paths, **options):
    """The area that each part gives which the refusal lists, in its order."""
    refusal = reading_of(*paths, **options).refusal
    assert refusal
    numbers = re.findall(r"^  part (\d+):", str(refusal), re.MULTILINE)
    return [drawn(*paths, parts=[int(number)], **options).area for number in numbers]


def test_a_small_outline_across_the_edge_of_a_section_on_a_sheet_is_offered_without_it_and_with_it():
    paths = BAR, box(58, 10, 63, 14)
    assert offered(*paths, labels=TITLE) == pytest.approx([2400, 2412])
    assert drawn(*paths, labels=TITLE, picks=[5 + 5j]).area == pytest.approx(2400)
    assert drawn(*paths).area == pytest.approx(2412)  # with no annotation, it can only be a lug


def test_plates_and_welds_that_touch_on_a_sheet_raise_no_doubt():
    plates = box(0, 0, 60, 5), box(28, 5, 32, 50), polygon([32 + 5j, 36 + 5j, 32 + 9j])
    assert drawn(*plates, labels=TITLE).area == pytest.approx(300 + 180 + 8)


def test_a_lone_stroked_letter_on_the_section_is_not_taken_for_a_hole_unasked():
    letter_B = loose(polyline([10 + 12j, 10 + 14j, 12 + 14j, 12 + 12j, 12 + 10j, 10 + 10j, 10 + 12j, 12 + 12j]))
    assert offered(BAR, *letter_B[::2], *letter_B[1::2], AXIS)[0] == pytest.approx(2400)


def test_a_lone_outlined_letter_on_the_section_is_known_by_its_counter():
    assert offered(BAR, box(10, 10, 13, 15), box(11, 11, 12, 14), AXIS, labels=TITLE)[0] == pytest.approx(2400)


def test_unlike_parts_far_apart_are_asked_about_if_there_is_annotation_but_twins_add():
    assert offered(BAR, circular_arc(100 + 50j, 8), AXIS) == pytest.approx([2400, 64 * math.pi])
    assert drawn(BAR, box(200, 0, 260, 40), AXIS).area == pytest.approx(4800)


def test_lines_that_only_run_with_the_hatching_make_no_large_cell_material():
    end_plate, barb = (Line(40 + 6j, 40 + 54j),), (Line(12 + 30j, 14 + 32j),)
    flanges = [(Line(x + y * 1j, x + 6 + (y + 6) * 1j),) for x in range(6, 34, 4) for y in (0, 54)]
    assert drawn(CHANNEL, end_plate, barb, *CHANNEL_HATCH, *flanges).area == pytest.approx(CHANNEL_AREA)


def test_a_triangular_hole_that_dwarfs_the_text_is_no_arrowhead():
    cell, shaft = polygon([30 + 37j, 20 + 17j, 40 + 17j]), (Line(30 + 17j, 30 - 9j),)
    assert drawn(BAR, cell, shaft, box(100, 0, 500, 40), labels=TITLE).area == pytest.approx(2200)


def test_a_fault_beside_a_closed_outline_offers_that_outline():
    scrawl = polyline([70, 74, 74 + 4j, 70 + 4j, 70 + 0.6j])
    assert offered(BAR, circular_arc(15 + 20j, 5), scrawl, AXIS) == pytest.approx([2400 - 25 * math.pi])


@pytest.mark.parametrize("closed", [BAR, box(12, 12, 18, 18)], ids=["round it", "in it"])
def test_no_outline_is_offered_that_an_open_one_would_change(closed):
    assert offered(closed, polyline([10 + 10j, 20 + 10j, 20 + 20j, 10 + 20j, 10 + 11j])) == []


def test_a_hatched_outline_is_not_offered_without_its_broken_hole():
    hatch = [(Line(x + y * 1j, x + 10 + (y + 10) * 1j),) for x in range(0, 51, 2) for y in (0, 30)]
    assert offered(BAR, polyline([20 + 10j, 40 + 10j, 40 + 30j, 20 + 30j, 20 + 19j]), *hatch) == []


def test_a_point_beside_an_outline_that_may_be_a_notch_leaves_the_notch_out():
    paths = BAR, box(40, 0, 55, 20), AXIS
    assert offered(*paths) == []
    assert drawn(*paths, picks=[5 + 5j]).area == pytest.approx(2100)


def test_the_gap_that_is_advised_closes_every_outline():
    outer, hole = polyline([0, 60, 60 + 40j, 40j, 1j]), polyline([10 + 10j, 30 + 10j, 30 + 30j, 10 + 30j, 10 + 12j])
    (gap,) = re.findall(r"`gap=(.*?)`", str(reading_of(outer, hole).refusal))
    assert drawn(outer, hole, gap=float(gap)).area == pytest.approx(2000)


def test_no_gap_is_advised_that_leads_to_another_refusal():
    outer, crossing_holes = polyline([0, 60, 60 + 40j, 40j, 1j]), (box(10, 15, 50, 25), box(25, 5, 35, 35))
    assert re.search(r"open between(?!.*`gap)", str(reading_of(outer, *crossing_holes).refusal), re.DOTALL)


def test_a_part_that_needs_a_scale_is_listed_with_it():
    dimensions = [Dimension((0, 40), 40, 80), Dimension((200, 240), 40, 40)]
    other = polygon(side.start + 200 for side in CHANNEL)
    lines = str(reading_of(CHANNEL, other, labels=TITLE, dimensions=dimensions).refusal).splitlines()
    assert lines[1].endswith("with `scale=2` or `scale=1`") and "scale" not in lines[2]


def test_one_point_takes_a_divided_part_whole_and_two_take_only_their_areas():
    paths = BAR, (Line(10j, 60 + 10j),), AXIS
    assert drawn(*paths, picks=[5 + 5j]).area == pytest.approx(2400)
    assert drawn(*paths, picks=[5 + 5j, 6 + 5j]).area == pytest.approx(600)


def test_a_number_that_agrees_with_a_dimension_is_its_own_although_another_is_nearer():
    lines = [(Line(-10j, 60 - 10j),), *HEADS["open"](-10j, -1), *HEADS["open"](60 - 10j, 1)]
    assert drawn(BAR, *lines, labels=[Text(30 - 8j, "3.2", 3), Text(30 - 14j, "60", 3)]).area == pytest.approx(2400)


@pytest.mark.parametrize("short", [0, 2.5])
def test_the_figure_beside_an_arrow_with_markers_is_checked_between_its_extension_lines(short, tmp_path):
    def read(figure):
        (tmp_path / "a.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -10 80 70"><marker id="m" orient="auto"/>'
            '<g fill="none" stroke="black" stroke-width=".2"><path d="M0 0h60v6H6v34H0z"/><path d="M0 41v11M60 7v45"/>'
            f'<path d="M{short} 50H{60 - short}" style="marker: url(#m)"/></g>'
            f'<text x="30" y="49" font-size="4" text-anchor="middle">{figure}</text></svg>'
        )
        return ft.read(tmp_path / "a.svg")

    assert read(60).area == pytest.approx(564)
    with pytest.raises(ft.InputError, match="`scale=5`"):
        read(300)


def test_a_shape_beside_a_hatched_view_that_cannot_be_read_does_not_stand_in_for_it():
    lines, letter = np.empty((0, 2), dtype=complex), (Region(box(10, -22, 24, -2)),)
    unread = View((), (), shapely.box(0, 0, 60, 40), lines, ft.InputError("faulty"), has_hatching=True)
    verdict = weigh_sheet([unread, View((letter,), (), shapely.box(10, -22, 24, -2), lines)], Drawing())
    assert (verdict.parts, verdict.rivals[0].fault) == ((), unread.fault)


def stroked_L(at):
    return polyline([at + 3.5j, at, at + 2.4])


@pytest.mark.parametrize(("letter", "count"), [(letter_L, 1), (stroked_L, 3)], ids=["by the font", "by its twins"])
def test_a_hole_that_a_letter_crosses_is_no_sign_for_a_diameter(letter, count):
    word, on_the_bar = [letter(10 + 3 * n + 50j) for n in range(5)], [letter(20 + 3 * n + 20j) for n in range(2)]
    holes = [circular_arc(centre, 1.6) for centre in (26.5 + 20.5j, 30 + 8j, 42 + 21j)[:count]]
    assert drawn(circular_arc(30 + 20j, 25), *word, *on_the_bar, *holes).holes == count
