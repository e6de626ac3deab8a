"""Methods written with krabc.serve."""

import json
import shlex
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


def test_the_manuals_way_from_a_method_to_a_table_and_a_figure() -> None:
    manual = (backend.CHECKOUT / "docs/your-own.md").read_text("utf-8")
    commands = manual.partition("### From a method")[2].split("```")[1].splitlines()[1:]
    for name in ("examples", "reports"):
        Path(name).symlink_to(backend.CHECKOUT / name)

    for command in commands:
        words = shlex.split(command.replace("python3", sys.executable))[1:]
        subprocess.run(["krabc", *words, *(["--trials=1"] if words[0] == "compare" else [])], check=True)

    rows = [line.partition(" &")[0] for line in Path("runs/article/tables/blowfly.tex").read_text().splitlines()]
    assert {"kr-abc", "bo", "nearest"} <= set(rows) and "msm" not in rows
    figure = Path("runs/curves/figures/blowfly-parameter-error-by-budget.csv").read_text().splitlines()
    for method in ("kr-abc", "nearest"):
        assert [line.split(",")[2] for line in figure if line.startswith(method + ",")] == ["200", "500", "1300"]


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
