"""The options that several commands share, and the section and files that they stand for."""

import functools
import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fem_torsion.cli.console import tell
from fem_torsion.cli.progress import doing, progress
from fem_torsion.cli.spelling import command_line
from fem_torsion.errors import DrawingError, InputError
from fem_torsion.torsion.defaults import DEFAULT_MAX_DOFS, DEFAULT_TOLERANCE

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from fem_torsion.section import Section
    from fem_torsion.solution.solution import Solution
    from fem_torsion.sources import SourceOptions

PICTURES = (".png", ".svg", ".pdf")

Text = str | None
Texts = list[str] | None
Number = float | None


def _lend_to_source(context: typer.Context, word: str | None) -> str | None:
    """`--plot` needs no name, so the word after it is the command's source if no other is given."""
    source = next(each for each in context.command.params if each.param_type_name == "argument")
    suffix = Path(word or "").suffix.lower()

    def taken_as_source() -> str | None:
        context.params["plot"] = ""
        return word

    if word and (suffix not in PICTURES or (suffix == ".svg" and source.required)):
        context.default_map = {source.name or "": taken_as_source}
    return word


Source = Annotated[
    str,
    typer.Argument(
        metavar="SOURCE", help="A file, a name such as IPE300, or a shape such as i:d=300,b=150,tf=10.7,tw=7.1,r=15."
    ),
]

Layers = Annotated[list[str] | None, typer.Option("--layer", metavar="NAME", help="Read only this layer; repeatable.")]
Parts = Annotated[list[int] | None, typer.Option("--part", metavar="N", help="Take only this part; repeatable.")]
Picks = Annotated[Texts, typer.Option("--pick", metavar="X,Y", help="Take the part or the area here; repeatable.")]
Scale = Annotated[Number, typer.Option("--scale", metavar="F", help="Multiply the drawing by this factor.")]
Gap = Annotated[Text, typer.Option("--gap", metavar="D", help="Join loose ends up to this far apart.")]
Plane = Annotated[str | None, typer.Option("--plane", metavar="PLANE", help="Cut a solid here, such as z=10.")]
Thickness = Annotated[
    Text, typer.Option("--thickness", metavar="T", help="The curves are centre lines of walls this thick.")
]
FitArcs = Annotated[bool, typer.Option("--fit-arcs", help="Replace facets by the arcs that they stand for.")]
KeepMesh = Annotated[bool, typer.Option("--keep-mesh", help="Solve on a mesh file's elements as they are.")]
Materials = Annotated[
    list[str] | None,
    typer.Option("--material", metavar="LAYER:E=…,nu=…", help="A layer's material; results refer to the first named."),
]
Fillet = Annotated[Text, typer.Option("--fillet", metavar="R", help="Round the sharp re-entrant corners.")]
Units = Annotated[str | None, typer.Option("--units", metavar="U", help="The unit that the section is drawn in.")]
OutputUnits = Annotated[
    str | None, typer.Option("--output-units", metavar="U", help="Convert the results to this unit.")
]

Tolerance = Annotated[float, typer.Option("--tol", metavar="TOL", help="The relative error allowed in J.")]
Order = Annotated[int | None, typer.Option("--order", metavar="N", help="The order of the elements, 1 to 10.")]
MeshSize = Annotated[Text, typer.Option("--mesh-size", metavar="H", help="Fix the elements' size; no refinement.")]
MaxDofs = Annotated[int, typer.Option("--max-dofs", metavar="N", help="The budget of unknowns for refinement.")]

Json = Annotated[bool, typer.Option("--json", help="Print the results as JSON.")]
Plot = Annotated[
    str | None,
    typer.Option(
        "--plot",
        metavar="[FILE]",
        callback=_lend_to_source,
        help="Draw to a PNG, SVG or PDF file; by default NAME.png.",
    ),
]
Title = Annotated[Text, typer.Option("--title", metavar="TEXT", help="The heading of the plot and of the sheet.")]


@dataclass(frozen=True)
class SourceFlags:
    """How to make a section of a SOURCE."""

    layers: Layers = None
    parts: Parts = None
    picks: Picks = None
    scale: Scale = None
    gap: Gap = None
    plane: Plane = None
    thickness: Thickness = None
    fit_arcs: FitArcs = False
    keep_mesh: KeepMesh = False
    materials: Materials = None
    fillet: Fillet = None
    units: Units = None
    output_units: OutputUnits = None

    def source_options(self) -> "SourceOptions":
        from fem_torsion.cli.materials import materials_from
        from fem_torsion.sources import SourceOptions

        return SourceOptions(
            self.layers or (),
            self.parts or (),
            self.gap,
            self.plane,
            self.keep_mesh,
            materials_from(self.materials or ()),
            self.fillet,
            self.units,
            self.output_units,
            picks=picked_points(self.picks),
            scale=self.scale,
            thickness=self.thickness,
            fit_arcs=self.fit_arcs,
        )

    def section(self, source: str) -> "Section":
        return load_section(source, self.source_options())


