"""`fem-torsion compare`"""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from fem_torsion._process.start_up import get_ready
from fem_torsion.cli import options
from fem_torsion.cli.console import MISSED, print_json, tell, tell_notes
from fem_torsion.cli.loads import refuse_plain_if_converted
from fem_torsion.cli.output_units import UnitFlags, check_shown_units
from fem_torsion.cli.progress import doing, progress
from fem_torsion.cli.reports import Report, SheetFlags
from fem_torsion.cli.sweeps import SweepText, swept_sections
from fem_torsion.errors import InputError

Torque = Annotated[options.Text, typer.Option(metavar="T", help='Compare the stresses of a torque, such as "5 kN*m".')]
ShowWorking = Annotated[bool, typer.Option("--working", help="Show each formula with its numbers, and each wall.")]
Within = Annotated[float, typer.Option("--within", metavar="PERCENT", help="The error that a sweep counts as good.")]


@dataclass(frozen=True)
class _Job:
    source: str
    accuracy: options.AccuracyFlags
    source_flags: options.SourceFlags
    json: bool
    picture: Path | None
    sheet: Report | None
    title: str | None


@options.grouped
def compare(
    context: typer.Context,
    source: options.Source,
    accuracy: options.AccuracyFlags,
    source_flags: options.SourceFlags,
    unit_flags: UnitFlags,
    torque: Torque = None,
    working: ShowWorking = False,
    sweep: SweepText = None,
    within: Within = 2.0,
    json: options.Json = False,
    plot: options.Plot = None,
    *,
    sheet_flags: SheetFlags,
    title: options.Title = None,
) -> None:
    """Check the hand formulas for a section against the finite elements."""
    get_ready()
    if not 0 < within < math.inf:
        raise InputError(f"--within must be a positive percentage, not {within:g}.")
    if sweep is not None and (torque is not None or working):
        raise InputError("a sweep gives only the errors.\nLeave out --torque and --working, or compare one section.")
    refuse_plain_if_converted([] if torque is None else [torque], source_flags)
    unit_flags.apply(context)
    if torque is None:
        check_shown_units(None, None, json)
    picture = options.plot_path(plot, source, "-compare" if sweep is None else "-sweep")
    job = _Job(source, accuracy, source_flags, json, picture, Report.asked(sheet_flags, context, [source]), title)
    converged = _compare_one(job, torque, working) if sweep is None else _compare_along(job, sweep, within / 100)
    raise typer.Exit(0 if converged else MISSED)


def _compare_one(job: _Job, torque: str | None, working: bool) -> bool:
    from fem_torsion.handbook import comparison
    from fem_torsion.sources import centre_line_from
    from fem_torsion.tables.comparison import comparison_text

    with progress("reading"):
        section = job.source_flags.section(job.source)
        model = centre_line_from(job.source, job.source_flags.source_options())
        solution = job.accuracy.solve(section)
        doing("applying the hand formulas")
        compared = comparison.compare(solution, centre_line=model, torque=torque, working=working)

    record = compared.to_dict()
    check_shown_units(record["units"], compared.force_units, job.json)
    if job.json:
        print_json(record)
    else:
        print(comparison_text(record))
    tell_notes(compared.warnings)
    if job.picture:
        from fem_torsion.plotting.hand_checks import comparison_figure

        options.draw(lambda: comparison_figure(compared, options.heading(job.title, job.source, section)), job.picture)
    if job.sheet:
        from fem_torsion.reporting.sheets import comparison_sheet

        job.sheet.write(lambda run: comparison_sheet(run, compared))
    return compared.solution.converged


def _compare_along(job: _Job, text: str, share: float) -> bool:
    from fem_torsion.handbook import sweep
    from fem_torsion.tables.comparison import sweep_text

    with progress("solving"):
        name, sections = swept_sections(text, job.source, job.source_flags)
        swept = sweep(sections.__getitem__, sections, name, solver=job.accuracy.solve)
    record = swept.to_dict(share)
    if job.json:
        print_json(record)
    else:
        print(sweep_text(record))
    if not swept.converged:
        tell("note", "not every solve converged, so some errors may be the finite elements' own.")
    if job.picture:
        from fem_torsion.plotting.hand_checks import sweep_figure

        options.draw(lambda: sweep_figure(swept, options.heading(job.title, job.source), share), job.picture)
    if job.sheet:
        from fem_torsion.reporting.sheets import sweep_sheet

        job.sheet.write(lambda run: sweep_sheet(run, swept, share))
    return swept.converged
