"""Brings a worker's requests into this process, through named pipes in a private folder."""

from __future__ import annotations

import os
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

# What Java starts as its worker. It ends only when told to, so the death of this process is not a failed call.
# The text is among a run's settings: with any other, no stored run could be continued.
WORKER = ["sh", "-c", (
    'cd "$KRABC_PIPES" && mkfifo $$.ask $$.answer $$.end || exit; exec 3<&0 4<>$$.end; echo $$ >hello; '
    'cat <&3 >$$.ask 2>/dev/null & cat $$.answer & read -r reason <&4; kill $! 2>/dev/null; '
    'printf %s "$reason" >&2; exit 1')]


class Relay:
    """Serves all the workers of one fit."""

    def __init__(self, folder: Path, answer: Callable[[str], str], threads: int) -> None:
        self.environment = {"KRABC_PIPES": str(folder)}
        self._folder = folder
        self._answer = answer
        self._threads = threads
        self._tasks: queue.SimpleQueue[Callable[[], object] | None] = queue.SimpleQueue()
        self._pool: ThreadPoolExecutor | None = None

    def __enter__(self) -> Relay:
        os.mkfifo(self._folder / "hello")
        self._hello = self._open("hello")
        threading.Thread(target=self._greet, daemon=True).start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._hello.write(b"\n")
        if self._pool:
            self._pool.shutdown(wait=False, cancel_futures=True)

    def serve(self) -> None:
        """Answers until ``finish``. With one thread it is the caller's own, where Ctrl-C and debuggers work."""
        while task := self._tasks.get():
            task()

    def finish(self) -> None:
        self._tasks.put(None)

    def _greet(self) -> None:
        with self._hello:
            while worker := self._hello.readline().decode().strip():
                threading.Thread(target=self._listen, args=[worker], daemon=True).start()

    def _listen(self, worker: str) -> None:
        pipes = [self._folder / f"{worker}.{name}" for name in ("ask", "answer", "end")]
        with suppress(OSError), self._open(pipes[2].name) as end:
            with pipes[0].open(encoding="utf-8") as requests, pipes[1].open("wb") as answers:
                for pipe in pipes:
                    pipe.unlink()  # A later worker may get the same process number.
                for request in requests:
                    self._tasks.put(partial(self._dispatch, partial(self._reply, request, answers, end)))
            end.write(b"\n")

    def _dispatch(self, reply: Callable[[], None]) -> None:
        if self._threads == 1:
            return reply()
        self._pool = self._pool or ThreadPoolExecutor(self._threads)
        self._pool.submit(reply).add_done_callback(self._pass_on)

    def _pass_on(self, reply: Future[None]) -> None:
        """So that SystemExit or KeyboardInterrupt in another thread ends the fit too."""
        self._tasks.put(reply.result)

    def _reply(self, request: str, answers: BinaryIO, end: BinaryIO) -> None:
        try:
            pipe, line = answers, self._answer(request)
        except Exception as exception:
            pipe, line = end, " ".join(f"{type(exception).__name__}: {exception}".split())[:1000]
        with suppress(OSError, ValueError):  # Java has ended the worker meanwhile.
            pipe.write(line.encode(errors="replace") + b"\n")
            pipe.flush()

    def _open(self, name: str) -> BinaryIO:
        """For reading and writing, which neither waits for the other side nor ends when that closes."""
        return open(self._folder / name, "r+b", buffering=0)
