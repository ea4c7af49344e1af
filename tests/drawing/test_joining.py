import cmath
import math
import random
from itertools import pairwise

import numpy as np
import pytest

import fem_torsion as ft
from fem_torsion.geometry.curves import Line
from fem_torsion.geometry.fillets import rounded_polygon
from fem_torsion.geometry.paths import bezier, circular_arc, elliptical_arc, polygon, polyline
from tests.sketch import HOLLOW_SQUARE_J, box, drawn, loose, reading_of, rectangle_J

OUTER, INNER = box(0, 0, 10, 10), box(2.5, 2.5, 7.5, 7.5)


def shuffled(paths, seed=0):
    rng = random.Random(seed)
    paths = [tuple(curve.reversed() for curve in path[::-1]) if rng.random() < 0.5 else path for path in paths]
    rng.shuffle(paths)
    return paths


def test_lines_in_any_order_and_direction_make_the_same_section():
    section = drawn(*shuffled(loose(OUTER, INNER)))
    assert ft.solve(section).J == pytest.approx(HOLLOW_SQUARE_J, rel=1e-6)
    assert section.notes == ()


@pytest.mark.parametrize("gap", [1e-9, 1e-6, 1e-4, 5e-3])
def test_a_small_gap_in_a_hole_is_closed(gap):
    hole = polyline([2.5 + 2.5j, 7.5 + 2.5j, 7.5 + 7.5j, 2.5 + 7.5j, 2.5 + (2.5 + gap) * 1j])
    section = drawn(OUTER, hole)
    assert (section.holes, section.area) == (1, pytest.approx(75, rel=1e-4))
    assert bool(section.notes) == (gap > 1e-8)


def test_a_gap_at_a_corner_is_closed_by_extending_the_lines_not_by_tilting_them():
    section = drawn(polyline([0.004, 10, 10 + 10j, 10j, 0.003j]))
    assert section.area == pytest.approx(100, rel=1e-12)


@pytest.mark.parametrize(
    "hole",
    [
        [polyline([2 + 2j, 8 + 2j, 8 + 8j, 2 + 8j, 2 + 2.5j])],
        [polyline([2 + 2j, 8 + 2j, 8 + 8j, 2 + 8j])],
        [polyline([2 + 4j, 2 + 5j, 8 + 5j, 8 + 4j])],
        [polyline([2.3 + 2j, 8 + 2j, 8 + 7.7j]), polyline([7.7 + 8j, 2 + 8j, 2 + 2.3j])],
        [circular_arc(5 + 5j, 2, 0, 5)],
        [polyline([2 + 2j, 8 + 2j, 8 + 8j, 2 + 8j, 2 + 2.5j]), (Line(8 + 8j, 9 + 9j),)],
    ],
    ids=["gap", "side missing", "long side missing", "two gaps", "arc", "with a spur"],
)
def test_a_hole_that_does_not_close_is_refused_and_never_vanishes(hole):
    with pytest.raises(ft.InputError, match=r"open between \(.*\) and \(.*\), a gap of"):
        drawn(OUTER, *hole)


def test_holes_in_an_outline_that_is_half_missing_are_not_taken_for_bars():
    with pytest.raises(ft.InputError, match="open between"):
        drawn(polyline([3j, 0, 20, 20 + 3j]), circular_arc(5 + 1.5j, 1))


def test_the_gap_that_a_refusal_suggests_bridges_it_with_a_straight_line():
    three_sides = polyline([0, 10, 10 + 3j, 3j])
    with pytest.raises(ft.InputError, match=r"\(0, 0\) and \(0, 3\), a gap of 3\.\n.*\n.*`gap=3`"):
        drawn(three_sides)
    assert drawn(three_sides, gap=3).area == pytest.approx(30)


def test_a_gap_of_zero_joins_nothing():
    with pytest.raises(ft.InputError, match="open between"):
        drawn(polyline([0, 10, 10 + 10j, 10j, 1e-4j]), gap=0)


