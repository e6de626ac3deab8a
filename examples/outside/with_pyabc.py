"""pyABC's ABC-SMC as an outside method: krabc compare blowfly --outside 'pyabc=python3 with_pyabc.py'."""

from contextlib import suppress

import krabc
import numpy as np
import pyabc
from normal_scores import NormalScores

POPULATION = 50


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

    prior = pyabc.Distribution(**{name: pyabc.RV("norm", 0, 1) for name in names})
    # Particles that differ in a mixture's labels make the usual kernel far too wide, and their mean meaningless.
    mixture = any(entry["prior"].startswith("dirichlet") for entry in trial.parameters.values())
    adaptive = pyabc.AdaptivePNormDistance(p=1, scale_function=pyabc.distance.mad)
    distance = pyabc.PNormDistance(p=2) if mixture else adaptive
    kernel = pyabc.MultivariateNormalTransition(scaling=0.25 if mixture else 1)
    sampler = pyabc.sampler.SingleCoreSampler()
    abc = pyabc.ABCSMC(model, prior, distance, POPULATION, transitions=kernel, sampler=sampler)
    abc.new("sqlite://", {"features": trial.features})
    with suppress(BudgetSpent):
        abc.run()
    particles, weights = abc.history.get_distribution()
    scores = particles[names].to_numpy()
    kernel.fit(particles[names], weights)
    return space.values(scores[np.argmax(kernel.pdf(particles[names]))] if mixture else weights @ scores)


krabc.serve(fit)
