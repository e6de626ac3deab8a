"""The one entry point."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from numpy.typing import ArrayLike

from ._errors import InputError
from ._problem import Problem, listed
from ._result import Fit
from ._session import Folder, Session
from ._simulator import Simulator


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
    noise: str | Sequence[str] | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    transform: Literal["log", "diff", "log-diff"] | None = None,
    header: bool | None = None,
    dates: Literal["dmy", "mdy", "ymd"] | None = None,
    decimal: Literal[".", ","] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    checked: str | Sequence[str | int] | None = None,
    constraints: str | Sequence[str] | None = None,
    derived: Mapping[str, str] | None = None,
    summaries: Callable[[Any], Any] | None = None,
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
        noise: for a function with no noise, ``"plain"`` or the parts of the residuals' law. By default it is chosen.
        checked: columns that are rightly read as they stand, though krabc doubts it.
        derived: formulas on the parameters, such as ``{"R0": "beta / gamma"}``.
        summaries: gives numbers that join the automatic features, from a data set as an array: of values if it
            has one column, and else of rows.
        threads: above 1, ``simulate`` is called from that many threads at once.
        out: the run's folder. A run that is there is continued. By default, a new one under ``runs/``.
        reuse: the folders of earlier fits of this function, or tables of its simulations. They cost no budget.
        progress: false leaves only the warnings on standard error.

    Raises:
        InputError: if the data, a prior or a setting is wrong.
        Error: if there is no Java, or the run fails. Its cause is the first exception that ``simulate`` raised.
    """
    if not callable(simulate):
        raise InputError(f"the first argument is the simulator, a function, but it is a {type(simulate).__name__}")
    if summaries is not None and not callable(summaries):
        raise InputError(f"summaries is a function of a data set, but it is a {type(summaries).__name__}")
    if spark is not None:
        raise InputError("a function cannot leave this process for Spark; make it a worker and use 'krabc fit --spark'")
    name = re.sub(r"[^A-Za-z0-9_]", "", getattr(simulate, "__name__", ""))[:40] or "simulator"
    keys = dict(kind=kind, columns=columns, time=time, group=group, inputs=inputs, rows=rows, transform=transform,
                errors=errors, missing=missing, header=header, dates=dates, decimal=decimal, sheet=sheet,
                encoding=encoding, checked=checked, noise=noise)
    problem = Problem(name, data, keys, parameters, constraints, derived or {}, summaries is not None)
    session = Session(problem, Simulator(simulate, kind == "summary", summaries), threads, progress)
    folder = session.folder("fit", out)
    earlier = [Path(run).expanduser().absolute() for run in listed(reuse or ())]
    with session.identity([folder, *earlier]).noted_in(folder):
        printed = session.run("fit", folder, dict(method=method, budget=budget, seed=seed, draws=draws, reuse=earlier))
    result = Fit.read(printed, folder, session)
    session.warn(result.warnings)
    return result
