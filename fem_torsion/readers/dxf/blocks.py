"""The entities of a DXF model space, with its blocks expanded and the properties that they inherit resolved."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fem_torsion._common.arrays import Floats
from fem_torsion.errors import InputError
from fem_torsion.readers.dxf.runs import followers_of, numbers_in
from fem_torsion.readers.limits import check_inserts, check_nesting, check_pieces

_ACIS_RECORD = 50  # bytes, about


@dataclass(frozen=True)
class Placed:
    """An entity where the drawing shows it."""

    entity: Any = None
    layer: str = "0"
    linetype: str = "CONTINUOUS"
    hidden: bool = False
    matrix: Floats = field(default_factory=lambda: np.eye(4))  # from its block to the world; acts on rows (x, y, z, 1)

    @property
    def kind(self) -> str:
        return str(self.entity.dxftype())

    def error(self, message: object) -> InputError:
        return InputError(f"{self.kind} {self.entity.dxf.handle} on layer {self.layer}: {message}")


class _Layer(NamedTuple):
    name: str
    linetype: str = "CONTINUOUS"
    is_frozen: bool = False
    is_off: bool = False


def placed_entities(document: Any) -> Iterator[Placed]:
    """Every entity but the inserts, which give way to their contents unless they are hidden."""
    model = document.modelspace()
    check_pieces(_count(model, _vertices_and_itself, (), {}))
    check_inserts(_count(model, lambda _: 0, (), {}))
    layers = {
        layer.dxf.name.upper(): _Layer(layer.dxf.name, layer.dxf.linetype.upper(), layer.is_frozen(), layer.is_off())
        for layer in document.layers
    }
    return _expanded(model, Placed(), layers)


def _count(block: Any, weight: Callable[[Any], int], enclosing: tuple[str, ...], known: dict[str, int]) -> int:
    """The inserts that a block expands to plus the weights of its other entities, found without expanding it."""
    if block.name in enclosing:
        raise InputError(f"the block {block.name} contains itself.\nRepair the drawing with AUDIT, or explode it.")
    check_nesting(len(enclosing), "blocks")
    if block.name not in known:
        known[block.name] = sum(
            _copies(entity) * (1 + _count(entity.block(), weight, (*enclosing, block.name), known))
            if entity.dxftype() == "INSERT" and entity.block() is not None
            else weight(entity)
            for entity in block
        )
    return known[block.name]


def _copies(insert: Any) -> int:
    return max(int(insert.dxf.row_count), 1) * max(int(insert.dxf.column_count), 1)


def _vertices_and_itself(part: Any) -> int:
    """Entities, and the loops and edges of a hatch, keep their points in lists of several names."""
    if getattr(part, "DXFTYPE", "") in ("LINE", "ARC"):
        return 1 + len(numbers_in(part))
    lists = (getattr(part, name, ()) for name in ("lwpoints", "vertices", "control_points", "fit_points"))
    count = sum(len(points) for points in lists if not callable(points))
    count += len(getattr(part, "sat", ())) + len(getattr(part, "sab", b"")) // _ACIS_RECORD
    inner = getattr(part, "paths", None) or getattr(part, "edges", ())
    return 1 + count + sum(map(_vertices_and_itself, inner))


def _expanded(block: Any, parent: Placed, layers: dict[str, _Layer]) -> Iterator[Placed]:
    for entity in block:
        placed, frozen = _resolved(entity, parent, layers)
        if placed.kind != "INSERT" or frozen:
            yield placed
            for follower in followers_of(entity):
                yield Placed(follower, placed.layer, placed.linetype, placed.hidden, placed.matrix)
            continue
        contents = _block_of(placed)
        yield from _expanded(entity.attribs, placed, layers)
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            matrix = np.array(list(copy.matrix44().rows())) @ parent.matrix
            yield from _expanded(contents, Placed(copy, placed.layer, placed.linetype, matrix=matrix), layers)


def _resolved(entity: Any, parent: Placed, layers: dict[str, _Layer]) -> tuple[Placed, bool]:
    """The entity, and whether it hides all that it holds. Switching a layer off hides only what is on that layer."""
    name = _property(entity, "layer", "0")
    name = parent.layer if name == "0" else name
    layer = layers.get(name.upper()) or _Layer(name)
    linetype = _property(entity, "linetype", "BYLAYER").upper()
    if linetype == "BYLAYER":
        linetype = layer.linetype
    elif linetype == "BYBLOCK":
        linetype = parent.linetype
    frozen = bool(_property(entity, "invisible", 0)) or layer.is_frozen
    return Placed(entity, layer.name, linetype, frozen or layer.is_off, parent.matrix), frozen


def _property(entity: Any, name: str, default: Any) -> Any:
    """An entity of a type that ezdxf does not know keeps its properties as raw tags."""
    if entity.dxf.is_supported(name):
        return entity.dxf.get(name, default)
    return entity.graphic_properties().get(name, default) if hasattr(entity, "graphic_properties") else default


def _block_of(insert: Placed) -> Any:
    name, block = insert.entity.dxf.name, insert.entity.block()
    if block is None:
        raise insert.error(f"the block {name} is not defined in the file.\nExport it again, or freeze the layer.")
    if block.block.is_xref or block.block.is_xref_overlay:
        raise insert.error(f"the block {name} refers to another file.\nBind the reference, or freeze the layer.")
    if insert.entity.has_extension_dict:
        from ezdxf.xclip import XClip

        if XClip(insert.entity).is_clipping_enabled:
            raise insert.error(f"the block {name} is clipped.\nExplode and trim it, or freeze the layer.")
    return block
