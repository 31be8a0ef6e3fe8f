"""Rendering parts side by side.

The workers are plain subprocesses. multiprocessing would, on Windows, run again the script that called us.
"""

import os
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Self

from calcpack.report import worker

MOST_WORKERS = 16
_START = "import sys; sys.path.append(sys.argv[1]); from calcpack.report.worker import main; main()"


def _count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    asked = os.environ.get("CALCPACK_WORKERS", "")
    return int(asked) if asked.isdigit() else min(cores, MOST_WORKERS) if cores > 1 else 0


class Workers:
    """With one core, or CALCPACK_WORKERS=0, parts are rendered in this process."""

    def __init__(self) -> None:
        self.count = _count()
        self._threads = ThreadPoolExecutor(max(self.count, 1))
        self._idle: list[subprocess.Popen[bytes]] = []
        self._started: list[subprocess.Popen[bytes]] = []
        self._lock = threading.Lock()

    def warm_up(self) -> None:
        """Loading WeasyPrint takes about as long as reading a project, so the two can overlap."""
        with self._lock, suppress(OSError):
            if self.count and not self._started:
                self._idle.append(self._start())

    def submit(self, html: str) -> Future[bytes]:
        if self.count:
            return self._threads.submit(self._ask, html.encode())
        done: Future[bytes] = Future()
        done.set_result(worker.answer(html.encode()))
        return done

    def _start(self) -> subprocess.Popen[bytes]:
        # -P keeps the current folder, which may be someone else's project, off the import path.
        command = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])]
        quiet = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        self._started.append(
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=quiet)
        )
        return self._started[-1]

    def _ask(self, html: bytes) -> bytes:
        with suppress(OSError, ValueError):
            with self._lock:
                process = self._idle.pop() if self._idle else self._start()
            assert process.stdin is not None and process.stdout is not None
            worker.send(process.stdin, html)
            if reply := worker.receive(process.stdout):
                self._idle.append(process)
                return reply
        return (
            worker.FAILED + b"a rendering process stopped. Try again, or set CALCPACK_WORKERS=0 to use none."
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            for process in self._started:
                process.kill()
                with suppress(OSError), process:
                    process.wait()
