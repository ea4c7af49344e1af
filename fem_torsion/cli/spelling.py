"""The library's messages as a user of the command reads them.

A message of the library names a Python argument or method between backticks, as in "pass `gap=3`" or "see
`filleted(R)`". The command shows the flag that does the same: "pass --gap 3" and "see --fillet R".
"""

import re
import shlex
import sys
from collections.abc import Iterable
from typing import Any

_SAME_NAME = (
    "fit_arcs force_units fy gap keep_mesh max_dofs mesh_size order output_units part pick plane properties scale "
    "shear_deformation thickness stress_units timeout tol "
    "units"
)
FLAGS = {name: "--" + name.replace("_", "-") for name in _SAME_NAME.split()} | {
    "converted": "--output-units",
    "filleted": "--fillet",
    "layers": "--layer",
    "logging": "--verbose",
    "materials": "--material",
    "with_units": "--units",
}

_ARGUMENT = re.compile(r"`(\w+)(?:=([^`]+)|\(([^`]*)\))?`")


def with_flags(message: str) -> str:
    """The message with each argument that it names replaced by the command's flag."""
    return _ARGUMENT.sub(_as_flag, message)


def record_with_flags(record: dict[str, Any]) -> dict[str, Any]:
    """The record with its warnings and its error spelt in the same way."""
    warnings = {"warnings": [*map(with_flags, record["warnings"])]} if "warnings" in record else {}
    return record | warnings | ({"error": with_flags(record["error"])} if record.get("error") else {})


def command_line(words: Iterable[str]) -> str:
    """Quoted for the shell of this system. That of Windows takes a single quote for part of the name."""
    import subprocess

    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def _as_flag(match: re.Match[str]) -> str:
    flag, value = FLAGS.get(match[1]), match[2] or match[3]
    if flag is None:
        return match[0]
    if value in (None, "", "True"):
        return flag
    if match[1] == "layers":
        return command_line(word for name in re.findall(r'"(.*?)"', value) for word in (flag, name))
    if value == "False":
        return flag.replace("--", "--no-")
    return flag + " " + re.sub(r'[][()" ]', "", value)
