"""Coordinates in which a trial's prior is a standard normal one, so that any tool can work in them."""

import re

import numpy as np
from scipy import special, stats

LAWS = {
    "uniform": lambda low, high: stats.uniform(low, high - low),
    "loguniform": stats.loguniform,
    "normal": stats.norm,
    "lognormal": lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu)),
    "halfnormal": lambda sd: stats.halfnorm(scale=sd),
    "exponential": lambda mean: stats.expon(scale=mean),
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "beta": stats.beta,
    "student": stats.t,
    "halfcauchy": lambda scale: stats.halfcauchy(scale=scale),
}


class NormalScores:
    """For all priors but mvnormal and choices."""

    def __init__(self, parameters):
        self.parts = {name: (entry, transform(entry)) for name, entry in parameters.items()}
        self.dimension = sum(entry.get("size", 1) for entry in parameters.values())

    def values(self, scores):
        levels = special.ndtr(np.clip(scores, -7, 7))
        theta = {}
        for name, (entry, from_levels) in self.parts.items():
            own, levels = np.split(levels, [entry.get("size", 1)])
            theta[name] = from_levels(own) if "size" in entry else from_levels(own)[0]
        return theta


def transform(entry):
    family, arguments = re.fullmatch(r"(\w+)\((.*)\)", entry["prior"]).groups()
    numbers = [float(number) for number in arguments.split(",")]
    if family == "dirichlet":
        return lambda levels: weights(np.array(numbers), levels)
    law = LAWS[family](*numbers)
    least = -np.inf if entry["min"] is None else entry["min"]
    most = np.inf if entry["max"] is None else entry["max"]
    low, high = law.cdf([least, most])
    rounded = np.rint if entry["integer"] else np.asarray
    return lambda levels: np.clip(rounded(law.ppf(low + levels * (high - low))), least, most)


def weights(concentrations, levels):
    """Concentrations are at least 1. Below that nearly all scores give a single weight, and no tool moves on."""
    gammas = special.gammaincinv(np.maximum(concentrations, 1), levels)
    return gammas / gammas.sum()
