"""The `fem-torsion` command. Its subcommands parse, call and print, and import what they need only when they run."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from fem_torsion._version import __version__
from fem_torsion.cli import batch, compare, examples, inspect, member, serve, shapes, solve
from fem_torsion.cli.console import REFUSED, SPELT_OUT, output_streams, tell
from fem_torsion.cli.repeats import Command
from fem_torsion.cli.verbose import Verbose
from fem_torsion.errors import GmshError, InputError

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    solve.solve,
    compare.compare,
    member.member,
    batch.batch,
    inspect.inspect,
    serve.serve,
    shapes.shapes,
    examples.examples,
):
    app.command(cls=Command)(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"fem-torsion {__version__}")
        raise typer.Exit


@app.callback()
def _fem_torsion(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
    verbose: Verbose = False,
) -> None:
    """The torsion of any beam cross-section, with error bounds."""


def main(arguments: list[str] | None = None) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are too small to gain from threads
    gc.set_threshold(1_000_000)  # seeking garbage among the imports, now and at exit, is much of a short run
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELT_OUT)
    with output_streams():
        try:
            app(_with_bare_plot(sys.argv[1:] if arguments is None else arguments), prog_name="fem-torsion")
        except (InputError, GmshError) as error:
            tell("error", str(error))
            sys.exit(REFUSED)


def _with_bare_plot(arguments: list[str]) -> list[str]:
    """`--plot` may stand without a file's name, which typer cannot express."""
    following = [*arguments[1:], "-"]
    return [
        "--plot=" if word == "--plot" and after.startswith("-") else word
        for word, after in zip(arguments, following, strict=False)
    ]
