"""Builds the package for pip (PEP 517), with the launcher and the jars inside. It needs nothing from an index."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
VERSION = "0.1.0"
NAME = f"krabc-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.1
Name: krabc
Version: {VERSION}
Summary: Fits simulators that have no likelihood.
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Requires-External: java (>=17)
Classifier: Typing :: Typed

The wheel carries Java libraries by others, each under its own licence. Smile is under GPL-3.0.
krabc/java/licences has the list and the text of each licence.
""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: krabc\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
SCRIPTS = b"[console_scripts]\nkrabc = krabc._command:main\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _wheel(wheel_directory, _package())


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _wheel(wheel_directory, {"krabc.pth": bytes(HERE)})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {**_package(), **{name: (HERE / name).read_bytes() for name in ("backend.py", "pyproject.toml")}}
    with tarfile.open(Path(sdist_directory, NAME + ".tar.gz"), "w:gz") as archive:
        for name, content in {**files, "PKG-INFO": METADATA}.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return NAME + ".tar.gz"


def _package() -> dict[str, bytes]:
    files = [file for file in sorted((HERE / "krabc").rglob("*")) if file.is_file() and file.suffix != ".pyc"]
    return {**{file.relative_to(HERE).as_posix(): file.read_bytes() for file in files}, **_java()}


def _java() -> dict[str, bytes]:
    """The layout of the archive, under krabc/java."""
    builder = CHECKOUT / "bench/src/launcher/build"
    if not builder.exists():
        return {}
    if not shutil.which("mvn"):
        print("There is no Maven, so the package will carry no jars and use the krabc on the PATH.", file=sys.stderr)
        return {}
    home = subprocess.run(["bash", builder, CHECKOUT, "default"], check=True, stdout=subprocess.PIPE, text=True).stdout
    lib = Path(home.strip("\n"), "lib")
    jars = {f"lib/{jar.name}": jar.read_bytes() for jar in sorted(lib.glob("*.jar"))}
    files = {"krabc": (CHECKOUT / "krabc").read_bytes(), "lib/commit.properties": _commit(), **jars, **_licences(lib)}
    return {f"krabc/java/{name}": content for name, content in files.items()}


def _licences(lib: Path) -> dict[str, bytes]:
    java = os.path.join(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([java, "-cp", lib / "*", "org.krabc.bench.licences.Licences", f"{folder}/licences"], check=True)
        files = sorted(file for file in Path(folder).rglob("*") if file.is_file())
        return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def _commit() -> bytes:
    printed = subprocess.run(["bash", CHECKOUT / "krabc", "--version"], check=True, stdout=subprocess.PIPE).stdout
    return b"git.commit.id.describe=%b\n" % re.findall(rb"commit ([\w-]+)", printed)[0]


def _wheel(directory: str, files: dict[str, bytes]) -> str:
    info = NAME + ".dist-info"
    files = {**files, f"{info}/METADATA": METADATA, f"{info}/WHEEL": WHEEL, f"{info}/entry_points.txt": SCRIPTS}
    record = "".join(f"{name},sha256={_checksum(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    with zipfile.ZipFile(Path(directory, NAME + "-py3-none-any.whl"), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name == "krabc/java/krabc" else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return NAME + "-py3-none-any.whl"


def _checksum(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
