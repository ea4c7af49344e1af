"""Savings on start-up that only a process of our own may make: the command, or one of its workers."""

import importlib
from functools import partial
from types import ModuleType

from fem_torsion._process import gmsh_process

UNUSED_IN_NUMPY = ("f2py", "testing")


def get_ready() -> None:
    """To solve: gmsh loads in its own process, while this one imports the rest."""
    gmsh_process.warm_up()
    _defer_unused_imports()


def _defer_unused_imports() -> None:
    """NumPy loads its rarely used parts on demand. SciPy asks for them all, which takes as long as NumPy itself.

    Each gets a stand-in, which loads it as soon as anything in it is wanted.
    """
    import numpy as np

    for name in set(UNUSED_IN_NUMPY) - set(vars(np)):
        stand_in = ModuleType(f"numpy.{name}")
        vars(stand_in)["__getattr__"] = partial(_attribute, stand_in.__name__)
        setattr(np, name, stand_in)


def _attribute(module: str, name: str) -> object:
    return getattr(importlib.import_module(module), name)
