"""Methods written with krabc.serve."""

import json
import subprocess
import sys
from pathlib import Path

import backend

METHOD = """
import krabc, numpy as np

def regress(trial):
    print("This is no request.")
    means = np.array([theta["mean1"] for theta in trial.draw(trial.budget)])
    outputs = trial.simulate([{"mean1": mean} for mean in means], outputs=True)
    assert trial.spent == trial.budget and np.isnan(trial.simulate([{"mean1": 5}])).all()
    estimate = np.polyval(np.polyfit(outputs.mean(axis=(1, 2)), means, 1), trial.observed.mean())
    return {"mean1": estimate}, {"mean1": estimate + np.array([-3, 3])}

krabc.serve(regress)
"""
PROBLEM = """
data = { file = "data.csv", kind = "sample" }
simulator = { model = "gaussian" }
parameters = { mean1 = "uniform(0, 100)" }
"""


def test_a_function_and_the_example_recover_a_mean() -> None:
    Path("data.csv").write_text("x\n" + "1\n2\n" * 50)
    Path("problem.toml").write_text(PROBLEM)
    Path("method.py").write_text(METHOD)
    example = backend.CHECKOUT / "examples/outside/rejection.py"

    subprocess.run(["krabc", "compare", "problem.toml", "--truth=mean1=30", "--budget=200", "--trials=1", "--out=run",
                    "--methods=mine", f'--outside=mine="{sys.executable}" method.py',
                    f'--outside=nearest="{sys.executable}" "{example}"'], check=True)

    trials = {trial["method"]: trial for trial in map(json.loads, Path("run/trials.jsonl").read_text().splitlines())}
    assert abs(trials["mine"]["estimate"]["mean1"] - 30) < 2.5
    assert trials["mine"]["metrics"]["coverage"] == 1
    assert abs(trials["nearest"]["estimate"]["mean1"] - 30) < 4
