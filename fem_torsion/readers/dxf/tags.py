"""The records of a DXF text file as ezdxf's tags.

ezdxf's chain of repairs takes most of the time of loading, so only the records that need it go through it.
"""

import io
from collections.abc import Iterator

from ezdxf import recover
from ezdxf.lldxf.const import DXFStructureError
from ezdxf.lldxf.types import BINARY_DATA, POINT_CODES, TYPE_TABLE, DXFTag, DXFVertex

from fem_torsion.readers.dxf.records import COMMENT, Record
from fem_torsion.readers.dxf.runs import with_followers

_POINT_BY_POINT = {b"CIRCLE", b"ARC", b"ELLIPSE", b"LWPOLYLINE", b"VERTEX", b"SPLINE", b"HATCH", b"INSERT"}
_ELEVATION, _HANDLES = 38, (5, 105)
_IRREGULAR = {code + axis for code in POINT_CODES for axis in (10, 20)} - {_ELEVATION} | {*BINARY_DATA, COMMENT}


def tags_by_section(records: list[Record]) -> list[list[DXFTag]]:
    """The tags of each section, and last those that stand before the first."""
    encoding = _encoding_tags(records)
    sections: list[list[DXFTag]] = [[]]
    for record, followers in with_followers(records):
        if record.kind == b"SECTION":
            sections.append([])
        try:
            sections[-1] += _regular(record)
        except (ValueError, IndexError):
            sections[-1] += _repaired(record, encoding)
        sections[-1] += followers
    return [*sections[1:], sections[0]]


def _regular(record: Record) -> list[DXFTag]:
    """Raises ValueError or IndexError at anything but plain ASCII, numbers, and points in the order x, y, z."""
    codes, values = record.codes, record.values
    if codes[0] or b"\\" in b"".join(values):
        raise ValueError
    tags, at, count = [DXFTag(0, record.kind.decode("ascii"))], 1, len(codes)
    while at < count:
        code = codes[at]
        if code in POINT_CODES:
            if codes[at + 1] != code + 10:
                raise ValueError
            end = at + 3 if at + 2 < count and codes[at + 2] == code + 20 else at + 2
            tags.append(DXFVertex(code, map(float, values[at:end])))
            at = end
            continue
        if code in _IRREGULAR or (code in _HANDLES and int(values[at], 16) < 0):
            raise ValueError
        number = TYPE_TABLE.get(code)
        tags.append(DXFTag(code, number(values[at]) if number else values[at].strip().decode("ascii")))
        at += 1
    return tags


def _repaired(record: Record, encoding: list[DXFTag]) -> list[DXFTag]:
    tags = [*encoding, *_checked(record), DXFTag(0, b"EOF")]  # the repairs finish a record where the next starts
    try:
        return list(recover.safe_tag_loader(io.BytesIO(), lambda _: iter(tags)))[len(encoding) : -1]
    except DXFStructureError:  # its own message counts the lines from this record
        raise record.fault(0, "what starts here has a value that cannot be read") from None


def _checked(record: Record) -> Iterator[DXFTag]:
    """ezdxf alone would read "1,5" as 1, and drop a stray x or y."""
    previous = 0
    for tag, (code, text) in enumerate(zip(record.codes, record.values, strict=True)):
        if code == COMMENT:
            continue
        value = text.strip() if code else record.kind
        if TYPE_TABLE.get(code) is float:
            value = value.replace(b",", b".")  # DXF has no thousands, so this is the exporter's decimal mark
            try:
                float(value)
            except ValueError:
                raise record.fault(tag, f"{value.decode('latin-1')[:40]!r} is not a number") from None
        if record.kind in _POINT_BY_POINT and (code == 20) != (previous == 10):
            raise record.fault(tag, "the x and the y of a point do not follow each other")
        previous = code
        yield DXFTag(code, value)
    if record.kind in _POINT_BY_POINT and previous == 10:
        raise record.fault(len(record.codes) - 1, "the x of a point has no y")


def _encoding_tags(records: list[Record]) -> list[DXFTag]:
    """The variables of the header from which ezdxf takes the encoding of text."""
    return [
        DXFTag(code, value.strip())
        for record in records
        if record.kind in (b"SECTION", b"")
        for tag, name in enumerate(record.values[:-1])
        if name.strip() in (b"$ACADVER", b"$DWGCODEPAGE") and record.codes[tag : tag + 2] in ([9, 1], [9, 3])
        for code, value in zip(record.codes[tag : tag + 2], record.values[tag : tag + 2], strict=True)
    ]
