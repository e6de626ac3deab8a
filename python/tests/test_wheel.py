"""The wheel, installed outside the checkout and run with only Java on the PATH."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import backend

PROGRAM = """
import krabc
fit = krabc.fit(lambda theta, rng: rng.normal(theta["mean"], 0.1, 20), [2.9, 3.1] * 10, {"mean": "uniform(0, 10)"},
                kind="sample", budget=200)
print(krabc.__file__, round(fit.estimate["mean"]))
"""


def test_it_installs_without_an_index_and_fits(tmp_path: Path) -> None:
    site, tools = tmp_path / "my site", tmp_path / "bin"
    subprocess.run([sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", site, backend.HERE],
                   check=True)
    tools.mkdir()
    (tools / "java").symlink_to(str(shutil.which("java")))
    environment = {"PATH": str(tools), "PYTHONPATH": str(site), "KRABC_CACHE": "off"}

    printed = subprocess.run([sys.executable, "-c", PROGRAM], env=environment, check=True, stdout=subprocess.PIPE)

    assert printed.stdout.decode() == f"{site}/krabc/__init__.py 3\n"
    assert (site / "krabc/py.typed").exists()


def test_it_has_the_version_of_the_jars() -> None:
    assert re.findall("<version>(.*)</version>", (backend.CHECKOUT / "pom.xml").read_text())[0] == backend.VERSION
