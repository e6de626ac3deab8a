"""The one entry point."""

from __future__ import annotations

import os
import re
import secrets
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, Union

from numpy.typing import ArrayLike

from ._command import Command
from ._errors import Error, InputError
from ._identity import Identity
from ._problem import Problem, listed
from ._relay import Relay
from ._result import Fit
from ._simulator import Simulator

Folder = Union[str, "os.PathLike[str]"]


def fit(
    simulate: Callable[..., Any],
    data: Any,
    parameters: Mapping[str, str | float | Mapping[str, Any]],
    *,
    kind: Literal["sample", "series", "summary"] | None = None,
    columns: str | Sequence[str | int] | None = None,
    time: str | None = None,
    group: str | None = None,
    inputs: str | Sequence[str] | None = None,
    rows: Literal["varies"] | None = None,
    errors: str | float | Mapping[str, str | float] | ArrayLike | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    transform: Literal["log", "diff", "log-diff"] | None = None,
    header: bool | None = None,
    dates: Literal["dmy", "mdy", "ymd"] | None = None,
    decimal: Literal[".", ","] | None = None,
    sheet: str | None = None,
    constraints: str | Sequence[str] | None = None,
    method: str | None = None,
    budget: int | None = None,
    seed: int | None = None,
    draws: int | None = None,
    threads: int = 1,
    out: Folder | None = None,
    reuse: Folder | Sequence[Folder] = (),
    spark: None = None,
    progress: bool = True,
) -> Fit:
    """Fits ``simulate`` to ``data``. A keyword means what it does in a problem file or to ``krabc fit``.

    Args:
        simulate: called as ``simulate(theta, rng)``, with the values by name and a seeded NumPy generator. A third
            argument gets the columns of ``time``, ``group`` and ``inputs``. It returns data like the observed.
        data: an array, a data frame, a dict of columns, or the path of a file.
        parameters: for each name a prior such as ``"lognormal(0, 1)"``, a fixed number, or a dict such as
            ``{"prior": "uniform(1, 30)", "integer": True}``.
        kind: ``"sample"`` (independent rows), ``"series"`` (rows in time order) or ``"summary"`` (one row).
        errors: known standard deviations: a column, a number, a dict of those by column, or for data in memory
            an array with one for each row.
        threads: above 1, ``simulate`` is called from that many threads at once.
        out: the run's folder. A run that is there is continued. By default, a new one under ``runs/``.
        reuse: the folders of earlier fits of this function, whose simulations cost no budget.
        progress: false leaves only the warnings on standard error.

    Raises:
        InputError: if the data, a prior or a setting is wrong.
        Error: if there is no Java, or the run fails. Its cause is the first exception that ``simulate`` raised.
    """
    if not callable(simulate):
        raise InputError(f"the first argument is the simulator, a function, but it is a {type(simulate).__name__}")
    if spark is not None:
        raise InputError("a function cannot leave this process for Spark; make it a worker and use 'krabc fit --spark'")
    name = re.sub(r"[^A-Za-z0-9_]", "", getattr(simulate, "__name__", ""))[:40] or "simulator"
    folder = _new_folder(name) if out is None else Path(out).expanduser().absolute()
    earlier = [Path(run).expanduser().absolute() for run in listed(reuse or ())]
    keys = dict(kind=kind, columns=columns, time=time, group=group, inputs=inputs, rows=rows, transform=transform,
                errors=errors, missing=missing, header=header, dates=dates, decimal=decimal, sheet=sheet)
    flags = dict(method=method, budget=budget, seed=seed, draws=draws, threads=threads, out=folder, reuse=earlier)

    with tempfile.TemporaryDirectory(prefix="krabc-") as scratch:
        problem = Problem(Path(scratch, name + ".toml"), data, keys, parameters, constraints)
        simulator = Simulator(simulate, kind == "summary")
        identity = Identity(simulator)
        for run in [folder, *earlier]:
            identity.require_maker_of(run)
        try:
            with Relay(Path(scratch), simulator.answer, threads) as relay, identity.noted_in(folder):
                with Command(problem.file, flags, relay.environment, progress, relay.finish) as command:
                    relay.serve()
                    result = Fit.read(command.result(), folder)
            for warning in [] if progress else result.warnings:
                print("Warning:", warning, file=sys.stderr)
            return result
        except KeyboardInterrupt:
            print(f"\nStopped. To continue, make the same call with out={str(folder)!r}.", file=sys.stderr)
            raise
        except Error as error:
            raise type(error)(problem.reword(str(error))) from simulator.first_exception


def _new_folder(name: str) -> Path:
    """Never one that exists: only a user who names a folder means to go on with it."""
    parent = Path.cwd() if os.access(".", os.W_OK) else Path(tempfile.gettempdir())
    return parent / "runs" / f"fit-{name}-{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(3)}"
