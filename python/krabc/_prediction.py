"""What a fit predicts."""

from __future__ import annotations

import csv
import itertools
import json
import os
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _tables
from ._page import framed
from ._problem import listed
from ._session import Folder, Session


@dataclass(frozen=True, repr=False, eq=False)
class Prediction:
    """New observations, shaped as the simulator's output. In a notebook it shows as its page.

    Attributes:
        mean, median: of each cell. A column of categories has one for each word, whose mean is the word's chance.
        low, high: the ends of each cell's 95% band.
        simulations: all of them, with one more axis in front; an array of arrays where their rows vary.
        warnings, caveats: the fit's, and then its own.
        folder: where its tables and figures are saved.
    """

    mean: NDArray[np.float64]
    median: NDArray[np.float64]
    low: NDArray[np.float64]
    high: NDArray[np.float64]
    simulations: NDArray[Any]
    warnings: list[str]
    caveats: list[dict[str, Any]]
    folder: Path

    def __repr__(self) -> str:
        effort = f"{len(self.simulations)} simulations of shape {self.mean.shape}. Charts: {self.folder / 'index.html'}"
        return "\n".join([effort, *("Warning: " + warning for warning in self.warnings)])

    def _repr_html_(self) -> str:
        return framed(self.folder)


def predict(session: Session, run: Path, inputs: Any, changes: Any, out: Folder | None, **flags: Any) -> Prediction:
    folder = session.folder("predict", out)
    if isinstance(changes, Mapping):
        changes = [f"{name}={json.dumps(value) if isinstance(value, bool) else value}"
                   for name, value in changes.items()]
    session.identity([run])
    session.simulator.on_answer = lambda request, answer: None
    with tempfile.TemporaryDirectory(prefix="krabc-") as scratch:
        if inputs is not None and not isinstance(inputs, (str, os.PathLike)):
            _tables.write_inputs(inputs, Path(scratch, "inputs.csv"), session.problem.keys)
            inputs = Path(scratch, "inputs.csv")
        printed = json.loads(session.run("predict", folder, dict(flags, inputs=inputs, set=listed(changes or ())), run))
    session.warn(printed["warnings"])

    def shaped(table: NDArray[Any]) -> NDArray[Any]:
        if session.problem.keys.get("kind") == "summary" or (table.shape[1] == 1 and not session.simulator.gives_rows):
            return table.ravel()
        return table

    cells = _lines(folder / "prediction.csv")
    bands = _tables.array([cell[-4:] for cell in cells]).reshape(int(cells[-1][0]), -1, 4)
    mean, median, low, high = (shaped(bands[:, :, k]) for k in range(4))
    width = len(printed["columns"])
    outputs = [shaped(_tables.array([line[-width:] for line in lines if line[-1]]).reshape(-1, width))
               for _, lines in itertools.groupby(_lines(folder / "simulations.csv"), lambda line: line[0])]
    return Prediction(mean, median, low, high, _stacked(outputs), printed["warnings"], printed["caveats"], folder)


def _lines(file: Path) -> list[list[str]]:
    with file.open(encoding="utf-8", newline="") as text:
        return list(csv.reader(text))[1:]


def _stacked(outputs: list[NDArray[Any]]) -> NDArray[Any]:
    if len({output.shape for output in outputs}) == 1:
        return np.stack(outputs)
    ragged = np.empty(len(outputs), dtype=object)
    for place, output in enumerate(outputs):
        ragged[place] = output
    return ragged
