"""The names by which shapes are known on the command line, and the checks that all shapes share."""

import difflib
import functools
import inspect
import math
from collections.abc import Callable
from dataclasses import replace
from numbers import Real
from typing import Any, ParamSpec, TypeAlias

from fem_torsion.errors import InputError
from fem_torsion.geometry.named_shape import PURE_NUMBERS, Shape
from fem_torsion.section import Section, shape_of
from fem_torsion.units import LENGTH, Amount, UnitContext, degrees_in, length_unit_of, ratio_in

Dimensions = ParamSpec("Dimensions")
Size: TypeAlias = float | Any  # the caller may give any amount; `named` makes it a float before the shape is built

CATALOGUE: dict[str, Callable[..., Section]] = {}

_IN_ANY_UNIT = """\
The lengths are all plain numbers, or all have units, such as "300 mm"; the section then has the unit of the first."""
_IN_A_STANDARD_UNIT = "The section is in {0}. The lengths are all plain numbers in {0}, or all have units."
_COMMON_DOC = """\
Returns:
    The section, with true arcs. It keeps its name and dimensions for the hand formulas.

Raises:
    InputError: if a dimension is not positive, or does not fit with the others.
"""


def named(
    name: str, may_be_zero: str = "", unit: str | None = None
) -> Callable[[Callable[Dimensions, Section]], Callable[Dimensions, Section]]:
    """Enter a shape in the catalogue. Its dimensions must be positive; those that have a default may also be zero.

    The function gets plain numbers, whatever its caller gives. One that looks up a standard's table names the `unit`
    of that table, and gets its lengths in it. If it returns another named shape, the section is known as that one.
    """

    def enter(build: Callable[..., Section]) -> Callable[Dimensions, Section]:
        signature = inspect.signature(build)
        optional = (set(signature.parameters) - set(_required(build))) | {may_be_zero}

        @functools.wraps(build)
        def checked(*args: Dimensions.args, **kwargs: Dimensions.kwargs) -> Section:
            bound = signature.bind(*args, **kwargs)
            bound.apply_defaults()
            try:
                amounts = {key: value for key, value in bound.arguments.items() if value is not None}
                given, units = _in_one_unit(amounts, unit)
                for key, value in given.items():
                    _check_dimension(key, value, optional=key in optional)
                section = build(**given)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            shape = shape_of(section) if unit else Shape(name, tuple(given.items()))
            return replace(section, units=units, _shape=shape)

        lengths = _IN_A_STANDARD_UNIT.format(unit) if unit else _IN_ANY_UNIT
        checked.__doc__ = f"{build.__doc__}\n\n{lengths}\n\n{_COMMON_DOC}"
        CATALOGUE[name] = checked
        return checked

    return enter


def _in_one_unit(dimensions: dict[str, Amount], unit: str | None) -> tuple[dict[str, float], str | None]:
    """The numbers, and their unit: the one given, or else that of the first length that has one."""
    units = (length_unit_of(value, key) for key, value in dimensions.items() if key not in PURE_NUMBERS)
    context = UnitContext(unit or next(filter(None, units), None))

    def number(key: str, value: Amount) -> float:
        if key == "angle":
            return degrees_in(value, key)
        if key == "slope":
            return ratio_in(value, key)
        return _number(key, value) if key in PURE_NUMBERS else context.number(value, LENGTH, key)

    return {key: number(key, value) for key, value in dimensions.items()}, context.length


def _number(key: str, value: object) -> float:
    if not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{key} must be a number, not {value!r}.")
    return float(value)


def _required(build: Callable[..., Section]) -> list[str]:
    parameters = inspect.signature(build).parameters
    return [key for key, parameter in parameters.items() if parameter.default is inspect.Parameter.empty]


def _check_dimension(key: str, value: object, optional: bool) -> None:
    number = _number(key, value)
    if number < 0 or (number == 0 and not optional):
        raise InputError(f"{key} must be {'zero or more' if optional else 'positive'}, not {number:g}.")
    if number and not 1e-30 < number < 1e30:
        raise InputError(f"{key} = {number:g} is out of range.\nUse another unit.")


