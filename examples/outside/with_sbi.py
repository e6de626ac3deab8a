"""sbi's neural posterior estimation as an outside method: krabc compare blowfly --outside 'sbi=python3 with_sbi.py'."""

import os
import tempfile

import krabc
import numpy as np
import torch
from normal_scores import NormalScores
from sbi.inference import NPE

ROUNDS = 2
DRAWS = 4000


def fit(trial):
    torch.manual_seed(trial.seed)
    torch.set_num_threads(1)
    space = NormalScores(trial.parameters)
    prior = torch.distributions.MultivariateNormal(torch.zeros(space.dimension), torch.eye(space.dimension))
    inference = NPE(prior, density_estimator="maf", show_progress_bars=False)
    proposal, unit = prior, None
    for left in range(ROUNDS, 0, -1):
        scores = proposal.sample(((trial.budget - trial.spent) // left,))
        gaps = trial.simulate(map(space.values, scores.double().numpy())) - trial.features
        if unit is None:
            unit = np.nanmedian(np.abs(gaps), axis=0) + 1e-9
        # Features have heavy tails, which a network takes badly.
        features = torch.as_tensor(np.arcsinh(gaps / unit), dtype=torch.float32)
        inference.append_simulations(scores, features, proposal=proposal, exclude_invalid_x=True).train()
        proposal = inference.build_posterior().set_default_x(torch.zeros(len(unit)))
    draws = proposal.sample((DRAWS,), show_progress_bars=False)
    return space.values(draws[proposal.log_prob(draws).argmax()].double().numpy())


with tempfile.TemporaryDirectory() as logs:
    os.chdir(logs)  # sbi writes logs of its training where it runs.
    krabc.serve(fit)
