"""The nearest of many draws from the prior, as an outside method."""

import krabc
import numpy as np


def nearest(trial):
    thetas = trial.draw(trial.budget)
    distances = np.linalg.norm(trial.simulate(thetas) - trial.features, axis=1)
    return thetas[np.nanargmin(distances)]


krabc.serve(nearest)
