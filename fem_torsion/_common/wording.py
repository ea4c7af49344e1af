"""Phrases that notes and errors share."""

import math
from collections.abc import Iterable


def counted(count: int, singular: str, plural: str = "") -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def listed(names: Iterable[str], most: int = 4) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:most]) + (f" and {len(distinct) - most} more" if len(distinct) > most else "")


def on_layers(layers: Iterable[str]) -> str:
    """Such as " on layers A, B", with its leading space; nothing where no layer has a name."""
    named = sorted(set(layers) - {""})
    return f" on layer{'s' * (len(named) > 1)} {listed(named)}" if named else ""


def format_point(point: complex, size: float, digits: int = 6) -> str:
    """A point as text, to so many digits of the size of its drawing."""
    decimals = digits - math.ceil(math.log10(size or 1.0))
    x, y = (round(float(value), decimals) + 0.0 for value in (point.real, point.imag))
    return f"({x:.15g}, {y:.15g})"


def rounded(value: float, digits: int) -> str:
    """To so many significant digits, and with no exponent unless it is tiny or huge."""
    return f"{float(f'{value:.{digits}g}'):.9g}"