@pytest.mark.parametrize("width", [1e-3, 1e-5, 1e-6])
@pytest.mark.parametrize("gap_elsewhere", [0, 3e-3])
def test_a_slit_stays_open_whatever_gap_is_closed_elsewhere(width, gap_elsewhere):
    left, right = 5 - width / 2, 5 + width / 2
    points = [0, left, left + 1j, 1 + 1j, 1 + 9j, 9 + 9j, 9 + 1j, right + 1j, right, 10, 10 + 10j, 10j]
    section = drawn(*shuffled(loose(polyline([*points, gap_elsewhere * 1j]))))
    assert section.holes == 0
    assert ft.solve(section).J == pytest.approx(12.0795 + (1e-3 - width) / 3, rel=1e-4)  # NGSolve, at 1e-3


def test_a_thin_tube_is_not_a_circle_drawn_twice():
    section = drawn(circular_arc(0, 1), circular_arc(0, 1 - 2e-4))
    assert section.area == pytest.approx(math.pi * (1 - (1 - 2e-4) ** 2))


@pytest.mark.parametrize("shift", [0, 1e-7, 1e-5 + 1e-5j, 3e-4j])
def test_an_outline_drawn_twice_is_no_hole(shift):
    copies = [polygon(curve.start + shift for curve in loop) for loop in (OUTER, INNER)]
    section = drawn(OUTER, INNER, *shuffled(loose(*copies)))
    assert (section.area, section.holes) == (pytest.approx(75), 1)
    assert "dropped curves that repeat others." in section.notes


def test_pieces_of_no_length_are_dropped():
    section = drawn(*loose(OUTER), (Line(3 + 3j, 3 + 3j),), (Line(0, 1e-9),))
    assert (section.area, section.notes) == (pytest.approx(100), ("dropped 2 pieces of no length.",))


@pytest.mark.parametrize("past", [1e-3, 0.1])
def test_lines_that_overshoot_their_corners_are_trimmed(past):
    lines = [(Line(side.at(-past / 5), side.at(1 + past / 5)),) for side in INNER]
    assert ft.solve(drawn(OUTER, *lines)).J == pytest.approx(HOLLOW_SQUARE_J, rel=1e-6)


def test_lines_that_run_far_past_their_corners_are_refused():
    with pytest.raises(ft.InputError, match=r"past a corner(?!(.|\n)*`part)"):
        drawn(OUTER, *[(Line(side.at(-0.2), side.at(1.2)),) for side in INNER])


def test_an_outline_that_runs_on_over_its_own_start_is_closed():
    assert drawn(polyline([0, 10, 10 + 10j, 10j, 0, 4])).area == pytest.approx(100)


def test_a_microscopic_self_crossing_is_trimmed():
    section = drawn(polygon([0, 10.001, 10 - 0.001j, 10 + 10j, 10j]))
    assert (section.area, section.parts) == (pytest.approx(100), 1)
    assert section.notes == ("trimmed a microscopic self-crossing at (10, 0).",)


@pytest.mark.parametrize("pieces", [lambda path: [path], loose, lambda path: shuffled(loose(path))])
def test_a_bow_tie_is_refused_with_its_crossing(pieces):
    with pytest.raises(ft.InputError, match=r"crosses itself at \(2, 1\)"):
        drawn(*pieces(polygon([0, 4 + 2j, 4, 2j])))


def test_a_curve_that_crosses_itself_is_refused():
    with pytest.raises(ft.InputError, match="crosses itself"):
        drawn((*bezier([0, 15 + 10j, -5 + 10j, 10]), Line(10, 0)))


@pytest.mark.parametrize(
    "strays",
    [
        [(Line(-1 + 5j, 11 + 5j),), (Line(5 - 1j, 5 + 11j),)],
        [(Line(5j, 10 + 5j),), (Line(5, 5 + 10j),)],
        [(Line(0, -3j),), (Line(10, 10 - 3j),), (Line(-2.5j, 10 - 2.5j),)],
        [(Line(x + 0.5j, x + 1.5 + 2j),) for x in np.arange(0.5, 8, 0.25)],
        [(Line(1e7, 1e7 + 1),)],
        [polyline([12.3 + 0.1j, 12, 12.3 - 0.1j])],
        [(Line(2.5 + 2.5j, 7.5 + 7.5j),), (Line(2.5 + 7.5j, 7.5 + 2.5j),)],
        [polyline([7 + 12j, 6 + 12j, 6 - 2j, 7 - 2j])],
    ],
    ids=[
        "centre lines",
        "centre lines to the boundary",
        "dimension",
        "hatching",
        "far away",
        "arrowhead",
        "X in a void",
        "cutting line",
    ],
)
def test_strays_are_left_out_with_a_note(strays):
    section = drawn(*shuffled(loose(OUTER, INNER) + strays))
    assert (section.area, section.holes, section.parts) == (pytest.approx(75), 1, 1)
    assert any(note.startswith("left out") for note in section.notes)


