"""The library as a guest in someone else's program."""

import gc
import math
import multiprocessing
import os
import subprocess
import sys
import textwrap
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import threadpoolctl

import fem_torsion as ft
from fem_torsion._process import gmsh_process
from tests.skips import not_on_windows

DIAMETERS = [1, 2, 3, 4]
POLAR_MOMENTS = pytest.approx([math.pi * d**4 / 32 for d in DIAMETERS], rel=1e-6)


def run_python(program, **environment):
    command = [sys.executable, "-c", textwrap.dedent(program)]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment}, timeout=120)


def test_threads_may_solve_at_once():
    with ThreadPoolExecutor(4) as pool:
        assert [solution.J for solution in pool.map(ft.solve, map(ft.shapes.circle, DIAMETERS))] == POLAR_MOMENTS


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_worker_processes_may_solve_after_their_parent_has(method):
    ft.solve(ft.shapes.circle(1))
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert [solution.J for solution in pool.map(ft.solve, map(ft.shapes.circle, DIAMETERS))] == POLAR_MOMENTS
    assert ft.solve(ft.shapes.circle(1)).converged


def test_the_callers_gmsh_signals_environment_and_output_are_left_alone():
    run = run_python("""
        import os, signal, sys, gmsh
        gmsh.initialize(interruptible=False)
        gmsh.model.add("mine")
        gmsh.model.geo.addPoint(0, 0, 0)
        gmsh.model.geo.synchronize()

        def state():
            handlers = [signal.getsignal(number) for number in signal.valid_signals()]
            return handlers, dict(os.environ), gmsh.model.list(), gmsh.model.getEntities()

        before = state()
        import fem_torsion as ft
        ft.solve(ft.shapes.circle(1))
        assert state() == before and "matplotlib" not in sys.modules
    """)
    assert (run.returncode, run.stdout, run.stderr) == (0, "", "")


def test_the_same_input_gives_the_same_output_whatever_came_before():
    shape = ft.shapes.i_section(d=300, b=150, tf=10.7, tw=7.1, r=15)
    first = ft.solve(shape)
    ft.solve(ft.shapes.ellipse(3, 1))
    second = ft.solve(shape)
    assert (second.J_lower, second.J_upper, second.Cw) == (first.J_lower, first.J_upper, first.Cw)


def test_a_gmsh_that_crashes_or_hangs_costs_only_that_call(tmp_path, monkeypatch):
    (tmp_path / "bad_jobs.py").write_text("import os, time\ndef crash(_): os._exit(9)\ndef hang(_): time.sleep(600)\n")
    monkeypatch.syspath_prepend(tmp_path)
    import bad_jobs

    for job, cause in {bad_jobs.crash: r"crashed \(exit status 9\)", bad_jobs.hang: "gave no answer in 1 s"}.items():
        gmsh_process._owner.stop()  # a new process will find the jobs
        with pytest.raises(ft.GmshError, match=f"gmsh {cause}.\n.*`logging`"):
            gmsh_process.run(job, seconds=1)
        assert ft.solve(ft.shapes.circle(1)).converged


@not_on_windows
def test_a_crash_in_compiled_code_is_traced_although_gmsh_resets_the_signals(tmp_path, monkeypatch, caplog):
    (tmp_path / "wild_job.py").write_text("import ctypes\ndef read_address_zero(_): ctypes.string_at(0)\n")
    monkeypatch.syspath_prepend(tmp_path)
    import wild_job

    gmsh_process._owner.stop()
    with pytest.raises(ft.GmshError, match="signal SIGSEGV"):
        gmsh_process.run(wild_job.read_address_zero)
    assert "in read_address_zero" in caplog.text


@not_on_windows
def test_ctrl_c_interrupts_meshing_and_the_next_solve_works():
    run = run_python("""
        import os, signal, threading
        import fem_torsion as ft
        signal.signal(signal.SIGINT, signal.default_int_handler)
        ft.solve(ft.shapes.circle(1))
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            ft.solve(ft.shapes.circle(1), order=1, mesh_size=0.001)
        except KeyboardInterrupt:
            print(ft.solve(ft.shapes.circle(1)).converged)
    """)
    assert (run.stdout, run.stderr) == ("True\n", "")


@not_on_windows
def test_a_missing_system_library_is_answered_with_the_packages_to_install(tmp_path):
    (tmp_path / "gmsh.py").write_text("raise OSError('libGLU.so.1: cannot open shared object file')")
    run = run_python("from fem_torsion.cli import main; main(['solve', 'circle:d=1'])", PYTHONPATH=str(tmp_path))
    assert run.returncode == 2
    assert "libGLU.so.1" in run.stderr
    assert "apt-get install libglu1-mesa" in run.stderr


def test_a_crash_prints_nothing_until_logging_is_set_up():
    run = run_python("""
        import logging, sys
        import fem_torsion as ft
        from fem_torsion._process import gmsh_process

        def crash():
            try:
                gmsh_process.run(sys.exit)
            except ft.GmshError:
                print("lost")

        crash()
        logging.basicConfig(stream=sys.stdout)
        crash()
    """)
    assert run.stderr == ""
    assert run.stdout.startswith("lost\nWARNING:fem_torsion:gmsh's process crashed (exit status 1).\nTraceback")


def test_the_programs_own_number_of_blas_threads_is_restored():
    ft.solve(ft.shapes.circle(1))  # loads the libraries
    with threadpoolctl.threadpool_limits(2, user_api="blas"):
        before = threadpoolctl.threadpool_info()
        assert ft.solve(ft.shapes.rectangle(2, 1)).properties().converged
        assert all(library in threadpoolctl.threadpool_info() for library in before)


@pytest.mark.parametrize("is_enabled", [False, True])
def test_the_programs_own_setting_of_the_garbage_collector_is_restored(is_enabled, tmp_path):
    (gc.enable if is_enabled else gc.disable)()
    with pytest.raises(ft.InputError):
        ft.read(tmp_path / "missing.dxf")
    assert gc.isenabled() == is_enabled