def below(key: str, value: float, limit: float, what: str) -> None:
    if not value < limit:
        raise InputError(f"{key} = {value:g} must be less than {what}, which is {limit:g}.")


def at_most(key: str, value: float, limit: float, what: str) -> None:
    if value > limit + 1e-12 * abs(limit):
        raise InputError(f"{key} = {value:g} must be at most {what}, which is {limit:g}.")


def above(key: str, value: float, limit: float, what: str) -> None:
    if not value > limit:
        raise InputError(f"{key} = {value:g} must be more than {what}, which is {limit:g}.")


def positive(key: str, value: float) -> float:
    _check_dimension(key, value, optional=False)
    return value


def whole(key: str, value: float, least: int, most: int) -> int:
    if value != int(value) or not least <= value <= most:
        raise InputError(f"{key} must be a whole number from {least} to {most}, not {value:g}.")
    return int(value)


def usage(name: str, value: str = "=…") -> str:
    """How a shape is written, such as "rectangle:b=…,d=…[,r=…]"."""
    required = _required(CATALOGUE[name])
    optional = [key for key in inspect.signature(CATALOGUE[name]).parameters if key not in required]
    return f"{name}:" + ",".join(key + value for key in required) + "".join(f"[,{key}{value}]" for key in optional)


def from_text(text: str) -> Section:
    """The shape that a text such as "i:d=300,b=150,tf=10.7,tw=7.1,r=15" names."""
    written, _, listed = (part.strip() for part in text.partition(":"))
    name = _catalogue_name(written)
    if (build := CATALOGUE.get(name)) is None:
        known = difflib.get_close_matches(name, CATALOGUE) or sorted(CATALOGUE)
        raise InputError(f"there is no shape called {written}.\nUse one of: {', '.join(known)}.")
    advice = f"Write {usage(name)}."

    dimensions: dict[str, Amount] = {}
    for item in filter(str.strip, listed.split(",")):
        key, _, value = (part.strip() for part in item.partition("="))
        if dimensions and "=" not in item and key[0].isdigit():
            last = list(dimensions)[-1]
            raise InputError(f"{name}: the value of {last} has a comma.\nWrite decimals with a point, as in 10.7.")
        key = _own_key(name, key)
        if key in dimensions:
            also = " Here h is another name for d." if key == "d" == _own_key(name, "h") else ""
            raise InputError(f"{name}: {key} is given twice.\n{advice}{also}")
        if key not in inspect.signature(build).parameters:
            raise InputError(f"{name}: {key} is not a dimension.\n{advice}")
        try:
            dimensions[key] = float(value)
        except ValueError:
            dimensions[key] = value  # it may have a unit
    if missing := [key for key in _required(build) if key not in dimensions]:
        raise InputError(f"{name}: {', '.join(missing)} must be given.\n{advice}")
    return build(**dimensions)


def with_dimension(text: str, key: str, value: float, unit: str = "") -> str:
    """The text of a shape, with one dimension added or changed. A plain length is in the unit of the others."""
    name, _, listed = text.partition(":")
    own_key = functools.partial(_own_key, _catalogue_name(name))
    others = [item for item in listed.split(",") if own_key(item.partition("=")[0].strip()) not in (own_key(key), "")]
    if not unit and key not in PURE_NUMBERS:
        given = (map(str.strip, item.split("=", 1)) for item in listed.split(",") if "=" in item)
        unit = next(filter(None, (length_unit_of(it, own) for own, it in given if own not in PURE_NUMBERS)), "")
    return f"{name}:{','.join([*others, f'{key}={value!r}{unit}'])}"


def _catalogue_name(written: str) -> str:
    return written.strip().lower().replace("_", "-")


def _own_key(name: str, key: str) -> str:
    """European tables call the depth h. That is taken for d, unless the shape has an h of its own."""
    keys = set(inspect.signature(CATALOGUE[name]).parameters) if name in CATALOGUE else set()
    return "d" if key == "h" and "d" in keys and "h" not in keys else key
