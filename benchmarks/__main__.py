"""`python -m benchmarks [NAME ...]`. The peers come with the extra `benchmarks`."""

import os
import sys


def main(names: list[str]) -> None:
    for library in ("OPENBLAS", "OMP", "MKL", "NUMBA"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    from benchmarks import commands, drawings, page, peers, scaling

    everything = (
        peers.sectionproperties,
        peers.ngsolve,
        peers.orders,
        scaling.growth,
        scaling.assembly,
        scaling.million,
        drawings.commands,
        drawings.against_earlier,
        commands.startup,
        commands.batch,
        page.page,
    )
    known = {benchmark.__name__: benchmark for benchmark in everything}
    if unknown := set(names) - set(known):
        sys.exit(f"there is no benchmark called {min(unknown)}. Choose from: {', '.join(known)}.")
    for name in names or known:
        for line in known[name]():
            print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
