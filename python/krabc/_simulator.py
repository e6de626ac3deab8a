"""The user's function, as a worker: a line of JSON in, a line of JSON out."""

from __future__ import annotations

import inspect
import json
import sys
import traceback
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _tables


class Simulator:
    """Calls the function, and shows the first exception that it raises."""

    def __init__(self, function: Callable[..., Any], summary: bool,
                 summaries: Callable[[Any], Any] | None = None) -> None:
        self.function = function
        self.gives_rows = False
        self._summaries = summaries
        self.first_exception: Exception | None = None
        self.on_answer: Callable[[str, str], None] = lambda request, answer: None
        self._summary = summary
        self._third = _third_parameter(function)

    def answer(self, request: str) -> str:
        if self._summaries and request.startswith('{"rows"'):
            return self._summarise(self._summaries, json.loads(request)["rows"])
        try:
            answer = self.call(request)
        except Exception as exception:
            if self.first_exception is None:
                self.first_exception = exception
                print("\nThe simulator raised an exception, so this call counts as failed:", file=sys.stderr)
                traceback.print_exc()
            raise
        self.on_answer(request, answer)
        return answer

    def call(self, request: str) -> str:
        asked = json.loads(request)
        arguments = [_arrays(asked["parameters"]), np.random.default_rng(asked["seed"])]
        if self._third == "required" or (self._third == "optional" and "inputs" in asked):
            arguments.append(_arrays(asked.get("inputs", {})))
        output = self.function(*arguments)
        if output is None:
            raise TypeError("the simulator returned None; it must return the simulated data")
        return json.dumps(self._rows(output))

    def _summarise(self, summaries: Callable[[Any], Any], rows: list[list[Any]]) -> str:
        words = any(isinstance(cell, str) for row in rows for cell in row)
        table = np.array(rows, dtype=object if words else float)
        try:
            values = summaries(table.ravel() if self._summary or table.shape[1:] == (1,) else table)
            return json.dumps(np.ravel(list(values.values()) if isinstance(values, Mapping) else values)
                              .astype(float).tolist())
        except Exception as exception:
            self.first_exception = exception
            raise

    def _rows(self, output: Any) -> Any:
        table = _tables.named_columns(output, self._summary)
        if table is None:
            rows = _tables.cells(output)
            if np.ndim(rows[:1]) > 2:
                raise ValueError(f"the simulator returned the shape {np.shape(rows)}; return values or rows of them")
            self.gives_rows = np.ndim(rows[:1]) == 2
            return rows
        # In a list, since Java takes a bare object without an observed name for a line of log.
        return [{_tables.heading(name): _tables.cells(column) for name, column in table.items()}]


def _arrays(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: np.array(value) if isinstance(value, list) else value for name, value in values.items()}


def _third_parameter(function: Callable[..., Any]) -> str:
    """A default such as the n of ``lambda theta, rng, n=n`` is not a place for the inputs."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:  # Compiled code may not tell.
        return "optional"
    if any(parameter.kind is parameter.VAR_POSITIONAL for parameter in parameters[:3]):
        return "optional"
    if len(parameters) < 3 or parameters[2].kind > inspect.Parameter.VAR_POSITIONAL:
        return "absent"
    third = parameters[2]
    if third.default is third.empty:
        return "required"
    return "optional" if third.default is None or third.name == "inputs" else "absent"
