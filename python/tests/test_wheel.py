"""The wheel, installed outside the checkout and run with only Java on the PATH."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import backend

EXAMPLE = re.findall("```python\n(.*?)```", (backend.CHECKOUT / "README.md").read_text("utf-8"), re.DOTALL)[0]
CHECKS = """
assert krabc.__file__.endswith("/my site/krabc/__init__.py")
assert abs(fit.estimate["shape"] * fit.estimate["scale"] - waits.mean()) < 0.2
assert abs(fit.estimate["shape"] - 2) < 0.4
"""


def test_it_installs_without_an_index_and_runs_the_readme_example(tmp_path: Path) -> None:
    site, tools = tmp_path / "my site", tmp_path / "bin"
    subprocess.run([sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", site, backend.HERE],
                   check=True)
    tools.mkdir()
    (tools / "java").symlink_to(str(shutil.which("java")))
    environment = {"PATH": str(tools), "PYTHONPATH": str(site), "KRABC_CACHE": "off"}

    printed = subprocess.check_output([sys.executable, "-c", EXAMPLE + CHECKS], env=environment, text=True)

    assert re.match(r"shape = [\d.]+, 95% interval", printed)
    assert (site / "krabc/py.typed").exists()
    assert "[GPL-3.0.txt]" in (site / "krabc/java/licences/README.md").read_text()
    assert "krabc/java/licences" in (site / f"{backend.NAME}.dist-info/METADATA").read_text()
    assert subprocess.check_output([site / "bin/krabc", "--version"], env=environment, text=True).startswith("krabc ")


def test_it_has_the_version_of_the_jars() -> None:
    assert re.findall("<version>(.*)</version>", (backend.CHECKOUT / "pom.xml").read_text())[0] == backend.VERSION
