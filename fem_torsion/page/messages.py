"""The library's messages as a user of the page reads them.

A message names a Python argument between backticks, as in "pass `gap=3`". The page shows a button there, which goes to
the field of that option, or fills it in. So a message travels as pieces: texts, and offers of an option.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from fem_torsion._common.record import Record
from fem_torsion.errors import InputError

Message = list[str | Record]

_OPTIONS = {  # the field of the form, and what the button says
    "converted": ("reading.output_units", "Results in"),
    "filleted": ("reading.fillet", "Fillet radius"),
    "fit_arcs": ("reading.fit_arcs", "Fit arcs"),
    "fy": ("loads.fy", "Yield strength"),
    "gap": ("reading.gap", "Gap"),
    "keep_mesh": ("reading.keep_mesh", "Keep the mesh"),
    "layers": ("reading.layers", "Layers"),
    "materials": ("materials", "Materials"),
    "max_dofs": ("accuracy.max_dofs", "Most unknowns"),
    "mesh_size": ("accuracy.mesh_size", "Mesh size"),
    "order": ("accuracy.order", "Order"),
    "part": ("reading.part", "a click on a part"),
    "pick": ("reading.pick", "a click in an area"),
    "plane": ("reading.plane", "Cutting plane"),
    "properties": ("properties", "Further properties"),
    "scale": ("reading.scale", "Scale"),
    "shear_deformation": ("member.theory", "Theory"),
    "thickness": ("reading.thickness", "Wall thickness"),
    "tol": ("accuracy.tol", "Tolerance"),
    "units": ("reading.units", "Unit"),
    "with_units": ("reading.units", "Unit"),
}
_ARGUMENT = re.compile(r"`(\w+)(?:=([^`]+)|\([^`]*\))?`")
_PLACEHOLDER = re.compile(r"[A-Z]|\(X, Y\)|False")


class FieldError(InputError):
    """A refusal that one field of the form can mend, and that the page shows beside it."""

    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def blaming(field: str) -> Iterator[None]:
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise FieldError(str(error), field) from None


def refusal_of(error: Exception) -> Record:
    return {"message": message_of(str(error)), "field": error.field if isinstance(error, FieldError) else None}


def notes_of(texts: Iterable[str]) -> list[Message]:
    return [*map(message_of, texts)]


def message_of(text: str) -> Message:
    text = re.sub(r"\b([Pp])ass `", lambda match: "Use `" if match[1] == "P" else "use `", text)
    text = text.replace("turn on `logging`", "start the server with --verbose")
    pieces: Message = []
    done = 0
    for match in _ARGUMENT.finditer(text):
        if match[1] in _OPTIONS:
            pieces += text[done : match.start()], _offer(match[1], match[2])
            done = match.end()
    return [*pieces, text[done:]]


def _offer(argument: str, value: str | None) -> Record:
    field, label = _OPTIONS[argument]
    if value is None or _PLACEHOLDER.fullmatch(value):
        return {"field": field, "label": label}
    if value == "True":
        return {"field": field, "label": label, "value": True}
    if argument == "layers":
        names = re.findall(r'"(.*?)"', value)
        return {"field": field, "label": f"{label} {', '.join(names)}", "value": names}
    value = value.strip('"')
    if argument == "part" and value.isdecimal():
        return {"field": field, "label": f"part {value}", "value": [int(value)]}
    if argument == "pick":
        points = [pair.split(",") for pair in re.findall(r"\(([^()]+)\)", value)]
        picks = [{"x": x.strip(), "y": y.strip()} for x, y in (point for point in points if len(point) == 2)]
        return {"field": field, "label": f"the area at {value}", "value": picks}
    return {"field": field, "label": f"{label} {value}", "value": value}
