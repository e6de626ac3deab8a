"""What a fit gives back."""

from __future__ import annotations

import csv
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _tables
from ._errors import InputError
from ._page import framed
from ._prediction import Prediction, predict
from ._session import Folder, Session

_FORMAT = 4


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """A finished fit. In a notebook it shows as its page.

    Attributes:
        estimate: by name, a number or a list of them.
        interval: by name, the ``[low, high]`` of a 95% interval or a list of them. Some methods give none.
        modes: estimates, best first; more than one if separate values fit the data alike.
        draws: by name, an array with a row for each draw from the posterior, or for each that ``draws`` asked for.
        derived: by name, its ``estimate`` and ``interval``.
        probabilities: for each choice, the chance of each word.
        noise: for a function with no noise, the ``parts`` and the numbers of the law of its residuals.
        log_likelihood, aic: the measure of such a fit.
        warnings: reasons to distrust the estimate.
        caveats: for each warning, its ``kind``, the ``parameters`` that it is about, and its ``text``.
        simulations: the calls that this run has made, of which ``failed`` failed.
        reused: the simulations taken over from another run.
        folder: where the run is saved.
    """

    estimate: dict[str, Any]
    interval: dict[str, Any]
    modes: list[dict[str, Any]]
    draws: dict[str, NDArray[Any]] | None
    warnings: list[str]
    simulations: int
    failed: int
    reused: int
    folder: Path
    caveats: list[dict[str, Any]] = field(default_factory=list)
    derived: dict[str, dict[str, Any]] = field(default_factory=dict)
    probabilities: dict[str, dict[str, float]] = field(default_factory=dict)
    noise: dict[str, Any] | None = None
    log_likelihood: float | None = None
    aic: float | None = None
    _session: Session | None = None

    @staticmethod
    def read(printed: bytes, folder: Path, session: Session | None = None) -> Fit:
        """From what ``krabc fit --json`` printed, and the run's folder."""
        result = json.loads(printed)
        return Fit(result["estimate"], result["interval"], result.get("modes", [result["estimate"]]),
                   _draws(folder, result["estimate"]), result["warnings"], result["simulations"], result["failed"],
                   result.get("reused", 0), folder, result.get("caveats", []), result.get("derived", {}),
                   result.get("probabilities", {}), result.get("noise"), result.get("log_likelihood"),
                   result.get("aic"), session)

    def predict(self, inputs: Any = None, rows: int | None = None,
                set: Mapping[str, Any] | str | Sequence[str] | None = None, draws: int = 1000, seed: int = 1,
                out: Folder | None = None, fresh: bool = False) -> Prediction:
        """Simulates at draws of the fit, as ``krabc predict`` does.

        Args:
            inputs: the times, groups and inputs to predict for, as a data frame, a dict of columns or a path.
            rows: or else how many rows, from the first. By default, the observed ones.
            set: changes to the parameters, such as ``{"beta": "beta / 2"}``.
            fresh: a new series from its start. Otherwise a row after the observed ones is a forecast from them.
        """
        if self._session is None:
            raise InputError("a fit that was loaded has no simulator. Repeat its call of krabc.fit with "
                             f"out={str(self.folder)!r}, which makes no new fit, and predict from that")
        return predict(self._session, self.folder, inputs, set, out, rows=rows, draws=draws, seed=seed,
                       fresh=fresh or None)

    def __getstate__(self) -> dict[str, Any]:
        """A closure cannot be pickled, so a copy is as one that was loaded."""
        return {**vars(self), "_session": None}

    def __repr__(self) -> str:
        numbers = [*((name, value, self.interval.get(name)) for name, value in self.estimate.items()),
                   *((name, value["estimate"], value.get("interval")) for name, value in self.derived.items())]
        lines = [f"{name} = {_rounded(value)}" + (f", 95% interval {_rounded(interval)}" if interval else "")
                 + (f", probabilities {self.probabilities[name]}" if name in self.probabilities else "")
                 for name, value, interval in numbers]
        effort = f"{self.simulations} simulations, {self.failed} failed. Charts: {self.folder / 'index.html'}"
        lines += ["The noise is " + " and ".join(self.noise["parts"]) + "."] if self.noise else []
        return "\n".join([*lines, effort, *("Warning: " + warning for warning in self.warnings)])

    def _repr_html_(self) -> str:
        return framed(self.folder)


def load(folder: Folder) -> Fit:
    """Opens the folder of a finished fit, whether Python or the command made it."""
    path = Path(folder).expanduser().absolute()
    try:
        stored = (path / "result.json").read_bytes()
        if json.loads(stored)["format"] > _FORMAT:
            raise InputError(f"{path} was written by a later krabc; use that one")
        return Fit.read(stored, path)
    except InputError:
        raise
    except (OSError, ValueError, LookupError, TypeError, StopIteration) as error:
        raise InputError(f"{path} holds no readable result; give the folder of a finished fit") from error


def _rounded(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(_rounded, value)) + "]"
    return f"{value:.6g}" if isinstance(value, (int, float)) else str(value)


def _draws(folder: Path, estimate: dict[str, Any]) -> dict[str, NDArray[Any]] | None:
    """The file's columns are in the order of the estimate's numbers."""
    files = [folder / name for name in ("posterior.csv", "draws.csv") if (folder / name).exists()]
    if not files:
        return None
    with files[0].open(encoding="utf-8", newline="") as text:
        columns = zip(*list(csv.reader(text))[1:])
    return {name: np.column_stack([_tables.array(next(columns)) for _ in value]) if isinstance(value, list)
            else np.array(list(map(_tables.word, next(columns)))) if isinstance(value, str)
            else _tables.array(next(columns))
            for name, value in estimate.items()}
