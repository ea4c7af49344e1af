"""`fem-torsion solve`"""

from typing import TYPE_CHECKING

import typer

from fem_torsion._process.start_up import get_ready
from fem_torsion.cli import options
from fem_torsion.cli.console import MISSED, print_json, tell_notes
from fem_torsion.cli.loads import SectionLoadFlags
from fem_torsion.cli.output_units import UnitFlags, check_shown_units
from fem_torsion.cli.outputs import Exports, Pictures
from fem_torsion.cli.progress import doing, progress
from fem_torsion.cli.reports import Report, SheetFlags
from fem_torsion.cli.sweeps import SweepFlags, show_study

if TYPE_CHECKING:
    from fem_torsion._common.record import Record
    from fem_torsion.solution.solution import Solution
    from fem_torsion.stress.stresses import Stresses


@options.grouped
def solve(
    context: typer.Context,
    source: options.Source,
    accuracy: options.AccuracyFlags,
    source_flags: options.SourceFlags,
    load_flags: SectionLoadFlags,
    sweep_flags: SweepFlags,
    unit_flags: UnitFlags,
    pictures: Pictures,
    exports: Exports,
    sheet_flags: SheetFlags,
    title: options.Title = None,
    json: options.Json = False,
) -> None:
    """Find J with its bounds, Cw, the shear centre and the stresses of a section.

    Loads, lengths and moduli are all plain numbers in consistent units, or all have units, such as "5 kN*m".
    """
    get_ready()
    load_flags.check(source, source_flags)
    unit_flags.apply(context)
    sweep_flags.check(has_other_output=exports != Exports() or pictures != Pictures(pictures.plot))
    if sweep_flags.sweep is not None:
        picture = options.plot_path(pictures.plot, source, "-sweep")
        sheet = Report.asked(sheet_flags, context, [source])
        study = sweep_flags.study(source, source_flags, lambda section: load_flags.record(accuracy.solve(section)))
        show_study(study, options.heading(title, source), json, picture, sheet)
        raise typer.Exit(0 if study.converged else MISSED)
    from fem_torsion.solution.record import all_converged

    picture, sheet = pictures.path(source, load_flags), Report.asked(sheet_flags, context, [source])
    with progress("reading"):
        section = source_flags.section(source)
        exports.check(source, section)
        places, notes = exports.places(section)
        solution = accuracy.solve(section)
        doing("finding the stresses")
        results = load_flags.record(solution)

    check_shown_units(results["units"], results.get("force_units"), json)
    _print(results, load_flags, json)
    tell_notes([*results["warnings"], *notes])
    exports.write(source, solution, load_flags, places)
    if picture:
        pictures.draw(picture, options.heading(title, source, section), solution, _stresses(solution, load_flags))
    if sheet:
        from fem_torsion.reporting.sheets import solve_sheet

        sheet.write(lambda run: solve_sheet(run, solution, results, _stresses(solution, load_flags)))
    raise typer.Exit(0 if all_converged(results) else MISSED)


def _print(results: "Record", load_flags: SectionLoadFlags, json: bool) -> None:
    from fem_torsion.tables import table, text, walls

    groups = table.solution_groups(results)
    if load_flags.go_beyond_torsion:
        from fem_torsion.tables import stresses

        groups[-1:-1] = [*stresses.property_groups(results), *stresses.stress_groups(results)]
    groups[-1:-1] = walls.cut_groups(results)
    if "strength" in results:
        from fem_torsion.tables.strength import strength_groups

        groups[-1:-1] = strength_groups(results)
    if json:
        print_json(results)
    else:
        print(text.columns(groups))


def _stresses(solution: "Solution", load_flags: SectionLoadFlags) -> "Stresses | None":
    """None if there are no loads."""
    stresses = solution.under(load_flags.loads(), load_flags.nu)
    return stresses if stresses.loads else None
