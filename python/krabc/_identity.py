"""Keeps a run from going on with another function than began it, as after an edit to a notebook cell."""

from __future__ import annotations

import hashlib
import json
import os
import pickle
import site
import sys
import types
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ._errors import InputError
from ._simulator import Simulator

_FILE = "python.json"
_FORMAT = 1


class Identity:
    """A function is the same if its code and all that it refers to are, or else if it repeats a stored call."""

    def __init__(self, simulator: Simulator) -> None:
        self._simulator = simulator
        self._state = _state(simulator.function)

    def require_maker_of(self, folder: Path) -> None:
        file = folder / _FILE
        try:
            stored = json.loads(file.read_bytes())
            if stored["format"] != _FORMAT:
                raise InputError(f"{folder} was written by a later krabc; use that one")
            states, request, answer = stored["states"], stored["request"], stored["answer"]
        except (FileNotFoundError, NotADirectoryError):
            return
        except (OSError, json.JSONDecodeError, UnicodeError, LookupError, TypeError) as error:
            raise InputError(f"cannot read {file}; if the simulator is unchanged, delete that file") from error
        if not (self._state and self._state in states) and _digest(self._simulator.call(request)) != answer:
            raise InputError(
                f"the simulator no longer gives what it gave in {folder}, so it has changed, or draws from another "
                f"generator than rng. Choose another folder, or if it has not changed, delete {file}")

    @contextmanager
    def noted_in(self, folder: Path) -> Iterator[None]:
        """Stores the first answer, and the function's state before and after, since a call may change that."""
        record: dict[str, Any] = {}

        def note(request: str, answer: str) -> None:
            if record.setdefault("request", request) is request:
                record.update(format=_FORMAT, states=[self._state], answer=_digest(answer))
                _write(folder, record)

        self._simulator.on_answer = note
        try:
            yield
        finally:
            if "answer" in record:
                _write(folder, {**record, "states": [self._state, _state(self._simulator.function)]})


def _write(folder: Path, record: dict[str, Any]) -> None:
    with suppress(OSError):  # Java reports a folder that cannot be written.
        draft = folder / f".{_FILE}.{os.getpid()}"
        draft.write_text(json.dumps(record))
        draft.replace(folder / _FILE)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _state(function: Any) -> str | None:
    """A checksum of all that the function can reach, or None where some of that cannot be looked into."""
    checksum = hashlib.sha256()
    try:
        _Walker(types.SimpleNamespace(write=checksum.update), protocol=4).dump(function)
    except Exception:
        return None
    return checksum.hexdigest()


class _Walker(pickle.Pickler):
    """Pickle knows how to visit any object. Nothing is stored, and the user's code is opened up rather than named."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, types.CodeType):
            parts: Any = [value.co_code, value.co_consts, value.co_names]
        elif isinstance(value, types.ModuleType) and _is_installed(value.__name__):
            parts = [value.__name__, _stamp(value.__name__)]
        elif isinstance(value, (type, types.FunctionType)) and not _is_installed(value.__module__):
            if isinstance(value, type):
                raise TypeError("a class of the user's is not looked into")
            parts = [value.__code__, value.__defaults__, value.__kwdefaults__,
                     [cell.cell_contents for cell in value.__closure__ or ()],
                     [value.__globals__.get(name) for name in _names(value.__code__)]]
        elif isinstance(value, types.FunctionType) and "<" not in value.__qualname__:
            parts = [value.__module__, value.__qualname__, _stamp(value.__module__)]
        else:
            return NotImplemented
        return list, (), parts


def _names(code: types.CodeType) -> list[str]:
    inner = [constant for constant in code.co_consts if isinstance(constant, types.CodeType)]
    return [*code.co_names, *(name for nested in inner for name in _names(nested))]


def _file_of(module: str) -> str:
    return getattr(sys.modules.get(module), "__file__", None) or ""


def _is_installed(module: str) -> bool:
    places = [os.path.dirname(os.__file__), *site.getsitepackages(), site.getusersitepackages()]
    return module in sys.builtin_module_names or any(map(Path(_file_of(module)).is_relative_to, places))


def _stamp(module: str) -> int:
    """Changes when a package is installed again."""
    return os.stat(_file_of(module)).st_mtime_ns if _file_of(module) else 0
