"""The one owner of gmsh, which runs in a process of its own.

gmsh's state is global; it takes over signal handlers, edits the environment, writes to standard output, and can crash
or hang. At arm's length none of that reaches the caller, who stays free to use gmsh too. The process starts on first
use, serves one job at a time, and ends with its parent.
"""

import atexit
import os
import sys
import threading
from collections.abc import Callable
from functools import cache, partial
from typing import Any, TypeVar

from fem_torsion._common.log import log
from fem_torsion._process.child import SEE_WHY, ChildLost, ChildNotStarted, ChildProcess, Work
from fem_torsion.errors import GmshError, InputError

Result = TypeVar("Result")

DEBIAN_PACKAGES = "libglu1-mesa libgl1 libxrender1 libxcursor1 libxft2 libxinerama1 libxfixes3 libfontconfig1 libgomp1"
FEDORA_PACKAGES = "mesa-libGLU mesa-libGL libXrender libXcursor libXft libXinerama libXfixes fontconfig libgomp"


class JobFailed(Exception):
    """The job raised an exception, whose text this has."""


class _Owner:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.child: ChildProcess | None = None

    def running(self) -> ChildProcess:
        if self.child is None or self.child.has_died_idle:
            self.stop()
            self.child = ChildProcess("gmsh's process", _load)
        return self.child

    def stop(self) -> None:
        child, self.child = self.child, None
        if child is not None:
            child.close()

    def disown(self) -> None:
        """A forked child must not speak on its parent's pipes, nor wait for its parent's lock."""
        self.lock, self.child = threading.Lock(), None


_owner = _Owner()
atexit.register(_owner.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_owner.disown)


def warm_up() -> None:
    """Start loading gmsh now, while the caller does something else."""
    with _owner.lock:
        _owner.running()


def run(job: Callable[..., Result], *arguments: object, seconds: float = 120, meanwhile: Work = tuple) -> Result:
    """As `call`, with gmsh blamed for whatever goes wrong."""
    try:
        return call(job, *arguments, seconds=seconds, meanwhile=meanwhile)
    except JobFailed as error:
        raise GmshError(f"gmsh failed: {error}") from None
    except ChildLost as lost:
        raise GmshError(f"gmsh {lost}.\n{SEE_WHY}") from None


def call(job: Callable[..., Result], *arguments: object, seconds: float, meanwhile: Work = tuple) -> Result:
    """Call `job(gmsh, *arguments)` on an empty model. The job must be a module's function, so that it pickles.

    Raises:
        GmshError: if gmsh cannot run at all.
        InputError: if the job raises it.
        JobFailed: if the job raises anything else.
        ChildLost: if the job crashes or runs out of time.
    """
    with _owner.lock:
        try:
            reply = _owner.running().call(partial(_attempt, job, arguments), seconds, meanwhile=meanwhile)
        except BaseException as error:
            _owner.stop()
            if isinstance(error, ChildNotStarted):
                raise GmshError(f"gmsh {error}.\n{SEE_WHY}") from None
            raise
    if isinstance(reply, Exception):
        raise reply
    return reply


@cache
def _load() -> Any:
    """gmsh, or the error that every job is to be answered with."""
    try:
        import gmsh

        gmsh.initialize(readConfigFiles=False, interruptible=False)
    except ImportError as error:
        return GmshError(
            f"gmsh is not installed ({error}).\n"
            "Install it with: pip install gmsh\n"
            "On Linux for ARM, where pip has none: conda install -c conda-forge python-gmsh"
        )
    except OSError as error:
        return GmshError(_missing_library(error))
    gmsh.option.setNumber("General.Terminal", 0)
    return gmsh


def _missing_library(error: OSError) -> str:
    if sys.platform != "linux":
        return f"gmsh cannot be loaded ({error}).\nInstall it again with: pip install --force-reinstall gmsh"
    return (
        f"gmsh cannot load a system library ({error}).\n"
        f"On Debian or Ubuntu: apt-get install {DEBIAN_PACKAGES}\n"
        f"On Fedora or RHEL: dnf install {FEDORA_PACKAGES}"
    )


def _attempt(job: Callable[..., Result], arguments: tuple[object, ...]) -> Result | Exception:
    """The job's result or its error. Options outlive a job, so each job sets all those that it relies on."""
    gmsh = _load()
    if isinstance(gmsh, GmshError):
        return gmsh
    gmsh.model.add("job")
    try:
        return job(gmsh, *arguments)
    except InputError as error:
        return error
    except Exception as error:  # gmsh raises nothing narrower
        log.debug("a job failed in gmsh's process", exc_info=True)
        return JobFailed(str(error))
    finally:
        gmsh.model.remove()
