"""What the benchmarks share: the rows of the report, and the ways to take a measure."""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from threading import Event, Thread
from typing import NamedTuple

import psutil

BASELINE = "import weasyprint"
REFERENCE_BASELINE = 0.47
"""The seconds that it took on the machine for which the targets in seconds were set."""
_SECONDS = {"s": 1, "ms": 1e-3}


class Row(NamedTuple):
    """A figure, with the most that its target allows."""

    what: str
    value: float
    unit: str
    target: float = math.inf

    @property
    def needs_baseline(self) -> bool:
        return self.unit in _SECONDS and self.target < math.inf

    def against(self, baseline: float) -> "Row":
        """A target in seconds becomes a ratio to the baseline, which took so many seconds in this run."""
        if not self.needs_baseline:
            return self
        value, target = (amount * _SECONDS[self.unit] for amount in (self.value, self.target))
        return Row(f"{self.what} ({self.figure})", value / baseline, "baselines", target / REFERENCE_BASELINE)

    @property
    def missed(self) -> bool:
        return self.value > self.target

    @property
    def figure(self) -> str:
        digits = 0 if self.value >= 100 or self.unit in ("MB", "pages") else 1 if self.value >= 10 else 2
        return f"{self.value:,.{digits if self.value >= 0.1 else 3}f} {self.unit}"

    def __str__(self) -> str:
        target = f"{float(f'{self.target:.3g}'):,g} {self.unit}" if self.target < math.inf else ""
        return f"| {self.what} | {self.figure} | {target}{', **missed**' * self.missed} |"


class Cost(NamedTuple):
    """Of a whole process and its workers: seconds on the clock, seconds of CPU, and peak megabytes."""

    seconds: float
    cpu: float
    memory: float


def memcalc(*arguments: object) -> list[str]:
    return python("-m", "memcalc", *arguments)


def python(*arguments: object) -> list[str]:
    return [sys.executable, *map(str, arguments)]


def cost_of(command: Sequence[str]) -> Cost:
    """A child inherits its parent's peak memory, so call this from a small process."""
    with tempfile.TemporaryFile() as output:
        start, ended, samples = time.perf_counter(), Event(), [0]
        process = subprocess.Popen(command, stdout=output, stderr=output)
        Thread(target=_sample_memory, args=(psutil.Process(process.pid), ended, samples), daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        ended.set()
        if process.returncode:
            output.seek(0)
            raise SystemExit(f"{' '.join(command)} ended with {process.returncode}:\n{output.read().decode()[-2000:]}")
    largest = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(seconds, usage.ru_utime + usage.ru_stime, max(largest, *samples) / 1e6)


def _sample_memory(process: psutil.Process, ended: Event, samples: list[int]) -> None:
    """The system reports only the largest process, so a family is summed here, with shared pages counted once."""
    while not ended.wait(0.25):
        with suppress(psutil.Error):
            if workers := process.children():
                uses = [member.memory_full_info() for member in (process, *workers)]
                samples.append(sum(getattr(use, "pss", use.rss) for use in uses))


def runs_of(*commands: Sequence[str], repeats: int) -> list[Sequence[Cost]]:
    """The runs of each command. They take turns, so that a busy spell slows them alike."""
    return list(zip(*([cost_of(command) for command in commands] for _ in range(repeats)), strict=True))


def best(runs: Sequence[Cost]) -> Cost:
    """The least time and the most memory."""
    return Cost(min(run.seconds for run in runs), min(run.cpu for run in runs), max(run.memory for run in runs))


def best_costs(*commands: Sequence[str], repeats: int) -> list[Cost]:
    return list(map(best, runs_of(*commands, repeats=repeats)))


def ratio_row(what: str, runs: Sequence[Cost], others: Sequence[Cost], target: float) -> Row:
    """The median ratio of the times of each turn, with their range. One lucky run would decide a ratio of the best."""
    ratios = [run.seconds / other.seconds for run, other in zip(runs, others, strict=True)]
    return Row(f"{what} ({min(ratios):.2f} to {max(ratios):.2f})", median(ratios), "×", target)


def cpu_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The least CPU time of a call in this process, as the command would run it. Repeats leave the imports out."""
    from memcalc.cli.app import collect_rarely

    collect_rarely()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def cpu_ratio(work: Callable[[], object], other: Callable[[], object], repeats: int = 3) -> float:
    """The least CPU time of one call over that of another. They take turns, so that a busy spell slows them alike."""
    own, others = zip(*((cpu_seconds(work, 1), cpu_seconds(other, 1)) for _ in range(repeats)), strict=True)
    return min(own) / min(others)


def written(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path
