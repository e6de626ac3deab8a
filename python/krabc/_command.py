"""Finds and runs the ``krabc`` command."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ._errors import Error, InputError

_PACKAGE = Path(__file__).resolve().parent

# Ends the command when its input gets a line or closes, as it does even if this process is killed.
_GUARD = 'exec 3<&0; { read -r line <&3; kill -s TERM -- "-$$"; } >/dev/null 2>&1 & exec "$@" </dev/null 3<&-'

# The commands that led back to main(), as pip's script and pyenv's shim do. The real launcher clears it.
_TRIED = "KRABC_TRIED"

# Java's own notice, and lines that speak of files and commands that the user did not write.
_UNSHOWN = ("WARNING: Using incubator modules", "Saving to ")


class Command:
    """A running command. Leaving the ``with`` block ends it."""

    def __init__(self, words: Sequence[object], flags: Mapping[str, object], environment: Mapping[str, str],
                 progress: bool, on_exit: Callable[[], None]) -> None:
        _require_java()
        arguments = [f"--{flag}={value}" for flag, given in flags.items() if given is not None
                     for value in (given if isinstance(given, list) else [given])]
        live = progress and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        environment = {
            **os.environ, **environment,
            "PATH": os.pathsep.join([*os.get_exec_path(), os.defpath]),
            "KRABC_JAVA_OPTS": f"-Dkrabc.terminal={live} " + os.environ.get("KRABC_JAVA_OPTS", ""),
        }
        command = ["sh", "-c", _GUARD, "sh", _launcher(), *map(str, words), "--json", *arguments]
        self._progress = progress
        self._complaint = ""
        self._output = tempfile.TemporaryFile()
        # In a session of its own, Ctrl-C reaches this process alone, which then ends things in order.
        self._process = subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE, stdout=self._output,
                                         stderr=subprocess.PIPE, env=environment, start_new_session=True)
        self._reader = threading.Thread(target=self._read_errors, args=[on_exit], daemon=True)
        self._reader.start()

    def __enter__(self) -> Command:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._output, self._process:
            assert self._process.stdin
            try:
                self._process.stdin.write(b"\n")
            except BrokenPipeError:
                pass
            self._reader.join()
            self._process.wait()

    def result(self) -> bytes:
        """What the command printed, once it has ended well."""
        status = self._process.wait()
        self._output.seek(0)
        output = self._output.read()
        if status == 0:
            return output
        message = self._complaint.removeprefix("krabc: ").partition("\nTo repeat that call")[0].strip()
        raise (InputError if status == 2 else Error)(
            message or f"Java ended with status {status}. {output.decode(errors='replace')}".strip())

    def _read_errors(self, on_exit: Callable[[], None]) -> None:
        assert self._process.stderr
        try:
            for line in io.TextIOWrapper(self._process.stderr, encoding="utf-8", errors="replace", newline=""):
                if self._complaint or line.startswith("krabc: "):
                    self._complaint += line
                elif self._progress and not line.startswith(_UNSHOWN):
                    print(line.replace("Data: the data:", "Data:"), end="", file=sys.stderr, flush=True)
        finally:
            on_exit()


def main() -> None:
    """The ``krabc`` command that the wheel installs."""
    try:
        _require_java()
        launcher = _launcher()
    except Error as error:
        sys.exit(f"krabc: {error}")
    path = os.pathsep.join([*os.get_exec_path(), os.defpath])
    tried = os.pathsep.join([*_tried(), launcher])
    os.execve(launcher, [launcher, *sys.argv[1:]], {**os.environ, "PATH": path, _TRIED: tried})


def _tried() -> list[str]:
    return os.environ.get(_TRIED, "").split(os.pathsep)


def _require_java() -> None:
    if os.name != "posix":
        raise Error("krabc runs on Linux and macOS. On Windows, use it inside WSL.")
    home = os.environ.get("JAVA_HOME")
    if not shutil.which(os.path.join(home, "bin", "java") if home else "java"):
        place = f"in JAVA_HOME ({home})" if home else "on the PATH"
        raise Error(f"krabc needs Java, and there is none {place}. Install Java 17 or later, or set JAVA_HOME to one.")


def _launcher() -> str:
    """The wheel's own, else the one on the PATH, else that of the checkout around this package."""
    on_path = (shutil.which("krabc", path=place) for place in os.get_exec_path())
    for launcher in (_PACKAGE / "java" / "krabc", *on_path, _PACKAGE.parent.parent / "krabc"):
        if launcher and os.path.isfile(launcher) and str(launcher) not in _tried():
            return str(launcher)
    raise Error("this copy of the package was built without Maven, so it carries no jars, and there is no krabc on "
                "the PATH. Install a wheel, or install Maven and then this package again.")
