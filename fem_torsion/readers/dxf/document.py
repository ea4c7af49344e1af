"""A DXF file as an ezdxf document, with the harmless faults of exporting programs mended.

ezdxf's own `recover.read` is not used: its audit deletes the entities that it finds damaged, and one may be a hole.
"""

import codecs
import logging
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.const import DXF12, DXF2000
from ezdxf.lldxf.loader import load_dxf_structure
from ezdxf.lldxf.tagger import binary_tags_loader, tag_compiler
from ezdxf.lldxf.types import DXFTag

from fem_torsion.readers.dxf.records import records_of
from fem_torsion.readers.dxf.tags import tags_by_section
from fem_torsion.readers.text import read_text

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or Python prints its warnings

_SYMBOLS = "in ft mi mm cm m km µin thou yd Å nm µm dm dam hm Gm au ly pc sft"  # in the order of $INSUNITS
UNITS = dict(enumerate(_SYMBOLS.split(), start=1)) | {24: "smi"}
_SURVEY_UNITS = {22: "in", 23: "yd"}  # pint has only the survey foot and mile

_SUBCLASSES = {"LWPOLYLINE": "AcDbPolyline", "SPLINE": "AcDbSpline", "HATCH": "AcDbHatch"}
_IDENTITY_CODES = {0, 5, 102, 330, 360}
_APPEARANCE_CODES = {6, 8, 48, 60, 62, 67, 370, 420}
_ENTITY_SECTIONS = ("ENTITIES", "BLOCKS")


def load(path: Path) -> Document:
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # saved again by a text editor
        data = read_text(path).encode()
    if data.startswith(b"AutoCAD Binary DXF"):
        sections = load_dxf_structure(tag_compiler(iter(binary_tags_loader(data))))
    else:
        data = data.removeprefix(codecs.BOM_UTF8).lstrip()
        data = data if b"\n" in data else data.replace(b"\r", b"\n")
        sections = _text_sections(data.rstrip(b"\x1a\0 \t\r\n"))
    return Document.from_tags(_mended(sections))


def declared_unit(document: Document) -> tuple[str | None, list[str]]:
    """The unit's symbol, and notes on it."""
    code = document.header.get("$INSUNITS", 0)
    if code in _SURVEY_UNITS:
        return _SURVEY_UNITS[code], [f"took the US survey unit for {_SURVEY_UNITS[code]}, which is 2e-6 shorter."]
    if code and code not in UNITS:
        return None, [f"the file declares a unit by the unknown code {code}. Name the unit with `units`."]
    return UNITS.get(code), []


def _text_sections(text: bytes) -> dict[str, Any]:
    """The steps of ezdxf's recovery that follow the reading of tags."""
    mender = recover.Recover()
    mender.load_section_dict(tags_by_section(records_of(text)))
    sections: dict[str, Any] = mender.section_dict
    if "TABLES" in sections:
        sections["TABLES"] = mender.rebuild_tables(sections["TABLES"])
    mender.recover_rootdict()  # type: ignore[no-untyped-call]
    for name in sections.keys() & {"TABLES", "OBJECTS", *_ENTITY_SECTIONS}:
        sections[name] = list(mender.check_entities(sections[name], is_r12=mender.dxfversion <= DXF12))
    return sections


def _mended(sections: dict[str, Any]) -> Iterator[DXFTag]:
    yield from _header(sections)
    for name in ("TABLES", *_ENTITY_SECTIONS, "OBJECTS", "ACDSDATA"):
        if name in sections:
            for entity in sections[name]:
                yield from _with_subclass_markers(entity) if name in _ENTITY_SECTIONS else entity
            yield DXFTag(0, "ENDSEC")
    yield DXFTag(0, "EOF")


def _header(sections: dict[str, Any]) -> list[DXFTag]:
    """Without a header, ezdxf would assume metres. Under one of R12, it would drop the flags of the newer entities."""
    tags = list(sections["HEADER"][0]) if "HEADER" in sections else [DXFTag(0, "SECTION"), DXFTag(2, "HEADER")]
    version = next((value.value for name, value in pairwise(tags) if name.value == "$ACADVER"), DXF12)
    kinds = {entity[0].value for name in _ENTITY_SECTIONS for entity in sections.get(name, ())}
    if kinds & {*_SUBCLASSES, "MPOLYGON", "MLINE", "MESH"}:
        version = max(version, DXF2000)
    return [*tags, DXFTag(9, "$ACADVER"), DXFTag(1, version), DXFTag(0, "ENDSEC")]


def _with_subclass_markers(entity: list[DXFTag]) -> Iterable[DXFTag]:
    """ezdxf finds the geometry of the newer entities by two markers, which drawing programs often leave out."""
    subclass = _SUBCLASSES.get(entity[0].value)
    if subclass is None or [tag.value for tag in entity if tag.code == 100] == ["AcDbEntity", subclass]:
        return entity
    tags = [tag for tag in entity if tag.code != 100]
    return [
        *(tag for tag in tags if tag.code in _IDENTITY_CODES),
        DXFTag(100, "AcDbEntity"),
        *(tag for tag in tags if tag.code in _APPEARANCE_CODES),
        DXFTag(100, subclass),
        *(tag for tag in tags if tag.code not in _IDENTITY_CODES | _APPEARANCE_CODES),
    ]
