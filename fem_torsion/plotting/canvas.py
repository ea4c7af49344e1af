"""What all pictures share: their colours, the drawing of curves, and the file."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from pathlib import Path
from typing import IO, Any, TypeAlias

import matplotlib.path
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch

from fem_torsion._common.files import whole_file
from fem_torsion._common.plane import to_pairs
from fem_torsion.geometry.curve_array import CurveArray
from fem_torsion.geometry.curves import Curve

NewFigure: TypeAlias = Callable[..., Figure]  # `Figure` itself, or pyplot's `figure` if the user is to see it

INK, FAINT, ALERT, BLANK = "#1c2733", "#8a949e", "#d6006e", "#eef0f2"
DPI = 160

_QUICK_PNG: dict[str, Any] = {"pil_kwargs": {"compress_level": 3}}
_STEPS = 32  # along each curved piece; with fewer, a circle that fills the picture shows its facets


def draw_paths(ax: Axes, paths: Iterable[Sequence[Curve]], **style: Any) -> PathPatch:
    """Loops that run clockwise inside anticlockwise ones are holes in the fill. The view stays as it is."""
    paths = list(paths)
    curves = CurveArray([curve for path in paths for curve in path])
    index, t, _ = curves.divided(_STEPS)
    after = np.array([*accumulate(map(len, paths))])  # the first curve after each path
    ends = np.searchsorted(index, after)
    points = np.insert(curves.at(index, t), ends, curves.end[after - 1])
    codes = np.full(len(points), matplotlib.path.Path.LINETO)
    codes[np.append(0, ends[:-1] + np.arange(1, len(ends)))] = matplotlib.path.Path.MOVETO
    patch = PathPatch(matplotlib.path.Path(to_pairs(points), codes), **{"facecolor": "none", "lw": 0.6, **style})
    ax.add_artist(patch)  # `add_patch` would walk the path in Python, to find its extent
    return patch


def with_unit(name: str, unit: str | None) -> str:
    return f"{name} ({unit})" if unit else name


def save(figure: Figure, path: Path) -> None:
    with whole_file(path) as draft, draft.open("wb") as file:
        render(figure, file, path.suffix[1:].lower())


def render(figure: Figure, file: IO[bytes], form: str, dpi: int = DPI, **options: Any) -> None:
    """The figure as it stands. Each is made to fit its contents, since cropping it here would draw it twice."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # from a font of the user's own choice
        figure.savefig(file, format=form, dpi=dpi, **(_QUICK_PNG if form == "png" else {}) | options)
