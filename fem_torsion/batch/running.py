"""From entries to records, on any executor."""

import os
import tempfile
import threading
from collections.abc import Callable, Generator, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from fem_torsion._common.log import LogLine, log
from fem_torsion._common.record import Record
from fem_torsion.batch.entry import Entry
from fem_torsion.batch.pool import WorkerLost, WorkerPool
from fem_torsion.errors import GmshError, InputError
from fem_torsion.solution.solution import Solution
from fem_torsion.solution.solving import check_accuracy
from fem_torsion.units import Amount

Solver = Callable[[Entry], Solution]  # it must pickle
_Outcome = tuple[Record, list[LogLine]]  # the log travels with the record, since the task may run on another machine

_SUBMITTED = 512  # at a time, so that the files of a large catalogue are not all in memory
_TICK = 0.5  # seconds


def check_settings(tol: float, order: int | None, mesh_size: Amount | None, max_dofs: int, timeout: float) -> None:
    """Refuse once what would be refused in every row."""
    check_accuracy(tol, order, mesh_size, max_dofs)
    if not timeout > 0:
        raise InputError(f"the time-out must be a positive number of seconds, not {timeout:g}.")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def records(
    entries: Mapping[int, Entry],
    solver: Solver,
    timeout: float,
    executor: Executor | int,
    workers: WorkerPool | None = None,
) -> Generator[dict[int, Record]]:
    """Yield the records that are new, by the entries' numbers: as they come, and at least twice a second.

    In place of an executor, a number asks for so many processes on this machine. Closing the generator ends the work.
    """
    workers, left = workers or WorkerPool(), len(entries)
    # A Path does not unpickle on another operating system.
    tasks = {number: _Task(replace(entry, file=None), solver, timeout, workers) for number, entry in entries.items()}
    with ExitStack() as ending:
        pool = ending.enter_context(ThreadPoolExecutor(executor)) if isinstance(executor, int) else executor
        ending.callback(workers.shutdown)
        dispatcher = _Dispatcher(pool, tasks)
        ending.callback(dispatcher.stop)
        while left:
            arrived = dispatcher.arrivals()
            left -= len(arrived)
            for number, (_, lines) in arrived:
                for level, text in lines:
                    log.log(level, "%s: %s", entries[number].name or entries[number].source, text)
            yield {number: _labelled(entries[number], record) for number, (record, _) in arrived}


class _Dispatcher:
    """Keeps the futures away from the caller's thread, where Ctrl-C could leave one of their locks held for good."""

    def __init__(self, executor: Executor, tasks: Mapping[int, "_Task"]) -> None:
        self._arrived: SimpleQueue[tuple[int, _Outcome]] = SimpleQueue()
        self._pending: dict[int, Future[_Outcome]] = {}
        self._room = threading.Semaphore(_SUBMITTED)
        self._is_stopped = False
        self._thread = threading.Thread(target=self._submit, args=(executor, tasks), daemon=True)
        self._thread.start()

    def arrivals(self) -> list[tuple[int, _Outcome]]:
        try:
            first = self._arrived.get(timeout=_TICK)
        except Empty:
            return []
        return [first, *(self._arrived.get() for _ in range(self._arrived.qsize()))]

    def stop(self) -> None:
        self._is_stopped = True
        self._room.release()
        self._thread.join()
        for future in list(self._pending.values()):
            future.cancel()

    def _submit(self, executor: Executor, tasks: Mapping[int, "_Task"]) -> None:
        for number, task in tasks.items():
            self._room.acquire()
            if self._is_stopped:
                return
            self._pending[number] = future = _submitted(executor, task)
            future.add_done_callback(partial(self._receive, number))

    def _receive(self, number: int, future: Future[_Outcome]) -> None:
        del self._pending[number]
        self._arrived.put((number, _outcome(future)))
        self._room.release()


@dataclass(frozen=True)
class _Task:
    entry: Entry
    solver: Solver
    timeout: float
    workers: WorkerPool
    contents: dict[str, bytes] | None = None  # of the source and the files that it refers to, for a worker elsewhere

    def run(self) -> _Outcome:
        if self.contents is None:
            return self._solved(self.entry)
        with tempfile.TemporaryDirectory(prefix="fem-torsion-", ignore_cleanup_errors=True) as folder:
            copies = [Path(folder, name) for name in self.contents]
            for copy, content in zip(copies, self.contents.values(), strict=True):
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
            record, lines = self._solved(replace(self.entry, source=str(copies[0])))
        if record["error"]:
            error = record["error"].replace(str(copies[0]), self.entry.source)
            record = {"error": error.replace(folder + os.sep, "")}
        return record, lines

    def _solved(self, entry: Entry) -> _Outcome:
        lines: list[LogLine] = []
        job = partial(_record, self.solver, entry)
        try:
            return self.workers.call(job, self.timeout, lambda level, text: lines.append((level, text))), lines
        except WorkerLost as error:
            return {"error": str(error)}, lines


def _record(solver: Solver, entry: Entry) -> Record:
    try:
        return dict(_with_tuples(solver(entry).to_dict())) | {"error": None}
    except (InputError, GmshError) as error:
        return _failure(error)
    except Exception as error:
        log.warning("the solve failed.", exc_info=True)
        return {"error": f"{_failure(error)['error']}\nTo see where, turn on `logging`."}


def _with_tuples(value: Any) -> Any:
    """`solve_many` gives points and notes as tuples, and only lists of records as lists."""
    if isinstance(value, dict):
        return {key: _with_tuples(each) for key, each in value.items()}
    if not isinstance(value, list):
        return value
    items = [_with_tuples(each) for each in value]
    return items if items and isinstance(items[0], dict) else tuple(items)


def _submitted(executor: Executor, task: _Task) -> Future[_Outcome]:
    failed: Future[_Outcome] = Future()
    try:
        if task.entry.fault:
            raise InputError(task.entry.fault)
        if task.entry.is_drawing and not isinstance(executor, ThreadPoolExecutor):
            task = replace(task, contents=_contents(task.entry))
        return executor.submit(task.run)
    except Exception as error:  # an executor that has broken raises what it likes
        failed.set_exception(error)
    return failed


def _contents(entry: Entry) -> dict[str, bytes]:
    """By their paths from the source's folder. The source itself comes first, under a name that any system allows."""
    source = Path(entry.source)
    referred = {name: (source.parent / name).read_bytes() for name in entry.referred}
    return {f"section-{os.urandom(4).hex()}{source.suffix}": source.read_bytes()} | referred


def _outcome(future: Future[_Outcome]) -> _Outcome:
    if future.cancelled():
        return {"error": "the executor cancelled it.\nCheck that the executor is still running."}, []
    error = future.exception()
    return future.result() if error is None else (_failure(error), [])


def _failure(error: BaseException) -> Record:
    is_ours = isinstance(error, InputError | GmshError)
    return {"error": str(error) if is_ours else f"failed with {type(error).__name__}: {error}"}


def _labelled(entry: Entry, record: Record) -> Record:
    notes = {} if record["error"] else {"warnings": (*entry.notes, *record["warnings"])}
    return {"source": entry.source, "name": entry.name} | record | notes
