"""Writes the arguments of a fit as a problem file. Java reads it, and does the checking."""

from __future__ import annotations

import json
import numbers
import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _relay, _tables
from ._errors import InputError

_NEVER = 10**9  # Seconds. A call in this process cannot be ended from outside.


class Problem:
    """A problem file, and beside it the data if they came from memory. They last as long as this object."""

    def __init__(self, name: str, data: Any, keys: Mapping[str, Any], parameters: Any, constraints: Any,
                 derived: Any, summarised: bool) -> None:
        if not isinstance(parameters, Mapping):
            raise InputError('give the parameters as a dict, such as {"rate": "lognormal(0, 1)"}')
        if not isinstance(derived, Mapping):
            raise InputError('give the derived numbers as a dict, such as {"R0": "beta / gamma"}')
        self.file = file = Path(tempfile.mkdtemp(prefix="krabc-"), name + ".toml")
        weakref.finalize(self, shutil.rmtree, file.parent, ignore_errors=True)
        self._data_file = file.with_name("data.csv")
        section = {key: listed(value) if key in ("columns", "inputs", "checked") else value
                   for key, value in keys.items() if value is not None}
        if isinstance(data, (str, os.PathLike)):
            section["file"] = str(Path(data).expanduser().absolute())
        else:
            section = {**_tables.write(data, self._data_file, section), "label": "the data"}
        self.keys = section
        worker = _pairs({"worker": _relay.WORKER, "timeout": _NEVER})
        self._lines = [
            *_pairs({"title": name}),
            *_pairs({} if constraints is None else {"constraints": listed(constraints)}),
            "[data]", *_pairs(section),
            "[simulator]", *worker,
            "[parameters]", *_pairs({name: {"value": prior} if isinstance(prior, numbers.Real) else prior
                                     for name, prior in parameters.items()}),
            "[derived]", *_pairs(derived),
            *(["[summaries]", *worker] if summarised else []),
        ]
        file.write_text("\n".join(self._lines) + "\n", encoding="utf-8")

    def reword(self, message: str) -> str:
        """The user never saw these files, so a line of one is quoted in place of its number."""
        def quote(place: re.Match[str]) -> str:
            return self._lines[int(place[1]) - 1] + ": " if place[1] else ""

        def row(place: re.Match[str]) -> str:
            return "the data" + (f", row {int(place[1]) - 1}" if place[1] else "")

        message = re.sub(re.escape(str(self.file)) + r"(?:, line (\d+))?(?:, column \d+)?: ", quote, message)
        message = message.replace("[data]: [data] ", "the call ").replace(" under [data]", " to the call")
        return re.sub(re.escape(str(self._data_file)) + r"(?:, line (\d+))?", row, message)


def listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _pairs(table: Mapping[Any, Any]) -> list[str]:
    return [f"{key if re.fullmatch('[A-Za-z0-9_]+', str(key)) else _toml(str(key))} = {_toml(value)}"
            for key, value in table.items()]


def _toml(value: Any) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (str, int)):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, float):
        return repr(value)
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_pairs(value)) + " }"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(_toml, value)) + "]"
    raise InputError(f'cannot use {value!r}; give text, numbers, lists or dicts, and a prior as in "normal(0, 1)"')