@pytest.mark.parametrize("seed", range(4))
def test_two_plates_whose_shared_edge_is_drawn_once_are_one(seed):
    lines = [*loose(polygon([0, 1, 2, 2 + 1j, 1 + 1j, 1j])), (Line(1, 1 + 1j),)]
    assert ft.solve(drawn(*shuffled(lines, seed))).J == pytest.approx(rectangle_J(2, 1), rel=1e-6)


def test_a_web_of_two_lines_joins_its_flanges():
    section = drawn(box(0, 0, 10, 1), box(0, 9, 10, 10), (Line(4 + 1j, 4 + 9j),), (Line(6 + 1j, 6 + 9j),))
    assert (section.area, section.parts) == (pytest.approx(36), 1)


@pytest.mark.parametrize(
    ("loops", "lines"),
    [
        ([OUTER, INNER], [(Line(x + 2.5j, x + 7.5j),) for x in (4.5, 5.5)]),
        ([box(0, 0, 10, 1), box(0, 9, 10, 10)], [(Line(x + 1j, x + 9j),) for x in (1, 2, 8, 9)]),
    ],
    ids=["web in a hole", "two webs"],
)
def test_open_lines_that_may_or_may_not_bound_material_are_refused(loops, lines):
    with pytest.raises(ft.InputError, match="not clear which"):
        drawn(*loops, *lines)


def test_a_refused_drawing_can_still_be_shown():
    reading = reading_of(OUTER, polyline([2 + 2j, 8 + 2j, 8 + 8j, 2 + 8j, 2 + 2.5j]))
    assert (len(reading.outlines), len(reading.marks), reading.refusal.points) == (1, 4, (2 + 2j, 2 + 2.5j))


def random_loops(rng):
    count = rng.randint(4, 9)
    corners = [cmath.rect(rng.uniform(7, 10), math.tau * (k + rng.uniform(-0.2, 0.2)) / count) for k in range(count)]
    outline = rounded_polygon([(corner, rng.choice([0, 0.4])) for corner in corners])
    blob = (*bezier([-1 - 2j, -3.5j, 2 - 3j, 1 - 1.5j]), Line(1 - 1.5j, -1 - 2j))
    return (
        outline,
        circular_arc(-1.5, rng.uniform(0.4, 1), rng.random()),
        elliptical_arc(1.5 + 1j, 1 + 0.3j, 0.5j),
        blob,
    )


def mangled(loops, rng, jitter):
    def pieces(curve):
        cuts = [0, *sorted(rng.sample([0.2, 0.35, 0.5, 0.7, 0.85], rng.randint(0, 2))), 1]
        return [curve.part(a, b) for a, b in pairwise(cuts)]

    def nudge():
        return jitter * complex(rng.uniform(-1, 1), rng.uniform(-1, 1))

    curves = [
        piece for loop in loops for curve in loop for _ in range(rng.choice([1, 1, 2])) for piece in pieces(curve)
    ]
    return shuffled([(c.with_ends(c.start + nudge(), c.end + nudge()),) for c in curves], rng.random())


@pytest.mark.parametrize("seed", range(20))
def test_splitting_shuffling_reversing_duplicating_and_jittering_leave_J_alone(seed):
    rng = random.Random(seed)
    loops, jitter = random_loops(rng), [0, 1e-9, 1e-7, 1e-5, 2e-4][seed % 5]
    clean, messy = drawn(*loops), drawn(*mangled(loops, rng, jitter))
    assert (messy.parts, messy.holes) == (1, 3)
    assert ft.solve(messy, 1e-5).J == pytest.approx(ft.solve(clean, 1e-5).J, rel=2e-5 + jitter)