@dataclass(frozen=True)
class AccuracyFlags:
    """How closely to solve a section."""

    tol: Tolerance = DEFAULT_TOLERANCE
    order: Order = None
    mesh_size: MeshSize = None
    max_dofs: MaxDofs = DEFAULT_MAX_DOFS

    def solve(self, section: "Section") -> "Solution":
        from fem_torsion.solution.solution import solver_of
        from fem_torsion.solution.solving import solutions

        doing("solving on the first mesh")
        for solution in solutions(section, self.tol, self.order, self.mesh_size, self.max_dofs):
            iterate = solver_of(solution).iterate
            J, peak = iterate.bounds.relative_error, iterate.peak.relative_error
            doing(f"refining {solution.history[-1].dofs:,} unknowns: J is within {J:.0e}, the peak stress {peak:.2%}")
        return solution


def grouped(command: Callable[..., None]) -> Callable[..., None]:
    """Let a command take a dataclass of options, such as `SourceFlags`, as one parameter. typer sees its fields."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {name: it.annotation for name, it in own.items() if is_dataclass(it.annotation)}
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}
    flat = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for name in own
        for parameter in (members[name].values() if name in groups else [own[name]])
    ]

    @functools.wraps(command)
    def gathering(**given: Any) -> None:
        gathered = {name: group(**{key: given.pop(key) for key in members[name]}) for name, group in groups.items()}
        command(**given, **gathered)

    vars(gathering)["__signature__"] = inspect.Signature(flat)
    gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return gathering


def load_section(source: str, options: "SourceOptions") -> "Section":
    from fem_torsion.sources import section_from

    try:
        return section_from(source, options)
    except DrawingError as error:
        given = {"gap": options.gap, "plane": options.plane, "thickness": options.thickness}
        again = [f"--layer={name}" for name in options.layers]
        again += [f"--{flag}={value}" for flag, value in given.items() if value is not None]
        raise InputError(
            f"{error}\nTo see it: {command_line(['fem-torsion', 'inspect', source, *again, '--plot'])}"
        ) from None


def pair_of(text: str, option: str, form: str, separator: str = ",") -> tuple[str, str]:
    """The two halves of an option's value."""
    first, _, second = (half.strip() for half in text.partition(separator))
    if not first or not second or separator in second:
        raise InputError(f"{option} {text} is not understood.\nWrite {option} {form}.")
    return first, second


def picked_points(texts: Texts) -> tuple[tuple[float, float], ...]:
    points = []
    for text in texts or ():
        x, y = pair_of(text, "--pick", "X,Y")
        try:
            points.append((float(x), float(y)))
        except ValueError:
            raise InputError(
                f"--pick {text} is not understood.\nWrite --pick X,Y in the drawing's own numbers."
            ) from None
    return tuple(points)


def name_of(source: str) -> str:
    from fem_torsion.shapes.lookup import proper_spelling
    from fem_torsion.sources import is_shape

    return proper_spelling(source) if is_shape(source) else Path(source).name


def heading(title: str | None, source: str, section: "Section | None" = None) -> str:
    """That of `--title`, or else the section's name in words, or else that of its source."""
    from fem_torsion.shapes.titles import spaced, spelt_out, title_of
    from fem_torsion.sources import is_shape

    if title is not None:
        return title
    if section and (own := title_of(section)):
        return own
    name = name_of(source)
    return name if not is_shape(source) else spelt_out(name) if ":" in name else spaced(name)


def plot_path(plot: str | None, source: str, ending: str = "", other_inputs: Sequence[str] = ()) -> Path | None:
    """Where to draw, checked; with no name given, in the current folder and named after the source."""
    from fem_torsion._common.files import check_output
    from fem_torsion.sources import files_of, is_shape

    if plot is None:
        return None
    stem = re.sub(r"\W", "-", source.partition(":")[0]) if is_shape(source) else Path(source).stem
    path = Path(plot or f"{stem}{ending}.png")
    check_output(path, PICTURES, [*files_of(source), *other_inputs])
    return path


def draw(figure_of: "Callable[[], Figure]", path: Path) -> None:
    from fem_torsion.plotting.canvas import save

    with progress("drawing"):
        save(figure_of(), path)
    tell("wrote", str(path))
