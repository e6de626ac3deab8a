"""Whole fits, through Java."""

import html
import inspect
import os
import re
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import krabc
from krabc._command import _launcher

HEIGHTS = np.random.default_rng(5).normal(3, 1, 100)
PRIOR = {"mean": "uniform(0, 10)"}
STANDARD_ERROR = 0.1


def normal(theta: Any, rng: Any) -> Any:
    return rng.normal(theta["mean"], 1, len(HEIGHTS))


def test_a_closure_is_fitted_in_the_callers_thread(capsys: Any) -> None:
    lock, callers = threading.Lock(), []  # A lock cannot be pickled.

    def simulate(theta: Any, rng: Any) -> Any:
        with lock:
            callers.append(threading.current_thread())
            print("a line that is no answer")
        return normal(theta, rng)

    fit = krabc.fit(simulate, HEIGHTS, PRIOR, kind="sample", budget=400, seed=2)

    assert fit.estimate["mean"] == pytest.approx(HEIGHTS.mean(), abs=STANDARD_ERROR)
    assert np.diff(fit.interval["mean"])[0] == pytest.approx(2 * 1.96 * STANDARD_ERROR, rel=0.4)
    assert callers == [threading.current_thread()] * fit.simulations
    assert (fit.failed, fit.warnings, fit.draws) == (0, [], None)
    assert html.escape((fit.folder / "index.html").read_text()) in fit._repr_html_()
    shown = capsys.readouterr().err
    assert "400/400" in shown and "WARNING" not in shown
    again = krabc.fit(normal, list(HEIGHTS), PRIOR, kind="sample", budget=400, seed=2, threads=3, progress=False)
    assert (again.estimate, again.interval) == (fit.estimate, fit.interval)
    assert capsys.readouterr().err == ""


def test_an_exception_fails_its_call_and_shows_its_traceback_once(capsys: Any) -> None:
    def fragile(theta: Any, rng: Any) -> Any:
        if theta["mean"] > 9:
            raise OverflowError("too tall")
        return normal(theta, rng)

    fit = krabc.fit(fragile, HEIGHTS, PRIOR, kind="sample", budget=300, seed=2)

    assert fit.failed > 0 and any("OverflowError: too tall" in warning for warning in fit.warnings)
    assert [caveat["text"] for caveat in fit.caveats] == fit.warnings
    assert "failures" in {caveat["kind"] for caveat in fit.caveats}
    assert fit.estimate["mean"] == pytest.approx(HEIGHTS.mean(), abs=2 * STANDARD_ERROR)
    assert capsys.readouterr().err.count('raise OverflowError("too tall")') == 1


def test_a_function_that_never_works_ends_the_fit_with_its_exception() -> None:
    with pytest.raises(krabc.Error, match="KeyError: 'maen'") as raised:
        krabc.fit(lambda theta, rng: theta["maen"], HEIGHTS, PRIOR, kind="sample")
    assert isinstance(raised.value.__cause__, KeyError)
    assert "mkfifo" not in str(raised.value)


def test_a_bad_prior_is_quoted() -> None:
    with pytest.raises(krabc.InputError, match=r'^mean = "unifrom\(0, 1\)": there is no prior .*uniform'):
        krabc.fit(normal, HEIGHTS, {"mean": "unifrom(0, 1)"}, kind="sample")


