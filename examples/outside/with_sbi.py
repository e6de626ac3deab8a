"""sbi's neural posterior estimation as an outside method: krabc compare blowfly --outside 'sbi=python3 with_sbi.py'."""

import os
import tempfile

import krabc
import numpy as np
import torch
from normal_scores import NormalScores
from sbi.inference import NPE
from sbi.neural_nets import posterior_nn
from sbi.neural_nets.embedding_nets import FCEmbedding

ROUNDS = 2
EMBEDDED = 20
DRAWS = 4000
FAILED = 10  # Far beyond the features of any call that succeeds.


def fit(trial):
    torch.manual_seed(trial.seed)
    torch.set_num_threads(1)
    space = NormalScores(trial.parameters)
    prior = torch.distributions.MultivariateNormal(torch.zeros(space.dimension), torch.eye(space.dimension))
    flow = posterior_nn("maf", embedding_net=FCEmbedding(len(trial.features), EMBEDDED))
    inference = NPE(prior, density_estimator=flow, show_progress_bars=False)
    proposal, unit = prior, None
    for left in range(ROUNDS, 0, -1):
        scores = proposal.sample(((trial.budget - trial.spent) // left,))
        gaps = trial.simulate(map(space.values, scores.double().numpy())) - trial.features
        if unit is None:
            unit = np.nanmedian(np.abs(gaps), axis=0) + 1e-9
        # Features have heavy tails, which a network takes badly. To drop a failed call would bias later rounds.
        features = torch.as_tensor(np.nan_to_num(np.arcsinh(gaps / unit), nan=FAILED), dtype=torch.float32)
        inference.append_simulations(scores, features, proposal=proposal).train()
        proposal = inference.build_posterior().set_default_x(torch.zeros(len(unit)))
    draws = proposal.sample((DRAWS,), show_progress_bars=False)
    return space.values(draws[proposal.log_prob(draws).argmax()].double().numpy())


with tempfile.TemporaryDirectory() as logs:
    os.chdir(logs)  # sbi writes logs of its training where it runs.
    krabc.serve(fit)
