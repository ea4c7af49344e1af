import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

from fem_torsion.geometry.proximity import least_distance, near_pairs


@pytest.mark.parametrize(("count", "length"), [(30, 10), (600, 0), (600, 3), (600, 100)])
def test_the_pairs_are_those_of_an_r_tree_even_where_boxes_only_touch(count, length):
    random = np.random.default_rng(count + length)
    start = random.integers(0, 100, (2, count, 2)) @ [1, 1j]
    end = start + random.integers(-length, length + 1, (2, count, 2)) @ [1, 1j]
    mine, theirs = shapely.box(start.real, start.imag, end.real, end.imag)
    found = near_pairs((start[0], end[0], 0.0), (start[1], end[1], 0.0))
    expected = shapely.STRtree(theirs).query(mine)
    assert expected.size
    assert sorted(zip(*found, strict=True)) == sorted(zip(*expected, strict=True))


@pytest.mark.parametrize("count", [50, 900, 9000])
@pytest.mark.parametrize("is_ordered", [True, False])
def test_the_least_distance_is_that_of_a_k_d_tree(count, is_ordered):
    rng = np.random.default_rng(count)
    points = np.exp(7j * (np.linspace(0, 1, count) if is_ordered else rng.random(count)))
    others, heights = rng.normal(size=500) + 1j * rng.normal(size=500), rng.random(500) / 5
    tree = KDTree(np.column_stack([others.real, others.imag, heights]))
    expected = tree.query(np.column_stack([points.real, points.imag, np.zeros(count)]))[0]
    assert least_distance(points, others, heights) == pytest.approx(expected, rel=1e-14)
