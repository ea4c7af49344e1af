"""`python -m validation.sheets [COUNT [FIRST_SEED]]`: random sheets, each written to a file and read as a user would.

At least 98% must be read with no option, and none may give another section than the one that was drawn. Every refusal
must offer a choice that gives the section, and none that is refused again. A point in the section must pick it.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

from validation.sheets.drafting import sheet_from
from validation.sheets.trial import trial

LEAST_SHARE = 0.98
FAILURES = ("misread", "ill advised", "ill picked")


def main(count: int = 1000, first: int = 0) -> int:
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            for fault, remark in trial(sheet_from(seed), Path(folder)).items():
                counts[fault] += 1
                print(f"seed {seed}: {fault}: {remark}", flush=True)
    read = count - counts["refused"] - counts["misread"]
    print(f"{count} sheets: {read} read, " + ", ".join(f"{counts[name]} {name}" for name in ("refused", *FAILURES)))
    return int(any(counts[name] for name in FAILURES) or read < LEAST_SHARE * count)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
