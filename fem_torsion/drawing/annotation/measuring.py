"""The lengths that dimensions state, where the file does not say which figure belongs to which line."""

from collections.abc import Sequence

import numpy as np

from fem_torsion._common.arrays import Bools, Floats
from fem_torsion._common.plane import cross, dot
from fem_torsion.drawing.annotation.dimensions import ON_AXIS, Head
from fem_torsion.drawing.annotation.linework import Linework, mutually_nearest, unit
from fem_torsion.drawing.contents import Dimension, Text
from fem_torsion.drawing.figures import DIAMETER, stated_length

NEARLY = 3e-3  # of a length: how well the tips of its heads give it
BESIDE = 2.5  # heights of a figure: how far its middle may stand from that of its line
MARKER = 1.5  # heights of a figure: how far an arrowhead may reach beyond the end of the line that it is a marker of


def measured(
    lines: Linework, heads: Sequence[Head], given: Sequence[Dimension], texts: Sequence[Text]
) -> list[Dimension]:
    """The given dimensions, and the lengths between heads or along arrows that have a number by their middle.

    Of several numbers there, one that agrees with the length is its own.
    """
    figures = [(text, stated) for text in texts if (stated := stated_length(text.words)) and "R" not in text.words]
    if not figures:
        return list(given)
    places, heights = np.array([text.point for text, _ in figures]), np.array([text.height for text, _ in figures])
    arrows = [each for each in given if each.stated is None and not each.typed]
    spans = [_tips_of(arrow, lines, MARKER * float(np.median(heights))) for arrow in arrows] + _spans(lines, heads)
    if not spans:
        return list(given)
    first, second = np.array(spans).T
    distance = abs(places - (first + second)[:, None] / 2)
    span, figure = np.nonzero(distance < BESIDE * heights)
    stated, rounding = np.array([each for _, each in figures]).T
    differs = abs(stated[figure] - abs(second - first)[span]) > (rounding + NEARLY * stated)[figure]
    is_stray = differs & _name_circles(lines, [text for text, _ in figures], stated, rounding)[figure]
    is_stray &= abs(second - first)[span] < BESIDE * heights[figure]
    span, figure, differs = span[~is_stray], figure[~is_stray], differs[~is_stray]
    own, its_figure = mutually_nearest(span, figure, distance[span, figure] + differs * distance.max())
    found = [
        Dimension(spans[n], abs(spans[n][1] - spans[n][0]), float(stated[k]), float(rounding[k]), typed=True)
        for n, k in zip(own.tolist(), its_figure.tolist(), strict=True)
    ]
    known = {arrows[n] for n in own.tolist() if n < len(arrows)}
    return [*(each for each in given if each not in known), *found]


def _name_circles(lines: Linework, figures: Sequence[Text], stated: Floats, rounding: Floats) -> Bools:
    """Which figures give the diameter of a circle that is drawn. A short span beside one of those is not its own."""
    diameters = lines.pieces.sizes[lines.pieces.is_circle]
    agrees = (abs(diameters[:, None] - stated) <= rounding + NEARLY * stated).any(axis=0)
    return np.logical_and(agrees, [bool(DIAMETER.search(text.words)) for text in figures])


def _tips_of(arrow: Dimension, lines: Linework, reach: float) -> tuple[complex, complex]:
    """Where its heads point: at the line across it that is nearest to each end, or else at the end itself."""
    ends, way = np.array(arrow.points), unit(arrow.points[1] - arrow.points[0])
    end, curve = lines.near(ends, reach)
    is_across = lines.straight[curve] & (abs(dot(way, unit(lines.chord[curve]))) < ON_AXIS)
    end, curve = end[is_across], curve[is_across]
    beyond = cross(lines.middle[curve] - ends[end], lines.chord[curve]) / cross(way, lines.chord[curve])
    first, second = (
        complex(ends[n] + way * min(beyond[(end == n) & (abs(beyond) < arrow.drawn / 3)], key=abs, default=0))
        for n in (0, 1)
    )
    return first, second


def _spans(lines: Linework, heads: Sequence[Head]) -> list[tuple[complex, complex]]:
    """The tip of each head, and that of the next one behind it on its line, or else of the one that it points at."""
    heads = [head for head in heads if lines.straight[list(head.shafts)].all()]
    tips, directions = np.array([head.tip for head in heads]), np.array([head.direction for head in heads])
    pairs = set()
    for number, head in enumerate(heads):
        offset = (tips - head.tip) / head.direction
        opposed = (abs(offset.imag) < ON_AXIS * head.length) & (abs(directions + head.direction) < ON_AXIS)
        others = np.flatnonzero(opposed & (abs(offset) > ON_AXIS * head.length))
        if len(others):
            other = int(min(others, key=lambda n: (offset[n].real > 0, abs(offset[n]))))
            pairs.add((min(number, other), max(number, other)))
    return [(heads[first].tip, heads[second].tip) for first, second in sorted(pairs)]
