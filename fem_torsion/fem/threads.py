"""Threads: two of our own where they pay, and none of BLAS."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

First = TypeVar("First")
Second = TypeVar("Second")

WORTH_A_THREAD = 500  # elements
BLOCK = 256  # elements

_lock = threading.Lock()
_limits: list[Any] = []  # one for each caller within `one_blas_thread`; the first remembers the program's own setting


def side_by_side(first: Callable[[], First], second: Callable[[], Second], elements: int) -> tuple[First, Second]:
    """On two threads, if there are so many elements that both spend their time in compiled code."""
    if elements < WORTH_A_THREAD:
        return first(), second()
    with ThreadPoolExecutor(1) as other:
        future = other.submit(second)
        return first(), future.result()


def in_blocks(work: Callable[[slice], None], elements: int) -> None:
    """Do the work on so few elements at a time that its arrays stay in the processor's cache."""
    blocks = [slice(start, start + BLOCK) for start in range(0, elements, BLOCK)]
    side_by_side(lambda: [*map(work, blocks[::2])], lambda: [*map(work, blocks[1::2])], elements)


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Our matrices are so small that threads of BLAS only slow them down. The setting is restored afterwards."""
    with _lock:
        _limits.append(None if _limits else _thread_pools().limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _lock:
            if limit := _limits.pop():
                limit.restore_original_limits()


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
