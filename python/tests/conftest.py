import os
from pathlib import Path

import pytest

import backend


@pytest.fixture(autouse=True)
def own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(backend.HERE), prepend=os.pathsep)
    monkeypatch.setenv("PATH", str(backend.CHECKOUT), prepend=os.pathsep)
    monkeypatch.setenv("KRABC_JAVA_OPTS", "-XX:TieredStopAtLevel=1")  # Small fits end before a better compiler pays.
