"""`fem-torsion batch`"""

import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import asdict, replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fem_torsion._common.wording import counted
from fem_torsion.batch import DEFAULT_TIMEOUT
from fem_torsion.cli import options
from fem_torsion.cli.console import MISSED, tell, tell_notes
from fem_torsion.cli.spelling import record_with_flags
from fem_torsion.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from fem_torsion.batch.entry import Entry
    from fem_torsion.batch.results import Results
    from fem_torsion.solution.solution import Solution

INTERRUPTED = 130  # the exit status, as shells have it
LISTED_FAILURES = 10

Sources = Annotated[
    list[str],
    typer.Argument(
        metavar="SOURCE...", help="Files, patterns such as *.dxf, folders, shapes, families such as IPE, or tables."
    ),
]
Output = Annotated[Path, typer.Option("--output", metavar="FILE.csv", help="The table of results.")]
Jobs = Annotated[int | None, typer.Option("--jobs", metavar="N", min=1, help="How many at once; by default all cores.")]
Timeout = Annotated[float, typer.Option("--timeout", metavar="SECONDS", help="The time allowed for each section.")]
Resume = Annotated[bool, typer.Option("--resume", help="Keep the rows of the output that are still up to date.")]
Scheduler = Annotated[str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")]


@options.grouped
def batch(
    context: typer.Context,
    sources: Sources,
    output: Output,
    accuracy: options.AccuracyFlags,
    source_flags: options.SourceFlags,
    jobs: Jobs = None,
    timeout: Timeout = DEFAULT_TIMEOUT,
    resume: Resume = False,
    scheduler: Scheduler = None,
) -> None:
    """Solve many sections, and write a row for each. One that fails costs only its own row."""
    from fem_torsion.batch.pool import WorkerPool

    workers = WorkerPool()
    context.call_on_close(workers.shutdown)
    if scheduler is None:
        workers.start_one()
    from fem_torsion._common.files import check_output
    from fem_torsion.batch.results import Results
    from fem_torsion.batch.running import check_settings, records
    from fem_torsion.batch.wildcards import entries_matching

    check_settings(accuracy.tol, accuracy.order, accuracy.mesh_size, accuracy.max_dofs, timeout)
    _check_reading(source_flags)
    entries, notes = entries_matching(sources)
    check_output(output, [".csv"], {file for entry in entries for file in entry.files})
    results = Results(output, entries, [asdict(accuracy), asdict(source_flags)])
    outdated = results.resume() if resume else 0
    wanted = {number: entries[number] for number in results.unsolved}
    kept = len(entries) - len(wanted)
    notes += [note for entry in entries for note in entry.notes]
    if any(material.density for material in source_flags.source_options().materials.values()):
        notes.append("did not use the density, since the table has no mass. Multiply its areas by the density.")
    if resume:
        notes.append(f"kept {kept} of {len(entries)} rows.")
    if outdated:
        notes.append(
            f"solving {counted(outdated, 'row')} again: the input, an option, a cell or the version of fem-torsion "
            "has changed."
        )
    tell_notes(dict.fromkeys(notes))
    tell_once = cache(tell)

    try:
        with (
            _executor(scheduler, jobs) as executor,
            _progress_bar(len(entries), kept) as advance,
            closing(records(wanted, partial(_solve, source_flags, accuracy), timeout, executor, workers)) as arrivals,
        ):
            for arrival in arrivals:
                try:
                    results.add({number: record_with_flags(record) for number, record in arrival.items()})
                except InputError as error:
                    tell_once("note", f"{error}\nThe run goes on, and will try again.")
                advance(len(arrival))
    except KeyboardInterrupt:
        tell("stopped", f"{len(results.unsolved)} of {len(entries)} rows are not solved yet.\nGo on with --resume.")
        raise typer.Exit(INTERRUPTED) from None
    finally:
        _save(results)
    raise typer.Exit(_summed_up(results, output))


def _solve(source_flags: options.SourceFlags, accuracy: options.AccuracyFlags, entry: "Entry") -> "Solution":
    return accuracy.solve(replace(source_flags, units=source_flags.units or entry.units).section(entry.source))


def _save(results: "Results") -> None:
    try:
        results.save()
    except InputError:
        with suppress(InputError):
            tell("wrote", f"{results.save_aside()}, so that no row is lost.")
        raise


def _check_reading(source_flags: options.SourceFlags) -> None:
    from fem_torsion.units import length_unit

    source_flags.source_options()
    for unit in filter(None, (source_flags.units, source_flags.output_units)):
        length_unit(unit)


@contextmanager
def _executor(scheduler: str | None, jobs: int | None) -> "Iterator[Executor | int]":
    from fem_torsion.batch.cluster import cluster_at
    from fem_torsion.batch.running import cores

    if scheduler is None:
        yield jobs or cores()
        return
    if jobs is not None or not scheduler.strip():
        raise InputError("a cluster needs an address, and has its own number of workers.\nGive --scheduler or --jobs.")
    with cluster_at(scheduler) as (executor, workers):
        tell_notes([] if workers else ["the cluster has no workers yet; waiting for one."])
        yield executor


@contextmanager
def _progress_bar(total: int, done: int) -> Iterator[Callable[[int], None]]:
    if not sys.stderr.isatty():
        yield lambda count: None
        return
    from rich import console, progress

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    with progress.Progress("solving", *columns, console=console.Console(stderr=True), transient=True) as bar:
        yield partial(bar.advance, bar.add_task("", total=total, completed=done))


def _summed_up(results: "Results", output: Path) -> int:
    """The exit status."""
    failed = [(number, row) for number, row in enumerate(results.rows, start=1) if row["error"]]
    missed = sum(row["converged"] == "false" for row in results.rows)
    for number, row in failed[:LISTED_FAILURES]:
        subject = "" if row["source"] in row["error"] else f"{row['name'] or row['source']}: "
        tell("failed", f"row {number}: {subject}{row['error']}")
    counts = {"solved": len(results.rows) - len(failed) - missed, "not converged": missed, "failed": len(failed)}
    tell("wrote", f"{output}: " + ", ".join(f"{count} {state}" for state, count in counts.items() if count))
    return MISSED if failed or missed else 0
