"""Arrays, data frames and dicts of columns, as tables. No data frame library is imported."""

from __future__ import annotations

import csv
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


def named_columns(table: Any, summary: bool) -> dict[Any, Any] | None:
    """The columns of a data frame, a dict, a structured array or a labelled summary; None for anything else."""
    if isinstance(table, Mapping):
        return dict(table)
    names = getattr(table, "columns", getattr(getattr(table, "dtype", None), "names", None))
    if names is None and summary and hasattr(table, "keys") and all(isinstance(key, str) for key in table.keys()):
        names = list(table.keys())
    if names is None:
        return None
    if len(set(names)) < len(names):
        raise InputError(f"two of the columns {list(names)} have one name; rename one")
    return {name: table[name] for name in names}


def cells(values: Any) -> Any:
    """Nested lists of plain numbers and text, with None for what is missing."""
    if isinstance(values, np.ma.MaskedArray):
        values = np.where(values.mask, np.array(None), values.data)
    array = np.asarray(values, dtype=object if isinstance(values, (list, tuple)) else None)
    if array.dtype.kind == "M":
        array = np.datetime_as_string(array, unit="auto" if (array == array.astype("M8[D]")).all() else "us")
    if array.dtype.kind not in "fiu":
        array = np.frompyfunc(_cell, 1, 1)(np.atleast_1d(array))
    return np.atleast_1d(array).tolist()


def _cell(value: Any) -> Any:
    value = value.item() if isinstance(value, (np.generic, np.ndarray)) else value
    if isinstance(value, (int, float)):
        return value + 0  # True becomes 1.
    return None if value is None or str(value) in ("<NA>", "NaT") else str(value)


def write(data: Any, file: Path, section: Mapping[str, Any]) -> dict[str, Any]:
    """Writes the data as CSV, and returns the [data] section that reads them back as they were."""
    section = {"file": file.name, "decimal": ".", **section}
    table = _columns_of_frame(data, section)
    if table is None:
        table = _columns_of_array(data, section.get("kind") == "summary")
        section.setdefault("columns", list(table))
    if np.ndim(section.get("errors", 0)) > 0:
        table = {**table, **_error_columns(section, list(table))}
    columns = [cells(column) for column in table.values()]
    if len({len(column) for column in columns}) > 1:
        raise InputError(f"the columns {list(table)} have the lengths {list(map(len, columns))}; make them equal")
    if "columns" in section:
        section["columns"] = [heading(name) if name in table else name for name in section["columns"]]
    # The byte-order mark outranks the key encoding, which is meant for a file of the user's.
    with file.open("w", encoding="utf-8-sig", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(map(heading, table))
        writer.writerows(["NA" if cell is None or cell != cell else cell for cell in row] for row in zip(*columns))
    return section


def write_inputs(inputs: Any, file: Path, section: Mapping[str, Any]) -> None:
    """Writes the rows to predict for. A plain array holds the section's time, group and inputs, in that order."""
    known = {key: section[key] for key in ("time", "group", "inputs") if key in section}
    if _columns_of_frame(inputs, known) is None:
        names = [*(known[key] for key in ("time", "group") if key in known), *known.get("inputs", [])]
        inputs = dict(zip(names, _columns_of_array(inputs, False).values()))
    write(inputs, file, known)


def word(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking it for a formula."""
    return re.sub("^'(?=[=+@-])", "", cell)


def array(texts: Any) -> NDArray[Any]:
    """Cells that krabc wrote: as numbers if all are, and else as objects, with words as they were given."""
    def read(text: str) -> float | str:
        try:
            return float("nan" if text == "NA" else text)
        except ValueError:
            return word(text)

    values = np.frompyfunc(read, 1, 1)(np.array(texts, dtype=object))
    return np.array(values, dtype=object if any(isinstance(value, str) for value in np.ravel(values)) else float)


def _error_columns(section: dict[str, Any], names: list[Any]) -> dict[str, Any]:
    """Turns an array of errors, with one for each row or each cell, into columns that the section names."""
    errors = np.array(cells(section["errors"]), dtype=float)
    if errors.ndim == 1 and section.get("kind") != "summary":
        section["errors"] = "known errors"
        return {"known errors": errors}
    fitted = section.get("columns", names)
    errors = np.atleast_2d(errors)
    if errors.shape[1:] != (len(fitted),):
        raise InputError(f"the errors have the shape {errors.shape}; give one for each row, or for each fitted cell")
    section["errors"] = {heading(name): f"errors of {name}" for name in fitted}
    return dict(zip(section["errors"].values(), errors.T))


def heading(name: Any) -> str:
    """A header of numbers would be taken for a row of data."""
    return f"column {name}" if re.fullmatch(r"[-+.,%\d]+", str(name)) else str(name)


def _columns_of_frame(data: Any, section: Mapping[str, Any]) -> dict[Any, Any] | None:
    wanted = [section.get("time"), section.get("group"), *section.get("inputs", []), *section.get("columns", [])]
    levels = getattr(getattr(data, "index", None), "names", [])
    used = [level for level in levels if level is not None and level in wanted]
    return named_columns(data.reset_index(used) if used else data, section.get("kind") == "summary")


def _columns_of_array(data: Any, one_row: bool) -> dict[Any, Any]:
    array = np.array(cells(data), dtype=object)
    if array.ndim > 2 or array.size == 0:
        raise InputError(f"the data have the shape {array.shape}; give a list of values, or a table of rows")
    if array.ndim == 1:
        array = array[np.newaxis] if one_row else array[:, np.newaxis]
    return {f"y{place}": column for place, column in enumerate(array.T, 1)}