def test_a_missing_java_is_named(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(krabc.Error, match="none on the PATH. Install Java 17"):
        krabc.fit(normal, HEIGHTS, PRIOR, kind="sample")


def test_a_doubt_about_the_data_stops_the_fit_until_it_is_checked() -> None:
    heights = {"height": [*HEIGHTS[1:], 9999]}
    with pytest.raises(krabc.InputError, match=r'(?s)9999.*checked = \["height"\] to the call'):
        krabc.fit(normal, heights, PRIOR, kind="sample")
    assert krabc.fit(normal, heights, PRIOR, kind="sample", checked="height", budget=40).simulations > 0


def test_a_shim_that_leads_back_to_the_package_is_tried_once(tmp_path: Path) -> None:
    for name, line in [("shim", f"exec '{sys.executable}' -c 'from krabc._command import main; main()'"),
                       ("real", "echo found")]:
        (tmp_path / name).mkdir()
        (tmp_path / name / "krabc").write_text(f"#!/bin/sh\n{line}\n")
        (tmp_path / name / "krabc").chmod(0o755)
    environment = {**os.environ, "PATH": f"{tmp_path / 'shim'}:{tmp_path / 'real'}:{os.environ['PATH']}",
                   "PYTHONPATH": str(Path(krabc.__file__).parent.parent)}
    assert subprocess.check_output([tmp_path / "shim" / "krabc"], env=environment, text=True) == "found\n"


def test_every_flag_is_a_keyword() -> None:
    usage = subprocess.run([_launcher(), "fit", "--help"], check=True, capture_output=True, text=True).stdout
    flags = set(re.findall(r"^ {2,6}(?:-\w, )?--(\w+)", usage, re.MULTILINE))
    assert flags - set(inspect.signature(krabc.fit).parameters) == {"help", "version", "json"}


def test_a_frame_with_times_groups_and_inputs_and_then_a_greater_budget() -> None:
    frame = pd.DataFrame([(who, hour, dose) for who, dose in [("b", 2), ("a", 4)] for hour in (9, 0.5, 2, 4)],
                         columns=["who", "hour", "dose"])
    seen = []

    def simulate(theta: Any, rng: Any, inputs: Any) -> Any:
        seen.append((list(inputs["who"]), list(inputs["hour"]), theta["noise"], theta["rate"] < 0.8))
        level = inputs["dose"] * np.exp(-theta["rate"] * inputs["hour"])
        return pd.DataFrame({"spare": 0, "level": rng.normal(level, theta["noise"])})

    frame["level"] = simulate({"rate": 0.3, "noise": 0.05}, np.random.default_rng(1), frame)["level"]
    frame.loc[0, "level"] = None
    seen.clear()
    for budget in (200, 300):
        fit = krabc.fit(simulate, frame, {"rate": "uniform(0, 1)", "noise": 0.05}, kind="series", columns="level",
                        time="hour", group="who", inputs="dose", constraints="rate < 0.8", budget=budget, out="run")
        assert fit.estimate == {"rate": pytest.approx(0.3, abs=0.03)}
        assert fit.simulations == budget - 3
    # Of those three calls, one has the file's order, to tell that the function heeds its inputs.
    seen.remove(([*"bbbbaaaa"], [9, 0.5, 2, 4] * 2, 0.05, True))
    # Two more calls tell that the function is the same.
    assert seen == [([*"bbbbaaaa"], [0.5, 2, 4, 9] * 2, 0.05, True)] * (299 + 2)


def test_draws_of_a_list_follow_the_conjugate_posterior() -> None:
    """With a prior of N(0, 1) and noise of variance 1, the posterior is N(y / 2, 1 / 2)."""
    prior = {"mean": {"prior": "normal(0, 1)", "size": 2}}
    fit = krabc.fit(lambda theta, rng: rng.normal(theta["mean"]), [2, -1], prior, kind="summary",
                    method="posterior", budget=500, draws=2000)

    assert fit.draws and fit.draws["mean"].shape == (2000, 2)
    assert fit.draws["mean"].mean(0) == pytest.approx([1, -0.5], abs=0.2)
    assert fit.draws["mean"].std(0) == pytest.approx([0.5 ** 0.5] * 2, rel=0.2)


def test_known_errors_and_missing_values_give_weighted_least_squares() -> None:
    data = {"day": [3, 2, 1, 0], "level": [4.0, -9999, 2.0, 2.5], "sd": [2, 1, 1, 1]}

    def fit_with(**keys: Any) -> Any:
        return krabc.fit(lambda theta, rng: [theta["level"]] * 4, data, {"level": "uniform(0, 10)"}, kind="series",
                         time="day", errors="sd", missing=-9999, progress=False, **keys)

    with pytest.raises(krabc.InputError, match="not their order"):
        fit_with()
    fit = fit_with(checked="day")
    assert fit.estimate["level"] == pytest.approx(5.5 / 2.25, abs=1e-3)
    assert np.ptp(fit.interval["level"]) == pytest.approx(2 * 1.96 / 1.5, rel=0.01)
    assert not fit.warnings
