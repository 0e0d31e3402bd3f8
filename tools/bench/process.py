"""What a whole process costs."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Run(NamedTuple):
    wall: float  # s
    cpu: float  # s, with its children
    memory: float  # MB: the peak resident size of the process or of its largest child
    output: str = ""


def middle(runs: Sequence[Run]) -> Run:
    return Run(*map(median, zip(*(run[:3] for run in runs), strict=True)))


class Bench:
    """Runs commands in a scratch folder, with bytecode cached as it is in an installed program."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONUTF8": "1"}

    def run(self, *command: str | Path, code: int = 0, cores: Sequence[int] = ()) -> Run:
        """`code` is the exit code that the command must give; `cores` confines it to those."""
        with open(self.folder / "log", "w+", encoding="utf-8") as log:
            start = time.perf_counter()
            with subprocess.Popen(
                command,
                cwd=self.folder,
                env=self._environment,
                stdout=subprocess.PIPE,
                stderr=log,
                encoding="utf-8",
                preexec_fn=(lambda: os.sched_setaffinity(0, cores)) if cores else None,
            ) as process:
                assert process.stdout
                output = process.stdout.read()
                _, status, usage = os.wait4(process.pid, 0)
                wall, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
            words = " ".join(Path(word).name for word in command[1:])
            if process.returncode != code:
                log.seek(0)
                sys.exit(f"{words}: exit code {process.returncode}\n{output}{log.read()}")
        run = Run(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, output)
        print(f"{run.wall:7.2f} s  {words}", file=sys.stderr)
        return run

    def total_memory(self, *command: str | Path) -> float:
        """MB: the sum of the peak resident sizes of a process and its children, which bounds what they need at once."""
        peaks: dict[str, int] = {}
        with subprocess.Popen(command, cwd=self.folder, env=self._environment, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                for path in Path("/proc").glob("[0-9]*/status"):
                    with suppress(OSError, KeyError):  # it has just ended
                        status = dict(line.split(":", 1) for line in path.read_text().splitlines())
                        if process.pid in (int(status["Pid"]), int(status["PPid"])):
                            peaks[status["Pid"]] = int(status["VmHWM"].split()[0])
                time.sleep(0.01)
        if process.returncode:
            sys.exit(f"exit code {process.returncode}")
        return sum(peaks.values()) * 1024 / 1e6
