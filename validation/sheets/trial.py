"""Whether a sheet is read as the section that was drawn on it: with no option, as a refusal advises, and by a point."""

import random
import re
from ast import literal_eval
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from pathlib import Path

import shapely

import fem_torsion as ft
from validation.sheets.drafting import Sheet
from validation.sheets.writing import as_read, write

SAME_AREA = 1e-4  # the SVG files are rounded to a few millionths of the section's size
CLEAR = 0.2  # how far a user's point stays from the outline. The thinnest wall is ten times as thick

Reader = Callable[..., ft.Section]


def trial(sheet: Sheet, folder: Path) -> dict[str, str]:
    """What went wrong, under any of "refused", "misread", "ill advised" and "ill picked"."""
    return faults_of(sheet, partial(ft.read, write(sheet, folder / "sheet")))


def faults_of(sheet: Sheet, read: Reader) -> dict[str, str]:
    try:
        faults = {"misread": _difference(read(), sheet)}
    except ft.InputError as refusal:
        faults = {"refused": _one_line(refusal), "ill advised": _fault_in_advice(str(refusal), sheet, read)}
    points = [as_read(sheet, point) for point in _points_in(sheet)]
    try:
        faults["ill picked"] = _difference(read(pick=points), sheet)
    except ft.InputError as refusal:
        faults["ill picked"] = _one_line(refusal)
    return {name: remark for name, remark in faults.items() if remark}


def _difference(section: ft.Section, sheet: Sheet) -> str:
    area = sheet.profile.area * sheet.style["scale"] ** 2
    parts, holes = len(sheet.profile.outlines), len(sheet.profile.holes)
    if abs(section.area / area - 1) <= SAME_AREA and (section.parts, section.holes) == (parts, holes):
        return ""
    return (
        f"area {section.area:.6g}, {section.parts} parts and {section.holes} holes, for {area:.6g}, {parts} and {holes}"
    )


def _fault_in_advice(message: str, sheet: Sheet, read: Reader) -> str:
    """No offer may be refused again, and one must give the section. One of two parts takes two offers."""
    offers, differences = list(_offers_in(message)), []
    if "`pick=(X, Y)` for each" in message:
        offers.append({"pick": [as_read(sheet, point) for point in _points_in(sheet)]})
    for options in offers:
        try:
            differences.append(_difference(read(**options), sheet))
        except ft.InputError as refusal:
            return f"{options} is refused: {_one_line(refusal)}"
    if not all(differences):
        return ""
    numbers = [options["part"] for options in offers if list(options) == ["part"]]
    for several in combinations(numbers[:4], len(sheet.profile.outlines)):
        if not _difference(read(part=several), sheet):
            return ""
    return f"none of the {len(offers)} offers gives the section"


def _offers_in(message: str) -> Iterator[dict]:
    for line in message.splitlines():
        choice = {name: literal_eval(value) for name, value in re.findall(r"`(gap|part|layers)=([^`N][^`]*)`", line)}
        if part := re.match(r"  part (\d+):", line):
            choice["part"] = int(part[1])
        scales = re.findall(r"`scale=([-+.e\d]+)`", line)
        yield from [choice | {"scale": float(scale)} for scale in scales] or ([choice] if choice else [])


def _points_in(sheet: Sheet) -> Iterator[complex]:
    """One anywhere in each part."""
    rng = random.Random(sheet.profile.area)
    for part in shapely.get_parts(sheet.profile.shape):
        inside, (west, south, east, north) = part.buffer(-CLEAR), part.bounds
        while not shapely.contains_xy(inside, x := rng.uniform(west, east), y := rng.uniform(south, north)):
            pass
        yield complex(x, y)


def _one_line(refusal: ft.InputError) -> str:
    return " ".join(str(refusal).partition(": ")[2].split())
