"""A Python process of our own, which does one job at a time, and may crash or be ended in the middle of one.

Jobs go to it through one pipe, and its log and its results come back through another; `serving` is the other end.
What it prints goes to a temporary file, which unlike a pipe cannot fill up while nobody reads it.
"""

import logging
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, TypeVar, cast

from fem_torsion._common.log import log
from fem_torsion._process import serving

Result = TypeVar("Result")
Logger = Callable[[int, str], object]  # takes a level and a text
Work = Callable[[], object]

START_SECONDS = 300  # to load the libraries, perhaps from a network drive
SEE_WHY = "To see its error, turn on `logging`."

_TICK = 0.2  # seconds; on Windows, Ctrl-C is acted on only between two waits
_LOGGED_BYTES = 20_000  # of what one job prints: the end, where the traceback is
_ONE_THREAD = {f"{it}_THREADS": "1" for it in ("OPENBLAS_NUM", "MKL_NUM", "OMP_NUM", "VECLIB_MAXIMUM")}
_ANY_TEXT = {"PYTHONIOENCODING": "utf-8:backslashreplace"}  # a Windows code page would make `print` raise
_CREATE_NO_WINDOW = 0x08000000  # a hidden console of its own, which the user's Ctrl-C does not reach


class ChildLost(Exception):
    """The process gave no answer, and has ended. The text says what it did, such as "crashed (signal SIGSEGV)"."""


class ChildTimedOut(ChildLost):
    """It was ended because its time was up."""


class ChildNotStarted(ChildLost):
    """It was lost before it saw a job, so no job is to blame."""


class ChildProcess:
    """It starts at once, never imports the caller's main script, and ends with its parent, however that ends."""

    def __init__(self, name: str, prepare: Callable[[], object], *, leads_a_group: bool = False) -> None:
        """
        Args:
            name: what the log calls it.
            prepare: a module's function, which it calls first. That does not count against the time of any job.
            leads_a_group: whether the processes that it starts are killed with it.
        """
        self._name = name
        self._leads_a_group = leads_a_group
        self._is_ready = False
        self._output = _scratch_file()
        self._process = subprocess.Popen(
            [sys.executable, "-u", "-c", serving.program(prepare), *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._output,
            env=os.environ | _ONE_THREAD | _ANY_TEXT,
            start_new_session=leads_a_group,
            creationflags=_CREATE_NO_WINDOW if sys.platform == "win32" else 0,
        )
        self._is_due: SimpleQueue[bool] = SimpleQueue()  # whether another reply is to come
        self._messages: SimpleQueue[serving.Message | None] = SimpleQueue()
        replies = cast(IO[bytes], self._process.stdout)
        threading.Thread(target=_carry, args=(replies, self._is_due, self._messages), daemon=True).start()

    @property
    def has_died_idle(self) -> bool:
        """Whether it has ended since its last answer. A failure to start is left for `call` to report."""
        return self._is_ready and self._process.poll() is not None

    def call(
        self, job: Callable[[], Result], seconds: float, logger: Logger = log.log, meanwhile: Work = tuple
    ) -> Result:
        """The result of the job, which must pickle. The logger gets what the process logs and prints.

        This process calls `meanwhile` before it waits.

        Raises:
            ChildLost: if it crashes or runs out of time. An exception that the job raises counts as a crash.
        """
        request = pickle.dumps(job)
        if not self._is_ready:
            try:
                self._exchange(None, START_SECONDS, logger)
            except ChildLost as lost:
                raise ChildNotStarted(f"{lost} as it started") from None
            self._is_ready = True
        return cast(Result, pickle.loads(self._exchange(request, seconds, logger, meanwhile)))

    def kill(self) -> None:
        """Any thread may call this. A call that is waiting then raises `ChildLost`."""
        if self._process.returncode is not None:  # once it has been waited for, its number may be another's
            return
        with suppress(OSError):
            if self._leads_a_group:
                _kill_group(self._process.pid)
        with suppress(OSError):
            self._process.kill()

    def close(self) -> None:
        self.kill()
        self._is_due.put(False)
        with suppress(OSError), self._process:
            pass
        self._process.wait()
        self._output.close()

    def _exchange(self, request: bytes | None, seconds: float, logger: Logger, meanwhile: Work = tuple) -> bytes:
        """Another thread waits for the reply, so that this one can watch the clock and be interrupted."""
        try:
            if request is not None:
                with suppress(OSError):  # if it has ended, the reply says so
                    pickle.dump(request, requests := cast(IO[bytes], self._process.stdin))
                    requests.flush()
            self._is_due.put(True)
            meanwhile()
            reply = self._await_reply(seconds, logger)
        except BaseException as error:
            self.kill()  # which frees that thread too
            if isinstance(error, ChildLost):
                logger(logging.WARNING, f"{self._name} {error}.\n{self._take_output() or 'It printed nothing.'}")
            self.close()
            raise
        if printed := self._take_output():
            logger(logging.DEBUG, f"{self._name} printed:\n{printed}")
        return reply

    def _await_reply(self, seconds: float, logger: Logger) -> bytes:
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            try:
                message = self._messages.get(timeout=min(left, _TICK))
            except Empty:
                continue
            if isinstance(message, bytes):
                return message
            if message is None:
                self.kill()  # the rest of its group
                raise ChildLost(f"crashed ({describe_exit(self._process.wait())})")
            logger(*message)
        raise ChildTimedOut(f"gave no answer in {seconds:g} s")

    def _take_output(self) -> str:
        """What it has printed since the last time. It is not writing now, and will go on where we leave the file."""
        size = self._output.seek(0, os.SEEK_END)
        if not size:
            return ""
        self._output.seek(max(0, size - _LOGGED_BYTES))
        printed = self._output.read()
        self._output.seek(0)
        self._output.truncate()
        return "\n".join(printed.decode(errors="replace").splitlines()).strip()


def _carry(replies: IO[bytes], is_due: "SimpleQueue[bool]", messages: "SimpleQueue[serving.Message | None]") -> None:
    """Pass on the messages up to each reply. None stands for the end of the process.

    One thread serves all the jobs, since starting one takes as long as meshing a small section. It reads only while a
    reply is due, so that a fork of an idle program inherits no lock on the pipe.
    """
    while is_due.get():
        try:
            while not isinstance(message := pickle.load(replies), bytes):
                messages.put(message)
        except Exception:  # a pipe that is broken, closed or cut off in the middle of a pickle
            message = None
        messages.put(message)


def describe_exit(status: int) -> str:
    """In the form in which it can be looked up."""
    if signal_names := [number.name for number in signal.Signals if number == -status]:
        return f"signal {signal_names[0]}"
    is_windows_exception = status >= 0x80000000
    return f"exit status 0x{status:X}" if is_windows_exception else f"exit status {status}"


def _scratch_file() -> IO[bytes]:
    try:
        return tempfile.TemporaryFile(buffering=0)
    except OSError:  # a system with nowhere to write can still solve
        return Path(os.devnull).open("r+b", buffering=0)


def _kill_group(leader: int) -> None:
    if sys.platform == "win32":
        command = ["taskkill", "/F", "/T", "/PID", str(leader)]
        subprocess.run(command, input=b"", capture_output=True, check=False, creationflags=_CREATE_NO_WINDOW)
    else:
        os.killpg(leader, signal.SIGKILL)
