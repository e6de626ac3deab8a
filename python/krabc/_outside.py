"""Turns a function into a method that ``krabc compare --outside`` can run."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TextIO

import numpy as np
from numpy.typing import NDArray


class Trial:
    """All that a method is given in one trial.

    Attributes:
        parameters: by name, its ``prior`` as text, ``min``, ``max``, ``integer`` and, for a list, ``size``.
        kind, observed, inputs: the data, as rows, and what is known of each row.
        features: those of the observed data.
        budget, spent: the simulations that it may make, and those that it has asked for.
        seed: for its own random numbers.
    """

    def __init__(self, requests: TextIO) -> None:
        self._requests = requests
        opening = json.loads(sys.stdin.readline())
        self.parameters: dict[str, dict[str, Any]] = opening["parameters"]
        self.kind: str = opening["kind"]
        self.observed: NDArray[np.float64] = np.array(opening["observed"])
        self.inputs: dict[str, list[Any]] = opening.get("inputs", {})
        self.features: NDArray[np.float64] = np.array(opening["features"])
        self.budget: int = opening["budget"]
        self.seed: int = opening["seed"]
        self.spent = 0

    def draw(self, count: int) -> list[dict[str, Any]]:
        """From the prior, at no cost."""
        return list(self._ask(draw=count)["draws"])

    def simulate(self, thetas: Iterable[Mapping[str, Any]], outputs: bool = False) -> NDArray[np.float64]:
        """For each of these values its features, or its output; NaN if the call failed."""
        results = self._ask(simulate=list(thetas), outputs=outputs)["results"]
        self.spent += len(results)
        key, like = ("output", self.observed) if outputs else ("features", self.features)
        return np.array([result.get(key, np.full_like(like, np.nan)) for result in results]).reshape(-1, *like.shape)

    def _tell(self, **request: Any) -> None:
        print(json.dumps(request, default=lambda value: value.tolist()), file=self._requests, flush=True)

    def _ask(self, **request: Any) -> Any:
        self._tell(**request)
        return json.loads(sys.stdin.readline())


def serve(method: Callable[[Trial], Any]) -> None:
    """Runs one trial. The method returns its estimate by name, or that and a dict of ``[low, high]`` intervals."""
    with os.fdopen(os.dup(1), "w") as requests:
        os.dup2(2, 1)  # Whatever the method and its libraries print is no request.
        trial = Trial(requests)
        answer = method(trial)
        estimate, interval = answer if isinstance(answer, tuple) else (answer, {})
        trial._tell(estimate=estimate, interval=interval)
