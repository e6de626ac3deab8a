"""Runs commands on one problem, with the user's function as their simulator."""

from __future__ import annotations

import os
import secrets
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Union

from ._command import Command
from ._errors import Error
from ._identity import Identity
from ._problem import Problem
from ._relay import Relay
from ._simulator import Simulator

Folder = Union[str, "os.PathLike[str]"]


@dataclass(frozen=True)
class Session:
    """A problem and its simulator, which a fit keeps for its predictions."""

    problem: Problem
    simulator: Simulator
    threads: int
    progress: bool

    def folder(self, command: str, out: Folder | None) -> Path:
        """By default never one that exists: only a user who names a folder means to go on with it."""
        if out is not None:
            return Path(out).expanduser().absolute()
        parent = Path.cwd() if os.access(".", os.W_OK) else Path(tempfile.gettempdir())
        stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(3)}"
        return parent / "runs" / f"{command}-{self.problem.file.stem}-{stamp}"

    def identity(self, folders: Sequence[Path]) -> Identity:
        """That of the function, once it is seen to have made the runs in these folders."""
        identity = Identity(self.simulator)
        for folder in folders:
            identity.require_maker_of(folder)
        return identity

    def run(self, command: str, folder: Path, flags: Mapping[str, Any], *more: Path) -> bytes:
        """What the command printed."""
        flags = {**flags, "threads": self.threads, "out": folder}
        try:
            with tempfile.TemporaryDirectory(prefix="krabc-") as pipes:
                with Relay(Path(pipes), self.simulator.answer, self.threads) as relay:
                    words = [command, self.problem.file, *more]
                    with Command(words, flags, relay.environment, self.progress, relay.finish) as running:
                        relay.serve()
                        return running.result()
        except KeyboardInterrupt:
            print(f"\nStopped. To continue, make the same call with out={str(folder)!r}.", file=sys.stderr)
            raise
        except Error as error:
            raise type(error)(self.problem.reword(str(error))) from self.simulator.first_exception

    def warn(self, warnings: Sequence[str]) -> None:
        """With progress on, the command has shown them already."""
        for warning in [] if self.progress else warnings:
            print("Warning:", warning, file=sys.stderr)
