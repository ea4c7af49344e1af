import os
import re
import subprocess
import sys
from collections import Counter

import pytest


@pytest.mark.skipif(sys.platform == "win32", reason="its pipes are closed in another way")
@pytest.mark.parametrize("words", [["--help"], ["shapes"], ["solve", "circle:d=2", "--json", "--export", "c.dxf"]])
def test_a_closed_pipe_is_no_failure_and_files_are_still_written(tmp_path, words):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "fem_torsion", *words]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=tmp_path, text=True, check=False)
    os.close(writer)
    assert done.returncode == 0 and "Error" not in done.stderr
    assert (tmp_path / "c.dxf").exists() == ("c.dxf" in words)


@pytest.mark.parametrize(
    "line",
    [
        "solve angle:d=100,b=60,t=8 --units mm --torque 1kNm --Mx 5kNm --tol 1e-3",
        "compare i:d=300,b=150,tf=10.7,tw=7.1,r=15 --torque 1e6 --working --tol 1e-3",
        "member --J 1.39 --Cw 2070 --Wn 23.6 --length 180 --E 29e3 --G 11.2e3 --ends fixed,free --force 1,2@90 "
        "--through 3,0",
    ],
)
def test_a_table_fits_a_narrow_terminal_and_loses_nothing(run, monkeypatch, line):
    monkeypatch.setenv("COLUMNS", "60")
    piped = run(line)[1]
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    narrow = run(line)[1]
    assert max(map(len, narrow.splitlines())) <= 60 < max(map(len, piped.splitlines()))
    assert Counter(piped.split()) <= Counter(narrow.split())
    assert all(whole in narrow for whole in re.findall(r"\S+ ± \S+", piped))
