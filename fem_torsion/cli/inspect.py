"""`fem-torsion inspect`"""

from typing import Annotated

import typer

from fem_torsion.cli import options
from fem_torsion.cli.console import tell, tell_notes
from fem_torsion.errors import InputError


def inspect(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A drawing, a list of points, a mesh or a .toml file.")],
    layers: options.Layers = None,
    parts: options.Parts = None,
    picks: options.Picks = None,
    scale: options.Scale = None,
    gap: options.Gap = None,
    plane: options.Plane = None,
    thickness: options.Thickness = None,
    fit_arcs: options.FitArcs = False,
    plot: options.Plot = None,
    title: options.Title = None,
) -> None:
    """Show what is understood of a file, even of one that `solve` refuses."""
    from fem_torsion.drawing.picking import enclosures_in
    from fem_torsion.sources import SourceOptions, interpreted, read_options
    from fem_torsion.tables import text
    from fem_torsion.tables.interpretation import interpretation_groups

    picture = options.plot_path(plot, file, "-inspect")
    chosen = SourceOptions(
        layers or (),
        parts or (),
        gap,
        plane,
        picks=options.picked_points(picks),
        scale=scale,
        thickness=thickness,
        fit_arcs=fit_arcs,
    )
    try:
        drawing, outcome = interpreted(file, chosen)
    except InputError as error:
        raise InputError(f"{file}: {str(error).removeprefix(f'{file}: ')}") from None

    enclosures = enclosures_in(outcome, read_options(drawing, chosen).gap) if outcome.unread else {}
    print(text.columns(interpretation_groups(drawing, outcome, enclosures)))
    tell_notes(outcome.notes)
    if outcome.refusal:
        tell("solve would refuse it", str(outcome.refusal))
    if picture:
        from fem_torsion.plotting.canvas import save
        from fem_torsion.plotting.interpretation import interpretation_figure

        save(interpretation_figure(outcome, options.heading(title, file), drawing.units, enclosures), picture)
        tell("wrote", str(picture))
