"""Processes that do one job at a time, and that can be ended in the middle of one.

An executor cannot stop a task, and a process pool does not survive a crash. So a task only hands its job to one of
these processes and waits, wherever the executor runs it. Each leads a process group, which holds its gmsh process
too, and the group always ends as a whole: on a crash, on a time-out, and when the parent goes, however it goes.
"""

import os
import threading
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from fem_torsion._common.log import log
from fem_torsion._process.child import SEE_WHY, ChildLost, ChildProcess, ChildTimedOut, Logger
from fem_torsion._process.start_up import get_ready

Result = TypeVar("Result")


class WorkerLost(Exception):
    """The process ended before it gave an answer."""


class WorkerPool:
    """As many processes as there are threads that call at once. Each is kept for further jobs until `shutdown`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[ChildProcess] = []
        self._all: set[ChildProcess] = set()
        self._is_shut_down = False

    def __reduce__(self) -> tuple[Any, ...]:
        """Sent to another process, it stands for that process's own pool."""
        return _resident_pool, ()

    def start_one(self) -> None:
        """Let it load while the caller is still getting its jobs ready."""
        worker = self._acquire()
        with self._lock:
            self._idle.append(worker)

    def call(self, job: Callable[[], Result], seconds: float, logger: Logger = log.log) -> Result:
        """As `ChildProcess.call`, in a process that is idle."""
        worker = self._acquire()
        try:
            result = worker.call(job, seconds, logger)
        except BaseException as error:
            self._discard(worker)
            if isinstance(error, ChildLost):
                raise WorkerLost(_explained(error, seconds)) from None
            raise
        with self._lock:
            self._idle.append(worker)
        return result

    def shutdown(self) -> None:
        """End every process now. Calls that are waiting raise `WorkerLost`."""
        with self._lock:
            self._is_shut_down = True
            everyone, idle, self._idle = list(self._all), self._idle, []
        for worker in everyone:
            worker.kill()
        for worker in idle:
            self._discard(worker)

    def _acquire(self) -> ChildProcess:
        with self._lock:
            if self._is_shut_down:
                raise WorkerLost("the run was stopped.")
            worker = self._idle.pop() if self._idle else ChildProcess("the worker", _get_ready, leads_a_group=True)
            self._all.add(worker)
        if worker.has_died_idle:  # its gmsh has then ended by itself
            self._discard(worker)
            return self._acquire()
        return worker

    def _discard(self, worker: ChildProcess) -> None:
        with self._lock:
            self._all.discard(worker)
        worker.close()


def _explained(lost: ChildLost, seconds: float) -> str:
    if isinstance(lost, ChildTimedOut):
        return f"timed out after {seconds:g} s.\nRaise `timeout`, or loosen `tol`."
    return f"the worker {lost}.\nIt may have run out of memory. {SEE_WHY}"


def _resident_pool() -> WorkerPool:
    return _pool_of(os.getpid())  # a forked child must not speak on its parent's pipes


@cache
def _pool_of(pid: int) -> WorkerPool:
    return WorkerPool()


def _get_ready() -> None:
    get_ready()
    import fem_torsion.solution.solving  # noqa: F401
