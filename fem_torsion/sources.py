"""The one way from any SOURCE to a section: a drawing, a built-up or centre-line file, a shape or a designation."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from fem_torsion._common.arrays import Points
from fem_torsion._common.garbage import collector_paused
from fem_torsion._common.inputs import Input
from fem_torsion._common.plane import Pair, from_pairs, to_pair
from fem_torsion.built_up.files import is_built_up, read_recipe, referred_files
from fem_torsion.built_up.recipe import Part
from fem_torsion.drawing.arcs import facet_advice, with_arcs
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.groups import by_groups_asked_for
from fem_torsion.drawing.interpretation import as_it_stands, interpret
from fem_torsion.drawing.outcome import Interpretation, ReadOptions, accepted
from fem_torsion.errors import DrawingError, InputError
from fem_torsion.geometry.material import Material, converted_material
from fem_torsion.geometry.regions import Region
from fem_torsion.readers.formats import SUFFIXES, read_drawing
from fem_torsion.readers.toml import within
from fem_torsion.section import Section, regions_of
from fem_torsion.units import Amount, length_in, length_ratio, length_unit

if TYPE_CHECKING:  # loaded only for a centre-line file
    from fem_torsion.thinwall import CentreLine

Understood = tuple[Drawing, Interpretation]


@dataclass(frozen=True)
class SourceOptions:
    """Plain lengths here are in the drawing's own numbers; the section is converted to `output_units` last."""

    layers: Sequence[str] = ()
    parts: Sequence[int] = ()
    gap: Amount | None = None
    plane: str | None = None
    keep_mesh: bool = False
    materials: Mapping[str, Material] = field(default_factory=dict)  # by layer; under "" alone, that of all of them
    fillet: Amount | None = None
    units: str | None = None
    output_units: str | None = None
    picks: Sequence[Pair] = ()
    scale: float | None = None
    thickness: Amount | None = None
    fit_arcs: bool = False

    @property
    def for_files(self) -> bool:
        """Whether any option is given that means something only for a drawing."""
        return replace(self, gap=None, materials={}, fillet=None, units=None, output_units=None) != SourceOptions()

    @property
    def by_layer(self) -> Mapping[str, Material]:
        """The materials that belong to layers."""
        return {} if list(self.materials) == [""] else self.materials


def read(
    path: str | os.PathLike[str],
    *,
    layers: str | Iterable[str] = (),
    part: int | Iterable[int] = (),
    pick: ArrayLike = (),
    scale: float | None = None,
    gap: Amount | None = None,
    units: str | None = None,
    materials: Mapping[str, Material] | None = None,
    plane: str | None = None,
    keep_mesh: bool = False,
    thickness: Amount | None = None,
    fit_arcs: bool = False,
) -> Section:
    """Read the section in a drawing, a solid, a list of points, a mesh, a built-up file or a centre-line file.

    Args:
        path: the file, whose suffix names its format. A text that the command takes for a shape, such as
            "tube:d=50,t=2" or "IPE300", will do too.
        layers: read only the layers of these names.
        part: take only this part or these, counted from 1 as `fem-torsion inspect` shows them.
        pick: take the part at this point (x, y), or at these points; or, where no part is, the area that lines
            enclose there. The points are in the drawing's own numbers.
        scale: multiply the drawing by this factor, as where it is not drawn to the size that its dimensions state.
        gap: join loose ends that are up to this far apart.
        units: the unit that the numbers are in, whatever the file declares. Nothing is converted.
        materials: the material of each layer, by the layer's name. Results refer to the first.
        plane: where to cut a solid, such as "z=10".
        keep_mesh: solve on the elements of a mesh file as they are.
        thickness: take the curves for the centre lines of walls this thick, with mitred corners and square ends.
            `scale` does not multiply it.
        fit_arcs: replace runs of straight facets by the circular arcs that they stand for.

    Returns:
        The section. Its `notes` tell of every repair and omission.

    Raises:
        DrawingError: if the drawing is faulty, or could mean two things.
        InputError: if the file cannot be read, or an argument does not suit it.

    Example:
        >>> import fem_torsion as ft
        >>> section = ft.read("meshes/extrusion.dxf")
        >>> section.units, section.holes
        ('mm', 3)
    """
    options = SourceOptions(
        layers=(layers,) if isinstance(layers, str) else tuple(layers),
        parts=tuple(part) if isinstance(part, Iterable) else (part,),
        gap=gap,
        plane=plane,
        keep_mesh=keep_mesh,
        materials=materials or {},
        units=units,
        picks=tuple(map(to_pair, from_pairs(pick))),
        scale=scale,
        thickness=thickness,
        fit_arcs=fit_arcs,
    )
    return section_from(os.fspath(path), options)


