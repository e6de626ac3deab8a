"""Fits that are stopped and continued."""

import os
import signal
import subprocess
import sys
import time
import types
from pathlib import Path
from typing import Any

import pytest

import krabc
from krabc import _identity

SCRIPT = """
import signal, sys, time, krabc

signal.signal(signal.SIGINT, signal.default_int_handler)  # A job in the background inherits it as ignored.
calls = 0

def simulate(theta, rng):
    global calls
    calls += 1
    if calls == int(sys.argv[1]):
        print("stuck", flush=True)
        time.sleep(300)
    return rng.normal(theta["mean"], 1, 4)

fit = krabc.fit(simulate, [2, 3, 3.5, 4], {"mean": "uniform(0, 10)"}, kind="sample", budget=200, out="run")
print(calls, fit.simulations, fit.failed)
"""


def descendants(pid: int) -> set[int]:
    table = subprocess.run(["ps", "-A", "-o", "pid=,ppid="], check=True, capture_output=True, text=True).stdout
    parents = dict((int(child), int(parent)) for child, parent in map(str.split, table.splitlines()))
    found = {pid}
    while more := {child for child, parent in parents.items() if parent in found} - found:
        found |= more
    return found - {pid}


def any_runs(pids: set[int]) -> bool:
    states = subprocess.run(["ps", "-o", "stat=", "-p", ",".join(map(str, pids))], capture_output=True, text=True)
    return any(not state.startswith("Z") for state in states.stdout.split())


def test_ctrl_c_and_a_kill_end_java_and_lose_nothing() -> None:
    Path("script.py").write_text(SCRIPT)
    for stop in (signal.SIGINT, signal.SIGKILL):
        with subprocess.Popen([sys.executable, "script.py", "61"], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              text=True, start_new_session=True) as python:
            assert python.stdout and python.stdout.readline() == "stuck\n"
            started = descendants(python.pid)
            os.killpg(python.pid, stop)
            errors = python.communicate(timeout=60)[1]
        assert ("To continue, make the same call with out=" in errors) == (stop == signal.SIGINT)
        deadline = time.monotonic() + 30
        while any_runs(started):
            assert time.monotonic() < deadline
            time.sleep(0.02)

    printed = subprocess.run([sys.executable, "script.py", "0"], check=True, stdout=subprocess.PIPE, text=True).stdout
    # Each of the two continuations first repeats two calls.
    assert printed.split() == [str(200 - 2 * 60 + 2 * 2), "200", "0"]


def test_a_changed_function_does_not_get_the_old_result() -> None:
    noise = 1.0

    def fit() -> Any:
        return krabc.fit(lambda theta, rng: rng.normal(theta["mean"], noise, 4), [2, 3, 3.5, 4],
                         {"mean": "uniform(0, 10)"}, kind="sample", budget=100, out="run")

    fit()
    noise = 2.0
    with pytest.raises(krabc.InputError, match="no longer gives what it gave in .*run"):
        fit()


def test_code_in_a_folder_that_is_named_like_an_installed_one_is_looked_into(monkeypatch: pytest.MonkeyPatch) -> None:
    states = []
    for answer in (1, 2):
        module = types.ModuleType("model")
        module.__file__ = str(Path("my-packages", "model.py").absolute())
        exec(f"def simulate(theta, rng): return [{answer}]", vars(module))
        monkeypatch.setitem(sys.modules, "model", module)
        states.append(_identity._state(module.simulate))
    assert states[0] != states[1]
