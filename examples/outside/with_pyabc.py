"""pyABC's ABC-SMC as an outside method: krabc compare blowfly --outside 'pyabc=python3 with_pyabc.py'."""

import os
from contextlib import suppress

import krabc
import numpy as np
import pyabc
from normal_scores import NormalScores

POPULATION = int(os.environ.get("POP", 50))


class BudgetSpent(BaseException):
    """pyABC would finish its last generation."""


def fit(trial):
    np.random.seed(trial.seed)
    space = NormalScores(trial.parameters)
    names = [f"z{j:03}" for j in range(space.dimension)]

    def model(scores):
        if trial.spent == trial.budget:
            raise BudgetSpent
        features = trial.simulate([space.values([scores[name] for name in names])])[0]
        return {"features": np.nan_to_num(features, nan=1e9)}

    # An adaptive L1 distance, on statistics that it learns by regression after each fifth of the budget.
    learnt = pyabc.sumstat.PredictorSumstat(
        pyabc.predictor.LinearPredictor() if os.environ.get("LEARN") == "linear" else pyabc.predictor.LassoPredictor(alpha=0.03),
        fit_ixs=pyabc.util.EventIxs(sims=[trial.budget * k // 5 for k in range(1, 5)]))
    distance = pyabc.AdaptivePNormDistance(p=1, scale_function=pyabc.distance.mad, sumstat=learnt if os.environ.get("LEARN") else None)
    prior = pyabc.Distribution(**{name: pyabc.RV("norm", 0, 1) for name in names})
    abc = pyabc.ABCSMC(model, prior, distance, POPULATION, sampler=pyabc.sampler.SingleCoreSampler())
    abc.new("sqlite://", {"features": trial.features}, stores_sum_stats=False) if False else abc.new("sqlite://", {"features": trial.features})
    with suppress(BudgetSpent):
        abc.run()
    particles, weights = abc.history.get_distribution()
    if os.environ.get("EST") == "mean":
        return space.values(weights @ particles[names].to_numpy())
    distances = abc.history.get_weighted_distances()["distance"].to_numpy()
    return space.values(particles[names].to_numpy()[np.argmin(distances)])


krabc.serve(fit)
