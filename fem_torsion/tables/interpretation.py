"""What was understood of a drawing, as rows."""

from collections import Counter
from collections.abc import Mapping

import shapely
from shapely.geometry.base import BaseGeometry

from fem_torsion._common.plane import to_pair
from fem_torsion.drawing.contents import Drawing
from fem_torsion.drawing.outcome import Interpretation
from fem_torsion.geometry.regions import Region
from fem_torsion.geometry.shapely_bridge import point_within
from fem_torsion.section import Section
from fem_torsion.solution.record import section_record
from fem_torsion.tables.digits import point, significant
from fem_torsion.tables.rows import Row


def interpretation_groups(
    drawing: Drawing, outcome: Interpretation, enclosures: Mapping[str, BaseGeometry]
) -> list[list[Row]]:
    """What a drawing holds, the parts that were made of it, and what the other curves were taken for."""
    layers = [Row("layer", name, f"{count} drawn") for name, count in sorted(drawing.layers.items()) if name]
    parts = []
    for number, candidate in enumerate(outcome.candidates):
        remarks: list[str] = [] if candidate.kind == "section" else [candidate.kind]
        remarks += ["an outline that closes by itself"] if candidate.is_amended else []
        remarks += [] if number in outcome.chosen else ["not chosen"]
        parts.append(Row("part", str(number + 1), _summary(candidate.regions), ", ".join(remarks)))
    if outcome.picked:
        parts.append(Row("picked areas", "", _summary(outcome.picked)))

    areas = [_enclosed(letter, shape) for letter, shape in enclosures.items()]
    roles = Counter(mark.role for mark in outcome.marks for _ in mark.path)
    unused = Row("curves not used", "", str(roles.total()))
    annotation = [Row(f"  {role}", "", str(count)) for role, count in roles.items() if role != "not used"]
    return [[Row("declared unit", "", drawing.units or "none"), *layers], [*parts, *areas, unused, *annotation]]


def _enclosed(letter: str, shape: BaseGeometry) -> Row:
    west, south, east, north = shape.bounds
    size = " × ".join(significant(side, 3) for side in (east - west, north - south))
    summary = f"{size}, area {significant(shape.area, 3)}, holes: {shapely.get_num_interior_rings(shape)}"
    return Row("enclosed area", letter, summary, "pick {:.15g},{:.15g}".format(*to_pair(point_within(shape))))


def _summary(regions: tuple[Region, ...]) -> str:
    record = section_record(Section(regions))
    size, centroid = " × ".join(map(significant, record["size"])), point(record["centroid"], max(record["size"]))
    return f"{size} at {centroid}, area {significant(record['area'], 7)}, holes: {record['holes']}"
