"""Runs of plain lines and arcs, which most drawings consist of, and which ezdxf would load one tag at a time.

Entities that follow each other and differ only in their geometry make a run. ezdxf loads the first, which decides the
layer, the linetype and the layout of them all. The numbers of the others travel in its extended data.
"""

import math
import os
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from ezdxf.entities.arc import Arc
from ezdxf.entities.line import Line
from ezdxf.lldxf.types import DXFTag
from ezdxf.math import Vec3

from fem_torsion.readers.dxf.records import Record

_GEOMETRY = {b"LINE": (10, 20, 30, 11, 21, 31), b"ARC": (10, 20, 30, 40, 50, 51)}
_LOOKS = {6, 8, 48, 60, 62, 67, 330, 370, 420}  # what the entities of a run share
_OWN = {0, 5, 100}
_APPLICATION = os.urandom(8).hex()  # no file can hold data under this name
_NAME, _BINARY = 1001, 1004  # group codes of extended data


class _Plain(NamedTuple):
    looks: tuple[Any, ...]
    numbers: tuple[float, ...]  # whether it is an arc, and its geometry


def with_followers(records: Sequence[Record]) -> Iterator[tuple[Record, list[DXFTag]]]:
    """The records that ezdxf must load, each with the tags that carry the rest of its run."""
    section, plains = b"", []
    for record in records:
        section = min(record.names(), default=b"") if record.kind == b"SECTION" else section
        plains.append(_plain(record) if section == b"ENTITIES" else None)
    for looks, group in groupby(zip(records, plains, strict=True), lambda pair: pair[1] and pair[1].looks):
        run = list(group)
        if looks and len(run) > 1:
            numbers = np.array([plain.numbers for _, plain in run[1:] if plain])
            yield run[0][0], [DXFTag(_NAME, _APPLICATION), DXFTag(_BINARY, numbers.tobytes())]
        else:
            yield from ((record, []) for record, _ in run)


def followers_of(entity: Any) -> Iterator[Any]:
    """The rest of its run, with their geometry alone."""
    for is_arc, *numbers in numbers_in(entity):
        follower: Any = Arc() if is_arc else Line()
        names: tuple[str, ...]
        values: tuple[Any, ...]
        if is_arc:
            names, values = ("center", "radius", "start_angle", "end_angle"), (Vec3(numbers[:3]), *numbers[3:])
        else:
            names, values = ("start", "end"), (Vec3(numbers[:3]), Vec3(numbers[3:]))
        for name, value in zip(names, values, strict=True):
            follower.dxf.unprotected_set(name, value)
        yield follower


def numbers_in(entity: Any) -> list[list[float]]:
    if not getattr(entity, "xdata", None) or not entity.has_xdata(_APPLICATION):
        return []
    return list(np.frombuffer(entity.get_xdata(_APPLICATION)[0].value).reshape(-1, 7).tolist())


def _plain(record: Record) -> _Plain | None:
    """None for whatever might need a repair, or deserve a refusal."""
    if record.kind not in _GEOMETRY or (getters := _getters(record.kind, tuple(record.codes))) is None:
        return None
    codes, looks, geometry = getters
    try:
        numbers = (record.kind == b"ARC", *map(float, geometry(record.values)))
    except ValueError:
        return None
    is_sound = math.isfinite(sum(numbers)) and (not numbers[0] or numbers[4] > 0)
    return _Plain((codes, looks(record.values)), numbers) if is_sound else None


@lru_cache(maxsize=64)
def _getters(kind: bytes, codes: tuple[int, ...]) -> tuple[Any, Callable[[Any], Any], Callable[[Any], Any]] | None:
    """The codes of the looks, and what takes the looks and the geometry from a record with these codes."""
    looks = [tag for tag, code in enumerate(codes) if code in _LOOKS]
    geometry = [tag for tag, code in enumerate(codes) if code not in _LOOKS | _OWN]
    is_in_one_row = bool(geometry) and codes[geometry[0] : geometry[0] + 3] == (10, 20, 30)
    if not looks or not is_in_one_row or tuple(codes[tag] for tag in geometry) != _GEOMETRY[kind]:
        return None
    return tuple(codes[tag] for tag in looks), itemgetter(*looks), itemgetter(*geometry)
