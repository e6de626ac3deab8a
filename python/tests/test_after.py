"""What follows a fit."""

import pickle
from typing import Any

import numpy as np
import pytest

import krabc

X = np.arange(1.0, 13)
Y = 1 + 2 * X + np.random.default_rng(1).normal(0, 0.5, len(X))


def line(theta: Any, rng: Any, inputs: Any) -> Any:
    return theta["a"] + theta["b"] * inputs["x"]


def test_a_line_is_derived_from_predicted_and_loaded() -> None:
    priors = {"a": "cauchy(0, 5)", "b": "student(3, 0, 5)"}
    fit = krabc.fit(line, {"x": X, "y": Y}, priors, kind="sample", inputs="x", derived={"end": "a + 12 * b"}, draws=50)
    exact = np.polynomial.Polynomial.fit(X, Y, 1)

    assert fit.derived["end"]["estimate"] == pytest.approx(exact(12), abs=1e-3)
    assert fit.draws and fit.draws["b"].shape == (50,)
    page = (fit.folder / "index.html").read_text()
    assert "<h1>Fit of line</h1>" in page and "data.csv" not in page

    prediction = fit.predict({"x": [0, 48]}, set={"a": "a + 10"}, draws=200)
    assert prediction.simulations.shape == (200, 2)
    assert prediction.mean == pytest.approx(exact(np.array([0, 48])) + 10, abs=0.4)
    assert (prediction.low < prediction.median).all() and (prediction.median < prediction.high).all()

    for copy in (krabc.load(fit.folder), pickle.loads(pickle.dumps(fit))):
        assert (copy.estimate, copy.derived) == (fit.estimate, fit.derived)
        with pytest.raises(krabc.InputError, match="no simulator"):
            copy.predict()


def test_a_choice_is_weighed_by_summaries() -> None:
    def simulate(theta: Any, rng: Any) -> Any:
        values = rng.normal(0, 1, 12)
        return np.sort(values) if theta["order"] == "sorted" else values

    fit = krabc.fit(simulate, np.linspace(-1.6, 1.6, 12), {"order": {"choices": ["random", "sorted"]}}, kind="sample",
                    summaries=lambda values: [np.mean(np.diff(values) > 0)], method="posterior", budget=200)

    assert fit.estimate == {"order": "sorted"} and fit.probabilities["order"]["sorted"] > 0.9
    assert fit.draws and "sorted" in fit.draws["order"]
