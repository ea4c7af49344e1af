"""`fem-torsion member`"""

from itertools import pairwise
from typing import TYPE_CHECKING, Annotated

import typer

from fem_torsion._process.start_up import get_ready
from fem_torsion.cli import options
from fem_torsion.cli.console import MISSED, print_json, tell_notes
from fem_torsion.cli.loads import YieldStrength, refuse_plain_if_converted, refuse_plain_point_if_converted
from fem_torsion.cli.member_options import GivenConstants, MemberLoadFlags, Supports, TheoryFlags
from fem_torsion.cli.options import Number, Text, Texts
from fem_torsion.cli.output_units import UnitFlags, check_shown_units
from fem_torsion.cli.progress import doing, progress
from fem_torsion.cli.repeats import flags_in_order
from fem_torsion.cli.reports import Report, SheetFlags
from fem_torsion.errors import InputError

if TYPE_CHECKING:
    from fem_torsion._common.record import Record
    from fem_torsion.members import Constants, Member, Segment
    from fem_torsion.solution.solution import Solution


@options.grouped
def member(
    context: typer.Context,
    source: Annotated[Text, typer.Argument(metavar="SOURCE", help="A file or a shape, as for `solve`.")] = None,
    *,
    length: Annotated[str, typer.Option(metavar="L", help="The member's length.")],
    E: Annotated[Text, typer.Option("--E", metavar="E", help="Young's modulus, if there is no --material.")] = None,
    G: Annotated[Text, typer.Option("--G", metavar="G", help="The shear modulus, likewise.")] = None,
    fy: YieldStrength = None,
    supports: Supports,
    load_flags: MemberLoadFlags,
    theory: TheoryFlags,
    flexural_analogy: Annotated[
        Text, typer.Option(metavar="H", help="Add the hand check for an I whose flanges' centres are H apart.")
    ] = None,
    step: Annotated[Texts, typer.Option(metavar="SOURCE@Z", help="Free torsion: another section from Z on.")] = None,
    taper: Annotated[Number, typer.Option(metavar="RATIO", help="Free torsion: the far end's relative size.")] = None,
    stations: Annotated[int, typer.Option(metavar="N", help="How many evenly spaced stations to list.")] = 21,
    given: GivenConstants,
    accuracy: options.AccuracyFlags,
    source_flags: options.SourceFlags,
    unit_flags: UnitFlags,
    json: options.Json = False,
    plot: options.Plot = None,
    sheet_flags: SheetFlags,
    title: options.Title = None,
) -> None:
    """Find the twist, the bimoment and the worst stresses along a member.

    Loads, lengths and moduli are all plain numbers in consistent units, or all have units, such as "5 kN*m@2 m".
    """
    refuse_plain_if_converted([length], source_flags)
    for point in load_flags.points():
        refuse_plain_point_if_converted(point, source_flags)
    if source is not None:
        get_ready()
    unit_flags.apply(context)
    from fem_torsion import members

    sources = [*filter(None, [source]), *(text.rpartition("@")[0] for text in step or ())]
    picture = options.plot_path(plot, source or "constants", "-member", sources)
    load_flags = load_flags.paired(flags_in_order(context))
    context.params["through"] = load_flags.through  # the sheet's command groups the options, and must pair them alike
    sheet, loads = Report.asked(sheet_flags, context, sources), load_flags.loads()
    with progress("reading"):
        section = _section(source, given, accuracy, source_flags)
        segments = _segments(section, length, step or [], taper, accuracy, source_flags)
        doing("solving the member")
        solved = members.solve(
            segments or section,
            length=None if segments else length,
            E=E,
            G=G,
            ends=supports.in_torsion(),
            supports=supports.inner(),
            bending_ends=supports.in_bending(),
            loads=loads,
            axial=0 if load_flags.axial is None else load_flags.axial,
            shear_deformation=theory.wanted(),
        )
        results = solved.to_dict(stations, flexural_analogy=flexural_analogy, fy=fy)

    check_shown_units(solved.units, solved.force_units, json)
    if json:
        print_json(results)
    else:
        _print_tables(solved, results)
    tell_notes(results["warnings"])
    if picture:
        from fem_torsion.plotting.member_figure import member_figure

        drawn = None if isinstance(section, members.Constants) else section.section
        options.draw(lambda: member_figure(solved, options.heading(title, source or "", drawn)), picture)
    if sheet:
        from fem_torsion.reporting.member_sheet import member_sheet

        sheet.write(lambda run: member_sheet(run, solved, results))
    raise typer.Exit(0 if solved.converged else MISSED)


def _print_tables(solved: "Member", results: "Record") -> None:
    from fem_torsion.tables.members import member_tables
    from fem_torsion.tables.text import columns

    tables = member_tables(solved, results)
    print(columns([tables.constants, *tables.results]), columns([tables.stations]), sep="\n\n")


def _section(
    source: Text, given: GivenConstants, accuracy: options.AccuracyFlags, source_flags: options.SourceFlags
) -> "Solution | Constants":
    if source is None:
        if source_flags != options.SourceFlags(units=source_flags.units):
            raise InputError("the options for reading a SOURCE do not apply to --J and --Cw.\nLeave them out.")
        return given.constants(source_flags.units)
    if given != GivenConstants():
        raise InputError("the section is given twice, as a SOURCE and by its constants.\nLeave out one of them.")
    return accuracy.solve(source_flags.section(source))


def _segments(
    first: "Solution | Constants",
    length: str,
    steps: list[str],
    taper: Number,
    accuracy: options.AccuracyFlags,
    source_flags: options.SourceFlags,
) -> "list[Segment]":
    """There are none in a prismatic member."""
    from fem_torsion.members import Constants, Segment
    from fem_torsion.units import LENGTH, UnitContext, registry

    if not steps:
        return [] if taper is None else [Segment(length, first, taper)]
    if taper is not None or not all("@" in step for step in steps):
        raise InputError("a step is written --step SOURCE@Z, and does not go with --taper.")
    sources, places = zip(*(step.rsplit("@", 1) for step in steps), strict=True)
    context = UnitContext(first.units if isinstance(first, Constants) else first.section.units)
    z = [0.0, *(context.number(place, LENGTH, "the place of a step") for place in places)]
    z.append(context.positive(length, LENGTH, "the length"))
    if any(end <= start for start, end in pairwise(z)):
        raise InputError(f"the steps at {', '.join(places)} are not in order.\nList them from 0 towards {length}.")
    unit = registry().Unit(context.length) if context.force else 1
    sections = [first, *(accuracy.solve(source_flags.section(source)) for source in sources)]
    return [Segment((end - start) * unit, it) for (start, end), it in zip(pairwise(z), sections, strict=True)]
