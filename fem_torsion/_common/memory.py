"""Keeping freed memory for the next step of a solve."""

from functools import cache

import numpy as np

_LARGEST_KEPT = (32 << 20) - (16 << 10)  # bytes: just under the most that glibc adapts to


@cache
def keep_freed_memory() -> None:
    """Allocate one large block and free it, without touching it.

    glibc hands freed memory back to the system unless the program has already freed a block of half that size. The next
    step then takes it again, page by page, and that costs a quarter of a solve. Other allocators ignore the hint.
    """
    np.empty(_LARGEST_KEPT, dtype=np.uint8)