def is_shape(source: str) -> bool:
    """A drive letter is no shape, and neither is a file that exists."""
    if os.path.isfile(source):  # noqa: PTH113 (long names)
        return False
    from fem_torsion.shapes.catalogue import CATALOGUE
    from fem_torsion.shapes.lookup import is_designation

    looks_like_one = source.lower() in CATALOGUE or re.fullmatch(r"[A-Za-z][\w-]*:[^/\\]*", source, re.DOTALL)
    return bool(looks_like_one or is_designation(source))


def is_centre_line(source: str) -> bool:
    return Path(source).suffix.lower() == ".toml" and not is_built_up(source)


def files_of(source: str) -> list[str]:
    """The source itself, and then the files that it refers to. A faulty file refers to none: reading it says why."""
    with suppress(InputError):
        if is_built_up(source):
            return [source, *(str(Path(source).parent / name) for name in referred_files(Path(source)))]
    return [source]


def section_from(source: str, options: SourceOptions, understood: Understood | None = None) -> Section:
    """A caller that has `interpreted` the source with these options passes that on, and it is not read again."""
    if is_built_up(source):
        section = _built_up(source, options)
    elif is_centre_line(source):
        section = _centre_line(source, options).thickened()
    else:
        section = _named(source, options) if is_shape(source) else _drawn(source, options, understood)
    if not is_shape(source):
        own, *referred = map(Input.of, files_of(source))
        section = replace(section, _source=replace(own, referred=tuple(referred)))
    if options.fillet is not None:
        section = section.filleted(options.fillet)
    return section.converted(options.output_units) if options.output_units else section


def centre_line_from(source: str, options: SourceOptions) -> "CentreLine | None":
    """The model that a centre-line file holds, in the unit of `section_from`. None for any other source."""
    if not is_centre_line(source):
        return None
    from fem_torsion.thinwall import CentreLine, Wall

    model = _centre_line(source, options)
    if not (options.output_units and model.units):
        return model
    factor = length_ratio(model.units, options.output_units)
    new: dict[Material | None, Material] = {
        material: converted_material(material, model.units, options.output_units) for material in model.materials
    }
    walls = []
    for wall in model.walls:
        start, end, t = (to_pair(factor * complex(*pair)) for pair in (wall.start, wall.end, wall.t))
        walls.append(Wall(start, end, t, sweep=wall.sweep, material=new.get(wall.material)))
    return CentreLine(walls, units=options.output_units, materials=new.values())


def read_options(drawing: Drawing, options: SourceOptions) -> ReadOptions:
    """What the options say of a drawing, in its own numbers."""
    units = length_unit(options.units) if options.units else drawing.units
    return ReadOptions(
        options.layers,
        options.parts,
        None if options.gap is None else length_in(units, options.gap, "the gap"),
        {layer: replace(material, name=material.name or layer) for layer, material in options.by_layer.items()},
        picks=[complex(*point) for point in options.picks],
        scale=options.scale,
        thickness=None if options.thickness is None else length_in(units, options.thickness, "the thickness"),
        fit_arcs=options.fit_arcs,
        units=units if options.units else None,
    )


@collector_paused()
def interpreted(path: str, options: SourceOptions) -> Understood:
    """What a file holds, and what is understood of it. A refusal of the drawing is returned, and not raised."""
    if Path(path).suffix.lower() == ".toml":
        section = section_from(path, options)
        return Drawing(units=section.units), as_it_stands(regions_of(section), section.notes)
    if options.keep_mesh and (options.fit_arcs or options.thickness is not None):
        raise InputError("a mesh that is kept cannot be given arcs or walls.\nLeave out `keep_mesh`.")
    drawing = read_drawing(path, plane=options.plane, as_centre_lines=options.thickness is not None)
    outcome = interpret(*by_groups_asked_for(drawing, read_options(drawing, options)))
    if outcome.refusal or options.keep_mesh:
        return drawing, outcome
    try:
        regions, notes = _facets_weighed(outcome.section, options, has_no_curves=Path(path).suffix.lower() == ".stl")
    except InputError as refusal:
        return drawing, replace(outcome, section=(), refusal=refusal)
    return drawing, replace(outcome, section=regions, notes=(*outcome.notes, *notes))


