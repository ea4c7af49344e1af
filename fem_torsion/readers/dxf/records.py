"""A DXF text file as records, each an entity or the like, less those that say nothing of the drawing.

Most of a small file from AutoCAD is of that sort, and ezdxf would take long to load it.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import compress, count, pairwise
from operator import not_
from typing import NamedTuple

from fem_torsion.errors import InputError

COMMENT = 999  # its group code

_TABLE_ENTRIES = set(b"TABLE ENDTAB APPID BLOCK_RECORD DIMSTYLE LAYER LTYPE STYLE UCS VIEW VPORT".split())
_SKIPPED = {
    b"CLASSES": {b"CLASS"},
    b"TABLES": {b"VIEW"},
    b"OBJECTS": set(
        b"VISUALSTYLE XRECORD SCALE TABLESTYLE CELLSTYLEMAP ACDBDETAILVIEWSTYLE ACDBSECTIONVIEWSTYLE MATERIAL "
        b"MLEADERSTYLE DICTIONARYVAR".split()
    ),
}
# The name of a block that is no layout, in ASCII and with no escape, so that no code page can disguise it.
_PLAIN_NAME = re.compile(rb"(?![*$](MODEL|PAPER)_SPACE)[ -\[\]-~]+")
_NO_CODE = 10**9


class Record(NamedTuple):
    """The tags from one group code 0 to the next."""

    kind: bytes  # the value of the first tag, in capitals
    codes: list[int]
    values: list[bytes]  # as they stand in the file
    start: int  # how many tags come before it

    def fault(self, tag: int, cause: str) -> InputError:
        return _fault(2 * (self.start + tag + 1), cause)

    def names(self) -> set[bytes]:
        """Of a block, or of the block that an entity shows."""
        return {value.strip().upper() for code, value in zip(self.codes, self.values, strict=True) if code == 2}


def records_of(text: bytes) -> list[Record]:
    """The end marks of sections are left out. ezdxf alone would drop a section that is cut short."""
    return _without_unused_blocks(list(_in_sections(_split(text))))


def _split(text: bytes) -> Iterator[Record]:
    lines = text.split(b"\n")
    values = lines[1::2]
    spellings = lines[: 2 * len(values) : 2]
    codes = list(map({spelling: _code(spelling) for spelling in set(spellings)}.__getitem__, spellings))
    starts = _starts(codes)
    for start, end in pairwise([*starts, len(codes)]):
        if start < end and values[start].strip().upper() == b"ENDSEC" and set(codes[start:end]) - {COMMENT} > {0}:
            codes[start] = COMMENT  # an end mark that has strayed into a record
    for start, end in pairwise([*(it for it in starts if not it or not codes[it]), len(codes)]):
        kind = values[start].strip().upper() if start < end and codes[start] == 0 else b""
        if kind != b"EOF" and _NO_CODE in codes[start:end]:
            tag = codes.index(_NO_CODE, start)
            raise _fault(2 * tag + 1, f"{spellings[tag].strip().decode('latin-1')[:40]!r} is no group code of DXF")
        yield Record(kind, codes[start:end], values[start:end], start)


def _starts(codes: list[int]) -> list[int]:
    return [0, *compress(count(1), map(not_, codes[1:]))]


def _code(spelling: bytes) -> int:
    digits = re.search(rb"-?\d{1,9}", spelling)
    return int(digits[0]) if digits else _NO_CODE


def _in_sections(records: Iterator[Record]) -> Iterator[Record]:
    in_section, section = False, b""
    for record in records:
        kind = record.kind
        if in_section and kind in _SKIPPED.get(section, ()):
            continue
        if kind == b"EOF":
            return
        if kind == b"SECTION":
            name = record.codes.index(2) if 2 in record.codes else 0
            section = record.values[name].strip().upper()
        elif record.codes[:1] != [0]:  # it stands before the first entity
            yield record
            continue
        elif kind != b"ENDSEC" and not in_section and not _continues(section, kind):
            raise record.fault(0, "this entity stands outside every section")
        if in_section := kind != b"ENDSEC":  # an end mark may be a stray one, so a section ends where the next starts
            yield record
    if in_section:
        raise InputError("the file is cut short, so part of the drawing may be missing.\nCopy or export it again.")


def _continues(section: bytes, kind: bytes) -> bool:
    """Whether an entity behind the end mark of a section can only belong to that section."""
    return kind in _TABLE_ENTRIES if section == b"TABLES" else section == b"ENTITIES"


def _without_unused_blocks(records: list[Record]) -> list[Record]:
    """A block that nothing shows keeps its name, and loses its contents."""
    owners: list[bytes | None] = []  # of each record: the block that holds it, if that may be unused
    shown: defaultdict[bytes | None, set[bytes]] = defaultdict(set)
    block = None
    for record in records:
        if record.kind in (b"BLOCK", b"ENDBLK", b"SECTION"):
            block = None
        owners.append(block)
        if record.kind == b"BLOCK":
            names = record.names()
            block = min(names) if len(names) == 1 and _PLAIN_NAME.fullmatch(min(names)) else None
        elif record.kind != b"BLOCK_RECORD" and 2 in record.codes:
            shown[block] |= record.names()
    used: set[bytes | None] = set()
    pending: list[bytes | None] = [None]
    while pending:
        used.add(block := pending.pop())
        pending += shown.pop(block, ())
    is_escaped = any(rb"\U+00" in name for name in used if name)
    return [record for record, owner in zip(records, owners, strict=True) if owner in used or is_escaped]


def _fault(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}.\nExport the drawing again.")
