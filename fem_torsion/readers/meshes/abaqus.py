"""Abaqus and CalculiX input: the nodes, the flat elements and their sets."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from fem_torsion.errors import InputError
from fem_torsion.readers.limits import MAX_COORDINATE, MAX_PIECES, check_pieces
from fem_torsion.readers.meshes.abaqus_cards import Card, cards_of, fields_of
from fem_torsion.readers.meshes.contents import (
    FLAT_ELEMENTS,
    ONE_PLAIN_MESH,
    Element,
    MeshFile,
    Place,
    by_number,
    notes_on_unused,
)
from fem_torsion.readers.text import read_text

# Abaqus has dozens of flat elements, but only the number of nodes matters here.
_FLAT = re.compile(
    r"(?:CP[SE]G?|(?:C|CG|DC|DCC|AC|COH)AX|(?:DC|DCC|AC|COH|EMC|WARPF?)2D|S?F?M3D|R3D|STRI|DS|S)([34689])\w*"
)
_POINT_OR_LINE = re.compile(
    r"(?:B[23]\d|PIPE|ELBOW|FRAME|T[23]D|R2D|RB[23]D|RAX|D?SAX|MG?AX|SFMG?AX|(?:DC|DCC|AC)1D|MASS|ROTARYI|HEATCAP"
    r"|SPRING|DASHPOT|CONN|JOINT|D?GAP|DCOUP|IT[ST])\w*|D"
)
_INDIRECT = {"INCLUDE", "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT"}
_STRUCTURE = {"HEADING", "PREPRINT", "PART", "ASSEMBLY", "INSTANCE", "NODE", "ELEMENT", "ELSET", "SYSTEM"}
_MOST_MEMBERS = 20 * MAX_PIECES  # of all sets together: a line of a few bytes can list a whole mesh again


@dataclass
class _Set:
    name: str  # as it is first written; empty for one that Abaqus/CAE made for its own use
    members: set[int] = field(default_factory=set)
    is_in_assembly: bool = False


def load(path: Path) -> MeshFile:
    cards = cards_of(read_text(path))
    _check_cards(cards)
    part, assembly = _part_and_assembly(cards)
    nodes = by_number(node for card in part if card.keyword == "NODE" for node in _nodes(card))
    flat: dict[int, list[int | None]] = {}
    for card in filter(_is_flat, part):
        for line, number, numbers in _elements(card):
            if flat.setdefault(number, numbers) != numbers:
                raise InputError(f"line {line}: two elements have the same number, {number}.\n{ONE_PLAIN_MESH}")
    if stray := next(filter(_is_flat, assembly), None):
        raise stray.error(f"these elements lie outside the part.\n{ONE_PLAIN_MESH}")

    groups = _groups(_sets(part, assembly, set(flat)))
    elements = [Element.of(numbers, groups.get(number, ())) for number, numbers in flat.items()]
    others = sum(len(card.data) for card in cards if card.keyword == "ELEMENT" and not _is_flat(card))
    unused = (card for card in cards if card.keyword not in _STRUCTURE and not card.keyword.startswith("END"))
    notes = notes_on_unused(card.written for card in unused)
    if instance := next((card for card in cards if card.keyword == "INSTANCE" and card.data), None):
        nodes = _positioned(nodes, instance)
        notes += ("moved the part to where its *Instance puts it.",)
    return MeshFile(nodes, elements, others, notes)


def _check_cards(cards: Sequence[Card]) -> None:
    seen = set()
    for card in cards:
        is_second = card.keyword in ("PART", "INSTANCE") and card.keyword in seen
        is_elsewhere = card.keyword in ("NODE", "ELEMENT", "ELSET") and "INPUT" in card.parameters
        is_local = card.keyword == "SYSTEM" and card.data
        if is_second or is_elsewhere or is_local or card.keyword in _INDIRECT:
            raise card.error(f"{'a second ' * is_second}{card.written} cannot be followed.\n{ONE_PLAIN_MESH}")
        seen.add(card.keyword)


def _part_and_assembly(cards: list[Card]) -> tuple[list[Card], list[Card]]:
    """The mesh is in the part or in its instance. What follows numbers its nodes afresh."""
    has_elements = False
    for index, card in enumerate(cards):
        if has_elements and card.keyword in ("ENDPART", "ENDINSTANCE"):
            return cards[:index], cards[index:]
        has_elements |= card.keyword == "ELEMENT"
    return cards, []


def _nodes(card: Card) -> Iterator[tuple[int, Place]]:
    system = card.parameters.get("SYSTEM", "R").upper()
    if system not in ("R", "C"):
        raise card.error(f"nodes in the system {system[:20]} cannot be followed.\n{ONE_PLAIN_MESH}")
    for line, text in card.data:
        label, *fields = [*fields_of(text), "", "", "", ""][:4]  # a normal may follow
        try:
            number = int(label)
            x, y, z = (_real(each) for each in fields)
        except ValueError:
            raise InputError(f"line {line}: this node is not a number and its coordinates.\nCorrect it.") from None
        if system == "C":  # a radius, and an angle in degrees
            x, y = x * math.cos(math.radians(y)), x * math.sin(math.radians(y))
        yield number, (x, y, z)


def _real(text: str) -> float:
    return float("".join(text.upper().split()).replace("D", "E") or 0)


def _positioned(nodes: dict[int, Place], instance: Card) -> dict[int, Place]:
    """Translated by the first line, and then rotated by the second: two points of an axis, and an angle in degrees."""
    faulty = instance.error("the lines below are not a translation, and an axis with an angle.\nCorrect them.")
    try:
        shift, *others = ([*map(_real, fields_of(text))] for _, text in instance.data)
    except ValueError:
        raise faulty from None
    turn = [number for line in others for number in line]
    if len(shift) > 3 or len(turn) not in (0, 7) or not all(abs(it) <= MAX_COORDINATE for it in shift + turn):
        raise faulty
    places = np.reshape(list(nodes.values()), (-1, 3)) + [*shift, 0, 0, 0][:3]
    if turn and turn[6]:
        origin, axis, angle = np.array(turn[:3]), np.subtract(turn[3:6], turn[:3]), math.radians(turn[6])
        if not (length := math.hypot(*axis)):
            raise instance.error("the axis of this rotation has no length.\nGive two different points.")
        with np.errstate(all="ignore"):  # a node that is no number is refused later, with its place
            across = np.cross(axis / length, places - origin)  # Rodrigues' formula
            places = places + math.sin(angle) * across + (1 - math.cos(angle)) * np.cross(axis / length, across)
    return dict(zip(nodes, map(tuple, places.tolist()), strict=True))


def _is_flat(card: Card) -> bool:
    """Whether this is a block of flat elements. One of solid or unknown elements is refused."""
    kind = _type(card)
    if card.keyword != "ELEMENT" or _POINT_OR_LINE.fullmatch(kind):
        return False
    if not _FLAT.fullmatch(kind):
        raise card.error(f"the mesh has elements of the type {kind[:20] or '?'}.\n{FLAT_ELEMENTS}")
    return True


def _type(card: Card) -> str:
    return "".join(card.parameters.get("TYPE", "").upper().split())


def _elements(card: Card) -> Iterator[tuple[int, int, list[int | None]]]:
    """The line, the number and the nodes of each. One that lacks nodes goes on in the next line, after a comma."""
    count = int(_FLAT.sub(r"\1", _type(card)))
    fields: list[str] = []
    for line, text in card.data:
        fields += fields_of(text)
        if len(fields) <= count and text.endswith(",") and line != card.data[-1][0]:
            continue
        if len(fields) <= count or not all(each.isdecimal() for each in fields):
            raise InputError(f"line {line}: this element is not a number and {count} nodes.\nCorrect it.")
        yield line, int(fields[0]), [int(each) for each in fields[1 : count + 1]]
        fields = []


def _sets(part: list[Card], assembly: list[Card], flat: set[int]) -> list[_Set]:
    """Each with its flat elements. A second set of one name adds to the first, in whatever case it is written."""
    sets: dict[str, _Set] = {}
    total = 0
    for index, card in enumerate(part + assembly):
        name, is_in_assembly = card.parameters.get("ELSET", ""), index >= len(part)
        if card.keyword.endswith("SECTION") and name.upper() in sets and not sets[name.upper()].name:
            sets[name.upper()].name = card.parameters.get("MATERIAL", "")
        if not name or card.keyword not in ("ELEMENT", "ELSET"):
            continue
        target = sets.setdefault(
            name.upper(), _Set("" if "INTERNAL" in card.parameters else name, set(), is_in_assembly)
        )
        for members in _members(card, sets, is_in_assembly):
            check_pieces((total := total + len(members)) * MAX_PIECES // _MOST_MEMBERS)
            target.members |= flat.intersection(members)
    return [each for each in sets.values() if each.name and each.members]


def _members(card: Card, sets: dict[str, _Set], is_in_assembly: bool) -> Iterator[Sequence[int]]:
    """The numbers that a card lists, in lots. In an assembly, plain numbers are of its own elements."""
    if card.keyword == "ELEMENT":
        yield [number for _, number, _ in _elements(card)] if _is_flat(card) else []
        return
    are_of_part = not is_in_assembly or "INSTANCE" in card.parameters
    for line, text in card.data:
        fields = [each for each in fields_of(text) if each]
        if "GENERATE" in card.parameters:
            yield _generated(fields, line) if are_of_part else []
            continue
        for written in fields:
            name = written.upper() if written.upper() in sets else written.upper().rpartition(".")[2]  # as in BAR-1.WEB
            if name.isdecimal():
                yield [int(name)] if are_of_part or "." in written else []
            elif name in sets:
                yield list(sets[name].members)
            else:
                raise InputError(f"line {line}: there is no element set {written[:40]} above.\nDefine it first.")


def _generated(fields: list[str], line: int) -> range:
    if len(fields) not in (2, 3) or not all(each.isdecimal() for each in fields):
        raise InputError(f"line {line}: this is not a first number, a last one and a step.\nCorrect it.")
    first, last, step = [*map(int, fields), 1][:3]
    check_pieces((last - first) // (step or 1))
    return range(first, last + 1, step or 1)


def _rank(each: _Set) -> tuple[bool, bool, int]:
    """The part's sets come before the assembly's, the user's before gmsh's own, and the small before the large."""
    return each.is_in_assembly, bool(re.fullmatch(r"Surface\d+", each.name)), len(each.members)


def _groups(sets: list[_Set]) -> dict[int, tuple[str, ...]]:
    """The names of the sets that hold each element, the most telling first."""
    groups: defaultdict[int, list[str]] = defaultdict(list)
    latest_first = sets[::-1]  # which settles a tie
    for each in sorted(latest_first, key=_rank):
        for number in each.members:
            groups[number].append(each.name)
    return {number: tuple(dict.fromkeys(names)) for number, names in groups.items()}
