"""Results go to standard output, and everything else to standard error."""

import codecs
import errno
import io
import os
import shutil
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, TextIO

from fem_torsion.cli.spelling import record_with_flags, with_flags

MISSED, REFUSED = 1, 2  # exit statuses
SPELT_OUT = "fem-torsion"  # the error handler for a terminal whose code page has no ψ

_READER_GONE = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
_SIGNS = {"±": "+/-", "×": "x", "−": "-", "…": "...", "°": " deg", "′": "'", "″": "''", "·": "*"}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower(), error.start + 1
    plain = _SIGNS.get(character) or "^" * name.startswith("SUPERSCRIPT") + unicodedata.normalize("NFKD", character)
    return plain.replace("−", "-").encode("ascii", "ignore").decode() or "?", error.start + 1


codecs.register_error(SPELT_OUT, _spelt_out)


class _Pipe:
    """A stream whose reader may leave, as `head` does. What is written after that is dropped."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._unless_closed():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._unless_closed():
            self._stream.flush()

    @contextmanager
    def _unless_closed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in _READER_GONE:
                raise
            with Path(os.devnull).open("wb") as nowhere:  # or Python would fail again when it flushes at exit
                os.dup2(nowhere.fileno(), self._stream.fileno())


@contextmanager
def output_streams() -> Iterator[None]:
    """Tables are fitted to a terminal, and a command whose pipe is closed still writes its files and ends as usual."""
    from fem_torsion.tables.text import fitted_to

    out, err = (_Pipe(stream or io.StringIO()) for stream in (sys.stdout, sys.stderr))  # None, if closed at the start
    width = shutil.get_terminal_size((0, 0)).columns if out.isatty() else None
    with redirect_stdout(out), redirect_stderr(err), fitted_to(width):
        try:
            yield
        finally:
            out.flush()


def tell(kind: str, message: str) -> None:
    from fem_torsion.tables.text import printable

    print(f"{kind}: {printable(with_flags(message))}", file=sys.stderr)


def print_json(record: dict[str, Any]) -> None:
    import json

    print(json.dumps(record_with_flags(record), indent=2, allow_nan=False))


def tell_notes(notes: Iterable[str]) -> None:
    for note in notes:
        tell("note", note)