def _facets_weighed(
    regions: tuple[Region, ...], options: SourceOptions, has_no_curves: bool
) -> tuple[tuple[Region, ...], list[str]]:
    """With arcs for facets if that is asked, and else with advice on it. Centre lines have had theirs already."""
    if not options.fit_arcs:
        return regions, facet_advice(regions, has_no_curves)
    return with_arcs(regions) if options.thickness is None else (regions, [])


def _drawn(path: str, options: SourceOptions, understood: Understood | None) -> Section:
    try:
        drawing, outcome = understood or interpreted(path, options)
        chosen, regions = read_options(drawing, options), accepted(outcome)
        used = {region.material for region in regions}
        section = Section(
            regions,
            length_unit(options.units) if options.units else drawing.units,
            tuple(material for material in chosen.materials.values() if material in used),
            tuple(outcome.notes),
            _triangles=_triangles(drawing) * (options.scale or 1) if options.keep_mesh else None,
        )
        return section.with_material(options.materials[""]) if "" in options.materials else section
    except DrawingError as error:
        raise DrawingError(f"{path}: {error}", error.points) from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from error.__cause__


def _triangles(drawing: Drawing) -> Points:
    meshes = [area.triangles for area in drawing.areas if area.triangles is not None]
    if not meshes:
        raise InputError("the file holds no mesh to keep.\nLeave out `keep_mesh`.")
    return np.vstack(meshes)


def _named(source: str, options: SourceOptions) -> Section:
    from fem_torsion.shapes.catalogue import CATALOGUE, from_text
    from fem_torsion.shapes.lookup import is_designation, standard

    section = standard(source) if is_designation(source) and source not in CATALOGUE else from_text(source)
    if section.units and options.units and length_unit(options.units) != section.units:
        unit = "inches" if section.units == "in" else section.units
        raise InputError(f"{source} is in {unit}, not in {options.units}.\nConvert it with `converted()` instead.")
    if options.for_files or len(options.materials) > 1:
        raise InputError("a shape has one part, one material, no layers and no mesh.\nLeave out the options for files.")
    for name, material in options.materials.items():
        section = section.with_material(replace(material, name=name or material.name))
    return section.with_units(options.units) if options.units else section


def _built_up(source: str, options: SourceOptions) -> Section:
    from fem_torsion.built_up.assembly import assembled

    path = Path(source)
    with within(source):
        if options.for_files or options.materials or options.gap is not None:
            raise InputError(
                "a built-up file says itself how its parts are read, and names its own materials.\n"
                "Leave out the options for drawings, or give them to a part as keys."
            )
        referred_files(path)  # refuses a file that includes itself, before any is read
        recipe, units = read_recipe(path), options.units and length_unit(options.units)
        if units and recipe.units not in (None, units):
            raise InputError(f"the file is in {recipe.units}, not in {units}.\nConvert it with `converted()` instead.")
        return assembled(replace(recipe, units=units or recipe.units), lambda part: _part(part, path.parent))


def _part(part: Part, folder: Path) -> Section:
    if part.shape is not None:
        if not is_shape(part.shape) and Path(part.shape).suffix.lower() in (*SUFFIXES, ".toml"):
            raise InputError(f'{part.shape} is no shape.\nWrite file = "{part.shape}".')
        shape = _named(part.shape, SourceOptions())
        if shape.units and part.units and length_unit(part.units) != shape.units:
            raise InputError(f"{part.shape} is in {shape.units}, not in {part.units}.\nLeave out this part's units.")
        return shape.with_units(part.units) if part.units else shape
    options = SourceOptions(
        layers=part.layers,
        parts=part.part,
        gap=part.gap,
        plane=part.plane,
        units=part.units,
        picks=part.pick,
        scale=part.scale,
        thickness=part.thickness,
        fit_arcs=part.fit_arcs,
    )
    return section_from(str(folder / (part.file or "")), options)


def _centre_line(source: str, options: SourceOptions) -> "CentreLine":
    from fem_torsion.thinwall import CentreLine, read_centre_line

    if options.for_files or options.materials or options.gap is not None:
        raise InputError(
            f"{source}: a centre-line file has no layers, gaps or mesh, and names its own materials.\n"
            "Leave out the options for drawings."
        )
    model = read_centre_line(source)
    return CentreLine(model.walls, units=options.units, materials=model.materials) if options.units else model
