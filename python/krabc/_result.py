"""What a fit gives back."""

from __future__ import annotations

import csv
import html
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """A finished fit. In a notebook it shows as its page.

    Attributes:
        estimate: by name, a number or a list of them.
        interval: by name, the ``[low, high]`` of a 95% interval or a list of them. Some methods give none.
        modes: estimates, best first; more than one if separate values fit the data alike.
        draws: by name, an array with a row for each draw from the posterior. None for a method that has none.
        warnings: reasons to distrust the estimate.
        caveats: for each warning, its ``kind``, the ``parameters`` that it is about, and its ``text``.
        simulations: the calls that this run has made, of which ``failed`` failed.
        reused: the simulations taken over from another run.
        folder: where the run is saved.
    """

    estimate: dict[str, Any]
    interval: dict[str, Any]
    modes: list[dict[str, Any]]
    draws: dict[str, NDArray[np.float64]] | None
    warnings: list[str]
    simulations: int
    failed: int
    reused: int
    folder: Path
    caveats: list[dict[str, Any]] = field(default_factory=list)

    @staticmethod
    def read(printed: bytes, folder: Path) -> Fit:
        """From what ``krabc fit --json`` printed, and the run's folder."""
        result = json.loads(printed)
        return Fit(result["estimate"], result["interval"], result.get("modes", [result["estimate"]]),
                   _draws(folder / "posterior.csv", result["estimate"]), result["warnings"], result["simulations"],
                   result["failed"], result.get("reused", 0), folder, result.get("caveats", []))

    def __repr__(self) -> str:
        lines = [f"{name} = {_rounded(value)}"
                 + (f", 95% interval {_rounded(self.interval[name])}" if name in self.interval else "")
                 for name, value in self.estimate.items()]
        effort = f"{self.simulations} simulations, {self.failed} failed. Charts: {self.folder / 'index.html'}"
        return "\n".join([*lines, effort, *("Warning: " + warning for warning in self.warnings)])

    def _repr_html_(self) -> str:
        """In a frame, so that the page's styles and the notebook's leave each other alone."""
        page = html.escape((self.folder / "index.html").read_text(encoding="utf-8"))
        return f'<iframe sandbox title="The fit" style="width: 100%; height: 50em; border: 0" srcdoc="{page}"></iframe>'


def _rounded(value: Any) -> str:
    return "[" + ", ".join(map(_rounded, value)) + "]" if isinstance(value, list) else f"{value:.6g}"


def _draws(file: Path, estimate: dict[str, Any]) -> dict[str, NDArray[np.float64]] | None:
    """The file's columns are in the order of the estimate's numbers."""
    if not file.exists():
        return None
    with file.open(encoding="utf-8", newline="") as text:
        columns = iter(np.array(list(csv.reader(text))[1:], dtype=float).T)
    return {name: np.column_stack([next(columns) for _ in value]) if isinstance(value, list) else next(columns)
            for name, value in estimate.items()}
