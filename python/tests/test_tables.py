"""What reaches Java of data and of answers, without Java."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import krabc
from krabc import _tables
from krabc._simulator import Simulator


def written(data: Any, **keys: Any) -> list[str]:
    _tables.write(data, Path("data.csv"), keys)
    return Path("data.csv").read_text("utf-8-sig").splitlines()


def test_numbers_keep_every_bit() -> None:
    values = np.random.default_rng(1).normal(size=200) * 10.0 ** np.arange(-100, 100)
    assert [float(line) for line in written(values)[1:]] == list(values)


@pytest.mark.parametrize("data", [[1, None], np.array([1, np.nan], dtype=object), np.ma.array([1, 2], mask=[0, 1]),
                                  pd.Series([1, None], dtype="Int64").astype(object)])
def test_gaps_of_every_kind_are_missing_values(data: Any) -> None:
    assert written(data) == ["y1", "1", "NA"]


def test_an_index_is_a_column_only_where_a_key_names_it() -> None:
    frame = pd.DataFrame({"cases": [3, 4]}, pd.DatetimeIndex(["2020-02-28", "2020-03-01"], name="day"))
    assert written(frame) == ["cases", "3", "4"]
    assert written(frame, time="day") == ["day,cases", "2020-02-28,3", "2020-03-01,4"]


def test_a_labelled_summary_goes_by_its_names() -> None:
    summary = pd.Series({"mean": 1.5, "sd": 2.5})
    assert written(summary, kind="summary") == ["mean,sd", "1.5,2.5"]
    assert written(summary, kind="sample") == ["y1", "1.5", "2.5"]
    answer = Simulator(lambda theta, rng: summary[::-1], summary=True).call('{"parameters": {}, "seed": 1}')
    assert json.loads(answer) == [{"mean": [1.5], "sd": [2.5]}]


@pytest.mark.parametrize("data", [[], np.zeros((2, 2, 2)), {"a": [1, 2], "b": [1]},
                                  pd.DataFrame([[1, 2]], None, [*"aa"])])
def test_what_is_no_table_is_refused(data: Any) -> None:
    with pytest.raises(krabc.InputError):
        written(data)


def test_a_default_is_not_taken_for_the_inputs() -> None:
    request = '{"parameters": {}, "seed": 1, "inputs": {"dose": [4, 5]}}'
    assert Simulator(lambda theta, rng, n=7: n, summary=False).call(request) == "[7]"
    assert Simulator(lambda theta, rng, known: 2 * known["dose"], summary=False).call(request) == "[8, 10]"


def test_an_answer_with_three_axes_is_refused() -> None:
    with pytest.raises(ValueError, match=r"the shape \(2, 3, 4\)"):
        Simulator(lambda theta, rng: np.zeros((2, 3, 4)), summary=False).call('{"parameters": {}, "seed": 1}')


def test_an_array_of_errors_becomes_columns() -> None:
    assert written([1.5, 2.5], errors=[0.1, 0.2]) == ["y1,known errors", "1.5,0.1", "2.5,0.2"]
    assert written([1.5, 2.5], errors=[0.1, 0.2], kind="summary")[1] == "1.5,2.5,0.1,0.2"
