import numpy as np
import pytest
import shapely

from fem_torsion.geometry.proximity import near_pairs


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
